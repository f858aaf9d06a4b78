% Atoms, strings and characters.

test(codes, all(X == [[[97,98,99],ab,['1','2'],'12']])) :-
    atom_codes(abc,A), atom_chars(B,[a,b]), atom_chars(12,C), atom_codes(D,"12"), X = [A,B,C,D].
test(codes_partial, error(instantiation_error)) :- atom_codes(_,[0'a|_]).
test(length_counts_characters, all(X == [6])) :- atom_length('naïve→',X).
test(length_unbound, error(instantiation_error)) :- atom_length(_,_).
test(char_code, all(X == [λ/97])) :- char_code(A,955), char_code(a,B), X = A/B.
test(number_codes, all(X == [[12,15,-1.5,42]])) :-
    number_codes(A," 12"),
    number_chars(B,['0',x,f]),
    atom_number('-1.5',C),
    number_string(D," 42 "),
    X = [A,B,C,D].
test(number_syntax, error(syntax_error(illegal_number))) :- number_codes(_,"3x").
test(atom_number_fails, fail) :- atom_number(abc,_).
test(name, all(X == [12/a1])) :- name(A,"12"), name(B,"a1"), X = A/B.
test(strings, all(X == [['a b',"1","a",[233],x,3,"a"]])) :-
    atom_string(A,"a b"),
    atom_string(1,B),
    string_chars(C,[a]),
    string_codes("é",D),
    string_to_atom("x",E),
    string_length("abc",F),
    text_to_string([0'a],G),
    X = [A,B,C,D,E,F,G].
test(case, all(X == ['ÉA B'/"àb"])) :- upcase_atom('éa b',A), string_lower("ÀB",B), X = A/B.
test(concat_joins, all(X == [a1/"ab"])) :- atom_concat(a,1,A), string_concat(a,"b",B), X = A/B.
test(concat_strips, all(X == [ab/bc])) :- atom_concat(A,c,abc), atom_concat(a,B,abc), X = A/B.
test(concat_splits, all(X == [''+aé,a+é,aé+''])) :- atom_concat(A,B,'aé'), X = A+B.
test(concat_unbound, error(instantiation_error)) :- atom_concat(a,_,_).
test(list_concat, all(X == [['ab12.5','a, b','']])) :-
    atomic_list_concat([a,"b",1,2.5],A),
    atomic_list_concat([a,b],', ',B),
    atomic_list_concat([],C),
    X = [A,B,C].
test(list_concat_splits, all(X == [[a,b,'',c]])) :- atomic_list_concat(X,', ','a, b, , c').
test(list_concat_splits_empty, all(X == [['']])) :- atomic_list_concat(X,',','').
test(list_concat_partly_known, all(X == [b])) :- atomic_list_concat([a,X],-,'a-b').
test(list_concat_unbound, error(instantiation_error)) :- atomic_list_concat([a,_],_).
test(split_fields, all(X == [["a","b","","c"]])) :- split_string("a,b,,c",",","",X).
test(split_pads, all(X == [["a","b"]])) :- split_string(" a , b ",","," ",X).
test(split_only_pads, all(X == [["a b"]])) :- split_string("  a b  ",""," ",X).
test(split_merges, all(X == [["a","b"]])) :- split_string("/a//b/","/","/",X).
test(split_empty, all(X == [[""]])) :- split_string("",",","",X).
test(split_ends_in_separator, all(X == [["a",""]])) :- split_string("a,",",","",X).
test(sub_atom_all, all(X == [0/0/2/'',0/1/1/a,0/2/0/aé,1/0/1/'',1/1/0/é,2/0/0/''])) :-
    sub_atom('aé',B,L,A,S), X = B/L/A/S.
test(sub_atom_finds, all(X == [1/3,4/0])) :- sub_atom('éabéab',B,_,A,ab), X = B/A.
test(sub_atom_overlaps, all(X == [0,1])) :- sub_atom(aaa,X,_,_,aa).
test(sub_atom_empty_part, all(X == [0,1,2])) :- sub_atom(ab,X,_,_,'').
test(sub_atom_by_length, all(X == [aé,éc])) :- sub_atom('aéc',_,2,_,X).
test(sub_atom_by_start, all(X == ['',b,bc])) :- sub_atom(abc,1,_,_,X).
test(sub_atom_by_end, all(X == [ab,b,''])) :- sub_atom(abc,_,_,1,X).
test(sub_atom_suffix, all(X == [3])) :- sub_atom(hello,X,_,0,lo).
test(sub_atom_too_long, fail) :- sub_atom(abc,2,5,_,_).
test(sub_string, all(X == ["world"])) :- sub_string("hello world",6,5,_,X).
test(string_code, all(X == [233])) :- string_code(2,"aéc",X).
test(char_classes,
     all(X == [a-[alpha,alnum,csym,csymf,lower,graph],'A'-[alpha,alnum,csym,csymf,upper,graph],'1'-[alnum,csym,digit,graph],'_'-[csym,csymf,punct,graph],' '-[space],'.'-[punct,graph],é-[alpha,alnum,csym,csymf,lower,graph]])) :-
    member(C,[a,'A','1','_',' ','.','é']),
    findall(T,(member(T,[alpha,alnum,csym,csymf,digit,space,upper,lower,punct,graph]), char_type(C,T)),Ts),
    X = C-Ts.
test(char_arguments, all(X == [[7,q,'Q',a,15,'3']])) :-
    char_type('7',digit(A)),
    char_type(B,to_lower('Q')),
    char_type(C,to_upper(q)),
    char_type('A',upper(D)),
    code_type(0'f,xdigit(E)),
    char_type(F,digit(3)),
    X = [A,B,C,D,E,F].
test(char_enumerates, all(X == ['"','\'','`'])) :- char_type(X,quote).
test(term_to_atom, all(X == ['f(\'A\',"s",[1])'/1])) :-
    term_to_atom(f('A',"s",[1]),A), term_to_atom(g(V,V,W),'g(1,Y,Y)'), X = A/W.
test(atom_to_term, all(X == [['A'=1,'B'=2]])) :- atom_to_term('p(A,B,A)',p(1,2,_),X).
test(term_string, all(X == [1+2])) :- term_string(X,"1+2").
test(normalize_space, all(X == ['a b'])) :- normalize_space(atom(X),"  a   b ").
test(string_lines, all(X == [["a","b"]/"a\nb\n"])) :-
    string_lines("a\nb\n",A), string_lines(B,["a","b"]), X = A/B.
test(file_names, all(X == [['b.c','/a','b.tar',gz,'f.pl']])) :-
    file_base_name('/a/b.c',A),
    file_directory_name('/a/b.c',B),
    file_name_extension(C,D,'b.tar.gz'),
    file_name_extension(f,pl,E),
    X = [A,B,C,D,E].
