% The list libraries.

test(member, all(X == [a,b])) :- member(X,[a,b]).
test(memberchk, all(X == [1])) :- memberchk(k-X,[j-0,k-1,k-2]).
test(append_splits, all(X == [[]+[1,2],[1]+[2],[1,2]+[]])) :- append(A,B,[1,2]), X = A+B.
test(append_lists, all(X == [[1,2,3]])) :- append([[1],[],[2,3]],X).
test(select, all(X == [1-[2,3],2-[1,3],3-[1,2]])) :- select(A,[1,2,3],R), X = A-R.
test(select_inserts, all(X == [[a,1,2],[1,a,2],[1,2,a]])) :- select(a,X,[1,2]).
test(select_replaces, all(X == [[a,z,b],[a,b,z]])) :- select(b,[a,b,b],z,X).
test(selectchk, all(X == [[a,c,b]])) :- selectchk(b,[a,b,c,b],X).
test(reverse, all(X == [[3,2,1]])) :- reverse([1,2,3],X).
test(last, all(X == [3])) :- last([1,2,3],X).
test(nextto, all(X == [1-2,2-3])) :- nextto(A,B,[1,2,3]), X = A-B.
test(nth_given, all(X == [[b,a,b,[a,c],[a,z,b]]])) :-
    nth0(1,[a,b,c],A), nth1(1,[a,b,c],B), nth1(2,[a,b,c],C,R), nth0(1,L,z,[a,b]), X = [A,B,C,R,L].
test(nth_searches, all(X == [1,3])) :- nth1(X,[a,b,a],a).
test(nth_out_of_range, fail) :- member(N,[0,4]), nth1(N,[a,b,c],_).
test(nth_bad_index, error(type_error(integer,a))) :- nth0(a,[a],_).
test(permutation, all(X == [[1,2,3],[1,3,2],[2,1,3],[2,3,1],[3,1,2],[3,2,1]])) :-
    permutation([1,2,3],X).
test(flatten, all(X == [[a,b,c,d]])) :- flatten([a,[b,[],[c]],d],X).
test(delete, all(X == [[a,b]])) :- delete([a,f(1),b,f(2)],f(_),X).
test(set_operations, all(X == [[[1,3],[1,3],[1,2,3]]])) :-
    subtract([1,2,3],[2],A), intersection([1,2,3],[3,1],B), union([1,2],[2,3],C), X = [A,B,C].
test(list_to_set, all(X == [[b,a,1,1.0]])) :- list_to_set([b,a,b,1,1.0,a],X).
test(clumped, all(X == [[a-2,b-1,a-1]])) :- clumped([a,a,b,a],X).
test(sums, all(X == [[3.5,3,1,f(x),1]])) :-
    sum_list([1,2.5],A),
    max_list([1,3,2],B),
    min_list([2,1],C),
    max_member(D,[a,f(x),1]),
    min_member(E,[a,f(x),1]),
    X = [A,B,C,D,E].
test(maplist, all(X == [[[2,3],[4,6],[0]]])) :-
    maplist(succ,[1,2],A), maplist(plus,[1,2],[3,4],B), maplist(succ,C,[1]), X = [A,B,C].
test(foldl, all(X == [123])) :- foldl([E,S0,S]>>(S is S0*10+E),[1,2,3],0,X).
test(scanl, all(X == [[0,1,3,6]])) :- scanl(plus,[1,2,3],0,X).
test(filters, all(X == [[[a,b],[1],[3],[1,2],[-1]]])) :-
    include(atom,[a,1,b],A),
    exclude(atom,[a,1,b],B),
    partition('<'(2),[1,3,2],C,D),
    convlist([I,O]>>(integer(I), O is -I),[a,1],E),
    X = [A,B,C,D,E].
test(partition_by_order, all(X == [[[1],[2],[3]]])) :-
    partition([E,O]>>compare(O,E,2),[3,1,2],A,B,C), X = [A,B,C].
test(lambda_copies, all(X == [ok])) :- maplist([E]>>(E = f(_Local)),[f(1),f(2)]), X = ok.
test(lambda_shares, all(X == [1])) :- maplist(X/[E]>>(E = X),[1,1]).
test(lambda_shares_braces, all(X == [1/2])) :- maplist({A,B}/[E]>>(E = A-B),[1-2]), X = A/B.
test(lambda_extra_arguments, all(X == [3])) :- call([A]>>atom_length(A),abc,X).
test(pairs, all(X == [[[b-1,a-0],[b,a],[0-a,1-b],[2-ab]]])) :-
    pairs_keys_values(P,[b,a],[1,0]),
    pairs_keys(P,K),
    transpose_pairs(P,T),
    map_list_to_pairs(atom_length,[ab],M),
    X = [P,K,T,M].
test(group_pairs, all(X == [[a-[1,2],b-[3]]])) :- group_pairs_by_key([a-1,a-2,b-3],X).
test(assoc, all(X == [[[a-0,c-3],2,1,c]])) :-
    list_to_assoc([b-2,a-1],A),
    put_assoc(c,A,3,B),
    put_assoc(a,B,0,C),
    del_assoc(b,C,V,D),
    assoc_to_list(D,L),
    get_assoc(a,A,W),
    max_assoc(D,K,_),
    X = [L,V,W,K].
