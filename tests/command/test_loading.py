"""Files, directives, scripts, and the messages about them."""
import os

import pytest
from harness import BUILD, ERROR, FALSE, ROOT, TRUE, UNKNOWN, files, run, sebra


def test_queries_in_a_file_are_answered_in_place(write):
    done = sebra(write("a.clp", "p(1).\n?- p(X).\n:- write(then), nl.\n?- p(2).\n"))
    assert (done.stdout, done.returncode) == ("X = 1.\nthen\nfalse.\n", FALSE)


@pytest.mark.parametrize("text, status, message", [
    ("p.\n  :- 1 = 2.\n", FALSE, "a.clp:2:3: warning: directive failed: 1 = 2"),
    (":- lenght([], _).\n", ERROR, "a.clp:1:1: error: unknown procedure lenght/2; did you mean length/2?"),
    ("p(1).\n:- p(1, 2).\n", ERROR, "did you mean p/1?"),
    ("p.\nq :- p, zzz(1).\n:- q.\n", ERROR, "zzz/1, which q/0 calls at a.clp:2"),
    ("p.\nq(a b).\n", ERROR, "a.clp:2:5: error: syntax error"),
    ("p(Lonely).\n", TRUE, "a.clp:1:3: warning:"),
    ("p(X) :-\n  true,\n  X in [1,2].\n", TRUE, "a.clp:3:3: warning: X in [1,2] can never hold"),
    ("atom(_) :- true.\n", ERROR, "a.clp:1:1: error: no permission to modify"),
    ("p.\n3.\n", ERROR, "a.clp:2:1: error: type error"),
    (":- _ is foo + 1.\n", ERROR, "foo/0 is not an arithmetic function"),
    (":- throw(oops).\n", ERROR, "uncaught exception: oops"),
    (":- repeat, fail.\n", UNKNOWN, "time limit exceeded"),
    ("\n:- initialization(fail).\n", FALSE, "a.clp:2:1: warning: directive failed"),
    (":- include(a).\n", ERROR, "it would include itself"),
    (":- consult(absent).\n", ERROR, "file absent does not exist"),
    (":- use_module(library(absent)).\n", ERROR, "library absent does not exist"),
    ("p(_).\n  X = 1 & X neq 2.\n", TRUE, "a.clp:2:3: warning: these goals have no head"),
    ("variables([X]).\np(Y).\n", TRUE, "a.clp:2:3: warning:"),
    (":- print_message(warning, format('~w left', [2])).\n", TRUE, "warning: 2 left"),
    (":- if(true).\n", ERROR, "endif"),
    (":- endif.\n", ERROR, "a.clp:1:1: error: no `:- if(Goal).`"),
])
def test_a_fault_has_a_place_and_a_status(write, text, status, message):
    done = sebra("--timeout", 0.5, write("a.clp", text))
    assert message in done.stderr.splitlines()[0] and (done.stdout, done.returncode) == ("", status)


def test_no_warning_about_a_constraint_that_the_file_goes_on_to_define(write):
    done = sebra(write("a.clp", "p(N) :- size([a], N).\nsize(L, N) :- length(L, N).\n"), "-g", "p(N)")
    assert (done.stdout, done.stderr) == ("N = 1.\n", "")


def test_loading_goes_on_after_a_syntax_error(write):
    done = sebra(write("a.clp", "p(1).\np(2 2).\np(3).\n"), "--all", "-g", "p(X)")
    assert (done.stdout, done.returncode) == ("X = 1 ;\nX = 3.\n", ERROR)
    assert "p(2 2).\n" in done.stderr and "^\n" in done.stderr


@pytest.mark.parametrize("name, message", [("absent.clp", "does not exist"), (".", "directory")])
def test_an_unreadable_file_stops_the_run(write, name, message):
    done = sebra(name, "-g", "true")
    assert message in done.stderr and (done.stdout, done.returncode) == ("", ERROR)


def test_names_are_relative_to_the_including_file(write):
    write("app/main.clp", ":- consult(lib/one), ensure_loaded('lib/one.pl').\np(0).\n:- include(more).\n")
    write("app/lib/one.pl", ":- [two].\n:- write(one), nl.\n")
    write("app/lib/two.slog", ":- ensure_loaded('../main').\ntwo.\n")
    write("app/more.clp", "p(1).\n")
    done = sebra("app/main", "-g", "two, findall(X, p(X), L)")
    assert (done.stdout, done.stderr) == ("one\nL = [0,1].\n", "")


def test_a_file_included_by_two_is_there_once(write):
    write("common.clp", "p(1).")
    done = sebra(write("a.clp", ":- include(common)."), write("b.clp", ":- include(common)."), "--all", "-g", "p(X)")
    assert done.stdout == "X = 1.\n"


def test_clauses_from_standard_input():
    assert sebra(stdin="[user].\np(1).\nend_of_file.\np(X).\n").stdout == "true.\nX = 1.\n"
    assert sebra("-", "-g", "p(X)", stdin="p(2).").stdout == "X = 2.\n"


def reload_with(text, then):
    return f"open('a.clp', write, _S), write(_S, {text!r}), close(_S).\n['a.clp'].\n{then}\n"


