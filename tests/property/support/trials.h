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

/* Fails the current test at the first complaint. */
void run_trials(const Trials *trials, Trial trial, uint64_t seed);

/* The exit status of a program with these tests. */
int run_cases(const char *name, TCase *cases);

#endif
