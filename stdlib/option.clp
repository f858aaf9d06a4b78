% Lists of options

%! option(?Option, +Options)
%! option(?Option, +Options, +Default)
%  Option is Name(Value), and the first of Options with that name, written Name(Value) or
%  Name = Value, gives Value. If there is none, option/3 gives Default.
option(Option, Options) :- select_option(Option, Options, _).
option(Option, Options, Default) :- select_option(Option, Options, _, Default).

%! select_option(?Option, +Options, -Rest)
%! select_option(?Option, +Options, -Rest, +Default)
%  As option/2,3, and Rest holds the other options.
select_option(Option, Options, Rest) :-
    Option =.. [Name, Value],
    option_named(Name, Options, Found, Rest),
    Value = Found.

select_option(Option, Options, Rest, Default) :-
    Option =.. [Name, Value],
    ( option_named(Name, Options, Found, Others) -> true ; Found = Default, Others = Options ),
    Value-Rest = Found-Others.

option_named(Name, Options, Value, Rest) :-
    must_be(list, Options),
    select(Option, Options, Rest),
    ( Option = (Name = Value) ; Option =.. [Name, Value] ),
    !.
