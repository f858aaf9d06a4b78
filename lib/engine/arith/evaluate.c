/* Finding arithmetic functions, and walking expressions. */
#include "engine/arith/evaluable.h"

#include "engine/stacks.h"
#include "term/text.h"

#include <math.h>
#include <string.h>

static const Evaluable *search_tables(const Engine *e, Functor functor) {
    static const Evaluable *const tables[] = {general_functions, integer_functions,
                                              conversion_functions, real_functions,
                                              varying_functions};
    if (functor == 0) {
        return NULL;
    }
    Slice name = atom_text(e, functor_name(functor));
    size_t arity = functor_arity(functor);
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        for (const Evaluable *f = tables[i]; f->name != NULL; f++) {
            if (f->name[0] == name.bytes[0] && f->arity == arity &&
                strcmp(f->name, name.bytes) == 0 && strlen(f->name) == name.length) {
                return f;
            }
        }
    }
    return NULL;
}

const Evaluable *arith_find(const Engine *e, Functor functor) {
    if (e->machine == NULL) {
        return search_tables(e, functor);
    }
    KnownFunction *known = &e->machine->functions[key_hash(functor) % KNOWN_FUNCTIONS];
    if (known->functor != functor) {
        *known = (KnownFunction){functor, search_tables(e, functor)};
    }
    return known->function;
}

static void check_operands(Engine *e, const Evaluable *function, const Term *numbers) {
    for (size_t i = 0; i < function->arity; i++) {
        if ((function->flags & TAKES_INTEGERS) != 0 && !is_integer(numbers[i])) {
            throw_type_error(e, "integer", numbers[i]);
        }
        if ((function->flags & TAKES_RATIONALS) != 0 && !is_rational(numbers[i])) {
            throw_type_error(e, "rational", numbers[i]);
        }
    }
}

Term arith_apply(Engine *e, const Evaluable *function, const Term *numbers) {
    if (function->real != NULL) {
        return float_result(e, function->real(arith_to_double(e, numbers[0])), numbers, 1);
    }
    if (function->flags != 0) {
        check_operands(e, function, numbers);
    }
    ScratchMark mark = scratch_mark(e);
    Term result = function->apply(e, numbers);
    if (scratch_mark(e) != mark) {
        scratch_release(e, mark);
    }
    return result;
}

/* The code that "a", [a] or [X] stands for; X may still be unbound. */
static Term character_value(Engine *e, Term t) {
    Term inner = is_cons(t) && arg(t, 1) == NIL ? arg(t, 0) : t;
    if (is_var(inner) || is_small(inner)) {
        return inner;
    }
    if (is_string(inner) || is_atom(inner)) {
        Slice text = is_atom(inner) ? atom_text(e, inner) : string_text(inner);
        size_t offset = 0;
        if (utf8_length(text) == 1) {
            return small_new(utf8_next(text, &offset));
        }
    }
    throw_type_error(e, "evaluable", t);
}

static const Evaluable *function_of(Engine *e, Term t) {
    if (!is_atom(t) && !is_compound(t)) {
        throw_type_error(e, "evaluable", t);
    }
    const Evaluable *function = arith_find(e, functor_of(t));
    if (function == NULL) {
        throw_type_error(e, "evaluable", indicator_new(e, functor_of(t)));
    }
    return function;
}

/* A frame on the work stack: these words, and then the values of the finished arguments. */
enum { FRAME_OUTER, FRAME_FUNCTION, FRAME_TERM, FRAME_VALUES };

Term arith_try(Engine *e, Term expression) {
    Term *bottom = e->work_top;
    Term *frame = NULL;
    Term t = deref(expression);
    for (;;) {
        if (is_cons(t) || is_string(t)) {
            t = character_value(e, t);
        }
        if (is_var(t)) {
            e->work_top = bottom;
            return NO_TERM;
        }
        if (is_number(t)) {
            if (frame == NULL) {
                return t;
            }
            work_push(e, t);
        } else {
            engine_poll(e);
            Term *outer = frame;
            frame = e->work_top;
            work_push(e, (Term)(uintptr_t)outer);
            work_push(e, (Term)(uintptr_t)function_of(e, t));
            work_push(e, t);
        }
        const Evaluable *function = (const Evaluable *)(uintptr_t)frame[FRAME_FUNCTION];
        size_t done = (size_t)(e->work_top - frame) - FRAME_VALUES;
        if (done < function->arity) {
            t = arg(frame[FRAME_TERM], done);
        } else {
            t = arith_apply(e, function, frame + FRAME_VALUES);
            e->work_top = frame;
            frame = (Term *)(uintptr_t)frame[FRAME_OUTER];
        }
    }
}

Term arith_evaluate(Engine *e, Term expression) {
    Term value = arith_try(e, expression);
    if (value == NO_TERM) {
        throw_instantiation_error(e);
    }
    return value;
}

enum { IF_LESS = 1, IF_EQUAL = 2, IF_GREATER = 4, IF_UNORDERED = 8 };

static unsigned accepted_orders(Functor comparison) {
    switch (comparison) {
    case FUNCTOR(lt, 2):
        return IF_LESS;
    case FUNCTOR(le, 2):
        return IF_LESS | IF_EQUAL;
    case FUNCTOR(gt, 2):
        return IF_GREATER;
    case FUNCTOR(ge, 2):
        return IF_GREATER | IF_EQUAL;
    case FUNCTOR(arith_eq, 2):
        return IF_EQUAL;
    case FUNCTOR(arith_ne, 2):
        return IF_LESS | IF_GREATER | IF_UNORDERED;
    default:
        return 0;
    }
}

bool arith_is_comparison(Functor functor) {
    return accepted_orders(functor) != 0;
}

static bool is_nan(Term number) {
    return is_float(number) && isnan(float_value(number));
}

bool arith_compare(Functor comparison, Term a, Term b) {
    if (is_nan(a) || is_nan(b)) {
        return (accepted_orders(comparison) & IF_UNORDERED) != 0;
    }
    int order = number_compare(a, b);
    unsigned found = order < 0 ? IF_LESS : order == 0 ? IF_EQUAL : IF_GREATER;
    return (accepted_orders(comparison) & found) != 0;
}