def test_a_reload_replaces_the_file(write):
    write("part.clp", "p(0).\n")
    write("a.clp", ":- include(part).\np(1).\ngone.\n")
    queries = "findall(X, p(X), L). current_predicate(gone/0)."
    done = sebra("-i", "a.clp", stdin=reload_with(":- include(part). p(2).", queries))
    assert (done.stdout, done.stderr) == ("true.\ntrue.\nL = [0,2].\nfalse.\n", "")


def test_a_reload_with_a_syntax_error_keeps_what_worked(write):
    write("a.clp", "p(1).\np(2).\nq(<X|R>, X) :- X nin R.\n")
    done = sebra("-i", "a.clp", stdin=reload_with("p(1). p(2 . q(.", "findall(X, p(X), L), q(<a>, Y)."))
    assert done.stdout.endswith("L = [1,2], Y = a.\n") and "earlier definitions stay" in done.stderr


def test_a_second_file_replaces_a_predicate_unless_it_is_multifile(write):
    write("a.clp", ":- multifile m/1.\np(a).\nm(a).\n")
    write("b.clp", "p(b).\nm(b).\np(c).\n")
    done = sebra("a.clp", "b.clp", "-g", "findall(X, (p(X) ; m(X)), L)")
    assert done.stdout == "L = [b,c,a,b].\n"
    assert done.stderr == "b.clp:1:1: warning: p/1 replaces its definition at a.clp:2\n"


def test_expansion_and_conditions(write):
    write("a.clp", """
        :- module(a, [op(700, xfx, likes)]).
        :- use_module([library(clpfd), library(dcg/basics), library(plunit)]).
        term_expansion(both(X), [p(X), (g --> [X])]).
        both(1).
        :- if(fail). p(no). :- if(true). p(no). :- else. p(no). :- endif. not syntax(.
        :- elif(true). p(a likes b).
        :- else. p(no).
        :- endif.
    """)
    done = sebra("a.clp", "-g", "findall(X, p(X), L), phrase(g, G)")
    assert (done.stdout, done.stderr) == ("L = [1,a likes b], G = [1].\n", "")


def test_a_program_cannot_disturb_the_reading_of_the_library(write):
    write("a.clp", ":- op(0, xfx, is), op(0, xfy, ->), set_prolog_flag(double_quotes, atom).\n")
    assert sebra("a.clp", "-g", "dot(<[a,b]>)").returncode == TRUE


@pytest.mark.parametrize("arguments", [["a", "b c"], ["--", "a", "b c"]])
def test_a_script(write, arguments):
    write("tool", "#!/usr/bin/env sebra\n:- initialization(main).\n"
                  "main(Arguments) :- print(Arguments), nl, halt(7).\n")
    os.chmod("tool", 0o755)
    done = run(["./tool", *arguments], env={**os.environ, "PATH": f"{BUILD}:{os.environ['PATH']}"})
    assert (done.stdout, done.returncode) == ("[a,'b c']\n", 7)


def test_the_main_goal_waits_for_every_file(write):
    write("a.clp", ":- initialization(go, main).\n")
    write("b.clp", "go :- current_prolog_flag(argv, A), print(A), nl, fail.\n")
    done = sebra("a.clp", "b.clp", "--", "--all")
    assert (done.stdout, done.returncode) == ("['--all']\n", FALSE)


@pytest.mark.parametrize("text", [":- halt(7).", "?- halt(7).", ":- initialization(halt(7)).",
                                  "term_expansion(_, _) :- halt(7). p.", ":- if(halt(7))."])
def test_halt_from_anywhere(write, text):
    write("inner.clp", text + "\n")
    done = sebra(write("a.clp", ":- catch([inner], _, true).\n:- write(not_reached).\n"), "-g", "true")
    assert (done.stdout, done.returncode) == ("", 7)


@pytest.mark.parametrize("goal, status", [("halt", ERROR), ("halt(0)", 0)])
def test_only_an_explicit_status_hides_a_faulty_load(write, goal, status):
    assert sebra(write("a.clp", "p(a b)."), "-g", goal).returncode == status


SAVED_FORMS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "windows-1252": lambda text: "% caf\xe9 \u20ac\n".encode("cp1252") + text.encode(),
    "no-final-newline": lambda text: text.rstrip().encode(),
    "odd-spaces": lambda text: text.replace("\n    ", "\n\u00a0\t").encode(),
}


def without_times(text):
    return [line.split('"ms"')[0] for line in text.splitlines()]


@pytest.mark.parametrize("form", SAVED_FORMS)
def test_files_as_people_save_them(write, form):
    for source in files("tests/specs/*.*", "examples/tour.clp"):
        mode = ["verify"] if "specs" in source else []
        clean = sebra(*mode, "--json", ROOT / source)
        name = write(os.path.basename(source), SAVED_FORMS[form]((ROOT / source).read_text("utf-8")))
        saved = sebra(*mode, "--json", name, env={**os.environ, "LC_ALL": "C"})
        assert (without_times(saved.stdout), saved.returncode) == (without_times(clean.stdout), clean.returncode)
