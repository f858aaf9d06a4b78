/* Deciding a conjunction of linear constraints over unbounded integers.
 *
 * This stands apart from the store: unknowns are numbers from 0, attributes are not looked at, and
 * nothing is bound. Coefficients and values are integer terms, so large ones lie on the heap; all
 * else is in scratch memory. */
#ifndef SEBRA_SOLVER_INTEGER_LINEAR_H
#define SEBRA_SOLVER_INTEGER_LINEAR_H

#include "term/memory.h"

typedef struct {
    size_t unknown;
    Term coefficient;
} Monomial;

/* The sum of the monomials and the constant. An unknown may recur. Start with LINEAR_ZERO. */
typedef struct {
    Monomial *items;
    size_t count, capacity;
    Term constant;
} LinearSum;

#define LINEAR_ZERO ((LinearSum){NULL, 0, 0, small_new(0)})

typedef enum {
    ROW_ZERO,
    ROW_NONNEGATIVE,
    ROW_NONZERO,
    ROW_COMPLEMENT /* not negative, and zero unless the ROW_NONNEGATIVE row before it is */
} RowKind;

typedef struct {
    LinearSum sum;
    RowKind kind;
    size_t label; /* the caller's; NO_LABEL on a row that only defines an auxiliary unknown */
} LinearRow;

#define NO_LABEL SIZE_MAX

/* Start with {0}. Rows are dropped by lowering `count`, provided that no row with NO_LABEL goes
 * while another that mentions its auxiliary unknown stays. */
typedef struct {
    LinearRow *rows;
    size_t count, capacity;
    size_t unknowns;
    WordMap numbers; /* linear_unknown_of's */
    bool is_relaxed; /* a non-linear term stands as a free unknown, so a model proves nothing */
    bool has_non_integers; /* such a term, as X/2, may be no integer: its row must say nothing */
} LinearSystem;

static inline size_t linear_unknown_new(LinearSystem *system) {
    return system->unknowns++;
}

/* The unknown that stands for a non-zero word, such as an unbound variable; new on first use. */
size_t linear_unknown_of(Engine *e, LinearSystem *system, Term key);

void linear_add_monomial(Engine *e, LinearSum *sum, Term coefficient, size_t unknown);
/* Adds factor * other. */
void linear_add_scaled(Engine *e, LinearSum *sum, Term factor, const LinearSum *other);
/* Sorts the monomials, and leaves one for each unknown whose coefficient is not zero. */
void linear_merge(Engine *e, LinearSum *sum);

/* Adds factor * expression, going through +, -, and products with an integer. Every other subterm
 * is for `leaf` to add, and the walk stops if that returns false. */
typedef bool (*LinearLeaf)(void *data, LinearSum *sum, Term factor, Term subterm);
bool linear_walk(Engine *e, LinearSum *sum, Term factor, Term expression, LinearLeaf leaf,
                 void *data);

void linear_add_row(Engine *e, LinearSystem *system, LinearSum sum, RowKind kind, size_t label);

/* Adds factor * expression to the sum. Variables go through linear_unknown_of. div, mod, // and rem
 * by a constant, abs, min and max add auxiliary unknowns and rows; any other subterm that is not
 * linear becomes a free unknown and sets is_relaxed. */
void linear_add_expression(Engine *e, LinearSystem *system, LinearSum *sum, Term factor,
                           Term expression);
/* Adds the row for an is, <, =<, >, >=, =:= or =\= goal, or for its negation. */
void linear_add_comparison(Engine *e, LinearSystem *system, Term goal, bool holds, size_t label);

typedef struct {
    Term *values;     /* with VERDICT_TRUE: one for each unknown, near zero where there is room */
    size_t *conflict; /* with VERDICT_FALSE: the labels of rows that have no solution together */
    size_t conflict_count;
} LinearResult;

/* The budget counts rows derived, each some tens of nanoseconds; 10,000 suits an easy question. A
 * long row counts as several. */
Verdict linear_solve(Engine *e, const LinearSystem *system, uint64_t budget, LinearResult *result);

#endif
