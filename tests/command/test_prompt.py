"""The prompt, through a pseudo-terminal."""
import os

import pexpect
import pytest
from harness import SEBRA


class Terminal:
    def __init__(self, *arguments, **environment):
        settings = {**os.environ, "HOME": os.getcwd(), "TERM": "xterm", "NO_COLOR": "1",
                    "INPUTRC": "/dev/null", "LC_ALL": "C.UTF-8", **environment}
        settings.pop("SEBRA_HISTORY", None)
        self.child = pexpect.spawn(SEBRA, list(arguments), env=settings, encoding="utf-8", timeout=60)
        self.child.delaybeforesend = None

    def press(self, keys, *awaited):
        """Types, and waits for each text in turn. Returns all that appeared."""
        self.child.send(keys)
        seen = ""
        for text in awaited:
            self.child.expect_exact(text)
            seen += self.child.before + text
        return seen

    def ask(self, query):
        return self.press(query + "\r", "\n", "?- ")

    def leave(self, keys="\x04"):
        self.child.send(keys)
        self.child.expect(pexpect.EOF)
        return self.child.wait()


@pytest.fixture
def start(write):
    terminals = []

    def start_terminal(*arguments, **environment):
        terminals.append(Terminal(*arguments, **environment))
        terminals[-1].press("", "?- ")
        return terminals[-1]

    yield start_terminal
    for terminal in terminals:
        terminal.child.close(force=True)


def test_single_keys_step_through_answers(start):
    terminal = start()
    terminal.press("between(1, 9, X).\r", "X = 1 ")
    terminal.press(";", ";\r\nX = 2 ")
    terminal.press("?", "next answer", "X = 2 ")
    terminal.press(".", ".\r\n", "?- ")
    terminal.press("between(1, 3, X).\r", "X = 1 ")
    terminal.press("a", "X = 2 ;\r\nX = 3.\r\n", "?- ")
    terminal.press("X = 1 ; fail.\r", "X = 1 ; fail.", "X = 1 ")
    terminal.press(";", "false.", "?- ")
    assert terminal.leave() == 0


def test_a_query_may_take_several_lines(start):
    terminal = start()
    terminal.press("un(<1>,\r", "|  ")
    assert "X = <1,2>." in terminal.ask("<2>, X).")
    assert terminal.leave("halt(5).\r") == 5


def test_ctrl_c_any_number_of_times(start):
    terminal = start()
    terminal.ask("assertz(p(1)).")
    for _ in range(3):
        terminal.press("X neq 1, format('~a~a~n', [run, ning]), repeat, catch(fail, _, true).\r", "running")
        terminal.press("\x03", "Interrupted", "?- ")
        terminal.press("half a line", "half a line")
        terminal.press("\x03", "\n", "?- ")
        terminal.press("first(line,\r", "|  ")
        terminal.press("\x03", "\n", "?- ")
        terminal.press("between(1, 9, X).\r", "X = 1 ")
        terminal.press("\x03", "?- ")
        assert "X = 1." in terminal.ask("p(X).")
    assert terminal.leave() == 0


def test_the_prompt_outlives_errors(start, write):
    terminal = start("--memory", "16M", "--timeout", "1", "-i", write("a.clp", "grow(L) :- grow([L|L]).\n"))
    assert "out of memory" in terminal.ask("grow([]).")
    assert "unknown: time limit" in terminal.ask("repeat, fail.")
    assert "syntax error" in terminal.ask("f(a b).")
    assert "did you mean grow/1?" in terminal.ask("gorw(1).")
    assert "grow([" in terminal.ask("listing.")
    assert terminal.leave() == 0


def test_history_is_kept_between_runs(start):
    first = start()
    first.press("X is 6 *\r", "|  ")
    first.ask("7.")
    first.leave()
    assert "X = 42." in start().ask("\x1b[A")


def test_completion(start, write):
    write("graphs.clp", "reachable_from(a).\n")
    terminal = start()
    assert "true." in terminal.ask("[gra\t].")
    assert "true." in terminal.ask("consult('gra\t).")
    assert "X = a." in terminal.ask("reachable_f\t(X).")
    assert "X = 3." in terminal.ask("sum_lis\t([1,2], X).")


def test_a_huge_answer_is_abbreviated_until_asked_for(start):
    terminal = start()
    shown = terminal.ask("numlist(1, 999, L).")
    assert "..." in shown and ",998," not in shown and "whole." in shown
    assert ",998,999]." in terminal.ask("whole.")
    terminal.press("numlist(1, 999, L) ; true.\r", "...] ")
    terminal.press("w", ",998,999] ")


def test_a_program_reads_from_the_terminal(start):
    terminal = start()
    terminal.press("read(X).\r", "|: ")
    assert "X = café." in terminal.ask("café.")


def test_colour_unless_it_is_refused(start):
    assert "\x1b[1;31mfalse" in start(NO_COLOR="").ask("fail.")
    assert "\x1b[1;31m" not in start().ask("fail.")


def test_a_progress_line_on_a_terminal(write):
    terminal = Terminal("test", write("a.clp", "test(first). test(second)."))
    terminal.press("", "[1/2] first", "[2/2] second", "2 passed")
    assert terminal.leave("") == 0
