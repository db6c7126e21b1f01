"""The library knows a vertex by a text, and the caller by any hashable value."""
import re
from collections.abc import Hashable, Iterable
from typing import Any

from ._errors import UsageError
from ._graphs import PlainGraph

# An option could not name an id that is empty, or has one of these.
_UNFIT = re.compile(r"--|->|\.\.|^[\s.>-]*$|^\s|[\s\\.-]$|^id:|\0")


class Names:
    """A vertex's id is what str() makes of it, where that is fit and not yet taken."""

    def __init__(self, graphs: list[PlainGraph]) -> None:
        self._graphs = graphs
        self.ids = {vertex: str(vertex) for graph in graphs for vertex in graph.vertices}
        self._ends = {frozenset(edge[:2]) for graph in graphs for edge in graph.keyed_edges}
        wanted, taken = set(self.ids.values()), set()
        for number, (vertex, name) in enumerate(self.ids.items()):
            if name in taken or _UNFIT.search(name):
                name = f"vertex {number}"
                while name in wanted:
                    name += "'"
            taken.add(name)
            self.ids[vertex] = name

    def has(self, value: Any) -> bool:
        try:
            return value in self.ids
        except TypeError:
            return False

    def _quoted(self, vertex: Hashable) -> str:
        return "id:" + self.ids[vertex].replace(",", "\\,")

    def _is_keyed_edge(self, item: Any) -> bool:
        if not isinstance(item, tuple) or len(item) != 3 or not isinstance(item[2], Hashable):
            return False
        both_ways = item, (item[1], item[0], item[2])
        return all(map(self.has, item[:2])) and any(
            edge in graph.keyed_edges for graph in self._graphs for edge in both_ways
        )

    def item(self, item: Any) -> str:
        if self.has(item):
            return self._quoted(item)
        if isinstance(item, str):
            return item
        if self._is_keyed_edge(item):
            if frozenset(item[1:]) in self._ends:
                raise UsageError(
                    f"{item!r} is both a path and an edge with its key; give each edge as a pair"
                )
            item = item[:2]
        if isinstance(item, (tuple, frozenset)) and item and all(map(self.has, item)):
            return "--".join(map(self._quoted, item))
        raise UsageError(f"{item!r} is neither a vertex of the graph nor a tuple of vertices")

    def selections(self, value: Any) -> list[str]:
        """In the command's words. A list of lists repeats the option."""
        if self.has(value) or isinstance(value, str) or not isinstance(value, Iterable):
            return [self.item(value)]
        items = list(value)
        groups = items if all(isinstance(item, (list, set)) for item in items) else [items]
        return [",".join(map(self.item, group)) for group in groups if group]
