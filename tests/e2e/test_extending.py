"""The recipes of the manual are followed to the letter, on a copy of the source."""
import os
import shutil
from pathlib import Path

from manual import blocks
from support import RENDER, ROOT, execute, tool

PAGE = ROOT / "docs/extending.md"


def follow_recipes():
    """Returns the files that are new or changed."""
    touched = set()
    for code in blocks(PAGE, "c"):
        path = Path(code.split()[1])
        path.write_text(code)
        touched.add(path)
    for change in "".join(blocks(PAGE, "diff")).split("--- ")[1:]:
        name, context, *added = change.splitlines(keepends=True)
        path = Path(name.strip())
        assert path.read_text().count(context[1:]) == 1, change
        path.write_text(
            path.read_text().replace(context[1:], "".join(line[1:] for line in (context, *added)))
        )
        touched.add(path)
    return touched


def test_a_reader_a_layout_and_a_backend():
    shutil.copytree(ROOT / "src", "src")
    sources = [path for path in follow_recipes() if path.suffix == ".c"]
    libraries = tool(
        "pkg-config",
        "--cflags",
        "--libs",
        *"glib-2.0 cairo librsvg-2.0 pangocairo libcgraph libgvc libxml-2.0 jansson zlib".split(),
    ).split()
    sanitizers = os.environ.get("INTFARY_SANITIZERS", "none")
    # The changed files take the place of those in the library that is already built.
    tool(
        *os.environ.get("INTFARY_CC", "cc").split(),
        "-Wall",
        "-Wextra",
        "-Werror",
        "-D_GNU_SOURCE",
        "-Isrc",
        *([] if sanitizers == "none" else [f"-fsanitize={sanitizers}"]),
        *sources,
        *Path("src/cli").glob("*.c"),
        Path(RENDER).with_name("libintfary-core.a"),
        *libraries,
        "-lplanarity",
        "-lm",
        "-o",
        "extended",
    )
    assert (
        execute(["./extended", "-", "--layout", "row", "-T", "points"], stdin="walk a").out
        == "0 0\n"
    )
    assert (
        "vertices: 3\nedges: 3" in execute(["./extended", "-", "--stats"], stdin="walk 1 2 3 1").err
    )
    assert (
        "draws only lone vertices"
        in execute(["./extended", "-", "--layout", "row"], stdin="walk 1 2", status=1).err
    )
    assert all(word in execute(["./extended", "--help"]).out for word in ("walk", " row", "points"))
