#include "term/keys.h"

#include "term/error.h"
#include "term/memory.h"

#define RADIX_BITS 11
#define RADIX ((size_t)1 << RADIX_BITS)
/* Fewer keys than this do not pay for the radix sort's tables. */
#define RADIX_THRESHOLD 512

typedef struct {
    uint64_t rank; /* the leading integer, less the smallest of them */
    Term key;
} Ranked;

/* False unless all the keys are integers, or all are lists that start with one. */
static bool rank_keys(const Term *keys, size_t count, Ranked *ranked, uint64_t *highest) {
    bool are_lists = is_cons(deref(keys[0]));
    int64_t low = SMALL_MAX;
    int64_t high = SMALL_MIN;
    for (size_t i = 0; i < count; i++) {
        Term key = deref(keys[i]);
        Term leader = are_lists && is_cons(key) ? arg(key, 0) : key;
        if (!is_small(leader) || is_cons(key) != are_lists) {
            return false;
        }
        int64_t value = small_value(leader);
        low = value < low ? value : low;
        high = value > high ? value : high;
        ranked[i] = (Ranked){(uint64_t)value, key};
    }
    for (size_t i = 0; i < count; i++) {
        ranked[i].rank -= (uint64_t)low;
    }
    *highest = (uint64_t)(high - low);
    return true;
}

static void distribute(const Ranked *from, Ranked *to, size_t count, unsigned shift) {
    size_t starts[RADIX] = {0};
    for (size_t i = 0; i < count; i++) {
        starts[(from[i].rank >> shift) % RADIX]++;
    }
    for (size_t digit = 0, start = 0; digit < RADIX; digit++) {
        size_t size = starts[digit];
        starts[digit] = start;
        start += size;
    }
    for (size_t i = 0; i < count; i++) {
        to[starts[(from[i].rank >> shift) % RADIX]++] = from[i];
    }
}

static bool radix_sort(Engine *e, Term *keys, size_t count) {
    Ranked *ranked = scratch_alloc(e, count, sizeof *ranked);
    uint64_t highest;
    if (!rank_keys(keys, count, ranked, &highest)) {
        return false;
    }
    Ranked *spare = scratch_alloc(e, count, sizeof *spare);
    for (unsigned shift = 0; shift < 64 && highest >> shift != 0; shift += RADIX_BITS) {
        distribute(ranked, spare, count, shift);
        Ranked *sorted = spare;
        spare = ranked;
        ranked = sorted;
        e->fuel -= (int64_t)count;
        engine_poll(e);
    }
    for (size_t first = 0, end = 0; first < count; first = end) {
        for (; end < count && ranked[end].rank == ranked[first].rank; end++) {
            keys[end] = ranked[end].key;
        }
        if (end - first > 1 && is_cons(keys[first])) {
            terms_sort(e, keys + first, end - first, canonical_compare);
        }
    }
    return true;
}

void sort_keys(Engine *e, Term *keys, size_t count) {
    ScratchMark mark = scratch_mark(e);
    bool is_sorted = count >= RADIX_THRESHOLD && radix_sort(e, keys, count);
    scratch_release(e, mark);
    if (!is_sorted) {
        terms_sort(e, keys, count, canonical_compare);
    }
}
