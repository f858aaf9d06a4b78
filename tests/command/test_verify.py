"""`sebra verify`: obligations, counterexamples, types and warnings."""
import re
from xml.etree import ElementTree

import pytest
from harness import ERROR, FALSE, ROOT, TRUE, UNKNOWN, json_lines, sebra

COUNTER = """
variables([N]).
invariant(natural). natural(N) :- N >= 0.
initial(zero). zero(N) :- N = 0.
operation(up). up(N, N_) :- N_ is N + 1.
operation(down). down(N, By, N_) :- By > 0 & N_ is N - By.
"""


@pytest.fixture
def verify(write):
    def run(text, *options):
        done = sebra("verify", "--json", *options, write("m.slog", text))
        done.reports = {report["name"]: report for report in json_lines(done.stdout)}
        done.faults = {name: report["status"] for name, report in done.reports.items()
                       if report["status"] != "proved"}
        return done

    return run


def test_obligations_and_their_order(verify):
    done = verify("parameters([Max]). axiom(a). a(Max) :- Max > 0.\n" + COUNTER +
                  "theorem(t). t(Max) :- neg(Max >= 1).")
    assert list(done.reports) == ["axioms_sat", "zero_sat_natural", "zero_implies_natural",
                                  "up_is_sat", "up_pi_natural", "down_is_sat", "down_pi_natural", "t"]
    assert (done.returncode, done.faults) == (FALSE, {"down_pi_natural": "refuted"})


def test_a_counterexample_is_a_real_step(verify):
    values = verify(COUNTER).reports["down_pi_natural"]["counterexample"]
    before, by, after = (int(values[name]) for name in ("N", "By", "N_"))
    assert before >= 0 and by > 0 and after == before - by < 0


def test_the_plain_report_shows_the_step(write):
    done = sebra("verify", write("m.slog", COUNTER))
    titles = [line[4:18].strip() for line in done.stdout.splitlines() if line.startswith("    ")]
    assert titles == ["state before", "inputs", "state after"]
    assert done.stdout.splitlines()[-1] == "5 proved, 1 refuted"
    assert done.stderr == ""


def test_selecting_and_sharing_out(verify):
    everything = set(verify(COUNTER, "--jobs", "2").reports)
    shards = [set(verify(COUNTER, "--shard", f"{i}/2").reports) for i in (1, 2)]
    assert shards[0] | shards[1] == everything and not shards[0] & shards[1]
    only = verify(COUNTER, "--only", "up_pi_natural")
    assert (only.returncode, list(only.reports)) == (TRUE, ["up_pi_natural"])


def test_junit(verify):
    verify(COUNTER, "--junit", "out.xml")
    cases = list(ElementTree.parse("out.xml").iter("testcase"))
    assert [case.get("name") for case in cases if case.find("failure") is not None] == [
        "down_pi_natural"]


SETS = """
variables([A, B]).
invariant(apart). apart(A, B) :- disj(A, B).
"""


