% Aggregating solutions

%! aggregate_all(+Operation, :Goal, -Result)
%  Sums up all solutions of Goal. Operation is `count`, sum(X), max(X), min(X), max(X,Witness),
%  min(X,Witness), bag(X), set(X), or a compound of these such as r(count,sum(X)). bag and set give
%  lists; bag_of/3 and set_of/3 give collections. max and min fail if there is no solution.
aggregate_all(Operation, Goal, Result) :-
    Operation == count,
    !,
    Counter = count(0),
    (   call(Goal),
        '$confirm_solution',
        arg(1, Counter, N0), N is N0 + 1, nb_setarg(1, Counter, N), fail
    ;   arg(1, Counter, Result)
    ).
aggregate_all(Operation, Goal, Result) :-
    aggregate_template(Operation, Template),
    findall(Template, Goal, Rows),
    aggregate_rows(Operation, Rows, Result).

%! aggregate_all(+Operation, +Discriminator, :Goal, -Result)
%  As aggregate_all/3, where solutions that agree on Discriminator and Operation count once.
aggregate_all(Operation, Discriminator, Goal, Result) :-
    aggregate_template(Operation, Template),
    findall(Discriminator-Template, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Rows),
    aggregate_rows(Operation, Rows, Result).

%! aggregate(+Operation, :Goal, -Result)
%! aggregate(+Operation, +Discriminator, :Goal, -Result)
%  As aggregate_all/3,4, with a result for each binding of Goal's free variables, as in bagof/3.
aggregate(Operation, Goal, Result) :-
    aggregate_template(Operation, Template),
    bagof(Template, Goal, Rows),
    aggregate_rows(Operation, Rows, Result).

aggregate(Operation, Discriminator, Goal, Result) :-
    aggregate_template(Operation, Template),
    setof(Discriminator-Template, Goal, Pairs),
    pairs_values(Pairs, Rows),
    aggregate_rows(Operation, Rows, Result).

aggregate_template(Operation, Template) :-
    must_be(callable, Operation),
    (   aggregate_operand(Operation, Operand)
    ->  Template = Operand
    ;   Operation =.. [_|Parts], Parts \== [], aggregate_operands(Parts, Template)
    ->  true
    ;   domain_error(aggregate_operation, Operation)
    ).

aggregate_operands([], []).
aggregate_operands([Part|Parts], [Operand|Operands]) :-
    nonvar(Part),
    aggregate_operand(Part, Operand),
    aggregate_operands(Parts, Operands).

aggregate_operand(count, 1).
aggregate_operand(sum(X), X).
aggregate_operand(max(X), X).
aggregate_operand(min(X), X).
aggregate_operand(max(X,Witness), X-Witness).
aggregate_operand(min(X,Witness), X-Witness).
aggregate_operand(bag(X), X).
aggregate_operand(set(X), X).

aggregate_rows(Operation, Rows, Result) :-
    (   aggregate_operand(Operation, _)
    ->  aggregate_column(Operation, Rows, Result)
    ;   Operation =.. [Name|Parts],
        aggregate_columns(Parts, Rows, Results),
        Result =.. [Name|Results]
    ).

aggregate_columns([], _, []).
aggregate_columns([Part|Parts], Rows, [Result|Results]) :-
    maplist(aggregate_first, Rows, Column, Rests),
    aggregate_column(Part, Column, Result),
    aggregate_columns(Parts, Rests, Results).

aggregate_first([X|Xs], X, Xs).

aggregate_column(count, Xs, Count) :- length(Xs, Count).
aggregate_column(sum(_), Xs, Sum) :- sum_list(Xs, Sum).
aggregate_column(max(_), Xs, Max) :- pairs_keys(Pairs, Xs), !, aggregate_best(@>=, Pairs, Max-_).
aggregate_column(min(_), Xs, Min) :- pairs_keys(Pairs, Xs), !, aggregate_best(@=<, Pairs, Min-_).
aggregate_column(max(_,_), Pairs, max(Max,Witness)) :- aggregate_best(@>=, Pairs, Max-Witness).
aggregate_column(min(_,_), Pairs, min(Min,Witness)) :- aggregate_best(@=<, Pairs, Min-Witness).
aggregate_column(bag(_), Xs, Xs).
aggregate_column(set(_), Xs, Set) :- sort(Xs, Set).

% Keys that are arithmetic go by value, and others by standard order. The first best one wins.
aggregate_best(Order, Pairs, Best) :-
    maplist(aggregate_evaluated, Pairs, Evaluated),
    sort(1, Order, Evaluated, [Best|_]).

aggregate_evaluated(X-Witness, Value-Witness) :-
    (   compound(X), ground(X), catch(Number is X, error(type_error(_,_),_), fail)
    ->  Value = Number
    ;   Value = X
    ).
