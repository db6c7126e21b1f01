"""Wishes for the layout, lengths to scale, and series."""
import json
import random
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

from checker import points, turn
from geometry import assert_valid, outer_vertices
from pictures import Svg
from support import ROOT, drawing, drawings, node_link, random_cactus, render, size

GRAPHS = ROOT / "gallery/graphs"
BRIEF = ["--effort", "100000"]
PRISM = "a -- b -- c -- a; d -- e -- f -- d; a -- d; b -- e; c -- f"


@pytest.mark.parametrize("layout", ["balanced", "planar"])
@pytest.mark.parametrize("wanted", ["abc", "def", "abed", "cf"])
def test_the_outer_face_is_the_one_asked_for(wanted, layout):
    picture = drawing(
        "-", "--outer", ",".join(wanted), "--layout", layout, *BRIEF, stdin=f"graph {{ {PRISM} }}"
    )
    assert_valid(picture)
    assert set(wanted) <= outer_vertices(picture)


def test_vertices_that_share_no_face_cannot_be_outside():
    assert "face" in render("-", "--outer", "a,b,f", stdin=f"graph {{ {PRISM} }}", status=1).err


def assert_on_top(picture, root):
    assert_valid(picture)
    at = points(picture)
    assert all(y < at[root][1] for v, (_, y) in at.items() if v != root)


@pytest.mark.parametrize(
    "name, root",
    [
        ("cube.gml", "0"),
        ("wheel.gml", "0"),
        ("cactus.gml", "2"),
        ("outerplanar.gml", "3"),
        ("cycle-7.gml", "4"),
    ],
)
@pytest.mark.parametrize("options", [[], ["--labels"], ["--layout", "planar"]])
def test_the_root_is_on_top(name, root, options):
    assert_on_top(drawing(GRAPHS / name, "--root", root, *options, *BRIEF), root)


@pytest.mark.parametrize("seed", range(6))
def test_the_root_of_any_cactus_is_on_top(seed):
    assert_on_top(
        drawing(
            "-", "--root", "0", *BRIEF, stdin=node_link(random_cactus(random.Random(seed), 16))
        ),
        "0",
    )


@pytest.mark.parametrize("family", ["cactus", "triangles", "cycle", "tree", "path", "star"])
def test_a_large_cactus_hangs_from_its_root_on_a_small_grid(family):
    n = 601
    layout = "auto" if family in ("cactus", "triangles", "cycle") else "planar"
    picture = drawing("--generate", f"{family}:{n}", "--root", "7", "--layout", layout)
    assert_on_top(picture, "7")
    assert max(size(picture)) < (3 * n if family == "star" else n / 1.5)


def test_a_cactus_that_the_search_gives_up_on_still_has_its_root_on_top():
    assert_on_top(drawing("--generate", "cactus:250", "--root", "7", *BRIEF), "7")


@pytest.mark.parametrize("seed", range(8))
def test_the_root_is_above_all_components(seed):
    dice = random.Random(seed)
    parts = [nx.path_graph(1), nx.path_graph(2)]
    graph = nx.disjoint_union_all(parts + [nx.Graph(random_cactus(dice, n)) for n in (9, 40)])
    root = str(dice.randrange(len(graph)) if seed > 2 else seed)
    text = "graph { 0; " + "".join(f"{a} -- {b};" for a, b in graph.edges) + " }"
    assert_on_top(drawing("-", "--root", root, "--layout", "planar", *BRIEF, stdin=text), root)


@pytest.mark.parametrize("n", [5, 8, 37, 120])
@pytest.mark.parametrize("make", [nx.wheel_graph, nx.ladder_graph])
def test_a_sure_drawing_has_the_root_on_top(make, n):
    options = "--root 3 --layout planar --effort 1".split()
    assert_on_top(drawing("-", *options, stdin=node_link(make(n).edges)), "3")


def numbered(graph):
    return node_link(nx.convert_node_labels_to_integers(graph, ordering="sorted").edges)


@pytest.mark.parametrize("root", ["0", "7", "19", "100", "399"])
def test_a_root_on_the_rim_of_a_large_grid_is_on_top(root):
    assert_on_top(drawing("-", "--root", root, stdin=numbered(nx.grid_2d_graph(20, 20))), root)


