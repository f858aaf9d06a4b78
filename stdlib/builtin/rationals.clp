% Linear constraints over the rationals

%! '{}'(+Constraints)
%  A goal in braces, as in `{F = 1.8*C + 32, C >= 0}`. Each constraint compares two expressions with
%  `=`, `=\=`, `<`, `=<`, `>` or `>=`. Arithmetic is exact, and a product of unknowns waits until it
%  is linear.

%! minimize(+Expression)
%! maximize(+Expression)
%  Constrains Expression to its least or greatest value. Fails if it has none.

%! inf(+Expression, -Bound)
%! sup(+Expression, -Bound)
%  Bound is the greatest lower or least upper bound of Expression. Fails if it is unbounded.

%! entailed(+Constraint)
%  Constraint, written as inside braces, holds in every solution of the store.

%! dump(+Variables, +Names, -Constraints)
%  Constraints is a list of what the constraints in braces say about Variables, as an answer would
%  show it, with each variable replaced by its element of Names.
