% Quicksort with an accumulator: guards followed by cuts.

sorted([], Sorted, Sorted).
sorted([Pivot|Xs], Sorted, Rest) :-
    split(Xs, Pivot, Small, Large),
    sorted(Large, Upper, Rest),
    sorted(Small, Sorted, [Pivot|Upper]).

split([], _, [], []).
split([X|Xs], Pivot, [X|Small], Large) :- X =< Pivot, !, split(Xs, Pivot, Small, Large).
split([X|Xs], Pivot, Small, [X|Large]) :- split(Xs, Pivot, Small, Large).

scrambled(0, _, []) :- !.
scrambled(N, Seed, [X|Xs]) :- X is (Seed * 75 + 74) mod 65537, M is N - 1, scrambled(M, X, Xs).

main :-
    scrambled(500, 1, Xs),
    msort(Xs, Expected),
    forall(between(1, 600, _), (sorted(Xs, Sorted, []), Sorted == Expected)).
