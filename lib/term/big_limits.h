/* GMP can neither fail nor be interrupted, so each call that may be large is cleared first. */
#ifndef SEBRA_TERM_BIG_LIMITS_H
#define SEBRA_TERM_BIG_LIMITS_H

#include "term/number.h"

/* Converting to or from digits, or taking a root or a greatest common divisor, costs about as much
 * as this many multiplications. */
#define SLOW_OPERATION_COST 8

/* Refuses a result that would not fit in memory. */
void reserve_bits(Engine *e, double bits);

/* Also refuses work that would run past the deadline. Its `cost` is in multiplications. */
void reserve_work(Engine *e, double bits, double cost);

/* About how many bits an integer or a rational takes. */
double exact_bits(Term number);

#endif
