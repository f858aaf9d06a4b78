% More on text

%! normalize_space(+Sink, +Text)
%  Writes Text to a stream or a sink, as format/3 does, with single spaces between its words.
normalize_space(Sink, Text) :-
    split_string(Text, " \t\r\n", " \t\r\n", Words),
    atomic_list_concat(Words, ' ', Normal),
    format(Sink, "~a", [Normal]).

%! string_lines(?String, ?Lines)
%  Lines are the strings between the newlines of String. A final newline starts no line.
string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines),
        with_output_to(string(String), library:maplist(library:writeln, Lines))
    ;   split_string(String, "\n", "\r", Parts),
        ( append(Full, [""], Parts) -> Lines = Full ; Lines = Parts )
    ).

%! text_concat(?Front, ?Back, ?Text)
%  As string_concat/3 if one argument is a string, and otherwise as atom_concat/3.
text_concat(Front, Back, Text) :-
    (   ( string(Front) ; string(Back) ; string(Text) )
    ->  string_concat(Front, Back, Text)
    ;   atom_concat(Front, Back, Text)
    ).

%! concat_atom(+List, -Atom)
%! concat_atom(?List, +Separator, ?Atom)
%  Older names of atomic_list_concat/2,3.
concat_atom(List, Atom) :- atomic_list_concat(List, Atom).
concat_atom(List, Separator, Atom) :- atomic_list_concat(List, Separator, Atom).

%! term_string(?Term, ?String, +Options)
%  As term_string/2, with the options of read_term/2 or write_term/2.
term_string(Term, String, Options) :-
    (   var(String)
    ->  format(string(String), "~W", [Term, [quoted(true), numbervars(true)|Options]])
    ;   read_term_from_atom(String, Term, Options)
    ).
