% Finite domains

%! ?Xs ins +Domain
%  Gives each of Xs a domain, and leaves the choice of values to label/1. Domain is an integer,
%  `Low..High` with `inf` and `sup` for no bound, a union `A \/ B` of those, or any ground set, as in
%  `Xs ins <red,green>`. For a single variable, a range may also be written `X in 1..9`.

%! ?X #= ?Y
%! ?X #\= ?Y
%! ?X #< ?Y
%! ?X #> ?Y
%! ?X #=< ?Y
%! ?X #>= ?Y
%  Compare integer expressions, made with `+ - * ^ // div mod rem abs sign min max gcd` and the bit
%  operations. Where a function has no value, as in a division by zero, the constraint is false.

%! #\ ?P
%! ?P #/\ ?Q
%! ?P #\/ ?Q
%! ?P #\ ?Q
%! ?P #==> ?Q
%! ?P #<== ?Q
%! ?P #<==> ?Q
%  Not, and, or, exclusive or, the implications and equivalence. An operand is another such formula,
%  a `#` comparison, `X in Range`, sum/3, scalar_product/4, tuples_in/2, or a truth value: 0, 1 or a
%  variable.

%! all_different(+Xs)
%  No two of Xs are equal. As soon as one has a value, the others lose it. Xs may be any terms.

%! all_distinct(+Xs)
%  As all_different/1, and also removes each value that would leave too few for the others.

%! sum(+Xs, +Comparison, ?Expression)
%  The sum of Xs compares with Expression as Comparison, such as `#=`, says.

%! scalar_product(+Factors, +Xs, +Comparison, ?Expression)
%  As sum/3, with each of Xs multiplied by its factor.

%! element(?Index, +Xs, ?X)
%  X is the element of Xs at Index, counted from 1. If Xs is ground it may hold any terms.

%! tuples_in(+Tuples, +Rows)
%  Each of the lists Tuples is one of Rows, a list or a set of ground lists.

%! circuit(+Successors)
%  Going from each position to the one that Successors gives for it visits them all in one tour.

%! cumulative(+Tasks, +Options)
%  Each task is `task(Start,Duration,End,Use,Name)`, with a positive duration. The tasks that run at
%  one time together use no more than the option `limit(N)` allows, or than 1.

%! label(+Xs)
%  As labeling/2 with no options.

%! labeling(+Options, +Xs)
%  Gives Xs, which need finite domains, each combination of values that meets the constraints.
%  The next variable is the `leftmost`, has the smallest domain (`ff`; `ffc` breaks ties by the number
%  of constraints), the lowest bound (`min`) or the highest (`max`). Values go `up` or `down`. A choice
%  is one value or the rest (`step`), among all values (`enum`), or between halves (`bisect`).
%  With `min(Expression)` or `max(Expression)` the solutions come best first.

%! labeling(?Xs)
%  Labels a variable or a list, and passes over those that have no finite domain.

%! indomain(?X)
%  Gives X each value of its domain, in order.

%! fd_var(@X)
%  X is a variable with a domain.

%! fd_inf(?X, -Low)
%! fd_sup(?X, -High)
%! fd_size(?X, -Size)
%! fd_dom(?X, -Domain)
%! fd_degree(?X, -Count)
%  The least and the greatest value left to X, their number, its whole domain, and the number of
%  constraints that are still on it. What is infinite is `inf` or `sup`.
