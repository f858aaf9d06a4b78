/* The portfolio: every procedure has its turn on every open part before any is given more work. */
#include "solver/decide/decide.h"

#include "solver/formula/evaluate.h"
#include "solver/formula/formula.h"
#include "solver/formula/structure.h"

#include <string.h>

/* Below this effort the other procedures take less time than Z3 needs to start. */
#define FIRST_SMT_EFFORT 2

static const struct {
    unsigned flag, first_effort;
    Verdict (*run)(Engine *, Problem *, unsigned);
} procedures[] = {
    {PROCEDURE_COUNTING, 0, counting_decide}, /* returns at once if there is nothing to count */
    {PROCEDURE_TABLEAU, 0, tableau_decide},
    {PROCEDURE_SMT, FIRST_SMT_EFFORT, smt_decide},
};

static Verdict run_procedures(Engine *e, Problem *part, unsigned effort) {
    Verdict verdict = VERDICT_UNKNOWN;
    for (size_t i = 0; i < COUNT_OF(procedures) && verdict == VERDICT_UNKNOWN; i++) {
        if ((part->without & procedures[i].flag) == 0 && effort >= procedures[i].first_effort) {
            const char *earlier = part->reason;
            verdict = procedures[i].run(e, part, effort);
            /* An earlier procedure may have had more to say. */
            part->reason = strcmp(part->reason, SEARCH_LIMIT_REASON) == 0 ? earlier : part->reason;
        }
    }
    return verdict;
}

/* One round on one part. Its model joins the problem's; an attempt in vain leaves nothing. */
static Verdict decide_part(Engine *e, Problem *problem, Term formula, unsigned effort) {
    Problem part = {.formula = formula,
                    .needs_model = problem->needs_model,
                    .without = problem->without,
                    .reason = SEARCH_LIMIT_REASON};
    ScratchMark scratch = scratch_mark(e);
    Mark heap = mark_open(e);
    Verdict verdict = run_procedures(e, &part, effort);
    Term vars = NIL;
    Term values = NIL;
    if (verdict == VERDICT_TRUE && problem->needs_model) {
        vars = list_new(e, part.model.vars.items, part.model.vars.count, NIL);
        values = list_new(e, part.model.values.items, part.model.values.count, NIL);
    } else {
        mark_rewind(e, &heap);
    }
    mark_close(e, &heap);
    scratch_release(e, scratch);
    list_collect(e, vars, &problem->model.vars);
    list_collect(e, values, &problem->model.values);
    if (verdict == VERDICT_UNKNOWN) {
        problem->reason = part.reason;
    }
    return verdict;
}

/* Conjunctions that share no variable. */
static TermVec independent_parts(Engine *e, Term formula) {
    TermVec goals = {0};
    junction_parts(e, AND_FUNCTOR, formula, &goals);
    TermVec parts = goals.count == 1 ? goals : linked_groups(e, &goals, NULL, NULL);
    if (parts.count == 1) {
        parts.items[0] = formula;
        return parts;
    }
    for (size_t i = 0; i < parts.count; i++) {
        goals.count = 0;
        list_collect(e, parts.items[i], &goals);
        parts.items[i] = conjunction_new(e, goals.items, goals.count);
    }
    return parts;
}

Verdict decide(Engine *e, Problem *problem, unsigned least, unsigned most) {
    Term formula = formula_eliminate_ris(e, problem->formula);
    problem->model = (Model){0};
    if (is_atom(formula)) {
        return formula_evaluate(e, formula, NULL);
    }
    TermVec open = independent_parts(e, formula);
    for (unsigned effort = least; effort <= most && open.count > 0; effort++) {
        size_t left = 0;
        for (size_t i = 0; i < open.count; i++) {
            Verdict verdict = decide_part(e, problem, open.items[i], effort);
            if (verdict == VERDICT_FALSE) {
                return verdict;
            }
            if (verdict == VERDICT_UNKNOWN) {
                open.items[left++] = open.items[i];
            }
        }
        open.count = left;
    }
    return open.count == 0 ? VERDICT_TRUE : VERDICT_UNKNOWN;
}
