/* Each decision procedure, alone, against evaluation on seeded random formulas. It must refute
 * nothing that has a solution, and must decide nearly everything. */
#include "support/checks.h"
#include "support/trials.h"

#include "solver/decide/decide.h"
#include "solver/formula/structure.h"
#include "solver/table.h"

#define RELATIONAL (WITH_RELATIONS | WITH_BINDERS)
#define COUNTED (WITH_INTEGERS | WITH_BAGS)

static const Trials all_trials[] = {
    {"tableau, relations", RELATIONAL, 1500, 7, PROCEDURE_TABLEAU},
    {"tableau, nested", RELATIONAL | WITH_NESTING, 1500, 15, PROCEDURE_TABLEAU},
    {"tableau, integers", RELATIONAL | WITH_INTEGERS, 1500, 45, PROCEDURE_TABLEAU},
    {"tableau, everything", WITH_EVERYTHING, 1500, 60, PROCEDURE_TABLEAU},
    {"counting, sets", WITH_INTEGERS, 400, 0, PROCEDURE_COUNTING},
    {"counting, bags", COUNTED, 400, 0, PROCEDURE_COUNTING},
    {"counting, everything", WITH_EVERYTHING, 200, 0, PROCEDURE_COUNTING},
    {"Z3, relations", RELATIONAL, 150, 0, PROCEDURE_SMT},
    {"Z3, counts", COUNTED, 150, 0, PROCEDURE_SMT},
    {"Z3, everything", WITH_EVERYTHING, 150, 0, PROCEDURE_SMT},
};

/* Counting leaves alone a formula that counts nothing. This one also fixes the size of each
 * variable whose value is a collection. */
static Term with_sizes(Generator *g, Term formula) {
    Engine *e = g->e;
    for (size_t i = g->variables.count; i-- > 0;) {
        Term size;
        if (constraint_result(e, C_SIZE, &g->values.items[i], &size) == VERDICT_TRUE) {
            formula = and_new(e, MAKE(e, ATOM(size), g->variables.items[i], size), formula);
        }
    }
    return formula;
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
    TCase *cases = tcase_create("random");
    tcase_add_loop_test(cases, planted_solutions_are_never_refuted, 0, COUNT_OF(all_trials));
    tcase_add_loop_test(cases, refuted_formulas_have_no_small_solution, 0, COUNT_OF(all_trials));
    return run_cases("procedures", cases);
}
