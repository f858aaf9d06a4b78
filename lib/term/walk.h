/* Traversals of whole terms. None recurses in C. */
#ifndef SEBRA_TERM_WALK_H
#define SEBRA_TERM_WALK_H

#include "term/memory.h"

/* The cells of a dereferenced term that can hold variables; *count may be 0. A collection's tree
 * is ground, and so is left out. */
Term *term_open_cells(Term t, size_t *count);

bool term_is_ground(Engine *e, Term t);

/* Appends the variables of `t` that `vars` does not hold yet, left to right. */
void term_variables(Engine *e, Term t, TermVec *vars);

/* A copy with fresh variables, which keep their sorts and lose their other constraints. */
Term term_copy(Engine *e, Term t);

/* `t` with each of the unbound `vars` replaced by its value. Other variables are shared. */
Term term_substitute(Engine *e, Term t, const Term *vars, const Term *values, size_t count);

/* Called on a dereferenced subterm. Returns it, or what is to stand in its place. */
typedef Term (*Rewrite)(Engine *e, Term subterm, void *data);

/* Rebuilds `t` from the leaves up, sharing what does not change. `rewrite` sees each subterm after
 * its arguments were rewritten, except for what lies in a collection's tree. It also sees the list
 * cells of a collection's loose elements and NO_TERM for a closed tail, and must keep those. */
Term term_rewrite(Engine *e, Term t, Rewrite rewrite, void *data);

/* A term kept outside the heap, where backtracking and the collector do not reach. Its variables
 * are treated as by term_copy. */
typedef struct Record Record;

Record *record_new(Engine *e, Term t);
/* A fresh instance on the heap. */
Term record_get(Engine *e, const Record *record);
void record_free(Engine *e, Record *record);

#endif
