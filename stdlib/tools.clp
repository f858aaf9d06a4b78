% Measuring, drawing and scripting

%! time(:Goal)
%  Runs Goal, and reports on standard error the inferences and the time that each solution took.
time(Goal) :-
    time_reading(Start),
    (   catch(Goal, Error, (time_report(Start), throw(Error)))
    *-> time_report(Start)
    ;   time_report(Start),
        fail
    ).

time_reading(Inferences-Processor-Wall) :-
    statistics(inferences, Inferences),
    statistics(cputime, Processor),
    get_time(Wall).

time_report(Inferences0-Processor0-Wall0) :-
    time_reading(Inferences1-Processor1-Wall1),
    Inferences is Inferences1 - Inferences0,
    Processor is Processor1 - Processor0,
    Wall is Wall1 - Wall0,
    format(user_error, "% ~D inferences, ~3f CPU in ~3f seconds~n", [Inferences, Processor, Wall]).

%! dot(+Relation)
%  Writes a ground relation as a Graphviz graph, with an arrow for each pair. To see it, pipe the
%  output through `dot -Tsvg`.
dot(Relation) :-
    (   \+ ground(Relation)
    ->  throw(error(instantiation_error, context(dot/1, _)))
    ;   rel(Relation)
    ->  set_list(Relation, Pairs)
    ;   throw(error(type_error(relation, Relation), context(dot/1, _)))
    ),
    format("digraph {~n"),
    dot_statements(Pairs),
    format("}~n").

% A node's name is the quoted term, since 1 and '1' are different nodes, and its label the plain one.
dot_statements(Pairs) :-
    findall(Node, (member(Pair, Pairs), member(Node, Pair)), Mentions),
    sort(Mentions, Nodes),
    forall(member(Node, Nodes), dot_node(Node)),
    forall(member([From, To], Pairs), dot_edge(From, To)).

dot_node(Node) :-
    dot_name(Node, Name),
    dot_string("~w", label, Node, Label),
    (   Label == Name
    ->  true
    ;   format("    ~s [label=~s];~n", [Name, Label])
    ).

dot_edge(From, To) :-
    dot_name(From, Tail),
    dot_name(To, Head),
    format("    ~s -> ~s;~n", [Tail, Head]).

dot_name(Node, Name) :- dot_string("~q", name, Node, Name).

dot_string(Format, Use, Term, [0'" | Escaped]) :-
    format(codes(Codes), Format, [Term]),
    dot_characters(Codes, Use, Escaped, `"`).

dot_characters([], _) --> [].
dot_characters([Code | Codes], Use) --> dot_character(Code, Use), dot_characters(Codes, Use).

dot_character(0'", _) --> !, `\\"`.
dot_character(0'\\, _) --> !, `\\\\`.
dot_character(0'\n, _) --> !, `\\n`.
dot_character(0'&, label) --> !, `&amp;`.
dot_character(Code, _) --> { Code < 32 }, !, [0xFFFD].
dot_character(Code, _) --> [Code].

%! main
%  Calls the program's main/1 with the list of command-line arguments, as atoms. A script begins
%  with `:- initialization(main, main).`
main :-
    current_prolog_flag(argv, Arguments),
    user:main(Arguments).
