"""What the command prints for a query, and the status that it exits with."""
import subprocess

import pytest
from harness import ERROR, FALSE, SEBRA, TRUE, UNKNOWN, json_lines, sebra


@pytest.mark.parametrize("goal, printed", [
    ("true", "true."),
    ("X = 1, Y = f(X).", "X = 1, Y = f(1)."),
    ("X = Y, Y = Z, W = f(X)", "X = Y, Y = Z, W = f(Z)."),
    ("_X = 1, Y = _X", "Y = 1."),
    ("_X = Y", "true."),
    ("X = f(_, _A, _)", "X = f(_B,_A,_C)."),
    ("X = (a, b), Y = (+), Z = 'A b'", "X = (a, b), Y = (+), Z = 'A b'."),
    ("X = '$VAR'(1)", "X = '$VAR'(1)."),
    ("X = @@", "X = @@ ."),
    ("X = <>", "X = <>."),
    ("X neq 1", "X neq 1."),
    ("?- X = {b,a}.", "X = <a,b>."),
    ("write(hello)", "hello\ntrue."),
    ("member(X, [1,2])", "X = 1."),
])
def test_first_answer(goal, printed):
    done = sebra("-g", goal)
    assert (done.stdout, done.stderr, done.returncode) == (printed + "\n", "", TRUE)


def test_all_answers_end_in_a_full_stop_even_after_a_spare_choice():
    assert sebra("--all", "-g", "X = 1 ; X = 2 ; fail").stdout == "X = 1 ;\nX = 2.\n"


def test_output_stands_between_the_answers():
    done = sebra("--all", "-g", "member(X, [1,2,3]), write(X), X < 3")
    assert (done.stdout, done.returncode) == ("1\nX = 1 ;\n2\nX = 2 ;\n3\nfalse.\n", TRUE)


def test_a_number_of_answers():
    assert sebra("-n", 2, "-g", "between(1, inf, X)").stdout == "X = 1 ;\nX = 2.\n"


@pytest.mark.parametrize("goal", [
    "<<1,1,2|R>> = <<1,X|S>>, X neq 1",
    "un(A, B, <1|C>), 2 nin A",
    "X > Y, Y > 3",
    "X in 1..5, X #\\= 3",
    "{X >= 2*Y, Y >= 1}",
])
def test_an_answer_can_be_pasted_back(goal):
    answers = sebra("--all", "-g", goal).stdout.split(" ;\n")
    for answer in answers:
        assert sebra("-g", answer).returncode == TRUE, answer
        assert sebra("-g", f"{goal}, {answer}").returncode == TRUE, answer


def test_notation(write):
    assert sebra("--notation", "brace", "-g", "X = <1>").stdout == "X = {1}.\n"
    assert sebra(write("a.slog", "?- X = <1>.")).stdout == "X = {1}.\n"
    assert sebra("a.slog", "--notation", "angle").stdout == "X = <1>.\n"


@pytest.mark.parametrize("options", [["--witness"], ["-g", "groundsol"]])
def test_witness(options):
    done = sebra("--json", *options, "-g", "subset(A, <1>), A neq <>, X nin A")
    answer = json_lines(done.stdout)[-1]["answers"][0]
    assert answer["constraints"] == [] and answer["bindings"]["A"] == "<1>"
    assert sebra("-g", f"X = {answer['bindings']['X']}, ground(X), X neq 1").returncode == TRUE


def test_witness_of_a_set_that_a_goal_collects():
    assert sebra("--witness", "-g", "S = {_X : (member(_X, [b,a]))}").stdout == "S = <a,b>.\n"


@pytest.mark.parametrize("queries, status", [
    ("true. true.", TRUE),
    ("true. fail. true.", FALSE),
    ("repeat, fail. true.", UNKNOWN),
    ("repeat, fail. fail.", FALSE),
    ("fail. throw(x). repeat, fail.", ERROR),
    ("f(. true.", ERROR),
    ("fail. halt. throw(x).", 0),
    ("catch(findall(_, halt(7), _), _, true). true.", 7),
])
def test_exit_status(queries, status):
    assert sebra("--timeout", 0.2, stdin=queries).returncode == status


