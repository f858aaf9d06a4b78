% Grammar rules over lists of codes

%! blank//
%! blanks//
%! white//
%! whites//
%! blanks_to_nl//
%  One layout character or all that follow; the same within a line; or the rest of a blank line.
blank --> [C], { nonvar(C), code_type(C, space) }.
blanks --> ( blank -> blanks ; [] ).
white --> [C], { nonvar(C), code_type(C, white) }.
whites --> ( white -> whites ; [] ).
blanks_to_nl --> ( eol -> [] ; blank, blanks_to_nl ).

%! nonblank(-Code)//
%! nonblanks(-Codes)//
%  One visible character, or all that follow.
nonblank(C) --> [C], { code_type(C, graph) }.
nonblanks(Cs) --> codes_of_type(graph, Cs).

codes_of_type(Type, [C|Cs]) --> [C], { code_type(C, Type) }, !, codes_of_type(Type, Cs).
codes_of_type(_, []) --> [].

%! eos//
%! eol//
%! remainder(-Codes)//
%  The end of the input; that or the end of a line; or all that is left.
eos([], []).
eol --> ( "\n" -> [] ; "\r\n" -> [] ; eos ).
remainder(Codes, Codes, []).

%! string(-Codes)//
%! string_without(+Stops, -Codes)//
%  Any codes, the fewest first; or all codes up to one that is in the text Stops.
string([]) --> [].
string([C|Cs]) --> [C], string(Cs).

string_without(Stops, Codes) --> { string_codes(Stops, StopCodes) }, codes_before(StopCodes, Codes).

codes_before(Stops, [C|Cs]) --> [C], { \+ memberchk(C, Stops) }, !, codes_before(Stops, Cs).
codes_before(_, []) --> [].

%! digit(?Code)//
%! digits(?Codes)//
%! xdigit(-Weight)//
%  A decimal digit, all that follow, or a hexadecimal digit.
digit(C) --> [C], { code_type(C, digit) }.
digits(Cs) --> codes_of_type(digit, Cs).
xdigit(Weight) --> [C], { code_type(C, xdigit(Weight)) }.

%! integer(?N)//
%! float(?X)//
%! number(?X)//
%  A number with an optional sign, which is read or, if it is given, written.
integer(N) --> { integer(N) }, !, atom(N).
integer(N) --> signed_digits(Cs, []), { number_codes(N, Cs) }.

float(X) --> { float(X) }, !, atom(X).
float(X) --> number(N), { X is float(N) }.

number(X) --> { number(X) }, !, atom(X).
number(X) -->
    signed_digits(Cs, Fraction),
    (   ".", digit(D)
    ->  digits(Ds),
        { append([0'., D|Ds], Exponent, Fraction) },
        ( exponent_codes(Exponent) -> [] ; { Exponent = [] } )
    ;   exponent_codes(Exponent)
    ->  { Fraction = [0'., 0'0|Exponent] }
    ;   { Fraction = [] }
    ),
    { number_codes(X, Cs) }.

exponent_codes([0'e|Cs]) --> ( "e" -> [] ; "E" ), signed_digits(Cs, []).

signed_digits(Cs, Tail) -->
    ( "-" -> { Cs = [0'-|Rest] } ; "+" -> { Cs = Rest } ; { Cs = Rest } ),
    digit(D),
    digits(Ds),
    { append([D|Ds], Tail, Rest) }.

%! atom(+Atomic)//
%  The codes of Atomic.
atom(Atomic, Codes, Rest) :- format(codes(Codes, Rest), "~a", [Atomic]).

%! csym(?Code)//
%! alpha_to_lower(?Lower)//
%  A letter, digit or underscore; or a letter, given in lower case.
csym(C) --> [C], { code_type(C, csym) }.
alpha_to_lower(Lower) --> [C], { code_type(C, alpha), code_type(Lower, to_lower(C)) }.
