"""Files are read as the programs that wrote them show them, and what is lost is a warning."""
import json

import networkx as nx
import pytest

from pictures import Svg
from support import drawing, read, render


def yed(nodes, edges):
    def item(tag, ends, inner):
        return f'<{tag} {ends}><data key="g">{inner}</data></{tag}>'

    body = [item("node", f'id="n{i}"', inner) for i, inner in enumerate(nodes)]
    body += [item("edge", f'source="n{a}" target="n{b}"', inner) for a, b, inner in edges]
    return (
        '<graphml xmlns:y="http://www.yworks.com/xml/graphml"><graph'
        f' edgedefault="directed">{"".join(body)}</graph></graphml>'
    )


def directions(source, *options):
    picture = drawing("-", *options, stdin=source)
    return [
        edge.get("dir", "forward" if picture["directed"] else "none") for edge in picture["edges"]
    ]


HEADS = [("none", "standard"), ("none", "none"), ("delta", "none"), ("standard", "standard")]


@pytest.mark.parametrize(
    "source",
    [
        yed(
            [""] * 5,
            [
                (i, i + 1, f'<y:Arrows source="{a}" target="{b}"/>')
                for i, (a, b) in enumerate(HEADS)
            ],
        ),
        'Creator "yFiles" graph [ directed 1 '
        + "".join(f"node [ id {i} ]" for i in range(5))
        + "".join(
            f"edge [ source {i} target {i + 1} graphics [ {heads} ] ]"
            for i, heads in enumerate(
                ['targetArrow "standard"', 'fill "#000000"', 'sourceArrow "delta"', 'arrow "both"']
            )
        )
        + "]",
        (
            "digraph { a -> b; b -> c [arrowhead=none]; c -> d [dir=both, arrowhead=none]; d -> e"
            " [dir=both] }"
        ),
    ],
)
def test_arrowheads_are_those_of_the_picture(source):
    assert directions(source) == ["forward", "none", "back", "both"]


def test_a_digraph_without_heads_still_has_its_root():
    assert (
        drawing("-", stdin="digraph { edge [arrowhead=none]; a -> b; a -> c }")["graph"]["layout"]
        == "tidy"
    )


def test_yed_shows_all_visible_labels():
    labels = (
        "<y:EdgeLabel>3</y:EdgeLabel><y:EdgeLabel"
        ' visible="false">old</y:EdgeLabel><y:EdgeLabel>due</y:EdgeLabel>'
    )
    picture = drawing(
        "-",
        stdin=yed(
            ["<y:NodeLabel>a</y:NodeLabel><y:NodeLabel>start</y:NodeLabel>", ""], [(0, 1, labels)]
        ),
    )
    assert picture["edges"][0]["label"] == "3\ndue" and (
        picture["nodes"][0]["label"],
        picture["nodes"][0]["xlabel"],
    ) == ("a", "start")


def test_messages_name_vertices_by_their_labels():
    source = yed(
        [f"<y:NodeLabel>{name}</y:NodeLabel>" for name in "p q r s s".split()],
        [(a, b, "") for a, b in nx.complete_graph(5).edges],
    )
    assert "p, q, r, s (id n3), s (id n4)" in render("-", stdin=source, status=1).err


@pytest.mark.parametrize(
    "label, plain",
    [
        (
            (
                "<html><head><style>p {}</style></head><body><p><b>One</b></p><p>A &amp;"
                " B</p></body></html>"
            ),
            "One\nA & B",
        ),
        ("<HTML>x<sub>1</sub><br>y<sup>2</sup>", "x₁\ny²"),
        ("<b>not markup</b>", "<b>not markup</b>"),
    ],
)
def test_html_labels_are_their_text(label, plain):
    escaped = label.replace("&", "&amp;").replace("<", "&lt;")
    assert read(f'graph [ node [ id 1 label "{label}" ] ]')[0] == {"1": plain}
    assert read(yed([f"<y:NodeLabel>{escaped}</y:NodeLabel>"], []))[0] == {"n0": plain}


def test_our_own_gml_holds_literal_text():
    assert read(render("-", "-T", "gml", stdin='{"nodes": [{"id": 1, "label": "<html>x"}]}').out)[
        0
    ] == {"1": "<html>x"}


def test_dot_shows_names_xlabels_and_empty_labels_as_graphviz_does():
    figure = Svg.of(
        "-",
        "--labels",
        stdin='graph { a -- b -- c -- d; a [xlabel=s]; b [label=""]; d [shape=point, xlabel=t] }',
    )
    assert (figure.texts("label"), figure.texts("xlabel")) == (["a", "c", "t"], ["s"])


