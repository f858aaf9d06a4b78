#include "solver/rational/fourier.h"

#include "solver/rational/simplex.h"

/* How many inequalities one elimination may add. */
#define MAX_GROWTH 1000

static Affine form_of(Term inequality) {
    return arg(inequality, 0);
}

/* The form over columns that are not in the program's tableau. */
static Affine renamed(Engine *e, Affine form, WordMap *twins) {
    TermVec terms = {0};
    for (size_t i = 0; i < affine_size(form); i++) {
        if (map_get(twins, affine_column(form, i)) == 0) {
            map_put(e, twins, affine_column(form, i), column_new(e));
        }
        Column twin = map_get(twins, affine_column(form, i));
        vec_push(e, &terms, cons_new(e, twin, affine_coefficient(form, i)));
    }
    return affine_of_terms(e, &terms, affine_constant(form));
}

/* Each inequality is the bound of a column of its own. It is redundant if, with that bound lifted,
 * the column still cannot break it. */
static void drop_redundant(Engine *e, TermVec *system) {
    ScratchMark scratch = scratch_mark(e);
    Mark mark = mark_open(e);
    WordMap twins = {0};
    Column *slacks = scratch_alloc(e, system->count, sizeof *slacks);
    for (size_t i = 0; i < system->count; i++) {
        Term inequality = system->items[i];
        slacks[i] = rows_add(e, affine_expand(e, renamed(e, form_of(inequality), &twins)));
        simplex_add(&(Simplex){.e = e}, affine_offset(e, slacks[i], ZERO),
                    bound_is_strict(inequality) ? IS_POSITIVE : IS_NONNEGATIVE);
    }
    size_t kept = 0;
    for (size_t i = 0; i < system->count; i++) {
        Term bound = column_get(slacks[i], COLUMN_LOWER);
        column_set(e, slacks[i], COLUMN_LOWER, NO_TERM);
        Affine shortfall = affine_scale(e, affine_offset(e, slacks[i], ZERO), MINUS_ONE);
        if (simplex_admits(e, shortfall,
                           bound_is_strict(system->items[i]) ? IS_NONNEGATIVE : IS_POSITIVE)) {
            column_set(e, slacks[i], COLUMN_LOWER, bound);
            system->items[kept++] = system->items[i];
        }
    }
    system->count = kept;
    mark_rewind(e, &mark);
    mark_close(e, &mark);
    scratch_release(e, scratch);
}

/* The column whose elimination adds the fewest inequalities, or NO_TERM if all are kept. */
static Column cheapest_column(Engine *e, const TermVec *system, const WordMap *kept,
                              int64_t *growth) {
    ScratchMark scratch = scratch_mark(e);
    TermVec columns = {0};
    WordMap positive = {0};
    WordMap negative = {0};
    for (size_t i = 0; i < system->count; i++) {
        Affine form = form_of(system->items[i]);
        for (size_t j = 0; j < affine_size(form); j++) {
            engine_poll(e);
            Column column = affine_column(form, j);
            WordMap *counts = arith_sign(affine_coefficient(form, j)) > 0 ? &positive : &negative;
            if (map_get(kept, column) == 0) {
                map_put(e, counts, column, map_get(counts, column) + 1);
                vec_push(e, &columns, column);
            }
        }
    }
    Column best = NO_TERM;
    for (size_t i = 0; i < columns.count; i++) {
        int64_t above = (int64_t)map_get(&positive, columns.items[i]);
        int64_t below = (int64_t)map_get(&negative, columns.items[i]);
        if (best == NO_TERM || above * below - above - below < *growth) {
            best = columns.items[i];
            *growth = above * below - above - below;
        }
    }
    scratch_release(e, scratch);
    return best;
}

static Term resolvent(Engine *e, Term lower, Term upper, Column column) {
    Term factor = arith_divide(e, affine_coefficient_of(form_of(lower), column),
                               negated(e, affine_coefficient_of(form_of(upper), column)));
    return cons_new(e, affine_combine(e, form_of(lower), factor, form_of(upper), column),
                    bound_is_strict(lower) ? ATOM(truth) : arg(upper, 1));
}

static void eliminate(Engine *e, TermVec *system, Column column) {
    TermVec lowers = {0};
    TermVec uppers = {0};
    size_t kept = 0;
    for (size_t i = 0; i < system->count; i++) {
        int sign = arith_sign(affine_coefficient_of(form_of(system->items[i]), column));
        if (sign == 0) {
            system->items[kept++] = system->items[i];
        } else {
            vec_push(e, sign > 0 ? &lowers : &uppers, system->items[i]);
        }
    }
    system->count = kept;
    for (size_t i = 0; i < lowers.count; i++) {
        for (size_t j = 0; j < uppers.count; j++) {
            Term inequality = resolvent(e, lowers.items[i], uppers.items[j], column);
            if (affine_size(form_of(inequality)) > 0) {
                vec_push(e, system, inequality);
            }
        }
    }
}

bool fourier_project(Engine *e, TermVec *system, const WordMap *kept) {
    bool is_pruned = false;
    int64_t growth = 0;
    for (Column column; (column = cheapest_column(e, system, kept, &growth)) != NO_TERM;) {
        if (growth > 0 && !is_pruned) {
            drop_redundant(e, system);
            is_pruned = true;
        } else if (growth > MAX_GROWTH) {
            return false;
        } else {
            eliminate(e, system, column);
            is_pruned = false;
        }
    }
    drop_redundant(e, system);
    return true;
}
