/* Order never matters: however a formula is run, and whenever its variables get their values, it
 * succeeds just if evaluation finds it true at those values. */
#include "../unit/support/runner.h"
#include "support/checks.h"
#include "support/trials.h"

#include "engine/settings.h"

#define FORMULAS 150
#define RELATIONAL (WITH_RELATIONS | WITH_BINDERS)

/* A run has no result mostly because it does arithmetic on an ill-sorted value, which is an error.
 */
static const Trials all_trials[] = {
    {"sets", 0, FORMULAS, 2, false},
    {"relations", RELATIONAL, FORMULAS, 6, false},
    {"nested", RELATIONAL | WITH_NESTING, FORMULAS, 6, false},
    {"counts", WITH_INTEGERS | WITH_BAGS, FORMULAS, 6, false},
    {"everything", WITH_EVERYTHING, FORMULAS, 6, false},
    {"collecting at every call", WITH_EVERYTHING, FORMULAS, 6, true},
};

/* The formula is true at the first values, and often false once one has changed. */
static const char *manners_trial(Generator *g, unsigned stresses_collector, Verdict *verdict) {
    machine_set_gc_stress(g->e, stresses_collector);
    Term formula = planted_formula(g, 6);
    const char *complaint = NULL;
    *verdict = VERDICT_TRUE;
    for (size_t i = 0; i < 2 * manner_count && complaint == NULL && *verdict != VERDICT_UNKNOWN;
         i++) {
        if (i == manner_count) {
            change_one_value(g);
        }
        complaint = check_manner(g, formula, &manners[i % manner_count], verdict);
    }
    return complaint;
}

static const char *query_trial(Generator *g, unsigned stresses_collector, Verdict *verdict) {
    machine_set_gc_stress(g->e, stresses_collector);
    return check_query(g, free_formula(g, 5), verdict);
}

START_TEST(every_manner_has_the_same_solutions) {
    run_trials(&all_trials[_i], manners_trial, (uint64_t)_i);
}
END_TEST

START_TEST(rewriting_agrees_with_the_procedures) {
    Trials trials = all_trials[_i];
    trials.count *= 10;
    trials.most_unknown *= 10;
    run_trials(&trials, query_trial, (uint64_t)_i);
}
END_TEST

int main(void) {
    Suite *suite = suite_create("order");
    const TTest *tests[] = {every_manner_has_the_same_solutions,
                            rewriting_agrees_with_the_procedures};
    add_trials(suite, tests, all_trials, COUNT_OF(all_trials));
    return run_suite(suite);
}
