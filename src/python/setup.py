"""Has meson build the C library, and puts that into the package. It needs the whole checkout."""
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from setuptools import Extension, setup  # type: ignore
from setuptools.command.build_ext import build_ext  # type: ignore

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = "libintfary.1.dylib" if sys.platform == "darwin" else "libintfary.so.1"


def read_version() -> str:
    style = (ROOT / "templates/latex/intfary.sty").read_text(encoding="utf-8")
    return str(re.findall(r"ProvidesExplPackage\{.*?\}\{.*?\}\{(.*?)\}", style)[0])


class BuildLibrary(build_ext):  # type: ignore
    def run(self) -> None:
        package = Path(self.build_lib) / "intfary"
        package.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix="build-", dir=ROOT) as build:
            try:
                subprocess.run(["meson", "setup", "-Dtests=false", build, ROOT], check=True)
            except (OSError, subprocess.CalledProcessError):
                sys.exit("intfary needs meson and its C libraries; './dev setup' installs them")
            subprocess.run(["meson", "compile", "-C", build, "intfary:shared_library"], check=True)
            shutil.copyfile(Path(build) / "src" / LIBRARY, package / LIBRARY)


# An extension makes the wheel one for this platform.
setup(
    version=read_version(),
    ext_modules=[Extension("intfary.library", [])],
    cmdclass={"build_ext": BuildLibrary},
)
