% Input and output

%! open(+File, +Mode, -Stream)
%! open(+File, +Mode, -Stream, +Options)
%! set_stream(+Stream, +Option)
%  Mode is read, write, append or update. Options are alias(Atom), type(text), type(binary),
%  eof_action(Action), and encoding(utf8) or encoding(iso_latin_1).

%! open_string(+Text, -Stream)
%  Stream reads Text.

%! close(+Stream)
%! close(+Stream, +Options)
%  Closes Stream. Output that cannot be written is an error, unless Options holds force(true).

%! current_input(?Stream)
%! current_output(?Stream)
%! set_input(+Stream)
%! set_output(+Stream)
%  The streams that predicates use when they are given none.

%! flush_output
%! flush_output(+Stream)
%  Passes on what has been written so far.

%! is_stream(@Term)
%! stream_property(?Stream, ?Property)
%  Term names an open stream. Property is file_name(F), mode(M), input, output, alias(A), type(T),
%  end_of_stream(E), eof_action(A), reposition(false) or encoding(E).

%! set_stream_position(+Stream, +Position)
%  Raises a permission error, since no stream can be repositioned.

%! line_count(+Stream, -Line)
%! line_position(+Stream, -Column)
%  Where Stream stands. Lines count from 1, and columns from 0.

%! at_end_of_stream
%! at_end_of_stream(+Stream)
%  Nothing is left to read.

%! get_char(-Char)
%! get_char(+Stream, -Char)
%! peek_char(-Char)
%! peek_char(+Stream, -Char)
%  Takes the next character, or only looks at it. At the end it is `end_of_file`.

%! get_code(-Code)
%! get_code(+Stream, -Code)
%! peek_code(-Code)
%! peek_code(+Stream, -Code)
%! get_byte(-Byte)
%! get_byte(+Stream, -Byte)
%! peek_byte(-Byte)
%! peek_byte(+Stream, -Byte)
%  Takes the next character code or byte, or only looks at it. At the end it is -1.

%! read_line_to_string(+Stream, -String)
%! read_line_to_codes(+Stream, -Codes)
%  The next line without its end, or `end_of_file`.

%! read_string(+Stream, ?Length, -String)
%  Reads up to Length characters, or all that are left.

%! read(-Term)
%! read(+Stream, -Term)
%! read_term(-Term, +Options)
%! read_term(+Stream, -Term, +Options)
%  Reads a term up to its full stop, or gives `end_of_file`. Options are variable_names(Bindings),
%  singletons(Bindings), variables(List) and double_quotes(Meaning).

%! put_char(+Char)
%! put_char(+Stream, +Char)
%! put_code(+Code)
%! put_code(+Stream, +Code)
%! put_byte(+Byte)
%! put_byte(+Stream, +Byte)
%  Writes one character or byte.

%! nl
%! nl(+Stream)
%! tab(+Count)
%! tab(+Stream, +Count)
%  Writes a newline, or Count spaces.

%! write(@Term)
%! write(+Stream, @Term)
%! writeln(@Term)
%! writeln(+Stream, @Term)
%  Writes Term without quotes. writeln adds a newline.

%! writeq(@Term)
%! writeq(+Stream, @Term)
%! write_canonical(@Term)
%! write_canonical(+Stream, @Term)
%  Writes Term so that it reads back: with operators, or without them.

%! print(@Term)
%! print(+Stream, @Term)
%  Lets the program's portray/1 write Term. If that fails or is undefined, as writeq/1.

%! write_term(@Term, +Options)
%! write_term(+Stream, @Term, +Options)
%  Options are quoted, ignore_ops, numbervars, portray, fullstop and nl, each with true or false;
%  variable_names(Bindings), max_depth(N), priority(P), spacing(next_argument) and notation(Name).

%! format(+Format)
%! format(+Format, +Arguments)
%! format(+Target, +Format, +Arguments)
%  Writes Format, in which ~w ~q ~p ~k ~W take a term, ~a ~s text, ~c a code, ~d ~D ~r ~R an integer,
%  ~e ~f ~g a number and ~@ a goal. ~i skips an argument, ~n ~N end a line, and ~t ~| ~+ lay out
%  columns. Target is a stream, or a sink as in with_output_to/2.

%! with_output_to(+Sink, :Goal)
%  Runs Goal once, and gives what it writes to atom(A), string(S), codes(Cs) or chars(Cs).

%! portray_clause(@Clause)
%! portray_clause(+Stream, @Clause)
%  Writes Clause as it would stand in a program.

%! listing
%! listing(+Which)
%  Writes the program's clauses, or those of a Name, a Name/Arity or a list of these.
