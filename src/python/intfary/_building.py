"""Hands a graph to the library."""
import ctypes
from collections.abc import Hashable, Mapping, Sized
from numbers import Integral
from typing import Any

from ._errors import UsageError
from ._graphs import Attributes, PlainGraph
from ._library import Handle, attempt, call, encode
from ._names import Names


def apply_sketch(graph: PlainGraph, pos: Any) -> None:
    """`pos` replaces the graph's own coordinates. A sequence goes by the order of the vertices."""
    if not isinstance(pos, Mapping):
        if len(pos) != len(graph.vertices):
            raise UsageError(f"pos has {len(pos)} points for {len(graph.vertices)} vertices")
        pos = dict(zip(graph.vertices, pos))
    for vertex, attributes in graph.vertices.items():
        attributes.update(x=None, y=None, pos=pos.get(vertex))


def apply_labels(graph: PlainGraph, labels: Mapping[Any, Any]) -> None:
    for vertex, attributes in graph.vertices.items():
        attributes.update(text=None, name=None, label=labels.get(vertex, ""))


def apply_edge_labels(graph: PlainGraph, labels: Mapping[Any, Any]) -> None:
    for source, target, attributes in graph.edges:
        reverse = None if graph.is_directed else labels.get((target, source))
        attributes["label"] = labels.get((source, target), reverse)


def _texts(attributes: Attributes) -> Any:
    """Containers other than tuples are the caller's own data, and paint nothing."""
    words = [
        encode(word)
        for key, value in attributes.items()
        if value is not None and (isinstance(value, (str, tuple)) or not isinstance(value, Sized))
        for word in (str(key), str(value))
    ]
    return (ctypes.c_char_p * (len(words) + 1))(*words)


def _add_vertex(builder: Handle, number: int, name: str, attributes: Attributes) -> None:
    point = attributes.get("pos")
    if point is None or isinstance(point, str):
        attempt("builder_add_vertex", builder, encode(name), _texts(attributes))
        return
    if not isinstance(point, Sized) or len(point) != 2:
        raise UsageError(f"the position of the vertex {name} is {point!r}, and not a pair")
    x, y = attributes["pos"]
    # A double would round a long integer.
    is_integral = isinstance(x, Integral) and isinstance(y, Integral)
    exact = {"x": int(x), "y": int(y)} if is_integral else {}
    attempt(
        "builder_add_vertex", builder, encode(name), _texts({**attributes, "pos": None, **exact})
    )
    if not is_integral:
        attempt("builder_set_position", builder, number, float(x), float(y))


def _set_embedding(builder: Handle, numbers: dict[Hashable, int], embedding: Any) -> None:
    for vertex, neighbours in embedding.items():
        strangers = [v for v in (vertex, *neighbours) if v not in numbers]
        if strangers:
            raise UsageError(f"the embedding names {strangers[0]!r}, which is no vertex")
        order = (ctypes.c_size_t * len(neighbours))(*(numbers[v] for v in neighbours))
        attempt("builder_set_neighbours", builder, numbers[vertex], order, len(order))


def build(graph: PlainGraph, names: Names, embedding: Any, options: Handle) -> Handle:
    builder = Handle("builder", call("builder_new", b"intfary.draw", options))
    numbers = {vertex: number for number, vertex in enumerate(graph.vertices)}
    for vertex, attributes in graph.vertices.items():
        # Of all attributes that give a label, "text" is the last to count.
        own_name = {} if names.ids[vertex] == str(vertex) else {"text": str(vertex)}
        _add_vertex(builder, numbers[vertex], names.ids[vertex], {**own_name, **attributes})
    for source, target, attributes in graph.edges:
        ends = numbers[source], numbers[target]
        attempt("builder_add_edge", builder, *ends, graph.is_directed, _texts(attributes))
    if graph.title is not None:
        attempt("builder_set_title", builder, encode(str(graph.title)))
    if embedding is not None:
        _set_embedding(builder, numbers, embedding)
    return Handle("graph", attempt("builder_finish", builder))
