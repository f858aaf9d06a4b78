% Validity and consequence, propositional and modal
%
% Each distinct subformula gets a number, which serves as a letter, and a few clauses that define
% it, so the clause form is no larger than the formula. Modal formulas are resolved a world at a
% time, deepest first: forgetting the letters of a successor world leaves just the clauses that the
% boxes and diamonds of its predecessor must obey.

:- use_module(library(formula_text)).
:- use_module(library(resolution)).

%! consistent(+Formula)
%  Formula can be true. Formulas are as for cnf/2, and modal ones are read in the logic K.
consistent(Formula) :-
    formula_term(Formula, F),
    \+ refutable(k, [F]).

%! tautology(+Formula)
%  Formula cannot be false.
tautology(Formula) :- modal_valid(k, Formula).

%! entails(+Premises, +Conclusion)
%  Conclusion is true wherever a list or a set of formulas all are.
entails(Premises, Conclusion) :-
    must_be(ground, Premises),
    ( set(Premises) -> set_list(Premises, List) ; must_be(list, Premises), List = Premises ),
    maplist(formula_term, [Conclusion|List], [F|Fs]),
    refutable(k, [not(F)|Fs]).

%! equivalent(+Formula1, +Formula2)
%  The two are true in the same cases.
equivalent(Formula1, Formula2) :-
    formula_term(Formula1, F),
    formula_term(Formula2, G),
    refutable(k, [not(iff(F, G))]).

%! modal_valid(+Logic, +Formula)
%  Formula is true in every world of every Kripke model (Logic is `k`), or of every model in which
%  each world sees itself (`t`).
modal_valid(Logic, Formula) :-
    must_be(atom, Logic),
    ( Logic in {k, t} -> true ; domain_error(modal_logic, Logic) ),
    formula_term(Formula, F),
    refutable(Logic, [not(F)]).

refutable(Logic, Formulas) :-
    foldl(subformula_literal, Formulas, Literals, {}, Numbers),
    set_of([L, C], ([F, N] in Numbers, literal_implies(Logic, F, N, L, C)), Implies),
    set_of([N, A], [box(A), N] in Numbers, Boxes),
    set_of([not(N), B], ([N, A] in Boxes, opposite_literal(A, B)), Diamonds),
    set_list(Asserted, Literals),
    world_clauses(theory(Implies, Boxes, Diamonds), Asserted, World),
    set_of({L}, L in Asserted, Units),
    un(World, Units, Clauses),
    refutation(Clauses, _).

% subformula_literal(+F, -Literal, +Numbers0, -Numbers): Numbers is a function from letter(P),
% and(A,B), iff(A,B) and box(A), where A and B are literals, to the numbers that stand for them.
subformula_literal(not(F), L) --> !, subformula_literal(F, A), { opposite_literal(A, L) }.
subformula_literal(or(F, G), L) --> !, subformula_literal(not(and(not(F), not(G))), L).
subformula_literal(implies(F, G), L) --> !, subformula_literal(not(and(F, not(G))), L).
subformula_literal(dia(F), L) --> !, subformula_literal(not(box(not(F))), L).
subformula_literal(and(F, G), N) --> !, literal_pair(F, G, A, B), numbered(and(A, B), N).
subformula_literal(iff(F, G), N) --> !, literal_pair(F, G, A, B), numbered(iff(A, B), N).
subformula_literal(box(F), N) --> !, subformula_literal(F, A), numbered(box(A), N).
subformula_literal(P, N) --> numbered(letter(P), N).

literal_pair(F, G, A, B) -->
    subformula_literal(F, L),
    subformula_literal(G, M),
    { msort([L, M], [A, B]) }.

numbered(F, N, Numbers0, Numbers) :-
    (   applyTo(Numbers0, F, Known)
    ->  N = Known, Numbers = Numbers0
    ;   size(Numbers0, N), Numbers = {[F, N]|Numbers0}
    ).

% literal_implies(+Logic, +F, +N, -Literal, -Clause): N stands for F, so Literal implies Clause.
literal_implies(_, and(A, B), N, N, {L}) :- L in {A, B}.
literal_implies(_, and(A, B), N, not(N), {X, Y}) :- maplist(opposite_literal, [A, B], [X, Y]).
literal_implies(_, iff(A, B), N, L, C) :-
    maplist(opposite_literal, [A, B], [X, Y]),
    member(L-C, [N-{X, B}, N-{A, Y}, not(N)-{A, B}, not(N)-{X, Y}]).
literal_implies(t, box(A), N, N, {A}).

% The clauses that give their meaning to the literals that may be asked of a world.
world_clauses(Theory, Asked, Clauses) :-
    Theory = theory(Implies, AllBoxes, AllDiamonds),
    literals_reached(Implies, Asked, Asked, Literals),
    dres(Literals, Implies, Relevant),
    set_of({M|C}, ([L, C] in Relevant, opposite_literal(L, M)), Definitions),
    dres(Literals, AllBoxes, Boxes),
    dres(Literals, AllDiamonds, Diamonds),
    modal_resolvents(Theory, Boxes, Diamonds, Resolvents),
    un(Definitions, Resolvents, Clauses).

literals_reached(_, {}, Literals, Literals) :- !.
literals_reached(Implies, Latest, Known, Literals) :-
    rimg(Implies, Latest, Clauses),
    set_of(L, (C in Clauses, L in C, L nin Known), New),
    un(Known, New, More),
    literals_reached(Implies, New, More, Literals).

% Boxes and Diamonds relate a literal of this world to one that it asks of a successor.
modal_resolvents(_, _, {}, {}) :- !.
modal_resolvents(Theory, Boxes, Diamonds, Resolvents) :-
    un(Boxes, Diamonds, Demands),
    ran(Demands, Asked),
    world_clauses(Theory, Asked, Successor),
    set_of(C, (D in Diamonds, modal_resolvent(D, Boxes, Successor, C)), Resolvents).

% Clause denies a diamond and some boxes, whose demands no successor can meet together.
modal_resolvent([Diamond, Asked], Boxes, Successor, Clause) :-
    set_of({unless(Box), A}, [Box, A] in Boxes, Links),
    un(Successor, {{Asked}|Links}, Clauses),
    letters_of(Clauses, Letters),
    set_of(N, (N in Letters, number(N)), OfSuccessor),
    forget_letters(OfSuccessor, Clauses, Left, _),
    Conflict in Left,
    set_of(M, (unless(L) in {unless(Diamond)|Conflict}, opposite_literal(L, M)), Clause).