@pytest.mark.parametrize("root", ["0", "1", "2", "5", "6"])
def test_a_root_on_the_rim_of_a_large_honeycomb_is_on_top(root):
    text = numbered(nx.hexagonal_lattice_graph(7, 7))
    assert_on_top(drawing("-", "--root", root, stdin=text), root)


def test_a_root_deep_within_a_large_grid_gets_a_warning():
    result = render("-", "--root", "312", "-T", "json", stdin=numbered(nx.grid_2d_graph(25, 25)))
    assert_valid(json.loads(result.out))
    assert result.err.count("warning") == 1 and "the root 312 on top" in result.err


def test_giving_up_names_the_outer_face():
    grid = numbered(nx.grid_2d_graph(25, 25))
    error = render("-", "--outer", "312", "--effort", "1000", stdin=grid, status=1).err
    assert "with the wished vertices" in error and "leaving out --outer" in error


@pytest.mark.parametrize("name, status", [("a", 0), ("far", 0), ("hub", 1), ("x", 1), ("y", 1)])
def test_a_component_within_another_is_not_outside(name, status):
    at = dict(hub=(3, 4), a=(0, 0), b=(6, 0), c=(6, 8), d=(0, 8), x=(2, 6), y=(4, 6), far=(9, 0))
    places = "".join(f'{v} [pos="{x},{y}"];' for v, (x, y) in at.items())
    text = f"graph {{ {places} hub -- a -- b -- c -- d -- a; x -- y }}"
    result = render("-", "--layout", "keep", "--outer", name, stdin=text, status=status)
    assert ("on the outer face" in result.err) == bool(status)


@pytest.mark.parametrize(
    "options, image",
    [
        (["--rotate", "90"], lambda x, y, w, h: (h - y, x)),
        (["--rotate", "180"], lambda x, y, w, h: (w - x, h - y)),
        (["--rotate", "270"], lambda x, y, w, h: (y, w - x)),
        (["--flip"], lambda x, y, w, h: (w - x, y)),
        (["--rotate", "90", "--flip"], lambda x, y, w, h: (y, x)),
    ],
)
def test_turning_acts_on_the_finished_drawing(options, image):
    before, after = (drawing(GRAPHS / "cactus.gml", *BRIEF, *more) for more in ([], options))
    assert points(after) == {v: image(*place, *size(before)) for v, place in points(before).items()}
    assert "rotate" not in render(GRAPHS / "cactus.gml", "--labels", *BRIEF, *options).out


def test_placed_vertices_keep_their_places():
    picture = drawing(
        "-", stdin=f'graph {{ a [pos="0,10"]; b [pos="-6,0"]; c [pos="6,0"]; {PRISM} }}'
    )
    assert_valid(picture)
    at = points(picture)
    a, b, c = (complex(*at[v]) for v in "abc")
    assert b.imag == c.imag and abs((a - b) / (c - b) - (6 + 10j) / 12) < 0.04
    assert all(turn(at[p], at[q], at[v]) > 0 for v in "def" for p, q in ("ab", "bc", "ca"))


def test_places_that_force_a_crossing_are_an_error():
    crossed = (
        'graph { a [pos="0,0"]; b [pos="4,4"]; c [pos="0,4"]; d [pos="4,0"]; a -- b; c -- d -- e }'
    )
    assert "cross" in render("-", stdin=crossed, status=1).err


@pytest.mark.parametrize("rankdir, way", [("LR", 1), ("RL", -1), ("BT", 1j), ("TB", -1j)])
def test_rankdir_counts_for_trees(rankdir, way):
    at = points(drawing("-", stdin=f"digraph {{ rankdir={rankdir}; r -> {{a b}}; a -> {{c d}} }}"))
    depth = {v: (complex(*place) / way).real for v, place in at.items()}
    assert depth["r"] < depth["a"] == depth["b"] < depth["c"] == depth["d"]


