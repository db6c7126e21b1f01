"""A finished drawing, and writing it."""
import ctypes
import os
from collections.abc import Hashable, Mapping
from typing import Any

from ._errors import UsageError
from ._graphs import PlainGraph
from ._library import Handle, WriteHandler, attempt, call, encode
from ._names import Names
from ._options import Options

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


def _measure(plain: PlainGraph, graph: Handle, drawing: Handle) -> _Lengths:
    numbers = {vertex: number for number, vertex in enumerate(plain.vertices)}
    lengths, edge = _Lengths(), ctypes.c_size_t()
    for source, target, _ in plain.edges:
        if call("graph_find_edge", graph, numbers[source], numbers[target], ctypes.byref(edge)):
            lengths[source, target] = call("drawing_edge_length", drawing, edge)
    return lengths


class Drawing:
    """What `draw` returns. It has passed the exact verifier.

    positions: each vertex's point on the grid, with y up.
    lengths:   the length of each edge (u, v); (v, u) finds it too. A loop has none.
    size:      the width and height on the grid.
    layout:    the name of the layout that made it.
    """

    def __init__(
        self,
        plain: PlainGraph,
        graph: Handle,
        drawing: Handle,
        names: Names,
        keywords: Mapping[str, Any],
    ) -> None:
        self._handle, self._names, self._keywords = drawing, names, keywords
        self.positions: dict[Hashable, tuple[int, int]] = {
            vertex: _pair("drawing_point", drawing, number)
            for number, vertex in enumerate(plain.vertices)
        }
        self.lengths: dict[Edge, int] = _measure(plain, graph, drawing)
        self.size: tuple[int, int] = _pair("drawing_size", drawing)
        self.layout: str = call("drawing_layout", drawing).decode()

    def _write(self, keywords: Mapping[str, Any], adder: str, *output: Any) -> None:
        options = Options({**self._keywords, **keywords}, self._names)
        writer = Handle("writer", attempt("writer_new", options))
        try:
            attempt(adder, writer, *output)
            attempt("writer_write", writer, self._handle)
            attempt("writer_finish", writer)
        finally:
            # A writer is for one thread, and the garbage collector may run on any.
            writer.close()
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
