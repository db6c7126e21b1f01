"""Ipe files, written and read. Ipe accepts undefined symbols in silence, so pictures are
compared."""
import os
from pathlib import Path
from xml.etree import ElementTree

import pytest
from PIL import ImageChops, ImageFilter, ImageOps

from geometry import assert_valid
from pictures import Svg, rasterise, shown
from support import ENVIRONMENT, ROOT, drawing, drawings, node_link, render, tool

SKETCH = ROOT / "gallery/graphs/sketch.ipe"


def ipe_tool(*arguments):
    os.makedirs("latex", exist_ok=True)
    return tool(
        *arguments,
        env={**ENVIRONMENT, "IPELATEXDIR": str(Path("latex").resolve()), "HOME": str(Path.cwd())},
    )


def ink(name):
    dark = ImageOps.invert(rasterise(name).convert("L")).point(lambda value: 255 * (value > 100))
    return dark.crop(dark.getbbox())


def page(*objects):
    return f'<?xml version="1.0"?>\n<ipe version="70218"><page>{"".join(objects)}</page></ipe>'


def mark(x, y):
    return f'<use name="mark/disk(sx)" pos="{x} {y}" size="normal" stroke="black"/>'


def edges_by_label(picture):
    label = {node["id"]: node["label"] for node in picture["nodes"]}
    return sorted(
        sorted((label[edge["source"]], label[edge["target"]])) for edge in picture["edges"]
    )


@pytest.mark.parametrize(
    "options",
    [
        ["--labels", "--edge-labels", "--arrows", "--lengths"],
        ["--set", "vertex.shape=square", "--highlight", "rain--far"],
        ["--set", "vertex.shape=diamond", "--set", "edge.dash=dashed", "--style", "slides"],
        ["--set", "vertex.shape=triangle", "--style", "mono"],
    ],
)
def test_ipe_shows_what_the_pdf_shows(options):
    render(ROOT / "gallery/graphs/decision.dot", *options, "-o", "a.ipe", "-o", "a.pdf")
    ipe_tool("iperender", "-pdf", "a.ipe", "ipe.pdf")
    ours, theirs = ink("a.pdf"), ink("ipe.pdf")
    assert all(abs(a - b) <= 4 for a, b in zip(ours.size, theirs.size))
    theirs = theirs.resize(ours.size)
    for first, second in ((ours, theirs), (theirs, ours)):
        stray = ImageChops.subtract(first, second.filter(ImageFilter.MaxFilter(5)))
        assert stray.histogram()[255] < 0.03 * first.histogram()[255]


def test_layers_marks_and_style_sheet():
    document = ElementTree.fromstring(
        render("--generate", "cycle:5", "--grid", "--labels", "-T", "ipe").out
    )
    assert [layer.get("name") for layer in document.iter("layer")] == [
        "grid",
        "edges",
        "vertices",
        "labels",
    ]
    used = [use.get("name") for use in document.find("page").iter("use")]
    assert len(used) == 5 and set(used) <= {
        symbol.get("name") for symbol in document.iter("symbol")
    }


def test_text_stays_text():
    labels = ["50% a_b", "x#1 {", "\\input{x}", "</text>", "Žižkov", "&amp; ]]>"]
    render("-", "--labels", "-o", "a.ipe", stdin=node_link([(v, v + 1) for v in range(5)], labels))
    ipe_tool("ipetoipe", "-pdf", "a.ipe", "a.pdf")
    assert all(
        part in shown("a.pdf")
        for part in ["50% a", "x#1 {", "\\input{x}", "</text>", "Žižkov", "&amp; ]]>"]
    )


def test_the_whole_workflow():
    render(SKETCH, "--layout", "snap", "--lengths", "--grid", "-o", "exact.ipe")
    ipe_tool("ipetoipe", "-xml", "exact.ipe", "saved.ipe")
    first = drawing(SKETCH, "--layout", "snap")
    assert_valid(first)
    assert ["$u$", "$v_4$"] in edges_by_label(first) and len(first["edges"]) == 8
    for name in ("exact.ipe", "saved.ipe"):
        assert not render(name, "--layout", "snap").err and edges_by_label(
            drawing(name, "--layout", "snap")
        ) == edges_by_label(first)


def test_its_labels_show_unless_declined():
    assert len(Svg.of(SKETCH).all("label")) == 6 and not Svg.of(SKETCH, "--labels=false").all(
        "label"
    )


def test_groups_matrices_and_marks_along_a_segment():
    text = page(
        f'<group matrix="1 0 0 1 100 0">{mark(0, 0)}{mark(50, 0)}</group>',
        mark(200, 0),
        '<path stroke="black">100 0 m 200 0 l</path>',
    )
    assert [(edge["source"], edge["target"]) for edge in drawing("-", stdin=text)["edges"]] == [
        ("0", "1"),
        ("1", "2"),
    ]


def test_it_says_what_was_left_out():
    text = page(
        mark(0, 0),
        mark(60, 0),
        '<path stroke="black">0 0 m 60 0 l 90 90 l</path>',
        '<path stroke="black">0 0 m 20 30 40 30 60 0 c</path>',
        '<text pos="300 300" type="label">far away</text>',
    )
    result = render("-", stdin=text)
    assert "left out" in result.err and all(
        f"1 {thing}" in result.err for thing in ("line", "text")
    )


def test_each_page_is_a_graph():
    text = render("-", "-T", "ipe", stdin="Bw\nCF\n").out
    assert [len(picture["nodes"]) for picture in drawings("-", stdin=text)] == [3, 4]


@pytest.mark.parametrize(
    "text, cause",
    [(page('<path stroke="black">0 0 m 9 9 l</path>'), "mark"), (page(mark(0, 0))[:-9], "XML")],
)
def test_bad_files_are_refused(text, cause):
    assert cause in render("-", stdin=text, status=1).err
