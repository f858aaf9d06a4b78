/* Branch and bound on an exact simplex tableau.
 *
 * Each parameter, each row of the system and each branch is a *quantity*. Those that head a column
 * are at zero, and each of the others has a line that states it in terms of those. */
#include "solver/integer/simplex.h"

#include <string.h>

typedef struct {
    size_t place; /* its column, or its line */
    bool heads_column;
    bool is_restricted; /* it may not be negative */
    bool is_blamed;     /* a contradiction rests on that */
    bool is_spent;      /* a branch that has been left */
} Quantity;

/* (cells[0] + cells[1] * column 1 + ...) / denominator, which is positive. */
typedef struct {
    Term *cells;
    Term denominator;
    size_t quantity;
} Line;

/* Quantities are numbered: the parameters from 1, the rows, and then the branches. */
typedef struct {
    Engine *e;
    DenseSystem *system;
    size_t width;
    Quantity *quantities;
    size_t quantity_count, quantity_capacity;
    Line *lines; /* those past the count keep their cells, for reuse */
    size_t line_count, lines_made, line_capacity;
    size_t *columns;
} Simplex;

static size_t quantity_new(Simplex *s, Quantity quantity) {
    if (s->quantity_count == s->quantity_capacity) {
        s->quantities = scratch_grow(s->e, s->quantities, &s->quantity_capacity, sizeof(Quantity));
    }
    s->quantities[s->quantity_count] = quantity;
    return s->quantity_count++;
}

static Line *line_new(Simplex *s, bool is_restricted) {
    if (s->line_count == s->lines_made) {
        if (s->lines_made == s->line_capacity) {
            s->lines = scratch_grow(s->e, s->lines, &s->line_capacity, sizeof(Line));
        }
        s->lines[s->lines_made++].cells = scratch_alloc(s->e, s->width, sizeof(Term));
    }
    Line *line = &s->lines[s->line_count];
    line->denominator = ONE;
    line->quantity =
        quantity_new(s, (Quantity){.place = s->line_count++, .is_restricted = is_restricted});
    return line;
}

static void line_drop(Simplex *s, size_t index) {
    Line dropped = s->lines[index];
    s->lines[index] = s->lines[--s->line_count];
    s->lines[s->line_count] = dropped;
    s->quantities[s->lines[index].quantity].place = index;
}

static void reduce(const Simplex *s, Line *line) {
    Term divisor = line->denominator;
    for (size_t i = 0; i < s->width && divisor != ONE; i++) {
        divisor = line->cells[i] == ZERO ? divisor : bound_gcd(s->e, line->cells[i], divisor);
    }
    for (size_t i = 0; i < s->width && divisor != ONE; i++) {
        line->cells[i] = bound_divide(s->e, line->cells[i], divisor, ROUND_DOWN);
    }
    line->denominator = bound_divide(s->e, line->denominator, divisor, ROUND_DOWN);
}

/* Solves a line for a column's quantity, leaving its own in that column. */
static void invert(Simplex *s, size_t index, size_t column) {
    Engine *e = s->e;
    Line *line = &s->lines[index];
    Term coefficient = line->cells[column];
    line->cells[column] = bound_negate(e, line->denominator);
    line->denominator = bound_abs(e, coefficient);
    for (size_t i = 0; i < s->width && bound_sign(coefficient) > 0; i++) {
        line->cells[i] = bound_negate(e, line->cells[i]);
    }
    size_t entering = s->columns[column];
    s->columns[column] = line->quantity;
    s->quantities[line->quantity].place = column;
    s->quantities[line->quantity].heads_column = true;
    s->quantities[entering].place = index;
    s->quantities[entering].heads_column = false;
    line->quantity = entering;
}

