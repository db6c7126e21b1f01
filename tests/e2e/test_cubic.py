"""cubic, halin, and the refusal of graphs that a layout does not take."""
import random
import re

import networkx as nx
import pytest

from geometry import assert_valid
from pictures import Svg
from support import all_trees, drawing, drawings, node_link, render, size, tool


def assert_within_bound(picture, vertices):
    assert size(picture)[0] <= 8 * (vertices - 2) and size(picture)[1] <= 7.5 * (vertices - 2)


@pytest.mark.parametrize(
    "n, count", [(4, 1), (6, 1), (8, 2), (10, 5), (12, 14), (14, 50), (16, 233)]
)
def test_all_polyhedra(n, count):
    planar = tool("nauty-planarg", "-q", stdin=tool("nauty-geng", "-cq", "-d3", "-D3", n))
    connected = [
        nx.node_connectivity(nx.from_graph6_bytes(line.encode())) == 3 for line in planar.split()
    ]
    for effort in (0, 1):
        pictures = drawings(
            "-",
            "--layout",
            "cubic",
            "--effort",
            effort,
            stdin=planar,
            status=0 if all(connected) else 1,
        )
        assert len(pictures) == sum(connected) == count
        for picture in pictures:
            assert picture["graph"]["layout"] == "cubic"
            assert_valid(picture)
            assert_within_bound(picture, n)


def random_polyhedron(dice, faces):
    """The dual of a random triangulation, which grows by stacking and is mixed by flips."""
    apex = {(0, 1): 2, (1, 2): 0, (2, 0): 1, (1, 0): 2, (0, 2): 1, (2, 1): 0}

    def set_triangle(a, b, c):
        apex.update({(a, b): c, (b, c): a, (c, a): b})

    for v in range(3, faces):
        a, b = dice.choice(list(apex))
        c = apex[a, b]
        for x, y in ((a, b), (b, c), (c, a)):
            set_triangle(x, y, v)
        a, b = dice.choice(list(apex))
        c, d = apex[a, b], apex[b, a]
        if (c, d) not in apex:
            del apex[a, b], apex[b, a]
            set_triangle(a, d, c)
            set_triangle(b, c, d)
    number = {}
    return [
        tuple(
            number.setdefault(frozenset((a, b, apex[key])), len(number)) for key in ((a, b), (b, a))
        )
        for a, b in apex
        if a < b
    ]


@pytest.mark.parametrize("faces", [40, 301, 1002, 2500])
def test_random_polyhedra(faces):
    picture = drawing(
        "-", "--layout", "cubic", stdin=node_link(random_polyhedron(random.Random(faces), faces))
    )
    assert len(picture["nodes"]) == 2 * faces - 4
    assert_within_bound(picture, 2 * faces - 4)
    if faces < 400:
        assert_valid(picture)


def test_named_polyhedra():
    assert size(
        drawing("-", "--layout", "cubic", stdin=node_link(list(nx.complete_graph(4).edges)))
    ) == (16, 15)
    assert_valid(drawing("-", "--layout", "cubic", stdin=node_link(list(nx.tutte_graph().edges))))


def test_halin_on_all_subcubic_trees():
    pictures = drawings("-", "--layout", "halin", stdin=all_trees(14, "-D3"))
    assert len(pictures) == 1101
    for picture in pictures:
        assert_valid(picture)
        assert_within_bound(picture, max(4, 2 * len(picture["nodes"]) - 2))


def test_scaffold():
    figure = Svg.of("--generate", "path:5", "--layout", "halin", "--scaffold")
    assert [len(figure.all(kind)) for kind in ("vertex", "added", "edge", "scaffold")] == [
        5,
        3,
        4,
        8,
    ]
    assert all(figure.paint("scaffold", "stroke-dasharray"))
    assert not Svg.of("--generate", "path:5", "--layout", "halin").all("scaffold")


@pytest.mark.parametrize(
    "graph, kind, branches",
    [(nx.complete_graph(5), "K5", 5), (nx.complete_bipartite_graph(3, 3), "K3,3", 6)],
)
def test_not_planar(graph, kind, branches):
    edges = [
        half
        for i, (a, b) in enumerate(graph.edges)
        for half in ((a, branches + i), (branches + i, b))
    ]
    error = render("-", stdin=node_link(edges), status=1).err
    assert (
        "not planar" in error
        and f"{kind} with the branch vertices {', '.join(map(str, range(branches)))};" in error
    )


def test_dense_graph_is_not_planar():
    assert (
        "not planar"
        in render("-", stdin=node_link(list(nx.complete_graph(30).edges)), status=1).err
    )


def test_planar_but_no_cactus_names_two_true_cycles():
    dice = random.Random(5)
    for _ in range(25):
        graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(3, 4))
        graph.remove_edges_from(dice.sample(list(graph.edges), 1))
        error = render(
            "-",
            "--layout",
            "compact",
            stdin=node_link(dice.sample(list(graph.edges), 16)),
            status=1,
        ).err
        assert "only trees and cacti" in error and "this graph fits balanced, planar" in error
        a, b, *listed = re.search(
            r"edge (\d+) -- (\d+) lies on two cycles, \((.*?)\) and \((.*?)\)", error
        ).groups()
        cycles = [list(map(int, text.split(", "))) for text in listed]
        assert cycles[0] != cycles[1]
        assert all(
            cycle[:2] == [int(a), int(b)]
            and len(set(cycle)) == len(cycle)
            and nx.is_path(graph, cycle + cycle[:1])
            for cycle in cycles
        )
