"""All that a call of `draw` asked for. The library gives the same drawings for the same order."""
import ctypes
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from ._building import build
from ._errors import NotPlanarError
from ._graphs import PlainGraph
from ._library import Handle, call
from ._names import Names
from ._options import Options
from ._threads import search


@dataclass
class Order:
    plains: list[PlainGraph]
    embedding: dict[Hashable, list[Hashable]] | None
    keywords: dict[str, Any]
    is_series: bool

    def __post_init__(self) -> None:
        self.names = Names(self.plains)

    def _kuratowski(self, graphs: list[Handle]) -> list[Any]:
        for plain, graph in zip(self.plains, graphs):
            numbers = (ctypes.c_size_t * 6)()
            if count := call("graph_kuratowski", graph, numbers):
                vertices = list(plain.vertices)
                return [vertices[number] for number in numbers[:count]]
        return []

    def fill(self, options: Options) -> tuple[list[Handle], list[Handle]]:
        """The graphs, and their drawings."""
        graphs = [build(plain, self.names, self.embedding, options) for plain in self.plains]
        try:
            return graphs, search(graphs, options, self.is_series)
        except NotPlanarError as error:
            error.vertices = self._kuratowski(graphs)
            raise
