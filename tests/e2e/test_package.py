"""intfary.sty: figures from files and from inline graphs."""
import re
import shutil
from pathlib import Path

import pytest

from pictures import compile_tex, document, rasterise, shown, warnings_in
from support import ENVIRONMENT, SAMPLES, execute, tool

ENGINES = ["pdflatex", "lualatex", "xelatex"]
PACKAGE = "\\usepackage{intfary}"


@pytest.mark.slow
@pytest.mark.parametrize(
    "engine, kind",
    [
        ("pdflatex", "article"),
        ("lualatex", "article"),
        ("xelatex", "article"),
        ("pdflatex", "beamer"),
    ],
)
def test_package_draws_caches_and_notices_changes(engine, kind):
    Path("tree.nwk").write_text("(Alpha,Beta);")
    document(
        "\\noindent\\intfary[labels,grid,width=0.5\\linewidth,set={edge.colour=red}]{tree.nwk}",
        kind,
        PACKAGE,
    )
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
    document(
        (
            "\\noindent\\intfary[lengths,width=\\linewidth,height=9cm,set=vertex.fill=#ff0000]{my"
            " graph.gml}"
        ),
        preamble=PACKAGE,
    )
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
    macros = (
        "\\newcommand\\mystyle{slides}\\def\\both{labels,root=\\name}"
        "\\def\\name{Beta}\\intfarysetup{style=\\mystyle}"
    )
    document(
        "\\intfary[style=\\mystyle,\\both,caption={Wąż 90°}]{tree.nwk}", preamble=PACKAGE + macros
    )
    compile_tex("paper.tex", "pdflatex", "-shell-escape")
    assert (
        "Alpha" in shown()
        and "Wąż 90°" in shown()
        and "\\sffamily" in next(Path().glob("intfary-*.tikz")).read_text()
    )


@pytest.mark.parametrize("engine", ENGINES)
def test_package_finds_files_where_tex_does(engine):
    Path("far away").mkdir()
    Path("far away/it's a tree.nwk").write_text("(Alpha,Beta);")
    Path("far away/my.style").write_text("edge.colour = #123456\n")
    searching = {
        **ENVIRONMENT,
        "TEXINPUTS": f"{Path('far away').resolve()}:{ENVIRONMENT['TEXINPUTS']}",
    }
    document("\\intfary[labels,style=my.style]{it's a tree.nwk}", preamble=PACKAGE)
    compile_tex("paper.tex", engine, "-shell-escape", env=searching)
    assert "Alpha" in shown() and "red,18;" in next(Path().glob("intfary-*.tikz")).read_text()
    assert "Output written" in compile_tex("paper.tex", engine)


def slides():
    return [sorted(page.split()) for page in tool("pdftotext", "paper.pdf", "-").split("\f")[:-1]]


INLINE = r"""
\begin{intfarygraph}[labels,
    width=6cm] % a comment
  digraph { // 100% {
    "Žofie" -> "a#b" [color="#ff0000"]
    "a#b" -> "a#b" }
\end{intfarygraph} After
\begin{intfarygraph}[labels]
  one two
  two three
\end{intfarygraph}
\mbox{\begin{intfarygraph}[labels] (Left,Right); \end{intfarygraph}}
\begin{intfarygraph}[labels, generate=path:1]
\end{intfarygraph}
\intfary[generate=star:2, labels] End
"""


@pytest.mark.parametrize("engine", ENGINES)
def test_inline_and_generated_graphs_with_their_warnings(engine):
    document(INLINE, preamble=PACKAGE + r"\pagestyle{empty}")
    for options in (["-shell-escape"], []):
        (warning,) = warnings_in(compile_tex("paper.tex", engine, *options))
        assert "dropped 1 loop" in warning
        assert set(shown().split()) >= {
            "Žofie",
            "a#b",
            "After",
            "one",
            "three",
            "Left",
            "0",
            "1",
            "End",
        }
    assert {path.suffix for path in Path().glob("intfary-*")} == {".tikz"}


def test_an_inline_graph_with_an_output_directory_and_by_the_printed_command():
    document("\\begin{intfarygraph}[labels]\nAlpha Beta\n\\end{intfarygraph}", preamble=PACKAGE)
    log = compile_tex("paper.tex", status=1)
    execute(["sh", "-c", re.search(r"^intfary-render .*?[^\\]\n", log, re.M | re.S)[0]])
    compile_tex("paper.tex")
    for path in Path().glob("intfary-*"):
        path.unlink()
    Path("out").mkdir()
    tool("pdflatex", "-halt-on-error", "-shell-escape", "-output-directory=out", "paper.tex")
    assert "Alpha" in shown() and "Alpha" in shown("out/paper.pdf")


