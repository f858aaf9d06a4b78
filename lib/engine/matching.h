/* What the instructions that build and unify terms do. They take the frame's slots. */
#ifndef SEBRA_ENGINE_MATCHING_H
#define SEBRA_ENGINE_MATCHING_H

#include "engine/code.h"
#include "term/collection.h"
#include "term/unify.h"

/* The machine checks the heap at each call and return, and the region has room for what one clause
 * builds in between. */
static ALWAYS_INLINE Term *heap_take(Engine *e, size_t cells) {
    Term *start = e->heap_top;
    e->heap_top = start + cells;
    return start;
}

/* For an operand that is not fresh. */
static ALWAYS_INLINE Term operand_value(const Term *slots, Term operand) {
    return operand_is_slot(operand) ? deref(slots[operand_slot(operand)]) : operand;
}

static ALWAYS_INLINE bool bind(Engine *e, Term var, Term value) {
    if (UNLIKELY(tag_of(var) != TAG_REF)) {
        return bind_value(e, var, value);
    }
    cell_set(e, cells_of(var), value);
    return true;
}

static ALWAYS_INLINE bool match_atomic(Engine *e, Term t, Term atomic) {
    return t == atomic || (is_var(t) && bind(e, t, atomic));
}

/* Both are dereferenced. */
static ALWAYS_INLINE bool match(Engine *e, Term a, Term b) {
    if (is_immediate(b)) {
        return match_atomic(e, a, b);
    }
    if (is_immediate(a)) {
        return is_var(b) && bind(e, b, a);
    }
    return a == b || unify(e, a, b);
}

static ALWAYS_INLINE bool contains(Engine *e, Term t, Term var) {
    if (is_immediate(t)) {
        return false;
    }
    return is_var(t) ? t == var : occurs_in(e, var, t);
}

static ALWAYS_INLINE void build_argument(Term *cell, Term *slots, Term operand) {
    if (operand_is_fresh(operand)) {
        slots[operand_slot(operand)] = *cell = tag_pointer(cell, TAG_REF);
    } else {
        *cell = operand_value(slots, operand);
    }
}

static ALWAYS_INLINE void build_arguments(Term *cells, Term *slots, const Code *operands,
                                          size_t count) {
    for (size_t i = 0; i < count; i++) {
        build_argument(&cells[i], slots, operands[i].term);
    }
}

static ALWAYS_INLINE bool match_arguments(Engine *e, const Term *cells, Term *slots,
                                          const Code *operands, size_t count) {
    UNROLLED
    for (size_t i = 0; i < count; i++) {
        Term operand = operands[i].term;
        if (operand_is_fresh(operand)) {
            slots[operand_slot(operand)] = cells[i];
        } else if (!match(e, deref(cells[i]), operand_value(slots, operand))) {
            return false;
        }
    }
    return true;
}

/* Fills the arguments of a new compound, and binds `var` to it unless it occurs in one of them. */
static ALWAYS_INLINE bool bind_to_built(Engine *e, Term var, Term compound, Term *cells,
                                        Term *slots, const Code *operands, size_t count) {
    UNROLLED
    for (size_t i = 0; i < count; i++) {
        build_argument(&cells[i], slots, operands[i].term);
        if (tag_of(operands[i].term) == TAG_REF && contains(e, cells[i], var)) {
            return false;
        }
    }
    return bind(e, var, compound);
}

static ALWAYS_INLINE bool match_struct(Engine *e, Term *slots, const Code *pc, size_t arity) {
    Term t = deref(slots[pc->a]);
    if (tag_of(t) == TAG_STRUCT) {
        return *cells_of(t) == pc[1].term && match_arguments(e, args_of(t), slots, pc + 2, arity);
    }
    if (!is_var(t)) {
        return false;
    }
    Term *cells = heap_take(e, 1 + arity);
    cells[0] = pc[1].term;
    return bind_to_built(e, t, tag_pointer(cells, TAG_STRUCT), cells + 1, slots, pc + 2, arity);
}

