/* The goals that run inline: arithmetic and tests. The instructions handle small integers, and
 * these functions the rest. */
#ifndef SEBRA_ENGINE_PRIMITIVES_H
#define SEBRA_ENGINE_PRIMITIVES_H

#include "term/collection.h"

/* A comparison is the set of orders that it accepts. */
enum { ORDER_LESS = 1, ORDER_EQUAL = 2, ORDER_GREATER = 4 };

static inline unsigned order_of(int64_t a, int64_t b) {
    return 1U << ((a >= b) + (a > b));
}

typedef enum {
    OPERATION_ADD,
    OPERATION_SUBTRACT,
    OPERATION_MULTIPLY,
    OPERATION_DIVIDE,
    OPERATION_INT_DIVIDE,
    OPERATION_MOD,
    OPERATION_REM,
    OPERATION_DIV,
    OPERATION_SHIFT_LEFT,
    OPERATION_SHIFT_RIGHT,
    OPERATION_AND,
    OPERATION_OR,
    OPERATION_XOR,
    OPERATION_MIN,
    OPERATION_MAX,
    OPERATION_NONE
} Operation;

Operation operation_of(Functor functor);

/* Each takes the values of small integers, and is false unless the result is small too. */
static inline bool small_multiply(int64_t a, int64_t b, int64_t *result) {
#if defined(__GNUC__)
    return !__builtin_mul_overflow(a, b, result) && fits_small(*result);
#else
    const int64_t bound = INT64_C(1) << 30;
    bool fits = a > -bound && a < bound && b > -bound && b < bound;
    *result = fits ? a * b : 0;
    return fits;
#endif
}

static inline bool small_operate(Operation operation, int64_t a, int64_t b, int64_t *result) {
    switch (operation) {
    case OPERATION_INT_DIVIDE:
        *result = b > 0 ? a / b : 0;
        return b > 0;
    case OPERATION_MOD:
        *result = b > 0 ? a % b + (a % b < 0 ? b : 0) : 0;
        return b > 0;
    case OPERATION_REM:
        *result = b > 0 ? a % b : 0;
        return b > 0;
    case OPERATION_DIV:
        *result = b > 0 ? a / b - (a % b < 0) : 0;
        return b > 0;
    case OPERATION_SHIFT_LEFT:
        return b >= 0 && b < 60 && small_multiply(a, INT64_C(1) << b, result);
    case OPERATION_SHIFT_RIGHT:
        *result = a >> (b & 63);
        return b >= 0 && b < 64;
    case OPERATION_AND:
        *result = a & b;
        return true;
    case OPERATION_OR:
        *result = a | b;
        return true;
    case OPERATION_XOR:
        *result = a ^ b;
        return true;
    case OPERATION_MIN:
        *result = a < b ? a : b;
        return true;
    case OPERATION_MAX:
        *result = a > b ? a : b;
        return true;
    default:
        return false;
    }
}

/* The value of the operation. If that is not ground: its term, or if it `is_last`, a variable that
 * a posted constraint ties to it, or NO_TERM for failure. */
Term primitive_operate(Engine *e, Operation operation, Term a, Term b, bool is_last);
/* Likewise for any evaluable functor of two arguments, or of one, with a number for `b`. */
Term primitive_apply(Engine *e, Functor function, Term a, Term b, bool is_last);

/* is/2, which posts a constraint if the expression is not ground. */
bool primitive_is(Engine *e, Term result, Term expression);

/* VERDICT_UNKNOWN if a side is not ground. */
Verdict primitive_compare(Engine *e, unsigned orders, Term a, Term b);
bool primitive_compare_or_post(Engine *e, unsigned orders, Term a, Term b);

/* A type test is the set of types that it accepts. */
enum {
    TYPE_VARIABLE = 1 << TAG_REF | 1 << TAG_ATTR,
    TYPE_COMPOUND = 1 << TAG_STRUCT | 1 << TAG_LIST,
    TYPE_SMALL = 1 << TAG_INT,
    TYPE_ATOM = 1 << TAG_CONST,
    TYPE_EMPTY = 1 << TAG_BOX,   /* <> and <<>>, which are constants */
    TYPE_FILLED = 1 << TAG_COLL, /* other listed collections */
    TYPE_FIRST_BOX = 1 << 8,
    TYPE_FLOAT = TYPE_FIRST_BOX << BOX_FLOAT,
    TYPE_STRING = TYPE_FIRST_BOX << BOX_STRING,
    TYPE_INTEGER = TYPE_SMALL | TYPE_FIRST_BOX << BOX_BIGINT,
    TYPE_RATIONAL = TYPE_INTEGER | TYPE_FIRST_BOX << BOX_RATIONAL,
    TYPE_NUMBER = TYPE_RATIONAL | TYPE_FLOAT,
    TYPE_ATOMIC = TYPE_NUMBER | TYPE_ATOM | TYPE_STRING | TYPE_EMPTY
};

static inline bool has_type(Term t, unsigned types) {
    if (LIKELY(tag_of(t) < TAG_BOX)) {
        return (types >> tag_of(t)) & 1;
    }
    if (tag_of(t) == TAG_BOX) {
        return (types & (TYPE_FIRST_BOX << box_kind(t))) != 0;
    }
    if (!is_listed(t)) {
        return (types & TYPE_COMPOUND) != 0;
    }
    Collection parts = listed_parts(t);
    return (types & (parts.tree == EMPTY_TREE && parts.loose == NIL ? TYPE_EMPTY : TYPE_FILLED)) !=
           0;
}

#endif
