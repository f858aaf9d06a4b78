abc({[1, a], [2, b], [3, c]}).

test(is_a_sequence) :- abc(S), seq(S), seq({}).
test(gap, fail) :- seq({[1, a], [3, c]}).
test(two_values, fail) :- seq({[1, a], [1, b]}).
test(length, all(N == [3])) :- abc(S), seq_length(S, N).
test(head_and_last, all(X-Y == [a-c])) :- abc(S), seq_head(S, X), seq_last(S, Y).
test(empty_has_no_head, fail) :- seq_head({}, _).
test(tail, all(T == [{[1, b], [2, c]}])) :- abc(S), seq_tail(S, T).
test(empty_has_no_tail, fail) :- seq_tail({}, _).
test(add, all(T == [{[1, a], [2, b]}])) :- seq_add({[1, a]}, b, T).
test(add_backwards, all(S-X == [{[1, a], [2, b]}-c])) :- abc(T), seq_add(S, X, T).
test(concat, all(L == [[a, b, c, a, b, c]])) :- abc(S), seq_concat(S, S, U), seq_list(U, L).
test(from_a_list, true(S == T)) :- abc(T), seq_list(S, [a, b, c]).
test(of_unknowns, true(X == Y)) :- seq_list(S, [X, _]), seq_head(S, Y).
test(nothing_added_is_empty, fail) :- seq_add(_, _, {}).
test(negated) :- neg(seq({[2, a]})).
test(tail_of_unknowns, true(T == {[1, Y]})) :- seq_list(S, [_, Y]), seq_tail(S, T).
test(every_split, set(L == [[], [a], [a, b]])) :-
    seq_concat(S, _, {[1, a], [2, b]}), seq_list(S, L).
test(adding_keeps_a_sequence) :- prove(seq_add(_, _, T) implies seq(T)).
