% Naive reverse: list construction and first-argument selection.

join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).

reversed([], []).
reversed([X|Xs], Zs) :- reversed(Xs, Ys), join(Ys, [X], Zs).

main :-
    findall(I, between(1, 30, I), List),
    forall(between(1, 40000, _), reversed(List, [30|_])).
