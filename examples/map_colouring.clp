% Colour a map so that neighbours differ. A colouring is a function from countries to colours.

borders({ (france, belgium), (france, luxembourg), (france, germany), (france, spain),
          (belgium, luxembourg), (belgium, germany), (belgium, netherlands),
          (germany, luxembourg), (germany, netherlands), (spain, portugal) }).

colouring(Palette, Colouring) :-
    borders(Borders),
    dom(Borders, Left), ran(Borders, Right), un(Left, Right, Countries),
    pfun(Colouring), dom(Colouring, Countries),
    foreach([_, Colour] in Colouring, Colour in Palette),
    foreach([A, B] in Borders, [P, Q], P neq Q,
            applyTo(Colouring, A, P) & applyTo(Colouring, B, Q)).

% Luxembourg and its three neighbours all touch each other, so three colours are too few.
?- \+ colouring({red, green, blue}, _).

?- colouring({red, green, blue, yellow}, Colouring).
