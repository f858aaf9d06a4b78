% A tour of Sebra. Each stop shows a query, and then all its answers.

stop("Order and repeats do not matter in a set, so unification has choices",
     "{X, Y} = {1, 2}").
stop("Repeats do matter in a bag",
     "<<X|Rest>> = <<h, h, o>>").
stop("Constraints run in any direction: here are the ways to split a set",
     "un(A, B, {1, 2}), disj(A, B)").
stop("A relation is a set of pairs",
     "_Parent = {[ann, bob], [bob, cy], [bob, di]}, comp(_Parent, _Parent, Grandparent)").
stop("An answer keeps what is not yet decided",
     "X in S, set(S), Y nin S").
stop("With no solution even for unknown sets, a law is proved: union commutes",
     "un(A, B, C), nun(B, A, C)").
stop("Sets can be counted without being listed",
     "size(_A, 1000), size(_B, 500), disj(_A, _B), un(_A, _B, _C), size(_C, N)").
stop("Integers have finite domains",
     "[X, Y] ins 1..20, X * Y #= 91, X #< Y, label([X, Y])").
stop("Linear equations are solved exactly",
     "{F = 1.8*C + 32, F = C}").
stop("A comprehension describes a set",
     "Squares = ris(_X in int(1, 5), [_Y], true, _Y, _Y is _X * _X), sum(Squares, Total)").

visit(Title, Query) :-
    format("% ~w.~n?- ~w.~n", [Title, Query]),
    term_to_atom(Goal, Query), Goal.
