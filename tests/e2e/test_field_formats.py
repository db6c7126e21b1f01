"""The formats that graph theorists hold, and those that are refused by name."""
import cmath
import io
import struct
import subprocess
from pathlib import Path

import networkx as nx
import pytest

from pictures import Svg
from support import (
    RENDER,
    SAMPLES,
    TOOL_ENVIRONMENT,
    as_networkx,
    drawing,
    drawings,
    execute,
    need,
    read,
    render,
    tool,
)

# The path 1-2-3 with 4 on 2, and the lone vertex 5.
FORK = {
    "dimacs": [
        "c a comment\np edge 5 3\ne 1 2\ne 2 3\ne 2 4\n",
        "p tw 5 3\n1 2\nc between\n2 3\n2 4\n",
        "p sp 5 3\na 1 2 7\na 2 3 7\na 2 4 1\n",
        "p ocr 2 3 3\n1 2\n2 3\n2 4\n",
        "p ocr 2 3 3 2\n1\n3\n2\n4\n5\n1 2\n2 3\n2 4\n",
        'c---\nc a 5" disk\nc "open\np tdp 5 3\n1 2\n2 3\n2 4\ns col 2\nl 1 1\n',
    ],
    "mtx": [
        "%%MatrixMarket matrix coordinate pattern symmetric\n% why\n5 5 3\n2 1\n3 2\n4 2\n",
        "%%MatrixMarket matrix coordinate real general\n5 5 4\n1 2 1.5\n2 3 -1\n2 4 2e3\n1 5 0.0\n",
        "%%MatrixMarket matrix array integer symmetric\n5 5\n"
        + "\n".join("010000110000000")
        + "\n",
        "%%MatrixMarket matrix array integer skew-symmetric\n5 5\n"
        + "\n".join("1000110000")
        + "\n",
    ],
    "pajek": [
        "*Vertices 5\n*Edges\n1 2\n2 3\n*Arcs\n2 4 1.0\n",
        (
            "% note\n*Network n\n*vertices 5\n*Edgeslist\n2 1 3 4\n*Partition p\n*Vertices"
            " 5\n1\n1\n2\n2\n2\n"
        ),
        "*Vertices 5\n*Matrix\n0 1 0 0 0\n1 0 1 1 0\n0 1 0 0 0\n0 1 0\n0 0\n0 0 0 0 0\n",
    ],
    "tgf": [
        "1 one\n2 and two\n3\n4\n5 five\n#\n1 2 a label\n2 3\n2 4\n",
        "# nodes\n1 a\n2 b\n3 c\n4 d\n5 e\n#\n# edges\n1 2\n2 3\n2 4\n",
    ],
    "sif": ["1 pp 2\n2 pd 3 4\n5\n", "1\tpp\t2\t\t\n2\tpd\t3\t4\n5\n"],
    "adjacency": [
        "1: 2\n2: 1 3 4\n3: 2\n4: 2\n5:\n",
        "N=5\n1: 2 0\n2: 1 3 4 0\n3: 2 0\n4: 2 0\n5: 0\n",
        "1: 2 -4\n2: 1 3 4 -4\n3: 2 -4\n4: 2 -4\n5: -4\n",
        "5\n 1 : 2;\n 2 : 1 3 4;\n 3 : 2;\n 4 : 2;\n 5 : ;\n",
        "1: [2]\n2: [3, 4]\n3: []\n4: []\n5: []\n",
    ],
    "matrix": [
        "5\n0 1 0 0 0\n1 0 1 1 0\n0 1 0 0 0\n0 1 0 0 0\n0 0 0 0 0\n",
        "0 1 0 0 0\n1 0 1 1 0\n0 1 0 0 0\n0 1 0 0 0\n0 0 0 0 0\n",
        ",1,2,3,4,5\n1,,2.5,,,\n2,2.5,,1,1,\n3,,1,,,\n4,,1,,,\n5,,,,,\n,,,,,\n",
        (
            '"1" "2" "3" "4" "5"\n"1" 0 1 0 0 0\n"2" 0 0 1 1 0\n"3" 0 0 0 0 0\n"4" 0 0 0 0 0\n"5" 0'
            " 0 0 0 0\n"
        ),
    ],
    "gexf": [
        '<gexf xmlns="http://gexf.net/1.3"><graph><nodes><node id="1"/><node id="2"><nodes><node'
        ' id="3"/></nodes></node><node id="4"/><node id="5"/></nodes><edges><edge source="1"'
        ' target="2"/><edge source="2" target="3"/><edge source="2"'
        ' target="4"/></edges></graph></gexf>'
    ],
}
CUBE = [[2, 5, 3], [4, 6, 1], [1, 7, 4], [3, 8, 2], [1, 6, 7], [2, 8, 5], [5, 8, 3], [4, 7, 6]]


