/* Columns: the unknowns of the simplex. A column stands for a program's variable, or for the value
 * of an expression that an inequality mentions. It is *basic* if it has a row, which gives it as an
 * affine form over the columns that have none.
 *
 * Columns live on the heap and change by cell_set, so backtracking restores the whole tableau. */
#ifndef SEBRA_SOLVER_RATIONAL_COLUMN_H
#define SEBRA_SOLVER_RATIONAL_COLUMN_H

#include "term/heap.h"

typedef Term Column;

#define ZERO small_new(0)
#define ONE small_new(1)
#define MINUS_ONE small_new(-1)

/* Fields that hold no list are NO_TERM when empty. */
typedef enum {
    COLUMN_ID,  /* orders columns by age */
    COLUMN_VAR, /* the program's variable, which may have been bound since */
    COLUMN_ROW,
    COLUMN_REAL, /* these two are its current value: see Amount */
    COLUMN_DELTA,
    COLUMN_LOWER, /* [Number|IsStrict] */
    COLUMN_UPPER,
    COLUMN_NONZERO, /* set if it may not be 0 */
    COLUMN_USERS,   /* the basic columns whose rows mention it, each once */
    COLUMN_GOALS,   /* the braces goals that were posted on its variable */
    COLUMN_WAITERS, /* [Constraint|IsWaiting] for those of them that were not linear */
    COLUMN_FIELDS
} ColumnField;

static inline Term column_get(Column column, ColumnField field) {
    return args_of(column)[field];
}

static inline void column_set(Engine *e, Column column, ColumnField field, Term value) {
    if (column_get(column, field) != value) {
        cell_set(e, &args_of(column)[field], value);
    }
}

static inline void column_push(Engine *e, Column column, ColumnField list, Term item) {
    column_set(e, column, list, cons_new(e, item, column_get(column, list)));
}

static inline bool column_is_older(Column a, Column b) {
    return small_value(column_get(a, COLUMN_ID)) < small_value(column_get(b, COLUMN_ID));
}

static inline bool column_is_basic(Column column) {
    return column_get(column, COLUMN_ROW) != NO_TERM;
}

static inline bool column_is_free(Column column) {
    return column_get(column, COLUMN_LOWER) == NO_TERM &&
           column_get(column, COLUMN_UPPER) == NO_TERM;
}

/* The bound that a column meets when it moves in a direction, given by a sign. */
static inline ColumnField bound_toward(int direction) {
    return direction > 0 ? COLUMN_UPPER : COLUMN_LOWER;
}

static inline Term bound_number(Term bound) {
    return arg(bound, 0);
}

static inline bool bound_is_strict(Term bound) {
    return arg(bound, 1) == ATOM(truth);
}

static inline bool waiter_is_live(Term waiter) {
    return arg(waiter, 1) == ATOM(truth);
}

/* A column with no variable, no row and no bounds. */
Column column_new(Engine *e);
/* The column of an unbound variable, which gets one if need be. */
Column column_of(Engine *e, Term var);
/* The column's variable if that is unbound, and otherwise NO_TERM. */
Term column_variable(Column column);
void columns_sort(Engine *e, TermVec *columns);

/* Adds to `columns` all that rows and waiting constraints connect them to, and drops repeats. */
void columns_close(Engine *e, TermVec *columns);

/* Whether the simplex does not know all that constrains the column: its variable is an integer, has
 * other constraints, or occurs in one that waits. */
bool column_is_shared(Column column);

/* Notes that the column is shared; and that its constraints have changed, which matters only once
 * some column is shared. */
void column_note_shared(Engine *e, Column column);
void column_note_change(Engine *e, Column column);
/* Appends the columns so noted, and forgets them until backtracking. */
void columns_take_changed(Engine *e, TermVec *columns);

#endif
