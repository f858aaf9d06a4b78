% Deep recursion, deep terms and long clauses.

count_up(0, 0) :- !.
count_up(N, Length) :- M is N - 1, count_up(M, Rest), Length is Rest + 1.

nest(0, T, T) :- !.
nest(N, T0, T) :- M is N - 1, nest(M, f(T0, x), T).

doubled(0, T, T) :- !.
doubled(N, T0, T) :- M is N - 1, doubled(M, T0-T0, T).

chain(0, X, X, true) :- !.
chain(N, X, Z, (Y is X + 1, Goals)) :- M is N - 1, chain(M, Y, Z, Goals).

left_chain(0, Goals, Goals) :- !.
left_chain(N, Goals0, Goals) :- M is N - 1, left_chain(M, (Goals0, atom(a)), Goals).

% Each step binds a new variable to the rest of a long list.
skip([_|Rest], Rest).
skip_all([]) :- !.
skip_all(List) :- skip(List, Rest), skip_all(Rest).

% Each step binds a new variable to a growing accumulator.
push(X, List, [X|List]).
push_all(0, List, List) :- !.
push_all(N, List0, List) :- push(_, List0, List1), M is N - 1, push_all(M, List1, List).

test(recursion, true(N == 1000000)) :- count_up(1000000, N).
test(deep_term_is_collected_and_asserted) :-
    nest(1000000, X, T),
    garbage_collect,
    assertz(deep(T)),
    retract(deep(Copy)),
    Copy = T,
    var(X).
test(deep_term_in_a_rule) :- nest(100000, X, T), assertz((rule(X, Y) :- Y = T)), rule(a, U), ground(U).
test(long_clause, true(Z == 100000)) :- chain(100000, X, Y, Body), assertz((long(X, Y) :- Body)), long(0, Z).
test(long_goal, true(Z == 100000)) :- chain(100000, 0, Z, Body), call(Body).
test(goal_nested_to_the_left) :- left_chain(100000, true, Body), call(Body), assertz((left :- Body)), left.
test(occurs_check_is_linear_on_ground_lists) :- numlist(1, 300000, List), skip_all(List).
test(occurs_check_is_linear_on_open_lists) :- length(List, 300000), skip_all(List).
test(occurs_check_is_linear_on_accumulators) :- push_all(300000, [], List), length(List, 300000).
test(occurs_check_finds_a_distant_variable, fail) :- push_all(1000, X, List), X = List.
test(shared_subterms_are_visited_once) :-
    doubled(100, X, A),
    doubled(100, Y, B),
    \+ X = A,
    A = B,
    X == Y,
    A == B,
    \+ ground(A),
    term_variables(A, [_]),
    copy_term(A, C),
    findall(A, true, [C]).
test(shared_subterms_in_sets_clauses_and_constraints) :-
    doubled(100, a, Ground),
    Ground in <Ground, b>,
    doubled(100, _, Open),
    assertz((shared(T) :- T = Open)),
    shared(Copy),
    Copy =@= Open,
    dif(Open, _).
