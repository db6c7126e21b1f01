"""A changed graph keeps its figure: exact coordinates in the input, and --like."""
import json
import random
from pathlib import Path

import networkx as nx
import pytest

from checker import points
from geometry import assert_valid
from pictures import Svg, compile_tex, document, shown
from support import drawing, drawings, node_link, random_cactus, render

HOUSE = "graph { a -- b -- c -- d -- a; c -- e -- d; a -- f %s }"
TREE = "digraph { Animal -> {Mammal Bird Fish}; Mammal -> {Dog Cat}; Fish -> {Shark Trout} %s }"


def like(text, *options, export="earlier.json"):
    """The places, and the messages."""
    result = render("-", "--like", export, "-o", export, "-o", "now.json", *options, stdin=text)
    picture = json.loads(Path("now.json").read_text())
    assert_valid(picture)
    return points(picture), result.err


def moved(before, after, scale=1):
    return {
        v
        for v, (x, y) in before.items()
        if after.get(v, (x * scale, y * scale)) != (x * scale, y * scale)
    }


def test_an_exact_drawing_grows_on_its_own_grid():
    text = 'graph { a [pos="0,0"]; b [pos="1,0"]; c [pos="1,1"]; a--b--c; b--new }'
    result = render("-", "-T", "json", stdin=text)
    at = points(json.loads(result.out))
    assert at.pop("new") in ((2, 0), (1, -1)) and at == {"a": (0, 0), "b": (1, 0), "c": (1, 1)}
    assert "the given coordinates are kept; 1 vertex is new" in result.err


def test_a_full_grid_is_scaled_before_anything_moves():
    text = 'graph { a [pos="5,5"]; b [pos="6,5"]; a -- new -- b }'
    result = render("-", "-T", "json", stdin=text)
    assert points(json.loads(result.out)) == {"a": (10, 10), "new": (11, 10), "b": (12, 10)}
    assert "scaled by 2" in result.err


def test_a_chord_moves_few_vertices_and_names_them():
    grid = nx.convert_node_labels_to_integers(nx.ladder_graph(6))
    before, _ = like(node_link(list(grid.edges)))
    after, messages = like(node_link([*grid.edges, (0, 7)]))
    count, scale = min((len(moved(before, after, scale)), scale) for scale in range(1, 13))
    assert 1 <= count <= 2 and f"but {count} vert" in messages and "warning" not in messages
    assert all(vertex in messages for vertex in moved(before, after, scale))


@pytest.mark.parametrize("export", ["earlier.json", "earlier.gml", "earlier.dot"])
@pytest.mark.parametrize("options", [[], ["--labels"], ["--rotate", "90"], ["--layout", "planar"]])
def test_one_command_keeps_a_figure_steady(export, options):
    def run(text):
        places, messages = like(text, "-o", "fig.svg", *options, export=export)
        assert "warning" not in messages
        return places, Path("fig.svg").read_text(), messages

    first, again = run(HOUSE % ""), run(HOUSE % "")
    assert "no earlier drawing" in first[2] and first[:2] == again[:2]
    revised = (HOUSE % '; b -- g; x -- y; c [label="see"]').replace("; a -- f", "")
    second, again = run(revised), run(revised)
    assert not moved(first[0], second[0]) and "f" not in second[0] and second[:2] == again[:2]
    assert "3 vertices are new" in second[2] and ("see" in second[1]) == ("--labels" in options)


def test_random_revisions_keep_nearly_all_places():
    dice, kept = random.Random(3), 0
    for _ in range(30):
        edges = random_cactus(dice, dice.randrange(6, 25))
        Path("earlier.json").unlink(missing_ok=True)
        before, _ = like(node_link(edges))
        after, _ = like(node_link([*edges, (dice.randrange(len(before)), len(before))]))
        assert any(not moved(before, after, scale) for scale in range(1, 13))
        kept += not moved(before, after)
    assert kept >= 28


def assert_in_levels(at, edges):
    lines = sorted({y for _, y in at.values()}, reverse=True)
    assert all(lines.index(at[str(b)][1]) == lines.index(at[str(a)][1]) + 1 for a, b in edges)
    for parent in {a for a, _ in edges}:
        across = [at[str(b)][0] for a, b in edges if a == parent]
        assert across == sorted(across)


