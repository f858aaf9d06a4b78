% Applying a goal to each element of a list

%! maplist(:Goal, ?Xs)
%! maplist(:Goal, ?Xs, ?Ys)
%! maplist(:Goal, ?Xs, ?Ys, ?Zs)
%! maplist(:Goal, ?Xs, ?Ys, ?Zs, ?Ws)
%  Calls Goal on the elements at each position of lists that are equally long.
maplist(Goal, Xs) :- map_each(Xs, Goal).
maplist(Goal, Xs, Ys) :- map_each(Xs, Ys, Goal).
maplist(Goal, Xs, Ys, Zs) :- map_each(Xs, Ys, Zs, Goal).
maplist(Goal, Xs, Ys, Zs, Ws) :- map_each(Xs, Ys, Zs, Ws, Goal).

map_each([], _).
map_each([X|Xs], Goal) :- call(Goal, X), map_each(Xs, Goal).

map_each([], [], _).
map_each([X|Xs], [Y|Ys], Goal) :- call(Goal, X, Y), map_each(Xs, Ys, Goal).

map_each([], [], [], _).
map_each([X|Xs], [Y|Ys], [Z|Zs], Goal) :- call(Goal, X, Y, Z), map_each(Xs, Ys, Zs, Goal).

map_each([], [], [], [], _).
map_each([X|Xs], [Y|Ys], [Z|Zs], [W|Ws], Goal) :-
    call(Goal, X, Y, Z, W),
    map_each(Xs, Ys, Zs, Ws, Goal).

%! foldl(:Goal, ?Xs, ?First, ?Last)
%! foldl(:Goal, ?Xs, ?Ys, ?First, ?Last)
%! foldl(:Goal, ?Xs, ?Ys, ?Zs, ?First, ?Last)
%  Passes a value from First to Last through call(Goal, X, Before, After), from left to right.
foldl(Goal, Xs, V0, V) :- fold_each(Xs, Goal, V0, V).
foldl(Goal, Xs, Ys, V0, V) :- fold_each(Xs, Ys, Goal, V0, V).
foldl(Goal, Xs, Ys, Zs, V0, V) :- fold_each(Xs, Ys, Zs, Goal, V0, V).

fold_each([], _, V, V).
fold_each([X|Xs], Goal, V0, V) :- call(Goal, X, V0, V1), fold_each(Xs, Goal, V1, V).

fold_each([], [], _, V, V).
fold_each([X|Xs], [Y|Ys], Goal, V0, V) :- call(Goal, X, Y, V0, V1), fold_each(Xs, Ys, Goal, V1, V).

fold_each([], [], [], _, V, V).
fold_each([X|Xs], [Y|Ys], [Z|Zs], Goal, V0, V) :-
    call(Goal, X, Y, Z, V0, V1),
    fold_each(Xs, Ys, Zs, Goal, V1, V).

%! scanl(:Goal, ?Xs, ?First, ?Values)
%  As foldl/4, and Values lists every value from First on.
scanl(Goal, Xs, V0, [V0|Vs]) :- scan_each(Xs, Goal, V0, Vs).

scan_each([], _, _, []).
scan_each([X|Xs], Goal, V0, [V|Vs]) :- call(Goal, X, V0, V), scan_each(Xs, Goal, V, Vs).

%! include(:Test, +List, -Passed)
%! exclude(:Test, +List, -Failed)
%! partition(:Test, +List, -Passed, -Failed)
%  Sorts the elements of List into those for which Test succeeds and those for which it fails.
include(Test, List, Passed) :- partition_each(List, Test, Passed, _).
exclude(Test, List, Failed) :- partition_each(List, Test, _, Failed).
partition(Test, List, Passed, Failed) :- partition_each(List, Test, Passed, Failed).

partition_each([], _, [], []).
partition_each([X|Xs], Test, Passed, Failed) :-
    (   call(Test, X)
    ->  Passed = [X|Ys], partition_each(Xs, Test, Ys, Failed)
    ;   Failed = [X|Zs], partition_each(Xs, Test, Passed, Zs)
    ).

%! partition(:Compare, +List, -Less, -Equal, -Greater)
%  Sorts the elements of List by the `<`, `=` or `>` that call(Compare, X, Order) gives.
partition(Compare, List, Less, Equal, Greater) :-
    partition_each(List, Compare, Less, Equal, Greater).

partition_each([], _, [], [], []).
partition_each([X|Xs], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order == (<) -> Less = [X|Ys], partition_each(Xs, Compare, Ys, Equal, Greater)
    ;   Order == (=) -> Equal = [X|Ys], partition_each(Xs, Compare, Less, Ys, Greater)
    ;   Order == (>) -> Greater = [X|Ys], partition_each(Xs, Compare, Less, Equal, Ys)
    ;   must_be(oneof([<,=,>]), Order)
    ).

%! convlist(:Goal, +Xs, -Ys)
%  As maplist/3, but leaves out the elements on which Goal fails.
convlist(Goal, Xs, Ys) :- convert_each(Xs, Goal, Ys).

convert_each([], _, []).
convert_each([X|Xs], Goal, Ys) :-
    ( call(Goal, X, Y) -> Ys = [Y|Rest] ; Ys = Rest ),
    convert_each(Xs, Goal, Rest).
