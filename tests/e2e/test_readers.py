import json
import random
import subprocess
from pathlib import Path

import networkx as nx
import pytest

from support import RENDER, SAMPLES, as_networkx, drawing, drawings, random_cactus, read, render


def test_gml():
    labels, edges = read(SAMPLES / "quirks.gml")
    assert labels == {
        "-7": "Tom & Jerry & Žiß",
        "4294967296": "two\nlines",
        "quoted id": "3.50",
        "word": 'say "hi"',
        "5": "wrapped",
        "6": "3.50",
    }
    assert edges == [
        ("-7", "4294967296"),
        ("-7", "quoted id"),
        ("word", "quoted id"),
        ("5", "6"),
        ("6", "word"),
    ]
    assert render(SAMPLES / "quirks.gml").err.splitlines() == [
        f"warning: {SAMPLES}/quirks.gml: merged 1 parallel edge and dropped 1 loop in the figure"
    ]


def test_dot():
    labels, edges = read(SAMPLES / "quirks.dot")
    assert labels == {
        "a": "mid|dle",
        "b": "x & y\nz",
        "c": "c of G\nend",
        "d": "same",
        "e": "same",
        "-12": "-12",
    }
    assert edges == [("a", "b"), ("b", "c"), ("a", "d"), ("a", "e"), ("c", "-12")]
    picture = drawing(SAMPLES / "quirks.dot")
    assert (
        picture["nodes"][2]["fill"],
        picture["edges"][4]["stroke"],
        picture["edges"][4]["dash"],
    ) == ("#ff0000", "#0000ff", "dotted")


def test_dot_labels_for_tex_keep_their_backslashes():
    text = r'graph { a [label="$\nu_\lambda$\n\textbf{x} $\\rho$"] }'
    assert read(text, "--tex-labels")[0]["a"] == "$\\nu_\\lambda$\n\\textbf{x} $\\rho$"


def test_graphml():
    assert read(SAMPLES / "quirks.graphml") == (
        {"a": "<A>", "g": "Open", "g::x": "unnamed", "g::y": "unnamed"},
        [("a", "g::x"), ("g::x", "g::y")],
    )
    assert [node["fill"] for node in drawing(SAMPLES / "quirks.graphml")["nodes"]] == [
        "#00ff00"
    ] + ["#ff0000"] * 3


def test_graphml_opens_no_other_file():
    Path("outside.txt").write_text("secret")
    Path("outside.dtd").write_text('<!ATTLIST node id CDATA "secret">')
    text = (
        '<!DOCTYPE graphml SYSTEM "outside.dtd" [<!ENTITY x SYSTEM'
        ' "outside.txt">]><graphml><graph>{}</graph></graphml>'
    )
    message = render(
        "-", stdin=text.format('<node id="a"><data key="label">(&x;)</data></node>'), status=1
    ).err
    assert "the entity &x;" in message and "secret" not in message
    assert "no id" in render("-", stdin=text.format("<node/>"), status=1).err


def test_newick():
    labels, edges = read(SAMPLES / "quirks.nwk")
    assert list(labels.values()) == [
        "root",
        "inner",
        "Homo sapiens",
        "it's (odd)",
        "witches'-broom",
        "Ginkgo",
        "",
        "a",
        "",
    ]
    assert [int(parent) for parent, _ in edges] == [0, 1, 1, 0, 0, 0, 6, 6]
    assert read(SAMPLES / "quirks.nwk", "--labels=length")[0]["3"] == "1e-3"


@pytest.mark.long
def test_newick_a_million_deep():
    result = render(
        "-", "--stats", "-o", "out.json", stdin="(" * 10**6 + "a" + ")" * 10**6 + ";"
    )
    assert "vertices: 1000001\n" in result.err


def test_nexus():
    labels = [
        [node["label"] for node in tree["nodes"]] for tree in drawings(SAMPLES / "quirks.nex")
    ]
    assert labels == [
        ["", "One", "", "Two", "The third"],
        ["", "Gorilla", "2", "Homo sapiens", "Pan; troglodytes"],
    ]


def test_graph6_family():
    path, sparse, directed = drawings(SAMPLES / "mixed.g6", "--effort", "0")
    assert nx.is_isomorphic(as_networkx(path), nx.path_graph(5))
    assert sorted(as_networkx(sparse).edges) == [("0", "1"), ("0", "2"), ("1", "2"), ("5", "6")]
    assert directed["directed"] and [
        (edge["source"], edge["target"]) for edge in directed["edges"]
    ] == [("0", "1"), ("1", "2"), ("2", "0")]


WRITERS = [
    nx.write_gml,
    nx.write_graphml,
    nx.write_graph6,
    nx.write_sparse6,
    nx.write_edgelist,
    lambda graph, path: Path(path).write_text(json.dumps(nx.node_link_data(graph))),
]


