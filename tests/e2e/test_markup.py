"""Emphasis, regions, loops and parallel lines: what an author adds to make a point."""
import itertools
import json
import math
import random
import re
from pathlib import Path

import networkx as nx
import pytest
from PIL import ImageChops, ImageFilter, ImageStat

from geometry import assert_valid
from pictures import Svg, compile_tex, rasterise, shown
from support import ROOT, drawing, node_link, random_cactus, render, tool

SQUARE = "graph { a -- b -- c -- d -- a; a -- c }"
ROOMS = (
    "graph { subgraph cluster_l { label=Left; a -- b -- c -- a } subgraph cluster_r { label=Right;"
    " x -- y -- z -- x } a -- x; b -- y }"
)
AUTOMATON = """digraph { go [shape=none, label=""]; r [shape=doublecircle];
    go -> p; p -> p [label=0]; p -> q [label=1]; q -> p [label=2]; q -> r [label=3];
    r -> r [label="4,5"] }"""
EVERYTHING = """digraph { subgraph cluster_a { label=Group; a; b } a [peripheries=2, kind=x];
    b [fontcolor=red, kind=y]; d [shape=plaintext];
    a -> b [penwidth=3, label=one]; b -> a [label=two]; b -> c [headlabel=head]; c -> a; c -> d;
    c -> c [label=loop] }"""
ALL_OPTIONS = [
    "--labels",
    "--edge-labels",
    "--arrows",
    "--colour-by",
    "kind",
    "--legend",
    "--shade",
    "a,b,c,colour=pink,text=F",
    "--highlight",
    "c--d,colour=blue,dash=dashed",
]


def by_edge(svg, name):
    return {
        edge.get("data-source") + edge.get("data-target"): paint
        for edge, paint in zip(svg.all("edge"), svg.paint("edge", name))
    }


def by_vertex(svg, name):
    return {
        vertex.get("data-id"): paint
        for vertex, paint in zip(svg.all("vertex"), svg.paint("vertex", name))
    }


def highlighted(svg):
    return {
        frozenset((edge.get("data-source"), edge.get("data-target")))
        for edge in svg.all("edge")
        if "highlighted" in edge.get("class")
    }


def corners(element):
    return [tuple(map(float, pair.split(","))) for pair in element.get("points").split()]


def encloses(polygon, place):
    x, y = place
    sides = zip(polygon, polygon[1:] + polygon[:1])
    return (
        sum(
            (a[1] > y) != (b[1] > y) and x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1])
            for a, b in sides
        )
        % 2
        == 1
    )


def anchor(svg, role, text):
    (element,) = [element for element in svg.all(role) if element.text == text]
    return float(element.get("x")), float(element.get("y"))


def test_widths_come_from_the_input():
    widths = by_edge(
        Svg.of("-", stdin="graph { a -- b [penwidth=4]; b -- c [style=bold]; c -- a }"),
        "stroke-width",
    )
    assert float(widths["ab"]) == pytest.approx(4 * float(widths["ca"]), rel=0.02) and float(
        widths["bc"]
    ) > 1.5 * float(widths["ca"])


def test_text_colours_double_circles_and_bare_text():
    svg = Svg.of(
        "-",
        "--labels",
        "--edge-labels",
        stdin=(
            "graph { a [fontcolor=red]; b [peripheries=2]; c [shape=plaintext]; a -- b [label=3,"
            " fontcolor=blue]; b -- c }"
        ),
    )
    assert dict(zip(svg.texts(), svg.paint("label", "fill")))["a"] == "#ff0000" and svg.paint(
        "edge-label", "fill"
    ) == ["#0000ff"]
    (ring,) = svg.all("ring")
    assert (float(ring.get("cx")), float(ring.get("cy"))) == svg.centres()["b"] and by_vertex(
        svg, "stroke"
    )["c"] == "none"


