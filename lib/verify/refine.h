/* Simplifying a core formula by what a machine's declarations say of its terms. */
#ifndef SEBRA_VERIFY_REFINE_H
#define SEBRA_VERIFY_REFINE_H

#include "verify/infer.h"

typedef struct {
    Engine *e;
    Inference *inference; /* NULL unless the formula is well typed throughout */
    bool only_sets;       /* the machine has no bags */
    bool is_denial;       /* the formula is the negation of what is to be proved */
    bool has_calls;       /* out: an ordinary goal was replaced by `true` */
    size_t depth, binders;
} Refinement;

Term refine(Refinement *refinement, Term formula);

#endif
