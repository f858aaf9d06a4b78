% Each constraint and its negation against a naive oracle, on every kind of argument: given before
% the constraint, after it, or bit by bit; and whether its answers repeat.

:- include('support/oracle.clp').

:- dynamic(seed/1).
seed(1).

below(N, K) :-
    retract(seed(Old)),
    New is (Old * 1103515245 + 12345) mod 2147483648,
    assertz(seed(New)),
    K is (New >> 8) mod N.

pick(List, X) :- length(List, N), below(N, K), nth0(K, List, X).

% Up to 25 cases that hold and 25 that do not, since few arguments picked at random would hold.
cases(Name, Cases) :-
    signature(Name, Sorts),
    those(Values, maplist(value, Sorts, Values), All),
    partition(true_of(Name), All, True, False),
    findall(Values-Truth, (
        member(List-Truth, [True-true,False-false]), between(1, 25, _), List \== [], pick(List, Values)
    ), Cases).

true_of(Name, Values) :- Goal =.. [Name|Values], holds(Goal).

term_of(s(L), Set) :- !, set_list(Set, L).
term_of(b(L), Bag) :- !, bag_list(Bag, L).
term_of(X, X).

% Binds a variable a piece at a time, and lets the solver run after each.
grow(s([X|Xs]), Set) :- !, Set = <Y|Rest>, true, grow(s(Xs), Rest), grow(X, Y).
grow(b([X|Xs]), Bag) :- !, Bag = <<Y|Rest>>, true, grow(X, Y), grow(b(Xs), Rest).
grow([X,Y], Pair) :- !, Pair = [U,V], true, V = Y, true, U = X.
grow(Value, Term) :- term_of(Value, Ground), Term = Ground.

% The value with variables for its elements, or for its rest.
outline(s([X|Xs]), <Y|Rest>, [X-Y,s(Xs)-Rest]) :- !.
outline(b([X|Xs]), <<Y|Rest>>, [X-Y,b(Xs)-Rest]) :- !.
outline(Value, Var, [Value-Var]).

run(before, Goal, Args, Values) :- maplist(term_of, Values, Args), call(Goal).
run(after, Goal, Args, Values) :- maplist(term_of, Values, Terms), call(Goal), Args = Terms.
run(gradually, Goal, Args, Values) :- call(Goal), maplist(grow, Values, Args).
run(backwards, Goal, Args, Values) :-
    call(Goal), reverse(Values, LastValues), reverse(Args, LastArgs),
    maplist(grow, LastValues, LastArgs).
run(outlined, Goal, Args, Values) :-
    maplist(outline, Values, Args, Lists), append(Lists, Pairs), pairs_keys_values(Pairs, Parts, Vars),
    maplist(term_of, Parts, Terms), call(Goal), Vars = Terms.

% The manner, sign and arguments in which the constraint disagrees with the oracle.
disagreement(Name, Manner-Sign-Values) :-
    cases(Name, Cases),
    member(Values-Truth, Cases),
    member(Manner, [before,after,gradually,backwards,outlined]),
    same_length(Values, Args),
    Constraint =.. [Name|Args],
    member(Sign-Goal, [true-Constraint,false-neg(Constraint)]),
    ( run(Manner, Goal, Args, Values) -> Truth \== Sign ; Truth == Sign ).

% With all its arguments but one known, no two answers of the constraint share the oracle's solution.
repetition(Name, Position-Values) :-
    cases(Name, Cases),
    member(Values-true, Cases),
    maplist(term_of, Values, Terms),
    nth1(Position, Terms, Term, Others),
    nth1(Position, Args, Unknown, Others),
    Goal =.. [Name|Args],
    \+ findall(x, (call(Goal), once(Unknown = Term)), [x]).

test(agrees_with_the_oracle, [forall(signature(Name, _)), all(Case == [])]) :-
    once(disagreement(Name, Case)).

test(answers_do_not_repeat, [forall(signature(Name, _)), all(Case == [])]) :-
    once(repetition(Name, Case)).
