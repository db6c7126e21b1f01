"""Styles, highlights, symbols and templates."""
import re
from pathlib import Path

import pytest

from pictures import CM, Svg, page_size, rasterise
from support import ROOT, SAMPLES, render, tool

PATH = ("--generate", "path:4")
TADPOLE = "graph { a -- b -- c -- a -- d -- root }"


def test_built_in_styles_differ_and_equal_their_files():
    figures = {
        style: render(*PATH, "--style", style).out
        for style in ("paper", "lipics", "mono", "slides", "dark")
    }
    assert len(set(figures.values())) == 5 and figures["paper"] == render(*PATH).out
    assert all(
        render(*PATH, "--style", ROOT / f"templates/styles/{style}.style").out == figure
        for style, figure in figures.items()
    )


def test_a_style_file_of_format_version_1():
    figure = Svg.of(*PATH, "--set", "edge.width=2bp", "--style", SAMPLES / "version-1/house.style")
    assert set(figure.paint("vertex", "fill")) == {"#123456"} and figure.all("vertex")[
        0
    ].tag.endswith("polygon")
    assert set(figure.paint("edge", "stroke")) == {"#4f4f54"} and set(
        figure.paint("edge", "stroke-width")
    ) == {"2"}


def test_a_style_file_saved_on_windows():
    Path("my.style").write_bytes("[edge]\r\ncolor = navy\r\n".encode("utf-16"))
    assert Svg.of(*PATH, "--style", "my.style").paint("edge", "stroke")[0] == "#000080"


@pytest.mark.parametrize(
    "text, message",
    [
        (
            "[vertex]\n  fil = red\n",
            "my.style:2:3: unknown style key 'vertex.fil'; did you mean 'vertex.fill'?",
        ),
        ("edge.colour = redd\n", "my.style:1:1: edge.colour needs a colour"),
        ("\nthick\n", "my.style:2:1: expected"),
        ("version = 2\n", "format version '2'"),
        ("base = ../x\n", "base must be"),
    ],
)
def test_faults_in_a_style(text, message):
    Path("my.style").write_text(text)
    assert message in render(*PATH, "--style", "my.style", status=1).err


def test_the_manual_lists_every_key():
    manual = (ROOT / "docs/styles.md").read_text()
    keys = re.findall(r'KEY\("(.*?)"', (ROOT / "src/figure/style.c").read_text())
    assert len(keys) > 30 and all(f"`{key}`" in manual for key in keys)


def test_looks_come_from_the_input():
    figure = Svg.of(SAMPLES / "quirks.gml")
    assert figure.paint("vertex", "fill")[:2] == ["#000000", "#0072b2"] and figure.all("vertex")[
        1
    ].tag.endswith("polygon")
    assert (
        figure.paint("edge", "stroke")[:2] == ["#ff0000", "#000000"]
        and figure.paint("edge", "stroke-dasharray")[0]
    )
    assert set(Svg.of(SAMPLES / "quirks.gml", "--style", "mono").paint("edge", "stroke")) == {
        "#000000"
    }


@pytest.mark.parametrize(
    "names, expected",
    [
        (["root"], ["d"]),
        (["id:root", "b"], ["b", "root"]),
        (["a, c"], ["a", "c"]),
        (["cycles"], ["ab", "bc", "ca", "a", "b", "c"]),
    ],
)
def test_highlights(names, expected):
    figure = Svg.of("-", "--root", "d", *(f"--highlight={name}" for name in names), stdin=TADPOLE)
    assert [
        mark.get("data-id") or mark.get("data-source") + mark.get("data-target")
        for mark in figure.all("highlighted")
    ] == expected


def test_highlighting_an_unknown_vertex():
    assert "'z'" in render("-", "--highlight", "z", stdin=TADPOLE, status=1).err


def test_symbols_are_vectors_and_alike_in_svg_and_pdf():
    Path("looks").mkdir()
    Path("looks/half.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><rect width="10"'
        ' height="20" fill="red"/></svg>'
    )
    Path("looks/my.style").write_text("vertex.symbol = half.svg\nvertex.size = 8bp\n")
    result = render(*PATH, "--style", "looks/my.style", "-o", "a.svg", "-o", "a.pdf", "-o", "a.tex")
    assert (
        "TikZ cannot show an SVG vertex symbol" in result.err
        and len(tool("pdfimages", "-list", "a.pdf").splitlines()) == 2
    )
    for name in ("a.svg", "a.pdf"):
        image = rasterise(name)
        for use in Svg(Path("a.svg").read_text()).all("vertex"):
            x, y = 2 * float(use.get("x")), 2 * float(use.get("y"))
            assert [image.getpixel((x + dx, y + 3)) for dx in (3, 13)] == [
                (255, 0, 0),
                (255, 255, 255),
            ]


@pytest.mark.parametrize("options, scale", [([], 1), (["--width", "4cm"], 0.5)])
def test_an_svg_template_of_format_version_1(options, scale):
    render(
        *PATH,
        "--layout",
        "compact",
        "--template",
        SAMPLES / "version-1/frame.svg",
        "--caption",
        "<A> & B",
        *options,
        "-o",
        "a.svg",
        "-o",
        "a.pdf",
    )
    figure, cm = Svg(Path("a.svg").read_text()), CM * scale
    assert page_size("a.pdf") == pytest.approx((8 * cm, 6 * cm), abs=0.01) and "<A> & B" in "".join(
        figure.root.itertext()
    )
    assert all(4 * cm < x < 8 * cm and cm < y < 5 * cm for x, y in figure.centres().values())
    for name in ("a.svg", "a.pdf"):
        assert [rasterise(name).getpixel((12 * cm, y * cm)) for y in (1, 6)] == [
            (0, 0, 255),
            (255, 255, 255),
        ]
    assert len(tool("pdfimages", "-list", "a.pdf").splitlines()) == 2


