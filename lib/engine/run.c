/* The instruction loop. Anything slow or rare leaves it through C functions that work on the
 * continuation (control.h), and comes back at `resume`. */

/* GCC's vector moves of slots stall the loads that follow, and its merging of the ends of
 * instructions adds jumps. This comes first, to hold for the inline functions too. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC optimize("no-tree-slp-vectorize", "no-crossjumping", "no-gcse")
#endif

#include "engine/compile/compile.h"
#include "engine/primitives.h"
#include "engine/selection.h"
#include "term/order.h"

/* The machine does its periodic work after this many calls, or trips through C. */
#define MAINTENANCE_PERIOD 512
/* A fact under a cursor is matched against its image this often before it is worth compiling. */
#define COLD_CALLS 2

#if defined(__GNUC__) && !defined(SEBRA_SWITCH_DISPATCH)
#pragma GCC diagnostic ignored "-Wpedantic"
#define THREADED
#define INSTRUCTION(name) do_##name:
#define DISPATCH                                                                                   \
    do {                                                                                           \
        goto *labels[pc->op];                                                                      \
    } while (0)
#else
#define INSTRUCTION(name) case OP_##name:
#define DISPATCH goto dispatch
#endif

#define SLOT(field) (frame->slots[pc->field])
#define OPERAND operand_value(frame->slots, pc[1].term)
#define GO(code)                                                                                   \
    pc = (code);                                                                                   \
    DISPATCH
#define NEXT(length)                                                                               \
    pc += (length);                                                                                \
    DISPATCH
#define NEXT_IF(condition, length)                                                                 \
    if (UNLIKELY(!(condition))) {                                                                  \
        goto fail;                                                                                 \
    }                                                                                              \
    NEXT(length)
#define BRANCH(condition)                                                                          \
    if (condition) {                                                                               \
        NEXT(2);                                                                                   \
    }                                                                                              \
    NEXT(pc->b)
#define SAVE(at_frame, at_pc)                                                                      \
    m->pc = (at_pc);                                                                               \
    m->frame = (at_frame)
#define RESUME_IF(condition)                                                                       \
    if (condition) {                                                                               \
        goto resume;                                                                               \
    }                                                                                              \
    goto fail
#define ENTER(new_frame)                                                                           \
    frame = (new_frame);                                                                           \
    pc = &pc[1].predicate->entry[ENTRY_CALLED];                                                    \
    if (UNLIKELY(is_due(e, m) || needs_attention(e, m))) {                                         \
        goto put_off_call;                                                                         \
    }                                                                                              \
    DISPATCH
#define TRY_CLAUSE(selected)                                                                       \
    clause = (selected);                                                                           \
    if (UNLIKELY(clause == NULL || clause->code == NULL)) {                                        \
        goto uncompiled;                                                                           \
    }                                                                                              \
    pc = clause->code;                                                                             \
    DISPATCH
#define CALLS(arity)                                                                               \
    INSTRUCTION(CALL_##arity) {                                                                    \
        ENTER(frame_for_call(m, frame, pc, arity));                                                \
    }                                                                                              \
    INSTRUCTION(EXECUTE_##arity) {                                                                 \
        Term buffer[UNROLLED_ARITY];                                                               \
        ENTER(frame_for_last_call(m, frame, pc, arity, buffer));                                   \
    }
#define MATCHES(suffix, arity)                                                                     \
    INSTRUCTION(MATCH_STRUCT_##suffix) {                                                           \
        NEXT_IF(match_struct(e, frame->slots, pc, arity), 2 + (arity));                            \
    }
#define ARITHMETIC(operation, succeeds)                                                            \
    Term left = deref(SLOT(b));                                                                    \
    Term right = OPERAND;                                                                          \
    int64_t x = small_value(left);                                                                 \
    int64_t y = small_value(right);                                                                \
    int64_t result;                                                                                \
    if (LIKELY(is_small(left) && is_small(right) && (succeeds))) {                                 \
        SLOT(a) = small_new(result);                                                               \
        NEXT(2);                                                                                   \
    }                                                                                              \
    SAVE(frame, pc);                                                                               \
    SLOT(a) = primitive_operate(e, operation, left, right, pc->mode);                              \
    NEXT_IF(SLOT(a) != NO_TERM, 2)

