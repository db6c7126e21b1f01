"""Prints the folder under a prefix in which this Python looks for modules: module_folder.py PREFIX

Meson's own choice is one that Debian's Python searches only under /usr.
"""
import site
import sys
from pathlib import Path


def main() -> None:
    prefix = Path(sys.argv[1])
    searched = map(Path, [*site.getsitepackages(), site.getusersitepackages()])
    usual = prefix / "lib" / f"python{sys.version_info[0]}.{sys.version_info[1]}" / "site-packages"
    print(next((folder for folder in searched if folder.is_relative_to(prefix / "lib")), usual))


if __name__ == "__main__":
    main()
