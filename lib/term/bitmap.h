/* Sets of small numbers, a bit each. */
#ifndef SEBRA_TERM_BITMAP_H
#define SEBRA_TERM_BITMAP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline size_t bitmap_words(size_t bits) {
    return (bits + 63) / 64;
}

static inline bool bit_test(const uint64_t *bitmap, size_t i) {
    return (bitmap[i / 64] >> (i % 64)) & 1;
}

static inline void bit_set(uint64_t *bitmap, size_t i) {
    bitmap[i / 64] |= UINT64_C(1) << (i % 64);
}

static inline void bit_clear(uint64_t *bitmap, size_t i) {
    bitmap[i / 64] &= ~(UINT64_C(1) << (i % 64));
}

/* Sets a bit, and says whether it was clear. */
static inline bool bit_claim(uint64_t *bitmap, size_t i) {
    bool was_clear = !bit_test(bitmap, i);
    bit_set(bitmap, i);
    return was_clear;
}

static inline void bits_set(uint64_t *bitmap, size_t from, size_t count) {
    for (size_t offset = from % 64; count > 0; offset = 0) {
        size_t taken = count < 64 - offset ? count : 64 - offset;
        bitmap[from / 64] |= (UINT64_MAX >> (64 - taken)) << offset;
        from += taken;
        count -= taken;
    }
}

static inline unsigned bits_count(uint64_t word) {
    word -= (word >> 1) & UINT64_C(0x5555555555555555);
    word = (word & UINT64_C(0x3333333333333333)) + ((word >> 2) & UINT64_C(0x3333333333333333));
    word = (word + (word >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    return (unsigned)((word * UINT64_C(0x0101010101010101)) >> 56);
}

/* The position of the lowest bit of a word that is not 0. */
static inline unsigned bit_lowest(uint64_t word) {
#if defined(__GNUC__)
    return (unsigned)__builtin_ctzll(word);
#else
    return bits_count((word & -word) - 1);
#endif
}

#endif
