"""snap keeps the author's picture."""
import cmath
import json
import math
import random

import networkx as nx
import pytest

from families import as_json
from geometry import assert_draws, faces, points, turn
from measures import largest_turn, places as centred, rotation_error, straight_pairs
from support import drawing, long_case, render

SNAP = ("-", "--layout", "snap")


def snapped(graph, places, *options):
    picture = drawing(*SNAP, *options, stdin=as_json(graph, places=places))
    assert_draws(picture, graph)
    at = {v: points(picture)[str(v)] for v in graph}
    assert faces(graph, at) == faces(graph, places)
    return at


def drift(places, at):
    """The largest move over the longer side, after the best shift and scale."""

    def centred(spots):
        middle = sum(complex(*spot) for spot in spots.values()) / len(spots)
        return {v: complex(*spot) - middle for v, spot in spots.items()}

    old, new = centred(places), centred(at)
    scale = sum((new[v] * old[v].conjugate()).real for v in old) / sum(
        abs(spot) ** 2 for spot in old.values()
    )
    return max(abs(new[v] - scale * old[v]) for v in old) / max(
        max(c) - min(c) for c in zip(*at.values())
    )


def random_sketch(dice, n):
    """Points that keep their distance, and some of the short edges that pass no point closely."""
    places = {}
    while len(places) < n:
        spot = (dice.uniform(0, 1), dice.uniform(0, 1))
        if all(math.dist(spot, other) > 0.5 / math.sqrt(n) for other in places.values()):
            places[len(places)] = spot
    graph = nx.empty_graph(n)
    for a, b in nx.complete_graph(n).edges:
        middle = [(places[a][i] + places[b][i]) / 2 for i in (0, 1)]
        if dice.random() < 0.8 and all(
            math.dist(middle, places[c]) > 0.51 * math.dist(places[a], places[b])
            for c in places
            if c not in (a, b)
        ):
            graph.add_edge(a, b)
    return graph, places


@pytest.mark.long
@pytest.mark.parametrize("n", [5, 9, 14, 25, 60])
def test_random_sketches(n):
    for seed in range(4):
        graph, places = random_sketch(random.Random(seed), n)
        assert drift(places, snapped(graph, places)) < 0.08


@pytest.mark.long
@pytest.mark.parametrize("tolerance, share", [("0.01", 0.01), ("2.5%", 0.025)])
def test_tolerance_bounds_the_move(tolerance, share):
    graph, places = random_sketch(random.Random(7), 8)
    assert drift(places, snapped(graph, places, "--tolerance", tolerance)) <= share


HOUSE = nx.Graph([(0, 1), (1, 2), (2, 3), (3, 0), (2, 4), (3, 4), (0, 5), (1, 5)])
HOUSE_PLACES = {
    0: (0, 0),
    1: (2.03, 0.01),
    2: (2, 1.7),
    3: (0.01, 1.71),
    4: (1.01, 2.9),
    5: (1, 0.6),
}


@pytest.mark.parametrize("scale, shift", [(1, 0), (1e-200, 0), (1e200, 0), (37.5, -1e6)])
def test_level_and_upright_edges_and_symmetry_stay_at_any_scale(scale, shift):
    places = {v: (x * scale + shift, y * scale + shift) for v, (x, y) in HOUSE_PLACES.items()}
    picture = drawing(*SNAP, stdin=as_json(HOUSE, places=places))
    a, b, c, d, top, low = (points(picture)[str(v)] for v in range(6))
    assert (a[1], c[1], a[0], b[0]) == (b[1], d[1], d[0], c[0]) and 2 * top[0] == 2 * low[0] == a[
        0
    ] + b[0]
    assert drift(HOUSE_PLACES, dict(enumerate((a, b, c, d, top, low)))) < 0.05


def as_sketch(graph, places):
    return {
        **json.loads(as_json(graph, places=places)),
        "edges": [{"source": str(a), "target": str(b)} for a, b in graph.edges],
    }


@pytest.mark.long
def test_edges_turn_little():
    sketches = [random_sketch(random.Random(seed), 12) for seed in range(10)]
    turns = sorted(
        largest_turn(as_sketch(*sketch), drawing(*SNAP, stdin=as_json(sketch[0], places=sketch[1])))
        for sketch in sketches
    )
    assert turns[5] < 6.5 and turns[-1] < 13, turns


def test_a_short_edge_does_not_swing_round():
    graph, places = nx.path_graph(4), {0: (0, 0), 1: (50.3, 21.1), 2: (51, 22.3), 3: (100, 3.7)}
    assert (
        largest_turn(as_sketch(graph, places), drawing(*SNAP, stdin=as_json(graph, places=places)))
        < 4
    )


