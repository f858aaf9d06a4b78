% A red-black tree: long-lived structures that are copied along a path.

insert(Key, Tree, t(black, L, K, R)) :- place(Tree, Key, t(_, L, K, R)).

place(leaf, Key, t(red, leaf, Key, leaf)).
place(t(Colour, L, K, R), Key, Tree) :-
    (   Key < K -> place(L, Key, L1), balance(Colour, L1, K, R, Tree)
    ;   Key > K -> place(R, Key, R1), balance(Colour, L, K, R1, Tree)
    ;   Tree = t(Colour, L, K, R)
    ).

balance(black, t(red, t(red, A, X, B), Y, C), Z, D, T) :- !, rotated(A, X, B, Y, C, Z, D, T).
balance(black, t(red, A, X, t(red, B, Y, C)), Z, D, T) :- !, rotated(A, X, B, Y, C, Z, D, T).
balance(black, A, X, t(red, t(red, B, Y, C), Z, D), T) :- !, rotated(A, X, B, Y, C, Z, D, T).
balance(black, A, X, t(red, B, Y, t(red, C, Z, D)), T) :- !, rotated(A, X, B, Y, C, Z, D, T).
balance(Colour, L, K, R, t(Colour, L, K, R)).

rotated(A, X, B, Y, C, Z, D, t(red, t(black, A, X, B), Y, t(black, C, Z, D))).

fill(0, _, Tree, Tree) :- !.
fill(N, Seed, Tree0, Tree) :-
    Key is (Seed * 75 + 74) mod 65537,
    insert(Key, Tree0, Tree1),
    M is N - 1,
    fill(M, Key, Tree1, Tree).

keys(leaf, N, N).
keys(t(_, L, _, R), N0, N) :- keys(L, N0, N1), N2 is N1 + 1, keys(R, N2, N).

main :- forall(between(1, 2, _), (fill(30000, 1, leaf, Tree), keys(Tree, 0, 30000))).
