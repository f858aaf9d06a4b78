/* Waking propagators, and running them to a fixpoint. */
#include "solver/integer/propagators.h"
#include "solver/rational/rational.h"
#include "solver/solver.h"
#include "term/unify.h"

/* X < Y, Y < X would narrow wide domains a value at a time. So once a propagation has made
 * FREE_RUNS runs, a domain reports only PACE_LIMIT more narrowings, and its being fixed. */
#define FREE_RUNS 2000
#define PACE_LIMIT 64

static void enqueue(Propagation *p, Propagator *propagator) {
    bool is_costly = propagator->kind >= small_new(PROPAGATOR_FIRST_COSTLY);
    PropagatorQueue *queue = is_costly ? &p->costly : &p->cheap;
    propagator->stamp = p->stamp;
    propagator->next = link_to(NULL);
    if (queue->first == NULL) {
        queue->first = propagator;
    } else {
        queue->last->next = link_to(propagator);
    }
    queue->last = propagator;
}

static Propagator *dequeue(Propagation *p) {
    PropagatorQueue *queue = p->cheap.first != NULL ? &p->cheap : &p->costly;
    Propagator *propagator = queue->first;
    if (propagator != NULL) {
        queue->first = link_target(propagator->next);
    }
    return propagator;
}

Propagator *propagator_new(Propagation *p, PropagatorKind kind, size_t count, size_t data_cells) {
    Propagator *propagator = node_alloc(p->e, NODE_CELLS(Propagator) + count + data_cells);
    propagator->kind = small_new(kind);
    propagator->goal = p->goal;
    propagator->count = small_new((int64_t)count);
    enqueue(p, propagator);
    return propagator;
}

static inline void wake(Propagation *p, Term watchers) {
    for (; watchers != NIL; watchers = cells_of(watchers)[1]) {
        Propagator *propagator = node_at(cells_of(watchers)[0]);
        if (!propagator_is(propagator, PROPAGATOR_DEAD) && propagator->stamp != p->stamp) {
            enqueue(p, propagator);
        }
    }
}

static bool is_crawling(const Propagation *p, Domain *d) {
    int64_t start = small_value(p->stamp) * (PACE_LIMIT + 1);
    int64_t pace = small_value(d->pace) < start ? start : small_value(d->pace);
    if (pace == start + PACE_LIMIT) {
        return true;
    }
    d->pace = small_new(pace + 1);
    return false;
}

/* A variable that is bound already is waiting for integer_wake, which will compare the two. */
static inline bool tell_variable(Propagation *p, const Domain *d, Event event) {
    Term *cells = cells_of(d->var);
    if (!is_attributed(d->var) || cells[ATTR_VALUE] != d->var) {
        return true;
    }
    if (event != EVENT_FIX) {
        if (UNLIKELY(cells[ATTR_SUSPENSIONS] != NIL)) {
            solver_wake_suspensions(p->e, d->var);
        }
        if (UNLIKELY(cells[ATTR_LINEAR] != NIL)) {
            rational_note_shared(p->e, d->var);
        }
        return true;
    }
    Term value = fd_value(d, d->low);
    if (cells[ATTR_SUSPENSIONS] != NIL || cells[ATTR_LINEAR] != NIL ||
        (!fd_holds_integers(d) && cells[ATTR_SORTS] != small_new(SORT_ANY))) {
        return bind_value(p->e, d->var, value);
    }
    cell_set(p->e, &cells[ATTR_VALUE], value);
    return true;
}

bool fd_changed(Propagation *p, Domain *d, Event event) {
    if (!p->is_trial && !tell_variable(p, d, event)) {
        return false;
    }
    if (d->state == small_new(DOMAIN_ALONE)) {
        return true;
    }
    if (UNLIKELY(d->state == small_new(DOMAIN_SETTLED)) && !p->is_trial) {
        fd_note(p->e, d);
    }
    p->has_narrowed = true;
    if (event == EVENT_FIX) {
        d->next_fixed = link_to(p->fixed);
        p->fixed = d;
        wake(p, d->watchers[EVENT_FIX]);
    } else if (UNLIKELY(p->runs > FREE_RUNS) && is_crawling(p, d)) {
        p->has_crawled = true;
        return true;
    }
    if (event != EVENT_CHANGE) {
        wake(p, d->watchers[EVENT_BOUNDS]);
    }
    wake(p, d->watchers[EVENT_CHANGE]);
    return true;
}

static bool remove_shifted(Propagation *p, const Domain *d, Domain *other, Term offset) {
    if (other->universe != d->universe) {
        return fd_remove_value(p, other, fd_value(d, d->low));
    }
    return fd_remove(p, other, bound_add(p->e, d->low, offset));
}

