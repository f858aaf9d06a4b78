/* Building terms, and the trail that undoes changes to them.
 *
 * The collector runs only between the machine's instructions, and a nested query never moves what
 * is older than itself. So C code may hold terms in local variables for as long as it runs. */
#ifndef SEBRA_TERM_HEAP_H
#define SEBRA_TERM_HEAP_H

#include "term/error.h"
#include "term/memory.h"
#include "term/occurs.h"

/* The caller fills every cell. */
static inline Term *heap_alloc(Engine *e, size_t cells) {
    Term *start = e->heap_top;
    if (UNLIKELY(start > e->heap_limit || cells > (size_t)(e->heap_limit - start))) {
        throw_out_of_memory(e);
    }
    e->heap_top = start + cells;
    return start;
}

static inline Term var_new(Engine *e) {
    Term *cell = heap_alloc(e, 1);
    return *cell = tag_pointer(cell, TAG_REF);
}

static inline Term cons_new(Engine *e, Term head, Term tail) {
    Term *cells = heap_alloc(e, 2);
    cells[0] = head;
    cells[1] = tail;
    return tag_pointer(cells, TAG_LIST);
}

/* A compound with the tag that its functor calls for. The caller fills args_of(result). */
Term compound_alloc(Engine *e, Functor functor);
/* As compound_alloc with the arguments given. A functor of arity 0 gives its atom. */
Term compound_new(Engine *e, Functor functor, const Term *args);

/* MAKE(e, ATOM(minus), a, b) builds a-b. */
#define MAKE(e, name, ...)                                                                         \
    compound_new(e, FUNCTOR_OF(name, sizeof((Term[]){__VA_ARGS__}) / sizeof(Term)),                \
                 (Term[]){__VA_ARGS__})

/* A box whose raw words, from cells_of(result)[1] on, the caller fills. */
Term box_alloc(Engine *e, BoxKind kind, size_t words);
/* Name/Arity. */
Term indicator_new(Engine *e, Functor functor);
Term list_new(Engine *e, const Term *items, size_t count, Term tail);
/* Appends a list's elements, dereferenced, and returns what ends it: NIL for a proper list. */
Term list_collect(Engine *e, Term list, TermVec *items);
/* The elements of a proper list. Anything else is an instantiation or type error. */
TermVec list_items(Engine *e, Term list);
/* The goals joined by commas; `true` if there are none. */
Term conjunction_new(Engine *e, const Term *goals, size_t count);

static inline Term pair_new(Engine *e, Term key, Term value) {
    return cons_new(e, key, cons_new(e, value, NIL));
}

static inline bool is_pair(Term t) {
    return is_cons(t) && is_cons(arg(t, 1)) && arg(arg(t, 1), 1) == NIL;
}

static inline Term pair_key(Term pair) {
    return arg(pair, 0);
}

static inline Term pair_value(Term pair) {
    return arg(arg(pair, 1), 0);
}

static inline void trail_push(Engine *e, uintptr_t address, Term old) {
    if (UNLIKELY(e->trail_top >= e->trail_limit)) {
        throw_out_of_memory(e);
    }
    *e->trail_top++ = (TrailEntry){address, old};
}

/* Stores a term in a heap cell until backtracking. */
static inline void cell_set(Engine *e, Term *cell, Term value) {
    if (cell < e->heap_mark) {
        trail_push(e, (uintptr_t)cell, *cell);
    }
    *cell = value;
}

/* Stores a word in a BOX_RAW box until backtracking. */
static inline void raw_set(Engine *e, Term *word, Term value) {
    if (word < e->heap_mark) {
        trail_push(e, (uintptr_t)word | TRAIL_RAW, *word);
    }
    *word = value;
}

static inline void trail_undo(Engine *e, TrailEntry *to) {
    if (UNLIKELY(to < e->marks.read)) {
        marks_rewind_trail(e, to);
    }
    for (TrailEntry *entry = e->trail_top; entry > to;) {
        entry--;
        *(Term *)(entry->address & ~TRAIL_RAW) = entry->old;
    }
    e->trail_top = to;
}

/* Has changes to the cells below `top` trailed, and to no more of the others than is needed. */
static inline void heap_trail_below(Engine *e, Term *top) {
    e->heap_mark = top > e->heap_watched ? top : e->heap_watched;
}

/* Discards the cells from `top` on. */
static inline void heap_rewind(Engine *e, Term *top) {
    e->heap_top = top;
    if (UNLIKELY(top < e->heap_watched)) {
        marks_rewind_heap(e, top);
        e->heap_mark = top;
    }
}

static inline Term root_get(const Engine *e, Root root) {
    return e->heap_base[root];
}

static inline void root_set(Engine *e, Root root, Term value) {
    if (e->heap_base[root] != value) {
        cell_set(e, &e->heap_base[root], value);
    }
}

/* A point that C code can return to without a choice point, to try something out. Marks nest, and
 * no choice point may be pushed and left while one is open. */
typedef struct {
    Term *heap_top, *outer_heap_mark;
    TrailEntry *trail_top;
} Mark;

static inline Mark mark_open(Engine *e) {
    Mark mark = {e->heap_top, e->heap_mark, e->trail_top};
    e->heap_mark = e->heap_top;
    e->clock++;
    return mark;
}

/* Undoes the changes since the mark and keeps the terms built. The mark stays open. */
static inline void mark_undo(Engine *e, const Mark *mark) {
    trail_undo(e, mark->trail_top);
    heap_trail_below(e, mark->heap_top);
}

/* Undoes the changes since the mark and discards the terms built. The mark stays open. */
static inline void mark_rewind(Engine *e, const Mark *mark) {
    mark_undo(e, mark);
    heap_rewind(e, mark->heap_top);
}

/* Keeps whatever has not been undone. */
static inline void mark_close(Engine *e, const Mark *mark) {
    heap_trail_below(e, mark->outer_heap_mark);
}

/* The work stack replaces C recursion. A traversal notes e->work_top and pops back down to it. */
static inline void work_push(Engine *e, Term word) {
    if (UNLIKELY(e->work_top >= e->work_limit)) {
        throw_out_of_memory(e);
    }
    *e->work_top++ = word;
}

static inline Term work_pop(Engine *e) {
    return *--e->work_top;
}

#endif
