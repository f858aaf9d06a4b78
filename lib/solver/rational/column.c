#include "solver/rational/column.h"

#include "solver/rational/affine.h"
#include "solver/solver.h"
#include "term/order.h"
#include "term/variable.h"
#include "term/walk.h"

/* The arguments of ROOT_RATIONAL, which is NIL until the first column is made. */
enum { STATE_NEXT_ID, STATE_HAS_SHARED, STATE_CHANGED };

static Term *state_cells(Engine *e) {
    if (root_get(e, ROOT_RATIONAL) == NIL) {
        root_set(e, ROOT_RATIONAL, MAKE(e, ATOM(internal), ZERO, ATOM(falsity), NIL));
    }
    return args_of(root_get(e, ROOT_RATIONAL));
}

Column column_new(Engine *e) {
    Term *next_id = &state_cells(e)[STATE_NEXT_ID];
    Column column = compound_alloc(e, FUNCTOR(internal, COLUMN_FIELDS));
    Term *fields = args_of(column);
    for (size_t i = 0; i < COLUMN_FIELDS; i++) {
        fields[i] = i < COLUMN_USERS ? NO_TERM : NIL;
    }
    fields[COLUMN_ID] = *next_id;
    fields[COLUMN_REAL] = fields[COLUMN_DELTA] = ZERO;
    cell_set(e, next_id, small_new(small_value(*next_id) + 1));
    return column;
}

Column column_of(Engine *e, Term var) {
    var = var_attributed(e, deref(var));
    if (attribute_get(var, ATTR_LINEAR) == NIL) {
        Column column = column_new(e);
        column_set(e, column, COLUMN_VAR, var);
        cell_set(e, &cells_of(var)[ATTR_LINEAR], column);
        if (column_is_shared(column)) {
            column_note_shared(e, column);
        }
    }
    return attribute_get(var, ATTR_LINEAR);
}

Term column_variable(Column column) {
    Term var = arg(column, COLUMN_VAR);
    return is_var(var) ? var : NO_TERM;
}

static int compare_ages(Engine *e, Term a, Term b) {
    (void)e;
    return column_is_older(b, a) - column_is_older(a, b);
}

void columns_sort(Engine *e, TermVec *columns) {
    terms_sort(e, columns->items, columns->count, compare_ages);
}

static void include(Engine *e, TermVec *columns, WordMap *seen, Column column) {
    if (map_get(seen, column) == 0) {
        map_put(e, seen, column, NIL);
        vec_push(e, columns, column);
    }
}

static void include_waiting(Engine *e, TermVec *columns, WordMap *seen, Term waiters) {
    TermVec vars = {0};
    for (; waiters != NIL; waiters = arg(waiters, 1)) {
        if (waiter_is_live(arg(waiters, 0))) {
            term_variables(e, arg(waiters, 0), &vars);
        }
    }
    for (size_t i = 0; i < vars.count; i++) {
        include(e, columns, seen, column_of(e, vars.items[i]));
    }
}

void columns_close(Engine *e, TermVec *columns) {
    TermVec found = {0};
    WordMap seen = {0};
    for (size_t i = 0; i < columns->count; i++) {
        include(e, &found, &seen, columns->items[i]);
    }
    for (size_t i = 0; i < found.count; i++) {
        engine_poll(e);
        Column column = found.items[i];
        Affine row = column_get(column, COLUMN_ROW);
        for (size_t j = 0; row != NO_TERM && j < affine_size(row); j++) {
            include(e, &found, &seen, affine_column(row, j));
        }
        for (Term users = column_get(column, COLUMN_USERS); users != NIL; users = arg(users, 1)) {
            include(e, &found, &seen, arg(users, 0));
        }
        include_waiting(e, &found, &seen, column_get(column, COLUMN_WAITERS));
    }
    *columns = found;
}

static bool has_waiters(Column column) {
    for (Term rest = column_get(column, COLUMN_WAITERS); rest != NIL; rest = arg(rest, 1)) {
        if (waiter_is_live(arg(rest, 0))) {
            return true;
        }
    }
    return false;
}

bool column_is_shared(Column column) {
    Term var = column_variable(column);
    if (var == NO_TERM) {
        return false;
    }
    return has_waiters(column) || (sorts_of(var) & SORT_OTHER) == 0 ||
           attribute_get(var, ATTR_SUSPENSIONS) != NIL || attribute_get(var, ATTR_DOMAIN) != NIL;
}

void column_note_shared(Engine *e, Column column) {
    cell_set(e, &state_cells(e)[STATE_HAS_SHARED], ATOM(truth));
    column_note_change(e, column);
}

static bool is_fixed(Column column) {
    return column_is_basic(column) && affine_size(column_get(column, COLUMN_ROW)) == 0;
}

void column_note_change(Engine *e, Column column) {
    Term *state = state_cells(e);
    if (state[STATE_HAS_SHARED] == ATOM(falsity)) {
        return;
    }
    Term changed = state[STATE_CHANGED];
    /* A loop that fixes all that it posts then runs in constant memory. */
    while (changed != NIL && is_fixed(arg(changed, 0)) && !has_waiters(arg(changed, 0))) {
        changed = arg(changed, 1);
    }
    cell_set(e, &state[STATE_CHANGED], cons_new(e, column, changed));
    solver_mark_undecided(e);
}

void columns_take_changed(Engine *e, TermVec *columns) {
    if (root_get(e, ROOT_RATIONAL) != NIL) {
        Term *changed = &state_cells(e)[STATE_CHANGED];
        list_collect(e, *changed, columns);
        cell_set(e, changed, NIL);
    }
}