@pytest.mark.parametrize(
    "text, message",
    [
        ('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"/>', 'id="picture"'),
        ("<svg>\n<g></svg>", "frame:2:"),
        ("<html/>", "not SVG"),
        ("\\begin{figure}", "@picture@"),
    ],
)
def test_faults_in_a_template(text, message):
    Path("frame").write_text(text)
    assert message in render(*PATH, "--template", "frame", status=1).err


def svg_file(name, content):
    Path(name).write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 200">{content}</svg>'
    )
    return name


def colours(name):
    image = rasterise(name, 300)
    return {colour for count, colour in image.getcolors(image.width * image.height) if count > 30}


@pytest.mark.slow
@pytest.mark.parametrize(
    "rule",
    [
        "line{stroke:red}",
        "* {stroke:red}",
        "/* a */ svg > g .edge, #e0, line:first-child {stroke:red}",
        ":root{stroke:red} [x1]{stroke:red}",
    ],
)
@pytest.mark.parametrize("option", ["--symbol", "--template"])
def test_style_sheets_stay_within_their_file(option, rule):
    slot = '<rect id="picture" width="200" height="200"/>' * (option == "--template")
    svg_file(
        "own.svg",
        (
            f"<style><![CDATA[{rule} .c{{fill:#00f}}"
            f" circle.c{{stroke:none}}]]></style>{slot}<circle class='c' cx='30' cy='30' r='30'/>"
        ),
    )
    render(*PATH, option, "own.svg", "--set", "vertex.size=20pt", "-o", "a.svg", "-o", "a.pdf")
    for name in ("a.svg", "a.pdf"):
        assert (255, 0, 0) not in colours(name) and (0, 0, 255) in colours(name)


def test_ids_of_symbol_and_template_do_not_meet():
    def painted(colour, shape):
        return (
            '<linearGradient id="v0"><stop'
            f' stop-color="{colour}"/></linearGradient><style>#a{{fill:url(#v0)}}</style><rect'
            f' id="a" {shape}/>'
        )

    svg_file("symbol.svg", painted("#0f0", 'width="200" height="200"'))
    svg_file(
        "frame.svg",
        painted("#00f", 'width="200" height="20"')
        + '<rect id="picture" y="20" width="200" height="180"/>',
    )
    render(*PATH, "--symbol", "symbol.svg", "--template", "frame.svg", "-o", "a.svg", "-o", "a.pdf")
    ids = [
        element.get("id")
        for element in Svg(Path("a.svg").read_text()).root.iter()
        if element.get("id")
    ]
    assert len(ids) == len(set(ids)) and all(
        {(0, 255, 0), (0, 0, 255)} <= colours(name) for name in ("a.svg", "a.pdf")
    )


@pytest.mark.parametrize("kind", ["svg", "pdf"])
def test_an_svg_that_cannot_be_painted_is_an_error(kind):
    levels = "".join(f'<g id="g{i + 1}">' + f'<use href="#g{i}"/>' * 10 + "</g>" for i in range(7))
    svg_file("own.svg", f'<defs><g id="g0"/>{levels}</defs><use href="#g7"/>')
    Path(f"a.{kind}").write_text("old")
    assert (
        "own.svg: librsvg cannot paint"
        in render(*PATH, "--symbol", "own.svg", "-o", f"a.{kind}", status=1).err
    )
    assert Path(f"a.{kind}").read_text() == "old"


def contrast(first, second):
    """As the Web Content Accessibility Guidelines define it."""

    def luminance(colour):
        levels = [int(colour[i : i + 2], 16) / 255 for i in (1, 3, 5)]
        linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in levels]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05

    return max(luminance(first) / luminance(second), luminance(second) / luminance(first))


def test_all_can_be_read_in_the_dark():
    text = """graph { subgraph cluster { label=one; bgcolor=lightyellow;
        Aachen -- Bonn [color=black] }
        Aachen [fontcolor=navy]; Bonn -- Celle -- Aachen [label=x, fontcolor=black, color=darkblue];
        Celle -- {Gera Hof}; Gera [k=1]; Hof [k=2]; Bonn [k=3]; Celle [k=4] }"""
    options = (
        "--labels --edge-labels --lengths --shade Gera,Hof --colour-by k --layout cone --cones"
    )
    picture = Svg.of("-", "--style", "dark", *options.split(), stdin=text)
    areas = {*picture.paint("cone", "fill"), *picture.paint("region", "fill")} - {"none", None}
    assert len(areas) >= 4 and all(contrast(area, "#16191e") > 1.2 for area in areas)
    kinds = ("label", "edge-label", "region-label", "length")
    inks = {ink for kind in kinds for ink in picture.paint(kind, "fill")}
    inks |= set(picture.paint("edge", "stroke"))
    assert min(contrast(ink, area) for ink in inks for area in {"#16191e", *areas}) > 3
    assert min(contrast(fill, "#16191e") for fill in picture.paint("vertex", "fill")) > 3
    circles = Svg.of("-", "--style", "dark", "--labels", stdin="graph { a [fillcolor=yellow] }")
    assert circles.paint("label", "fill") == ["#000000"]
