"""`sebra test`: its verdicts, its reports and its workers."""
import re
from xml.etree import ElementTree

import pytest
from harness import ERROR, FALSE, SEBRA, TRUE, UNKNOWN, json_lines, run, sebra

PASSING = """
:- begin_tests(unit, [setup(nb_setval(ready, yes))]).
test(plain) :- nb_getval(ready, yes).
test(fails, fail) :- 1 = 2.
test(throws, throws(oops(_))) :- throw(oops(1)).
test(error, error(type_error(_, _))) :- atom_length(f(x), _).
test(condition, true(X == <1,2>)) :- un(<1>, <2>, X).
test(short, X == 1) :- X = 1.
test(all, all(X == [1,2])) :- X in <1,2>.
test(set, set(X == [2,1])) :- member(X, [1,2,1]).
test(each, [forall(member(X, [1,2])), nondet]) :- X > 0.
test(tidy, [setup(assertz(f)), cleanup(retract(f))]) :- f.
test(tidied, fail) :- f.
test(blocked, blocked(later)) :- fail.
test(not_here, condition(fail)) :- fail.
:- end_tests(unit).
:- dynamic f/0.
"""

NUMBERED = "".join(f"test(t{number}) :- {number} mod 7 > 0.\n" for number in range(20))


def verdicts(*arguments):
    return [(line["name"], line["status"]) for line in json_lines(sebra("test", "--json", *arguments).stdout)]


def test_every_kind_of_expectation(write):
    done = sebra("test", write("a.clp", PASSING))
    assert done.stdout.endswith("11 passed, 0 failed, 2 skipped\n")
    assert (done.stderr, done.returncode) == ("", TRUE)


@pytest.mark.parametrize("clause, expected, actual", [
    ("test(t) :- fail.", "success", "failure"),
    ("test(t) :- throw(oops).", "success", "uncaught exception: oops"),
    ("test(t, fail).", "failure", "success"),
    ("test(t, throws(a)).", "exception a", "success"),
    ("test(t, throws(a)) :- throw(b).", "exception a", "exception b"),
    ("test(t, true(X == 2)) :- X = 1.", "2", "1"),
    ("test(t, true(X > 2)) :- X = 1.", "1 > 2", "failure"),
    ("test(t, all(X == [1])) :- X in <1,2>.", "[1]", "[1,2]"),
    ("test(t, forall(member(X, [1,0]))) :- X > 0.", "success", "failure\n    for:      member(0,[1,0])"),
])
def test_a_failure_shows_expected_against_actual(write, clause, expected, actual):
    done = sebra("test", write("a.clp", "\n" + clause))
    assert f"a.clp:2)\n    expected: {expected}\n    actual:   {actual}\n" in done.stdout
    assert done.stdout.endswith("0 passed, 1 failed\n") and done.returncode == FALSE


@pytest.mark.parametrize("text, arguments", [
    ("p.", []), ("test(a). :- halt.", []),
    ("test(a).", ["--only", "b"]), ("test(a, wrong).", []), ("test(a). test(b) :- (.", []),
    ("test(a).", ["--junit", "absent/report.xml"]), ("test(a).", ["--junit", "/dev/full"]),
])
def test_what_must_not_pass_for_success(write, text, arguments):
    assert sebra("test", write("a.clp", text), *arguments).returncode == ERROR


def test_files_are_apart_but_share_those_without_tests(write):
    write("program.clp", "shared.")
    write("a.clp", "p(a). test(a, all(X == [a])) :- shared, p(X).")
    write("b.clp", "p(b). test(b, all(X == [b])) :- shared, p(X).")
    assert verdicts("program.clp", "a.clp", "b.clp") == [("a", "passed"), ("b", "passed")]


def test_run_tests_from_a_program(write):
    assert sebra(write("a.clp", PASSING), "-g", "run_tests(unit)").returncode == TRUE
    write("b.clp", ":- begin_tests(b).\ntest(t) :- fail.\n:- end_tests(b).\n")
    done = sebra("b.clp", "-g", "run_tests")
    assert done.returncode == FALSE and "b.clp:2:1: error: test t" in done.stderr


def test_jobs_keep_the_order(write):
    assert verdicts(write("a.clp", NUMBERED), "--jobs", 4) == verdicts("a.clp")


def test_only(write):
    assert [name for name, _ in verdicts(write("a.clp", PASSING), "--only", "t?d*", "--only", "unit:all")] == [
        "all", "tidy", "tidied"]


def test_shards_under_gnu_parallel_cover_each_test_once(write, tmp_path):
    write("a.clp", NUMBERED)
    done = run(["env", f"PARALLEL_HOME={tmp_path}", "parallel", "--will-cite", SEBRA, "test", "--json",
                "--shard", "{}/3", "a.clp", ":::", 1, 2, 3])
    found = [(line["name"], line["status"]) for line in json_lines(done.stdout)]
    assert sorted(found) == sorted(verdicts("a.clp")) and len(found) == 20


def test_a_test_out_of_time_is_unknown_and_the_rest_go_on(write):
    done = sebra("test", "--timeout", 0.2, write("a.clp", "test(a) :- repeat, fail. test(b)."))
    assert done.stdout.endswith("1 passed, 0 failed, 1 unknown\n") and done.returncode == UNKNOWN


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_dead_worker_is_reported_and_the_rest_go_on(write, jobs):
    write("a.clp", "test(a). test(b) :- write(last_words), shell('kill -9 $PPID'). test(c) :- halt. test(d).")
    done = sebra("test", "--jobs", jobs, "a.clp")
    assert "| last_words\n    the worker died: Killed" in done.stdout and "halt(0)" in done.stdout
    assert done.stdout.endswith("2 passed, 0 failed, 2 errors\n") and done.returncode == ERROR


def test_a_stuck_worker_is_killed(write):
    write("a.clp", "test(a) :- shell('kill -STOP $PPID'). test(b).")
    assert verdicts("a.clp", "--timeout", 0.1) == [("a", "unknown"), ("b", "passed")]


AWKWARD = r"""
:- write('ok 9 - from a directive\n').
test('a # SKIP\nok 7 <b> & "c" ]]> \e é', true(X == 1)) :- write('\nnot ok 8\x0\</x>'), X = '\n1..0'.
test(fine).
"""


def test_tap_keeps_text_as_text(write):
    lines = sebra("test", "--tap", write("a.clp", AWKWARD)).stdout.splitlines()
    assert [line for line in lines if not line.startswith("# ")] == [
        "TAP version 13", "1..2", r'not ok 1 - a \# SKIP\nok 7 <b> & "c" ]]> \x1B é', "ok 2 - fine"]


def test_junit_keeps_text_as_text(write):
    sebra("test", "--junit", "report.xml", write("a.clp", AWKWARD), write("b.clp", PASSING))
    root = ElementTree.parse("report.xml").getroot()
    assert [root.get(name) for name in ("tests", "failures", "errors", "skipped")] == ["15", "1", "0", "2"]
    assert [suite.get("name") for suite in root] == ["a.clp", "unit"]
    case = root[0][0]
    assert case.get("name") == 'a # SKIP\nok 7 <b> & "c" ]]> \ufffd é'
    assert case.findtext("system-out") == "\nnot ok 8\ufffd</x>"
    assert re.search(r"expected: 1\nactual: +'\\n1..0'", case.findtext("failure", ""))
