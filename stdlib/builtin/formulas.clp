% Formulas

%! neg(:F)
%  The logical negation of F, within the sorts. F may call predicates without recursion or cuts.

%! :F implies :G
%! :F nimplies :G
%  `neg(F) or G`, and `F & neg(G)`.

%! foreach(+Range, :F)
%! foreach(+Range, +Locals, :F, :Definitions)
%! nforeach(+Range, :F)
%! nforeach(+Range, +Locals, :F, :Definitions)
%  F holds, or does not hold, for every element. Range is `Pattern in Set`, or a list of such. For
%  each element, Definitions gives the list of Locals their values. If Range is any other goal,
%  foreach/2 is foreach_solution/2.

%! exists(+Range, :F)
%! exists(+Range, +Locals, :F, :Definitions)
%! nexists(+Range, :F)
%! nexists(+Range, +Locals, :F, :Definitions)
%  F holds for some element, or for none. In exists/2, Range may also be a variable or a list of
%  variables, which are then local to F.

%! let(+Locals, :Definitions, :F)
%  `Definitions & F`, with the variables of the list Locals local to it.

%! delay(:Goal, +Condition)
%  Goal. Condition is a scheduling hint, which the solver does without.

%! solve(:Goal)
%  Unfolds the predicates of Goal that have no recursion or cuts, and posts the result as one run.

%! satisfiable(:F)
%! prove(:F)
%  F has a solution, or has no counterexample, together with the store. Neither binds anything.

%! witness(?Term)
%  Binds the variables of Term to one ground solution of the store.
