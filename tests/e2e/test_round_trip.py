"""Coordinates out, and in again."""
import json
from pathlib import Path

import networkx as nx
import pytest

from geometry import points
from support import SAMPLES, drawing, node_link, render, tool

ODD = [
    "a b",
    'q"uote',
    "back\\",
    "\\N",
    "%1",
    "",
    " ",
    "two\nlines\n",
    "&amp;",
    "&#0;",
    "Žižkov 中",
    "node",
    "007",
    "<b>",
    "\x01",
    'x\\"y',
]


def odd_graph():
    nodes = [{"id": name, "label": ODD[i // 2 * 2 + i % 4 // 3]} for i, name in enumerate(ODD)]
    return json.dumps(
        {"nodes": nodes, "edges": [[ODD[i // 2], ODD[i + 1]] for i in range(len(ODD) - 1)]}
    )


@pytest.mark.parametrize("kind", ["json", "gml", "dot"])
@pytest.mark.parametrize(
    "source",
    [
        [SAMPLES / "quirks.gml"],
        [SAMPLES / "quirks.dot"],
        [SAMPLES / "quirks.nwk"],
        ["odd.json"],
        ["labels.json"],
        ["--generate", "triangles:3001", "--layout", "cone"],
    ],
    ids=lambda words: Path(words[0]).name,
)
def test_round_trip(source, kind):
    Path("odd.json").write_text(odd_graph())
    Path("labels.json").write_text(node_link([(0, 1)], ODD))
    original = drawing(*source, "--effort", "0")
    render(*source, "--effort", "0", "-o", f"out.{kind}")
    original["graph"]["layout"] = "keep"
    if kind == "gml":
        original.pop("regions", None)
        original.pop("loops", None)
        for edge in original["edges"]:
            edge.pop("parallels", None)
    assert drawing(f"out.{kind}", "--layout", "keep") == original


@pytest.mark.parametrize("kind", ["json", "gml", "dot"])
def test_exports_of_format_version_1_open(kind):
    expected = json.loads((SAMPLES / "version-1/drawing.json").read_text())
    kept = drawing(SAMPLES / f"version-1/drawing.{kind}", "--layout", "keep")
    for part in ("nodes", "edges"):
        assert all(
            old.items() <= new.items() for old, new in zip(expected[part], kept[part], strict=True)
        )


def test_networkx_reads_our_gml_and_json():
    render("-", "-o", "out.gml", "-o", "out.json", stdin=odd_graph())
    picture, graph = json.loads(Path("out.json").read_text()), nx.read_gml("out.gml")
    assert {
        v: (data["graphics"]["x"], data["graphics"]["y"]) for v, data in graph.nodes(data=True) if v
    } == {v: at for v, at in points(picture).items() if v}
    assert sorted(length for _, _, length in graph.edges(data="length")) == sorted(
        edge["length"] for edge in picture["edges"]
    )
    assert nx.is_tree(nx.node_link_graph({**picture, "links": picture["edges"]}))


TRICKY = [
    "C:\\new\\table",
    "\\N \\G \\l",
    "a\\\\b",
    "end\\",
    'q"\\"',
    "&amp; &#92;n &",
    "two\nlines",
    "<b>",
    "{a|b}",
    "Žižkov",
    "%1",
]


@pytest.mark.parametrize("has_labels", [True, False], ids=["labels", "ids"])
def test_graphviz_shows_the_text_of_our_dot(has_labels):
    nodes = [
        {"id": i, "label": text} if has_labels else {"id": text} for i, text in enumerate(TRICKY)
    ]
    exported = render("-", "-T", "dot", stdin=json.dumps({"nodes": nodes, "edges": []})).out
    read_back = json.loads(
        tool("dot", "-Tjson", stdin=exported.replace("shape=point", "shape=plain"))
    )["objects"]
    assert [
        "\n".join(step["text"] for step in node["_ldraw_"] if step["op"] == "T")
        for node in read_back
    ] == TRICKY
    assert has_labels or [node["name"] for node in read_back[:3]] == TRICKY[:3]


def test_networkx_reads_the_text_of_our_gml_and_json():
    render("-", "-o", "out.gml", "-o", "out.json", stdin=node_link([(0, 1)], TRICKY))
    picture = json.loads(Path("out.json").read_text())
    assert list(nx.read_gml("out.gml")) == TRICKY
    assert [
        label
        for _, label in nx.node_link_graph({**picture, "links": picture["edges"]}).nodes(
            data="label"
        )
    ] == TRICKY


def test_neato_keeps_our_positions():
    render("--generate", "cactus:25", "--effort", "0", "-o", "out.dot", "-o", "out.json")
    placed = json.loads(tool("neato", "-n", "-Tjson", "out.dot"))["objects"]
    assert {node["name"]: tuple(map(float, node["pos"].split(","))) for node in placed} == points(
        json.loads(Path("out.json").read_text())
    )


def positioned(edges, **places):
    return "graph { " + "".join(f'{v} [pos="{at}"]; ' for v, at in places.items()) + edges + " }"


def test_keep_draws_any_graph_where_it_is():
    text = positioned("a -- b -- c -- d -- a -- c", a="-4,10", b="0.0,1e1!", c="0,13", d="-4.00,13")
    assert points(drawing("-", "--layout", "keep", stdin=text)) == {
        "a": (-4, 10),
        "b": (0, 10),
        "c": (0, 13),
        "d": (-4, 13),
    }
    result = render("-", "--check", stdin=text)
    assert "valid" in result.err and not result.out


@pytest.mark.parametrize(
    "text, words",
    [
        (
            positioned("a -- b; c -- d", a="0,0", b="4,3", c="0,3", d="4,0"),
            "a (0,0) -- b (4,3) crosses the edge c (0,3) -- d (4,0)",
        ),
        (
            positioned("a -- b; a -- c", a="0,0", b="1,0", c="2,0"),
            "a (0,0) -- b (1,0) overlaps the edge a (0,0) -- c (2,0)",
        ),
        (positioned("a -- b", a="0,0", b="2,0", c="1,0"), "vertex c (1,0) lies on the edge a"),
        (positioned("", a="1,1", b="1,1"), "a (1,1) shares its point with the vertex b"),
        (
            positioned("a -- b -- c", a="0,0", b="1,1", c="2,3"),
            "no integer length; the edge b (1,1) -- c (2,3) has no",
        ),
        (positioned("", a="0,0.5"), "y coordinate of the vertex a is not an integer"),
        (positioned("", a="9007199254740993.5,0"), "not an integer"),
        (positioned("", a="99999999999999999999,0"), "limit"),
        (positioned("a -- b", a="0,0"), "vertex b has no x coordinate"),
    ],
)
def test_faults_are_named(text, words):
    for mode in (["--check"], ["--layout", "keep"]):
        result = render("-", *mode, stdin=text, status=1)
        assert words in result.err and not result.out


PLACED = {
    "json": '{"nodes": [{"id": "a", "x": %s, "y": 0}], "edges": []}',
    "pos": '{"nodes": [{"id": "a", "pos": [%s, 0]}], "edges": []}',
    "wrapped": '{"nodes": [{"data": {"id": "a", "x": %s, "y": 0}}], "edges": []}',
    "escaped": '{"nodes": [{"id": "a", "\\u0078": %s, "y": 0}], "edges": []}',
    "nested": '{"x": 0, "y": 0, "children": [{"x": 0, "y": 1}, {"id": "a", "x": %s, "y": 0}]}',
    "gml": 'graph [ node [ id "a" graphics [ x %s y 0 ] ] ]',
    "dot": 'graph { a [pos="%s,0"] }',
}


@pytest.mark.parametrize("kind", PLACED)
def test_coordinates_keep_all_their_digits(kind):
    for text, value in {
        "9007199254740993.0": 2**53 + 1,
        "-1234567890123456789": -1234567890123456789,
        "1.000000000000000001e18": 10**18 + 1,
        "250e-1": 25,
    }.items():
        assert points(drawing("-", "--layout", "keep", stdin=PLACED[kind] % text))["a"] == (
            value,
            0,
        )
    for text in (
        "2.9999999999999996",
        "3.00000000000000000001",
        "2.99999999999999999999e0",
        "1e-400",
    ):
        assert "not an integer" in render("-", "--check", stdin=PLACED[kind] % text, status=1).err
