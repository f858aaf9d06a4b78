/* Keeping the choices that only concern local variables out of a goal's answers. */
#include "solver/formula/formula.h"

#include "solver/formula/translation.h"
#include "term/collection.h"
#include "term/unify.h"

static bool is_local(const void *locals, Term var) {
    return map_get(locals, var) != 0;
}

static bool has_local(Engine *e, Term t, Term locals) {
    while (is_cons(locals) && !occurs_in(e, arg(locals, 0), t)) {
        locals = arg(locals, 1);
    }
    return is_cons(locals);
}

/* The part of a goal whose variables the solver may give several values, or NIL. */
static Term chosen_part(Term goal) {
    switch (functor_of(goal)) {
    case OR_FUNCTOR:
        return goal;
    case FUNCTOR(in, 2):
        return arg(goal, 0);
    case FUNCTOR(equal, 2):
        return is_listed(arg(goal, 1))   ? arg(goal, 1)
               : is_listed(arg(goal, 0)) ? arg(goal, 0)
                                         : NIL;
    case FUNCTOR(apply, 3):
    case FUNCTOR(applyTo, 3):
    case FUNCTOR(less, 3):
        return arg(goal, 1);
    default:
        return NIL;
    }
}

bool formula_chooses_locals(Engine *e, Term foreach) {
    TermVec goals = {0};
    bool chooses = false;
    if (arg(foreach, 1) != NIL) {
        junction_parts(e, AND_FUNCTOR, arg(foreach, 2), &goals);
    }
    for (size_t i = 0; i < goals.count && !chooses; i++) {
        chooses = has_local(e, chosen_part(goals.items[i]), arg(foreach, 1));
    }
    return chooses;
}

Term enclose_choices(Engine *e, Term core, const TermVec *scope) {
    if (scope->count == 0 || formula_has_call(e, core)) {
        return core;
    }
    WordMap locals = {0};
    for (size_t i = 0; i < scope->count; i++) {
        map_put(e, &locals, scope->items[i], NIL);
    }
    TermVec goals = {0};
    junction_parts(e, AND_FUNCTOR, core, &goals);
    TermVec groups = linked_groups(e, &goals, is_local, &locals);
    for (size_t i = 0; i < groups.count; i++) {
        TermVec parts = list_items(e, groups.items[i]);
        Term group = conjunction_new(e, parts.items, parts.count);
        Term enclosed = some_as_foreach(e, scope_used_in(e, scope, group), group);
        groups.items[i] = formula_chooses_locals(e, enclosed) ? enclosed : group;
    }
    return conjunction_new(e, groups.items, groups.count);
}
