% Where the machine hands over to the solver: runs, cuts and collections in clauses.

% Body has these answers, both as a compiled clause and as a called goal.
answers(X, Body, Answers) :-
    findall(X, Body, Called),
    Called =@= Answers,
    retractall(compiled(_)),
    assertz((compiled(X) :- Body)),
    findall(Y, compiled(Y), Compiled),
    Compiled =@= Answers.

element(X, <X|_>).
swap(<<X, Y>>, X-Y).
grow(X, S, <X|S>).
positive(X, R) :- ( X > 0 -> R = yes ; R = no ).
one_of(X) :- X in <1, 2>.
either(S, T) :- ( S = <a|T> ; T = 1, S = none ).
kinds(L) :- findall(K, (X = <_|T>, K = set ; X = <<_|T>>, K = bag), L).
caught(T) :- catch(ignored(<b|T>), _, true).
ignored(_).

test(arithmetic_waits_for_its_run) :- answers(X, (X > 1, X in <1.5, 2, 0>), [1.5, 2]).
test(is_waits_for_its_run) :- answers(Y, (Y is X + 1, X = 1.5), [2.5]).
test(solved_before_a_type_test) :- answers(X, (X in <1, a>, atom(X)), [a]).
test(solved_before_a_cut) :- answers(X, (X in <1, 2>, X neq 1, !), [2]).
test(solved_before_a_condition) :- answers(R, (X in <1, 2>, ( X == 1 -> R = one ; R = two )), [one, two]).
test(solved_on_leaving_a_clause, all(X == [1, 2])) :- one_of(X), integer(X).
test(disjunction_joins_the_run) :- answers(X, (X in <1, 2, 3>, (X = 1 ; X neq 1, X > 2)), [1, 3]).
test(plain_disjunction_supplies_values) :- answers(X, (X > 1, (X = 2.5 ; X = 0 ; X = 1.5)), [2.5, 1.5]).
test(cut_needs_a_solution) :- answers(R, ((X > Y, Y > X -> R = yes ; R = no)), [no]).
test(negation_needs_a_solution) :- \+ (X > Y, Y > Z, Z > X).
test(findall_needs_a_solution, true(L == [])) :- findall(x, (X > Y, Y > Z, Z > X), L).
test(inline_condition_posts, true(R == yes)) :- positive(X, R), \+ X = 0.
test(inline_condition_sees_the_store, true(R == no)) :- X < 0, positive(X, R).

test(set_in_head, set(X == [a, b])) :- element(X, <a, b>).
test(bag_in_head, set(P == [1-2, 2-1])) :- swap(<<1, 2>>, P).
test(tail_of_wrong_sort, fail) :- grow(a, [b], _).
test(tail_gets_its_sort, fail) :- grow(a, T, _), T = 1.
test(other_branch_is_unconstrained, true(T == 1)) :- either(none, T).
test(tail_in_a_called_goal_stays_in_its_branch, true(L == [set, bag])) :- kinds(L).
test(the_same_in_a_query, true(L == [1])) :- findall(T, (_ = <a|T>, fail ; T = 1), L).
test(tail_in_a_called_goal_gets_its_sort, fail) :- caught(T), T = 1.

test(woken_goal_runs_before_the_next_call, all(X-Y == [1-a, 1-b])) :-
    freeze(X, member(Y, [a, b])),
    X = 1,
    atom_length(Y, 1).
test(findall_keeps_constraints) :- findall(X, X neq 1, [Y]), \+ Y = 1, Y = 2.
test(global_keeps_constraints) :- X neq 1, nb_setval(v, X), nb_getval(v, Y), \+ Y = 1, Y = 2.
