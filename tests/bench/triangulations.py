"""All triangulations of the sphere with n vertices. Flips of edges lead from any one to any
other (Wagner)."""
from collections.abc import Iterator

# The neighbours of each vertex, in their order around it.
Triangulation = tuple[tuple[int, ...], ...]


def renumbered(around: Triangulation, start: int, first: int, way: int) -> Triangulation:
    """Breadth first from one edge, going one way around each vertex."""
    number, queue, rows = {start: 0}, [(start, first)], []
    for vertex, entry in queue:
        ring = around[vertex]
        offset = ring.index(entry)
        neighbours = [ring[(offset + way * i) % len(ring)] for i in range(len(ring))]
        for neighbour in neighbours:
            if neighbour not in number:
                number[neighbour] = len(number)
                queue.append((neighbour, vertex))
        rows.append(tuple(number[neighbour] for neighbour in neighbours))
    return tuple(rows)


def canonical(around: Triangulation) -> Triangulation:
    """The same for isomorphic graphs, since a triangulation has only one embedding and its
    mirror image."""
    least = min(map(len, around))
    starts = [(v, w) for v, ring in enumerate(around) if len(ring) == least for w in ring]
    return min(renumbered(around, v, w, way) for v, w in starts for way in (1, -1))


def flips(around: Triangulation) -> Iterator[Triangulation]:
    for a, ring in enumerate(around):
        for i, b in enumerate(ring):
            before, after = ring[i - 1], ring[(i + 1) % len(ring)]
            if a > b or before in around[after]:
                continue
            rings = [list(ring) for ring in around]
            rings[a].remove(b)
            rings[b].remove(a)
            rings[before].insert(rings[before].index(a), after)
            rings[after].insert(rings[after].index(b), before)
            yield tuple(tuple(ring) for ring in rings)


def stacked(n: int) -> Triangulation:
    """The path from 2 to n - 1, and the edge from 0 to 1, with all edges between them."""
    path = range(2, n)
    rings = [(1, *path), (0, *reversed(path))]
    return (
        *rings,
        *(tuple(w for w in (0, v - 1 if v > 2 else n, 1, v + 1) if w < n) for v in path),
    )


def triangulations(n: int) -> list[Triangulation]:
    found = [canonical(stacked(n))]
    known = set(found)
    for around in found:
        fresh = {canonical(flipped) for flipped in flips(around)} - known
        known |= fresh
        found += fresh
    return sorted(found)


def edges_of(around: Triangulation) -> list[tuple[int, int]]:
    return [(v, w) for v, ring in enumerate(around) for w in sorted(ring) if v < w]
