"""Any wishes at once: each holds, or a message names it."""
import json
import random
import re
import subprocess
from fractions import Fraction

import networkx as nx
import pytest

import families
from checker import points, turn
from geometry import assert_draws, outer_vertices
from pictures import CM, Svg
from support import RENDER, drawing, random_cactus, render
from test_labels import WORDS

AHEAD = {"TB": -1j, "BT": 1j, "LR": 1, "RL": -1}


def random_graph(dice):
    makers = [
        lambda n: nx.Graph(random_cactus(dice, n, (2,))),
        lambda n: nx.Graph(random_cactus(dice, n, (2, 3, 4, 5))),
        lambda n: families.outerplanar(dice, n),
        lambda n: families.series_parallel(dice, n),
    ]
    parts = [dice.choice(makers)(dice.randint(4, 10)) for _ in range(dice.choice([1, 1, 2, 3]))]
    graph = nx.disjoint_union_all(parts + [nx.empty_graph(dice.random() < 0.2)])
    return nx.relabel_nodes(graph, lambda v: f"v{v}")


class Case:
    """A graph whose edges lead away from each component's first vertex, and wishes for it."""

    def __init__(self, seed):
        dice = random.Random(seed)
        self.graph = graph = random_graph(dice)
        order = [
            v for part in nx.connected_components(graph) for v in nx.bfs_tree(graph, min(part))
        ]
        self.edges = [tuple(sorted(edge, key=order.index)) for edge in graph.edges]
        vertices = sorted(graph)

        def maybe(share, value):
            return value if dice.random() < share else None

        self.root = maybe(0.5, dice.choice(vertices))
        self.outer = maybe(0.3, dice.sample(vertices, 2))
        self.rankdir = maybe(0.35, dice.choice(sorted(AHEAD)))
        self.cluster = maybe(0.3, dice.sample(vertices, 3))
        self.labels = maybe(0.6, {v: dice.choice(WORDS) for v in vertices})
        self.width = maybe(0.4, dice.randint(5, 10))
        self.measures = maybe(0.2, {edge: dice.randint(1, 3) for edge in nx.bridges(graph)})
        self.layout = None if self.measures else maybe(0.25, dice.choice(["planar", "balanced"]))
        self.placed = maybe(0.3, dice.choice([vertices, vertices, vertices[:3]]))
        self.places = {}
        if self.placed and not self.layout:
            at = points(drawing("-", "--effort", "20000", stdin=families.as_json(graph)))
            self.places = {v: 1.37 * complex(*at[v]) * (0.96 + 0.28j) for v in self.placed}

    def text(self):
        lines = [f"rankdir={self.rankdir}"] if self.rankdir else []
        lines += [f'{v} [label="{(self.labels or {}).get(v, v)}"]' for v in self.graph]
        lines += [f'{v} [pos="{p.real:.4f},{p.imag:.4f}"]' for v, p in self.places.items()]
        measures = {frozenset(edge): w for edge, w in (self.measures or {}).items()}
        for a, b in self.edges:
            measure = measures.get(frozenset((a, b)))
            lines.append(f"{a} -> {b}" + (f" [w={measure}]" if measure else ""))
        if self.cluster:
            lines.append(f"subgraph cluster {{ {' '.join(self.cluster)} }}")
        return "digraph {" + ";\n".join(lines) + "}"

    def options(self):
        values = {
            "--root": self.root,
            "--outer": self.outer and ",".join(self.outer),
            "--width": self.width and f"{self.width}cm",
            "--to-scale": self.measures and "w",
            "--layout": self.layout,
        }
        words = [word for pair in values.items() if pair[1] for word in pair]
        return words + ["--labels"] * bool(self.labels) + ["--effort", "100000"]


def leads(at, way, first, then):
    return ((complex(*at[then]) - complex(*at[first])) / way).real


def keeps_root(case, picture):
    at, way = points(picture), AHEAD[case.rankdir or "TB"]
    shares_level = picture["graph"]["layout"] == "tidy"
    return any(
        all(leads(at, ahead, case.root, v) + shares_level > 0 for v in at if v != case.root)
        for ahead in (way, -1j)
    )


def keeps_direction(case, picture):
    """A --root turns some edges of its tree round."""
    edges = {frozenset(edge): edge for edge in case.edges}
    if case.root and nx.is_forest(case.graph):
        edges |= {frozenset(edge): edge for edge in nx.bfs_edges(case.graph, case.root)}
    return all(leads(points(picture), AHEAD[case.rankdir], *edge) > 0 for edge in edges.values())


def keeps_cluster(case, picture):
    at = points(picture)
    a, b, c = (at[v] for v in case.cluster)
    signs = [(turn(a, b, p), turn(b, c, p), turn(c, a, p)) for p in at.values()]
    return not any(min(three) > 0 or max(three) < 0 for three in signs)


def keeps_places(case, picture):
    at = {v: complex(*place) for v, place in points(picture).items()}
    old, new = ([places[v] for v in case.places] for places in (case.places, at))
    old, new = ([p - sum(spots) / len(spots) for p in spots] for spots in (old, new))
    scale = sum((p * q.conjugate()).real for p, q in zip(old, new)) / sum(abs(p) ** 2 for p in old)
    side = max(picture["graph"]["width"], picture["graph"]["height"])
    return scale > 0 and max(abs(q - scale * p) for p, q in zip(old, new)) <= 0.15 * side


