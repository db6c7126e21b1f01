"""Text on edges, second labels, hidden things, and highlights of edges and paths."""
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import pytest

from pictures import Svg, compile_tex, shown
from support import drawing, render, tool
from test_labels import overlapping_pixels

DECISION = 'digraph { r -> a [label="yes & 50%"]; r -> b [label=no, weight=3] }'
GRAPHML = """<graphml><key id="k" for="edge" attr.name="{}"/><graph><node id="a"/><node id="b"/>
<edge source="a" target="b"><data key="k">17</data></edge></graph></graphml>"""
WRITERS = {
    "gml": "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 {} 17 ] ]",
    "dot": "graph {{ a -- b [{}=17] }}",
    "graphml": GRAPHML,
    "json": (
        '{{"nodes": [{{"id": 0}}, {{"id": 1}}], "edges": [{{"source": 0, "target": 1, "{}": 17}}]}}'
    ),
    "csv": "source,target,{}\na,b,17\n",
    "networkx": "a b {{'{}': 17}}\n",
}


def edge_texts(text, *options):
    return Svg.of("-", *options, stdin=text).texts("edge-label")


@pytest.mark.parametrize("kind", WRITERS)
def test_every_reader_has_labels_weights_and_any_attribute(kind):
    for key, option in (
        ("label", "--edge-labels"),
        ("weight", "--edge-labels"),
        ("speed", "--edge-labels=speed"),
    ):
        assert edge_texts(WRITERS[kind].format(key), option) == ["17"]
    assert edge_texts(WRITERS[kind].format("label")) == []
    assert (
        "no edge has a label"
        in render("-", "--edge-labels", stdin=WRITERS[kind].format("speed")).err
    )


@pytest.mark.parametrize(
    "key, expected",
    [
        ("length", ["0.5", "1", "2", "3"]),
        ("support", ["0.93", "87"]),
        ("posterior", ["0.93"]),
        ("S", ["human"]),
    ],
)
def test_newick_has_lengths_support_and_tags(key, expected):
    assert (
        sorted(
            edge_texts(
                "((a:1[&&NHX:S=human],b:2):0.5[87],c[&posterior=0.93]:3);", f"--edge-labels={key}"
            )
        )
        == expected
    )


def test_a_vertex_without_the_chosen_attribute_has_no_text():
    assert sorted(Svg.of("-", "--labels=length", stdin="((a:1,b:9):5,c:2);").texts()) == [
        "1",
        "2",
        "5",
        "9",
    ]


def test_every_backend_shows_them_beside_the_lengths():
    render(
        "-",
        "--labels",
        "--edge-labels",
        "--lengths",
        "--standalone",
        "-o",
        "a.svg",
        "-o",
        "a.pdf",
        "-o",
        "paper.tex",
        stdin=DECISION,
    )
    svg = Path("a.svg").read_text()
    assert (
        Svg(svg).texts("edge-label") == ["yes & 50%", "no"]
        and len(Svg(svg).all("length")) == 2
        and overlapping_pixels(svg) == 0
    )
    compile_tex("paper.tex")
    assert "yes & 50%" in shown("a.pdf") and "yes & 50%" in shown()


@pytest.mark.parametrize("kind", ["json", "gml", "dot"])
def test_exports_keep_them(kind):
    edges = drawing("-", stdin=render("-", "-T", kind, stdin=DECISION).out)["edges"]
    assert [(edge["label"], edge.get("weight")) for edge in edges] == [
        ("yes & 50%", None),
        ("no", 3),
    ]


def test_other_programs_read_them_back():
    graph = nx.parse_gml(render("-", "-T", "gml", stdin=DECISION).out)
    assert graph.edges["r", "b"]["weight"] == 3 and graph.edges["r", "b"]["label"] == "no"
    picture = ElementTree.fromstring(
        tool("dot", "-Tsvg", stdin=render("-", "-T", "dot", stdin=DECISION).out)
    )
    assert {"no", "yes & 50%"} <= {
        text.text for text in picture.iter("{http://www.w3.org/2000/svg}text")
    }


def test_hidden_things_keep_their_place_and_are_not_painted():
    text = "digraph { r -> a; r -> x [style=invis]; x [style=invis] }"
    figure = Svg.of("-", "--labels", "--lengths", stdin=text)
    assert (
        figure.texts() == ["r", "a"] and len(figure.all("edge")) == len(figure.all("length")) == 1
    )
    assert figure.centres()["a"][0] < figure.centres()["r"][0] - 1 and "x" not in figure.centres()
    assert len(Svg.of("-", stdin=render("-", "-T", "json", stdin=text).out).all("vertex")) == 2


@pytest.mark.parametrize(
    "text, end",
    [
        ("digraph { a -> b [dir=back] }", "a"),
        ("graph { a -- b [dir=forward] }", "b"),
        ("digraph { a -> b }", "b"),
    ],
)
def test_dir_says_where_the_head_is(text, end):
    figure = Svg.of("-", "--arrows", stdin=text)
    (head,) = figure.all("arrow")
    x, y = map(
        float,
        (head.get("points") or head.get("d"))
        .replace("M", " ")
        .replace("L", " ")
        .replace(",", " ")
        .split()[:2],
    )
    assert (
        min(figure.centres().items(), key=lambda item: abs(complex(*item[1]) - complex(x, y)))[0]
        == end
    )


def test_html_scripts_and_second_labels():
    assert Svg.of(
        "-", "--labels", stdin="graph { a [label=<10<SUP>3</SUP>>]; b [label=<x<SUB>1</SUB>>] }"
    ).texts() == ["10³", "x₁"]
    text = r'graph { a [label=p, xlabel=ext]; b [texlbl="$\beta$"]; a -- b }'
    assert Svg.of("-", "--labels", stdin=text).texts("xlabel") == ["ext"]
    assert Svg.of("-", "--tex-labels", stdin=text).texts() == ["p", "β"]


@pytest.mark.parametrize(
    "items, edges", [("a--b", 1), ("a--b--c", 2), ("a..e", 3), ("cycles", 5), ("a--b,d--e", 2)]
)
def test_highlights_of_edges_and_paths(items, edges):
    figure = Svg.of(
        "-",
        "--highlight",
        items,
        "--effort",
        "10000",
        stdin="graph { a -- b -- c -- d -- e; b -- d; c -- f -- d }",
    )
    assert sum(edge.get("stroke") == "#d55e00" for edge in figure.all("edge")) == edges


def test_a_highlight_of_a_missing_edge_is_refused():
    assert (
        "edge from a to c, since there is none"
        in render("-", "--highlight", "a--c", stdin="graph { a -- b -- c }", status=1).err
    )


def test_very_many_edge_labels_on_more_edges_than_vertices():
    triangles = "".join(
        f"{v},{v + 1},a\n{v + 1},{v + 2},b\n{v},{v + 2},c\n" for v in range(0, 14000, 2)
    )
    assert (
        render(
            "-", "--edge-labels", "--effort", "0", stdin="source,target,label\n" + triangles
        ).out.count('class="edge-label"')
        == 21000
    )
