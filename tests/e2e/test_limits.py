"""Input past a limit gets a clear refusal, also where memory is short."""
import json
from pathlib import Path

import pytest

from pictures import Svg
from support import RENDER, SANITIZED, drawing, execute, read, render

# The sanitizers reserve more address space than any limit would leave.
LIMIT = "" if SANITIZED else "ulimit -v 1000000; "


def refusal(name, text=None):
    if text:
        Path(name).write_text(text)
    result = execute(["sh", "-c", LIMIT + 'exec "$0" "$1" -T json', RENDER, name], status=1)
    assert not result.out
    return result.stderr.decode().splitlines()[0]


def names(letter, count, separator=" "):
    return separator.join(f"{letter}{i}" for i in range(count))


LONG_LABELS = {
    "cut within a character": '"R&amp;D ' + "é" * 40000 + '"',
    "shrinks": '"' + "&amp;" * 70000 + '"',
    "grows": '"' + "\\N" * 9000 + '"',
    "4 MB": '"' + "x" * 4000000 + '"',
    "joined": '"ab"+' * 500000 + '""',
    "html": "<" + "x" * 4000000 + ">",
    "bare": "x" * 4000000,
}


@pytest.mark.parametrize("kind", LONG_LABELS)
def test_long_dot_labels(kind):
    message = refusal("a.dot", f"graph {{\n  a_long_name [label={LONG_LABELS[kind]}] }}")
    assert message.startswith("a.dot:2:") and "limit of 65536 bytes" in message


def test_long_dot_names():
    assert refusal("a.dot", 'graph {\n  a -- "' + "x\n" * 200000 + '" }').startswith(
        "a.dot:2:8: this id or label is longer"
    )


def test_a_dot_label_at_the_limit_is_whole():
    assert read('graph { a [label="R&amp;D ' + "é" * 32766 + '"] }')[0]["a"] == "R&D " + "é" * 32766


def test_long_dot_text_that_is_not_drawn_is_no_obstacle():
    text = (
        'graph { a [tooltip="'
        + "\n" * 5
        + "x" * 4000000
        + '"]; /*'
        + "y" * 4000000
        + "*/ a -- b\n%s }"
    )
    assert read(text % "")[1] == [("a", "b")]
    assert refusal("a.dot", text % "-> c").startswith("a.dot:7:1: ")


MULTIPLYING = {
    "sets": f"{{{names('a', 5600)}}} -- {{{names('b', 5600)}}}",
    "lists": f"{names('a', 5600, ',')} -- {names('b', 5600, ',')}",
    "named": (
        f'subgraph s {{{names("a", 5600)}}} subgraph t {{{names("b", 5600)}}} subgraph "s" {{}} --'
        " subgraph t {}"
    ),
    "chain": f"x -- {{{names('a', 5600)}}} -- subgraph {{{names('b', 5600)}}}",
    "repeated": f"subgraph s {{{names('a', 900)}}}" + " -- subgraph s {}" * 50,
    "nested": "{" * 900 + names("a", 20000) + "}" * 900,
    "attributes": f"node [{names('k', 15000, '=1 ')}=1] {names('a', 15000)}",
}


@pytest.mark.parametrize("kind", MULTIPLYING)
def test_dot_that_multiplies_out(kind):
    assert "multiplies out" in refusal("a.dot", f"graph {{ {MULTIPLYING[kind]} }}")


def test_large_dot_sets_that_can_be_drawn():
    assert (
        len(
            drawing("-", "--layout", "cone", stdin=f"graph {{ hub -- {{{names('a', 30000)}}} }}")[
                "edges"
            ]
        )
        == 30000
    )


@pytest.mark.parametrize(
    "size, words", [(2100 * 10**6, "limit of 2 GB"), (1500 * 10**6, "does not fit into memory")]
)
def test_huge_files(size, words):
    if SANITIZED and "memory" in words:
        pytest.skip("needs a limit on memory")
    with open("a.gml", "w") as file:
        file.write("graph [\n" + "# comment\n" * 20000)
        file.truncate(size)
    assert words in refusal("a.gml")


@pytest.mark.skipif(SANITIZED, reason="needs a limit on memory")
@pytest.mark.parametrize("command", ['yes "a b" | "$0" -', '"$0" --generate path:10000000'])
def test_memory_that_runs_out(command):
    Path("a.json").write_text("old")
    assert (
        "memory"
        in execute(["sh", "-c", f"ulimit -v 500000; {command} -o a.json", RENDER], status=1).err
    )
    assert [path.read_text() for path in Path().iterdir()] == ["old"]


def test_an_endless_style():
    assert "at most 100 MB" in render("--generate", "path:2", "--style", "/dev/zero", status=1).err


