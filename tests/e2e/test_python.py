"""import intfary."""
import copy
import json
import math
import os
import pickle
import random
import signal
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import igraph
import networkx as nx
import pytest

import intfary
from pictures import Svg
from support import ROOT, drawing

pytestmark = pytest.mark.filterwarnings("error::intfary.FigureWarning")


def assert_exact(d):
    assert all(type(c) is int for point in d.positions.values() for c in point)
    for (a, b), length in d.lengths.items():
        (ax, ay), (bx, by) = d.positions[a], d.positions[b]
        assert type(length) is int and length ** 2 == (ax - bx) ** 2 + (ay - by) ** 2
        assert d.lengths[b, a] == length


def svg(d, **options):
    return Svg(d.render(**options).decode())


def test_released_names():
    keys = json.loads((ROOT / "tests/released/keys.json").read_text())
    assert set(keys["python"]) <= set(dir(intfary)) and set(keys["python drawing"]) <= set(
        dir(intfary.draw([]))
    )


def test_networkx_gives_what_the_command_gives():
    graph = nx.circular_ladder_graph(5)
    d = intfary.draw(graph, labels=True, seed=3)
    assert_exact(d)
    assert list(d.lengths) == list(graph.edges) and d.layout == "balanced"
    exported = drawing("-", "--labels", "--seed=3", stdin=json.dumps(nx.node_link_data(graph)))
    assert d.positions == {int(v["id"]): (v["x"], v["y"]) for v in exported["nodes"]}
    assert sorted(Svg(d._repr_svg_()).texts(), key=int) == list(map(str, graph))


def test_any_hashable_is_a_vertex_and_can_be_named():
    odd = [1, "1", (0, 1), "a--b", frozenset("x"), "", " ", "root", Fraction(1, 2), "vertex 1", -1]
    edges = list(zip(odd, odd[1:]))
    d = intfary.draw(edges, labels=True, effort=1e4)
    assert_exact(d)
    assert list(d.positions) == odd and list(d.lengths) == edges
    assert svg(d).texts().count("1") == 2 and "a--b" in svg(d).texts()
    for vertex in odd:
        assert len(svg(d, highlight=vertex, labels=False).all("highlighted")) == 1
        top = intfary.draw(edges, root=vertex).positions
        assert max(top, key=lambda v: top[v][1]) == vertex
    for edge in edges:
        assert len(svg(d, highlight=[edge], labels=False).all("highlighted")) == 3


def test_attributes_directions_and_dicts():
    graph = nx.DiGraph([("a", "b", {"weight": 0.25, "color": "red"}), ("b", "c", {"weight": 1})])
    graph.nodes["a"].update(label="Ada", history=list(range(99999)))
    d = intfary.draw(graph, labels=True, edge_labels=True, arrows=True, to_scale="weight")
    picture = svg(d)
    assert d.lengths["b", "c"] == 4 * d.lengths["a", "b"] and len(picture.all("arrow")) == 2
    assert picture.texts() == ["Ada", "b", "c"] and picture.texts("edge-label") == ["0.25", "1"]
    assert b"#ff0000" in d.render()
    d = intfary.draw(graph.to_undirected(), labels={"b": "B"}, edge_labels={("b", "a"): 7})
    assert svg(d).texts() == ["B"] and svg(d).texts("edge-label") == ["7"]
    assert graph.nodes["b"] == {}


def test_several_highlights_and_style_keys():
    graph = nx.cycle_graph(4)
    matchings = [[(0, 1), (2, 3), "colour=#123456"], [(1, 2), "colour=#654321"]]
    d = intfary.draw(graph, highlight=matchings, shade=iter(graph), set={"edge.colour": "#abcdef"})
    assert all(colour in d.render() for colour in (b"#123456", b"#654321", b"#abcdef"))
    assert len(svg(d).all("region")) == 1


def test_igraph_goes_by_names_or_else_by_indices():
    named = igraph.Graph.Formula("a-b-c-a, c-d")
    assert set(intfary.draw(named).positions) == set("abcd")
    ring = igraph.Graph.Ring(6)
    d = intfary.draw(ring, pos=ring.layout_circle())
    assert_exact(d)
    assert list(d.positions) == list(range(6)) and d.layout == "snap"


def test_a_sketch_is_followed_or_there_is_a_warning():
    graph = nx.house_graph()
    pos = {0: (0, 0), 1: (1.02, 0), 2: (0, 1), 3: (1, 1), 4: (0.5, 1.6)}
    d = intfary.draw(graph, pos=pos)
    assert_exact(d)
    assert all(
        math.dist(d.positions[v], [c * d.size[0] for c in pos[v]]) < 0.15 * d.size[1] for v in graph
    )
    with pytest.warns(intfary.FigureWarning, match="does not follow pos.*crosses"):
        intfary.draw(graph, pos={**pos, 0: pos[1], 1: pos[0]})


def test_long_integers_stay_exact():
    far = 2**58 + 1
    d = intfary.draw([("a", "b")], pos={"a": (0, 1), "b": (far, 1)}, layout="keep")
    assert d.positions["b"] == (far, 1) and d.lengths["a", "b"] == far


