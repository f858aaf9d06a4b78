/* What the two halves of linear_solve share: dense rows, and branch and bound over them. */
#ifndef SEBRA_SOLVER_INTEGER_SIMPLEX_H
#define SEBRA_SOLVER_INTEGER_SIMPLEX_H

#include "solver/integer/bound.h"
#include "solver/integer/linear.h"
#include "term/error.h"

/* A bit for each row of the system. */
typedef uint64_t *RowSet;

/* cells[0] + cells[1] * t1 + ... over integer parameters, which stand in for the unknowns. */
typedef struct {
    Term *cells;
    RowSet reasons; /* the rows that it follows from */
    RowKind kind;
    bool is_paired; /* with the next row, so neither may be rescaled inexactly or dropped */
} DenseRow;

typedef struct {
    Engine *e;
    DenseRow *rows;
    size_t count;
    size_t width;     /* cells in a row */
    size_t set_words; /* words in a RowSet */
    RowSet conflict;
    int64_t budget;
} DenseSystem;

static inline void row_set_unite(const DenseSystem *system, RowSet to, const uint64_t *from) {
    for (size_t i = 0; i < system->set_words; i++) {
        to[i] |= from[i];
    }
}

/* Charges for work on this many rows; false if the budget is spent. */
static inline bool dense_charge(DenseSystem *system, size_t rows) {
    engine_poll(system->e);
    system->budget -= (int64_t)(rows * (1 + system->width / 8));
    return system->budget >= 0;
}

/* Decides rows that hold no equation. With VERDICT_TRUE, `point` has the parameters' values from
 * position 1 on; with VERDICT_FALSE, the conflict has grown by a contradictory set of rows. */
Verdict dense_branch_and_bound(DenseSystem *system, size_t max_depth, Term *point);

#endif
