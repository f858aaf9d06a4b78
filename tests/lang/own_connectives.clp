% A program may use the names of quantifiers and constraints for its own predicates.

size(box, 2).

test(own_exists, all(X == [1, 2])) :- exists(X, [1, 2]).
test(own_let, true(X == 1)) :- let([X], [1], done(X)).
test(own_delay_leaves_ris_alone, true(S == <2>)) :- S = ris(X in <1, 2>, X > 1).
test(own_constraint_is_negated) :- neg(size(box, 1)), \+ neg(size(box, 2)).
test(formula_as_data_is_untouched, true(N == 3)) :-
    T = neg(integer(3)), arg(1, T, Test), Test =.. [integer, N].

exists(X, List) :- member(X, List).
let(Names, Names, _).
delay(_, _) :- fail.
