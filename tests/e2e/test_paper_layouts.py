"""cone and radial: the reference sizes, and validity within the paper's bounds."""
import csv
import json
import math

import random

import networkx as nx
import pytest

from geometry import assert_valid, points
from pictures import Svg, compile_tex, document, rasterise, shown
from support import (
    all_trees,
    as_networkx,
    drawing,
    drawings,
    node_link,
    random_cactus,
    render,
    size,
)

CONE = ("--layout", "cone", "--root", "0")


@pytest.mark.parametrize(
    "recipe, layout, expected",
    [
        ("binary:15", "cone", (72, 40)),
        ("binary:63", "cone", (560, 269)),
        ("ternary:40", "cone", (252, 139)),
        ("star:33", "radial", (48, 48)),
        ("star:13", "radial", (24, 24)),
    ],
)
def test_reference_sizes(recipe, layout, expected):
    assert size(drawing("--generate", recipe, "--layout", layout, "--root", "0")) == expected


@pytest.mark.parametrize(
    "n, expected",
    [
        (3, [(0, 0), (16, 12), (9, 12)]),
        (4, [(0, 0), (4, 3), (7, 7), (3, 4)]),
        (5, [(0, 0), (4, 3), (10, 11), (6, 8), (3, 4)]),
        (6, [(0, 0), (4, 3), (8, 6), (11, 10), (7, 7), (3, 4)]),
    ],
)
def test_canonical_cycles(n, expected):
    assert list(points(drawing("--generate", f"cycle:{n}", *CONE)).values()) == expected


def test_children_follow_the_order_of_edges():
    at = points(drawing("-", *CONE, stdin=node_link([(0, 2), (0, 3), (1, 0)])))
    assert [at[v] for v in "231"] == [(4, 3), (3, 4), (5, 12)]


def theorem_bound(picture):
    graph = as_networkx(picture)
    leaves = sum(degree == 1 and v != "0" for v, degree in graph.degree)
    cycles = nx.cycle_basis(graph)
    unit = math.pi**2 / 3 * (leaves + 2 * len(cycles))
    steps = nx.diameter(graph) + len(cycles) if cycles else nx.eccentricity(graph, "0")
    return 2 * unit * steps + 2 * unit**2 * sum(len(cycle) == 3 for cycle in cycles)


@pytest.mark.parametrize("layout", ["cone", "radial"])
def test_all_trees_up_to_12(layout):
    pictures = drawings("-", "--layout", layout, "--root", "0", stdin=all_trees(12))
    assert len(pictures) == 987
    for picture in pictures:
        assert_valid(picture)
        assert max(size(picture)) <= theorem_bound(picture)


def test_random_cacti_from_any_root():
    dice = random.Random(1)
    pictures = drawings(
        "-",
        *CONE,
        stdin="".join(node_link(random_cactus(dice, dice.randint(2, 26))) for _ in range(3000)),
    )
    assert len(pictures) == 3000
    for picture in pictures:
        assert_valid(picture)
        assert max(size(picture)) <= theorem_bound(picture)


@pytest.mark.parametrize("n", [4, 7, 50, 1000])
def test_stars_meet_their_bound(n):
    assert (
        max(size(drawing("--generate", f"star:{n}", "--layout", "radial")))
        <= (math.pi**2 * (n + 2) + 3) / 3
    )


@pytest.mark.parametrize("layout", ["cone", "radial", "compact", "tidy", "halin"])
def test_forests_are_packed(layout):
    edges = [(v, v + 1) for v in range(60) if v % 4 < 2]
    picture = drawing("-", "--layout", layout, stdin=node_link(edges, ["v"] * 64))
    assert_valid(picture)
    assert layout == "tidy" or max(size(picture)) <= 2 * min(size(picture))


@pytest.mark.parametrize(
    "layout",
    [
        "auto",
        "cone",
        "radial",
        "compact",
        "tidy",
        "halin",
        "keep",
        "planar",
        "snap",
        "circle",
        "least",
    ],
)
@pytest.mark.parametrize("nodes", ["", "node [ id 1 x 0 y 0 ]"])
def test_no_vertex_and_one(layout, nodes):
    outputs = [
        word for kind in "svg pdf eps png tex gml dot".split() for word in ("-o", f"out.{kind}")
    ]
    render(
        "-",
        "--layout",
        layout,
        "--labels",
        "--coordinates",
        "--grid",
        "--axes",
        *outputs,
        stdin=f"graph [ {nodes} ]",
    )
    assert size(drawing("out.gml", "--layout", "keep")) == (0, 0)


@pytest.mark.parametrize("layout", ["cone", "compact", "tidy", "halin"])
def test_depth_needs_no_stack(layout):
    def small_stack():
        import resource

        resource.setrlimit(resource.RLIMIT_STACK, (1 << 19, 1 << 19))

    result = render(
        "--generate",
        "caterpillar:60000",
        "--root",
        "0",
        "--layout",
        layout,
        "--stats",
        "-o",
        "out.svg",
        preexec_fn=small_stack,
    )
    assert "vertices: 60000\n" in result.err


def test_overflow_is_an_error():
    result = render("--generate", "triangles:3000001", *CONE, "-T", "json", status=1)
    assert "overflow" in result.err and not result.out


def test_a_child_cycle_has_a_cone_with_a_name_and_a_style():
    text = "graph { r -- a -- b -- c -- r; a -- {x y}; r -- v -- {p q} }"
    options = ["-", "--layout", "cone", "--root", "r", "--cones"]
    shades = Svg.of(*options, stdin=text).paint("cone", "fill")
    assert len(shades) == 4 and len(set(shades)) == 3
    render(*options, "--width", "8cm", "-o", "fig.tex", stdin=text)
    names = ["cone r", "cone v", "cone a", "cycle cone a"]
    labels = "".join(f"\\node at ({name}) {{{name}}};" for name in names)
    setup = f"intfary cycle cone a/.style={{fill=red}}, intfary after/.code={{{labels}}}"
    compile_tex(document(f"\\tikzset{{{setup}}}\\input{{fig.tex}}"))
    assert "cycle cone a" in shown() and (255, 0, 0) in rasterise("paper.pdf", 40).getdata()


def test_the_facts_of_a_range_of_graphs_are_data():
    words = ["--generate", "star:9..17", "--layout", "radial"]
    facts = [json.loads(line) for line in render(*words, "--stats=json").out.splitlines()]
    assert [fact["vertices"] for fact in facts] == list(range(9, 18))
    assert [(fact["width"], fact["height"]) for fact in facts] == list(map(size, drawings(*words)))
    assert [fact["bound"] for fact in facts] == [
        (math.pi**2 * (n + 2) + 3) // 3 for n in range(9, 18)
    ]
    table = list(csv.DictReader(render(*words, "--stats=csv").out.splitlines()))
    assert [int(row["side"]) for row in table] == [fact["side"] for fact in facts]
    beside_a_figure = render("--generate", "star:9", "--layout", "radial", "--stats=json", "-Tsvg")
    assert json.loads(beside_a_figure.err) == facts[0]
    assert "range" in render("--generate", "star:9..3", status=2).err


def test_radial_keeps_the_bound_that_it_states():
    facts = render("--generate", "tree:5..60:1..4", "--layout", "radial", "--stats=json").out
    facts = list(map(json.loads, facts.splitlines()))
    assert len(facts) == 224 and all(fact["side"] <= fact["bound"] for fact in facts)
    binary = render("--generate", "binary:15", "--layout", "radial", "--stats=json").out
    assert json.loads(binary)["bound"] == math.floor(math.pi**2 * 8 * 3 / 3)
