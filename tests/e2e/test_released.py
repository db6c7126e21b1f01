"""The compatibility promise: all that tests/released lists still works."""
import contextlib
import json
import re
import runpy
import shutil
import subprocess
from pathlib import Path
from xml.etree.ElementTree import ParseError

import networkx as nx
import pytest

from geometry import assert_draws
from pictures import Svg, compile_tex, shown, warnings_in
from support import RENDER, ROOT, SAMPLES, drawing, long_case, render

RELEASED = ROOT / "tests/released"
KEYS = json.loads((RELEASED / "keys.json").read_text())
OPTIONS = runpy.run_path(str(RELEASED / "released_options.py"))["OPTIONS"]
DRAWN = [line for line in (RELEASED / "drawn.txt").read_text().splitlines() if line[0] != "#"]
FILES = {
    "tree.dot": 'digraph { a [label="$x$", name=Ada]; a -> b -> c; b -> d; a -> e }',
    "twice.dot": "graph { a -- b -- a }",
    "two.nwk": "(a,b);\n(a,b,c);\n",
    "placed.dot": 'graph { a [pos="0,0"]; b [pos="0,4"]; c [pos="-3,0"]; a -- b -- c -- a }',
    "rough.dot": 'graph { a [pos="0,0"]; b [pos="0,1"]; c [pos="1,0"]; a -- b -- c -- a }',
    "latin.dot": "graph { caf\xe9 }",
    "marked.dot": "graph { a [kind=x]; b [kind=y]; a -- b [len=2, label=first]; b -- c [len=0.5] }",
    "steps.dot": "graph { a -- b } graph { c -- a -- b -- c }",
    "views.ipe": (
        '<ipe version="70218"><page><layer name="a"/><layer name="b"/><view layers="a"/><view'
        ' layers="a b" name="both"/><use layer="a" name="mark/disk(sx)" pos="0 0"/><use layer="b"'
        ' name="mark/disk(sx)" pos="64 0"/></page></ipe>'
    ),
    "k4.dot": "graph { a -- {b c d}; b -- c -- d -- b }",
    "k5.g6": "D~{",
    "columns.txt": "p from to\na b c\n",
    **{
        f"{name}.txt": "1 2\n2 3\n3 4\n".replace(" ", sign)
        for name, sign in {
            "tab": "\t",
            "semicolon": ";",
            "comma": ",",
            "bar": "|",
            "space": " ",
        }.items()
    },
}
# It gives every optional key a reason to appear.
RICH = json.dumps(
    {
        "directed": True,
        "nodes": [
            {
                "id": "a\\",
                "label": "same",
                "root": True,
                "fill": "red",
                "stroke": "blue",
                "shape": "diamond",
                "dash": "dashed",
            },
            {"id": "b", "label": "same"},
        ],
        "edges": [
            {"source": "a\\", "target": "b", "stroke": "red", "dash": "dotted", "dir": "both"}
        ],
    }
)


def test_the_program_calls_every_function():
    functions = set(
        re.findall(r"^(?!typedef).*?(intfary_\w+)\(", (RELEASED / "functions.h").read_text(), re.M)
    )
    assert len(functions) >= 57 and functions <= set(
        re.findall(r"(\w+)\(", (RELEASED / "program.c").read_text())
    )


def run_of(words):
    """It may fail. `again` runs it with more words."""
    run = subprocess.run([RENDER, *words], capture_output=True, stdin=subprocess.DEVNULL)
    run.out, run.err = (text.decode(errors="replace") for text in (run.stdout, run.stderr))
    run.again = lambda *more: run_of([*words, *more])
    return run


@pytest.mark.parametrize(
    "command, words, effect", OPTIONS, ids=[f"{command} {words}" for command, words, _ in OPTIONS]
)
def test_options(command, words, effect):
    for folder in (SAMPLES, SAMPLES / "version-1"):
        for sample in filter(Path.is_file, folder.iterdir()):
            shutil.copy(sample, ".")
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="latin-1")
    # Without the words, the output may be of another format, or lack the key.
    with contextlib.suppress(ValueError, LookupError, OSError, ParseError):
        assert not effect(run_of(command.split()))
    run = run_of([*command.split(), *words.split()])
    assert run.returncode == 0 and effect(run), run.err


@pytest.mark.parametrize("number", [long_case(i) if i % 10 else i for i in range(len(DRAWN))])
def test_what_was_drawn_is_still_drawn(number):
    code, *options = DRAWN[number].split()
    assert_draws(drawing("-", *options, stdin=code), nx.from_sparse6_bytes(code.encode()))


