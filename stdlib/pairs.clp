% Lists of Key-Value pairs

%! pairs_keys_values(?Pairs, ?Keys, ?Values)
%! pairs_keys(?Pairs, ?Keys)
%! pairs_values(?Pairs, ?Values)
%  Keys and Values are the two sides of Pairs, in order.
pairs_keys_values(Pairs, Keys, Values) :-
    (   nonvar(Pairs) -> pairs_split(Pairs, Keys, Values)
    ;   var(Keys), nonvar(Values) -> same_length(Values, Pairs), pairs_split(Pairs, Keys, Values)
    ;   pairs_join(Keys, Values, Pairs)
    ).

pairs_split([], [], []).
pairs_split([K-V|Pairs], [K|Ks], [V|Vs]) :- pairs_split(Pairs, Ks, Vs).

pairs_join([], [], []).
pairs_join([K|Ks], [V|Vs], [K-V|Pairs]) :- pairs_join(Ks, Vs, Pairs).

pairs_keys([], []).
pairs_keys([K-_|Pairs], [K|Ks]) :- pairs_keys(Pairs, Ks).

pairs_values([], []).
pairs_values([_-V|Pairs], [V|Vs]) :- pairs_values(Pairs, Vs).

%! group_pairs_by_key(+Pairs, -Groups)
%  Groups has Key-Values for each stretch of Pairs with identical keys.
group_pairs_by_key([], []).
group_pairs_by_key([K-V|Pairs], [K-[V|Vs]|Groups]) :-
    pairs_with_key(Pairs, K, Vs, Rest),
    group_pairs_by_key(Rest, Groups).

pairs_with_key(Pairs, Key, Values, Rest) :-
    (   Pairs = [K-V|Others], K == Key
    ->  Values = [V|Vs], pairs_with_key(Others, Key, Vs, Rest)
    ;   Values = [], Rest = Pairs
    ).

%! transpose_pairs(+Pairs, -Transposed)
%  Transposed has Value-Key for each Key-Value, sorted by its new keys.
transpose_pairs(Pairs, Transposed) :-
    pairs_split(Pairs, Keys, Values),
    pairs_join(Values, Keys, Swapped),
    keysort(Swapped, Transposed).

%! map_list_to_pairs(:KeyOf, +List, -Pairs)
%  Pairs has Key-X for each X in List, where call(KeyOf, X, Key).
map_list_to_pairs(KeyOf, List, Pairs) :- maplist(KeyOf, List, Keys), pairs_join(Keys, List, Pairs).