def keeps_levels(case, picture):
    """Each component hangs from its first vertex, or from the root."""
    at, tops = points(picture), [min(part) for part in nx.connected_components(case.graph)]
    tops = [case.root if case.root and nx.has_path(case.graph, v, case.root) else v for v in tops]
    depths = nx.multi_source_dijkstra_path_length(case.graph, set(tops))
    return any(
        len({(depth, at[v][axis]) for v, depth in depths.items()}) == len(set(depths.values()))
        for axis in (0, 1)
    )


def keeps_scale(case, picture):
    lengths = {frozenset((e["source"], e["target"])): e["length"] for e in picture["edges"]}
    return len({Fraction(lengths[frozenset(e)], w) for e, w in case.measures.items()}) == 1


@pytest.mark.parametrize(
    "seed", [*range(40), *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(40, 70))]
)
def test_each_wish_holds_or_is_named(seed):
    case = Case(seed)
    command = [RENDER, "-", *case.options(), "-o", "a.json", "-o", "a.svg"]
    run = subprocess.run(command, input=case.text(), capture_output=True, text=True)
    if run.returncode:
        has_pins = 0 < len(case.places) < len(case.graph)
        assert run.returncode == 1 and (
            (case.outer and "outer face" in run.stderr)
            or (has_pins and "coordinates" in run.stderr)
        )
        return
    with open("a.json") as data, open("a.svg") as svg:
        picture, figure = json.load(data), Svg(svg.read())
    assert_draws(picture, case.graph)
    assert not case.outer or set(case.outer) <= outer_vertices(picture)
    assert not case.measures or keeps_scale(case, picture)
    is_placed = bool(case.places) and keeps_places(case, picture)
    wants_levels = nx.is_forest(case.graph) and not (case.layout or case.measures or is_placed)
    for is_wished, holds, word in [
        (case.root, keeps_root, "the root"),
        (case.rankdir, keeps_direction, "the direction"),
        (case.cluster and not is_placed, keeps_cluster, "the cluster"),
        (case.places, keeps_places, "coordinates are not used"),
        (wants_levels, keeps_levels, "levels"),
        (case.width, lambda *_: figure.width <= case.width * CM + 0.01, "larger than was asked"),
    ]:
        assert not is_wished or holds(case, picture) or run.stderr.count(word) == 1, word
    # A warning is true.
    warnings = "".join(re.findall("^warning: .*", run.stderr, re.M))
    assert "the root" not in warnings or not keeps_root(case, picture)
    assert "the direction" not in warnings or not keeps_direction(case, picture)


def test_a_root_and_room_for_text_hold_together():
    names = dict(enumerate(f"{word}side" for word in (WORDS * 2)[:16]))
    edges = random_cactus(random.Random(2), 16, (2, 3, 4, 5))
    text = "graph {" + "".join(f'{v} [label="{name}"];' for v, name in names.items())
    text += "".join(f"{a} -- {b};" for a, b in edges) + "}"
    result = render("-", "--labels", "--width", "8cm", "--root", "3", stdin=text)
    heights = {v: y for v, (_, y) in Svg(result.out).centres().items()}
    assert result.err == "" and min(heights, key=heights.get) == "3"


def test_a_sketch_and_room_for_text_hold_together():
    places = "".join(f'{WORDS[v]} [pos="{v % 3},{v // 3 * 0.1 + v % 3 * 0.01}"];' for v in range(9))
    edges = "".join(f"{WORDS[v]} -- {WORDS[v + 1]};" for v in (0, 1, 3, 4, 6, 7))
    result = render(
        "-", "--labels", "--width", "6cm", "--stats", stdin=f"graph {{{places}{edges}}}"
    )
    assert "spread" in result.err and "sketch: followed" in result.err
    assert "warning" not in result.err and "note" not in result.err


def test_edges_that_point_to_the_root_follow_the_direction():
    at = points(drawing("-", stdin="digraph { rankdir=BT; {cat dog} -> mammal -> animal }"))
    assert at["cat"][1] == at["dog"][1] < at["mammal"][1] < at["animal"][1]


def test_only_the_edge_that_closes_a_cycle_may_point_back():
    result = render(
        "-", "-T", "json", stdin="digraph { rankdir=LR; s -> a -> b -> c -> a; c -> t }"
    )
    at = points(json.loads(result.out))
    assert result.err == "" and at["s"][0] < at["a"][0] and at["c"][0] < at["t"][0]


def test_a_direction_that_cannot_hold_is_named_once():
    steps = "digraph { rankdir=TB; s -> a; s -> b } digraph { rankdir=TB; {s a} -> b }"
    assert (
        render("-", "--series", "--layout", "circle", "-T", "json", stdin=steps).err.count(
            "the direction is down"
        )
        == 1
    )


def test_the_reports_name_the_method_and_what_was_tried():
    text = 'graph { a [pos="0,0"]; b [pos="4,4"]; c [pos="0,4"]; d [pos="4,0"]; a -- b -- c -- d }'
    lines = render("-", "--stats", "--timings", stdin=text).err.splitlines()
    tried = [(line.split(": ")[1], line.split(" s, ")[1]) for line in lines if line[:5] == "tried"]
    assert tried == [("sketch, briefly", "found nothing"), ("balanced", "drew the figure")]
    assert "method: linkage" in lines
    assert "method: compact" in render("--generate", "path:200", "--stats").err
