pigeons(Holes, Clauses) :-
    N is Holes + 1,
    set_of(C, (between(1, N, P), set_of(at(P, H), between(1, Holes, H), C)), Housed),
    set_of({not(at(P, H)), not(at(Q, H))},
           (between(1, Holes, H), between(1, N, P), between(1, N, Q), P < Q), Apart),
    un(Housed, Apart, Clauses).

joined(Connective, [First|Parts], F) :- foldl(join(Connective), Parts, First, F).
join(Connective, Right, Left, F) :- F =.. [Connective, Left, Right].

syntax_message(Text, Message) :-
    catch(parse_formula(Text, _), error(syntax_error(Message), _), true).

test(priorities, true(F == iff(implies(or(and(not(a), box(b)), dia(c)), d), e))) :-
    parse_formula("~a & []b | <>c -> d <-> e", F).
test(grouping, true(F == implies(and(a, or(b, c)), implies(p_1, 'Q')))) :-
    parse_formula('a&(b|c)->p_1->Q', F).
test(missing_operand, true(M == 'a formula is expected at position 5')) :-
    syntax_message("a & & b", M).
test(unclosed, true(M == 'a connective or ) is expected at position 3')) :- syntax_message("(a", M).
test(left_over, true(M == 'a connective or the end is expected at position 3')) :-
    syntax_message("a b", M).
test(strange_character, error(syntax_error(_))) :- parse_formula("a # b", _).

test(cnf, true(C == {{not(a), c}, {not(b), c}})) :- cnf("(a | b) -> c", C).
test(cnf_of_a_term, true(C == {{p(1), q}, {not(p(1)), not(q)}})) :- cnf(not(iff(p(1), q)), C).
test(cnf_of_a_tautology, true(C == {})) :- cnf("p | ~p", C).
test(formulas_are_ground, error(instantiation_error)) :- cnf(and(a, _), _).

test(one_step, true(S == [step({a}, {not(a)}, a, {})])) :- refutation({{a}, {not(a)}, {b}}, S).
test(no_refutation, fail) :- refutation({{a}, {not(a), b}, {not(c)}}, _).
test(no_clauses, fail) :- refutation({}, _).
test(empty_clause_given, true(S == [])) :- refutation({{}, {a}}, S).
test(clauses_are_sets, error(type_error(set_of_clauses, _))) :- refutation([[a]], _).
test(pigeons) :- pigeons(4, Clauses), refutation(Clauses, _).
test(printed, true(Lines == ["1. <a> given", "2. <not a> given", "3. <> 1 and 2, on a", ""])) :-
    with_output_to(string(Text), print_refutation({{a}, {not(a)}})),
    split_string(Text, "\n", "", Padded),
    findall(Line, (member(P, Padded), normalize_space(string(Line), P)), Lines).

test(peirce) :- tautology("((p -> q) -> p) -> p").
test(contingent) :- consistent("p -> q"), \+ tautology("p -> q").
test(modus_tollens) :- entails(["p -> q", not(q)], "~p"), entails({"p -> q", p}, q).
test(affirming_the_consequent, fail) :- entails(["p -> q", q], p).
test(de_morgan) :- equivalent("~(p & q)", "~p | ~q").
test(wide_disjunction) :-
    findall(and(p(I), q(I)), between(1, 200, I), Cases),
    joined(or, Cases, F),
    findall(p(I), between(1, 200, I), Ps),
    joined(or, Ps, G),
    consistent(F), entails([F], G), \+ entails([G], F).
test(long_parity) :-
    findall(p(I), between(1, 40, I), Ps),
    reverse(Ps, Backwards),
    joined(iff, Ps, F), joined(iff, Backwards, G),
    equivalent(F, G).

test(distribution) :- modal_valid(k, "[](p -> q) -> ([]p -> []q)").
test(reflexivity) :- modal_valid(t, "[]p -> p"), \+ modal_valid(k, "[]p -> p").
test(seriality) :- modal_valid(t, "<>(p | ~p)"), \+ modal_valid(k, "<>(p | ~p)").
test(no_transitivity, fail) :- modal_valid(t, "[]p -> [][]p").
test(unknown_logic, error(domain_error(modal_logic, s5))) :- modal_valid(s5, p).
