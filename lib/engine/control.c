/* Continuations, choice points and cuts, as C code uses them. */
#include "engine/control.h"

#include "term/text.h"

static const Code step_code[] = {{.site = {STEP_SLOTS, 0}}, {.op = OP_STEP}};
static const Code step_in_run_code[] = {{.site = {STEP_SLOTS, 0}}, {.op = OP_STEP, .mode = 1}};
static const Code stop_code[] = {{.site = {0, 0}}, {.op = OP_STOP}};

/* The machine checks its stacks only now and then. C code may push much in between. */
static void check_stack(Engine *e, const Region *stack, const void *top) {
    if (UNLIKELY((size_t)((const char *)top - stack->base) > e->memory_limit)) {
        throw_out_of_memory(e);
    }
}

static Frame *frame_push(Engine *e, const Code *pc) {
    Machine *m = e->machine;
    Frame *frame = (Frame *)frames_top(m, m->frame, m->pc);
    check_stack(e, &m->frames, frame);
    frame->parent = m->frame;
    frame->resume = m->pc;
    m->frame = frame;
    m->pc = pc;
    return frame;
}

static void step_push_code(Engine *e, const Code *code, Step step, Term a, Term b, Term c) {
    Frame *frame = frame_push(e, code + 1);
    frame->step = step;
    frame->slots[0] = a;
    frame->slots[1] = b;
    frame->slots[2] = c;
}

void step_push(Engine *e, Step step, Term a, Term b, Term c) {
    step_push_code(e, step_code, step, a, b, c);
}

void step_push_in_run(Engine *e, Step step, Term a, Term b, Term c) {
    step_push_code(e, step_in_run_code, step, a, b, c);
}

Term *call_push(Engine *e, Predicate *predicate) {
    e->statistics.inferences++;
    return frame_push(e, &predicate->entry[ENTRY_RESUMED])->slots;
}

void continuation_start(Machine *m, Term *base) {
    m->frame = (Frame *)base;
    m->frame->parent = NULL;
    m->pc = stop_code + 1;
}

Choice *retry_push(Engine *e, ChoiceKind kind, Retry retry, Term state) {
    Machine *m = e->machine;
    check_stack(e, &m->choices, m->choice);
    Choice *choice = choice_push(e, m, kind, m->frame, m->pc);
    choice->retry = retry;
    choice->state = state;
    return choice;
}

bool retry_fail(Engine *e, Term state) {
    (void)e;
    (void)state;
    return false;
}

void alternative_push(Engine *e, Step step, Term a, Term b, Term c) {
    Machine *m = e->machine;
    step_push(e, step, a, b, c);
    retry_push(e, CHOICE_BRANCH, NULL, NIL);
    m->pc = m->frame->resume;
    m->frame = m->frame->parent;
}

void machine_push_retry(Engine *e, Retry retry, Term state) {
    retry_push(e, CHOICE_RETRY, retry, state);
}

size_t machine_choice_level(const Engine *e) {
    return (size_t)(e->machine->choice - choice_base(e->machine));
}

void machine_cut_to(Engine *e, size_t level) {
    if (level < machine_choice_level(e)) {
        cut_to(e, choice_base(e->machine) + level);
    }
}

void machine_schedule(Engine *e, Term goal) {
    root_set(e, ROOT_SCHEDULED, cons_new(e, goal, root_get(e, ROOT_SCHEDULED)));
}

static bool scheduled_step(Engine *e, const Term *slots) {
    return goal_call(e, slots[0]);
}

bool continuation_settle(Engine *e) {
    const Machine *m = e->machine;
    for (;;) {
        for (Term goals = root_get(e, ROOT_SCHEDULED); goals != NIL; goals = arg(goals, 1)) {
            step_push(e, scheduled_step, arg(goals, 0), NIL, NIL);
        }
        root_set(e, ROOT_SCHEDULED, NIL);
        if (!is_pending(e) || m->pc == step_in_run_code + 1) {
            return true;
        }
        if (m->solver.solve == NULL) {
            throw_unknown(e, "no solver is installed");
        }
        ScratchMark mark = scratch_mark(e);
        bool solved = m->solver.solve(e);
        scratch_release(e, mark);
        if (!solved) {
            return false;
        }
        engine_poll(e);
    }
}

