#include "term/occurs.h"

#include "term/bitmap.h"
#include "term/subterms.h"
#include "term/unify.h"

#include <string.h>

/* A term with no more compounds than this is searched, and not marked. */
#define SMALL_TERM 12
#define SMALL_TERM_CELLS 32

static size_t place_of(const Engine *e, const Term *cell) {
    return ((uintptr_t)cell - (uintptr_t)e->heap_base) / sizeof(Term);
}

static uint64_t *reached_bits(const Engine *e) {
    return (uint64_t *)e->marks.reached.base;
}

static uint64_t *ground_bits(const Engine *e) {
    return (uint64_t *)e->marks.ground.base;
}

static bool is_reached(const Engine *e, const Term *cell) {
    size_t place = place_of(e, cell);
    return place < e->marks.reached_end && bit_test(reached_bits(e), place);
}

static bool is_known_ground(const Engine *e, const Term *cell) {
    size_t place = place_of(e, cell);
    return place < e->marks.ground_end && bit_test(ground_bits(e), place);
}

static void bits_truncate(uint64_t *bits, size_t *end, size_t new_end) {
    if (new_end < *end) {
        size_t word = new_end / 64;
        bits[word] &= (UINT64_C(1) << (new_end % 64)) - 1;
        memset(bits + word + 1, 0, (bitmap_words(*end) - word - 1) * sizeof(uint64_t));
        *end = new_end;
    }
}

static void forget_ground(Engine *e) {
    bits_truncate(ground_bits(e), &e->marks.ground_end, 0);
}

/* From now on, changes to all the cells that there are go on the trail. */
static size_t watch_heap(Engine *e) {
    if (e->marks.reached_end == 0) {
        e->marks.read = e->trail_top;
    }
    e->heap_mark = e->heap_watched = e->heap_top;
    return e->marks.reached_end = place_of(e, e->heap_top);
}

/* Marks must not be left half made. */
static void push_to_mark(Engine *e, Term t) {
    if (UNLIKELY(e->work_top >= e->work_limit)) {
        bits_truncate(reached_bits(e), &e->marks.reached_end, 0);
        forget_ground(e);
    }
    work_push(e, t);
}

/* The cells that a pointer stands for: a variable's, or those of a compound that can lead to one.
 */
static inline const Term *cells_under(Term t, size_t *count) {
    if (is_var(t)) {
        *count = 1;
        return cells_of(t);
    }
    return open_cells(t, count);
}

/* For a compound with a functor, the mark on that cell sums up those on the arguments. */
static bool has_functor_cell(Term t) {
    return tag_of(t) == TAG_STRUCT || tag_of(t) == TAG_COLL;
}

static void mark_reached(Engine *e, Term t) {
    uint64_t *bits = reached_bits(e);
    const Term *bottom = e->work_top;
    watch_heap(e);
    for (;; t = work_pop(e)) {
        while (may_hold_variables(e, t) &&
               (!has_functor_cell(t) || bit_claim(bits, place_of(e, cells_of(t))))) {
            size_t count;
            const Term *cells = cells_under(t, &count);
            size_t place = place_of(e, cells);
            t = NIL;
            while (count-- > 0) {
                if (bit_claim(bits, place + count) && !is_immediate(cells[count])) {
                    if (t != NIL) {
                        push_to_mark(e, t);
                    }
                    t = cells[count];
                }
            }
        }
        if (e->work_top == bottom) {
            return;
        }
    }
}

void marks_add_block(Engine *e, const Term *cells, size_t count) {
    watch_heap(e);
    bits_set(reached_bits(e), place_of(e, cells), count);
}

static const Term *changed_cell(const TrailEntry *entry) {
    return (const Term *)(entry->address & ~TRAIL_RAW);
}

void marks_catch_up(Engine *e) {
    if (e->marks.reached_end == 0) {
        return;
    }
    for (; e->marks.read < e->trail_top; e->marks.read++) {
        const Term *cell = changed_cell(e->marks.read);
        if (is_known_ground(e, cell) && !is_immediate(*cell)) {
            forget_ground(e);
        }
        if (is_reached(e, cell) && !is_immediate(*cell)) {
            mark_reached(e, *cell);
        }
    }
}

void marks_rewind_trail(Engine *e, TrailEntry *to) {
    for (const TrailEntry *entry = to; entry < e->marks.read; entry++) {
        const Term *cell = changed_cell(entry);
        if (is_known_ground(e, cell)) {
            forget_ground(e);
        }
        if (is_reached(e, cell) && cells_of(entry->old) != cell) {
            mark_reached(e, entry->old);
        }
    }
    e->marks.read = to;
}

void marks_rewind_heap(Engine *e, Term *top) {
    bits_truncate(reached_bits(e), &e->marks.reached_end, place_of(e, top));
    bits_truncate(ground_bits(e), &e->marks.ground_end, place_of(e, top));
    e->heap_watched = top;
}