def clockwise(d, vertex, neighbours):
    x, y = d.positions[vertex]
    order = sorted(
        neighbours, key=lambda w: -math.atan2(d.positions[w][1] - y, d.positions[w][0] - x)
    )
    start = order.index(neighbours[0])
    return order[start:] + order[:start]


@pytest.mark.parametrize("seed", range(12))
def test_an_embedding_is_kept(seed):
    dice = random.Random(seed)
    graph = nx.disjoint_union(nx.grid_2d_graph(3, 4), nx.wheel_graph(5 + seed % 3))
    embedding = nx.check_planarity(graph)[1].get_data()
    graph.remove_edges_from(dice.sample(list(graph.edges), seed))
    embedding = {v: [w for w in around if w in graph[v]] for v, around in embedding.items()}
    for leaf in range(100, 104):
        parent = dice.choice(list(graph))
        graph.add_edge(parent, leaf)
        embedding[parent].insert(dice.randint(0, len(embedding[parent])), leaf)
        embedding[leaf] = [parent]
    d = intfary.draw(graph, embedding=embedding, labels=seed % 2 == 0, effort=2e5)
    assert all(clockwise(d, v, around) == around for v, around in embedding.items() if around)


def test_a_tree_keeps_its_embedding_on_a_small_grid():
    tree = nx.balanced_tree(3, 2)
    dice = random.Random(1)
    embedding = {v: dice.sample(list(tree[v]), len(tree[v])) for v in tree}
    d = intfary.draw(tree, embedding=embedding, layout="planar", effort=2e5)
    assert all(clockwise(d, v, around) == around for v, around in embedding.items())


def test_merged_edges_and_loops():
    graph = nx.MultiGraph([(0, 0), (0, 1), (1, 0), (1, 2)])
    with pytest.warns(intfary.FigureWarning, match="dropped 1 loop") as caught:
        d = intfary.draw(graph)
    assert list(d.lengths) == [(0, 1), (1, 2)] and caught[0].filename == __file__
    with pytest.raises(KeyError):
        d.lengths[0, 2]


def test_a_series_shares_its_places():
    first, second = intfary.draw_series([[("a", "b")], nx.path_graph("cab")])
    assert first.positions == {v: second.positions[v] for v in "ab"}
    assert svg(first).width == svg(second).width and intfary.draw_series([]) == []


@pytest.mark.parametrize(
    "name, start",
    [("a.pdf", b"%PDF"), ("a.png", b"\x89PNG"), ("a.tex", b"\\begin{tikz"), ("a.json", b"{")],
)
def test_saving(name, start):
    intfary.draw([(1, 2)]).save(Path(name))
    assert Path(name).read_bytes().startswith(start)


def test_errors_are_exceptions():
    graph = nx.complete_bipartite_graph("abc", "xyz")
    nx.add_path(graph, ["a", 1, 2])
    with pytest.raises(intfary.NotPlanarError) as caught:
        intfary.draw(graph)
    assert sorted(caught.value.vertices) == list("abcxyz")
    with pytest.raises(intfary.GaveUpError):
        intfary.draw(nx.power(nx.path_graph(60), 3), effort=0)
    for wrong in (
        {"lables": True},
        {"pos": [(0, 0)]},
        {"highlight": [9]},
        {"embedding": {9: []}},
        {"caption": "a\0"},
    ):
        with pytest.raises(intfary.UsageError):
            intfary.draw([(1, 2)], **wrong)
    for wrong in ("tree.gml", ["ab"], [1, 2], {(0, 0): [(0, 1)]}, None):
        with pytest.raises(TypeError):
            intfary.draw(wrong)
    Path("kept.svg").write_text("kept")
    with pytest.raises(intfary.DrawingError):
        intfary.draw([(1, 2)]).save("kept.svg", highlight="nobody")
    with pytest.raises(OSError):
        intfary.draw([(1, 2)]).save("no/folder.svg")
    assert os.listdir() == ["kept.svg"] and Path("kept.svg").read_text() == "kept"


ENDLESS_SEARCH = """
import intfary, threading, time
def announce():
    while threading.active_count() < 3:
        time.sleep(0.01)
    print("searching", flush=True)
threading.Thread(target=announce).start()
try:
    intfary.draw([(v, v + k) for v in range(60) for k in (1, 2, 3)], effort=1e12)
except KeyboardInterrupt:
    print(intfary.draw([(1, 2)]).lengths)
"""


def test_ctrl_c_ends_a_search_and_not_the_session():
    def heed_interrupts():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    command = [sys.executable, "-c", ENDLESS_SEARCH]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, preexec_fn=heed_interrupts
    ) as child:
        assert child.stdout.readline() == "searching\n"
        child.send_signal(signal.SIGINT)
        assert child.stdout.read() == "{(1, 2): 1}\n"


