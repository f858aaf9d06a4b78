"""Limits, recovery, lost output, safe mode, and text in other formats."""
import json
import os
import signal
import subprocess

import pytest
from harness import ERROR, FALSE, PATIENCE, ROOT, SANITIZED, SEBRA, TRUE, UNKNOWN, run, sebra

ENDLESS = "deep(N) :- M is N + 1, deep(M), true(M).\ntrue(_).\ngrow(L) :- grow([L|L]).\np(1).\n"


@pytest.mark.parametrize("goal", ["deep(0)", "grow([])"])
def test_endless_recursion_is_a_catchable_error(write, goal):
    queries = f"catch({goal}, error(E, _), true).\n{goal}.\np(X).\n"
    done = sebra("--memory", "16M", "-i", write("a.clp", ENDLESS), stdin=queries)
    assert done.stdout == "E = resource_error(memory).\nX = 1.\n"
    assert "out of memory" in done.stderr and done.returncode == ERROR


@pytest.mark.parametrize("memory", ["1M", "3M", "5M", "16M"])
@pytest.mark.parametrize("step", ["assertz(q(I, f(I)))", "atom_concat(a, I, _)"])
def test_queries_go_on_after_clauses_or_atoms_have_filled_memory(step, memory):
    queries = f"between(1, inf, I), {step}, fail.\nretractall(q(_, _)), Fresh = unheard_of.\n"
    done = sebra("--memory", memory, stdin=queries)
    assert done.stdout == "Fresh = unheard_of.\n" and done.stderr.count("out of memory") == 1


def test_a_directive_that_runs_out_of_memory_does_not_end_the_load(write):
    done = sebra("--memory", "16M", write("a.clp", ENDLESS + ":- grow([]).\n?- p(X).\n"))
    assert "a.clp:5:1: error: resource error" in done.stderr and done.stdout == "X = 1.\n"


def test_every_memory_limit_gives_the_answer_or_an_error():
    goal = "numlist(1, 3000, _L), set_list(_S, _L), un(_S, <0>, _T), size(_T, N), X in <1|R>, X neq 1"
    expected = sebra("-g", goal).stdout
    statuses = set()
    size = 1000.0
    while size < 4e6:
        done = sebra("--memory", int(size), "-g", goal)
        statuses.add(done.returncode)
        assert (done.returncode, done.stdout) == (TRUE, expected) or (
            done.returncode == ERROR and "memory" in done.stderr), (size, done.stderr)
        size *= 1.15
    assert statuses == {TRUE, ERROR}


@pytest.mark.skipif(SANITIZED, reason="AddressSanitizer needs terabytes of address space")
def test_it_starts_where_address_space_is_rationed():
    assert run(["sh", "-c", 'ulimit -v 1500000 && exec "$0" -g "X = 1"', SEBRA]).stdout == "X = 1.\n"


@pytest.mark.skipif(SANITIZED, reason="AddressSanitizer makes frames larger")
@pytest.mark.parametrize("step", ["neg(A)", "(_ in <1>, (A ; 1 = 2))"])
def test_the_deepest_formula_fits_the_documented_stack(write, step):
    text = f"nest(0, T, T) :- !.\nnest(N, A, T) :- M is N - 1, nest(M, {step}, T).\n"
    done = run(["sh", "-c", 'ulimit -s 2048 && exec "$0" "$@"', SEBRA, write("a.clp", text),
                "-g", "nest(100000, _ neq 1, _T), catch(prove(_T), error(E, _), true)"])
    assert done.stdout == "E = resource_error(nesting).\n"


@pytest.mark.parametrize("goal", [
    "_ is 2**(10**12)", "_ is 1 << 10**12", "_ is 1r3**(10**12)", "set_list(int(1, 10000000000), _)",
    "length(_, 100000000000)", "numlist(1, 100000000000, _)", "format('~t~100000000000|')",
    "format('~*c', [100000000000, 97])", "format('~1000000000f', [1.5])",
])
def test_a_result_that_cannot_fit_is_refused(goal):
    done = sebra("-g", f"catch(({goal}), error(E, _), true)")
    assert done.stdout == "E = resource_error(memory).\n"


@pytest.mark.parametrize("goal", ["_ is _X * _X", "_ #= _X * _X", "write(_X)"])
def test_arithmetic_that_would_outlast_the_time_limit_is_not_begun(goal):
    command = [SEBRA, "--timeout", "1", "-g", f"_X is 1 << 1000000000, {goal}"]
    assert subprocess.run(command, stdout=subprocess.DEVNULL, timeout=10, check=False).returncode == UNKNOWN


@pytest.mark.parametrize("sent", [b"", b"f(a, "])
def test_the_time_limit_ends_a_wait_for_input(sent):
    command = [SEBRA, "--timeout", "0.2", "-g", "read(_)"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, bufsize=0) as child:
        assert child.stdin and child.stdin.write(sent) == len(sent)
        assert child.wait(PATIENCE) == UNKNOWN


