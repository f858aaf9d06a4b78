% Order and repeats do not matter in a set, so unification has choices.
?- {X, Y} = {1, 2}.

% Repeats do matter in a bag.
?- <<X|Rest>> = <<h, h, o>>.

% Constraints run in any direction. Here are the ways to split a set.
?- un(A, B, {1, 2}), disj(A, B).

% A relation is a set of pairs.
?- _Parent = {[ann, bob], [bob, cy], [bob, di]}, comp(_Parent, _Parent, Grandparent).

% An answer keeps what is not yet decided.
?- set(S), X in S, Y nin S.

% Laws are proved for all sets at once: union commutes.
?- prove(un(A, B, C) implies un(B, A, C)).

% Sets are counted without being listed.
?- size(_A, 1000), size(_B, 500), disj(_A, _B), un(_A, _B, _C), \+ nsize(_C, 1500).

% A comprehension describes a set.
?- Multiples = ris(N in int(1, 20), N mod 7 =:= 0), sum(Multiples, Total).

% Integers have finite domains.
?- [X, Y] ins 1..20, X * Y #= 91, X #< Y, label([X, Y]).

% Linear equations are solved exactly.
?- {Fahrenheit = 1.8 * Celsius + 32, Fahrenheit = Celsius}.

% The library knows some logic, too.
?- tautology("((p -> q) -> p) -> p").