static bool pivot(Simplex *s, size_t index, size_t column) {
    Engine *e = s->e;
    invert(s, index, column);
    const Line *solved = &s->lines[index];
    size_t changed = 1;
    for (Line *line = s->lines; line < s->lines + s->line_count; line++) {
        Term factor = line->cells[column];
        if (line == solved || factor == ZERO) {
            continue;
        }
        line->cells[column] = ZERO;
        for (size_t i = 0; i < s->width; i++) {
            if (solved->cells[i] != ZERO || solved->denominator != ONE) {
                line->cells[i] =
                    bound_add(e, bound_multiply(e, line->cells[i], solved->denominator),
                              bound_multiply(e, factor, solved->cells[i]));
            }
        }
        line->denominator = bound_multiply(e, line->denominator, solved->denominator);
        reduce(s, line);
        changed += is_small(line->denominator) ? 1 : 16;
    }
    if (s->quantities[solved->quantity].is_spent) {
        line_drop(s, index);
    }
    return dense_charge(s->system, changed);
}

static const Line *first_violated(const Simplex *s) {
    const Line *first = NULL;
    for (const Line *line = s->lines; line < s->lines + s->line_count; line++) {
        if (s->quantities[line->quantity].is_restricted && bound_sign(line->cells[0]) < 0 &&
            (first == NULL || line->quantity < first->quantity)) {
            first = line;
        }
    }
    return first;
}

/* A column that can raise the line, or 0. A free quantity that leaves its column never returns, and
 * among the restricted ones Bland's rule prevents cycles. */
static size_t raising_column(const Simplex *s, const Line *line) {
    size_t free = 0;
    size_t restricted = 0;
    for (size_t i = 1; i < s->width; i++) {
        Term cell = line->cells[i];
        if (cell == ZERO) {
            continue;
        }
        if (!s->quantities[s->columns[i]].is_restricted) {
            free = free == 0 || cell == ONE || cell == MINUS_ONE ? i : free;
        } else if (bound_sign(cell) > 0 &&
                   (restricted == 0 || s->columns[i] < s->columns[restricted])) {
            restricted = i;
        }
    }
    return free != 0 ? free : restricted;
}

/* Looks for a rational point that meets the restrictions. */
static Verdict make_feasible(Simplex *s) {
    for (const Line *line = first_violated(s); line != NULL; line = first_violated(s)) {
        size_t column = raising_column(s, line);
        if (column == 0) {
            s->quantities[line->quantity].is_blamed = true;
            for (size_t i = 1; i < s->width; i++) {
                s->quantities[s->columns[i]].is_blamed |= line->cells[i] != ZERO;
            }
            return VERDICT_FALSE;
        }
        if (!pivot(s, (size_t)(line - s->lines), column)) {
            return VERDICT_UNKNOWN;
        }
    }
    return VERDICT_TRUE;
}

static Term numerator_of(const Simplex *s, size_t quantity) {
    const Quantity *q = &s->quantities[quantity];
    return q->heads_column ? ZERO : s->lines[q->place].cells[0];
}

static Term denominator_of(const Simplex *s, size_t quantity) {
    const Quantity *q = &s->quantities[quantity];
    return q->heads_column ? ONE : s->lines[q->place].denominator;
}

/* sign * quantity + constant >= 0. */
typedef struct {
    size_t quantity;
    Term sign, constant;
} Branch;

/* Two branches that cover every solution and leave out the current point. */
typedef struct {
    Branch sides[2];
    size_t rows[2]; /* the quantities of the rows that it rests on, or 0 */
} Split;

static size_t add_branch(Simplex *s, Branch branch) {
    Engine *e = s->e;
    Line *line = line_new(s, true);
    const Quantity *q = &s->quantities[branch.quantity];
    line->denominator = denominator_of(s, branch.quantity);
    for (size_t i = 0; i < s->width; i++) {
        Term cell = q->heads_column ? small_new(i == q->place) : s->lines[q->place].cells[i];
        line->cells[i] = bound_multiply(e, branch.sign, cell);
    }
    line->cells[0] =
        bound_add(e, line->cells[0], bound_multiply(e, branch.constant, line->denominator));
    return line->quantity;
}

static void leave_branch(Simplex *s, size_t quantity) {
    Quantity *q = &s->quantities[quantity];
    q->is_restricted = false;
    q->is_spent = true;
    if (!q->heads_column) {
        line_drop(s, q->place);
    }
}

