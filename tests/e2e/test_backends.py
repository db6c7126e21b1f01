"""All backends show the same picture, at the size that was asked for."""
import math
import re
from pathlib import Path

import pytest
from PIL import Image, ImageChops, ImageFilter, ImageOps, ImageStat

from geometry import points
from pictures import CM, Svg, centre_of_red, compile_tex, page_size, rasterise
from support import ENVIRONMENT, drawing, render, tool

RED_DOTS = ("--set", "vertex.fill=red", "--set", "vertex.stroke=red")


def triangle(scale, offset=0):
    corners = [(0, 0), (4, 0), (4, 3), (1, 7)]
    return (
        "graph { 0 -- 1 -- 2 -- 0; 2 -- 3; "
        + "".join(
            f'{v} [pos="{x * scale + offset},{y * scale - offset}"];'
            for v, (x, y) in enumerate(corners)
        )
        + "}"
    )


@pytest.mark.parametrize(
    "text, options",
    [
        (triangle(1), ["--lengths", "--set", "length.colour=black"]),
        (triangle(1, -20), ["--labels", "--set", "label.position=outside", "--axes"]),
        (triangle(2340), []),
        (triangle(2341), []),
        (triangle(10**12 + 1), ["--axes"]),
        (triangle(1, 10**15), []),
        (triangle(2**58), ["--grid-dots"]),
        (triangle(1, 16000), []),
    ],
    ids="plain negative largest-in-tex beyond-tex 10^12 far-off 2^58 far-for-tex".split(),
)
def test_vertices_stand_at_the_same_places(text, options):
    Path("in.dot").write_text(text)
    render(
        "in.dot",
        "--layout",
        "keep",
        "--grid",
        "--height",
        "9cm",
        *RED_DOTS,
        *options,
        "--standalone",
        "--dpi",
        "144",
        "-o",
        "a.svg",
        "-o",
        "a.pdf",
        "-o",
        "a.png",
        "-o",
        "b.tex",
    )
    compile_tex("b.tex")
    figure, at = Svg(Path("a.svg").read_text()), points(drawing("in.dot", "--layout", "keep"))
    centres = figure.centres()
    unit = (centres["1"][0] - centres["0"][0]) / (at["1"][0] - at["0"][0])
    for v, (x, y) in at.items():
        assert (
            math.dist(
                centres[v],
                (
                    centres["0"][0] + (x - at["0"][0]) * unit,
                    centres["0"][1] - (y - at["0"][1]) * unit,
                ),
            )
            < 0.05
        )
    for name in ("a.svg", "a.pdf", "a.png", "b.pdf"):
        image = rasterise(name)
        assert all(
            math.dist(centre_of_red(image, centre, 6), centre) < 0.6 for centre in centres.values()
        ), name
    for name in ("a.pdf", "b.pdf"):
        assert math.dist(page_size(name), (figure.width, figure.height)) < 0.05


def test_large_tikz_has_its_vertices_at_the_same_places():
    render(
        "--generate",
        "cycle:1200",
        "--unit",
        "9pt",
        *RED_DOTS,
        "--standalone",
        "-o",
        "a.svg",
        "-o",
        "b.tex",
    )
    compile_tex("b.tex")
    image = rasterise("b.pdf", 72)
    assert all(
        math.dist(centre_of_red(image, centre, 4, 72), centre) < 1
        for centre in Svg(Path("a.svg").read_text()).centres().values()
    )


@pytest.mark.parametrize(
    "scale, note",
    [(1, []), (10, ["grid step 2"]), (30, ["grid step 5"]), (10**12, ["grid step 200000000000"])],
)
def test_a_fine_grid_thins_and_says_so(scale, note):
    figure = Svg.of(
        "-", "--layout", "keep", "--grid", "--unit", f"{28 / scale}bp", stdin=triangle(scale)
    )
    step = int(note[0].split()[-1]) if note else 1
    assert (
        figure.texts("note") == note
        and len(figure.all("grid")) == 4 * scale // step + 7 * scale // step + 2
    )


@pytest.mark.parametrize(
    "limit, points_long",
    [("8cm", 8 * CM), ("80mm", 8 * CM), ("3in", 216), ("240pt", 240 * 72 / 72.27)],
)
@pytest.mark.parametrize("side", ["width", "height"])
def test_limits_bound_the_whole_figure(side, limit, points_long):
    figure = Svg.of(
        "--generate",
        "cactus:15",
        "--effort",
        "0",
        "--labels",
        "--coordinates",
        "--axes",
        f"--{side}",
        limit,
    )
    assert 0.9 * points_long < getattr(figure, side) <= points_long + 0.01


def test_marks_keep_their_size_until_they_would_touch():
    figures = [Svg.of("--generate", "path:25", "--unit", unit) for unit in ("2cm", "4mm", "1mm")]
    large, small, tiny = (set(figure.paint("vertex", "r")) for figure in figures)
    assert large == small == {"2.19"} and 0 < max(map(float, tiny)) < CM / 20
    assert {width for figure in figures for width in figure.paint("edge", "stroke-width")} == {
        "0.7"
    }


def test_only_crowded_dots_shrink_far():
    radii = Svg.of(
        "-",
        "--layout",
        "keep",
        "--unit",
        "1pt",
        stdin='graph { a [pos="0,0"]; b [pos="1,0"]; c [pos="99,0"] }',
    ).paint("vertex", "r")
    assert float(radii[0]) < 0.5 < 1.3 < float(radii[2])


