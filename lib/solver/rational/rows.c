#include "solver/rational/rows.h"

int amount_compare(Amount a, Amount b) {
    int order = number_compare(a.real, b.real);
    return order != 0 ? order : number_compare(a.delta, b.delta);
}

Amount amount_gap(Engine *e, Amount a, Amount b, Term divisor) {
    return (Amount){arith_divide(e, arith_subtract(e, a.real, b.real), divisor),
                    arith_divide(e, arith_subtract(e, a.delta, b.delta), divisor)};
}

static Term plus_multiple(Engine *e, Term sum, Term factor, Term number) {
    return number == ZERO ? sum : arith_add(e, sum, arith_multiply(e, factor, number));
}

/* a + factor * b */
static Amount amount_add(Engine *e, Amount a, Term factor, Amount b) {
    return (Amount){plus_multiple(e, a.real, factor, b.real),
                    plus_multiple(e, a.delta, factor, b.delta)};
}

static void set_value(Engine *e, Column column, Amount value) {
    column_set(e, column, COLUMN_REAL, value.real);
    column_set(e, column, COLUMN_DELTA, value.delta);
}

static Amount value_of(Engine *e, Affine form) {
    Amount sum = {affine_constant(form), ZERO};
    for (size_t i = 0; i < affine_size(form); i++) {
        sum = amount_add(e, sum, affine_coefficient(form, i), column_value(affine_column(form, i)));
    }
    return sum;
}

Amount column_limit(Column column, int direction) {
    return (Amount){bound_number(column_get(column, bound_toward(direction))),
                    small_new(-direction)};
}

/* Positive if the column is past its limit in that direction, and negative if short of it. */
static int excess(Column column, int direction) {
    if (column_get(column, bound_toward(direction)) == NO_TERM) {
        return -1;
    }
    return direction * amount_compare(column_value(column), column_limit(column, direction));
}

bool column_can_move(Column column, int direction) {
    return excess(column, direction) < 0;
}

int column_violation(Column column) {
    return excess(column, 1) > 0 ? -1 : excess(column, -1) > 0 ? 1 : 0;
}

static void remove_user(Engine *e, Column column, Column user) {
    for (Term *link = &args_of(column)[COLUMN_USERS]; *link != NIL; link = &args_of(*link)[1]) {
        if (args_of(*link)[0] == user) {
            cell_set(e, link, args_of(*link)[1]);
            return;
        }
    }
}

/* `row` may be NO_TERM. */
static void set_row(Engine *e, Column basic, Affine row) {
    Affine old = column_get(basic, COLUMN_ROW);
    size_t old_size = old == NO_TERM ? 0 : affine_size(old);
    size_t new_size = row == NO_TERM ? 0 : affine_size(row);
    for (size_t i = 0, j = 0; i < old_size || j < new_size;) {
        if (i < old_size && j < new_size && affine_column(old, i) == affine_column(row, j)) {
            i++;
            j++;
        } else if (j == new_size || (i < old_size && column_is_older(affine_column(old, i),
                                                                     affine_column(row, j)))) {
            remove_user(e, affine_column(old, i++), basic);
        } else {
            column_push(e, affine_column(row, j++), COLUMN_USERS, basic);
        }
    }
    column_set(e, basic, COLUMN_ROW, row);
}

Column rows_add(Engine *e, Affine form) {
    Column basic = column_new(e);
    set_row(e, basic, form);
    set_value(e, basic, value_of(e, form));
    return basic;
}

static void shift(Simplex *s, Column column, Term factor, Amount step) {
    bool was_suspect = column_is_basic(column) && column_violation(column) != 0;
    set_value(s->e, column, amount_add(s->e, column_value(column), factor, step));
    if (!was_suspect && column_violation(column) != 0) {
        vec_push(s->e, &s->suspects, column);
    }
}

void rows_move(Simplex *s, Column column, Amount step) {
    if (step.real == ZERO && step.delta == ZERO) {
        return;
    }
    shift(s, column, ONE, step);
    for (Term users = column_get(column, COLUMN_USERS); users != NIL; users = arg(users, 1)) {
        engine_poll(s->e);
        Column user = arg(users, 0);
        shift(s, user, affine_coefficient_of(column_get(user, COLUMN_ROW), column), step);
    }
}

void rows_reach(Simplex *s, Column basic, int direction, Column column) {
    Term coefficient = affine_coefficient_of(column_get(basic, COLUMN_ROW), column);
    rows_move(s, column,
              amount_gap(s->e, column_limit(basic, direction), column_value(basic), coefficient));
}

static void replace_row(Simplex *s, Column basic, Affine row) {
    set_row(s->e, basic, row);
    if (affine_size(row) == 0) {
        vec_push(s->e, &s->fixed, basic);
    }
}

static void substitute(Simplex *s, Column column, Affine form) {
    Term users = column_get(column, COLUMN_USERS);
    column_set(s->e, column, COLUMN_USERS, NIL);
    for (; users != NIL; users = arg(users, 1)) {
        Affine row = column_get(arg(users, 0), COLUMN_ROW);
        replace_row(s, arg(users, 0),
                    affine_combine(s->e, row, affine_coefficient_of(row, column), form, column));
    }
    replace_row(s, column, form);
}

void rows_pivot(Simplex *s, Column basic, Column entering) {
    Engine *e = s->e;
    Affine zero = affine_combine(e, column_get(basic, COLUMN_ROW), MINUS_ONE,
                                 affine_offset(e, basic, ZERO), NO_TERM);
    set_row(e, basic, NO_TERM);
    substitute(s, entering, affine_solve(e, zero, entering));
}

void rows_define(Simplex *s, Column column, Affine form) {
    Engine *e = s->e;
    Term users = column_get(column, COLUMN_USERS);
    rows_move(s, column, amount_gap(e, value_of(e, form), column_value(column), ONE));
    substitute(s, column, form);
    for (users = cons_new(e, column, users); users != NIL; users = arg(users, 1)) {
        column_note_change(e, arg(users, 0));
        vec_push(e, &s->redefined, arg(users, 0));
    }
}
