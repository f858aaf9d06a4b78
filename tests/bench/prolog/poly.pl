% Powers of a polynomial in three variables, as ordered lists of Exponents-Coefficient.

add([], Q, Q).
add([T|P], Q, R) :- add_to(Q, T, P, R).

add_to([], T, P, [T|P]).
add_to([F-B|Q], E-A, P, R) :- compare(Order, E, F), merge_terms(Order, E-A, P, F-B, Q, R).

merge_terms(<, T, P, U, Q, [T|R]) :- add_to(P, U, Q, R).
merge_terms(>, T, P, U, Q, [U|R]) :- add_to(Q, T, P, R).
merge_terms(=, E-A, P, _-B, Q, [E-C|R]) :- C is A + B, add(P, Q, R).

scale([], _, []).
scale([e(X, Y, Z)-A|P], e(I, J, K)-B, [e(U, V, W)-C|R]) :-
    U is X + I, V is Y + J, W is Z + K, C is A * B,
    scale(P, e(I, J, K)-B, R).

multiply([], _, []).
multiply([T|P], Q, R) :- scale(Q, T, A), multiply(P, Q, B), add(A, B, R).

power(0, _, [e(0, 0, 0)-1]) :- !.
power(N, P, R) :- M is N - 1, power(M, P, Q), multiply(P, Q, R).

main :-
    P = [e(0, 0, 0)-1, e(0, 0, 1)-1, e(0, 1, 0)-1, e(1, 0, 0)-1],
    forall(between(1, 50, _), (power(15, P, R), length(R, 816))).
