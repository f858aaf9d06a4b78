/* linear_solve: equations are solved exactly, by changes of variable that keep the integer points
 * one to one; inequalities are tightened; and simplex.c branches on what is left. */
#include "solver/integer/simplex.h"

#include <string.h>

typedef struct {
    DenseSystem dense;
    Term **unknowns; /* each as a row over the parameters */
    size_t unknown_count;
    size_t *parameter_of; /* for each unknown of the system; 0 if no row has it */
} Lattice;

static Term *zero_cells(Engine *e, size_t count) {
    Term *cells = scratch_alloc(e, count, sizeof(Term));
    for (size_t i = 0; i < count; i++) {
        cells[i] = ZERO;
    }
    return cells;
}

static void number_parameters(Lattice *l, const LinearSystem *system) {
    l->parameter_of = scratch_zeroed(l->dense.e, system->unknowns, sizeof(size_t));
    for (const LinearRow *row = system->rows; row < system->rows + system->count; row++) {
        for (size_t i = 0; i < row->sum.count; i++) {
            size_t *parameter = &l->parameter_of[row->sum.items[i].unknown];
            *parameter = *parameter == 0 ? ++l->unknown_count : *parameter;
        }
    }
    l->dense.width = 1 + l->unknown_count;
}

static void fill_rows(Lattice *l, const LinearSystem *system) {
    DenseSystem *s = &l->dense;
    Engine *e = s->e;
    s->rows = scratch_alloc(e, s->count, sizeof(DenseRow));
    s->conflict = scratch_zeroed(e, (s->count + 1) * s->set_words, sizeof(uint64_t));
    Term *cells = zero_cells(e, (s->count + l->unknown_count) * s->width);
    for (size_t i = 0; i < s->count; i++, cells += s->width) {
        const LinearRow *row = &system->rows[i];
        bool is_paired = i + 1 < s->count && row[1].kind == ROW_COMPLEMENT;
        s->rows[i] = (DenseRow){cells, s->conflict + (i + 1) * s->set_words, row->kind, is_paired};
        s->rows[i].reasons[i / 64] = UINT64_C(1) << (i % 64);
        cells[0] = row->sum.constant;
        for (size_t j = 0; j < row->sum.count; j++) {
            Term *cell = &cells[l->parameter_of[row->sum.items[j].unknown]];
            *cell = bound_add(e, *cell, row->sum.items[j].coefficient);
        }
    }
    l->unknowns = scratch_alloc(e, l->unknown_count, sizeof(Term *));
    for (size_t i = 0; i < l->unknown_count; i++, cells += s->width) {
        l->unknowns[i] = cells;
        cells[1 + i] = ONE;
    }
}

static Term *cells_at(const Lattice *l, size_t index) {
    return index < l->dense.count ? l->dense.rows[index].cells
                                  : l->unknowns[index - l->dense.count];
}

/* Replaces parameter `from` by itself plus factor * parameter `to`, where position 0 stands for 1.
 */
static void shear(Lattice *l, size_t to, Term factor, size_t from) {
    Engine *e = l->dense.e;
    size_t total = l->dense.count + l->unknown_count;
    for (size_t i = 0; i < total && factor != ZERO; i++) {
        Term *cells = cells_at(l, i);
        if (cells[from] != ZERO) {
            cells[to] = bound_add(e, cells[to], bound_multiply(e, factor, cells[from]));
        }
    }
    l->dense.budget -= (int64_t)(total / 8);
}

static void swap_parameters(Lattice *l, size_t a, size_t b) {
    for (size_t i = 0; i < l->dense.count + l->unknown_count && a != b; i++) {
        Term *cells = cells_at(l, i);
        Term held = cells[a];
        cells[a] = cells[b];
        cells[b] = held;
    }
}

/* Euclid's algorithm on a row's coefficients from `first` on, until one is left. Returns its
 * position, or 0 if there is none. */
