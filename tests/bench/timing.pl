% Loaded with every benchmark. run.py reads the lines that timed/2 writes.

% Runs Goal once and writes its CPU time. Failure is an error, since each benchmark checks its result.
timed(Label, Goal) :-
    statistics(runtime, [Start, _]),
    ( call(Goal) -> true ; throw(wrong_result(Label)) ),
    statistics(runtime, [End, _]),
    Milliseconds is End - Start,
    write('time '), write(Label), write(' '), write(Milliseconds), nl.
