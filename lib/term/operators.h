/* The operator table, which the reader and the writer share. */
#ifndef SEBRA_TERM_OPERATORS_H
#define SEBRA_TERM_OPERATORS_H

#include "term/memory.h"

#define MAX_PRIORITY 1200
#define ARGUMENT_PRIORITY 999

typedef enum { FIX_PREFIX, FIX_INFIX, FIX_POSTFIX, FIXITY_COUNT } Fixity;

/* An operator's priority, and the highest that each operand may have. All are 0 for no operator. */
typedef struct {
    uint16_t priority, left, right;
} Operator;

/* Sets up the standard operators. */
void operators_init(Engine *e);
void operators_free(Engine *e);

Operator operator_find(const Engine *e, Term atom, Fixity fixity);
/* The highest priority that the atom has as an operator of any fixity; 0 if it is none. */
unsigned operator_priority(const Engine *e, Term atom);

/* op/3, with its errors. The arguments are dereferenced; `names` is an atom or a list of atoms. */
void operators_define(Engine *e, Term priority, Term type, Term names);

/* current_op/3, with its errors: a list of op(Priority,Type,Name) that holds every match. */
Term operators_current(Engine *e, Term priority, Term type, Term name);

/* Whether an argument is the body of a grammar rule, or part of one: there, braces hold goals.
 * `in_body` says the same of the compound itself. */
bool argument_is_grammar_body(const Engine *e, Functor functor, size_t index, bool in_body);

/* Whether (X,Y) to the left of this infix operator is read as the pair [X,Y]. */
static inline bool operator_takes_pair(Term name) {
    return name == ATOM(in) || name == ATOM(nin);
}

#endif
