"""How often compact finds the least longer side, on all connected cacti of each size."""
import subprocess

from common import QUICK, print_table


def row(n: int) -> list[object]:
    edges = f"{n - 1}:{3 * (n - 1) // 2}"
    graphs = subprocess.run(["nauty-geng", "-cq", str(n), edges], capture_output=True, check=True).stdout
    lines = subprocess.run(["exhaustive"], input=graphs, capture_output=True, check=True).stdout.splitlines()
    sides = [tuple(map(int, line.split())) for line in lines]
    return [n, len(sides), sum(ours <= ruled for ours, ruled, _ in sides), sum(ours == least for ours, _, least in sides),
            max(ours - least for ours, _, least in sides)]


if __name__ == "__main__":
    print_table(["n", "cacti", "optimal under compact's rules", "optimal among all drawings", "largest excess"],
                map(row, range(3, 6 if QUICK else 9)))
