% Bag unification and the bag algebra.

count(Goal, N) :- findall(x, Goal, All), length(All, N).

test(unify_distinct_orders, true(N == 12)) :- count(<<_,_,_,_>> = <<1,1,2,3>>, N).
test(unify_rest, all(X-R == [1-(<<1,2>>), 2-(<<1,1>>)])) :- <<X|R>> = <<1,1,2>>.
test(unify_cancels_tails, all(X == [2])) :- <<1,X|R>> = <<2,1|R>>.
test(unify_open_both, true(N == 2)) :- count((<<1,1,2|_>> = <<1,X|_>>, X neq 1), N).
test(unify_loose_both, true(N == 2)) :- count(<<_,_>> = <<_,_>>, N).
test(own_tail, fail) :- X = <<a|X>>.
test(own_tail_through_another, fail) :- <<a|X>> = <<b,b|Y>>, <<b|Y>> = <<a,a|X>>.
test(neq_cancels, fail) :- <<a,X|T>> neq <<Y,a|T>>, true, X = Y.
test(unsorted_member_reads_both_ways, all(Kind == [set, bag])) :-
    a in S, true, (set(S) -> Kind = set ; Kind = bag).

test(count_of_partial, all(N == [2, 1])) :- count(a, <<a,_>>, N).
test(count_finds_element, all(X == [b])) :- count(X, <<a,b,b>>, 2).
test(count_of_nothing, fail) :- count(a, M, 0), a in M.
test(support_of_partial, true(A == <X,a>)) :- support(<<X,a,X,a>>, A).
test(sum_splits, true(N == 12)) :- count(bag_sum(_,_,<<a,a,b,c>>), N).
test(sum_backwards, all(K == [<<a,c>>])) :- bag_sum(<<a,b>>, K, <<a,a,b,c>>).
test(sum_cancels, true(K == <<>>)) :- bag_sum(M, K, M).
test(union_of_partial, all(L == [<<a>>, <<a,b>>])) :- X in <a,b>, bag_un(<<X>>, <<a>>, L).
test(difference_of_open) :- bag_diff(M, <<a>>, <<b>>), true, M = <<a,b>>.
test(intersection_of_open, fail) :- bag_inters(<<a,a>>, M, <<a>>), count(a, M, 2).
test(subbag_counts, fail) :- subbag(<<X,X>>, <<a,b>>).
test(subbag_feeding_itself, fail) :- subbag(<<a|M>>, K), subbag(K, M).
