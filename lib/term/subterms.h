/* What traversals of terms share: which cells to follow, and a guard against terms whose subterms
 * are shared so much that going over them as trees would take exponential time. */
#ifndef SEBRA_TERM_SUBTERMS_H
#define SEBRA_TERM_SUBTERMS_H

#include "term/collection.h"

/* False for atomic terms, and for those outside the heap, which are ground. */
static inline bool may_hold_variables(const Engine *e, Term t) {
    return !is_immediate(t) && tag_of(t) != TAG_BOX &&
           (uintptr_t)cells_of(t) - (uintptr_t)e->heap_base < e->heap_region.bytes;
}

/* As term_open_cells, for a list cell, a structure or a collection. */
static inline Term *open_cells(Term t, size_t *count) {
    if (is_cons(t) || is_listed(t)) {
        *count = 2;
        return cells_of(t) + (is_cons(t) ? 0 : 2);
    }
    *count = functor_arity(*cells_of(t));
    return cells_of(t) + 1;
}

/* A traversal samples the compounds that it meets. Once most samples are repeats, it remembers them
 * all, so a term without much sharing costs next to nothing. The map is in scratch memory. */
typedef struct {
    size_t countdown; /* to the next sample */
    size_t samples;
    bool remembers_all;
    ScratchMark mark;
    WordMap met;
} Revisits;

#define FIRST_SAMPLE 1024

static inline Revisits revisits_start(const Engine *e) {
    return (Revisits){.countdown = FIRST_SAMPLE, .mark = scratch_mark(e)};
}

static inline void revisits_end(Engine *e, const Revisits *revisits) {
    if (revisits->samples > 0) {
        scratch_release(e, revisits->mark);
    }
}

static inline bool revisits_is_due(Revisits *revisits) {
    return UNLIKELY(--revisits->countdown == 0);
}

/* When due: the value that `key` was noted with, or else 0, having noted this one. Polls. */
Term revisits_note(Engine *e, Revisits *revisits, Term key, Term value);

/* Whether the pair of compounds, or `a` alone if `b` is 0, has been met before. It may miss some.
 */
static inline bool is_revisit(Engine *e, Revisits *revisits, Term a, Term b) {
    return revisits_is_due(revisits) &&
           revisits_note(e, revisits, a * UINT64_C(0x9E3779B97F4A7C15) ^ b, a) == a;
}

/* for (subterms_start(e, &walk, t); (s = subterms_next(e, &walk)) != NO_TERM;) gives the unbound
 * variables and the compounds that may hold some, parents first and left to right. A subterm that
 * is shared may come only once. */
typedef struct {
    Term *bottom;
    Revisits revisits;
} Subterms;

static inline void subterms_start(Engine *e, Subterms *walk, Term t) {
    *walk = (Subterms){e->work_top, revisits_start(e)};
    work_push(e, t);
}

static inline Term subterms_next(Engine *e, Subterms *walk) {
    while (e->work_top > walk->bottom) {
        Term t = deref(work_pop(e));
        if (is_var(t)) {
            return t;
        }
        if (may_hold_variables(e, t) && !is_revisit(e, &walk->revisits, t, 0)) {
            size_t count;
            for (const Term *cells = open_cells(t, &count); count-- > 0;) {
                if (!is_immediate(cells[count])) {
                    work_push(e, cells[count]);
                }
            }
            return t;
        }
    }
    return NO_TERM;
}

/* Releases the scratch memory allocated since the start. */
static inline void subterms_end(Engine *e, const Subterms *walk) {
    e->work_top = walk->bottom;
    revisits_end(e, &walk->revisits);
}

#endif