def test_queries_are_read_again_after_a_wait_that_timed_out():
    with subprocess.Popen([SEBRA, "--timeout", "0.2"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          bufsize=0) as child:
        assert child.stdin and child.stdout and child.stdin.write(b"get_char(_).\n")
        assert child.stdout.readline().startswith(b"unknown")
        assert child.communicate(b"X = 1.\n", PATIENCE)[0] == b"X = 1.\n"


@pytest.mark.parametrize("ending", ["throw(oops)", "repeat, fail", "grow([])"])
def test_nothing_of_an_aborted_query_remains(write, ending):
    queries = (f"open(f, write, S), set_output(S), b_setval(v, X), X neq 1, Y #> X, {ending}.\n"
               "write(shown), p(X), Y = 0.\n")
    done = sebra("--timeout", 0.5, "--memory", "16M", "-i", write("a.clp", ENDLESS), stdin=queries)
    assert done.stdout.endswith("shown\nX = 1, Y = 0.\n")


@pytest.mark.parametrize("arguments", [["-g", "true"], ["-g", "write(a), halt"], ["--help"],
                                       ["--all", "-g", "repeat"], ["-g", "repeat, write(a), fail"]])
def test_a_full_disk_is_an_error(arguments):
    with open("/dev/full", "w", encoding="utf-8") as full:
        done = sebra(*arguments, stdout=full)
    assert done.returncode == ERROR and "standard output" in done.stderr


def test_a_file_left_open_on_a_full_disk_is_an_error():
    done = sebra("-g", "open('/dev/full', write, _S), write(_S, a)")
    assert done.returncode == ERROR and "could not be written" in done.stderr


def test_a_closed_pipe_is_an_error():
    reader, writer = os.pipe()
    os.close(reader)
    done = sebra("--all", "-g", "between(1, inf, X)", stdout=writer)
    os.close(writer)
    assert done.returncode == ERROR


def test_an_interrupt_ends_a_batch_run():
    command = [SEBRA, "-g", "write(started), nl, flush_output, repeat, catch(fail, _, true)", "-g", "true"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as child:
        assert child.stdout and child.stdout.readline() == "started\n"
        child.send_signal(signal.SIGINT)
        assert (child.stdout.read(), child.wait()) == ("", 128 + signal.SIGINT)


@pytest.mark.parametrize("goal", [
    "open(made, write, _)", "open('other.clp', read, _)", "consult(other)", "[other]",
    "ensure_loaded(other)", "use_module(other)", "add_lib(other)", "include(other)",
    "shell('touch made')", "getenv('PATH', _)", "exists_file('other.clp')", "delete_file('other.clp')",
    "G = open(made, write, _), library:G", "prolog_call(open(made, write, _))",
])
def test_safe_mode_refuses(write, goal):
    write("other.clp", ":- write(loaded).\n")
    done = sebra("--safe", write("a.clp", f":- {goal}.\n"))
    assert (done.returncode, done.stdout) == (ERROR, "") and "no permission" in done.stderr
    assert sorted(os.listdir()) == ["a.clp", "other.clp"]


def test_safe_mode_leaves_the_language_whole(write):
    write("a.clp", ":- use_module(library(lists)).\n?- sum_list([1,2], N), X in <N>, write(X).\n?- fail.\n")
    done = sebra("--safe", "a.clp")
    assert (done.stdout, done.returncode) == ("3\nN = 3, X = 3.\nfalse.\n", FALSE)


def test_graphviz_shows_each_node_as_it_is():
    goal = r"""dot(<['a"b', 'c\\'], [1, '1'], ['\\N &lt;', <x>], [node, 'é; x -> y']>), halt"""
    drawn = run(["dot", "-Tjson"], stdin=sebra("-g", goal).stdout)
    graph = json.loads(drawn.stdout)
    labels = [step["text"] for node in graph["objects"] for step in node["_ldraw_"] if "text" in step]
    assert sorted(labels) == sorted(['a"b', "c\\", "1", "1", "\\N &lt;", "<x>", "node", "é; x -> y"])
    assert len(graph["edges"]) == 4


@pytest.mark.parametrize("words, offered", [
    (["--not"], ["--notation"]), (["--notation", "b"], ["brace"]),
    (["ve"], ["verify"]), (["test", "a"], ["a.clp"]),
])
def test_bash_completion(write, words, offered):
    write("a.clp", "")
    write("a.txt", "")
    script = 'source "$1"; COMP_CWORD=$2; _sebra "$3" "$4" "$5"; printf "%s\\n" "${COMPREPLY[@]}"'
    done = run(["bash", "-c", script, "-", ROOT / "build-aux/sebra.bash", len(words), SEBRA,
                words[-1], ["sebra", *words][-2]])
    assert done.stdout.split() == offered
