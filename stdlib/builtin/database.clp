% The database and global variables

%! assertz(+Clause)
%! assert(+Clause)
%! asserta(+Clause)
%  Adds Clause to a dynamic predicate: last, or with asserta/1 first. Goals that are already running
%  do not see it.

%! retract(+Clause)
%! retractall(+Head)
%! abolish(+Indicator)
%  Removes one clause that unifies, every clause whose head does, or the dynamic predicate Name/Arity.

%! clause(+Head, ?Body)
%  `Head :- Body` unifies with a clause. The body of a fact is `true`.

%! dynamic(+Indicators)
%! discontiguous(+Indicators)
%! multifile(+Indicators)
%  The clauses of each Name/Arity may change, may stand apart, or may come from several files.

%! current_predicate(?Indicator)
%! current_predicate(?Name, ?Head)
%! predicate_property(?Head, ?Property)
%  The program's predicates, and what is known of a predicate, such as `defined` or `dynamic`.

%! b_setval(+Name, +Value)
%! b_getval(+Name, -Value)
%! nb_setval(+Name, +Value)
%! nb_getval(+Name, -Value)
%! nb_current(?Name, ?Value)
%  Global variables. Backtracking undoes b_setval/2, whereas nb_setval/2 keeps a copy for good.

%! garbage_collect
%  Reclaims unused memory now.
