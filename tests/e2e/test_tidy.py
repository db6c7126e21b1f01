import random

import pytest

from geometry import assert_valid, points
from support import all_trees, drawing, drawings, node_link, render, size


def families(picture):
    """Each vertex's children in input order, from the root 0, and the depths."""
    neighbours = {node["id"]: [] for node in picture["nodes"]}
    for edge in picture["edges"]:
        neighbours[edge["source"]].append(edge["target"])
        neighbours[edge["target"]].append(edge["source"])
    depth, children, queue = {"0": 0}, {}, ["0"]
    for v in queue:
        children[v] = [w for w in neighbours[v] if w not in depth]
        depth.update((w, depth[v] + 1) for w in children[v])
        queue += children[v]
    return children, depth


def assert_tidy(picture, spacing=2):
    at, (children, depth) = points(picture), families(picture)
    order = list(depth)
    for a, b in zip(order, order[1:]):
        assert (
            (at[a][1] == at[b][1] and at[b][0] - at[a][0] >= spacing)
            if depth[a] == depth[b]
            else at[a][1] > at[b][1]
        )
    assert all(
        at[below[0]][0] <= at[v][0] <= at[below[-1]][0] for v, below in children.items() if below
    )


def test_all_trees_up_to_12():
    pictures = drawings("-", "--root", "0", stdin=all_trees(12))
    assert len(pictures) == 987
    for picture in pictures:
        assert picture["graph"]["layout"] == "tidy"
        assert_valid(picture)
        assert_tidy(picture)


@pytest.mark.parametrize("family", ["tree", "binary", "ternary", "path", "caterpillar"])
@pytest.mark.parametrize("n", [10, 20, 50, 200, 2000])
def test_width_is_at_most_6n(family, n):
    for seed in range(8 if family == "tree" else 1):
        picture = drawing("--generate", f"{family}:{n}:{seed}", "--root", "0")
        assert_tidy(picture)
        assert size(picture)[0] <= min(6 * n, 9 * size(picture)[1])


def symmetric_tree(dice):
    """A spine with mirrored subtrees on both sides. Returns the edges and the mirror map."""
    edges, mirror = [], {0: 0}
    for spine in range(dice.randint(1, 3)):
        axis, tops, left = max(v for v in mirror if mirror[v] == v), [], []
        for _ in range(dice.randint(1, 14)):
            v = len(mirror)
            mirror.update({v: v + 1, v + 1: v})
            parent = dice.choice([axis, *left])
            (tops if parent == axis else edges).append((parent, v))
            edges[:0] = [] if parent == axis else [(mirror[parent], v + 1)]
            left.append(v)
        middle = [(axis, len(mirror))] * (spine < 2)
        mirror.update((v, v) for _, v in middle)
        edges += tops + middle + [(axis, v + 1) for _, v in reversed(tops)]
    return edges, mirror


def test_symmetric_trees_come_out_symmetric():
    dice = random.Random(4)
    trees = [symmetric_tree(dice) for _ in range(300)]
    for picture, (_, mirror) in zip(
        drawings("-", "--root", "0", stdin="".join(node_link(edges) for edges, _ in trees)),
        trees,
        strict=True,
    ):
        at = points(picture)
        assert all(at[str(v)][0] + at[str(w)][0] == 2 * at["0"][0] for v, w in mirror.items())


def test_directions():
    def places(direction):
        at = points(drawing("--generate", "tree:30", "--root", "0", "--direction", direction))
        return [(x - at["0"][0], y - at["0"][1]) for x, y in at.values()]

    down = places("down")
    assert places("up") == [(x, -y) for x, y in down]
    assert places("right") == [(-y, -x) for x, y in down]
    assert places("left") == [(y, -x) for x, y in down]


def test_spacing():
    assert_tidy(drawing("--generate", "tree:100", "--root", "0", "--spacing", "37"), 37)


DEEP_COMB = [(3 * (v // 3) - 1 if v >= 3 else 0, v + 1) for v in range(3000)]


@pytest.mark.parametrize(
    "edges",
    [
        [(0, v) for v in range(1, 60)],
        [(0, v) for v in range(1, 2000)],
        [((v - 1) // 2 * 2, v) for v in range(1, 4001)],
        [(v // 40, v) for v in range(1, 500)],
        DEEP_COMB,
    ],
    ids=["star", "large star", "caterpillar", "hubs", "comb"],
)
def test_proportions(edges):
    picture = drawing("-", "--root", "0", stdin=node_link(edges))
    assert_tidy(picture)
    width, height = size(picture)
    assert width < 8 * height < 10**14


@pytest.mark.parametrize(
    "text, layout",
    [
        ("digraph { a -> b; a -> c }", "tidy"),
        ("digraph { b -> a; c -> a }", "tidy"),
        ("(a,b);", "tidy"),
        ("digraph { a -> b; c -> b; c -> d }", "balanced"),
        ("graph { a -- b; a -- c }", "balanced"),
        ("digraph { a -> b -> c -> a }", "balanced"),
        ("digraph { a -> b; c -> d }", "tidy"),
    ],
)
def test_auto(text, layout):
    assert drawing("-", stdin=text)["graph"]["layout"] == layout


def test_a_layout_that_does_not_fit_names_those_that_do():
    assert render("--generate", "cycle:5", "--layout", "tidy", status=1).err.endswith(
        "fits balanced, cone, compact, planar, circle, least, levels\n"
    )
    assert render("--generate", "star:5", "--layout", "halin", status=1).err.endswith(
        "fits balanced, cone, radial, compact, tidy, planar, circle, least, levels\n"
    )
