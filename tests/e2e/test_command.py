import os
import pty
import re
import subprocess
from pathlib import Path

import pytest

from pictures import CM, Svg, compile_tex
from support import RENDER, ROOT, drawing, drawings, execute, render, tool

THREE_TREES = "(a,b);\n(a,b,c);\n(a,(b,c));\n"


@pytest.mark.parametrize(
    "words, message",
    [
        ("", "name a graph file"),
        ("a b", "one input"),
        ("a --lables", "did you mean 'labels'"),
        ("a -x", "unknown option"),
        ("a --layout", "needs a value"),
        (
            "a --layout spring",
            "choose from auto, balanced, cone, radial, compact, tidy, cubic, halin, keep",
        ),
        ("a --width 8", "with a unit"),
        ("a --width -1cm", "positive"),
        ("a --width nancm", "positive"),
        ("a --effort many", "whole number"),
        ("a -o out.docx", "choose from svg, pdf"),
        ("a -T docx", "choose from svg, pdf"),
        ("a --select 0", "from 1"),
        ("a --timings=no", "takes no value"),
        ("a --stats=no", "text, json or csv"),
        ("--generate cycle:2", "from 3"),
        ("--generate blob:3", "choose from path"),
        ("a --style fancy", "paper, lipics, mono, slides"),
        ("a --check -o x.svg", "writes nothing"),
        ("a --set vertex.sise=1pt", "did you mean 'vertex.size'"),
    ],
)
def test_wrong_usage(words, message):
    result = render(*words.split(), status=2)
    assert message in result.err and not result.out


def test_help_is_short_and_names_the_options():
    text = render("--help").out
    assert (
        text.startswith("Examples:")
        and len(text.splitlines()) <= 80
        and max(map(len, text.splitlines())) < 80
    )
    unlisted = {"--help", "--choices", "--label-attribute", "--edge-label-attribute"}
    assert (
        set(re.findall(r"(?<!\w)--[a-z-]+", text))
        == set(render("--choices").out.split()) - unlisted
    )
    assert re.fullmatch(r"intfary-render \d+\.\d+\.\d+\n", render("--version").out)


def test_the_man_page_has_each_option_in_its_group_with_its_value_and_choices():
    page = ROOT / "docs/intfary-render.1"
    assert "OPTIONS" in tool("man", "--warnings", "-l", page, env={**os.environ, "LC_ALL": "C"})
    source = (
        re.sub(r"\\f[BR]", "", page.read_text())
        .replace("\\-", "-")
        .split(".SH OPTIONS")[1]
        .split("\n.SH")[0]
    )
    entries = {
        option: (section.split()[0], entry)
        for section in source.split(".SS")[1:]
        for entry in section.split(".TP\n")[1:]
        for option in re.findall(r"--[a-z-]+", entry.splitlines()[0])
    }
    assert set(entries) == set(render("--choices").out.split())
    for option, (_, entry) in entries.items():
        assert set(render(f"--choices={option[2:]}").out.split()) <= set(
            re.findall(r"\w+", entry)
        ), option
    for section in render("--help").out.split("\n\n")[2:]:
        for usage, option in re.findall(r"^  ((?:-\w, )?(--[a-z-]+)(?: [A-Z]\S*)?)", section, re.M):
            assert section.startswith(entries[option][0]) and usage in entries[option][1], option


def test_completion():
    def complete(*words):
        script = (
            'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _intfary_render "$1"; echo'
            ' "${COMPREPLY[@]}"'
        )
        return execute(
            ["bash", "-c", script, ROOT / "src/cli/intfary-render.bash", RENDER, *words]
        ).out.split()

    assert complete("--lay") == ["--layout"]
    assert complete("--layout", "c") == ["cone", "compact", "cubic", "circle"]
    assert complete("--from", "e") == ["edgelist"]
    assert complete("-T", "p") == ["pdf", "png"] and complete("--style", "l") == ["lipics"]
    assert (
        complete("--symbol", "") == ["ring", "star"]
        and complete("--lengths", "") == complete("-o", "") == []
    )
    assert complete("--direction", "") == ["down", "up", "left", "right"]


