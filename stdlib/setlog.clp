% Compatibility with {log}

%! foplus(?F, ?X, ?Y, ?G)
%! nfoplus(?F, ?X, ?Y, ?G)
%  G is, or is not, F with Y as its value for X. F may have at most one value for X.
foplus(F, X, Y, G) :-
    (applyTo(F, X, _) or dom(F, Keys) & X nin Keys) & oplus(F, <[X, Y]>, G).

nfoplus(F, X, Y, G) :- neg(library:foplus(F, X, Y, G)).

%! ring(?R, ?A, ?B)
%! nring(?R, ?A, ?B)
%  The older names of rimg/3 and nrimg/3.
ring(R, A, B) :- rimg(R, A, B).

nring(R, A, B) :- nrimg(R, A, B).

%! napplyTo(?R, ?X, ?Y)
%! ncomppf(?R, ?S, ?T)
%! ndrespf(?A, ?R, ?S)
%! nsum(?A, ?N)
%! nsmin(?A, ?N)
%! nsmax(?A, ?N)
%  The negations that are otherwise written with neg/1.
napplyTo(R, X, Y) :- neg(library:applyTo(R, X, Y)).

ncomppf(R, S, T) :- neg(library:comppf(R, S, T)).

ndrespf(A, R, S) :- neg(library:drespf(A, R, S)).

nsum(A, N) :- neg(library:sum(A, N)).

nsmin(A, N) :- neg(library:smin(A, N)).

nsmax(A, N) :- neg(library:smax(A, N)).

%! pfun(?F, ?N)
%  F is a function with at most N pairs.
pfun(F, N) :- pfun(F) & size(F, Size) & Size =< N.

%! bun(?Sets, ?Union)
%  Union is the union of a set of sets.
bun(Sets, Union) :-
    set(Sets) & foreach(Set in Sets, set(Set)) & Union = ris(Set in Sets, [X], X in Set, X).

%! binters(?Sets, ?Intersection)
%  Intersection is the intersection of a set of one or more sets.
binters(Sets, Intersection) :-
    once(Some in Sets),
    Intersection = ris(X in Some, foreach(Set in Sets, X in Set)).

%! powerset(+Set, ?Subsets)
%  Subsets is the set of all subsets of a ground set.
powerset(Set, Subsets) :-
    set_list(Set, Elements),
    set_of(Subset, foldl(setlog_take_or_leave, Elements, <>, Subset), Subsets).

setlog_take_or_leave(X, Set, <X|Set>).
setlog_take_or_leave(_, Set, Set).

%! cross_product(?A, ?B, ?Product)
%  Product is cp(A,B).
cross_product(A, B, Product) :- set(A) & set(B) & Product = cp(A, B).

%! int_to_set(+Interval, ?Set)
%  Set is the ground interval with its elements listed.
int_to_set(Interval, Set) :- set_of(X, X in Interval, Set).

%! arr(?Array, ?N)
%! get(?Array, ?Index, ?Value)
%! upd(?Array, ?Index, ?Value, ?Updated)
%  An array of length N is a function on int(1,N). get/3 reads one place, and upd/4 replaces it.
arr(Array, N) :- 0 < N & pfun(Array) & dom(Array, int(1, N)).

get(Array, Index, Value) :- applyTo(Array, Index, Value).

upd(Array, Index, Value, Updated) :-
    applyTo(Array, Index, _) & oplus(Array, <[Index, Value]>, Updated).

%! foreach_solution(:Generator, :Goal)
%  Collects the solutions of Generator, and then runs Goal for each in turn. Unlike forall/2, it
%  keeps what Goal binds among the variables that Generator does not have.
foreach_solution(Generator, Goal) :-
    term_variables(Generator, Own),
    term_variables(Own-Goal, All),
    append(Own, Shared, All),
    findall(Shared-Goal, Generator, Instances),
    setlog_run_instances(Instances, Shared).

setlog_run_instances([], _).
setlog_run_instances([Shared-Goal|Instances], Shared) :-
    call(Goal),
    setlog_run_instances(Instances, Shared).

%! prolog_call(:Goal)
%  Goal. Sebra has one language, so there is no other to escape to.
prolog_call(Goal) :- call(Goal).

%! add_lib(+File)
%  Loads File once. The names of {log}'s own library files are accepted and need no file.
add_lib(File) :-
    (   setlog_library(File, Library)
    ->  use_module(library(Library))
    ;   ensure_loaded(File)
    ).

setlog_library(File, Library) :-
    atom(File),
    member(Name-Library, [setloglib-setlog, setloglibpf-setlog, array-setlog,
                          setlogliblist-setlogliblist]),
    (File == Name ; atom_concat(Name, '.slog', File)),
    \+ catch(exists_file(File), _, fail).

%! consult_lib
%! setlog
%! type_check
%! notype_check
%! reset_types
%! mode(+Mode)
%! int_solver(+Solver)
%! prover_strategy(+Strategy)
%! irules
%! noirules
%! neq_elim
%! noneq_elim
%! ran_elim
%! noran_elim
%! comp_elim
%! nocomp_elim
%! fix_size
%! nofix_size
%! show_min
%! noshow_min
%! subset_unify
%! un_fe
%! oplus_fe
%! label
%! nolabel
%  These commands of {log} are accepted, and do nothing. Libraries load by themselves, `sebra
%  verify` always checks types, and the solver chooses its own rules.
consult_lib.
setlog.
type_check.
notype_check.
reset_types.
mode(_).
int_solver(_).
prover_strategy(_).
irules.
noirules.
neq_elim.
noneq_elim.
ran_elim.
noran_elim.
comp_elim.
nocomp_elim.
fix_size.
nofix_size.
show_min.
noshow_min.
subset_unify.
un_fe.
oplus_fe.
label.
nolabel.
