% Set unification, membership and the set algebra.

count(Goal, N) :- findall(x, Goal, All), length(All, N).

test(unify_each_assignment_once, all(X-Y == [1-2, 2-1])) :- <X,Y> = <1,2>.
test(unify_onto, true(N == 36)) :- count(<_,_,_,_> = <1,2,3>, N).
test(unify_permutations, true(N == 720)) :- count(<_,_,_,_,_,_> = <1,2,3,4,5,6>, N).
test(unify_rest_may_repeat, all(R == [<b>, <a,b>])) :- <a|R> = <a,b>.
test(unify_open_both, true(N == 1)) :- count((<a|R> = <b|S>, true, R = <a,b>, S = <a,b>), N).
test(unify_shared_tail) :- <a|X> = <b|X>, true, X = <a,b>.
test(unify_shared_tail_needs_both, fail) :- <a|X> = <b|X>, true, X = <a>.
test(unify_too_few, fail) :- <_,_> = <1,2,3>.
test(unify_record, all(N-A == [ann-7])) :- <[name,N],[age,A]> = <[age,7],[name,ann]>.
test(unify_nested, all(X-Y == [1-2])) :- < <X>, <Y,3> > = < <1>, <2,3> >.
test(own_tail, true(N == 1)) :- count((X = <a|X>, true, X = <a,b>), N).
test(own_element, fail) :- X = <X>.
test(own_element_deep, fail) :- X = <f(<a|X>)|_>.
test(tail_is_a_set, fail) :- _ = <a|T>, T = 1.
test(tail_sort_stays_in_its_branch, all(T == [1])) :- (_ = <a|T>, fail ; T = 1).

test(member_in_order, all(X == [1, a, f(x)])) :- X in <f(x), a, 1>.
test(member_no_repeats, true(N == 2)) :- count((X in <Y,1>, Y in <1,2>, X = Y), N).
test(member_then_bound, true(N == 1)) :- count((a in S, true, S = <a,b>), N).
test(member_by_key, all(V == [x, y])) :- [2,V] in <[1,w],[2,x],[2,y],[3,z]>.
test(member_of_non_collection, fail) :- X = b, (a in X ; a nin X).
test(member_of_long_interval) :- once(X in int(5, 1000000000000)), X == 5.
test(many_members_of_an_open_set) :-
    numlist(1, 3000, Ns), set(S), foldl([N,T,T]>>(N in T), Ns, S, _), \+ 2999 nin S.
test(absent_from_interval, all(X == [1, 5])) :- X in int(1,5), X nin int(2,4).
test(absent_from_product, all(X == [2])) :- X in <1,2>, [X,a] nin cp(<1>, <a>).
test(absent_from_large_set, fail) :- set_of(N, between(1,99,N), S), X nin S, true, X = 50.

test(neq_waits, fail) :- f(X,Y) neq f(1,2), true, X = 1, true, Y = 2.
test(neq_of_sets, fail) :- <X,Y> neq <Y,X>.
test(neq_finite, fail) :- X in <1,2>, Y in <1,2>, <X,Y> neq <1>, <X,Y> neq <2>, <X,Y> neq <1,2>.
test(neq_with_algebra, fail) :- un(A,B,C), true, un(B,A,D), true, C neq D.
test(failure_comes_before_the_next_goal, true(Text == "")) :-
    with_output_to(string(Text), \+ (subset(A,B), A neq <>, true, disj(A,B), write(reached))).

test(union_of_partial, true(C == <X,Y>)) :- un(<X>, <Y>, C).
test(union_splits, true(N == 27)) :- count(un(_,_,<1,2,3>), N).
test(partition, true(N == 8)) :- count((un(A,B,<1,2,3>), disj(A,B)), N).
test(intersection_splits, all(C == [<1,2>, <2>])) :- inters(<1,2>, <2|_>, C).
test(intersection_of_many_stays_solved, true(N == 1)) :- count(inters(int(1,40), _, _), N).
test(difference_backwards) :- diff(A, <1>, <2>), true, A = <1,2>.
test(symmetric_difference, all(B == [<2,3>])) :- sdiff(<1,2>, B, <1,3>).
test(less_each, all(X-C == [1-(<2>), 2-(<1>)])) :- less(<1,2>, X, C).
test(strict_subset, fail) :- ssubset(A, B), subset(B, A).
test(not_subset, all(X == [3])) :- X in <1,3>, nsubset(<X,1>, <1,2>).

test(interval_equals_its_elements) :- int(1,3) == <1,2,3>, < int(1,2) > == < <1,2> >.
test(interval_algebra_by_bounds, true(C == int(1,3000000000))) :-
    un(int(1,2000000000), int(5,3000000000), C).
test(interval_filter, true(C == <5>)) :- inters(<0,5,a>, int(1,1000000000000), C).
test(product_factors, all(A-B == [(<1,2>)-(<a>)])) :- cp(A,B) = <[1,a],[2,a]>.
test(product_as_data, true(X == a)) :- cp(X,_) = cp(a,b).

test(size_of_partial, all(N == [1, 2])) :- size(<_,_>, N).
test(size_closes_a_set, true(S == <a,b>)) :- set(S), size(S,2), a in S, b in S.
test(size_within_bound, all(S == [<a,b>, <a,c>, <b,c>])) :- subset(S, <a,b,c>), size(S,2).
test(size_sees_later_bounds, fail) :- subset(S, <a>), size(S,N), true, N > 1.
test(sum_within_bound, all(S == [<1,4>, <2,3>])) :- subset(S, <1,2,3,4>), sum(S,5).
test(extreme_of_partial, true(M == 7)) :- smax(<X,3>, M), true, X = 7.

nested(0, Core, Core) :- !.
nested(N, Core, <Inner>) :- M is N - 1, nested(M, Core, Inner).

test(deep_sets_unify, true(X == a)) :- nested(100000, X, A), nested(100000, a, B), A = B.
test(deep_sets_differ, fail) :- nested(100000, X, A), nested(100000, Y, B), A neq B, true, X = Y.

test(ris_is_listed_once_ground, all(S == [<3>, <2>])) :- S = ris(X in D, X > 1), D in < <1,2>, <3> >.
test(ris_is_listed_in_a_later_run, true(S == <2>)) :-
    S = ris(X in D, X > 1), garbage_collect, D = <1,2>, true.
test(claim_about_a_huge_interval) :- foreach(X in int(1,10000000000), X > 0).
test(false_claim_about_a_huge_interval, fail) :- foreach(X in int(1,10000000000), X < 9999999999).
test(sum_out_of_reach, fail) :- subset(S, int(1,40)), sum(S, 821).
test(sum_and_size_within_bound, all(S == [<38,39,40>])) :- subset(S, int(1,40)), sum(S,117), size(S,3).
test(sum_with_negatives, true(N == 4)) :- count((subset(S, <-2,-1,1,2,a>), sum(S,0)), N).
