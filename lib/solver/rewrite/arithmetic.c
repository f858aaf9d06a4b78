/* is/2 and the comparisons, while they are not ground. They wait for their run to supply values,
 * which may be any numbers, unless they are sure to be about integers. */
#include "solver/rewrite/rules.h"

#include "engine/arith/arith.h"
#include "solver/integer/integer.h"
#include "term/number.h"

bool is_arithmetic(Functor functor) {
    return functor == FUNCTOR(is, 2) || arith_is_comparison(functor);
}

static bool keeps_integers(Functor functor) {
    switch (functor) {
    case FUNCTOR(plus, 2):
    case FUNCTOR(minus, 1):
    case FUNCTOR(minus, 2):
    case FUNCTOR(times, 2):
    case FUNCTOR(int_divide, 2):
    case FUNCTOR(div, 2):
    case FUNCTOR(mod, 2):
    case FUNCTOR(rem, 2):
    case FUNCTOR(abs, 1):
    case FUNCTOR(min, 2):
    case FUNCTOR(max, 2):
        return true;
    default:
        return false;
    }
}

static bool is_integer_valued(Engine *e, Term t) {
    Term *bottom = e->work_top;
    bool is_so = true;
    work_push(e, t);
    while (is_so && e->work_top > bottom) {
        t = deref(work_pop(e));
        is_so = sorts_of(t) == SORT_INT || keeps_integers(functor_of(t));
        for (size_t i = functor_arity(functor_of(t)); i-- > 0;) {
            work_push(e, args_of(t)[i]);
        }
        engine_poll(e);
    }
    e->work_top = bottom;
    return is_so;
}

bool rule_arithmetic(Rewriter *r) {
    Functor functor = functor_of(r->goal);
    bool assigns = functor == FUNCTOR(is, 2);
    Term left = arg(r->goal, 0);
    Term right = arg(r->goal, 1);
    Term value = arith_try(r->e, right);
    if (value != NO_TERM && assigns) {
        return equate(r, left, value);
    }
    Term compared = value == NO_TERM ? NO_TERM : arith_try(r->e, left);
    if (compared != NO_TERM) {
        return arith_compare(functor, compared, value);
    }
    if (is_integer_valued(r->e, right) &&
        (assigns ? is_var(left) || is_integer(left) : is_integer_valued(r->e, left))) {
        rule_fires(r);
        return integer_post(r->e, r->goal);
    }
    return rest_waiting(r);
}