@pytest.mark.parametrize("degrees", [0, 17, *map(long_case, (45, 60, 101))])
def test_lines_stay_straight_and_even(degrees):
    """A triangle whose sides are cut into three, four and two equal parts."""
    corners = [
        cmath.rect(radius, math.radians(degrees + angle))
        for radius, angle in ((0, 0), (1, 0), (0.9, 64))
    ]
    sides = [
        [a + (b - a) * i / parts for i in range(parts)]
        for a, b, parts in zip(corners, corners[1:] + corners[:1], (3, 4, 2))
    ]
    graph, places = nx.cycle_graph(9), {
        v: (spot.real, spot.imag) for v, spot in enumerate(sum(sides, []))
    }
    at = snapped(graph, places)
    steps = [(at[(v + 1) % 9][0] - at[v][0], at[(v + 1) % 9][1] - at[v][1]) for v in range(9)]
    assert [len(set(part)) for part in (steps[:3], steps[3:7], steps[7:])] == [1, 1, 1]


def test_lines_that_meet_stay_straight():
    graph = nx.grid_2d_graph(4, 3)
    places = {(i, j): (1.3 * i + 0.47 * j, 0.31 * i + 1.1 * j) for i, j in graph}
    assert (
        straight_pairs(
            as_sketch(graph, places), drawing(*SNAP, stdin=as_json(graph, places=places))
        )
        == [True] * 10
    )


def test_the_levels_of_a_tree_stay_level():
    graph, places = nx.Graph([(0, 1), (0, 2), (1, 3), (1, 4), (2, 5)]), {
        0: (2.1, 2),
        1: (1, 1),
        2: (3, 1),
        3: (0.3, 0),
        4: (1.5, 0),
        5: (3.4, 0),
    }
    at = snapped(graph, places)
    assert at[1][1] == at[2][1] and at[3][1] == at[4][1] == at[5][1]


def test_a_regular_polygon_stays_regular():
    places = {
        v: (math.cos(0.2 + v * math.tau / 7), math.sin(0.2 + v * math.tau / 7)) for v in range(7)
    }
    assert rotation_error(drawing(*SNAP, stdin=as_json(nx.cycle_graph(7), places=places)), 7) < 0.08


def test_a_diagonal_mirror_that_the_grid_cannot_hold_is_kept_to_the_eye():
    graph, places = nx.Graph([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)]), {
        0: (0, 0),
        1: (1.5, 0),
        2: (1.5, 1.5),
        3: (0, 1.5),
    }
    width, height = snapped(graph, places)[2]
    assert 0 < abs(width - height) < width / 50


@pytest.mark.parametrize(
    "edges",
    [
        "a -- b -- c -- d",
        "a -- b -- c -- a; c -- d",
        "a -- b -- c -- a -- d -- c",
        "a -> b -> c -> d",
    ],
)
def test_auto_follows_a_sketch_and_says_so(edges):
    text = (
        f'{"di" * ("->" in edges)}graph {{ a [pos="0,0"]; b [pos="9.1,0"]; c [pos="9.1,2.6"]; d'
        f' [pos="0,2.6"]; {edges} }}'
    )
    result = render("-", "--stats", "-T", "json", stdin=text)
    at = points(json.loads(result.out))
    assert "layout: snap" in result.err and "sketch: followed" in result.err
    assert at["a"] == (0, 0) and at["c"][0] == at["b"][0] and 3.2 < at["c"][0] / at["c"][1] < 3.8


def test_auto_says_when_it_does_not():
    text = (
        'graph { a [pos="0,0"]; b [pos="1.5,1"]; c [pos="0,1"]; d [pos="1,0"]; a -- b -- c -- d }'
    )
    error = render("-", "--stats", stdin=text).err
    assert (
        "coordinates are not used" in error
        and "crosses" in error
        and "layout: balanced" in error
        and "sketch:" not in error.replace("the sketch", "")
    )


def test_auto_leaves_the_sketch_of_a_huge_tree_unless_it_is_valid():
    graph = nx.path_graph(2001)
    assert (
        drawing("-", stdin=as_json(graph, places={v: (2 * v, 0) for v in graph}))["graph"]["width"]
        == 4000
    )
    assert (
        "--layout snap follows them"
        in render(
            "-", "-T", "json", stdin=as_json(graph, places={v: (v / 3, 0) for v in graph})
        ).err
    )


@pytest.mark.parametrize(
    "options, layout", [(("--root", "a"), "tidy"), (("--layout", "balanced"), "balanced")]
)
def test_an_option_that_asks_for_another_picture_wins_over_the_sketch(options, layout):
    assert (
        drawing("-", *options, stdin='graph { a [pos="0,0"]; b [pos="1.5,1"]; a -- b }')["graph"][
            "layout"
        ]
        == layout
    )


def test_components_stay_in_their_faces():
    graph = nx.Graph([(0, 1), (1, 2), (2, 0)])
    graph.add_nodes_from([3, 4])
    at = snapped(graph, {0: (0, 0), 1: (10, 1), 2: (4, 9), 3: (5, 0.6), 4: (6, 0.5)})
    assert turn(at[0], at[1], at[3]) > 0 > turn(at[0], at[1], at[4])


def test_a_valid_input_stays_as_it_is():
    places = {0: (-700, 2**60), 1: (-400, 2**60), 2: (-400, 2**60 + 400)}
    assert points(drawing(*SNAP, stdin=as_json(nx.cycle_graph(3), places=places))) == {
        str(v): place for v, place in places.items()
    }


