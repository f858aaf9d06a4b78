% Control constructs, in compiled clauses and under call/1.

digit(1).
digit(2).
digit(3).

% Body has the same answers as a compiled clause and as a called goal.
answers(X, Body, Answers) :-
    findall(X, Body, Answers),
    retractall(compiled(_)),
    assertz((compiled(X) :- Body)),
    findall(Y, compiled(Y), Compiled),
    Compiled =@= Answers.

first_digit(X) :- digit(X), !.
first_digit(none).

sign_of(X, S) :- ( X < 0 -> S = negative ; X =:= 0 -> S = zero ; S = positive ).

colour(red, warm).
colour(blue, cold).
colour(green, cold).

wide(A, B, C, D, E, F, G, H, I, [A, B, C, D, E, F, G, H, I]).
reversed(A, B, C, D, E, F, G, H, I, List) :- wide(I, H, G, F, E, D, C, B, A, List).

is_deterministic(Goal) :- call_cleanup(Goal, Done = true), Done == true.

test(conjunction) :- answers(X-Y, (digit(X), digit(Y), X < Y), [1-2, 1-3, 2-3]).
test(disjunction_keeps_order) :- answers(X, (X = 3 ; X = 1 ; X = 3), [3, 1, 3]).
test(setlog_connectives) :- answers(X, (X = 1 or digit(X) & X > 2), [1, 3]).
test(cut_commits_to_clause, all(X == [1])) :- first_digit(X).
test(cut_in_branch) :- answers(X, (digit(X), (X > 1, ! ; true)), [1, 2]).
test(cut_in_then) :- answers(X, (digit(X), (X > 1 -> ! ; fail)), [2]).
test(cut_in_condition_is_local) :- answers(X, (digit(X), ((!, fail) -> fail ; true)), [1, 2, 3]).
test(cut_in_call_is_local) :- answers(X, (digit(X), call(!)), [1, 2, 3]).
test(cut_in_negation_is_local) :- answers(X, (digit(X), \+ (!, fail)), [1, 2, 3]).
test(cut_through_variable_is_local, all(X == [1, 2, 3])) :- call((digit(X), G = !, G)).
test(condition_commits) :- answers(X, (digit(X) -> true ; X = none), [1]).
test(if_without_else) :- answers(x, (fail -> true), []).
test(else_if, true(Ss == [negative, zero, positive])) :- maplist(sign_of, [-2, 0, 1.5], Ss).
test(variable_set_in_one_branch) :- answers(Y, ((digit(4) -> Y = 1 ; true), var(Y), Y = 2), [2]).
test(equation_as_condition_binds) :- answers(X, (copy_term(_, X), (X = a -> true ; X = b)), [a]).
test(soft_cut_keeps_answers) :- answers(X, (digit(X) *-> true ; X = none), [1, 2, 3]).
test(soft_cut_else) :- answers(X, (digit(4) *-> X = some ; X = none), [none]).
test(soft_cut_without_else) :- answers(X, (digit(X) *-> X > 1), [2, 3]).
test(negations) :- answers(x, (\+ digit(4), naf digit(4), not(digit(4)), \+ \+ digit(_)), [x]).
test(negation_binds_nothing) :- answers(x, (\+ \+ X = 1, var(X)), [x]).
test(not_unifiable) :- answers(x, (a \= b, f(X, X) \= f(1, 2), \+ X \= 1, X \= f(X)), [x]).
test(once_and_ignore) :- answers(X, (once(digit(X)), ignore(fail), ignore(digit(_))), [1]).
test(forall) :- answers(x, (forall(digit(X), X > 0), \+ forall(digit(X), X > 1)), [x]).
test(many_arguments, true(L == [9, 8, 7, 6, 5, 4, 3, 2, 1])) :- reversed(1, 2, 3, 4, 5, 6, 7, 8, 9, L).

test(call_adds_arguments, all(X == [blue, green])) :- call(colour, X, cold).
test(call_builds_control, all(X == [1, 2])) :- call(;, X = 1, X = 2).
test(call_with_module, all(X == [1, 2, 3])) :- call(user:digit, X).
test(call_unbound, error(instantiation_error)) :- call(_).
test(call_number, error(type_error(callable, 1))) :- G = 1, call(G, a).
test(call_checks_whole_body, error(type_error(callable, (fail, 1)))) :- G = (fail, 1), call(G).
test(unknown_predicate, error(existence_error(procedure, no_such_thing/1))) :-
    G = no_such_thing(1),
    call(G).

