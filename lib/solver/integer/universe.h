/* What a domain's codes stand for. Its `universe` is one of:
 *   NIL         the integers, each its own code
 *   a tree      *listed*: the tree's keys, with their positions as codes
 *   [Excluded]  *open*: any term that is not in that tree; there are no codes, and no bounds
 * A domain moves from open to listed to integers as more becomes known. Only differences,
 * all-different groups and tables are attached to one that does not hold integers. */
#ifndef SEBRA_SOLVER_INTEGER_UNIVERSE_H
#define SEBRA_SOLVER_INTEGER_UNIVERSE_H

#include "solver/integer/domain.h"
#include "term/tree.h"

static inline bool fd_holds_integers(const Domain *d) {
    return d->universe == NIL;
}

static inline bool fd_is_open(const Domain *d) {
    return is_cons(d->universe);
}

static inline Tree fd_excluded(const Domain *open) {
    return cells_of(open->universe)[0];
}

static inline Term fd_value(const Domain *d, Term code) {
    return fd_holds_integers(d) ? code : tree_at(d->universe, (size_t)small_value(code), NULL);
}

/* Every value and key passed in below is ground and canonical. */

/* The code of a value that a domain, not an open one, still holds; NO_TERM for any other. */
Term fd_code(Engine *e, const Domain *d, Term value);
/* The values of a finite domain. */
Tree fd_values(Engine *e, const Domain *d);

/* The domain of an unbound variable, which gets an open or an integer one if it had none. */
Domain *fd_variable(Propagation *p, Term var);
/* The domain of a dereferenced term, made an integer; NULL if it cannot be one. */
Domain *fd_integer(Propagation *p, Term t);
/* As fd_integer, for an argument of a finite-domain goal: a non-integer is a type error. */
Domain *fd_need_integer(Propagation *p, Term t);

/* Has an answer show the domain as `X in L..H`. Returns it; it may be NULL. */
static inline Domain *fd_shown_as_clpfd(Engine *e, Domain *d) {
    if (d != NULL && d->is_clpfd == ZERO) {
        cell_set(e, &d->is_clpfd, ONE);
    }
    return d;
}

/* `x`, any term, is one of the values. */
bool fd_confine(Propagation *p, Term x, Tree values);
/* `x`, any term, is an element of a ground set. */
bool fd_confine_to_set(Propagation *p, Term x, Term set);
/* Drops the values that the variable's sorts rule out. */
bool fd_fit_sorts(Propagation *p, Domain *d);
/* Drops the values that are not integers. */
bool fd_make_integer(Propagation *p, Domain *d);
bool fd_remove_value(Propagation *p, Domain *d, Term value);
bool fd_keep_values(Propagation *p, Domain *d, Tree values);
bool fd_fix_value(Propagation *p, Domain *d, Term value);

#endif
