/* What evaluate.c, which tests formulas, shares with locals.c, which finds values for locals. */
#ifndef SEBRA_SOLVER_FORMULA_EVALUATOR_H
#define SEBRA_SOLVER_FORMULA_EVALUATOR_H

#include "term/memory.h"

/* Values are kept beside the variables, so that no term built on the way refers to a binding that
 * is later undone. Throughout, VERDICT_UNKNOWN may mean that a variable has no value yet. */
typedef struct {
    Engine *e;
    WordMap values;   /* a ground term, or the `level` at which the variable is a local */
    TermVec assigned; /* the locals that have values, oldest first */
    Term level;       /* stands for the innermost binder: only its locals may be given values */
    size_t depth;
} Evaluator;

/* `t` with the values put in and each ris listed. VERDICT_FALSE if it is ill-sorted. */
Verdict evaluator_value(Evaluator *ev, Term t, Term *value);

/* The value of an arithmetic expression. VERDICT_FALSE if it has none. */
Verdict evaluator_number(Evaluator *ev, Term expression, Term *number);

/* The truth of a formula. Gives no variable a value. */
Verdict evaluator_test(Evaluator *ev, Term formula);

/* The truth of a core foreach, and the listed set of a core ris. */
Verdict evaluator_foreach(Evaluator *ev, Term foreach);
Verdict evaluator_ris(Evaluator *ev, Term ris, Term *set);

/* Whether a term that was looked up in `values` is a value, rather than a level or nothing. */
static inline bool is_value(Term entry) {
    return !is_var(entry);
}

#endif
