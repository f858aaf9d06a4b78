/* Building linear sums and rows from arithmetic terms. */
#include "solver/integer/bound.h"
#include "solver/integer/linear.h"
#include "term/heap.h"

#include <stdlib.h>

void linear_add_monomial(Engine *e, LinearSum *sum, Term coefficient, size_t unknown) {
    if (sum->count == sum->capacity) {
        sum->items = scratch_grow(e, sum->items, &sum->capacity, sizeof(Monomial));
    }
    sum->items[sum->count++] = (Monomial){unknown, coefficient};
}

void linear_add_scaled(Engine *e, LinearSum *sum, Term factor, const LinearSum *other) {
    for (size_t i = 0; i < other->count; i++) {
        Monomial item = other->items[i];
        linear_add_monomial(e, sum, bound_multiply(e, factor, item.coefficient), item.unknown);
    }
    sum->constant = bound_add(e, sum->constant, bound_multiply(e, factor, other->constant));
}

static int by_unknown(const void *a, const void *b) {
    size_t x = ((const Monomial *)a)->unknown;
    size_t y = ((const Monomial *)b)->unknown;
    return (x > y) - (x < y);
}

#define SHORT_SUM 12

static void sort_monomials(Monomial *items, size_t count) {
    if (count > SHORT_SUM) {
        qsort(items, count, sizeof *items, by_unknown);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        Monomial item = items[i];
        size_t place = i;
        for (; place > 0 && items[place - 1].unknown > item.unknown; place--) {
            items[place] = items[place - 1];
        }
        items[place] = item;
    }
}

void linear_merge(Engine *e, LinearSum *sum) {
    sort_monomials(sum->items, sum->count);
    size_t kept = 0;
    for (size_t i = 0; i < sum->count;) {
        Monomial item = sum->items[i++];
        for (; i < sum->count && sum->items[i].unknown == item.unknown; i++) {
            item.coefficient = bound_add(e, item.coefficient, sum->items[i].coefficient);
        }
        if (item.coefficient != ZERO) {
            sum->items[kept++] = item;
        }
    }
    sum->count = kept;
}

static void push_part(Engine *e, Term factor, Term t) {
    work_push(e, factor);
    work_push(e, t);
}

/* Pushes the parts of a linear form; false if `t` is none. */
static bool split(Engine *e, Term factor, Term t) {
    switch (functor_of(t)) {
    case FUNCTOR(plus, 2):
    case FUNCTOR(minus, 2):
        push_part(e, *cells_of(t) == FUNCTOR(plus, 2) ? factor : bound_negate(e, factor),
                  arg(t, 1));
        push_part(e, factor, arg(t, 0));
        return true;
    case FUNCTOR(plus, 1):
        push_part(e, factor, arg(t, 0));
        return true;
    case FUNCTOR(minus, 1):
        push_part(e, bound_negate(e, factor), arg(t, 0));
        return true;
    case FUNCTOR(backslash, 1):
        push_part(e, factor, MINUS_ONE);
        push_part(e, bound_negate(e, factor), arg(t, 0));
        return true;
    case FUNCTOR(times, 2): {
        size_t side = is_integer(arg(t, 0)) ? 0 : 1;
        if (is_integer(arg(t, side))) {
            push_part(e, bound_multiply(e, factor, arg(t, side)), arg(t, 1 - side));
        }
        return is_integer(arg(t, side));
    }
    default:
        return false;
    }
}

bool linear_walk(Engine *e, LinearSum *sum, Term factor, Term expression, LinearLeaf leaf,
                 void *data) {
    Term *bottom = e->work_top;
    for (Term t = deref(expression);; t = deref(work_pop(e)), factor = work_pop(e)) {
        if (is_integer(t)) {
            sum->constant = bound_add(e, sum->constant, bound_multiply(e, factor, t));
        } else if (!split(e, factor, t) && !leaf(data, sum, factor, t)) {
            e->work_top = bottom;
            return false;
        }
        if (e->work_top == bottom) {
            return true;
        }
        engine_poll(e);
    }
}
