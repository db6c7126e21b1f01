"""Reports in TAP, so that meson counts each test, and runs each test in a folder of its own."""
import itertools
import os
import sys
from pathlib import Path

import pytest

# The tests measure pictures as the benchmarks do.
sys.path.append(str(Path(__file__).resolve().parents[1] / "bench"))

numbers = itertools.count(1)


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: takes many seconds, so ./dev test leaves it to CI")
    config.addinivalue_line("markers", "long: a long search or a build, which CI does not sanitize")
    config.option.tbstyle = "short"
    # Without the terminal's plugin this option is missing, and pytest could not explain a failed
    # assertion.
    config.option.verbose = getattr(config.option, "verbose", 0)


def report_line(report):
    verdict = "not ok" if report.failed else "ok"
    name = ascii(report.nodeid)[1:-1].replace("#", "_")[:150]
    print(f"{verdict} {next(numbers)} {name}{' # SKIP' * report.skipped}", flush=True)
    if report.failed:
        print(report.longreprtext[-6000:], file=sys.stderr)


def pytest_runtest_logreport(report):
    if "INTFARY_TAP" in os.environ and (report.when == "call" or not report.passed):
        report_line(report)


def pytest_collectreport(report):
    if "INTFARY_TAP" in os.environ and report.failed:
        report_line(report)


def pytest_sessionfinish():
    if "INTFARY_TAP" in os.environ:
        print(f"1..{next(numbers) - 1}")


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
