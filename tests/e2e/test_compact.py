import math
import random
import statistics
from statistics import geometric_mean

import pytest

from geometry import assert_cycles_convex_and_empty, assert_unit_clearance, assert_valid
from support import all_trees, drawing, drawings, long_case, node_link, random_cactus, render, size

COMPACT = ("--layout", "compact")


@pytest.mark.parametrize(
    "recipe, side",
    [
        ("path:12", 3),
        ("cycle:12", 3),
        ("cycle:3", 4),
        ("cycle:5", 2),
        ("binary:15", 4),
        ("star:5", 2),
        ("star:6", 5),
        ("star:9", 7),
        ("star:13", 8),
        ("star:33", 39),
        ("star:101", 126),
    ],
)
def test_known_sizes(recipe, side):
    picture = drawing(*COMPACT, "--generate", recipe)
    assert_valid(picture)
    assert max(size(picture)) == side


@pytest.mark.parametrize("n", [7, 31, 40, long_case(127), 1400, 3700, 4095, 59840])
def test_complete_binary_trees(n):
    assert max(size(drawing(*COMPACT, "--generate", f"binary:{n}"))) <= 2 * math.sqrt(n)


@pytest.mark.long
@pytest.mark.parametrize("family", ["tree", "cactus"])
@pytest.mark.parametrize("n, factor", [(20, 3), (50, 3), (200, 5), (2000, 10), (100000, 30)])
def test_random_graphs_are_small_and_square(family, n, factor):
    sizes = [size(drawing(*COMPACT, "--generate", f"{family}:{n}:{seed}")) for seed in (1, 2, 3)]
    assert geometric_mean(map(max, sizes)) <= factor * math.sqrt(n)
    assert geometric_mean(max(box) / min(box) for box in sizes) < 1.35


@pytest.mark.parametrize("family", ["caterpillar", "triangles"])
def test_chains_fold(family):
    assert max(size(drawing(*COMPACT, "--generate", f"{family}:10001"))) < 1200


def check_against_cone(graphs, effort):
    for ours, cone in zip(
        drawings("-", *COMPACT, "--effort", effort, stdin=graphs),
        drawings("-", "--layout", "cone", stdin=graphs),
        strict=True,
    ):
        assert_valid(ours)
        assert_cycles_convex_and_empty(ours)
        assert max(size(ours)) <= max(size(cone))
        yield ours


@pytest.mark.parametrize("effort", [0, 6000])
def test_all_trees_up_to_12(effort):
    pictures = list(check_against_cone(all_trees(12), effort))
    assert len(pictures) == 987
    for picture in pictures:
        assert_unit_clearance(picture)


@pytest.mark.parametrize("effort, count", [(0, 1000), (8000, 300)])
def test_random_cacti(effort, count):
    dice = random.Random(2)
    graphs = "".join(
        node_link(random_cactus(dice, dice.randint(3, 45), reach=dice.choice([3, 99])))
        for _ in range(count)
    )
    for picture in check_against_cone(graphs, effort):
        assert_unit_clearance(picture)


def test_hubs_of_all_kinds_of_block():
    dice = random.Random(3)
    graphs = ""
    for _ in range(30):
        edges, count = [], 1
        for _ in range(dice.randint(10, 70)):
            n = dice.choice([2, 2, 3, 5])
            edges += [(a and a + count - 1, b and b + count - 1) for a, b in random_cactus(dice, n)]
            count += n - 1
        graphs += node_link(edges)
    assert len(list(check_against_cone(graphs, 0))) == 30


@pytest.mark.long
@pytest.mark.parametrize("recipe", ["path:100", "cycle:100", "tree:80", "cactus:80"])
@pytest.mark.parametrize("width, height", [(12, 4), (4, 12)])
def test_shape_follows_width_and_height(recipe, width, height):
    sizes = [
        size(
            drawing(
                *COMPACT,
                "--generate",
                f"{recipe}:{seed}",
                "--width",
                f"{width}cm",
                "--height",
                f"{height}cm",
            )
        )
        for seed in range(1, 5)
    ]
    assert all((x > y) == (width > height) for x, y in sizes)
    assert 0.6 < statistics.geometric_mean(x / y for x, y in sizes) / (width / height) < 1.67


@pytest.mark.long
def test_search_is_deterministic_and_helps():
    def run(*options):
        return render("--generate", "cactus:60", "-T", "json", *options).out

    assert run("--threads", "1") == run("--threads", "2") != run("--seed", "2")
    assert max(size(drawing(*COMPACT, "--generate", "cactus:60"))) < max(
        size(drawing(*COMPACT, "--generate", "cactus:60", "--effort", "0"))
    )


def test_threads_do_not_change_a_large_construction():
    first, second = (
        render("--generate", "cactus:20000", "-T", "json", "--threads", threads).out
        for threads in "12"
    )
    assert first == second
