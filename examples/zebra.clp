% Who keeps the zebra? The street is a set of houses, so each clue is one membership.
% A house is h(Position, Colour, Nationality, Drink, Sport, Pet).

street(S) :-
    S = { h(1, _, norwegian, _, _, _), h(2, blue, _, _, _, _), h(3, _, _, milk, _, _),
          h(4, _, _, _, _, _), h(5, _, _, _, _, _) },
    h(_, red, english, _, _, _) in S,
    h(_, _, spanish, _, _, dog) in S,
    h(_, _, ukrainian, tea, _, _) in S,
    h(_, _, japanese, _, polo, _) in S,
    h(_, _, _, _, golf, snails) in S,
    h(_, _, _, juice, rugby, _) in S,
    h(Green, green, _, coffee, _, _) in S, h(Ivory, ivory, _, _, _, _) in S, Green =:= Ivory + 1,
    h(Chess, _, _, _, chess, _) in S, h(Fox, _, _, _, _, fox) in S, abs(Chess - Fox) =:= 1,
    h(Judo, yellow, _, _, judo, _) in S, h(Horse, _, _, _, _, horse) in S, abs(Judo - Horse) =:= 1.

?- street(_S), h(_, _, ZebraKeeper, _, _, zebra) in _S, h(_, _, WaterDrinker, water, _, _) in _S.
