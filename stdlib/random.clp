% Random choices

%! random(-Float)
%! random(+Low, +High, -X)
%! random_between(+Low, +High, -Integer)
%  A random number above 0 and below 1; from Low up to but without High; or from Low to High. Every
%  run gives the same sequence, unless set_random/1 changes the seed.
random(X) :- X is random_float.

random(Low, High, X) :-
    must_be(number, Low),
    must_be(number, High),
    Low < High,
    (   integer(Low), integer(High)
    ->  X is Low + random(High - Low)
    ;   X is Low + (High - Low) * random_float
    ).

random_between(Low, High, X) :-
    ( integer(Low), integer(High) -> true ; must_be(list(integer), [Low, High]) ),
    Low =< High,
    X is Low + random(High - Low + 1).

%! maybe
%! maybe(+Probability)
%  Succeeds half of the time, or with Probability.
maybe :- random(2) =:= 0.
maybe(Probability) :- must_be(between(0.0, 1.0), Probability), random_float < Probability.

%! random_member(-X, +List)
%! random_select(-X, +List, -Rest)
%  X is a random element of List, and Rest holds the others.
random_member(X, List) :- random_index(List, Index), nth0(Index, List, X).
random_select(X, List, Rest) :- random_index(List, Index), nth0(Index, List, X, Rest).

random_index(List, Index) :-
    ( is_list(List) -> true ; must_be(list, List) ),
    length(List, Length),
    Length > 0,
    Index is random(Length).

%! random_permutation(+List, -Shuffled)
%  Shuffled is List in a random order.
random_permutation(List, Shuffled) :-
    must_be(list, List),
    maplist(random_keyed, List, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, Shuffled).

random_keyed(X, Key-X) :- Key is random(max_tagged_integer).

%! randseq(+Count, +Max, -List)
%! randset(+Count, +Max, -List)
%  List holds Count different integers from 1 to Max, in random or in increasing order.
randseq(Count, Max, List) :- randset(Count, Max, Sorted), random_permutation(Sorted, List).

% Floyd's sampling: one draw for each element, however large Max is.
randset(Count, Max, List) :-
    must_be(list(nonneg), [Count, Max]),
    Count =< Max,
    First is Max - Count + 1,
    findall(Top, between(First, Max, Top), Tops),
    foldl(random_draw, Tops, <>, Set),
    set_list(Set, List).

random_draw(Top, Set, <X|Set>) :-
    random_between(1, Top, Drawn),
    ( Drawn in Set -> X = Top ; X = Drawn ).
