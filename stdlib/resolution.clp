% Resolution
%
% A literal is a letter P or not(P), and a clause is a set of literals. The search is Davis and
% Putnam's: a letter is forgotten by replacing the clauses that hold it with all their resolvents
% on it, which keeps every consequence that does not mention it. The letter with the fewest
% resolvents goes first. Tautologies and subsumed clauses are dropped as they arise.

:- use_module(library(formula_text)).

%! cnf(+Formula, -Clauses)
%  Clauses is the set of clauses that distributing `or` over `and` gives, without tautologies. A
%  formula is a string for parse_formula/2, or a term made with `not`, `and`, `or`, `implies`,
%  `iff`, `box` and `dia`, in which any other ground term is a letter. Here a modal formula counts
%  as a letter too.
cnf(Formula, Clauses) :-
    formula_term(Formula, F),
    clause_form(F, Form),
    Clauses = Form.

clause_form(F, Clauses) :-
    (   F = not(not(G))
    ->  clause_form(G, Clauses)
    ;   conjunctive(F, G, H)
    ->  clause_form(G, Gs), clause_form(H, Hs),
        un(Gs, Hs, Clauses)
    ;   disjunctive(F, G, H)
    ->  clause_form(G, Gs), clause_form(H, Hs),
        set_of(C, (A in Gs, B in Hs, un(A, B, C), \+ tautologous(C)), Clauses)
    ;   Clauses = {{F}}
    ).

conjunctive(and(F, G), F, G).
conjunctive(iff(F, G), implies(F, G), implies(G, F)).
conjunctive(not(or(F, G)), not(F), not(G)).
conjunctive(not(implies(F, G)), F, not(G)).
conjunctive(not(iff(F, G)), or(F, G), not(and(F, G))).

disjunctive(or(F, G), F, G).
disjunctive(implies(F, G), not(F), G).
disjunctive(not(and(F, G)), not(F), not(G)).

tautologous(Clause) :- not(P) in Clause, P in Clause.

opposite_literal(L, Opposite) :- ( L = not(P) -> Opposite = P ; Opposite = not(L) ).

letters_of(Clauses, Letters) :-
    set_of(P, (C in Clauses, L in C, ( L = not(Q) -> P = Q ; P = L )), Letters).

%! refutation(+Clauses, -Steps)
%  Steps derives the empty clause from a set of clauses; fails if they can all be true. In each
%  `step(Premise1, Premise2, P, Resolvent)`, Premise1 holds the letter P, Premise2 holds not(P),
%  and each is given or was derived earlier. If the empty clause is given, there are no steps.
refutation(Clauses, Steps) :-
    must_be(ground, Clauses),
    (   set(Clauses), forall(C in Clauses, set(C))
    ->  true
    ;   type_error(set_of_clauses, Clauses)
    ),
    (   {} in Clauses
    ->  Steps = []
    ;   letters_of(Clauses, Letters),
        forget_letters(Letters, Clauses, _, Derived),
        Derived = [step(_, _, _, {})|_],
        steps_needed(Derived, {{}}, [], Steps)
    ).

steps_needed([], _, Steps, Steps).
steps_needed([Step|Earlier], Needed, Later, Steps) :-
    Step = step(A, B, _, Resolvent),
    (   Resolvent in Needed
    ->  steps_needed(Earlier, {A, B|Needed}, [Step|Later], Steps)
    ;   steps_needed(Earlier, Needed, Later, Steps)
    ).

% forget_letters(+Letters, +Clauses, -Left, -Steps): Left says all that Clauses do about the other
% letters. Steps is newest first, and stops at the empty clause.
%
% The clauses are kept as the relation Occurs, from each literal to the clauses that hold it.
forget_letters(Letters, Clauses, Left, Steps) :-
    set_of([L, C], (C in Clauses, \+ tautologous(C), L in C), Occurs),
    costed_letters(Letters, Occurs, Agenda),
    forget_in_turn(Agenda, Letters, Occurs-[], Final-Steps),
    ( Steps = [step(_, _, _, {})|_] -> Left = {{}} ; ran(Final, Left) ).

