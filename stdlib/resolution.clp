% Resolution
%
% A literal is a letter P or not(P), and a clause is a set of literals. The search is Davis and
% Putnam's: a letter is forgotten by replacing the clauses that hold it with all their resolvents
% on it, which keeps every consequence that does not mention it. The letter whose resolvents are
% smallest goes first. Tautologies and subsumed clauses are dropped as they arise.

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
% The state is kept(Occurs, Trie, Steps). Occurs relates each literal to the present clauses that
% hold it. Trie spells out every clause so far: it is `end`, or a function from literals to tries.
forget_letters(Letters, Clauses, Left, Steps) :-
    set_list(Clauses, ShortestFirst),
    foldl(admit_given, ShortestFirst, kept({}, {}, []), Start),
    costed_letters(Letters, Start, Agenda),
    forget_in_turn(Agenda, Letters, Start, kept(Occurs, Trie, Steps)),
    ( Trie == end -> Left = {{}} ; ran(Occurs, Left) ).

% A cost on the agenda may be out of date. Then the letter goes back with its present one.
forget_in_turn(Agenda, Letters, State, Final) :-
    (   State \= kept(_, end, _),
        less(Agenda, [Cost, P], Others)
    ->  (   letter_cost(State, P, Cost)
        ->  forget_letter(P, State, Next, Touched)
        ;   Next = State, Touched = {P}
        ),
        inters(Touched, Letters, Again),
        costed_letters(Again, Next, Costed),
        un(Others, Costed, Agenda1),
        forget_in_turn(Agenda1, Letters, Next, Final)
    ;   Final = State
    ).

costed_letters(Letters, State, Costed) :-
    set_of([Cost, P], (P in Letters, letter_cost(State, P, Cost)), Costed).

% The literals in all resolvents on P, at most. A unit clause only shortens others, so it is free.
letter_cost(kept(Occurs, _, _), P, Cost) :-
    (   ( [P, {P}] in Occurs ; [not(P), {not(P)}] in Occurs )
    ->  Cost = 0
    ;   occurrence_sizes(Occurs, P, For, LiteralsFor),
        occurrence_sizes(Occurs, not(P), Against, LiteralsAgainst),
        Cost is For * LiteralsAgainst + Against * LiteralsFor
    ).

occurrence_sizes(Occurs, L, Clauses, Literals) :-
    rimg(Occurs, {L}, Holders),
    set_list(Holders, List),
    maplist(size, List, Sizes),
    length(List, Clauses),
    sum_list(Sizes, Literals).

forget_letter(P, kept(Occurs, Trie, Steps), Next, Touched) :-
    rimg(Occurs, {P}, For),
    rimg(Occurs, {not(P)}, Against),
    findall(C-step(A, B, P, C), resolvent(For, Against, P, A, B, C), Found),
    sort(1, @<, Found, ShortestFirst),
    un(For, Against, Premises),
    without_clauses(Premises, Occurs, Rest),
    foldl(admit_resolvent, ShortestFirst, kept(Rest, Trie, Steps), Next),
    letters_of(Premises, Touched).

resolvent(For, Against, P, A, B, C) :-
    A in For, less(A, P, RestOfA),
    set_of(M, (L in RestOfA, opposite_literal(L, M)), Clashing),
    B in Against, disj(B, Clashing), less(B, not(P), RestOfB),
    un(RestOfA, RestOfB, C).

admit_given(C, State, Next) :-
    State = kept(_, Trie, _),
    ( ( tautologous(C) ; subsumed_in(Trie, C) ) -> Next = State ; with_clause(C, State, Next) ).

admit_resolvent(C-Step, kept(Occurs, Trie, Steps), Next) :-
    (   subsumed_in(Trie, C)
    ->  Next = kept(Occurs, Trie, Steps)
    ;   set_of(D, (once(L in C), rimg(Occurs, {L}, Holders), D in Holders, subset(C, D)), Subsumed),
        without_clauses(Subsumed, Occurs, Rest),
        with_clause(C, kept(Rest, Trie, [Step|Steps]), Next)
    ).

subsumed_in(Trie, C) :-
    (   Trie == end
    ->  true
    ;   dres(C, Trie, Branches), [_, Branch] in Branches,
        subsumed_in(Branch, C)
    ).

with_clause(C, kept(Occurs, Trie, Steps), kept(Occurs1, Trie1, Steps)) :-
    un(Occurs, cp(C, {C}), Occurs1),
    set_list(C, Literals),
    spelt_in_trie(Literals, Trie, Trie1).

spelt_in_trie([], _, end).
spelt_in_trie([L|Literals], Trie, Trie1) :-
    ( applyTo(Trie, L, Known) -> Branch = Known ; Branch = {} ),
    spelt_in_trie(Literals, Branch, Branch1),
    oplus(Trie, {[L, Branch1]}, Trie1).

without_clauses(Clauses, Occurs, Rest) :-
    set_list(Clauses, List),
    foldl(without_clause, List, Occurs, Rest).

without_clause(C, Occurs, Rest) :- diff(Occurs, cp(C, {C}), Rest).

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
