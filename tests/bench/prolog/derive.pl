% Symbolic differentiation: selection by functor, cuts and building structures.

d(F + G, X, DF + DG) :- !, d(F, X, DF), d(G, X, DG).
d(F - G, X, DF - DG) :- !, d(F, X, DF), d(G, X, DG).
d(F * G, X, DF * G + F * DG) :- !, d(F, X, DF), d(G, X, DG).
d(F / G, X, (DF * G - F * DG) / (G * G)) :- !, d(F, X, DF), d(G, X, DG).
d(power(F, N), X, N * power(F, M) * DF) :- !, M is N - 1, d(F, X, DF).
d(sin(F), X, cos(F) * DF) :- !, d(F, X, DF).
d(cos(F), X, 0 - sin(F) * DF) :- !, d(F, X, DF).
d(log(F), X, DF / F) :- !, d(F, X, DF).
d(X, X, 1) :- !.
d(_, _, 0).

function((x + 1) * (power(x, 2) + 2) * (power(x, 3) + 3)).
function(x / x / x / x / x / x / x / x).
function(log(log(log(log(log(log(x))))))).
function(sin(x * x) * cos(x + 2) * x * x * x).

main :- forall((between(1, 10000, _), function(F)), (d(F, x, D), d(D, x, _))).
