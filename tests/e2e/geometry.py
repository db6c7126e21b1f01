"""Exact checks on the JSON output, by brute force and independent of the library's verifier."""
import itertools
import math

import networkx as nx

from support import as_networkx, size


def points(picture):
    return {node["id"]: (node["x"], node["y"]) for node in picture["nodes"]}


def turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def along(a, b, c):
    return (b[0] - a[0]) * (c[0] - a[0]) + (b[1] - a[1]) * (c[1] - a[1])


def segments(picture):
    at = points(picture)
    return [(at[edge["source"]], at[edge["target"]]) for edge in picture["edges"]]


def assert_valid(picture):
    places = set(points(picture).values())
    assert len(places) == len(picture["nodes"]) and all(type(c) is int for place in places for c in place)
    for edge, (a, b) in zip(picture["edges"], segments(picture)):
        assert edge["length"] > 0 and edge["length"] ** 2 == along(a, b, b)
        assert not any(turn(a, b, c) == 0 and along(c, a, b) < 0 for c in places)
    for (a, b), (c, d) in itertools.combinations(segments(picture), 2):
        assert turn(a, b, c) * turn(a, b, d) >= 0 or turn(c, d, a) * turn(c, d, b) >= 0


def assert_unit_clearance(picture):
    places = points(picture).values()
    for a, b in segments(picture):
        squared = along(a, b, b)
        assert all(c in (a, b) or not 0 <= along(a, b, c) <= squared or turn(a, b, c) ** 2 >= squared for c in places)


def assert_cycles_convex_and_empty(picture):
    at = points(picture)
    for cycle in nx.cycle_basis(as_networkx(picture)):
        corners = [at[v] for v in cycle]
        for vertex, place in at.items():
            turns = [turn(a, b, place) for a, b in zip(corners, corners[1:] + corners[:1])]
            assert (min(turns) < 0 < max(turns)) == (vertex not in cycle)


def assert_draws(picture, graph):
    assert_valid(picture)
    drawn = as_networkx(picture)
    assert set(drawn) == set(map(str, graph)) and set(map(frozenset, drawn.edges)) == {frozenset(map(str, edge)) for edge in graph.edges}


def faces(graph, at):
    """Each as its set of darts, with whether it runs counter-clockwise."""
    around = {v: sorted(graph[v], key=lambda w: math.atan2(at[w][1] - at[v][1], at[w][0] - at[v][0])) for v in graph}
    found, darts = {}, {(v, w) for v in graph for w in graph[v]}
    while darts:
        walk = [min(darts)]
        while walk[-1] in darts:
            a, b = walk[-1]
            darts.remove((a, b))
            walk.append((b, around[b][around[b].index(a) - 1]))
        found[frozenset(walk)] = sum(turn((0, 0), at[a], at[b]) for a, b in walk[1:] if (b, a) not in walk) > 0
    return found


def outer_vertices(picture):
    return {v for face, is_inner in faces(as_networkx(picture), points(picture)).items() if not is_inner for v, _ in face}
