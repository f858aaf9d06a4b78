multiply(<<X, Y|Rest>>, <<Z|Rest>>) :- Z is X * Y.
drop_multiple(<<X|Rest>>, Rest) :- Y in Rest, X mod Y =:= 0.
keep_larger(<<X, Y|Rest>>, <<Y|Rest>>) :- X =< Y.
split(<<X|Rest>>, <<A, B|Rest>>) :- integer(X), X > 1, A is X - 1, B is X - 2.
count_one(<<X, total(N)|Rest>>, <<total(M)|Rest>>) :- integer(X), M is N + X.
replace(Old, New, <<Old|Rest>>, <<New|Rest>>).

numbers(Low, High, Bag) :- bag_of(X, between(Low, High, X), Bag).

test(factorial, true(R == <<720>>)) :- numbers(1, 6, B), gamma(multiply, B, R).
test(primes, true(R == <<2, 3, 5, 7, 11, 13>>)) :- numbers(2, 16, B), gamma(drop_multiple, B, R).
test(maximum_of_many, true(R == <<20000>>)) :- numbers(1, 20000, B), gamma(keep_larger, B, R).
test(several_rules, true(R == <<total(55)>>)) :- gamma([split, count_one], <<10, total(0)>>, R).
test(closure_as_rule, true(R == <<b, b, c>>)) :- gamma(replace(a, b), <<a, c, a>>, R).
test(nothing_reacts, true(R == <<>>)) :- gamma(multiply, <<>>, R).
test(no_rules, true(R == <<a>>)) :- gamma([], <<a>>, R).
test(one_answer, all(R == [<<6>>])) :- gamma(multiply, <<1, 2, 3>>, R).
test(only_a_stable_bag_is_a_result, fail) :- gamma(multiply, <<2, 3>>, <<2, 3>>).
test(needs_a_bag, error(type_error(bag, _))) :- gamma(multiply, [1, 2], _).
test(needs_a_known_bag, error(instantiation_error)) :- gamma(multiply, _, _).
