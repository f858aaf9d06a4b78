% Streams, files, the environment and flags.

test(terms, all(X == [[a(1),'b c',[x,y],end_of_file]])) :-
    open_string("a(1). 'b c'.\n[x,\ny].",S), findall(T,(between(1,4,_), read(S,T)),X), close(S).
test(characters, all(X == [[a,a,233,end_of_file]])) :-
    open_string("aé",S),
    peek_char(S,A),
    get_char(S,B),
    get_code(S,C),
    get_char(S,D),
    close(S),
    X = [A,B,C,D].
test(lines, all(X == [["one","","last",end_of_file]])) :-
    open_string("one\r\n\nlast",S),
    findall(L,(between(1,4,_), read_line_to_string(S,L)),X),
    close(S).
test(counted, all(X == [["ab",3,"cdé"]])) :-
    open_string("abcdé",S), read_string(S,2,A), read_string(S,N,B), close(S), X = [A,N,B].
test(variable_names, all(X == [['A'=1,'B'=2]/['B'=2]])) :-
    open_string("f(A,B,A,_).",S),
    read_term(S,f(1,2,_,_),[variable_names(N),singletons(O)]),
    close(S),
    X = N/O.
test(goes_on_after_a_syntax_error, all(X == [c])) :-
    open_string("a b. c.",S), catch(read(S,_),error(syntax_error(_),_),true), read(S,X), close(S).
test(no_such_alias, error(existence_error(stream,nowhere))) :- write(nowhere,_).
test(not_a_stream, error(domain_error(stream_or_alias,1))) :- get_char(1,_).
test(wrong_direction, error(permission_error(input,stream,user_output))) :- get_char(user_output,_).
test(no_such_file, error(existence_error(source_sink,'/no/such/file'))) :-
    open('/no/such/file',read,_).
test(bad_mode, error(domain_error(io_mode,sideways))) :- open(f,sideways,_).

with_file(File, Goal) :- setup_call_cleanup(tmp_file(test, File), once(Goal), delete_file(File)).

with_stream(File, Mode, Options, Stream, Goal) :-
    setup_call_cleanup(open(File, Mode, Stream, Options), once(Goal), close(Stream)).

holding(Bytes, File, Goal) :-
    with_file(File, (with_stream(File, write, [type(binary)], Out, maplist(put_byte(Out), Bytes)), Goal)).

test(terms_come_back, true(Terms == [<'é',"s">, <<1,1>>])) :-
    with_file(F, ( with_stream(F, write, [], Out, format(Out, "~q.~n", [<'é',"s">])),
                   with_stream(F, append, [alias(log)], _, portray_clause(log, <<1,1>>)),
                   read_file_to_terms(F, Terms, []) )).

test(files_as_people_save_them, all(Text == ["é\n", "é\n", "é\n", "é\n"])) :-
    member(Bytes, [[195,169,10], [239,187,191,195,169,13,10], [233,10], [255,254,233,0,10,0]]),
    holding(Bytes, F, read_file_to_string(F, Text, [])).

test(bytes, true(Seen == [0,0,255,-1])) :-
    Seen = [A,B,C,D],
    holding([0,255], F, with_stream(F, read, [type(binary)], S,
                                    (peek_byte(S, A), get_byte(S, B), get_byte(S, C), get_byte(S, D)))).

test(text_from_binary, error(permission_error(input, binary_stream, _))) :-
    holding([0], F, with_stream(F, read, [type(binary)], S, get_char(S, _))).

test(past_the_end, error(permission_error(input, past_end_of_stream, _))) :-
    holding([], F, with_stream(F, read, [eof_action(error)], S, (get_char(S, _), get_char(S, _)))).

test(bad_option_truncates_nothing, true(Size == 1)) :-
    holding([97], F, (catch(open(F, write, _, [colour(red)]), error(domain_error(_,_),_), true),
                      size_file(F, Size))).

test(closed_stream, error(existence_error(stream, _))) :- open_string("a", S), close(S), get_char(S, _).

test(properties, true(Mode-End == read-at)) :-
    holding([], F, with_stream(F, read, [], S, ( stream_property(S, mode(Mode)),
                                                 stream_property(S, end_of_stream(End)) ))).

test(edinburgh, true(Term == hello)) :-
    with_file(F, (tell(F), write('hello.'), told, see(F), read(Term), seen)).

test(shell_status, true(Status == 3)) :- shell('exit 3', Status).
test(environment, true(Value == 'a b')) :-
    setenv('SEBRA_TEST', 'a b'), getenv('SEBRA_TEST', Value),
    unsetenv('SEBRA_TEST'), \+ getenv('SEBRA_TEST', _).

test(fixed_flag, error(permission_error(modify, flag, bounded))) :- set_prolog_flag(bounded, true).
test(bad_flag_value, error(domain_error(flag_value, unknown+maybe))) :- set_prolog_flag(unknown, maybe).
test(own_flag, true(Value == f(2))) :-
    create_prolog_flag(level, f(1), []), set_prolog_flag(level, f(2)), current_prolog_flag(level, Value).
test(double_quotes_flag, [true(T == [a]), cleanup(set_prolog_flag(double_quotes, string))]) :-
    set_prolog_flag(double_quotes, chars), term_to_atom(T, '"a"').
