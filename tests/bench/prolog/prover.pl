% A rewriting prover: formulas become nested conditionals, which are then split by cases.

rule(and(P, Q), if(P, if(Q, t, f), f)).
rule(either(P, Q), if(P, t, if(Q, t, f))).
rule(negated(P), if(P, f, t)).
rule(follows(P, Q), if(P, if(Q, t, f), t)).
rule(same(P, Q), and(follows(P, Q), follows(Q, P))).
rule(if(if(A, B, C), D, E), if(A, if(B, D, E), if(C, D, E))).
rule(plus(plus(X, Y), Z), plus(X, plus(Y, Z))).
rule(plus(zero, X), X).
rule(times(X, plus(Y, Z)), plus(times(X, Y), times(X, Z))).
rule(times(times(X, Y), Z), times(X, times(Y, Z))).
rule(rev(cat(X, Y)), cat(rev(Y), rev(X))).
rule(cat(cat(X, Y), Z), cat(X, cat(Y, Z))).
rule(below(plus(X, Y), plus(X, Z)), below(Y, Z)).
rule(inside(X, cat(A, B)), either(inside(X, A), inside(X, B))).

rewrite(T, T) :- atomic(T), !.
rewrite(T, Normal) :-
    functor(T, Name, Arity),
    functor(U, Name, Arity),
    rewrite_arguments(Arity, T, U),
    ( rule(U, V) -> rewrite(V, Normal) ; Normal = U ).

rewrite_arguments(0, _, _) :- !.
rewrite_arguments(N, T, U) :-
    arg(N, T, A),
    arg(N, U, B),
    rewrite(A, B),
    M is N - 1,
    rewrite_arguments(M, T, U).

known(X, [X|_]) :- !.
known(X, [_|Xs]) :- known(X, Xs).

valid(F, True, _) :- known(F, True), !.
valid(if(C, A, B), True, False) :-
    (   known(C, True) -> valid(A, True, False)
    ;   known(C, False) -> valid(B, True, False)
    ;   valid(A, [C|True], False), valid(B, True, [C|False])
    ).

theorem(follows(and(follows(X, Y), and(follows(Y, Z), follows(Z, W))), follows(X, W))) :-
    X = p(plus(plus(a, b), plus(c, plus(zero, d)))),
    Y = p(times(times(a, b), plus(c, d))),
    Z = inside(a, rev(cat(cat(a, b), c))),
    W = below(plus(a, b), plus(a, times(c, plus(a, b)))).

main :- forall(between(1, 3, _), (theorem(T), rewrite(T, Normal), valid(Normal, [t], [f]))).
