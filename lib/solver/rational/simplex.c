#include "solver/rational/simplex.h"

/* Lower is better. A fresh variable goes first, so that `Y = 2*X` reads as a definition of Y. */
static int elimination_cost(Affine form, size_t index) {
    Column column = affine_column(form, index);
    Term coefficient = affine_coefficient(form, index);
    return 4 * !column_is_free(column) + 2 * (column_get(column, COLUMN_USERS) != NIL) +
           (coefficient != ONE && coefficient != MINUS_ONE);
}

static bool equate(Simplex *s, Affine form) {
    form = affine_expand(s->e, form);
    if (affine_size(form) == 0) {
        return affine_constant(form) == ZERO;
    }
    size_t best = 0;
    for (size_t i = 1; i < affine_size(form); i++) {
        int gain = elimination_cost(form, best) - elimination_cost(form, i);
        bool has_users = column_get(affine_column(form, i), COLUMN_USERS) != NIL;
        best = gain > 0 || (gain == 0 && has_users) ? i : best;
    }
    Column column = affine_column(form, best);
    rows_define(s, column, affine_solve(s->e, form, column));
    return true;
}

static bool respects(Term number, Term bound, int direction) {
    if (bound == NO_TERM) {
        return true;
    }
    int excess = direction * number_compare(number, bound_number(bound));
    return excess < 0 || (excess == 0 && !bound_is_strict(bound));
}

static bool check_fixed(Simplex *s) {
    for (; s->checked < s->fixed.count; s->checked++) {
        Column column = s->fixed.items[s->checked];
        Term value = affine_constant(column_get(column, COLUMN_ROW));
        if (!respects(value, column_get(column, COLUMN_LOWER), -1) ||
            !respects(value, column_get(column, COLUMN_UPPER), 1) ||
            (value == ZERO && column_get(column, COLUMN_NONZERO) != NO_TERM)) {
            return false;
        }
        column_set(s->e, column, COLUMN_LOWER, NO_TERM);
        column_set(s->e, column, COLUMN_UPPER, NO_TERM);
    }
    return true;
}

/* Always taking the oldest column, here and in choose_entering, is Bland's rule against cycling. */
static Column oldest_violated(Simplex *s) {
    Column oldest = NO_TERM;
    size_t kept = 0;
    for (size_t i = 0; i < s->suspects.count; i++) {
        Column column = s->suspects.items[i];
        if (column_violation(column) != 0) {
            s->suspects.items[kept++] = column;
            oldest = oldest == NO_TERM || column_is_older(column, oldest) ? column : oldest;
        }
    }
    s->suspects.count = kept;
    return oldest;
}

static int direction_of(Affine row, size_t index, int row_direction) {
    return row_direction * arith_sign(affine_coefficient(row, index));
}

/* A free column is better still, since it never leaves the basis. */
static Column choose_entering(Affine row, int direction) {
    Column chosen = NO_TERM;
    for (size_t i = affine_size(row); i-- > 0;) {
        Column column = affine_column(row, i);
        if (column_is_free(column)) {
            return column;
        }
        chosen = column_can_move(column, direction_of(row, i, direction)) ? column : chosen;
    }
    return chosen;
}

/* The row cannot move in `direction`. If it falls short by only an infinitesimal, then every
 * solution has all its columns at their bounds, and check_fixed will refuse a strict one. */
static bool resolve_conflict(Simplex *s, Column basic, int direction) {
    if (number_compare(column_value(basic).real, column_limit(basic, -direction).real) != 0) {
        return false;
    }
    Affine row = column_get(basic, COLUMN_ROW);
    for (size_t i = 0; i < affine_size(row); i++) {
        Column column = affine_column(row, i);
        equate(s, affine_offset(s->e, column, column_value(column).real));
    }
    return true;
}

static bool settle(Simplex *s) {
    while (check_fixed(s)) {
        engine_poll(s->e);
        Column basic = oldest_violated(s);
        if (basic == NO_TERM) {
            return true;
        }
        int direction = column_violation(basic);
        Column entering = choose_entering(column_get(basic, COLUMN_ROW), direction);
        if (entering != NO_TERM) {
            rows_reach(s, basic, -direction, entering);
            rows_pivot(s, basic, entering);
        } else if (!resolve_conflict(s, basic, direction)) {
            return false;
        }
    }
    return false;
}

/* A free column that no other row mentions can meet a new bound without a pivot. That keeps a
 * chain of inequalities sparse. */
static void repair(Simplex *s, Column basic, int direction) {
    Affine row = column_get(basic, COLUMN_ROW);
    for (size_t i = affine_size(row); i-- > 0;) {
        Column column = affine_column(row, i);
        if (column_is_free(column) && arg(column_get(column, COLUMN_USERS), 1) == NIL) {
            rows_reach(s, basic, direction, column);
            return;
        }
    }
    vec_push(s->e, &s->suspects, basic);
}

