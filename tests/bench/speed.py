"""Whole runs beside Graphviz, and from 100,000 to a million vertices: speed.py
[graphviz|printed|clusters|growth|million|cores|tex|scaling]

The last compares all families and layouts, takes long, and runs only when it is named.
"""
import json
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import measures
from common import QUICK, print_table, render, reported

# Beyond 500 vertices the default layout is the fast one, which is the one to time.
LARGE = 600 if QUICK else 100_000
LAYOUTS = {
    "path": "compact cone radial tidy halin",
    "binary": "compact cone radial tidy halin",
    "star": "compact cone radial tidy",
    "ternary": "compact cone radial tidy",
    "tree": "compact cone radial tidy",
    "cycle": "compact cone",
    "cactus": "compact cone",
    "triangles": "compact cone",
}


class Run(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.3f} s, {self.megabytes:.0f} MB"


def fastest(runs: list[Run]) -> Run:
    return min(runs, key=lambda run: run.seconds)


def measure(folder: Path, command: list[str], repeats: int = 3) -> Run:
    """The fastest of some runs."""
    runs = []
    for _ in range(1 if QUICK else repeats):
        for old in folder.glob("out.*"):
            old.unlink()
        start = time.perf_counter()
        result = subprocess.run(
            ["/usr/bin/time", "-f", "peak: %M", *command],
            cwd=folder,
            text=True,
            check=True,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )
        lines = reported(result.stderr)
        runs.append(Run(time.perf_counter() - start, int(lines["peak"]) / 1024))
    return fastest(runs)


def write_graph(folder: Path, family: str, n: int) -> str:
    """Writes bare GML and DOT, without coordinates, and returns their stem."""
    stem = f"{family}-{n}"
    if not (folder / f"{stem}.gml").exists():
        text = render("--generate", f"{family}:{n}", "--layout", "cone", "-T", "gml").stdout
        edges = [words[3:6:2] for words in map(str.split, text.splitlines()) if words[0] == "edge"]
        (folder / f"{stem}.gml").write_text(
            "graph [\n"
            + "".join(f"  node [ id {v} ]\n" for v in range(n))
            + "".join(f"  edge [ source {a} target {b} ]\n" for a, b in edges)
            + "]\n"
        )
        (folder / f"{stem}.dot").write_text(
            "graph {\n  node [shape=point];\n"
            + "".join(f"  {a} -- {b};\n" for a, b in edges)
            + "}\n"
        )
    return stem


def graphviz_rows(folder: Path) -> Iterator[list[object]]:
    cases = [("tree", 30, "pdf", "dot")] + [
        ("tree", n, "svg", "dot") for n in ([] if QUICK else [200, 2000])
    ]
    cases += [
        (family, LARGE, kind, "twopi")
        for family in ("tree", "cactus", "binary")
        for kind in ("svg", "pdf")
    ]
    for family, n, kind, rival in cases:
        stem, repeats = write_graph(folder, family, n), 5 if n > 30 else 30
        theirs = measure(
            folder,
            [rival, f"-T{kind}", f"{stem}.dot", "-o", f"out.{kind}"],
            repeats if n < 2000 else 1,
        )
        ours, from_dot = (
            measure(folder, ["intfary-render", f"{stem}.{source}", "-o", f"out.{kind}"], repeats)
            for source in ("gml", "dot")
        )
        yield [
            f"{family} {n:,}",
            kind,
            f"{rival} {theirs}",
            ours,
            f"{theirs.seconds / ours.seconds:.2f}",
            from_dot,
        ]


def printed_rows(folder: Path) -> Iterator[list[object]]:
    """`dot` shows names wherever we do."""
    page = ["--labels", "--width", "14cm", "--height", "20cm"]
    for family in ("tree", "cactus"):
        for n in [130] if QUICK else [200, 300, 500, 1000]:
            points = (folder / f"{write_graph(folder, family, n)}.dot").read_text()
            named = re.sub(r"(\d+)", r"town\1", points.replace("  node [shape=point];\n", ""))
            texts: list[tuple[str, list[str]]] = [(points, []), (named, page)]
            if family == "tree":
                texts.append(("di" + named.replace("--", "->"), page))
            row: list[object] = [f"{family} {n:,}"]
            for text, options in texts:
                (folder / "in.dot").write_text(text)
                files = ["in.dot", "-Tpdf", "-oout.pdf"]
                ours = measure(folder, ["intfary-render", *options, *files]).seconds
                theirs = measure(folder, ["dot", *files]).seconds
                row.append(f"{ours:.2f} s, {ours / theirs:.1f}")
            picture = json.loads(render("-", "-T", "json", stdin=points).stdout)
            yield [*row, *[""] * (4 - len(row)), f"{measures.stress(picture):.3f}"]


def cluster_rows(folder: Path) -> Iterator[list[object]]:
    for count in [200] if QUICK else [200, 2000, 20_000]:
        clusters = (
            f"subgraph cluster_{i} {{ a{i} -- b{i} -- c{i} }} a{i // 2} -- a{i};"
            for i in range(1, count + 1)
        )
        (folder / "in.dot").write_text(f"graph {{ {' '.join(clusters)} }}")
        yield [f"{count:,}", measure(folder, ["intfary-render", "in.dot", "-o", "out.pdf"])]


