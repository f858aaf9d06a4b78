/* Bringing a run to solved form: rewrite, take the narrowest step, and repeat. */
#include "solver/solver.h"

#include "solver/decide/doubts.h"
#include "solver/integer/integer.h"
#include "solver/rewrite/agenda.h"
#include "solver/state.h"

/* How the search is to treat its next choice. */
typedef struct {
    unsigned stage; /* of the guard to open */
    bool has_consulted;
    bool descends; /* take it without a guard */
} Plan;

static bool search(Rewriter *r, Plan plan);

static bool take_alternative(Engine *e, Term goal, Fuel fuel, uint64_t cost) {
    if (!guard_charge(e, cost)) {
        return false;
    }
    Rewriter r;
    rewriter_init(&r, e, true);
    return rewrite_goal(&r, goal, fuel, cost == COST_ENUMERATION && is_internal(goal)) &&
           search(&r, (Plan){0});
}

static bool retry_choice(Engine *e, Term state) {
    return take_alternative(e, arg(state, 0), small_value(arg(state, 1)), COST_CHOICE);
}

static bool retry_enumeration(Engine *e, Term goal) {
    return take_alternative(e, goal, FUEL_UNSET, COST_ENUMERATION);
}

void branch(Rewriter *r, Term alternative) {
    rule_fires(r);
    r->e->statistics.choices++;
    machine_push_retry(r->e, retry_choice, cons_new(r->e, alternative, small_new(r->fuel)));
}

void branch_enumeration(Rewriter *r, Term alternative) {
    rule_fires(r);
    r->e->statistics.choices++;
    machine_push_retry(r->e, retry_enumeration, alternative);
}

static bool retry_guard(Engine *e, Term state) {
    if (!guard_take_abandoned(e)) {
        return false;
    }
    unsigned stage = (unsigned)small_value(state);
    Verdict verdict = stage < STAGE_DESCEND ? doubts_consult(e, stage) : VERDICT_TRUE;
    if (verdict == VERDICT_FALSE) {
        return false;
    }
    bool descends = verdict == VERDICT_TRUE || stage + 1 == STAGE_DESCEND;
    e->solver->guard.patience += descends && verdict == VERDICT_UNKNOWN;
    Rewriter r;
    rewriter_init(&r, e, true);
    if (!descends) {
        guard_open(e, stage + 1, retry_guard);
    }
    return search(&r, (Plan){0, true, descends});
}

/* Prepares for a step. Kept constraints are decided first, since that is often all it takes. */
static bool before_step(Engine *e, Node step, Plan *plan) {
    if (guard_is_active(e)) {
        return true;
    }
    if (!plan->has_consulted && node_status(step) == NODE_STEP && doubts_include_kept(e)) {
        Verdict verdict = doubts_consult(e, 0);
        if (verdict == VERDICT_FALSE) {
            return false;
        }
        *plan = (Plan){verdict == VERDICT_TRUE ? STAGE_DESCEND : 1, true, false};
    }
    if (node_width(step) <= WIDTH_REDUCTION) {
        return true;
    }
    if (plan->descends) {
        *plan = (Plan){0};
    } else if (node_status(step) == NODE_STEP || plan->has_consulted || guard_is_due(e)) {
        guard_open(e, plan->stage, retry_guard);
    }
    return true;
}

/* The run can supply no more values, so what still waits is about integers. */
static bool post_waiting(Engine *e) {
    TermVec nodes = {0};
    store_take(e, STORE_WAITING, &nodes);
    for (size_t i = 0; i < nodes.count; i++) {
        Term goal = node_goal(nodes.items[i]);
        if (goal != NO_TERM) {
            node_kill(e, nodes.items[i]);
            if (!integer_post(e, goal)) {
                return false;
            }
        }
    }
    return true;
}

/* Under a guard, a solved form that stays undecided is not given out while more can be tried. */
static bool check_solved_form(Engine *e) {
    if (store_get(e, STORE_NEW_DOUBTS) == NIL) {
        return true;
    }
    const Guard *guard = &e->solver->guard;
    bool can_consult = guard_is_active(e) && guard->stage < STAGE_DESCEND;
    Verdict verdict = doubts_check_kept(e, can_consult && guard->stage > 0 ? guard->stage - 1 : 0);
    if (verdict == VERDICT_FALSE) {
        guard_charge(e, COST_DECISION);
        return false;
    }
    if (verdict == VERDICT_UNKNOWN && can_consult) {
        guard_abandon(e);
        return false;
    }
    return true;
}

static void end_run(Engine *e) {
    guard_close(e);
    if (store_get(e, STORE_GOALS) != NIL) {
        TermVec goals = {0};
        store_take(e, STORE_GOALS, &goals);
        for (size_t i = 0; i < goals.count; i++) {
            machine_schedule(e, goals.items[i]);
        }
    }
    if (root_get(e, ROOT_STORE) != NIL) {
        Term run = store_get(e, STORE_RUN);
        store_set(e, STORE_RUN, small_new(run == NIL ? 0 : small_value(run) + 1));
    }
    root_set(e, ROOT_PENDING, NIL);
}

static bool search(Rewriter *r, Plan plan) {
    Engine *e = r->e;
    while (rewrite_all(r)) {
        scratch_release(e, r->scratch);
        Node step = store_next_step(e);
        if (step != NO_TERM) {
            if (!before_step(e, step, &plan)) {
                return false;
            }
            Term goal = node_goal(step);
            node_kill(e, step);
            if (!rewrite_goal(r, goal, node_fuel(e, step), true)) {
                return false;
            }
        } else if (store_get(e, STORE_WAITING) != NIL) {
            if (!post_waiting(e)) {
                return false;
            }
        } else if (check_solved_form(e)) {
            end_run(e);
            return true;
        } else {
            return false;
        }
    }
    return false;
}

bool solver_solve(Engine *e) {
    Rewriter r;
    rewriter_init(&r, e, true);
    guard_reset(e);
    return search(&r, (Plan){0});
}

bool solver_propagate(Engine *e) {
    Rewriter r;
    rewriter_init(&r, e, false);
    bool holds = rewrite_all(&r);
    scratch_release(e, r.scratch);
    return holds;
}
