/* Random core formulas over nested, mixed and now and then ill-sorted values. */
#ifndef SEBRA_TESTS_FORMULAS_H
#define SEBRA_TESTS_FORMULAS_H

#include "term/memory.h"
#include "term/text.h"

/* Sets are in every flavour. */
typedef enum {
    WITH_RELATIONS = 1,
    WITH_INTEGERS = 2,
    WITH_BAGS = 4,
    WITH_NESTING = 8,
    WITH_BINDERS = 16,
    WITH_EVERYTHING = 31
} Flavour;

typedef struct {
    Engine *e;
    unsigned flavour;
    Slice bytes; /* choices are taken from these while they last, and then from the seed */
    uint64_t seed;
    TermVec variables, classes, values; /* those in scope, with a class and a value for each */
    Term formula;                       /* the latest */
} Generator;

/* SEBRA_SEED in the environment picks other formulas. */
uint64_t seed_for(uint64_t test);

size_t choose_below(Generator *g, size_t n);

/* Each starts afresh with new variables. Up to `most` goals, each of which holds of the values. */
Term planted_formula(Generator *g, size_t most);
/* Up to `most` goals, whatever their truth. */
Term free_formula(Generator *g, size_t most);

/* Gives every variable, or just one, another value. */
void change_values(Generator *g);
void change_one_value(Generator *g);
/* The truth of a formula at the values. */
Verdict truth_at_values(Generator *g, Term formula);

/* The formula and the values, for a message. */
const char *describe_case(Generator *g, const char *complaint, Term formula);

#endif