% A cost on the agenda may be out of date. Then the letter goes back with its present one.
forget_in_turn(Agenda, Letters, Occurs-Steps, Result) :-
    (   Steps \= [step(_, _, _, {})|_],
        less(Agenda, [Cost, P], Others)
    ->  (   letter_cost(Occurs, P, Cost)
        ->  forget_letter(P, Occurs-Steps, Occurs1-Steps1, Touched)
        ;   Occurs1 = Occurs, Steps1 = Steps, Touched = {P}
        ),
        inters(Touched, Letters, Again),
        costed_letters(Again, Occurs1, Costed),
        un(Others, Costed, Agenda1),
        forget_in_turn(Agenda1, Letters, Occurs1-Steps1, Result)
    ;   Result = Occurs-Steps
    ).

costed_letters(Letters, Occurs, Costed) :-
    set_of([Cost, P], (P in Letters, letter_cost(Occurs, P, Cost)), Costed).

% Resolving with a unit clause only shortens the others, so it is free.
letter_cost(Occurs, P, Cost) :-
    (   ( [P, {P}] in Occurs ; [not(P), {not(P)}] in Occurs )
    ->  Cost = 0
    ;   rimg(Occurs, {P}, For), size(For, M),
        rimg(Occurs, {not(P)}, Against), size(Against, N),
        Cost is M * N
    ).

forget_letter(P, Occurs-Steps, Result, Touched) :-
    rimg(Occurs, {P}, For),
    rimg(Occurs, {not(P)}, Against),
    findall(C-step(A, B, P, C), (A in For, B in Against, resolvent(A, B, P, C)), Found),
    sort(1, @<, Found, ShortestFirst),
    un(For, Against, Premises),
    without_clauses(Premises, Occurs, Rest),
    foldl(admit_resolvent, ShortestFirst, Rest-Steps, Result),
    letters_of(Premises, Touched).

resolvent(A, B, P, C) :-
    less(A, P, RestOfA),
    less(B, not(P), RestOfB),
    un(RestOfA, RestOfB, C),
    \+ tautologous(C).

admit_resolvent(C-Step, Occurs-Steps, Result) :-
    rimg(Occurs, C, Related),
    (   ( Steps = [step(_, _, _, {})|_] ; D in Related, subset(D, C) )
    ->  Result = Occurs-Steps
    ;   set_of(D, (D in Related, subset(C, D)), Subsumed),
        without_clauses(Subsumed, Occurs, Rest),
        set_of([L, C], L in C, New),
        un(Rest, New, Occurs1),
        Result = Occurs1-[Step|Steps]
    ).

without_clauses(Clauses, Occurs, Rest) :-
    set_of([L, C], (C in Clauses, L in C), Gone),
    diff(Occurs, Gone, Rest).

%! print_refutation(+Steps)
%  Writes a refutation with a number for each clause: the given ones that it uses, then each
%  resolvent with its premises and the letter resolved on. In place of Steps, a set of clauses is
%  refuted first.
print_refutation(Clauses) :-
    \+ is_list(Clauses),
    !,
    refutation(Clauses, Steps),
    print_refutation(Steps).
print_refutation(Steps) :-
    set_of(C, (member(step(A, B, _, _), Steps), C in {A, B}), Premises),
    set_of(C, member(step(_, _, _, C), Steps), Derived),
    diff(Premises, Derived, Given),
    findall(C-given, C in Given, First),
    findall(C-from(A, B, P), member(step(A, B, P, C), Steps), Then),
    append(First, Then, Lines),
    set_of([C, N], nth1(N, Lines, C-_), Numbers),
    forall(nth1(N, Lines, Line), print_proof_line(Numbers, N, Line)).

print_proof_line(Numbers, N, Clause-Reason) :-
    format("~t~d~3|. ~q ~t~40|", [N, Clause]),
    (   Reason = from(A, B, P), [A, I] in Numbers, [B, J] in Numbers
    ->  format("~d and ~d, on ~q~n", [I, J, P])
    ;   format("given~n")
    ).
