% Sorting by a predicate

%! predsort(:Compare, +List, -Sorted)
%  Sorts by call(Compare, Order, X, Y), and keeps only the first of elements that compare `=`.
predsort(Compare, List, Sorted) :-
    length(List, Length),
    predsort_front(Length, Compare, List, _, Found),
    !,
    Sorted = Found.

predsort_front(0, _, Rest, Rest, []) :- !.
predsort_front(1, _, [X|Rest], Rest, [X]) :- !.
predsort_front(Length, Compare, List, Rest, Sorted) :-
    Left is Length // 2,
    Right is Length - Left,
    predsort_front(Left, Compare, List, Middle, Xs),
    predsort_front(Right, Compare, Middle, Rest, Ys),
    predsort_merge(Xs, Ys, Compare, Sorted).

predsort_merge([], Ys, _, Ys) :- !.
predsort_merge(Xs, [], _, Xs) :- !.
predsort_merge([X|Xs], [Y|Ys], Compare, Zs) :-
    call(Compare, Order, X, Y),
    !,
    predsort_merge(Order, X, Xs, Y, Ys, Compare, Zs).

predsort_merge(<, X, Xs, Y, Ys, Compare, [X|Zs]) :- predsort_merge(Xs, [Y|Ys], Compare, Zs).
predsort_merge(=, X, Xs, _, Ys, Compare, Zs) :- predsort_merge([X|Xs], Ys, Compare, Zs).
predsort_merge(>, X, Xs, Y, Ys, Compare, [Y|Zs]) :- predsort_merge([X|Xs], Ys, Compare, Zs).
