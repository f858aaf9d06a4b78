% GAMMA: computing by chemical reaction

%! gamma(:Rule, +Bag, -Stable)
%  Lets Bag react until nothing more can, and gives what is left. One reaction replaces the bag
%  Before by After, where call(Rule, Before, After) holds. Rule may be a list of rules, of which
%  the first that applies is used each time. With
%  `add(<<X,Y|Rest>>, <<Z|Rest>>) :- Z is X + Y.` the goal `gamma(add, <<1,2,3>>, S)` gives
%  `S = <<6>>`.
gamma(Rule, Bag, Stable) :-
    must_be(nonvar, Bag),
    (   bag(Bag)
    ->  react_until_stable(Rule, Bag, Stable)
    ;   type_error(bag, Bag)
    ).

react_until_stable(Rule, Bag, Stable) :-
    (   reacts(Rule, Bag, Next)
    ->  react_until_stable(Rule, Next, Stable)
    ;   Stable = Bag
    ).

reacts(Rules, Before, After) :-
    (   is_list(Rules)
    ->  member(Rule, Rules),
        call(Rule, Before, After)
    ;   call(Rules, Before, After)
    ).
