"""Seeded random machines over finite types, verified and then checked state by state."""
import itertools
import random
import re

import pytest
from harness import json_lines, sebra

KEYS, VALUES = ("a", "b", "c"), ("on", "off")
HEADER = """
variables([S, F, K]).
def_type(key, enum([a, b, c])).
def_type(map, rel(key, enum([on, off]))).
"""


def subsets(items):
    items = list(items)
    return [frozenset(chosen) for size in range(len(items) + 1)
            for chosen in itertools.combinations(items, size)]


def dom(relation):
    return frozenset(key for key, _ in relation)


def image(relation, key):
    return {value for other, value in relation if other == key}


# Each is a formula, and its meaning on the set S, the relation F and the keys K and X.
CONDITIONS = [
    ("K in S", lambda s, f, k, x: k in s),
    ("X neq a", lambda s, f, k, x: x != "a"),
    ("X neq K", lambda s, f, k, x: x != k),
    ("pfun(F)", lambda s, f, k, x: len(dom(f)) == len(f)),
    ("applyTo(F, X, on)", lambda s, f, k, x: image(f, x) == {"on"}),
    ("let([V], applyTo(F, K, V), V neq off)", lambda s, f, k, x: image(f, k) == {"on"}),
    ("let([D], dom(F, D), subset(D, S))", lambda s, f, k, x: dom(f) <= s),
    ("let([N], size(S, N), N < 3)", lambda s, f, k, x: len(s) < 3),
    ("foreach(Y in S, [Y, off] nin F)", lambda s, f, k, x: all((y, "off") not in f for y in s)),
    ("exists([Y, _] in F, Y neq X)", lambda s, f, k, x: bool(dom(f) - {x})),
    ("S = ris(Y in {a, b, c}, [Y, on] in F)", lambda s, f, k, x: s == {y for y, v in f if v == "on"}),
]
EFFECTS = [
    [("S_ = S", lambda s, f, k, x: s), ("S_ = {X/S}", lambda s, f, k, x: s | {x}),
     ("diff(S, {X}, S_)", lambda s, f, k, x: s - {x}), ("dom(F, S_)", lambda s, f, k, x: dom(f))],
    [("F_ = F", lambda s, f, k, x: f), ("F_ = {[X, off]/F}", lambda s, f, k, x: f | {(x, "off")}),
     ("oplus(F, {[X, on]}, F_)", lambda s, f, k, x: {p for p in f if p[0] != x} | {(x, "on")}),
     ("dres(S, F, F_)", lambda s, f, k, x: {p for p in f if p[0] in s})],
    [("K_ = K", lambda s, f, k, x: k), ("K_ = X", lambda s, f, k, x: x)],
]
STATES = list(itertools.product(subsets(KEYS), subsets(itertools.product(KEYS, VALUES)), KEYS))


def condition(rng, depth):
    if depth == 0:
        return rng.choice(CONDITIONS)
    (left, p), (right, q) = condition(rng, depth - 1), condition(rng, rng.randrange(depth))
    return rng.choice([(f"({left} & {right})", lambda *v: p(*v) and q(*v)),
                       (f"({left} or {right})", lambda *v: p(*v) or q(*v)),
                       (f"({left} implies {right})", lambda *v: not p(*v) or q(*v)),
                       (f"neg({left})", lambda *v: not p(*v))])


def branch(rng):
    guard, effects = condition(rng, 1), [rng.choice(choices) for choices in EFFECTS]
    text = " & ".join([guard[0]] + [effect[0] for effect in effects])
    return text, lambda *v: [tuple(effect[1](*v) for effect in effects)] if guard[1](*v) else []


def parse(text):
    if not text.startswith("{"):
        return text
    return frozenset(re.findall(r"\[(\w+),(\w+)\]", text) or re.findall(r"\w+", text))


@pytest.mark.parametrize("seed", range(25))
def test_random_machine(seed, write):
    rng = random.Random(seed)
    invariants = [condition(rng, rng.randrange(3)) for _ in range(2)]
    operations = [[branch(rng) for _ in range(rng.randint(1, 2))] for _ in range(4)]
    text = HEADER
    for i, (formula, _) in enumerate(invariants):
        text += (f"invariant(i{i}). dec_p_type(i{i}(set(key), map, key)).\n"
                 f"i{i}(S, F, K) :- X = b & {formula}.\n")
    for o, branches in enumerate(operations):
        text += (f"operation(o{o}). dec_p_type(o{o}(set(key), map, key, key, set(key), map, key)).\n"
                 f"o{o}(S, F, K, X, S_, F_, K_) :- {' or '.join(b[0] for b in branches)}.\n")
    done = sebra("verify", "--json", write("m.slog", text))
    reports = {report["name"]: report for report in json_lines(done.stdout)}

    legal = [state for state in STATES if all(holds(*state, "b") for _, holds in invariants)]
    for o, branches in enumerate(operations):
        def steps(states, branches=branches):
            return ((state, x, after) for state in states for x in KEYS
                    for _, step in branches for after in step(*state, x))

        can_change = any(state != after for state, _, after in steps(STATES))
        assert reports[f"o{o}_is_sat"]["status"] == ("proved" if can_change else "refuted"), text
        for i, (_, holds) in enumerate(invariants):
            faults = [step for step in steps(legal) if not holds(*step[2], "b")]
            report = reports[f"o{o}_pi_i{i}"]
            assert report["status"] == ("refuted" if faults else "proved"), text
            if faults:
                s, f, k, x, *after = map(parse, report["counterexample"].values())
                assert ((s, f, k), x, tuple(after)) in faults, text
