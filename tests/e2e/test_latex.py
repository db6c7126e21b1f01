import json
import math
import re
from pathlib import Path

import pytest
from PIL import ImageChops

from pictures import compile_tex, document, rasterise, shown
from support import SAMPLES, node_link, render, tool

ENGINES = ["pdflatex", "lualatex", "xelatex"]
AWKWARD = [
    "50% a_b",
    "x#1 {",
    "\\input{x}",
    "</text>",
    "Žižkov",
    "a--b",
    "[two]\n[lines]\n\n*",
    "\x01",
    '"~^|`',
    "ąÞ«€",
    "α→",
    "$&}",
    "^^M",
    "Жук",
]


def awkward_graph():
    nodes = [{"id": f"{label});\\x.", "label": label} for label in AWKWARD]
    return json.dumps({"nodes": nodes, "edges": [[v // 2, v + 1] for v in range(len(nodes) - 1)]})


@pytest.mark.parametrize("kind", ["article", "beamer"])
@pytest.mark.parametrize("engine", ENGINES)
def test_awkward_text_compiles_everywhere(engine, kind):
    result = render(
        "-",
        "--labels",
        "--lengths",
        "--grid",
        "--effort",
        "0",
        "-o",
        "figure.tex",
        stdin=awkward_graph(),
    )
    assert "lualatex" in result.err
    log = compile_tex(document("\\input{figure}", kind), engine)
    assert "Missing character" not in log and "Type 3" not in tool("pdffonts", "paper.pdf")
    assert all(
        text in shown()
        for text in (
            "50% a",
            "x#1 {",
            "\\input{x}",
            "</text>",
            "a--b",
            "[two]",
            "[lines]",
            "\\x01",
            "^^M",
        )
    )
    assert engine == "pdflatex" or ("Жук" in shown() and "Žižkov" in shown())


@pytest.mark.slow
def test_every_character_that_gets_no_warning_compiles():
    characters = [
        chr(code)
        for code in [
            *range(0x21, 0x7F),
            *range(0xA1, 0x250),
            *range(0x370, 0x400),
            *range(0x2010, 0x2300),
        ]
    ]
    labels = ["".join(characters[i : i + 12]) for i in range(0, len(characters), 12)]
    render("-", "--labels", "-o", "figure.tex", stdin=node_link([(0, 1)], labels))
    for preamble in ("\\usepackage{tikz}", "\\usepackage[T1]{fontenc}\\usepackage{lmodern,tikz}"):
        assert "Missing character" not in compile_tex(
            document("\\input{figure}", preamble=preamble)
        )


@pytest.mark.parametrize("engine", ENGINES)
def test_standalone_with_everything(engine):
    render(
        SAMPLES / "quirks.dot",
        "--labels",
        "--lengths",
        "--arrows",
        "--axes",
        "--grid-dots",
        "--triangles",
        "--style",
        "slides",
        "--highlight",
        "root",
        "--set",
        "vertex.shape=diamond",
        "--set",
        "figure.background=#eeeeee",
        "--standalone",
        "-o",
        "paper.tex",
    )
    assert re.findall(r"\\usepackage\{(.*)\}", Path("paper.tex").read_text()) == ["tikz"]
    compile_tex("paper.tex", engine)
    assert "mid|dle" in shown() and rasterise("paper.pdf").getpixel((1, 1)) == (238, 238, 238)


def test_tikz_is_readable():
    text = render("--generate", "binary:15", "--layout", "cone", "--root", "0", "-T", "tikz").out
    assert text.startswith("\\begin{tikzpicture}[x=") and "scale=" not in text
    assert (
        "\\coordinate (v0) at (0,0);" in text
        and "at (72,21);" in text
        and text.count("\\coordinate") == 15
    )


def test_tex_labels():
    render(
        "-",
        "--tex-labels",
        "--standalone",
        "-o",
        "paper.tex",
        stdin=node_link([(0, 1), (1, 2)], ["$v_1$ 5%", "\\textbf{bold}", "a_b {"]),
    )
    compile_tex("paper.tex")
    assert (
        "v1 5%" in shown().replace("\n", "")
        and "LMRoman9-Bold" in tool("pdffonts", "paper.pdf")
        and "a_b {" in shown()
    )


def test_the_document_restyles_and_refers_to_vertices():
    render("--generate", "path:2", "-o", "figure.tex")
    compile_tex(
        document(
            "\\tikzset{intfary vertex/.style={fill=red, minimum"
            " size=20pt}}\\input{figure}\\tikz[overlay]\\path (v1);"
        )
    )
    assert (
        dict((colour, count) for count, colour in rasterise("paper.pdf").getcolors(99999))[
            255, 0, 0
        ]
        > 2000
    )


def test_two_pdfs_on_a_page_raise_no_warning():
    render("--generate", "path:3", "--labels", "-o", "a.pdf")
    render(
        "--generate",
        "star:5",
        "--template",
        "titled",
        "--caption",
        "x",
        "--symbol",
        "ring",
        "-o",
        "b.pdf",
    )
    log = compile_tex(
        document("\\includegraphics{a}\\includegraphics{b}", preamble="\\usepackage{graphicx}")
    )
    assert "pdfTeX warning" not in log


def test_captions_and_latex_templates():
    render("--generate", "path:3", "--caption", "100% {of} it", "--standalone", "-o", "paper.tex")
    compile_tex("paper.tex")
    assert "Figure 1: 100% {of} it" in shown()
    render(
        "--generate",
        "path:3",
        "--template",
        SAMPLES / "version-1/wrapper.tex",
        "--caption",
        "Below",
        "-o",
        "figure.tex",
    )
    compile_tex(document("\\input{figure}"))
    assert "Below" in shown() and "Figure" not in shown()


@pytest.mark.slow
def test_5000_vertices_fit_pdflatex_and_far_more_get_a_warning():
    assert (
        "warning"
        not in render(
            "--generate", "cactus:5000", "--effort", "0", "--standalone", "-o", "paper.tex"
        ).err
    )
    assert "Output written" in compile_tex("paper.tex")
    assert "write a PDF" in render("--generate", "path:9000", "-T", "tikz").err


def test_black_from_the_input_wins_over_the_document():
    render(
        "-",
        "-o",
        "figure.tex",
        stdin="graph { node [style=filled, fillcolor=black, color=black]; a -- b [color=black] }",
    )
    restyled = (
        "\\tikzset{intfary vertex/.style={fill=red, draw=red}, intfary edge/.style={draw=red}}"
    )
    compile_tex(document(restyled + "\\input{figure}"))
    assert all(red == green for _, (red, green, _) in rasterise("paper.pdf").getcolors(99999))


def centroid(*points):
    return [sum(values) / len(points) for values in zip(*points)]


def anchors(code):
    """Compiles figure.tex with this code after it. Returns the points that it reports."""
    report = r"\def\report#1{\path (#1); \pgfgetlastxy\x\y \typeout{point \x \space \y}}"
    log = compile_tex(
        document(rf"{report}\tikzset{{intfary after/.code={{{code}}}}}\input{{figure}}")
    )
    return [(float(x), float(y)) for x, y in re.findall(r"^point (\S+)pt (\S+)pt", log, re.M)]


def test_vertices_edges_and_faces_have_names():
    source = 'graph { a_1 -- b -- "é" -- a_1; b -- 7; 7 [label=Seven]; "x.y" -- b }'
    render("-", "--set", "vertex.size=10pt", "-o", "figure.tex", stdin=source)
    names = [
        "v0",
        "a_1",
        "a_1.east",
        "b",
        "é",
        "a_1--b",
        "b--a_1",
        "face 1",
        "face a_1 b é",
        "7",
        "Seven",
        "v3",
    ]
    v0, a, east, b, e, ab, ba, first, face, *seven = anchors(
        "".join(rf"\report{{{name}}}" for name in names)
    )
    assert (
        math.dist(v0, a) < 0.01
        and 5 <= east[0] - a[0] < 5.5
        and math.dist(seven[0], seven[2]) < 0.01
    )
    assert ab == ba and math.dist(ab, centroid(a, b)) < 0.02 and seven[0] == seven[1]
    assert first == face and math.dist(face, centroid(a, b, e)) < 0.1 * math.dist(a, b)


def test_counted_names_win_over_ids():
    render("-", "-o", "figure.tex", stdin="graph { v1 -- v2 -- v3 }")
    first, second, called_v1 = anchors(r"\report{v0}\report{v1}\report{id v1}")
    assert math.dist(first, called_v1) < 0.01 < math.dist(first, second)


def test_labels_stay_centred_in_a_rotated_picture():
    render(
        "-",
        "--labels",
        "--set",
        "label.colour=red",
        "--set",
        "vertex.stroke=blue",
        "-o",
        "figure.tex",
        stdin="graph { H }",
    )
    offsets = []
    for angle in (0, 90):
        compile_tex(
            document(
                r"\pagestyle{empty}\tikzset{every"
                rf" picture/.style={{rotate={angle}}}}}\input{{figure}}"
            )
        )
        red, _, blue = rasterise("paper.pdf", 400).split()
        letter, circle = (
            ImageChops.subtract(*pair).point(lambda level: 255 * (level > 99)).getbbox()
            for pair in ((red, blue), (blue, red))
        )
        offsets.append([a - b for a, b in zip(letter, circle)])
    assert offsets[1] == pytest.approx(offsets[0], abs=1.5)