@pytest.mark.parametrize("write", WRITERS, ids="gml graphml graph6 sparse6 edgelist json".split())
def test_what_networkx_writes_under_a_misleading_name(write):
    for n in (2, 4, 8, 16, 17, 62, 63, 64, 130):
        graph = nx.empty_graph(n)
        graph.add_edges_from(random_cactus(random.Random(n), n), weight=1.5, note="a, b")
        write(graph, "graph.txt")
        assert {frozenset(map(int, edge)) for edge in read(Path("graph.txt"))[1]} == set(
            map(frozenset, graph.edges)
        )


@pytest.mark.parametrize(
    "document, expected",
    [
        (
            {
                "nodes": [{"id": "b"}, {"id": 7, "name": "x"}],
                "links": [{"source": 7, "target": "b"}],
            },
            ({"b": "b", "7": "x"}, [("7", "b")]),
        ),
        (
            {"nodes": [{"id": "p"}, {"id": "q"}], "links": [{"source": 1, "target": 0}]},
            ({"p": "p", "q": "q"}, [("q", "p")]),
        ),
        (
            {"nodes": [{"id": 1}, {"id": 0}], "edges": [{"source": 1, "target": 0}]},
            ({"1": "1", "0": "0"}, [("1", "0")]),
        ),
        (
            {"nodes": [{"name": "p"}, {"name": "q"}], "links": [{"source": 0, "target": 1}]},
            ({"0": "p", "1": "q"}, [("0", "1")]),
        ),
        (
            {"nodes": [{"name": "p"}, {"name": "q"}], "links": [{"source": "q", "target": "p"}]},
            ({"p": "p", "q": "q"}, [("q", "p")]),
        ),
        (
            {"nodes": [{"id": [0, 1]}, {"id": [1, 1]}], "edges": [[[0, 1], [1, 1]]]},
            ({"[0, 1]": "[0, 1]", "[1, 1]": "[1, 1]"}, [("[0, 1]", "[1, 1]")]),
        ),
        (
            {
                "elements": {
                    "nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}],
                    "edges": [{"data": {"source": "a", "target": "b"}}],
                }
            },
            ({"a": "a", "b": "b"}, [("a", "b")]),
        ),
        (
            {"nodes": [{"id": "NaN", "cost": float("nan"), "low": float("-inf")}]},
            ({"NaN": "NaN"}, []),
        ),
        (
            {"name": "r", "children": [{"name": "a", "children": [{"name": "a"}]}, {"name": "b"}]},
            ({"0": "r", "1": "a", "2": "a", "3": "b"}, [("0", "1"), ("1", "2"), ("0", "3")]),
        ),
    ],
)
def test_json(document, expected):
    assert read(json.dumps(document, indent=1)) == expected


def test_a_chosen_attribute():
    assert read(SAMPLES / "quirks.gml", "--labels=kind")[0]["word"] == "bare"
    assert read(SAMPLES / "quirks.gml", "--labels=id")[0]["-7"] == "-7"
    assert (
        "no vertex has the attribute 'nope'" in render(SAMPLES / "quirks.gml", "--labels=nope").err
    )


def test_content_beats_extension_and_from_beats_both():
    Path("tree.gml").write_text("digraph { a -> b }")
    assert read(Path("tree.gml"))[1] == [("a", "b")]
    assert read("(a,b);x\n", "--from", "csv", "--delimiter", "semicolon")[1] == [("(a,b)", "x")]


SAVINGS = {
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be without mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "blank lines around": lambda text: f"\n\n{text}\n \n".encode(),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize(
    "name",
    [
        "quirks.gml",
        "quirks.dot",
        "quirks.graphml",
        "quirks.nwk",
        "quirks.nex",
        "mixed.g6",
        "table.csv",
        "version-1/drawing.json",
    ],
)
def test_files_as_saved(name, saving):
    text = (
        (SAMPLES / name)
        .read_text()
        .replace("same", "Žé€")
        .replace("Open", "Žé€")
        .replace("Zoo", "Žé€")
        .replace("root:", "Žé€:")
    )
    assert read(SAVINGS[saving](text)) == read(text)


@pytest.mark.parametrize(
    "content, place",
    [("a,b\nb,Москва\n".encode("cp1251"), "2:3"), ("a,Žü\nb,".encode() + b"\xe9\n", "2:3")],
)
def test_a_code_page_is_not_guessed_against_the_evidence(content, place):
    error = render("-", stdin=content, status=1).err
    assert error.startswith(f"<stdin>:{place}: ") and "--encoding" in error


def test_other_encodings():
    assert read("a,Жук\nЖук,b\n".encode("koi8-r"), "--encoding", "koi8-r")[1][0] == ("a", "Жук")
    text = (
        '<?xml version="1.0" encoding="KOI8-R"?><graphml><graph><node id="Жук"/></graph></graphml>'
    )
    assert list(read(text.encode("koi8-r"))[0]) == ["Жук"]


@pytest.mark.parametrize("threads", "12")
def test_graph6_is_streamed(threads):
    with subprocess.Popen(
        [RENDER, "-", "-T", "json", "--threads", threads],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        bufsize=0,
    ) as process:
        for n in range(2, 8):
            process.stdin.write(nx.to_graph6_bytes(nx.path_graph(n), header=False))
            assert len(json.loads(process.stdout.readline())["nodes"]) == n
    assert process.returncode == 0
