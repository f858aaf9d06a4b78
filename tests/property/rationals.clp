% The simplex against naive Fourier elimination, on seeded random systems.
%
% A row is Coefficients-Relation, and says that the first coefficient plus the others times the
% variables is 0, at least 0, above 0, or not 0.

random_row(Size, [Constant|Coefficients]-Relation) :-
    random_between(-2, 2, Constant),
    findall(K, (between(1, Size, _), random_member(K, [-2,-1,-1,0,0,0,1,1,2])), Coefficients),
    random_member(Relation, [=, =\=, >, >=, >=, >=, >=, >=, >=]).

random_system(Seed, Variables, Rows) :-
    set_random(seed(Seed)),
    random_between(1, 4, Size),
    random_between(1, 7, Count),
    length(Variables, Size),
    findall(Row, (between(1, Count, _), random_row(Size, Row)), Rows).

expression(Variables, [Constant|Coefficients], Sum) :-
    foldl([K,X,S,S+K*X]>>true, Coefficients, Variables, Constant, Sum).

post(Variables, Coefficients-Relation) :-
    expression(Variables, Coefficients, Sum),
    Constraint =.. [Relation, Sum, 0],
    in_braces(Constraint).

in_braces(Constraint) :- Goal =.. ['{}', Constraint], call(Goal).

opposite(Ks, Negated) :- maplist([K,N]>>(N is -K), Ks, Negated).

% A convex set avoids finitely many hyperplanes unless it lies within one of them.
feasible(Rows) :-
    findall(Half, (member(Row, Rows), half_space(Row, Half)), Halves),
    solvable(Halves),
    forall(member(Ks-(=\=), Rows),
           ( solvable([Ks-(>)|Halves]) -> true ; opposite(Ks, Ns), solvable([Ns-(>)|Halves]) )).

half_space(Ks-(=), Half-(>=)) :- ( Half = Ks ; opposite(Ks, Half) ).
half_space(Ks-(>=), Ks-(>=)).
half_space(Ks-(>), Ks-(>)).

solvable(Halves) :-
    (   Halves = [[_,_|_]-_|_]
    ->  findall(Half, (without_first(Halves, Wide), scaled(Wide, Half)), Found),
        tightest(Found, Fewer),
        solvable(Fewer)
    ;   forall(member([Constant]-Relation, Halves), call(Relation, Constant, 0))
    ).

scaled([C|Ks]-Relation, Scaled-Relation) :-
    ( member(K, Ks), K =\= 0 -> Divisor is abs(K) ; Divisor = 1 ),
    maplist(Divisor/[X,Y]>>(Y is X rdiv Divisor), [C|Ks], Scaled).

% Of parallel half-spaces, the one with the least constant, and then the strict one.
tightest(Halves, Tightest) :-
    findall(half(Ks,C,Relation), member([C|Ks]-Relation, Halves), Keyed),
    sort(Keyed, Sorted),
    sort(1, @<, Sorted, Firsts),
    findall([C|Ks]-Relation, member(half(Ks,C,Relation), Firsts), Tightest).

without_first(Halves, [C|Ks]-Relation) :- member([C,0|Ks]-Relation, Halves).
without_first(Halves, Sum-Relation) :-
    member([C,A|As]-First, Halves), A > 0,
    member([D,B|Bs]-Second, Halves), B < 0,
    maplist([A,B]/[X,Y,Z]>>(Z is A*Y - B*X), [C|As], [D|Bs], Sum),
    ( First-Second == (>=)-(>=) -> Relation = (>=) ; Relation = (>) ).

% The row that compares the variable at a position with a value.
unit_row(Variables, Position, Value, Relation, [Constant|Ks]-Relation) :-
    Constant is -Value,
    findall(K, (nth1(I, Variables, _), ( I =:= Position -> K = 1 ; K = 0 )), Ks).

agrees(Seed) :-
    random_system(Seed, Variables, Rows),
    (   maplist(post(Variables), Rows)
    ->  feasible(Rows),
        forall(nth1(I, Variables, X), bound_just_if_determined(Variables, Rows, I, X)),
        supremum_is_right(Variables, Rows),
        bindings_agree(Variables, Rows),
        forall(between(1, 5, _), unifies_in_any_order(Variables, Rows)),
        projection_is_right(Variables, Rows)
    ;   \+ feasible(Rows)
    ).

bound_just_if_determined(Variables, Rows, I, X) :-
    (   nonvar(X)
    ->  unit_row(Variables, I, X, =\=, Other), \+ feasible([Other|Rows])
    ;   inf(X, Low), sup(X, High)
    ->  Low < High
    ;   true
    ).

supremum_is_right([X|Others], Rows) :-
    (   sup(X, High)
    ->  unit_row([X|Others], 1, High, >, Above),
        \+ feasible([Above|Rows]),
        Near is High - 1r1000
    ;   Near = 1000
    ),
    unit_row([X|Others], 1, Near, >, Reached),
    feasible([Reached|Rows]).

bindings_agree(Variables, Rows) :-
    forall(( nth1(I, Variables, X), member(Value, [-1, 0, 1r2]) ),
           ( unit_row(Variables, I, Value, =, Row),
             ( \+ X \= Value -> feasible([Row|Rows]) ; \+ feasible([Row|Rows]) ) )).

% Several variables are bound and aliased at once, after the constraints or before them.
unifies_in_any_order(Variables, Rows) :-
    maplist([A,B]/[_,T]>>random_member(T, [A,A,B,_,0,1,-1r2]), Variables, Pattern),
    copy_term(Pattern, Early),
    (   Variables = Pattern
    ->  maplist(post(Early), Rows), Early =@= Pattern
    ;   \+ maplist(post(Early), Rows)
    ).

% The projection on the first two variables has the same points, and needs each of its inequalities.
projection_is_right([X,Y|Others], Rows) :-
    var(X), var(Y), X \== Y, \+ memberchk(_-(=\=), Rows),
    !,
    dump([X,Y], [U,V], Constraints),
    forall(( between(-2, 2, A), member(B, [-1, 0, 1r2, 1]) ),
           ( unit_row([X,Y|Others], 1, A, =, First),
             unit_row([X,Y|Others], 2, B, =, Second),
             (   U-V = A-B, maplist(in_braces, Constraints)
             ->  feasible([First,Second|Rows])
             ;   \+ feasible([First,Second|Rows])
             ) )),
    \+ ( select(Constraint, Constraints, Rest), maplist(in_braces, Rest), entailed(Constraint) ).
projection_is_right(_, _).

test(simplex_agrees_with_elimination, true(Wrong == [])) :-
    findall(Seed, (between(1, 200, Seed), \+ agrees(Seed)), Wrong).