def test_one_warning_names_all_that_is_not_painted():
    (warning,) = render(
        "-", "-q", stdin="graph { a [shape=star, width=2]; a -- b }"
    ).err.splitlines()
    assert "warning" in warning and "star" in warning and "width" in warning


def test_highlights_differ():
    svg = Svg.of(
        "-",
        "--highlight",
        "a--b,colour=blue,width=4pt",
        "--highlight",
        "c--d,dash=dashed",
        stdin=SQUARE,
    )
    colours, widths, dashes = (
        by_edge(svg, name) for name in ("stroke", "stroke-width", "stroke-dasharray")
    )
    assert colours["ab"] == "#0000ff" and len({colours["ab"], colours["cd"], colours["bc"]}) == 3
    assert float(widths["ab"]) == pytest.approx(4, abs=0.02) and dashes["cd"] and not dashes["ab"]


def test_a_highlight_keeps_a_colouring():
    coloured = (
        "graph { node [style=filled]; a [fillcolor=green]; b [fillcolor=yellow]; a -- b"
        " [color=blue]; b -- c }"
    )
    plain, marked = Svg.of("-", stdin=coloured), Svg.of("-", "--highlight", "a--b", stdin=coloured)
    assert (
        by_vertex(marked, "fill") == by_vertex(plain, "fill")
        and by_edge(marked, "stroke")["ab"] == "#0000ff"
    )
    assert len(marked.all("halo")) == 1 and len(marked.all("ring")) == 2


@pytest.mark.parametrize("seed", range(6))
def test_a_shortest_path_goes_by_weights_and_arrows(seed):
    dice = random.Random(seed)
    graph = nx.DiGraph()
    # Powers of two make the shortest path unique.
    for power, (a, b) in zip(dice.sample(range(14), 14), nx.wheel_graph(8).edges):
        graph.add_edge(*dice.sample([str(a), str(b)], 2), weight=2**power)
    text = (
        "digraph {"
        + "".join(f"{a} -> {b} [weight={weight}];" for a, b, weight in graph.edges(data="weight"))
        + "}"
    )
    start, end = max(
        ((a, b) for a in graph for b in nx.descendants(graph, a)),
        key=lambda ends: (nx.shortest_path_length(graph, *ends), ends),
    )
    for options, model in (
        (["--edge-labels"], graph.to_undirected()),
        (["--edge-labels", "--arrows"], graph),
    ):
        path = nx.shortest_path(model, start, end, weight="weight")
        svg = Svg.of("-", "--effort", "0", "--highlight", f"{start}..{end}", *options, stdin=text)
        assert highlighted(svg) == set(map(frozenset, itertools.pairwise(path)))


def test_each_value_gets_a_colour_that_tells_in_grey():
    svg = Svg.of(
        "-",
        "--colour-by",
        "k",
        "--legend",
        stdin="graph { a [k=x]; b [k=y]; c [k=z]; d [k=w]; e [k=x]; a -- b -- c -- d -- e }",
    )
    fills = by_vertex(svg, "fill")
    greys = sorted(
        sum(weight * int(fills[v][i : i + 2], 16) for weight, i in ((0.3, 1), (0.59, 3), (0.11, 5)))
        for v in "abcd"
    )
    assert fills["a"] == fills["e"] and min(b - a for a, b in itertools.pairwise(greys)) > 20
    assert sorted(svg.texts("note")) == ["w", "x", "y", "z"] and len(svg.all("key")) == 4


@pytest.mark.parametrize(
    "options, cause", [(["--shade", "a,q"], "q"), (["--highlight", "b--d"], "edge")]
)
def test_what_the_graph_lacks_is_an_error(options, cause):
    assert cause in render("-", *options, stdin=SQUARE, status=1).err


def test_a_key_that_nothing_has_is_a_warning():
    assert re.match("warning.*'kind'", render("-", "-q", "--colour-by", "kind", stdin=SQUARE).err)


