% Knights always tell the truth and knaves always lie. The letter a means that Ann is a knight.
%
% Ann says: "Bob is a knave." Bob says: "Ann and Cy are of one kind." What is Cy?

statements(["a <-> ~b", "b <-> (a <-> c)"]).

verdict(Letter, Verdict) :-
    statements(Known),
    (   entails(Known, Letter)
    ->  Verdict = knight
    ;   entails(Known, not(Letter))
    ->  Verdict = knave
    ;   Verdict = either
    ).

?- verdict(a, Ann), verdict(b, Bob), verdict(c, Cy).

% The proof: suppose that Cy is a knight, and derive the empty clause.
:- cnf("(a <-> ~b) & (b <-> (a <-> c)) & c", Clauses),
   refutation(Clauses, Steps),
   print_refutation(Steps).

% Read [] as "Ann knows". What is known is true in the logic T, but not in K, the logic of belief.
?- modal_valid(t, "[]p & [](p -> q) -> q"), \+ modal_valid(k, "[]p & [](p -> q) -> q").