def stats(*arguments, **options):
    return dict(
        line.split(": ", 1)
        for line in render(
            *arguments, "--stats", "--effort", "0", "-T", "json", **options
        ).err.splitlines()
        if ": " in line
    )


def planar_code(lists, order=""):
    numbers = [len(lists)] + [number for own in lists for number in own + [0]]
    return b"\0" + struct.pack(f"{order}{len(numbers)}H", *numbers) if order else bytes(numbers)


def undirected(edges):
    return sorted(map(sorted, edges))


@pytest.mark.parametrize(
    "kind, text", [(kind, text) for kind, texts in FORK.items() for text in texts]
)
def test_each_is_found_from_its_content(kind, text):
    labels, edges = read(text)
    assert sorted(labels) == list("12345") and undirected(edges) == [
        ["1", "2"],
        ["2", "3"],
        ["2", "4"],
    ]
    assert (
        stats("-", stdin=text)["format"] == kind
        and "merged" not in render("-", "--effort", "0", stdin=text).err
    )
    assert read(text.replace("\n", "\r\n").encode("utf-16"), "--from", kind) == (labels, edges)


@pytest.mark.parametrize(
    "text",
    [
        "(0, 1)\n(1, 2)\n(1, 3)\n",
        "[(0, 1, None), (1, 2, None),\n (1, 3, None)]",
        "EdgeView([(0, 1), (1, 2), (1, 3)])",
        "[[0,1],[1,2],[1,3]]",
        "[('0', '1', {'weight': 2, 'a': (1, 2)}), ('1', '2', {}), ('1', '3', {})]",
        "{0 <-> 1, 1 <-> 2, 1 <-> 3}",
        "{0 -> 1, 1 -> 2, 1 -> 3}",
        "{{0, 1}, {1, 2}, {1, 3}}",
        r"Graph[{UndirectedEdge[0, 1], 1 \[UndirectedEdge] 2, DirectedEdge[1, 3]}]",
        '{"0" \uf3d4 "1", "1" \uf3d4 "2", "1" \uf3d4 "3"}',
        '[["0","1"],["1","2"],["1","3"]]',
    ],
)
def test_edges_as_programs_print_them(text):
    assert read(text)[1] == [("0", "1"), ("1", "2"), ("1", "3")]


def test_doubtful_triples_are_read_on_request():
    text = "[('a', 'knows', 'b'), ('b', 'knows', 'c')]"
    assert "--from pairs" in render("-", stdin=text, status=1).err and read(
        text, "--from", "pairs"
    )[1] == [("a", "knows"), ("b", "knows")]


@pytest.mark.parametrize(
    "write",
    [
        nx.write_pajek,
        nx.write_gexf,
        nx.write_adjlist,
        lambda graph, file: file.write(str(graph.edges).encode()),
    ],
)
def test_what_networkx_writes(write):
    graph = nx.relabel_nodes(
        (
            nx.random_tree(25, seed=4)
            if hasattr(nx, "random_tree")
            else nx.random_labeled_tree(25, seed=4)
        ),
        lambda v: f"v{v}",
    )
    file = io.BytesIO()
    write(graph, file)
    labels, edges = read(
        file.getvalue(), *(["--from", "adjacency"] if write is nx.write_adjlist else [])
    )
    assert undirected((labels[a], labels[b]) for a, b in edges) == undirected(graph.edges)


def test_labels_looks_and_positions():
    pajek = drawing(
        "-",
        "--layout",
        "snap",
        stdin=(
            '*Vertices 2\n1 "New York" 0.1 0.1 0.5 box ic Red\n2 Boston 0.1 0.9\n*Arcs\n1 2 3 l "by'
            ' bus"\n'
        ),
    )
    gexf = drawing(SAMPLES / "field.gexf", "--layout", "snap")
    for picture in (pajek, gexf):
        (york, boston), (edge,) = picture["nodes"], picture["edges"]
        assert (york["label"], york["fill"], york["shape"], boston["label"]) == (
            "New York",
            "#ff0000",
            "rectangle",
            "Boston",
        )
        assert york["y"] > boston["y"] and (edge["label"], edge["weight"], picture["directed"]) == (
            "by bus",
            3,
            True,
        )
    assert list(read(SAMPLES / "field.gexf", "--labels=state")[0].values()) == ["NY", ""]


