#!/usr/bin/env python3
"""Regenerates figures/, README.md and the sample paper: regenerate.py [COPY_OF_THE_GALLERY]"""
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
CONE = "--layout cone --root 0"
COMPACT = "--layout compact"

# Each section has figures of (name, caption, arguments).
SECTIONS = {
    "The default figure": [
        ("binary-balanced", "A complete binary tree", "--generate binary:63 --width 6cm"),
        ("tree-balanced", "A tree with one edge length", "graphs/tree.gml --lengths"),
        ("cactus-balanced", "A cactus", "graphs/cactus.gml --lengths"),
        ("cycle-balanced", "A cycle on 7 vertices", "graphs/cycle-7.gml --lengths --width 4cm"),
        ("wheel", "A wheel", "graphs/wheel.gml --lengths --width 5cm"),
        ("tetrahedron", "The tetrahedron", "graphs/tetrahedron.gml --lengths --width 4.5cm"),
        (
            "cube",
            "The cube, on a grid that can be printed",
            "graphs/cube.gml --grid --lengths --width 4.5cm",
        ),
        ("octahedron", "The octahedron", "graphs/octahedron.gml --lengths --width 8cm"),
        ("dodecahedron", "The dodecahedron", "graphs/dodecahedron.gml --width 5cm"),
        ("icosahedron", "The icosahedron", "graphs/icosahedron.gml --width 8cm"),
        ("molecule", "Fused rings: benzo[a]pyrene", "graphs/benzopyrene.dot --width 6cm"),
        ("outerplanar", "An outerplanar graph", "graphs/outerplanar.gml --lengths"),
    ],
    "Other layouts for planar graphs": [
        (
            "wheel-planar",
            "The wheel on a small grid",
            "graphs/wheel.gml --layout planar --grid --lengths --width 5cm",
        ),
        (
            "dodecahedron-planar",
            "The dodecahedron on a small grid",
            "graphs/dodecahedron.gml --layout planar --grid --width 5cm",
        ),
        (
            "outerplanar-circle",
            "The outerplanar graph in `circle`",
            "graphs/outerplanar.gml --layout circle --width 5cm",
        ),
        (
            "cube-least",
            "The cube on the least grid that exists",
            "graphs/cube.gml --layout least --grid --lengths --width 5cm",
        ),
    ],
    "A sketch before and after `snap`": [
        ("sketch-snapped", "After", "graphs/sketch.dot --layout snap --lengths --width 6cm"),
        (
            "sketch-ipe",
            "From Ipe to Ipe",
            "graphs/sketch.ipe --layout snap --lengths --width 5cm -o figures/sketch-ipe.ipe",
        ),
    ],
    "The paper's first figure, as `compact` draws it": [
        ("path", "A path on 12 vertices", f"graphs/path-12.gml {COMPACT} --grid"),
        ("cycle", "A cycle on 12 vertices", f"graphs/cycle-12.gml {COMPACT} --grid"),
        ("triangle", "The triangle", f"graphs/cycle-3.gml {COMPACT} --grid --lengths"),
        (
            "star",
            "The star on 13 vertices",
            f"graphs/star-13.gml {COMPACT} --grid --lengths --width 5cm",
        ),
        ("binary", "The full binary tree of depth 3", f"graphs/binary-15.gml {COMPACT} --grid"),
    ],
    "The paper's constructions": [
        (
            "star-radial",
            "The star with 32 leaves",
            "graphs/star-33.gml --layout radial --grid --width 9cm",
        ),
        (
            "cycle-even",
            "The canonical even cycle",
            f"graphs/cycle-6.gml {CONE} --grid --lengths --unit 11pt",
        ),
        (
            "cycle-odd",
            "The canonical odd cycle",
            f"graphs/cycle-7.gml {CONE} --grid --lengths --unit 11pt",
        ),
        (
            "cycle-triangle",
            "The canonical triangle",
            f"graphs/cycle-3.gml {CONE} --grid --lengths --unit 11pt",
        ),
        (
            "binary-halin",
            "A binary tree by way of its Halin graph",
            "graphs/binary-15.gml --layout halin --scaffold --width 7cm",
        ),
        (
            "dodecahedron-cubic",
            "The dodecahedron in `cubic`",
            "graphs/dodecahedron.gml --layout cubic --width 7cm",
        ),
    ],
    "`cone` beside `compact`": [
        (
            "tree-cone",
            "A tree in `cone`, with its cones",
            f"graphs/tree.gml {CONE} --cones --grid --height 9cm",
        ),
        (
            "tree-compact",
            "The same tree in `compact`",
            f"graphs/tree.gml {COMPACT} --grid --lengths",
        ),
        (
            "cactus-cone",
            "A cactus with two triangles in `cone`",
            f"graphs/cactus.gml {CONE} --grid --width 9cm",
        ),
        (
            "cactus-compact",
            "The same cactus in `compact`",
            f"graphs/cactus.gml {COMPACT} --grid --lengths",
        ),
        (
            "cactus-large",
            "A random cactus of 120 vertices",
            f"--generate cactus:120 {COMPACT} --width 10cm",
        ),
    ],
    "Tidy trees": [
        ("tree-tidy", "Labels inside the vertices", "graphs/tree.gml --root 0 --labels --lengths"),
        ("apes", "A phylogeny", "graphs/apes.nwk --labels --direction right"),
        (
            "decision",
            "A decision tree, with text on its edges",
            "graphs/decision.dot --labels --edge-labels --arrows",
        ),
        (
            "finches",
            "A phylogeny with support values",
            "graphs/finches.nwk --labels --edge-labels=support --direction right",
        ),
        ("formula", "Labels in TeX", "graphs/formula.dot --tex-labels --arrows"),
    ],
    "Figures that make a point": [
        (
            "matching",
            "A matching on a bipartition",
            "graphs/matching.dot --labels --colour-by side --legend",
        ),
        (
            "face",
            "A shaded face",
            "graphs/cube.gml --outer 0,1,2,3 --shade '0,1,4,5,text=$f$' --tex-labels --width 4.5cm",
        ),
        (
            "flow",
            "A flow network with a cut",
            "graphs/flow.dot --labels --edge-labels --arrows --shade s,a,b,text=S --width 6.5cm",
        ),
        (
            "dialects",
            "A phylogeny to scale",
            "graphs/dialects.nwk --to-scale length --labels --edge-labels --direction right",
        ),
        (
            "steps",
            "A construction in three steps",
            "graphs/flip.dot --series --columns 3 --labels --width 11cm",
        ),
    ],
    "Levels and crossings": [
        ("hasse", "The divisors of 72", "graphs/divisors.dot --labels"),
        ("control-flow", "A control-flow graph", "graphs/control-flow.dot --all"),
        ("petersen", "The Petersen graph", "graphs/petersen.dot --allow crossings --width 4.5cm"),
        ("k5", "K5", "graphs/k5.dot --allow crossings --lengths --width 5.5cm"),
    ],
    "The tutorial": [
        ("tutorial-plain", "The graph alone", "graphs/kite.csv"),
        ("tutorial-lengths", "With names and numbers", "graphs/kite.csv --labels --lengths --grid"),
        (
            "tutorial-final",
            "Fitted to a paper",
            "graphs/kite.csv --labels --lengths --highlight a..e --style lipics --width 5cm",
        ),
    ],
    "How the layouts work": [
        (
            "stage-constructed",
            "`compact` after its construction",
            f"--generate cactus:30:4 {COMPACT} --effort 0 --grid --unit 11pt",
        ),
        (
            "stage-searched",
            "The same after its search",
            f"--generate cactus:30:4 {COMPACT} --grid --unit 11pt",
        ),
        (
            "stage-chain",
            "A chain that winds around itself",
            f"--generate triangles:301 {COMPACT} --effort 0 --width 9cm",
        ),
        (
            "stage-offsets",
            "The offsets that one gap allows in `tidy`",
            "--generate star:8 --root 0 --spacing 4 --lengths --axes --width 9cm",
        ),
        (
            "stage-loose",
            "`snap` with a wide tolerance",
            "graphs/sketch.dot --layout snap --tolerance 12% --grid --lengths --width 6cm",
        ),
        (
            "stage-tight",
            "`snap` with a narrow one",
            "graphs/sketch.dot --layout snap --tolerance 1% --grid --lengths --width 6cm",
        ),
    ],
    "Labels, guides, styles and templates": [
        ("tram", "Labels and highlights", "graphs/tram.csv --labels --highlight cycles"),
        (
            "placed",
            "Labels in given places",
            "graphs/kite.csv --labels --lengths --place a,side=left --place c,side=-45"
            " --place a--b,at=0.25",
        ),
        ("red-black", "Shapes as the file states them", "graphs/red-black.dot --all"),
        ("sentence", "A syntax tree with a roof", "graphs/sentence.tex --all"),
        ("before", "A figure", "graphs/office.dot --labels --unit 0.6mm -o figures/before.json"),
        (
            "after",
            "The same with two more vertices",
            "graphs/office-revised.dot --labels --unit 0.6mm --like figures/before.json -q",
        ),
        (
            "rotation",
            "Panels that are drawn one by one",
            "graphs/rotation.dot --series=moving --labels --columns 2 --width 9cm",
        ),
        (
            "railway",
            "A layout that makes room for its labels",
            "graphs/railway.csv --labels --highlight Library..Quarry",
        ),
        (
            "railway-column",
            "The same for a column",
            "graphs/railway.csv --labels --lengths --width 8.5cm",
        ),
        (
            "guides",
            "Coordinates, axes and right triangles",
            f"graphs/cycle-6.gml {CONE} --coordinates --axes --triangles --grid-dots",
        ),
        *(
            (
                f"style-{style}",
                f"The style `{style}`",
                f"graphs/cactus.gml --style {style} --highlight root",
            )
            for style in ("paper", "lipics", "mono", "slides", "dark")
        ),
        (
            "framed",
            "An SVG template and an SVG symbol",
            (
                "graphs/tree.gml --template titled --caption 'A tree of stars' --symbol star --set"
                " vertex.size=11pt"
            ),
        ),
    ],
}