static bool set_bound(Simplex *s, Column column, int direction, Term number, bool is_strict) {
    Engine *e = s->e;
    if (!respects(number, column_get(column, bound_toward(direction)), direction)) {
        return true;
    }
    Term bound = cons_new(e, number, is_strict ? ATOM(truth) : ATOM(falsity));
    column_set(e, column, bound_toward(direction), bound);
    column_note_change(e, column);
    Term opposite = column_get(column, bound_toward(-direction));
    if (opposite != NO_TERM && direction * number_compare(number, bound_number(opposite)) <= 0) {
        return equate(s, affine_offset(e, column, number));
    }
    if (column_violation(column) != 0 && column_is_basic(column)) {
        repair(s, column, direction);
    } else if (column_violation(column) != 0) {
        rows_move(s, column,
                  amount_gap(e, column_limit(column, direction), column_value(column), ONE));
    }
    return true;
}

static bool constrain(Simplex *s, Affine form, Condition condition) {
    Engine *e = s->e;
    Affine expanded = affine_expand(e, form);
    if (affine_size(expanded) == 0) {
        int sign = arith_sign(affine_constant(expanded));
        return condition == IS_NONZERO ? sign != 0 : sign >= (condition == IS_POSITIVE);
    }
    if (condition == IS_NONZERO) {
        Column slack = rows_add(e, expanded);
        column_set(e, slack, COLUMN_NONZERO, ATOM(truth));
        column_note_change(e, slack);
        return true;
    }
    if (affine_size(form) > 1) {
        form =
            affine_size(expanded) == 1 ? expanded : affine_offset(e, rows_add(e, expanded), ZERO);
    }
    Term coefficient = affine_coefficient(form, 0);
    Term number = arith_divide(e, negated(e, affine_constant(form)), coefficient);
    return set_bound(s, affine_column(form, 0), -arith_sign(coefficient), number,
                     condition == IS_POSITIVE);
}

bool simplex_add(Simplex *s, Affine form, Condition condition) {
    return (condition == IS_ZERO ? equate(s, form) : constrain(s, form, condition)) && settle(s);
}

bool simplex_admits(Engine *e, Affine form, Condition condition) {
    ScratchMark scratch = scratch_mark(e);
    Mark mark = mark_open(e);
    bool admitted = simplex_add(&(Simplex){.e = e}, form, condition);
    mark_rewind(e, &mark);
    mark_close(e, &mark);
    scratch_release(e, scratch);
    return admitted;
}

/* The position of the steepest column that can raise the row, or else of the oldest; SIZE_MAX if
 * the row is at its maximum. */
static size_t choose_ascent(Engine *e, Affine row, bool takes_oldest) {
    size_t best = SIZE_MAX;
    Term steepest = ZERO;
    for (size_t i = 0; i < affine_size(row) && !(takes_oldest && best != SIZE_MAX); i++) {
        int direction = direction_of(row, i, 1);
        Term slope = arith_multiply(e, small_new(direction), affine_coefficient(row, i));
        if (column_can_move(affine_column(row, i), direction) &&
            number_compare(slope, steepest) > 0) {
            best = i;
            steepest = slope;
        }
    }
    return best;
}

typedef struct {
    Column column; /* NO_TERM while none is known */
    Amount step;   /* of the moving column, until this one is at its limit */
} Obstacle;

/* `column` moves `rate` times as fast as the one that moves in `direction`. */
static void consider(Engine *e, Obstacle *nearest, Column column, Term rate, int direction) {
    int heading = direction * arith_sign(rate);
    if (column_get(column, bound_toward(heading)) == NO_TERM) {
        return;
    }
    Amount step = amount_gap(e, column_limit(column, heading), column_value(column), rate);
    int order = nearest->column == NO_TERM ? -1 : direction * amount_compare(step, nearest->step);
    if (order < 0 || (order == 0 && column_is_older(column, nearest->column))) {
        *nearest = (Obstacle){column, step};
    }
}

static Obstacle nearest_obstacle(Engine *e, Column moving, int direction) {
    Obstacle nearest = {NO_TERM, {ZERO, ZERO}};
    consider(e, &nearest, moving, ONE, direction);
    for (Term users = column_get(moving, COLUMN_USERS); users != NIL; users = arg(users, 1)) {
        Affine row = column_get(arg(users, 0), COLUMN_ROW);
        consider(e, &nearest, arg(users, 0), affine_coefficient_of(row, moving), direction);
    }
    return nearest;
}

/* The maximum within the limits differs from the supremum by an infinitesimal. */
static Term climb(Simplex *s, Column objective) {
    for (bool is_stalled = false;;) {
        engine_poll(s->e);
        Affine row = column_get(objective, COLUMN_ROW);
        size_t index = choose_ascent(s->e, row, is_stalled);
        if (index == SIZE_MAX) {
            return column_value(objective).real;
        }
        Column moving = affine_column(row, index);
        Obstacle obstacle = nearest_obstacle(s->e, moving, direction_of(row, index, 1));
        if (obstacle.column == NO_TERM) {
            return NO_TERM;
        }
        is_stalled = obstacle.step.real == ZERO && obstacle.step.delta == ZERO;
        rows_move(s, moving, obstacle.step);
        if (obstacle.column != moving) {
            rows_pivot(s, obstacle.column, moving);
        }
    }
}

Term simplex_supremum(Engine *e, Affine form) {
    Mark mark = mark_open(e);
    Term supremum = climb(&(Simplex){.e = e}, rows_add(e, affine_expand(e, form)));
    mark_undo(e, &mark);
    mark_close(e, &mark);
    return supremum;
}