def test_keys_of_exports():
    picture = drawing("-", stdin=RICH)
    parts = {"graph": picture["graph"], "nodes": picture["nodes"][0], "edges": picture["edges"][0]}
    assert set(KEYS["json"]) <= {
        *picture,
        *(f"{name}.{key}" for name, part in parts.items() for key in part),
    }
    assert set(KEYS["gml"]) <= set(render("-", "-T", "gml", stdin=RICH).out.split())
    assert set(KEYS["dot"]) <= set(re.findall(r"(\w+)=", render("-", "-T", "dot", stdin=RICH).out))


@pytest.mark.parametrize("kind", ["json", "gml", "dot"])
def test_an_export_with_shapes_keeps_its_keys_and_its_picture(kind):
    exported = render(SAMPLES / "version-1/shapes.json", "-T", kind).out
    assert set(KEYS["looks"]) <= set(re.findall(r"\w+", exported))
    picture = Svg.of("-", "--all", stdin=exported)
    assert picture.texts() == ["a", "cd", "x", "y"] and picture.texts("note") == ["Shapes"]


def test_keys_of_an_inexact_drawing():
    picture = drawing("-", "--allow=inexact", "--layout=keep", stdin=FILES["rough.dot"])
    keys = {f"edges.{key}" for edge in picture["edges"] for key in edge}
    assert set(KEYS["json of allowances"]) <= keys | {f"graph.{key}" for key in picture["graph"]}


def test_keys_of_the_facts_as_data():
    facts = json.loads(render("--generate", "path:3", "--stats=json").out)
    assert list(facts)[: len(KEYS["stats as data"])] == KEYS["stats as data"]


def test_keys_and_names_of_markup():
    marked = """digraph { subgraph cluster_a { label=A; a;
    b } a [peripheries=2, fontcolor=red, kind=x]; b -> c [color=blue];
        a -> b [penwidth=3, label=1]; b -> a [label=2];
        c -> a [penwidth=2, fontcolor=red, headlabel=h, taillabel=t]; c -> c }"""
    options = [
        "--edge-labels",
        "--arrows",
        "--colour-by",
        "kind",
        "--legend",
        "--highlight",
        "b--c",
    ]
    render("-", *options, "--faces", "-o", "a.json", "-o", "a.svg", "-o", "a.tex", stdin=marked)
    lists = {
        name: items
        for name, items in json.loads(Path("a.json").read_text()).items()
        if isinstance(items, list)
    }
    assert set(KEYS["json of markup"]) <= {
        f"{name}.{key}" for name, items in lists.items() for item in items for key in item
    }
    svg, tikz = Svg(Path("a.svg").read_text()), Path("a.tex").read_text()
    assert [
        role
        for role in KEYS["roles of markup"]
        if not svg.all(role) or f"intfary {role}/.".replace("-", " ") not in tikz.replace("-", " ")
    ] == []


def test_names_in_svg_and_tikz():
    classes, attributes, styles = set(), set(), set()
    for layout in (["cone", "--cones"], ["halin", "--scaffold"]):
        everything = (
            "--labels --lengths --coordinates --arrows --grid --axes --triangles --highlight=root"
            " --set label.position=inside".split()
        )
        render(
            "-",
            "--layout",
            *layout,
            *everything,
            "-o",
            "a.svg",
            "-o",
            "a.tex",
            stdin="digraph { long_name -> b -> c -> d; b -> e }",
        )
        for element in Svg(Path("a.svg").read_text()).root.iter():
            classes |= set(element.get("class", "").split())
            attributes |= set(element.attrib)
        styles |= set(re.findall(r"intfary (\w+)/\.", Path("a.tex").read_text()))
        assert "\\coordinate (v0)" in Path("a.tex").read_text()
    assert (
        {*KEYS["roles"], "highlighted"} <= classes
        and {*KEYS["roles"], "highlight"} <= styles
        and set(KEYS["svg attributes"]) <= attributes
    )


@pytest.mark.parametrize("report", ["stats", "timings"])
def test_keys_of_reports(report):
    assert set(KEYS[report]) <= {
        line.split(": ")[0]
        for line in render("--generate", "path:3", f"--{report}").err.splitlines()
    }


def test_keys_of_the_report_on_a_sketch():
    assert set(KEYS["stats of a sketch"]) <= {
        line.split(": ")[0]
        for line in render("-", "--stats", stdin=FILES["placed.dot"]).err.splitlines()
    }


def test_keys_of_styles():
    for key in KEYS["style"]:
        errors = (
            subprocess.run(
                [RENDER, "--generate", "path:2", "--set", f"{key}={value}"], capture_output=True
            ).returncode
            for value in ("9pt", "red", "ring", "auto", "true")
        )
        assert 0 in errors, key


@pytest.mark.parametrize("folder", ["caches", "caches-1.2"])
def test_kept_caches(folder):
    shutil.copytree(RELEASED / folder, ".", dirs_exist_ok=True)
    assert warnings_in(compile_tex("paper.tex", "pdflatex", "-no-shell-escape")) == []
    assert {"Face", "Edge", "3", "4", "5"} <= set(shown().split())
