/* From the formulas that programs write to the core formulas of solver/table.h. */
#ifndef SEBRA_SOLVER_FORMULA_FORMULA_H
#define SEBRA_SOLVER_FORMULA_FORMULA_H

#include "term/memory.h"

/* Defines the connectives and quantifiers as constraints, and solve/1, satisfiable/1, prove/1 and
 * witness/1. */
void formula_init(Engine *e);

/* The core formula, in negation normal form, that has the solutions of `goal`. It binds nothing.
 * Finite-domain goals and {...} stay as leaves. A program's predicates are unfolded under a
 * negation or a binder, and elsewhere become call/1 leaves. What cannot be negated is an error.
 * Core formulas are accepted, and keep their meaning. */
Term formula_normalize(Engine *e, Term goal);

/* As formula_normalize, unfolding every predicate that is neither recursive nor cuts. */
Term formula_unfold(Engine *e, Term goal);

/* Whether a ris occurs in `t`. */
bool formula_has_ris(Engine *e, Term t);

/* What the core form foreach(C in D, Vs, F, true) says of one element, with fresh locals. */
Term formula_instance(Engine *e, Term foreach, Term element);

/* Whether solving an instance of a core foreach may give its locals several values. If so it is
 * best left until its free variables are ground: then it is evaluated, and gives one answer. */
bool formula_chooses_locals(Engine *e, Term foreach);

/* The core formula for `element in ris`, or for `element nin ris`. The ris is a core one. */
Term formula_ris_member(Engine *e, Term element, Term ris, bool positive);

/* A core formula without ris. Its solutions, on the variables of `formula`, are the same. Each ris
 * gives way to a new set variable, which inside a foreach is one of the locals. */
Term formula_eliminate_ris(Engine *e, Term formula);

/* Whether a core formula has a call/1 leaf. */
bool formula_has_call(Engine *e, Term formula);

/* Appends a pair of a subterm and a string for each likely slip in a clause, `:- Goal` or `?- Goal`
 * that was just read. `names` is its list of Name = Variable. */
void formula_warnings(Engine *e, Term clause, Term names, TermVec *warnings);

#endif
