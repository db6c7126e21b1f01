"""Labels that collide at the default size: labels.py [GRAPH_FILE...]"""
import re
import sys
from pathlib import Path

from common import QUICK, print_table, render

WORDS = "Aachen Bonn Celle Darmstadt Erfurt Flensburg Gera Hof Ingolstadt Jena Kiel".split()


def named(recipe: str) -> str:
    """A generated graph as GML, with words for labels."""
    gml = render("--generate", recipe, "--effort", "0", "-T", "gml").stdout
    return re.sub(r'label "(\d+)"', lambda match: f'label "{WORDS[int(match[1]) % len(WORDS)]}"', gml)


def row(name: str, inputs: list[tuple[list[str], str]]) -> list[object]:
    colliding, widths = 0, []
    for words, text in inputs:
        result = render(*words, "--select", "1", "--labels", "--lengths", stdin=text)
        colliding += sum(map(int, re.findall(r"(\d+) labels? collide", result.stderr)))
        widths.append(float(re.findall(r'width="([\d.]+)pt"', result.stdout)[0]) * 2.54 / 72)
    return [name, len(inputs), colliding, sum(width <= 14.01 for width in widths), f"{max(widths):.0f}"]


def main() -> None:
    files = sys.argv[1:] or sorted(map(str, (Path(__file__).parents[2] / "gallery/graphs").iterdir()))
    rows = [row("the given files" if sys.argv[1:] else "the gallery's graphs", [([file], "") for file in files[: 2 if QUICK else None]])]
    for family, layout in () if sys.argv[1:] else (("tree", "compact"), ("cactus", "compact"), ("tree", "tidy")):
        for n in [10] if QUICK else [20, 50]:
            inputs = [(["-", "--layout", layout], named(f"{family}:{n}:{seed}")) for seed in range(1 if QUICK else 20)]
            rows.append(row(f"{family} of {n}, {layout}", inputs))
    print_table(["graphs", "figures", "colliding labels", "within 14 cm", "widest, cm"], rows)


if __name__ == "__main__":
    main()
