"""Whatever TeX we write compiles, or we have warned."""
import random
import re
from pathlib import Path

import pytest
from PIL import ImageOps

from pictures import Svg, compile_tex, rasterise, shown
from support import ROOT, node_link, read, render, tool

ENGINES = ["pdflatex", "lualatex", "xelatex"]
TABLE = (ROOT / "src/tex/commands.c").read_text()
COMMANDS = [
    "\\" + name.replace('\\"', '"')
    for name in re.findall(r'(?:\b(?!IN_FONT)[A-Z_]+\(|\.name = )"((?:[^"\\]|\\.)+)"', TABLE)
]
AMS = "\\usepackage{amsmath,amssymb}"


def write_paper(body, preamble=""):
    Path("paper.tex").write_text(
        (
            f"\\documentclass{{article}}\\usepackage{{tikz}}{preamble}\\begin{{document}}"
            f"{body}\\end{{document}}\n"
        )
    )
    return "paper.tex"


def one_each(labels):
    return "".join(node_link([], [label]) for label in labels)


def random_text(dice):
    """Mostly near sound TeX, since text that is far from it is just shown as written."""
    pieces = [
        *"ab12 '^_{}$[]*~&#%<|\"`-.(,",
        "\\\\",
        "\n",
        "\\(",
        "\\)",
        "\\[",
        "é",
        "ą",
        "°",
        "α",
        "≤",
        "中",
        "Ж",
        "\ufdd0",
        "\\left(",
        "\\right)",
        "\\hat ",
    ]

    def piece():
        return dice.choice(COMMANDS) + " " if dice.random() < 0.25 else dice.choice(pieces)

    text = piece()
    for _ in range(dice.randrange(6)):
        text = dice.choice(
            [
                text + piece(),
                piece() + text,
                f"{{{text}}}",
                f"{dice.choice(COMMANDS[-110:])}{{{text}}}",
                f"x_{text}",
                f"{text}^{piece()}",
            ]
        )
    return dice.choice([f"${text}$", f"${text}$", f"{piece()}${text}$", text])


@pytest.mark.slow
@pytest.mark.parametrize(
    "engine, preamble", [("pdflatex", ""), ("pdflatex", AMS), ("lualatex", ""), ("xelatex", AMS)]
)
def test_random_labels_compile(engine, preamble):
    dice = random.Random(engine + preamble)
    labels = [random_text(dice) for _ in range(500)]
    render(
        "-",
        "--tex-labels",
        "--unit",
        "1cm",
        "-o",
        "figure.tex",
        stdin="".join(node_link([], labels[i : i + 50]) for i in range(0, 500, 50)),
    )
    assert Path("figure.tex").read_text().count("$") > 150
    assert "Output written" in compile_tex(write_paper("\\input{figure}", preamble), engine)


@pytest.mark.slow
@pytest.mark.parametrize(
    "engine, preamble",
    [("pdflatex", ""), ("pdflatex", AMS + "\\usepackage{hyperref}"), ("lualatex", "")],
)
def test_random_captions_compile_and_reach_the_list_of_figures(engine, preamble):
    dice, body = random.Random(engine + preamble), "\\listoffigures"
    for i in range(40):
        options = ["--tex-labels"] * (i % 4 > 0)
        result = render(
            "--generate",
            "path:2",
            *options,
            f"--caption=n{i} {random_text(dice)}",
            "-o",
            f"{i}.tex",
        )
        body += f"\\input{{{i}}}\\clearpage" * ("unchecked" not in result.err)
    for _ in range(2):
        compile_tex(write_paper(body, preamble), engine)
    assert body.count("input") > 30 and len(re.findall(r"\bn\d+", shown())) == 2 * body.count(
        "input"
    )


@pytest.mark.slow
@pytest.mark.parametrize("preamble", ["", AMS])
def test_every_known_command_compiles_wherever_it_is_accepted(preamble):
    places = ["{}{{A}}{{b}}", "${}{{A}}{{b}}$", "$x_{} A B$"]
    labels = [place.format(command) for command in COMMANDS for place in places]
    text = "".join(node_link([], labels[i : i + 50]) for i in range(0, len(labels), 50))
    assert (
        len(COMMANDS) > 300
        and "unchecked"
        not in render("-", "--tex-labels", "--unit", "1cm", "-o", "figure.tex", stdin=text).err
    )
    assert "Output written" in compile_tex(write_paper("\\input{figure}", preamble))


@pytest.mark.parametrize("engine", ENGINES)
def test_captions_with_rare_characters(engine):
    render(
        "--generate", "path:2", "--caption", "Angle of 90° Wąż 中", "--standalone", "-o", "paper.tex"
    )
    compile_tex("paper.tex", engine)
    assert "Angle of 90° Wąż" in shown()


