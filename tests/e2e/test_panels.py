"""Figures that belong together look alike, and sizes that were asked for hold."""
import re
from pathlib import Path

import pytest

from pictures import CM, Svg, compile_tex, document, shown
from support import drawings, render

STEP = """graph { r [label="$r$"]; u [label="$v_1$"]; v [label="$v_2$"]; node [label=""];
    r--{u v w} %s }"""
GROWING = STEP % "" + STEP % "u--{a b}" + STEP % "u--{a b}; v--{c d e}; w--{f g}"
ROTATION = "digraph { y -> {x C}; x -> {A B} } digraph { x -> {A y}; y -> {B C} }"


def radii(picture):
    return {dot.get("r") for dot in picture.all("vertex")}


def steps(text, *options):
    result = render("-", *options, "-o", "step-%d.svg", stdin=text)
    assert "warning" not in result.err
    return [Svg(file.read_text()) for file in sorted(Path().glob("step-*.svg"))]


def test_a_series_has_cones_one_size_of_dots_and_labels_that_stay():
    options = "--series --layout cone --root r --cones --tex-labels --width 4.5cm --style slides"
    pictures = steps(GROWING, *options.split())
    assert len(pictures) == 3 and len(set.union(*map(radii, pictures))) == 1
    places = [[(label.get("x"), label.get("y")) for label in p.all("label")] for p in pictures]
    assert len(places[0]) == 3 and places[0] == places[1] == places[2]
    assert all(len(picture.all("cone")) >= 3 for picture in pictures)
    sheet = render("-", *options.split(), "--columns", "3", "--width", "15cm", stdin=GROWING)
    assert not sheet.err and Svg(sheet.out).width == pytest.approx(15 * CM, abs=0.01)


@pytest.mark.parametrize("option", ["--series", "--series=moving"])
def test_steps_with_titles_have_one_size(option):
    text = 'graph { label="a long first title"; a--b } graph { label="2\\n3"; a--b } graph { a--b }'
    assert len({(step.width, step.height) for step in steps(text, option, "--all")}) == 1


def test_the_labels_of_edges_stay_too():
    text = "graph { a--b [label=1] } graph { a--b [label=7]; a--c--b; a--d--b }"
    first, second = (p.all("edge-label")[0] for p in steps(text, "--series", "--edge-labels"))
    assert (first.text, second.text) == ("1", "7")
    assert (first.get("x"), first.get("y")) == (second.get("x"), second.get("y"))


def test_a_moving_series_draws_each_step_by_itself_at_one_unit():
    before, after = (
        picture.centres() for picture in steps(ROTATION, "--series=moving", "--labels")
    )
    assert before["y"][1] == after["x"][1] < before["x"][1] == after["y"][1]
    assert drawings("-", "--series=moving", stdin=ROTATION) == drawings("-", stdin=ROTATION)


@pytest.mark.parametrize("options", [[], ["--grid"], ["--width", "6cm"], ["--layout", "compact"]])
def test_the_unit_of_a_moving_series_is_one(options):
    text = "graph { a--b--c } graph { a--b--c--a; c--d } graph { a--b }"
    options = ["--series=moving", *options]
    units = []
    for picture, data in zip(steps(text, *options), drawings("-", *options, stdin=text)):
        a, b = (complex(*picture.centres()[name]) for name in "ab")
        units.append(abs(a - b) / data["edges"][0]["length"])
    assert len(units) == 3 and max(units) == pytest.approx(min(units), rel=2e-3)


def test_the_panels_of_a_sheet_have_one_kind_of_labels_and_one_size_of_dots():
    words = ["-", "--columns", "2", "--labels"]
    assert len(radii(Svg.of(*words, stdin="graph { a--b } graph { 100--200 }"))) == 1
    assert radii(Svg.of(*words, stdin="graph { a--b } graph { Aachen--Bonn }")) == {"2.19"}
    assert len(radii(Svg.of("--generate", "star:3..30", "--columns", "8"))) == 1


@pytest.mark.parametrize(
    "text",
    [
        'graph { label="before"; a--b } graph { label="a < b & c"; a--b } graph { a }',
        'graph [ label "before" node [ id 1 ] ] graph [ label "a &lt; b &amp; c" node [ id 1 ] ]'
        " graph [ node [ id 1 ] ]",
        '<graphml><key id="t" for="graph" attr.name="label"/><graph><data key="t">before</data>'
        '<node id="a"/></graph><graph><node id="a"/><data key="t">a &lt; b &amp; c</data></graph>'
        '<graph><node id="a"/></graph></graphml>',
    ],
    ids=["dot", "gml", "graphml"],
)
@pytest.mark.parametrize("export", ["json", "gml", "dot"])
def test_a_panel_has_its_graph_s_label_or_its_number(text, export):
    exported = render("-", "-T", export, stdin=text).out
    assert Svg.of("-", "--columns", "3", stdin=exported).texts("note") == [
        "before",
        "a < b & c",
        "3",
    ]


def test_the_captions_compile():
    render("-", "--columns", "2", "-o", "fig.tex", stdin='graph { label="50% & more"; a--b }')
    compile_tex(document("\\input{fig.tex}"))
    assert "50% & more" in shown()


@pytest.mark.parametrize("options", [[], ["--series"]])
def test_the_advice_on_a_sheet_s_width_is_right(options):
    text = "graph { Centre -- {Aachen Bonn Celle Darmstadt Erfurt}; Bonn -- {Gera Hof Jena} }" * 3
    words = ["-", "--columns", "3", "--labels", *options]
    (width,) = re.findall(
        r"--width (\d+cm) would do", render(*words, "--width", "6cm", stdin=text).err
    )
    assert not render(*words, "--width", width, stdin=text).err


def test_a_size_of_dots_holds_until_they_touch():
    words = "--generate path:12 --layout compact --style lipics --set vertex.size=5.5bp".split()
    result = render(*words, "--unit", "2.2mm")
    assert radii(Svg(result.out)) == {"2.75"} and not result.err
    assert "would touch, so they shrink" in render(*words, "--unit", "1.5mm").err
    Path("own.style").write_text("vertex.size = 5.2bp")
    own = ["--generate", "path:12", "--layout", "compact", "--style", "own.style", "--unit"]
    assert radii(Svg.of(*own, "2.2mm")) == {"2.6"} and "would touch" in render(*own, "1mm").err
    assert "to hold their labels" in render(*words, "--labels").err
    assert radii(Svg.of(*words, "--labels", "--set", "vertex.size=20bp")) == {"10"}


@pytest.mark.parametrize("options", [[], ["--columns", "4"], ["--series"], ["--series=moving"]])
def test_a_unit_holds_or_a_warning_says_why_not(options):
    words = ["--generate", "path:6", "--unit", "1cm", *options]
    result = render(*words)
    at = Svg(result.out).centres()
    assert abs(complex(*at["0"]) - complex(*at["1"])) == pytest.approx(CM, abs=0.02)
    assert not result.err and "and not 10 mm" in render(*words, "--width", "3cm").err
