"""Ipe files are read as Ipe shows them. Where places matter, `iperender` is the judge."""
import math
import random
from pathlib import Path

import pytest
from PIL import Image

from geometry import assert_valid, outer_vertices
from pictures import Svg, shown
from support import drawing, long_case, random_cactus, render
from test_ipe import edges_by_label, ipe_tool

SHEET = """<ipestyle name="own"><layout paper="300 300" origin="0 0" frame="300 300" crop="no"/>
<symbol name="mark/disk(sx)" transformations="translations">
    <path fill="sym-stroke">0.6 0 0 0.6 0 0 e</path></symbol>
<symbol name="state(s)" transformations="translations">
    <path stroke="sym-stroke" fill="white">7 0 0 7 0 0 e</path></symbol>
<color name="green" value="0 1 0"/><color name="sea" value="0 0.2 0.4"/>
    <pen name="fat" value="1.2"/>
<dashstyle name="fine" value="[0.5 2] 0"/><opacity name="none" value="0"/></ipestyle>"""
SQUARE = [(50, 50), (150, 50), (150, 150), (50, 150)]


def document(*objects, head=""):
    return (
        '<?xml version="1.0"?>\n<ipe'
        f' version="70218">{head}{SHEET}<page>{"".join(objects)}</page></ipe>'
    )


def mark(x, y, more=""):
    return f'<use name="mark/disk(sx)" pos="{x} {y}" size="normal" {more}/>'


def path(operators, more='stroke="black"'):
    return f"<path {more}>{operators}</path>"


def circle(x, y, radius=8, more='stroke="black" fill="white"'):
    return path(f"{radius} 0 0 {radius} {x} {y} e", more)


def text(x, y, words, more=""):
    return f'<text pos="{x} {y}" type="label" halign="center" valign="center" {more}>{words}</text>'


def corners():
    return "".join(mark(x, y) for x, y in SQUARE)


def pairs(source, *options):
    result = render("-", "--effort", 0, *options, "-T", "json", stdin=source)
    picture = drawing("-", "--effort", 0, *options, stdin=source)
    return (
        sorted(
            tuple(sorted((int(edge["source"]), int(edge["target"])))) for edge in picture["edges"]
        ),
        result.err,
    )


def ipe_image(source, *options):
    Path("own.ipe").write_text(source)
    ipe_tool("iperender", "-png", "-resolution", 144, "-nocrop", *options, "own.ipe", "own.png")
    return Image.open("own.png").convert("L")


def ipe_inks(image, x, y):
    return (
        image.crop(
            (round(2 * x) - 2, round(600 - 2 * y) - 2, round(2 * x) + 2, round(600 - 2 * y) + 2)
        ).getextrema()[0]
        < 200
    )


@pytest.mark.parametrize("seed", range(12))
def test_matrices_groups_and_views_move_a_line_as_in_ipe(seed):
    """The line is drawn from the centre, through quarter turns that Ipe may or may not apply."""
    dice = random.Random(seed)

    def twist():
        turn = dice.choice(["1 0 0 1", "0 1 -1 0", "-1 0 0 -1", "0 -1 1 0", "0 1 1 0"])
        return (
            f'matrix="{turn} 0 0"'
            f' transformations="{dice.choice(["affine", "rigid", "translations"])}"'
        )

    tips = [(230, 150), (150, 230), (70, 150), (150, 70)]
    layers = (
        '<layer name="a"/><layer name="A"/><layer name="b"/><view layers="a" active="a"/><view'
        ' layers="a b" active="a" name="late"><transform layer="b" matrix="0 1 -1 0 150'
        ' 150"/></view>'
    )
    source = document(
        layers,
        mark(150, 150, 'layer="a"'),
        *(mark(*tip) for tip in tips),
        path("70 150 m 150 70 l", 'layer="A" stroke="black"'),
        f'<group layer="b" {twist()}>',
        path("0 0 m 80 0 l", f'stroke="black" {twist()}'),
        "</group>",
    )
    image = ipe_image(source, "-view", 2)
    inked = [
        (0, 1 + i) for i, (x, y) in enumerate(tips) if ipe_inks(image, (x + 150) / 2, (y + 150) / 2)
    ]
    assert (
        len(inked) == 1
        and pairs(source, "--view", 2)[0] == inked == pairs(source, "--view", "late")[0]
    )
    assert pairs(source)[0] == [] and "--view" in pairs(source)[1]
    assert "no view '3'" in render("-", "--view", 3, stdin=source, status=1).err


