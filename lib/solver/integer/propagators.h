/* The propagators: how each kind is posted and run. All return false on a contradiction. */
#ifndef SEBRA_SOLVER_INTEGER_PROPAGATORS_H
#define SEBRA_SOLVER_INTEGER_PROPAGATORS_H

#include "solver/integer/linear.h"
#include "solver/integer/universe.h"

/* How a sum compares with zero. Flipping the low bit negates a relation. */
typedef enum { SUM_EQ, SUM_NE, SUM_LE, SUM_GT } SumRelation;

static inline SumRelation sum_relation_negated(SumRelation relation) {
    return (SumRelation)(relation ^ 1);
}

/* A comparison A ? B is  A - B  in some relation to zero, or else  B - A. */
typedef struct {
    SumRelation relation;
    bool is_reversed, is_clpfd, is_comparison;
} Comparing;

/* For is/2, Prolog's comparisons and the finite-domain ones. */
Comparing comparing_of(Functor functor);

/* In the sums here, each unknown is the node_term of a domain. */
static inline Domain *monomial_domain(const Monomial *monomial) {
    return node_at(monomial->unknown);
}

void sum_add_domain(Engine *e, LinearSum *sum, Term coefficient, const Domain *d);
/* These two may change the sum. */
bool sum_post(Propagation *p, LinearSum *sum, SumRelation relation);
bool sum_post_reified(Propagation *p, LinearSum *sum, SumRelation relation, Domain *truth);
/* The propagator for a sum in normal form, reified unless `truth` is NULL. */
void sum_attach(Propagation *p, const LinearSum *sum, SumRelation relation, Domain *truth);
bool sum_run(Propagation *p, Propagator *propagator);
bool reified_sum_run(Propagation *p, Propagator *propagator);

/* x = sign * y + offset, with every hole carried over. */
void offset_post(Propagation *p, Domain *x, Term sign, Domain *y, Term offset);
bool offset_run(Propagation *p, Propagator *propagator);

/* `truth` is 1 if x is in the ranges, and else 0. */
void membership_post(Propagation *p, Domain *x, const Ranges *ranges, Domain *truth);
bool membership_run(Propagation *p, Propagator *propagator);

/* Whether it is an arithmetic function from integers to integers, other than + and -. */
bool function_is_integral(const Engine *e, Functor function);
/* Whether such a function has values on positive integers only. */
bool function_needs_positive(const Engine *e, Functor function);

static inline bool function_divides(Functor function) {
    return function == FUNCTOR(div, 2) || function == FUNCTOR(int_divide, 2) ||
           function == FUNCTOR(mod, 2) || function == FUNCTOR(rem, 2);
}

/* z = f(x,y) for such a function. One of arity 1 takes x twice. */
void function_post(Propagation *p, Functor function, Domain *x, Domain *y, Domain *z);
bool function_run(Propagation *p, Propagator *propagator);
/* NO_TERM if the function has no integer value there. */
Term function_value(Engine *e, Functor function, Term x, Term y);
/* Narrows the bounds of a function's operands and result. */
bool function_narrow(Propagation *p, Functor function, Domain *x, Domain *y, Domain *z);

/* Evaluates p->goal, an is/2 or a comparison, once its variables have values. */
bool delayed_post(Propagation *p);
bool delayed_run(Propagation *p, Propagator *propagator);

/* If `is_complete`, removes every value that belongs to no solution of this constraint. */
bool distinct_post(Propagation *p, const TermVec *members, bool is_complete);
bool distinct_run(Propagation *p, Propagator *propagator);
/* What a complete propagator does when it runs, for one that may not be. */
bool distinct_prune(Propagation *p, Propagator *propagator);

bool element_post(Propagation *p, Term index, Term list, Term value);
bool element_run(Propagation *p, Propagator *propagator);

/* The rows of a list or a set of lists, which must be ground. */
TermVec tuples_rows(Engine *e, Term relation);
bool tuples_post(Propagation *p, Term tuples, Term relation);
bool table_run(Propagation *p, Propagator *propagator);

bool circuit_post(Propagation *p, Term successors);
bool circuit_run(Propagation *p, Propagator *propagator);

/* The arguments of task/5, and the limit that a list of options sets. */
enum { TASK_START, TASK_DURATION, TASK_END, TASK_USE, TASK_FIELDS };
TermVec cumulative_tasks(Engine *e, Term tasks);
Term cumulative_limit(Engine *e, Term options);
bool cumulative_post(Propagation *p, Term tasks, Term options);
bool cumulative_run(Propagation *p, Propagator *propagator);

#endif