@pytest.mark.parametrize("text, faults", [
    # Arguments go by name, in any order, and what has no primed name stays.
    (SETS + "operation(o). o(A_, X, B, A) :- X nin B & A_ = {X/A}.", []),
    (SETS + "operation(o). o(A, X, A_) :- A_ = {X/A}.", ["o_pi_apart"]),
    (SETS + "operation(o). o(A, B, N, A, B) :- size(A, N).", []),
    (SETS + "operation(o). o([A, B], [A_, B_]) :- A_ = B & B_ = A.", []),
    (SETS + "operation(o). o(A, B, X, A) :- X in B.  o(A, B, X, A_) :- X nin B & A_ = {X/A}.", []),
    (SETS + "operation(o). o(_A, B, B).  o(A, _B, A_) :- A_ = A.", ["o_pi_apart"]),
    (SETS + "operation(o). o(A, A_) :- A_ = A.", ["o_is_sat"]),
    (SETS + "operation(o). o(A) :- x in A & A = {}.", ["o_is_sat"]),
    (SETS + "operation(o). o(A_) :- A_ = [].", ["o_pi_apart"]),
    (SETS + "operation(o). o(A, A_) :- size(A, A_).", ["o_pi_apart"]),
    (SETS + "initial(i). i(A_, B_) :- A_ = {} & B_ = {x}.", []),
    (SETS + "initial(i). i(A) :- A = {x}.", ["i_implies_apart"]),
    (SETS + "initial(i). i(A, B) :- A = {x} & B = A.", ["i_sat_apart", "i_implies_apart"]),
    ("variables([X]). invariant(i). i(X) :- X neq 0. operation(o). o(X, X_) :- X = none & X_ = 0.\n"
     "operation(p). p(X, X_) :- ninteger(X) & X_ = 0.", ["o_pi_i", "p_pi_i"]),
    # A hand-written negation is not trusted.
    (SETS + "n_apart(_, _) :- false. operation(o). o(B, A_) :- A_ = B.", ["o_pi_apart"]),
    ("parameters([P]). axiom(a). a(P) :- P > 0. axiom(b). b(P) :- P < 0.", ["axioms_sat"]),
    ("theorem(t). t :- neg(un(A, B, C) implies inters(A, B, C)).", ["t"]),
    # Output, and a restriction to the first solution, do not affect a proof.
    (SETS + "operation(o). o(A, A_) :- (X in A)! & prolog_call(write(X)) & nl & less(A, X, A_).", []),
    # Tests and comprehensions are read as formulas.
    (SETS + "operation(o). o(A, B, X, A_) :- \\+ X in B, A_ = {X/A}.", []),
    (SETS + "operation(o). o(A, B, X, A_) :- ( X in B -> A_ = A ; A_ = {X/A} ).", []),
    (SETS + "operation(o). o(B, A_) :- ( X in B -> A_ = {X} ; A_ = {} ).", ["o_pi_apart"]),
    (SETS + "operation(o). o(B, A_) :- naf(_ in B) & A_ = {a}.", []),
    (SETS + "operation(o). o(A, A_) :- A_ = {X : (X in A & X = [K, _] & K neq a)}.", []),
    (SETS + "operation(o). o(A, A_) :- A_ = {X : ([X, _] in A)}.", ["o_pi_apart"]),
    ("theorem(t). t(A, R) :- covers(R, A) & dom(R, D) & nsubset(A, D).\n"
     "covers(R, A) :- \\+ (X in A, \\+ [X, _] in R).", []),
    # Untyped collections are sets, unless they are used as bags.
    ("theorem(t). t(S) :- foreach(X in S, X = a) & size(S, 2).", []),
    ("theorem(t). t(S, M) :- foreach(X in S, X = a) & size(S, 2) & bag(M).", []),
    ("theorem(t). t(M) :- foreach(X in M, X = a) & size(M, 2) & subbag(M, _).", ["t"]),
    # Finite types are finite, wherever they lie.
    ("dec_p_type(t(enum([a,b]))). theorem(t). t(X) :- X neq a & X neq b.", []),
    ("theorem(t). t(X) :- X neq a & X neq b.", ["t"]),
    ("theorem(t). t :- dec(S, set(enum([a,b]))) & size(S, 3).", []),
    ("dec_p_type(t(rel(k, set(enum([a,b]))))). theorem(t). t(R) :- [_, S] in R & size(S, 3).", []),
    ("dec_p_type(t([int, enum([a])])). theorem(t). t([_, X]) :- X neq a.", []),
    ("dec_p_type(t(sum([nil, some(enum([a]))]))). theorem(t). t(X) :- X nin {nil, some(a)}.", []),
    ("dec_p_type(t(sum([nil, some(int)]))). theorem(t). t(X) :- X nin {nil, some(0)}.", ["t"]),
    ("dec_p_type(t(set(int))). theorem(t). t(S) :- neg(exists(N, sum(S, N))).", []),
    # The older spellings.
    (":- dec_type(c, etype([a])). :- dec_p_type(t(stype(c), k)). theorem(t).\n"
     "t(S, K) :- K = k?x & size(S, 2).", []),
    # A state that is one set of fields.
    ("""variables([S]).
        invariant(i). i(S) :- S = {[keys, K], [map, M]} & dom(M, K).
        operation(good). good(S, X, S_) :-
            S = {[keys, K], [map, M]} & S_ = {[keys, {X/K}], [map, {[X, 0]/M}]}.
        operation(bad). bad(S, X, S_) :-
            S = {[keys, K]/Rest} & [keys, K] nin Rest & S_ = {[keys, {X/K}]/Rest}.""", ["bad_pi_i"]),
    ("""variables([Q]). invariant(i). i(Q) :- seq(Q).
        operation(push). push(Q, X, Q_) :- seq_add(Q, X, Q_).
        operation(drop). drop(Q, Q_) :- dares({1}, Q, Q_).""", ["drop_pi_i"]),
    # A recursive predicate is run, to confirm a solution.
    (COUNTER.replace("By > 0", "even(By)") + "even(0). even(N) :- N > 1, M is N - 2, even(M).",
     ["down_pi_natural"]),
])
def test_verdicts(verify, text, faults):
    done = verify(text)
    assert done.reports and done.faults == dict.fromkeys(faults, "refuted"), done.stderr
    assert done.returncode == (FALSE if faults else TRUE)


