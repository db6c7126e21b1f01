"""--allow: crossings and inexact lengths."""
import itertools
import json
import math
import random
from pathlib import Path

import networkx as nx
import pytest

from checker import crossing_pairs, edge_ends, points
from geometry import assert_valid
from pictures import Svg, compile_tex, document, shown, warnings_in
from support import drawing, drawings, node_link, render

BOTH = "crossings,inexact"
CORNERS = 'a [pos="0,0"]; b [pos="5.1,0"]; c [pos="5.1,3.7"]; d [pos="0,3.7"];'
ENVELOPE = f"graph {{ {CORNERS} a -- b -- c -- d -- a -- c; b -- d }}"
SQUARE = ENVELOPE.replace("5.1", "1").replace("3.7", "1")


def text_of(graph):
    return node_link(list(nx.convert_node_labels_to_integers(graph).edges))


def allowing(allowed, source, *options):
    picture = drawing("-", "--allow", allowed, *options, stdin=source)
    assert_valid(picture, allowed)
    return picture


def crossed(picture):
    return crossing_pairs(points(picture), edge_ends(picture))


def radii(picture):
    at = points(picture).values()
    centre = [sum(axis) / len(at) for axis in zip(*at)]
    distances = sorted(math.dist(place, centre) for place in at)
    return [distance / distances[-1] for distance in distances]


@pytest.mark.parametrize(
    "source, options, status, way_out",
    [
        (text_of(nx.complete_graph(5)), [], 1, "crossings"),
        (ENVELOPE, ["--layout", "snap"], 1, "crossings"),
        (ENVELOPE, [], 0, "crossings"),
        (text_of(nx.complete_graph(4)), ["--layout", "circle"], 1, "crossings"),
        (SQUARE, ["--check", "--allow", "crossings"], 1, "inexact"),
        (SQUARE, ["--layout", "keep", "--allow", "inexact"], 1, "crossings"),
    ],
)
def test_a_refusal_names_what_would_lift_it(source, options, status, way_out):
    errors = render("-", *options, stdin=source, status=status).err
    assert way_out in errors[errors.index("--allow") :]


def test_a_rectangle_keeps_its_diagonals():
    picture = allowing("crossings", ENVELOPE)
    assert sorted(edge["length"] for edge in picture["edges"]) == [3, 3, 4, 4, 5, 5]
    assert crossed(picture) == {frozenset({frozenset("ac"), frozenset("bd")})}


@pytest.mark.parametrize("seed", range(10))
def test_a_sketch_keeps_its_crossings(seed):
    dice = random.Random(seed)
    cells = dice.sample(list(itertools.product(range(4), repeat=2)), 8)
    at = {str(v): (x + dice.random() / 2, y + dice.random() / 2) for v, (x, y) in enumerate(cells)}
    edges = dice.sample(list(itertools.combinations(at, 2)), 10)
    places = "".join(f'{v} [pos="{x},{y}"];' for v, (x, y) in at.items())
    source = "graph {" + places + "".join(f"{a} -- {b};" for a, b in edges) + "}"
    assert crossed(allowing(BOTH, source, "--layout", "snap")) == crossing_pairs(at, edges)


def test_a_planar_graph_gets_no_crossing_and_no_inexact_edge():
    source = text_of(nx.cubical_graph())
    assert points(allowing(BOTH, source)) == points(drawing("-", stdin=source))


@pytest.mark.parametrize(
    "graph, count, rings",
    [(nx.complete_graph(5), 5, 1), (nx.complete_graph(6), 15, 1), (nx.petersen_graph(), 5, 2)],
)
def test_symmetric_graphs_stand_on_rings(graph, count, rings):
    picture = allowing("crossings", text_of(graph))
    sorted_radii = radii(picture)
    assert picture["graph"]["crossings"] == count
    assert 1 + sum(b - a > 0.15 for a, b in zip(sorted_radii, sorted_radii[1:])) == rings


def test_components_are_drawn_apart():
    graph = nx.disjoint_union_all([nx.complete_graph(5), nx.cycle_graph(4), nx.complete_graph(5)])
    assert allowing("crossings", text_of(graph))["graph"]["crossings"] == 10


@pytest.mark.parametrize("n", [4, 7, 12])
def test_every_graph_is_exact_on_a_circle(n):
    picture = allowing("crossings", text_of(nx.complete_graph(n)), "--layout", "circle")
    assert picture["graph"]["crossings"] == math.comb(n, 4)


def test_levels_then_keep_every_edge_pointing_one_way():
    edges = (f"{a} -> {a | bit};" for a in range(8) for bit in (1, 2, 4) if not a & bit)
    at = points(allowing("crossings", f"digraph {{ rankdir=BT; {''.join(edges)} }}"))
    heights = [{y for v, (_, y) in at.items() if int(v).bit_count() == size} for size in range(4)]
    assert [[y] for y in sorted(set().union(*heights))] == list(map(list, heights))


