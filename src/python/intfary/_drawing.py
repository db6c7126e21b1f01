"""A finished drawing, and writing it."""
import contextlib
import copy
import ctypes
import os
import threading
from collections.abc import Hashable, Mapping
from typing import Any

from ._building import apply_sketch
from ._errors import Error, UsageError
from ._graphs import PlainGraph
from ._library import Handle, WriteHandler, attempt, call, encode
from ._options import Options
from ._order import Order
from ._threads import in_thread

# The options that would move vertices whose places are known.
_MOVING = ("like", "rotate", "flip", "to_scale", "outer", "moving")

Edge = tuple[Hashable, Hashable]


class _Lengths(dict[Edge, int]):
    """It lists each edge as the caller has it, and also answers to its reverse."""

    def __missing__(self, edge: Edge) -> int:
        if isinstance(edge, tuple) and edge[::-1] in self:
            return self[edge[1], edge[0]]
        raise KeyError(edge)


def _pair(function: str, *arguments: Any) -> tuple[int, int]:
    first, second = ctypes.c_int64(), ctypes.c_int64()
    call(function, *arguments, ctypes.byref(first), ctypes.byref(second))
    return first.value, second.value


def _measure(plain: PlainGraph, graph: Handle, drawing: Handle) -> tuple[_Lengths, _Lengths]:
    """The lengths of the exact edges, and the squares of the others."""
    numbers = {vertex: number for number, vertex in enumerate(plain.vertices)}
    lengths, squares, edge = _Lengths(), _Lengths(), ctypes.c_size_t()
    for source, target, _ in plain.edges:
        if not call("graph_find_edge", graph, numbers[source], numbers[target], ctypes.byref(edge)):
            continue
        if (length := call("drawing_edge_length", drawing, edge)) > 0:
            lengths[source, target] = length
        else:
            squares[source, target] = call("drawing_edge_squared_length", drawing, edge)
    return lengths, squares


def _positions(plain: PlainGraph, drawing: Handle) -> dict[Hashable, tuple[int, int]]:
    return {v: _pair("drawing_point", drawing, number) for number, v in enumerate(plain.vertices)}


class Drawing:
    """What `draw` returns. It has passed the exact verifier, and can be copied and pickled.

    positions: each vertex's point on the grid, with y up.
    lengths:   the length of each edge (u, v); (v, u) finds it too. A loop has none.
    inexact:   with allow="inexact", the squared length of each edge that `lengths` lacks.
    crossings: with allow="crossings", how many pairs of edges cross.
    size:      the width and height on the grid.
    layout:    the name of the layout that made it.
    """

    def __init__(self, order: Order, step: int, graph: Handle, drawing: Handle) -> None:
        self._order, self._step = order, step
        self._handle: Handle | None = drawing
        self.positions = _positions(order.plains[step], drawing)
        self._points = list(self.positions.values())
        self.lengths: dict[Edge, int]
        self.inexact: dict[Edge, int]
        self.lengths, self.inexact = _measure(order.plains[step], graph, drawing)
        self.crossings: int = call("drawing_crossing_count", drawing)
        self.size: tuple[int, int] = _pair("drawing_size", drawing)
        self.layout: str = call("drawing_layout", drawing).decode()

    def __copy__(self) -> "Drawing":
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        return twin

    def __deepcopy__(self, memo: dict[int, Any]) -> "Drawing":
        """What only the library sees never changes, so it is shared."""
        twin = self.__copy__()
        for name in ("positions", "lengths", "inexact"):
            setattr(twin, name, copy.deepcopy(getattr(self, name), memo))
        return twin

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_handle": None}

    def _drawn_again(self) -> Handle:
        """After unpickling. Another version, or another file for `like`, may find other places;
        then the known ones are given."""
        order = self._order
        with contextlib.suppress(Error):
            drawing = order.fill(Options(order.keywords, order.names))[1][self._step]
            if list(_positions(order.plains[self._step], drawing).values()) == self._points:
                return drawing
        plain = copy.deepcopy(order.plains[self._step])
        apply_sketch(plain, self._points)
        kept = {key: value for key, value in order.keywords.items() if key not in _MOVING}
        placed = Order([plain], None, {**kept, "layout": "keep"}, is_series=False)
        return placed.fill(Options(placed.keywords, placed.names))[1][0]

    def _write(self, keywords: Mapping[str, Any], adder: str, *output: Any) -> None:
        self._handle = self._handle or self._drawn_again()
        options = Options({**self._order.keywords, **keywords}, self._order.names)
        is_cancelled = threading.Event()

        def write() -> None:
            writer = Handle("writer", attempt("writer_new", options))
            try:
                attempt(adder, writer, *output)
                attempt("writer_write", writer, self._handle)
                if not is_cancelled.is_set():
                    attempt("writer_finish", writer)
            finally:
                # A writer is for one thread, and the garbage collector may run on any.
                writer.close()

        in_thread(write, is_cancelled.set)
        options.report()

    def save(self, path: str | os.PathLike[str], format: str = "", **options: Any) -> None:
        """Writes the format that the extension names, unless `format` names another.

        Further options change the figure, such as `dpi` or `highlight`, but not the drawing.
        """
        name = os.fsencode(path)
        if b"\0" in name:
            raise UsageError(f"the path {name!r} holds a zero character")
        self._write(options, "writer_add_file", name, encode(format) or None)

    def render(self, format: str = "svg", **options: Any) -> bytes:
        """The bytes that `save` would write."""
        pieces: list[bytes] = []

        def take(_context: int, address: int, length: int) -> int:
            pieces.append(ctypes.string_at(address, length))
            return 1

        self._write(options, "writer_add_stream", WriteHandler(take), None, encode(format))
        return b"".join(pieces)

    def _repr_svg_(self) -> str:
        return self.render("svg").decode()

    def __repr__(self) -> str:
        width, height = self.size
        return f"<intfary.Drawing of {len(self.positions)} vertices on a {width} x {height} grid>"