def test_piped_queries_may_span_and_share_lines():
    done = sebra(stdin="\ufeffX =\r\n  1. Y = 2. % one\n\n/* a.\n b. */ Z = '.\\\n'.\nW = 4")
    assert done.stdout == "X = 1.\nY = 2.\nZ = '.'.\nW = 4.\n"


def test_a_piped_query_reads_the_text_that_follows_it():
    assert sebra(stdin="read(X).\nfoo(1).\nY = 2.\n").stdout == "X = foo(1).\nY = 2.\n"


def test_a_piped_error_is_placed_and_the_rest_go_on():
    done = sebra(stdin="true.\n\ntrue. X = f(a b).\nY = 2.\n")
    assert done.stderr.startswith("<stdin>:3:15: error: syntax error")
    assert done.stdout == "true.\ntrue.\nY = 2.\n"


def test_a_piped_query_is_answered_before_the_next_is_sent():
    with subprocess.Popen([SEBRA], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as child:
        assert child.stdin and child.stdout
        for number in range(3):
            child.stdin.write(f"X = {number}.\n")
            child.stdin.flush()
            assert child.stdout.readline() == f"X = {number}.\n"


def test_json():
    done = sebra("--json", "--all", "--timeout", 0.2,
                 stdin="write(a), X in <1,2>, Y neq X. fail. foo. f(. repeat, fail.")
    first, second, third, fourth, fifth = json_lines(done.stdout)
    assert done.stdout.startswith('a\n{"status":"true","answers":[')
    assert first["answers"] == [{"bindings": {"X": "1"}, "constraints": ["Y neq 1"]},
                                {"bindings": {"X": "2"}, "constraints": ["Y neq 2"]}]
    assert (second["status"], second["answers"]) == ("false", [])
    assert third["status"] == "error" and "foo/0" in third["message"]
    assert fourth["status"] == "error" and "syntax" in fourth["message"]
    assert fifth["status"] == "unknown" and "time" in fifth["message"] and fifth["ms"] >= 200


def test_json_keeps_text_as_text():
    done = sebra("--json", "-g", r"""atom_codes(X, [34,92,10,0,1,233,0x1F600]), Y = "\"}" """)
    bindings = json_lines(done.stdout)[0]["answers"][0]["bindings"]
    check = f"atom_codes({bindings['X']}, [34,92,10,0,1,233,0x1F600]), string_length({bindings['Y']}, 2)"
    assert sebra("-g", check).returncode == TRUE


def test_stats():
    done = sebra("--stats", "--json", "-g", "un(A, B, <1,2>)")
    stats = json_lines(done.stdout)[0]["stats"]
    assert stats["rewrites"] > 0 and stats["z3_calls"] == 0
    assert "rewrites" in sebra("--stats", "-g", "true").stderr


def test_trace_shows_calls_and_rules(write):
    done = sebra(write("a.clp", "p(X) :- X in <1,2|_>."), "-g", "trace", "-g", "p(3)", "-g", "notrace",
                 "-g", "p(4)")
    assert "Call: (1) p(3)" in done.stderr and "Exit: (1) p(3)" in done.stderr
    assert "Rule: [" in done.stderr and "p(4)" not in done.stderr


def test_help():
    assert "help(un)" in sebra("-g", "help").stdout
    assert "un(" in sebra("-g", "help(un)").stdout
    assert "append/3" in sebra("-g", "help(lists)").stdout
    assert "did you mean consult/1?" in sebra("-g", "help(consutl)").stdout


def test_time():
    done = sebra("-g", "time(X = 1)")
    assert done.stdout == "X = 1.\n" and "inferences" in done.stderr


@pytest.mark.parametrize("arguments, complaint", [
    (["--frobnicate"], "unknown option --frobnicate"),
    (["-g"], "-g needs a value"),
    (["-n", "0"], "positive integer"),
    (["--timeout", "soon"], "seconds"),
    (["--memory", "12Q"], "size"),
    (["--notation", "round"], "angle or brace"),
    (["--tap"], "is for 'sebra test'"),
    (["test"], "needs a file"),
    (["test", "a", "--shard", "3/2"], "I/N"),
    (["verify", "a", "b"], "one file"),
])
def test_a_wrong_command_line(arguments, complaint):
    done = sebra(*arguments)
    assert (done.returncode, done.stdout) == (ERROR, "") and complaint in done.stderr
