% Constraint networks
%
% A network is a hypergraph, written as a list of constraints Scope - Tuples. A scope is a list of
% names, which may be any ground terms, and each tuple is a list of values for them.

%! network_solutions(+Network, +Names, -Tuples)
%  Tuples is the set of the values that the list of Names has in the solutions of Network, a list
%  of `Scope - Tuples`. This is perfect relaxation: each name in turn is replaced, once, by what
%  its constraints say about its neighbours. Names with few neighbours go first, so a network of
%  bounded width takes linear time.
network_solutions(Network, Names, Tuples) :-
    must_be_network(Network),
    must_be(list, Names),
    foldl(with_constraint, Network, {}, Incidence),
    dom(Incidence, Known),
    forall(member(X, Names), ( X in Known -> true ; existence_error(network_variable, X) )),
    set_list(Shown, Names),
    elimination_order(Network, Shown, Order),
    (   \+ memberchk(_-{}, Network),
        foldl(eliminate_name(Shown), Order, Incidence-[], _-Joins)
    ->  joined_tuples(Joins, Names, Tuples)
    ;   Tuples = {}
    ).

must_be_network(Network) :-
    must_be(list, Network),
    must_be(ground, Network),
    forall(member(C, Network), ( is_constraint(C) -> true ; type_error(constraint, C) )).

is_constraint(Scope-Tuples) :-
    is_list(Scope),
    set(Tuples),
    forall(Tuple in Tuples, same_length(Scope, Tuple)).

% Incidence relates each name to the constraints on it.
with_constraint(Scope-Tuples, Incidence, Incidence1) :-
    set_list(Names, Scope),
    un(Incidence, cp(Names, {Scope-Tuples}), Incidence1).

% Fails if the constraints on X have no solution. The joins for the shown names are kept: taken
% latest first, each extends every solution of those before it, so listing them meets no dead end.
eliminate_name(Shown, X, Incidence-Joins, Incidence1-Joins1) :-
    rimg(Incidence, {X}, Bucket),
    set_list(Bucket, Constraints),
    foldl(with_constraint, Constraints, {}, Used),
    dom(Used, Around),
    less(Around, X, Others),
    set_list(Others, Neighbours),
    joined_tuples(Constraints, Neighbours, Tuples),
    Tuples \== {},
    exchanged(Incidence, Used, cp(Others, {Neighbours-Tuples}), Incidence1),
    ( X in Shown -> append(Constraints, Joins, Joins1) ; Joins1 = Joins ).

% The natural join of the constraints, projected on Names.
joined_tuples(Constraints, Names, Tuples) :-
    pairs_keys_values(Constraints, Scopes, Relations),
    maplist(pairs_keys_values, Named, [Names|Scopes], [Row|Rows]),
    append(Named, Pairs),
    keysort(Pairs, Sorted),
    one_variable_per_name(Sorted),
    set_of(Row, rows_within(Rows, Relations), Tuples).

one_variable_per_name([]).
one_variable_per_name([X-V|Pairs]) :-
    ( Pairs = [Y-W|_], X == Y -> V = W ; true ),
    one_variable_per_name(Pairs).

rows_within([], []).
rows_within([Row|Rows], [Relation|Relations]) :- Row in Relation, rows_within(Rows, Relations).

% The names that are not shown come first, and at each step one with the fewest neighbours.
% Graph is a function from each name to the set of it and its neighbours.
elimination_order(Network, Shown, Order) :-
    pairs_keys(Network, Scopes),
    maplist(set_list, Cliques, Scopes),
    foldl(with_clique(Shown, {}), Cliques, {}-{}, Graph-Agenda),
    order_by_rank(Agenda, Graph, Shown, Order).

order_by_rank(Agenda, Graph, Shown, Order) :-
    (   rank(Stage, Degree, X) in Agenda
    ->  Order = [X|Later],
        less(Agenda, rank(Stage, Degree, X), Rest),
        applyTo(Graph, X, Around),
        less(Around, X, Neighbours),
        with_clique(Shown, {X}, Neighbours, Graph-Rest, Graph1-Agenda1),
        order_by_rank(Agenda1, Graph1, Shown, Later)
    ;   Order = []
    ).

% The names in Clique become neighbours of each other, and are no longer those of the names Gone.
with_clique(Shown, Gone, Clique, Before, After) :-
    set_list(Clique, Names),
    foldl(with_neighbours(Shown, Gone, Clique), Names, Before, After).

with_neighbours(Shown, Gone, Clique, X, Graph-Agenda, Graph1-Agenda1) :-
    ( applyTo(Graph, X, Known) -> Old = Known ; Old = {} ),
    exchanged(Old, Gone, Clique, New),
    oplus(Graph, {[X, New]}, Graph1),
    ( X in Shown -> Stage = 2 ; Stage = 1 ),
    size(Old, OldDegree), size(New, NewDegree),
    exchanged(Agenda, {rank(Stage, OldDegree, X)}, {rank(Stage, NewDegree, X)}, Agenda1).

exchanged(Set, Old, New, Result) :- diff(Set, Old, Rest), un(Rest, New, Result).
