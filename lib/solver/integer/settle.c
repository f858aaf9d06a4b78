/* Making sure that the constraints still have a solution, at a cost in proportion to what changed.
 *
 * The witnesses of the settled domains extend to a solution. So after a change it is usually enough
 * to hold those at their witnesses, and to search among the others. */
#include "solver/integer/integer.h"
#include "solver/integer/search.h"
#include "solver/integer/universe.h"
#include "solver/store/store.h"
#include "term/walk.h"

/* The budget for mending a solution, before it is looked for anew. */
#define MENDING_BUDGET 50

typedef struct {
    Engine *e;
    TermVec inside;
    TermVec border;  /* the neighbours that are held at their witnesses */
    bool has_border; /* else it takes in all that is connected */
    bool is_foreign; /* another part of the solver has a say */
    WordMap seen;    /* domains and propagators */
    WordMap *left;   /* domains that could not be settled */
} Patch;

static bool is_noted(const Domain *d) {
    return d->state == small_new(DOMAIN_NOTED);
}

static void settle(Engine *e, Domain *d) {
    if (is_noted(d)) {
        cell_set(e, &d->state, small_new(DOMAIN_SETTLED));
    }
}

static bool has_other_constraints(Engine *e, const Domain *d) {
    Term var = deref(d->var);
    if (!is_var(var)) {
        return false;
    }
    TermVec nodes = {0};
    nodes_collect(e, attribute_get(var, ATTR_SUSPENSIONS), &nodes);
    return nodes.count > 0 || attribute_get(var, ATTR_LINEAR) != NIL;
}

static bool is_new(Patch *patch, Term node) {
    if (map_get(&patch->seen, node) != 0) {
        return false;
    }
    map_put(patch->e, &patch->seen, node, node);
    return true;
}

static void reach(Patch *patch, Term domain) {
    const Domain *d = node_at(domain);
    if ((fd_is_fixed(d) && !is_noted(d)) || !is_new(patch, domain)) {
        return;
    }
    if (map_get(patch->left, domain) != 0 || has_other_constraints(patch->e, d)) {
        patch->is_foreign = true;
    }
    bool is_border = patch->has_border && !is_noted(d) && d->witness != NO_TERM;
    vec_push(patch->e, is_border ? &patch->border : &patch->inside, domain);
}

static void grow(Patch *patch) {
    TermVec propagators = {0};
    for (size_t i = 0; i < patch->inside.count && !patch->is_foreign; i++) {
        const Domain *d = node_at(patch->inside.items[i]);
        propagators.count = 0;
        fd_live_propagators(patch->e, d, &propagators);
        for (size_t j = 0; j < propagators.count; j++) {
            const Propagator *propagator = node_at(propagators.items[j]);
            size_t count = is_new(patch, propagators.items[j]) ? propagator_count(propagator) : 0;
            for (size_t k = 0; k < count; k++) {
                reach(patch, propagator->cells[k]);
            }
        }
        for (const Difference *difference = fd_is_fixed(d) ? NULL : difference_at(d->differences);
             difference != NULL; difference = difference_at(difference->next)) {
            reach(patch, difference->other);
        }
        engine_poll(patch->e);
    }
}

/* The border is fixed without telling anybody, so that nothing spreads beyond it. */
static bool hold_border(const Patch *patch) {
    Propagation p = fd_begin_trial(patch->e);
    for (size_t i = 0; i < patch->border.count; i++) {
        Domain *d = node_at(patch->border.items[i]);
        cell_set(patch->e, &d->low, d->witness);
        cell_set(patch->e, &d->high, d->witness);
    }
    bool consistent = true;
    for (size_t i = 0; i < patch->inside.count && consistent; i++) {
        consistent = fd_review(&p, node_at(patch->inside.items[i]));
    }
    return fd_finish(&p, consistent);
}

