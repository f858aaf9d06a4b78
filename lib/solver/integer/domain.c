/* A domain's `holes` take one of three forms, and say nothing about codes outside its bounds:
 *   NIL     there are none
 *   a box   a bit for each code, changed in place; for spans of up to MAX_BITS small integers
 *   a tree  the edges of the gaps: a code is missing if an odd number of edges are at or below it
 */
#include "solver/integer/domain.h"

#include "solver/integer/bits.h"
#include "term/tree.h"

#include <string.h>

Domain *fd_domain_new(Engine *e, Term low, Term high) {
    Domain *d = node_alloc(e, NODE_CELLS(Domain));
    *d = (Domain){.header = d->header,
                  .low = low,
                  .high = bound_equal(low, high) ? low : high,
                  .holes = NIL,
                  .universe = NIL,
                  .state = small_new(DOMAIN_ALONE),
                  .var = NO_TERM,
                  .watchers = {NIL, NIL, NIL},
                  .differences = NIL,
                  .groups = NIL,
                  .credit = ZERO,
                  .is_clpfd = ZERO,
                  .witness = NO_TERM,
                  .next_fixed = ZERO,
                  .pace = ZERO};
    return d;
}

static inline uint64_t bit_of(const Term *words, Term code) {
    return (uint64_t)small_value(code) - words[0];
}

static inline Term code_of(const Term *words, uint64_t bit) {
    return small_new((int64_t)(words[0] + bit));
}

static size_t edges_up_to(Engine *e, const Domain *d, Term code) {
    return tree_rank(e, d->holes, bound_add(e, code, ONE));
}

bool fd_is_in_gap(Engine *e, const Domain *d, Term code) {
    return edges_up_to(e, d, code) % 2 == 1;
}

Term fd_at_least(Engine *e, const Domain *d, Term code) {
    if (fd_has_bits(d)) {
        const Term *words = fd_bit_words(d);
        uint64_t bit = bit_of(words, code);
        uint64_t index = bit / 64;
        uint64_t word = words[1 + index] & (ALL_BITS << (bit % 64));
        while (word == 0) {
            word = words[1 + ++index];
        }
        return code_of(words, 64 * index + bit_lowest(word));
    }
    size_t edges = d->holes == NIL ? 0 : edges_up_to(e, d, code);
    return edges % 2 == 0 ? code : tree_at(d->holes, edges, NULL);
}

Term fd_at_most(Engine *e, const Domain *d, Term code) {
    if (fd_has_bits(d)) {
        const Term *words = fd_bit_words(d);
        uint64_t bit = bit_of(words, code);
        uint64_t index = bit / 64;
        uint64_t word = words[1 + index] & (ALL_BITS >> (63 - bit % 64));
        while (word == 0) {
            word = words[1 + --index];
        }
        return code_of(words, 64 * index + bit_highest(word));
    }
    size_t edges = d->holes == NIL ? 0 : edges_up_to(e, d, code);
    return edges % 2 == 0 ? code : bound_add(e, tree_at(d->holes, edges - 1, NULL), MINUS_ONE);
}

static size_t count_bits(const Domain *d) {
    const Term *words = fd_bit_words(d);
    uint64_t first = bit_of(words, d->low);
    uint64_t last = bit_of(words, d->high);
    uint64_t word = words[1 + first / 64] & (ALL_BITS << (first % 64));
    size_t count = 0;
    for (uint64_t index = first / 64; index < last / 64; word = words[1 + ++index]) {
        count += bits_count(word);
    }
    return count + bits_count(word << (63 - last % 64));
}

static Term range_count(Engine *e, Term low, Term high) {
    return bound_add(e, bound_subtract(e, high, low), ONE);
}

Term fd_count(Engine *e, const Domain *d) {
    if (d->holes == NIL || !fd_is_finite(d)) {
        return range_count(e, d->low, d->high);
    }
    ScratchMark mark = scratch_mark(e);
    Ranges ranges = fd_ranges(e, d);
    Term count = ZERO;
    for (size_t i = 0; i < ranges.count; i++) {
        count = bound_add(e, count, range_count(e, ranges.items[i].low, ranges.items[i].high));
    }
    scratch_release(e, mark);
    return count;
}

size_t fd_size(Engine *e, const Domain *d) {
    if (fd_has_bits(d)) {
        return count_bits(d);
    }
    if (d->holes == NIL && both_small(d->low, d->high)) {
        return (size_t)(small_value(d->high) - small_value(d->low)) + 1;
    }
    Term count = fd_is_finite(d) ? fd_count(e, d) : SUP;
    return is_small(count) ? (size_t)small_value(count) : SIZE_MAX;
}

size_t fd_list_codes(Engine *e, const Domain *d, Term *codes) {
    size_t count = 0;
    if (!fd_has_bits(d)) {
        for (Term code = d->low; code != NO_TERM; code = fd_after(e, d, code)) {
            codes[count++] = code;
        }
        return count;
    }
    const Term *words = fd_bit_words(d);
    uint64_t first = bit_of(words, d->low);
    uint64_t last = bit_of(words, d->high);
    for (uint64_t index = first / 64; index <= last / 64; index++) {
        uint64_t word = words[1 + index] & bits_between(index, first, last);
        for (; word != 0; word &= word - 1) {
            codes[count++] = code_of(words, 64 * index + bit_lowest(word));
        }
    }
    return count;
}

