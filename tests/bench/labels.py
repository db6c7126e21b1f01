"""Whether figures with labels and lengths fit a page: labels.py [GRAPH_FILE...]"""
import re
import sys
from pathlib import Path

from common import QUICK, print_table, render

WORDS = "Aachen Bonn Celle Darmstadt Erfurt Flensburg Gera Hof Ingolstadt Jena Kiel".split()


def named(recipe: str) -> str:
    """A generated graph as GML, with words for labels."""
    gml = render("--generate", recipe, "--effort", "0", "-T", "gml").stdout
    return re.sub(
        r'label "(\d+)"', lambda match: f'label "{WORDS[int(match[1]) % len(WORDS)]}"', gml
    )


def row(name: str, inputs: list[tuple[list[str], str]]) -> list[object]:
    colliding, sizes = 0, []
    for words, text in inputs:
        result = render(*words, "--select", "1", "--labels", "--lengths", stdin=text)
        colliding += sum(map(int, re.findall(r"(\d+) labels? collide", result.stderr)))
        sizes.append(
            [
                float(side) * 2.54 / 72
                for side in re.findall(r'width="([\d.]+)pt" height="([\d.]+)pt"', result.stdout)[0]
            ]
        )
    fitting = sum(width <= 14.01 and height <= 20.01 for width, height in sizes)
    return [
        name,
        len(inputs),
        colliding,
        fitting,
        " and ".join(f"{max(sides):.0f}" for sides in zip(*sizes)),
    ]


def main() -> None:
    files = sys.argv[1:] or sorted(
        map(str, (Path(__file__).parents[2] / "gallery/graphs").iterdir())
    )
    rows = [
        row(
            "the given files" if sys.argv[1:] else "the gallery's graphs",
            [([file], "") for file in files[: 2 if QUICK else None]],
        )
    ]
    for family, layout in (
        ()
        if sys.argv[1:]
        else (
            ("tree", "balanced"),
            ("cactus", "balanced"),
            ("tree", "compact"),
            ("cactus", "compact"),
            ("tree", "tidy"),
        )
    ):
        for n in [10] if QUICK else [20, 50]:
            inputs = [
                (["-", "--layout", layout], named(f"{family}:{n}:{seed}"))
                for seed in range(1 if QUICK else 20)
            ]
            rows.append(row(f"{family} of {n}, {layout}", inputs))
    print_table(
        ["graphs", "figures", "colliding labels", "within 14 × 20 cm", "most width and height, cm"],
        rows,
    )


if __name__ == "__main__":
    main()
