% Edinburgh input and output

%! see(+File)
%! tell(+File)
%! append(+File)
%  Makes File the current input, or the current output from its start or its end. File may be `user`
%  or a stream, and a file that is already open is used again.
see(File) :- edinburgh_stream(File, read, user_input, Stream), set_input(Stream).
tell(File) :- edinburgh_stream(File, write, user_output, Stream), set_output(Stream).
append(File) :- edinburgh_stream(File, append, user_output, Stream), set_output(Stream).

edinburgh_stream(File, Mode, Console, Stream) :-
    must_be(nonvar, File),
    (   File == user -> Stream = Console
    ;   is_stream(File) -> Stream = File
    ;   stream_property(Open, file_name(File)), stream_property(Open, mode(Mode)) -> Stream = Open
    ;   open(File, Mode, Stream)
    ).

%! seeing(-Stream)
%! telling(-Stream)
%  The current input or output, which is `user` for the console.
seeing(Stream) :- current_input(In), ( current_input(user_input) -> Stream = user ; Stream = In ).
telling(Stream) :- current_output(Out), ( current_output(user_output) -> Stream = user ; Stream = Out ).

%! seen
%! told
%  Closes the current input or output. The console takes its place.
seen :- current_input(In), close(In).
told :- current_output(Out), close(Out).

%! get0(-Code)
%! get(-Code)
%! put(+Code)
%! ttyflush
%  Reads a character, or one that is not blank; writes one; flushes the console.
get0(Code) :- get_code(Code).
get(Code) :- get_code(Next), ( between(0, 32, Next) -> get(Code) ; Code = Next ).
put(Code) :- ( atom(Code) -> put_char(Code) ; put_code(Code) ).
ttyflush :- flush_output(user_output).
