"""Reading figures back: SVG as elements, and any format as pixels."""
import math
import re
import unicodedata
from pathlib import Path
from xml.etree import ElementTree

from PIL import Image

from support import render, tool

CM = 72 / 2.54


class Svg:
    def __init__(self, text):
        self.root = ElementTree.fromstring(text)
        self.width, self.height = (
            float(self.root.get(side).removesuffix("pt")) for side in ("width", "height")
        )

    @classmethod
    def of(cls, *arguments, **options):
        return cls(render(*arguments, **options).out)

    def all(self, kind):
        return [element for element in self.root.iter() if kind in element.get("class", "").split()]

    def texts(self, kind="label"):
        return ["".join(element.itertext()) for element in self.all(kind)]

    def centres(self):
        return {
            dot.get("data-id"): (float(dot.get("cx")), float(dot.get("cy")))
            for dot in self.all("vertex")
        }

    def paint(self, kind, name):
        """An attribute of each element, its own or its group's."""
        return [
            element.get(name, group.get(name))
            for group in self.all(f"{kind}-group")
            for element in group
        ]


def compile_tex(name, engine="pdflatex", *options, **more):
    tool(engine, "-interaction=nonstopmode", "-halt-on-error", *options, name, **more)
    log = Path(name).with_suffix(".log").read_text(errors="replace")
    return re.sub(r"\n\(intfary\) +", " ", log)


def shown(name="paper.pdf"):
    """The text of a PDF. TeX's default encoding builds accented letters from two glyphs."""
    return unicodedata.normalize("NFC", tool("pdftotext", "-raw", name, "-"))


def rasterise(name, dpi=144):
    if name.endswith(".svg"):
        tool("rsvg-convert", "-b", "white", "-d", dpi, "-p", dpi, name, "-o", "raster.png")
    elif name.endswith(".pdf"):
        tool("pdftoppm", "-r", dpi, "-png", "-singlefile", name, "raster")
    return Image.open(name if name.endswith(".png") else "raster.png").convert("RGB")


def page_size(name):
    return tuple(
        map(float, re.search(r"Page size: +([\d.]+) x ([\d.]+)", tool("pdfinfo", name)).groups())
    )


def centre_of_red(image, near, radius, dpi=144):
    """In points: the middle of the red pixels around a place."""
    scale = dpi / 72
    columns, rows = (
        range(max(0, int((c - radius) * scale)), min(limit, math.ceil((c + radius) * scale)))
        for c, limit in zip(near, image.size)
    )
    red = [
        (x + 0.5, y + 0.5)
        for x in columns
        for y in rows
        if image.getpixel((x, y))[0] - image.getpixel((x, y))[2] > 127
    ]
    assert red, f"no vertex near {near}"
    return tuple(sum(values) / len(red) / scale for values in zip(*red))


def document(body, kind="article", preamble="\\usepackage{tikz}"):
    frame = f"\\begin{{frame}}{body}\\end{{frame}}" if kind == "beamer" else body
    Path("paper.tex").write_text(
        f"\\documentclass{{{kind}}}{preamble}\\begin{{document}}{frame}\\end{{document}}\n"
    )
    return "paper.tex"


def warnings_in(log):
    return re.findall(r"^Package intfary Warning: (.*)", log, re.M)
