/* cumulative/2, by a timetable: the times at which a task runs wherever it is put use up the
 * resource, and other tasks are pushed away from those at which too little is left. */
#include "solver/integer/propagators.h"
#include "term/text.h"

#include <stdlib.h>

static bool is_named(const Engine *e, Term t, const char *name, size_t arity) {
    return is_compound(t) && functor_arity(functor_of(t)) == arity &&
           atom_is(e, functor_name(functor_of(t)), name);
}

TermVec cumulative_tasks(Engine *e, Term tasks) {
    TermVec items = list_items(e, tasks);
    for (size_t i = 0; i < items.count; i++) {
        if (!is_named(e, items.items[i], "task", TASK_FIELDS + 1)) {
            throw_type_error(e, "task", items.items[i]);
        }
    }
    return items;
}

Term cumulative_limit(Engine *e, Term options) {
    TermVec items = list_items(e, options);
    if (items.count == 0) {
        return ONE;
    }
    if (items.count > 1 || !is_named(e, items.items[0], "limit", 1) ||
        !is_integer(arg(items.items[0], 0))) {
        throw_domain_error(e, "cumulative_options", options);
    }
    return arg(items.items[0], 0);
}

static bool post_task(Propagation *p, Term task, Term *domains) {
    LinearSum sum = LINEAR_ZERO;
    for (size_t field = 0; field < TASK_FIELDS; field++) {
        Domain *d = fd_need_integer(p, arg(task, field));
        if (d == NULL || (field == TASK_DURATION && !fd_raise(p, d, ONE)) ||
            (field == TASK_USE && !fd_raise(p, d, ZERO))) {
            return false;
        }
        domains[field] = node_term(d);
        if (field != TASK_USE) {
            sum_add_domain(p->e, &sum, field == TASK_END ? MINUS_ONE : ONE, d);
        }
    }
    return sum_post(p, &sum, SUM_EQ);
}

bool cumulative_post(Propagation *p, Term tasks, Term options) {
    TermVec items = cumulative_tasks(p->e, tasks);
    Term limit = cumulative_limit(p->e, options);
    size_t count = items.count * TASK_FIELDS;
    Term *domains = scratch_alloc(p->e, count, sizeof(Term));
    for (size_t i = 0; i < items.count; i++) {
        if (!post_task(p, items.items[i], domains + i * TASK_FIELDS) ||
            !fd_lower(p, node_at(domains[i * TASK_FIELDS + TASK_USE]), limit)) {
            return false;
        }
    }
    Propagator *propagator = propagator_new(p, PROPAGATOR_CUMULATIVE, count, 1);
    for (size_t i = 0; i < count; i++) {
        propagator->cells[i] = domains[i];
    }
    propagator_data(propagator)[0] = limit;
    propagator_watch_all(p, propagator, EVENT_BOUNDS);
    return true;
}

/* From `time` until the next step's, this much is sure to be in use. */
typedef struct {
    Term time, load;
} Step;

/* A task as it was when the timetable was made. It surely runs from `from` until `to`. */
typedef struct {
    Domain *start, *end;
    Term duration, use, from, to;
} Task;

static int by_time(const void *a, const void *b) {
    return wide_compare(((const Step *)a)->time, ((const Step *)b)->time);
}

static size_t make_timetable(Engine *e, const Task *tasks, size_t count, Step *steps) {
    size_t changes = 0;
    for (const Task *task = tasks; task < tasks + count; task++) {
        if (bound_less(task->from, task->to)) {
            steps[changes++] = (Step){task->from, task->use};
            steps[changes++] = (Step){task->to, bound_negate(e, task->use)};
        }
    }
    qsort(steps, changes, sizeof(Step), by_time);
    size_t kept = 0;
    Term load = ZERO;
    for (size_t i = 0; i < changes; i++) {
        load = bound_add(e, load, steps[i].load);
        if (i + 1 == changes || !bound_equal(steps[i].time, steps[i + 1].time)) {
            steps[kept++] = (Step){steps[i].time, load};
        }
    }
    return kept;
}

static bool is_blocked(Engine *e, const Task *task, const Step *step, Term limit) {
    bool is_own = !bound_less(step->time, task->from) && bound_less(step->time, task->to);
    return bound_less(limit, is_own ? step->load : bound_add(e, step->load, task->use));
}

static bool push_task(Propagation *p, const Task *task, const Step *steps, size_t count,
                      Term limit) {
    Engine *e = p->e;
    Term start = task->start->low;
    Term end = task->end->high;
    for (size_t i = 0; i + 1 < count; i++) {
        if (bound_less(start, steps[i + 1].time) &&
            bound_less(steps[i].time, bound_add(e, start, task->duration)) &&
            is_blocked(e, task, &steps[i], limit)) {
            start = steps[i + 1].time;
        }
        const Step *back = &steps[count - 2 - i];
        if (bound_less(back->time, end) &&
            bound_less(bound_subtract(e, end, task->duration), back[1].time) &&
            is_blocked(e, task, back, limit)) {
            end = back->time;
        }
    }
    return fd_raise(p, task->start, start) && fd_lower(p, task->end, end);
}

bool cumulative_run(Propagation *p, Propagator *propagator) {
    size_t count = propagator_count(propagator) / TASK_FIELDS;
    Term limit = propagator_data(propagator)[0];
    Task *tasks = scratch_alloc(p->e, count, sizeof(Task));
    bool is_settled = true;
    for (size_t i = 0; i < count; i++) {
        Domain *start = propagator_domain(propagator, i * TASK_FIELDS + TASK_START);
        Domain *end = propagator_domain(propagator, i * TASK_FIELDS + TASK_END);
        const Domain *duration = propagator_domain(propagator, i * TASK_FIELDS + TASK_DURATION);
        const Domain *use = propagator_domain(propagator, i * TASK_FIELDS + TASK_USE);
        tasks[i] = (Task){start, end, duration->low, use->low, start->high, end->low};
        is_settled = is_settled && fd_is_fixed(start) && fd_is_fixed(end) && fd_is_fixed(use);
    }
    Step *steps = scratch_alloc(p->e, 2 * count, sizeof(Step));
    size_t step_count = make_timetable(p->e, tasks, count, steps);
    for (size_t i = 0; i < step_count; i++) {
        if (bound_less(limit, steps[i].load)) {
            return false;
        }
    }
    for (const Task *task = tasks; task < tasks + count; task++) {
        if (!(fd_is_fixed(task->start) && fd_is_fixed(task->end)) &&
            !push_task(p, task, steps, step_count, limit)) {
            return false;
        }
    }
    return !is_settled || propagator_retire(p, propagator);
}
