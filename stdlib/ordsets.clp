% Ordered lists as sets

%! list_to_ord_set(+List, -Set)
%! is_ordset(@Term)
%! ord_empty(?Set)
%  An ordered set is a list in standard order without repeats, as sort/2 gives.
list_to_ord_set(List, Set) :- sort(List, Set).
is_ordset(Term) :- is_list(Term), sort(Term, Sorted), Sorted == Term.
ord_empty([]).

%! ord_memberchk(@X, +Set)
%  X is identical to an element of Set.
ord_memberchk(X, [Y|Ys]) :-
    compare(Order, X, Y),
    ( Order == (>) -> ord_memberchk(X, Ys) ; Order == (=) ).

%! ord_union(+A, +B, -Union)
%! ord_union(+Sets, -Union)
%  Union holds what is in A or B, or in one of Sets.
ord_union([], Ys, Ys).
ord_union([X|Xs], Ys, Zs) :- ord_union_with(Ys, X, Xs, Zs).

ord_union_with([], X, Xs, [X|Xs]).
ord_union_with([Y|Ys], X, Xs, [Z|Zs]) :-
    compare(Order, X, Y),
    (   Order == (<) -> Z = X, ord_union_with(Xs, Y, Ys, Zs)
    ;   Order == (>) -> Z = Y, ord_union_with(Ys, X, Xs, Zs)
    ;   Z = X, ord_union(Xs, Ys, Zs)
    ).

ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).

%! ord_intersection(+A, +B, -Common)
%! ord_intersection(+Sets, -Common)
%  Common holds what is in both A and B, or in each of Sets.
ord_intersection([], _, []).
ord_intersection([X|Xs], Ys, Zs) :- ord_intersection_with(Ys, X, Xs, Zs).

ord_intersection_with([], _, _, []).
ord_intersection_with([Y|Ys], X, Xs, Zs) :-
    compare(Order, X, Y),
    (   Order == (<) -> ord_intersection_with(Xs, Y, Ys, Zs)
    ;   Order == (>) -> ord_intersection_with(Ys, X, Xs, Zs)
    ;   Zs = [X|Rest], ord_intersection(Xs, Ys, Rest)
    ).

ord_intersection([], []).
ord_intersection([Set|Sets], Common) :- foldl(ord_intersection, Sets, Set, Common).

%! ord_subtract(+A, +B, -Rest)
%  Rest holds what is in A and not in B.
ord_subtract([], _, []).
ord_subtract([X|Xs], Ys, Zs) :- ord_subtract_from(Ys, X, Xs, Zs).

ord_subtract_from([], X, Xs, [X|Xs]).
ord_subtract_from([Y|Ys], X, Xs, Zs) :-
    compare(Order, X, Y),
    (   Order == (<) -> Zs = [X|Rest], ord_subtract(Xs, [Y|Ys], Rest)
    ;   Order == (>) -> ord_subtract_from(Ys, X, Xs, Zs)
    ;   ord_subtract(Xs, Ys, Zs)
    ).

%! ord_symdiff(+A, +B, -Difference)
%  Difference holds what is in just one of A and B.
ord_symdiff(A, B, Difference) :-
    ord_subtract(A, B, OnlyA),
    ord_subtract(B, A, OnlyB),
    ord_union(OnlyA, OnlyB, Difference).

%! ord_add_element(+Set, +X, -New)
%! ord_del_element(+Set, +X, -New)
%! ord_selectchk(+X, +Set, -New)
%  New is Set with X, or without it; ord_selectchk/3 fails unless X is in Set.
ord_add_element(Set, X, New) :- ord_union_with(Set, X, [], New).
ord_del_element(Set, X, New) :- ord_subtract(Set, [X], New).
ord_selectchk(X, Set, New) :- ord_memberchk(X, Set), ord_del_element(Set, X, New).

%! ord_subset(+A, +B)
%! ord_disjoint(+A, +B)
%! ord_intersect(+A, +B)
%  Every element of A is in B; none is; some is.
ord_subset(A, B) :- ord_subtract(A, B, []).
ord_disjoint(A, B) :- ord_intersection(A, B, []).
ord_intersect(A, B) :- \+ ord_disjoint(A, B).
