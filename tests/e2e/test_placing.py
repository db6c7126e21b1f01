"""Labels that the author gives a place."""
import cmath
import math
from pathlib import Path

import pytest

from pictures import Svg
from support import drawing, render

BAR = 'graph { a [pos="0,0" %s]; b [pos="10,0"]; a -- b [%s] }'
SIZE = ["--unit", "5mm"]


def middle(picture, kind, text):
    """With y up. A text of one letter is about as wide as half its size."""
    (label,) = (label for label in picture.all(kind) if label.text == text)
    lean = {"start": 1, "end": -1}.get(label.get("text-anchor", "start"), 0)
    return complex(float(label.get("x")) + 2.3 * lean, 2.7 - float(label.get("y")))


def offset(picture, kind, text, vertex):
    x, y = picture.centres()[vertex]
    return middle(picture, kind, text) - complex(x, -y)


def assert_towards(step, degrees, within=14):
    assert abs(math.degrees(cmath.phase(step / cmath.rect(1, math.radians(degrees))))) < within


@pytest.mark.parametrize(
    "attribute, options, degrees",
    [
        ("label_side=below", [], 270),
        ('label_side="above left"', [], 135),
        ("label_side=-120", [], 240),
        ("labelloc=t", [], 90),
        ("labelloc=b", [], 270),
        ("", ["--place", "a,side=left"], 180),
        ("labelloc=t", ["--place", "a,side=below-left"], 225),
    ],
)
def test_a_label_stands_on_its_side(attribute, options, degrees):
    picture = Svg.of("-", "--labels", *SIZE, *options, stdin=BAR % (attribute, ""))
    assert_towards(offset(picture, "label", "a", "a"), degrees)


@pytest.mark.parametrize(
    "attributes, options, share, sign",
    [
        ("label_at=0.25, label_side=below", [], 0.25, -1),
        ('label_at="80%", label_side=above', [], 0.8, 1),
        ("", ["--place", "b--a,at=0.25,side=below"], 0.75, -1),
        ("label_at=0.3", ["--place", "a--b,side=below"], 0.3, -1),
        ("label_side=right", [], 0.75, 1),
    ],
)
def test_an_edge_label_stands_at_its_share(attributes, options, share, sign):
    text = BAR % ("", "label=x " + attributes)
    step = offset(Svg.of("-", "--edge-labels", *SIZE, *options, stdin=text), "edge-label", "x", "a")
    assert step.real / (50 * 72 / 25.4) == pytest.approx(share, abs=0.02) and step.imag * sign > 0


def test_labelangle_and_labeldistance_place_the_labels_at_the_ends():
    text = BAR % ("", "taillabel=t, headlabel=h, labelangle=60, labeldistance=3")
    picture = Svg.of("-", "--edge-labels", *SIZE, stdin=text)
    for label, vertex, degrees in (("t", "a", 60), ("h", "b", 240)):
        step = offset(picture, "end-label", label, vertex)
        assert_towards(step, degrees, within=8)
        assert abs(step) == pytest.approx(31, abs=2)


def test_the_others_make_way():
    text = 'graph { a [pos="0,0" label=x xlabel=y %s]; b [pos="0,-1"]; a -- b }'
    options = ["-", "--labels", "--set", "label.position=outside"]
    assert_towards(offset(Svg.of(*options, stdin=text % ""), "label", "x", "a"), 90)
    result = render(*options, "--place", "b,side=below", stdin=text % "label_side=right")
    assert_towards(offset(Svg(result.out), "label", "x", "a"), 0)
    assert_towards(offset(Svg(result.out), "xlabel", "y", "a"), 135, within=45)
    assert not result.err


def test_a_label_leans_out_of_the_way_of_an_edge():
    result = render("-", "--labels", *SIZE, stdin=BAR % ("label_side=right", ""))
    assert_towards(offset(Svg(result.out), "label", "a", "a"), 0, within=60)
    assert not result.err


def test_the_option_moves_no_vertex():
    words = ["--generate", "tree:25", "--labels", "--width", "6cm"]
    assert drawing(*words) == drawing(*words, "--place", "3,4,5,side=left")


@pytest.mark.parametrize("kind", ["json", "gml", "dot"])
def test_exports_keep_the_places(kind):
    edge = "label=x, headlabel=h, label_at=0.2, label_side=below, labelangle=-70, labeldistance=2"
    Path("in.dot").write_text(BAR % ("labelloc=b", edge))
    options = ["--labels", "--edge-labels", *SIZE]
    render("in.dot", "-o", f"out.{kind}")
    assert render(f"out.{kind}", *options).out == render("in.dot", *options).out


@pytest.mark.parametrize(
    "attribute, options, status, message",
    [
        ("label_side=sideways", [], 0, "does not show label_side=sideways"),
        ("", ["--place", "a,side=left"], 0, "the vertex a, which shows no single label"),
        ("", ["--place", "a,side=up"], 2, "side needs above, below"),
        ("", ["--place", "a--b,at=2"], 2, "at needs a share"),
        ("", ["--place", "a,at=0.5"], 2, "must name one"),
        ("", ["--place", "a"], 2, "needs side= or at="),
        ("", ["--place", "z,side=left"], 1, "'z'"),
    ],
)
def test_what_cannot_be_placed_is_told(attribute, options, status, message):
    assert message in render("-", *options, stdin=BAR % (attribute, ""), status=status).err
