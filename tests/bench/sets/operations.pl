% Operations on ground collections of N elements. Each of the other files here is one way to do them.

% A permutation of 0..N-1, shifted by Offset.
scrambled(N, Offset, Xs) :- findall(X, (between(1, N, I), X is I * 7919 mod N + Offset), Xs).

main(N) :-
    Half is N // 2,
    scrambled(N, 0, Xs),
    scrambled(N, Half, Ys),
    operation(build, set_from(Xs, A)),
    set_from(Ys, B),
    if_offered(set_member/2, operation(member, members(Xs, A))),
    operation(union, (set_union(A, B, Union), set_size(Union, UnionSize))),
    UnionSize =:= N + Half,
    operation(intersection, (set_intersection(A, B, Common), set_size(Common, Half))),
    relations(Xs, N),
    bags(Xs, N, Half).

relations(Xs, N) :-
    findall([X, Y], (member(X, Xs), Y is X * 31 mod N), Pairs),
    relation_from(Pairs, R),
    operation(domain, (relation_domain(R, Domain), set_size(Domain, N))),
    operation(compose, (relation_compose(R, R, Twice), set_size(Twice, N))).

bags(Xs, N, Half) :-
    findall(Y, (member(X, Xs), Y is X mod Half), Ys),
    operation(build_bag, bag_from(Ys, Bag)),
    if_offered(replace_least/3, operation(pick_and_put_back, rotate(N, Bag, Half))).

% Collecting first keeps the garbage of earlier steps out of this one's time.
operation(Label, Goal) :- garbage_collect, timed(Label, Goal).

if_offered(Indicator, Goal) :- ( current_predicate(Indicator) -> call(Goal) ; true ).

% The least element is taken out, and put back as a new greatest one.
rotate(0, _, _) :- !.
rotate(Steps, Bag, Next) :-
    replace_least(Bag, Next, Rotated),
    Fewer is Steps - 1,
    After is Next + 1,
    rotate(Fewer, Rotated, After).

members([], _).
members([X|Xs], Set) :- set_member(X, Set), members(Xs, Set).
