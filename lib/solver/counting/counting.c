#include "solver/counting/counting.h"

/* At effort 0. */
#define FIRST_ROOM 2000
#define FIRST_REGIONS 32
#define FIRST_ELEMENTS 2048
/* Regions and room stop growing here: the arithmetic could not be solved anyway. */
#define LAST_GROWING_EFFORT 4

/* NO_TERM if the reduced formula would be too large. */
static Term reduce(Counting *c, Term formula) {
    Term skeleton = counting_simplify(c, formula);
    counting_form_groups(c);
    void (*const steps[])(Counting *, Group *) = {group_relate_names, group_make_regions,
                                                  group_reduce, group_state_lemmas};
    for (size_t i = 0; i < c->group_count; i++) {
        for (size_t j = 0; j < COUNT_OF(steps) && c->room >= 0; j++) {
            steps[j](c, &c->groups[i]);
        }
    }
    Term facts = junction_new(c->e, AND_FUNCTOR, c->facts.items, c->facts.count);
    return c->room < 0 ? NO_TERM : and_new(c->e, skeleton, facts);
}

static Counting counting_new(Engine *e, unsigned effort, bool is_sparse) {
    unsigned growth = 2 * (effort < LAST_GROWING_EFFORT ? effort : LAST_GROWING_EFFORT);
    size_t elements = (size_t)FIRST_ELEMENTS << (2 * growth);
    return (Counting){.e = e,
                      .room = (int64_t)FIRST_ROOM << growth,
                      .most_regions = (size_t)FIRST_REGIONS << growth,
                      .most_elements = elements < LISTING_LIMIT ? elements : LISTING_LIMIT,
                      .is_sparse = is_sparse,
                      .is_exact = true};
}

static Verdict count(Counting *c, Problem *problem, unsigned effort) {
    if (!counting_survey(c, problem->formula)) {
        return VERDICT_UNKNOWN;
    }
    Problem counted = *problem;
    if (c->has_sizes && !problem->needs_model) {
        counted.formula = without_private_relations(c, problem->formula);
        c->usages = (WordMap){0};
        counting_survey(c, counted.formula);
    }
    Problem reduced = {
        .formula = reduce(c, counted.formula), .needs_model = true, .without = PROCEDURE_COUNTING};
    Verdict verdict =
        reduced.formula == NO_TERM ? VERDICT_UNKNOWN : decide(c->e, &reduced, effort, effort);
    verdict = verdict == VERDICT_TRUE ? counting_confirm(c, &counted, &reduced.model) : verdict;
    problem->model = counted.model;
    problem->reason = counted.reason;
    return verdict;
}

Verdict counting_decide(Engine *e, Problem *problem, unsigned effort) {
    Counting c = counting_new(e, effort, false);
    Verdict verdict = count(&c, problem, effort);
    if (verdict != VERDICT_UNKNOWN || !c.has_coarse_group) {
        return verdict;
    }
    c = counting_new(e, effort, true);
    return count(&c, problem, effort) == VERDICT_TRUE ? VERDICT_TRUE : VERDICT_UNKNOWN;
}
