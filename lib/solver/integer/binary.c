/* Propagators that look at the whole of a domain or two: offsets, and reified membership. */
#include "solver/integer/propagators.h"

/* Follows the two domains. */
typedef struct {
    Term sign, offset;
    Term holes[2]; /* those of the domains when they last agreed */
} OffsetData;

void offset_post(Propagation *p, Domain *x, Term sign, Domain *y, Term offset) {
    Propagator *propagator = propagator_new(p, PROPAGATOR_OFFSET, 2, NODE_CELLS(OffsetData));
    propagator->cells[0] = node_term(x);
    propagator->cells[1] = node_term(y);
    *(OffsetData *)propagator_data(propagator) = (OffsetData){sign, offset, {NIL, NIL}};
    propagator_watch_all(p, propagator, EVENT_CHANGE);
}

static Range shifted(Engine *e, Range range, Term sign, Term offset) {
    if (sign == ONE) {
        return (Range){bound_add(e, range.low, offset), bound_add(e, range.high, offset)};
    }
    return (Range){bound_subtract(e, offset, range.high), bound_subtract(e, offset, range.low)};
}

/* Narrows `to` to sign * from + offset. Bits change in place, but a tree of holes that is `known`
 * has been carried over before. */
static bool carry_over(Propagation *p, Domain *to, Term sign, const Domain *from, Term offset,
                       Term known) {
    Engine *e = p->e;
    if (from->holes == NIL || fd_is_fixed(from) || (from->holes == known && !fd_has_bits(from))) {
        Range range = shifted(e, (Range){from->low, from->high}, sign, offset);
        return fd_clip(p, to, range.low, range.high);
    }
    if (fd_has_bits(from) && fd_has_bits(to)) {
        Term codes[MAX_BITS];
        size_t count = fd_list_codes(e, from, codes);
        for (size_t i = 0; i < count; i++) {
            codes[i] = bound_add(e, sign == ONE ? codes[i] : bound_negate(e, codes[i]), offset);
        }
        return fd_keep(p, to, codes, count);
    }
    Ranges ranges = fd_ranges(e, from);
    Ranges image = {0};
    for (size_t i = 0; i < ranges.count; i++) {
        Range range =
            shifted(e, ranges.items[sign == ONE ? i : ranges.count - 1 - i], sign, offset);
        ranges_append(e, &image, range.low, range.high);
    }
    return fd_intersect(p, to, &image);
}

bool offset_run(Propagation *p, Propagator *propagator) {
    Domain *x = propagator_domain(propagator, 0);
    Domain *y = propagator_domain(propagator, 1);
    OffsetData *data = (OffsetData *)propagator_data(propagator);
    Term back = data->sign == ONE ? bound_negate(p->e, data->offset) : data->offset;
    propagator_mute(p, propagator);
    bool consistent = carry_over(p, x, data->sign, y, data->offset, data->holes[1]) &&
                      carry_over(p, y, data->sign, x, back, data->holes[0]);
    if (consistent && fd_is_fixed(x)) {
        propagator_retire(p, propagator);
    } else if (x->holes != data->holes[0] || y->holes != data->holes[1]) {
        cell_set(p->e, &data->holes[0], x->holes);
        cell_set(p->e, &data->holes[1], y->holes);
    }
    return propagator_unmute(propagator, consistent);
}

/* The data is the number of ranges, and their bounds. */
void membership_post(Propagation *p, Domain *x, const Ranges *ranges, Domain *truth) {
    Propagator *propagator = propagator_new(p, PROPAGATOR_MEMBERSHIP, 2, 1 + 2 * ranges->count);
    propagator->cells[0] = node_term(x);
    propagator->cells[1] = node_term(truth);
    Term *data = propagator_data(propagator);
    data[0] = small_new((int64_t)ranges->count);
    for (size_t i = 0; i < ranges->count; i++) {
        data[1 + 2 * i] = ranges->items[i].low;
        data[2 + 2 * i] = ranges->items[i].high;
    }
    propagator_watch_all(p, propagator, EVENT_CHANGE);
}

bool membership_run(Propagation *p, Propagator *propagator) {
    Domain *x = propagator_domain(propagator, 0);
    Domain *truth = propagator_domain(propagator, 1);
    Term *data = propagator_data(propagator);
    Ranges inside = {(Range *)(data + 1), (size_t)small_value(data[0]), 0};
    Ranges outside = ranges_complement(p->e, &inside);
    if (fd_is_fixed(truth)) {
        return propagator_retire(p, propagator) &&
               fd_intersect(p, x, truth->low == ONE ? &inside : &outside);
    }
    Ranges codes = fd_ranges(p->e, x);
    bool may_hold = ranges_intersection(p->e, &codes, &inside).count > 0;
    bool may_fail = ranges_intersection(p->e, &codes, &outside).count > 0;
    return (may_hold && may_fail) || fd_fix(p, truth, small_new(may_hold));
}
