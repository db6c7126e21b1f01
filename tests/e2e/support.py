"""Running the command and other tools, and making inputs."""
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import networkx as nx
import pytest

ROOT = Path(__file__).resolve().parents[2]
SAMPLES = ROOT / "tests/samples"
RENDER = os.environ.get("INTFARY_RENDER", str(ROOT / "build/src/intfary-render"))
SANITIZED = os.environ.get("INTFARY_SANITIZERS", "none") != "none"
# For tools that call intfary-render themselves. Only Python needs ASan to be preloaded.
ENVIRONMENT = {
    **{name: value for name, value in os.environ.items() if name != "LD_PRELOAD"},
    "PATH": f"{Path(RENDER).parent}:{os.environ['PATH']}",
    "TEXINPUTS": f"{ROOT / 'templates/latex'}:",
    "max_print_line": "2000",
}
# Meson has malloc fill fresh memory, to show reads of it. That only slows other people's programs.
TOOL_ENVIRONMENT = {**ENVIRONMENT, "MALLOC_PERTURB_": "0"}


HINT = r"note: .*: --all also shows its (.*)\n"


def long_case(*values, **options):
    """A case of a test that takes long."""
    return pytest.param(*values, marks=pytest.mark.long, **options)


def need(program):
    if not shutil.which(program):
        assert not os.environ.get("INTFARY_SKIP_NOTHING"), f"{program} is missing"
        pytest.skip(f"{program} is missing; ./dev test installs it")


def execute(command, stdin=b"", status=0, **options):
    options.setdefault("env", ENVIRONMENT)
    result = subprocess.run(
        list(map(str, command)),
        input=stdin.encode() if isinstance(stdin, str) else stdin,
        capture_output=True,
        **options,
    )
    result.out, result.err = result.stdout.decode(errors="replace"), result.stderr.decode(
        errors="replace"
    )
    # Nearly every file with names gets this note. test_meaning.py looks at it.
    result.hints = re.findall(HINT, result.err)
    result.err = re.sub(HINT, "", result.err)
    assert result.returncode == status, result.err + result.out[-2000:]
    return result


def tool(program, *arguments, **options):
    need(program)
    options.setdefault("env", TOOL_ENVIRONMENT)
    return execute([program, *arguments], **options).out


def render(*arguments, **options):
    return execute([RENDER, *arguments], **options)


def drawings(*arguments, **options):
    return [
        json.loads(line)
        for line in render(*arguments, "-T", "json", **options).out.split("\n")
        if line
    ]


def drawing(*arguments, **options):
    (only,) = drawings(*arguments, **options)
    return only


def read(source, *arguments):
    """The first graph of a file or a text, as its labels by id and its edges."""
    words, stdin = ([source], b"") if isinstance(source, Path) else (["-"], source)
    first = drawings(*words, "--effort", "0", *arguments, stdin=stdin)[0]
    return {node["id"]: node["label"] for node in first["nodes"]}, [
        (edge["source"], edge["target"]) for edge in first["edges"]
    ]


def size(picture):
    return picture["graph"]["width"], picture["graph"]["height"]


def node_link(edges, labels=None):
    """JSON for a graph on 0 to n-1, with the edges in this order."""
    count = len(labels) if labels else 1 + max(map(max, edges), default=0)
    nodes = [{"id": v, **({"label": labels[v]} if labels else {})} for v in range(count)]
    return (
        json.dumps({"nodes": nodes, "edges": [{"source": a, "target": b} for a, b in edges]}) + "\n"
    )


def as_networkx(picture):
    graph = nx.Graph()
    graph.add_nodes_from(node["id"] for node in picture["nodes"])
    graph.add_edges_from((edge["source"], edge["target"]) for edge in picture["edges"])
    return graph


def all_trees(largest, *options):
    return "".join(tool("nauty-gentreeg", "-q", *options, n) for n in range(1, largest + 1))


def random_cactus(dice, n, lengths=(2, 2, 2, 3, 3, 4, 5, 6, 7, 12), reach=10**9):
    """Edges in random order, with random numbers, so that vertex 0 is any vertex."""
    edges, count = [], 1
    while count < n:
        block = [
            dice.randrange(max(0, count - reach), count),
            *range(count, min(n, count + dice.choice(lengths) - 1)),
        ]
        edges += zip(block, block[1:] + block[: len(block) > 2])
        count = block[-1] + 1
    names = dice.sample(range(n), n)
    return [(names[a], names[b]) for a, b in dice.sample(edges, len(edges))]