static bool split_on_fraction(const Simplex *s, Split *split) {
    Engine *e = s->e;
    for (size_t parameter = 1; parameter < s->width; parameter++) {
        Term numerator = numerator_of(s, parameter);
        Term denominator = denominator_of(s, parameter);
        if (denominator != ONE && bound_modulo(e, numerator, denominator) != ZERO) {
            Term floor = bound_divide(e, numerator, denominator, ROUND_DOWN);
            Branch down = {parameter, MINUS_ONE, floor};
            Branch up = {parameter, ONE, bound_subtract(e, MINUS_ONE, floor)};
            *split =
                bound_sign(floor) < 0 ? (Split){{up, down}, {0, 0}} : (Split){{down, up}, {0, 0}};
            return true;
        }
    }
    return false;
}

static bool split_on_row(const Simplex *s, Split *split) {
    for (size_t i = 0; i < s->system->count; i++) {
        size_t q = s->width + i;
        RowKind kind = s->system->rows[i].kind;
        if (kind == ROW_NONZERO && numerator_of(s, q) == ZERO) {
            *split = (Split){{{q, ONE, MINUS_ONE}, {q, MINUS_ONE, MINUS_ONE}}, {q, 0}};
            return true;
        }
        if (kind == ROW_COMPLEMENT && numerator_of(s, q) != ZERO &&
            numerator_of(s, q - 1) != ZERO) {
            *split = (Split){{{q, MINUS_ONE, ZERO}, {q - 1, MINUS_ONE, ZERO}}, {q, q - 1}};
            return true;
        }
    }
    return false;
}

static Verdict explore(Simplex *s, size_t depth_left) {
    Verdict verdict = make_feasible(s);
    Split split;
    if (verdict != VERDICT_TRUE || (!split_on_fraction(s, &split) && !split_on_row(s, &split))) {
        return verdict;
    }
    if (depth_left == 0) {
        return VERDICT_UNKNOWN;
    }
    verdict = VERDICT_FALSE;
    for (size_t side = 0; side < 2; side++) {
        if (!dense_charge(s->system, 2)) {
            return VERDICT_UNKNOWN;
        }
        size_t branch = add_branch(s, split.sides[side]);
        Verdict found = explore(s, depth_left - 1);
        if (found == VERDICT_TRUE) {
            return found;
        }
        leave_branch(s, branch);
        if (found == VERDICT_FALSE && !s->quantities[branch].is_blamed) {
            return found;
        }
        verdict = found == VERDICT_UNKNOWN ? found : verdict;
    }
    s->quantities[split.rows[0]].is_blamed = s->quantities[split.rows[1]].is_blamed = true;
    return verdict;
}

Verdict dense_branch_and_bound(DenseSystem *system, size_t max_depth, Term *point) {
    Simplex s = {.e = system->e, .system = system, .width = system->width};
    s.quantity_capacity = 2 * (s.width + system->count);
    s.quantities = scratch_alloc(s.e, s.quantity_capacity, sizeof(Quantity));
    s.line_capacity = 2 * system->count;
    s.lines = scratch_alloc(s.e, s.line_capacity, sizeof(Line));
    s.columns = scratch_alloc(s.e, s.width, sizeof(size_t));
    for (size_t i = 0; i < s.width; i++) {
        s.columns[i] = quantity_new(&s, (Quantity){.place = i, .heads_column = true});
    }
    for (const DenseRow *row = system->rows; row < system->rows + system->count; row++) {
        memcpy(line_new(&s, row->kind != ROW_NONZERO)->cells, row->cells, s.width * sizeof(Term));
    }
    Verdict verdict = explore(&s, max_depth);
    for (size_t i = 1; i < s.width && verdict == VERDICT_TRUE; i++) {
        point[i] = bound_divide(s.e, numerator_of(&s, i), denominator_of(&s, i), ROUND_DOWN);
    }
    for (size_t i = 0; i < system->count && verdict == VERDICT_FALSE; i++) {
        if (s.quantities[s.width + i].is_blamed) {
            row_set_unite(system, system->conflict, system->rows[i].reasons);
        }
    }
    return verdict;
}