def draw(gallery: Path, name: str, arguments: str) -> str:
    """Writes one figure and returns its command. TikZ can show neither SVG symbols nor frames."""
    kinds = ["svg", "pdf"] + ([] if "--symbol" in arguments else ["tikz"])
    command = f"intfary-render {arguments}" + "".join(
        f" -o figures/{name}.{kind}" for kind in kinds
    )
    result = subprocess.run(["sh", "-c", command], cwd=gallery, capture_output=True, text=True)
    messages = [line for line in result.stderr.splitlines() if "--all also shows" not in line]
    if result.returncode or messages:
        sys.exit(f"{command}\n{result.stderr}")
    return command


def draw_sketch(gallery: Path) -> str:
    """A sketch is no valid drawing, so intfary-render would refuse to write it; Graphviz does."""
    command = (
        "neato -n -Gscale=2.7 -Nshape=point -Nwidth=0.06 -Epenwidth=0.7 -Tsvg graphs/sketch.dot -o"
        " figures/sketch.svg"
    )
    subprocess.run(shlex.split(command), cwd=gallery, check=True)
    # Its comments name its version.
    figure = gallery / "figures/sketch.svg"
    figure.write_text(re.sub(r"<!--.*?-->\n", "", figure.read_text(), flags=re.S))
    return command