def assert_to_scale(picture, measures):
    assert_valid(picture)
    lengths = {
        frozenset((edge["source"], edge["target"])): edge["length"] for edge in picture["edges"]
    }
    assert (
        len(
            {
                lengths[frozenset(map(str, ends))] / Fraction(measure)
                for ends, measure in measures.items()
            }
        )
        == 1
    )


def measured(edges, measures):
    return (
        "graph {"
        + "".join(
            f'{a} -- {b} [len="{measures[a, b]}"];' if (a, b) in measures else f"{a} -- {b};"
            for a, b in edges
        )
        + "}"
    )


@pytest.mark.parametrize("seed", range(12))
def test_every_tree_is_drawn_to_scale(seed):
    dice = random.Random(seed)
    edges = [
        (dice.randrange(v if seed % 2 else min(v, 3)), v)
        for v in range(1, dice.choice([5, 30, 200]))
    ]
    measures = {
        ends: dice.choice(["0.25", "1.3", "7", "0.001", "2e2"])
        for ends in edges
        if seed % 3 or ends == edges[0] or dice.random() < 0.7
    }
    assert_to_scale(drawing("-", "--to-scale", "len", stdin=measured(edges, measures)), measures)


def test_parallel_edges_of_different_lengths_are_named_as_the_cause():
    text = "graph { a -- b [len=1]; a -- b [len=2] }"
    error = render("-", "--to-scale", "len", stdin=text, status=1).err
    assert "'1, 2' is no number; parallel edges must have the same length" in error


@pytest.mark.parametrize("lengths", ["5 5 6", "1 1 1 1", "3 4 2.5 2 3.5"])
def test_cycles_to_scale(lengths):
    measures = dict(
        zip(nx.utils.pairwise(range(len(lengths.split())), cyclic=True), lengths.split())
    )
    assert_to_scale(drawing("-", "--to-scale", "len", stdin=measured(measures, measures)), measures)


@pytest.mark.parametrize(
    "lengths, cause",
    [("1 1 1", "triangle"), ("1 1 5", "triangle"), ("3 4 0", "0"), ("3 4 long", "long")],
)
def test_lengths_that_cannot_be_are_an_error(lengths, cause):
    measures = dict(zip([(0, 1), (1, 2), (2, 0)], lengths.split()))
    assert (
        cause in render("-", "--to-scale", "len", stdin=measured(measures, measures), status=1).err
    )


def assert_series(pictures):
    places = {}
    for picture in pictures:
        assert_valid(picture)
        assert all(places.setdefault(v, place) == place for v, place in points(picture).items())


@pytest.mark.parametrize("seed", range(4))
def test_vertices_and_edges_come_and_go(seed):
    dice = random.Random(seed)
    edges = list(nx.triangular_lattice_graph(2, 4).edges)
    steps = [dice.sample(edges, 8) for _ in range(3)]
    text = "".join(
        "graph {" + "".join(f'"{a}" -- "{b}";' for a, b in step) + "}\n" for step in steps
    )
    pictures = drawings("-", "--series", *BRIEF, stdin=text)
    assert [len(picture["edges"]) for picture in pictures] == [8, 8, 8]
    assert_series(pictures)
    render("-", "--series", "--labels", *BRIEF, "-o", "step-%d.svg", stdin=text)
    figures, centres = [Svg(Path(f"step-{i}.svg").read_text()) for i in (1, 2, 3)], {}
    assert len({(svg.width, svg.height) for svg in figures}) == 1
    assert all(
        centres.setdefault(v, place) == place
        for svg in figures
        for v, place in svg.centres().items()
    )


def test_the_two_edges_of_a_flip_may_cross():
    pictures = drawings(GRAPHS / "flip.dot", "--series")
    assert_series(pictures)
    at = points(pictures[0])
    assert (
        len(pictures) == 3 and turn(at["a"], at["c"], at["b"]) * turn(at["a"], at["c"], at["e"]) < 0
    )
    assert drawing(GRAPHS / "flip.dot", "--series", "--select", "2") == pictures[1]


def test_a_series_whose_whole_is_not_planar_needs_a_sketch():
    assert (
        "planar"
        in render(
            "-", "--series", stdin="graph { {a b c} -- {x y} } graph { {a b c} -- z }", status=1
        ).err
    )