def test_gexf_defaults():
    text = """<gexf><graph defaultedgetype="mutual"><attributes class="node">
    <attribute id="0" title="kind"><default>town</default></attribute></attributes>
    <nodes><node id="a"/><node id="b"><attvalues><attvalue for="0" value="port"/></attvalues>
    </node></nodes><edges><edge source="a" target="b"/></edges></graph></gexf>"""
    assert (
        read(text, "--labels=kind")[0] == {"a": "town", "b": "port"}
        and drawing("-", stdin=text)["edges"][0]["dir"] == "both"
    )


def test_two_modes_and_many_graphs():
    assert read("*Vertices 4 2\n*Matrix\n1 0\n1 1\n")[1] == [("1", "3"), ("2", "3"), ("2", "4")]
    for text in (
        "1: 2\n2: 1\n\n1: 2 3\n2: 1\n3: 1\n",
        "*Network a\n*Vertices 2\n*Network b\n*Vertices 3\n",
        "2 b,a\n3 bc,a,a\n",
    ):
        assert [len(picture["nodes"]) for picture in drawings("-", stdin=text)] == [2, 3]
    assert [
        len(picture["edges"])
        for picture in drawings("-", stdin="0 1 0\n1 0 1\n0 1 0\n\n0 1 1\n1 0 1\n1 1 0\n")
    ] == [2, 3]


@pytest.mark.parametrize(
    "header, order", [(b"<<", ""), (b" le<<", "<"), (b" be<<", ">"), (b"<<", "<"), (b"<<", ">")]
)
def test_planar_code(header, order):
    pictures = drawings(
        "-", "--effort", "0", stdin=b">>planar_code" + header + 2 * planar_code(CUBE, order)
    )
    assert len(pictures) == 2 and all(
        nx.is_isomorphic(as_networkx(picture), nx.cubical_graph()) for picture in pictures
    )


