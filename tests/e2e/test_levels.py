"""Directed graphs in levels, and the ranks that authors state."""
import json
import random
from pathlib import Path

import networkx as nx
import pytest

from checker import edge_ends, points
from geometry import assert_valid
from pictures import Svg
from support import drawing, drawings, render

DIAMOND = "go -> ask -> {yes no} -> meet -> stop"
WAYS = {"down": (0, -1), "up": (0, 1), "left": (-1, 0), "right": (1, 0)}


def dot_of(edges, head="rankdir=TB;"):
    return "digraph {" + head + "".join(f"{a} -> {b};" for a, b in edges) + "}"


def divisors(n):
    return [(d, d * p) for d in range(1, n) for p in (2, 3, 5) if n % (d * p) == 0]


def quietly(source, *options):
    run = render("-", "-T", "json", "--arrows", *options, stdin=source)
    picture = json.loads(run.out)
    assert "warning" not in run.err
    assert_valid(picture)
    return picture


def depths(picture, way="down"):
    x, y = WAYS[way]
    return {v: x * at[0] + y * at[1] for v, at in points(picture).items()}


def against(picture, way="down"):
    depth = depths(picture, way)
    return [(a, b) for a, b in edge_ends(picture) if depth[a] >= depth[b]]


def rows(picture, way="down"):
    depth = depths(picture, way)
    return [{v for v in depth if depth[v] == d} for d in sorted(set(depth.values()))]


@pytest.mark.parametrize("way", WAYS)
def test_a_hasse_diagram_has_even_levels(way):
    picture = quietly(dot_of(divisors(72), ""), "--direction", way)
    levels = sorted(set(depths(picture, way).values()))
    assert against(picture, way) == [] and picture["graph"]["layout"] == "levels"
    assert len(levels) == 6 and len({b - a for a, b in zip(levels, levels[1:])}) == 1


def test_branches_are_symmetric_and_chains_straight():
    at = points(quietly(f"digraph {{ {DIAMOND} }}"))
    (axis,) = {at[v][0] for v in ("go", "ask", "meet", "stop")}
    assert at["yes"][1] == at["no"][1] and axis - at["yes"][0] == at["no"][0] - axis > 0


@pytest.mark.parametrize(
    "source, options, layout",
    [
        (f"digraph {{ {DIAMOND} }}", [], "balanced"),
        (f"digraph {{ {DIAMOND} }}", ["--arrows"], "levels"),
        (f"digraph {{ rankdir=LR; {DIAMOND} }}", [], "levels"),
        (f"digraph {{ {DIAMOND} -> go }}", ["--arrows"], "balanced"),
        (f"digraph {{ {DIAMOND} }}", ["--arrows", "--layout", "planar"], "planar"),
        ("digraph { rankdir=LR; a -> {b c} }", [], "tidy"),
    ],
)
def test_when_auto_picks_levels(source, options, layout):
    assert drawing("-", *options, stdin=source)["graph"]["layout"] == layout


def test_only_the_edge_that_closes_a_loop_points_back():
    source = "digraph { rankdir=TB; init -> more -> work -> next -> more; more -> end }"
    assert against(quietly(source)) == [("next", "more")]


def test_what_cannot_point_one_way_is_named_in_one_warning():
    cube = dot_of((a, a | bit) for a in range(8) for bit in (1, 2, 4) if not a & bit)
    run = render("-", "-T", "json", stdin=cube)
    wrong = against(json.loads(run.out))
    assert run.err.count("warning") == 1 and "--allow crossings" in run.err
    assert 1 <= len(wrong) <= 3 and all(f"{a} -- {b}" in run.err for a, b in wrong)


def test_an_undirected_graph_goes_by_the_distance_from_its_root():
    source = "graph { a -- b -- c -- d -- e -- f -- a }"
    picture = drawing("-", "--root", "c", "--direction", "right", stdin=source)
    assert rows(picture, "right") == [{"c"}, {"b", "d"}, {"a", "e"}, {"f"}]


def test_components_share_their_levels():
    picture = quietly("digraph { a -> {b c} -> d; p -> {q r s} -> t; x -> y }")
    assert rows(picture) == [set("apx"), set("bcqrsy"), set("dt")]


@pytest.mark.parametrize(
    "stated, options, expected",
    [
        ("{rank=same; c; e}", [], "a b ce d"),
        ("", ["--level", "c,e"], "a b ce d"),
        ("{rank=max; e}", [], "a b c de"),
        ("{rank=sink; e}", [], "a b c d e"),
        ("f -> c; {rank=min; f}", [], "af be c d"),
        ("f -> c; {rank=source; f}", [], "f a be c d"),
        ("a -> f [minlen=3]", [], "a be c df"),
        ("e -> b [constraint=false]", [], "a be c d"),
        ("", ["--align-leaves"], "a b c de"),
    ],
)
def test_stated_ranks(stated, options, expected):
    source = f"digraph {{ rankdir=TB; a -> b -> c -> d; a -> e; {stated} }}"
    assert rows(quietly(source, *options)) == list(map(set, expected.split()))


def test_ranks_that_cannot_hold_get_a_warning():
    source = "digraph { a -> b -> c; {rank=same; a; c} }"
    assert "warning" in render("-", "--level", "a,b,c", stdin="graph { a -- b -- c -- a }").err
    run = render("-", "-T", "json", stdin=source)
    assert against(json.loads(run.out)) and "warning" in run.err
    assert "'z'" in render("-", "--level", "a,z", stdin=source, status=1).err


