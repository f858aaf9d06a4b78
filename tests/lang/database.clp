% assert, retract, the logical update view, indexes and namespaces.

:- dynamic p/1, q/2, r/3.

fixed(1).
fixed(X) :- X = 2 & true.

reset :- retractall(p(_)), retractall(q(_, _)), retractall(r(_, _, _)).
fill(N) :- reset, forall(between(1, N, I), assertz(p(I))).
all_p(Xs) :- findall(X, p(X), Xs).

is_deterministic(Goal) :- call_cleanup(Goal, Done = true), Done == true.

% The program's own versions of a library predicate and of a constraint, defined after their use.
uses_own(X, N) :- append(X, _, _), size(X, N).
append(mine, _, _).
size(mine, 42).

test(order, true(L == [0, 1, 2, 3])) :- fill(2), asserta(p(0)), assertz(p(3)), all_p(L).
test(rule, all(X == [2, 4])) :- fill(2), assertz((q(X, Y) :- p(Y), X is 2 * Y)), q(X, _).
test(boxed_values_in_rules, all(X == [f(1.5, "s", 100000000000000000000)])) :-
    reset,
    assertz((p(Y) :- Y = f(1.5, "s", 100000000000000000000))),
    p(X).
test(additions_are_not_seen, true(L == [1, 2, 11, 12])) :-
    fill(2),
    forall(p(X), (Y is X + 10, assertz(p(Y)))),
    all_p(L).
test(removals_are_not_seen, all(X == [1, 2, 3])) :- fill(3), p(X), retractall(p(_)).
test(retract_backtracks, true(L-Left == [1, 2, 3]-[])) :- fill(3), findall(X, retract(p(X)), L), all_p(Left).
test(retract_skips_the_removed, all(X == [1, 3])) :- fill(3), retract(p(X)), ignore(retract(p(2))).
test(retract_rule, true(B == fixed(1))) :- reset, assertz((p(1) :- fixed(1))), \+ retract(p(1)), retract((p(1) :- B)).
test(running_clause_may_be_removed) :-
    reset,
    assertz((p(X) :- retractall(p(_)), churn, X = done)),
    p(done).
test(retract_matches_sets, true(L == [<a, b>])) :-
    reset,
    assertz(p(<a, b>)),
    assertz(p(<c, d>)),
    once(retract(p(<d, _>))),
    all_p(L).
test(retractall_creates) :- retractall(made_here(_)), G = made_here(_), \+ G.
test(asserted_constraints) :- reset, X neq 1, assertz(p(X)), \+ p(1), p(2), \+ retract(p(1)).
test(abolish, error(existence_error(procedure, gone/1))) :- G = gone(1), assertz(G), abolish(gone/1), G.

test(clause_as_written, all(B =@= [true, (_ = 2 & true)])) :- clause(fixed(_), B).
test(variable_goal_becomes_call, true(B == call(G))) :- reset, assertz((p(X) :- X)), clause(p(G), B).
test(assert_static, error(permission_error(modify, static_procedure, fixed/1))) :- assertz(fixed(3)).
test(assert_iso, error(permission_error(modify, static_procedure, atom/1))) :- assertz(atom(1)).
test(assert_control, error(permission_error(modify, static_procedure, (',')/2))) :- assertz((a, b)).
test(assert_bad_body, error(type_error(callable, (a, 1)))) :- assertz((p(1) :- a, 1)).
test(assert_unbound, error(instantiation_error)) :- assertz((_ :- true)).
test(retract_static, error(permission_error(access, private_procedure, fixed/1))) :- retract(fixed(1)).
test(clause_of_built_in, error(permission_error(access, private_procedure, atom/1))) :- clause(atom(_), _).

test(current_predicate, all(A == [1])) :- current_predicate(fixed/A).
test(properties) :-
    predicate_property(p(_), dynamic),
    predicate_property(fixed(_), number_of_clauses(2)),
    predicate_property(atom(_), built_in),
    \+ predicate_property(nothing_like_it, defined).

test(own_definitions_win, true(N == 42)) :- uses_own(mine, N).
test(library_keeps_its_own, true(L-N == [1, 2]-1)) :- library:append([1], [2], L), library:size(<a>, N).
test(constraint_redefined_in_mid_clause, true(X == 1)) :- assertz(less(<>, b, 1)), less(<>, b, X).

test(index_on_any_argument) :-
    reset,
    forall(between(1, 500, I), (J is -I, K is I / 4.0, assertz(r(I, J, K)))),
    is_deterministic(r(7, -7, _)),
    is_deterministic(r(_, -9, 2.25)),
    is_deterministic(r(10, _, 2.5)),
    is_deterministic(r(X, _, 5.0)),
    X == 20.
test(index_keeps_order_with_variable_heads, all(N == [first, 7, middle, again, last])) :-
    reset,
    forall(between(1, 50, I), assertz(q(I, I))),
    once(q(3, _)),
    assertz(q(_, middle)),
    assertz(q(7, again)),
    assertz(q(_, last)),
    asserta(q(_, first)),
    q(7, N).
test(index_looks_inside_compounds) :-
    reset,
    forall((between(1, 30, I), between(1, 30, J)), assertz(q(at(I, J), I-J))),
    is_deterministic(q(at(4, 5), 4-5)),
    findall(J, q(at(4, J), _), Js),
    length(Js, 30).
test(index_sees_equal_collections) :-
    fill(50),
    assertz(p(int(1, 3))),
    assertz(p(cp(a, b))),
    p(<3, 2, 1>),
    p(cp(X, b)),
    X == a.

% Enough removed code for the machine to look for what it can free.
churn :- forall(between(1, 2000, I), (assertz((q(I, X) :- X is I + 1)), q(I, _), retractall(q(_, _)))).
