% Colour a ladder with three colours, by backtracking and by relaxation.
%
% The last rung is welded so that it cannot be coloured. Backtracking finds that out again for each
% of the 3^N ways to colour the rest. Relaxation looks at each corner once.

differ(Pairs) :- set_of([A, B], (A in {r, g, b}, B in {r, g, b}, A neq B), Pairs).

ladder(N, Network) :-
    differ(Differ),
    findall(Scope - Differ,
            ( between(1, N, I), J is I - 1,
              member(Scope, [[left(J), left(I)], [right(J), right(I)], [left(I), right(I)]]) ),
            Network).

welded_ladder(N, Network) :-
    ladder(N, Sound),
    id({r, g, b}, Same),
    append(Sound, [[left(N), right(N)] - Same], Network).

% Picks a tuple of each constraint in turn, and counts the picks. Values is an open list.
backtrack([], _).
backtrack([Scope - Tuples|Network], Values) :-
    maplist(value_of(Values), Scope, Tuple),
    Tuple in Tuples,
    flag(picks, N, N + 1),
    backtrack(Network, Values).

value_of(Values, Name, Value) :- memberchk(Name = Value, Values).

picks_to_give_up(N, Picks) :-
    welded_ladder(N, Network),
    \+ backtrack(Network, _),
    flag(picks, Picks, 0).

?- maplist(picks_to_give_up, [2, 4, 6], Picks).

?- welded_ladder(300, _Network), network_solutions(_Network, [left(0)], Solutions).

% Without the weld, the two far corners can have any colours.
?- ladder(300, _Network), network_solutions(_Network, [left(0), right(300)], Solutions).
