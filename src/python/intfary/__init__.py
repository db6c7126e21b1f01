"""Drawings of planar graphs on the integer grid, with straight edges of integer length.

    d = intfary.draw(networkx.dodecahedral_graph(), labels=True)
    d.positions[0], d.lengths[0, 1]
    d.save("fig.pdf")
"""
import ctypes
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ._building import apply_edge_labels, apply_labels, apply_sketch, build
from ._drawing import Drawing
from ._errors import (
    DrawingError,
    Error,
    FigureWarning,
    GaveUpError,
    InputError,
    NotPlanarError,
    OutputError,
    UsageError,
)
from ._graphs import PlainGraph, plain_graph
from ._library import Handle, call
from ._names import Names
from ._options import Options
from ._search import search

__all__ = [
    "Drawing",
    "DrawingError",
    "Error",
    "FigureWarning",
    "GaveUpError",
    "InputError",
    "NotPlanarError",
    "OutputError",
    "UsageError",
    "draw",
    "draw_series",
]
__version__: str = call("version").decode()


def draw(graph: Any, *, pos: Any = None, embedding: Any = None, **options: Any) -> Drawing:
    """Draws a graph of networkx, igraph or Sage, or a list of edges (u, v) or (u, v, data).

    pos:       a sketch to follow, as {vertex: (x, y)} or as points in the order of the vertices.
    embedding: {vertex: its neighbours, clockwise}, or networkx's PlanarEmbedding.
    options:   those of intfary-render, with _ for -. `root`, `origin`, `outer`, `highlight` and
               `shade` take the graph's own vertices. `labels` and `edge_labels` also take a dict,
               and so does `place`: {v: "below", (u, v): {"at": 0.25, "side": "left"}}.

    Raises NotPlanarError, GaveUpError or another Error, and warns with FigureWarning.
    """
    return _draw([plain_graph(graph)], pos, embedding, options, is_series=False)[0]


def draw_series(graphs: Iterable[Any], *, pos: Any = None, **options: Any) -> list[Drawing]:
    """Draws steps of one construction: a vertex has the same place in all that have it.

    With moving=True, each step is drawn by itself, and all are shown at one unit.
    """
    return _draw([plain_graph(graph) for graph in graphs], pos, None, options, is_series=True)


def _take_data(graphs: list[PlainGraph], pos: Any, keywords: dict[str, Any]) -> None:
    """Moves into the graphs what the library takes only as attributes."""
    for keyword, value in keywords.items():
        # Each later `save` reads it again.
        keywords[keyword] = list(value) if isinstance(value, Iterator) else value
    for keyword, apply in (("labels", apply_labels), ("edge_labels", apply_edge_labels)):
        if isinstance(keywords.get(keyword), Mapping):
            for graph in graphs:
                apply(graph, keywords[keyword])
            keywords[keyword] = True if keyword == "labels" else "label"
    for graph in [] if pos is None else graphs:
        apply_sketch(graph, pos)


def _kuratowski(plains: list[PlainGraph], graphs: list[Handle]) -> list[Any]:
    for plain, graph in zip(plains, graphs):
        numbers = (ctypes.c_size_t * 6)()
        if count := call("graph_kuratowski", graph, numbers):
            vertices = list(plain.vertices)
            return [vertices[number] for number in numbers[:count]]
    return []


def _draw(
    plains: list[PlainGraph], pos: Any, embedding: Any, keywords: dict[str, Any], is_series: bool
) -> list[Drawing]:
    _take_data(plains, pos, keywords)
    names = Names(vertex for plain in plains for vertex in plain.vertices)
    options = Options(keywords, names)
    graphs = [build(plain, names, embedding, options) for plain in plains]
    try:
        handles = search(graphs, options, is_series)
    except NotPlanarError as error:
        error.vertices = _kuratowski(plains, graphs)
        raise
    drawings = [Drawing(*parts, names, keywords) for parts in zip(plains, graphs, handles)]
    if pos is not None and any(drawing.layout not in ("snap", "keep") for drawing in drawings):
        reasons = [text for is_warning, text in options.messages if not is_warning]
        options.messages.append((True, "; ".join(["the drawing does not follow pos", *reasons])))
    options.report()
    return drawings
