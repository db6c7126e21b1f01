import re
from pathlib import Path

import pytest

from support import RENDER, SAMPLES, execute, render


@pytest.mark.parametrize(
    "name, text, place, words",
    [
        ("a.gml", "graph [\n  node [ id 1\n", "2:3", "cut off"),
        ("a.gml", 'graph [\n  node [ id 1 label "x ]\n]', "2:21", "never ends"),
        (
            "a.gml",
            "graph [\n  node [ id 1 ]\n  edge [ source 1 target 2 ]\n]",
            "3:26",
            "unknown vertex '2'",
        ),
        (
            "a.gml",
            'graph [\n  node [ id 1 ]\n  node [ label "é" id 1 ]\n]',
            "3:23",
            "'1' is repeated",
        ),
        ("a.gml", "graph [\n  node [ id 1 ]\n  edge [ source 1 ]\n]", "3:3", "no target"),
        ("a.gml", "graph [\n  node [ id 1 ] ]\n  node [ id 2 ]\n]", "3:3", "outside the graph"),
        ("a.gml", "graph [\n  node [ id 1\n  node [ id 2 ] ]\n]", "2:3", "lacks its ']'"),
        ("a.dot", "graph {\n  a -> b\n}", "2:5", "a digraph takes ->"),
        ("a.dot", "graph {\n  a -- b\n", "2:9", "cut off"),
        ("a.dot", 'graph {\n  a -- "b\n}', "2:8", "quote"),
        ("a.dot", "graph { a -- b }\n/* open\ngraph { c }", "2:1", "comment never ends"),
        ("a.dot", "graph { a [label=<<b>] }", "1:18", "closing >"),
        ("a.dot", "graph { a }\n@ graph { b }", "2:1", "near '@'"),
        ("a.dot", "# 70 apples\ngraph {\n  a -> b\n}", "3:5", "a digraph takes ->"),
        ("a.dot", "graph {\n" + "a -- " * 3000 + "b }", "2:3", "too long"),
        (
            "a.graphml",
            '<graphml>\n<graph>\n <node id="a"/>\n <node id="a"/></graph></graphml>',
            "4:2",
            "repeated",
        ),
        (
            "a.graphml",
            '<graphml><graph><node id="a"/><edge source="a" target="b"/></graph></graphml>',
            "1:31",
            "unknown vertex 'b'",
        ),
        ("a.graphml", '<graphml>\n<graph>\n<node id="a"/>', "3:15", "cut off"),
        ("a.xml", '<?xml version="1.0"?>\n<shopping/>', "2:1", "not GraphML"),
        ("a.json", '{"nodes": [{"id": 1},\n {"id": 1}]}', "2:2", "repeated"),
        (
            "a.json",
            '{"nodes": [{"id": "a"}],\n "edges": [{"source": "a", "target": "b"}]}',
            "2:12",
            "unknown vertex 'b'",
        ),
        ("a.json", '{"nodes": [{"id": 1},', "1:21", "cut off"),
        ("a.json", '{"weather": "fine"}', "1:1", "no graph"),
        ("a.nwk", "((a,b),\n(c,d", "2:5", "cut off"),
        ("a.nwk", "(a,b));", "1:6", "outside the tree"),
        ("a.nex", "#NEXUS\nbegin trees; translate 1 a, 2", "2:23", "cut off"),
        ("a.g6", "Kh?GG", "1:1", "cut off"),
        ("a.s6", ":~~~~~~~~", "1:1", "claims 68719476735 vertices"),
        ("a.txt", "hello\n", "1:1", "no graph"),
        ("a.gml", 'graph [ node [ id 1 label "' + "x" * 70000 + '" ] ]', "1:9", "limit"),
    ],
    ids=lambda value: value[:24],
)
def test_error_shows_the_place(name, text, place, words):
    Path(name).write_text(text)
    Path("out.svg").write_text("old")
    message, line, caret = render(name, "-o", "out.svg", status=1).err.splitlines()
    assert message.startswith(f"{name}:{place}: ") and words in message
    assert line.strip() in text and caret.strip() == "^"
    assert Path("out.svg").read_text() == "old" and len(list(Path().iterdir())) == 2


@pytest.mark.parametrize(
    "name", ["quirks.gml", "quirks.dot", "quirks.graphml", "version-1/drawing.json"]
)
def test_every_cut_is_noticed(name):
    text = (SAMPLES / name).read_text()
    whole = text[: max(map(text.rfind, "]}>"))]
    for end in range(len(whole), 0, -23):
        Path("cut" + Path(name).suffix).write_text(whole[:end])
        assert re.match(r"cut\.\w+:\d+:\d+: ", render("cut" + Path(name).suffix, status=1).err)


@pytest.mark.parametrize(
    "content, words",
    [
        (b"", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "binary"),
        (b"\x1f\x8b\x08", "gunzip"),
        (b"PK\x03\x04", "zip"),
    ],
)
def test_what_is_no_text(content, words):
    assert words in render("-", stdin=content, status=1).err


def test_what_is_no_file():
    assert "directory" in render(".", status=1).err
    assert "missing.gml: cannot open" in render("missing.gml", status=1).err
    assert "binary" in render("/dev/zero", status=1).err


def test_the_input_is_never_overwritten():
    Path("graph.dot").write_text("graph { a -- b }")
    Path("alias.dot").symlink_to("graph.dot")
    for output in ("graph.dot", "./alias.dot"):
        assert "would be overwritten" in render("graph.dot", "-o", output, status=1).err
    execute(["sh", "-c", '"$0" - -o graph.dot < graph.dot', RENDER], status=1)
    assert Path("graph.dot").read_text() == "graph { a -- b }"


def test_no_output_is_replaced_unless_all_are():
    Path("out.json").write_text("old")
    Path("out.svg").write_text("old")
    limited = ["sh", "-c", 'ulimit -f 60; exec "$@"', "sh", RENDER]
    result = execute(
        [*limited, "--generate", "path:300", "-o", "out.json", "-o", "out.svg"], status=1
    )
    assert "out.svg: cannot write" in result.err
    assert {path.name: path.read_text() for path in Path().iterdir()} == {
        "out.json": "old",
        "out.svg": "old",
    }


@pytest.mark.parametrize("kind", ["svg", "pdf", "png", "json"])
def test_full_disk(kind):
    assert (
        "No space left"
        in render("--generate", "path:3", "-T", kind, "-o", "/dev/full", status=1).err
    )


def test_closed_pipe():
    result = execute(
        ["bash", "-c", 'set -o pipefail; "$0" --generate path:20000 | true', RENDER], status=1
    )
    assert "Broken pipe" in result.err


def test_replacing_keeps_links_and_permissions():
    Path("real.svg").touch(0o640)
    Path("link.svg").symlink_to("real.svg")
    render("--generate", "path:3", "-o", "link.svg")
    assert (
        Path("link.svg").is_symlink()
        and "<svg" in Path("real.svg").read_text()
        and Path("real.svg").stat().st_mode & 0o777 == 0o640
    )
    assert (
        "no/out.svg: cannot write"
        in render("--generate", "path:3", "-o", "no/out.svg", status=1).err
    )


def test_dot_counts_lines_through_earlier_graphs():
    source = "graph { a -- b } graph { c }\ngraph {\n{ d }\n}\n\ngraph {\n  e -> f\n}\n"
    assert render("-", "-T", "json", stdin=source, status=1).err.startswith(
        "<stdin>:7:5: DOT syntax error"
    )
