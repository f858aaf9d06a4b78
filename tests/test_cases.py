"""Goals and state machines with their expected verdicts. The verdicts are model-labelled.

A line of tests/cases/NAME.tsv has an id, a verdict and a goal, which runs after NAME.clp is loaded.
The first line of a machine, `% refuted: a b`, names the obligations that do not hold.
"""
import pytest
from harness import FALSE, ROOT, TRUE, files, json_lines, sebra

VERDICTS = ["true", "false", "error", "unknown"]


def cases():
    for table in files("tests/cases/*.tsv"):
        for line in (ROOT / table).read_text(encoding="utf-8").splitlines():
            if line and not line.startswith("#"):
                name, verdict, goal = line.split("\t")
                yield pytest.param((ROOT / table).with_suffix(".clp"), verdict, goal, id=name)


@pytest.mark.parametrize("program, verdict, goal", cases())
def test_case(program, verdict, goal):
    done = sebra("--json", program, "-g", goal)
    assert json_lines(done.stdout)[-1]["status"] == verdict, done.stderr
    assert done.returncode == VERDICTS.index(verdict), done.stderr


@pytest.mark.parametrize("machine", files("tests/specs/*.*", "examples/**/*.slog"))
def test_machine(machine):
    first_line = (ROOT / machine).read_text(encoding="utf-8").splitlines()[0]
    refuted = first_line.split()[2:] if first_line.startswith("% refuted:") else []
    done = sebra("verify", "--json", machine, cwd=ROOT)
    reports = json_lines(done.stdout)
    faults = {report["name"]: report["status"] for report in reports
              if report["status"] != "proved"}
    assert faults == dict.fromkeys(refuted, "refuted"), done.stderr
    assert all(report["counterexample"] for report in reports
               if report["name"] in refuted and "_pi_" in report["name"])
    assert done.returncode == (FALSE if refuted else TRUE), done.stderr