def long_labels(n: int) -> str:
    labels = (f'{v} [label="{f"word{v} " * (n // 60)}"]; {v} -- {v + 1};' for v in range(10))
    return f"graph {{ {''.join(labels)} }}"


def marks_and_a_stray(n: int) -> str:
    places = [*((20 * (i % 300), 20 * (i // 300)) for i in range(n)), (9e6, 9e6)]
    marks = "".join(f'<use name="mark/disk(sx)" pos="{x} {y}"/>' for x, y in places)
    return f'<ipe version="70218"><page>{marks}</page></ipe>'


def many_defaults(n: int) -> str:
    key = '<attribute id="{0}" title="key{0}" type="integer"><default>1</default></attribute>'
    keys = "".join(map(key.format, range(n // 100)))
    nodes = "".join(f'<node id="{v}"/>' for v in range(n))
    attributes = f'<attributes class="node">{keys}</attributes>'
    return f"<gexf><graph>{attributes}<nodes>{nodes}</nodes></graph></gexf>"


def growth_rows(folder: Path) -> Iterator[list[object]]:
    """Inputs on which a careless step would take quadratic time."""
    cases: list[tuple[Callable[[int], str], list[str]]] = [
        (long_labels, ["--labels", "--width", "500cm"]),
        (marks_and_a_stray, ["--layout", "compact"]),
        (many_defaults, []),
    ]
    for make, options in cases:
        runs = []
        for n in (LARGE // 2, LARGE):
            (folder / "in").write_text(make(n))
            runs.append(measure(folder, ["intfary-render", "in", *options, "-o", "out.json"], 1))
        yield [make.__name__.replace("_", " "), *runs]


def scaling_rows(folder: Path) -> Iterator[list[object]]:
    for family, layouts in LAYOUTS.items():
        for layout in layouts.split()[: 1 if QUICK else None]:
            row: list[object] = [family, layout]
            for options in map(str.split, ("", "--grid --lengths --labels")):
                commands = [
                    [
                        "intfary-render",
                        f"{write_graph(folder, family, n)}.gml",
                        "--layout",
                        layout,
                        *options,
                        "-o",
                        "out.svg",
                    ]
                    for n in (LARGE, 10 * LARGE)
                ]
                # The two sizes take turns, so that a slow spell of the machine falls on both.
                rounds = [
                    [measure(folder, command, 1) for command in commands]
                    for _ in range(1 if QUICK else 3)
                ]
                small, large = (fastest([pair[size] for pair in rounds]) for size in (0, 1))
                row += [
                    f"{large.seconds:.1f} s, {large.megabytes:.0f} MB",
                    f"{large.seconds / small.seconds:.1f}",
                ]
            yield row
        for graph in folder.glob(f"{family}-*"):
            graph.unlink()


def million_rows(folder: Path) -> Iterator[list[object]]:
    for family, layout in (("tree", "compact"), ("tree", "tidy"), ("cactus", "compact")):
        command = [
            "intfary-render",
            f"{write_graph(folder, family, 10 * LARGE)}.gml",
            "--layout",
            layout,
            "-o",
            "out.svg",
        ]
        yield [
            f"{family}, {layout}",
            *(
                measure(folder, command + options.split())
                for options in ("", "--grid --lengths --labels")
            ),
        ]


def core_rows(folder: Path) -> Iterator[list[object]]:
    size, cactus = ("6", 12) if QUICK else ("10", 200)
    (folder / "trees.s6").write_bytes(
        subprocess.run(["nauty-gentreeg", "-q", size], capture_output=True, check=True).stdout
    )
    for name, words in (
        (f"all trees of {size} vertices", ["trees.s6"]),
        (f"a cactus of {cactus}", ["--generate", f"cactus:{cactus}"]),
    ):
        yield [
            name,
            *(
                measure(folder, ["intfary-render", *words, "--threads", threads, "-o", "out.pdf"])
                for threads in "12"
            ),
        ]


def tex_rows(folder: Path) -> Iterator[list[object]]:
    for family in ("tree", "cactus"):
        n = 50 if QUICK else 5000
        render("--generate", f"{family}:{n}", "--standalone", "-o", str(folder / "figure.tex"))
        yield [f"{family} {n:,}", measure(folder, ["pdflatex", "-halt-on-error", "figure.tex"], 1)]


def main() -> None:
    tables = {
        "graphviz": (
            ["graph", "to", "Graphviz", "from GML", "times faster", "from DOT"],
            graphviz_rows,
        ),
        "printed": (
            ["graph", "plain: time, times dot", "names on a page", "the same in levels", "stress"],
            printed_rows,
        ),
        "clusters": (["clusters of three", "to PDF"], cluster_rows),
        "growth": (["input", "half the size", "full size"], growth_rows),
        "scaling": (
            [
                "family",
                "layout",
                "plain",
                "times 100,000",
                "grid, lengths, labels",
                "times 100,000",
            ],
            scaling_rows,
        ),
        "million": (["a million vertices", "plain", "with grid, lengths and labels"], million_rows),
        "cores": (["input", "one thread", "two threads"], core_rows),
        "tex": (["graph", "pdflatex"], tex_rows),
    }
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or [name for name in tables if name != "scaling"]:
            print_table(tables[name][0], tables[name][1](Path(folder)))


if __name__ == "__main__":
    main()
