% Every 4 by 4 magic square, up to rotation and reflection.
:- use_module(library(clpfd)).

main :-
    findall(Square, magic(Square), All),
    length(All, 880).

magic(Square) :-
    Square = [A,B,C,D, E,F,G,H, I,J,K,L, M,N,O,P],
    Square ins 1..16,
    all_different(Square),
    A + B + C + D #= 34, E + F + G + H #= 34, I + J + K + L #= 34, M + N + O + P #= 34,
    A + E + I + M #= 34, B + F + J + N #= 34, C + G + K + O #= 34, D + H + L + P #= 34,
    A + F + K + P #= 34, D + G + J + M #= 34,
    A #< D, D #< M, A #< P,
    labeling([ff], Square).