static Verdict search_patch(const Patch *patch, uint64_t budget) {
    Engine *e = patch->e;
    TermVec domains = {0};
    for (size_t i = 0; i < patch->inside.count; i++) {
        const Domain *d = node_at(patch->inside.items[i]);
        if (d->var != NO_TERM && !fd_is_fixed(d) && !fd_is_open(d)) {
            vec_push(e, &domains, patch->inside.items[i]);
        }
    }
    Term *codes = scratch_alloc(e, domains.count, sizeof(Term));
    Mark mark = mark_open(e);
    Verdict verdict = patch->border.count == 0 || hold_border(patch)
                          ? fd_search(e, &domains, budget, codes)
                          : VERDICT_FALSE;
    mark_rewind(e, &mark);
    mark_close(e, &mark);
    for (size_t i = 0; i < domains.count && verdict == VERDICT_TRUE; i++) {
        cell_set(e, &((Domain *)node_at(domains.items[i]))->witness, codes[i]);
    }
    for (size_t i = 0; i < patch->inside.count && verdict == VERDICT_TRUE; i++) {
        settle(e, node_at(patch->inside.items[i]));
    }
    return verdict;
}

static Patch patch_around(Engine *e, Term domain, bool has_border, WordMap *left) {
    Patch patch = {.e = e, .has_border = has_border, .left = left};
    reach(&patch, domain);
    grow(&patch);
    return patch;
}

static Verdict settle_around(Engine *e, Term domain, uint64_t budget, WordMap *left) {
    ScratchMark mark = scratch_mark(e);
    Patch patch = patch_around(e, domain, true, left);
    Verdict verdict = VERDICT_UNKNOWN;
    if (!patch.is_foreign && patch.border.count > 0) {
        if (search_patch(&patch, MENDING_BUDGET) == VERDICT_TRUE) {
            verdict = VERDICT_TRUE;
        } else {
            patch = patch_around(e, domain, false, left);
        }
    }
    if (verdict == VERDICT_UNKNOWN && !patch.is_foreign) {
        verdict = search_patch(&patch, budget);
    }
    if (verdict != VERDICT_UNKNOWN) {
        scratch_release(e, mark);
        return verdict;
    }
    for (size_t i = 0; i < patch.inside.count; i++) {
        map_put(e, left, patch.inside.items[i], domain);
    }
    return verdict;
}

bool integer_settle(Engine *e, uint64_t budget) {
    ScratchMark mark = scratch_mark(e);
    WordMap left = {0};
    Verdict verdict = VERDICT_TRUE;
    for (Term rest = fd_noted(e); rest != NIL && verdict != VERDICT_FALSE;
         rest = cells_of(rest)[1]) {
        Domain *d = node_at(cells_of(rest)[0]);
        if (!is_noted(d) || !fd_is_constrained(d)) {
            settle(e, d);
        } else if (map_get(&left, node_term(d)) == 0) {
            verdict = settle_around(e, node_term(d), budget, &left);
        }
    }
    if (left.count == 0) {
        root_set(e, ROOT_INTEGER, NIL);
    }
    scratch_release(e, mark);
    return verdict != VERDICT_FALSE;
}

/* A domain without an unbound variable of its own is stood for by the goals that it takes part in.
 */
static Term add_goals(Engine *e, const Domain *d, WordMap *seen, Term goals) {
    TermVec propagators = {0};
    fd_live_propagators(e, d, &propagators);
    for (size_t i = 0; i < propagators.count; i++) {
        goals = fd_add_goal(e, seen, ((Propagator *)node_at(propagators.items[i]))->goal, goals);
    }
    for (const Difference *difference = fd_is_fixed(d) ? NULL : difference_at(d->differences);
         difference != NULL; difference = difference_at(difference->next)) {
        goals = fd_add_goal(e, seen, difference->goal, goals);
    }
    return goals;
}

void integer_take_undecided(Engine *e, TermVec *vars) {
    WordMap seen = {0};
    Term holders = NIL;
    for (Term rest = fd_noted(e); rest != NIL; rest = cells_of(rest)[1]) {
        Domain *d = node_at(cells_of(rest)[0]);
        if (is_noted(d) && fd_is_constrained(d)) {
            bool has_variable = is_var(deref(d->var));
            holders = has_variable ? cons_new(e, d->var, holders) : add_goals(e, d, &seen, holders);
        }
        settle(e, d);
    }
    root_set(e, ROOT_INTEGER, NIL);
    if (holders != NIL) {
        term_variables(e, holders, vars);
    }
}
