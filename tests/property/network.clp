% Networks against plain enumeration, on seeded random ones over five names and three values.

names([a, b, c, d, e]).

random_constraint(Scope - Tuples) :-
    names(Names),
    random_permutation(Names, Shuffled),
    random_member(Scope, [[_], [_, _], [_, _], [_, _], [_, _, _]]),
    append(Scope, _, Shuffled),
    same_length(Scope, Row),
    set_of(Row, (maplist(between(1, 3), Row), random_between(1, 10, N), N =< 6), Tuples).

random_network(Net) :-
    names(Names),
    findall([X] - {[1], [2], [3]}, member(X, Names), Domains),
    findall(C, (between(1, 6, _), random_constraint(C)), Constraints),
    append(Domains, Constraints, Net).

enumerated(Net, Shown, Tuples) :-
    names(Names),
    set_of(Row, ( maplist(assigned, Names, Pairs),
                  forall(member(Scope - Allowed, Net), (values(Pairs, Scope, Vs), Vs in Allowed)),
                  values(Pairs, Shown, Row) ), Tuples).

assigned(X, X - V) :- between(1, 3, V).

values(_, [], []).
values(Pairs, [X|Xs], [V|Vs]) :- memberchk(X - V, Pairs), values(Pairs, Xs, Vs).

supported(Net) :-
    forall(( member(S - Ts, Net), T in Ts, nth1(I, S, X), nth1(I, T, V),
             member(Other - Us, Net), nth1(J, Other, X) ),
           ( U in Us, nth1(J, U, V) )).

tightens(Consistency, Net) :-
    names(Names),
    enumerated(Net, Names, Solutions),
    (   call(Consistency, Net, Tighter)
    ->  supported(Tighter), enumerated(Tighter, Names, Solutions)
    ;   Solutions == {}
    ).

solves(Net) :-
    random_constraint(Shown - _),
    network_solutions(Net, Shown, Tuples),
    enumerated(Net, Shown, Tuples).

counterexamples(Property, Count, Wrong) :-
    set_random(seed(Count)),
    findall(Net, (between(1, Count, _), random_network(Net), \+ call(Property, Net)), Wrong).

test(solutions, true(Wrong == [])) :- counterexamples(solves, 100, Wrong).
test(arc_consistency, true(Wrong == [])) :- counterexamples(tightens(arc_consistent), 50, Wrong).
test(path_consistency, true(Wrong == [])) :- counterexamples(tightens(path_consistent), 40, Wrong).
