"""What is drawn by construction, what is refused at once, and how long the numbers get."""
import json
import random

import networkx as nx
import pytest

from geometry import assert_draws, assert_valid
from support import ROOT, drawing, execute, node_link, render, size, tool
from triangulations import edges_of, triangulations


def as_text(graph):
    return node_link(list(nx.convert_node_labels_to_integers(graph).edges))


def with_bundle(graph, first, second, count, tail=0):
    for i in range(count):
        nx.add_path(graph, [first, (first, second, i, 0), second])
        nx.add_path(graph, [(first, second, i, k) for k in range(tail + 1)])
    return graph


def stacked_triangles(n, dice):
    faces, edges = [(0, 1, 2)], [(0, 1), (1, 2), (0, 2)]
    for v in range(3, n):
        a, b, c = faces.pop(dice.choice([-1, dice.randrange(len(faces))]))
        edges += [(a, v), (b, v), (c, v)]
        faces += dice.sample([(a, b, v), (b, c, v), (a, c, v)], 3)
    return edges


@pytest.mark.parametrize("layout", ["auto", "planar"])
def test_two_hubs_with_a_hundred_neighbours_take_five_digits(layout):
    picture = drawing(
        "-", "--layout", layout, "--effort", 0, stdin=as_text(nx.complete_bipartite_graph(2, 100))
    )
    assert_valid(picture)
    assert max(size(picture)) < 10**5


@pytest.mark.parametrize(
    "graph",
    [
        with_bundle(nx.path_graph(2), 0, 1, 41),
        with_bundle(nx.Graph(), 0, 1, 30, tail=2),
        with_bundle(nx.grid_2d_graph(3, 4), (0, 0), (0, 3), 60),
        with_bundle(with_bundle(with_bundle(nx.wheel_graph(6), 1, 2, 40), 2, 3, 25), 0, 4, 9),
        nx.complement(nx.disjoint_union(nx.empty_graph(2), nx.complement(nx.path_graph(40)))),
    ],
)
def test_bundles_within_larger_graphs(graph):
    picture = drawing("-", "--effort", 100000, stdin=as_text(graph))
    assert_draws(picture, nx.convert_node_labels_to_integers(graph))
    assert max(size(picture)) < 10**8


@pytest.mark.long
def test_every_planar_3_tree_of_14_vertices_is_drawn():
    graphs = [stacked_triangles(14, random.Random(seed)) for seed in range(12)]
    result = render("-", "--effort", 0, "-T", "json", stdin="".join(map(node_link, graphs)))
    for edges, line in zip(graphs, result.out.splitlines(), strict=True):
        assert_draws(json.loads(line), nx.Graph(edges))
    assert "note:" in result.err and "tight" in result.err and "touching circles" in result.err


@pytest.mark.parametrize(
    "edges, cause",
    [
        (stacked_triangles(300, random.Random(1)), "297 more than"),
        ([(0, v) for v in range(1, 3000)] + [(1, 2), (2, 3), (1, 3)], "2999 edges"),
    ],
    ids=["dense", "hub"],
)
def test_a_hopeless_graph_is_refused_without_a_search(edges, cause):
    message = render("-", stdin=node_link(edges), status=1).err
    assert "no hope" in message and cause in message


@pytest.mark.parametrize(
    "graph, layout",
    [
        (nx.cycle_graph(100), "circle"),
        (nx.cycle_graph(600), "circle"),
        (nx.wheel_graph(1000), "auto"),
    ],
)
def test_circles_stay_within_what_doubles_hold(graph, layout):
    result = render("-", "--layout", layout, "-T", "json", stdin=as_text(graph))
    assert max(size(json.loads(result.out))) <= 2**53 and not result.err


@pytest.mark.parametrize(
    "unit, warned", [(2**28, []), (2**30, ["gml"]), (2**52, ["json", "gml", "dot"])]
)
def test_an_export_warns_of_what_its_readers_lose(unit, warned):
    source = f'graph {{ a [pos="0,0"]; b [pos="{3 * unit},{4 * unit}"]; a -- b }}'
    assert [
        name
        for name in ("json", "gml", "dot")
        if "pass 2^" in render("-", "-q", "--layout", "keep", "-T", name, stdin=source).err
    ] == warned


def test_graphviz_reads_our_gml():
    exported = render(ROOT / "gallery/graphs/decision.dot", "-T", "gml").out
    assert tool("gml2gv", stdin=exported).count("pos=") == exported.count("node [") > 0


@pytest.mark.parametrize(
    "weight, value",
    [
        ("1e-05", 1e-5),
        (".5", 0.5),
        ("+3", 3),
        ("2.", 2),
        ("12345678901234567890", 12345678901234567890),
        ("007", "007"),
        ("nan", "nan"),
    ],
)
def test_weights_stay_numbers(weight, value):
    source = f'graph {{ a -- b [weight="{weight}"] }}'
    assert drawing("-", stdin=source)["edges"][0]["weight"] == value
    assert nx.parse_gml(render("-", "-T", "gml", stdin=source).out)["a"]["b"]["weight"] == value


def test_the_census_lists_what_nauty_lists():
    ours = [nx.Graph(edges_of(around)) for around in triangulations(8)]
    theirs = tool("nauty-planarg", "-q", stdin=tool("nauty-geng", "-cq", "-d3", 8, 18)).split()
    assert len(ours) == len(theirs) == 14
    assert all(
        any(nx.is_isomorphic(nx.from_graph6_bytes(line.encode()), graph) for graph in ours)
        for line in theirs
    )


def test_the_census_resumes_and_checks_its_record(tmp_path):
    record = tmp_path / "record.jsonl"
    command = ["python3", "-B", ROOT / "tests/bench/census.py", 7, "--record", record]
    assert "5 of the 5" in execute(command).out
    whole = record.read_text()
    record.write_text(whole[: len(whole) // 2])
    assert "5 of the 5" in execute(command).out and record.read_text() == whole
    record.write_text(whole.replace('"length": ', '"length": 1', 1))
    assert "is wrong" in execute(command, status=1).err
