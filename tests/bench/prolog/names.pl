% Atoms taken apart and put together, with a memo table in the database.

:- dynamic(memo/2).

name_of(N, Name) :- number_codes(N, Codes), atom_codes(Digits, Codes), atom_concat(n, Digits, Name).

steps(1, 0) :- !.
steps(N, Steps) :-
    name_of(N, Name),
    (   memo(Name, Steps)
    ->  true
    ;   ( N mod 2 =:= 0 -> M is N // 2 ; M is 3 * N + 1 ),
        steps(M, Rest),
        Steps is Rest + 1,
        assertz(memo(Name, Steps))
    ).

longest(Limit, Longest) :-
    retractall(memo(_, _)),
    setof(S, N^(between(1, Limit, N), steps(N, S)), All),
    last(All, Longest).

main :- forall(between(1, 5, _), longest(10000, 261)).