def test_ports_and_ordering():
    at = points(quietly("digraph { 8:sw -> 3; 3:se -> 6; 6:sw -> 4 }"))
    assert at["8"][0] > at["3"][0] < at["6"][0] > at["4"][0]
    at = points(quietly("digraph { ordering=out; {a b c}; r -> c; r -> a; r -> b; {a b c} -> s }"))
    assert at["c"][0] < at["a"][0] < at["b"][0]


def test_a_bipartite_graph_gets_two_columns():
    source = "graph { p -- a -- q -- b -- r -- c; r -- d }"
    picture = quietly(source, "--level=p,q,r", "--level=a,b,c,d", "--direction=right")
    assert rows(picture, "right") == [set("pqr"), set("abcd")]


def test_aligned_leaves_keep_their_order():
    picture = quietly("((a,(small,dog)N)NP,(barks)VP)S;", "--labels", "--align-leaves")
    places = {node["label"]: (node["y"], node["x"]) for node in picture["nodes"]}
    words = [places[word] for word in ("a", "small", "dog", "barks")]
    assert len({y for y, _ in words}) == 1 and words == sorted(words)


@pytest.mark.parametrize(
    "extra, options",
    [
        ('yes [label="a rather long answer"]', ["--labels", "--width", "5cm"]),
        ('ask [shape=diamond, label="is it so?"]; yes [shape=box]', ["--all"]),
        ("subgraph cluster_a { yes; ask }", []),
    ],
)
def test_levels_survive_texts_shapes_and_clusters(extra, options):
    source = f"digraph {{ rankdir=TB; {DIAMOND}; {extra} }}"
    assert rows(quietly(source, *options)) == [{"go"}, {"ask"}, {"yes", "no"}, {"meet"}, {"stop"}]


def test_levels_survive_a_series_and_a_revision():
    steps = f"digraph {{ rankdir=TB; go -> ask -> yes }} digraph {{ rankdir=TB; {DIAMOND} }}"
    first, last = drawings("-", "--series", stdin=steps)
    assert against(last) == [] and points(first).items() <= points(last).items()
    Path("old.json").write_text(json.dumps(last))
    grown = quietly(f"digraph {{ rankdir=TB; {DIAMOND}; no -> more }}", "--like", "old.json")
    assert against(grown) == [] and points(last).items() <= points(grown).items()
    assert {"meet", "more"} in rows(grown)


@pytest.mark.parametrize("head, options", [("rankdir=TB;", []), ("", ["--direction", "down"])])
def test_an_edge_that_turns_round_in_a_series_is_named(head, options):
    steps = dot_of(["ab", "bc"], head) + dot_of(["ba", "bc"], head)
    warning = render("-", "--series", "-T", "json", *options, stdin=steps).err
    assert "in graph 2 of the series, the edge b -- a has turned round" in warning
    moving = drawings("-", "--series=moving", *options, stdin=steps)
    assert list(map(against, moving)) == [[], []]
    assert not render("-", "--series", "-T", "json", stdin=steps.replace("rankdir=TB;", "")).err


@pytest.mark.parametrize("tree", ["digraph { r -> a -> b; r -> c }", "((b)a,c)r;"])
def test_a_leaf_that_takes_an_inner_vertex_to_the_last_level_is_named(tree):
    def messages(*options):
        return render("-", "--align-leaves", "-T", "json", *options, stdin=tree).err

    assert "the edge a -- b runs along the last level" in messages("--level", "a,c")
    assert not messages() and not messages("--level", "a,b")
    assert "the leaves of all steps together" in messages("--series")


def random_series_parallel(dice, n):
    edges = [(0, 1)]
    for v in range(2, n):
        a, b = dice.choice(edges)
        if dice.random() < 0.6:
            edges.remove((a, b))
        edges += [(a, v), (v, b)]
    return edges


@pytest.mark.parametrize("seed", range(12))
def test_series_parallel_graphs_point_down(seed):
    dice = random.Random(seed)
    picture = quietly(dot_of(random_series_parallel(dice, dice.randrange(5, 16))))
    assert against(picture) == []


@pytest.mark.parametrize("seed", range(3))
def test_a_tree_whose_edges_point_either_way_points_down(seed):
    dice = random.Random(seed)
    edges = [(dice.randrange(v), v) for v in range(1, 80)]
    assert against(quietly(dot_of(dice.choice([(a, b), (b, a)]) for a, b in edges))) == []


@pytest.mark.parametrize("seed", range(12))
def test_any_digraph_points_one_way_or_tells(seed):
    dice = random.Random(seed)
    grid = nx.convert_node_labels_to_integers(nx.grid_2d_graph(3, 4))
    edges = [dice.sample(edge, 2) for edge in grid.edges if dice.random() < 0.8]
    run = render("-", "-T", "json", stdin=dot_of(edges))
    picture = json.loads(run.out)
    assert_valid(picture)
    cycles = nx.strongly_connected_components(nx.DiGraph(edge_ends(picture)))
    cycle_of = {v: i for i, part in enumerate(cycles) for v in part}
    assert "warning" in run.err or all(cycle_of[a] == cycle_of[b] for a, b in against(picture))


def test_the_figure_shows_the_levels():
    centres = Svg.of("-", stdin=dot_of(divisors(12), "rankdir=BT;")).centres()
    assert centres["1"][1] > centres["2"][1] == centres["3"][1] > centres["12"][1]