def graphml(*nodes):
    return (
        '<graphml xmlns:y="http://www.yworks.com/xml/graphml"><key id="k" attr.name="x"/><key'
        ' id="l" attr.name="y"/><graph>'
        + "".join(f'<node id="{v}">{data}</node>' for v, data in zip("ab", nodes))
        + '<edge source="a" target="b"/></graph></graphml>'
    )


def gml(creator, y):
    return (
        f'Creator "{creator}" graph [ node [ id "a" graphics [ x 1.5 y 0 ] ] node [ id "b" graphics'
        f' [ x 1.5 y {y} ] ] edge [ source "a" target "b" ] ]'
    )


# In each, b stands straight above a.
UPRIGHT = {
    "dot": 'graph { a [pos="1.5,0"]; b [pos="1.5,2.5!"]; a -- b }',
    "gephi gml": gml("Gephi", 2.5),
    "yed gml": gml("yFiles", -2.5),
    "gephi graphml": graphml(
        '<data key="k">1.5</data><data key="l">0</data>',
        '<data key="k">1.5</data><data key="l">2.5</data>',
    ),
    "yed graphml": graphml(
        '<data key="d"><y:Geometry x="-15" y="80.5" width="30" height="30"/></data>',
        '<data key="d"><y:Geometry x="-100" y="0" width="200" height="30"/></data>',
    ),
    "json": (
        '{"nodes": [{"id": "a", "x": 1.5, "y": 0}, {"id": "b", "x": 1.5, "y": 2.5}], "edges":'
        ' [["a", "b"]]}'
    ),
    "graphology": (
        '{"nodes": [{"key": "a", "attributes": {"x": 1.5, "y": 0}}, {"key": "b", "attributes":'
        ' {"x": 1.5, "y": 2.5}}], "edges": [["a", "b"]]}'
    ),
    "cytoscape": (
        '{"elements": {"nodes": [{"data": {"id": "a"}, "position": {"x": 1.5, "y": 9}}, {"data":'
        ' {"id": "b"}, "position": {"x": 1.5, "y": 2.5}}], "edges": [["a", "b"]]}}'
    ),
}


@pytest.mark.parametrize("kind", UPRIGHT)
def test_every_format_comes_the_right_way_up(kind):
    at = points(drawing(*SNAP, stdin=UPRIGHT[kind]))
    assert at["a"][0] == at["b"][0] and at["a"][1] < at["b"][1]


@pytest.mark.parametrize(
    "text, words",
    [
        (
            'a [pos="0,0"]; b [pos="1.5,1"]; c [pos="0,1"]; d [pos="1,0"]; a -- b; c -- d',
            "the edge a -- b crosses the edge c -- d",
        ),
        (
            'a [pos="0,0"]; b [pos="1,0"]; c [pos="0.5,0"]; a -- b',
            "the vertex c lies on the edge a -- b",
        ),
        ('a [pos="0.5,0"]; b [pos="0.5,0"]', "a and b share a point"),
        ('a [pos="0.5,0"]; a -- b', "b has no x coordinate"),
        ('a [pos="left,0"]', "is no number"),
    ],
)
def test_what_is_no_sketch(text, words):
    error = render(*SNAP, stdin=f"graph {{ {text} }}", status=1).err
    assert words in error and "--layout planar" in error


def test_giving_up_and_the_hint_of_keep():
    text = as_json(
        nx.complete_graph(4), places={0: (0, 0), 1: (1, 0.137), 2: (0.41, 0.93), 3: (0.45, 0.33)}
    )
    error = render(*SNAP, "--tolerance", "0.00001", "--effort", "0", stdin=text, status=1).err
    assert "no drawing near its sketch was found" in error and "--tolerance" in error
    for text in (text, 'graph { a [pos="0,0"]; b [pos="1,1"]; a -- b }'):
        assert "--layout snap" in render("-", "--layout", "keep", stdin=text, status=1).err
    assert "--tolerance needs" in render("--generate", "path:3", "--tolerance", "5%").err


@pytest.mark.parametrize("degrees", [30, *map(long_case, (17, 45, 54, 103))])
@pytest.mark.parametrize("edges", ["01 12 23 34 45 50 15 24", "15 24 23 34"])
def test_a_mirror_with_a_slanted_axis_is_kept(degrees, edges):
    """The second sketch has three components, of which one lies on the axis."""
    turn = cmath.rect(1, math.radians(degrees))
    spots = [turn * spot for spot in (3, 2 + 1.3j, -1 + 1.7j, -2.2, -1 - 1.7j, 2 - 1.3j)]
    places = "".join(f'{v} [pos="{spot.real},{spot.imag}"];' for v, spot in enumerate(spots))
    text = "graph {" + places + "".join(f"{a} -- {b};" for a, b in edges.split()) + "}"
    at = centred(drawing("-", "--layout", "snap", stdin=text))
    axis = (at["0"] - at["3"]) / abs(at["0"] - at["3"])
    assert abs(cmath.phase(axis / turn)) < math.radians(4)
    for a, b in ("15", "24"):
        assert abs(axis**2 * at[a].conjugate() - at[b]) < 0.03 * abs(at["0"])
