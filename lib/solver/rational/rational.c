/* Connecting the simplex to the program's variables. */
#include "solver/rational/rational.h"

#include "solver/rational/linearize.h"
#include "term/unify.h"
#include "term/variable.h"
#include "term/walk.h"

#include <math.h>

/* How many rows are compared with one that has changed. An equality that this misses is left to the
 * decision procedures. */
#define TWIN_CANDIDATES 64

/* Adds the constraints on the column that have become linear. */
static bool resume_waiters(Simplex *s, Column column) {
    Engine *e = s->e;
    for (Term rest = column_get(column, COLUMN_WAITERS); rest != NIL; rest = arg(rest, 1)) {
        Term waiter = arg(rest, 0);
        if (!waiter_is_live(waiter)) {
            continue;
        }
        Affine form;
        Condition condition;
        Reading reading = linearize_instance(e, arg(waiter, 0), &form, &condition);
        if (reading != READING_NONLINEAR) {
            cell_set(e, &args_of(waiter)[1], ATOM(falsity));
            if (reading == READING_UNDEFINED || !simplex_add(s, form, condition)) {
                return false;
            }
        }
    }
    return true;
}

/* A variable that the program has just bound is compared with its column when it is woken. */
static bool bind_fixed(Simplex *s) {
    for (size_t i = 0; i < s->fixed.count; i++) {
        Column column = s->fixed.items[i];
        Term var = column_variable(column);
        Term value = affine_constant(column_get(column, COLUMN_ROW));
        if ((var != NO_TERM && !bind_value(s->e, var, value)) || !resume_waiters(s, column)) {
            return false;
        }
    }
    return true;
}

/* The variable of another column that always equals this one, or NO_TERM. */
static Term twin_of(Column column) {
    Affine row = column_get(column, COLUMN_ROW);
    if (row == NO_TERM || affine_size(row) == 0) {
        return NO_TERM;
    }
    Column last = affine_column(row, affine_size(row) - 1);
    if (affine_size(row) == 1 && affine_constant(row) == ZERO &&
        affine_coefficient(row, 0) == ONE && column_variable(last) != NO_TERM) {
        return column_variable(last);
    }
    Term users = column_get(last, COLUMN_USERS);
    for (size_t i = 0; i < TWIN_CANDIDATES && users != NIL; i++, users = arg(users, 1)) {
        Term var = column_variable(arg(users, 0));
        if (var != NO_TERM && var != column_variable(column) &&
            affine_equal(row, column_get(arg(users, 0), COLUMN_ROW))) {
            return var;
        }
    }
    return NO_TERM;
}

static bool alias_twins(Simplex *s) {
    for (size_t i = 0; i < s->redefined.count; i++) {
        Term var = column_variable(s->redefined.items[i]);
        Term twin = var != NO_TERM ? twin_of(s->redefined.items[i]) : NO_TERM;
        if (twin != NO_TERM && !unify(s->e, var, twin)) {
            return false;
        }
    }
    return true;
}

/* Tells the program's variables what the simplex has found. */
static bool conclude(Simplex *s) {
    return bind_fixed(s) && alias_twins(s);
}

static bool may_be_number(Term var) {
    return (sorts_of(var) & (SORT_INT | SORT_OTHER)) != 0;
}

/* Lists the constraint with each of its variables. */
static bool remember(Engine *e, Term constraint, bool waits) {
    TermVec vars = {0};
    term_variables(e, constraint, &vars);
    Term goal = MAKE(e, ATOM(braces), constraint);
    Term waiter = waits ? cons_new(e, constraint, ATOM(truth)) : NO_TERM;
    for (size_t i = 0; i < vars.count; i++) {
        Column column = column_of(e, vars.items[i]);
        column_push(e, column, COLUMN_GOALS, goal);
        if (waits) {
            column_push(e, column, COLUMN_WAITERS, waiter);
            column_note_shared(e, column);
        }
        if (!may_be_number(deref(vars.items[i]))) {
            return false;
        }
    }
    return true;
}

static bool post_constraint(Engine *e, Term constraint) {
    Affine form;
    Condition condition;
    Reading reading = linearize_constraint(e, constraint, &form, &condition);
    Simplex s = {.e = e};
    return reading != READING_UNDEFINED && remember(e, constraint, reading == READING_NONLINEAR) &&
           (reading == READING_NONLINEAR || (simplex_add(&s, form, condition) && conclude(&s)));
}

bool rational_post(Engine *e, Term goal) {
    ScratchMark mark = scratch_mark(e);
    TermVec constraints = braces_constraints(e, goal);
    bool holds = true;
    for (size_t i = 0; holds && i < constraints.count; i++) {
        holds = post_constraint(e, deref(constraints.items[i]));
    }
    scratch_release(e, mark);
    return holds;
}

bool rational_holds(Engine *e, Term constraint) {
    Affine form;
    Condition condition;
    return linearize_instance(e, constraint, &form, &condition) == READING_LINEAR &&
           simplex_admits(e, form, condition);
}

static void hand_over(Engine *e, Column from, Column to, ColumnField list) {
    for (Term rest = column_get(from, list); rest != NIL; rest = arg(rest, 1)) {
        column_push(e, to, list, arg(rest, 0));
    }
    column_set(e, from, list, NIL);
}

/* The column's variable is now `var`, which may have a column of its own. */
static bool follow_variable(Simplex *s, Column column, Term var) {
    Engine *e = s->e;
    var = var_attributed(e, var);
    if (attribute_get(var, ATTR_LINEAR) == NIL) {
        cell_set(e, &cells_of(var)[ATTR_LINEAR], column);
    }
    Column other = attribute_get(var, ATTR_LINEAR);
    if (other != column) {
        column_set(e, column, COLUMN_VAR, NO_TERM);
        hand_over(e, column, other, COLUMN_GOALS);
        hand_over(e, column, other, COLUMN_WAITERS);
        Affine difference = affine_combine(e, affine_offset(e, column, ZERO), MINUS_ONE,
                                           affine_offset(e, other, ZERO), NO_TERM);
        if (!simplex_add(s, difference, IS_ZERO) || !resume_waiters(s, other)) {
            return false;
        }
    }
    if (column_is_shared(other)) {
        column_note_shared(e, other);
    }
    return may_be_number(var);
}

static bool follow_value(Simplex *s, Column column, Term value) {
    return is_number(value) && (!is_float(value) || isfinite(float_value(value))) &&
           simplex_add(s, affine_offset(s->e, column, arith_rationalize(s->e, value)), IS_ZERO);
}

bool rational_wake(Engine *e, Term attributed) {
    ScratchMark mark = scratch_mark(e);
    Column column = cells_of(attributed)[ATTR_LINEAR];
    Term t = deref(attributed);
    Simplex s = {.e = e};
    bool holds =
        (is_var(t) ? follow_variable(&s, column, t) : follow_value(&s, column, t)) && conclude(&s);
    scratch_release(e, mark);
    return holds;
}

void rational_note_shared(Engine *e, Term var) {
    column_note_shared(e, column_of(e, var));
}

void rational_constraints_of(Engine *e, Term var, TermVec *goals) {
    Column column = attribute_get(var, ATTR_LINEAR);
    if (column != NIL) {
        list_collect(e, column_get(column, COLUMN_GOALS), goals);
    }
}

void rational_take_undecided(Engine *e, TermVec *vars) {
    TermVec columns = {0};
    columns_take_changed(e, &columns);
    columns_close(e, &columns);
    for (size_t i = 0; i < columns.count; i++) {
        if (column_is_shared(columns.items[i])) {
            vec_push(e, vars, column_variable(columns.items[i]));
        }
    }
}
