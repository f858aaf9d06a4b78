% A word is a bag of letters, and a purse is a bag of coins.

word(W) :- W in {dirty, room, moor, tidy, dormitory, listen, silent, enlist, tinsel, stile, rim}.

letters(Word, Bag) :- atom_chars(Word, Chars), bag_list(Bag, Chars).

spelt_from(Word, Others) :- letters(Word, Bag), set_of(W, (word(W), letters(W, Bag)), Others).

two_words(Word, A, B) :-
    letters(Word, All),
    word(A), letters(A, Some), bag_sum(Some, Rest, All),
    word(B), A @< B, letters(B, Rest).

?- spelt_from(listen, Words).
?- set_of(_A+_B, two_words(dormitory, _A, _B), Phrases).

pay(0, _, <<>>).
pay(Amount, <<Coin|Purse>>, <<Coin|Coins>>) :-
    Coin =< Amount, Left is Amount - Coin,
    pay(Left, Purse, Coins).

% Every way to pay 30 from this purse. A bag has no order, so the set holds each way once.
?- set_of(_Coins, pay(30, <<5, 5, 10, 10, 10, 20>>, _Coins), Ways).
