"""Whether --like keeps a figure steady: revise.py [JSON_LINES_FILE...]"""
import json
import random
import re
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from checker import find_fault
from common import QUICK, print_table, render

Picture = dict[str, Any]
Edges = list[tuple[str, str]]
Revision = Callable[[random.Random, Picture], Edges | None]


def edges_of(picture: Picture) -> Edges:
    return [(str(edge["source"]), str(edge["target"])) for edge in picture["edges"]]


def with_leaf(dice: random.Random, picture: Picture) -> Edges | None:
    return [*edges_of(picture), (dice.choice(picture["nodes"])["id"], "new")]


def with_subdivision(dice: random.Random, picture: Picture) -> Edges | None:
    edges = edges_of(picture)
    source, target = edges.pop(dice.randrange(len(edges)))
    return [*edges, (source, "new"), ("new", target)]


def with_chord(dice: random.Random, picture: Picture) -> Edges | None:
    """Between two vertices of one face that are two edges apart."""
    edges = edges_of(picture)
    taken = {frozenset(edge) for edge in edges}
    chords = [
        (a, b)
        for face in picture["faces"]
        for a, b in zip(face["vertices"], face["vertices"][2:] + face["vertices"][:2])
        if a != b and frozenset((a, b)) not in taken
    ]
    return [*edges, dice.choice(chords)] if chords else None


def draw(ids: list[str], edges: Edges, *options: str) -> tuple[Picture, float] | None:
    """With the seconds that the layout took."""
    ids = list(dict.fromkeys([*ids, *(end for edge in edges for end in edge)]))
    graph = {
        "nodes": [{"id": name} for name in ids],
        "edges": [{"source": source, "target": target} for source, target in edges],
    }
    try:
        result = render("-", "-Tjson", "--faces", "--timings", *options, stdin=json.dumps(graph))
    except subprocess.CalledProcessError:
        return None
    picture: Picture = json.loads(result.stdout)
    assert find_fault(picture) is None
    return picture, float(re.findall(r"^layout: ([\d.]+) s", result.stderr, re.MULTILINE)[0])


def fewest_moved(before: Picture, after: Picture) -> tuple[int, int]:
    """How many vertices have left their places, at the scale that has the fewest; and that."""
    places = {node["id"]: (node["x"], node["y"]) for node in after["nodes"]}
    return min(
        (sum(places[v["id"]] != (scale * v["x"], scale * v["y"]) for v in before["nodes"]), scale)
        for scale in range(1, 13)
    )


def row(firsts: list[tuple[Picture, float]], revise: Revision, export: Path) -> list[object]:
    dice, outcomes, times = random.Random(1), [], []
    for before, seconds in firsts:
        if (edges := revise(dice, before)) is None:
            continue
        export.write_text(json.dumps(before))
        second = draw([node["id"] for node in before["nodes"]], edges, "--like", str(export))
        moved, scale = fewest_moved(before, second[0]) if second else (-1, 0)
        is_few = 0 < moved <= len(before["nodes"]) / 2
        kept = "same" if scale == 1 else "scaled"
        outcomes.append(kept if moved == 0 else "few" if is_few else "most" if second else "none")
        times += [(second[1], seconds)] if second else []
    return [
        len(outcomes),
        *(outcomes.count(outcome) for outcome in ("same", "scaled", "few", "most", "none")),
        " and ".join(f"{1000 * statistics.median(column):.0f}" for column in zip(*times)),
        sum(now > earlier for now, earlier in times),
    ]


def collections() -> Iterator[tuple[str, list[Picture]]]:
    for file in sys.argv[1:]:
        yield Path(file).name, [json.loads(line) for line in Path(file).read_text().splitlines()]
    for family in () if sys.argv[1:] else ("tree", "cactus"):
        recipe = f"{family}:10..{12 if QUICK else 59}"
        lines = render("--generate", recipe, "--layout", "compact", "-Tjson").stdout.splitlines()
        yield f"random {family}", [json.loads(line) for line in lines]


def rows(export: Path) -> Iterator[list[object]]:
    revisions = {"leaf": with_leaf, "subdivided edge": with_subdivision, "chord": with_chord}
    for name, graphs in collections():
        drawn = (draw([str(node["id"]) for node in g["nodes"]], edges_of(g)) for g in graphs)
        firsts = [first for first in drawn if first]
        for change, revise in revisions.items():
            yield [name, change, *row(firsts, revise, export)]


def main() -> None:
    outcomes = ["same places", "scaled", "up to half moved", "more moved", "not drawn"]
    times = ["median ms, and at first", "slower than at first"]
    with tempfile.TemporaryDirectory() as folder:
        header = ["graphs", "change", "figures", *outcomes, *times]
        print_table(header, rows(Path(folder) / "earlier.json"))


if __name__ == "__main__":
    main()
