% GAMMA: a program is a reaction, and it runs until the bag is stable.

multiply(<<X, Y|Rest>>, <<Z|Rest>>) :- Z is X * Y.

drop_multiple(<<X|Rest>>, Rest) :- Y in Rest, X mod Y =:= 0.

keep_larger(<<X, Y|Rest>>, <<Y|Rest>>) :- X =< Y.

% Two values that are out of order trade positions.
swap(<<I-X, J-Y|Rest>>, <<I-Y, J-X|Rest>>) :- I < J, X > Y.

% Chemistry itself: methane and hydrogen burn.
burn(<<ch4, o2, o2|Rest>>, <<co2, h2o, h2o|Rest>>).
burn(<<h2, h2, o2|Rest>>, <<h2o, h2o|Rest>>).

numbers(Low, High, Bag) :- bag_of(N, between(Low, High, N), Bag).

?- numbers(1, 20, _Bag), gamma(multiply, _Bag, <<Factorial>>).
?- numbers(2, 50, _Bag), gamma(drop_multiple, _Bag, Primes).
?- gamma(keep_larger, <<3, 1, 4, 1, 5, 9, 2, 6>>, <<Maximum>>).
?- gamma(swap, <<1-30, 2-10, 3-50, 4-20, 5-40>>, Sorted).
?- gamma(burn, <<ch4, h2, h2, h2, o2, o2, o2, o2>>, Products).