def test_random_trees_stay_in_levels_and_in_order():
    def dot(edges):
        return "digraph {" + ";".join(f"{a}->{b}" for a, b in edges) + "}"

    dice, shares = random.Random(4), []
    for trial in range(30):
        edges = [(dice.randrange(max(0, v - 6), v), v) for v in range(1, 20)]
        Path("earlier.json").unlink(missing_ok=True)
        before, _ = like(dot(edges))
        index = dice.randrange(len(edges))
        parent, child = edges[index]
        edges[index : index + 1] = [(parent, 99), (99 if trial % 3 == 0 else parent, child)]
        after, _ = like(dot(edges))
        assert_in_levels(after, edges)
        shares.append(min(len(moved(before, after, k)) for k in range(1, 13)) / len(before))
    assert sorted(shares)[len(shares) // 2] <= 0.15


def test_a_longer_name_gets_room_in_its_level():
    before, _ = like(TREE % "", "--labels")
    after, messages = like(TREE % '; Dog [label="Domesticated dog"]', "--labels")
    assert moved(before, after) == {"Dog"} and after["Dog"][0] < before["Dog"][0]
    assert "warning" not in messages


@pytest.mark.long
def test_a_revised_tree_with_names_keeps_about_its_size():
    dice, towns = random.Random(2), "Aachen Bonn Celle Darmstadt Erfurt Flensburg Gera Hof".split()
    for _ in range(6):
        edges = [(dice.randrange(max(0, v - 8), v), v) for v in range(1, 41)]
        names = "".join(f"{v} [label={towns[v % 8]}];" for v in range(40))
        Path("earlier.json").unlink(missing_ok=True)
        widths = []
        for own in (edges[:-1], edges):
            text = "digraph {" + names + ";".join(f"{a}->{b}" for a, b in own) + "}"
            assert "collide" not in like(text, "--labels", "-o", "fig.svg")[1]
            widths.append(Svg(Path("fig.svg").read_text()).width)
        assert widths[1] < 1.4 * widths[0]


def test_a_tree_that_grew_from_one_vertex_stays():
    like("digraph { a }")
    assert like("digraph { a -> b }")[0] == like("digraph { a -> b }")[0]


def test_a_phylogeny_is_matched_by_its_names():
    def by_name():
        nodes = json.loads(Path("now.json").read_text())["nodes"]
        return {node["label"]: (node["x"], node["y"]) for node in nodes if node["label"].isalpha()}

    like("((A,B),(C,D));")
    before = by_name()
    like("((A,B),(C,D),E);")
    assert any(not moved(before, by_name(), scale) for scale in (1, 2, 3, 4, 6, 12))


def test_new_vertices_follow_the_direction():
    text = "digraph { rankdir=LR; a -> {b c}; b -> d; c -> d %s }"
    like(text % "")
    at, messages = like(text % "; a -> e; f -> d")
    assert at["e"][0] > at["a"][0] and at["f"][0] < at["d"][0] and "warning" not in messages


def test_each_of_many_graphs_follows_its_own_and_a_series_all():
    for options in ([], ["--series"]):
        Path("all.json").unlink(missing_ok=True)
        words = ["-", "--like", "all.json", *options]
        render(*words, "-o", "all.json", stdin=HOUSE % "" + HOUSE % "; b -- g -- h")
        before = map(json.loads, Path("all.json").read_text().splitlines())
        after = drawings(*words, stdin=HOUSE % "; e -- i" + HOUSE % "; b -- g -- h; e -- i")
        assert [moved(points(a), points(b)) for a, b in zip(before, after)] == [set(), set()]


@pytest.mark.parametrize(
    "text, options, message",
    [
        (HOUSE % "", ["--root", "c"], "since --like keeps the earlier places; remove earlier.json"),
        (HOUSE % "", ["--layout", "circle"], "--like has no effect here"),
        ("graph { p -- q }", [], "no vertex has an id that earlier.json has too"),
    ],
)
def test_what_cannot_hold_is_told(text, options, message):
    like(HOUSE % "", "--root", "f")
    messages = like(text, *options)[1]
    assert message in messages and "warning" in messages


@pytest.mark.parametrize("text", ['{"nodes": [', "graph { a -- b }", 'graph { a [pos="0.5,1"] }'])
def test_a_file_that_is_no_drawing_is_refused_and_kept(text):
    Path("earlier.json").write_text(text)
    result = render("-", "--like", "earlier.json", "-o", "earlier.json", stdin=HOUSE % "", status=1)
    assert "earlier.json" in result.err and "--like needs a drawing" in result.err
    assert Path("earlier.json").read_text() == text


def test_the_origin_is_at_the_named_vertex():
    plain = points(drawing("-", stdin=HOUSE % ""))
    x, y = plain["e"]
    shifted = points(drawing("-", "--origin", "e", stdin=HOUSE % ""))
    assert shifted == {v: (a - x, b - y) for v, (a, b) in plain.items()}
    assert "nobody" in render("-", "--origin", "nobody", stdin=HOUSE % "", status=1).err


def test_latex_keeps_the_places_and_its_cache():
    options = "labels, like=h.json, output=h.json, place={a,side=below}, place={a--b,at=25\\%}"
    document(f"\\intfary[{options}, lengths]{{h.dot}}", preamble="\\usepackage{intfary}")
    places = []
    for more in ("", "; b -- leaf"):
        Path("h.dot").write_text(HOUSE % more)
        compile_tex("paper.tex", "pdflatex", "-shell-escape")
        places.append(points(json.loads(Path("h.json").read_text())))
    assert "Warning" not in compile_tex("paper.tex") and "leaf" in shown()
    assert not moved(*places)
