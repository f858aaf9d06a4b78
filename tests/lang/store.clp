% Runs, choices, frozen goals and the guard of the search.

count(Goal, N) :- findall(x, Goal, All), length(All, N).

differ([]).
differ([X|Xs]) :- set_list(Others, Xs), X nin Others, differ(Xs).

test(order_in_a_run_is_free, all(X == [2])) :- Y is X + 1, Y > 2, X in <1,2>.
test(arithmetic_waits_for_floats, all(X == [1.5])) :- X > 1, X < 2, X in <1,1.5,2>.
test(floats_survive_a_kept_constraint, all(X == [1.5])) :-
    set(S), S neq <>, X > 1, X < 2, X in <1,1.5,2>.
test(expressions_survive_a_kept_constraint, all(V == [3])) :- set(S), S neq <>, V is E, E in <1+2>.
test(leftmost_choice_first, all(X-Y == [1-a,1-b,2-a,2-b])) :- X in <1,2>, Y in <a,b>.
test(disjunction_in_a_run, all(X == [1,3])) :- (X = 1 or X = 3) & X in <1,2,3>.
test(overlapping_branches_answer_once, all(X == [1,2])) :- X in <1,2>, neg(X > 5 & X > 6).
test(error_in_a_branch_not_taken, all(X == [0,1])) :- X in <0,1> & (X = 0 or X neq 0 & 1 is 1 // X).
test(repeated_constraint_is_stored_once, true(Goals == [Y neq 1])) :-
    X neq 1, true, X neq 1, copy_term(X, Y, Goals).

test(freeze_runs_on_binding, true(Y == woken)) :- freeze(X, Y = woken), var(Y), X = 1, nonvar(Y).
test(freeze_in_order, true(Text == "ab")) :-
    with_output_to(string(Text), (freeze(X, write(a)), freeze(X, write(b)), X = 1)).
test(freeze_sees_each_choice, all(X == [2])) :- freeze(X, X > 1), X in <1,2>.
test(when_ground, true(Z == 3)) :- when(ground(X+Y), Z is X+Y), X = 1, var(Z), Y = 2, nonvar(Z).
test(when_decided, true(Z == yes)) :- when(?=(X,a), Z = yes), X = b, nonvar(Z).
test(when_refuses_other_conditions, throws(error(domain_error(when_condition, _), _))) :-
    when(atom(_), true).

% Rewriting alone would try 3^30 splits before it saw the contradiction.
test(guard_refutes_a_large_subtree, fail) :-
    un(A, B, int(1,30)), subset(A, C), subset(B, C), subset(C, D), 30 nin D.
test(guard_loses_no_answer, true(N == 6561)) :- count(un(_, _, int(1,8)), N).
test(guard_repeats_no_answer, true(N == 720)) :-
    count((Xs = [A,B,C,D,E,F], differ(Xs), <A,B,C,D,E,F> = int(1,6)), N).
test(range_waits_for_its_run, all(X == [1,2])) :- X in 1..N, size(<a,b>, N), label([X]).
test(last_answer_leaves_no_guard, all(Left == [yes, no])) :-
    call_cleanup(un(_, <b>, <a,b>), Done = yes), (var(Done) -> Left = yes ; Left = no).
