#include "solver/rewrite/guard.h"

#include "solver/state.h"
#include "solver/store/store.h"

#define MAX_PATIENCE 24
#define UNGUARDED_FAILURES 64

/* By stage. Each is about as much work as the decision that follows it. */
static const uint64_t budgets[STAGE_DESCEND + 1] = {
    UINT64_C(32) * COST_CHOICE, UINT64_C(1024) * COST_CHOICE, UINT64_C(4096) * COST_CHOICE,
    UINT64_C(16384) * COST_CHOICE, UINT64_C(128) * COST_CHOICE};

/* STORE_GUARDS chains the guards of the current run, newest first. The levels are those of the
 * choice stack with and without the guard's choice point. */
enum { GUARD_SERIAL, GUARD_LEVEL, GUARD_LEVEL_BELOW, GUARD_OUTER };

static size_t field(Term guards, size_t index) {
    return (size_t)small_value(arg(guards, index));
}

void guard_reset(Engine *e) {
    Guard *guard = &e->solver->guard;
    *guard = (Guard){.serial = guard->serial};
}

bool guard_is_active(Engine *e) {
    Guard *guard = &e->solver->guard;
    /* An exception may have left the flag set for a search that is gone. */
    Term guards = store_get(e, STORE_GUARDS);
    guard->is_active =
        guard->is_active && guards != NIL && field(guards, GUARD_SERIAL) == guard->serial;
    return guard->is_active;
}

bool guard_is_due(const Engine *e) {
    return !e->solver->guard.is_active && e->solver->guard.spent > UNGUARDED_FAILURES;
}

void guard_open(Engine *e, unsigned stage, Retry retry) {
    Guard *guard = &e->solver->guard;
    Term level_below = small_new((int64_t)machine_choice_level(e));
    machine_push_retry(e, retry, small_new(stage));
    store_set(e, STORE_GUARDS,
              MAKE(e, ATOM(internal), small_new((int64_t)++guard->serial),
                   small_new((int64_t)machine_choice_level(e)), level_below,
                   store_get(e, STORE_GUARDS)));
    guard->is_active = true;
    guard->stage = stage;
    guard->spent = 0;
    guard->budget = budgets[stage]
                    << (guard->patience < MAX_PATIENCE ? guard->patience : MAX_PATIENCE);
}

bool guard_charge(Engine *e, uint64_t cost) {
    Guard *guard = &e->solver->guard;
    guard->spent += cost;
    if (guard->spent <= guard->budget || !guard_is_active(e)) {
        return true;
    }
    guard_abandon(e);
    return false;
}

void guard_abandon(Engine *e) {
    e->solver->guard.is_abandoned = true;
    machine_cut_to(e, field(store_get(e, STORE_GUARDS), GUARD_LEVEL));
}

bool guard_take_abandoned(Engine *e) {
    Guard *guard = &e->solver->guard;
    bool was_abandoned = guard->is_abandoned;
    guard->is_active = guard->is_abandoned = false;
    return was_abandoned;
}

void guard_close(Engine *e) {
    Term guards = store_get(e, STORE_GUARDS);
    for (; guards != NIL && field(guards, GUARD_LEVEL) == machine_choice_level(e);
         guards = arg(guards, GUARD_OUTER)) {
        machine_cut_to(e, field(guards, GUARD_LEVEL_BELOW));
    }
    store_set(e, STORE_GUARDS, NIL);
    guard_reset(e);
}
