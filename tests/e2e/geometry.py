"""Exact checks on the JSON output, by brute force and independent of the library's verifier."""
import math

import networkx as nx

from checker import along, find_fault, points, segments, turn
from support import as_networkx


def assert_valid(picture, allowed=""):
    assert find_fault(picture, allowed) is None


def assert_unit_clearance(picture):
    places = points(picture).values()
    for a, b in segments(picture):
        squared = along(a, b, b)
        assert all(
            c in (a, b) or not 0 <= along(a, b, c) <= squared or turn(a, b, c) ** 2 >= squared
            for c in places
        )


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
    assert set(drawn) == set(map(str, graph)) and set(map(frozenset, drawn.edges)) == {
        frozenset(map(str, edge)) for edge in graph.edges
    }


def faces(graph, at):
    """Each as its set of darts, with whether it runs counter-clockwise."""
    around = {
        v: sorted(graph[v], key=lambda w: math.atan2(at[w][1] - at[v][1], at[w][0] - at[v][0]))
        for v in graph
    }
    found, darts = {}, {(v, w) for v in graph for w in graph[v]}
    while darts:
        walk = [min(darts)]
        while walk[-1] in darts:
            a, b = walk[-1]
            darts.remove((a, b))
            walk.append((b, around[b][around[b].index(a) - 1]))
        found[frozenset(walk)] = (
            sum(turn((0, 0), at[a], at[b]) for a, b in walk[1:] if (b, a) not in walk) > 0
        )
    return found


def outer_vertices(picture):
    return {
        v
        for face, is_inner in faces(as_networkx(picture), points(picture)).items()
        if not is_inner
        for v, _ in face
    }
