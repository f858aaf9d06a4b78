% All 724 placements of 10 queens, five times over.
:- use_module(library(clpfd)).

main :-
    forall(between(1, 5, _), (findall(Qs, queens(10, Qs), All), length(All, 724))).

queens(N, Qs) :-
    length(Qs, N),
    Qs ins 1..N,
    safe(Qs),
    labeling([ff], Qs).

safe([]).
safe([Q|Qs]) :-
    apart(Qs, Q, 1),
    safe(Qs).

apart([], _, _).
apart([R|Rs], Q, D) :-
    Q #\= R,
    Q #\= R + D,
    Q + D #\= R,
    E is D + 1,
    apart(Rs, Q, E).
