% Negation, quantifiers, comprehensions, and the predicates that ask about a formula.

keys_within(R, A) :- dom(R, D) & subset(D, A).
positive(S) :- foreach(X in S, X > 0).
has_successor(X) :- X < _Next.
prime(2).
prime(3).
prime(5).
positive_at(F, K) :- applyTo(F, K, V) & V > 0.
has_value(F, V) :- apply(F, _, V).
has_loop(R) :- [X, X] in R.
present(some(X), X).
sorted([A, B, C]) :- A =< B & B =< C.
limit(10).
small(S) :- limit(Limit) & size(S, N) & N =< Limit.
record_ok(<[name, _], [age, Age]>) :- Age >= 0.
field(Record, Name, Value) :- Record = <[Name, Value] | _>.
has_another(S, X) :- S = <X | Rest> & X nin Rest & Rest neq <>.
has_two(M, X) :- M = <<X | Rest>> & X in Rest.
half(N, D) :- Q is N // D & Q > 0.
after_positive(N) :- N is M + 1 & M > 0.
either(S, A) :- (un(S, <a>, T) or diff(S, <a>, T)) & subset(T, A).
is_prefix(S) :- S = int(1, _).
natural(0).
natural(s(N)) :- natural(N).
first(X) :- member(X, [1, 2]), !.
big(S, ris(X in S, X > 1)).
primes(<X : (prime(X))>).

holds_for(X, Values, Goal, Chosen) :- findall(X, (member(X, Values), once(Goal)), Chosen).

% Negation

