% Programs as constraint networks

%! network_of(:Goal, -Network, -Names)
%  Unfolds Goal, whose rules must not be recursive, into a network with the same solutions. Names
%  lists the names of Goal's variables, which stay unbound. Each call of ground facts becomes a
%  constraint. So does any goal that cannot be unfolded, such as a test or a predicate with several
%  rules: it is run on the values that the facts and the goals before it allow.
network_of(Goal, Network, Names) :-
    copy_term(Goal, Copy),
    phrase(unfolded_goals(Copy, {}), Goals),
    partition(lists_its_tuples, Goals, Tables, Others),
    append(Tables, Others, Ordered),
    maplist(term_variables, [Copy|Ordered], Rows),
    copy_term(Rows, [Names|Scopes]),
    term_variables([Names|Scopes], Variables),
    foldl(network_name, Variables, 1, _),
    foldl(goal_constraint, Ordered, Scopes, Network, {}, _).

network_name(x(N), N, Next) :- Next is N + 1.

% Callers is the set of the predicates that are being unfolded.
unfolded_goals(Goal, _) --> { var(Goal) }, !, { instantiation_error(Goal) }.
unfolded_goals(true, _) --> !.
unfolded_goals(Goal, Callers) -->
    { Goal = (A, B) ; Goal = (A & B) },
    !,
    unfolded_goals(A, Callers),
    unfolded_goals(B, Callers).
unfolded_goals(Goal, Callers) -->
    { only_rule(Goal, Body) },
    !,
    { functor(Goal, Name, Arity),
      ( Name/Arity in Callers -> domain_error(non_recursive_predicate, Name/Arity) ; true ) },
    unfolded_goals(Body, {Name/Arity|Callers}).
unfolded_goals(Goal, _) --> [Goal].

% Goal means just what Body does: no other clause fits, and this one neither binds nor cuts.
only_rule(Goal, Body) :-
    is_program_goal(Goal),
    \+ lists_its_tuples(Goal),
    findall(Goal-B, clause(Goal, B), [Head-Body]),
    subsumes_term(Head, Goal),
    \+ ( sub_term(Cut, Body), Cut == ! ),
    Head = Goal.

is_program_goal(Goal) :-
    predicate_property(Goal, number_of_clauses(_)),
    \+ predicate_property(Goal, built_in).

lists_its_tuples(_ in Values) :- !, ground(Values), set(Values).
lists_its_tuples(Goal) :-
    is_program_goal(Goal),
    \+ ( clause(Goal, Body), \+ ( Body == true, ground(Goal) ) ).

% Domains is a function from the names met so far to the values that they may have.
goal_constraint(Goal, Scope, Scope-Tuples, Domains, Domains1) :-
    term_variables(Goal, Row),
    (   lists_its_tuples(Goal)
    ->  set_of(Row, Goal, Tuples)
    ;   set_of(Row, (maplist(within_domain(Domains), Scope, Row), Goal), Tuples)
    ),
    must_be(ground, Tuples),
    set_of([X, Values], (nth1(I, Scope, X), column_values(Tuples, I, Values)), Own),
    oplus(Domains, Own, Domains1).

within_domain(Domains, X, Value) :- ( applyTo(Domains, X, Values) -> Value in Values ; true ).

column_values(Tuples, I, Values) :- set_of(V, (Tuple in Tuples, nth1(I, Tuple, V)), Values).
