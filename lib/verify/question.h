/* An obligation as a question: do these goals have a common solution? */
#ifndef SEBRA_VERIFY_QUESTION_H
#define SEBRA_VERIFY_QUESTION_H

#include "solver/formula/translation.h"
#include "verify/spec.h"

/* The goals are as a program writes them. */
typedef struct {
    Spec *spec;
    Term subject;        /* an operation or the like, whose alternatives are taken one by one */
    TermVec assumptions; /* the axioms, and the invariant at issue */
    TermVec background;  /* the other invariants, which most proofs can do without */
    Term denied;         /* a goal that must fail, or NO_TERM */
    Term granted;        /* the assumption that `denied` is another instance of, or NO_TERM */
    TermVec part_goals;  /* the goals of the machine's parts that it is made of */
    Term shown;          /* a term with the variables whose values are wanted */
    unsigned most_effort;
} Question;

typedef struct {
    Verdict verdict;
    Term values; /* with VERDICT_TRUE: an instance of `shown`, open only where any value will do */
    const char *reason; /* with VERDICT_UNKNOWN */
} Answer;

Answer question_answer(const Question *question);

/* A question is true if one of its cases is. A case shares no variable with anything else. */
typedef struct {
    Term levels;   /* a list of core formulas, each stronger than the last; the last is the case */
    Term runnable; /* NO_TERM, unless ordinary goals were left out of those: then the whole */
    Term shown;
    Term typings; /* a list of Variable-Type */
} Case;

typedef struct {
    Case *items;
    size_t count, capacity;
} Cases;

Cases question_cases(const Question *question);

/* What unfolding the machine's goals has come across. Start with {0}. */
typedef struct {
    Translation translation;
    TermVec declarations; /* the dec/2 goals */
    TermVec calls;        /* the goals of the program's own predicates */
} Unfolder;

/* The core formula for a goal of the machine, or for its negation. */
Term unfolder_formula(Engine *e, Unfolder *unfolder, Term goal, bool positive);

#endif
