"""Drawings of planar graphs on the integer grid, with straight edges of integer length.

    d = intfary.draw(networkx.dodecahedral_graph(), labels=True)
    d.positions[0], d.lengths[0, 1]
    d.save("fig.pdf")
"""
from collections.abc import Iterable, Iterator, Mapping, MappingView
from typing import Any

from ._building import apply_edge_labels, apply_labels, apply_sketch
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
from ._library import call
from ._options import SELECTIONS, Options
from ._order import Order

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
    options:   those of intfary-render, with _ for -. `root`, `origin`, `outer`, `level`,
               `highlight` and `shade` take the graph's own vertices. `labels` and `edge_labels`
               also take a dict, and so does `place`: {v: "below", (u, v): {"at": 0.25}}.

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
        # Each later `save` reads it again, also after the caller's graph has changed.
        is_view = keyword in SELECTIONS and isinstance(value, (MappingView, Mapping))
        keywords[keyword] = list(value) if is_view or isinstance(value, Iterator) else value
    for keyword, apply in (("labels", apply_labels), ("edge_labels", apply_edge_labels)):
        if isinstance(keywords.get(keyword), Mapping):
            for graph in graphs:
                apply(graph, keywords[keyword])
            keywords[keyword] = True if keyword == "labels" else "label"
    for graph in [] if pos is None else graphs:
        apply_sketch(graph, pos)


def _draw(
    plains: list[PlainGraph], pos: Any, embedding: Any, keywords: dict[str, Any], is_series: bool
) -> list[Drawing]:
    _take_data(plains, pos, keywords)
    if hasattr(embedding, "get_data"):
        embedding = embedding.get_data()
    orders = None if embedding is None else {v: list(others) for v, others in embedding.items()}
    order = Order(plains, orders, keywords, is_series)
    options = Options(keywords, order.names)
    filled = zip(*order.fill(options))
    drawings = [Drawing(order, step, *handles) for step, handles in enumerate(filled)]
    if pos is not None and any(drawing.layout not in ("snap", "keep") for drawing in drawings):
        reasons = [text for is_warning, text in options.messages if not is_warning]
        options.messages.append((True, "; ".join(["the drawing does not follow pos", *reasons])))
    options.report()
    return drawings
