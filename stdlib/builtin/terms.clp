% Terms

%! functor(?Term, ?Name, ?Arity)
%! compound_name_arity(?Compound, ?Name, ?Arity)
%  Term has Name and Arity. A set or bag with a known element appears as '<|>'(Element, Rest) or
%  '<<|>>'(Element, Rest), here and in arg/3 and =../2.

%! arg(?N, +Compound, ?Argument)
%  Argument is at position N of Compound, counted from 1.

%! ?Term =.. ?List
%! compound_name_arguments(?Compound, ?Name, ?Arguments)
%  List is the name of Term followed by its arguments.

%! copy_term(+Term, -Copy)
%! duplicate_term(+Term, -Copy)
%  Copy is Term with fresh variables, which have the same constraints.

%! copy_term(+Term, -Copy, -Constraints)
%! copy_term_nat(+Term, -Copy)
%  Copy has fresh variables without constraints. Calling the list Constraints restores them.

%! term_variables(+Term, -Variables)
%! term_variables(+Term, -Variables, ?Tail)
%  Variables are those of Term, from left to right.

%! attvar(@Term)
%  Term is a variable with a constraint on it.

%! numbervars(+Term, +First, -Next)
%  Binds the variables of Term to '$VAR'(First) and so on, which write/1 shows as A, B, ... A variable
%  that is constrained, or stands for a collection, stays unbound.

%! unify_with_occurs_check(?A, ?B)
%  The same as A = B.

%! setarg(+N, +Compound, +Value)
%! nb_setarg(+N, +Compound, +Value)
%  Replaces an argument in place: until backtracking, or for good. nb_setarg/3 takes a ground Value.

%! compare(?Order, @A, @B)
%! @A @< @B
%! @A @=< @B
%! @A @> @B
%! @A @>= @B
%  The standard order: variables, numbers, atoms, strings, compounds, sets, bags.

%! @A =@= @B
%! @A \=@= @B
%  A and B are, or are not, the same but for the names of their variables.

%! subsumes_term(@General, @Specific)
%  Binding variables of General alone can make it equal to Specific. Binds nothing.

%! term_hash(+Term, -Hash)
%  Hash is an integer that identical ground terms share. It stays unbound if Term is not ground.

%! succ(?N, ?Next)
%! plus(?A, ?B, ?Sum)
%  Next is N + 1, for N >= 0; Sum is A + B. Any one argument may be unbound.

%! nth_integer_root_and_remainder(+Degree, +N, -Root, -Remainder)
%  N is Root^Degree + Remainder, with Remainder as near to 0 as its sign, that of N, allows.

%! set_random(+Option)
%  With seed(Integer), starts a repeatable sequence of random numbers; with seed(random), a new one.
