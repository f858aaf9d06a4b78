"""Runs the suites that are written in C and in Sebra, and the examples."""
import re
import subprocess

import pytest
from harness import BUILD, ROOT, TRUE, files, run, sebra


@pytest.mark.parametrize("source", files("tests/unit/*.c", "tests/property/*.c"))
def test_c_suite(source, record_property):
    done = run([(BUILD / source).with_suffix("")], cwd=ROOT, stderr=subprocess.STDOUT)
    assert done.returncode == 0, done.stdout
    count = sum(int(number) for number in re.findall(r"Checks: (\d+)", done.stdout))
    assert count > 0, done.stdout
    record_property("tests", count)


@pytest.mark.parametrize("source", files("tests/lang/*.clp", "tests/property/*.clp"))
def test_language_suite(source, record_property):
    done = sebra("test", source, cwd=ROOT)
    assert done.returncode == TRUE, done.stderr + done.stdout
    record_property("tests", int(re.findall(r"^(\d+) passed", done.stdout, re.M)[-1]))


@pytest.mark.parametrize("source", files("examples/*.clp"))
def test_example(source):
    done = sebra(source, cwd=ROOT)
    assert (done.returncode, done.stderr) == (TRUE, "")
    expected = (ROOT / source).with_suffix(".out")
    if expected.exists():
        assert done.stdout == expected.read_text(encoding="utf-8")


def test_the_whole_library_loads_without_a_clash():
    """Library files share a namespace, so two must not define the same helper."""
    done = sebra(*files("stdlib/*.clp"), cwd=ROOT)
    assert "replaces its definition" not in done.stderr
    libraries = ",".join(f"library({source[len('stdlib/'):-len('.clp')]})"
                         for source in files("stdlib/*.clp"))
    done = sebra("-g", f"use_module([{libraries}])")
    assert (done.stdout, done.stderr) == ("true.\n", "")