@pytest.mark.parametrize(
    "curve, on_it",
    [
        ("100 150 150 50 c", (100, 100)),
        ("50 130 150 130 150 50 c", (100, 110)),
        ("50 130 100 170 150 130 150 50 c", (100, 150)),
        ("50 0 0 -50 100 50 150 50 a", (100, 100)),
        ("50 0 0 50 100 50 150 50 a", (100, 0)),
        ("100 120 150 50 0.5 C", (100, 120)),
        ("100 120 150 50 L", (100, 120)),
    ],
)
def test_a_curve_is_an_edge_and_stops_at_the_marks_that_ipe_draws_it_through(curve, on_it):
    ends = mark(50, 50) + mark(150, 50) + path(f"50 50 m {curve}")
    assert ipe_inks(ipe_image(document(ends)), on_it[0], max(1, on_it[1]))
    assert pairs(document(ends)) == ([(0, 1)], "")
    assert pairs(document(ends, mark(*on_it)))[0] == [(0, 2), (1, 2)]


def test_a_circle_through_marks_is_a_cycle():
    marks = [mark(150 + 60 * math.cos(i), 150 + 60 * math.sin(i)) for i in range(5)]
    assert pairs(document(circle(150, 150, 60, 'stroke="black"'), *marks)) == (
        [(0, 1), (0, 4), (1, 2), (2, 3), (3, 4)],
        "",
    )


@pytest.mark.parametrize(
    "around",
    [
        path("150 50 m 200 50 l 200 200 l 50 200 l 50 150 l"),
        path("150 50 m 250 150 150 250 50 150 c"),
        path("150 50 m 220 220 l") + path("50 150 m 220 220 l"),
    ],
)
def test_bent_edges_that_would_cross_keep_the_outer_face(around):
    source = document(
        corners(), path("50 50 m 150 50 l 150 150 l 50 150 l h"), path("50 50 m 150 150 l"), around
    )
    picture = drawing("-", stdin=source)
    assert_valid(picture)
    assert len(picture["edges"]) == 6 and outer_vertices(picture) == {"0", "1", "3"}


def test_shapes_are_vertices_and_invisible_things_are_not():
    source = document(
        circle(50, 50),
        text(50, 50, "a"),
        path("140 42 m 160 42 l 160 58 l 140 58 l h"),
        text(150, 50, "b"),
        '<use name="state(s)" pos="100 120" stroke="sea"/>',
        text(100, 120, "c"),
        circle(100, 120, 9.5, 'stroke="black"'),
        path("58 50 m 140 50 l"),
        path("50 50 m 100 120 l"),
        mark(58, 50, 'stroke="white"'),
        mark(20, 20, 'stroke="white"'),
        path("150 50 m 100 120 l", 'stroke="white"'),
        path("150 50 m 100 120 l", 'stroke="black" opacity="none"'),
    )
    picture = drawing("-", stdin=source)
    assert edges_by_label(picture) == [["a", "b"], ["a", "c"]] and not render("-", stdin=source).err
    assert [(node.get("shape"), node.get("stroke")) for node in picture["nodes"]] == [
        (None, None),
        ("rectangle", None),
        (None, "#003366"),
    ]


def test_a_frame_and_a_legend_are_no_vertices():
    source = document(
        mark(50, 50),
        mark(90, 50),
        path("50 50 m 90 50 l"),
        path("30 30 m 110 30 l 110 70 l 30 70 l h"),
        circle(200, 200, 20),
    )
    assert pairs(source) == (
        [(0, 1)],
        "warning: <stdin>: left out 2 shapes that seemed to be no vertex\n",
    )


def test_lines_may_run_from_text_to_text():
    source = document(
        text(100, 100, "S"),
        text(70, 60, "NP"),
        text(130, 60, "VP"),
        path("100 94 m 70 67 l"),
        path("100 94 m 130 67 l"),
    )
    assert edges_by_label(drawing("-", stdin=source)) == [["NP", "S"], ["S", "VP"]]


def test_what_ipe_forgives():
    source = document(
        corners(),
        path("50 50 m 150 50 l 150 50 l", 'stroke="white" stroke="black"'),
        text(50, 160, "R \\& D"),
    )
    assert ipe_inks(ipe_image(source), 100, 50) and pairs(source) == ([(0, 1)], "")


def test_colours_and_dashes_are_those_of_the_sheet_and_the_view():
    view = (
        '<layer name="a"/><view layers="a" active="a"><map kind="color" from="old"'
        ' to="sea"/></view>'
    )
    picture = drawing(
        "-",
        stdin=document(
            view,
            mark(0, 0, 'stroke="green"'),
            mark(50, 0),
            path("0 0 m 50 0 l", 'stroke="old" dash="fine"'),
        ),
    )
    assert picture["nodes"][0]["fill"] == "#00ff00" and (
        picture["edges"][0]["stroke"],
        picture["edges"][0]["dash"],
    ) == ("#003366", "dotted")


