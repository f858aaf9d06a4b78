% Association lists

% An AVL tree: `t`, or t(Key, Value, Lean, Left, Right), where Lean is the height of Right less the
% height of Left.

%! empty_assoc(?Assoc)
%  Assoc has no keys.
empty_assoc(t).

%! is_assoc(@Term)
%  Term looks like an association list.
is_assoc(Term) :- nonvar(Term), ( Term == t -> true ; Term = t(_,_,_,_,_) ).

assoc_check(Assoc) :-
    ( is_assoc(Assoc) -> true ; must_be(nonvar, Assoc), type_error(assoc, Assoc) ).

%! get_assoc(+Key, +Assoc, -Value)
%  Assoc maps Key to Value.
get_assoc(Key, Assoc, Value) :- assoc_check(Assoc), assoc_find(Assoc, Key, Value).

assoc_find(t(K,V,_,L,R), Key, Value) :-
    compare(Order, Key, K),
    (   Order == (<) -> assoc_find(L, Key, Value)
    ;   Order == (>) -> assoc_find(R, Key, Value)
    ;   Value = V
    ).

%! put_assoc(+Key, +Assoc, +Value, -New)
%  New is Assoc with Key mapped to Value.
put_assoc(Key, Assoc, Value, New) :- assoc_check(Assoc), assoc_put(Assoc, Key, Value, New, _).

% The last argument is how much taller the tree has become.
assoc_put(t, Key, Value, t(Key,Value,0,t,t), 1).
assoc_put(t(K,V,Lean,L,R), Key, Value, New, Growth) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  assoc_put(L, Key, Value, L1, Below),
        Lean1 is Lean - Below,
        assoc_node(Lean1, K, V, L1, R, New)
    ;   Order == (>)
    ->  assoc_put(R, Key, Value, R1, Below),
        Lean1 is Lean + Below,
        assoc_node(Lean1, K, V, L, R1, New)
    ;   Below = 0,
        New = t(K,Value,Lean,L,R)
    ),
    ( Lean == 0 -> Growth = Below ; Growth = 0 ).

% Builds a node, and rotates it if it would lean by two.
assoc_node(0, K, V, L, R, t(K,V,0,L,R)).
assoc_node(-1, K, V, L, R, t(K,V,-1,L,R)).
assoc_node(1, K, V, L, R, t(K,V,1,L,R)).
assoc_node(-2, K, V, t(LK,LV,Lean,A,Inner), D, New) :-
    (   Lean =< 0
    ->  Top is Lean + 1, Low is -Top,
        New = t(LK,LV,Top,A,t(K,V,Low,Inner,D))
    ;   assoc_lift(Inner, LK, LV, A, K, V, D, New)
    ).
assoc_node(2, K, V, A, t(RK,RV,Lean,Inner,D), New) :-
    (   Lean >= 0
    ->  Top is Lean - 1, Low is -Top,
        New = t(RK,RV,Top,t(K,V,Low,A,Inner),D)
    ;   assoc_lift(Inner, K, V, A, RK, RV, D, New)
    ).

assoc_lift(t(K,V,Lean,B,C), LK, LV, A, RK, RV, D, t(K,V,0,t(LK,LV,Left,A,B),t(RK,RV,Right,C,D))) :-
    Left is min(0, -Lean),
    Right is max(0, -Lean).

%! del_assoc(+Key, +Assoc, ?Value, -New)
%! del_min_assoc(+Assoc, ?Key, ?Value, -New)
%! del_max_assoc(+Assoc, ?Key, ?Value, -New)
%  New is Assoc without Key, which it maps to Value: a given key, the least or the greatest.
del_assoc(Key, Assoc, Value, New) :- assoc_check(Assoc), assoc_delete(Assoc, Key, Value, New, _).
del_min_assoc(Assoc, Key, Value, New) :- min_assoc(Assoc, Key, _), del_assoc(Key, Assoc, Value, New).
del_max_assoc(Assoc, Key, Value, New) :- max_assoc(Assoc, Key, _), del_assoc(Key, Assoc, Value, New).

