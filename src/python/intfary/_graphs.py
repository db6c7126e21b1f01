"""Takes the graphs of networkx, igraph and Sage apart, without importing any of them."""
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from numbers import Number
from typing import Any

Attributes = dict[Any, Any]


@dataclass
class PlainGraph:
    vertices: dict[Hashable, Attributes]
    edges: list[tuple[Hashable, Hashable, Attributes]]
    is_directed: bool = False
    title: Any = None
    keyed_edges: frozenset[tuple[Any, ...]] = frozenset()  # (u, v, key) of a multigraph


def _edge_attributes(data: Any) -> Attributes:
    if isinstance(data, Mapping):
        return dict(data)
    return {"weight" if isinstance(data, Number) else "label": data}


def _from_networkx(graph: Any) -> PlainGraph:
    vertices = {vertex: dict(data) for vertex, data in graph.nodes(data=True)}
    edges = [(source, target, dict(data)) for source, target, data in graph.edges(data=True)]
    keyed = frozenset(graph.edges(keys=True) if graph.is_multigraph() else ())
    return PlainGraph(vertices, edges, graph.is_directed(), graph.graph.get("label"), keyed)


def _from_igraph(graph: Any) -> PlainGraph:
    """A vertex is its name if each has its own, and else its index."""
    names = graph.vs["name"] if "name" in graph.vs.attributes() else []
    if len(set(names) - {None}) < graph.vcount():
        names = range(graph.vcount())
    vertices = {names[vertex.index]: vertex.attributes() for vertex in graph.vs}
    edges = [(names[edge.source], names[edge.target], edge.attributes()) for edge in graph.es]
    title = graph["label"] if "label" in graph.attributes() else None
    return PlainGraph(vertices, edges, graph.is_directed(), title)


def _from_sage(graph: Any) -> PlainGraph:
    edges = [(a, b, _edge_attributes(label)) for a, b, label in graph.edge_iterator()]
    return PlainGraph({vertex: {} for vertex in graph}, edges, graph.is_directed())


def _from_edges(edges: Iterable[Any]) -> PlainGraph:
    graph = PlainGraph({}, [])
    for edge in edges:
        is_row = isinstance(edge, Iterable) and not isinstance(edge, (str, bytes, Mapping))
        if not is_row or len(edge := tuple(edge)) not in (2, 3):
            raise TypeError(f"an edge is (u, v) or (u, v, data), not {edge!r}")
        source, target, *rest = edge
        graph.vertices.setdefault(source, {})
        graph.vertices.setdefault(target, {})
        graph.edges.append((source, target, _edge_attributes(rest[0]) if rest else {}))
    return graph


def plain_graph(graph: Any) -> PlainGraph:
    """A copy, which the caller may change."""
    if hasattr(graph, "edge_iterator"):
        return _from_sage(graph)
    if hasattr(graph, "vs") and hasattr(graph, "es"):
        return _from_igraph(graph)
    if hasattr(graph, "nodes") and hasattr(graph, "is_multigraph"):
        return _from_networkx(graph)
    # A dict would pass for the list of its keys. networkx's view of edges is a set of them too.
    if isinstance(graph, (str, bytes, dict)) or not isinstance(graph, Iterable):
        raise TypeError(
            "expected a graph of networkx, igraph or Sage, or a list of edges, "
            f"not {type(graph).__name__}"
        )
    return _from_edges(graph)
