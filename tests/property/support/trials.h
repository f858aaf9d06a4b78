/* Running one check on many formulas. */
#ifndef SEBRA_TESTS_TRIALS_H
#define SEBRA_TESTS_TRIALS_H

#include "formulas.h"

#include <check.h>

typedef struct {
    const char *name;
    unsigned flavour;
    unsigned count;
    unsigned most_unknown; /* so that a check cannot pass by deciding nothing */
    unsigned variant;      /* for the trial to interpret */
} Trials;

/* Makes a formula and checks it, as those of checks.h do. */
typedef const char *(*Trial)(Generator *g, unsigned variant, Verdict *verdict);

/* Fails the current test at the first complaint. With SEBRA_SHOW_UNKNOWN in the environment, prints
 * the formulas that were not decided. */
void run_trials(const Trials *trials, Trial trial, uint64_t seed);

/* Runs two loop tests on each of the trials, in a case that CK_RUN_CASE can pick by its name. */
void add_trials(Suite *suite, const TTest *const tests[2], const Trials *trials, size_t count);

#endif
