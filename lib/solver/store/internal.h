/* Goals that only the rules make. Each is '$internal'(Tag, Argument...), and most hold the state
 * of a rule that works through a collection. */
#ifndef SEBRA_SOLVER_STORE_INTERNAL_H
#define SEBRA_SOLVER_STORE_INTERNAL_H

#include "term/heap.h"

typedef enum {
    /* (A, B): A = B, for collections that unification could not settle. */
    GOAL_EQUATION,
    /* (X, From, Kept, Rest, Required, Then): Rest is Kept joined with From less X, and Then holds.
     * X must be in From if Required is true. */
    GOAL_REMOVE,
    /* (Pattern, Whole, Uncovered, Covered, Position): Pattern and Covered together make Whole,
     * which is ground. A Position of 0 or more resumes the choice for Pattern's first element. */
    GOAL_MATCH,
    /* (Tail, Least, Optional): Tail is the ground set Least with any elements of Optional. */
    GOAL_BETWEEN,
    /* (X, Keys, Position, End, Key, Then): X and Key are one of the ground Keys from Position on,
     * and Then holds. It is never stored. */
    GOAL_AMONG,
    /* (Keys, Collection): no element of the ground set Keys is in Collection. */
    GOAL_LACKS,
    /* (X, Low, High): X is to be given each value of its domain, once Low and High are known. */
    GOAL_LABEL,
    /* (Constraint, Source, Elements, Found, Result): Result is Found with what the constraint
     * makes of Elements, a list that stands for its argument number Source. */
    GOAL_SIFT,
    /* (Constraint): it has its witnesses, and now waits for its inputs to be closed. */
    GOAL_WITNESSED,
    /* (Variable): an attributed variable, not dereferenced, that is bound to a ris. It is bound to
     * the listed set instead once the ris is ground, so that it prints and compares as one. */
    GOAL_LISTING,
    GOAL_TAGS
} GoalTag;

#define INTERNAL(e, tag, ...) MAKE(e, ATOM(internal), small_new(tag), __VA_ARGS__)

static inline bool is_internal(Term goal) {
    return tag_of(goal) == TAG_STRUCT && functor_name(*cells_of(goal)) == ATOM(internal);
}

static inline GoalTag goal_tag(Term internal) {
    return (GoalTag)small_value(args_of(internal)[0]);
}

/* The argument after the tag, counted from 0, dereferenced. */
static inline Term goal_arg(Term internal, size_t index) {
    return arg(internal, index + 1);
}

/* Appends the variables whose binding may let a rule do more with a goal. */
void goal_variables(Engine *e, Term goal, TermVec *vars);

/* Appends constraints of the language that say what a goal says, internal or not. */
void goal_export(Engine *e, Term goal, TermVec *constraints);

#endif
