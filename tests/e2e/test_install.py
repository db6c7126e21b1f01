"""The commands of docs/install.md and docs/library.md, from a clone and from a release archive."""
import os
import re
import shutil
import sys
from pathlib import Path

import pytest

from manual import blocks
from pictures import compile_tex, document
from support import ROOT, SANITIZED, execute, need, tool

pytestmark = [
    pytest.mark.long,
    pytest.mark.skipif(SANITIZED, reason="it builds its own copies, without sanitizers"),
]
# With the flags of `./dev lint`, all these builds get their objects from one cache.
BARE = {
    "PATH": "/usr/bin:/bin",
    "CFLAGS": "-Werror",
    "CCACHE_DIR": str(Path.home() / ".cache/ccache"),
    **{name: value for name, value in os.environ.items() if name.startswith("CCACHE_")},
}
VERSION = re.search(
    r"ExplPackage\{.*?\}\{.*?\}\{(.*?)\}", (ROOT / "templates/latex/intfary.sty").read_text()
)[1]


def clone():
    """Of the files as they are now, so that the test also sees what is not yet committed."""
    need("git")
    shutil.copytree(ROOT, "origin", ignore=shutil.ignore_patterns("build", "build-*", ".git"))
    execute(
        [
            "sh",
            "-ec",
            (
                "git init -q; git add -A; git -c user.name=test -c user.email=test@example.org"
                " commit -qm all"
            ),
        ],
        cwd="origin",
    )
    execute(["git", "clone", "-q", Path("origin").resolve().as_uri(), "source"])
    shutil.rmtree("origin")


def test_installing_from_an_archive():
    """The package below is built from a clone."""
    _, install = blocks(ROOT / "docs/install.md", "sh")
    example, archive = blocks(ROOT / "docs/library.md", "sh")
    home = Path("home").resolve()
    environment = {**BARE, "HOME": str(home)}
    clone()
    execute(["sh", "-ec", archive], cwd="source", env=environment)
    shutil.unpack_archive(next(Path("source/build/meson-dist").glob("*.tar.xz")), "unpacked")
    shutil.rmtree("source")
    next(Path("unpacked").iterdir()).rename("source")
    execute(["sh", "-ec", install], cwd="source", env=environment)
    shutil.move("source/docs", "docs")
    shutil.rmtree("source")

    prefix = home / ".local"
    for name in (
        "include/intfary.h",
        "share/man/man1/intfary-render.1",
        "share/bash-completion/completions/intfary-render",
        "share/intfary/templates/styles/paper.style",
        "share/texmf/tex/latex/intfary/intfary.sty",
    ):
        assert (prefix / name).is_file()
    exported = {
        line.split()[-1]
        for line in tool("nm", "-D", "--defined-only", prefix / "lib/libintfary.so").splitlines()
    }
    assert exported == set(
        re.findall(
            r"INTFARY_API [^;(]*?(\w+)\(",
            (prefix / "include/intfary.h").read_text().split("visibility")[1],
        )
    )
    assert (
        len(execute(["sh", "-ec", example], env=environment).out.splitlines()) == 4
        and Path("example.pdf").exists()
    )

    drawn = execute(
        [sys.executable, "-c", "import intfary; print(intfary.draw([(1, 2)]).lengths)"],
        env=environment,
    )
    assert drawn.out == "{(1, 2): 1}\n"

    prefix.rename("elsewhere")
    assert (
        "<text"
        in execute(
            [
                "elsewhere/bin/intfary-render",
                "--generate",
                "path:3",
                "--labels",
                "--style",
                "lipics",
            ],
            env={},
        ).out
    )


def test_the_debian_package():
    need("dpkg-shlibdeps")
    clone()
    command = blocks(ROOT / "docs/install.md", "sh")[0]
    package = execute(["sh", "-ec", command], cwd="source", env=BARE).out.strip()
    needed = set(re.findall(r"(?:^|, )([a-z-]+)", tool("dpkg-deb", "--field", package, "Depends")))
    assert needed >= {"libcairo", "libcgraph", "libplanarity", "libxml", "python", "fonts-lmodern"}
    assert "intfary" not in needed
    # The licence is the owner's to choose.
    faults = tool("lintian", "--fail-on=none", package).splitlines()
    assert [fault for fault in faults if fault[0] in "EW"] == ["E: intfary: no-copyright-file"]
    assert tool("dpkg-deb", "--field", package, "Version").strip() == VERSION
    tool("dpkg-deb", "--extract", package, "root")
    shutil.rmtree("source")

    share = Path("root/usr/share").resolve()
    assert f"\nVersion: {VERSION}\n" in next(Path("root").glob("**/intfary.pc")).read_text()
    assert execute(["root/usr/bin/intfary-render", "--version"]).out.split()[1] == VERSION
    assert (share / "man/man1/intfary-render.1.gz").is_file()
    for name in re.findall(r"gallery/(graphs/\S+)", (ROOT / "docs/tutorial.md").read_text()):
        assert (share / "intfary" / name).is_file()
    installed = {
        "PATH": f"{share.parent / 'bin'}:/usr/bin:/bin",
        "PYTHONPATH": str(share.parent / "lib/python3/dist-packages"),
        "TEXMFHOME": str(share / "texmf"),
    }
    execute(
        [sys.executable, "-c", "import intfary; intfary.draw([(1, 2)]).save('a.pdf')"],
        env=installed,
    )
    document(
        rf"\intfary[labels]{{{share}/intfary/graphs/tram.csv}}", preamble=r"\usepackage{intfary}"
    )
    assert "Output written" in compile_tex("paper.tex", "pdflatex", "-shell-escape", env=installed)
    assert Path("a.pdf").read_bytes().startswith(b"%PDF")


def test_pip_builds_the_library_in_and_needs_no_index():
    """From a URL, pip clones the repository and then does what it does for a folder."""
    clone()
    execute([sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv"])
    url = f"git+{Path('source').resolve().as_uri()}#subdirectory=src/python"
    pip = ["venv/bin/python", "-m", "pip", "install", "--no-index", "--no-build-isolation"]
    execute([*pip, url], env={**BARE, "HOME": str(Path().resolve())})
    shutil.rmtree("source")
    script = """if True:
        import importlib.metadata, intfary
        print(intfary.__version__, importlib.metadata.version("intfary"))
        print(intfary.draw([(1, 2)], labels=True).render("pdf")[:4].decode())
        print(*{line.split()[-1] for line in open("/proc/self/maps") if "libintfary" in line})"""
    *words, library = execute(["venv/bin/python", "-c", script], env={}).out.split()
    assert words == [VERSION, VERSION, "%PDF"] and Path("venv").resolve() in Path(library).parents
