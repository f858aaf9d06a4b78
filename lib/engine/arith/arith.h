/* Evaluating arithmetic. Every term here is dereferenced, and errors are thrown. */
#ifndef SEBRA_ENGINE_ARITH_ARITH_H
#define SEBRA_ENGINE_ARITH_ARITH_H

#include "term/number.h"

/* The value of an expression, or NO_TERM if evaluation meets an unbound variable. */
Term arith_try(Engine *e, Term expression);

/* As arith_try, but an unbound variable is an instantiation error. */
Term arith_evaluate(Engine *e, Term expression);

/* An arithmetic function. The pointer is static, so compiled code may keep it. */
typedef struct Evaluable Evaluable;

#define MAX_EVALUABLE_ARITY 3

/* NULL if the functor is not evaluable. Constants such as pi have arity 0. */
const Evaluable *arith_find(const Engine *e, Functor functor);

/* Applies a function to as many numbers as its arity. */
Term arith_apply(Engine *e, const Evaluable *function, const Term *numbers);

/* Whether the functor is one of  <  =<  >  >=  =:=  =\= */
bool arith_is_comparison(Functor functor);

/* Whether such a comparison holds between two numbers. With a NaN, only =\= does. */
bool arith_compare(Functor comparison, Term a, Term b);

/* -1, 0 or 1; 0 for a NaN. */
int arith_sign(Term number);

/* The float nearest to a number; evaluation_error(float_overflow) if there is none. */
double arith_to_double(Engine *e, Term number);

/* The four operations on numbers. Division is exact, and takes only integers and rationals. */
Term arith_add(Engine *e, Term a, Term b);
Term arith_subtract(Engine *e, Term a, Term b);
Term arith_multiply(Engine *e, Term a, Term b);
Term arith_divide(Engine *e, Term a, Term b);

/* A finite float as the decimal that was written, so 1.8 is 9/5; or, if that takes more than 15
 * digits, as the simplest rational that rounds to it. Other numbers stay. */
Term arith_rationalize(Engine *e, Term number);

/* Every engine starts with the same seed, so that runs repeat. */
void arith_seed_random(Engine *e, uint64_t seed);

/* The processor time that this thread has used. */
double arith_cpu_seconds(void);

#endif
