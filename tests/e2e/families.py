"""Seeded random planar graphs."""
import json

import networkx as nx


def outerplanar(dice, n):
    """A triangulated polygon that has lost some edges."""
    graph, rim = nx.cycle_graph(3), [(0, 1), (1, 2), (2, 0)]
    for v in range(3, n):
        a, b = rim.pop(dice.randrange(len(rim)))
        graph.add_edges_from([(a, v), (v, b)])
        rim += [(a, v), (v, b)]
    graph.remove_edges_from([edge for edge in graph.edges if dice.random() < 0.15])
    return graph


def series_parallel(dice, n):
    graph = nx.cycle_graph(3)
    for v in range(3, n):
        a, b = dice.choice(list(graph.edges))
        graph.add_edges_from([(a, v), (v, b)])
        if dice.random() < 0.5:
            graph.remove_edge(a, b)
    return graph


def sparse(dice, n):
    """Each vertex has at most two neighbours before it."""
    graph = nx.empty_graph(1)
    for v in range(1, n):
        graph.add_edge(v, dice.randrange(v))
        extra = (v, dice.randrange(v))
        if not graph.has_edge(*extra) and nx.is_planar(nx.Graph([*graph.edges, extra])):
            graph.add_edge(*extra)
    return graph


def as_json(graph, dice=None, places=None):
    """With dice, vertices and edges come in random order."""
    nodes = [{"id": str(v), **(dict(zip("xy", places[v])) if places else {})} for v in graph]
    edges = [[str(a), str(b)] for a, b in graph.edges]
    if dice:
        dice.shuffle(nodes)
        dice.shuffle(edges)
    return json.dumps({"nodes": nodes, "edges": edges}) + "\n"
