% SEND + MORE = MONEY by generate and test, a column at a time.

digit(0). digit(1). digit(2). digit(3). digit(4). digit(5). digit(6). digit(7). digit(8). digit(9).

unused(_, []).
unused(X, [Y|Ys]) :- X \== Y, unused(X, Ys).

fresh(X, Used) :- digit(X), unused(X, Used).

column(A, B, In, Digit, Out) :- Sum is A + B + In, Digit is Sum mod 10, Out is Sum // 10.

money([S, E, N, D, M, O, R, Y]) :-
    digit(D), fresh(E, [D]), column(D, E, 0, Y, C1), unused(Y, [D, E]),
    fresh(N, [D, E, Y]), fresh(R, [D, E, Y, N]), column(N, R, C1, E, C2),
    fresh(O, [D, E, Y, N, R]), column(E, O, C2, N, C3),
    fresh(S, [0, D, E, Y, N, R, O]), fresh(M, [0, D, E, Y, N, R, O, S]), column(S, M, C3, O, M).

main :- forall(between(1, 60, _), findall(X, money(X), [[9, 5, 6, 7, 1, 0, 8, 2]])).
