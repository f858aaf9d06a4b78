% One relation between a loan, its payments and what is left, used in every direction.
% The arithmetic is exact: 0.05 is 1/20.

loan(Principal, 0, _, _, Balance) :- {Balance = Principal}.
loan(Principal, Years, Rate, Payment, Balance) :-
    Years > 0,
    {Next = Principal * (1 + Rate) - Payment},
    Left is Years - 1,
    loan(Next, Left, Rate, Payment, Balance).

% What must be paid each year to clear 10,000 in ten years at 5%?
?- loan(10000, 10, 0.05, _Exact, 0), Payment is ceiling(_Exact).

% How much can be borrowed for 1,000 a year?
?- loan(_Exact, 10, 0.05, 1000, 0), Principal is floor(_Exact).

% With neither known, the answer is the equation that links them.
?- loan(Principal, 2, 0.1, Payment, 0).

% A bakery has 16 kg of flour and 11 hours. A batch of bread earns 30, and one of cake 50.
?- {Bread >= 0, Cake >= 0, 2*Bread + Cake =< 16, Bread + 2*Cake =< 11, Profit = 30*Bread + 50*Cake},
   maximize(Profit).
