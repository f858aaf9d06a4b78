/* Sets of integers as sorted lists of ranges, in scratch memory. */
#ifndef SEBRA_SOLVER_INTEGER_RANGES_H
#define SEBRA_SOLVER_INTEGER_RANGES_H

#include "solver/integer/bound.h"
#include "term/memory.h"

typedef struct {
    Term low, high;
} Range;

/* No range is empty, and no two touch. Start with {0}. */
typedef struct {
    Range *items;
    size_t count, capacity;
} Ranges;

/* Adds a range, which may be empty, and which starts no earlier than those added before. */
void ranges_append(Engine *e, Ranges *ranges, Term low, Term high);

/* Gathers parts in any order, which may overlap or be empty; and then unites them in place. */
void ranges_push(Engine *e, Ranges *ranges, Range range);
Ranges ranges_union(Engine *e, Ranges parts);

/* From integers in any order, which it sorts in place. */
Ranges ranges_of_values(Engine *e, Term *values, size_t count);
Ranges ranges_intersection(Engine *e, const Ranges *a, const Ranges *b);
Ranges ranges_complement(Engine *e, const Ranges *ranges);

/* Whether a dereferenced term is L..H or A \/ B. */
static inline bool is_range_syntax(Term t) {
    return functor_of(t) == FUNCTOR(range, 2) || functor_of(t) == FUNCTOR(bit_or, 2);
}

/* Reads a union of integers and L..H terms. Anything else is an error. */
Ranges ranges_read(Engine *e, Term t);
/* The term that ranges_read would read. There must be a range. */
Term ranges_term(Engine *e, const Ranges *ranges);

#endif
