"""intfary.sty among other packages and classes, and on machines without the command."""
import os
import re
import shutil
from pathlib import Path

import pytest
from PIL import ImageChops

from pictures import compile_tex, document, rasterise, shown, warnings_in
from support import ENVIRONMENT, need, tool

PACKAGE = r"\usepackage{intfary}\pagestyle{empty}"
NODES = r"""\tikzset{v/.style={circle, draw, inner sep=2pt}}
    \node[v] (a) at (0,0) {}; \node[v] (b) at (3,0.3) {}; \node[v] (c) at (1.1,2.2) {};"""
TRIANGLE = NODES + r"\draw (a) -- (b) -- (c) -- (a);"
REPORT = r"\foreach \n in {a,b,c} { \path (\n); \pgfgetlastxy\x\y \typeout{at \n|\x|\y} }"


def snapped(body, options=""):
    return rf"\begin{{tikzpicture}}[intfary snap={{{options}}}]{body}\end{{tikzpicture}}"


def build(body, preamble="", kind="article", engine="pdflatex"):
    return compile_tex(document(body, kind, PACKAGE + preamble), engine, "-shell-escape")


def places_in(log):
    return re.findall(r"^at .*", log, re.M)


def pages():
    return [page.split() for page in tool("pdftotext", "paper.pdf", "-").split("\f")[:-1]]


def without_the_command():
    """As on Overleaf."""
    Path("bin").mkdir()
    for program in ("pdflatex", "lualatex", "kpsewhich", "cat", "rm", "sh"):
        need(program)
        os.symlink(shutil.which(program), f"bin/{program}")
    return {**ENVIRONMENT, "PATH": str(Path("bin").resolve())}


def test_a_picture_is_snapped_alike_in_a_table_and_in_an_equation():
    cells = r"\node at (5,0) {\begin{tabular}{ll} x & y \\ z & w \end{tabular}};"
    picture = snapped(TRIANGLE + REPORT)
    alone = set(places_in(build(picture)))
    log = build(
        rf"""\begin{{tabular}}{{ll}} {snapped(TRIANGLE + cells + REPORT)} & One \\
        Two & \tikz[intfary snap]{{{TRIANGLE}}} \end{{tabular}}
        \begin{{align}} A &= {picture} \\ B &= C \end{{align}}""",
        r"\usepackage{amsmath}",
    )
    assert warnings_in(log) == [] and {"One", "Two", "w", "(2)"} <= set(shown().split())
    assert len(alone) == 6 and set(places_in(log)) == alone


SLIDES = r"\setbeamertemplate{navigation symbols}{}"
FIRST, REST = r"\draw (a) -- (b);", r"\draw (b) -- (c) -- (a);"


