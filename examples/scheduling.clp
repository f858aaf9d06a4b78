% The quickest way to cook a dinner, with one cook and one oven.

% task(Name, Minutes, what it occupies, the tasks that must be over first)
task(chop,  15, {cook},       {}).
task(knead, 10, {cook},       {}).
task(rise,  30, {},           {knead}).
task(bake,  25, {oven},       {rise}).
task(roast, 40, {oven},       {chop}).
task(sauce, 20, {cook},       {chop}).
task(serve,  5, {cook, oven}, {bake, roast, sauce}).

schedule(Timetable, End) :-
    findall(Name-_, task(Name, _, _, _), Starts),
    pairs_values(Starts, Times),
    [End|Times] ins 0..150,
    maplist(over_by(End), Starts),
    compatible_pairs(Starts),
    once(labeling([min(End)], [End|Times])),
    transpose_pairs(Starts, Timetable).

over_by(Time, Name-Start) :- task(Name, Minutes, _, _), Start + Minutes #=< Time.

compatible_pairs([]).
compatible_pairs([Task|Later]) :- maplist(compatible(Task), Later), compatible_pairs(Later).

compatible(A-StartA, B-StartB) :-
    task(A, MinutesA, NeedsA, _),
    task(B, MinutesB, NeedsB, BeforeB),
    (   A in BeforeB
    ->  over_by(StartB, A-StartA)
    ;   disj(NeedsA, NeedsB)
    ->  true
    ;   StartA + MinutesA #=< StartB #\/ StartB + MinutesB #=< StartA
    ).

?- schedule(Timetable, Minutes).
