"""How often compact finds the least longer side, on all connected cacti of each size."""
import json
import subprocess

from common import QUICK, nauty, print_table, render


def row(n: int) -> list[object]:
    graphs = nauty(f"geng -cq {n} {n - 1}:{3 * (n - 1) // 2}")
    lines = subprocess.run(
        ["exhaustive"], input="\n".join(graphs), capture_output=True, text=True, check=True
    ).stdout.splitlines()
    cacti = {graph: line.split() for graph, line in zip(graphs, lines, strict=True) if line}
    least_drawings = [
        json.loads(line)["graph"]
        for line in render(
            "-", "--layout", "least", "-T", "json", stdin="\n".join(cacti)
        ).stdout.splitlines()
    ]
    assert all(drawing["proven"] for drawing in least_drawings)
    sides = [
        (int(ours), int(ruled), drawing["lower_bound"])
        for (ours, ruled), drawing in zip(cacti.values(), least_drawings, strict=True)
    ]
    return [
        n,
        len(sides),
        sum(ours <= ruled for ours, ruled, _ in sides),
        sum(ours == least for ours, _, least in sides),
        max(ours - least for ours, _, least in sides),
    ]


if __name__ == "__main__":
    print_table(
        [
            "n",
            "cacti",
            "optimal under compact's rules",
            "optimal among all drawings",
            "largest excess",
        ],
        map(row, range(3, 6 if QUICK else 9)),
    )
