#include "solver/decide/mixed_numbers.h"

#include "engine/arith/arith.h"
#include "solver/rewrite/rules.h"

static bool may_evaluate(Engine *e, Term t) {
    return is_var(t) || is_number(t) || arith_find(e, functor_of(t)) != NULL;
}

/* Atoms such as e and pi are far more often names, so only compounds count. */
static bool is_expression(Engine *e, Term t) {
    if (tag_of(t) != TAG_STRUCT || !may_evaluate(e, t)) {
        return false;
    }
    for (size_t i = functor_arity(functor_of(t)); i-- > 0;) {
        if (!may_evaluate(e, arg(t, i))) {
            return false;
        }
    }
    return true;
}

/* Whether `t`, its trees included, holds something that evaluates but is no integer. */
static bool has_other_numbers(Engine *e, Term t) {
    Term *bottom = e->work_top;
    bool found = false;
    work_push(e, t);
    while (!found && e->work_top > bottom) {
        t = deref(work_pop(e));
        found = is_expression(e, t) || (is_number(t) && !is_integer(t));
        bool is_ris = tag_of(t) == TAG_COLL && functor_name(functor_of(t)) == ATOM(ris);
        /* Only the domain of a ris is data. */
        for (size_t i = is_ris ? 1 : functor_arity(functor_of(t)); i-- > 0;) {
            work_push(e, args_of(t)[i]);
        }
        engine_poll(e);
    }
    e->work_top = bottom;
    return found;
}

bool may_mix_numbers(Engine *e, const TermVec *goals) {
    TermVec pending = {0};
    TermVec data = {0};
    bool has_arithmetic = false;
    for (size_t i = 0; i < goals->count; i++) {
        vec_push(e, &pending, goals->items[i]);
    }
    while (pending.count > 0) {
        Term goal = deref(pending.items[--pending.count]);
        Functor functor = functor_of(goal);
        if (functor == FUNCTOR(comma, 2) || functor == FUNCTOR(semicolon, 2) ||
            functor == FUNCTOR(foreach, 4)) {
            vec_push(e, &pending, arg(goal, 0));
            vec_push(e, &pending, arg(goal, functor == FUNCTOR(foreach, 4) ? 2 : 1));
        } else if (is_arithmetic(functor)) {
            has_arithmetic = true;
        } else if (constraint_find(functor) != C_NONE) {
            vec_push(e, &data, goal);
        }
    }
    for (size_t i = 0; has_arithmetic && i < data.count; i++) {
        if (has_other_numbers(e, data.items[i])) {
            return true;
        }
    }
    return false;
}
