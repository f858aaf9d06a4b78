#include "solver/integer/ranges.h"

#include "term/heap.h"

#include <stdlib.h>

void ranges_push(Engine *e, Ranges *ranges, Range range) {
    if (ranges->count == ranges->capacity) {
        ranges->items = scratch_grow(e, ranges->items, &ranges->capacity, sizeof(Range));
    }
    ranges->items[ranges->count++] = range;
}

void ranges_append(Engine *e, Ranges *ranges, Term low, Term high) {
    if (bound_less(high, low) || low == SUP || high == INF) {
        return;
    }
    if (ranges->count > 0) {
        Range *last = &ranges->items[ranges->count - 1];
        if (!bound_less(bound_add(e, last->high, ONE), low)) {
            last->high = bound_max(last->high, high);
            return;
        }
    }
    ranges_push(e, ranges, (Range){low, high});
}

/* Serves for ranges too, which start with their lower bound. */
static int by_first_bound(const void *a, const void *b) {
    return wide_compare(*(const Term *)a, *(const Term *)b);
}

Ranges ranges_union(Engine *e, Ranges parts) {
    if (parts.count > 1) {
        qsort(parts.items, parts.count, sizeof(Range), by_first_bound);
    }
    Ranges ranges = {parts.items, 0, parts.capacity};
    for (size_t i = 0; i < parts.count; i++) {
        ranges_append(e, &ranges, parts.items[i].low, parts.items[i].high);
    }
    return ranges;
}

Ranges ranges_of_values(Engine *e, Term *values, size_t count) {
    for (size_t i = 1; i < count; i++) {
        if (bound_less(values[i], values[i - 1])) {
            qsort(values, count, sizeof(Term), by_first_bound);
            break;
        }
    }
    Ranges ranges = {0};
    for (size_t i = 0; i < count; i++) {
        ranges_append(e, &ranges, values[i], values[i]);
    }
    return ranges;
}

Ranges ranges_intersection(Engine *e, const Ranges *a, const Ranges *b) {
    Ranges common = {0};
    for (size_t i = 0, j = 0; i < a->count && j < b->count;) {
        Range x = a->items[i];
        Range y = b->items[j];
        ranges_append(e, &common, bound_max(x.low, y.low), bound_min(x.high, y.high));
        if (bound_less(x.high, y.high)) {
            i++;
        } else {
            j++;
        }
    }
    return common;
}

Ranges ranges_complement(Engine *e, const Ranges *ranges) {
    Ranges gaps = {0};
    Term from = INF;
    for (size_t i = 0; i < ranges->count; i++) {
        ranges_append(e, &gaps, from, bound_add(e, ranges->items[i].low, MINUS_ONE));
        from = bound_add(e, ranges->items[i].high, ONE);
    }
    ranges_append(e, &gaps, from, SUP);
    return gaps;
}

static Term read_bound(Engine *e, Term t, Term infinity, Term whole) {
    if (is_var(t)) {
        throw_instantiation_error(e);
    }
    if (!is_integer(t) && t != infinity) {
        throw_type_error(e, "clpfd_domain", whole);
    }
    return t;
}

static Range read_range(Engine *e, Term t, Term whole) {
    if (functor_of(t) == FUNCTOR(range, 2)) {
        return (Range){read_bound(e, arg(t, 0), INF, whole), read_bound(e, arg(t, 1), SUP, whole)};
    }
    return (Range){read_bound(e, t, NO_TERM, whole), t};
}

Ranges ranges_read(Engine *e, Term t) {
    Ranges parts = {0};
    Term *bottom = e->work_top;
    work_push(e, t);
    while (e->work_top > bottom) {
        Term part = deref(work_pop(e));
        if (functor_of(part) == FUNCTOR(bit_or, 2)) {
            work_push(e, arg(part, 1));
            work_push(e, arg(part, 0));
        } else {
            ranges_push(e, &parts, read_range(e, part, t));
        }
        engine_poll(e);
    }
    return ranges_union(e, parts);
}

Term ranges_term(Engine *e, const Ranges *ranges) {
    Term whole = NO_TERM;
    for (size_t i = 0; i < ranges->count; i++) {
        Range range = ranges->items[i];
        bool is_point = ranges->count > 1 && bound_equal(range.low, range.high);
        Term part = is_point ? range.low : MAKE(e, ATOM(range), range.low, range.high);
        whole = i == 0 ? part : MAKE(e, ATOM(bit_or), whole, part);
    }
    return whole;
}
