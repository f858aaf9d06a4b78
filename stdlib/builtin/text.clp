% Atoms, strings and characters

%! atom_codes(?Atom, ?Codes)
%! atom_chars(?Atom, ?Chars)
%! string_codes(?String, ?Codes)
%! string_chars(?String, ?Chars)
%! number_codes(?Number, ?Codes)
%! number_chars(?Number, ?Chars)
%! name(?Atomic, ?Codes)
%  The list spells the first argument. name/2 gives a number if it can, and otherwise an atom.

%! atom_string(?Atom, ?String)
%! string_to_atom(?String, ?Atom)
%! text_to_string(+Text, -String)
%  The arguments have the same characters.

%! atom_number(?Atom, ?Number)
%! number_string(?Number, ?String)
%  The text spells Number. Fails if it spells none.

%! char_code(?Char, ?Code)
%  Code is the Unicode code point of a one-character atom.

%! atom_length(+Text, -Length)
%! string_length(+Text, -Length)
%  Text has Length characters.

%! string_code(+Index, +Text, -Code)
%  Code is the character of Text at Index, counted from 1.

%! upcase_atom(+Text, -Atom)
%! downcase_atom(+Text, -Atom)
%! string_upper(+Text, -String)
%! string_lower(+Text, -String)
%  Text in capitals or in small letters.

%! atom_concat(?Front, ?Back, ?Atom)
%! string_concat(?Front, ?Back, ?String)
%  The third argument is Front followed by Back. Given only that, enumerates the ways to split it.

%! atomic_list_concat(+List, -Atom)
%! atomic_list_concat(?List, +Separator, ?Atom)
%  Atom joins the elements of List. If List is not fully known, Atom is split at each Separator.

%! split_string(+Text, +Separators, +Padding, -Fields)
%  Splits Text at each character of Separators, and strips those of Padding from each field.

%! sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)
%! sub_string(+String, ?Before, ?Length, ?After, ?Part)
%  Part has Length characters, with Before characters before it and After after it.

%! char_type(?Char, ?Type)
%! code_type(?Code, ?Type)
%  Type is alpha, alnum, csym, csymf, ascii, cntrl, digit, digit(Weight), xdigit(Weight), space, white,
%  upper, upper(Lower), lower, lower(Upper), to_lower(C), to_upper(C), punct, graph, print,
%  prolog_symbol, end_of_line, end_of_file, newline, period, quote or paren.

%! term_to_atom(?Term, ?Atom)
%! term_string(?Term, ?String)
%  Reads Term from the text, or writes it as writeq/1 does.

%! atom_to_term(+Text, -Term, -Bindings)
%! read_term_from_atom(+Text, -Term, +Options)
%  Reads Term from Text. Bindings is a list of Name = Variable; Options are those of read_term/2.