def test_counterexamples_are_well_typed(verify):
    done = verify("""dec_p_type(t(set(book), book, str, sum([some(int)]), set([int, int]))).
                     theorem(t). t(Books, B, _Title, _Copies, Pairs) :-
                         B in Books & B neq book:n1 & size(Books, 1) & size(Pairs, 1).""")
    values = done.reports["t"]["counterexample"]
    assert (values["Books"], values["B"], values["_Title"]) == ("{book:n2}", "book:n2", '"n1"')
    assert re.fullmatch(r"some\(-?\d+\) {\[-?\d+,-?\d+\]}", f"{values['_Copies']} {values['Pairs']}")


def test_a_variable_that_plays_no_part_is_shown_with_its_usual_sort(verify):
    done = verify(COUNTER.replace("[N]", "[N, Log]") + "operation(o). o(Log, Log_) :- Log_ = {a/Log}.")
    assert done.reports["down_pi_natural"]["counterexample"]["Log"] == "{}"


def test_every_type_error_is_reported_in_place_and_nothing_is_proved(verify):
    done = verify(COUNTER + """def_type(colour, enum([red, green])).
dec_p_type(p(set(int), colour)).
p(S, C) :-
    C in S &
    C = blue.
dec_pp_type(q(set(T), T)).
q(S, X) :- X in S & X = 1.
""")
    assert (done.returncode, done.reports) == (ERROR, {})
    assert [line for line in done.stderr.splitlines() if line.startswith("m.slog")] == [
        "m.slog:10:5: error: type error in p/2, at C in S: S has type set(int), "
        "but set(enum([green,red])) is expected",
        "m.slog:11:5: error: type error in p/2, at C = blue: blue is not a value of type "
        "enum([green,red])",
        "m.slog:13:21: error: type error in q/2, at X = 1: 1 has type int, but T is expected"]


@pytest.mark.parametrize("text, message", [
    ("dec_p_type(p(name)). p(X) :- X = ann.", "constants are written like name:ann"),
    ("dec_p_type(p(name)). p(X) :- X = date:d.", "has type date, but name is expected"),
    ("dec_p_type(p(bag(int))). p(M) :- subset(M, M).", "has type bag(int)"),
    ("dec_p_type(p(sum([some(int)]))). p(some(\"a\")).", "has type str, but int is expected"),
    ("dec_p_type(p(rel(a, b))). p(R) :- foreach([X, Y] in R, X = Y).", "has type b, but a"),
    ("dec_p_type(p(set(a))). p(S) :- S = ris(X in S, true, [X, X]).", "has type rel(a,a)"),
    ("p(X) :- dec(X, set(int)) & X > 0.", "has type set(int), but int is expected"),
    ("p(X) :- dec(X, list(int)) & X = [].", "list(int) is not a type"),
    ("def_type(t, set(t)).", "defined in terms of itself"),
    ("def_type(t, int). def_type(t, str).", "t has two definitions"),
    (COUNTER + "dec_p_type(zero(int)). dec_p_type(o(str)). operation(o). o(N) :- N = N.",
     "N is declared str here, but has type int"),
    ("operation(missing).", "names no predicate"),
    ("variables([a]).", "needs a list of named variables"),
    (SETS + "operation(o). o(A) :- A = {}. o(B) :- B = {}.", "another of the machine's variables"),
    (COUNTER + "up(N, N_) :- N_ is N - .", "syntax error"),
    ("p.", "nothing to verify"),
])
def test_faults_that_stop_all_proofs(verify, text, message):
    done = verify(text)
    assert (done.returncode, done.reports) == (ERROR, {})
    assert message in done.stderr


