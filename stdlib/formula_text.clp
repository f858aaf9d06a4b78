% Formulas as text

%! parse_formula(+Text, -Formula)
%  Reads a formula of propositional or modal logic. From the tightest to the loosest, the
%  connectives are `~`, `[]` and `<>` (not, box, dia), `&` (and), `|` (or), `->` (implies) and
%  `<->` (iff); each groups to the right. A letter is a word, and becomes an atom. A syntax error
%  gives the position of the character at fault, counted from 1.
parse_formula(Text, Formula) :-
    text_to_string(Text, String),
    string_chars(String, Chars),
    formula_tokens(Chars, 1, Tokens),
    phrase(whole_formula(Parsed), Tokens),
    Formula = Parsed.

whole_formula(F) --> any_formula(F), expected_token(end, "a connective or the end").

any_formula(F) --> joined_formula([iff, implies, or, and], F).

% A formula whose connectives outside parentheses are among those listed, loosest first.
joined_formula([], F) --> simple_formula(F).
joined_formula([Connective|Tighter], F) -->
    joined_formula(Tighter, Left),
    (   [Connective-_]
    ->  joined_formula([Connective|Tighter], Right),
        { F =.. [Connective, Left, Right] }
    ;   { F = Left }
    ).

simple_formula(not(F)) --> [(not)-_], !, simple_formula(F).
simple_formula(box(F)) --> [box-_], !, simple_formula(F).
simple_formula(dia(F)) --> [dia-_], !, simple_formula(F).
simple_formula(F) --> [open-_], !, any_formula(F), expected_token(close, "a connective or )").
simple_formula(P) --> expected_token(letter(P), "a formula").

expected_token(Token, _) --> [Token-_], !.
expected_token(_, Wanted) --> [_-Position], { formula_syntax_error(Wanted, Position) }.

formula_syntax_error(Wanted, Position) :-
    format(atom(Message), "~w is expected at position ~d", [Wanted, Position]),
    throw(error(syntax_error(Message), context(parse_formula/2, _))).

% Each token is paired with its position.
formula_tokens([], Position, [end-Position]).
formula_tokens([C|Cs], Position, Tokens) :-
    (   char_type(C, space)
    ->  Spelling = [C], Rest = Cs, Tokens = More
    ;   formula_token([C|Cs], Token, Spelling, Rest)
    ->  Tokens = [Token-Position|More]
    ;   formula_syntax_error("a letter, a connective or a parenthesis", Position)
    ),
    length(Spelling, Length),
    Next is Position + Length,
    formula_tokens(Rest, Next, More).

formula_token(Chars, Token, Spelling, Rest) :-
    formula_symbol(Spelling, Token),
    append(Spelling, Rest, Chars).
formula_token(Chars, letter(P), [C|Cs], Rest) :-
    leading_word(Chars, [C|Cs], Rest),
    atom_chars(P, [C|Cs]).

leading_word(Chars, Word, Rest) :-
    (   Chars = [C|Cs], char_type(C, csym)
    ->  Word = [C|More], leading_word(Cs, More, Rest)
    ;   Word = [], Rest = Chars
    ).

formula_symbol([~], not).
formula_symbol(['[', ']'], box).
formula_symbol([<, >], dia).
formula_symbol([&], and).
formula_symbol(['|'], or).
formula_symbol([-, >], implies).
formula_symbol([<, -, >], iff).
formula_symbol(['('], open).
formula_symbol([')'], close).

% A formula that is given as a string or as a term.
formula_term(Given, Formula) :-
    (   string(Given)
    ->  parse_formula(Given, Formula)
    ;   must_be(ground, Given),
        Formula = Given
    ).
