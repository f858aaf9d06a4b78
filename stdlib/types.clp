% Types and state machines

%! def_type(+Name, +Type)
%  As a fact, makes Name short for Type: `int`, `str`, any other atom, `enum([a,b])`,
%  `sum([nil,some(T)])`, a product `[T,U]`, `set(T)`, `rel(T,U)` or `bag(T)`.

%! dec_p_type(+Signature)
%! dec_pp_type(+Signature)
%  As a fact, gives the types of a predicate's arguments, as in `dec_p_type(add(set(int), int))`.
%  The second may have type variables. Only `sebra verify` looks at types.

%! dec(?Variables, +Type)
%  Declares the type of a variable of the clause, or of each in a list. It always succeeds.

%! library_type(?Signature)
%  Signature gives the types of a constraint or a library predicate, in the form of dec_pp_type/1.
%  `collection(T)` is a set or a bag. A negation has the types of what it negates.
library_type(T = T).
library_type(dif(T, T)).
library_type(T in collection(T)).
library_type(un(set(T), set(T), set(T))).
library_type(inters(set(T), set(T), set(T))).
library_type(diff(set(T), set(T), set(T))).
library_type(sdiff(set(T), set(T), set(T))).
library_type(subset(set(T), set(T))).
library_type(ssubset(set(T), set(T))).
library_type(disj(set(T), set(T))).
library_type(less(set(T), T, set(T))).
library_type(size(collection(_), int)).
library_type(sum(collection(int), int)).
library_type(smin(collection(int), int)).
library_type(smax(collection(int), int)).

library_type(rel(rel(_, _))).
library_type(pfun(rel(_, _))).
library_type(dom(rel(T, _), set(T))).
library_type(ran(rel(_, U), set(U))).
library_type(inv(rel(T, U), rel(U, T))).
library_type(id(set(T), rel(T, T))).
library_type(comp(rel(T, U), rel(U, V), rel(T, V))).
library_type(dres(set(T), rel(T, U), rel(T, U))).
library_type(dares(set(T), rel(T, U), rel(T, U))).
library_type(rres(rel(T, U), set(U), rel(T, U))).
library_type(rares(rel(T, U), set(U), rel(T, U))).
library_type(rimg(rel(T, U), set(T), set(U))).
library_type(oplus(rel(T, U), rel(T, U), rel(T, U))).
library_type(apply(rel(T, U), T, U)).
library_type(applyTo(rel(T, U), T, U)).
library_type(dompf(rel(T, _), set(T))).
library_type(comppf(rel(T, U), rel(U, V), rel(T, V))).
library_type(drespf(set(T), rel(T, U), rel(T, U))).
library_type(closure(rel(T, T), rel(T, T))).

library_type(count(T, bag(T), int)).
library_type(support(bag(T), set(T))).
library_type(bag_sum(bag(T), bag(T), bag(T))).
library_type(bag_un(bag(T), bag(T), bag(T))).
library_type(bag_inters(bag(T), bag(T), bag(T))).
library_type(bag_diff(bag(T), bag(T), bag(T))).
library_type(subbag(bag(T), bag(T))).

library_type(foplus(rel(T, U), T, U, rel(T, U))).
library_type(ring(rel(T, U), set(T), set(U))).
library_type(bun(set(set(T)), set(T))).
library_type(binters(set(set(T)), set(T))).
library_type(powerset(set(T), set(set(T)))).
library_type(cross_product(set(T), set(U), rel(T, U))).
library_type(arr(rel(int, _), int)).
library_type(get(rel(int, T), int, T)).
library_type(upd(rel(int, T), int, T, rel(int, T))).
