#include "solver/rational/affine.h"

#include "term/order.h"

Term affine_coefficient_of(Affine form, Column column) {
    size_t low = 0;
    for (size_t high = affine_size(form); low < high;) {
        size_t middle = low + (high - low) / 2;
        if (column_is_older(affine_column(form, middle), column)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    bool found = low < affine_size(form) && affine_column(form, low) == column;
    return found ? affine_coefficient(form, low) : ZERO;
}

bool affine_equal(Affine a, Affine b) {
    bool equal = affine_size(a) == affine_size(b) &&
                 number_compare(affine_constant(a), affine_constant(b)) == 0;
    for (size_t i = 0; equal && i < affine_size(a); i++) {
        equal = affine_column(a, i) == affine_column(b, i) &&
                number_compare(affine_coefficient(a, i), affine_coefficient(b, i)) == 0;
    }
    return equal;
}

/* A form is drafted on the work stack, since its numbers go on the heap before its size is known.
 */
static Term *draft_start(Engine *e, Term constant) {
    work_push(e, constant);
    return e->work_top - 1;
}

static void draft_add(Engine *e, Column column, Term coefficient) {
    engine_poll(e);
    if (coefficient != ZERO) {
        work_push(e, column);
        work_push(e, coefficient);
    }
}

static Affine draft_finish(Engine *e, Term *draft) {
    size_t arity = (size_t)(e->work_top - draft);
    if (arity > MAX_ARITY) {
        throw_resource_error(e, "linear_terms");
    }
    Affine form = compound_new(e, FUNCTOR(internal, arity), draft);
    e->work_top = draft;
    return form;
}

Affine affine_offset(Engine *e, Column column, Term number) {
    return MAKE(e, ATOM(internal), negated(e, number), column, ONE);
}

static int compare_terms(Engine *e, Term a, Term b) {
    (void)e;
    return column_is_older(arg(b, 0), arg(a, 0)) - column_is_older(arg(a, 0), arg(b, 0));
}

Affine affine_of_terms(Engine *e, TermVec *terms, Term constant) {
    terms_sort(e, terms->items, terms->count, compare_terms);
    Term *draft = draft_start(e, constant);
    for (size_t i = 0; i < terms->count;) {
        Column column = arg(terms->items[i], 0);
        Term sum = ZERO;
        for (; i < terms->count && arg(terms->items[i], 0) == column; i++) {
            sum = arith_add(e, sum, arg(terms->items[i], 1));
        }
        draft_add(e, column, sum);
    }
    return draft_finish(e, draft);
}

static Term times(Engine *e, Term a, Term b) {
    if (a == ZERO || b == ZERO) {
        return ZERO;
    }
    return a == ONE ? b : b == ONE ? a : arith_multiply(e, a, b);
}

Affine affine_combine(Engine *e, Affine a, Term factor, Affine b, Column dropped) {
    Term *draft =
        draft_start(e, arith_add(e, affine_constant(a), times(e, factor, affine_constant(b))));
    size_t i = 0;
    size_t j = 0;
    while (i < affine_size(a) || j < affine_size(b)) {
        bool takes_a =
            j == affine_size(b) ||
            (i < affine_size(a) && column_is_older(affine_column(a, i), affine_column(b, j)));
        Column column = takes_a ? affine_column(a, i) : affine_column(b, j);
        Term sum = takes_a ? ZERO : times(e, factor, affine_coefficient(b, j++));
        if (i < affine_size(a) && affine_column(a, i) == column) {
            sum = arith_add(e, sum, affine_coefficient(a, i++));
        }
        draft_add(e, column, column == dropped ? ZERO : sum);
    }
    return draft_finish(e, draft);
}

Affine affine_scale(Engine *e, Affine form, Term factor) {
    return affine_combine(e, MAKE(e, ATOM(internal), ZERO), factor, form, NO_TERM);
}

Affine affine_solve(Engine *e, Affine form, Column column) {
    Term factor = arith_divide(e, MINUS_ONE, affine_coefficient_of(form, column));
    return affine_combine(e, MAKE(e, ATOM(internal), ZERO), factor, form, column);
}

Affine affine_expand(Engine *e, Affine form) {
    ScratchMark mark = scratch_mark(e);
    TermVec terms = {0};
    Term constant = affine_constant(form);
    for (size_t i = 0; i < affine_size(form); i++) {
        Term factor = affine_coefficient(form, i);
        Affine row = column_get(affine_column(form, i), COLUMN_ROW);
        if (row == NO_TERM) {
            vec_push(e, &terms, cons_new(e, affine_column(form, i), factor));
            continue;
        }
        constant = arith_add(e, constant, times(e, factor, affine_constant(row)));
        for (size_t j = 0; j < affine_size(row); j++) {
            Term coefficient = times(e, factor, affine_coefficient(row, j));
            vec_push(e, &terms, cons_new(e, affine_column(row, j), coefficient));
        }
    }
    Affine expanded = affine_of_terms(e, &terms, constant);
    scratch_release(e, mark);
    return expanded;
}
