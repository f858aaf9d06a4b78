differ({[0, 1], [1, 0]}).

cycle(N, Net) :-
    differ(D),
    findall([I, J] - D, (between(1, N, I), J is I mod N + 1), Net).

chain([[x, y] - Less, [y, z] - Less]) :- Less = {[1, 2], [1, 3], [2, 3]}.

ladder(N, Net) :-
    set_of([A, B], (A in {r, g, b}, B in {r, g, b}, A neq B), Differ),
    findall(Scope - Differ,
            ( between(1, N, I), J is I - 1,
              member(Scope, [[u(I), v(I)], [u(J), u(I)], [v(J), v(I)]]) ),
            Net).

edge(1, 2). edge(2, 3). edge(3, 1). edge(3, 4).
two_steps(X, Z) :- edge(X, Y), edge(Y, Z).
rising(X, Z) :- X < Z, two_steps(X, Z).
linked(X, Y) :- edge(X, Y).
linked(X, Y) :- edge(Y, X).
endless(X) :- edge(X, Y), endless(Y).

same_answers(Goal) :-
    network_of(Goal, Net, Names),
    network_solutions(Net, Names, Solutions),
    term_variables(Goal, Row),
    set_of(Row, Goal, Answers),
    Solutions == Answers.

test(solutions, true(S == {[3, 1]})) :- chain(N), network_solutions(N, [z, x], S).
test(no_solutions, true(S == {})) :- cycle(5, N), network_solutions(N, [1], S).
test(no_names, true(S == {[]})) :- cycle(4, N), network_solutions(N, [], S).
test(repeated_name, true(S == {[1]})) :- network_solutions([[x, x] - {[1, 1], [1, 2]}], [x], S).
test(ladder, true(Count == 9)) :-
    ladder(200, N), network_solutions(N, [u(0), v(200)], S), size(S, Count).
test(every_name_of_a_long_cycle, true(Count == 2)) :-
    cycle(300, N), numlist(1, 300, Names), network_solutions(N, Names, S), size(S, Count).
test(unknown_name, error(existence_error(network_variable, w))) :-
    chain(N), network_solutions(N, [w], _).
test(short_tuple, error(type_error(constraint, _))) :- network_solutions([[x, y] - {[1]}], [x], _).

test(arc, true(M == [[x, y] - {[1, 2]}, [y, z] - {[2, 3]}])) :- chain(N), arc_consistent(N, M).
test(arc_fails, fail) :- arc_consistent([[x] - {[1]}, [x, y] - {[2, 2]}], _).
test(arc_misses_an_odd_cycle, true(M == N)) :- cycle(5, N), arc_consistent(N, M).
test(path_finds_an_odd_cycle, fail) :- cycle(5, N), path_consistent(N, _).
test(path_keeps_an_even_cycle, true(M == N)) :- cycle(6, N), path_consistent(N, M).

test(relax, true(M == [[x, y] - {[1, 2]}, Second])) :-
    chain(N), N = [_, Second], relax(N, [[x, y] - [[x, y], [y, z]]], M).
test(relax_adds_a_scope, true(Last == [x, z] - {[1, 3]})) :-
    chain(N), relax(N, [[x, z] - [[x, y], [y, z]]], [_, _, Last]).
test(relax_by_a_constraint, true(First == [x, y] - {[2, 3]})) :-
    chain(N), relax(N, [[x, y] - [[x] - {[2]}]], [First, _]).
test(relax_fails, fail) :- cycle(3, N), relax(N, [[1, 2] - [[2, 3], [3, 1]]], _).

test(network_of, true(Names-Scopes == [x(1), x(2)]-[[x(1), x(3)], [x(3), x(2)]])) :-
    network_of(two_steps(_, _), Net, Names), pairs_keys(Net, Scopes).
test(network_of_a_conjunction) :- same_answers((two_steps(X, Y), two_steps(Y, _), edge(_, X))).
test(network_of_with_constants) :- same_answers(two_steps(2, _)), same_answers(two_steps(X, X)).
test(network_of_with_a_test) :- same_answers(rising(_, _)).
test(network_of_with_two_rules) :- same_answers((linked(_, Y), linked(Y, 4))).
test(network_of_recursion, error(domain_error(non_recursive_predicate, endless/1))) :-
    network_of(endless(_), _, _).
