"""--all shows what the file means, and nothing is lost in silence without it."""
import json
import re
from pathlib import Path
from xml.sax.saxutils import escape

import pytest
from pytest import approx

from pictures import Svg, compile_tex, document, rasterise, shown
from support import drawing, drawings, read, render

FLOW = """digraph { label="A flow"; node [shape=box]; read -> valid; valid [shape=diamond];
    valid -> store [label=yes]; valid -> dot [label=no]; store -> store;
    dot [shape=point, label=end] }"""
RICH = r"""digraph { label="All"; a [shape=box, style="rounded,filled", fillcolor="#0000ff80"];
    b [shape=ellipse, color=red, width=2]; c [shape=doublecircle, label=<<i>q</i> &amp; <o>A</o>>];
    d [shape=plaintext, fontname="Times-Bold"]; f [shape=record, label="{a|{b|c}}|<p>d\|e"];
    g [shape=square, fillcolor=none]; e [label="a dot"];
    a -> b [label=<<s>to</s> b>, arrowhead=tee]; b -> c -> a; c -> d [dir=both, arrowtail=odot];
    d -> e -> f; a -> g }"""


def everything(text, *options):
    result = render("-", "--all", *options, stdin=text)
    assert not result.err and not result.hints
    return Svg(result.out)


def outline(picture, name):
    (vertex,) = (vertex for vertex in picture.all("vertex") if vertex.get("data-id") == name)
    return [complex(*map(float, pair.split(","))) for pair in vertex.get("points").split()]


def box(corners):
    across, down = [z.real for z in corners], [z.imag for z in corners]
    return complex(min(across), min(down)), complex(max(across), max(down))


def holds(corners, point):
    sides = zip(corners, corners[1:] + corners[:1])
    return len({((b - a).conjugate() * (point - a)).imag > 0 for a, b in sides}) == 1


def anchor(picture, text):
    (label,) = (label for label in picture.all("label") if label.text == text)
    return complex(float(label.get("x")), float(label.get("y")))


def test_one_note_names_the_option_and_what_it_adds():
    assert render("-", stdin=FLOW * 2 + "").hints == [
        "names, edge labels, arrows, loops, shapes and title"
    ]
    assert render("-", "--labels", "--arrows=false", stdin="digraph { a -> b }").hints == []
    assert (
        render("-", "-T", "json", stdin=FLOW).hints == render("-", stdin="graph{1--2}").hints == []
    )
    assert render("-", stdin="(a,b);").hints == ["names"]


def test_shapes_hold_their_text_and_edges_end_at_them():
    picture = everything(FLOW)
    for name in ("read", "valid", "store"):
        assert holds(outline(picture, name), anchor(picture, name))
    assert picture.texts("note") == ["A flow"] and len(picture.all("arrow")) == 4
    assert "end" in picture.texts() and picture.texts("edge-label").count("yes") == 1
    first = picture.all("edge")[0]
    assert float(first.get("y1")) == approx(box(outline(picture, "read"))[1].imag, abs=0.3)
    assert float(first.get("y2")) < box(outline(picture, "valid"))[0].imag