def test_stats():
    assert render(
        "--generate", "binary:15", "--layout", "cone", "--root", "0", "--stats"
    ).err.splitlines() == [
        "graph: 1",
        "class: tree",
        "vertices: 15",
        "edges: 14",
        "layout: cone",
        "grid: 72 x 40",
        "longest edge: 25",
        "paper's bound: 157 x 157",
        "method: cone",
        "crossings: 0",
        "inexact edges: 0",
    ]


def test_root_by_id_or_label():
    assert drawing("-", "--root", "b", stdin="(a,b);")["nodes"][2]["root"]
    assert (
        "no vertex has the id or label 'z'"
        in render("-", "--root", "z", stdin="(a,b);", status=1).err
    )


def test_a_page_or_a_line_or_a_file_each():
    render(
        "-",
        "-o",
        "all.pdf",
        "-o",
        "all.json",
        "-o",
        "tree-%02d.svg",
        "-o",
        "all.tex",
        "--standalone",
        stdin=THREE_TREES,
    )
    assert re.search(r"Pages: +3\n", tool("pdfinfo", "all.pdf"))
    assert len(Path("all.json").read_text().splitlines()) == 3
    assert [len(Svg(Path(f"tree-0{i}.svg").read_text()).all("vertex")) for i in (1, 2, 3)] == [
        3,
        4,
        5,
    ]
    assert "(3 pages" in compile_tex("all.tex")


def test_one_image_takes_the_first_graph_and_says_so():
    result = render("-", stdin=THREE_TREES)
    assert len(Svg(result.out).all("vertex")) == 3 and "--select" in result.err


def test_select():
    assert len(drawing("-", "--select", "2", stdin=THREE_TREES)["nodes"]) == 4
    assert "the input has 3" in render("-", "--select", "4", stdin=THREE_TREES, status=1).err
    assert "cut off" in render("-", "--select", "4", stdin=THREE_TREES[:-5], status=1).err


@pytest.mark.slow
def test_contact_sheet():
    trees = tool("nauty-gentreeg", "-q", "9")
    render(
        "-",
        "--columns",
        "4",
        "--effort",
        "0",
        "-o",
        "sheet.svg",
        "-o",
        "sheet.pdf",
        "-o",
        "page.tex",
        "--standalone",
        stdin=trees,
    )
    sheet = Svg(Path("sheet.svg").read_text())
    ids = [element.get("id") for element in sheet.all("vertex")]
    assert (
        sheet.texts("note") == [str(i + 1) for i in range(47)]
        and len(set(ids)) == 47 * 9
        and abs(sheet.width - 14 * CM) < 0.1
    )
    compile_tex("page.tex")
    for name in ("sheet.pdf", "page.pdf"):
        assert sorted(map(int, tool("pdftotext", name, "-").split())) == list(range(1, 48))


@pytest.mark.parametrize("threads", "13")
def test_bad_graphs_are_numbered_and_the_rest_drawn(threads):
    result = render(
        "-", "-o", "%d.json", "--threads", threads, stdin="D~{\nA_\nA_\nA!\nBw\nD~{\nA_\n", status=1
    )
    assert re.findall(r"^<stdin>:.* \(graph (\d)\)$", result.err, re.M) == ["1", "4", "6"]
    assert sorted(path.stem for path in Path().iterdir()) == ["2", "3", "5", "7"]


def test_threads_give_the_same_bytes():
    trees = tool("nauty-gentreeg", "-q", "9")
    first, second = (
        render(
            "-", "-T", "pdf", "--labels", "--effort", "9000", "--threads", threads, stdin=trees
        ).stdout
        for threads in "14"
    )
    assert first == second and len(drawings("-", "--effort", "0", stdin=trees)) == 47


def test_progress_shows_on_a_terminal():
    reading, writing = pty.openpty()
    with subprocess.Popen(
        [RENDER, "--generate", "tree:50", "--effort", "300000000", "-o", "out.svg"], stderr=writing
    ) as process:
        os.close(writing)
        shown = os.read(reading, 100)
        process.kill()
    assert b"searching: " in shown and not list(Path().iterdir())


def test_unused_options_are_not_dropped_in_silence():
    for option in (
        "--cones",
        "--scaffold",
        "--arrows",
        "--caption=x",
        "--template=figure",
    ):
        assert "warning: " in render("--generate", "path:3", option).err
