/* Counting and finding the bits of a word. */
#ifndef SEBRA_SOLVER_INTEGER_BITS_H
#define SEBRA_SOLVER_INTEGER_BITS_H

#include <stdint.h>

#define ALL_BITS (~UINT64_C(0))

/* Without a flag for the target, the compiler's own version is a slower library call. */
static inline unsigned bits_count(uint64_t word) {
    word -= (word >> 1) & UINT64_C(0x5555555555555555);
    word = (word & UINT64_C(0x3333333333333333)) + ((word >> 2) & UINT64_C(0x3333333333333333));
    word = (word + (word >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    return (unsigned)((word * UINT64_C(0x0101010101010101)) >> 56);
}

/* The positions of the lowest and the highest bit of a word that is not zero. */
static inline unsigned bits_lowest(uint64_t word) {
#if defined(__GNUC__)
    return (unsigned)__builtin_ctzll(word);
#else
    return bits_count((word & -word) - 1);
#endif
}

static inline unsigned bits_highest(uint64_t word) {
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
