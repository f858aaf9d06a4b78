% All the answers of nine unknowns against nine constants: 362,880 permutations each time.

all(Goal) :- aggregate_all(count, Goal, 362880).

main :-
    timed(set, all(<_, _, _, _, _, _, _, _, _> = <a, b, c, d, e, f, g, h, i>)),
    timed(bag, all(<<_, _, _, _, _, _, _, _, _>> = <<a, b, c, d, e, f, g, h, i>>)).
