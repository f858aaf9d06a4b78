% Formatted output.

test(terms, all(X == ['A b \'A b\' A b \'A b\' hi ~'])) :-
    format(atom(X),"~w ~q ~a ~p ~s ~i~~",['A b','A b','A b','A b',[104,105],skipped]).
test(single_argument, all(X == [hello])) :- format(atom(X),"~w",hello).
test(integers, all(X == ['-5 12.34 1,234,567 -12,345.67 0.005'])) :-
    format(atom(X),"~d ~2d ~D ~2D ~3d",[-5,1234,1234567,-1234567,5]).
test(radixes, all(X == ['100 ff FF'])) :- format(atom(X),"~8r ~16r ~16R",[64,255,255]).
test(floats, all(X == ['1.500000 3.14 3 1.000000e+02 1.235e+04 2.00'])) :-
    format(atom(X),"~f ~2f ~0f ~e ~3e ~2f",[1.5,3.14159,2.7,100.0,12345.678,2]).
test(exact_decimals, all(X == ['0.33333333333333333333 10000000000000000000000000.0 -0.67'])) :-
    N is 10**25, format(atom(X),"~20f ~1f ~2f",[1r3,N,-2r3]).
test(characters, all(X == [λaaabb])) :- format(atom(X),"~c~3c~*c",[955,0'a,2,0'b]).
test(newlines, all(X == ['a\n\nb\nc'])) :- format(atom(X),"a~2nb~N~Nc",[]).
test(left_column, all(X == ['ab        cd'])) :- format(atom(X),"~w~10|~w",[ab,cd]).
test(right_column, all(X == ['     é  42'])) :- format(atom(X),"~t~w~6|~t~d~4+",['é',42]).
test(centred, all(X == ['  ab   .'])) :- format(atom(X),"~t~w~t~7|.",[ab]).
test(fill_character, all(X == ['--------\na......b'])) :-
    format(atom(X),"~`-t~8|~n~w~`.t~w~8|",[a,b]).
test(column_overflows, all(X == ['abcdef   g'])) :- format(atom(X),"~w~3|~w~4+~w",[abcde,f,g]).
test(column_after_text, all(X == ['abcd  x'])) :-
    with_output_to(atom(X),(write(abc), format("~w~t~6|x",[d]))).
test(relative_column_after_text, all(X == ['abcd  x'])) :-
    with_output_to(atom(X),(write(abc), format("~w~t~6+x",[d]))).
test(goal, all(X == ['<a>'])) :- format(atom(X),"<~@>",[write(a)]).
test(options, all(X == ['f(\'A\', b)'])) :-
    format(atom(X),"~W",[f('A',b),[quoted(true),spacing(next_argument)]]).
test(sinks, all(X == [["a",[97,0],[a,b]]])) :-
    format(string(A),"a",[]), format(codes(B,[0]),"a",[]), format(chars(C),"ab",[]), X = [A,B,C].
test(not_an_integer, error(type_error(integer,1.0))) :- format(atom(_),"~d",[1.0]).
test(too_few, error(format('not enough arguments'))) :- format(atom(_),"~w",[]).
test(too_many, error(format('too many arguments'))) :- format(atom(_),"~w",[a,b]).
test(nested_capture, all(X == ["acb"])) :-
    with_output_to(string(X),(write(a), with_output_to(atom(B),write(b)), write(c), write(B))).
test(capture_after_error, all(X == [kept])) :-
    with_output_to(atom(X),(catch(with_output_to(atom(_),(write(lost), throw(oops))),oops,true), write(kept))).
test(write_family, all(X == ['\'a b\'  "s"xf(A,\'Y\',A)B\n'])) :-
    with_output_to(atom(X),(writeq('a b'), tab(1+1), print("s"), put_char(x), write_canonical(f(V,'Y',V)), write('$VAR'(1)), nl)).
test(write_options, all(X == ['f(V,+(1,2),\'A\')'])) :-
    with_output_to(atom(X),write_term(f(V,1+2,'A'),[variable_names(['V'=V]),ignore_ops(true),quoted(true)])).

:- dynamic(listed/1).
listed(X) :- X = <a,b>, nl.

portray(secret(_)) :- write(hidden).

test(portray, true(A == 'hidden shown')) :- format(atom(A), "~p ~p", [secret(1), shown]).
test(listing, true(Clause =@= (listed(X) :- X = <a,b>, nl))) :-
    with_output_to(string(Text), listing(listed/1)),
    open_string(Text, In), read(In, (:- dynamic(listed/1))), read(In, Clause), close(In).
test(notation_flag, [true(A == '{a}'), cleanup(set_prolog_flag(notation, angle))]) :-
    set_prolog_flag(notation, brace), format(atom(A), "~w", [<a>]).
test(huge_column, error(resource_error(memory))) :- format(atom(_), "~t~99999999999999|", []).
test(unknown_directive, error(format(_))) :- format(atom(_), "~z", []).
