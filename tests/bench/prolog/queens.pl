% All ways to place ten queens, by backtracking.

take(X, [X|Xs], Xs).
take(X, [Y|Xs], [Y|Ys]) :- take(X, Xs, Ys).

place([], Board, Board).
place([F|Fs], Placed, Board) :-
    take(Q, [F|Fs], Free),
    unattacked(Placed, Q, 1),
    place(Free, [Q|Placed], Board).

unattacked([], _, _).
unattacked([P|Ps], Q, Distance) :-
    Q =\= P + Distance,
    Q =\= P - Distance,
    Next is Distance + 1,
    unattacked(Ps, Q, Next).

solutions(N, Count) :-
    findall(I, between(1, N, I), Columns),
    findall(x, place(Columns, [], _), All),
    length(All, Count).

main :- forall(between(1, 4, _), solutions(10, 724)).
