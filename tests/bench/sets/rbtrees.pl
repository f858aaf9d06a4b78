% The operations of operations.pl, on SWI-Prolog's red-black trees. A relation has keys X-Y.

:- use_module(library(rbtrees)).
:- use_module(library(ordsets)).
:- use_module(library(pairs)).

tree_of(Keys, Tree) :- pairs_keys(Pairs, Keys), ord_list_to_rbtree(Pairs, Tree).

set_from(Xs, Set) :- sort(Xs, Keys), tree_of(Keys, Set).
set_size(Set, N) :- rb_size(Set, N).
set_member(X, Set) :- rb_lookup(X, _, Set).
set_union(A, B, C) :- rb_keys(A, As), rb_keys(B, Bs), ord_union(As, Bs, Cs), tree_of(Cs, C).
set_intersection(A, B, C) :-
    rb_keys(A, As), rb_keys(B, Bs), ord_intersection(As, Bs, Cs), tree_of(Cs, C).

relation_from(Lists, R) :- findall(X-Y, member([X, Y], Lists), Pairs), set_from(Pairs, R).
relation_domain(R, Domain) :- rb_keys(R, Pairs), pairs_keys(Pairs, Keys), set_from(Keys, Domain).
relation_compose(R, S, T) :-
    rb_keys(R, Left),
    rb_keys(S, Right),
    group_pairs_by_key(Right, Groups),
    ord_list_to_rbtree(Groups, Images),
    findall(X-Z, (member(X-Y, Left), rb_lookup(Y, Zs, Images), member(Z, Zs)), Pairs),
    set_from(Pairs, T).

bag_from(Xs, Bag) :- msort(Xs, Sorted), clumped(Sorted, Counts), ord_list_to_rbtree(Counts, Bag).
replace_least(Bag0, X, Bag) :-
    rb_min(Bag0, Least, Count),
    (   Count =:= 1
    ->  rb_del_min(Bag0, _, _, Bag1)
    ;   Fewer is Count - 1, rb_update(Bag0, Least, Fewer, Bag1)
    ),
    rb_insert_new(Bag1, X, 1, Bag).
