import json
import re
import shutil
from pathlib import Path

import pytest

from pictures import compile_tex, rasterise, shown
from support import ENVIRONMENT, SAMPLES, execute, node_link, render, tool

ENGINES = ["pdflatex", "lualatex", "xelatex"]
AWKWARD = ["50% a_b", "x#1 {", "\\input{x}", "</text>", "Žižkov", "a--b", "[two]\n[lines]\n\n*", "\x01", "\"~^|`", "ąÞ«€", "α→", "$&}", "^^M", "Жук"]


def document(body, kind="article", preamble="\\usepackage{tikz}"):
    frame = f"\\begin{{frame}}{body}\\end{{frame}}" if kind == "beamer" else body
    Path("paper.tex").write_text(f"\\documentclass{{{kind}}}{preamble}\\begin{{document}}{frame}\\end{{document}}\n")
    return "paper.tex"


def awkward_graph():
    nodes = [{"id": f"{label});\\x.", "label": label} for label in AWKWARD]
    return json.dumps({"nodes": nodes, "edges": [[v // 2, v + 1] for v in range(len(nodes) - 1)]})


@pytest.mark.parametrize("kind", ["article", "beamer"])
@pytest.mark.parametrize("engine", ENGINES)
def test_awkward_text_compiles_everywhere(engine, kind):
    result = render("-", "--labels", "--lengths", "--grid", "--effort", "0", "-o", "figure.tex", stdin=awkward_graph())
    assert "lualatex" in result.err
    log = compile_tex(document("\\input{figure}", kind), engine)
    assert "Missing character" not in log and "Type 3" not in tool("pdffonts", "paper.pdf")
    assert all(text in shown() for text in ("50% a", "x#1 {", "\\input{x}", "</text>", "a--b", "[two]", "[lines]", "\\x01", "^^M"))
    assert engine == "pdflatex" or ("Жук" in shown() and "Žižkov" in shown())


def test_every_character_that_gets_no_warning_compiles():
    characters = [chr(code) for code in [*range(0x21, 0x7F), *range(0xA1, 0x250), *range(0x370, 0x400), *range(0x2010, 0x2300)]]
    labels = ["".join(characters[i : i + 12]) for i in range(0, len(characters), 12)]
    render("-", "--labels", "-o", "figure.tex", stdin=node_link([(0, 1)], labels))
    for preamble in ("\\usepackage{tikz}", "\\usepackage[T1]{fontenc}\\usepackage{lmodern,tikz}"):
        assert "Missing character" not in compile_tex(document("\\input{figure}", preamble=preamble))


@pytest.mark.parametrize("engine", ENGINES)
def test_standalone_with_everything(engine):
    render(SAMPLES / "quirks.dot", "--labels", "--lengths", "--arrows", "--axes", "--grid-dots", "--triangles", "--style", "slides",
           "--highlight", "root", "--set", "vertex.shape=diamond", "--set", "figure.background=#eeeeee", "--standalone", "-o", "paper.tex")
    assert re.findall(r"\\usepackage\{(.*)\}", Path("paper.tex").read_text()) == ["tikz"]
    compile_tex("paper.tex", engine)
    assert "mid|dle" in shown() and rasterise("paper.pdf").getpixel((1, 1)) == (238, 238, 238)


def test_tikz_is_readable():
    text = render("--generate", "binary:15", "--layout", "cone", "--root", "0", "-T", "tikz").out
    assert text.startswith("\\begin{tikzpicture}[x=") and "scale=" not in text
    assert "\\coordinate (v0) at (0,0);" in text and "at (72,21);" in text and text.count("\\coordinate") == 15


def test_tex_labels():
    render("-", "--tex-labels", "--standalone", "-o", "paper.tex", stdin=node_link([(0, 1), (1, 2)], ["$v_1$ 5%", "\\textbf{bold}", "a_b {"]))
    compile_tex("paper.tex")
    assert "v1 5%" in shown().replace("\n", "") and "LMRoman9-Bold" in tool("pdffonts", "paper.pdf") and "a_b {" in shown()


def test_the_document_restyles_and_refers_to_vertices():
    render("--generate", "path:2", "-o", "figure.tex")
    compile_tex(document("\\tikzset{intfary vertex/.style={fill=red, minimum size=20pt}}\\input{figure}\\tikz[overlay]\\path (v1);"))
    assert dict((colour, count) for count, colour in rasterise("paper.pdf").getcolors(99999))[255, 0, 0] > 2000


def test_two_pdfs_on_a_page_raise_no_warning():
    render("--generate", "path:3", "--labels", "-o", "a.pdf")
    render("--generate", "star:5", "--template", "titled", "--caption", "x", "--symbol", "ring", "-o", "b.pdf")
    log = compile_tex(document("\\includegraphics{a}\\includegraphics{b}", preamble="\\usepackage{graphicx}"))
    assert "pdfTeX warning" not in log


def test_captions_and_latex_templates():
    render("--generate", "path:3", "--caption", "100% {of} it", "--standalone", "-o", "paper.tex")
    compile_tex("paper.tex")
    assert "Figure 1: 100% {of} it" in shown()
    render("--generate", "path:3", "--template", SAMPLES / "version-1/wrapper.tex", "--caption", "Below", "-o", "figure.tex")
    compile_tex(document("\\input{figure}"))
    assert "Below" in shown() and "Figure" not in shown()


def test_5000_vertices_fit_pdflatex_and_far_more_get_a_warning():
    assert "warning" not in render("--generate", "cactus:5000", "--effort", "0", "--standalone", "-o", "paper.tex").err
    assert "Output written" in compile_tex("paper.tex")
    assert "write a PDF" in render("--generate", "path:9000", "-T", "tikz").err


PACKAGE = "\\usepackage{intfary}"


@pytest.mark.parametrize("engine, kind", [("pdflatex", "article"), ("lualatex", "article"), ("xelatex", "article"), ("pdflatex", "beamer")])
def test_package_draws_caches_and_notices_changes(engine, kind):
    Path("tree.nwk").write_text("(Alpha,Beta);")
    document("\\noindent\\intfary[labels,grid,width=0.5\\linewidth,set={edge.colour=red}]{tree.nwk}", kind, PACKAGE)
    compile_tex("paper.tex", engine, "-shell-escape")
    (cache,) = Path().glob("intfary-*.tikz")
    written = cache.stat().st_mtime_ns
    compile_tex("paper.tex", engine, "-shell-escape")
    compile_tex("paper.tex", engine)
    assert cache.stat().st_mtime_ns == written and "Alpha" in shown()

    Path("tree.nwk").write_text("(Gamma,Beta);")
    assert "out of date" in compile_tex("paper.tex", engine, status=1)
    compile_tex("paper.tex", engine, "-shell-escape")
    Path("tree.nwk").unlink()
    compile_tex("paper.tex", engine)
    assert "Gamma" in shown()


def test_package_prints_a_command_that_works():
    shutil.copy(SAMPLES / "quirks.gml", "my graph.gml")
    document("\\noindent\\intfary[lengths,width=\\linewidth,height=9cm,set=vertex.fill=#ff0000]{my graph.gml}", preamble=PACKAGE)
    narrow = {**ENVIRONMENT, "max_print_line": "79"}
    log = compile_tex("paper.tex", status=1, env=narrow)
    execute(["sh", "-c", re.search(r"^intfary-render .*?[^\\]\n", log, re.M | re.S)[0]])
    assert "Overfull" not in compile_tex("paper.tex")


def test_package_keeps_names_and_options_as_data():
    name = "-a';touch one;'$(touch two)`touch three`.nwk"
    Path(name).write_text("(a,b);")
    document(f"\\intfary[labels,highlight={{a}},root={{a}}]{{{name}}}", preamble=PACKAGE)
    compile_tex("paper.tex", "pdflatex", "-shell-escape")
    document(f"\\intfary[root={{a';touch four;'}},x;touch five]{{{name}}}", preamble=PACKAGE)
    assert "could not draw" in compile_tex("paper.tex", "pdflatex", "-shell-escape", status=1)
    assert not any(Path(word).exists() for word in ("one", "two", "three", "four", "five"))


def test_package_expands_macros_in_options():
    Path("tree.nwk").write_text("(Alpha,Beta);")
    macros = "\\newcommand\\mystyle{slides}\\def\\both{labels,root=\\name}\\def\\name{Beta}\\intfarysetup{style=\\mystyle}"
    document("\\intfary[style=\\mystyle,\\both,caption={Wąż 90°}]{tree.nwk}", preamble=PACKAGE + macros)
    compile_tex("paper.tex", "pdflatex", "-shell-escape")
    assert "Alpha" in shown() and "Wąż 90°" in shown() and "\\sffamily" in next(Path().glob("intfary-*.tikz")).read_text()


@pytest.mark.parametrize("engine", ENGINES)
def test_package_finds_files_where_tex_does(engine):
    Path("far away").mkdir()
    Path("far away/it's a tree.nwk").write_text("(Alpha,Beta);")
    Path("far away/my.style").write_text("edge.colour = #123456\n")
    searching = {**ENVIRONMENT, "TEXINPUTS": f"{Path('far away').resolve()}:{ENVIRONMENT['TEXINPUTS']}"}
    document("\\intfary[labels,style=my.style]{it's a tree.nwk}", preamble=PACKAGE)
    compile_tex("paper.tex", engine, "-shell-escape", env=searching)
    assert "Alpha" in shown() and "red,18;" in next(Path().glob("intfary-*.tikz")).read_text()
    assert "Output written" in compile_tex("paper.tex", engine)


def test_black_from_the_input_wins_over_the_document():
    render("-", "-o", "figure.tex", stdin='graph { node [style=filled, fillcolor=black, color=black]; a -- b [color=black] }')
    restyled = "\\tikzset{intfary vertex/.style={fill=red, draw=red}, intfary edge/.style={draw=red}}"
    compile_tex(document(restyled + "\\input{figure}"))
    assert all(red == green for _, (red, green, _) in rasterise("paper.pdf").getcolors(99999))
