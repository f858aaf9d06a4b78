/* Each decision procedure, alone, against evaluation on seeded random formulas. It must refute
 * nothing that has a solution, and must decide nearly everything. */
#include "../unit/support/runner.h"
#include "support/checks.h"
#include "support/trials.h"

#include "solver/decide/decide.h"
#include "solver/formula/structure.h"
#include "solver/table.h"
#include "term/collection.h"

#define RELATIONAL (WITH_RELATIONS | WITH_BINDERS)
#define COUNTED (WITH_INTEGERS | WITH_BAGS)

static const Trials all_trials[] = {
    {"tableau, relations", RELATIONAL, 1500, 20, PROCEDURE_TABLEAU},
    {"tableau, nested", RELATIONAL | WITH_NESTING, 1500, 25, PROCEDURE_TABLEAU},
    {"tableau, integers", RELATIONAL | WITH_INTEGERS, 1500, 80, PROCEDURE_TABLEAU},
    {"tableau, everything", WITH_EVERYTHING, 1500, 80, PROCEDURE_TABLEAU},
    {"counting, sets", WITH_INTEGERS, 400, 35, PROCEDURE_COUNTING},
    {"counting, bags", COUNTED, 400, 40, PROCEDURE_COUNTING},
    {"counting, everything", WITH_EVERYTHING, 200, 55, PROCEDURE_COUNTING},
    {"Z3, relations", RELATIONAL, 150, 12, PROCEDURE_SMT},
    {"Z3, counts", COUNTED, 150, 12, PROCEDURE_SMT},
    {"Z3, everything", WITH_EVERYTHING, 150, 12, PROCEDURE_SMT},
};

/* Counting leaves alone a formula that counts nothing. This one also fixes the size of each
 * variable whose value is a collection. */
static Term with_sizes(Generator *g, Term formula) {
    Engine *e = g->e;
    formula = and_new(
        e, MAKE(e, ATOM(size), collection_of_tree(e, KIND_SET, EMPTY_TREE), small_new(0)), formula);
    for (size_t i = g->variables.count; i-- > 0;) {
        Term size;
        if (constraint_result(e, C_SIZE, &g->values.items[i], &size) == VERDICT_TRUE) {
            formula = and_new(e, MAKE(e, ATOM(size), g->variables.items[i], size), formula);
        }
    }
    return g->formula = formula;
}

static const char *planted_trial(Generator *g, unsigned procedure, Verdict *verdict) {
    Term formula = planted_formula(g, procedure == PROCEDURE_TABLEAU ? 44 : 14);
    formula = procedure == PROCEDURE_COUNTING ? with_sizes(g, formula) : formula;
    return check_procedure(g, formula, procedure, verdict);
}

static const char *free_trial(Generator *g, unsigned procedure, Verdict *verdict) {
    Term formula = free_formula(g, 6);
    formula = procedure == PROCEDURE_COUNTING ? with_sizes(g, formula) : formula;
    return check_procedure(g, formula, procedure, verdict);
}

START_TEST(planted_solutions_are_never_refuted) {
    run_trials(&all_trials[_i], planted_trial, (uint64_t)_i);
}
END_TEST

START_TEST(refuted_formulas_have_no_small_solution) {
    run_trials(&all_trials[_i], free_trial, (uint64_t)_i);
}
END_TEST

int main(void) {
    Suite *suite = suite_create("procedures");
    const TTest *tests[] = {planted_solutions_are_never_refuted,
                            refuted_formulas_have_no_small_solution};
    add_trials(suite, tests, all_trials, COUNT_OF(all_trials));
    return run_suite(suite);
}
