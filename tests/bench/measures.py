"""Numbers that stand in for the eye. A picture is what `-T json` writes; all of them ignore its
scale."""
import cmath
import itertools
import math
import statistics
from typing import Any

Picture = dict[str, Any]
Places = dict[str, complex]


def places(picture: Picture) -> Places:
    """With the centroid at the origin."""
    at = {node["id"]: complex(node["x"], node["y"]) for node in picture["nodes"]}
    centroid = sum(at.values()) / len(at)
    return {v: place - centroid for v, place in at.items()}


def ends(picture: Picture) -> list[tuple[str, str]]:
    return [(edge["source"], edge["target"]) for edge in picture["edges"]]


def adjacency(picture: Picture) -> dict[str, list[str]]:
    lists: dict[str, list[str]] = {node["id"]: [] for node in picture["nodes"]}
    for a, b in ends(picture):
        lists[a].append(b)
        lists[b].append(a)
    return lists


def side(picture: Picture) -> float:
    """The longer side of the grid, over the root of the number of vertices."""
    return float(max(picture["graph"]["width"], picture["graph"]["height"], 1)) / math.sqrt(
        len(picture["nodes"])
    )


def room(picture: Picture) -> float:
    """The least distance from a vertex to an edge that does not end at it, over `side`."""
    at = places(picture)

    def gap(v: str, a: str, b: str) -> float:
        share = ((at[v] - at[a]) / (at[b] - at[a])).real
        return abs(at[v] - at[a] - min(1, max(0, share)) * (at[b] - at[a]))

    return min(
        (gap(v, *edge) for edge in ends(picture) for v in at if v not in edge), default=math.nan
    ) / side(picture)


def stress(picture: Picture) -> float:
    """The mean squared relative error of distances on the page against those in the graph, at
    the best scale."""
    at, lists, ratios = places(picture), adjacency(picture), []
    for start in at:
        hops, queue = {start: 0}, [start]
        for v in queue:
            for w in lists[v]:
                if w not in hops:
                    hops[w] = hops[v] + 1
                    queue.append(w)
                    ratios.append(abs(at[w] - at[start]) / hops[w])
    return statistics.pvariance(ratios) / statistics.fmean(ratio**2 for ratio in ratios)


def unevenness(picture: Picture) -> float:
    """The standard deviation of the lengths over their mean."""
    lengths = [float(edge["length"]) for edge in picture["edges"]]
    return statistics.pstdev(lengths) / statistics.fmean(lengths)


def angles(picture: Picture) -> float:
    """The narrowest angle at a vertex over its fair share of a turn, as a mean over the
    vertices."""
    at, shares = places(picture), []
    for v, others in adjacency(picture).items():
        headings = sorted(cmath.phase(at[w] - at[v]) for w in others)
        if len(headings) > 1:
            gaps = [
                after - before
                for before, after in zip(headings, [*headings[1:], headings[0] + math.tau])
            ]
            shares.append(min(gaps) * len(gaps) / math.tau)
    return statistics.fmean(shares or [1.0])


def misfit(picture: Picture, moved: Places) -> float:
    """How far the moved picture is from lying on the picture, over its radius; infinite if its
    edges would not."""
    at = places(picture)
    nearest = {v: min((abs(at[w] - moved[v]), w) for w in at) for v in at}
    edges = {frozenset(edge) for edge in ends(picture)}
    if {frozenset(nearest[v][1] for v in edge) for edge in edges} != edges:
        return math.inf
    return max(distance for distance, _ in nearest.values()) / max(
        abs(place) for place in at.values()
    )


def rotation_error(picture: Picture, order: int) -> float:
    return misfit(
        picture,
        {v: place * cmath.rect(1, math.tau / order) for v, place in places(picture).items()},
    )


def mirror_error(picture: Picture) -> float:
    """For a level or an upright axis."""
    at = places(picture)
    return min(
        misfit(picture, {v: sign * place.conjugate() for v, place in at.items()})
        for sign in (1, -1)
    )


def largest_turn(sketch: Picture, picture: Picture) -> float:
    """In degrees, of any edge."""
    old, new = places(sketch), places(picture)
    return max(
        abs(math.degrees(cmath.phase((new[b] - new[a]) / (old[b] - old[a]))))
        for a, b in ends(picture)
    )


def straight_pairs(sketch: Picture, picture: Picture) -> list[bool]:
    """For each two edges that the sketch has within a degree of a line: whether they are
    exactly on one now."""
    old, new = places(sketch), {node["id"]: (node["x"], node["y"]) for node in picture["nodes"]}
    return [
        (new[v][0] - new[a][0]) * (new[b][1] - new[v][1])
        == (new[v][1] - new[a][1]) * (new[b][0] - new[v][0])
        for v, others in adjacency(picture).items()
        for a, b in itertools.combinations(others, 2)
        if abs(cmath.phase((old[b] - old[v]) / (old[v] - old[a]))) < math.radians(1)
    ]
