/* Attributed variables, and the sorts that a variable may still take. */
#ifndef SEBRA_TERM_VARIABLE_H
#define SEBRA_TERM_VARIABLE_H

#include "term/heap.h"

/* The cells of an attributed variable. The solver's slots start as NIL and change by cell_set.
 *
 * When a variable with a solver slot in use is bound, or its sorts shrink, it is added, not
 * dereferenced, to ROOT_WOKEN, so that the solver can still reach its slots. */
typedef enum {
    ATTR_VALUE,
    ATTR_SORTS,       /* a Sorts mask as a small integer */
    ATTR_SUSPENSIONS, /* the store's constraints on it */
    ATTR_DOMAIN,      /* its finite domain and integer propagators */
    ATTR_LINEAR,      /* its place in the rational tableau */
    ATTR_CELLS
} Attribute;

enum { SORT_SET = 1, SORT_BAG = 2, SORT_INT = 4, SORT_OTHER = 8, SORT_ANY = 15 };
typedef unsigned Sorts;

static inline bool is_attributed(Term t) {
    return tag_of(t) == TAG_ATTR;
}

/* A slot of an unbound variable; NIL if the variable is plain. */
static inline Term attribute_get(Term var, Attribute slot) {
    return is_attributed(var) ? cells_of(var)[slot] : NIL;
}

/* Whether the solver has anything on the variable, beyond its sorts. */
static inline bool var_is_constrained(Term var) {
    const Term *cells = cells_of(var);
    return is_attributed(var) && (cells[ATTR_SUSPENSIONS] != NIL || cells[ATTR_DOMAIN] != NIL ||
                                  cells[ATTR_LINEAR] != NIL);
}

Term var_new_sorted(Engine *e, Sorts sorts);

/* The attributed form of an unbound variable. A plain one is bound to a new attributed one, so
 * other copies of it must be dereferenced again. */
Term var_attributed(Engine *e, Term var);

/* The sorts that a dereferenced term has or may take. */
Sorts sorts_of(Term t);

/* Makes `t` have one of `sorts`; false if it cannot. A lazy set taken as a set passes the demand
 * on to its arguments. */
bool sorts_restrict(Engine *e, Term t, Sorts sorts);

/* Notes that the solver has work to do before the next ordinary goal. */
static inline void pending_raise(Engine *e) {
    root_set(e, ROOT_PENDING, ATOM(truth));
}

static inline bool is_pending(const Engine *e) {
    return root_get(e, ROOT_PENDING) != NIL;
}

/* Adds the variable to ROOT_WOKEN if the solver has anything on it. */
void var_wake(Engine *e, Term attributed);

#endif