static size_t isolate(Lattice *l, const Term *cells, size_t first) {
    Engine *e = l->dense.e;
    for (;;) {
        size_t least = 0;
        size_t count = 0;
        for (size_t i = first; i < l->dense.width; i++) {
            if (cells[i] != ZERO &&
                (count++ == 0 || bound_less(bound_abs(e, cells[i]), bound_abs(e, cells[least])))) {
                least = i;
            }
        }
        if (count <= 1) {
            return least;
        }
        for (size_t i = first; i < l->dense.width; i++) {
            if (i != least && cells[i] != ZERO) {
                Term quotient = bound_divide(e, cells[i], cells[least], ROUND_TO_ZERO);
                shear(l, i, bound_negate(e, quotient), least);
            }
        }
        engine_poll(e);
    }
}

/* Fixes one parameter, and drops it. */
static bool solve_equation(Lattice *l, const DenseRow *row) {
    DenseSystem *s = &l->dense;
    Engine *e = s->e;
    size_t parameter = isolate(l, row->cells, 1);
    if (parameter == 0 || bound_modulo(e, row->cells[0], row->cells[parameter]) != ZERO) {
        return parameter == 0 && row->cells[0] == ZERO;
    }
    for (const DenseRow *other = s->rows; other < s->rows + s->count; other++) {
        if (other->cells[parameter] != ZERO) {
            row_set_unite(s, other->reasons, row->reasons);
        }
    }
    Term value = bound_divide(e, row->cells[0], row->cells[parameter], ROUND_DOWN);
    shear(l, 0, bound_negate(e, value), parameter);
    swap_parameters(l, parameter, --s->width);
    return true;
}

/* Divides by the coefficients' common factor. Returns the verdict if the row alone settles it. */
static Verdict tighten(const DenseSystem *s, DenseRow *row) {
    Engine *e = s->e;
    Term *cells = row->cells;
    Term divisor = ZERO;
    for (size_t i = 1; i < s->width && divisor != ONE; i++) {
        divisor = cells[i] == ZERO ? divisor : bound_gcd(e, cells[i], divisor);
    }
    if (divisor == ONE || row->is_paired || row->kind == ROW_COMPLEMENT) {
        return VERDICT_UNKNOWN;
    }
    if (divisor == ZERO) {
        bool fails = row->kind == ROW_NONZERO ? cells[0] == ZERO : bound_sign(cells[0]) < 0;
        return fails ? VERDICT_FALSE : VERDICT_TRUE;
    }
    if (row->kind == ROW_NONZERO && bound_modulo(e, cells[0], divisor) != ZERO) {
        return VERDICT_TRUE;
    }
    for (size_t i = 0; i < s->width; i++) {
        cells[i] = bound_divide(e, cells[i], divisor, ROUND_DOWN);
    }
    return VERDICT_UNKNOWN;
}

static Verdict simplify(Lattice *l) {
    DenseSystem *s = &l->dense;
    for (const DenseRow *row = s->rows; row < s->rows + s->count; row++) {
        if (row->kind == ROW_ZERO && !solve_equation(l, row)) {
            row_set_unite(s, s->conflict, row->reasons);
            return VERDICT_FALSE;
        }
        if (s->budget < 0) {
            return VERDICT_UNKNOWN;
        }
    }
    size_t kept = 0;
    for (DenseRow *row = s->rows; row < s->rows + s->count; row++) {
        Verdict verdict = row->kind == ROW_ZERO ? VERDICT_TRUE : tighten(s, row);
        if (verdict == VERDICT_FALSE) {
            row_set_unite(s, s->conflict, row->reasons);
            return VERDICT_FALSE;
        }
        if (verdict == VERDICT_UNKNOWN) {
            s->rows[kept++] = *row;
        }
    }
    s->count = kept;
    return VERDICT_TRUE;
}

static bool is_two_sided(DenseSystem *s, const DenseRow *row) {
    for (const DenseRow *other = s->rows; other < s->rows + s->count; other++) {
        size_t i = 1;
        while (i < s->width && bound_add(s->e, row->cells[i], other->cells[i]) == ZERO) {
            i++;
        }
        if (i == s->width && other->kind != ROW_NONZERO) {
            return true;
        }
    }
    return false;
}

