% Lambda expressions

%! +Parameters >> :Body
%! '>>'/3
%! '>>'/4
%! '>>'/5
%! '>>'/6
%! '>>'/7
%! '>>'/8
%  A goal with parameters, as in `maplist([X,Y]>>(Y is 2*X), Xs, Ys)`. Each call works on a fresh
%  copy, except for the variables of Free in `Free/[X,...]>>Body`. Arguments beyond the parameters
%  are added to Body.
'>>'(Head, Body) :- lambda_call(Head, Body, []).
'>>'(Head, Body, A) :- lambda_call(Head, Body, [A]).
'>>'(Head, Body, A, B) :- lambda_call(Head, Body, [A,B]).
'>>'(Head, Body, A, B, C) :- lambda_call(Head, Body, [A,B,C]).
'>>'(Head, Body, A, B, C, D) :- lambda_call(Head, Body, [A,B,C,D]).
'>>'(Head, Body, A, B, C, D, E) :- lambda_call(Head, Body, [A,B,C,D,E]).
'>>'(Head, Body, A, B, C, D, E, F) :- lambda_call(Head, Body, [A,B,C,D,E,F]).

% Free is often written {X,Y}, which is a set, so its variables are matched as a list.
lambda_call(Head, Body, Arguments) :-
    (   nonvar(Head), Head = Free/Written
    ->  term_variables(Free, Shared)
    ;   Written = Head, Shared = []
    ),
    ( is_list(Written) -> true ; must_be(list, Written) ),
    copy_term_nat(lambda(Shared, Written, Body), lambda(Shared, Parameters, Goal)),
    lambda_bind(Parameters, Arguments, Goal, Head>>Body).

lambda_bind([], Arguments, Goal, _) :-
    ( Arguments == [] -> call(Goal) ; apply(Goal, Arguments) ).
lambda_bind([Parameter|Parameters], Arguments, Goal, Lambda) :-
    (   Arguments = [Argument|Rest]
    ->  Parameter = Argument, lambda_bind(Parameters, Rest, Goal, Lambda)
    ;   domain_error(lambda_parameters, Lambda)
    ).

%! apply(:Goal, +Arguments)
%  Calls Goal with the elements of a list as further arguments.
apply(Goal, Arguments) :- Call =.. [call, Goal|Arguments], call(Call).
