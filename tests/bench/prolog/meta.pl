% A meta-interpreter over clause/2, running a permutation sort and Peano arithmetic.

:- dynamic(pick/3).
:- dynamic(shuffled/2).
:- dynamic(ascending/1).
:- dynamic(add/3).
:- dynamic(multiply/3).

pick(X, [X|Xs], Xs).
pick(X, [Y|Xs], [Y|Ys]) :- pick(X, Xs, Ys).

shuffled([], []).
shuffled(Xs, [X|Ys]) :- pick(X, Xs, Rest), shuffled(Rest, Ys).

ascending([_]).
ascending([X, Y|Zs]) :- X =< Y, ascending([Y|Zs]).

add(z, N, N).
add(s(M), N, s(K)) :- add(M, N, K).

multiply(z, _, z).
multiply(s(M), N, P) :- multiply(M, N, Q), add(N, Q, P).

demo(true) :- !.
demo((A, B)) :- !, demo(A), demo(B).
demo(X =< Y) :- !, X =< Y.
demo(Goal) :- clause(Goal, Body), demo(Body).

peano(0, z) :- !.
peano(N, s(P)) :- M is N - 1, peano(M, P).

round :-
    demo((shuffled([7, 6, 5, 4, 3, 2, 1], Sorted), ascending(Sorted))),
    peano(60, N),
    demo(multiply(N, N, Square)),
    peano(3600, Square).

main :- forall(between(1, 12, _), round).
