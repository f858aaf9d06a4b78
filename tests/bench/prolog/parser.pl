% A tokeniser and a parser of expressions, as grammar rules.

tokens(Ts) --> [32], !, tokens(Ts).
tokens([T|Ts]) --> token(T), !, tokens(Ts).
tokens([]) --> [].

token(number(N)) --> digit(D), digits(D, N).
token(plus) --> [43].
token(minus) --> [45].
token(times) --> [42].
token(open) --> [40].
token(close) --> [41].

digit(D) --> [C], { C >= 48, C =< 57, D is C - 48 }.
digits(N0, N) --> digit(D), !, { N1 is 10 * N0 + D }, digits(N1, N).
digits(N, N) --> [].

expression(E) --> product(P), more_terms(P, E).
more_terms(A, E) --> [plus], product(B), more_terms(add(A, B), E).
more_terms(A, E) --> [minus], product(B), more_terms(subtract(A, B), E).
more_terms(E, E) --> [].

product(P) --> factor(F), more_factors(F, P).
more_factors(A, P) --> [times], factor(B), more_factors(multiply(A, B), P).
more_factors(P, P) --> [].

factor(number(N)) --> [number(N)].
factor(E) --> [open], expression(E), [close].

value(number(N), N).
value(add(A, B), V) :- value(A, X), value(B, Y), V is X + Y.
value(subtract(A, B), V) :- value(A, X), value(B, Y), V is X - Y.
value(multiply(A, B), V) :- value(A, X), value(B, Y), V is X * Y.

text(0, [48]) :- !.
text(N, Codes) :-
    atom_codes('(12 + 345) * (6 - 7 * (89 - 88)) + 358 + ', Piece),
    M is N - 1,
    text(M, Rest),
    append(Piece, Rest, Codes).

evaluates(Codes, V) :- phrase(tokens(Ts), Codes), phrase(expression(E), Ts), value(E, V).

main :- text(200, Codes), forall(between(1, 80, _), evaluates(Codes, 200)).
