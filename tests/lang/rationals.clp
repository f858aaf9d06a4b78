% Linear constraints over the rationals.

test(decimals_are_exact, true(X-Y == 9r5-1234567891r10000000000)) :- {X = 1.8, Y = 0.1234567891}.
test(tenths_add_up) :- {0.1 + 0.2 = 0.3}.
test(negative_power, true(X == 1r8)) :- {X = 2^(-3)}.
test(runs_backwards, true(C == 100)) :- {F = 1.8*C + 32}, true, F = 212.
test(takes_a_float, true(C == 37)) :- {F = 1.8*C + 32}, true, F = 98.6.
test(simultaneous, true(X-Y == 2-1)) :- {X + Y = 3, X - Y = 1}.
test(one_of_three_determined, true(Y == -1)) :- {1 + X = 2*Y + Z, Z - X = 3}, var(X), var(Z).

test(closed_bounds_meet, true(X == 1)) :- {X >= 1, X =< 1}.
test(open_bounds_do_not, fail) :- {X > 1, X =< 1}.
test(implied_values, true(X-Y == 2-3)) :- {X + Y >= 5, X =< 2, Y =< 3}.
test(implied_values_are_strict, fail) :- {X + Y >= 5, X =< 2, Y < 3}.
test(implied_equation, true(Z == 4)) :- {X >= Y, Y >= Z, Z >= X}, true, X = 4.
test(equal_variables_are_aliased, true(X == Y)) :- {X = A + 1, Y = B + 1}, true, {A >= B, A =< B}.
test(difference_waits, fail) :- {X =\= Y}, true, {X >= Y}, true, {X =< Y}.
test(difference_holds) :- {X =\= 1, X >= 1}, true, X = 2.

test(aliasing_joins_bounds, true(X == 0)) :- {X >= 0}, {Y =< 0}, true, X = Y.
test(aliasing_fails, fail) :- {X > Y}, true, X = Y.
test(only_numbers, fail) :- {X > 0}, true, X = a.
test(no_set, fail) :- {X > 0}, true, set(X).
test(backtracking_restores, all(Y == [3,5])) :- {Y = 2*X + 1, Y < 6}, member(X, [1,3,2]).

test(product_waits, true(I == 2)) :- {V = I*R}, true, V = 10, R = 5.
test(quotient_waits, true(X == 1r4)) :- {X = 1/Y}, true, Y = 4.
test(function_waits, true(X == 5r2)) :- {X = abs(Y)}, true, Y = -2.5.
test(division_by_zero, fail) :- {_ = 1/Y}, true, Y = 0.
test(waiting_product_is_refuted, fail) :- {X*X < 0}.
test(waiting_product_has_a_solution) :- {_ = _*_}.

test(integer_between, fail) :- {X = 2*Y, Y > 0, Y < 1/2}, int(X).
test(integer_within) :- {X = 2*Y, Y > 0, Y < 1}, int(X).
test(domain_afterwards, fail) :- {X > 1/2, X < 1}, true, [X] ins <0,1>.
test(inequation_afterwards, fail) :- {X = A, Z = B}, X neq Z, \+ fail, {A = B}.
test(set_member, all(X == [2,5r2])) :- X in <1,2,5r2>, {X > 3/2}.
test(braces_as_data, true(X == 1)) :- Goal = {X >= 1, X =< 1}, call(Goal).

test(survives_findall, fail) :- findall(X, {X > 1}, [Y]), Y = 1.
test(survives_copying, fail) :- {X > Y, Y > 3}, copy_term(X, Z), Z = 3.
test(copy_is_independent, true(var(X))) :- {X > 3}, copy_term(X, Z), Z = 4.

test(maximum, true(X-Y == 7-2)) :-
    {X >= 0, Y >= 0, 2*X + Y =< 16, X + 2*Y =< 11, X + 3*Y =< 15},
    maximize(30*X + 50*Y).
test(minimum, true(X == 1r3)) :- {3*X >= 1}, minimize(X).
test(unattained_minimum, fail) :- {X > 0}, minimize(X).
test(unattained_infimum, true(I-V == 0-free)) :- {X > 0}, inf(X, I), ( var(X) -> V = free ; V = X ).
test(unbounded, fail) :- {X > 0}, sup(X, _).
test(integer_optimum_is_not_guessed, unknown) :- int(X), {X >= 1/2}, inf(X, _).
test(entailed) :- {X >= Y, Y > 0}, entailed(X > 0), entailed(X =\= 0), \+ entailed(X >= 1).
test(entailed_of_an_atom, throws(error(type_error(rational_constraint, a), _))) :- entailed(a).
test(entailed_of_an_integer) :- int(X), {X > 0}, entailed(X >= 1).

test(negation, fail) :- neg({X > 0}), {X > 1}.
test(proof) :- prove({X > 1} implies {X > 0}).
test(witness, true((X > 0, X < 1))) :- {X > 0, X < 1}, witness(X).

test(not_a_number, error(type_error(evaluable, a/0))) :- {_ > a}.
test(not_a_constraint, error(type_error(rational_constraint, foo))) :- {foo}.

mortgage(0, Balance, _, Balance).
mortgage(Months, Principal, Payment, Balance) :-
    Months > 0,
    Left is Months - 1,
    {Next = Principal*1.01 - Payment},
    mortgage(Left, Next, Payment, Balance).

test(mortgage_both_ways, true(Again == 120000)) :-
    once(mortgage(120, 120000, Payment, 0)),
    once(mortgage(120, Again, Payment, 0)).

descending([_]).
descending([X,Y|Rest]) :- {X > Y}, descending([Y|Rest]).

test(long_chain, fail) :- length(Xs, 20000), descending(Xs), Xs = [A,_,B|_], {B >= A}.

test(projection, true(Cs == [x >= 0])) :- {X >= Y, Y >= Z, Z >= 0}, dump([X], [x], Cs).
test(projection_keeps_strictness, true(Cs == [x > 0])) :- {X >= Y, Y > 0}, dump([X], [x], Cs).
test(projection_solves_equations, true(Cs == [x = 1r6*z-1r3])) :-
    {Z = 2*Y, Y = 3*X + 1}, dump([X,Z], [x,z], Cs).
test(projection_drops_redundancy, true(Cs == [x >= 1, y >= 1])) :-
    {X >= 1, Y >= 1, X + Y >= 2, X > 0}, dump([X,Y], [x,y], Cs).
test(projection_keeps_what_is_excluded, true(Cs == [x >= 0, x =\= 1])) :-
    {X >= 0, X =\= 1, X =\= -1}, dump([X], [x], Cs).
