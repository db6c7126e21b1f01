import random
import re
from pathlib import Path

import pytest
from PIL import ImageChops, ImageOps

from pictures import CM, Svg, rasterise
from support import node_link, random_cactus, render, tool

WORDS = "Aachen Bonn Celle Darmstadt Erfurt Flensburg Gera Hof Ingolstadt Jena Kiel".split()


def towns(seed, n, lengths=(2, 2, 3, 4, 5)):
    return node_link(
        random_cactus(random.Random(seed), n, lengths), [WORDS[v % len(WORDS)] for v in range(n)]
    )


def ink(svg, hidden):
    """The dark pixels of a figure without some of its elements."""
    Path("part.svg").write_text(
        svg.replace(
            '<g class="graph"', f'<style>{hidden} {{ display: none }}</style><g class="graph"'
        )
    )
    return ImageOps.invert(rasterise("part.svg", 110).convert("L")).point(
        lambda value: 255 * (value > 90)
    )


def count(image):
    return image.histogram()[255]


def overlapping_pixels(svg):
    """Judged from the picture alone: text on the drawing, and text on other text."""
    covered = [
        f'text[data-for="{text.get("data-for")}"]'
        for text in Svg(svg).all("label")
        if text.get("text-anchor") == "middle"
        and any(
            0 < float(text.get("x")) - float(plate.get("x")) < float(plate.get("width"))
            and 0 < float(text.get("y")) - float(plate.get("y")) < float(plate.get("height"))
            for plate in Svg(svg).all("plate")
        )
    ]
    found = count(
        ImageChops.darker(
            ink(svg, ", ".join(["text", ".none"])),
            ink(svg, ", ".join([".edge, .vertex, .plate", *covered])),
        )
    )
    for bit in range(7):
        first, second = (
            ", ".join(
                [".edge, .vertex, .plate"]
                + [f"text:nth-of-type({i + 1})" for i in range(128) if i >> bit & 1 == side]
            )
            for side in (0, 1)
        )
        found += count(ImageChops.darker(ink(svg, first), ink(svg, second)))
    return found


@pytest.mark.parametrize("seed, layout", [(1, "compact"), (2, "compact"), (3, "tidy"), (4, "tidy")])
def test_labels_stand_clear_at_the_default_size(seed, layout):
    result = render(
        "-",
        "--labels",
        "--lengths",
        "--layout",
        layout,
        "--effort",
        "50000",
        stdin=towns(seed, 30, (2,) if layout == "tidy" else (2, 3, 5)),
    )
    assert "warning" not in result.err and overlapping_pixels(result.out) == 0


@pytest.mark.slow
def test_collisions_are_counted_and_the_advised_width_works():
    def run(width):
        return render("-", "--labels", "--effort", "0", "--width", width, stdin=towns(5, 70))

    narrow = run("4cm")
    advice = re.search(r"\d+ labels collide; --width (\S+) \w+ do", narrow.err)[1]
    assert overlapping_pixels(narrow.out) > 0 and Svg(narrow.out).width <= 4 * CM + 0.01
    assert not run(advice).err and overlapping_pixels(run(advice).out) == 0


def test_short_labels_sit_inside():
    figure = Svg.of("--generate", "cycle:12", "--labels")
    for text in figure.all("label"):
        x, y = figure.centres()[text.text]
        assert abs(float(text.get("x")) - x) < 0.1 and 2 < float(text.get("y")) - y < 4
    assert float(figure.paint("vertex", "r")[0]) > 6
    assert (
        Svg.of("--generate", "cycle:12", "--labels", "--set", "label.position=outside").paint(
            "vertex", "r"
        )[0]
        == "2.19"
    )


def test_a_hubs_label_covers_it():
    figure = Svg.of(
        "-", "--labels", stdin=node_link([(0, v) for v in range(1, 13)], ["Centre"] + ["leaf"] * 12)
    )
    assert len(figure.all("plate")) == 1


def test_wide_leaf_labels_turn_and_tidy_leaves_room():
    tree = "(" + ",".join(f"({a},{b})" for a, b in zip(WORDS, reversed(WORDS))) + ");"
    result = render("-", "--labels", "--direction", "down", stdin=tree)
    figure = Svg(result.out)
    assert (
        not result.err
        and figure.width <= 14 * CM
        and all("rotate(-90" in text.get("transform") for text in figure.all("label"))
    )
    assert not any(
        text.get("transform") for text in Svg.of("-", "--labels", stdin="(Bonn,Kiel);").all("label")
    )


def test_text_stays_text():
    labels = [
        "50% a_b",
        "x#1 {",
        "\\input{x}",
        "</text>",
        "Žižkov",
        "&amp; ]]>",
        "$x_1$",
        "two\nlines",
        "a\x01b\tc\ufffe",
    ]
    graph = node_link([(v, v + 1) for v in range(len(labels) - 1)], labels)
    render("-", "--labels", "-o", "a.svg", "-o", "a.pdf", stdin=graph)
    expected = labels[:7] + ["twolines", "a\\x01b c\\uFFFE"]
    assert (
        Svg(Path("a.svg").read_text()).texts() == expected
        and "dominant-baseline" not in Path("a.svg").read_text()
    )
    shown = tool("pdftotext", "-raw", "a.pdf", "-")
    assert all(label in shown for label in labels[:8] + expected[8:])


def test_ids_stay_text():
    figure = Svg.of("-", stdin='graph { "<\\"&" -- b }')
    assert (
        list(figure.centres()) == ['<"&', "b"] and figure.all("edge")[0].get("data-source") == '<"&'
    )


def test_simple_maths():
    result = render(
        "-", "--tex-labels", stdin=node_link([(0, 1)], ["$\\alpha_{12}^n$ up", "a_b {"])
    )
    maths, broken = Svg(result.out).all("label")
    assert [(span.text, span.get("font-style")) for span in maths] == [
        ("α", "italic"),
        ("12", None),
        ("n", "italic"),
        (" up", None),
    ]
    base, below, above, _ = (float(span.get("y")) for span in maths)
    assert above < base < below and maths[1].get("x") == maths[2].get("x")
    assert broken.text == "a_b {" and "shown as written" in result.err


def test_missing_fonts_are_reported():
    assert (
        "'No Such Font' is not installed"
        in render("--generate", "path:2", "--labels", "--set", "font.family=No Such Font").err
    )
    assert "U+10FFF0" in render("-", "--labels", stdin=node_link([(0, 1)], ["a", "\U0010fff0"])).err


def test_noncharacters_are_spelled_out_in_every_format():
    text = "a\ufdd0b\U0001fffe"
    outputs = [word for kind in ("svg", "pdf", "eps", "png", "tex") for word in ("-o", f"a.{kind}")]
    render(
        "-",
        "--labels",
        "--comment",
        text,
        "--template",
        "titled",
        "--caption",
        text,
        *outputs,
        stdin=node_link([], [text]),
    )
    assert (
        Svg(Path("a.svg").read_text()).texts() == ["a\\uFDD0b\\U0001FFFE"]
        and tool("pdftotext", "a.pdf", "-").count("a\\uFDD0b\\U0001FFFE") == 2
    )
