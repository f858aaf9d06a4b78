/* Linear constraints over the rationals: goals in braces.
 *
 * A braces goal is a listed set whose elements are the constraints, or '{}'(Conjunction). A
 * constraint compares two expressions with = =:= =\= < =< > or >=. */
#ifndef SEBRA_SOLVER_RATIONAL_RATIONAL_H
#define SEBRA_SOLVER_RATIONAL_RATIONAL_H

#include "term/memory.h"

/* Defines minimize/1, maximize/1, inf/2, sup/2, entailed/1 and their kin. */
void rational_init(Engine *e);

/* Adds a braces goal, and binds the variables that it determines. Makes no choice. */
bool rational_post(Engine *e, Term goal);

/* `attributed`, from ROOT_WOKEN and not dereferenced, has ATTR_LINEAR in use, and was bound,
 * aliased or had its sorts narrowed. */
bool rational_wake(Engine *e, Term attributed);

/* Another part of the solver has added or tightened a constraint on an unbound variable that has
 * ATTR_LINEAR in use. */
void rational_note_shared(Engine *e, Term var);

/* Whether one ground constraint, as it stands inside the braces, holds. Exact: 1.8 is 9/5. */
bool rational_holds(Engine *e, Term constraint);

/* Appends the braces goals that mention an unbound variable. Posting them all, and those of the
 * variables that they mention in turn, gives the same solutions. */
void rational_constraints_of(Engine *e, Term var, TermVec *goals);

/* A list of braces goals that say of the unbound variables in `keep` what the store does, without
 * redundancy. Other variables appear only where they cannot be eliminated. */
Term rational_project(Engine *e, const TermVec *keep);

/* Appends the variables of constraints that the simplex alone cannot vouch for: products that
 * wait, and variables that are also integers or have other constraints. */
void rational_take_undecided(Engine *e, TermVec *vars);

#endif
