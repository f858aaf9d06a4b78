% Subterms and variables

%! sub_term(?Sub, +Term)
%  Sub is Term or lies within it.
sub_term(Term, Term).
sub_term(Sub, Term) :- term_arguments(Term, Arguments), member(X, Arguments), sub_term(Sub, X).

term_arguments(Term, Arguments) :- ( var(Term) -> Arguments = [] ; Term =.. [_|Arguments] ).

%! contains_var(@Sub, @Term)
%! free_of_var(@Sub, @Term)
%  Some subterm of Term is identical to Sub, or none is.
contains_var(Sub, Term) :- sub_term(X, Term), X == Sub, !.
free_of_var(Sub, Term) :- \+ contains_var(Sub, Term).

%! mapargs(:Goal, +Term, -New)
%  New has the name of Term, and call(Goal, A, B) relates their arguments.
mapargs(Goal, Term, New) :-
    Term =.. [Name|Arguments],
    maplist(Goal, Arguments, Mapped),
    New =.. [Name|Mapped].

%! numbervars(?Term)
%  As numbervars/3, from 0.
numbervars(Term) :- numbervars(Term, 0, _).

%! term_attvars(@Term, -Variables)
%  Variables are those of Term that have constraints.
term_attvars(Term, Variables) :- term_variables(Term, All), include(attvar, All, Variables).

%! '?='(@A, @B)
%  A and B are identical or cannot unify, so no binding can change whether they are equal.
'?='(A, B) :- ( A == B -> true ; A \= B ).

%! acyclic_term(@Term)
%! cyclic_term(@Term)
%  Unification has the occurs check, so the first always holds and the second never does.
acyclic_term(_).
cyclic_term(_) :- fail.

%! divmod(+Dividend, +Divisor, -Quotient, -Remainder)
%  Quotient is Dividend div Divisor, and Remainder is Dividend mod Divisor.
divmod(Dividend, Divisor, Quotient, Remainder) :-
    must_be(list(integer), [Dividend, Divisor]),
    Quotient is Dividend div Divisor,
    Remainder is Dividend mod Divisor.

%! rational(@X, -Numerator, -Denominator)
%  X is an integer or a rational, with these parts in lowest terms.
rational(X, Numerator, Denominator) :-
    rational(X),
    Numerator is numerator(X),
    Denominator is denominator(X).
