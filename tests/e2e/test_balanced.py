"""The default figure shows the graph."""
import json
import math
import random
import statistics

import networkx as nx
import pytest

import families
import measures
from families import as_json
from geometry import (
    assert_cycles_convex_and_empty,
    assert_draws,
    assert_valid,
    points,
    segments,
    turn,
)
from measures import mirror_error, rotation_error
from pictures import CM, Svg
from support import (
    all_trees,
    as_networkx,
    drawing,
    drawings,
    long_case,
    node_link,
    random_cactus,
    render,
    size,
    tool,
)
from test_labels import WORDS


def drawn(graph, *options):
    picture = drawing("-", *options, stdin=as_json(graph, random.Random(1)))
    assert_draws(picture, graph)
    assert picture["graph"]["layout"] == "balanced"
    return picture


def lengths(picture):
    return {edge["length"] for edge in picture["edges"]}


def spider(*legs):
    return nx.Graph(
        ((i, k - 1) if k else "hub", (i, k)) for i, leg in enumerate(legs) for k in range(leg)
    )


def hung_on(core, branch, vertices):
    """A copy of the branch at each of these vertices, by the branch's vertex 0."""
    graph = core.copy()
    graph.add_edges_from(
        tuple((v, end) if end else v for end in edge) for v in vertices for edge in branch.edges
    )
    return graph


LOPSIDED = nx.Graph([(0, 1), (1, 2), (1, 3), (3, 4)])
HERSCHEL = nx.Graph(
    [
        (0, 1),
        (0, 3),
        (0, 4),
        (1, 2),
        (1, 5),
        (1, 6),
        (2, 3),
        (2, 7),
        (3, 8),
        (3, 9),
        (4, 5),
        (4, 9),
        (5, 10),
        (6, 7),
        (6, 10),
        (7, 8),
        (8, 10),
        (9, 10),
    ]
)


@pytest.mark.parametrize("n", [2, 3, 12, 40])
def test_a_path_lies_straight(n):
    assert size(drawn(nx.path_graph(n))) == (n - 1, 0)


@pytest.mark.parametrize("n, most_edges_across", [(100, 66), (400, 30)])
def test_a_path_too_long_for_the_page_bends(n, most_edges_across):
    picture = drawn(nx.path_graph(n))
    assert max(size(picture)) <= most_edges_across * min(lengths(picture))


def test_all_small_trees_have_one_length_and_straight_chains():
    pictures = drawings("-", stdin=all_trees(9))[1:]
    assert len(pictures) == 94
    for picture in pictures:
        assert_valid(picture)
        at, graph = points(picture), as_networkx(picture)
        assert len(lengths(picture)) == 1 and max(size(picture)) <= 999
        assert all(
            turn(at[v], *(at[w] for w in graph[v])) == 0 for v in graph if graph.degree(v) == 2
        )


def has_mirror_in_theory(tree):
    """Some exchange of vertices in pairs leaves a path in place, or swaps the ends of an edge."""
    for image in nx.isomorphism.GraphMatcher(tree, tree).isomorphisms_iter():
        fixed = tree.subgraph(v for v in tree if image[v] == v)
        if all(image[image[v]] == v for v in tree) and all(
            degree <= 2 for _, degree in fixed.degree
        ):
            return True
    return False


def test_every_small_tree_that_can_show_a_mirror_does():
    pictures = [
        picture
        for picture in drawings("-", stdin=all_trees(8))[1:]
        if has_mirror_in_theory(as_networkx(picture))
    ]
    assert len(pictures) > 30 and max(map(mirror_error, pictures)) < 1e-9


def test_equal_subtrees_are_drawn_alike():
    picture = drawn(hung_on(spider(1, 2, 3, 4), LOPSIDED, [(0, 0), (2, 2)]))
    at = points(picture)
    first, second = (
        [math.dist(at[str((v, a))], at[str((v, b))]) for a in range(1, 5) for b in range(1, a)]
        for v in ((0, 0), (2, 2))
    )
    assert first == pytest.approx(second, rel=0.12)


def test_a_bushy_tree_gets_longer_edges():
    picture = drawn(nx.balanced_tree(4, 3))
    assert (
        len(lengths(picture)) > 1
        and measures.room(picture) > 0.2
        and rotation_error(picture, 4) < 0.11
    )


ROSETTES = {
    **{f"cycle {n}": (nx.cycle_graph(n), n) for n in (3, 4, 5, 7, 9, 12, 30)},
    **{f"star {n}": (nx.star_graph(n), n) for n in (3, 6, 9, 11)},
    **{f"wheel {n}": (nx.wheel_graph(n + 1), n) for n in (3, 4, 5, 8)},
    **{f"prism {n}": (nx.circular_ladder_graph(n), n) for n in (3, 4, 7)},
    "spider": (spider(2, 2, 2, 2, 2), 5),
    "three triangles": (nx.windmill_graph(3, 3), 3),
    "dodecahedron": (nx.dodecahedral_graph(), 5),
    "pinwheel": (hung_on(nx.cycle_graph(3), LOPSIDED, range(3)), 3),
    "wheel with leaves": (hung_on(nx.wheel_graph(7), nx.path_graph(2), range(1, 7)), 6),
}


