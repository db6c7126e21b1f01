"""How often `levels` keeps every edge pointing down, and what --allow costs:
levels.py [directions|crossings]"""
import itertools
import json
import random
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator

import measures
from checker import Picture, edge_ends, find_fault, points
from common import QUICK, print_table, render

Edges = list[tuple[int, int]]
SEEDS = range(1 if QUICK else 10)


def series_parallel(n: int, dice: random.Random) -> Edges:
    """From one source to one sink, so it can be drawn upward."""
    edges = [(0, 1)]
    for v in range(2, n):
        a, b = edges.pop(dice.randrange(len(edges)))
        edges += [(a, v), (v, b)] + [(a, b)] * dice.randrange(2)
    return edges


def polytree(n: int, dice: random.Random) -> Edges:
    edges = [(dice.randrange(v), v) for v in range(1, n)]
    return [dice.choice([(a, b), (b, a)]) for a, b in edges]


def random_graph(n: int, m: int, dice: random.Random) -> Edges:
    return dice.sample(list(itertools.combinations(range(n), 2)), m)


def draw_each(graphs: list[Edges], allowed: str, *options: str) -> tuple[list[Picture], str]:
    """The drawings, and the median and the longest time."""
    pictures, seconds = [], []
    for edges in graphs:
        dot = "digraph {" + "".join(f"{a} -> {b};" for a, b in edges) + "}"
        start = time.perf_counter()
        try:
            pictures.append(json.loads(render("-", "-Tjson", *options, stdin=dot).stdout))
            assert find_fault(pictures[-1], allowed) is None
        except subprocess.CalledProcessError:
            pass
        seconds.append(time.perf_counter() - start)
    return pictures, f"{statistics.median(seconds):.2f}, {max(seconds):.1f}"


def points_down(picture: Picture) -> bool:
    at = points(picture)
    return all(at[a][1] > at[b][1] for a, b in edge_ends(picture))


def direction_rows() -> Iterator[list[object]]:
    for family, n in itertools.product((series_parallel, polytree), [6] if QUICK else [15, 40, 80]):
        graphs = [family(n, random.Random(seed)) for seed in SEEDS]
        pictures, seconds = draw_each(graphs, "", "--layout", "levels")
        room = statistics.median([measures.room(picture) for picture in pictures] or [0])
        name = f"{family.__name__.replace('_', '-')} of {n}"
        yield [name, len(pictures), sum(map(points_down, pictures)), f"{room:.2f}", seconds]


def crossing_rows() -> Iterator[list[object]]:
    sizes = [(6, 13)] if QUICK else [(10, 20), (20, 35), (50, 75), (50, 150)]
    for (n, m), allowed in itertools.product(sizes, ("crossings", "crossings,inexact")):
        graphs = [random_graph(n, m, random.Random(seed)) for seed in SEEDS]
        pictures, seconds = draw_each(graphs, allowed, "--allow", allowed)
        counts = (
            f"{statistics.median(picture['graph'][key] for picture in pictures):g}"
            for key in ("crossings", "inexact")
        )
        yield [f"{n}, {m}", f"`{allowed}`", len(pictures), *counts, seconds]


def main() -> None:
    tables = {
        "directions": (["graphs", "drawn", "all edges down", "room"], direction_rows),
        "crossings": (
            ["vertices, edges", "allowed", "drawn", "crossings", "inexact"],
            crossing_rows,
        ),
    }
    for name in sys.argv[1:] or tables:
        print_table([*tables[name][0], "seconds: median, most"], tables[name][1]())


if __name__ == "__main__":
    main()
