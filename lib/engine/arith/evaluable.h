/* What the files that define arithmetic functions share. */
#ifndef SEBRA_ENGINE_ARITH_EVALUABLE_H
#define SEBRA_ENGINE_ARITH_EVALUABLE_H

#include "engine/arith/arith.h"
#include "term/big_limits.h"
#include "term/heap.h"

enum { TAKES_INTEGERS = 1, TAKES_RATIONALS = 2 };

/* One of `apply` and `real` is set. A table ends with a NULL name. */
struct Evaluable {
    const char *name;
    unsigned arity;
    unsigned flags;
    Term (*apply)(Engine *e, const Term *x);
    double (*real)(double);
};

extern const Evaluable general_functions[];
extern const Evaluable integer_functions[];
extern const Evaluable conversion_functions[];
extern const Evaluable real_functions[];
extern const Evaluable varying_functions[];

/* A float computed from `count` operands. An infinity or a NaN is an error, unless an operand was
 * already one. */
Term float_result(Engine *e, double result, const Term *operands, size_t count);

#endif
