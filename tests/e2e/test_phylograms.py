"""Rooted trees to scale that run one way."""
import itertools
import json
import math
import random

import pytest

from checker import edge_ends, points
from geometry import assert_valid
from pictures import CM, Svg
from support import drawing, render

OPTIONS = ["--to-scale", "length", "--labels", "--direction", "right"]
TREE = "(((ash:0.06,oak:0.07):0.02,elm:0.09):0.11,(fir:0.08,yew:0.12)n:0.26,ivy:0.3);"
TIPS = "ash oak elm fir yew ivy".split()


def lengths_by_label(picture):
    labels = {node["id"]: node["label"] for node in picture["nodes"]}
    return {labels[edge["target"]]: edge["length"] for edge in picture["edges"]}


def test_it_runs_right_and_is_to_scale():
    picture = drawing("-", *OPTIONS, stdin=TREE)
    assert_valid(picture)
    at, lengths = points(picture), lengths_by_label(picture)
    assert all(at[a][0] < at[b][0] for a, b in edge_ends(picture))
    assert [lengths[tip] * 30 / lengths["ivy"] for tip in TIPS] == [6, 7, 9, 8, 12, 30]


def test_names_stand_in_a_column_in_order_with_leaders_and_a_scale_bar():
    svg = Svg.of("-", *OPTIONS, stdin=TREE)
    names = [label for label in svg.all("label") if label.text in TIPS]
    assert [name.text for name in sorted(names, key=lambda name: float(name.get("y")))] == TIPS
    assert len({name.get("x") for name in names}) == 1
    assert len(svg.all("axis")) > len(TIPS) and svg.texts("note") == ["0.05"]


def random_tree(dice, leaves):
    trees = [f"species_{i}" for i in range(leaves)]
    while len(trees) > 1:
        i = dice.randrange(len(trees) - 1)
        pair = (f"{tree}:{dice.uniform(0.01, 0.2)!r}" for tree in trees[i : i + 2])
        trees[i : i + 2] = [f"({','.join(pair)})"]
    return trees[0] + ";"


@pytest.mark.parametrize("seed", range(4))
def test_twenty_leaves_with_sixteen_digits_fit_a_column(seed):
    run = render("-", *OPTIONS, "--width", "8.5cm", stdin=random_tree(random.Random(seed), 20))
    svg = Svg(run.out)
    assert "round" in run.err and "warning" not in run.err
    assert svg.width <= 8.5 * CM + 0.01 and svg.height < 20 * CM and len(svg.texts()) == 20


@pytest.mark.parametrize(
    "length, kind", [("0", "warning"), ("-0.004", "warning"), ("1e-6", "note")]
)
def test_a_branch_without_length_gets_a_least_one(length, kind):
    tree = TREE.replace("0.07", length).replace("0.06", length)
    run = render("-", *OPTIONS, "-o", "a.svg", "-o", "a.json", stdin=tree)
    assert run.err.startswith(kind) and "drawn with the length 0.01" in run.err
    assert_valid(json.load(open("a.json")))
    centres = Svg(open("a.svg").read()).centres().values()
    assert min(itertools.starmap(math.dist, itertools.combinations(centres, 2))) > 3


def test_ladderize_puts_small_subtrees_first():
    picture = drawing("-", "--labels", "--ladderize", stdin="(((a,b),c),d,(e,f));")
    named = sorted((node["x"], node["label"]) for node in picture["nodes"] if node["label"])
    assert "".join(label for _, label in named if label.isalpha()) == "defcab"
