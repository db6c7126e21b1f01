"""The compatibility promise: all that tests/released lists still works."""
import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from pictures import Svg, compile_tex, shown
from support import RENDER, ROOT, SAMPLES, drawing, render

RELEASED = ROOT / "tests/released"
KEYS = json.loads((RELEASED / "keys.json").read_text())
OPTIONS = [
    line for line in (RELEASED / "options.txt").read_text().splitlines() if not line.startswith("#")
]
FILES = {
    "tree.dot": 'digraph { a [label="$x$", name=Ada]; a -> b -> c; b -> d; a -> e }',
    "twice.dot": "graph { a -- b -- a }",
    "two.nwk": "(a,b);\n(a,b,c);\n",
    "placed.dot": 'graph { a [pos="0,0"]; b [pos="0,4"]; c [pos="-3,0"]; a -- b -- c -- a }',
    "latin.dot": "graph { caf\xe9 }",
    "marked.dot": "graph { a [kind=x]; b [kind=y]; a -- b [len=2]; b -- c [len=0.5] }",
    "steps.dot": "graph { a -- b } graph { c -- a -- b -- c }",
    "views.ipe": (
        '<ipe version="70218"><page><layer name="a"/><layer name="b"/><view layers="a"/><view'
        ' layers="a b" name="both"/><use layer="a" name="mark/disk(sx)" pos="0 0"/><use layer="b"'
        ' name="mark/disk(sx)" pos="64 0"/></page></ipe>'
    ),
    "k4.dot": "graph { a -- {b c d}; b -- c -- d -- b }",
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
    assert len(functions) >= 34 and functions <= set(
        re.findall(r"(\w+)\(", (RELEASED / "program.c").read_text())
    )


@pytest.mark.parametrize("line", OPTIONS)
def test_options(line):
    for folder in (SAMPLES, SAMPLES / "version-1"):
        for sample in filter(Path.is_file, folder.iterdir()):
            shutil.copy(sample, ".")
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="latin-1")
    base, added = (part.split() for part in line.split("|"))
    without, result = subprocess.run([RENDER, *base], capture_output=True), render(*base, *added)
    assert (result.stdout, result.stderr) != (without.stdout, without.stderr)


def test_keys_of_exports():
    picture = drawing("-", stdin=RICH)
    parts = {"graph": picture["graph"], "nodes": picture["nodes"][0], "edges": picture["edges"][0]}
    assert set(KEYS["json"]) <= {
        *picture,
        *(f"{name}.{key}" for name, part in parts.items() for key in part),
    }
    assert set(KEYS["gml"]) <= set(render("-", "-T", "gml", stdin=RICH).out.split())
    assert set(KEYS["dot"]) <= set(re.findall(r"(\w+)=", render("-", "-T", "dot", stdin=RICH).out))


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


def test_kept_caches():
    shutil.copytree(RELEASED / "caches", ".", dirs_exist_ok=True)
    assert "Warning" not in compile_tex("paper.tex", "pdflatex", "-no-shell-escape")
    assert {"Face", "Edge", "3", "4", "5"} <= set(shown().split())