static ALWAYS_INLINE bool match_list(Engine *e, Term *slots, const Code *pc) {
    Term t = deref(slots[pc->a]);
    if (is_cons(t)) {
        return match_arguments(e, cells_of(t), slots, pc + 1, 2);
    }
    if (!is_var(t)) {
        return false;
    }
    Term *cells = heap_take(e, 2);
    return bind_to_built(e, t, tag_pointer(cells, TAG_LIST), cells, slots, pc + 1, 2);
}

static ALWAYS_INLINE bool match_list_fresh_fresh(Engine *e, Term *slots, const Code *pc) {
    Term t = deref(slots[pc->a]);
    if (LIKELY(is_cons(t))) {
        slots[pc->b] = cells_of(t)[0];
        slots[pc->c] = cells_of(t)[1];
        return true;
    }
    if (!is_var(t)) {
        return false;
    }
    Term *cells = heap_take(e, 2);
    slots[pc->b] = cells[0] = tag_pointer(cells, TAG_REF);
    slots[pc->c] = cells[1] = tag_pointer(cells + 1, TAG_REF);
    return bind(e, t, tag_pointer(cells, TAG_LIST));
}

static ALWAYS_INLINE bool match_list_seen_fresh(Engine *e, Term *slots, const Code *pc) {
    Term t = deref(slots[pc->a]);
    Term head = deref(slots[pc->b]);
    if (is_cons(t)) {
        slots[pc->c] = cells_of(t)[1];
        return match(e, deref(cells_of(t)[0]), head);
    }
    if (!is_var(t) || contains(e, head, t)) {
        return false;
    }
    Term *cells = heap_take(e, 2);
    cells[0] = head;
    slots[pc->c] = cells[1] = tag_pointer(cells + 1, TAG_REF);
    return bind(e, t, tag_pointer(cells, TAG_LIST));
}

/* NULL unless the term is a structure and the position is one of its own. */
static ALWAYS_INLINE const Term *argument_cell(Term t, Term position) {
    size_t index = (size_t)small_value(position) - 1;
    bool exists =
        tag_of(t) == TAG_STRUCT && is_small(position) && index < functor_arity(*cells_of(t));
    return exists ? args_of(t) + index : NULL;
}

static ALWAYS_INLINE void build_struct(Engine *e, Term *slots, const Code *pc) {
    Term *cells = heap_take(e, 1 + (size_t)pc->b);
    cells[0] = pc[1].term;
    build_arguments(cells + 1, slots, pc + 2, pc->b);
    slots[pc->a] = tag_pointer(cells, (Tag)pc->mode);
}

static ALWAYS_INLINE void build_list(Engine *e, Term *slots, const Code *pc) {
    Term *cells = heap_take(e, 2);
    build_arguments(cells, slots, pc + 1, 2);
    slots[pc->a] = tag_pointer(cells, TAG_LIST);
}

/* Returns the length of the instruction. */
static inline size_t build_box(Engine *e, Term *slots, const Code *pc) {
    size_t count = 1 + box_words(pc[1].term);
    Term *cells = heap_take(e, count);
    for (size_t i = 0; i < count; i++) {
        cells[i] = pc[1 + i].term;
    }
    slots[pc->a] = tag_pointer(cells, TAG_BOX);
    return 1 + count;
}

static inline bool build_collection(Engine *e, Term *slots, const Code *pc) {
    size_t count = pc->b;
    Term *parts = heap_take(e, count + 1);
    build_arguments(parts, slots, pc + 1, count + 1);
    Term t = pc->c ? collection_literal(e, (Kind)pc->mode, parts, count, parts[count])
                   : collection_new(e, (Kind)pc->mode, parts, count, parts[count]);
    slots[pc->a] = t;
    return t != NO_TERM;
}

#endif
