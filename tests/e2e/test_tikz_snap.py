"""The key `intfary snap`, judged by the positions that TeX reports and by the picture."""
import math
import re
from pathlib import Path

import pytest

from pictures import compile_tex, rasterise, shown, warnings_in
from support import render

PREAMBLE = r"""\documentclass{article}
\usepackage[paperwidth=12cm,paperheight=12cm,margin=0pt]{geometry}
\usepackage{intfary}
\usetikzlibrary{backgrounds,calc,graphs,graphs.standard,matrix,positioning,quotes,scopes}
\pgfdeclarelayer{nodelayer}\pgfdeclarelayer{edgelayer}
\pgfsetlayers{background,edgelayer,nodelayer,main}
\tikzset{v/.style={circle, draw, inner sep=2pt}, none/.style={inner sep=0pt}}
\pagestyle{empty}\parindent=0pt \topskip=0pt
\def\report#1{\foreach \name in {#1,current bounding box.north west} {
  \path[reset cm, overlay] (\name); \pgfgetlastxy\x\y \typeout{node \name|\x|\y}}}
"""
TRIANGLE = "a-b b-c c-a"

# A name, the packages, the picture, and its edges.
PICTURES = [
    (
        "foreach and polar",
        "",
        r"""\begin{tikzpicture}\def\n{5}
        \foreach \i in {1,...,\n} \node[v] (\i) at (18+360/\n*\i:2) {};
        \foreach \i [evaluate={\j=int(mod(\i,\n)+1)}] in {1,...,\n} \draw (\i) -- (\j);
        \end{tikzpicture}""",
        "1-2 2-3 3-4 4-5 5-1",
    ),
    (
        "calc and positioning",
        "",
        r"""\begin{tikzpicture}[scale=1.3, rotate=10]
        \node (a) {a}; \node[right=2 of a] (b) {b}; \node[above right=2 and 0.5 of b] (c) {c};
        \node[v] (d) at ($(a)!.4!(b)+(0,1.9)$) {};
        { [->] \draw (a) edge (b) (b) -- (c) -- (d) -- (a); } \draw (b) to (d);
        \end{tikzpicture}""",
        "a-b b-c c-d d-a b-d",
    ),
    (
        "child",
        "",
        r"""\begin{tikzpicture}[level 2/.style={sibling distance=11mm}]
        \node (r) {r} child { node (a) {a} child { node (b) {b} } child { node (c) {c} } }
        child { node (d) {d} };
        \end{tikzpicture}""",
        "r-a a-b a-c r-d",
    ),
    (
        "graph",
        "",
        r"\tikz \graph[nodes=v, clockwise, radius=2cm] { subgraph C_n [n=5] };",
        "1-2 2-3 3-4 4-5 5-1",
    ),
    (
        "nodes on a path",
        "",
        r"""\tikz { \draw (0,0) node[v] (a) {} -- ++(2.3,0.4) node[v] (b) {}
        -- ++(-0.9,1.7) node[v] (c) {} -- cycle; }""",
        TRIANGLE,
    ),
    (
        "coordinates",
        "",
        r"""\begin{tikzpicture}\draw[help lines] (0,0) grid (3,2);
        \coordinate (a) at (0,0); \coordinate (b) at (3,0); \coordinate (c) at (1,2);
        \draw (a) -- (b) -- (c) -- cycle; \foreach \p in {a,b,c} \fill (\p) circle (2pt);
        \end{tikzpicture}""",
        TRIANGLE,
    ),
    (
        "tkz-graph",
        "tkz-graph",
        r"""\begin{tikzpicture}\GraphInit[vstyle=Classic]\SetGraphUnit{2}
        \Vertex{a}\NOEA(a){b}\Vertex[x=3.3,y=-0.2]{c}\Edges(a,b,c)\Edge[label=7](c)(a)
        \end{tikzpicture}""",
        TRIANGLE,
    ),
    (
        "tikz-network",
        "tikz-network",
        r"""\begin{tikzpicture}
        \Vertex[label=A]{a}\Vertex[x=3,y=0.3,label=B,position=below]{b}\Vertex[x=0.8,y=2.4]{c}
        \Edge(a)(b)\Edge[Direct](b)(c)\Edge(a)(c)\end{tikzpicture}""",
        TRIANGLE,
    ),
    (
        "TikZiT",
        "",
        r"""\begin{tikzpicture}
        \begin{pgfonlayer}{nodelayer}
        \node [style=v] (a) at (0, 0) {}; \node [style=none] (b) at (2, 0.25) {};
        \node [style=v] (c) at (1, 1.75) {};
        \end{pgfonlayer}
        \begin{pgfonlayer}{edgelayer}
        \draw (a) to (b.center); \draw (b.center) to (c); \draw (c) to (a);
        \end{pgfonlayer}
        \end{tikzpicture}""",
        TRIANGLE,
    ),
]


