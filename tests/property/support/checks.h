/* Properties of one formula. Each check gives NULL, or a message that shows the case. */
#ifndef SEBRA_TESTS_CHECKS_H
#define SEBRA_TESTS_CHECKS_H

#include "formulas.h"

/* Decides with one procedure alone. A model must satisfy the formula, and a refuted formula must be
 * false at the generator's values and at many others. */
const char *check_procedure(Generator *g, Term formula, unsigned procedure, Verdict *verdict);

/* A way to run a formula and give its variables their values. */
typedef struct {
    const char *name;
    const char *text;
} Manner;

extern const Manner manners[];
extern const size_t manner_count;

/* Runs the formula in that manner, which must succeed just if it is true at the values. The verdict
 * is VERDICT_UNKNOWN if the run gave no result. */
const char *check_manner(Generator *g, Term formula, const Manner *manner, Verdict *verdict);

/* Runs the formula as a query, which must agree with the procedures on whether it has a solution.
 */
const char *check_query(Generator *g, Term formula, Verdict *verdict);

#endif