bool constraint_post(Engine *e, Term goal) {
    const Machine *m = e->machine;
    if (m->solver.post == NULL) {
        throw_instantiation_error(e);
    }
    ScratchMark mark = scratch_mark(e);
    bool posted = m->solver.post(e, goal);
    scratch_release(e, mark);
    return posted;
}

static Verdict store_decide(Engine *e, const char **reason) {
    ScratchMark mark = scratch_mark(e);
    Verdict verdict = e->machine->solver.decide(e, reason);
    scratch_release(e, mark);
    return verdict;
}

bool store_is_satisfiable(Engine *e) {
    if (root_get(e, ROOT_UNDECIDED) == NIL) {
        return true;
    }
    const char *reason = NULL;
    Verdict verdict = store_decide(e, &reason);
    if (verdict == VERDICT_UNKNOWN) {
        throw_unknown(e, reason);
    }
    return verdict == VERDICT_TRUE;
}

void cut_to(Engine *e, Choice *target) {
    Machine *m = e->machine;
    while (m->cleanup > target) {
        Choice *cleanup = m->cleanup;
        m->cleanup = cleanup->older_cleanup;
        choices_drop(e, m, cleanup - 1);
        machine_once(e, cleanup->state);
    }
    choices_drop(e, m, target);
}

static bool report_unknown(Engine *e, Term reason) {
    throw_unknown(e, atom_text(e, reason).bytes);
}

bool cut_decided(Engine *e, Choice *target) {
    if (target >= e->machine->choice) {
        return true;
    }
    const char *reason = NULL;
    int64_t clock = target[1].clock;
    Verdict verdict = is_undecided_since(e, target + 1) ? store_decide(e, &reason) : VERDICT_TRUE;
    if (verdict == VERDICT_FALSE) {
        return false;
    }
    cut_to(e, target);
    if (verdict == VERDICT_UNKNOWN) {
        /* It stands for the alternatives that may have been cut wrongly, and is as old as they. */
        retry_push(e, CHOICE_RETRY, report_unknown, atom_new(e, reason))->clock = clock;
    }
    return true;
}

bool soft_cut_decided(Engine *e, Choice *target) {
    Choice *choice = target + 1;
    if (choice == e->machine->choice) {
        return cut_decided(e, target);
    }
    if (choice->kind == CHOICE_SPENT) {
        return true;
    }
    const char *reason = NULL;
    Verdict verdict = is_undecided_since(e, choice) ? store_decide(e, &reason) : VERDICT_TRUE;
    if (verdict == VERDICT_TRUE) {
        choice->kind = CHOICE_SPENT;
    } else if (verdict == VERDICT_UNKNOWN) {
        choice->state = atom_new(e, reason);
        choice->retry = report_unknown;
        choice->kind = CHOICE_RETRY;
    }
    return verdict != VERDICT_FALSE;
}

bool cut_step(Engine *e, const Term *slots) {
    return cut_decided(e, level_choice(e->machine, slots[0]));
}

bool soft_cut_step(Engine *e, const Term *slots) {
    return soft_cut_decided(e, level_choice(e->machine, slots[0]));
}

static Clause *clauses_take(Engine *e, Cursor cursor, Term head, Retry retry, Term state) {
    if (!cursor_has_more(&cursor)) {
        return NULL;
    }
    Clause *clause = cursor_take(&cursor, goal_arguments(head));
    if (cursor_has_more(&cursor)) {
        Choice *choice =
            cursor_push(e, CHOICE_RETRY_CURSOR, e->machine->frame, e->machine->pc, &cursor);
        choice->retry = retry;
        choice->state = state;
    }
    return clause;
}

Clause *clauses_first(Engine *e, Predicate *predicate, Term head, Retry retry, Term state) {
    return clauses_take(e, cursor_open(e, predicate, goal_arguments(head)), head, retry, state);
}

Clause *clauses_next(Engine *e, Term head, Retry retry, Term state) {
    return clauses_take(e, retry_choice(e)->cursor, head, retry, state);
}
