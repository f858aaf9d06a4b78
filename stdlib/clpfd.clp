% Finite domains: derived constraints

%! global_cardinality(+Xs, +Counts)
%! global_cardinality(+Xs, +Counts, +Options)
%  Counts is a list of `Key-Count`. Each of Xs is one of the keys, and each key occurs Count times.
%  With the option `cost(Cost,Rows)`, each of Xs has a row with a cost for each key, and Cost is the
%  total. Other options are ignored.
global_cardinality(Xs, Counts) :-
    must_be(list, Xs),
    must_be(list, Counts),
    pairs_keys_values(Counts, Keys, Numbers),
    must_be(list(integer), Keys),
    (   sort(Keys, Distinct), same_length(Keys, Distinct)
    ->  true
    ;   domain_error(distinct_keys, Counts)
    ),
    foldl(fd_add_key, Keys, 1..0, Domain),
    Xs ins Domain,
    length(Xs, Length),
    sum(Numbers, #=, Length),
    maplist(fd_occurrences(Xs), Keys, Numbers).

global_cardinality(Xs, Counts, Options) :-
    must_be(list, Options),
    global_cardinality(Xs, Counts),
    (   memberchk(cost(Cost, Rows), Options)
    ->  pairs_keys(Counts, Keys),
        maplist(fd_key_cost(Keys), Xs, Rows, Costs),
        sum(Costs, #=, Cost)
    ;   true
    ).

fd_add_key(Key, Domain, Domain \/ Key).

fd_occurrences(Xs, Key, Count) :-
    maplist(fd_equality_truth(Key), Xs, Truths),
    sum(Truths, #=, Count).

fd_equality_truth(Key, X, Truth) :-
    Truth #<==> X #= Key.

fd_key_cost(Keys, X, Row, Cost) :-
    element(Index, Keys, X),
    element(Index, Row, Cost).

%! cumulative(+Tasks)
%  As cumulative/2 with a limit of 1.
cumulative(Tasks) :-
    cumulative(Tasks, []).

%! serialized(+Starts, +Durations)
%  No two of the tasks overlap.
serialized(Starts, Durations) :-
    must_be(list, Starts),
    pairs_keys_values(Tasks, Starts, Durations),
    fd_each_pair(Tasks, library:fd_one_first).

fd_one_first(Start-Duration, Other-Length) :-
    Start + Duration #=< Other #\/ Other + Length #=< Start.

%! disjoint2(+Rectangles)
%  No two of the rectangles overlap. Each is a term with the arguments X, Width, Y and Height.
disjoint2(Rectangles) :-
    must_be(list, Rectangles),
    fd_each_pair(Rectangles, library:fd_apart).

fd_apart(A, B) :-
    A =.. [_, AX, AWidth, AY, AHeight],
    B =.. [_, BX, BWidth, BY, BHeight],
    AX + AWidth #=< BX #\/ BX + BWidth #=< AX #\/ AY + AHeight #=< BY #\/ BY + BHeight #=< AY.

fd_each_pair([], _).
fd_each_pair([X|Xs], Related) :-
    maplist(call(Related, X), Xs),
    fd_each_pair(Xs, Related).

%! chain(+Xs, +Comparison)
%  Each of Xs compares with the next as Comparison says: `#=`, `#<`, `#>`, `#=<` or `#>=`.
chain(Xs, Comparison) :-
    must_be(list, Xs),
    must_be(atom, Comparison),
    (   memberchk(Comparison, [#=, #<, #>, #=<, #>=])
    ->  fd_each_neighbour(Xs, library:Comparison)
    ;   domain_error(chain_relation, Comparison)
    ).

fd_each_neighbour([], _).
fd_each_neighbour([X|Xs], Related) :-
    foldl(fd_neighbour(Related), Xs, X, _).

fd_neighbour(Related, Next, X, Next) :-
    call(Related, X, Next).

%! lex_chain(+Lists)
%  The lists, which have one length, are in lexicographic order. Neighbours may be equal.
lex_chain(Lists) :-
    must_be(list(list), Lists),
    fd_each_neighbour(Lists, library:fd_lex_ordered).

fd_lex_ordered(Xs, Ys) :-
    foldl(fd_lex_step, Xs, Ys, 1, _).

% While all earlier elements are equal, X may not exceed Y.
fd_lex_step(X, Y, Tied, StillTied) :-
    Tied #==> X #=< Y,
    StillTied #<==> Tied #/\ X #= Y.

%! automaton(+Xs, +Nodes, +Arcs)
%  Xs spells a word that leads from a `source(Node)` to a `sink(Node)` of Nodes, along the arcs
%  `arc(From,Value,To)`.
automaton(Xs, Nodes, Arcs) :-
    must_be(list, Xs),
    findall([From, Value, To], member(arc(From, Value, To), Arcs), Moves),
    findall([Node], member(source(Node), Nodes), Sources),
    findall([Node], member(sink(Node), Nodes), Sinks),
    foldl(fd_move, Xs, Steps, First, Last),
    tuples_in([[First]], Sources),
    tuples_in([[Last]], Sinks),
    tuples_in(Steps, Moves).

fd_move(X, [From, X, To], From, To).

%! zcompare(?Order, ?X, ?Y)
%  As compare/3 on integers, in every direction.
zcompare(Order, X, Y) :-
    (   integer(X), integer(Y)
    ->  compare(Order, X, Y)
    ;   tuples_in([[Order, Sign]], [[<, -1], [=, 0], [>, 1]]),
        Sign #= -1 #<==> X #< Y,
        Sign #= 1 #<==> X #> Y
    ).

%! transpose(+Rows, -Columns)
%  Columns are the columns of Rows, a list of lists of one length.
transpose(Rows, Columns) :-
    must_be(list, Rows),
    fd_transpose(Rows, Columns).

fd_transpose([], []).
fd_transpose([Row|Rows], Columns) :-
    maplist(same_length(Row), Rows),
    foldl(fd_next_column, Row, Columns, [Row|Rows], _).

fd_next_column(_, Column, Rows, Rests) :-
    maplist(fd_first_rest, Rows, Column, Rests).

fd_first_rest([X|Xs], X, Xs).
