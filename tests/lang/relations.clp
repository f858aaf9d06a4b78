% The relational operators on partly known relations.

count(Goal, N) :- findall(x, Goal, All), length(All, N).

test(function_from_domain) :- pfun(F), dom(F, <1,2>), F = <[1,_],[2,_]>.
test(functions_into_a_range, true(N == 9)) :-
    count((pfun(F), dom(F, <1,2>), ran(F, C), subset(C, <r,g,b>)), N).
test(bijections, true(N == 6)) :- count((pfun(F), dom(F, <1,2,3>), ran(F, <a,b,c>)), N).
test(domain_gives_pairs) :- dom(R, <1>), nonvar(R).
test(domain_of_partial, true(D == <X,2>)) :- dom(<[X,a],[2,_]>, D).
test(function_unifies_values, true(X == a)) :- pfun(<[k,X],[k,a]|_>).
test(function_sees_later_pairs, fail) :- pfun(F), [1,a] in F, true, [1,b] in F.
test(function_with_set_keys, fail) :- pfun(<[A,1],[B,2]|_>), subset(A,B), subset(B,A).
test(apply_backwards, all(X == [1,3])) :- apply(<[1,a],[2,b],[3,a]>, X, a).
test(apply_to_one_key, all(X == [2])) :- applyTo(<[1,a],[1,b],[2,a]>, X, a).
test(converse_of_partial, true(R == <[Y,X]>)) :- inv(R, <[X,Y]>).
test(identity_backwards, true(A == <1,2>)) :- id(A, <[1,1],[2,2]>).
test(restriction_finds_set, all(X == [1])) :- dres(<X>, <[1,a],[2,b]>, <[1,a]>).
test(image_of_partial, all(B == [<a>, <b>, <>])) :- rimg(<[1,a],[2,b]>, <_>, B).
test(override_open, fail) :- oplus(_, <[1,a]>, T), [1,b] in T.
test(compose_partial, all(T == [<[1,c]>, <>])) :- comp(<[1,_]>, <[b,c]>, T).
test(compose_open, fail) :- comp(R, S, T), [1,2] in R, [2,3] in S, [1,3] nin T.
test(compose_with_itself_ends) :- findall(x, comp(<[a,b]|R>, R, R), _).
test(closure_waits, true(T == <[1,2],[1,3],[2,3]>)) :- closure(R, T), true, R = <[1,2],[2,3]>.
test(no_set_is_its_own_domain, fail) :- dom(R, R), _ in R.
test(tuple_is_no_pair, throws(error(type_error(pair, (1,2)), _))) :- P = (1,2), dom(<P|_>, _).
test(non_pair_fails, fail) :- ran(<a|_>, _).
test(lookups_in_a_changing_function, true(V == 20000)) :-
    set_of([K,0], between(1, 20000, K), F0),
    numlist(1, 20000, Ks),
    foldl([K,F,G]>>(apply(F,K,_), oplus(F, <[K,K]>, G)), Ks, F0, F1),
    apply(F1, 20000, V).

mixed(N, Value) :- ( N mod 3 =:= 0 -> Value = f(N) ; N mod 3 =:= 1 -> Value is -N ; Value = N ).

test(large_composition_is_the_join, true(T == Join)) :-
    set_of([X,Y], (between(1, 900, I), A is I mod 200, B is I * I mod 211, mixed(A, X), mixed(B, Y)), R),
    comp(R, R, T),
    set_of([X,Z], ([X,Y] in R, true, [Y,Z] in R), Join).
test(large_converse_is_in_order, true(Listed == Sorted)) :-
    findall([X,Y], (between(1, 3000, X), Y is (X * X mod 1009 - 500) << (X mod 50)), Pairs),
    findall([Y,X], member([X,Y], Pairs), Turned),
    set_list(R, Pairs), inv(R, S), set_list(S, Listed), sort(Turned, Sorted).
