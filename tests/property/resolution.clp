% Resolution against truth tables and Kripke models, on seeded random formulas.

random_formula(Depth, Letters, Connectives, F) :-
    (   ( Depth =:= 0 ; random_between(1, 8, 1) )
    ->  random_member(F, Letters)
    ;   random_member(Name/Arity, Connectives),
        length(Parts, Arity),
        Lower is Depth - 1,
        maplist(random_formula(Lower, Letters, Connectives), Parts),
        F =.. [Name|Parts]
    ).

boolean([(not)/1, and/2, (or)/2, (implies)/2, iff/2]).

% true_in(World, F): a world is w(the letters true in it, the list of the worlds it sees).
true_in(_, W, F) :- atom(F), W = w(True, _), F in True.
true_in(L, W, not(F)) :- \+ true_in(L, W, F).
true_in(L, W, and(F, G)) :- true_in(L, W, F), true_in(L, W, G).
true_in(L, W, or(F, G)) :- ( true_in(L, W, F) -> true ; true_in(L, W, G) ).
true_in(L, W, implies(F, G)) :- true_in(L, W, or(not(F), G)).
true_in(L, W, iff(F, G)) :- ( true_in(L, W, F) -> true_in(L, W, G) ; \+ true_in(L, W, G) ).
true_in(L, W, box(F)) :- forall(sees(L, W, V), true_in(L, V, F)).
true_in(L, W, dia(F)) :- true_in(L, W, not(box(not(F)))).

sees(t, W, W).
sees(_, w(_, Seen), V) :- member(V, Seen).

some_of([], []).
some_of([X|Xs], Some) :- some_of(Xs, Rest), ( Some = Rest ; Some = [X|Rest] ).

% Up to bisimulation these are all the trees of this depth, so they decide formulas of that depth.
worlds(Letters, Depth, Worlds) :-
    ( Depth =:= 0 -> Below = [] ; Lower is Depth - 1, worlds(Letters, Lower, Below) ),
    findall(w(True, Seen), (some_of(Letters, Some), set_list(True, Some), some_of(Below, Seen)), Worlds).

modal_depth(F, Depth) :-
    F =.. [Name|Parts],
    maplist(modal_depth, Parts, Depths),
    max_list([0|Depths], Below),
    ( Name in {box, dia} -> Depth is Below + 1 ; Depth = Below ).

same_truth(A, B) :- ( call(A) -> call(B) ; \+ call(B) ).

clauses_true_in(W, Clauses) :- forall(C in Clauses, (L in C, true_in(k, W, L))).

derivation([], Known) :- {} in Known.
derivation([step(A, B, P, C)|Steps], Known) :-
    subset({A, B}, Known), less(A, P, RestOfA), less(B, not(P), RestOfB), un(RestOfA, RestOfB, C),
    derivation(Steps, {C|Known}).

propositional_agrees(Worlds, F) :-
    cnf(F, Clauses),
    forall(member(W, Worlds), same_truth(true_in(k, W, F), clauses_true_in(W, Clauses))),
    same_truth(tautology(F), forall(member(W, Worlds), true_in(k, W, F))),
    same_truth(consistent(F), (member(V, Worlds), true_in(k, V, F))).

refutation_agrees(Worlds, Clauses) :-
    (   refutation(Clauses, Steps)
    ->  derivation(Steps, Clauses)
    ;   member(W, Worlds), clauses_true_in(W, Clauses)
    ).

random_clause(Letters, Clause) :-
    set_of(L, (between(1, 3, _), random_member(P, Letters), random_member(L, [P, not(P)])), Clause).

modal_disagreements(Letters, Depth, Count, Wrong) :-
    set_random(seed(Depth)),
    boolean(Connectives),
    worlds(Letters, Depth, Worlds),
    findall(Logic-F,
            ( between(1, Count, _),
              random_formula(4, Letters, [box/1, box/1, dia/1, (implies)/2|Connectives], F),
              modal_depth(F, D), D =< Depth,
              Logic in {k, t},
              \+ same_truth(modal_valid(Logic, F), forall(member(W, Worlds), true_in(Logic, W, F)))
            ),
            Wrong).

test(truth_tables, true(Wrong == [])) :-
    set_random(seed(1)),
    boolean(Connectives),
    worlds([p, q, r], 0, Worlds),
    findall(F, ( between(1, 200, _), random_formula(4, [p, q, r], Connectives, F),
                 \+ propositional_agrees(Worlds, F) ), Wrong).

test(proofs_check, true(Wrong == [])) :-
    set_random(seed(2)),
    Letters = [a, b, c, d, e, f],
    worlds(Letters, 0, Worlds),
    findall(Clauses, ( between(1, 100, _),
                       set_of(C, (between(1, 26, _), random_clause(Letters, C)), Clauses),
                       \+ refutation_agrees(Worlds, Clauses) ), Wrong).

test(kripke_models_of_depth_one, true(Wrong == [])) :- modal_disagreements([p, q], 1, 400, Wrong).
test(kripke_models_of_depth_two, true(Wrong == [])) :- modal_disagreements([p], 2, 300, Wrong).
