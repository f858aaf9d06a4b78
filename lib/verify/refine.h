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

/* Gives variables the sorts that the conjuncts of a formula demand; false if they cannot. */
bool impose_evident_sorts(Engine *e, Term formula);

/* The provers take the variables of arithmetic for integers. If the formula may give them other
 * numbers, the result is unknown, and this escapes. */
void require_integers(Engine *e, Term formula);

Term refine(Refinement *refinement, Term formula);

#endif