/* Branching can follow a thin, endless region for ever. In this triangular form the first
 * parameters are those that rows bound on both sides, and it takes them first. */
static void triangulate(Lattice *l) {
    DenseSystem *s = &l->dense;
    size_t first = 1;
    for (int pass = 0; pass < 2; pass++) {
        for (const DenseRow *row = s->rows; row < s->rows + s->count && dense_charge(s, 2); row++) {
            if (row->kind == ROW_NONZERO || (pass == 0 && !is_two_sided(s, row))) {
                continue;
            }
            size_t parameter = isolate(l, row->cells, first);
            if (parameter == 0) {
                continue;
            }
            swap_parameters(l, parameter, first);
            for (size_t i = 0; i < first; i++) {
                Term quotient = bound_divide(s->e, row->cells[i], row->cells[first], ROUND_TO_ZERO);
                shear(l, i, bound_negate(s->e, quotient), first);
            }
            first++;
        }
    }
}

#define MAX_BRANCH_DEPTH 1000

static Verdict search(Lattice *l, Term *point) {
    DenseSystem *s = &l->dense;
    int64_t reserve = s->budget / 2;
    size_t depth = 8 + s->width + 2 * s->count;
    s->budget -= reserve;
    Verdict verdict =
        dense_branch_and_bound(s, depth < MAX_BRANCH_DEPTH ? depth : MAX_BRANCH_DEPTH, point);
    s->budget += reserve;
    if (verdict == VERDICT_UNKNOWN) {
        triangulate(l);
    }
    for (depth = 16; verdict == VERDICT_UNKNOWN && s->budget > 0 && depth <= MAX_BRANCH_DEPTH;
         depth *= 3) {
        memset(s->conflict, 0, s->set_words * sizeof(uint64_t));
        verdict = dense_branch_and_bound(s, depth, point);
    }
    return verdict;
}

static Term *values_at(const Lattice *l, const LinearSystem *system, const Term *point) {
    Engine *e = l->dense.e;
    Term *values = zero_cells(e, system->unknowns);
    for (size_t i = 0; i < system->unknowns; i++) {
        if (l->parameter_of[i] != 0) {
            const Term *cells = l->unknowns[l->parameter_of[i] - 1];
            values[i] = cells[0];
            for (size_t j = 1; j < l->dense.width; j++) {
                values[i] = bound_add(e, values[i], bound_multiply(e, cells[j], point[j]));
            }
        }
    }
    return values;
}

static void report_conflict(const DenseSystem *s, const LinearSystem *system,
                            LinearResult *result) {
    result->conflict = scratch_alloc(s->e, system->count, sizeof(size_t));
    for (size_t i = 0; i < system->count; i++) {
        if (((s->conflict[i / 64] >> (i % 64)) & 1) != 0 && system->rows[i].label != NO_LABEL) {
            result->conflict[result->conflict_count++] = system->rows[i].label;
        }
    }
}

Verdict linear_solve(Engine *e, const LinearSystem *system, uint64_t budget, LinearResult *result) {
    *result = (LinearResult){0};
    Lattice l = {.dense = {.e = e,
                           .count = system->count,
                           .set_words = system->count / 64 + 1,
                           .budget = budget < INT64_MAX ? (int64_t)budget : INT64_MAX}};
    number_parameters(&l, system);
    if (!dense_charge(&l.dense, (system->count + l.unknown_count) / 4)) {
        return VERDICT_UNKNOWN;
    }
    fill_rows(&l, system);
    Term *point = zero_cells(e, l.dense.width);
    Verdict verdict = simplify(&l);
    verdict = verdict == VERDICT_TRUE ? search(&l, point) : verdict;
    if (verdict == VERDICT_TRUE) {
        result->values = values_at(&l, system, point);
    } else if (verdict == VERDICT_FALSE) {
        report_conflict(&l.dense, system, result);
    }
    return verdict;
}
