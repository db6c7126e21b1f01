"""The released options. Each row has a command, words to add to it, and what those words do.
That must be true of a run with them, and false of one without. test_released.py has the files."""
import io
import json
import re
from pathlib import Path

from PIL import Image

from checker import points
from geometry import outer_vertices
from pictures import CM, Svg


def data(run):
    return json.loads(run.out.splitlines()[0])


def place(run, vertex):
    return complex(*points(data(run))[vertex])


def svg(run):
    return Svg(run.out)


def prints(*parts):
    return lambda run: all(part in run.out for part in parts)


def reports(*parts):
    return lambda run: all(part in run.err for part in parts)


def starts(signature):
    return lambda run: run.stdout.startswith(signature)


def writes_svg(run):
    return not run.out and len(Svg(Path("out.svg").read_text()).all("vertex")) == 5


def counts(vertices, edges):
    return lambda run: (len(data(run)["nodes"]), len(data(run)["edges"])) == (vertices, edges)


def ids(names):
    return lambda run: {node["id"] for node in data(run)["nodes"]} == set(names)


def degrees(*wanted):
    def found(run):
        ends = [edge[end] for edge in data(run)["edges"] for end in ("source", "target")]
        return tuple(sorted(map(ends.count, set(ends)))) == wanted

    return found


def drawn_by(layout):
    return lambda run: data(run)["graph"]["layout"] == layout


def grows(way, root="a"):
    """Every other vertex lies beyond the root, in the direction of that complex number."""
    return lambda run: all(
        ((place(run, v) - place(run, root)) / way).real > 0 for v in points(data(run)) if v != root
    )


def measures(side, length):
    return lambda run: abs(getattr(svg(run), side) - length) < 0.5


def shows(kind, count=None):
    return lambda run: len(svg(run).all(kind)) == count if count else svg(run).all(kind)


def texts(kind, *wanted):
    return lambda run: sorted(svg(run).texts(kind)) == sorted(wanted)


def painted(kind, name, *values):
    return lambda run: set(svg(run).paint(kind, name)) == set(values)


def highlights(*vertices):
    return lambda run: {dot.get("data-id") for dot in svg(run).all("highlighted")} - {None} == set(
        vertices
    )


def is_72_dpi(run):
    return abs(Image.open(io.BytesIO(run.stdout)).width - 8 * CM) <= 1


def has_unit_of_30px(run):
    centres = svg(run).centres()
    return abs(centres["a"][1] - centres["b"][1] - 4 * 22.5) < 0.02


def is_to_scale(run):
    first, second = (edge["length"] for edge in data(run)["edges"])
    return first == 4 * second


def keeps_places(run):
    first, second = (points(json.loads(line)) for line in run.out.splitlines())
    return first.items() <= second.items()


def has_two_colours(run):
    return len(set(svg(run).paint("vertex", "fill")[:2])) == 2


def differs_from(*words):
    return lambda run: data(run)["nodes"] != data(run.again(*words))["nodes"]


def is_smaller_than_at_no_effort(run):
    sides = [data(own)["graph"] for own in (run, run.again("--effort", "0"))]
    return max(sides[0]["width"], sides[0]["height"]) < max(sides[1]["width"], sides[1]["height"])


