"""What the benchmarks share. They find intfary-render on the PATH."""
import os
import subprocess
from collections.abc import Iterable, Sequence

# A trial of the benchmark itself, at tiny sizes.
QUICK = bool(os.environ.get("INTFARY_QUICK"))


def render(*arguments: str, stdin: str = "") -> "subprocess.CompletedProcess[str]":
    return subprocess.run(
        ["intfary-render", *arguments], input=stdin, capture_output=True, text=True, check=True
    )


def nauty(*commands: str) -> list[str]:
    """The graph6 lines from a pipeline of nauty's programs."""
    pipeline = " | ".join(f"nauty-{command}" for command in commands)
    return subprocess.run(
        pipeline, shell=True, capture_output=True, text=True, check=True
    ).stdout.split()


def reported(stderr: str) -> dict[str, str]:
    """The `key: value` lines of --stats or --timings."""
    return dict(line.split(": ", 1) for line in stderr.splitlines() if ": " in line)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print("| " + " | ".join(header) + " |\n|" + "---|" * len(header))
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
    print()
