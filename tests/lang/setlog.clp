% The predicates and commands that programs for {log} expect.

:- add_lib('setlogliblist.slog').
:- type_check.
:- dec_type(names, set(name)).
:- dec_p_type(known(names)).

known({name:ann / _}).

test(commands_do_nothing) :-
    consult_lib & mode(prover) & int_solver(clpq) & noirules & notype_check & nolabel.
test(types_are_inert) :- dec(X, int) & known({X}) & X == name:ann.
test(prefix_neq, fail) :- neq(X, a) & X = a.
test(first_solution_only, all(X == [1])) :- (X in {1, 2})! .
test(prolog_call, true(N == 2)) :- prolog_call(atom_length(ab, N)).
test(labeling, all(X == [1, 2])) :- X in 1..2, labeling(X).
test(foplus_replaces, all(G == [{[a, 2]}])) :- foplus({[a, 1]}, a, 2, G).
test(foplus_adds, all(G == [{[a, 1], [b, 2]}])) :- foplus({[a, 1]}, b, 2, G).
test(foplus_needs_one_value, fail) :- foplus({[a, 1], [a, 2]}, a, 3, _).
test(nfoplus) :- nfoplus({[a, 1]}, a, 2, {[a, 1]}), \+ nfoplus({[a, 1]}, a, 2, {[a, 2]}).
test(ring, true(B == {1})) :- ring({[a, 1], [b, 2]}, {a}, B), nring({[a, 1]}, {a}, {}).
test(negations) :-
    napplyTo({[a, 1]}, a, 2), ncomppf({[a, 1]}, {}, {[a, 1]}), ndrespf({a}, {[a, 1]}, {}),
    nsum({1, 2}, 4), nsmin({1, 2}, 2), nsmax({1, 2}, 1), \+ nsum({1, 2}, 3).
test(bounded_function) :- pfun({[a, 1]}, 1), \+ pfun({[a, 1], [b, 1]}, 1).
test(big_union, all(U == [{1, 2, 3}])) :- bun({{1, 2}, {2, 3}}, U).
test(big_union_of_unknowns) :- prove(bun(Sets, U) & S in Sets implies subset(S, U)).
test(big_intersection, all(I == [{2}])) :- binters({{1, 2}, {2, 3}}, I).
test(powerset, true(P == {{}, {1}, {2}, {1, 2}})) :- powerset({1, 2}, P).
test(cross_product) :- cross_product({1}, {a, b}, {[1, a], [1, b]}).
test(int_to_set, true(S == {1, 2})) :- int_to_set(int(1, 2), S).
test(arrays, true(V == z)) :- A = {[1, x], [2, y]}, arr(A, 2), upd(A, 2, z, B), get(B, 2, V).
test(lists_as_functions, true([X, R] == [a, {[1, b], [2, b]}])) :-
    add({[1, a]}, b, S), slist(S), head(S, X), tail(S, T), concat(T, T, R), front(R, T).