@pytest.mark.parametrize("first", [b">>planar_code<<" + planar_code(CUBE), b"4 bcd,adc,abd,acb\n"])
def test_plantri_is_streamed(first):
    with subprocess.Popen(
        [RENDER, "-", "--select", "1", "--effort", "0", "-T", "json"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
    ) as process:
        process.stdin.write(first)
        process.stdin.flush()
        assert process.wait(timeout=120) == 0 and b'"nodes"' in process.stdout.read()


@pytest.mark.parametrize("n", [255, 256, 65536])
def test_planar_code_of_each_width_as_nauty_writes_it(n):
    need("nauty-planarg")
    cycle = tool("nauty-genspecialg", "-q", f"-c{n}")
    code = execute(["nauty-planarg", "-qp"], stdin=cycle, env=TOOL_ENVIRONMENT).stdout
    found = stats("-", "--layout", "keep", stdin=code, status=1)
    assert (found["vertices"], found["edges"]) == (str(n), str(n))


def test_a_long_stream_of_planar_code():
    assert (
        len(
            drawing(
                "-",
                "--select",
                "5001",
                stdin=b">>planar_code<<" + 5000 * planar_code(CUBE) + planar_code([[2], [1]]),
            )["nodes"]
        )
        == 2
    )


@pytest.mark.parametrize("order", ["cdef", "cedf", "cdfe"])
def test_the_given_embedding_is_kept(order):
    """Four paths of different lengths between a and b."""
    around = "".join(dict(c="c", d="g", e="i", f="f")[v] for v in reversed(order))
    text = f"9 {order},{around},ab,ag,ah,ab,db,ei,hb\n"
    picture = drawing("-", "--effort", "200000", stdin=text)
    at = {node["id"]: complex(node["x"], node["y"]) for node in picture["nodes"]}
    around = "".join(sorted("cdef", key=lambda v: cmath.phase(at[str(ord(v) - 96)] - at["1"])))
    assert order in 2 * around or order in 2 * around[::-1]


@pytest.mark.parametrize(
    "text, words",
    [
        ("p edge 4 3\ne 1 2\n", "1:1: this line promises 3 edges"),
        ("p edge 2 1\ne 1 3\n", "2:5: expected the number of a vertex"),
        ("%%MatrixMarket matrix coordinate real general\n2 3 1\n1 3 1\n", "not square"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n", "promises 2 entries"),
        ("*Vertices 2\n*Matrix\n0 1\n", "too few numbers"),
        ("*Vertices 2\n*Edges\n1 5\n", "3:3"),
        ("N=3\n1: 2 0\n2: 1 0\n", "cut off"),
        (b">>planar_code<<" + planar_code(CUBE)[:-3], "cut off"),
        (b">>planar_code<<" + planar_code([[2], []]), "only one of its ends"),
        ("(A:0.1 B:0.2,C:0.3);", "',' is missing"),
        ("(A:0.1\nB:0.2,C);", "',' is missing"),
        (
            (
                '{"nodes":[{"id":1},{"id":2},{"id":3}],"edges":[{"source":1,"target":2},'
                '{"source":0,"target":2}]}'
            ),
            "unknown vertex '0'",
        ),
        (
            "<!DOCTYPE g [<!ENTITY e \"<node id='x'/>\">]><graphml><graph>&e;</graph></graphml>",
            "&e;",
        ),
    ],
)
def test_faults_are_named(text, words):
    assert words in render("-", stdin=text, status=1).err


@pytest.mark.parametrize(
    "name, text",
    [
        ("GDF", "nodedef>name VARCHAR\na\n"),
        ("LEDA", "LEDA.GRAPH\nstring\nint\n-2\n"),
        ("LGL", "# ant\nbee 1.5\ncat\n# bee\ndog\n"),
        ("TLP", '(tlp "2.3"\n(nodes 0..1))'),
        ("PhyloXML", '<?xml version="1.0"?>\n<phyloxml xmlns="x"></phyloxml>'),
        ("GXL", "<gxl><graph/></gxl>"),
        ("DL", "DL N=2\ndata:\n0 1\n1 0\n"),
        ("molfile", "ethane\n\n\n  2  1  0  0  0  0  0  0  0  0999 V2000\n"),
        ("Mermaid", "graph TD\n  A --> B\n"),
        ("OFF", "OFF\n3 1 0\n"),
        ("hypergraph", "p hs 3 2\n1 2\n2 3\n"),
        ("MCL", "(mclheader\nmcltype matrix\n)\n"),
        ("formula", "p cnf 2 1\n1 -2 0\n"),
        ("CaGe", b">>edge_code<<\x01\x00\x02"),
        ("PDF", b"%PDF-1.5\n\x00"),
    ],
)
def test_other_formats_are_refused_by_name(name, text):
    message = render("-", stdin=text, status=1).err
    assert name in message and "which is not read; " in message


@pytest.mark.parametrize("line", ['"', 'c "d e'])
def test_an_open_quote_in_a_list_of_neighbours(line):
    assert (
        "2:1: a quote in this line never closes"
        in render("-", "--from", "adjacency", stdin=f"a b c\n{line}\n", status=1).err
    )


def test_a_broken_file_gets_the_errors_of_its_own_format():
    Path("a.tgf").write_text("1 a\n2 b\n3 c\n#\n1 2\n2 4\n")
    assert "6:3: this edge ends at the unknown vertex '4'" in render("a.tgf", status=1).err


@pytest.mark.parametrize("above", ["", "\n\n"])
def test_a_plain_table_is_read_whatever_its_extension(above):
    Path("a.net").write_text(above + "#\n1 2\n2 3\n3 4\n")
    assert read(Path("a.net"))[1] == [("1", "2"), ("2", "3"), ("3", "4")]


def test_a_format_without_a_signature_is_refused_by_its_extension():
    Path("a.metis").write_text("2 1\n2\n1\n")
    assert "METIS" in render("a.metis", status=1).err


@pytest.mark.parametrize(
    "text",
    [
        "graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] ]",
        "graph { a -- b }",
        "(a , b) ;",
        '{ "edges": [ [0, 1] ] }',
        "p edge 2 1\ne 1 2\n",
        "#NEXUS\nbegin trees; translate 1 ant, 2 bee; tree t = (1, 2); end;",
        (
            '<graphml><graph><node id="a"/><node id="b"/><edge source="a"'
            ' target="b"/></graph></graphml>'
        ),
        "1: 2\n2: 1\n",
    ],
)
def test_no_break_spaces_are_spaces_in_syntax(text):
    assert read(text.replace(" ", "\u00a0")) == read(text)


def test_no_break_spaces_stay_in_labels():
    assert read('graph [ node [ id 0 label "a\u00a0b" ] ]')[0] == {"0": "a\u00a0b"}


@pytest.mark.parametrize(
    "text, words",
    [
        ("from,to\nMarket,Zoo\nmarket,Park\n", "'Market' and 'market'"),
        ('graph { "New York" -- "New  York" }', "spacing"),
        ('graph { "caf\u00e9" -- "cafe\u0301" }', "Unicode"),
        ("graph{1a--2b}", "'1a' splits"),
        ('graph [ node [ id 0 label ""L"" ] ]', "quotes within"),
        ("graph { a [colorscheme=blues9, color=13] }", "color=13"),
    ],
)
def test_warnings(text, words):
    assert words in render("-", stdin=text).err


def test_no_needless_warnings():
    assert not render("-", stdin='graph { a -- A -- "1a" -- 1.5 [label=<<b>2x</b>>] /* 3d */ }').err


def test_graphml_ports_nested_defaults_and_entities():
    text = """<!DOCTYPE graphml [<!ENTITY co "Acme">]><graphml><key id="k" attr.name="label"/>
    <graph edgedefault="undirected">
    <node id="a"><port name="p"><data key="k">port</data></port><data key="k">&co; Ltd</data></node>
    <node id="g"><graph edgedefault="directed"><node id="b"/><edge source="a" target="b"/>
    </graph></node><edge source="a" target="g"/></graph></graphml>"""
    assert (
        read(text)[0]["a"] == "Acme Ltd"
        and len(Svg.of("-", "--arrows", stdin=text).all("arrow")) == 1
    )


def test_nexus_names_do_not_leak_or_permute():
    def leaves(text):
        return [
            [node["label"] for node in picture["nodes"][1:]]
            for picture in drawings("-", stdin="#NEXUS\n" + text)
        ]

    assert leaves(
        "begin trees; translate 1 ant, 2 bee; tree a = (1,2); end; begin trees; tree b = (1,2);"
        " end;"
    ) == [["ant", "bee"], ["1", "2"]]
    assert leaves("begin taxa; taxlabels 3 1 2; end; begin trees; tree a = (1,2,3); end;") == [
        ["1", "2", "3"]
    ]
    assert leaves("begin taxa; taxlabels ant bee; end; begin trees; tree a = (2,1); end;") == [
        ["bee", "ant"]
    ]


def test_colours_by_hue():
    nodes = drawing(
        "-",
        stdin='graph { a [color="0.333333 1 1"]; b [color="0.0,0.5,1.0"]; c [color="/x11/blue"] }',
    )["nodes"]
    assert [node["fill"] for node in nodes] == ["#00ff00", "#ff8080", "#0000ff"]


def test_colours_of_schemes():
    text = (
        'graph { node [colorscheme=blues9]; a [color=3]; b [color="/set13/1:2"]; c [color=red]; a'
        ' -- b [colorscheme=greys3, color="//3"] }'
    )
    picture = drawing("-", stdin=text)
    assert [node["fill"] for node in picture["nodes"]] == [
        "#c6dbef",
        "#e41a1c",
        "#ff0000",
    ] and picture["edges"][0]["stroke"] == "#636363"
    assert (
        render("-", stdin=text).err
        == "warning: <stdin>: the figure does not show color=/set13/1:2\n"
    )


def test_schemes_in_one_graph_after_another():
    text = 'graph { a [color="/set13/1"] } graph { a [color="/set13/2"] }'
    fills = [picture["nodes"][0]["fill"] for picture in drawings("-", stdin=text)]
    assert fills == ["#e41a1c", "#377eb8"]


def test_json_dialects():
    assert read('{"hash": 18446744073709551615, "edges": [[18446744073709551615, 1]]}')[1] == [
        ("18446744073709551615", "1")
    ]
    elements = '[{"data":{"source":"a","target":"b"}},{"data":{"id":"a"}},{"data":{"id":"b"}}]'
    assert (
        read(elements)
        == read(f'{{"elements": {elements}}}')
        == ({"a": "a", "b": "b"}, [("a", "b")])
    )
    assert len(read('{"graph": {"vertexSize": 3, "edges": [[0, 1]]}}')[0]) == 3


def test_stats_say_what_was_read_even_without_a_drawing():
    text = "".join(
        f"{v}: {' '.join(map(str, own))}\n" for v, own in nx.petersen_graph().adjacency()
    )
    found = stats("-", stdin=text, status=1)
    assert [found[key] for key in ("format", "class", "vertices", "edges")] == [
        "adjacency",
        "nonplanar",
        "10",
        "15",
    ] and "layout" not in found
