% Relaxation as a plain meta-program: retract each fact that cannot take part in a solution.
%
% Four guests sit around a table. Each predicate lists who may sit on two neighbouring chairs.

:- dynamic north_east/2, east_south/2, south_west/2, west_north/2.

north_east(ann, bob).  north_east(ann, cy).   north_east(bob, di).
east_south(bob, cy).   east_south(cy, di).    east_south(di, ann).
south_west(cy, di).    south_west(di, eve).
west_north(di, ann).   west_north(cy, bob).

% rule(Fact, Support): a fact stays only while its neighbours support it.
rule(north_east(N, E), (west_north(_, N), east_south(E, _))).
rule(east_south(E, S), (north_east(_, E), south_west(S, _))).
rule(south_west(S, W), (east_south(_, S), west_north(W, _))).
rule(west_north(W, N), (south_west(_, W), north_east(N, _))).

relax :-
    (   rule(Fact, Support), Fact, \+ Support
    ->  retract(Fact),
        format("dropped ~q~n", [Fact]),
        relax
    ;   true
    ).

seating(N, E, S, W) :- north_east(N, E), east_south(E, S), south_west(S, W), west_north(W, N).

% The library finds the same fixpoint, and leaves the program alone.
?- network_of(seating(_, _, _, _), _Network, _), arc_consistent(_Network, Tighter).

:- relax, maplist(listing, [north_east/2, east_south/2, south_west/2, west_north/2]).
