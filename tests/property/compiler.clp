% Random clause bodies have the same answers, in the same order, compiled and interpreted.

:- dynamic compiled/1.

pick(List, X) :- length(List, N), I is random(N), nth0(I, List, X).

choice(a).
choice(1).
choice(f(_)).

same(X, X).

term(Depth, Vars, T) :-
    (   Depth =:= 0
    ->  pick([var, var, var, constant], Kind)
    ;   pick([var, var, constant, f, g, list], Kind)
    ),
    D is Depth - 1,
    term(Kind, D, Vars, T).

term(var, _, Vars, T) :- pick(Vars, T).
term(constant, _, _, T) :- pick([a, 1, 2, [], 1.5, "s"], T).
term(f, D, Vars, f(A)) :- term(D, Vars, A).
term(g, D, Vars, g(A, B)) :- term(D, Vars, A), term(D, Vars, B).
term(list, D, Vars, [A|B]) :- term(D, Vars, A), term(D, Vars, B).

goal(0, Vars, Goal) :-
    !,
    term(0, Vars, A),
    term(2, Vars, B),
    pick(Vars, X),
    pick([A = B, B = A, A = X, A \= B, A \= X, A == B, A \== X, var(A), atomic(A), choice(A), choice(X),
          same(A, B), !, true, fail, garbage_collect, (integer(A), X is A + 1), (number(A), A < 2),
          (compound(X), arg(2, X, A))],
         Goal).
goal(Depth, Vars, Goal) :-
    D is random(Depth),
    E is Depth - 1,
    goal(D, Vars, A),
    goal(E, Vars, B),
    goal(D, Vars, C),
    pick(Vars, X),
    pick(Vars, Z),
    pick([(A, B), (B, A), (A, B, C), (A ; B), (A -> B ; C), (A -> B ; C), (B -> A), (A *-> B ; C),
          (\+ B ; A), (once(B), A), (ignore(A), B), (forall(A, C), B), (call(B), A),
          (findall(X, B, Y), Y = Z, A)],
         Goal).

agrees :-
    length(Vars, 5),
    Vars = [X, Y|_],
    term(2, Vars, T),
    goal(4, Vars, Body),
    Head = h(X, Y, T),
    findall(Head, Body, Interpreted),
    retractall(compiled(_)),
    assertz((compiled(Head) :- Body)),
    findall(H, compiled(H), Compiled),
    (   Compiled =@= Interpreted
    ->  true
    ;   throw(disagree((Head :- Body), Compiled, Interpreted))
    ).

test(compiled_as_interpreted) :- forall(between(1, 3000, _), agrees).
