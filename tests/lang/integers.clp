% Integer constraints and finite domains.

count(Goal, N) :- findall(x, Goal, All), length(All, N).

queens(N, Qs) :- length(Qs, N), Qs ins 1..N, safe(Qs), labeling([ff], Qs).
safe([]).
safe([Q|Qs]) :- foldl(apart(Q), Qs, 1, _), safe(Qs).
apart(Q, R, D, E) :- Q #\= R, abs(Q - R) #\= D, E is D + 1.

is_not_thousands(X, N) :- X #\= 1000 * N.

committed_difference(Y, X, Y) :- once(X #\= Y).

factorial(0, 1).
factorial(N, F) :- N #> 0, M #= N - 1, F #= N * G, factorial(M, G).

% Arithmetic as constraints
test(backwards, true(X == 7)) :- 10 is X + 3.
test(parity, fail) :- 1 is 2 * _.
test(cycle, fail) :- X < Y, Y < Z, Z < X.
test(cycle_on_half_open_domains, fail) :- X > 0, X < Y, Y < X.
test(cycle_on_huge_domains, fail) :- [X,Y] ins 0..1000000000000000, X #< Y, Y #< X.
test(residues, fail) :- X mod 4 =:= 1, X mod 2 =:= 0.
test(float_is_refused, error(type_error(integer, 1.8))) :- _ is 1.8 * _ + 32.
test(float_divisor_is_refused, error(type_error(integer, 2.5))) :- _ is _ / 2.5.
test(unknown_function, error(type_error(evaluable, f/1))) :- _ is f(_).
test(other_functions_wait, true(X == 3)) :- X is truncate(sqrt(Y)), true, Y = 10.
test(exact_division_only, all(Y == [2,4])) :- _ is Y / 2, Y in 1..4, label([Y]).
test(comparison_with_a_fraction, all(Y == [1,2,3])) :- 2 > Y / 2, Y in 1..9, label([Y]).
test(large_product, true(Y == 1180591620717411303424)) :- 2^140 =:= Y * Y, Y > 0.

% Domains
test(union, true(D == 1..4\/7\/9..sup)) :- X in 9..sup \/ 3..4 \/ 7 \/ 1..2, fd_dom(X, D).
test(holes_in_a_huge_domain, true(D-S == (1..4\/6..1000000000000)-999999999999)) :-
    X in 1..1000000000000, X #\= 5, fd_dom(X, D), fd_size(X, S).
test(holes_in_an_infinite_domain, true(D == inf.. -1\/1..sup)) :- X #\= 0, fd_dom(X, D).
test(many_holes, true(S == 999980000)) :-
    X in 1..1000000000, numlist(1, 20000, Ns), maplist(is_not_thousands(X), Ns), fd_size(X, S).
test(beyond_words, all(X == [18446744073709551615, 18446744073709551617])) :-
    X in 18446744073709551615..18446744073709551617, X #\= 2^64, indomain(X).
test(bound_comes_later_in_the_run, true(D == 1..5)) :- X in 1..N, N = 5, fd_dom(X, D).
test(bound_comes_from_a_set, true(D == 1..2)) :- X in 1..N, size(<a,b>, N), fd_dom(X, D).
test(unbound_bound, error(instantiation_error)) :- _ in 1.._.
test(bad_range, error(type_error(clpfd_domain, _))) :- _ in a..b.
test(non_integer_member, error(type_error(integer, a))) :- [a] ins 1..2.
test(offsets_carry_holes, true(D == 11\/13..14)) :- X in 1\/3..4, Y #= X + 10, fd_dom(Y, D).
test(offset_of_a_large_sparse_domain, true(N == 20000)) :-
    set_of(Square, (between(1, 20000, I), Square is I * I), Squares),
    [X] ins Squares, Y #= X + 1, count(label([Y]), N).
test(aliasing_meets_domains, true(X == 3)) :- X in 1..3, Y in 3..5, true, X = Y.
test(aliasing_meets_constraints, true(X == 4)) :- X + Y #= 8, true, X = Y.
test(aliasing_a_difference, fail) :- X #\= Y, true, X = Y.

% Domains of other values
test(symbols, true(B == green)) :- [A,B] ins <red,green>, A neq B, true, A = red.
test(symbols_label_in_order, all(X == [1,a,f(b)])) :- [X] ins <f(b),a,1>, label([X]).
test(different_before_domains, true(C == c)) :-
    all_different([A,B,C]), true, A = a, B = b, [C] ins <a,b,c>.
test(different_universes, true(Y == c)) :- [X] ins <a,b>, [Y] ins <b,c>, all_different([X,Y]), true, X = b.
test(mixed_domain_meets_arithmetic, true(X == 2)) :- [X] ins <1,2,a>, true, X #> 1.
test(partial_value, all(Y == [1,2])) :- [X] ins <f(1),f(2),g(3)>, true, X = f(Y).
test(partial_member, fail) :- all_different([X,f(Y)]), true, X = f(Z), true, Z = Y.
test(sets_as_values, all(T == [<>,<1>])) :- [X] ins < <1>, <2> >, true, X = <1|T>.
test(symbolic_pigeons, fail) :- length(L, 12), L ins <a,b,c,d,e,f,g,h,i,j,k>, all_different(L).

% Reification
test(truth_of_a_comparison, true(B == 1)) :- X in 5..9, B #<==> X #> 3.
test(truth_sees_holes, true(B == 0)) :- X in 1\/3, B #<==> X #= 2.
test(division_by_zero_is_false, true(B == 0)) :- B #<==> _ // Y #= 1, Y = 0.
test(membership, true(D == 1\/5..9)) :- X in 1..9, #\ X in 2..4, fd_dom(X, D).
test(disjunction_gives_a_domain, true(D == 1\/5..sup)) :- X #= 1 #\/ 4 #< X, fd_dom(X, D).
test(table_as_a_formula, all(X-Y == [0-0,1-1])) :-
    [X,Y] ins 0..1, #\ tuples_in([[X,Y]], [[0,1],[1,0]]), label([X,Y]).
test(not_reifiable, error(domain_error(clpfd_reifiable_expression, _))) :- _ #<==> atom(_).
test(not_an_expression, error(domain_error(clpfd_expression, a))) :- _ #= a + 1.

% Global constraints
test(pigeons, fail) :- length(L, 30), L ins 1..29, all_different(L).
test(distinct_prunes, true(Z == 3)) :- [X,Y] ins 1..2, Z in 1..3, all_distinct([X,Y,Z]).
test(element_of_variables, true(D == 1..2\/5..6)) :- A in 1..2, B in 5..6, element(_, [A,B], V), fd_dom(V, D).
test(element_of_symbols, true(I == 2)) :- element(I, [a,b,c], b).
test(table_as_a_relation, true(Y == b)) :- tuples_in([[X,Y]], <[1,a],[2,b]>), X #> 1.
test(circuits, true(N == 24)) :- length(L, 5), count((circuit(L), label(L)), N).
test(circuit_as_a_formula, true(L == [2,3,4,1])) :- L = [2,_,_,_], L = [_,B,_,_], B #< 4, circuit(L), witness(L).
test(cumulative, true(N == M)) :-
    Starts = [A,B,C], Starts ins 0..3,
    count((cumulative([task(A,2,_,1,a), task(B,2,_,1,b), task(C,1,_,2,c)], [limit(2)]), label(Starts)), N),
    count((label(Starts), C - A =\= 0, C - A =\= 1, C - B =\= 0, C - B =\= 1), M).
test(serialized, all(L == [[0,2],[1,0],[2,0],[2,1]])) :- L = [_,_], L ins 0..2, serialized(L, [2,1]), label(L).
test(rectangles, true(N == 12)) :-
    L = [A,B,C,D], L ins 0..1, count((disjoint2([r(A,1,B,1), r(C,1,D,1)]), label(L)), N).
test(cardinality, all(L == [[1,1,3],[1,3,1],[3,1,1]])) :-
    length(L, 3), global_cardinality(L, [1-2,3-_]), label(L).
test(cardinality_cost, all(L == [[2,1]])) :-
    L = [_,_], global_cardinality(L, [1-1,2-1], [cost(5, [[1,2],[3,9]])]), label(L).
test(chain, true(L == [1,2,3])) :- length(L, 3), L ins 1..3, chain(L, #<).
test(lexicographic, true(N == 10)) :-
    L = [A,B,C,D], L ins 0..1, count((lex_chain([[A,B],[C,D]]), label(L)), N).
test(automaton, all(L == [[0,1,1],[1,1,1]])) :-
    length(L, 3),
    automaton(L, [source(a), sink(c)], [arc(a,0,a), arc(a,1,b), arc(b,1,c), arc(c,1,c)]),
    label(L).
test(zcompare_backwards, true(D == 4..sup)) :- zcompare(Order, X, 3), Order = (>), fd_dom(X, D).
test(zcompare_forwards, true(Order == (<))) :- zcompare(Order, X, 3), X in 0..2.
test(transpose, true(T == [[1,3],[2,4]])) :- transpose([[1,2],[3,4]], T).

% Labelling
test(queens, true(N == 92)) :- count(queens(8, _), N).
test(down, all(X == [3,2,1])) :- X in 1..3, labeling([down,bisect], [X]).
test(first_fail, true(L == [[1,1],[2,1],[3,1],[1,2],[2,2],[3,2]])) :-
    findall([X,Y], (X in 1..3, Y in 1..2, labeling([ff,enum], [X,Y])), L).
test(objectives_in_order, all(X-Y == [1-0,1-1,0-0,0-1])) :- [X,Y] ins 0..1, labeling([max(X),min(Y)], [X,Y]).
test(distant_optimum, true(X == 1000000000000000000000)) :-
    X in 0..1000000000000000000000, once(labeling([max(X)], [X])).
test(error_while_optimising, throws(stop)) :- X in 1..3, freeze(X, throw(stop)), labeling([min(X)], [X]).
test(infinite_domain, error(instantiation_error)) :- X #> 0, label([X]).
test(unknown_option, error(domain_error(labeling_option, best))) :- labeling([best], []).
test(clashing_options, error(domain_error(consistent_labeling_options, _))) :- labeling([up,down], []).
test(setlog_labeling, all(X == [1,2])) :- X in 1..2, labeling([X,_]).
test(labelling_wakes_sets, all(X-Y == [1-1,2-2])) :- [X,Y] ins 1..2, size(<X,Y>, 1), label([X,Y]).
test(frozen_goals_prune_at_once, all(X == [2])) :-
    X in 1..2, length(L, 40), L ins 0..1, freeze(X, X > 1), once(label([X|L])).
test(relational_factorial, true(N == 20)) :- once(factorial(N, 2432902008176640000)).
test(long_sum, true(S == 50000)) :- length(L, 50000), L ins 1..2, sum(L, #=<, 50000), sum_list(L, S).

% Deciding
test(long_chain_of_cuts_closes_an_odd_cycle, fail) :-
    length(L, 30000), [X|L] ins 1..2, foldl(committed_difference, L, X, Last), Last #\= X.
test(cuts_among_sets, fail) :-
    [X,Y,Z,W] ins 1..3, once((X #\= Y, Y #\= Z, X #\= Z, Z #\= W)), once(size(<X,W>, 2)), Y #\= W.