@pytest.mark.parametrize("name", ROSETTES)
def test_a_rotation_shows(name):
    graph, order = ROSETTES[name]
    picture = drawn(graph)
    assert rotation_error(picture, order) <= 0.11 and max(size(picture)) <= 999


MIRRORED = {
    "binary tree": nx.balanced_tree(2, 4),
    "house": nx.house_graph(),
    "two hubs": nx.complete_bipartite_graph(2, 5),
    "Herschel": HERSCHEL,
    "octahedron": nx.octahedral_graph(),
    "lopsided halves": hung_on(nx.path_graph(2), LOPSIDED, [0, 1]),
    "lopsided corners": hung_on(nx.cycle_graph(4), LOPSIDED, range(4)),
    "trees on a core": hung_on(nx.complete_graph(4), LOPSIDED, [0, 1]),
    "chain of diamonds": nx.Graph(
        (a + 3 * i, b + 3 * i) for i in range(4) for a, b in nx.diamond_graph().edges
    ),
}


@pytest.mark.parametrize("name", MIRRORED)
def test_a_mirror_is_exact(name):
    picture = drawn(MIRRORED[name])
    assert mirror_error(picture) < 1e-9 and max(size(picture)) <= 999


@pytest.mark.long
@pytest.mark.parametrize("family", [families.outerplanar, families.series_parallel])
def test_a_random_graph_glued_to_its_mirror_image_shows_that(family):
    errors = []
    for seed in range(10):
        half = max(nx.connected_components(whole := family(random.Random(seed), 6)), key=len)
        a, b = next(iter(whole.subgraph(half).edges))
        copy = nx.relabel_nodes(whole.subgraph(half), lambda v: v if v in (a, b) else v + 6)
        errors.append(mirror_error(drawn(nx.compose(whole.subgraph(half), copy))))
    assert sum(error < 1e-9 for error in errors) >= 9


def roundness_of_cycles(picture):
    """The area of each, over that of the regular polygon with its perimeter."""
    at = measures.places(picture)
    for cycle in nx.cycle_basis(as_networkx(picture)):
        sides = [(at[a], at[b]) for a, b in zip(cycle, cycle[1:] + cycle[:1])]
        area = abs(sum((a.conjugate() * b).imag for a, b in sides)) / 2
        perimeter, corners = sum(abs(b - a) for a, b in sides), len(cycle)
        yield area * 4 * corners * math.tan(math.pi / corners) / perimeter**2