XML_LIMITS = {
    "depth": ("<x>" * 300 + "</x>" * 300, "256 levels"),
    "text": ("x" * 11000000, "10 MB"),
    "entities": ("x&amp;" * 5500000, "10 MB"),
    "attribute": ('<x y="' + "z" * 11000000 + '"/>', "10 MB"),
    "comment": ("<!--" + "x" * 11000000 + "-->", "10 MB"),
    "cdata": ("<![CDATA[" + "x" * 11000000 + "]]>", "10 MB"),
    "name": ("<" + "x" * 60000 + "/>", "50,000 bytes"),
}


@pytest.mark.parametrize("kind", XML_LIMITS)
def test_graphml_past_the_limits_of_libxml2(kind):
    content, limit = XML_LIMITS[kind]
    message = refusal(
        "a.graphml",
        f'<graphml><graph><node id="a"><data key="d">{content}</data></node></graph></graphml>',
    )
    assert f"exceeds the limit of {limit}" in message and "well-formed" not in message


def test_a_contact_sheet_keeps_within_508_cm():
    paths = (json.dumps({"edges": [[0, 1], [1, 2], [2, 3]]}) + "\n") * 400
    assert (
        "taller than the limit of 508 cm"
        in render(
            "-", "--layout", "compact", "--columns", "1", "-o", "a.svg", stdin=paths, status=1
        ).err
    )
    assert not Path("a.svg").exists()
    render("-", "--layout", "compact", "--columns", "1", "-o", "a.pdf", stdin=paths)
    render("-", "--columns", "9", "-o", "a.svg", stdin=paths)


@pytest.mark.parametrize("more", [[], ["--axes"], ["--caption", "a tree"]])
def test_notes_stay_apart_from_more_labels_than_are_searched(more):
    n = 4100
    svg = Svg.of(*f"--generate tree:{n} --layout tidy --labels --lengths --grid".split(), *more)
    assert (len(svg.texts("label")), len(svg.texts("length"))) == (n, n - 1)
    assert "".join(svg.root.itertext()).count("grid step") == 1


def test_texts_without_a_vertex_are_placed_among_very_many_labels():
    n = 10_100
    edges = "".join(f"{v // 2} -> {v};" for v in range(1, n))
    more = "7 -> 7 [label=loop]; 0 -> x [label=out, headlabel=head]; x -> 0 [label=back]"
    options = "--layout compact --labels --edge-labels --lengths --shade 0,1,text=band".split()
    svg = Svg.of("-", *options, stdin=f"digraph {{ {edges} {more} }}")
    assert len(svg.texts("label")) == n + 1
    assert sorted(svg.texts("edge-label")) == ["back", "loop", "out"]
    assert svg.texts("end-label") == ["head"]
    assert svg.texts("region-label") == ["band"]


def test_a_large_figure_with_few_labels_is_built_once_and_stays_whole():
    named = [f"edge {v}" for v in range(1, 30)]
    edges = "".join(f"{v // 2} -- {v};" for v in range(30, 8100))
    edges += "".join(f'{v // 2} -- {v} [label="{text}"];' for v, text in enumerate(named, 1))
    options = "--layout compact --edge-labels --grid --width 5cm".split()
    result = render("-", *options, stdin=f"graph {{ {edges} }}")
    assert "collide; try a larger --width" in result.err
    assert sorted(Svg(result.out).texts("edge-label")) == sorted(named)
    assert result.out.count("grid step") == 1


def test_a_caption_for_an_svg_frame_has_a_limit():
    options = ["--generate", "path:2", "--template", "titled", "--caption"]
    assert "é" * 500 in render(*options, "é" * 500).out
    assert "at most 5000 characters" in render(*options, "x" * 5001, status=2).err


@pytest.mark.parametrize("kind", ["gexf", "graphml"])
def test_a_default_that_paints_holds_among_many_that_do_not(kind):
    names = [*(f"idle{i}" for i in range(50)), "fillcolor"]
    key = {
        "gexf": '<attribute id="{0}" title="{0}" type="string"><default>red</default></attribute>',
        "graphml": '<key id="{0}" for="node" attr.name="{0}"><default>red</default></key>',
    }[kind]
    whole = {
        "gexf": '<gexf><graph><attributes class="node">{}</attributes>'
        "<nodes>{}</nodes></graph></gexf>",
        "graphml": "<graphml>{}<graph>{}</graph></graphml>",
    }[kind]
    source = whole.format("".join(map(key.format, names)), '<node id="a"/><node id="b"/>')
    assert Svg.of("-", stdin=source).paint("vertex", "fill") == ["#ff0000"] * 2


def test_the_steps_of_an_eps_series_have_one_bounding_box():
    render("-", "--series", "-o", "%d.eps", stdin="graph { a } graph { a -- b -- c -- a }")
    boxes = [Path(f"{n}.eps").read_text().split("%%BoundingBox:")[1].split("\n")[0] for n in (1, 2)]
    assert boxes[0] == boxes[1]
