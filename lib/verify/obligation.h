/* The proof obligations of a state machine. */
#ifndef SEBRA_VERIFY_OBLIGATION_H
#define SEBRA_VERIFY_OBLIGATION_H

#include "verify/question.h"

typedef enum {
    OBLIGATION_AXIOMS_SAT,
    OBLIGATION_INITIAL_SAT,
    OBLIGATION_INITIAL_IMPLIES,
    OBLIGATION_OPERATION_SAT,
    OBLIGATION_PRESERVES,
    OBLIGATION_THEOREM
} ObligationKind;

typedef struct {
    ObligationKind kind;
    const Part *subject;   /* for the axioms, the first */
    const Part *invariant; /* NULL if it concerns none */
} Obligation;

typedef struct {
    Obligation *items;
    size_t count, capacity;
} Obligations;

Obligations spec_obligations(const Spec *spec);
const char *obligation_name(Engine *e, const Obligation *obligation);

typedef enum { SECTION_PARAMETERS, SECTION_BEFORE, SECTION_INPUTS, SECTION_AFTER } Section;

typedef struct {
    Verdict verdict;    /* whether the obligation holds */
    const char *reason; /* unless it holds or has a counterexample */
    /* The counterexample: a list of Name = Value for each section. */
    Term sections[SECTION_AFTER + 1];
} Finding;

Finding obligation_decide(Spec *spec, const Obligation *obligation);

/* The question whether the axioms and all invariants have a solution. */
Question invariants_question(Spec *spec);

/* Warns of what makes proofs about the machine worth less than they seem. */
void spec_lint(Spec *spec, Reporter *reporter);

#endif