def test_cycles_are_round_with_all_else_outside():
    dice = random.Random(5)
    pictures = drawings(
        "-",
        stdin="".join(node_link(random_cactus(dice, 14, (2, 2, 2, 3, 4, 5, 6))) for _ in range(25)),
    )
    for picture in pictures:
        assert_valid(picture)
        assert_cycles_convex_and_empty(picture)
    shares = sorted(share for picture in pictures for share in roundness_of_cycles(picture))
    # A square that is sheared by 26 degrees has 0.9. Only a cactus without room has such cycles.
    assert shares[len(shares) // 10] > 0.95 and shares[0] > 0.8


@pytest.mark.parametrize("lengths, most_stress", [((2,), 0.095), ((2, 2, 3, 4, 6), 0.08)])
def test_a_large_cactus_is_drawn_from_wedges(lengths, most_stress):
    text = node_link(random_cactus(random.Random(8), 240, lengths))
    result = render("-", "-T", "json", "--stats", stdin=text)
    picture = json.loads(result.out)
    assert_valid(picture)
    assert "method: wedges" in result.err
    assert measures.stress(picture) < most_stress and measures.room(picture) > 0.1


def test_more_cycles_at_a_vertex_than_fit_as_regular_polygons():
    assert measures.room(drawn(nx.windmill_graph(8, 3))) > 0.55


@pytest.mark.parametrize("leaves, room", [(100, 0.12), long_case(400, 0.01)])
def test_a_hub_with_more_edges_than_a_palette_spaces_evenly(leaves, room):
    assert measures.room(drawn(nx.star_graph(leaves))) > room


def random_tree(dice, n):
    return nx.Graph(random_cactus(dice, n, (2,)))


def cactus(dice, n):
    return nx.Graph(random_cactus(dice, n, (2, 2, 3, 4, 5)))


@pytest.mark.long
@pytest.mark.parametrize(
    "family, n, stress, angles, room, side",
    [
        (random_tree, 15, 0.046, 0.88, 0.52, 9),
        (random_tree, 50, 0.06, 0.79, 0.29, 55),
        (cactus, 15, 0.037, 0.54, 0.46, 35),
        (cactus, 40, 0.066, 0.55, 0.25, 60),
        (families.outerplanar, 12, 0.024, 0.5, 0.57, 20),
        (families.series_parallel, 12, 0.056, 0.56, 0.44, 15),
        (families.sparse, 25, 0.27, 0.44, 0.15, 80),
    ],
)
def test_the_measures_stay_near_their_values(family, n, stress, angles, room, side):
    pictures = [drawn(family(random.Random(seed), n)) for seed in range(9)]
    medians = [
        statistics.median(map(measure, pictures))
        for measure in (measures.stress, measures.angles, measures.room, measures.side)
    ]
    assert (
        medians[0] < stress and medians[1] > angles and medians[2] > room and medians[3] < side
    ), medians


@pytest.mark.parametrize("n, count", [(5, 33), long_case(6, 142)])
def test_all_small_planar_graphs(n, count):
    lines = tool("nauty-planarg", "-q", stdin=tool("nauty-geng", "-q", n)).split()
    assert len(lines) == count
    for line, picture in zip(lines, drawings("-", stdin="\n".join(lines)), strict=True):
        assert_draws(picture, nx.from_graph6_bytes(line.encode()))
        assert max(size(picture)) <= 999


def test_the_figure_lies_wide_unless_the_page_is_tall():
    for graph in (spider(5, 3, 1), nx.ladder_graph(5), random_tree(random.Random(1), 30)):
        (width, height), (narrow, tall) = size(drawn(graph)), size(
            drawn(graph, "--width", "4cm", "--height", "12cm")
        )
        assert width > height and tall > narrow


def test_components_share_one_length():
    assert (
        len(
            lengths(
                drawn(
                    nx.disjoint_union_all(
                        [
                            nx.star_graph(5),
                            nx.path_graph(4),
                            nx.cycle_graph(6),
                            spider(2, 2, 1),
                            nx.empty_graph(2),
                        ]
                    )
                )
            )
        )
        == 1
    )
    picture = drawn(nx.disjoint_union_all([nx.wheel_graph(6), nx.path_graph(3), nx.cycle_graph(4)]))
    assert max(lengths(picture)) < 1.35 * min(lengths(picture))


def test_a_lattice_looks_regular():
    for graph in (
        nx.hexagonal_lattice_graph(3, 3),
        nx.triangular_lattice_graph(3, 5),
        nx.grid_2d_graph(5, 4),
    ):
        picture = drawn(graph)
        assert (
            measures.unevenness(picture) < 0.04
            and len({(abs(a[0] - b[0]), abs(a[1] - b[1])) for a, b in segments(picture)}) == 2
        )


@pytest.mark.long
@pytest.mark.parametrize("option", ["--grid", "--grid-dots", "--coordinates"])
@pytest.mark.parametrize(
    "graph",
    [nx.cycle_graph(7), nx.wheel_graph(6), nx.dodecahedral_graph()],
    ids=["cycle", "wheel", "dodecahedron"],
)
def test_a_shown_grid_has_every_line(graph, option):
    assert max(size(drawn(graph, option))) <= 86
    assert "grid step" not in render("-", option, stdin=as_json(graph)).out


@pytest.mark.parametrize(
    "graph",
    [HERSCHEL, nx.octahedral_graph(), nx.balanced_tree(2, 3), nx.cycle_graph(5)],
    ids=["Herschel", "octahedron", "tree", "cycle"],
)
def test_text_that_fits_changes_nothing(graph):
    assert (
        points(drawn(graph))
        == points(drawn(graph, "--labels"))
        == points(drawn(graph, "--labels", "--lengths"))
    )


@pytest.mark.parametrize(
    "graph, width",
    [(nx.balanced_tree(2, 5), 14), long_case(nx.dodecahedral_graph(), 11), (nx.ladder_graph(7), 6)],
    ids=["tree", "dodecahedron", "ladder"],
)
def test_text_that_does_not_fit_keeps_the_mirror(graph, width):
    graph = nx.convert_node_labels_to_integers(graph)
    text, options = node_link(graph.edges, [f"{WORDS[v % 11]} Hbf" for v in graph]), (
        "-",
        "--width",
        f"{width}cm",
    )
    picture, result = drawing(*options, "--labels", stdin=text), render(
        *options, "--labels", stdin=text
    )
    assert points(picture) != points(drawing(*options, stdin=text)) and mirror_error(picture) < 1e-9
    assert "warning" not in result.err and Svg(result.out).width <= width * CM + 0.01


def test_auto_turns_to_a_small_grid_beyond_500_vertices():
    graphs = [
        nx.cycle_graph(500),
        nx.cycle_graph(501),
        nx.grid_2d_graph(23, 22),
        nx.circular_ladder_graph(251),
    ]
    pictures = drawings("-", "--effort", "0", stdin="".join(map(as_json, graphs)))
    assert [picture["graph"]["layout"] for picture in pictures] == [
        "balanced",
        "compact",
        "planar",
        "cubic",
    ]
    radii = sorted(map(abs, measures.places(pictures[0]).values()))
    assert radii[-1] < 1.02 * radii[0]


def test_it_takes_a_large_graph_when_asked():
    assert (
        drawing("--generate", "cactus:3000", "--layout", "balanced")["graph"]["layout"]
        == "balanced"
    )
