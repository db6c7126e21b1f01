import cmath
import itertools
import math
import random

import networkx as nx
import pytest

import families
from families import as_json
from geometry import assert_draws, assert_valid, points, turn
from support import drawing, drawings, render, size, tool


@pytest.mark.parametrize(
    "n, unevenness", [(3, 0.2), (4, 0.2), (7, 0.2), (12, 0.2), (50, 0.3), (200, 0.4), (1000, 0.8)]
)
def test_outerplanar_graphs_stand_evenly_on_a_circle(n, unevenness):
    graph = families.outerplanar(random.Random(n), n)
    picture = drawing("-", "--layout", "circle", stdin=as_json(graph, random.Random(1)))
    if n <= 200:
        assert_draws(picture, graph)
    places = list(points(picture).values())
    # The centre of the circle through the first three, times `scale`, in exact integers.
    (ax, ay), (bx, by), (cx, cy) = places[:3]
    a, b, c, scale = ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy, 2 * turn(*places[:3])
    centre = (
        a * (by - cy) + b * (cy - ay) + c * (ay - by),
        a * (cx - bx) + b * (ax - cx) + c * (bx - ax),
    )
    rays = [(x * scale - centre[0], y * scale - centre[1]) for x, y in places]
    assert len({x * x + y * y for x, y in rays}) == 1
    angles = sorted(cmath.phase(complex(*ray)) for ray in rays)
    assert all(
        abs((after - before) % math.tau * n / math.tau - 1) < unevenness
        for before, after in zip(angles, angles[1:] + angles[:1])
    )


@pytest.mark.parametrize(
    "graph", [nx.complete_graph(4), nx.complete_bipartite_graph(2, 3)], ids=["K4", "K2,3"]
)
def test_circle_refuses_other_graphs(graph):
    error = render("-", "--layout", "circle", stdin=as_json(graph), status=1).err
    assert "only outerplanar" in error and "fits" in error and "planar, least" in error


def test_a_circle_has_only_so_many_points():
    assert "no circle" in render("--generate", "cycle:20000", "--layout", "circle", status=1).err


LEAST_SIDES = {
    "K4": (nx.complete_graph(4), 16),
    "K5 less an edge": (nx.complete_multipartite_graph(1, 1, 1, 2), 24),
    "prism": (nx.circular_ladder_graph(3), 8),
    "cube": (nx.cubical_graph(), 7),
    **{f"wheel {n}": (nx.wheel_graph(n), 8) for n in range(5, 10)},
    "K2,5": (nx.complete_bipartite_graph(2, 5), 12),
    "Frucht": (nx.frucht_graph(), 8),
    "star": (nx.star_graph(12), 8),
    "triangle": (nx.cycle_graph(3), 4),
    "no edges": (nx.empty_graph(5), 2),
}


@pytest.mark.parametrize("name", LEAST_SIDES)
def test_least_sides(name):
    graph, side = LEAST_SIDES[name]
    picture = drawing("-", "--layout", "least", stdin=as_json(graph, random.Random(1)))
    assert_draws(picture, graph)
    assert (max(size(picture)), picture["graph"]["lower_bound"], picture["graph"]["proven"]) == (
        side,
        side,
        True,
    )


def fits_by_brute_force(graph, side):
    def is_valid(at):
        edges = [(at[a], at[b]) for a, b in graph.edges if max(a, b) < len(at)]
        return all(
            math.dist(a, b).is_integer()
            and not any(turn(a, b, c) == 0 and min(a, b) < c < max(a, b) for c in at)
            for a, b in edges
        ) and not any(
            turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0
            for (a, b), (c, d) in itertools.combinations(edges, 2)
        )

    partial = [[]]
    for _ in graph:
        partial = [
            at + [place]
            for at in partial
            for place in itertools.product(range(side + 1), repeat=2)
            if place not in at and is_valid(at + [place])
        ]
    return bool(partial)


@pytest.mark.slow
def test_no_proof_misses_a_smaller_drawing():
    lines = [line for n in (3, 4, 5) for line in tool("nauty-geng", "-q", n, "0:5").split()]
    for picture, line in zip(
        drawings("-", "--layout", "least", stdin="\n".join(lines)), lines, strict=True
    ):
        assert_valid(picture)
        assert picture["graph"]["proven"]
        assert max(size(picture)) > 6 or not fits_by_brute_force(
            nx.from_graph6_bytes(line.encode()), max(size(picture)) - 1
        )


def test_least_says_what_is_proven():
    assert "least side: 16, proven" in render("-", "--layout", "least", "--stats", stdin="C~\n").err
    result = render(
        "-",
        "--layout",
        "least",
        "--stats",
        "--effort",
        "0",
        "-T",
        "json",
        stdin=as_json(nx.dodecahedral_graph()),
    )
    assert "not proven; sides below " in result.err and '"proven":false' in result.out
    assert "least" not in render("-", "--stats", "-T", "json", stdin="C~\n").err