/* Takes the value of the fixed domain `d`, plus an offset, out of another. */
static inline bool keep_apart(Propagation *p, const Domain *d, Domain *other, Term offset) {
    if (LIKELY(fd_has_bits(other) && other->universe == d->universe &&
               both_small(d->low, offset))) {
        int64_t code = small_value(d->low) + small_value(offset);
        return !fd_has_bit(other, code) || fd_take_out(p, other, small_new(code));
    }
    return remove_shifted(p, d, other, offset);
}

static bool leave_group(Propagation *p, const Domain *d, const Propagator *group) {
    for (size_t i = 0, count = propagator_count(group); i < count; i++) {
        Domain *other = propagator_domain(group, i);
        if (other != d && !keep_apart(p, d, other, ZERO)) {
            return false;
        }
    }
    return true;
}

static bool announce_value(Propagation *p, const Domain *d) {
    for (Term chain = d->differences; chain != NIL;) {
        const Difference *difference = node_at(chain);
        if (!keep_apart(p, d, node_at(difference->other), difference->offset)) {
            return false;
        }
        chain = difference->next;
    }
    for (Term groups = d->groups; groups != NIL; groups = cells_of(groups)[1]) {
        const Propagator *group = node_at(cells_of(groups)[0]);
        if (!propagator_is(group, PROPAGATOR_DEAD) && !leave_group(p, d, group)) {
            return false;
        }
    }
    return true;
}

static bool avoid_group(Propagation *p, Domain *d, const Propagator *group) {
    for (size_t i = 0; i < propagator_count(group); i++) {
        const Domain *other = propagator_domain(group, i);
        if (other != d && fd_is_fixed(other) && !keep_apart(p, other, d, ZERO)) {
            return false;
        }
    }
    return true;
}

bool fd_review(Propagation *p, Domain *d) {
    for (size_t event = 0; event < EVENT_COUNT; event++) {
        wake(p, d->watchers[event]);
    }
    for (const Difference *difference = difference_at(d->differences); difference != NULL;
         difference = difference_at(difference->next)) {
        const Domain *other = node_at(difference->other);
        if (fd_is_fixed(other) && !fd_is_dissolved(other) &&
            !keep_apart(p, other, d, bound_negate(p->e, difference->offset))) {
            return false;
        }
    }
    for (Term groups = d->groups; groups != NIL; groups = cells_of(groups)[1]) {
        const Propagator *group = node_at(cells_of(groups)[0]);
        if (!propagator_is(group, PROPAGATOR_DEAD) && !avoid_group(p, d, group)) {
            return false;
        }
    }
    return true;
}

static bool (*const runners[])(Propagation *, Propagator *) = {
    [PROPAGATOR_SUM] = sum_run,
    [PROPAGATOR_REIFIED_SUM] = reified_sum_run,
    [PROPAGATOR_OFFSET] = offset_run,
    [PROPAGATOR_MEMBERSHIP] = membership_run,
    [PROPAGATOR_FUNCTION] = function_run,
    [PROPAGATOR_DELAYED] = delayed_run,
    [PROPAGATOR_ELEMENT] = element_run,
    [PROPAGATOR_TABLE] = table_run,
    [PROPAGATOR_DISTINCT] = distinct_run,
    [PROPAGATOR_CIRCUIT] = circuit_run,
    [PROPAGATOR_CUMULATIVE] = cumulative_run,
};

static bool run(Propagation *p, Propagator *propagator) {
    p->runs++;
    engine_poll(p->e);
    propagator->stamp = ZERO;
    return runners[small_value(propagator->kind)](p, propagator);
}

static inline void release_scratch(const Propagation *p) {
    if (scratch_mark(p->e) != p->scratch) {
        scratch_release(p->e, p->scratch);
    }
}

static bool reach_fixpoint(Propagation *p) {
    for (;;) {
        while (p->fixed != NULL) {
            const Domain *d = p->fixed;
            p->fixed = link_target(d->next_fixed);
            if (!announce_value(p, d)) {
                return false;
            }
        }
        Propagator *propagator = dequeue(p);
        if (propagator == NULL) {
            return true;
        }
        if (!propagator_is(propagator, PROPAGATOR_DEAD) && !run(p, propagator)) {
            return false;
        }
        release_scratch(p);
    }
}

void fd_post_later(Propagation *p, Term goal) {
    p->foreign = cons_new(p->e, goal, p->foreign);
}

bool fd_finish(Propagation *p, bool consistent) {
    consistent = consistent && reach_fixpoint(p);
    release_scratch(p);
    if (consistent && p->has_attached) {
        fd_tidy(p);
    }
    if (consistent && (p->has_attached || p->has_narrowed) && !p->is_trial) {
        solver_mark_undecided(p->e);
    }
    for (Term goals = p->foreign; consistent && goals != NIL; goals = arg(goals, 1)) {
        consistent = solver_post(p->e, arg(goals, 0));
    }
    return consistent;
}
