% Evaluation of ground expressions.

test(exact_division, all(X == [2])) :- X is 6/3.
test(inexact_division, all(X == [3.5])) :- X is 7/2.
test(big_division, all(X == [100])) :- X is 10**30/10**28.
test(big_inexact_division, all(X == [10.0])) :- X is (10**400+1)/10**399.
test(quotients, all(X == [[3-1-3-1,-3-1- -4- -1,-3- -1- -4-1,3- -1-3- -1]])) :-
    findall(Q-R-D-M, (member(A,[7,-7]), member(B,[2,-2]), Q is A//B, R is A rem B, D is A div B, M is A mod B), X).
test(big_quotients, all(X == [[-14285714285714285714,-14285714285714285715,5]])) :-
    A is -(10**20), Q is A//7, D is A div 7, M is A mod 7, X = [Q,D,M].
test(past_the_word,
     all(X == [[1152921504606846976,-1152921504606846977,18446744073709551616,1152921504606846976]])) :-
    A is 1152921504606846975+1,
    B is -1152921504606846976-1,
    C is 4294967296*4294967296,
    D is -(-1152921504606846976),
    X = [A,B,C,D].
test(zero_divisor, error(evaluation_error(zero_divisor))) :- _ is 1/0.
test(zero_modulus, error(evaluation_error(zero_divisor))) :- _ is 1 mod 0.
test(float_zero_divisor, error(evaluation_error(zero_divisor))) :- _ is 1/0.0.
test(zero_over_zero, error(evaluation_error(undefined))) :- _ is 0.0/0.
test(float_overflow, error(evaluation_error(float_overflow))) :- _ is 1.0e308*10.
test(too_big_for_a_float, error(evaluation_error(float_overflow))) :- _ is float(10**400).
test(no_square_root, error(evaluation_error(undefined))) :- _ is sqrt(-1).
test(no_logarithm, error(evaluation_error(undefined))) :- _ is log(-1).
test(big_logarithm, all(X == [2303])) :- X is round(log(10**1000)).
test(powers, all(X == [[1024,0.5,1267650600228229401496703205376,-1,1,8.0,9r4]])) :-
    A is 2**10,
    B is 2** -1,
    C is 2^100,
    D is -1 ^ -3,
    E is 0^0,
    F is 2.0^3,
    G is 2r3** -2,
    X = [A,B,C,D,E,F,G].
test(caret_stays_integer, error(type_error(float,2))) :- _ is 2^(-1).
test(trivial_base_huge_exponent, all(X == [-1])) :- X is (-1)**(10**30+1).
test(rounding,
     all(X == [[[3,2,2,3],[-3,-2,-3,-2],[4,3,3,4],[-4,-3,-4,-3],[100000000000000000000,100000000000000000000,100000000000000000000,100000000000000000000]]])) :-
    findall([A,B,C,D], (member(V,[2.5,-2.5,7r2,-7r2,1.0e20]), A is round(V), B is truncate(V), C is floor(V), D is ceiling(V)), X).
test(parts, all(X == [-2.0/ -0.5])) :-
    A is float_integer_part(-2.5), B is float_fractional_part(-2.5), X = A/B.
test(rationals, all(X == [[1r2,1r2,1,1.0,3]])) :-
    A is 1r3+1r6, B is 2 rdiv 4, C is 1r2*2, D is 1r2+0.5, E is numerator(6r4), X = [A,B,C,D,E].
test(rationalize, all(X == [[1r10,1r4,-9r5,0]])) :-
    A is rationalize(0.1),
    B is rational(0.25),
    C is rationalize(-1.8),
    D is rationalize(0.0),
    X = [A,B,C,D].
test(nearest_float, all(X == [0.1/1.1805916207174116e+21])) :-
    A is float(1r10), B is float(2**70+2**17+1), X = A/B.
test(bits, all(X == [[1,7,6,-6,9,-4,1180591620717411303424,4,8]])) :-
    A is 5/\3,
    B is 5\/3,
    C is 5 xor 3,
    D is \5,
    E is msb(1000),
    F is -8>>1,
    G is 1<<70,
    H is (1<<70)>>68,
    I is popcount(255),
    X = [A,B,C,D,E,F,G,H,I].
test(gcd, all(X == [[6,0,1099511627776,991]])) :-
    A is gcd(-12,18), B is gcd(0,0), C is gcd(2**80,6**40), D is powm(3,1000,1001), X = [A,B,C,D].
test(signs, all(X == [[-1.0,1r2,1,2.0,-2.0]])) :-
    A is sign(-2.0),
    B is abs(-1r2),
    C is min(1,2.0),
    D is max(1,2.0),
    E is copysign(2,-0.0),
    X = [A,B,C,D,E].
test(integer_wanted, error(type_error(integer,2.0))) :- _ is 2.0 mod 1.
test(not_evaluable, error(type_error(evaluable,foo/0))) :- _ is foo+1.
test(not_evaluable_compound, error(type_error(evaluable,foo/1))) :- E = foo(1), _ is E.
test(character, all(X == [195])) :- X is [0'a]+"b".
test(trigonometry, all(X == [[1.0,0.0,3.0,1.0]])) :-
    A is cos(0), B is atan2(1,1)*4-pi, C is log(2,8), D is exp(0), X = [A,B,C,D].
test(successor, all(X == [[3,5,3]])) :- succ(A,4), succ(4,B), plus(2,C,5), X = [A,B,C].
test(zero_has_no_predecessor, fail) :- succ(_,0).
test(negative_successor, error(type_error(not_less_than_zero,-1))) :- succ(-1,_).
test(divmod, all(X == [-4/1])) :- divmod(-7,2,Q,R), X = Q/R.
test(integer_root, all(X == [5/2])) :- nth_integer_root_and_remainder(2,27,A,B), X = A/B.

test(huge_power, error(resource_error(memory))) :- _ is 2**(10**12).
test(huge_shift, error(resource_error(memory))) :- _ is 1 << 10**12.
test(huge_exponent, error(resource_error(memory))) :- _ is 1r3 ** (10**30).
test(huge_right_shift, true(X == -1)) :- X is -5 >> 10**30.

test(deep_expression, true(X == 200000)) :-
    length(Ones, 100000),
    foldl([_,E,1+E+1]>>true, Ones, 0, Expression),
    X is Expression.

draws(Seed, Xs) :- set_random(seed(Seed)), findall(X, (between(1, 200, _), X is random(6)), Xs).

test(random_repeats) :- draws(7, Xs), draws(7, Xs), \+ draws(8, Xs).
test(random_covers_its_range, true(Seen == [0,1,2,3,4,5])) :- draws(1, Xs), sort(Xs, Seen).
test(random_big, true((X > 2**64, X < 10**40))) :- X is random(10**40).
