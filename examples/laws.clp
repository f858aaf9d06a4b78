% Proving laws of sets and relations, for all sets at once, and refuting a tempting one.

de_morgan(A, B, C) :-
    un(B, C, Union) & diff(A, Union, Left) & diff(A, B, X) & diff(A, C, Y) & inters(X, Y, Left).

injective(F) :- pfun(F) & inv(F, G) & pfun(G).

?- prove(set(A) & set(B) & set(C) implies de_morgan(A, B, C)).

% One-to-one functions compose.
?- prove(injective(F) & injective(G) & comp(F, G, H) implies injective(H)).

% The pigeonhole principle.
?- prove(injective(F) & dom(F, D) & ran(F, R) & size(D, M) & size(R, N) implies M = N).

% Is the image of an intersection the intersection of the images? Here is a case where it is not.
?- inters(A, B, _Both), rimg(R, _Both, _Image), rimg(R, A, _X), rimg(R, B, _Y),
   ninters(_X, _Y, _Image), witness([R, A, B]).
