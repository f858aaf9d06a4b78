% Counters and fresh atoms

:- dynamic(flag_value/2).

%! flag(+Key, -Old, +New)
%  Old is the value of the counter Key, which starts at 0. It becomes New: an atom, or the value of
%  an expression, which may use Old.
flag(Key, Old, New) :-
    must_be(ground, Key),
    ( flag_value(Key, Current) -> Old = Current ; Old = 0 ),
    must_be(ground, New),
    ( atom(New) -> Value = New ; Value is New ),
    retractall(flag_value(Key, _)),
    assertz(flag_value(Key, Value)).

%! gensym(+Base, -Atom)
%! reset_gensym(+Base)
%! reset_gensym
%  Atom is Base followed by 1, then 2, and so on, until the count for Base, or every count, is reset.
gensym(Base, Atom) :-
    flag('$gensym'(Base), Last, Last + 1),
    Next is Last + 1,
    atom_concat(Base, Next, Atom).

reset_gensym(Base) :- retractall(flag_value('$gensym'(Base), _)).
reset_gensym :- reset_gensym(_).
