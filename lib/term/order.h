/* The standard order: variable < number < atom < string < compound < set < bag. Collections go by
 * size and then by elements, so equal ground collections compare equal however they were built. */
#ifndef SEBRA_TERM_ORDER_H
#define SEBRA_TERM_ORDER_H

#include "term/state.h"

/* Negative, zero or positive. May allocate on the heap, to normalise collections. */
int term_compare(Engine *e, Term a, Term b);

/* As term_compare, for terms that term_canonical returned or that came out of a tree. */
int canonical_compare(Engine *e, Term a, Term b);

static inline bool term_identical(Engine *e, Term a, Term b) {
    return a == b || term_compare(e, a, b) == 0;
}

typedef int (*Comparison)(Engine *e, Term a, Term b);

/* A stable merge sort, linear on input that is already in order. */
void terms_sort(Engine *e, Term *items, size_t count, Comparison compare);

#endif