test(assoc_missing, fail) :- empty_assoc(A), get_assoc(k,A,_).
test(assoc_repeated_key, error(domain_error(unique_key_pairs,[a-1,a-2]))) :-
    list_to_assoc([a-1,a-2],_).
test(ordsets, all(X == [[[a,b,c],[b],[a,c],[a,c],[a,b,c],[c],[a,b]]])) :-
    ord_union([a,c],[b,c],A),
    ord_intersection([a,b,c],[b,d],B),
    ord_subtract([a,b,c],[b],C),
    ord_symdiff([a,b],[b,c],D),
    ord_add_element([a,c],b,E),
    ord_del_element([a,c],a,F),
    ord_union([[b],[a]],G),
    X = [A,B,C,D,E,F,G].
test(ordset_tests, all(X == [[ord_subset([a],[a,b]),ord_memberchk(b,[a,b])]])) :-
    include(call,[ord_subset([a],[a,b]),ord_subset([c],[a]),ord_memberchk(b,[a,b]),ord_disjoint([a],[a]),is_ordset([b,a])],X).
test(aggregates, all(X == [3,7,3,4,max(3,b),min(2,a),[a,b,c],[2,3],r(3,3)])) :-
    member(Op,[count,sum(V),max(V),min(V*2),max(V,K),min(V,K),bag(K),set(V),r(count,max(V))]),
    aggregate_all(Op,member(K-V,[a-2,b-3,c-2]),X).
test(aggregates_of_nothing, all(X == [0,0,[]])) :-
    member(Op,[count,sum(V),max(V),bag(V)]), aggregate_all(Op,member(V,[]),X).
test(aggregate_groups, all(X == [a-4,b-2])) :-
    aggregate(sum(V),member(K-V,[a-1,b-2,a-3]),S), X = K-S.
test(limit, all(X == [1,2])) :- limit(2,between(1,inf,X)).
test(offset, all(X == [c])) :- offset(2,member(X,[a,b,c])).
test(call_nth, all(X == [b])) :- call_nth(member(X,[a,b,c]),2).
test(distinct, all(X == [b,a,c])) :- distinct(X,member(X,[b,a,b,c,a])).
test(order_by, all(X == [2-z,1-a,1-b])) :-
    order_by([desc(A),asc(B)],member(A-B,[1-b,2-z,1-a])), X = A-B.
test(gensym, all(X == [node1/node2])) :-
    reset_gensym(node), gensym(node,A), gensym(node,B), X = A/B.
test(must_be_type, error(type_error(positive_integer,0))) :- must_be(positive_integer,0).
test(must_be_bound, error(instantiation_error)) :- must_be(list(integer),[1,_]).
test(must_be_element, error(type_error(integer,a))) :- must_be(list(integer),[1,a]).
test(must_be_range, error(domain_error(between(1,3),4))) :- must_be(between(1,3),4).
test(dcg_numbers, all(X == [[-12,150.0,ab,[59,99]]])) :-
    phrase((blanks,integer(A),",",number(B),whites,string_without(";",C),remainder(D)),` -12,1.5e2 ab;c`),
    atom_codes(E,C),
    X = [A,B,E,D].

test(reverse_runs_backwards, all(X == [[2,1]])) :- reverse(X, [1,2]).
test(count_needs_real_solutions, true(N == 1)) :-
    aggregate_all(count, (member(Top, [2,3]), Xs = [_,_,_], Xs ins 1..Top, all_different(Xs)), N).
test(distinct_tells_constraints_apart, true(N == 2)) :-
    aggregate_all(count, distinct(X, (member(Y, [1,2,1]), X neq Y)), N).
test(assertion, error(assertion_failed(_))) :- assertion(1 =:= 2).

test(random_sample, true(Length == 10)) :-
    randseq(10, 12, Xs), sort(Xs, Set), length(Set, Length), Set = [Low|_], Low >= 1.
test(random_permutation, true(Sorted == Xs)) :-
    numlist(1, 20, Xs), random_permutation(Xs, Ys), Ys \== Xs, msort(Ys, Sorted).

height(t, 0).
height(t(_,_,Lean,L,R), Height) :-
    height(L, Left), height(R, Right),
    Lean =:= Right - Left, abs(Lean) =< 1,
    Height is max(Left, Right) + 1.

toggle(Key, Assoc-Keys, New-NewKeys) :-
    (   del_assoc(Key, Assoc, _, New)
    ->  ord_selectchk(Key, Keys, NewKeys)
    ;   put_assoc(Key, Assoc, value, New), ord_add_element(Keys, Key, NewKeys)
    ),
    assoc_to_keys(New, NewKeys),
    height(New, _).

test(assoc_stays_balanced) :-
    findall(Key, (between(1, 1000, _), random_between(1, 60, Key)), Keys),
    list_to_assoc([1-a,2-b,3-c,4-d,5-e,6-f], Assoc),
    foldl(toggle, Keys, Assoc-[1,2,3,4,5,6], _).

test(options, true([A,B,C,Rest] == [1,2,3,[b=2,a(0)]])) :-
    Options = [a(1), b = 2, a(0)],
    select_option(a(A), Options, Rest), option(b(B), Options), option(c(C), Options, 3).
test(debug_topics) :- debug(topic), debugging(topic), nodebug(topic), \+ debugging(topic).
