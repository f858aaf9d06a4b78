/* What a rewrite rule works with.
 *
 * A rule looks at r->goal and returns false if it has no solution. Otherwise it replaces the goal
 * with bindings and emitted goals that have the same solutions, or leaves it in the store.
 *
 * A rule that makes new variables or a choice first asks `postponed`. It is then called again when
 * nothing simpler is left to do. Alternatives exclude each other, so that answers do not repeat,
 * and they are pushed with `branch` before the rule binds or emits anything. */
#ifndef SEBRA_SOLVER_REWRITE_RULE_H
#define SEBRA_SOLVER_REWRITE_RULE_H

#include "solver/store/internal.h"
#include "solver/store/store.h"
#include "solver/table.h"
#include "term/collection.h"

#define AGENDA_ROOM 64

typedef struct {
    Engine *e;
    Term goal;
    Fuel fuel;
    bool chosen;   /* the goal is the step being taken, so the rule may branch */
    bool may_step; /* a search is under way, so a step with nothing to wait for is taken at once */
    bool fired;    /* the rule has been reported to the observer */
    bool rests;    /* the goal went to the store */
    ConstraintId id;                       /* for a constraint of the table */
    Collection sets[MAX_CONSTRAINT_ARITY]; /* the views of its collection arguments */
    TermVec agenda;                        /* goals, each followed by its fuel */
    size_t next;
    ScratchMark scratch; /* where rules start to allocate; released when the agenda is empty */
    Term agenda_room[AGENDA_ROOM];
} Rewriter;

typedef bool (*Rule)(Rewriter *r);

/* Widths that order steps. Others are the number of alternatives. */
#define WIDTH_EXPANSION 0 /* gives a collection variable an element */
#define WIDTH_REDUCTION 1
/* A witness may be found in several ways, so answers could repeat if choices were still to come. */
#define WIDTH_WITNESS ((size_t)1 << 40)

/* Tells the observer, once, that a rule applies to r->goal. */
void rule_fires(Rewriter *r);

static inline void agenda_add(Rewriter *r, Term goal, Fuel fuel) {
    vec_push(r->e, &r->agenda, goal);
    vec_push(r->e, &r->agenda, (Term)fuel);
}

static inline void emit(Rewriter *r, Term goal) {
    rule_fires(r);
    agenda_add(r, goal, r->fuel);
}

/* For a formula that was built before it was known to run: its tails get their sorts now. */
bool emit_formula(Rewriter *r, Term formula);
bool equate(Rewriter *r, Term a, Term b);

/* These leave r->goal in the store and return true. See NodeStatus. */
bool rest_solved(Rewriter *r);
bool rest_kept(Rewriter *r);
bool rest_waiting(Rewriter *r);
/* Solved if every collection argument is a variable or empty, and otherwise kept. */
bool rest_if_plain(Rewriter *r);

/* False if the step is to be taken now. Otherwise leaves r->goal in the store. */
bool postponed(Rewriter *r, size_t width);
bool enumeration_postponed(Rewriter *r, size_t width);
/* Whether enumeration_postponed would be false. */
bool may_enumerate(const Rewriter *r);

/* Pushes a choice point that goes on with `alternative` in place of the goal. */
void branch(Rewriter *r, Term alternative);
void branch_enumeration(Rewriter *r, Term alternative);

/* Taking elements from an open collection can feed that same collection, through other constraints.
 * Each such step spends fuel, and a goal without any is kept, so rewriting always ends. */
bool has_fuel(Rewriter *r, const Collection *source);
void spend_fuel(Rewriter *r, const Collection *source);

/* Whether the run has nothing else to do. */
bool is_only_work(const Rewriter *r);

#define GOAL(r, name, ...) MAKE((r)->e, ATOM(name), __VA_ARGS__)
#define BOTH(r, first, second) GOAL(r, comma, first, second)

#endif
