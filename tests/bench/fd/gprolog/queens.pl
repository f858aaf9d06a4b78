% All 724 placements of 10 queens, five times over.

main :-
    forall(between(1, 5, _), (findall(Qs, queens(10, Qs), All), length(All, 724))).

queens(N, Qs) :-
    length(Qs, N),
    fd_domain(Qs, 1, N),
    safe(Qs),
    fd_labeling(Qs, [variable_method(first_fail)]).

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