Ranges fd_ranges(Engine *e, const Domain *d) {
    if (fd_has_bits(d)) {
        Term codes[MAX_BITS];
        return ranges_of_values(e, codes, fd_list_codes(e, d, codes));
    }
    Ranges ranges = {0};
    Term from = d->low;
    if (d->holes != NIL) {
        size_t first = d->low == INF ? 0 : edges_up_to(e, d, d->low);
        size_t end = d->high == SUP ? tree_size(d->holes) : edges_up_to(e, d, d->high);
        Term *edges = scratch_alloc(e, end - first, sizeof(Term));
        tree_slice(d->holes, first, end - first, edges, NULL);
        for (size_t i = 0; i < end - first; i += 2) {
            ranges_append(e, &ranges, from, bound_add(e, edges[i], MINUS_ONE));
            from = edges[i + 1];
        }
    }
    ranges_append(e, &ranges, from, d->high);
    return ranges;
}

bool fd_move_low(Propagation *p, Domain *d, Term code) {
    if (bound_less(d->high, code) || code == SUP) {
        return false;
    }
    code = fd_at_least(p->e, d, code);
    bool fixes = bound_equal(code, d->high);
    cell_set(p->e, &d->low, fixes ? d->high : code);
    return fd_changed(p, d, fixes ? EVENT_FIX : EVENT_BOUNDS);
}

bool fd_move_high(Propagation *p, Domain *d, Term code) {
    if (bound_less(code, d->low) || code == INF) {
        return false;
    }
    code = fd_at_most(p->e, d, code);
    bool fixes = bound_equal(code, d->low);
    cell_set(p->e, &d->high, fixes ? d->low : code);
    return fd_changed(p, d, fixes ? EVENT_FIX : EVENT_BOUNDS);
}

bool fd_fix(Propagation *p, Domain *d, Term code) {
    if (!fd_contains(p->e, d, code)) {
        return false;
    }
    if (fd_is_fixed(d)) {
        return true;
    }
    if (d->low != code) {
        cell_set(p->e, &d->low, code);
    }
    if (d->high != code) {
        cell_set(p->e, &d->high, code);
    }
    return fd_changed(p, d, EVENT_FIX);
}

static bool fits_bits(Term low, Term high) {
    return both_small(low, high) && small_value(high) - small_value(low) < MAX_BITS;
}

static Term bits_new(Engine *e, Term low, Term high, int fill) {
    size_t count = (size_t)(small_value(high) - small_value(low)) / 64 + 1;
    Term box = box_alloc(e, BOX_RAW, 1 + count);
    cells_of(box)[1] = (Term)small_value(low);
    memset(cells_of(box) + 2, fill, count * sizeof(Term));
    return box;
}

/* Sets the bits of `mask` for the codes in the ranges that are within the domain's bounds. */
static void mark_ranges(const Domain *d, const Ranges *ranges, uint64_t *mask) {
    const Term *words = fd_bit_words(d);
    for (size_t i = 0; i < ranges->count; i++) {
        Term low = bound_max(ranges->items[i].low, d->low);
        Term high = bound_min(ranges->items[i].high, d->high);
        if (!bound_less(high, low)) {
            uint64_t first = bit_of(words, low);
            uint64_t last = bit_of(words, high);
            for (uint64_t index = first / 64; index <= last / 64; index++) {
                mask[index] |= bits_between(index, first, last);
            }
        }
    }
}

static Term gap_edges(Engine *e, const Ranges *ranges) {
    size_t count = 2 * (ranges->count - 1);
    Term *edges = scratch_alloc(e, count, sizeof(Term));
    for (size_t i = 1; i < ranges->count; i++) {
        edges[2 * i - 2] = bound_add(e, ranges->items[i - 1].high, ONE);
        edges[2 * i - 1] = ranges->items[i].low;
    }
    return tree_from_sorted(e, edges, NULL, count);
}

void fd_assign(Engine *e, Domain *d, const Ranges *ranges) {
    Term low = ranges->items[0].low;
    Term high = ranges->items[ranges->count - 1].high;
    cell_set(e, &d->low, low);
    cell_set(e, &d->high, bound_equal(low, high) ? low : high);
    if (ranges->count == 1) {
        cell_set(e, &d->holes, NIL);
    } else if (fits_bits(low, high)) {
        cell_set(e, &d->holes, bits_new(e, low, high, 0));
        mark_ranges(d, ranges, fd_bit_words(d) + 1);
    } else {
        cell_set(e, &d->holes, gap_edges(e, ranges));
    }
}

static Tree toggle_edge(Engine *e, Tree edges, Term code) {
    return tree_put(e, edges, code, 1 - tree_count(e, edges, code));
}

