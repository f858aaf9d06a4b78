% Loads a file of N facts fact(I, kI, J), which run.py writes, and looks each up by each argument.

main(File, N) :-
    timed(load, consult(File)),
    timed(first_argument, forall(between(1, N, I), fact(I, _, _))),
    timed(second_argument, forall(fact(_, Key, _), fact(_, Key, _))),
    timed(third_argument, forall(between(1, N, I), (J is 3 * I, fact(_, _, J)))).
