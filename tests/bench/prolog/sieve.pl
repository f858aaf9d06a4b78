% The sieve of Eratosthenes and a counter, in the database.

:- dynamic(candidate/1).
:- dynamic(found/1).

cross_out(P, Limit) :-
    Last is Limit // P,
    forall((between(P, Last, K), N is P * K), ( retract(candidate(N)) -> true ; true )).

sift(Limit) :-
    retract(candidate(P)),
    !,
    retract(found(Count)),
    Next is Count + 1,
    assertz(found(Next)),
    cross_out(P, Limit),
    sift(Limit).
sift(_).

primes(Limit, Count) :-
    forall(between(2, Limit, N), assertz(candidate(N))),
    assertz(found(0)),
    sift(Limit),
    retract(found(Count)).

main :- forall(between(1, 20, _), primes(10000, 1229)).
