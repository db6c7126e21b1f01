"""The exact check of a drawing in JSON, by brute force and independent of the library's
verifier."""
import itertools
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


def find_fault(picture: Picture) -> str | None:
    places = set(points(picture).values())
    if len(places) != len(picture["nodes"]) or any(
        type(c) is not int for place in places for c in place
    ):
        return "the vertices are not on distinct grid points"
    for edge, (a, b) in zip(picture["edges"], segments(picture)):
        if edge["length"] <= 0 or edge["length"] ** 2 != along(a, b, b):
            return f"the edge from {a} to {b} does not have the length {edge['length']}"
        if any(turn(a, b, c) == 0 and along(c, a, b) < 0 for c in places):
            return f"a vertex lies on the edge from {a} to {b}"
    for (a, b), (c, d) in itertools.combinations(segments(picture), 2):
        if turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0:
            return f"the edge from {a} to {b} crosses that from {c} to {d}"
    return None
