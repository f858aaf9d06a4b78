% Debugging messages

:- dynamic(debug_topic/1).

%! debug(+Topic)
%! nodebug(+Topic)
%! debugging(?Topic)
%  Turns the messages on Topic on, turns them off, or tests whether they are on.
debug(Topic) :- nodebug(Topic), assertz(debug_topic(Topic)).
nodebug(Topic) :- retractall(debug_topic(Topic)).
debugging(Topic) :- debug_topic(Topic).

%! debug(+Topic, +Format, +Arguments)
%  If Topic is on, writes a line to standard error, as format/2 would.
debug(Topic, Format, Arguments) :-
    (   \+ debug_topic(Topic)
    ->  true
    ;   format(string(Message), Format, Arguments), format(user_error, "% ~s~n", [Message])
    ).
