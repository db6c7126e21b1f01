"""Every command in the manual is run: here, by test_install and test_gallery, or by .ci/run."""
import re
import sys
from pathlib import Path

import networkx as nx
import pytest

from manual import PAGES, blocks
from pictures import compile_tex
from support import ENVIRONMENT, RENDER, ROOT, SANITIZED, execute, need, render, tool

QUICK = {**ENVIRONMENT, "INTFARY_QUICK": "1"}


@pytest.fixture
def checkout():
    for name in ("gallery", "templates"):
        Path(name).symlink_to(ROOT / name)
    Path("dev").write_text(f'#!/bin/sh\nexec "{ROOT}/dev" "$@"\n')
    Path("dev").chmod(0o755)


def is_run_elsewhere(line):
    """These would start this very test again."""
    job = re.match(r"\./dev (test|lint|sanitize|fuzz)\b", line)
    return (job and job[0] in (ROOT / ".ci/run").read_text()) or line.startswith(
        (".ci/run", "./dev gallery", "meson setup build && meson test")
    )


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, marks=[pytest.mark.long] if page.name == "benchmarks.md" else [])
        for page in PAGES
        if page.name not in ("install.md", "library.md") and blocks(page, "(?:sh|latex)")
    ],
    ids=lambda page: str(page.relative_to(ROOT)),
)
def test_commands_and_latex(page, checkout):
    for program in ("nauty-gentreeg", "neato", "pdflatex"):
        need(program)
    lines = [
        line
        for block in blocks(page, "sh")
        for line in block.splitlines()
        if not is_run_elsewhere(line)
    ]
    for style in blocks(page, "ini"):
        Path("house.style").write_text(style)
    assert (
        "warning" not in execute(["bash", "-eo", "pipefail", "-c", "\n".join(lines)], env=QUICK).err
    )
    for snippet in blocks(page, "latex"):
        packages = "".join(re.findall(r"^\\usepackage.*\n", snippet, re.M))
        body = re.sub(r"^\\usepackage.*\n", "", snippet, flags=re.M)
        Path("paper.tex").write_text(
            (
                f"\\documentclass{{article}}\\usepackage{{tikz}}{packages}\\begin{{document}}"
                f"\n{body}\\end{{document}}\n"
            )
        )
        assert "Output written" in compile_tex("paper.tex", "pdflatex", "-shell-escape")


@pytest.mark.long
@pytest.mark.skipif(SANITIZED, reason="Python cannot load a library that needs ASan")
@pytest.mark.parametrize(
    "snippet", [snippet for page in PAGES for snippet in blocks(page, "python")]
)
def test_python(snippet):
    execute([sys.executable, "-W", "error::UserWarning", "-c", snippet])
    assert Path("fig.pdf").read_bytes().startswith(b"%PDF")


def test_examples_of_the_help_and_the_man_page():
    render("--generate", "tree:9", "-o", "tree.gml")
    manual = "".join(
        re.findall(r"^\.EX\n(.*?)^\.EE", (ROOT / "docs/intfary-render.1").read_text(), re.M | re.S)
    ).replace("\\-", "-")
    commands = (
        re.findall(r"^  (intfary-render .*)", render("--help").out, re.M) + manual.splitlines()
    )
    assert len(commands) >= 6
    for command in commands:
        execute(["bash", "-o", "pipefail", "-c", command])


@pytest.mark.parametrize(
    "page", [*PAGES, ROOT / "gallery/README.md"], ids=lambda page: str(page.relative_to(ROOT))
)
def test_links_lead_somewhere(page):
    targets = re.findall(r'\]\((?!https?:)([^)#]+)|src="([^"]+)"', page.read_text())
    assert [
        target
        for pair in targets
        for target in pair
        if target and not (page.parent / target).exists()
    ] == []


def test_links_within_pages_lead_to_a_heading():
    def anchors(page):
        headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
        return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}

    links = [
        (page.parent / name if name else page, anchor)
        for page in PAGES
        for name, anchor in re.findall(r"\]\(([\w./-]*)#([^)]+)\)", page.read_text())
    ]
    assert len(links) > 50 and [link for link in links if link[1] not in anchors(link[0])] == []


def test_the_pages_for_authors_stay_short():
    others = ("architecture", "benchmarks", "extending", "library")
    pages = [page for page in PAGES if page.parent.name != "internals" and page.stem not in others]
    assert sum(len(page.read_text().split()) for page in pages) <= 11_000


def test_includes_point_one_way():
    allowed = {
        "base": "",
        "tex": "base",
        "graph": "base",
        "read": "base tex graph drawing",
        "drawing": "base graph",
        "layout": "base graph drawing",
        "figure": "base tex graph drawing",
        "backend": "base tex graph drawing figure",
        "strategy": "base graph drawing layout figure",
        "api": "intfary.h base graph read drawing layout figure strategy backend",
        "cli": "intfary.h",
    }
    for source in (ROOT / "src").glob("*/**/*.[ch]"):
        layer = source.relative_to(ROOT / "src").parts[0]
        assert set(re.findall(r'#include "([^/"]+)', source.read_text())) <= {
            layer,
            *allowed[layer].split(),
        }, source


def test_no_parts_of_the_figure_include_each_other_in_a_circle():
    """A part is a source with its header."""
    uses = nx.DiGraph()
    for source in (ROOT / "src/figure").glob("**/*.[ch]"):
        used = re.findall(r'#include "figure/(?:\w+/)?(\w+)\.h"', source.read_text())
        uses.add_edges_from((source.stem, part) for part in used if part != source.stem)
    assert len(uses) > 20 and list(nx.simple_cycles(uses)) == []


def test_no_two_types_share_a_name():
    text = "".join(source.read_text() for source in (ROOT / "src").glob("**/*.[ch]"))
    names = re.findall(r"^(?:\}|typedef (?:struct|enum) \{.*\}) (\w+);", text, re.M)
    assert len(names) > 200 and {name for name in names if names.count(name) > 1} == set()


def test_no_files_of_the_layouts_call_each_other_in_a_circle():
    """By the symbols of the objects, since one header declares all layouts."""
    archive = Path(RENDER).with_name("libintfary-core.a")
    symbols = re.findall(
        r"((?:layout|strategy)_\w+)\.c\.o: *\w* ([TU]) (\w+)$", tool("nm", "-A", archive), re.M
    )
    home = {name: file for file, kind, name in symbols if kind == "T"}
    calls = nx.DiGraph(
        (file, home[name]) for file, kind, name in symbols if kind == "U" and name in home
    )
    assert len(calls) > 80 and next(nx.simple_cycles(calls), None) is None
