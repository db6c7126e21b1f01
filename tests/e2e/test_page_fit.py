"""Layouts make room for text."""
import math
import random

import pytest

from geometry import assert_valid
from pictures import CM, Svg
from support import drawing, long_case, node_link, random_cactus, render
from test_labels import WORDS, overlapping_pixels, towns


def fitting_figure(text, *options, width=14, height=20):
    result = render("-", "--labels", "--effort", "200000", *options, stdin=text)
    figure = Svg(result.out)
    assert (
        "warning" not in result.err
        and figure.width <= width * CM + 0.01
        and figure.height <= height * CM + 0.01
    )
    assert overlapping_pixels(result.out) == 0
    return figure


def is_level(figure):
    return not any(text.get("transform") for text in figure.all("label"))


def pairs(count):
    return "(" + ",".join(f"({WORDS[i % 11]},{WORDS[-i % 11]})" for i in range(count)) + ");"


@pytest.mark.parametrize("seed, lengths", [(11, (2,)), long_case(12, (2, 3, 4, 6))])
def test_fifty_towns_with_lengths_fit_the_page(seed, lengths):
    figure = fitting_figure(towns(seed, 50, lengths), "--lengths")
    assert is_level(figure) and max(map(int, figure.texts("length"))) < 1000


def test_a_planar_graph_with_several_components_fits():
    ladder = [(v, v + 1) for v in range(0, 16, 2)] + [(v, v + 2) for v in range(14)]
    labels = [f"{WORDS[v % 11]} Central" for v in range(22)]
    assert len(fitting_figure(node_link(ladder + [(16, 17), (17, 18)], labels)).texts()) == 22


def test_a_column_is_laid_out_for_its_width():
    assert is_level(fitting_figure(towns(13, 30), "--width", "8.5cm", width=8.5))


def test_the_leaves_of_a_hub_stand_evenly():
    picture = drawing(
        "-",
        "--labels",
        stdin=node_link(
            [(0, v) for v in range(1, 13)], ["Centre"] + [f"leaf{v}" for v in range(12)]
        ),
    )
    assert_valid(picture)
    hub, *leaves = (complex(node["x"], node["y"]) for node in picture["nodes"])
    angles = sorted(math.atan2((leaf - hub).imag, (leaf - hub).real) for leaf in leaves)
    gaps = [(b - a) % math.tau for a, b in zip(angles, angles[1:] + angles[:1])]
    distances = [abs(leaf - hub) for leaf in leaves]
    assert max(gaps) < 2 * min(gaps) and max(distances) < 1.6 * min(distances)


def test_without_text_or_with_the_grid_the_grid_stays_small():
    text = towns(14, 12)
    compact = ("-", "--layout", "compact")
    assert (
        drawing(*compact, stdin=text)["nodes"]
        == drawing(*compact, "--labels", "--grid", stdin=text)["nodes"]
    )


def test_tidy_takes_the_direction_that_fits():
    def depth_axis(text):
        picture = drawing("-", "--labels", stdin=text)
        root = picture["nodes"][0]
        return (
            "down"
            if root["y"] == picture["graph"]["height"]
            else "right"
            if root["x"] == 0
            else None
        )

    assert depth_axis(pairs(2)) == "down" and depth_axis(pairs(15)) == "right"
    assert is_level(fitting_figure(pairs(15)))


def test_tidy_packs_leaves_a_line_apart():
    assert fitting_figure(pairs(20), "--direction", "right").height < 40 * 13.5


def test_a_tree_keeps_its_levels_and_order_beyond_the_page():
    text = "digraph {" + " ".join(f"no{(v - 1) // 4} -> no{v}" for v in range(1, 85)) + "}"
    figure = Svg.of("-", "--labels", stdin=text)
    leaves = [figure.centres()[f"no{v}"] for v in range(21, 85)]
    assert figure.height > 20 * CM and len({x for x, _ in leaves}) == 1 and leaves == sorted(leaves)


@pytest.mark.parametrize("rankdir", ["TB", "BT"])
def test_a_narrow_page_does_not_turn_a_tree_against_its_direction(rankdir):
    edges = " ".join(f"root -> {WORDS[v]};" for v in range(9))
    text = f"digraph {{ rankdir={rankdir}; {edges} }}"
    root, *leaves = drawing("-", "--labels", "--width", "5cm", stdin=text)["nodes"]
    (level,) = {leaf["y"] for leaf in leaves}
    assert (level < root["y"]) == (rankdir == "TB")


@pytest.mark.parametrize("root", [[], ["--root", "0"]])
def test_a_turned_figure_has_room_for_its_text_too(root):
    fitting_figure(towns(13, 24, (2, 2, 3, 4)), "--rotate", "90", "--width", "9cm", *root, width=9)


def test_a_large_tree_has_no_collision():
    dice = random.Random(3)
    edges = random_cactus(dice, 900, (2,))
    result = render(
        "-",
        "--labels",
        "--root",
        "0",
        stdin=node_link(edges, [dice.choice(WORDS) for _ in range(900)]),
    )
    figure = Svg(result.out)
    assert "warning" not in result.err and figure.width * figure.height < 900 * 8 * CM**2


def test_long_labels_wrap_only_where_that_is_needed_and_allowed():
    def lines(*options):
        text = node_link(
            [(0, 1), (0, 2)],
            ["root", "the first of two rather long labels", "the second of two rather long labels"],
        )
        return max(
            len({span.get("y") for span in label})
            for label in Svg.of("-", "--labels", "--root", "0", *options, stdin=text).all("label")
        )

    assert (
        lines() <= 1
        and lines("--width", "4.5cm") > 1
        and lines("--width", "4.5cm", "--set", "label.wrap=0pt") <= 1
    )


def test_the_same_bytes_on_any_number_of_cores():
    text = towns(15, 30)
    assert (
        len(
            {
                render("-", "--labels", "--effort", "100000", "--threads", count, stdin=text).out
                for count in (1, 2)
            }
        )
        == 1
    )


@pytest.mark.parametrize("n", [40, 700])
def test_a_given_unit_keeps_the_small_grid(n):
    tree = ("--generate", f"tree:{n}", "--root", "0", "--unit", "1pt")
    assert drawing(*tree, "--labels")["nodes"] == drawing(*tree)["nodes"]