@pytest.mark.parametrize(
    "later",
    [
        rf"\pause {REST}",
        rf"\only<2->{{{REST}}}",
        rf"\visible<2>{{{REST}}}",
        r"\draw<2> (b) -- (c) -- (a);",
    ],
)
def test_slides_share_their_places_and_lengths_appear_with_their_edges(later):
    body = snapped(NODES + FIRST + later + REPORT, "lengths")
    log = build(f"Before {body}", SLIDES, "beamer")
    assert warnings_in(log) == []
    # The last three of each slide are those of the second pass.
    places = places_in(log)
    assert places[len(places) // 2 - 3 : len(places) // 2] == places[-3:]
    tool("pdftoppm", "-r", 100, "-png", "paper.pdf", "slide")
    one, two = rasterise("slide-1.png"), rasterise("slide-2.png")
    assert ImageChops.darker(one, two) == two != one
    assert [len(page) for page in pages()] == [2, 4]


def test_slides_that_cross_each_other_are_snapped_one_by_one():
    body = (
        NODES
        + r"""\node[v] (d) at (1.4,-1.5) {}; \draw (a) -- (c) -- (b) -- (d) -- (a);
        \only<1>{\draw (a) -- (b);} \only<2>{\draw (c) -- (d);}"""
    )
    warnings = warnings_in(build(snapped(body), SLIDES, "beamer"))
    assert len(warnings) == len(pages()) == 2 and "may jump" in warnings[0]


def test_transform_canvas_is_followed():
    def image_with(key):
        twin = TRIANGLE.replace("(a)", "(d)").replace("(b)", "(e)").replace("(c)", "(f)")
        body = rf"""\useasboundingbox (-1,-1) rectangle (9,5); {TRIANGLE}
            \begin{{scope}}[{key}] {twin} \node[above] at (f) {{}};
            \draw (0,-1) -- (2,-1.2); \fill (0,-1) circle (2pt) (2,-1.2) circle (2pt); \end{{scope}}
            \draw[transform canvas={{yshift=2pt}}] (a) -- (b);"""
        assert warnings_in(build(snapped(body))) == []
        return rasterise("paper.pdf", 100).convert("L")

    turn = "shift={(5,1)}, rotate=90"
    difference = ImageChops.difference(image_with(turn), image_with(f"transform canvas={{{turn}}}"))
    assert difference.getextrema()[1] < 100


def test_without_the_command_a_kept_figure_stands_in():
    def body(width, graph):
        return (
            rf"\intfary[labels,width={width}]{{tree.nwk}}"
            + f"\\begin{{intfarygraph}}[labels]\n{graph}\n\\end{{intfarygraph}}"
        )

    Path("tree.nwk").write_text("(Alpha,Beta);")
    build(body("4cm", "graph { One--Two }"))
    overleaf = without_the_command()
    document(body("5cm", "graph {\n\tOne -- Two\n}"), preamble=PACKAGE)
    size, text = warnings_in(compile_tex("paper.tex", "pdflatex", "-shell-escape", env=overleaf))
    assert "another size" in size and "white space" in text and "is installed" in text
    assert set(shown().split()) == {"Alpha", "Beta", "One", "Two"}
    document(body("4cm", "graph { One--Three }"), preamble=PACKAGE)
    log = compile_tex("paper.tex", "pdflatex", "-shell-escape", env=overleaf, status=1)
    assert "out of date" in log


def test_graphs_that_differ_only_in_white_space_are_two_figures():
    graphs = (
        f"\\begin{{intfarygraph}}[labels]\n{edge}\n\\end{{intfarygraph}}"
        for edge in ("ab c", "a bc")
    )
    build("\n".join(graphs))
    assert warnings_in(compile_tex("paper.tex")) == []
    assert set(shown().split()) == {"ab", "c", "a", "bc"}


@pytest.mark.parametrize(
    "engines", [("lualatex", "pdflatex"), ("pdflatex", "lualatex"), ("xelatex", "pdflatex")]
)
def test_a_figure_kept_by_one_engine_works_under_another(engines):
    Path("wąż.dot").write_text('graph { "Žofie" -- Beta }')
    body = (
        r"\intfary[labels,root=Žofie,width=12em]{wąż.dot}\intfary[generate=path:2,caption=Café]"
        + "\\begin{intfarygraph}[labels]\nRené\tOne\n\\end{intfarygraph}\n"
        + "\\begin{intfarygraph}[labels]\nZoë Two\n\\end{intfarygraph}\n"
        + snapped(TRIANGLE + r"\node[right] at (b) {Żółć fig};")
    )
    build(body, engine=engines[0])
    warnings = warnings_in(compile_tex("paper.tex", engines[1]))
    assert {"Beta", "One", "Two"} <= set(shown().split())
    assert len([warning for warning in warnings if "snapped" not in warning]) <= (
        "xelatex" in engines
    )


@pytest.mark.parametrize("options", ["[tikz]", ""])
def test_standalone_gives_one_page(options):
    Path("paper.tex").write_text(
        rf"""\documentclass{options}{{standalone}}\usepackage{{intfary}}
        \begin{{document}}
        \intfary[generate=star:3,labels]{{}}
        \end{{document}}"""
    )
    compile_tex("paper.tex", "pdflatex", "-shell-escape")
    assert [sorted(page) for page in pages()] == [["0", "1", "2"]]


def test_files_are_found_through_subimport_and_input_path():
    for folder, name in ((".", "Main"), ("one", "First"), ("one/two", "Second"), ("figs", "Far")):
        Path(folder).mkdir(exist_ok=True)
        Path(folder, "far.nwk" if name == "Far" else "g.nwk").write_text(f"({name},b);")
    Path("one/my.style").write_text("edge.colour = #123456\n")
    Path("one/part.tex").write_text(
        r"\intfary[labels]{g.nwk}\intfary[style=my.style]{g.nwk}\subimport{two/}{part}"
    )
    Path("one/two/part.tex").write_text(r"\intfary[labels]{g.nwk}")
    build(
        r"\intfary[labels]{g.nwk}\intfary[labels]{far.nwk}\subimport{one/}{part}",
        r"\usepackage{import}\makeatletter\def\input@path{{figs/}}\makeatother",
    )
    names = {"Main", "First", "Second", "Far"}
    assert names <= set(shown().split())
    for graph in Path().glob("**/*.nwk"):
        graph.unlink()
    assert warnings_in(compile_tex("paper.tex")) == [] and names <= set(shown().split())


def test_an_externalised_figure_follows_its_own_code():
    for word in ("Before", "Afterwards"):
        build(
            rf"\intfary[generate=path:2,after={{\node[above] at (v0) {{{word}}};}}]",
            r"\usetikzlibrary{external}\tikzexternalize",
        )
        assert shown().split() == shown("paper-figure0.pdf").split() == [word]


def test_lists_and_escaped_signs_in_options():
    Path("g.dot").write_text("graph { a -- b_1 -- c; a -- d -- c }")
    Path("k5.g6").write_text("D~{")
    build(
        r"""\intfary[set={edge.colour=#123456, vertex.fill=#654321}, root=b\_1,
            caption={50\% of A\&B, \#1, \$2}]{g.dot}
        \intfary[tex-labels, caption={5\% of $\{x\}$}, level={a,c}, level={d}]{g.dot}
        \intfary[allow={crossings,inexact}, lengths]{k5.g6}""",
    )
    caches = "".join(path.read_text() for path in Path().glob("intfary-*.tikz"))
    assert "red,18;" in caches and "red,101;" in caches
    assert "50% of A&B, #1, $2" in shown() and "5% of {x}" in shown()
