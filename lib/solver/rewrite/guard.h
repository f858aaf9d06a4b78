/* The guard keeps the search from drowning in a subtree that has no answer.
 *
 * It is a choice point under the search's own, with a budget of failures. When the budget is spent
 * before an answer comes, the search returns to the guard and has the store decided as it was
 * there. Without a solution, the whole subtree fails. Undecided, the search starts again with a
 * larger budget, and the next decision gets more effort. With a solution, or at the last effort,
 * the search takes one choice unguarded, and each branch of that choice gets a guard of its own.
 *
 * An answer retires the guard, so no part of the tree that gave an answer is searched again. */
#ifndef SEBRA_SOLVER_REWRITE_GUARD_H
#define SEBRA_SOLVER_REWRITE_GUARD_H

#include "engine/machine.h"

/* The stage of a guard is the effort of its next decision, or this. */
#define STAGE_DESCEND 4

/* What a failure costs. Trying ground values in turn is cheap, and is the search's own job. */
#define COST_ENUMERATION 1
#define COST_CHOICE 512
#define COST_DECISION 2048

typedef struct {
    size_t serial; /* of the newest guard */
    bool is_active, is_abandoned;
    unsigned stage, patience;
    uint64_t spent, budget;
} Guard;

/* Forgets the guard, as a run starts or gives an answer. */
void guard_reset(Engine *e);
bool guard_is_active(Engine *e);
/* Whether even an enumeration needs a guard now, since it has failed often without an answer. */
bool guard_is_due(const Engine *e);

/* Pushes the guard's choice point. `retry` gets the stage as a small integer. */
void guard_open(Engine *e, unsigned stage, Retry retry);

/* Counts a failure. False if that spends the budget: the caller then fails, into the guard. */
bool guard_charge(Engine *e, uint64_t cost);
/* Makes the next failure go to the guard. */
void guard_abandon(Engine *e);
/* In the guard's retry: whether the subtree was abandoned, rather than searched to its end. */
bool guard_take_abandoned(Engine *e);

/* At an answer: retires the run's guards, and pops those that have no choice left above them. */
void guard_close(Engine *e);

#endif
