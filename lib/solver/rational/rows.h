/* Changing the rows of the tableau, and the point that it stands at.
 *
 * Every column has a value, and the values satisfy every row. They are kept strictly inside all
 * bounds, by an infinitesimal if need be, even where a bound is not strict. Such a point exists
 * just when the inequalities imply no equation, so losing it is how implied equations come to
 * light. */
#ifndef SEBRA_SOLVER_RATIONAL_ROWS_H
#define SEBRA_SOLVER_RATIONAL_ROWS_H

#include "solver/rational/affine.h"

/* real + delta * d, where d is positive and smaller than any rational. */
typedef struct {
    Term real, delta;
} Amount;

int amount_compare(Amount a, Amount b);
/* (a - b) / divisor */
Amount amount_gap(Engine *e, Amount a, Amount b, Term divisor);

static inline Amount column_value(Column column) {
    return (Amount){column_get(column, COLUMN_REAL), column_get(column, COLUMN_DELTA)};
}

/* The furthest value in a direction, 1 or -1, in which the column has a bound. */
Amount column_limit(Column column, int direction);
bool column_can_move(Column column, int direction);
/* The direction in which the column must move to be within its limits, or 0. */
int column_violation(Column column);

/* One operation on the tableau. Start with {.e = e}. */
typedef struct {
    Engine *e;
    TermVec suspects;  /* has every basic column that is outside its limits */
    TermVec fixed;     /* the columns whose rows have become constant */
    TermVec redefined; /* the columns whose rows an equation has changed */
    size_t checked;    /* how many of `fixed` have been compared with their bounds */
} Simplex;

/* A new basic column that equals a form over non-basic ones. */
Column rows_add(Engine *e, Affine form);
/* Moves a non-basic column by `step`, and the columns that depend on it along with it. */
void rows_move(Simplex *s, Column column, Amount step);
/* Moves a non-basic column in the row of `basic` until that reaches its limit in a direction. */
void rows_reach(Simplex *s, Column basic, int direction, Column column);
/* Exchanges a basic column for one in its row. No value changes. */
void rows_pivot(Simplex *s, Column basic, Column entering);
/* Makes a non-basic column equal to a form over the other non-basic ones. */
void rows_define(Simplex *s, Column column, Affine form);

#endif