% The last argument is how much lower the tree has become.
assoc_delete(t(K,V,Lean,L,R), Key, Value, New, Loss) :-
    compare(Order, Key, K),
    (   Order == (<)
    ->  assoc_delete(L, Key, Value, L1, Below),
        assoc_lowered(Lean + Below, Below, K, V, L1, R, New, Loss)
    ;   Order == (>)
    ->  assoc_delete(R, Key, Value, R1, Below),
        assoc_lowered(Lean - Below, Below, K, V, L, R1, New, Loss)
    ;   Value = V,
        (   min_assoc(R, K1, V1)
        ->  assoc_delete(R, K1, _, R1, Below),
            assoc_lowered(Lean - Below, Below, K1, V1, L, R1, New, Loss)
        ;   New = L, Loss = 1
        )
    ).

assoc_lowered(Change, Below, K, V, L, R, New, Loss) :-
    Lean is Change,
    assoc_node(Lean, K, V, L, R, New),
    ( arg(3, New, 0) -> Loss = Below ; Loss = 0 ).

%! min_assoc(+Assoc, -Key, -Value)
%! max_assoc(+Assoc, -Key, -Value)
%  Key is the least or the greatest key of Assoc.
min_assoc(t(K,V,_,L,_), Key, Value) :- ( L == t -> Key = K, Value = V ; min_assoc(L, Key, Value) ).
max_assoc(t(K,V,_,_,R), Key, Value) :- ( R == t -> Key = K, Value = V ; max_assoc(R, Key, Value) ).

%! gen_assoc(?Key, +Assoc, ?Value)
%  Enumerates the entries of Assoc by increasing key.
gen_assoc(Key, Assoc, Value) :-
    (   ground(Key)
    ->  get_assoc(Key, Assoc, Value)
    ;   assoc_to_list(Assoc, Pairs), member(Key-Value, Pairs)
    ).

%! list_to_assoc(+Pairs, -Assoc)
%! ord_list_to_assoc(+Pairs, -Assoc)
%  Assoc has an entry for each Key-Value of Pairs, whose keys must all differ.
list_to_assoc(Pairs, Assoc) :-
    keysort(Pairs, Sorted),
    sort(1, @<, Sorted, Distinct),
    ( same_length(Sorted, Distinct) -> true ; domain_error(unique_key_pairs, Pairs) ),
    length(Sorted, Size),
    assoc_build(Size, Sorted, [], _, Assoc).

ord_list_to_assoc(Pairs, Assoc) :- list_to_assoc(Pairs, Assoc).

assoc_build(0, Pairs, Pairs, 0, Assoc) :- !, Assoc = t.
assoc_build(Size, Pairs, Rest, Height, t(K,V,Lean,L,R)) :-
    RightSize is Size // 2,
    LeftSize is Size - 1 - RightSize,
    assoc_build(LeftSize, Pairs, [K-V|Middle], LeftHeight, L),
    assoc_build(RightSize, Middle, Rest, RightHeight, R),
    Lean is RightHeight - LeftHeight,
    Height is RightHeight + 1.

%! assoc_to_list(+Assoc, -Pairs)
%! assoc_to_keys(+Assoc, -Keys)
%! assoc_to_values(+Assoc, -Values)
%  The entries, keys or values of Assoc, by increasing key.
assoc_to_list(Assoc, Pairs) :- assoc_check(Assoc), assoc_pairs(Assoc, Pairs, []).
assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).

assoc_pairs(t, Pairs, Pairs).
assoc_pairs(t(K,V,_,L,R), Pairs, Rest) :-
    assoc_pairs(L, Pairs, [K-V|Middle]),
    assoc_pairs(R, Middle, Rest).

%! map_assoc(:Goal, +Assoc)
%! map_assoc(:Goal, +Assoc, ?New)
%  Calls Goal on each value of Assoc, and on the value that New has for the same key.
map_assoc(Goal, Assoc) :- assoc_to_values(Assoc, Values), maplist(Goal, Values).
map_assoc(Goal, Assoc, New) :- assoc_check(Assoc), assoc_map(Assoc, Goal, New).

assoc_map(t, _, t).
assoc_map(t(K,V,Lean,L,R), Goal, t(K,V1,Lean,L1,R1)) :-
    assoc_map(L, Goal, L1),
    call(Goal, V, V1),
    assoc_map(R, Goal, R1).