static ALWAYS_INLINE bool is_due(Engine *e, const Machine *m) {
    return ++e->statistics.inferences >= m->next_maintenance;
}

static ALWAYS_INLINE bool needs_attention(const Engine *e, const Machine *m) {
    return is_pending(e) || e->heap_top > m->heap_trigger;
}

static ALWAYS_INLINE bool settle(Engine *e, Machine *m) {
    if ((is_pending(e) || root_get(e, ROOT_SCHEDULED) != NIL) && !continuation_settle(e)) {
        return false;
    }
    if (UNLIKELY(e->statistics.inferences >= m->next_maintenance-- ||
                 e->heap_top > m->heap_trigger)) {
        m->next_maintenance = e->statistics.inferences + MAINTENANCE_PERIOD;
        machine_maintain(e);
    }
    return true;
}

static bool call_retry(Engine *e, const Choice *choice) {
    ScratchMark mark = scratch_mark(e);
    engine_poll(e);
    bool succeeded = choice->retry(e, choice->state);
    scratch_release(e, mark);
    return succeeded;
}

static ALWAYS_INLINE bool are_identical(Engine *e, Term a, Term b) {
    bool has_parts = !is_var(a) && !is_var(b) && !is_immediate(a) && !is_immediate(b);
    return a == b || (has_parts && term_compare(e, a, b) == 0);
}

bool machine_run(Engine *e, bool backtrack) {
    Machine *const m = e->machine;
    Frame *frame;
    const Code *pc;
    Clause *clause;
    Term values[MAX_CALL_ARITY];
#ifdef THREADED
    static const void *const labels[] = {
#define OPCODE(name) &&do_##name,
#include "engine/opcodes.def"
    };
#endif
    RESUME_IF(!backtrack);

#ifndef THREADED
dispatch:
    switch ((Opcode)pc->op)
#endif
    {
#include "engine/run_control.def"
#include "engine/run_data.def"
    }

put_off_call:
    SAVE(frame, pc - ENTRY_CALLED + ENTRY_RESUMED);
resume:
    if (!settle(e, m)) {
        goto fail;
    }
    frame = m->frame;
    pc = m->pc;
    DISPATCH;

uncompiled:
    if (clause == NULL) {
        goto fail;
    }
    SAVE(frame->parent, frame->resume);
    if ((clause->flags & CLAUSE_FLAT) != 0) {
        RESUME_IF(match_flat_fact(e, clause, frame->slots));
    }
    if ((clause->flags & CLAUSE_RULE) != 0 || clause->calls++ == COLD_CALLS) {
        GO(clause_code(e, clause));
    }
    RESUME_IF(clause_interpret(e, clause, frame->slots, frame->cut));

fail:;
    Choice *choice = m->choice;
    choice_restore(e, m, choice);
    frame = choice->frame;
    pc = choice->pc;
    if (LIKELY(choice->kind == CHOICE_CLAUSES)) {
        GO(select_next_entry(e, m, choice));
    }
    switch (choice->kind) {
    case CHOICE_BRANCH:
        engine_poll(e);
        choices_drop(e, m, choice - 1);
        DISPATCH;
    case CHOICE_CURSOR:
        engine_poll(e);
        TRY_CLAUSE(select_next_by_cursor(e, m, choice));
    case CHOICE_SPENT:
        choices_drop(e, m, choice - 1);
        goto fail;
    case CHOICE_BARRIER:
        SAVE(frame, pc);
        return false;
    case CHOICE_RANGE:
        SAVE(frame, pc);
        engine_poll(e);
        RESUME_IF(select_from_range(e, m, choice));
    default:
        SAVE(frame, pc);
        choices_drop(e, m, choice - 1);
        RESUME_IF(call_retry(e, choice));
    }
}
