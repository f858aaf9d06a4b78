/* Comparing and sorting keys: terms that are ground and canonical. */
#ifndef SEBRA_TERM_KEYS_H
#define SEBRA_TERM_KEYS_H

#include "term/order.h"

static inline int compare_keys(Engine *e, Term a, Term b) {
    if (is_small(a) && is_small(b)) {
        return ((int64_t)a > (int64_t)b) - ((int64_t)a < (int64_t)b);
    }
    return canonical_compare(e, a, b);
}

/* Into standard order. Integers, and lists that start with one, are sorted in linear time. */
void sort_keys(Engine *e, Term *keys, size_t count);

#endif
