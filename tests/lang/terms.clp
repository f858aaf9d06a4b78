% Inspecting, comparing and sorting terms.

test(functor_of, all(X == [[f/2,a/0,1.5/0,"s"/0]])) :-
    findall(N/A, (member(T,[f(a,b),a,1.5,"s"]), functor(T,N,A)), X).
test(functor_builds, all(X == [f(1,2)])) :- functor(X,f,2), X = f(1,2).
test(functor_unbound, error(instantiation_error)) :- functor(_,_,2).
test(functor_compound_name, error(type_error(atomic,f(a)))) :- functor(_,f(a),1).
test(arg_given, all(X == [b])) :- arg(2,f(a,b),X).
test(arg_out_of_range, fail) :- member(N,[0,3]), arg(N,f(a,b),_).
test(arg_enumerates, all(X == [1-a,2-b])) :- arg(N,f(a,b),A), X = N-A.
test(arg_of_atom, error(type_error(compound,a))) :- arg(1,a,_).
test(univ_apart, all(X == [[f,a,[b]]])) :- f(a,[b]) =.. X.
test(univ_together, all(X == [g(1,2)])) :- X =.. [g,1,2].
test(univ_number, all(X == [1])) :- X =.. [1].
test(univ_partial, error(instantiation_error)) :- _ =.. [f|_].
test(name_arguments, all(X == [f(a)/f/1])) :-
    compound_name_arguments(T,f,[a]), compound_name_arity(T,N,A), X = T/N/A.
test(copy_keeps_sharing, all(X == [1])) :- copy_term(f(A,_,A),f(1,2,X)), var(A).
test(variables_in_order, all(X == [[1,2,3]])) :-
    term_variables(f(A,g(B,A),C),Vs), Vs = [1,2,3], X = [A,B,C].
test(numbervars, all(X == [f('$VAR'(5),b,'$VAR'(5))-6])) :-
    X = f(A,_,A)-End, numbervars(f(A,A),5,End), X = f(_,b,_)-_.
test(setarg_is_undone, all(X == [b,a])) :- T = f(a), ( setarg(1,T,b), arg(1,T,X) ; arg(1,T,X) ).
test(nb_setarg_stays, all(X == [f(7,g(1.5,"s"))])) :-
    X = f(0,0), ( nb_setarg(1,X,7), nb_setarg(2,X,g(1.5,"s")), fail ; true ).
test(duplicate, all(X == [f(a)-f(b)])) :- T = f(a), duplicate_term(T,D), setarg(1,D,b), X = T-D.
test(compare, all(X == [[<,>,=,<,<]])) :-
    findall(O, (member(A-B,[1-2,b-a,f(x)-f(x),1.0-1,z-f(a)]), compare(O,A,B)), X).
test(compare_bad_order, error(domain_error(order,less))) :- compare(less,1,_).
test(variants, all(X == [[yes,no,no]])) :-
    findall(R, (member(S-T,[f(A,B)-f(B,A),f(A,A)-f(A,B),f(A,B)-f(C,C)]), ( S =@= T -> R = yes ; R = no )), X).
test(subsumption, all(X == [[yes,no,no,no]])) :-
    findall(R, (member(S-T,[f(_)-f(a),f(a)-f(_),f(A,A)-f(_,_),f(A)-f(g(A))]), ( subsumes_term(S,T) -> R = yes ; R = no )), X).
test(sub_terms, all(X == [f(a,g(b)),a,g(b),b])) :- sub_term(X,f(a,g(b))).
test(sort, all(X == [[1,2.0,b,c,f(x)]])) :- sort([c,1,b,2.0,f(x),1,c],X).
test(msort, all(X == [[a,b,b]])) :- msort([b,a,b],X).
test(sort_partial, error(instantiation_error)) :- sort([a|_],_).
test(sort_by_key, all(X == [[[f(2,b),f(1,a),f(1,c)],[f(1,a),f(2,b)],[3,2,1]]])) :-
    sort(1,@>=,[f(1,a),f(2,b),f(1,c)],A),
    sort(1,@<,[f(1,a),f(2,b),f(1,c)],B),
    sort(0,@>,[1,3,2,3],C),
    X = [A,B,C].
test(keysort_is_stable, all(X == [[a-2,a-1,b-1,b-0]])) :- keysort([b-1,a-2,b-0,a-1],X).
test(keysort_non_pair, error(type_error(pair,a))) :- keysort([a],_).
test(predsort, all(X == [[a,bb,ccc]])) :-
    predsort([O,A,B]>>(atom_length(A,M), atom_length(B,N), compare(O,M,N)),[ccc,a,bb,dd],X).