def test_a_null_child_keeps_its_side_free():
    source = json.dumps(
        {"name": "r", "children": [None, {"name": "right", "children": [None, None]}]}
    )
    at = {node["label"]: node["x"] for node in drawing("-", stdin=source)["nodes"]}
    assert Svg.of("-", "--labels", stdin=source).texts() == ["r", "right"] and at["right"] > at["r"]


@pytest.mark.parametrize("spelled", ["pos {x} pos {y}", 'pos "({x}, {y})"', 'pos "[{x}. {y}.]"'])
def test_positions_as_networkx_writes_them(spelled):
    nodes = "".join(
        f"node [ id {i} {spelled.format(x=x, y=y)} ]" for i, (x, y) in enumerate([(1, 2), (4, 6)])
    )
    picture = drawing(
        "-", "--layout", "keep", stdin=f"graph [ {nodes} edge [ source 0 target 1 ] ]"
    )
    assert [(node["x"], node["y"]) for node in picture["nodes"]] == [(1, 2), (4, 6)]


def test_pajek():
    assert directions("*Vertices 3\n*Matrix\n0 0 0\n1 0 1\n0 1 0\n") == ["forward", "both"]
    assert directions("*Vertices 2\n*Matrix\n0 2\n2 0\n") == ["none"]
    assert read("*Vertices 3\n*Edgeslist\n-3 1 -2\n")[1] == [("3", "1"), ("3", "2")]


@pytest.mark.parametrize("option, shown", [("", "9"), ("=low", "1"), ("=capacity", "5")])
def test_a_flow_problem_shows_its_costs(option, shown):
    assert Svg.of("-", f"--edge-labels{option}", stdin="p min 2 1\na 1 2 1 5 9\n").texts(
        "edge-label"
    ) == [shown]


def plantri_cycle(n):
    return (
        b"%d " % n
        + b",".join(bytes([97 + (v - 1) % n, 97 + (v + 1) % n]) for v in range(n))
        + b"\n"
    )


@pytest.mark.parametrize("sizes", [[31], [99], [5, 40, 98]])
def test_plantri_goes_on_beyond_ascii(sizes):
    lines = render(
        "-", "--layout", "cone", "-T", "json", stdin=b"".join(map(plantri_cycle, sizes))
    ).out.splitlines()
    assert [len(json.loads(line)["edges"]) for line in lines] == sizes


@pytest.mark.parametrize(
    "source",
    [
        "\\tikz \\graph { a -- b };",
        "% mine\n\\begin{tikzpicture}\n\\draw (a) -- (b);\n\\end{tikzpicture}",
        "\\Vertex{a}\n\\Vertex{b}\n",
    ],
)
def test_tikz_is_refused_by_name(source):
    message = render("-", stdin=source, status=1).err
    assert "this is TikZ" in message and "snap" in message


def test_a_named_format_is_believed():
    counted = "5 3\n1 2\n2 3\n4 5\n"
    render("-", stdin=counted, status=1)
    assert len(read(counted, "--from", "edgelist")[1]) == 4
    for titled in ("Ferries,,\n,,\n,p,q\np,0,1\nq,1,0\n", "All our ferries\n,p,q\np,0,1\nq,1,0\n"):
        assert read(titled, "--from", "matrix")[1] == [("p", "q")]


@pytest.mark.parametrize(
    "source, named",
    [
        ("graph { a -- a -- b }", ["loop"]),
        ("graph { a -- b [label=x]; a -- b [label=y] }", ["merged"]),
        (
            (
                'graph { a [shape=star, image="a.png"]; b [fontsize=30, color=nosuch]; a -- b'
                " [dir=forward, arrowhead=crow] }"
            ),
            ["shape=star", "image=a.png", "fontsize", "color=nosuch", "arrowhead=crow"],
        ),
    ],
)
def test_quiet_does_not_hide_what_changes_the_meaning(source, named):
    (warning,) = render("-", "-q", stdin=source).err.splitlines()
    assert warning.startswith("warning:") and all(word in warning for word in named)


def test_what_changes_nothing_is_no_warning():
    assert not render(
        "-", "-q", stdin="graph { node [fontname=Arial, width=2]; a -- b; b -- a }"
    ).err


def test_a_no_break_space_ends_a_keyword_of_dot():
    labels, edges = read("strict digraph G { subgraph cluster_a { a -> b } }".replace(" ", "\xa0"))
    assert list(labels) == ["a", "b"] and edges == [("a", "b")]
