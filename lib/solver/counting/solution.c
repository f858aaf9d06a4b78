/* From a solution of the reduced formula to one of the formula itself. */
#include "solver/counting/counting.h"

#include "engine/arith/arith.h"
#include "solver/formula/evaluate.h"
#include "term/walk.h"

#include <assert.h>

/* Where the reduction is exact and no model is wanted, only one this small is built, as a check. */
#define MAX_CHECKED_ELEMENTS 256

static Term put_value(Engine *e, Term t, void *data) {
    Solution *s = data;
    if (!is_var(t)) {
        return t;
    }
    if (map_get(&s->values, t) == 0) {
        Sorts sorts = sorts_of(t);
        Kind kind = (sorts & SORT_SET) != 0 ? KIND_SET : KIND_BAG;
        Term other = (sorts & SORT_OTHER) != 0 ? NIL : collection_of_tree(e, kind, EMPTY_TREE);
        map_put(e, &s->values, t, (sorts & SORT_INT) != 0 ? ZERO : other);
    }
    return map_get(&s->values, t);
}

Term solution_value(Solution *s, Term t) {
    return term_rewrite(s->c->e, t, put_value, s);
}

Term solution_number(Solution *s, Term expression) {
    return arith_evaluate(s->c->e, solution_value(s, expression));
}

static void take_values(Solution *s, const Model *model) {
    for (size_t i = 0; i < model->vars.count; i++) {
        map_put(s->c->e, &s->values, deref(model->vars.items[i]), deref(model->values.items[i]));
    }
}

static bool fill_groups(Solution *s) {
    Model collections = {0};
    for (size_t i = 0; i < s->c->group_count; i++) {
        if (!solution_fill_group(s, &s->c->groups[i], &collections)) {
            return false;
        }
    }
    take_values(s, &collections);
    return true;
}

static Verdict evaluate(Solution *s, Problem *problem) {
    Engine *e = s->c->e;
    Model *model = &problem->model;
    *model = (Model){0};
    formula_free_variables(e, problem->formula, &model->vars);
    for (size_t i = 0; i < model->vars.count; i++) {
        vec_push(e, &model->values, solution_value(s, model->vars.items[i]));
    }
    return formula_evaluate(e, problem->formula, model);
}

Verdict counting_confirm(Counting *c, Problem *problem, const Model *reduced) {
    bool is_proved = c->is_exact && !problem->needs_model;
    Solution s = {.c = c, .limit = is_proved ? MAX_CHECKED_ELEMENTS : c->most_elements};
    if (c->has_coarse_group) {
        return VERDICT_UNKNOWN;
    }
    take_values(&s, reduced);
    if (!fill_groups(&s)) {
        problem->reason = "a solution would have collections too large to list";
        return is_proved ? VERDICT_TRUE : VERDICT_UNKNOWN;
    }
    static void (*const repairs[])(Solution *, const TermVec *) = {solution_spread_relations,
                                                                   solution_compute_results};
    TermVec goals = {0};
    junction_parts(c->e, AND_FUNCTOR, problem->formula, &goals);
    Verdict verdict = evaluate(&s, problem);
#ifdef SEBRA_DEBUG
    assert(verdict != VERDICT_FALSE || !c->is_exact);
#endif
    for (size_t i = 0; i < COUNT_OF(repairs) && verdict == VERDICT_FALSE && !c->is_exact; i++) {
        repairs[i](&s, &goals);
        verdict = evaluate(&s, problem);
    }
    if (verdict == VERDICT_TRUE || (verdict == VERDICT_UNKNOWN && is_proved)) {
        return VERDICT_TRUE;
    }
    problem->reason = "the sizes are possible, but no collections of those sizes were found";
    return VERDICT_UNKNOWN;
}
