/* The end of every Check program. */
#ifndef SEBRA_TESTS_RUNNER_H
#define SEBRA_TESTS_RUNNER_H

#include <check.h>

/* Each runs its tests, and returns the program's exit status. */
int run_suite(Suite *suite);
int run_cases(const char *name, TCase *cases);

#endif
