"""The planar layout."""
import os
import pty
import random
import re
import statistics
import subprocess
from pathlib import Path

import networkx as nx
import pytest

import families
from families import as_json
from geometry import assert_draws, assert_valid, outer_vertices, segments
from measures import room
from support import RENDER, SANITIZED, drawing, drawings, long_case, render, size, tool

QUICK = ("--effort", "100000")


def planar(graph, *options):
    picture = drawing("-", "--layout", "planar", *options, stdin=as_json(graph, random.Random(1)))
    assert_draws(picture, graph)
    return picture


SEVEN_VERTICES = [] if SANITIZED else [long_case(7, 822)]


@pytest.mark.parametrize("n, count", [(4, 11), (5, 33), long_case(6, 142), *SEVEN_VERTICES])
def test_all_small_planar_graphs(n, count):
    lines = tool("nauty-planarg", "-q", stdin=tool("nauty-geng", "-q", n)).split()
    assert len(lines) == count
    for is_dense, options in ((False, ("--effort", "30000")), (True, ())):
        graphs = {
            line: graph
            for line in lines
            for graph in [nx.from_graph6_bytes(line.encode())]
            if (len(graph.edges) > 2 * n - 3) == is_dense
        }
        for picture, graph in zip(
            drawings("-", "--layout", "planar", *options, stdin="\n".join(graphs)),
            graphs.values(),
            strict=True,
        ):
            assert_draws(picture, graph)


@pytest.mark.long
@pytest.mark.parametrize(
    "family, n, least_room",
    [
        (family, n, least_room)
        for family, rooms in {
            families.outerplanar: (0.75, 0.5, 0.37, 0.14),
            families.series_parallel: (0.55, 0.33, 0.25, 0.15),
            families.sparse: (0.34, 0.21, 0.08, 0.07),
        }.items()
        for n, least_room in zip((9, 16, 30, 70), rooms)
    ],
)
def test_random_graphs(family, n, least_room):
    assert (
        statistics.median(room(planar(family(random.Random(seed), n), *QUICK)) for seed in range(3))
        > least_room
    )


@pytest.mark.parametrize(
    "graph, side, least_room",
    [
        (nx.tetrahedral_graph(), 16, 0.45),
        (nx.cubical_graph(), 16, 0.55),
        long_case(nx.dodecahedral_graph(), 24, 0.55),
        (nx.octahedral_graph(), 400, 0.2),
        long_case(nx.icosahedral_graph(), 400, 0.2),
    ],
    ids="tetrahedron cube dodecahedron octahedron icosahedron".split(),
)
def test_platonic_graphs(graph, side, least_room):
    picture = planar(graph)
    assert max(size(picture)) <= side and room(picture) > least_room


def test_a_square_with_a_diagonal_even_without_effort():
    assert max(size(planar(nx.diamond_graph(), "--effort", "0"))) <= 12


def test_a_grid_looks_like_a_grid():
    picture = drawing("-", stdin=as_json(nx.grid_2d_graph(40, 25), random.Random(1)))
    assert size(picture) == (39, 24) and {edge["length"] for edge in picture["edges"]} == {1}


@pytest.mark.long
def test_a_grid_with_gaps_still_does():
    graph = nx.grid_2d_graph(7, 7)
    graph.remove_edges_from([((2, 2), (2, 3)), ((4, 4), (5, 4))])
    assert all(a[0] == b[0] or a[1] == b[1] for a, b in segments(planar(graph)))


@pytest.mark.parametrize(
    "graph",
    [nx.hexagonal_lattice_graph(6, 6), nx.triangular_lattice_graph(5, 9)],
    ids=["honeycomb", "triangles"],
)
def test_regular_meshes_have_three_directions(graph):
    steps = {
        max((a[0] - b[0], a[1] - b[1]), (b[0] - a[0], b[1] - a[1]))
        for a, b in segments(planar(graph))
    }
    assert len(steps) == 3


def test_the_outer_face_is_large_and_trees_hang_outside():
    graph = nx.wheel_graph(8)
    graph.add_edges_from([(1, 8), (8, 9), (8, 10), (4, 11), (11, 12), (12, 13), (13, 11)])
    assert outer_vertices(planar(graph)) == set(map(str, range(1, 14)))


