#!/usr/bin/env python3
"""Writes the C file that compiles the templates into the library: embed.py OUTPUT FILE..."""
import sys
from pathlib import Path


def row(path: Path) -> str:
    octets = ",".join(str(byte) for byte in path.read_bytes())
    return f'    {{"{path.name}", (const char *)(const unsigned char[]){{{octets},0}}}},\n'


def main() -> None:
    rows = "".join(row(Path(name)) for name in sys.argv[2:])
    Path(sys.argv[1]).write_text(
        f'#include "figure/assets.h"\n\nconst Asset assets[] = {{\n{rows}    {{NULL, NULL}}}};\n',
        encoding="ascii",
    )


if __name__ == "__main__":
    main()
