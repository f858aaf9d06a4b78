% The five houses puzzle: general unification and deep backtracking.

among(X, [X|_]).
among(X, [_|Xs]) :- among(X, Xs).

left_of(A, B, [A, B|_]).
left_of(A, B, [_|Xs]) :- left_of(A, B, Xs).

beside(A, B, Street) :- left_of(A, B, Street).
beside(A, B, Street) :- left_of(B, A, Street).

% h(Colour, Nation, Pet, Drink, Sport)
owner(Owner) :-
    Street = [_, _, _, _, _],
    among(h(red, english, _, _, _), Street),
    among(h(_, spanish, dog, _, _), Street),
    among(h(green, _, _, coffee, _), Street),
    among(h(_, ukrainian, _, tea, _), Street),
    left_of(h(ivory, _, _, _, _), h(green, _, _, _, _), Street),
    among(h(_, _, snails, _, golf), Street),
    among(h(yellow, _, _, _, tennis), Street),
    Street = [h(_, norwegian, _, _, _), _, h(_, _, _, milk, _), _, _],
    beside(h(_, _, _, _, chess), h(_, _, fox, _, _), Street),
    beside(h(_, _, _, _, tennis), h(_, _, horse, _, _), Street),
    among(h(_, _, _, juice, rowing), Street),
    among(h(_, japanese, _, _, judo), Street),
    beside(h(_, norwegian, _, _, _), h(blue, _, _, _, _), Street),
    among(h(_, Owner, zebra, _, _), Street).

main :- forall(between(1, 100, _), findall(O, owner(O), [japanese])).
