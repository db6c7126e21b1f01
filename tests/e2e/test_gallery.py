import shutil
import sys
from pathlib import Path

import pytest

from pictures import compile_tex
from support import ROOT, execute, need, tool


def texts(gallery):
    return {
        str(path.relative_to(gallery)): path.read_text()
        for path in gallery.rglob("*")
        if path.suffix in (".svg", ".tikz", ".ipe", ".md")
    }


@pytest.mark.long
def test_the_gallery_is_up_to_date_and_has_no_warnings():
    need("pdflatex")
    shutil.copytree(ROOT / "gallery", "gallery")
    execute([sys.executable, ROOT / "gallery/regenerate.py", Path("gallery").resolve()])
    fresh, committed = texts(Path("gallery")), texts(ROOT / "gallery")
    assert (
        len(fresh) > 40
        and [name for name in fresh | committed if fresh.get(name) != committed.get(name)] == []
    ), "run ./dev gallery"


@pytest.mark.slow
def test_all_its_tikz_compiles():
    figures = sorted((ROOT / "gallery/figures").glob("*.tikz"))
    body = "".join(f"\\input{{{figure}}}\\newpage\n" for figure in figures)
    Path("all.tex").write_text(
        f"\\documentclass{{article}}\\usepackage{{tikz}}\\begin{{document}}{body}\\end{{document}}"
    )
    assert f"({len(figures)} pages" in compile_tex("all.tex")


def test_the_sample_paper_builds_without_shell_escape(monkeypatch):
    shutil.copytree(ROOT / "gallery", "gallery")
    monkeypatch.chdir("gallery/paper")
    log = compile_tex("sample.tex", "pdflatex", "-no-shell-escape")
    assert (
        "Warning" not in log
        and "Overfull" not in log
        and "Five ways" in tool("pdftotext", "sample.pdf", "-")
    )
