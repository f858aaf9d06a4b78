/* Integer constraints and finite domains, as the rest of the solver sees them.
 *
 * Whatever posts or narrows also propagates to a fixpoint, which may bind variables and post goals.
 * It returns false if that meets a contradiction. */
#ifndef SEBRA_SOLVER_INTEGER_INTEGER_H
#define SEBRA_SOLVER_INTEGER_INTEGER_H

#include "term/memory.h"

/* Defines the finite-domain constraints and built-ins. */
void integer_init(Engine *e);

/* Whether a dereferenced goal is for integer_post: is/2, a comparison, a finite-domain constraint,
 * or `X in Range` where the range is built with `..` and `\/`. */
bool integer_owns_goal(Term goal);
/* Whether such a goal has the lists, ranges and sets that posting needs. One that does not is an
 * instantiation error, so it is best left until its run has ended. */
bool integer_goal_is_ready(Engine *e, Term goal);
/* The goal's variables become integers, except those of `Xs ins Set` and all_different/1. */
bool integer_post(Engine *e, Term goal);

/* For a variable from ROOT_WOKEN, not dereferenced, whose ATTR_DOMAIN is in use. */
bool integer_wake(Engine *e, Term attributed);

/* `x`, any term, is an element of a ground set: a listed one, or an interval. */
bool domain_restrict(Engine *e, Term x, Term ground_set);
/* Removes a ground value from an unbound variable that has a domain or is an integer. */
bool domain_exclude(Engine *e, Term var, Term ground_value);
/* `a neq b`, for unbound variables that have domains or are integers. */
bool domain_differ(Engine *e, Term a, Term b);

/* The following take a dereferenced, unbound variable. */

/* Whether its values are confined to a set of ground terms, be that all the integers. */
bool has_domain(Term var);
/* SIZE_MAX if there are that many values or more. */
size_t domain_size(Engine *e, Term var);
/* The least value in standard order; NO_TERM if there is none. */
Term domain_first(Engine *e, Term var);
bool domain_admits(Engine *e, Term var, Term ground_value);

/* Appends goals that state the variable's domain and every live constraint on it. A constraint is
 * the same word for each of its variables. */
void integer_constraints_of(Engine *e, Term var, TermVec *goals);

/* A goal that integer_owns_goal accepts, as a core formula (solver/table.h). Only circuit/1
 * needs fresh variables, which the others determine. */
Term integer_as_formula(Engine *e, Term goal);
/* A goal that holds on just those integers where `goal` does not; NO_TERM if there is none. */
Term integer_negation(Engine *e, Term goal);

/* Looks for a solution near what has changed, wherever no other part of the solver is concerned,
 * and stops doubting where it finds one. False if there can be none. The budget is as for
 * integer_search. */
bool integer_settle(Engine *e, uint64_t budget);

/* Appends the unbound variables whose connected constraints may have lost their last solution, and
 * forgets them until backtracking. */
void integer_take_undecided(Engine *e, TermVec *vars);

/* Whether the constraints of this module on `vars`, which mention no other variable, have a
 * solution. Other attributes are not looked at, and nothing is bound. The budget counts the values
 * tried in vain; 1,000 take about a millisecond. */
Verdict integer_search(Engine *e, const TermVec *vars, uint64_t budget);
/* As integer_search, and with VERDICT_TRUE it appends a value for each variable. It is
 * VERDICT_UNKNOWN if one has no domain, or the solution found has very large numbers. */
Verdict integer_find_values(Engine *e, const TermVec *vars, uint64_t budget, TermVec *values);

#endif