def compile_picture(
    picture, key, names="", engine="pdflatex", packages="", options=("-shell-escape",), status=0
):
    """Returns the log, and the places of the named nodes and of the top left corner."""
    reporting = rf"execute at end picture={{\report{{{names}}}}}" if names else ""
    body = rf"\tikzset{{every picture/.style={{{key}, {reporting}}}}}{picture}"
    loading = rf"\usepackage{packages}" if packages else ""
    Path("paper.tex").write_text(
        f"{PREAMBLE}{loading}\\begin{{document}}{body}\n\\end{{document}}\n"
    )
    log = compile_tex("paper.tex", engine, *options, status=status)
    return log, {
        name: complex(float(x), float(y))
        for name, x, y in re.findall(r"^node (.*)\|(.*)pt\|(.*)pt", log, re.M)
    }


def grid_unit():
    (cache,) = Path().glob("intfary-*.tikz")
    return float(re.search(r"grid is ([\d.]+)pt", cache.read_text())[1])


def assert_exact(places, edges):
    for a, b in edges:
        step = (places[a] - places[b]) / grid_unit()
        x, y = round(step.real), round(step.imag)
        assert (
            abs(step - complex(x, y)) * grid_unit() < 0.03
            and math.isqrt(x * x + y * y) ** 2 == x * x + y * y
        )


def is_inked(image, places, place, dpi=400):
    offset = (place - places["current bounding box.north west"]) * dpi / 72.27
    return min(image.getpixel((int(offset.real), int(-offset.imag)))) < 170