def build_paper(gallery: Path) -> None:
    for cached in (gallery / "paper").glob("intfary-*.tikz"):
        cached.unlink()
    with open(gallery / "paper/stars.csv", "w") as table:
        command = "intfary-render --generate star:5..60 --layout radial --stats=csv"
        subprocess.run(command.split(), stdout=table, check=True)
    environment = {
        **os.environ,
        "TEXINPUTS": f"{HERE.parent / 'templates/latex'}:",
        "SOURCE_DATE_EPOCH": "0",
        "FORCE_SOURCE_DATE": "1",
    }
    with tempfile.TemporaryDirectory() as scratch:
        subprocess.run(
            [
                "pdflatex",
                "-shell-escape",
                "-halt-on-error",
                f"-output-directory={scratch}",
                r"\pdftrailerid{}\input{sample}",
            ],
            cwd=gallery / "paper",
            env=environment,
            check=True,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
        )
        shutil.copy(Path(scratch) / "sample.pdf", gallery / "paper")


def main() -> None:
    gallery = Path(sys.argv[1]) if sys.argv[1:] else HERE
    shutil.rmtree(gallery / "figures", ignore_errors=True)
    (gallery / "figures").mkdir()
    page = [
        "# Gallery\n",
        (
            "`./dev gallery` writes this page and its figures; the commands run in this folder. The"
            " [sample paper](paper/sample.pdf) ([source](paper/sample.tex)) shows the ways to"
            " include a figure in LaTeX.\n"
        ),
    ]
    for title, figures in SECTIONS.items():
        page.append(f"## {title}\n")
        if "`snap`" in title:
            page.append(
                f"Before:\n\n![Before](figures/sketch.svg)\n\n```sh\n{draw_sketch(gallery)}\n```\n"
            )
        for name, caption, arguments in figures:
            page.append(
                (
                    f"{caption}:\n\n![{caption}](figures/{name}.svg)"
                    f"\n\n```sh\n{draw(gallery, name, arguments)}\n```\n"
                )
            )
    (gallery / "README.md").write_text("\n".join(page), encoding="utf-8")
    build_paper(gallery)


if __name__ == "__main__":
    main()
