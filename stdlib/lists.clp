% Lists

%! member(?X, ?List)
%  X is an element of List.
member(X, [Y|Ys]) :- member_from(Ys, X, Y).

% Looking one cell ahead leaves no choice point at the last element.
member_from(_, X, X).
member_from([Y|Ys], X, _) :- member_from(Ys, X, Y).

%! memberchk(?X, ?List)
%  As member/2, for the first element that unifies.
memberchk(X, [Y|Ys]) :- ( X = Y -> true ; memberchk(X, Ys) ).

%! append(?Front, ?Back, ?List)
%! append(+Lists, ?List)
%  List is Front followed by Back, or all of Lists one after another.
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

append(Lists, List) :-
    ( is_list(Lists) -> append_each(Lists, List) ; must_be(list, Lists) ).

append_each([], []).
append_each([Xs|Rest], Zs) :- append(Xs, Ys, Zs), append_each(Rest, Ys).

%! prefix(?Front, ?List)
%  List starts with Front.
prefix(Front, List) :- append(Front, _, List).

%! select(?X, ?List, ?Rest)
%! selectchk(?X, +List, -Rest)
%  Rest is List without one occurrence of X: any, or the first.
select(X, [Y|Ys], Rest) :- select_from(Ys, Y, X, Rest).

select_from(Ys, X, X, Ys).
select_from([Z|Zs], Y, X, [Y|Rest]) :- select_from(Zs, Z, X, Rest).

selectchk(X, List, Rest) :- select(X, List, Found), !, Rest = Found.

%! select(?X, ?Xs, ?Y, ?Ys)
%  Ys is Xs with one occurrence of X replaced by Y.
select(X, [X|Zs], Y, [Y|Zs]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).

%! nextto(?X, ?Y, ?List)
%  Y comes right after X in List.
nextto(X, Y, [X,Y|_]).
nextto(X, Y, [_|Zs]) :- nextto(X, Y, Zs).

%! reverse(?List, ?Reversed)
%  Reversed has the elements of List, last first.
reverse(Xs, Ys) :- reverse_onto(Xs, [], Ys, Ys).

% The third argument shrinks with the first, so that either list bounds the search.
reverse_onto([], Ys, [], Ys).
reverse_onto([X|Xs], Done, [_|Bound], Ys) :- reverse_onto(Xs, [X|Done], Bound, Ys).

%! last(?List, ?X)
%  X is the last element of List.
last([Y|Ys], X) :- last_from(Ys, Y, X).

last_from([], X, X).
last_from([Y|Ys], _, X) :- last_from(Ys, Y, X).

%! nth0(?Index, ?List, ?X)
%! nth1(?Index, ?List, ?X)
%! nth0(?Index, ?List, ?X, ?Rest)
%! nth1(?Index, ?List, ?X, ?Rest)
%  X is the element of List at Index, counted from 0 or from 1, and Rest holds the others.
nth0(Index, List, X) :- nth_from(0, Index, List, X).
nth1(Index, List, X) :- nth_from(1, Index, List, X).
nth0(Index, List, X, Rest) :- nth_from(0, Index, List, X, Rest).
nth1(Index, List, X, Rest) :- nth_from(1, Index, List, X, Rest).

nth_from(First, Index, List, X) :-
    (   var(Index)
    ->  List = [Y|Ys], nth_search(Ys, Y, First, Index, X)
    ;   nth_offset(First, Index, Offset), nth_skip(Offset, List, X)
    ).

nth_from(First, Index, List, X, Rest) :-
    (   var(Index)
    ->  nth_search_rest(List, First, Index, X, Rest)
    ;   nth_offset(First, Index, Offset), nth_take(Offset, List, X, Rest)
    ).

nth_offset(First, Index, Offset) :-
    ( integer(Index), Index >= 0 -> true ; must_be(nonneg, Index) ),
    Offset is Index - First,
    Offset >= 0.

nth_skip(N, [Y|Ys], X) :- ( N =:= 0 -> X = Y ; M is N - 1, nth_skip(M, Ys, X) ).

nth_take(N, [Y|Ys], X, Rest) :-
    (   N =:= 0
    ->  X = Y, Rest = Ys
    ;   Rest = [Y|Zs], M is N - 1, nth_take(M, Ys, X, Zs)
    ).

nth_search(_, X, Index, Index, X).
nth_search([Y|Ys], _, Here, Index, X) :- Next is Here + 1, nth_search(Ys, Y, Next, Index, X).

nth_search_rest([X|Rest], Index, Index, X, Rest).
nth_search_rest([Y|Ys], Here, Index, X, [Y|Rest]) :-
    Next is Here + 1,
    nth_search_rest(Ys, Next, Index, X, Rest).

%! same_length(?Xs, ?Ys)
%  The lists are equally long.
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

%! proper_length(@List, -Length)
%  As length/2, but fails unless List is a proper list.
proper_length(List, Length) :- is_list(List), length(List, Length).

%! permutation(?Xs, ?Ys)
%  Ys has the elements of Xs in some order.
permutation(Xs, Ys) :- same_length(Xs, Ys), permutation_of(Xs, Ys).

permutation_of([], []).
permutation_of([X|Xs], [Y|Ys]) :- select_from(Xs, X, Y, Rest), permutation_of(Rest, Ys).

%! flatten(+Nested, -Flat)
%  Flat holds, in order, whatever in Nested is not a list, at any depth.
flatten(Nested, Flat) :- flatten_onto(Nested, Found, []), Flat = Found.

flatten_onto(X, Flat, Tail) :-
    (   var(X) -> Flat = [X|Tail]
    ;   X == [] -> Flat = Tail
    ;   X = [Y|Ys] -> flatten_onto(Y, Flat, Middle), flatten_onto(Ys, Middle, Tail)
    ;   Flat = [X|Tail]
    ).