def test_components_stand_apart_at_a_like_scale():
    graph = nx.disjoint_union_all(
        [
            nx.complete_graph(4),
            nx.path_graph(3),
            nx.empty_graph(2),
            nx.cycle_graph(4),
            nx.wheel_graph(5),
        ]
    )
    picture = planar(graph, *QUICK)
    assert room(picture) > 0.3 and len(outer_vertices(picture)) == len(graph) - 4


def with_trees(core, n):
    dice, graph = random.Random(n), core.copy()
    graph.add_edges_from((dice.randrange(v), v) for v in range(len(core), n))
    return graph


def chain_of(block, count):
    shift = len(block) - 1
    return nx.Graph((a + i * shift, b + i * shift) for i in range(count) for a, b in block.edges)


HARD_FOR_SEARCH = {
    "two hubs": nx.complete_bipartite_graph(2, 40),
    "one hub": nx.compose(nx.star_graph(90), nx.complete_graph(4)),
    "trees": with_trees(nx.complete_graph(4), 250),
    "blocks": chain_of(nx.complete_graph(4), 40),
    "outerplanar": families.outerplanar(random.Random(1), 200),
}


@pytest.mark.parametrize("name", HARD_FOR_SEARCH)
@pytest.mark.parametrize("layout", [long_case("planar"), "balanced"])
def test_hubs_trees_and_many_blocks(name, layout):
    assert planar(HARD_FOR_SEARCH[name], *QUICK, "--layout", layout)["graph"]["layout"] == layout


def test_the_shape_follows_width_and_height():
    width, height = size(planar(nx.ladder_graph(9), "--width", "4cm", "--height", "12cm"))
    assert height > width


@pytest.mark.parametrize("layout", ["balanced", "planar", "snap", "least"])
def test_the_same_bytes_on_any_number_of_cores(layout):
    graph = nx.frucht_graph()
    text = as_json(
        graph,
        places={
            v: tuple(map(float, place))
            for v, place in nx.combinatorial_embedding_to_pos(nx.check_planarity(graph)[1]).items()
        },
    )
    first, second, other = (
        render(
            "-", "--layout", layout, *QUICK, "--threads", threads, "--seed", seed, stdin=text
        ).out
        for threads, seed in ("11", "41", "42")
    )
    assert first == second and (layout == "least" or first != other)


def dense_graph():
    """A triangulation that is far beyond any search."""
    dice, graph, triangles = random.Random(1), nx.cycle_graph(3), [(0, 1, 2)]
    for v in range(3, 40):
        a, b, c = triangles.pop(dice.randrange(len(triangles)))
        graph.add_edges_from([(a, v), (b, v), (c, v)])
        triangles += [(a, b, v), (b, c, v), (a, c, v)]
    return graph


def test_giving_up_is_honest():
    Path("a.svg").write_text("old")
    error = render(
        "-", "--effort", "100000", "-o", "a.svg", stdin=as_json(dense_graph()), status=1
    ).err
    assert (
        "the graph is planar, but no drawing was found at this effort" in error
        and "--effort" in error
        and "--seed" in error
    )
    assert (
        0 < int(re.search(r"left (\d+) of 114 edges", error)[1]) < 114
        and Path("a.svg").read_text() == "old"
    )


def test_progress_shows_on_a_terminal():
    Path("a.json").write_text(as_json(dense_graph()))
    reading, writing = pty.openpty()
    with subprocess.Popen([RENDER, "a.json", "-o", "out.svg"], stderr=writing) as process:
        os.close(writing)
        shown = os.read(reading, 100)
        process.kill()
    assert b"searching: " in shown


@pytest.mark.parametrize("layout", ["balanced", "planar", "least", "circle"])
def test_cacti_and_tiny_graphs(layout):
    for picture in drawings(
        "-",
        "--layout",
        layout,
        *QUICK,
        stdin="?\n@\nA?\nA_\nBw\nC~\n"[: -3 if layout == "circle" else None]
    ):
        assert_valid(picture)
    assert "not planar" in render("-", "--layout", layout, stdin="D~{\n", status=1).err


def test_a_wheel_too_large_for_the_search_gets_its_hub_in_a_circle():
    picture = drawing("-", "--effort", "0", stdin=nx.to_sparse6_bytes(nx.wheel_graph(150)))
    assert_valid(picture)
    assert (
        len(
            {edge["length"] for edge in picture["edges"] if "0" in (edge["source"], edge["target"])}
        )
        == 1
    )