test(neg_prunes, all(X == [1])) :- X in <1, 2, 3>, neg(X in <2> or X > 2).
test(neg_waits) :- neg(X = a), true, \+ X = a, X = b.
test(neg_stays_within_sorts, fail) :- X = a, neg(un(X, <>, <>)).
test(double_negation_binds, all(X == [1])) :- neg(neg(X = 1)).
test(implies, all(X == [1, 3])) :- X in <1, 2, 3>, X > 1 implies X > 2.
test(nimplies, all(X == [2])) :- X in <1, 2, 3>, X > 1 nimplies X > 2.
test(ground_negation_has_one_answer, all(X == [1])) :- X = 1, true, neg(X > 5 & X > 6).
test(neg_of_facts, all(X == [1, 4, 6])) :- X in int(1, 6), neg(prime(X)).
test(neg_of_is, all(X == [1, 3])) :- X in <1, 2, 3>, neg(X is 1 + 1).
test(neg_of_is_on_an_atom) :- neg(a is 1).
test(neg_of_a_domain, all(X == [1, 5])) :- X in 1..5, neg(X in 2..4), label([X]).
test(neg_of_clpfd, all(X == [1, 3])) :- X in 1..3, neg(X #= 2), label([X]).
test(neg_of_rationals) :- neg({X >= 1}), \+ {X = 1}, {X = 0.5}.
test(neg_of_smin, true(L == [<>, <1>, <a>])) :- holds_for(S, [<>, <1>, <2, 3>, <a>], neg(smin(S, 2)), L).
test(neg_of_count) :- neg(count(a, <<a, a>>, 1)), \+ neg(count(a, <<a, a>>, 2)).
test(neg_of_closure) :- neg(closure(<[1, 2], [2, 3]>, <[1, 2], [2, 3]>)).

test(determined_local) :- neg(keys_within(R, <1>)), true, \+ R = <[1, x]>, R = <[2, x]>.
test(undefined_is_false, true(L == [<>, <[k, 0]>, <[k, 1], [k, 2]>])) :-
    holds_for(F, [<>, <[k, 0]>, <[k, 1]>, <[k, 1], [k, 2]>], neg(positive_at(F, k)), L).
test(division_by_zero_is_false, true(L == [0, 5])) :- holds_for(D, [0, 1, 5], neg(half(4, D)), L).
test(local_drawn_from_a_set) :- neg(has_loop(R)), true, \+ R = <[a, a]>, R = <[a, b], c>.
test(local_drawn_from_keys) :- neg(has_value(<[a, 1]>, 2)), \+ neg(has_value(<[a, 1]>, 1)).
test(head_pattern, true(L == [none, some(2), some(1, 2)])) :-
    holds_for(T, [none, some(1), some(2), some(1, 2)], neg(present(T, 1)), L).
test(head_pattern_of_an_unknown, true(L == [[2, 1, 3], [1, 2]])) :-
    findall(T, (neg(sorted(T)), member(T, [[1, 2, 3], [2, 1, 3], [1, 2]])), L0),
    sort(0, @>, L0, L).
test(predicate_as_a_constant) :- neg(small(int(1, 11))), \+ neg(small(int(1, 10))).
test(closed_record) :-
    neg(record_ok(<[name, ann], [age, -1]>)), neg(record_ok(<[age, 1]>)),
    \+ neg(record_ok(<[name, ann], [age, 1]>)).
test(open_record) :- neg(field(R, age, 1)), true, \+ R = <[age, 1], x>, R = <[age, 2]>.
test(rest_of_a_set, true(L == [<a>, <b, c>])) :-
    holds_for(S, [<a>, <a, b>, <b, c>], neg(has_another(S, a)), L).
test(rest_of_a_bag, true(L == [<<a>>, <<b, b>>])) :-
    holds_for(M, [<<a>>, <<a, a>>, <<b, b>>], neg(has_two(M, a)), L).
test(local_solved_for, true(L == [0, 1])) :- holds_for(N, [0, 1, 2], neg(after_positive(N)), L).
test(local_defined_by_cases, true(L == [<b>])) :-
    holds_for(S, [<>, <a>, <b>], neg(either(S, <>)), L).

test(bound_of_an_interval, true(L == [<2>, <1, 3>])) :-
    holds_for(S, [<>, <1, 2>, <2>, <1, 3>], neg(is_prefix(S)), L).
test(local_shared_by_a_foreach, true(L == [<a, c>, <d>])) :-
    F = <[a, 1], [b, 1], [c, 2]>,
    holds_for(S, [<>, <a, b>, <a, c>, <d>],
              neg(exists(V, foreach(K in S, applyTo(F, K, V)))), L).

test(undetermined_local_is_named) :-
    catch(neg(has_successor(3)), error(domain_error(_, has_successor/1), context(_, Message)), true),
    sub_string(Message, _, _, _, "variable _Next").
test(recursion_has_no_negation, error(domain_error(negatable_formula, _))) :- neg(natural(a)).
test(cut_has_no_negation, error(domain_error(negatable_formula, _))) :- neg(first(2)).
test(builtin_has_no_negation, error(domain_error(negatable_formula, _))) :- neg(atom(1)).
test(unknown_predicate, error(existence_error(procedure, missing/1))) :- neg(missing(1)).
test(unbound_formula, error(instantiation_error)) :- neg(_).
test(number_as_formula, error(type_error(callable, 1))) :- neg(1).
test(deep_formula_is_refused, error(resource_error(nesting))) :-
    numlist(1, 5000, L), foldl([_, F, neg(F)]>>true, L, true, Deep), call(Deep).
test(long_formula_is_not_deep) :-
    numlist(1, 20000, L), foldl([N, F, (F or 0 = N)]>>true, L, false, Long), neg(Long).

% Quantifiers

test(foreach_ground) :- positive(<1, 2>), \+ positive(<1, 0>).
test(foreach_waits, fail) :- positive(S), true, 0 in S.
test(foreach_on_a_bag) :- positive(<<1, 1>>), \+ positive(<<1, 0>>).
test(foreach_on_an_interval) :- positive(int(1, 1000)), \+ positive(int(0, 1000)).
test(foreach_needs_a_collection, fail) :- S = a, positive(S).
test(foreach_several_ranges) :- foreach([S in < <1>, <2> >, X in S], X > 0).
test(foreach_locals) :- foreach(K in <a, b>, [V], V > 0, applyTo(<[a, 1], [b, 2]>, K, V)).
test(foreach_undefined_local, fail) :- foreach(K in <a, c>, [V], V > 0, applyTo(<[a, 1]>, K, V)).
test(foreach_pattern_must_match, fail) :- foreach([_, _] in <[a, b], c>, true).
test(foreach_shares_free_variables, all(Y == [2])) :-
    Y in <1, 2>, foreach(X in <a, b>, [X, Y] in <[a, 1], [a, 2], [b, 2]>).
test(bound_name_is_local, true(X == 7)) :- X = 7, foreach(X in <1, 2>, X < 3).
test(domain_is_outside_the_scope) :- X = <1, 2>, foreach(X in X, X < 3).
test(foreach_calls_recursive_predicates) :-
    foreach(N in <0, s(0)>, natural(N)), \+ foreach(N in <0, a>, natural(N)).
test(foreach_of_a_generator, true(Y == 1)) :- foreach(member(X, [1, 1]), X = Y).
test(misshapen_quantifier, error(type_error(quantifier, _))) :- exists(f(x), true).
test(nforeach) :- nforeach(X in <1, 0>, X > 0), \+ nforeach(X in <1>, X > 0).
test(nforeach_of_a_pattern) :- nforeach([_, _] in <[a, b], c>, true).
test(exists) :- exists(X in <1, 5>, X > 4), nexists(X in <1, 5>, X > 5).
test(nexists_skips_other_shapes) :- nexists([X, X] in <[a, b], c>, true).
test(exists_inside_foreach) :- foreach(X in <1, 2>, exists(Y in <2, 3>, Y is X + 1)).
test(exists_of_variables) :- foreach(X in <1, 2>, exists([Y], Y is X + 1 & Y > 1)).
test(exists_has_one_answer, all(Y == [1, 2])) :- Y in <1, 2>, exists(X in <3, 4>, X > Y).
test(nforeach_has_one_answer, all(Y == [5])) :- Y = 5, nforeach(X in <1, 2>, X > Y).
test(locals_repeat_no_answer, all(Z == [0, 1])) :-
    Z in <0, 1>, foreach(X in <1, 2>, exists(Y in <3, 4>, Y > X + Z)).
test(negation_repeats_no_answer, all(R == [<[1, 2]>])) :-
    R in < <>, <[1, 2]> >, neg(keys_within(R, <>) & keys_within(R, <a>)).
test(let_is_local, true(D == 1)) :- D = 1, let([D], dom(<[2, 3]>, D), 2 in D).
test(let_negated, fail) :- neg(let([D], dom(<[1, 2]>, D), 1 in D)).
test(delay_is_transparent, fail) :- delay(X in <1>, false) & X neq 1.
test(dec_is_inert, true(X == a)) :- dec(X, int) & X = a.
test(integer_beside_ampersand, fail) :- integer(X) & X = a.
test(integer_constrains) :- integer(X) & X = 1.
test(integer_alone_is_a_test, fail) :- integer(X), X = 1.

% Comprehensions

test(ris_is_listed, true(S == <3, 6, 9>)) :- S = ris(X in int(1, 10), 0 is X mod 3).
test(ris_waits_for_its_run, true(S == <2>)) :- S = ris(X in D, X > 1), D = <1, 2>.
test(ris_with_a_result, true(S == <f(2)>)) :- S = ris(X in <1, 2>, X > 1, f(X)).
test(ris_with_locals, true(S == <[2, 4]>)) :- S = ris(X in <1, 2>, [Y], X > 1, [X, Y], Y is X * X).
test(ris_with_a_generator, true(S == <1, 2, 3>)) :- S = ris(A in < <1, 2>, <3> >, [X], X in A, X).
test(ris_skips_other_shapes, true(S == <a>)) :- S = ris([K, _] in <[a, 1], b>, true, K).
test(ris_within_ris, true(S == <3>)) :- S = ris(X in ris(X in int(1, 3), X > 1), X > 2).
test(ris_member_of_unknown, fail) :- Y in ris(X in _, X > 5), Y < 3.
test(ris_non_member, fail) :- 6 nin ris(X in D, X > 5), 6 in D.
test(ris_of_a_huge_interval) :- 10 in ris(X in int(1, 1000000000000), 0 is X mod 5).
test(ris_repeats_no_element, all(X == [0, 1])) :- X in ris(Y in int(1, 4), [Z], true, Z, Z is Y mod 2).
test(ris_member_has_one_answer, all(X == [a])) :- X = a, X in ris(_ in <1, 2>, true, a).
test(ris_in_a_head) :- big(<1, 2>, S), S = <2>.
test(ris_as_an_argument, true(N == 2)) :- size(ris(X in int(1, 4), X > 2), N).
test(ris_of_unknown_is_a_subset) :- prove(set(D) implies subset(ris(X in D, X neq a), D)).
test(ris_calls_recursive_predicates, true(S == <0>)) :- S = ris(X in <0, a>, natural(X)).
test(comprehension, true(S == <3, 5>)) :- S = {X : (prime(X) & X > 2)}.
test(comprehension_in_a_head, true(S == <2, 3, 5>)) :- primes(S).
test(comprehension_under_neg) :- neg(4 in {X : (prime(X))}).
test(comprehension_inside_foreach) :- foreach(N in <3, 4>, 5 in {X : (prime(X) & X > N)}).
test(constant_is_no_comprehension, true(S == <t:a>)) :- S = {T:a}, T = t.

% Asking

test(prove) :- prove(un(A, _, C) implies subset(A, C)).
test(prove_false_claim, fail) :- prove(un(A, _, C) implies subset(C, A)).
test(prove_uses_the_store) :- subset(A, B), X in A, prove(X in B).
test(prove_of_predicates) :- prove(positive(A) & positive(B) & un(A, B, C) implies positive(C)).
test(satisfiable_binds_nothing) :- satisfiable(X in <1>), var(X).
test(satisfiable_runs_ordinary_goals) :- satisfiable(natural(X)), var(X), \+ satisfiable(natural(a)).
test(solve_posts_one_run, all(X == [2.5])) :- solve((after(X), X in <0.5, 2.5>)).
test(witness) :- un(A, B, C), A neq B, witness([A, B, C]), ground([A, B, C]), un(A, B, C), A \== B.

after(X) :- X > 1.
