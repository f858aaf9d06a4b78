% The operations of operations.pl, on Sebra's own collections.

set_from(Xs, Set) :- set_list(Set, Xs).
set_size(Set, N) :- size(Set, N).
set_member(X, Set) :- X in Set.
set_union(A, B, C) :- un(A, B, C).
set_intersection(A, B, C) :- inters(A, B, C).

relation_from(Pairs, R) :- set_list(R, Pairs).
relation_domain(R, Domain) :- dom(R, Domain).
relation_compose(R, S, T) :- comp(R, S, T).

bag_from(Xs, Bag) :- bag_list(Bag, Xs).
replace_least(<<_|Rest>>, X, Bag) :- !, Bag = <<X|Rest>>.
