% Constraints on sets, bags and relations

%! ?X neq ?Y
%  X and Y differ. Collections are compared by their elements.

%! ?X in ?Collection
%! ?X nin ?Collection
%  X is, or is not, an element of the set or bag. Both fail if Collection is neither.
%  With a range such as 1..9 on its right, in/2 gives X a finite domain.

%! set(?X)
%! nset(?X)
%! bag(?X)
%! nbag(?X)
%! pair(?X)
%! npair(?X)
%! int(?X)
%! ninteger(?X)
%  X is, or is not, a set, a bag, a pair [_,_] or an integer. An unbound X is constrained.

%! nfunctor(?X, +Name, +Arity)
%  X is no compound term Name/Arity. Negating a clause with such a pattern leaves this constraint.

%! un(?A, ?B, ?C)
%! nun(?A, ?B, ?C)
%  C is, or is not, the union of the sets A and B.

%! inters(?A, ?B, ?C)
%! ninters(?A, ?B, ?C)
%  C is, or is not, the intersection of A and B.

%! diff(?A, ?B, ?C)
%! ndiff(?A, ?B, ?C)
%  C is, or is not, A without the elements of B.

%! sdiff(?A, ?B, ?C)
%! nsdiff(?A, ?B, ?C)
%  C is, or is not, the set of what lies in just one of A and B.

%! subset(?A, ?B)
%! nsubset(?A, ?B)
%  Every, or not every, element of the set A is in the set B.

%! ssubset(?A, ?B)
%! nssubset(?A, ?B)
%  A is, or is not, a subset of B that differs from B.

%! disj(?A, ?B)
%! ndisj(?A, ?B)
%  A and B have no, or some, element in common.

%! less(?A, ?X, ?C)
%! nless(?A, ?X, ?C)
%  X is in A and C is A without X; or this is not so.

%! size(?Collection, ?N)
%! nsize(?Collection, ?N)
%  The set or bag has, or does not have, N elements. A bag's repeats count.

%! sum(?Collection, ?N)
%  N is the sum of a set or bag of integers.

%! smin(?Collection, ?N)
%! smax(?Collection, ?N)
%  N is the least, or the greatest, element of a set or bag of integers.

%! rel(?R)
%! nrel(?R)
%  The set R holds only pairs; or it holds something else too.

%! pfun(?R)
%! npfun(?R)
%  R is, or is not, a function: a relation with one value for each of its keys.

%! dom(?R, ?A)
%! ndom(?R, ?A)
%  A is, or is not, the set of R's keys.

%! ran(?R, ?A)
%! nran(?R, ?A)
%  A is, or is not, the set of R's values.

%! inv(?R, ?S)
%! ninv(?R, ?S)
%  S is, or is not, R with each pair turned round.

%! id(?A, ?R)
%! nid(?A, ?R)
%  R is, or is not, the set of pairs [X,X] for X in A.

%! comp(?R, ?S, ?T)
%! ncomp(?R, ?S, ?T)
%  T is, or is not, the set of pairs [X,Z] with [X,Y] in R and [Y,Z] in S.

%! dres(?A, ?R, ?S)
%! ndres(?A, ?R, ?S)
%  S is, or is not, the set of R's pairs whose key is in A.

%! dares(?A, ?R, ?S)
%! ndares(?A, ?R, ?S)
%  S is, or is not, the set of R's pairs whose key is outside A.

%! rres(?R, ?A, ?S)
%! nrres(?R, ?A, ?S)
%  S is, or is not, the set of R's pairs whose value is in A.

%! rares(?R, ?A, ?S)
%! nrares(?R, ?A, ?S)
%  S is, or is not, the set of R's pairs whose value is outside A.

%! rimg(?R, ?A, ?B)
%! nrimg(?R, ?A, ?B)
%  B is, or is not, the set of values that R gives to the keys in A.

%! oplus(?R, ?S, ?T)
%! noplus(?R, ?S, ?T)
%  T is, or is not, R overridden by S: the pairs of S, and those of R with other keys.

%! apply(?F, ?X, ?Y)
%! napply(?F, ?X, ?Y)
%  F is a function that holds [X,Y]; or this is not so.

%! applyTo(?R, ?X, ?Y)
%  [X,Y] is the only pair of R with the key X. R need not be a function elsewhere.

%! dompf(?F, ?A)
%! ndompf(?F, ?A)
%! comppf(?F, ?G, ?H)
%! drespf(?A, ?F, ?G)
%  As dom/2, ndom/2, comp/3 and dres/3, where the relations are functions.

%! closure(?R, ?T)
%  T is the transitive closure of R. It is computed once R is ground.

%! count(?X, ?Bag, ?N)
%  X occurs N times in Bag.

%! support(?Bag, ?A)
%  A is the set of Bag's elements.

%! bag_sum(?M, ?K, ?L)
%! bag_un(?M, ?K, ?L)
%! bag_inters(?M, ?K, ?L)
%! bag_diff(?M, ?K, ?L)
%  Each count in L is the sum, the larger, the smaller, or the difference (at least 0) of the
%  counts in M and K.

%! subbag(?M, ?K)
%! nsubbag(?M, ?K)
%  No count in M exceeds that in K; or some count does.

%! freeze(?X, :Goal)
%  Calls Goal once X is bound.

%! when(+Condition, :Goal)
%  Calls Goal once Condition holds. It is built from nonvar(X), ground(T), ?=(X,Y), `,` and `;`.