def test_arrowheads_show_and_read_back():
    source = document(
        corners(),
        path("50 50 m 150 50 l 150 150 l", 'stroke="black" arrow="normal/normal"'),
        path("150 150 m 50 150 l", 'stroke="black" arrow="normal/normal" rarrow="normal/normal"'),
        text(50, 42, "a long name"),
    )
    assert len(Svg.of("-", stdin=source).all("arrow")) == 3 and not Svg.of(
        "-", "--arrows=false", stdin=source
    ).all("arrow")
    again = render("-", "-T", "ipe", stdin=source).out
    for each in (source, again):
        assert [edge.get("dir", "forward") for edge in drawing("-", stdin=each)["edges"]] == [
            "none",
            "forward",
            "both",
        ]


def test_the_preamble_is_kept_and_does_not_grow():
    source = document(
        mark(0, 0),
        mark(50, 0),
        path("0 0 m 50 0 l"),
        text(0, 8, "\\own"),
        head="<preamble>\\newcommand\\own{Mine}</preamble>",
    )
    first = render("-", "-T", "ipe", stdin=source)
    Path("a.ipe").write_text(render("-", "-T", "ipe", stdin=first.out).out)
    ipe_tool("ipetoipe", "-pdf", "a.ipe", "a.pdf")
    assert (
        not first.err
        and "Mine" in shown("a.pdf")
        and Path("a.ipe").read_text().count("Latin Modern") == 1
    )


def test_a_symbol_that_holds_itself_is_refused():
    source = document(
        '<use name="again"/>',
        head=(
            '<ipestyle><symbol name="again"><group><use name="again"/><use'
            ' name="again"/></group></symbol></ipestyle>'
        ),
    )
    assert "too many objects" in render("-", stdin=source, status=1).err


def test_each_of_many_labels_finds_its_mark():
    places = [(30 * x, 40 * y) for x in range(50) for y in range(40)]
    source = document(
        *(
            mark(x, y)
            + text(x + 8, y + 7, f"{x}/{y}")
            + path(f"{x} {y} m {x} {y + 40} l") * (y < 1560)
            for x, y in places
        )
    )
    picture = drawing("-", "--layout", "keep", stdin=source)
    assert len(picture["edges"]) == 1950 and all(
        node["label"] == f"{node['x']}/{node['y']}" for node in picture["nodes"]
    )


def test_a_clip_hides_what_lies_outside_it():
    inside = corners() + path("50 50 m 150 50 l") + path("50 150 m 250 150 l")
    outside = mark(250, 150) + mark(250, 50) + path("250 50 m 250 150 l") + text(250, 170, "x")
    group = f'<group clip="0 0 m 150 0 l 150 200 l 0 200 l h">{inside}{outside}</group>'
    source = document(group.replace("<group", '<group matrix="1 0 0 1 10 5"'))
    run = render("-", "-T", "json", stdin=source)
    picture = drawing("-", stdin=source)
    assert (len(picture["nodes"]), len(picture["edges"])) == (4, 2)
    assert "4 objects outside a clipping path" in run.err


def test_a_cross_stays_a_cross():
    source = document(
        mark(50, 50), mark(150, 50).replace("disk", "cross"), path("50 50 m 150 50 l")
    )
    assert [node.get("shape") for node in drawing("-", stdin=source)["nodes"]] == [None, "cross"]
    render("-", "-o", "a.ipe", stdin=source)
    assert [node.get("shape") for node in drawing("a.ipe")["nodes"]] == [None, "cross"]


@pytest.mark.parametrize("seed", [0, *map(long_case, range(1, 6))])
def test_crowded_labels_of_our_own_read_back_at_their_vertices(seed):
    edges = random_cactus(random.Random(seed), 24)
    source = "".join(f"n{a} n{b}\n" for a, b in edges)
    render("-", "--effort=30000", "--labels", "--width=3cm", "-o", "a.ipe", stdin=source)
    picture = drawing("a.ipe", "--layout=compact")
    label = {node["id"]: node["label"] for node in picture["nodes"]}
    assert {frozenset((label[e["source"]], label[e["target"]])) for e in picture["edges"]} == {
        frozenset((f"n{a}", f"n{b}")) for a, b in edges
    }


def test_a_far_stray_leaves_the_others_their_edges():
    marks = (mark(20 * (i % 40), 20 * (i // 40)) for i in range(1600))
    lines = (path(f"0 {20 * row} m 20 {20 * row} l") for row in range(40))
    picture = drawing("-", "--layout=compact", stdin=document(*marks, *lines, mark(9e6, 9e6)))
    assert (len(picture["nodes"]), len(picture["edges"])) == (1601, 40)
