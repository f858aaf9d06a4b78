% Sequences of solutions

%! call_nth(:Goal, ?Nth)
%  Goal succeeds for the Nth time, counted from 1.
call_nth(Goal, Nth) :-
    (   var(Nth)
    ->  numbered_solution(Goal, Nth)
    ;   must_be(nonneg, Nth), Nth > 0, numbered_solution(Goal, Nth), !
    ).

numbered_solution(Goal, Nth) :-
    Counter = count(0),
    call(Goal),
    '$confirm_solution',
    arg(1, Counter, Before),
    Now is Before + 1,
    nb_setarg(1, Counter, Now),
    Nth = Now.

%! limit(+Count, :Goal)
%! offset(+Count, :Goal)
%  The first Count solutions of Goal, or those after them.
limit(Count, Goal) :-
    ( Count == infinite -> true ; must_be(integer, Count) ),
    Count > 0,
    numbered_solution(Goal, Nth),
    ( Nth == Count -> ! ; true ).

offset(Count, Goal) :- must_be(nonneg, Count), numbered_solution(Goal, Nth), Nth > Count.

%! distinct(:Goal)
%! distinct(?Witness, :Goal)
%  The solutions of Goal, less those in which Goal, or Witness, is a variant of an earlier one.
distinct(Goal) :- distinct(Goal, Goal).

distinct(Witness, Goal) :-
    flag('$distinct', Id, Id + 1),
    setup_call_cleanup(true, first_occurrence(Id, Witness, Goal), retractall(seen_solution(_, Id, _))).

:- dynamic(seen_solution/3).

% Constraints are part of the key: solutions that differ only in them are different solutions.
first_occurrence(Id, Witness, Goal) :-
    call(Goal),
    '$confirm_solution',
    copy_term(Witness, Copy, Constraints),
    Key = Copy-Constraints,
    ( ground(Key) -> term_hash(Key, Hash) ; Hash = open ),
    \+ ( seen_solution(Hash, Id, Earlier), Earlier =@= Key ),
    assertz(seen_solution(Hash, Id, Key)).

%! order_by(+Orders, :Goal)
%  The solutions of Goal, sorted by a list of asc(Key) and desc(Key).
order_by(Orders, Goal) :-
    must_be(list, Orders),
    term_variables(Orders-Goal, Variables),
    findall(Orders-Variables, Goal, Found),
    length(Orders, Count),
    ordered_solutions(Count, Orders, Found, Sorted),
    member(_-Variables, Sorted).

% A stable sort by each key, from the last to the first.
ordered_solutions(0, _, Solutions, Solutions) :- !.
ordered_solutions(Position, Orders, Solutions, Sorted) :-
    nth1(Position, Orders, Order),
    (   subsumes_term(asc(_), Order) -> Direction = (@=<)
    ;   subsumes_term(desc(_), Order) -> Direction = (@>=)
    ;   domain_error(order_specifier, Order)
    ),
    maplist(solution_keyed(Position), Solutions, Keyed),
    sort(1, Direction, Keyed, InOrder),
    pairs_values(InOrder, Partly),
    Previous is Position - 1,
    ordered_solutions(Previous, Orders, Partly, Sorted).

solution_keyed(Position, Keys-Values, Key-(Keys-Values)) :- nth1(Position, Keys, Key).
