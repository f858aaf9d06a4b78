/* A Z3 context: building expressions in it, and checking them.
 *
 * Each question has a context of its own, so that its result does not depend on earlier ones. The
 * context owns every expression, and goes when scratch memory is released. Z3 never calls back, so
 * no long jump crosses it. */
#ifndef SEBRA_SOLVER_SMT_CONTEXT_H
#define SEBRA_SOLVER_SMT_CONTEXT_H

#include "solver/smt/library.h"
#include "term/memory.h"

typedef struct {
    Engine *e;
    const Z3Library *api;
    Z3_context context;
    Z3_solver solver; /* of the last check, as is the model */
    Z3_model model;
    Z3_sort boolean, integer, real;
    unsigned width; /* if not 0, the integers are signed bit-vectors of this many bits */
    Z3_ast yes, no;
    int64_t room;       /* expressions that may still be built; past it, loops end early */
    uint64_t max_bytes; /* of Z3's own count, which covers all its contexts */
    bool lacks_memory;  /* a check was stopped for that reason, and no other can run */
} Z3;

/* NULL if Z3 cannot be loaded. */
Z3 *smt_open(Engine *e, unsigned width);
/* Frees the context before its scratch memory is released. */
void smt_close(Z3 *z);

#define CALL(z, function, ...) ((z)->api->function((z)->context, __VA_ARGS__))
/* Calls a function that gives a new expression. */
#define BUILD(z, function, ...) smt_built(z, CALL(z, function, __VA_ARGS__))

/* Throws if the last call failed. */
void smt_check_error(Z3 *z);
Z3_ast smt_built(Z3 *z, Z3_ast ast);

/* A growable array in scratch memory. Start with {0}. */
typedef struct {
    Z3_ast *items;
    size_t count, capacity;
} AstVec;

void smt_push(Z3 *z, AstVec *vec, Z3_ast ast);

/* These drop `yes` and `no` where they can. */
Z3_ast smt_all(Z3 *z, const AstVec *parts);
Z3_ast smt_any(Z3 *z, const AstVec *parts);
Z3_ast smt_and(Z3 *z, Z3_ast a, Z3_ast b);
Z3_ast smt_or(Z3 *z, Z3_ast a, Z3_ast b);
Z3_ast smt_not(Z3 *z, Z3_ast a);
Z3_ast smt_implies(Z3 *z, Z3_ast a, Z3_ast b);
Z3_ast smt_equal(Z3 *z, Z3_ast a, Z3_ast b);
Z3_ast smt_if(Z3 *z, Z3_ast condition, Z3_ast then, Z3_ast otherwise);

Z3_ast smt_constant(Z3 *z, Z3_sort sort);
Z3_func_decl smt_function(Z3 *z, unsigned arity, const Z3_sort *domain, Z3_sort range);
/* Applies a function to one argument, or to two if `b` is not NULL. */
Z3_ast smt_apply(Z3 *z, Z3_func_decl function, Z3_ast a, Z3_ast b);
/* Binds constants. The trigger, which may be NULL, says when to take an instance. */
Z3_ast smt_forall(Z3 *z, const AstVec *constants, Z3_ast trigger, Z3_ast body);
Z3_ast smt_exists(Z3 *z, const AstVec *constants, Z3_ast body);

Z3_ast smt_small(Z3 *z, int64_t n);
/* An integer or rational term, in the sort of integers or of reals. */
Z3_ast smt_numeral(Z3 *z, Term number, Z3_sort sort);
/* The reverse; NO_TERM for anything else, such as an irrational number. */
Term smt_read_numeral(Z3 *z, Z3_ast numeral);
Z3_ast smt_add(Z3 *z, Z3_ast a, Z3_ast b);
Z3_ast smt_total(Z3 *z, const AstVec *terms);
Z3_ast smt_negate(Z3 *z, Z3_ast a);
Z3_ast smt_subtract(Z3 *z, Z3_ast a, Z3_ast b);
Z3_ast smt_multiply(Z3 *z, Z3_ast a, Z3_ast b);
/* Of integers, the quotient that leaves a remainder of 0 or more. */
Z3_ast smt_divide(Z3 *z, Z3_ast a, Z3_ast b);
Z3_ast smt_at_most(Z3 *z, Z3_ast a, Z3_ast b);

typedef enum { METHOD_LINEAR, METHOD_PRODUCTS, METHOD_REAL_POLYNOMIALS, METHOD_BIT_VECTORS } Method;

/* Checks a formula within `budget` of Z3's resource units. With VERDICT_TRUE, smt_evaluate reads
 * the model. The engine's deadline and its interrupt flag end the check by a long jump. */
Verdict smt_check(Z3 *z, Z3_ast formula, Method method, unsigned budget);
Z3_ast smt_evaluate(Z3 *z, Z3_ast ast);

#endif