@pytest.mark.parametrize("recipe", ["path:2", "star:13", "cactus:200", "tree:2000"])
def test_the_default_fits_the_text_width(recipe):
    assert CM < Svg.of("--generate", recipe, "--effort", "0").width <= 14 * CM + 0.01


@pytest.mark.parametrize(
    "options",
    [
        "--labels --lengths",
        "--coordinates --axes --grid",
        "--set vertex.shape=triangle --highlight root --style slides",
    ],
)
def test_nothing_is_clipped(options):
    render(
        "-",
        *options.split(),
        "--set",
        "figure.margin=1pt",
        "-o",
        "a.png",
        stdin="(Ångström,(jÿgq,'Ž\nW'),f)Qf;",
    )
    image = rasterise("a.png")
    left, top, right, bottom = ImageOps.invert(image).getbbox()
    assert (
        0 < left < 25
        and 0 < top < 25
        and 0 < image.width - right < 25
        and 0 < image.height - bottom < 25
    )


def test_pdf_passes_a_publishers_check():
    render("-", "--labels", "--lengths", "-o", "a.pdf", stdin="(Žižkov,office);")
    fonts = tool("pdffonts", "a.pdf").splitlines()[2:]
    assert fonts and all(
        "LMRoman" in font and "Type 3" not in font and re.search("yes +yes +yes", font)
        for font in fonts
    )
    assert {"Žižkov", "office"} <= set(tool("pdftotext", "a.pdf", "-").split())
    assert re.search(r"PDF version: +1.[45]", tool("pdfinfo", "a.pdf"))
    content = Path("a.pdf").read_bytes()
    assert b"/Transparency" not in content and b"CreationDate" not in content


@pytest.mark.parametrize("kind", ["svg", "pdf", "eps", "png", "tikz"])
def test_same_bytes_at_any_time_and_in_any_locale(kind):
    def run(**variables):
        return render(
            "--generate",
            "cactus:12",
            "--effort",
            "0",
            "--labels",
            "-T",
            kind,
            env={**ENVIRONMENT, **variables},
        ).stdout

    assert run(TZ="UTC", LC_ALL="C") == run(TZ="XXX-9", LC_ALL="de_DE.UTF-8", LANGUAGE="ja")


def test_eps_and_png():
    render("--generate", "cycle:4", "--width", "2in", "--dpi", "100", "-o", "a.eps", "-o", "a.png")
    text = Path("a.eps").read_text()
    assert text.startswith("%!PS-Adobe-3.0 EPSF-3.0") and "%%BoundingBox: " in text
    image = Image.open("a.png")
    assert image.size == (200, 200) and round(image.info["dpi"][0]) == 100
    assert (
        "--dpi" in render("--generate", "cycle:4", "--width", "400cm", "-o", "b.png", status=1).err
    )
    assert "508 cm" in render("--generate", "path:100", "--unit", "100cm", status=1).err


def test_guides():
    figure = Svg.of(
        "--generate",
        "cycle:3",
        "--layout",
        "compact",
        "--triangles",
        "--coordinates",
        "--axes",
        "--grid-dots",
    )
    assert len(figure.all("triangle")) == 1 and sorted(figure.texts("coordinate")) == [
        "(0,0)",
        "(0,3)",
        "(4,0)",
    ]
    assert figure.texts("note") == list("012340123") and len(figure.all("grid")) == 4
    assert len(Svg.of("--generate", "binary:7", "--layout", "cone", "--cones").all("cone")) == 3


def test_arrowheads_point_at_the_target():
    figure = Svg.of("-", "--arrows", stdin="digraph { a -> b; b -> c; c -> b }")
    tips = [
        tuple(map(float, arrow.get("points").split()[0].split(",")))
        for arrow in figure.all("arrow")
    ]
    assert [
        min(figure.centres(), key=lambda v: math.dist(figure.centres()[v], tip)) for tip in tips
    ] == ["b", "c", "b"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "options",
    [
        ["--grid"],
        ["--highlight", "root,0..5500", "--set", "edge.dash=dashed"],
        ["--set", "vertex.fill=white"],
    ],
)
def test_a_large_pdf_shows_what_the_png_does(options):
    """Its lines are written past Cairo, and those of the PNG are not."""
    render(
        "--generate",
        "cactus:6000",
        "--unit",
        "2.5pt",
        "--dpi",
        "144",
        *options,
        "-o",
        "large.pdf",
        "-o",
        "direct.png",
    )
    assert b"/Image" not in Path("large.pdf").read_bytes().replace(b"/ImageB", b"")
    direct = Image.open("direct.png").convert("L")
    ours = rasterise("large.pdf").convert("L").crop((0, 0, *direct.size))
    # Rasterisers differ in how heavy they make a thin line, so only the ink's place is compared.
    inks = [picture.point(lambda grey: 255 * (grey < 140)) for picture in (ours, direct)]
    for ink, other in (inks, inks[::-1]):
        stray = ImageChops.subtract(ink, other.filter(ImageFilter.MaxFilter(5)))
        assert ImageStat.Stat(stray).sum[0] < 0.01 * ImageStat.Stat(ink).sum[0]
    Path("paper.tex").write_text(
        (
            r"\documentclass{article}\usepackage{graphicx}\begin{document}"
            r"\includegraphics[width=9cm]{large}\end{document}"
        )
    )
    assert "warning" not in compile_tex("paper.tex").lower()
