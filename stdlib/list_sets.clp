% Lists as sets

%! delete(+List, @X, -Rest)
%  Rest holds the elements of List that do not unify with X.
delete([], _, []).
delete([Y|Ys], X, Rest) :-
    ( Y \= X -> Rest = [Y|Zs] ; Rest = Zs ),
    delete(Ys, X, Zs).

%! subtract(+Xs, +Ys, -Zs)
%! intersection(+Xs, +Ys, -Zs)
%  Zs holds the elements of Xs that are not in Ys, or that are, by memberchk/2. On sets, use diff/3
%  and inters/3.
subtract([], _, []).
subtract([X|Xs], Ys, Zs) :-
    ( memberchk(X, Ys) -> Zs = Rest ; Zs = [X|Rest] ),
    subtract(Xs, Ys, Rest).

intersection([], _, []).
intersection([X|Xs], Ys, Zs) :-
    ( memberchk(X, Ys) -> Zs = [X|Rest] ; Zs = Rest ),
    intersection(Xs, Ys, Rest).

%! union(+Xs, +Ys, -Zs)
%  Zs holds the elements of Xs that are not in Ys, and then Ys. On sets, use un/3.
union(Xs, Ys, Zs) :- subtract(Xs, Ys, Front), append(Front, Ys, Zs).

%! list_to_set(+List, -Distinct)
%  Distinct is the list of the first occurrences in List, by ==/2. For a set, use set_list/2.
list_to_set(List, Distinct) :-
    length(List, Length),
    findall(Position, between(1, Length, Position), Positions),
    pairs_keys_values(Numbered, Positions, List),
    sort(2, @<, Numbered, Firsts),
    keysort(Firsts, InOrder),
    pairs_values(InOrder, Distinct).

%! is_set(@List)
%  List is a proper list with no two elements identical.
is_set(List) :- is_list(List), sort(List, Sorted), same_length(List, Sorted).

%! subseq(?List, ?Chosen, ?Rest)
%  Chosen and Rest share out the elements of List, and keep their order.
subseq([], [], []).
subseq([X|Xs], [X|Chosen], Rest) :- subseq(Xs, Chosen, Rest).
subseq([X|Xs], Chosen, [X|Rest]) :- subseq(Xs, Chosen, Rest).

%! clumped(+List, -Counts)
%  Counts has X-N for each stretch of N identical elements X in List.
clumped([], []).
clumped([X|Xs], [X-N|Counts]) :- clump_length(Xs, X, 1, N, Rest), clumped(Rest, Counts).

clump_length(Xs, X, Seen, N, Rest) :-
    (   Xs = [Y|Ys], Y == X
    ->  Next is Seen + 1, clump_length(Ys, X, Next, N, Rest)
    ;   N = Seen, Rest = Xs
    ).
