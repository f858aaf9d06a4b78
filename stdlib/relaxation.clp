% Relaxing constraint networks
%
% While rules are applied, the network is a function from scopes to their tuples.

:- use_module(library(network)).

%! relax(+Network, +Rules, -Tighter)
%  Applies a list of rules `Scope - Subnetwork` until none changes anything, and fails if a
%  constraint empties. A rule keeps those of Scope's tuples that extend to a solution of
%  Subnetwork: a list of scopes, each standing for its present constraint, or of further
%  constraints. Tighter has Network's scopes in their order, then any that only rules constrain.
relax(Network, Rules, Tighter) :-
    must_be(list, Rules),
    must_be(ground, Rules),
    forall(member(R, Rules), ( R = _-Parts, is_list(Parts) -> true ; type_error(rule, R) )),
    set_list(RuleSet, Rules),
    relaxed_table(Network, RuleSet, Table),
    set_of(Scope, member(Scope-_, Network), Given),
    dares(Given, Table, Added),
    findall(Scope-Tuples, [Scope, Tuples] in Added, Extra),
    maplist(present_constraint(Table), Network, Own),
    append(Own, Extra, Tighter).

%! arc_consistent(+Network, -Tighter)
%  Drops each tuple that gives a name a value which another constraint on that name does not
%  allow, until there is none. Fails if a constraint empties.
arc_consistent(Network, Tighter) :- locally_consistent(arc_rule, Network, Tighter).

arc_rule(Network, Rule) :-
    member(Scope-_, Network),
    member(X, Scope),
    Rule in {[X]-[Scope], Scope-[[X]]}.

%! path_consistent(+Network, -Tighter)
%  As arc_consistent/2, and any two values in a tuple must also agree with some value of each
%  third name, by what the network implies about pairs. The cost is cubic in the number of names.
path_consistent(Network, Tighter) :- locally_consistent(path_rule, Network, Tighter).

path_rule(Network, Rule) :- arc_rule(Network, Rule).
path_rule(Network, Rule) :-
    member(Scope-_, Network),
    member(X, Scope), member(Y, Scope), X @< Y,
    Rule in {[X, Y]-[Scope], Scope-[[X, Y]]}.
path_rule(Network, Rule) :-
    set_of(X, (member(Scope-_, Network), member(X, Scope)), Names),
    X in Names, Y in Names, X @< Y,
    (   Rule in {[X, Y]-[[X], [Y]], [X]-[[X, Y]], [Y]-[[X, Y]]}
    ;   Z in Names, Z nin {X, Y},
        msort([X, Z], First), msort([Z, Y], Second),
        Rule = [X, Y]-[First, Second]
    ).

locally_consistent(RuleOf, Network, Tighter) :-
    must_be_network(Network),
    set_of(Rule, call(library:RuleOf, Network, Rule), Rules),
    relaxed_table(Network, Rules, Table),
    maplist(present_constraint(Table), Network, Tighter).

present_constraint(Table, Scope-_, Scope-Tuples) :- applyTo(Table, Scope, Tuples).

relaxed_table(Network, Rules, Table) :-
    must_be_network(Network),
    foldl(tightened, Network, {}-{}, Initial-_),
    set_of([Scope, Rule], (Rule in Rules, rule_reads(Rule, Scope)), Readers),
    relax_in_rounds(Rules, Readers, Initial, Table).

rule_reads(Own-Parts, Scope) :-
    member(Part, [Own|Parts]),
    ( Part = S-_ -> Scope = S ; Scope = Part ).

% A round applies the rules that read a constraint which the round before changed.
relax_in_rounds({}, _, Table, Table) :- !.
relax_in_rounds(Rules, Readers, Table, Final) :-
    set_list(Rules, List),
    foldl(apply_relaxation, List, Table-{}, Table1-Changed),
    rimg(Readers, Changed, Woken),
    relax_in_rounds(Woken, Readers, Table1, Final).

% A scope that has no constraint yet allows everything, so a rule may have nothing to say.
apply_relaxation(Rule, Table-Changed, Result) :-
    Rule = Scope-Parts,
    findall(S-Ts, (rule_reads(Rule, S), applyTo(Table, S, Ts) ; member(S-Ts, Parts)), Subnetwork),
    (   forall(member(X, Scope), (member(S-_, Subnetwork), memberchk(X, S)))
    ->  (   Subnetwork = [_, _, _, _|_]
        ->  network_solutions(Subnetwork, Scope, Tuples)
        ;   joined_tuples(Subnetwork, Scope, Tuples)
        ),
        tightened(Scope-Tuples, Table-Changed, Result)
    ;   Result = Table-Changed
    ).

tightened(Scope-Allowed, Table-Changed, Result) :-
    ( applyTo(Table, Scope, Old) -> inters(Old, Allowed, New) ; Old = none, New = Allowed ),
    New \== {},
    (   New == Old
    ->  Result = Table-Changed
    ;   oplus(Table, {[Scope, New]}, Table1),
        Result = Table1-{Scope|Changed}
    ).