def test_errors_say_why():
    document("\\begin{intfarygraph}\na b\nb c\n\\end{intfarygraph}", "beamer", PACKAGE)
    assert "[fragile]" in compile_tex("paper.tex", "pdflatex", "-shell-escape", status=1)
    document(
        "\\begin{intfarygraph}\ngraph { {a b c} -- {x y z} }\n\\end{intfarygraph}", preamble=PACKAGE
    )
    assert "not planar" in compile_tex("paper.tex", "pdflatex", "-shell-escape", status=1)


def test_own_code_goes_under_and_over_and_widens_the_box():
    code = (
        r"before={\fill[red] (a) circle[radius=1cm];}, after={\draw[blue, line width=4pt] (a)"
        r" ++(0,-3cm) -- (a);}"
    )
    figure = rf"\intfary[set=vertex.size=20pt, set=vertex.fill=#00ff00, {code}]{{one.dot}}"
    Path("one.dot").write_text("graph { a }")
    document(rf"\sbox0{{{figure}}}\typeout{{height \the\ht0}}\usebox0", preamble=PACKAGE)
    log = compile_tex("paper.tex", "pdflatex", "-shell-escape")
    assert float(re.search(r"^height (.*)pt", log, re.M)[1]) == pytest.approx(4 * 28.45, abs=3)
    pixels = {colour: count / 4 for count, colour in rasterise("paper.pdf").getcolors(99999)}
    assert (
        pixels[0, 255, 0] == pytest.approx(3.14 * 9.75**2, rel=0.1) and pixels[255, 0, 0] > 1900
    )
    assert pixels[0, 0, 255] == pytest.approx(4 * 75, rel=0.15)


def test_own_code_is_warned_of_two_namings():
    document(
        r"\begin{intfarygraph}[after={\path (v1);}] graph { v1 -- v2 } \end{intfarygraph}",
        preamble=PACKAGE,
    )
    (warning,) = warnings_in(compile_tex("paper.tex", "pdflatex", "-shell-escape"))
    assert "(id v1)" in warning


BARE_SLIDES = PACKAGE + r"\setbeamertemplate{navigation symbols}{}\intfarysetup{labels}"


@pytest.mark.parametrize(
    "figure, expected",
    [
        (r"\intfary<2->[select=1]{steps.dot}", ["", "ab"]),
        (r"\intfary[select=1]<1>{steps.dot}\intfary<2>[select=3]{steps.dot}", ["ab", "bc"]),
        (r"\intfary[series]{steps.dot}", ["ab", "abc", "bc"]),
        (r"\intfary<2->[series]{steps.dot}\only<5>{}", ["", "ab", "abc", "bc", "bc"]),
        ("[fragile]\n\\begin{intfarygraph}<2>\nx y\n\\end{intfarygraph}\n", ["", "xy"]),
    ],
)
def test_overlays(figure, expected):
    Path("steps.dot").write_text("graph { a -- b } graph { a -- b -- c } graph { b -- c }")
    document(figure, "beamer", BARE_SLIDES)
    Path("paper.tex").write_text(
        Path("paper.tex").read_text().replace("\\end{frame}", "\\end{frame}\n")
    )
    compile_tex("paper.tex", "pdflatex", "-shell-escape")
    assert ["".join(words) for words in slides()] == expected


def test_a_cache_of_another_size_is_used_with_a_warning():
    Path("tree.nwk").write_text("(Alpha,Beta);")

    def compile_at(*widths, options=(), status=0):
        boxes = (
            rf"\sbox0{{\intfary[width={width}pt]{{tree.nwk}}}}\typeout{{width \the\wd0}}\usebox0"
            for width in widths
        )
        log = compile_tex(
            document("".join(boxes), preamble=PACKAGE), "pdflatex", *options, status=status
        )
        return [round(float(width)) for width in re.findall(r"^width (.*)pt", log, re.M)], len(
            warnings_in(log)
        )

    assert compile_at(100, 200, options=["-shell-escape"]) == ([100, 200], 0)
    assert compile_at(200, 100) == ([200, 100], 0)
    assert compile_at(190, 110) == ([200, 100], 2)
    assert compile_at(190, options=["-shell-escape"]) == ([190], 0)
    Path("tree.nwk").write_text("(Gamma,Beta);")
    compile_at(110, status=1)


def test_a_cache_of_version_1_still_opens():
    (kept,) = (SAMPLES / "version-1").glob("intfary-*.tikz")
    shutil.copy(kept, ".")
    Path("tree.nwk").write_text("(Alpha,Beta);\n")
    document(r"\intfary[labels,width=4cm]{tree.nwk}", preamble=PACKAGE)
    for options in ([], ["-shell-escape"]):
        assert (
            warnings_in(compile_tex("paper.tex", "pdflatex", *options)) == [] and "Alpha" in shown()
        )
    assert [path.read_text() for path in Path().glob("intfary-*")] == [kept.read_text()]
    document(
        r"\intfary[labels,width=4cm,after={\node at (Alpha.north) {Mine};}]{tree.nwk}",
        preamble=PACKAGE,
    )
    compile_tex("paper.tex", "pdflatex", "-shell-escape")
    assert "Mine" in shown()