bool fd_take_out(Propagation *p, Domain *d, Term code) {
    Engine *e = p->e;
    if (bound_equal(code, d->low)) {
        return fd_move_low(p, d, bound_add(e, code, ONE));
    }
    if (bound_equal(code, d->high)) {
        return fd_move_high(p, d, bound_add(e, code, MINUS_ONE));
    }
    if (d->holes == NIL && fits_bits(d->low, d->high)) {
        cell_set(e, &d->holes, bits_new(e, d->low, d->high, UINT8_MAX));
    }
    if (fd_has_bits(d)) {
        Term *words = fd_bit_words(d);
        uint64_t bit = bit_of(words, code);
        Term *word = &words[1 + bit / 64];
        raw_set(e, word, *word & ~(UINT64_C(1) << (bit % 64)));
    } else {
        Tree edges = toggle_edge(e, d->holes == NIL ? EMPTY_TREE : d->holes, code);
        cell_set(e, &d->holes, toggle_edge(e, edges, bound_add(e, code, ONE)));
    }
    return fd_changed(p, d, EVENT_CHANGE);
}

static Event event_since(const Domain *d, Term low, Term high) {
    if (fd_is_fixed(d)) {
        return EVENT_FIX;
    }
    return bound_equal(low, d->low) && bound_equal(high, d->high) ? EVENT_CHANGE : EVENT_BOUNDS;
}

/* The mask has no bit outside the domain's bounds. */
static bool keep_bits(Propagation *p, Domain *d, const uint64_t *mask) {
    Term *words = fd_bit_words(d);
    uint64_t first = bit_of(words, d->low);
    uint64_t last = bit_of(words, d->high);
    Term low = NO_TERM;
    Term high = NO_TERM;
    bool has_changed = false;
    for (uint64_t index = first / 64; index <= last / 64; index++) {
        uint64_t kept = words[1 + index] & mask[index];
        if (kept != (words[1 + index] & bits_between(index, first, last))) {
            raw_set(p->e, &words[1 + index], kept);
            has_changed = true;
        }
        if (kept != 0) {
            low = low == NO_TERM ? code_of(words, 64 * index + bit_lowest(kept)) : low;
            high = code_of(words, 64 * index + bit_highest(kept));
        }
    }
    if (low == NO_TERM || !has_changed) {
        return low != NO_TERM;
    }
    if (low == d->low && high == d->high) {
        return fd_changed(p, d, EVENT_CHANGE);
    }
    cell_set(p->e, &d->low, low);
    cell_set(p->e, &d->high, high);
    return fd_changed(p, d, low == high ? EVENT_FIX : EVENT_BOUNDS);
}

static void clear_mask(const Domain *d, uint64_t *mask) {
    memset(mask, 0, (bit_of(fd_bit_words(d), d->high) / 64 + 1) * sizeof *mask);
}

static bool same_ranges(const Ranges *a, const Ranges *b) {
    bool same = a->count == b->count;
    for (size_t i = 0; same && i < a->count; i++) {
        same = bound_equal(a->items[i].low, b->items[i].low) &&
               bound_equal(a->items[i].high, b->items[i].high);
    }
    return same;
}

bool fd_intersect(Propagation *p, Domain *d, const Ranges *ranges) {
    if (ranges->count <= 1) {
        return ranges->count == 1 && fd_clip(p, d, ranges->items[0].low, ranges->items[0].high);
    }
    if (fd_has_bits(d)) {
        uint64_t mask[MAX_BITS / 64];
        clear_mask(d, mask);
        mark_ranges(d, ranges, mask);
        return keep_bits(p, d, mask);
    }
    Ranges had = fd_ranges(p->e, d);
    Ranges kept = ranges_intersection(p->e, &had, ranges);
    if (kept.count == 0 || same_ranges(&had, &kept)) {
        return kept.count > 0;
    }
    Range before = {d->low, d->high};
    fd_assign(p->e, d, &kept);
    return fd_changed(p, d, event_since(d, before.low, before.high));
}

bool fd_remove_range(Propagation *p, Domain *d, Term low, Term high) {
    if (bound_less(high, low)) {
        return true;
    }
    Ranges gap = {&(Range){low, high}, 1, 1};
    Ranges rest = ranges_complement(p->e, &gap);
    return fd_intersect(p, d, &rest);
}

bool fd_keep(Propagation *p, Domain *d, Term *codes, size_t count) {
    if (d->holes == NIL && fits_bits(d->low, d->high)) {
        cell_set(p->e, &d->holes, bits_new(p->e, d->low, d->high, UINT8_MAX));
    }
    if (!fd_has_bits(d)) {
        Ranges ranges = ranges_of_values(p->e, codes, count);
        return fd_intersect(p, d, &ranges);
    }
    uint64_t mask[MAX_BITS / 64];
    clear_mask(d, mask);
    for (size_t i = 0; i < count; i++) {
        if (!bound_less(codes[i], d->low) && !bound_less(d->high, codes[i])) {
            uint64_t bit = bit_of(fd_bit_words(d), codes[i]);
            mask[bit / 64] |= UINT64_C(1) << (bit % 64);
        }
    }
    return keep_bits(p, d, mask);
}
