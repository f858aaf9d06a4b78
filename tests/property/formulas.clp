% Seeded random formulas against an interpreter that negates by failure, which is right on ground
% arguments.

% A scope lists the variables of each sort: scope(Integers, Sets, Relations).
formula(0, Scope, F) :- !, random_between(1, 8, N), literal(N, Scope, F).
formula(Depth, Scope, F) :-
    Less is Depth - 1,
    random_between(1, 12, N),
    compound_formula(N, Less, Scope, F).

element(scope(Xs, _, _), X) :- random_member(X, [1, 2|Xs]).
a_set(scope(_, Ss, _), S) :- random_member(S, Ss).
relation(scope(_, _, Rs), R) :- random_member(R, Rs).

literal(1, C, X = Y) :- element(C, X), element(C, Y).
literal(2, C, X < Y) :- element(C, X), element(C, Y).
literal(3, C, X in S) :- element(C, X), a_set(C, S).
literal(4, C, [X, Y] nin R) :- element(C, X), element(C, Y), relation(C, R).
literal(5, C, subset(S, T)) :- a_set(C, S), a_set(C, T).
literal(6, C, applyTo(R, X, Y)) :- element(C, X), element(C, Y), relation(C, R).
literal(7, C, smax(S, X)) :- element(C, X), a_set(C, S).
literal(8, C, pfun(R)) :- relation(C, R).

compound_formula(1, D, C, F & G) :- formula(D, C, F), formula(D, C, G).
compound_formula(2, D, C, F or G) :- formula(D, C, F), formula(D, C, G).
compound_formula(3, D, C, neg(F)) :- formula(D, C, F).
compound_formula(4, D, C, F implies G) :- formula(D, C, F), formula(D, C, G).
compound_formula(5, D, C, foreach(X in S, F)) :- a_set(C, S), with([X], [], D, C, F).
compound_formula(6, D, C, exists(X in S, F)) :- a_set(C, S), with([X], [], D, C, F).
compound_formula(7, D, C, foreach([X, Y] in R, F)) :- relation(C, R), with([X, Y], [], D, C, F).
compound_formula(8, D, C, exists([X, Y] in R, F)) :- relation(C, R), with([X, Y], [], D, C, F).
compound_formula(9, D, C, let([X], Definition, F)) :-
    a_set(C, S), relation(C, R), element(C, Y),
    random_member(Definition, [size(S, X), smin(S, X), applyTo(R, Y, X), apply(R, X, Y), X is Y + 1]),
    with([X], [], D, C, F).
compound_formula(10, D, C, let([T], Definition, F)) :-
    a_set(C, S), relation(C, R), element(C, X),
    random_member(Definition, [dom(R, T), less(S, X, T), S = <X|T>, rimg(R, S, T)]),
    with([], [T], D, C, F).
compound_formula(11, D, C, let([X, T], S = <X|T>, F)) :- a_set(C, S), with([X], [T], D, C, F).
compound_formula(12, D, C, filtered(X, S, F, Set, Literal)) :-
    a_set(C, S), a_set(C, T), element(C, Y), with([X], [], D, C, F),
    random_member(Literal, [subset(T, Set), subset(Set, T), Set = T, Y in Set, size(Set, Y), disj(Set, T)]).

with(NewXs, NewSs, Depth, scope(Xs0, Ss0, Rs), F) :-
    append([NewXs, NewXs, Xs0], Xs),
    append([NewSs, NewSs, Ss0], Ss),
    formula(Depth, scope(Xs, Ss, Rs), F).

% filtered(X, S, F, Set, Literal): Literal holds of the Set of the elements X of S that meet F.
as_goal(F, F) :- var(F), !.
as_goal(filtered(X, S, F, Set, Literal), Goal) :-
    !, as_goal(F, G), Literal =.. [Name|Arguments],
    maplist(replaced(Set, ris(X in S, G)), Arguments, Replaced), Goal =.. [Name|Replaced].
as_goal(F, G) :-
    compound(F), F =.. [Name|Parts], memberchk(Name, [&, or, neg, implies, foreach, exists, let]), !,
    maplist(as_goal, Parts, Goals), G =.. [Name|Goals].
as_goal(F, F).

replaced(Old, New, Term, Result) :- ( Term == Old -> Result = New ; Result = Term ).

holds(F & G) :- !, holds(F), holds(G).
holds(F or G) :- !, (holds(F) -> true ; holds(G)).
holds(neg(F)) :- !, \+ holds(F).
holds(F implies G) :- !, (holds(F) -> holds(G) ; true).
holds(foreach(Range, F)) :- !, forall(Range, holds(F)).
holds(exists(Range, F)) :- !, \+ \+ (Range, holds(F)).
holds(let(_, Definition, F)) :- !, \+ \+ (Definition, holds(F)).
holds(filtered(X, S, F, Set, Literal)) :- !, \+ \+ (set_of(X, (X in S, holds(F)), Set), Literal).
holds(Literal) :- call(Literal).

some_of(Values, Set) :- set_of(X, (member(X, Values), random_between(0, 1, 1)), Set).

values([X, S, T, R]) :-
    random_between(1, 3, X), some_of([1, 2, 3], S), some_of([1, 2, 3], T),
    some_of([[1, 1], [1, 2], [2, 3], [3, 1]], R).

verdict(Goal, Verdict) :- ( \+ Goal -> Verdict = false ; Verdict = true ).

% Goal is a random formula on Vars, or its negation, and Oracle is the same for holds/1.
sample(Seed, Depth, Vars, Goal, Oracle) :-
    set_random(seed(Seed)),
    Vars = [X, S, T, R],
    formula(Depth, scope([X], [S, T], [R]), F),
    as_goal(F, Positive),
    ( Seed mod 2 =:= 0 -> Goal = Positive, Oracle = F ; Goal = neg(Positive), Oracle = neg(F) ).

small([X, S, T, R]) :-
    X in <1, 2, 3>, subset(S, <1, 2>), subset(T, <2, 3>), subset(R, <[1, 1], [1, 2], [2, 3]>).

small_values([X, S, T, R]) :-
    powerset(<1, 2>, Ss), powerset(<2, 3>, Ts), powerset(<[1, 1], [1, 2], [2, 3]>, Rs),
    X in <1, 2, 3>, S in Ss, T in Ts, R in Rs.

test(values_bound_first, forall(between(1, 2000, Seed))) :-
    sample(Seed, 3, Vars, Goal, Oracle),
    values(Values),
    verdict((Vars = Values, holds(Oracle)), Expected),
    verdict((Vars = Values, call(Goal)), Expected),
    verdict(solve((Goal, Vars = Values)), Expected).

test(values_bound_afterwards, forall(between(1, 600, Seed))) :-
    sample(Seed, 2, Vars, Goal, Oracle),
    values(Values),
    verdict((Vars = Values, holds(Oracle)), Expected),
    verdict((Goal, true, Vars = Values), Expected).

test(values_searched_for, forall(between(1, 400, Seed))) :-
    sample(Seed, 3, Vars, Goal, Oracle),
    verdict((small_values(Vars), holds(Oracle)), Expected),
    verdict(satisfiable((small(Vars), Goal)), Expected),
    verdict(solve((small(Vars), Goal)), Expected).
