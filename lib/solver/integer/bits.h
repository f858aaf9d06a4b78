/* What bit domains need beyond term/bitmap.h. */
#ifndef SEBRA_SOLVER_INTEGER_BITS_H
#define SEBRA_SOLVER_INTEGER_BITS_H

#include "term/bitmap.h"

#define ALL_BITS (~UINT64_C(0))

/* The position of the highest bit of a word that is not 0. */
static inline unsigned bit_highest(uint64_t word) {
#if defined(__GNUC__)
    return 63 - (unsigned)__builtin_clzll(word);
#else
    for (unsigned shift = 1; shift < 64; shift *= 2) {
        word |= word >> shift;
    }
    return bits_count(word) - 1;
#endif
}

/* The bits of word number `index` that lie from position `first` to position `last` of an array. */
static inline uint64_t bits_between(uint64_t index, uint64_t first, uint64_t last) {
    uint64_t from = index == first / 64 ? ALL_BITS << (first % 64) : ALL_BITS;
    return index == last / 64 ? from & (ALL_BITS >> (63 - last % 64)) : from;
}

#endif
