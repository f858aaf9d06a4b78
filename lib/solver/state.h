/* The solver's state that backtracking leaves alone. */
#ifndef SEBRA_SOLVER_STATE_H
#define SEBRA_SOLVER_STATE_H

#include "solver/rewrite/guard.h"
#include "solver/solver.h"

struct Solver {
    RewriteObserver observer;
    Guard guard;
};

#endif