def test_polymorphism_and_the_scope_of_bound_names(verify):
    done = verify("""dec_pp_type(has(set(T), T)). has(S, X) :- X in S.
                     dec_p_type(p(set(int), set(name))).
                     p(A, B) :- has(A, 1) & has(B, name:a) &
                         foreach(X in A, X > 0) & foreach(X in B, X neq name:b).""")
    assert (done.returncode, done.stderr) == (TRUE, "")


@pytest.mark.parametrize("text, name, message", [
    (COUNTER.replace("N >= 0", "N >= Limit & Limit > -9"), "up_pi_natural", "local variable Limit"),
    (COUNTER.replace("By > 0", "postive(By)"), "down_pi_natural", "postive/1"),
])
def test_an_error_in_one_obligation(verify, text, name, message):
    done = verify(text)
    assert done.returncode == ERROR and message in done.reports[name]["message"]
    assert done.reports["up_is_sat"]["status"] == "proved"


def test_fractions_are_not_taken_for_integers(verify):
    done = verify(COUNTER.replace("By > 0", "By in {0.5}"))
    assert (done.returncode, done.faults["down_pi_natural"]) == (UNKNOWN, "unknown")


def test_a_run_on_unknown_values_is_no_counterexample(verify):
    done = verify(SETS + "operation(o). o(A, B, A_) :- ( var(A) -> A_ = B ; A_ = {} ).")
    assert done.faults["o_pi_apart"] == "unknown"


def test_what_a_run_cannot_confirm_is_unknown(verify):
    done = verify(COUNTER.replace("By > 0", "never(By)") + "never(_) :- !, fail.")
    assert (done.returncode, set(done.faults.values())) == (UNKNOWN, {"unknown"})


@pytest.mark.parametrize("text, warning", [
    (SETS + "operation(o).\no(A, A_).", "m.slog:5:1: warning: o/2 is a bare fact"),
    (SETS + "operation(o). o(A, A_) :- c(A, A_).\nc(A, A_).\n A_ = A & set(A).", "c/2 is a bare fact"),
    (SETS + "operation(o). o(A, A_) :- A = {} or A_ = {}.", "a branch of o/2 leaves A_ unconstrained"),
    (SETS + "invariant(i). i(A, B) :- x in A & x in B.", "together have no solution"),
    (COUNTER.replace("N_ is N + 1", "N_ = N + 1"), "up/2 has arithmetic beside ="),
    (SETS + "invariant(i). i(A, Max) :- size(A, Max).", "Max is neither a state variable"),
    (SETS + "dec_p_type(apart(set(int))).", "apart/1, which is not defined"),
    (SETS + "p(A, F) :- dec(V, int) & foreach(K in A, applyTo(F, K, V)).", "variable V occurs only"),
    (SETS + "p(X) :- X in [1, 2].", "[1,2] is a list"),
])
def test_warnings(verify, text, warning):
    done = verify(text + " theorem(t). t :- false.")
    assert warning in done.stderr and done.returncode != ERROR


def test_the_tutorial(write):
    """Each run in the tutorial prints what the page shows, times and values aside."""
    def outline(text):
        return re.sub(r"[\d.]+ ms| = .*", "", text)

    page = (ROOT / "docs/verify.md").read_text(encoding="utf-8")
    program, runs = "", 0
    for kind, block in re.findall(r"^```(prolog|diff|console)\n(.*?)^```$", page, re.M | re.S):
        if kind == "prolog":
            program += block
        elif kind == "diff":
            program = program.replace(*(line[1:] for line in block.splitlines()))
        else:
            command, _, shown = block.partition("\n")
            write("hotel.slog", program)
            assert outline(sebra(*command.split()[2:]).stdout) == outline(shown)
            runs += 1
    assert runs == 3
