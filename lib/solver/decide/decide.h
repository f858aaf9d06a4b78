/* Satisfiability of core formulas (solver/table.h), for what rewriting leaves open.
 *
 * These functions look at a variable's sorts and at no other attribute, and they bind nothing. They
 * may leave terms on the heap and in scratch memory. Work is counted in steps and never in seconds,
 * so that the same input gives the same result. */
#ifndef SEBRA_SOLVER_DECIDE_DECIDE_H
#define SEBRA_SOLVER_DECIDE_DECIDE_H

#include "term/memory.h"

/* Ground values for free variables, position by position. */
typedef struct {
    TermVec vars, values;
} Model;

enum { PROCEDURE_TABLEAU = 1, PROCEDURE_COUNTING = 2, PROCEDURE_SMT = 4, PROCEDURE_ALL = 7 };

typedef struct {
    Term formula;
    bool needs_model;   /* if so, VERDICT_TRUE comes with a value for each free variable */
    unsigned without;   /* the procedures that decide is not to use */
    Model model;        /* out */
    const char *reason; /* out, with VERDICT_UNKNOWN: a static string */
} Problem;

/* Effort 0 takes about a millisecond at most and never starts Z3 for a question about sets. Each
 * level allows about four times the work of the one before. */
#define MAX_EFFORT 5

#define SEARCH_LIMIT_REASON "neither a proof nor a solution was found within the search limit"

/* Splits the formula into independent parts and tries each procedure on each, at the efforts from
 * `least` to `most`, until the result is known. */
Verdict decide(Engine *e, Problem *problem, unsigned least, unsigned most);

/* The procedures. Their formulas hold no ris. VERDICT_FALSE is a proof; VERDICT_TRUE has a model
 * that evaluation accepted, unless none was needed and the procedure is exact on the formula. */
Verdict tableau_decide(Engine *e, Problem *problem, unsigned effort);
Verdict counting_decide(Engine *e, Problem *problem, unsigned effort);
Verdict smt_decide(Engine *e, Problem *problem, unsigned effort);

#endif
