/* The part of a formula that is arithmetic on bounded integers. Z3 has no complete procedure for
 * products of integers, but has one for bit-vectors, which are exact where they cannot overflow. */
#ifndef SEBRA_SOLVER_SMT_BOUNDED_H
#define SEBRA_SOLVER_SMT_BOUNDED_H

#include "term/memory.h"

typedef struct {
    Term formula;   /* some of the conjuncts */
    WordMap widths; /* for each variable, the bits of a signed word that holds its values */
    unsigned width; /* the same for every expression; 0 if there is no such conjunct */
} Bounded;

Bounded smt_bounded_part(Engine *e, Term formula);

#endif