def test_a_shaded_face_is_that_face_with_its_text():
    svg = Svg.of("-", "--shade", "a,b,c,colour=pink,text=F", stdin=SQUARE)
    (region,) = svg.all("region")
    assert sorted(corners(region)) == sorted(svg.centres()[v] for v in "abc") and svg.paint(
        "region", "fill"
    ) == ["#ffc0cb"]
    assert encloses(corners(region), anchor(svg, "region-label", "F"))


@pytest.mark.parametrize("seed", range(8))
def test_a_band_takes_in_no_other_vertex(seed):
    dice = random.Random(seed)
    edges = random_cactus(dice, 25)
    members = list(map(str, nx.ego_graph(nx.Graph(edges), dice.randrange(25), 2)))[:6]
    options = [
        "--layout",
        dice.choice(["balanced", "compact"]),
        "--effort",
        "20000",
        "--set",
        "vertex.fill=none",
        "--set",
        "vertex.stroke=none",
        "--set",
        "edge.colour=none",
        "--shade",
        ",".join(members) + ",colour=red",
    ]
    render("-", *options, "-o", "band.svg", stdin=node_link(edges))
    # Where the members make a face, they are only its corners, so the colour is spread a little.
    image, centres = (
        rasterise("band.svg").filter(ImageFilter.MinFilter(5)),
        Svg(Path("band.svg").read_text()).centres(),
    )
    inside = {
        v for v, (x, y) in centres.items() if image.getpixel((int(2 * x), int(2 * y)))[2] < 200
    }
    assert inside == set(members)


def test_clusters_are_regions_with_their_titles():
    svg = Svg.of("-", "--labels", stdin=ROOMS)
    assert sorted(svg.texts("region-label")) == ["Left", "Right"]
    assert [region["vertices"] for region in drawing("-", stdin=ROOMS)["regions"]] == [
        list("abc"),
        list("xyz"),
    ]


def test_the_leaves_of_a_cluster_are_neighbours():
    picture = drawing("-", stdin="graph { h -- {a b c d e f g i}; subgraph cluster_x { a; d; g } }")
    at = {node["id"]: complex(node["x"], node["y"]) for node in picture["nodes"]}
    around = "".join(
        sorted("abcdefgi", key=lambda v: math.atan2((at[v] - at["h"]).imag, (at[v] - at["h"]).real))
    )
    assert re.search("[adg]{3}", around * 2)


def test_json_lists_the_faces():
    faces = drawing(ROOT / "gallery/graphs/cube.gml", "--faces")["faces"]
    assert [len(face["vertices"]) for face in faces] == [4] * 6 and sum(
        face["outer"] for face in faces
    ) == 1


def test_loops_and_opposite_edges_show_and_the_graph_stays_simple():
    result = render("-", "--labels", "--edge-labels", "--arrows", "--stats", stdin=AUTOMATON)
    svg = Svg(result.out)
    assert (
        sorted(svg.texts("edge-label")) == ["0", "1", "2", "3", "4,5"]
        and len(svg.all("arrow")) == 6
        and sorted(svg.texts()) == list("pqr")
    )
    assert "edges: 3" in result.err and "warning" not in result.err
    assert_valid(drawing("-", "--arrows", stdin=AUTOMATON))


def test_each_of_two_opposite_lines_has_its_own_text():
    svg = Svg.of(
        "-", "--edge-labels", "--arrows", stdin="digraph { s -> a [label=9]; a -> s [label=2] }"
    )
    tips = [corners(arrow)[0] for arrow in svg.all("arrow")]
    for text, head in (("9", "a"), ("2", "s")):
        lines = sorted(
            map(corners, svg.all("edge")),
            key=lambda line: math.dist(
                anchor(svg, "edge-label", text), [sum(c) / 2 for c in zip(*line)]
            ),
        )
        tip = min(tips, key=lambda place: math.dist(place, svg.centres()[head]))
        assert min(math.dist(tip, end) for end in lines[0]) < min(
            math.dist(tip, end) for end in lines[1]
        )


