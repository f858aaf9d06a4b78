% Higher-order programming: call/N, findall/3, sorting, and exceptions.

map([], _, []).
map([X|Xs], F, [Y|Ys]) :- call(F, X, Y), map(Xs, F, Ys).

filter([], _, []).
filter([X|Xs], P, Ys) :- ( call(P, X) -> Ys = [X|Zs] ; Ys = Zs ), filter(Xs, P, Zs).

fold([], _, A, A).
fold([X|Xs], F, A0, A) :- call(F, X, A0, A1), fold(Xs, F, A1, A).

times(K, X, Y) :- Y is K * X.
multiple_of(K, X) :- X mod K =:= 0.
total(_-X, A, B) :- B is A + X.
keyed(X, Key-X) :- catch(residue(X, Key), none, Key = 0).

residue(X, R) :- R is X mod 100, ( R =:= 0 -> throw(none) ; true ).

round(Sum) :-
    findall(I, between(1, 1000, I), Xs),
    map(Xs, times(3), Ys),
    filter(Ys, multiple_of(2), Zs),
    map(Zs, keyed, Pairs),
    keysort(Pairs, Sorted),
    fold(Sorted, total, 0, Sum).

main :- forall(between(1, 400, _), round(751500)).
