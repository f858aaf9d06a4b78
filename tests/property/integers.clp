% Random finite-domain problems against brute force. Each is solved with its values given before
% the constraints, after them, one at a time between them, and by labelling.

pick(List, X) :- random_member(X, List).

small(N) :- random_between(-3, 4, N).

operand(Vars, X) :- random_between(1, 4, Dice), ( Dice =:= 1 -> small(X) ; pick(Vars, X) ).

expression(0, Vars, X) :- !, operand(Vars, X).
expression(Depth, Vars, X) :-
    Below is Depth - 1,
    expression(Below, Vars, A),
    random_between(0, Below, Shallower),
    expression(Shallower, Vars, B),
    operand(Vars, C),
    small(K),
    pick([A, A+B, A-B, B-A, K*A+B, -A, A*B, A*A, A//B, A div B, A mod B, A rem B, A mod K, abs(A),
          abs(A-B), sign(A), min(A,B), max(A,B), A^K, K^(C mod 7 - 2), A/\B, A\/B, A xor B, gcd(A,B)], X).

comparison(Vars, Goal) :-
    random_between(0, 2, Depth),
    expression(Depth, Vars, A),
    random_between(0, 1, Other),
    expression(Other, Vars, B),
    pick([A#=B, B#=A, A#\=B, A#<B, A#>B, A#=<B, A#>=B], Goal).

range(Low..High \/ Point) :- small(Low), random_between(Low, 5, High), small(Point).

unary_test(X, Goal) :-
    small(K),
    range(Range),
    pick([X#=K, K#=X, X#<K, K#<X, X#>K, K#>X, X#=<K, K#=<X, X#>=K, K#>=X, X#\=K, X in Range], Goal).

formula(0, Vars, Goal) :- !,
    comparison(Vars, Comparison),
    pick(Vars, X),
    range(Range),
    maplist(unary_test(X), [P,Q]),
    pick([Comparison, Comparison, Comparison, X in Range, P #\/ Q], Goal).
formula(Depth, Vars, Goal) :-
    Below is Depth - 1,
    formula(Below, Vars, P),
    formula(0, Vars, Q),
    pick([#\P, P#/\Q, P#\/Q, P#\Q, P#==>Q, P#<==Q, P#<==>Q], Goal).

global(Vars, Goal) :-
    length(Xs, 3),
    maplist(operand(Vars), [A,B|Xs]),
    random_permutation(Vars, Shuffled),
    findall(Row, (between(1, 12, _), length(Row, 2), maplist(small, Row)), Rows),
    Rows = [[K,L],[M,N]|_],
    pick([#=, #\=, #<, #>=], Comparison),
    pick([all_different(Xs), all_distinct(Shuffled), all_distinct([A|Shuffled]),
          sum(Xs, Comparison, A), scalar_product([K,L,M], Xs, Comparison, N), element(A, Xs, B),
          element(A, [K,L,M,N], B), tuples_in([[A,B]], Rows)], Goal).

constraint(Vars, Goal) :-
    pick([formula(0), formula(0), formula(1), formula(2), global], Make),
    call(Make, Vars, Goal).

% The oracle, which uses ground arithmetic alone.
holds(#\P) :- !, \+ holds(P).
holds(P#/\Q) :- !, holds(P), holds(Q).
holds(P#\/Q) :- !, ( holds(P) -> true ; holds(Q) ).
holds(P#==>Q) :- !, holds(#\P #\/ Q).
holds(P#<==Q) :- !, holds(Q #==> P).
holds(P#<==>Q) :- !, ( holds(P) -> holds(Q) ; \+ holds(Q) ).
holds(P#\Q) :- !, \+ holds(P #<==> Q).
holds(X in Low..High \/ Point) :- !, ( X =:= Point -> true ; X >= Low, X =< High ).
holds(all_different(Xs)) :- !, sort(Xs, Sorted), same_length(Xs, Sorted).
holds(all_distinct(Xs)) :- !, holds(all_different(Xs)).
holds(sum([A,B,C], Comparison, X)) :- !, compares(Comparison, A+B+C, X).
holds(scalar_product([K,L,M], [A,B,C], Comparison, X)) :- !, compares(Comparison, K*A+L*B+M*C, X).
holds(element(I, Xs, X)) :- !, I >= 1, nth1(I, Xs, X).
holds(tuples_in([Tuple], Rows)) :- !, memberchk(Tuple, Rows).
holds(Goal) :- Goal =.. [Comparison, A, B], compares(Comparison, A, B).

compares(Comparison, A, B) :-
    value(A, X),
    value(B, Y),
    memberchk(Comparison-Test, [(#=)-(=:=), (#\=)-(=\=), (#<)-(<), (#>)-(>), (#=<)-(=<), (#>=)-(>=)]),
    call(Test, X, Y).

value(N, N) :- integer(N), !.
value(Expression, N) :-
    Expression =.. [Name|Operands],
    maplist(value, Operands, Values),
    Flat =.. [Name|Values],
    catch(N is Flat, error(_, _), fail),
    integer(N).

% Small values, or values around a bound of the machine's words, or few and far apart.
values(small, Values) :- findall(N, (between(-3, 4, N), random_between(0, 3, Dice), Dice > 0), Values).
values(huge, Values) :-
    pick([0, 1<<29, 1<<31, 1<<58, 1<<60, -(1<<60), 1<<63, -(1<<64), 1<<100], Centre),
    values(small, Offsets),
    findall(N, (member(Offset, Offsets), N is Centre + Offset), Values).
values(sparse, Values) :-
    findall(N, (between(1, 5, _), small(K), pick([1, 1, 70, 5000, 1<<62], Scale), N is K*Scale), All),
    sort(All, Values).

problem(Kind, Seed, Vars, Domains, Goals) :-
    set_random(seed(Seed)),
    length(Vars, 3),
    length(Domains, 3),
    maplist(values(Kind), Domains),
    random_between(1, 3, Count),
    length(Goals, Count),
    maplist(constraint(Vars), Goals).

add_value(N, Range, Range \/ N).

confine(X, Values) :- foldl(add_value, Values, 1..0, Range), X in Range.

interleave([], Goals) :- maplist(call, Goals).
interleave([First|Rest], Goals) :- call(First), interleave(Goals, Rest).

choice(X, Values, member(X, Values)).

solve_by(oracle, Vars, Domains, Goals) :- maplist(member, Vars, Domains), maplist(holds, Goals).
solve_by(values_first, Vars, Domains, Goals) :- maplist(member, Vars, Domains), maplist(call, Goals).
solve_by(values_last, Vars, Domains, Goals) :- maplist(call, Goals), maplist(member, Vars, Domains).
solve_by(gradually, Vars, Domains, Goals) :-
    maplist(choice, Vars, Domains, Choices),
    interleave(Goals, Choices).
solve_by(domains_first, Vars, Domains, Goals) :-
    maplist(confine, Vars, Domains), maplist(call, Goals), labeling([ff,down], Vars).
solve_by(domains_last, Vars, Domains, Goals) :-
    maplist(call, Goals), maplist(confine, Vars, Domains), labeling([bisect], Vars).
solve_by(aliases, Vars, Domains, Goals) :-
    copy_term(Vars-Goals, Twins-Copies),
    maplist(confine, Vars, Domains), maplist(call, Copies), Vars = Twins, labeling([enum], Vars).
solve_by(residue, Vars, Domains, Goals) :-
    findall(Vars, (maplist(confine, Vars, Domains), maplist(call, Goals)), [Vars]),
    label(Vars).

solutions(Way, Vars, Domains, Goals, Sorted) :-
    findall(Vars, solve_by(Way, Vars, Domains, Goals), All),
    msort(All, Sorted).

disagreement(Kind, Seeds, Seed-Way-Domains-Goals) :-
    between(1, Seeds, Seed),
    problem(Kind, Seed, Vars, Domains, Goals),
    solutions(oracle, Vars, Domains, Goals, Expected),
    member(Way, [values_first, values_last, gradually, domains_first, domains_last, aliases, residue]),
    solutions(Way, Vars, Domains, Goals, Found),
    Found \== Expected.

aliasing_fault(Seed-Domains-Goals) :-
    between(1, 150, Seed),
    problem(small, Seed, Vars, Domains, Goals),
    Vars = [X,Y,_],
    findall(Vars, (X = Y, solve_by(oracle, Vars, Domains, Goals)), Expected),
    findall(Vars, (maplist(confine, Vars, Domains), maplist(call, Goals), X = Y, label(Vars)), Found),
    Found \== Expected.

negation_fault(Seed-Domains-Goal) :-
    between(1, 100, Seed),
    problem(small, Seed, Vars, Domains, [Goal|_]),
    findall(Vars, (maplist(member, Vars, Domains), \+ holds(Goal)), Expected),
    findall(Vars, (maplist(confine, Vars, Domains), neg(Goal), label(Vars)), All),
    sort(All, Found),
    Found \== Expected.

ordering_fault(Seed-Domains-Goals) :-
    between(1, 100, Seed),
    problem(small, Seed, Vars, Domains, Goals),
    Vars = [X,Y,Z],
    findall(Cost-Vars, (solve_by(oracle, Vars, Domains, Goals), Cost is X*Y - Z), Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Expected),
    findall(Vars, (maplist(confine, Vars, Domains), maplist(call, Goals),
                   labeling([max(Z - X*Y)], Vars)), Found),
    Found \== Expected.

% all_distinct/1 leaves exactly the values that occur in some solution.
distinct_fault(Seed-Domains) :-
    between(1, 200, Seed),
    set_random(seed(Seed)),
    pick([1, 1000], Scale),
    findall(Values, (between(1, 5, _),
                     findall(N, (between(1, 3, _), random_between(1, 6, K), N is K*Scale), Drawn),
                     sort(Drawn, Values)), Domains),
    length(Vars, 5),
    solutions(oracle, Vars, Domains, [all_distinct(Vars)], Solutions),
    transpose(Solutions, Columns),
    maplist(sort, Columns, Expected),
    (   maplist(confine, Vars, Domains), all_distinct(Vars)
    ->  maplist(domain_values, Vars, Found)
    ;   Found = []
    ),
    Found \== Expected.

domain_values(X, Values) :- fd_dom(X, Range), findall(N, (N in Range, indomain(N)), Values).

% Each step is decided by itself, so later ones start from the solution found for earlier ones.
step(Vars, Goal) :-
    random_permutation(Vars, [X,Y,Z|_]),
    constraint([X,Y,Z], Constraint),
    small(K),
    pick([Constraint, X #\= Y + K, X #\= Y, X #\= Y, X #\= K, X + Y #\= Z, all_different([X,Y,Z])], Goal).

steps_taken([], 0).
steps_taken([Goal|Goals], Count) :-
    ( call(Goal) -> steps_taken(Goals, Rest), Count is Rest + 1 ; Count = 0 ).

solvable_steps([], _, _, 0).
solvable_steps([Goal|Goals], Vars, Rows, Count) :-
    findall(Vars, (member(Vars, Rows), holds(Goal)), Left),
    ( Left == [] -> Count = 0 ; solvable_steps(Goals, Vars, Left, Rest), Count is Rest + 1 ).

decision_fault(Seed-Goals) :-
    length(Vars, 5),
    findall(Vars, maplist(between(0, 2), Vars), Rows),
    between(1, 300, Seed),
    set_random(seed(Seed)),
    length(Goals, 14),
    maplist(step(Vars), Goals),
    solvable_steps(Goals, Vars, Rows, Expected),
    \+ (Vars ins 0..2, steps_taken(Goals, Expected)).

% witness/1 evaluates the constraints as formulas, to confirm its solution.
formula_fault(Seed-Domains-Goals) :-
    between(1, 150, Seed),
    problem(small, Seed, Vars, Domains, Goals),
    solutions(oracle, Vars, Domains, Goals, Expected),
    (   maplist(confine, Vars, Domains), maplist(call, Goals), witness(Vars)
    ->  \+ memberchk(Vars, Expected)
    ;   Expected \== []
    ).

schedule(Seed, Starts, Tasks, Limit) :-
    set_random(seed(Seed)),
    length(Starts, 4),
    maplist(task, Starts, Tasks),
    random_between(2, 4, Limit).

task(Start, task(Start,Duration,_,Use,_)) :- random_between(1, 3, Duration), random_between(0, 3, Use).

load_at(Time, Tasks, Load) :-
    aggregate_all(sum(Use), (member(task(Start,Duration,_,Use,_), Tasks),
                             Start =< Time, Time < Start + Duration), Load).

schedule_fault(Seed-Tasks) :-
    between(1, 30, Seed),
    schedule(Seed, Starts, Tasks, Limit),
    findall(Starts, (maplist(between(0, 4), Starts),
                     forall(member(Time, Starts), (load_at(Time, Tasks, Load), Load =< Limit))), Expected),
    Model = (Starts ins 0..4, cumulative(Tasks, [limit(Limit)])),
    findall(Starts, (Model, label(Starts)), Found),
    \+ ( Found == Expected, ( Model, witness(Starts) -> memberchk(Starts, Expected) ; Expected == [] ) ).

% An offset keeps two domains alike, whatever form their holes take.
offset_fault(Seed) :-
    between(1, 200, Seed),
    set_random(seed(Seed)),
    pick([1, 300, 5000, 1<<62], Scale),
    findall(N, (between(-9, 9, K), between(0, 1, Next), N is K*Scale + Next), Values),
    pick([Y #= X + 7, Y #= 7 - X], Link),
    findall(Cut, (between(1, 6, _), pick(Values, K), pick([#\=, #\=, #\=, #=<, #>=], Name),
                  pick([x,y], Side), Cut = cut(Side, Name, K)), Cuts),
    findall(X-Y, (member(X, Values), Link, maplist(apply_cut(X, Y), Cuts)), Pairs),
    pairs_keys_values(Pairs, Xs, Ys),
    maplist(sort, [Xs,Ys], Expected),
    (   confine(X, Values), Link, maplist(apply_cut(X, Y), Cuts)
    ->  maplist(domain_values, [X,Y], Found)
    ;   Found = [[],[]]
    ),
    Found \== Expected.

apply_cut(X, _, cut(x, Name, K)) :- call(Name, X, K).
apply_cut(_, Y, cut(y, Name, K)) :- call(Name, Y, K + 7).

test(small_values, all(Fault == [])) :- disagreement(small, 150, Fault).
test(huge_values, all(Fault == [])) :- disagreement(huge, 60, Fault).
test(sparse_values, all(Fault == [])) :- disagreement(sparse, 100, Fault).
test(aliasing, all(Fault == [])) :- aliasing_fault(Fault).
test(negation, all(Fault == [])) :- negation_fault(Fault).
test(best_first, all(Fault == [])) :- ordering_fault(Fault).
test(all_distinct_is_complete, all(Fault == [])) :- distinct_fault(Fault).
test(each_step_is_decided, all(Fault == [])) :- decision_fault(Fault).
test(as_formulas, all(Fault == [])) :- formula_fault(Fault).
test(schedules, all(Fault == [])) :- schedule_fault(Fault).
test(offsets_are_complete, all(Fault == [])) :- offset_fault(Fault).