def test_labels_of_ends_stand_at_their_ends():
    svg = Svg.of("-", "--edge-labels", stdin="digraph { u -> v [taillabel=1, headlabel=n] }")
    u, v = (svg.centres()[name] for name in "uv")
    tail, head = (anchor(svg, "end-label", text) for text in "1n")
    assert math.dist(tail, u) < math.dist(tail, v) and math.dist(head, v) < math.dist(head, u)


@pytest.mark.parametrize("kind", ["json", "dot"])
def test_exports_keep_the_markup(kind):
    options = ["--labels", "--edge-labels", "--arrows"]
    render("-", *options, "-o", f"first.{kind}", stdin=EVERYTHING)
    again, first = drawing(f"first.{kind}", "--layout", "keep", *options), drawing(
        "-", *options, stdin=EVERYTHING
    )
    for part in ("loops", "regions"):
        assert again[part] == first[part]
    for part, keys in (
        ("nodes", ("id", "x", "y", "fontcolor", "peripheries")),
        ("edges", ("source", "penwidth", "headlabel", "parallels")),
    ):
        kept, made = (
            sorted(json.dumps([item.get(key) for key in keys]) for item in picture[part])
            for picture in (again, first)
        )
        assert kept == made and all(any(key in item for item in first[part]) for key in keys)


def test_gml_says_what_it_does_not_keep():
    assert "without loops" in render("-", "--arrows", "-q", "-T", "gml", stdin=AUTOMATON).err


def test_all_backends_show_the_same_markup():
    render(
        "-",
        *ALL_OPTIONS,
        "--standalone",
        *itertools.chain(*(("-o", name) for name in ("a.svg", "a.pdf", "a.ipe", "paper.tex"))),
        stdin=EVERYTHING,
    )
    compile_tex("paper.tex")
    tool("ipetoipe", "-pdf", "a.ipe", "ipe.pdf")
    for name in ("a.pdf", "paper.pdf", "ipe.pdf"):
        assert all(word in shown(name) for word in ("Group", "one", "two", "head", "loop", "F"))
        colours = {colour for _, colour in rasterise(name, 300).getcolors(1 << 20)}
        assert all(
            any(math.dist(wanted, colour) < 4 for colour in colours)
            for wanted in ((255, 192, 203), (0, 0, 255), (255, 0, 0))
        )
    model = rasterise("a.svg").filter(ImageFilter.GaussianBlur(2))
    for name in ("a.pdf", "paper.pdf"):
        other = rasterise(name).resize(model.size).filter(ImageFilter.GaussianBlur(2))
        assert max(ImageStat.Stat(ImageChops.difference(model, other)).mean) < 4


def test_the_latex_package_passes_it_all_on():
    Path("g.dot").write_text(EVERYTHING)
    Path("steps.dot").write_text("graph { a -- b } graph { a -- b -- later }")
    body = r"""\intfary[labels,edge-labels,arrows,colour-by=kind,legend,
    shade={a,b,c,text=Face},highlight={c--d,colour=blue},outer={a,b},rotate=90,flip]{g.dot}
        \intfary[series,select=2,labels]{steps.dot}"""
    Path("paper.tex").write_text(
        rf"\documentclass{{article}}\usepackage{{intfary}}\begin{{document}}{body}\end{{document}}"
    )
    compile_tex("paper.tex", "pdflatex", "-shell-escape")
    assert all(word in shown() for word in ("Face", "Group", "loop", "later"))


def test_the_text_of_a_region_stays_text():
    render(
        "-",
        "--shade",
        r"a,b,c,text=50% <b> \input{x}",
        "--standalone",
        "-o",
        "paper.tex",
        "-o",
        "a.svg",
        stdin=SQUARE,
    )
    compile_tex("paper.tex")
    assert (
        Svg(Path("a.svg").read_text()).texts("region-label") == [r"50% <b> \input{x}"]
        and r"\input{x}" in shown()
    )
