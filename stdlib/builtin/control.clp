% Control, tests and arithmetic

%! true
%! otherwise
%! fail
%! false
%! repeat
%  Succeeds once, never, or again at each backtracking.

%! call(:Goal)
%! call/2
%! call/3
%! call/4
%! call/5
%! call/6
%! call/7
%! call/8
%! call/9
%  Calls Goal, with any further arguments added to it. A cut inside reaches no further.

%! once(:Goal)
%! ignore(:Goal)
%  The first solution of Goal. ignore/1 succeeds even if there is none.

%! \+ :Goal
%! not(:Goal)
%! naf(:Goal)
%  Goal has no solution. Binds and constrains nothing; for logical negation, see neg/1.

%! forall(:Condition, :Goal)
%  Goal succeeds for each solution of Condition. Binds nothing.

%! between(+Low, +High, ?N)
%  N is an integer from Low to High, which may be `inf`.

%! catch(:Goal, ?Ball, :Recovery)
%! throw(+Ball)
%  If Goal throws a term that unifies with Ball, it is undone and Recovery runs. An `unknown` result
%  is not caught.

%! setup_call_cleanup(:Setup, :Goal, :Cleanup)
%! call_cleanup(:Goal, :Cleanup)
%  Runs Cleanup once Goal is over, whether by its last solution, failure, a cut or an exception.

%! findall(?Template, :Goal, -List)
%! findall(?Template, :Goal, -List, ?Tail)
%! set_of(?Template, :Goal, -Set)
%! bag_of(?Template, :Goal, -Bag)
%  Collects a copy of Template, with its constraints, for each solution of Goal.

%! halt
%! halt(+Status)
%  Ends the program.

%! ?A = ?B
%! @A \= @B
%  A and B unify, or cannot, modulo the laws of sets and bags. For a constraint, see neq/2.

%! @A == @B
%! @A \== @B
%  A and B are, or are not, identical as they stand.

%! var(@Term)
%! nonvar(@Term)
%! ground(@Term)
%  Term is a variable; is none; holds none.

%! atom(@Term)
%! string(@Term)
%! number(@Term)
%! integer(@Term)
%! rational(@Term)
%! float(@Term)
%! atomic(@Term)
%! compound(@Term)
%! callable(@Term)
%! is_list(@Term)
%  Term is of that kind now. An empty set or bag is atomic, and one with a known element is compound.

%! ?Value is +Expression
%! +A < +B
%! +A =< +B
%! +A > +B
%! +A >= +B
%! +A =:= +B
%! +A =\= +B
%  Evaluates or compares arithmetic expressions. A variable that is still unbound when the
%  neighbouring constraints have run is an integer, and the goal stays as a constraint on it.