test(length_of, all(X == [2])) :- length([a,b],X).
test(length_completes, all(X == [[b,c]])) :- length([a|T],3), T = [b,c], X = T.
test(length_enumerates, all(X == [1,2,3])) :- limit(3,length([a|_],X)).
test(length_negative, error(domain_error(not_less_than_zero,-1))) :- length(_,-1).
test(length_non_list, error(type_error(list,[a|b]))) :- length([a|b],_).
test(numlist, all(X == [[-1,0,1,2]])) :- numlist(-1,2,X).
test(bagof_groups, all(X == [a-[2],b-[1,3]])) :- bagof(V,member(K-V,[b-1,a-2,b-3]),Vs), X = K-Vs.
test(bagof_caret, all(X == [[1,2]])) :- bagof(V,K^member(K-V,[b-1,a-2]),X).
test(bagof_no_solution, fail) :- bagof(V,member(V,[]),_).
test(bagof_variants, all(X == [[2],[1],[3]])) :-
    bagof(V,(V = 1, K = f(_) ; V = 2, K = g ; V = 3, K = f(_)),X).
test(setof_sorts, all(X == [[1-b,2-a]])) :- setof(V-K,member(K-V,[b-1,a-2,b-1]),X).
test(setof_nested, all(X == [[a-[2],b-[1,3]]])) :-
    setof(K-Vs,setof(V,member(K-V,[b-3,a-2,b-1]),Vs),X).
test(bagof_unbound_goal, error(instantiation_error)) :- bagof(_,_,_).

rebuilt(Term, Copy) :-
    (   var(Term)
    ->  Copy = Term
    ;   Term =.. [Name|Arguments], maplist(rebuilt, Arguments, Copies), Copy =.. [Name|Copies]
    ).

rebuilt_by_position(Term, Copy) :-
    (   var(Term)
    ->  Copy = Term
    ;   functor(Term, Name, Arity), functor(Copy, Name, Arity), rebuild_from(Arity, Term, Copy)
    ).

rebuild_from(0, _, _) :- !.
rebuild_from(N, Term, Copy) :-
    arg(N, Term, A), arg(N, Copy, B), rebuilt_by_position(A, B),
    M is N - 1,
    rebuild_from(M, Term, Copy).

collection(Term) :- member(Term, [<>, <<>>, <a,b,<c>>, <<1,1,2>>, <a,_|_>, f(<<_|_>>), int(1,_)]).

test(univ_rebuilds_collections, forall(collection(Term))) :- rebuilt(Term, Copy), Copy == Term.
test(functor_rebuilds_collections, forall(collection(Term))) :-
    rebuilt_by_position(Term, Copy), Copy == Term.
test(set_as_compound, true(L == ['<|>', a, <b>])) :- <b,a> =.. L.
test(set_needs_a_set_tail, error(type_error(set, b))) :- _ =.. ['<|>', a, b].

test(copy_keeps_constraints, fail) :- X neq 1, copy_term(X, Y), Y = 1.
test(copy_lists_constraints, true(Goals == [Y neq 1])) :- X neq 1, copy_term(X, Y, Goals).
test(copy_drops_constraints) :- X neq 1, copy_term_nat(X, Y), Y = 1.
test(bagof_keeps_constraints, fail) :- bagof(X, X neq 1, [Y]), Y = 1.
test(numbervars_skips_tails, true(End == 1)) :- numbervars(f(_, <a|_>), 0, End).
test(subsumes_modulo_sets) :- subsumes_term(<_,_>, <a,b>), \+ subsumes_term(<_,_>, <a,b,c>).
test(equal_sets_hash_alike, true(A == B)) :- term_hash(int(1,3), A), term_hash(<3,2,1>, B).
test(sets_sort_together, true(L == [<a,b>])) :- sort([<a,b>, <b,a>], L).
test(nb_setarg_needs_a_ground_value, error(instantiation_error)) :- nb_setarg(1, f(a), g(_)).

test(set_to_list, true(L == [1,a,b])) :- set_list(<b,a,1>, L).
test(list_to_set, true(S == <a,b>)) :- set_list(S, [b,a,b]).
test(bag_both_ways, true(L == [a,b,b])) :- bag_list(B, [b,a,b]), bag_list(B, L).
test(ground_list_in_any_order) :- set_list(<1,2>, [2,1]).
test(lazy_sets, all(L == [[1,2], [[1,a],[2,a]], [2,3]])) :-
    member(S, [int(1,2), cp(<1,2>,<a>), ris(X in <1,2,3>, X > 1)]), set_list(S, L).
test(open_set, error(instantiation_error)) :- set_list(<a|_>, _).
test(bag_is_no_set, error(type_error(set, <<a>>))) :- set_list(<<a>>, _).
test(huge_interval, error(resource_error(memory))) :- set_list(int(1,10000000000), _).
test(huge_length, error(resource_error(memory))) :- length(_, 100000000000000000000).
