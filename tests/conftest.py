"""Fixtures, and the closing count, which includes the tests inside each C and .clp suite."""
import os
from collections import Counter
from pathlib import Path

import pytest

# A sanitizer's usual exit status, 1, would pass for `false`.
os.environ.setdefault("ASAN_OPTIONS", "exitcode=99:allocator_may_return_null=1")
os.environ.setdefault("UBSAN_OPTIONS", "exitcode=99:print_stacktrace=1")
os.environ.setdefault("CK_TIMEOUT_MULTIPLIER", "20")

totals: Counter = Counter()


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Moves to an empty folder, and gives a function that writes a file there."""
    monkeypatch.chdir(tmp_path)

    def write_file(name, content):
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    return write_file


def pytest_runtest_logreport(report):
    if report.when == "call" or not report.passed:
        inner = dict(report.user_properties).get("tests", 1)
        totals[report.outcome] += inner if report.passed else 1


def pytest_unconfigure(config):
    if not hasattr(config, "workerinput"):
        skipped = f", {totals['skipped']} skipped" if totals["skipped"] else ""
        print(f"{totals['passed']} passed, {totals['failed']} failed{skipped}")