def test_a_caption_in_a_whole_document():
    Path("frame.tex").write_text(
        (
            f"\\documentclass{{article}}{AMS}\\usepackage{{tikz}}\\begin{{document}}"
            f"\\tableofcontents\\section{{@caption@}}@picture@\\end{{document}}"
        )
    )
    render(
        "--generate",
        "path:2",
        "--tex-labels",
        "--template",
        "frame.tex",
        "--caption",
        "Wąż $\\mathbb R$",
        "-o",
        "paper.tex",
    )
    for _ in range(2):
        compile_tex("paper.tex")
    assert shown().count("Wąż R") == 2


def test_many_captioned_figures_compile():
    render(
        "-",
        "--caption",
        "x",
        "--height",
        "15cm",
        "--standalone",
        "-o",
        "paper.tex",
        stdin=node_link([(0, 1), (1, 2), (2, 0)]) * 70,
    )
    compile_tex("paper.tex")
    assert "Figure 70" in shown()


@pytest.mark.parametrize(
    "label",
    [
        "$x_1_2$",
        "$x^$",
        "$x^2'$",
        "\\alpha",
        "$\\mathbb$",
        "\\mathbb{R}",
        "$\\frac1$",
        "$\\left(x$",
        "$$x$$",
        "\\[x\\]",
        "\\textbf{a\\\\b}",
        '$\\"o$',
        "${\\hat x_1}_2$",
    ],
)
def test_unsound_tex_is_shown_as_written(label):
    result = render("-", "--tex-labels", "-o", "a.svg", "-o", "a.tex", stdin=one_each([label]))
    assert (
        "shown as written" in result.err
        and Svg(Path("a.svg").read_text()).texts() == [label]
        and "$" not in Path("a.tex").read_text()
    )


SOUND = {
    "\\(x_1\\)": "x1",
    "K\\\"onig Poincar\\'e": "König Poincaré",
    "Erd\\H{o}s \\v Z\\'{\\i}\\ss": "Erdős Žíß",
    "$\\mathbb{R}^n$": "ℝn",
    "$x'^2_1$": "x′21",
    "$x \\leq -y$": "x ≤ −y",
    "1--2 ``a''": "1–2 “a”",
    "a\\\\[b]": "a[b]",
    "a\n [b]": "a[b]",
    "a\\\\[2pt]b": "ab",
    "$é_\\text{a b}$": "éa b",
    "$\\log n$": "log n",
}


def test_sound_tex_is_set_in_all_formats():
    result = render(
        "-",
        "--tex-labels",
        "--standalone",
        "--unit",
        "3cm",
        "-o",
        "a.svg",
        "-o",
        "paper.tex",
        stdin=node_link([], list(SOUND)),
    )
    assert "warning" not in result.err and Svg(Path("a.svg").read_text()).texts() == list(
        SOUND.values()
    )
    compile_tex("paper.tex")
    assert (
        "König Poincaré" in shown()
        and shown().count("[b]") == 2
        and "MSBM" in tool("pdffonts", "paper.pdf")
    )


def test_a_macro_of_the_document_is_used_and_warned_of():
    assert (
        "\\mine"
        in render("-", "--tex-labels", "-o", "figure.tex", stdin=one_each(["$\\mine$"])).err
    )
    compile_tex(write_paper("\\input{figure}", "\\newcommand\\mine{42}"))
    assert "42" in shown()
    compile_tex(write_paper("\\input{figure}"))
    assert "\\mine" in shown()


@pytest.mark.parametrize(
    "written, lines",
    [
        ("one \\\\ two", 2),
        ("one\\\\two", 2),
        ("one\\ntwo", 2),
        ("one \\\\emph{two}", 1),
        ("one\\ldots two", 1),
    ],
)
def test_line_breaks_in_dot(written, lines):
    result = render("-", "--tex-labels", stdin=f'graph {{ a [label="{written}"] }}')
    assert (
        len({span.get("y") for span in Svg(result.out).all("label")[0].iter() if span.get("y")})
        == lines
        and not result.err
    )


def test_tex_survives_an_export():
    labels = ["$\\nu$ a\\ b", 'K\\"onig \\\\ x']
    assert (
        list(
            read(render("-", "-T", "dot", stdin=node_link([], labels)).out, "--tex-labels")[
                0
            ].values()
        )
        == labels
    )


@pytest.mark.parametrize(
    "label, words",
    [("$x \\leq y \\leq z$", "x≤y≤z"), ("\\Large\\bfseries Wide words", "Widewords")],
)
def test_the_page_holds_the_whole_label(label, words):
    render(
        "-",
        "--tex-labels",
        "--root",
        "0",
        "--direction",
        "right",
        "--standalone",
        "-o",
        "paper.tex",
        stdin=node_link([(0, 1)], [label, label]),
    )
    compile_tex("paper.tex")
    image = rasterise("paper.pdf", 600)
    left, _, right, _ = ImageOps.invert(image).getbbox()
    assert "".join(shown().split()) == 2 * words and 0 < left and right < image.width