static void bits_move(Engine *e, uint64_t *bits, size_t *end, size_t from,
                      Term *(*moved)(const void *, const Term *), const void *data) {
    size_t new_end = *end < from ? *end : from;
    for (size_t i = from / 64; i < bitmap_words(*end); i++) {
        uint64_t word = i == from / 64 ? bits[i] >> (from % 64) << (from % 64) : bits[i];
        for (bits[i] &= ~word; word != 0; word &= word - 1) {
            const Term *cell = moved(data, e->heap_base + 64 * i + bit_lowest(word));
            if (cell != NULL) {
                new_end = place_of(e, cell) + 1;
                bit_set(bits, new_end - 1);
            }
        }
    }
    *end = new_end;
}

void marks_move(Engine *e, Term *floor, Term *(*moved)(const void *data, const Term *cell),
                const void *data) {
    bits_move(e, reached_bits(e), &e->marks.reached_end, place_of(e, floor), moved, data);
    bits_move(e, ground_bits(e), &e->marks.ground_end, place_of(e, floor), moved, data);
    e->marks.read = e->trail_top;
    if (e->marks.reached_end == 0) {
        forget_ground(e);
        e->marks.read = e->trail_base;
    }
}

/* A search that notes the ground cells. The work stack holds cells to visit, and for each cell that
 * is being visited the count of variables met before it, under the cell with this bit set. */
#define LEAVING ((Term)1)

static void push_cells(Engine *e, const Term *cells, size_t count) {
    while (count-- > 0) {
        if (!is_immediate(cells[count])) {
            work_push(e, (Term)(uintptr_t)(cells + count));
        } else {
            bit_set(ground_bits(e), place_of(e, cells + count));
        }
    }
}

/* Pushes what a term leads to. False if it is known to hold a variable. */
static bool push_parts(Engine *e, Term t, Revisits *revisits, size_t variables) {
    if (!may_hold_variables(e, t) || (has_functor_cell(t) && is_known_ground(e, cells_of(t)))) {
        return true;
    }
    size_t count;
    const Term *cells = cells_under(t, &count);
    if (is_cons(t) && is_known_ground(e, cells) && is_known_ground(e, cells + 1)) {
        return true;
    }
    if (!is_var(t) && is_revisit(e, revisits, t, 0)) {
        return false;
    }
    if (has_functor_cell(t)) {
        work_push(e, variables);
        work_push(e, (Term)(uintptr_t)cells_of(t) | LEAVING);
    }
    push_cells(e, cells, count);
    return true;
}

static bool search_noting_ground(Engine *e, Term var, Term t) {
    Term *bottom = e->work_top;
    Revisits revisits = revisits_start(e);
    size_t variables = 0;
    bool found = false;
    e->marks.ground_end = watch_heap(e);
    push_parts(e, t, &revisits, variables);
    while (!found && e->work_top > bottom) {
        Term word = work_pop(e);
        const Term *cell = cells_of(word);
        if ((word & LEAVING) != 0) {
            if (work_pop(e) == variables) {
                bit_set(ground_bits(e), place_of(e, cell));
            }
        } else if (is_var(*cell) && cells_of(*cell) == cell) {
            found = *cell == var;
            variables++;
        } else if (!is_known_ground(e, cell)) {
            work_push(e, variables);
            work_push(e, word | LEAVING);
            variables += !push_parts(e, *cell, &revisits, variables);
        }
    }
    e->work_top = bottom;
    revisits_end(e, &revisits);
    return found;
}

static bool is_reached_compound(const Engine *e, Term t) {
    return is_reached(e, cells_of(t)) && (!is_cons(t) || is_reached(e, cells_of(t) + 1));
}

static bool occurs_in_large(Engine *e, Term var, Term t) {
    marks_catch_up(e);
    if (is_reached(e, cells_of(var))) {
        return search_noting_ground(e, var, t);
    }
    mark_reached(e, t);
    return is_reached(e, cells_of(var));
}

/* Gives up on a compound that turns out to be large, or to hold one that was. */
static bool occurs_in_small(Engine *e, Term var, Term compound) {
    Term pending[SMALL_TERM_CELLS];
    size_t pending_count = 0;
    Term part = compound;
    for (size_t compounds = 0; compounds < SMALL_TERM; compounds++) {
        size_t count;
        const Term *cells = open_cells(part, &count);
        if (pending_count + count > SMALL_TERM_CELLS) {
            break;
        }
        for (size_t i = 0; i < count; i++) {
            Term t = deref(cells[i]);
            if (t == var) {
                return true;
            }
            if (!is_var(t) && may_hold_variables(e, t)) {
                pending[pending_count++] = t;
            }
        }
        if (pending_count == 0) {
            return false;
        }
        part = pending[--pending_count];
        if (is_reached(e, cells_of(part))) {
            break;
        }
    }
    return occurs_in_large(e, var, compound);
}

bool occurs_in(Engine *e, Term var, Term t) {
    t = deref(t);
    if (is_var(t) || !may_hold_variables(e, t)) {
        return t == var;
    }
    if (!is_reached_compound(e, t)) {
        return occurs_in_small(e, var, t);
    }
    if (e->marks.read != e->trail_top) {
        marks_catch_up(e);
    }
    return is_reached(e, cells_of(var)) && search_noting_ground(e, var, t);
}
