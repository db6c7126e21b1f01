"""The exact check of a drawing in JSON, by brute force and independent of the library's
verifier."""
import itertools
import math
from typing import Any

Point = tuple[int, int]
Picture = dict[str, Any]


def points(picture: Picture) -> dict[str, Point]:
    return {node["id"]: (node["x"], node["y"]) for node in picture["nodes"]}


def turn(a: Point, b: Point, c: Point) -> int:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def along(a: Point, b: Point, c: Point) -> int:
    return (b[0] - a[0]) * (c[0] - a[0]) + (b[1] - a[1]) * (c[1] - a[1])


def segments(picture: Picture) -> list[tuple[Point, Point]]:
    at = points(picture)
    return [(at[edge["source"]], at[edge["target"]]) for edge in picture["edges"]]


def crossing_pairs(at: dict[str, Any], edges: list[tuple[str, str]]) -> set[frozenset[Any]]:
    def parts(edge: tuple[str, str], other: tuple[str, str]) -> bool:
        a, b = at[edge[0]], at[edge[1]]
        return turn(a, b, at[other[0]]) * turn(a, b, at[other[1]]) < 0

    return {
        frozenset({frozenset(one), frozenset(other)})
        for one, other in itertools.combinations(edges, 2)
        if parts(one, other) and parts(other, one)
    }


def edge_ends(picture: Picture) -> list[tuple[str, str]]:
    return [(edge["source"], edge["target"]) for edge in picture["edges"]]


def has_its_length(edge: dict[str, Any], squared: int) -> bool:
    if edge.get("inexact"):
        is_told = "length" not in edge and edge["squared_length"] == squared
        return is_told and math.isqrt(squared) ** 2 != squared
    return bool(edge["length"] > 0 and edge["length"] ** 2 == squared)


def find_fault(picture: Picture, allowed: str = "") -> str | None:
    """`allowed` is as for --allow. The counts in the picture must be true."""
    places = set(points(picture).values())
    if len(places) != len(picture["nodes"]) or any(
        type(c) is not int for place in places for c in place
    ):
        return "the vertices are not on distinct grid points"
    for edge, (a, b) in zip(picture["edges"], segments(picture)):
        if not has_its_length(edge, along(a, b, b)):
            return f"the edge from {a} to {b} does not have the length that it states"
        if any(turn(a, b, c) == 0 and along(c, a, b) < 0 for c in places):
            return f"a vertex lies on the edge from {a} to {b}"
    counts = {
        "crossings": len(crossing_pairs(points(picture), edge_ends(picture))),
        "inexact": sum("length" not in edge for edge in picture["edges"]),
    }
    for kind, count in counts.items():
        if count != picture["graph"].get(kind, 0) or (count and kind not in allowed):
            return f"it has {count} {kind}"
    return None
