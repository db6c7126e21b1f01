"""Adds meson's test results to the counts of checks: count.py PASSED FAILED JUNIT_FILE..."""
import sys
from pathlib import Path
from xml.etree import ElementTree


def main() -> int:
    passed, failed = int(sys.argv[1]), int(sys.argv[2])
    for report in map(Path, sys.argv[3:]):
        if not report.exists():
            failed += 1
            continue
        for case in ElementTree.parse(report).iter("testcase"):
            if any(child.tag in ("failure", "error") for child in case):
                failed += 1
            elif case.find("skipped") is None:
                passed += 1
    print(f"{passed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
