/* A domain as a set of integer codes. A narrowing returns false if it would leave none. */
#ifndef SEBRA_SOLVER_INTEGER_DOMAIN_H
#define SEBRA_SOLVER_INTEGER_DOMAIN_H

#include "solver/integer/network.h"
#include "solver/integer/ranges.h"

/* The widest span of codes that is kept as bits. */
#define MAX_BITS 2048

/* A domain of the integers from `low` to `high`, with no variable. */
Domain *fd_domain_new(Engine *e, Term low, Term high);

static inline bool fd_is_finite(const Domain *d) {
    return bound_is_finite(d->low) && bound_is_finite(d->high);
}

/* With `holes` a box: its words, of which the first is the code that bit 0 of the second is for. */
static inline Term *fd_bit_words(const Domain *d) {
    return cells_of(d->holes) + 1;
}

static inline bool fd_has_bits(const Domain *d) {
    return tag_of(d->holes) == TAG_BOX;
}

/* For a domain with bits. It has no branch, since the answer is hard to predict. */
static inline bool fd_has_bit(const Domain *d, int64_t code) {
    const Term *words = fd_bit_words(d);
    uint64_t is_within = (uint64_t)code - (uint64_t)small_value(d->low) <= (d->high - d->low) >> 3;
    uint64_t bit = ((uint64_t)code - words[0]) & -is_within;
    return (words[1 + bit / 64] >> (bit % 64)) & is_within;
}

bool fd_is_in_gap(Engine *e, const Domain *d, Term code);

static inline bool fd_contains(Engine *e, const Domain *d, Term code) {
    if (fd_has_bits(d)) {
        return is_small(code) && fd_has_bit(d, small_value(code));
    }
    return !bound_less(code, d->low) && !bound_less(d->high, code) &&
           (d->holes == NIL || !fd_is_in_gap(e, d, code));
}

/* The least code from `code` up, which is at most d->high; and the converse. */
Term fd_at_least(Engine *e, const Domain *d, Term code);
Term fd_at_most(Engine *e, const Domain *d, Term code);

/* The code after one of the domain's, or NO_TERM. */
static inline Term fd_after(Engine *e, const Domain *d, Term code) {
    return bound_less(code, d->high) ? fd_at_least(e, d, bound_add(e, code, ONE)) : NO_TERM;
}

/* The number of codes: an integer, or sup. */
Term fd_count(Engine *e, const Domain *d);
/* The same, or SIZE_MAX if it is too large. */
size_t fd_size(Engine *e, const Domain *d);
Ranges fd_ranges(Engine *e, const Domain *d);
/* Stores the codes in order, and returns their number. The caller knows that they fit. */
size_t fd_list_codes(Engine *e, const Domain *d, Term *codes);

/* These three take a code that makes a difference, as their inline callers have found. */
bool fd_move_low(Propagation *p, Domain *d, Term code);
bool fd_move_high(Propagation *p, Domain *d, Term code);
bool fd_take_out(Propagation *p, Domain *d, Term code);

static inline bool fd_raise(Propagation *p, Domain *d, Term low) {
    return !bound_less(d->low, low) || fd_move_low(p, d, low);
}

static inline bool fd_lower(Propagation *p, Domain *d, Term high) {
    return !bound_less(high, d->high) || fd_move_high(p, d, high);
}

static inline bool fd_clip(Propagation *p, Domain *d, Term low, Term high) {
    return fd_raise(p, d, low) && fd_lower(p, d, high);
}

static inline bool fd_remove(Propagation *p, Domain *d, Term code) {
    return !fd_contains(p->e, d, code) || fd_take_out(p, d, code);
}

bool fd_fix(Propagation *p, Domain *d, Term code);
bool fd_intersect(Propagation *p, Domain *d, const Ranges *ranges);
bool fd_remove_range(Propagation *p, Domain *d, Term low, Term high);
/* Keeps only the codes given, in any order and with repeats. It may reorder them. */
bool fd_keep(Propagation *p, Domain *d, Term *codes, size_t count);
/* Makes the codes exactly these, of which there is one at least, and tells nobody. */
void fd_assign(Engine *e, Domain *d, const Ranges *ranges);

#endif
