"""How the default figure looks, and how long it takes beside neato: looks.py [CORPUS.jsonl...]

A corpus has one graph a line, as node-link JSON. Its coordinates, if it has any, are hidden from
`balanced` and then given to `snap`. Without a corpus, generated families are measured.
"""
import json
import math
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import measures
from common import QUICK, print_table, render
from measures import Picture
from planar import Edges, outerplanar, series_parallel

SEEDS = range(1 if QUICK else 20)


def draw(graph: Picture, layout: str) -> Picture | None:
    try:
        picture: Picture = json.loads(
            render("-", "--layout", layout, "-T", "json", stdin=json.dumps(graph)).stdout
        )
    except subprocess.CalledProcessError:
        return None
    return picture


def times_neato(picture: Picture) -> float:
    """Whole runs from DOT to PDF."""
    seconds = []
    with tempfile.TemporaryDirectory() as folder:
        edges = "".join(f"{json.dumps(a)} -- {json.dumps(b)};" for a, b in measures.ends(picture))
        (Path(folder) / "in.dot").write_text(f"graph {{ node [shape=point]; {edges} }}")
        for program in ("intfary-render", "neato"):
            start = time.perf_counter()
            subprocess.run(
                [program, "in.dot", "-Tpdf", f"-o{program}.pdf"],
                cwd=folder,
                capture_output=True,
                check=False,
            )
            seconds.append(time.perf_counter() - start)
    return seconds[0] / seconds[1]


def median_of(
    measure: Callable[[Picture], float], pictures: Sequence[Picture], digits: int = 2
) -> str:
    return f"{statistics.median(map(measure, pictures)):.{digits}f}"


def mean_side(pictures: Sequence[Picture]) -> str:
    return f"{statistics.geometric_mean(map(measures.side, pictures)):.1f}"


def layout_rows(name: str, graphs: Sequence[Picture]) -> Iterator[list[object]]:
    bare = [
        {"nodes": [{"id": node["id"]} for node in graph["nodes"]], "edges": graph["edges"]}
        for graph in graphs
    ]
    for layout in ("balanced", "planar"):
        pictures = [picture for graph in bare if (picture := draw(graph, layout))]
        yield [
            name,
            layout,
            f"{len(pictures)} of {len(graphs)}",
            median_of(measures.stress, pictures, 3),
            *(
                median_of(measure, pictures)
                for measure in (measures.unevenness, measures.angles, measures.room)
            ),
            mean_side(pictures),
            median_of(times_neato, pictures, 1) if layout == "balanced" else "",
        ]


def snap_row(name: str, sketches: Sequence[Picture]) -> list[object]:
    pairs = [(sketch, picture) for sketch in sketches if (picture := draw(sketch, "snap"))]
    turns = sorted(measures.largest_turn(*pair) for pair in pairs)
    straight = [is_kept for pair in pairs for is_kept in measures.straight_pairs(*pair)]
    return [
        name,
        f"{len(pairs)} of {len(sketches)}",
        f"{statistics.median(turns):.1f}, {turns[len(turns) * 9 // 10]:.1f}",
        f"{sum(straight)} of {len(straight)}",
        mean_side([picture for _, picture in pairs]),
    ]


def generated(recipe: str) -> list[Picture]:
    return [
        json.loads(
            render("--generate", f"{recipe}:{seed}", "--layout", "cone", "-T", "json").stdout
        )
        for seed in SEEDS
    ]


def of_edges(edges: Edges) -> Picture:
    return {
        "nodes": [{"id": str(v)} for v in range(1 + max(v for edge in edges for v in edge))],
        "edges": [{"source": str(a), "target": str(b)} for a, b in edges],
    }


def on_lattice(dice: random.Random, side: int) -> Picture:
    """Some sides and diagonals of a square lattice, as an editor's grid would give them, with a
    shaky hand."""
    edges = [(v, v + 1) for v in range(side * side) if (v + 1) % side] + [
        (v, v + side) for v in range(side * side - side)
    ]
    edges += [(v, v + side + 1) for v in range(side * side - side) if (v + 1) % side]
    graph = of_edges([edge for edge in edges if dice.random() < 0.6])
    for v, node in enumerate(graph["nodes"]):
        node.update(
            x=v % side + dice.uniform(0, 0.005),
            y=v // side * math.sqrt(2) / 1.3 + dice.uniform(0, 0.005),
        )
    return graph


def main() -> None:
    corpora = {
        Path(file).name: list(map(json.loads, Path(file).read_text(encoding="utf-8").splitlines()))
        for file in sys.argv[1:]
    }
    sketches = {name: graphs for name, graphs in corpora.items() if "x" in graphs[0]["nodes"][0]}
    if not corpora:
        corpora = {
            f"{family} of {n}": generated(f"{family}:{n}")
            for family in ("tree", "cactus")
            for n in ([8] if QUICK else [12, 50])
        }
        for family in (outerplanar, series_parallel):
            corpora[f"{family.__name__.replace('_', '-')} of 12"] = [
                of_edges(family(12, random.Random(seed))) for seed in SEEDS
            ]
        sketches = {
            f"lattice of {side} × {side}": [on_lattice(random.Random(seed), side) for seed in SEEDS]
            for side in ([3] if QUICK else [3, 5])
        }
    print_table(
        ["graphs", "layout", "drawn", "stress", "uneven", "angles", "room", "side", "times neato"],
        (row for name, graphs in corpora.items() for row in layout_rows(name, graphs)),
    )
    print_table(
        ["sketches", "drawn", "turn: median, highest tenth", "straight", "side"],
        (snap_row(*item) for item in sketches.items()),
    )


if __name__ == "__main__":
    main()
