% Sums and extremes of lists

%! sum_list(+Numbers, -Sum)
%! sumlist(+Numbers, -Sum)
%  Sum is the sum of Numbers.
sum_list(Xs, Sum) :- sum_list_from(Xs, 0, Sum).
sumlist(Xs, Sum) :- sum_list_from(Xs, 0, Sum).

sum_list_from([], Sum, Sum).
sum_list_from([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, sum_list_from(Xs, Sum1, Sum).

%! max_list(+Numbers, -Max)
%! min_list(+Numbers, -Min)
%  The greatest or the least of Numbers. Fails if there is none.
max_list([X|Xs], Max) :- max_list_from(Xs, X, Max).
min_list([X|Xs], Min) :- min_list_from(Xs, X, Min).

max_list_from([], Max, Max).
max_list_from([X|Xs], Max0, Max) :- Max1 is max(Max0, X), max_list_from(Xs, Max1, Max).

min_list_from([], Min, Min).
min_list_from([X|Xs], Min0, Min) :- Min1 is min(Min0, X), min_list_from(Xs, Min1, Min).

%! max_member(-Max, +List)
%! min_member(-Min, +List)
%! max_member(:AtMost, -Max, +List)
%! min_member(:AtMost, -Min, +List)
%  The greatest or the least element of List, in standard order or by call(AtMost, X, Y).
max_member(Max, List) :- max_member(@=<, Max, List).
min_member(Min, List) :- min_member(@=<, Min, List).

max_member(AtMost, Max, [X|Xs]) :- foldl(keep_greater(AtMost), Xs, X, Found), Max = Found.
min_member(AtMost, Min, [X|Xs]) :- foldl(keep_lesser(AtMost), Xs, X, Found), Min = Found.

keep_greater(AtMost, X, Max0, Max) :- ( call(AtMost, X, Max0) -> Max = Max0 ; Max = X ).
keep_lesser(AtMost, X, Min0, Min) :- ( call(AtMost, Min0, X) -> Min = Min0 ; Min = X ).