@pytest.mark.parametrize("engine", ["pdflatex", pytest.param("lualatex", marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    "package, picture, edges", [row[1:] for row in PICTURES], ids=[row[0] for row in PICTURES]
)
def test_pictures_become_exact(engine, package, picture, edges):
    edges = [edge.split("-") for edge in edges.split()]
    names = sorted({name for edge in edges for name in edge})
    arguments = ",".join(names), engine, package and f"{{{package}}}"
    _, before = compile_picture(picture, "intfary snap=false", *arguments)
    log, after = compile_picture(picture, r"intfary snap={tolerance=4\%}", *arguments)
    assert warnings_in(log) == []
    assert_exact(after, edges)
    side = max(abs(before[a] - before[b]) for a in names for b in names)
    assert 0.01 < max(abs(after[name] - before[name]) for name in names) < 0.04 * side
    image = rasterise("paper.pdf", 400)
    assert all(
        is_inked(image, after, after[a] + share * (after[b] - after[a]))
        for a, b in edges
        for share in (0.3, 0.7)
    )


SKEWED = r"""\node[v] (a) at (0,0) {}; \node[v] (b) at (3,0.3) {}; \node[v] (c) at (1.1,2.2) {};
    \draw (a) -- (b) -- (c) -- (a);"""


def picture_with(more):
    return rf"\begin{{tikzpicture}}{SKEWED}{more}\end{{tikzpicture}}"


def test_labels_follow_what_they_label():
    picture = picture_with(
        r"""\node (bare) at (1.1,2.6) {x}; \node[right=1pt of b] (beside) {y};
        \node (edge) at (1.525,-0.1) {w}; \node (far) at (6,6) {z};
        \node also [label={[name=own]left:l}] (a);
        \node also [pin=90:p] (b);"""
    )
    names = "a,b,c,bare,beside,edge,far,own"
    _, before = compile_picture(picture, "intfary snap=false", names)
    log, after = compile_picture(picture, "intfary snap", names)
    moves = {name: after[name] - before[name] for name in before}
    expected = {
        "bare": moves["c"],
        "beside": moves["b"],
        "own": moves["a"],
        "far": 0,
        "edge": (moves["a"] + moves["b"]) / 2,
    }
    assert warnings_in(log) == [] and min(abs(moves[name]) for name in "abc") > 0.2
    assert {name: moves[name] for name in expected} == pytest.approx(expected, abs=0.05)


def test_dots_and_lines_without_any_node_move():
    picture = r"""\tikz { \draw (0,0) -- (3,0.3) -- (1.1,2.2) -- cycle;
        \foreach \p/\name in {{0,0}/a, {3,0.3}/b, {1.1,2.2}/c}
            \fill (\p) circle (1pt) node[above] (\name) {}; }"""
    log, places = compile_picture(picture, "intfary snap", "a.south,b.south,c.south")
    corners = [places[f"{name}.south"] for name in "abc"]
    assert_exact(dict(enumerate(corners)), [(0, 1), (1, 2), (2, 0)])
    image = rasterise("paper.pdf", 400)
    assert warnings_in(log) == [] and all(
        is_inked(image, places, (corners[i] + corners[i - 1]) / 2) for i in range(3)
    )


def test_guides_show_the_true_lengths_and_the_cache_does_without_a_shell():
    key = "intfary snap={grid, lengths}, every node/.style={draw, circle}, ->"
    _, places = compile_picture(picture_with(""), key, "a,b,c")
    lengths = sorted(round(abs(places[a] - places[b]) / grid_unit()) for a, b in ("ab", "bc", "ca"))
    assert sorted(map(int, re.sub(r"grid step \d+", "", shown()).split())) == lengths
    assert (212, 212, 212) in {colour for _, colour in rasterise("paper.pdf", 600).getcolors(99999)}
    assert compile_picture(picture_with(""), key, "a,b,c", options=())[1] == places
    assert (
        "out of date"
        in compile_picture(picture_with(r"\node at (5,5) {};"), key, options=(), status=1)[0]
    )


@pytest.mark.parametrize(
    "more, words",
    [
        (r"\draw (a) to[bend right] (b);", "from (a) to (b) is curved"),
        (r"\draw (b) -- (4,1);", "from (b) to (4cm,1cm) is no edge and may not follow"),
        (
            r"\matrix (m) at (5,0) [matrix of nodes] { x & y \\ }; \draw (b) -- (m-1-1);",
            "a node that cannot move",
        ),
    ],
)
def test_what_cannot_follow_gets_a_warning(more, words):
    for options in (["-shell-escape"], []):
        log, places = compile_picture(picture_with(more), "intfary snap", "a,b,c", options=options)
        (warning,) = warnings_in(log)
        assert words in warning
        assert_exact(places, ["ab", "bc", "ca"])


def test_a_crossing_is_an_error_unless_it_is_ignored():
    crossing = r"\node[v] (d) at (1,-1) {}; \draw[%s] (c) -- (d);"
    log, _ = compile_picture(picture_with(crossing % ""), "intfary snap", status=1)
    assert "(a) -- (b)" in log and "(c) -- (d)" in log and "crosses" in log
    assert (
        warnings_in(compile_picture(picture_with(crossing % "intfary ignore"), "intfary snap")[0])
        == []
    )


def test_setting_a_picture_twice_leaves_no_trace():
    more = r"""\node at (5,0) {\stepcounter{equation}N\theequation};
        \node at (5,1) {\tikz \draw (0,0) -- (0.1,0.1);};
        \node at (5,2) {\begin{tabular}{ll} x & y \end{tabular}};
        \node at (5,3) {\pgfmathparse{random(9999)}R\pgfmathresult};
        \begin{scope}[on background layer] \node at (5,4) {Once}; \end{scope}"""
    texts = []
    for key in ("intfary snap=false", "intfary snap"):
        log, _ = compile_picture(
            r"\pgfmathsetseed{1}" + picture_with(more) + r"\intfary[generate=path:3]", key
        )
        texts.append(sorted(shown().split()))
    assert texts[0] == texts[1] and "N1" in texts[0] and warnings_in(log) == []


def test_other_ways_to_begin_and_end():
    own = (
        r"\newenvironment{mine}{\begin{tikzpicture}}{\end{tikzpicture}}\begin{mine}"
        + SKEWED
        + r"\end{mine}"
    )
    assert_exact(compile_picture(own, "intfary snap", "a,b,c")[1], ["ab", "bc", "ca"])
    active = r"{\catcode`;=13 \edef;{\string;}\tikz \graph[no placement] { a -- b[x=2,y=1] };}"
    assert warnings_in(compile_picture(active, "intfary snap")[0]) == []
    for key, picture in (
        ("intfary snap", rf"\tikzpicture {SKEWED} \endtikzpicture"),
        (
            "",
            (
                r"\begin{tikzpicture}\begin{scope}[intfary"
                rf" snap]{SKEWED}\end{{scope}}\end{{tikzpicture}}"
            ),
        ),
    ):
        (warning,) = warnings_in(compile_picture(picture, key)[0])
        assert "Nothing is snapped" in warning


@pytest.mark.parametrize(
    "trace, words",
    [
        ("intfary-trace 2\n", "version 1"),
        ("intfary-trace 1\nanchor 1pt x\n", "2:13: intfary.sty writes no"),
    ],
)
def test_a_broken_trace_is_refused(trace, words):
    assert words in render("-", stdin=trace, status=1).err
