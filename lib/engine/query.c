/* Queries: the way from C into the machine and back. */
#include "engine/collect.h"
#include "engine/control.h"

static bool answer_step(Engine *e, const Term *slots) {
    (void)slots;
    return store_is_satisfiable(e);
}

static bool start_step(Engine *e, const Term *slots) {
    Expansion expansion = e->machine->expansion;
    return goal_call_text(e, expansion.goal != NULL ? expansion.goal(e, slots[0]) : slots[0]);
}

/* The caller may be an instruction in the middle of a clause, whose frame's size is not at hand. */
static Term *base_for_query(const Machine *m) {
    if (m->query_depth == 0) {
        return (Term *)m->frames.base;
    }
    Term *top = m->frame->slots + MAX_SLOTS;
    return top > m->choice->frame_top ? top : m->choice->frame_top;
}

Query *query_open(Engine *e, Term goal) {
    Machine *m = e->machine;
    if (m->query_depth == MAX_QUERY_DEPTH) {
        throw_resource_error(e, "nesting");
    }
    if (m->query_depth == 0) {
        collector_reset(e);
    }
    Term *base = base_for_query(m);
    Query *query = &m->queries[m->query_depth++];
    *query = (Query){.goal = goal,
                     .frame = m->frame,
                     .pc = m->pc,
                     .heap_mark = e->heap_mark,
                     .old_top = m->old_top,
                     .scheduled = root_get(e, ROOT_SCHEDULED),
                     .culprit = m->culprit};
    m->culprit = 0;
    continuation_start(m, base);
    query->barrier = choice_push(e, m, CHOICE_BARRIER, m->frame, m->pc);
    return query;
}

typedef struct {
    Query *query;
    bool backtrack, succeeded;
} Attempt;

static void attempt_run(Engine *e, void *data) {
    Attempt *attempt = data;
    if (attempt->query->phase == QUERY_FRESH) {
        attempt->query->phase = QUERY_RUNNING;
        root_set(e, ROOT_SCHEDULED, NIL);
        step_push(e, answer_step, NIL, NIL, NIL);
        step_push(e, start_step, attempt->query->goal, NIL, NIL);
    }
    attempt->succeeded = machine_run(e, attempt->backtrack);
}

static void attempt_recovery(Engine *e, void *data) {
    Attempt *attempt = data;
    attempt->succeeded = escape_handle(e, attempt->query);
}

QueryResult query_next(Engine *e, Query *query) {
    if (query->phase == QUERY_FINISHED) {
        return QUERY_FALSE;
    }
    Attempt attempt = {query, query->phase == QUERY_RUNNING, false};
    while (!engine_protect(e, attempt_run, &attempt)) {
        /* Recovery that runs out of memory has still removed a catch/3, so this ends. */
        while (!engine_protect(e, attempt_recovery, &attempt)) {
        }
        if (!attempt.succeeded) {
            query->phase = QUERY_FINISHED;
            return QUERY_ESCAPED;
        }
        attempt.backtrack = false;
    }
    if (!attempt.succeeded) {
        query->phase = QUERY_FINISHED;
    }
    return attempt.succeeded ? QUERY_TRUE : QUERY_FALSE;
}

bool query_may_have_more(const Engine *e, const Query *query) {
    const Choice *choice = e->machine->choice;
    while (choice->kind == CHOICE_SPENT || choice->kind == CHOICE_CATCH) {
        choice--;
    }
    return choice > query->barrier;
}

void query_close(Engine *e, Query *query, bool keep_bindings) {
    Machine *m = e->machine;
    Escape escape = e->escape;
    Term ball = e->ball;
    m->query_depth = (size_t)(query - m->queries) + 1;
    m->frame = query->barrier->frame;
    m->pc = query->barrier->pc;
    choices_abandon(e, query->barrier);
    e->escape = escape;
    e->ball = ball;
    if (keep_bindings) {
        e->heap_base[ROOT_SCHEDULED] = query->scheduled; /* the change from it is on the trail */
    } else {
        choice_restore(e, m, query->barrier);
    }
    m->choice--;
    m->query_depth--;
    m->frame = query->frame;
    m->pc = query->pc;
    m->culprit = query->culprit;
    m->old_top = query->old_top;
    heap_trail_below(e, query->heap_mark);
    if (m->query_depth == 0) {
        graveyard_clear(e);
        stacks_account(e);
        collector_reset(e);
    }
}

bool machine_once(Engine *e, Term goal) {
    Query *query = query_open(e, goal);
    QueryResult result = query_next(e, query);
    query_close(e, query, result != QUERY_FALSE);
    if (result == QUERY_ESCAPED) {
        engine_escape(e, e->escape, e->ball);
    }
    return result == QUERY_TRUE;
}
