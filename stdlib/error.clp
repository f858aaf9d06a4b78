% Checking arguments and raising errors

%! must_be(+Type, @X)
%! is_of_type(+Type, @X)
%  X has Type; if not, must_be/2 raises the fitting error and is_of_type/2 fails. Types are any, var,
%  nonvar, ground, atom, atomic, callable, compound, number, integer, float, rational, string, text,
%  boolean, nonneg, positive_integer, negative_integer, char, code, chars, codes, pair (Key-Value),
%  list, list(Type), list_or_partial_list, set, bag, between(Low,High) and oneof(List).
must_be(Type, X) :- ( is_of_type(Type, X) -> true ; type_complaint(Type, X) ).

is_of_type(Type, X) :-
    (   var(Type) -> instantiation_error(Type)
    ;   type_test(Type, X, Test) -> \+ \+ library:Test
    ;   existence_error(type, Type)
    ).

type_test(any, _, true).
type_test(var, X, var(X)).
type_test(nonvar, X, nonvar(X)).
type_test(ground, X, ground(X)).
type_test(atom, X, atom(X)).
type_test(atomic, X, atomic(X)).
type_test(callable, X, callable(X)).
type_test(compound, X, compound(X)).
type_test(number, X, number(X)).
type_test(integer, X, integer(X)).
type_test(float, X, float(X)).
type_test(rational, X, rational(X)).
type_test(string, X, string(X)).
type_test(text, X, (atom(X) ; string(X) ; is_of_type(chars, X) ; is_of_type(codes, X))).
type_test(boolean, X, (X == true ; X == false)).
type_test(nonneg, X, (integer(X), X >= 0)).
type_test(positive_integer, X, (integer(X), X > 0)).
type_test(negative_integer, X, (integer(X), X < 0)).
type_test(char, X, (atom(X), atom_length(X, 1))).
type_test(code, X, is_of_type(between(0, 0x10FFFF), X)).
type_test(chars, X, is_of_type(list(char), X)).
type_test(codes, X, is_of_type(list(code), X)).
type_test(pair, X, (nonvar(X), X = _-_)).
type_test(list, X, is_list(X)).
type_test(list(Type), X, (is_list(X), maplist(library:is_of_type(Type), X))).
type_test(list_or_partial_list, X, (list_end(X, End), (var(End) ; End == []))).
type_test(set, X, (nonvar(X), set(X))).
type_test(bag, X, (nonvar(X), bag(X))).
type_test(between(Low,High), X, (is_of_type(Kind, X), X >= Low, X =< High)) :-
    range_kind(Low, High, Kind).
type_test(oneof(List), X, (nonvar(X), memberchk(X, List))).

range_kind(Low, High, Kind) :-
    ( integer(Low), ( integer(High) ; High == inf ) -> Kind = integer ; Kind = number ).

list_end(List, End) :- ( nonvar(List), List = [_|Rest] -> list_end(Rest, End) ; End = List ).

type_complaint(var, X) :- !, uninstantiation_error(X).
type_complaint(Type, X) :- ( var(X) ; Type == ground ), !, instantiation_error(X).
type_complaint(list, X) :- list_end(X, End), var(End), !, instantiation_error(X).
type_complaint(list(Type), X) :- !, must_be(list, X), maplist(must_be(Type), X).
type_complaint(chars, X) :- !, must_be(list(char), X).
type_complaint(codes, X) :- !, must_be(list(code), X).
type_complaint(boolean, X) :- !, type_error(bool, X).
type_complaint(oneof(List), X) :- !, domain_error(oneof(List), X).
type_complaint(between(Low,High), X) :-
    !,
    range_kind(Low, High, Kind),
    must_be(Kind, X),
    domain_error(between(Low,High), X).
type_complaint(Type, X) :-
    memberchk(Type, [nonneg, positive_integer, negative_integer]),
    \+ integer(X),
    !,
    type_error(integer, X).
type_complaint(Type, X) :- type_error(Type, X).

%! instantiation_error(@X)
%! uninstantiation_error(@X)
%! type_error(+Type, @X)
%! domain_error(+Domain, @X)
%! existence_error(+Kind, @X)
%! permission_error(+Action, +Kind, @X)
%! representation_error(+What)
%! resource_error(+What)
%! syntax_error(+Message)
%  Each throws the ISO error of its name.
instantiation_error(_) :- throw(error(instantiation_error, _)).
uninstantiation_error(X) :- throw(error(uninstantiation_error(X), _)).
type_error(Type, X) :- throw(error(type_error(Type, X), _)).
domain_error(Domain, X) :- throw(error(domain_error(Domain, X), _)).
existence_error(Kind, X) :- throw(error(existence_error(Kind, X), _)).
permission_error(Action, Kind, X) :- throw(error(permission_error(Action, Kind, X), _)).
representation_error(What) :- throw(error(representation_error(What), _)).
resource_error(What) :- throw(error(resource_error(What), _)).
syntax_error(Message) :- throw(error(syntax_error(Message), _)).

%! assertion(:Goal)
%  Throws error(assertion_failed(Goal), _) unless Goal can succeed. Binds nothing.
assertion(Goal) :- ( \+ Goal -> throw(error(assertion_failed(Goal), _)) ; true ).
