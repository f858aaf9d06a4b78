% Work whose time and memory run.py compares at two sizes.

% Each step posts constraints, which its last binding resolves.
constraint_loop(0) :- !.
constraint_loop(N) :- X neq 0, true, X = N, M is N - 1, constraint_loop(M).

mixed_loop(0) :- !.
mixed_loop(N) :- X nin <-1, -2>, Y > X, true, X = N, Y is N + 1, M is N - 1, mixed_loop(M).

% A million bindings of constrained variables, beside a store of N constraints that they do not wake.
idle_store(N) :-
    length(Xs, N),
    maplist(neq(0), Xs),
    timed(main, forall(between(1, 1000000, I), (X neq 0, true, X = I))),
    Xs = [1|_].

% The occurs check is asked about the whole list at each step.
accumulate(N) :- accumulate(N, [], List), length(List, N).

accumulate(0, List, List) :- !.
accumulate(N, List0, List) :- push(_, List0, List1), M is N - 1, accumulate(M, List1, List).

push(X, List, [X|List]).

recursion(0) :- !.
recursion(N) :- M is N - 1, recursion(M), true.

insertions(N) :- insertions(N, <>, Set), size(Set, N).

insertions(0, Set, Set) :- !.
insertions(N, Set0, Set) :- M is N - 1, insertions(M, <N|Set0>, Set).

:- dynamic job/1.

% A queue in the database that stays a thousand long.
queue(N) :-
    forall(between(1, 1000, I), assertz(job(I))),
    forall(between(1, N, _), (once(retract(job(I))), J is I + 1000, assertz(job(J)))).
