"""Grid sizes of compact against cone and the paper's bounds, and the widths of tidy."""
import math
import random
from collections.abc import Iterator
from statistics import geometric_mean

from common import QUICK, print_table, render, reported

FIXED = [
    "path:12",
    "cycle:12",
    "cycle:3",
    "star:13",
    "star:33",
    "binary:15",
    "binary:63",
    "ternary:40",
    "binary:100000",
    "caterpillar:2000",
    "triangles:2001",
]
SIZES = [20, 50, 200, 2000, 100000]
SEEDS = 10


def sides(key: str, *arguments: str, stdin: str = "") -> tuple[int, int]:
    width, height = reported(render(*arguments, "--stats", "-T", "json", stdin=stdin).stderr)[
        key
    ].split(" x ")
    return int(width), int(height)


def size_row(name: str, n: int, inputs: list[tuple[list[str], str]]) -> list[object]:
    def mean_side(key: str, layout: str) -> float:
        return geometric_mean(
            max(sides(key, *words, "--layout", layout, stdin=text)) for words, text in inputs
        )

    compact, cone, bound = (
        mean_side("grid", "compact"),
        mean_side("grid", "cone"),
        mean_side("paper's bound", "cone"),
    )
    return [
        name,
        f"{n:,}",
        f"{compact:,.0f}",
        f"{compact / math.sqrt(n):.1f}",
        f"{cone:,.0f}",
        f"{bound:,.0f}",
    ]


def other_tree(family: str, n: int, seed: int) -> str:
    """Trees unlike the built-in random ones: with large hubs, or deep."""
    dice, ends = random.Random(seed), [0]
    for v in range(1, n):
        ends += [
            dice.choice(ends) if family == "preferential" else dice.randrange(max(0, v - 10), v),
            v,
        ]
    return "".join(f"{ends[i]} {ends[i + 1]}\n" for i in range(1, len(ends), 2))


def size_rows() -> Iterator[list[object]]:
    seeds = range(1, 2 if QUICK else SEEDS + 1)
    for recipe in FIXED[:2] if QUICK else FIXED:
        family, size = recipe.split(":")
        yield size_row(family, int(size), [(["--generate", recipe], "")])
    for family in ("tree", "cactus"):
        for n in SIZES[:1] if QUICK else SIZES:
            yield size_row(
                f"random {family}",
                n,
                [(["--generate", f"{family}:{n}:{seed}"], "") for seed in seeds],
            )
    for family in ("preferential", "deep"):
        for n in [20] if QUICK else [200, 2000]:
            inputs = [(["-", "--header", "no"], other_tree(family, n, seed)) for seed in seeds]
            yield size_row(f"{family} tree", n, inputs)


def tidy_rows() -> Iterator[list[object]]:
    for family in ("binary", "ternary", "tree"):
        for n in [20] if QUICK else [50, 200, 2000]:
            seeds = range(1, (5 * SEEDS if family == "tree" and not QUICK else 1) + 1)
            boxes = [
                sides("grid", "--generate", f"{family}:{n}:{seed}", "--root", "0") for seed in seeds
            ]
            yield [
                family,
                f"{n:,}",
                f"{max(w for w, _ in boxes) / n:.2f}",
                f"{geometric_mean(w / h for w, h in boxes):.1f}",
            ]


if __name__ == "__main__":
    print_table(["graph", "n", "compact", "per √n", "cone", "paper's bound"], size_rows())
    print_table(["tidy", "n", "largest width / n", "mean width / height"], tidy_rows())