def test_a_revised_graph_keeps_its_places_and_a_label_its_side():
    graph, export = nx.grid_2d_graph(2, 3), Path("earlier.json")
    before = intfary.draw(graph, like=export, origin=(1, 1))
    before.save(export)
    graph.add_edge((0, 0), "leaf")
    after = intfary.draw(graph, like=export)
    assert before.positions[1, 1] == (0, 0) and before.positions.items() <= after.positions.items()
    places = {"leaf": "below", ((0, 0), (0, 1)): {"at": 0.25}}
    picture = Svg(after.render(labels=True, lengths=True, place=places).decode())
    (label,) = (label for label in picture.all("label") if label.text == "leaf")
    assert float(label.get("y")) > picture.centres()["leaf"][1] + 5


def test_the_steps_of_a_moving_series_have_their_own_roots():
    steps = [nx.DiGraph([(1, 2), (1, 3)]), nx.DiGraph([(2, 1), (1, 3)])]
    first, second = (step.positions for step in intfary.draw_series(steps, moving=True))
    assert first[1][1] > first[2][1] and second[2][1] > second[1][1]


def test_all_shows_the_shapes_of_the_attributes():
    graph = nx.DiGraph([("read", "write")], label="Two steps")
    graph.nodes["read"]["shape"] = "box"
    picture = Svg(intfary.draw(graph, all=True).render().decode())
    assert [bool(vertex.get("points")) for vertex in picture.all("vertex")] == [True, False]
    assert picture.texts() == ["read", "write"] and len(picture.all("arrow")) == 1
    assert picture.texts("note") == ["Two steps"]


def test_a_keyed_edge_is_never_taken_for_a_path():
    graph = nx.MultiGraph([(1, 2), (2, 3), (3, 4)])
    marked = intfary.draw(graph, highlight=graph.subgraph([1, 2]).edges(keys=True))
    assert marked.render() == intfary.draw(graph, highlight=[(1, 2)]).render()
    graph.add_edge(2, 0)
    with pytest.raises(intfary.UsageError, match=r"\(1, 2, 0\) is both a path and an edge"):
        intfary.draw(graph, highlight=graph.subgraph([1, 2]).edges(keys=True))


INTERRUPTED_RENDER = """
import intfary, os, signal, threading, time
d = intfary.draw([(v, (v - 1) // 2) for v in range(1, 20000)], layout="cone")
def interrupt():
    while threading.active_count() < 3:
        time.sleep(0.001)
    os.kill(os.getpid(), signal.SIGINT)
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Thread(target=interrupt).start()
try:
    while True:
        d.render()
except KeyboardInterrupt:
    print("interrupted")
"""

FORKED_WORKERS = """
import intfary, multiprocessing
def job(name):
    return intfary.draw([(name, "\u0416")], labels=True).render("pdf")
first = job("a")
with multiprocessing.get_context("fork").Pool(2) as pool:
    print(pool.map_async(job, "abc").get(200)[0] == first)
"""


@pytest.mark.parametrize(
    "script, output",
    [(INTERRUPTED_RENDER, "interrupted"), (FORKED_WORKERS, "True")],
    ids=["ctrl-c", "fork"],
)
def test_rendering_gets_on_with_signals_and_forks(script, output):
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == output


@pytest.mark.parametrize(
    "twin_of", [copy.copy, copy.deepcopy, lambda d: pickle.loads(pickle.dumps(d))]
)
def test_a_drawing_can_be_copied_and_pickled(twin_of):
    graph = nx.cycle_graph(5)
    steps = intfary.draw_series([nx.path_graph(5), graph], labels=True)
    sketched = intfary.draw(
        graph, pos=[(0, 0), (2, 0.1), (3, 2), (1, 3.3), (-1, 2)], highlight=iter([(0, 1)])
    )
    twins = [(twin_of(d), d.positions, d.lengths, d.render()) for d in (*steps, sketched)]
    del steps, sketched
    for twin, *facts in twins:
        assert [twin.positions, twin.lengths, twin.render()] == facts and twin.lengths[1, 0] > 0


def test_a_pickled_drawing_keeps_its_places_once_its_precedent_is_gone():
    Path("old.dot").write_text('graph { 1 [pos="0,0"]; 2 [pos="5,12"]; 1 -- 2 }')
    d = intfary.draw([(1, 2)], like="old.dot")
    pickled = pickle.dumps(d)
    Path("old.dot").unlink()
    assert d.lengths == {(1, 2): 13} and pickle.loads(pickled).render() == d.render()


def test_levels_and_allowances():
    rows = intfary.draw(
        nx.complete_bipartite_graph(3, 3), level=[[0, 1, 2], [3, 4, 5]], allow="crossings"
    )
    assert len({y for _, y in rows.positions.values()}) == 2 and rows.crossings == 9
    assert_exact(rows)
    corners = [(0, 0), (1, 0), (1, 1), (0, 1)]
    with pytest.warns(intfary.FigureWarning, match="2 of 6 edges"):
        square = intfary.draw(
            nx.complete_graph(4), pos=corners, layout="keep", allow=["crossings", "inexact"]
        )
    assert square.inexact == {(0, 2): 2, (1, 3): 2} and len(square.lengths) == 4
