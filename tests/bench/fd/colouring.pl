% The Mycielski graph on 23 vertices has no triangle, yet four colours do not suffice.
:- use_module(library(clpfd)).

main :-
    mycielski(3, 2, [1-2], Size, Edges),
    forall(between(1, 5, _), \+ colouring(Size, Edges, 4)),
    colouring(Size, Edges, 5).

mycielski(0, Size, Edges, Size, Edges) :- !.
mycielski(Steps, Size0, Edges0, Size, Edges) :-
    Apex is 2 * Size0 + 1,
    findall(Edge, grown_edge(Size0, Edges0, Apex, Edge), Edges1),
    Left is Steps - 1,
    mycielski(Left, Apex, Edges1, Size, Edges).

grown_edge(_, Edges, _, Edge) :-
    member(Edge, Edges).
grown_edge(Size, Edges, _, A-Twin) :-
    ( member(A-B, Edges) ; member(B-A, Edges) ),
    Twin is B + Size.
grown_edge(Size, _, Apex, Twin-Apex) :-
    between(1, Size, Vertex),
    Twin is Vertex + Size.

colouring(Size, Edges, Colours) :-
    length(Vertices, Size),
    Vertices ins 1..Colours,
    differ(Edges, Vertices),
    labeling([ff], Vertices).

differ([], _).
differ([A-B|Edges], Vertices) :-
    nth1(A, Vertices, X),
    nth1(B, Vertices, Y),
    X #\= Y,
    differ(Edges, Vertices).