FORMATS = [
    ("tree.dot", "-o out.svg", writes_svg),
    ("tree.dot", "--output out.svg", writes_svg),
    ("tree.dot", "-T json", counts(5, 4)),
    ("tree.dot", "--format pdf", starts(b"%PDF")),
    ("tree.dot", "--format eps", starts(b"%!PS-Adobe-3.0 EPSF")),
    ("tree.dot", "--format png", starts(b"\x89PNG")),
    ("tree.dot", "--format tikz", prints("\\begin{tikzpicture}")),
    ("tree.dot", "--format ipe", prints("<ipe version=", "mark/")),
    ("tree.dot", "--format json", counts(5, 4)),
    ("tree.dot", "--format gml", prints("graph [", "edge [")),
    ("tree.dot", "--format dot", prints("digraph", "pos=")),
    ("tree.dot -T json", "--format svg", shows("vertex", 5)),
    ("picture.trace --layout snap", "--format moves", prints("\\intfarymovenode{1}")),
    ("tree.dot -T tikz", "--standalone", prints("\\documentclass", "\\end{document}")),
    ("tree.dot -T png --width 8cm", "--dpi 72", is_72_dpi),
    ("two.nwk", "--columns 2", shows("vertex", 7)),
    ("tree.dot", "--comment remark", prints("<desc>remark</desc>")),
    ("placed.dot -T json", "--faces", lambda run: len(data(run)["faces"]) == 2),
]
REPORTS = [
    ("placed.dot", "--check", reports("is valid")),
    ("tree.dot", "--stats", reports("vertices: 5\nedges: 4\n")),
    ("tree.dot", "--timings", lambda run: re.search(r"^layout: [\d.]+ s, \d+ MB$", run.err, re.M)),
    *(("twice.dot", word, lambda run: run.out and not run.err) for word in ("--quiet", "-q")),
    *(("tree.dot", word, prints("--layout", "--width")) for word in ("--help", "-h")),
    *(
        ("tree.dot", word, lambda run: re.fullmatch(r"intfary-render \d+\.\d+\.\d+\n", run.out))
        for word in ("--version", "-V")
    ),
    ("", "--choices", prints("--output\n", "--shade\n")),
    ("", "--choices=direction", lambda run: run.out.split() == ["down", "up", "left", "right"]),
]
READERS = [
    ("gml", "quirks.gml", 6, 5),
    ("graphml", "quirks.graphml", 4, 2),
    ("json", "drawing.json", 6, 5),
    ("newick", "two.nwk", 3, 2),
    ("nexus", "quirks.nex", 5, 4),
    ("graph6", "mixed.g6", 5, 4),
    ("sparse6", "mixed.g6", 5, 4),
    ("csv", "table.csv", 3, 2),
    ("tsv", "tab.txt", 4, 3),
    ("edgelist", "space.txt", 4, 3),
    ("auto", "two.nwk", 3, 2),
    ("trace", "picture.trace", 3, 2),
]
# These run with -T json.
INPUT = [
    *((f"{file} --from dot", f"--from {name}", counts(n, m)) for name, file, n, m in READERS),
    ("tree.dot --from gml", "--from dot", ids("abcde")),
    ("--effort 0", "--generate path:5", degrees(1, 1, 2, 2, 2)),
    ("--effort 0", "--generate cycle:5", degrees(2, 2, 2, 2, 2)),
    ("--effort 0", "--generate star:5", degrees(1, 1, 1, 1, 4)),
    ("--effort 0", "--generate binary:5", degrees(1, 1, 1, 2, 3)),
    ("--effort 0", "--generate ternary:6", degrees(1, 1, 1, 1, 3, 3)),
    ("--effort 0", "--generate caterpillar:5", counts(5, 4)),
    ("--effort 0", "--generate tree:5:2", counts(5, 4)),
    ("--effort 0", "--generate cactus:30:2", lambda run: len(data(run)["edges"]) >= 30),
    ("--effort 0", "--generate triangles:5", degrees(2, 2, 2, 2, 4)),
    ("two.nwk", "--select 2", counts(4, 3)),
    ("latin.dot", "--encoding KOI8-R", ids(["caf\u0418"])),
    ("space.txt", "--header yes", ids("234")),
    ("space.txt --header yes", "--header no", ids("1234")),
    ("space.txt", "--skip-rows 1", ids("234")),
    ("columns.txt", "--ends 1,2", lambda run: "a" in points(data(run))),
    *(
        (f"{name}.txt --delimiter {other}", f"--delimiter {name}", counts(4, 3))
        for name, other in dict(
            tab="bar", semicolon="bar", comma="bar", bar="tab", space="bar"
        ).items()
    ),
    ("views.ipe", "--view 2", counts(2, 0)),
    ("views.ipe", "--view both", counts(2, 0)),
]
# And so do these.
LAYOUTS = [
    *(
        ("tree.dot", f"--layout {name}", drawn_by(name))
        for name in "cone radial compact halin balanced planar circle least".split()
    ),
    ("tree.dot --layout cone", "--layout tidy", grows(-1j)),
    ("tree.dot --layout cone", "--layout auto", drawn_by("tidy")),
    ("placed.dot --layout cone", "--layout keep", lambda run: place(run, "c") == -3),
    ("placed.dot --layout cone", "--layout snap", lambda run: place(run, "c") == -3),
    ("k4.dot --layout cone", "--layout cubic", drawn_by("cubic")),
    ("marked.dot", "--to-scale len", is_to_scale),
    ("marked.dot --to-scale len --layout tidy", "--layout scale", is_to_scale),
    ("tree.dot", "--root c", grows(-1j, "c")),
    ("k4.dot --outer a,b,c", "--outer b,c,d", lambda run: outer_vertices(data(run)) == set("bcd")),
    ("k4.dot --root a", "--root d", grows(-1j, "d")),
    (
        "--generate tree:60 --layout compact --effort 0",
        "--effort 1000000",
        is_smaller_than_at_no_effort,
    ),
    ("--generate cactus:30 --effort 100000", "--seed 5", differs_from("--seed", "1")),
    ("tree.dot", "--direction up", grows(1j)),
    ("tree.dot", "--direction left", grows(-1)),
    ("tree.dot", "--direction right", grows(1)),
    ("tree.dot --direction up", "--direction down", grows(-1j)),
    ("tree.dot", "--spacing 40", lambda run: abs(place(run, "c") - place(run, "d")) >= 40),
    (
        "--effort 100000",
        "--generate cactus:20 --threads 1",
        lambda run: run.out == run.again("--threads", "2").out != "",
    ),
    (
        "rough.dot --layout snap",
        "--tolerance 0.05%",
        lambda run: abs(
            (place(run, "b") - place(run, "a")) / (place(run, "c") - place(run, "a")) - 1j
        )
        < 0.002,
    ),
    ("tree.dot", "--rotate 90", grows(1)),
    ("tree.dot", "--rotate 180", grows(1j)),
    ("tree.dot", "--rotate 270", grows(-1)),
    ("tree.dot", "--flip", lambda run: place(run, "b").real > place(run, "e").real),
    ("steps.dot", "--series", keeps_places),
]
FIGURES = [
    ("tree.dot", "--width 8cm", measures("width", 8 * CM)),
    ("tree.dot", "--width 80mm", measures("width", 8 * CM)),
    ("tree.dot", "--width 3in", measures("width", 216)),
    ("tree.dot", "--height 200pt", measures("height", 200 * 72 / 72.27)),
    ("tree.dot", "--height 200bp", measures("height", 200)),
    ("placed.dot", "--unit 30px", has_unit_of_30px),
    ("tree.dot", "--labels", texts("label", "$x$", *"bcde")),
    ("tree.dot --labels", "--labels=name", lambda run: "Ada" in svg(run).texts()),
    ("tree.dot --labels", "--label-attribute name", lambda run: "Ada" in svg(run).texts()),
    ("tree.dot --labels", "--labels=false", texts("label")),
    ("tree.dot --labels", "--tex-labels", lambda run: svg(run).texts() and "$" not in run.out),
    ("marked.dot", "--edge-labels", texts("edge-label", "first")),
    ("marked.dot", "--edge-labels=len", texts("edge-label", "2", "0.5")),
    ("marked.dot", "--edge-label-attribute len", texts("edge-label", "2", "0.5")),
    ("placed.dot", "--lengths", texts("length", *"345")),
    ("placed.dot --layout keep", "--coordinates", prints(">(0,0)<", ">(0,4)<")),
    ("placed.dot", "--grid", shows("grid", 9)),
    ("placed.dot --grid", "--grid=false --grid-dots", prints('stroke-dasharray="0 ')),
    ("tree.dot", "--axes", shows("axis")),
    ("placed.dot", "--triangles", shows("triangle", 1)),
    ("tree.dot", "--arrows", shows("arrow", 4)),
    ("tree.dot --layout cone", "--cones", shows("cone")),
    ("tree.dot --layout halin", "--scaffold", shows("scaffold")),
    ("tree.dot", "--highlight root", highlights("a")),
    ("tree.dot", "--highlight b,id:c", highlights("b", "c")),
    ("placed.dot", "--highlight cycles", painted("edge", "stroke", "#d55e00")),
    (
        "placed.dot",
        "--highlight a--b,colour=blue,width=2bp,dash=dashed",
        prints('stroke="#0000ff"', 'stroke-width="2"', "stroke-dasharray"),
    ),
    ("placed.dot", "--shade a,b,c", shows("region", 1)),
    ("placed.dot --shade a,b", "--shade c,colour=pink,text=F", prints('fill="#ffc0cb"', ">F<")),
    ("marked.dot", "--colour-by kind", has_two_colours),
    ("marked.dot", "--color-by kind", has_two_colours),
    ("marked.dot --colour-by kind", "--legend", prints(">x<", ">y<")),
    ("tree.dot", "--style lipics", painted("vertex", "fill", "#fcc712")),
    ("tree.dot", "--style mono", painted("vertex", "fill", "#ffffff")),
    ("tree.dot", "--style slides", painted("vertex", "fill", "#0072b2")),
    ("marked.dot", "--all", prints(">a<", ">first<")),
    ("tree.dot", "--style dark", prints('fill="#16191e"')),
    ("tree.dot -T json", "--origin a", lambda run: place(run, "a") == 0),
    ("twice.dot -T json", "--like placed.dot", lambda run: place(run, "b") == 4j),
    ("placed.dot --labels", "--place a,side=right", painted("vertex", "fill", "#000000")),
    ("--generate star:5", "--stats=json", prints('"vertices":5', '"side":2', '"bound":24')),
    ("--generate star:5", "--stats=csv", prints("graph,class,vertices,edges,layout,width,height")),
    ("-T json", "--generate star:3..4", lambda run: len(run.out.splitlines()) == 2),
    (
        "steps.dot -T json --series",
        "--series=moving",
        lambda run: data(run)["graph"]["height"] == 0,
    ),
    ("tree.dot", "--style house.style", painted("vertex", "fill", "#123456")),
    ("tree.dot --style slides", "--style paper", painted("vertex", "fill", "#000000")),
    ("tree.dot", "--set vertex.size=9bp", painted("vertex", "r", "4.5")),
    ("tree.dot", "--symbol ring", prints('href="#vertex-symbol"', '<circle r="9"')),
    ("tree.dot", "--symbol star", prints('href="#vertex-symbol"', "<path")),
    ("tree.dot", "--template titled", measures("width", 260)),
    ("tree.dot", "--template frame.svg", measures("height", 6 * CM)),
    ("tree.dot -T tikz", "--template figure", prints("\\begin{figure}")),
    ("tree.dot -T tikz", "--template wrapper.tex", prints("\\begin{center}")),
    ("tree.dot -T tikz", "--caption words", prints("\\caption{words}")),
    ("tree.dot", "--set edge.width=1pt,vertex.size=9bp", painted("vertex", "r", "4.5")),
    ("k4.dot -T json", "--layout levels", drawn_by("levels")),
    ("tree.dot -T json", "--level c,e", lambda run: place(run, "c").imag == place(run, "e").imag),
    (
        "tree.dot -T json",
        "--align-leaves",
        lambda run: place(run, "d").imag == place(run, "e").imag,
    ),
    ("tree.dot -T json", "--ladderize", lambda run: place(run, "e").real < place(run, "b").real),
    ("k5.g6 -T json", "--allow crossings", counts(5, 10)),
    ("rough.dot -T json --layout keep", "--allow inexact", counts(3, 3)),
]
OPTIONS = [
    *FORMATS,
    *REPORTS,
    *((f"-T json {command}", words, effect) for command, words, effect in INPUT + LAYOUTS),
    *FIGURES,
]
