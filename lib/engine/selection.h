/* What the instructions that make calls and choose clauses do. */
#ifndef SEBRA_ENGINE_SELECTION_H
#define SEBRA_ENGINE_SELECTION_H

#include "engine/control.h"
#include "engine/matching.h"
#include "engine/switch.h"

/* The predicate whose entry has `pc` at this position. */
static ALWAYS_INLINE Predicate *entry_owner(const Code *pc, size_t position) {
    return (Predicate *)(uintptr_t)(pc - position);
}

/* The frame for a call. */
static ALWAYS_INLINE Frame *frame_for_call(const Machine *m, Frame *frame, const Code *pc,
                                           size_t arity) {
    const Code *resume = pc + call_length(arity);
    Frame *callee = (Frame *)frames_top(m, frame, resume);
    callee->parent = frame;
    callee->resume = resume;
    UNROLLED
    for (size_t i = 0; i < arity; i++) {
        callee->slots[i] = frame->slots[call_argument(pc, i)];
    }
    return callee;
}

/* The frame itself if no choice point keeps it, or else one with the same continuation. The two may
 * overlap beyond the arguments of the first. */
static ALWAYS_INLINE Frame *frame_to_reuse(const Machine *m, Frame *frame) {
    Frame *top = (Frame *)m->choice->frame_top;
    if (frame >= top) {
        return frame;
    }
    top->parent = frame->parent;
    top->resume = frame->resume;
    return top;
}

static ALWAYS_INLINE Frame *frame_for_last_call(const Machine *m, Frame *frame, const Code *pc,
                                                size_t arity, Term *buffer) {
    UNROLLED
    for (size_t i = 0; i < arity; i++) {
        buffer[i] = frame->slots[call_argument(pc, i)];
    }
    frame = frame_to_reuse(m, frame);
    UNROLLED
    for (size_t i = 0; i < arity; i++) {
        frame->slots[i] = buffer[i];
    }
    return frame;
}

/* Goals that ran while a call was put off may have left frames just above its arguments. */
static inline Frame *frame_for_reentry(const Machine *m, Frame *frame, size_t arity) {
    Frame *fresh = frame_to_reuse(m, frame);
    for (size_t i = 0; fresh != frame && i < arity; i++) {
        fresh->slots[i] = frame->slots[i];
    }
    return fresh;
}

static ALWAYS_INLINE void call_values(const Frame *frame, const Code *pc, Term *values) {
    for (size_t i = 0; i < pc->mode; i++) {
        values[i] = deref(frame->slots[call_argument(pc, i)]);
    }
}

/* The first of several candidates, with a choice point for any others; NULL if none is left. */
static ALWAYS_INLINE const Code *select_entry(Engine *e, Machine *m, Frame *frame,
                                              const Predicate *predicate, const Entry *entry) {
    const Switch *table = predicate->table;
    const Entry *next = entry + 1;
    Term filter = 0;
    if (table->second != table->first) {
        filter = key_of(deref(frame->slots[table->second]));
        entry = entry_skip(entry, filter);
        next = entry->code == NULL ? entry : entry_skip(entry + 1, filter);
    }
    if (next->code != NULL) {
        Choice *choice = choice_push(e, m, CHOICE_CLAUSES, frame, &predicate->entry[ENTRY_RESUMED]);
        choice->clauses.entry = next;
        choice->clauses.filter = filter;
    }
    return entry->code;
}

static ALWAYS_INLINE const Code *select_next_entry(Engine *e, Machine *m, Choice *choice) {
    const Entry *entry = choice->clauses.entry;
    choice->clauses.entry = entry_skip(entry + 1, choice->clauses.filter);
    if (choice->clauses.entry->code == NULL) {
        choices_drop(e, m, choice - 1);
    }
    return entry->code;
}

static inline Clause *select_by_cursor(Engine *e, Frame *frame, Predicate *predicate) {
    Cursor cursor = cursor_open(e, predicate, frame->slots);
    if (!cursor_has_more(&cursor)) {
        return NULL;
    }
    Clause *clause = cursor_take(&cursor, frame->slots);
    if (cursor_has_more(&cursor)) {
        cursor_push(e, CHOICE_CURSOR, frame, &predicate->entry[ENTRY_RESUMED], &cursor);
    }
    return clause;
}

static inline Clause *select_next_by_cursor(Engine *e, Machine *m, Choice *choice) {
    Clause *clause = cursor_take(&choice->cursor, choice->frame->slots);
    if (!cursor_has_more(&choice->cursor)) {
        choices_drop(e, m, choice - 1);
    }
    return clause;
}

static inline bool match_flat_fact(Engine *e, const Clause *clause, const Term *args) {
    const Term *values = clause->image + clause->arguments;
    for (size_t i = 0, arity = predicate_arity(clause->predicate); i < arity; i++) {
        if (!match_atomic(e, deref(args[i]), values[i])) {
            return false;
        }
    }
    return true;
}

/* The next integer of a between/3. */
static ALWAYS_INLINE bool select_from_range(Engine *e, Machine *m, Choice *choice) {
    int64_t value = choice->range.next++;
    if (value == choice->range.last) {
        choices_drop(e, m, choice - 1);
    }
    return bind(e, choice->state, small_new(value));
}

/* False if the cut needs the solver, or has cleanup goals to run. */
static ALWAYS_INLINE bool cut_quickly(Engine *e, Machine *m, Choice *target) {
    if (UNLIKELY(is_pending(e))) {
        return false;
    }
    if (target < m->choice) {
        if (UNLIKELY(m->cleanup > target || is_undecided_since(e, target + 1))) {
            return false;
        }
        choices_drop(e, m, target);
    }
    return true;
}

#endif
