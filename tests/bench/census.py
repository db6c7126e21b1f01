"""Kleber's conjecture for small graphs: census.py N [--minutes M] [--threads T] [--record FILE]

Draws every triangulation with N vertices. Each planar graph is part of a triangulation on its
vertices, so this settles them all. Those that resist are tried again with more effort and
another seed. Each try is added to the record, and a later run goes on from there, after it has
checked the recorded drawings again.
"""
import argparse
import collections
import itertools
import json
import os
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path

from checker import Picture, find_fault
from common import QUICK, print_table
from triangulations import edges_of, triangulations

Edges = list[tuple[int, int]]
FIRST_EFFORT, EFFORT_GROWTH = 20_000, 3


def effort_of(stage: int) -> int:
    return int(FIRST_EFFORT * EFFORT_GROWTH**stage)


def check(picture: Picture, edges: Edges) -> None:
    drawn = sorted(
        tuple(sorted((int(edge["source"]), int(edge["target"])))) for edge in picture["edges"]
    )
    fault = find_fault(picture) if drawn == edges else "it is a drawing of another graph"
    if fault:
        sys.exit(f"census: a drawing of {edges} is wrong: {fault}")


def draw(edges: Edges, stage: int, threads: int, seconds: float | None) -> Picture | None:
    options = [
        "--layout",
        "planar",
        "--effort",
        str(effort_of(stage)),
        "--seed",
        str(stage),
        "--threads",
        str(threads),
    ]
    done = subprocess.run(
        ["intfary-render", "-", "-T", "json", *options],
        input=json.dumps({"edges": edges}),
        capture_output=True,
        text=True,
        timeout=seconds,
    )
    if done.returncode and "no drawing was found" not in done.stderr:
        sys.exit(done.stderr)
    picture: Picture | None = None if done.returncode else json.loads(done.stdout)
    return picture


class Census:
    def __init__(self, n: int, record: Path) -> None:
        self.graphs = [edges_of(around) for around in triangulations(n)]
        self.record = record
        self.next_stage = dict.fromkeys(
            range(len(self.graphs)), 0
        )  # of the graphs without a drawing
        self.drawn_at: dict[int, int] = {}
        text = record.read_text(encoding="utf-8") if record.exists() else ""
        whole_lines = text[: text.rfind("\n") + 1]
        if whole_lines != text:
            os.truncate(record, len(whole_lines))
        for line in whole_lines.splitlines():
            self.take(**json.loads(line))

    def take(self, graph: int, stage: int, picture: Picture | None) -> None:
        if picture:
            check(picture, self.graphs[graph])
            self.drawn_at[graph] = stage
            self.next_stage.pop(graph, None)
        elif graph in self.next_stage:
            self.next_stage[graph] = stage + 1

    def add(self, graph: int, stage: int, picture: Picture | None) -> None:
        self.take(graph, stage, picture)
        with self.record.open("a", encoding="utf-8") as file:
            print(json.dumps({"graph": graph, "stage": stage, "picture": picture}), file=file)

    def tries(self) -> Iterator[tuple[int, int]]:
        for stage in itertools.count():
            if not self.next_stage:
                return
            yield from [(graph, stage) for graph, own in self.next_stage.items() if own == stage]

    def report(self, n: int) -> None:
        counts = collections.Counter(self.drawn_at.values())
        print_table(
            ["effort", "newly drawn"],
            [(f"{effort_of(stage):,}", counts[stage]) for stage in sorted(counts)],
        )
        print(
            f"{len(self.drawn_at):,} of the {len(self.graphs):,} triangulations with {n} vertices"
            " are drawn and checked."
        )


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("n", type=int, choices=range(4, 14), metavar="N")
    parser.add_argument("--minutes", type=float, help="stop after this long")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--record", type=Path, help="census-N.jsonl in the build folder")
    arguments = parser.parse_args()
    if QUICK:
        arguments.n = min(arguments.n, 6)
    start = time.monotonic()
    census = Census(
        arguments.n,
        arguments.record
        or Path(os.environ.get("INTFARY_BUILD", ".")) / f"census-{arguments.n}.jsonl",
    )
    try:
        for graph, stage in census.tries():
            seconds = (
                None
                if arguments.minutes is None
                else 60 * arguments.minutes - (time.monotonic() - start)
            )
            census.add(graph, stage, draw(census.graphs[graph], stage, arguments.threads, seconds))
    except (KeyboardInterrupt, subprocess.TimeoutExpired):
        print(f"Stopped. The same command goes on from {census.record}.\n")
    census.report(arguments.n)


if __name__ == "__main__":
    main()
