/* The four ports of a goal. While a tracer is set, the user's clauses are interpreted. */
#include "engine/control.h"

static void report(Engine *e, Port port, const Term *slots) {
    Machine *m = e->machine;
    unsigned depth = (unsigned)small_value(slots[1]);
    m->trace_depth = port == PORT_CALL || port == PORT_REDO ? depth : depth - 1;
    if (m->tracer != NULL) {
        ScratchMark mark = scratch_mark(e);
        m->tracer(e, port, slots[0], depth);
        scratch_release(e, mark);
    }
}

static bool fail_port(Engine *e, const Term *slots) {
    report(e, PORT_FAIL, slots);
    return false;
}

static bool redo_port(Engine *e, const Term *slots) {
    report(e, PORT_REDO, slots);
    return false;
}

static bool exit_port(Engine *e, const Term *slots) {
    Machine *m = e->machine;
    report(e, PORT_EXIT, slots);
    if (m->choice == level_choice(m, slots[2])) {
        cut_to(e, m->choice - 1);
    } else {
        alternative_push(e, redo_port, slots[0], slots[1], NIL);
    }
    return true;
}

void trace_enter(Engine *e, Term goal) {
    const Machine *m = e->machine;
    Term depth = small_new(m->trace_depth + 1);
    report(e, PORT_CALL, (Term[]){goal, depth});
    alternative_push(e, fail_port, goal, depth, NIL);
    step_push(e, exit_port, goal, depth, level_term(m, m->choice));
}

/* The state is the goal, the level for its cuts, and its depth. */
static bool try_clause(Engine *e, const Clause *clause, Term state) {
    Machine *m = e->machine;
    m->trace_depth = (unsigned)small_value(arg(state, 2));
    return clause != NULL && clause_interpret(e, clause, goal_arguments(arg(state, 0)),
                                              level_choice(m, arg(state, 1)));
}

static bool try_next_clause(Engine *e, Term state) {
    return try_clause(e, clauses_next(e, arg(state, 0), try_next_clause, state), state);
}

bool trace_call(Engine *e, Predicate *predicate, Term goal) {
    const Machine *m = e->machine;
    trace_enter(e, goal);
    Term state = MAKE(e, ATOM(internal), goal, level_term(m, m->choice), small_new(m->trace_depth));
    return try_clause(e, clauses_first(e, predicate, goal, try_next_clause, state), state);
}