def test_crossings_leave_no_faces():
    options = ["-", "--allow", "crossings"]
    assert Svg.of(*options, "--shade", "a,b,c", stdin=ENVELOPE).all("region")
    faces = render(*options, "--faces", "-T", "json", stdin=ENVELOPE)
    assert "no faces" in faces.err and not json.loads(faces.out).get("faces")
    k5 = text_of(nx.complete_graph(5))
    assert "face" in render(*options, "--outer", "0,1,2", stdin=k5, status=1).err


def test_inexact_edges_are_counted_and_shown_as_roots():
    run = render("-", "--allow", BOTH, "--layout=keep", "--lengths", "--stats", stdin=SQUARE)
    assert run.err.count("warning") == 1 and "2 of 6 edges" in run.err
    assert "crossings: 1\n" in run.err and "inexact edges: 2\n" in run.err
    assert sorted(Svg(run.out).texts("length")) == ["1"] * 4 + ["√2"] * 2
    render(
        "-",
        "--allow",
        BOTH,
        "--layout=keep",
        "--lengths",
        "--standalone",
        "-o",
        "a.tex",
        stdin=SQUARE,
    )
    compile_tex("a.tex")
    assert shown("a.pdf").count("√") == 2


def test_a_sketch_without_an_exact_drawing_keeps_most_edges_exact():
    lattice = nx.triangular_lattice_graph(3, 5)
    dice = random.Random(1)
    nodes = [
        {"id": str(v), "x": x + dice.random() / 5, "y": y + dice.random() / 5}
        for v, (x, y) in lattice.nodes(data="pos")
    ]
    links = [{"source": str(a), "target": str(b)} for a, b in lattice.edges]
    source = json.dumps({"nodes": nodes, "edges": links})
    picture = allowing("inexact", source, "--tolerance", "2%", "--effort", "100000")
    assert picture["graph"]["layout"] == "snap" and 0 < picture["graph"]["inexact"] < len(links) / 2


@pytest.mark.parametrize("n, m", [(12, 40), (60, 300)])
def test_with_both_any_graph_gets_a_figure(n, m):
    source = text_of(nx.gnm_random_graph(n, m, 1))
    assert len(allowing(BOTH, source, "--effort", "20000")["edges"]) == m


@pytest.mark.parametrize("kind", ["json", "gml", "dot", "ipe"])
@pytest.mark.parametrize(
    "source", [SQUARE, text_of(nx.petersen_graph())], ids=["square", "petersen"]
)
def test_an_export_reads_back_as_the_same_drawing(source, kind):
    options = ["--allow", BOTH, *["--layout", "keep"] * (source == SQUARE)]
    render("-", *options, "-o", f"a.{kind}", "-o", "first.json", stdin=source)
    first, again = json.loads(Path("first.json").read_text()), drawing(f"a.{kind}", "--allow", BOTH)
    assert again["graph"]["crossings"] == first["graph"]["crossings"]
    if kind != "ipe":
        assert points(again) == points(first)
        render(f"a.{kind}", "--check", "--allow", BOTH)
        render(f"a.{kind}", "--check", status=1)


@pytest.mark.parametrize(
    "places, fault",
    [
        ('a [pos="0,0"]; b [pos="2,0"]; c [pos="1,0"]; d [pos="1,1"]', "lies on"),
        ('a [pos="0,0"]; b [pos="2,0"]; c [pos="1,0"]; d [pos="3,0"]', "lies on"),
        ('a [pos="0,0"]; b [pos="2,0"]; c [pos="0,0"]; d [pos="1,1"]', "shares its point"),
    ],
)
def test_nothing_allows_a_touch(places, fault):
    source = f"graph {{ {places}; a -- b; c -- d }}"
    assert fault in render("-", "--check", "--allow", BOTH, stdin=source, status=1).err


def test_a_series_and_a_revision_keep_their_crossing():
    steps = f"graph {{ {CORNERS} a -- b -- c -- d -- a -- c }} {ENVELOPE}"
    first, last = drawings("-", "--series", "--allow", "crossings", stdin=steps)
    assert points(first) == points(last)
    assert [step["graph"]["crossings"] for step in (first, last)] == [0, 1]
    Path("old.json").write_text(json.dumps(last))
    source = "graph { a -- b -- c -- d -- a -- c; b -- d; c -- leaf }"
    grown = allowing("crossings", source, "--like", "old.json")
    assert points(last).items() <= points(grown).items() and crossed(grown) == crossed(last)


def test_a_tikz_picture_keeps_its_crossing():
    picture = r"""\tikz[intfary snap={allow=crossings, lengths}]{
        \foreach \n/\x/\y in {a/0/0, b/4.1/0, c/4.1/2.9, d/0/2.9} \node[draw] (\n) at (\x,\y) {};
        \draw (a) -- (b) -- (c) -- (d) -- (a) -- (c) (b) -- (d); }"""
    document(picture, preamble=r"\usepackage{intfary}\pagestyle{empty}")
    assert warnings_in(compile_tex("paper.tex", "pdflatex", "-shell-escape")) == []
    assert sorted(shown().split()) == list("334455")
