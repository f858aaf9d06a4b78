% Loaded with every benchmark. run.py reads the lines that timed/2 writes.

% Runs Goal once and writes its CPU time. Failure is an error, since each benchmark checks its result.
timed(Label, Goal) :-
    statistics(runtime, [Start, _]),
    ( call(Goal) -> true ; throw(wrong_result(Label)) ),
    statistics(runtime, [End, _]),
    Milliseconds is End - Start,
    write('time '), write(Label), write(' '), write(Milliseconds), nl.

% Writes what Linux knows of this process, for its peak memory. The figure that a parent is given
% would count the parent's own pages too.
show_status :- catch((open('/proc/self/status', read, In), copy_characters(In)), _, true).

copy_characters(In) :-
    get_char(In, C),
    ( C == end_of_file -> close(In) ; put_char(C), copy_characters(In) ).
