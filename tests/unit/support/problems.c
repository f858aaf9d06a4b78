#include "problems.h"

#include "read/read.h"
#include "solver/formula/evaluate.h"
#include "solver/formula/formula.h"
#include "term/collection.h"

#include <check.h>
#include <string.h>

Problem problem_of(Engine *e, const char *text, unsigned procedures) {
    ReadClause clause;
    ReadStatus status = read_text(e, (Slice){text, strlen(text)}, (ReadOptions){0}, &clause);
    ck_assert_msg(status == READ_TERM, "%s: %s", text, clause.error.message);
    ck_assert(collection_impose_sorts(e, clause.term));
    return (Problem){.formula = formula_normalize(e, clause.term),
                     .needs_model = true,
                     .without = PROCEDURE_ALL & ~procedures};
}

Verdict checked_verdict(Engine *e, Problem *problem) {
    Verdict verdict = decide(e, problem, 0, MAX_EFFORT);
    if (verdict == VERDICT_TRUE && problem->needs_model) {
        ck_assert_int_eq(formula_evaluate(e, problem->formula, &problem->model), VERDICT_TRUE);
    }
    ck_assert(verdict != VERDICT_UNKNOWN || problem->reason != NULL);
    return verdict;
}
