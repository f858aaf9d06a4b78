% The bulk operations of operations.pl, on SWI-Prolog's ordered lists. Those on single elements take
% linear time each, so they are left out.

:- use_module(library(ordsets)).
:- use_module(library(pairs)).

set_from(Xs, Set) :- sort(Xs, Set).
set_size(Set, N) :- length(Set, N).
set_union(A, B, C) :- ord_union(A, B, C).
set_intersection(A, B, C) :- ord_intersection(A, B, C).

relation_from(Lists, R) :- findall(X-Y, member([X, Y], Lists), Pairs), sort(Pairs, R).
relation_domain(R, Domain) :- pairs_keys(R, Keys), sort(Keys, Domain).
relation_compose(R, S, T) :-
    transpose_pairs(R, Inverse),
    group_pairs_by_key(S, Images),
    join(Inverse, Images, Pairs),
    sort(Pairs, T).

join([], _, []) :- !.
join(_, [], []) :- !.
join([Y-X|Left], [K-Zs|Right], Pairs) :-
    (   Y < K -> join(Left, [K-Zs|Right], Pairs)
    ;   Y > K -> join([Y-X|Left], Right, Pairs)
    ;   paired(Zs, X, Pairs, Rest), join(Left, [K-Zs|Right], Rest)
    ).

paired([], _, Pairs, Pairs).
paired([Z|Zs], X, [X-Z|Pairs], Rest) :- paired(Zs, X, Pairs, Rest).

bag_from(Xs, Bag) :- msort(Xs, Bag).
