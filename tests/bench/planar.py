"""Planar graphs: planar.py [--layout NAME] [CORPUS.jsonl...]

A corpus has one graph a line, as node-link JSON. Without any, generated families are measured.
"""
import json
import math
import random
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import measures
from common import QUICK, nauty, print_table

Edges = list[tuple[int, int]]
MOST_EDGES_FOR_ROOM = 1500


@dataclass
class Result:
    seconds: float
    side: float = math.nan  # the longer one, over the root of n
    room: float = math.nan  # the least distance from a vertex to another edge, over that


def measure(text: str, options: Sequence[str]) -> Result:
    start = time.perf_counter()
    done = subprocess.run(
        ["intfary-render", "-", "-T", "json", *options], input=text, capture_output=True, text=True
    )
    result = Result(time.perf_counter() - start)
    if done.returncode:
        return result
    drawing = json.loads(done.stdout)
    result.side = measures.side(drawing)
    if len(drawing["edges"]) <= MOST_EDGES_FOR_ROOM:
        result.room = measures.room(drawing)
    return result


def row(
    name: str, texts: Sequence[str], options: Sequence[str] = ("--layout", "planar")
) -> list[object]:
    results = [measure(text, options) for text in texts]
    sides = [result.side for result in results if not math.isnan(result.side)]
    rooms = sorted(result.room for result in results if not math.isnan(result.room))
    seconds = [result.seconds for result in results]
    return [
        name,
        f"{len(sides)} of {len(texts)}",
        f"{statistics.geometric_mean(sides):.3g}" if sides else "",
        f"{statistics.median(rooms):.2f}, {rooms[len(rooms) // 10]:.2f}" if rooms else "",
        f"{statistics.median(seconds):.2f}, {max(seconds):.1f}",
    ]


def as_json(edges: Edges) -> str:
    return json.dumps({"edges": random.Random(1).sample(edges, len(edges))})


def outerplanar(n: int, dice: random.Random) -> Edges:
    """A triangulated polygon."""
    edges = [(0, 1), (1, 2), (2, 0)]
    rim = edges[:]
    for v in range(3, n):
        a, b = rim.pop(dice.randrange(len(rim)))
        edges += [(a, v), (v, b)]
        rim += edges[-2:]
    return edges


def series_parallel(n: int, dice: random.Random) -> Edges:
    edges = [(0, 1), (1, 2), (2, 0)]
    for v in range(3, n):
        a, b = edges.pop(dice.randrange(len(edges)))
        edges += [(a, v), (v, b)] + [(a, b)] * dice.randrange(2)
    return edges


def mesh(side: int, has_rung: Callable[[int, int], bool]) -> Edges:
    rows = [(y * side + x, y * side + x + 1) for y in range(side) for x in range(side - 1)]
    return rows + [
        (y * side + x, (y + 1) * side + x)
        for y in range(side - 1)
        for x in range(side)
        if has_rung(x, y)
    ]


def chain_of_k4(count: int) -> Edges:
    return [(3 * i + a, 3 * i + b) for i in range(count) for b in range(4) for a in range(b)]


def generated_rows() -> list[list[object]]:
    rows = []
    for family in (outerplanar, series_parallel):
        for n in [8] if QUICK else [15, 50]:
            texts = [as_json(family(n, random.Random(seed))) for seed in range(1 if QUICK else 10)]
            rows.append(row(f"{family.__name__.replace('_', '-')}, {n} vertices", texts))
    for n in [5] if QUICK else [7, 8, 9]:
        rows.append(
            row(
                f"all triangulations, {n} vertices",
                nauty(f"geng -cq -d3 {n} {3 * n - 6}", "planarg -q"),
            )
        )
    side = 6 if QUICK else 100
    rows.append(row(f"grid, {side} × {side}", [as_json(mesh(side, lambda x, y: True))]))
    rows.append(
        row(f"honeycomb, {side} × {side}", [as_json(mesh(side, lambda x, y: (x + y) % 2 == 0))])
    )
    return rows + [
        row(f"chain of {count} K4", [as_json(chain_of_k4(count))])
        for count in ([2] if QUICK else [250, 500, 1000])
    ]


def main() -> None:
    options, files = (
        (sys.argv[1:3], sys.argv[3:])
        if sys.argv[1:2] == ["--layout"]
        else (["--layout", "planar"], sys.argv[1:])
    )
    rows = [
        row(Path(file).name, Path(file).read_text(encoding="utf-8").splitlines(), options)
        for file in files
    ] or generated_rows()
    print_table(
        ["graphs", "drawn", "side", "room: median, lowest tenth", "seconds: median, most"], rows
    )


if __name__ == "__main__":
    main()
