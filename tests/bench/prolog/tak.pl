% Takeuchi's function, with guards and no cuts: arithmetic and choice points.

tak(X, Y, Z, Z) :- X =< Y.
tak(X, Y, Z, R) :-
    X > Y,
    X1 is X - 1, tak(X1, Y, Z, A),
    Y1 is Y - 1, tak(Y1, Z, X, B),
    Z1 is Z - 1, tak(Z1, X, Y, C),
    tak(A, B, C, R).

main :- forall(between(1, 50, _), tak(18, 12, 6, 7)).