@pytest.mark.parametrize("graph", ["graph", "digraph"])
def test_the_layout_leaves_room_for_large_shapes(graph):
    edges = [(v // 2, v) for v in range(2, 14)] + [(4, 5), (6, 7)] * (graph == "graph")
    link = "--" if graph == "graph" else "->"
    text = "".join(f"station{a} {link} station{b};" for a, b in edges)
    picture = everything(f"{graph} {{ node [shape=box]; {text} }}")
    boxes = [box(outline(picture, f"station{v}")) for v in range(1, 14)]
    for i, (low, high) in enumerate(boxes):
        assert all(
            low.real > b.real or a.real > high.real or low.imag > b.imag or a.imag > high.imag
            for a, b in boxes[:i]
        )


def test_sizes_are_in_proportion_and_a_blank_label_stays_blank():
    picture = everything(
        'graph { node [shape=circle, label=""]; a [width=0.9]; b [width=0.15]; a--b }'
    )
    large, small = (float(vertex.get("r")) for vertex in picture.all("vertex"))
    assert large / small == approx(6, rel=0.01) and not picture.texts()


def test_text_is_readable_on_its_fill():
    picture = everything(
        "graph { node [shape=box, style=filled]; a [fillcolor=navy];"
        " b [fillcolor=yellow, fontcolor=white] }"
    )
    assert picture.paint("label", "fill") == ["#ffffff", "#000000"]


def test_a_triangle_hangs_from_its_tip_and_a_roof_spans_its_phrase():
    picture = everything("digraph { edge [dir=none]; x -> A; A [shape=triangle] }")
    (edge,) = picture.all("edge")
    assert complex(float(edge.get("x2")), float(edge.get("y2"))) == outline(picture, "A")[0]
    for text in (
        "\\begin{forest}[NP [the old dog, roof]]\\end{forest}",
        "\\Tree [.S \\qroof{the old dog}.NP ]",
    ):
        picture = everything(text)
        (roof,) = (edge for edge in picture.all("edge") if edge.get("points"))
        low, high = box(
            [complex(*map(float, pair.split(","))) for pair in roof.get("points").split()]
        )
        phrase = anchor(picture, "the old dog")
        assert 42 < (high - low).real < 52 and phrase.imag > high.imag and not picture.all("arrow")


def test_hanging_triangles_do_not_touch():
    text = (
        "digraph { node [shape=circle]; r -> {x y}; node [shape=triangle]; x -> {A B}; y -> {C D} }"
    )
    picture = everything(text)
    spans = [box(outline(picture, name)) for name in "ABCD"]
    assert all(right[0].real - left[1].real > 3 for left, right in zip(spans, spans[1:]))


def test_a_record_has_a_cell_for_each_field():
    picture = everything(r'graph { r [shape=record, label="<l> 10 | {a|b} | c\|d"] }')
    assert picture.texts() == ["10", "a", "b", "c|d"] and len(picture.all("ring")) == 3
    ten, a, b, last = (anchor(picture, text) for text in picture.texts())
    assert ten.real < a.real == b.real < last.real and a.imag < b.imag


def test_parallel_edges_are_shown_but_not_those_of_a_list_of_both_directions():
    assert len(everything("graph { A--B; A--B; A--C; C--A; B--C }").all("edge")) == 5
    assert len(everything("1 2\n2 1\n2 3\n3 2\n3 1\n1 3\n", "--from", "edgelist").all("edge")) == 3


def test_exports_keep_loops_parallel_edges_and_shades():
    text = "digraph { r -> {a b}; r -> r; r -> a }"
    exported = render("-", "-T", "dot", "--shade", "r,a,text=S", stdin=text).out
    assert exported.count('"r" -> "a"') == 2 and '"r" -> "r"' in exported
    assert everything(exported).texts("region-label") == ["S"]
    assert drawing("-", stdin=text)["loops"] == [{"source": "r", "target": "r"}]


@pytest.mark.parametrize("kind", ["json", "gml", "dot"])
def test_an_export_shows_the_same(kind):
    options = ["--all", "--layout", "keep", "--unit", "2mm"]
    render("-", "-o", "first.json", "-o", f"out.{kind}", stdin=RICH)
    assert render(f"out.{kind}", *options).out == render("first.json", *options).out
    direct, again = everything(RICH), Svg.of(f"out.{kind}", *options)
    for what in ("vertex", "label", "arrow"):
        assert direct.paint(what, "fill") == again.paint(what, "fill")
    assert direct.texts() == again.texts()
    for name in "abfg":
        sizes = [high - low for low, high in (box(outline(p, name)) for p in (direct, again))]
        assert sizes[0] == approx(sizes[1], abs=0.03)


def test_a_label_that_was_edited_in_an_export_wins_over_its_markup():
    picture = drawing("-", stdin='graph { a [shape=record, label="x|y"]; b [label=<<i>z</i>>] }')
    for node in picture["nodes"]:
        node["label"] = "new"
    assert everything(json.dumps(picture)).texts() == ["new", "new"]


def test_the_circles_of_version_1_stay_circles():
    node = {"id": "a", "label": "long", "x": 0, "y": 0, "shape": "ellipse"}
    text = json.dumps({"graph": {"layout": "cone", "version": 1}, "nodes": [node], "edges": []})
    assert everything(text).all("vertex")[0].get("r")
    assert everything(json.dumps({"nodes": [node], "edges": []})).all("vertex")[0].get("points")


def test_all_of_it_compiles_and_looks_as_in_pdf():
    render("-", "--all", "-o", "fig.tex", "-o", "direct.pdf", "--standalone", stdin=RICH)
    compile_tex("fig.tex")
    assert "d|e" in shown("fig.pdf") and "a dot" in shown("fig.pdf")
    inks = [
        sum(255 - v for v in rasterise(name).convert("L").getdata())
        for name in ("fig.pdf", "direct.pdf")
    ]
    assert inks[0] == approx(inks[1], rel=0.1)
    Path("g.dot").write_text(RICH)
    compile_tex(
        document("\\intfary[all]{g.dot}", preamble="\\usepackage{intfary}"),
        "pdflatex",
        "-shell-escape",
    )
    assert "a dot" in shown()


def spans(picture):
    keys = ("font-style", "font-weight", "text-decoration")
    return {
        span.text: " ".join(filter(None, map(span.get, keys)))
        for label in picture.all("label")
        for span in label
    }


def test_emphasis():
    text = r"""graph { a [label=<<I>Pica <B>pica</B></I> KX\12>]; b [label=<<S>x</S> <O>A</O>>];
        Corvus [fontname="Times-Italic"]; a -- b -- Corvus }"""
    found = spans(everything(text))
    assert found["Pica "] == found["Corvus"] == "italic" and found["pica"] == "italic bold"
    assert (found["x"], found["A"], found[" KX\\12"]) == ("line-through", "overline", "")
    assert read(text)[0]["a"] == "Pica pica KX\\12"
    assert spans(everything("(Pica,b);", "--set", "label.italic=true"))["Pica"] == "italic"


def yed_graphml(*labels):
    texts = "".join(f"<y:NodeLabel>{escape(label)}</y:NodeLabel>" for label in labels)
    return (
        '<graphml xmlns:y="http://www.yworks.com/xml/graphml"><graph><node id="a"><data key="d">'
        f"<y:ShapeNode>{texts}</y:ShapeNode></data></node></graph></graphml>"
    )


def yed_gml(label):
    return f'graph [ node [ id 0 label "{label}" LabelGraphics [ text "{label}" ] ] ]'


@pytest.mark.parametrize("wrap", [yed_graphml, yed_gml])
def test_the_markup_of_yed_is_shown_or_named(wrap):
    found = spans(everything(wrap("<html><em>Pica</em> <b>pica</b></html>")))
    assert (found["Pica"], found["pica"]) == ("italic", "bold")
    assert "label=<colours>" in render("-", stdin=wrap("<html><font color=red>a</font>")).err


def test_emphasis_in_a_further_label_is_named():
    assert "label=<emphasis>" in render("-", stdin=yed_graphml("a", "<html><i>b</i>")).err


def test_a_filling_without_a_colour_is_shown_or_named():
    text = "graph { node [shape=box]; a [style=filled]; a -- b }"
    filled, plain = everything(text).paint("vertex", "fill")
    assert filled == "#d3d3d3" != plain
    assert "does not show the filling of vertices" in render("-", stdin=text).err
    assert not render("-", stdin="graph { node [style=filled]; a -- b }").err


def test_text_from_right_to_left_has_that_direction_in_svg():
    first, second = everything('graph { a [label="שלום!"]; hello }').all("label")
    assert (first.get("direction"), second.get("direction")) == ("rtl", None)


def test_the_escapes_of_an_edge():
    assert everything(r'digraph { b -> c [label="\T to \H: \E"] }').texts("edge-label") == [
        "b to c: b->c"
    ]


def test_heads_as_bar_dot_and_ring():
    picture = everything(
        "digraph { a -> b [arrowhead=tee]; a -> c [arrowhead=dot]; a -> d [arrowhead=odot] }"
    )
    assert [len(head.get("points").split()) for head in picture.all("arrow")] == [4, 25, 25]
    assert picture.paint("arrow", "fill") == ["#000000", "#000000", "#ffffff"]


@pytest.mark.parametrize(
    "number, options, text",
    [
        ("9.96835443e-01", [], "0.997"),
        ("0.12345", [], "0.12345"),
        ("12345678", ["--all"], "12345678"),
        ("1234.56789", ["--all"], "1235"),
        ("0.12345", ["--set", "edge-label.digits=2"], "0.12"),
        ("1.2.3456789", ["--all"], "1.2.3456789"),
    ],
)
def test_the_digits_of_numbers_on_edges(number, options, text):
    picture = Svg.of("-", "--edge-labels", *options, stdin=f'graph {{ a -- b [label="{number}"] }}')
    assert picture.texts("edge-label") == [text]


@pytest.mark.parametrize(
    "colour, options, fill",
    [
        ("green", [], "#00ff00"),
        ("/svg/green", [], "#008000"),
        ("gray", [], "#c0c0c0"),
        ("#ff000040", [], "#ffbfbf"),
        ("#ff000040", ["--set", "figure.background=black"], "#400000"),
        ("/blues9/7", [], "#2171b5"),
        ("transparent", [], "none"),
    ],
)
def test_colours_as_dot_means_them(colour, options, fill):
    picture = everything(f'graph {{ a [shape=box, fillcolor="{colour}"] }}', *options)
    assert picture.paint("vertex", "fill") == [fill]


def test_a_colour_of_a_scheme_leaves_later_graphs_as_they_are():
    later = 'graph { a [shape=point, xlabel=x]; b [label=""]; c [shape=record]; a -- b -- c }'
    both = drawings("-", stdin='graph { z [color="/set19/2"] }' + later)
    assert both[0]["nodes"][0]["stroke"] == "#377eb8" and both[1] == drawing("-", stdin=later)
    assert "color=nosuch" in render("-", stdin="graph { a [color=nosuch]; b [color=nosuch] }").err


def test_an_edge_without_colour_is_unseen_but_its_label_is_not():
    picture = everything("digraph { a -> b [color=transparent]; b -> c [color=invis, label=x] }")
    assert picture.paint("edge", "stroke") == ["none"] and not picture.all("arrow")
    assert picture.texts("edge-label") == ["x"]


def test_what_places_and_is_not_honoured_is_named():
    messages = render("-", "--all", stdin="digraph { a:n -> b [lhead=cluster_x] }").err
    assert "tailport=n" in messages and "lhead=cluster_x" in messages
    text = "digraph { a -> b; b [xlabel=<<O>A</O>>]; bgcolor=red }"
    (warning,) = render("-", "--all", stdin=text).err.splitlines()
    assert "xlabel=<emphasis>" in warning and "bgcolor" in warning


YED_NODE = (
    '<node id="%s"><data key="d"><y:GenericNode configuration="com.yworks.flowchart.%s">%s'
    "</y:GenericNode></data></node>"
)
GROUPS = [
    '<graphml xmlns:y="http://www.yworks.com/xml/graphml"><graph>'
    '<node id="g" yfiles.foldertype="group">'
    '<data key="d"><y:GroupNode><y:NodeLabel>Store</y:NodeLabel></y:GroupNode></data><graph>'
    + YED_NODE % ("1", "decision", '<y:Fill hasColor="false"/>')
    + YED_NODE % ("2", "process", '<y:Fill color="#FFCC00" transparent="true"/>')
    + '</graph></node><edge source="1" target="2"/><edge source="1" target="g"/></graph></graphml>',
    'Creator "yFiles" graph [ node [ id 0 label "Store" isGroup 1 ]'
    ' node [ id 1 gid 0 graphics [ type "diamond" hasFill 0 ] ]'
    ' node [ id 2 gid 0 graphics [ type "rectangle" fill "#FFCC00" hasFill 0 ] ]'
    " edge [ source 1 target 2 ] edge [ source 1 target 0 ] ]",
]


@pytest.mark.parametrize("text", GROUPS, ids=["graphml", "gml"])
def test_a_group_of_yed_is_a_region(text):
    result = render("-", "--all", stdin=text)
    picture = Svg(result.out)
    assert "left out 1 edge at a group, such as 'Store'" in result.err
    assert (
        picture.texts("region-label") == ["Store"]
        and picture.paint("vertex", "fill") == ["none"] * 2
    )
    assert [len({z.real for z in outline(picture, name)}) for name in "12"] == [3, 2]


def test_figtree():
    text = """#NEXUS begin taxa; taxlabels s1[&!name="Wren (Oslo)",!color=#0000ff]
        s2[&host="oak"]; end; begin trees;
        tree t = (s1[&!color=#ff0000],s2[&!color=#-16711936])[&!hilight={2,0.0,#ffff66}]; end;"""
    result = render("-", "--all", stdin=text)
    picture = Svg(result.out)
    assert (
        picture.texts() == ["Wren (Oslo)", "s2"] and picture.paint("label", "fill")[0] == "#0000ff"
    )
    assert picture.paint("edge", "stroke") == ["#ff0000", "#00ff00"] and "!hilight" in result.err
    assert "oak" in Svg.of("-", "--colour-by", "host", "--legend", stdin=text).texts("note")


def test_a_support_value_stays_with_its_split():
    picture = drawing("-", "--root", "crow", stdin="((wren,robin)61,(finch,(lark,crow)99)78,jay);")
    label = {node["id"]: node["label"] for node in picture["nodes"]}
    parent_of = {label[edge["target"]]: label[edge["source"]] for edge in picture["edges"]}
    assert [parent_of[leaf] for leaf in ("lark", "finch", "jay", "wren")] == ["", "99", "78", "61"]


@pytest.mark.parametrize(
    "tree, ids",
    [
        ({"nodes": [{"nodes": [{}, {}]}, {}]}, "0 1 2 3 4"),
        ({"parts": [{"parts": [{}]}, {}]}, "0 1 2 3"),
        ({"meta": {"title": "x"}, "tree": {"children": [{}, {}]}}, "0 1 2"),
        ({"trees": [{"nodeid": 5, "children": [{"nodeid": 7}]}]}, "5 7"),
    ],
)
def test_json_trees(tree, ids):
    labels, edges = read(json.dumps(tree))
    assert list(labels) == ids.split() and len(edges) == len(labels) - 1


@pytest.mark.parametrize(
    "value, cause",
    [
        ({"children": [{"_children": [{}]}]}, 'children under "_children"'),
        ({"children": [{"id": 1}], "edges": [{"sources": [1]}]}, 'has "edges" too'),
        ({"nodes": [{"id": 1, "nodes": [{"id": 2}]}], "edges": []}, "holds further nodes"),
        ({"a": {"children": [{}]}, "b": {"children": [{}]}}, 'under "a" and another under "b"'),
    ],
)
def test_json_of_which_a_part_would_be_skipped_is_refused(value, cause):
    assert re.match(
        f"<stdin>:1:\\d+: .*{cause}", render("-", stdin=json.dumps(value), status=1).err
    )


def test_a_linkage_matrix_is_a_dendrogram():
    text = "0,1,0.4,2\n2,3,0.7,2\n4,5,1.1,3\n6,7,2.3,5\n"
    labels, edges = read(text)
    assert len(labels) == 9 and {("8", "6"), ("8", "7"), ("7", "4"), ("5", "0")} < set(edges)
    assert len(read(text, "--ends", "1,2")[1]) == 4
    assert read(text.replace(",", ";").replace(".", ",")) == (labels, edges)
    assert "no number as its distance" in render("-", stdin=text.replace("1.1", "x"), status=1).err
