% Every solution of a sudoku that has too few clues.
:- use_module(library(clpfd)).

main :-
    findall(Cells, (puzzle(Cells), sudoku(Cells)), All),
    length(All, 988).

puzzle([_,_,3, _,_,_, _,8,_,
        _,5,_, 7,_,_, 1,_,_,
        7,_,_, _,2,_, _,_,6,
        _,_,4, _,_,7, _,9,_,
        5,_,_, 8,_,_, _,_,4,
        _,9,_, _,3,_, 5,_,_,
        _,_,5, _,_,8, _,_,2,
        6,_,_, 9,_,_, _,4,_,
        _,_,_, _,4,_, _,_,_]).

sudoku(Cells) :-
    Cells ins 1..9,
    findall(Unit, unit(Unit), Units),
    distinct_units(Units, Cells),
    labeling([ff], Cells).

unit(Positions) :-
    member(Kind, [row, column, box]),
    between(0, 8, I),
    findall(Position, (between(0, 8, J), position(Kind, I, J, Position)), Positions).

position(row, I, J, P) :- P is 9 * I + J.
position(column, I, J, P) :- P is 9 * J + I.
position(box, I, J, P) :- P is 27 * (I // 3) + 3 * (I mod 3) + 9 * (J // 3) + J mod 3.

distinct_units([], _).
distinct_units([Positions|Units], Cells) :-
    cells_at(Positions, Cells, Unit),
    all_different(Unit),
    distinct_units(Units, Cells).

cells_at([], _, []).
cells_at([Position|Positions], Cells, [Cell|Unit]) :-
    Index is Position + 1,
    nth1(Index, Cells, Cell),
    cells_at(Positions, Cells, Unit).