test(first_argument_leaves_no_choice) :- is_deterministic(colour(red, _)).
test(second_argument_leaves_no_choice) :- is_deterministic(colour(_, warm)).

test(between, all(X == [1, 2, 3])) :- between(1, 3, X).
test(between_empty, fail) :- between(3, 2, _).
test(between_checks) :- between(1, inf, 7), \+ between(1, 3, 4).
test(between_endless, true(X == 4)) :- between(1, inf, X), X > 3, !.
test(between_past_small_integers, all(D == [0, 1, 2])) :-
    Low is 2**60 - 1,
    High is Low + 2,
    between(Low, High, X),
    D is X - Low.
test(between_type, error(type_error(integer, a))) :- between(1, a, _).
test(repeat, true(N == 3)) :-
    nb_setval(turns, 0),
    repeat,
    nb_getval(turns, M),
    N is M + 1,
    nb_setval(turns, N),
    N >= 3,
    !.

test(occurs_check_in_equation) :- answers(x, X = f(X), []).
test(occurs_check_in_list) :- answers(x, (copy_term(_, X), X = [X|_]), []).
test(occurs_check_when_nested) :- answers(x, (copy_term(_, X), Y = g(X), X = f(h(Y))), []).

test(inline_arithmetic_overflows_to_big_integers) :-
    answers(Z, (digit(X), X > 2, Y is X << 59, Z is Y * Y + Y - 1),
            [2990762990516060715762948142541045759]).
test(inline_division_rounds_as_in_iso) :-
    answers([A, B, C, D], (X = -7, A is X // 2, B is X mod 2, C is X rem 2, D is X div 2),
            [[-3, 1, -1, -4]]).
test(inline_arithmetic_evaluates_terms) :- answers(Y, (X = 1 + 2, Y is X * 2, X < 4), [6]).
test(inline_functions) :- answers(Y, (X = -4, Y is sqrt(abs(X)) + gcd(X, 6) - -X), [0.0]).
test(inline_floats) :- answers(Y, (X = 1.5, Y is X * 2 - 1, Y > 1), [2.0]).

test(findall_in_a_clause) :-
    answers(L-S, (findall(X, (digit(X), X > 1, !), L, [end]), set_of(Y, digit(Y), S), var(X)), [[2, end]-<1, 2, 3>]).
test(findall_wants_a_list, error(type_error(list, [a|b]))) :- findall(X, digit(X), [a|b]).
test(inline_arg) :-
    answers(X-Y-N, (T = f(a, b), arg(1, T, X), \+ arg(3, T, _), L = [c], arg(1, L, Y), copy_term(_, N), arg(N, T, _)),
            [a-c-1, a-c-2]).
test(findall_with_tail, true(L == [1, 2, 3, end])) :- findall(X, digit(X), L, [end]).
test(findall_nests, true(L == [[], [1], [1, 2]])) :-
    findall(Ys, (digit(X), findall(Y, (digit(Y), Y < X), Ys)), L).
test(findall_copies, true(L =@= [f(A, A, "s", 1.5)])) :- findall(f(X, X, "s", 1.5), true, L).
test(findall_survives_inner_error, true(L == [1, 2, 3])) :-
    findall(X, (digit(X), catch(findall(Y, (digit(Y), Y > 1, throw(out) ; Y = 0), _), out, true)), L).
test(set_and_bag_of) :-
    set_of(T, colour(_, T), <cold, warm>),
    bag_of(T, colour(_, T), <<cold, cold, warm>>).

test(backtrackable_global, true(V == 1)) :- b_setval(v, 1), ( b_setval(v, 2), fail ; b_getval(v, V) ).
test(lasting_global, true(V == f(2))) :- ( nb_setval(w, f(2)), fail ; nb_getval(w, V) ).
test(fetched_global_is_outdated, true(V == f(3))) :-
    nb_setval(w, f(2)),
    nb_getval(w, _),
    ( nb_setval(w, f(3)), fail ; nb_getval(w, V) ).
test(missing_global, error(existence_error(variable, nowhere))) :- nb_getval(nowhere, _).
