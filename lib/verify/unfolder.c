/* Unfolding a machine's predicates for a proof, in which only their logical content counts. */
#include "verify/question.h"

#include "engine/database.h"
#include "solver/formula/formula.h"
#include "term/walk.h"

static bool is_without_content(const Engine *e, Functor functor) {
    static const struct {
        const char *name;
        size_t arity;
    } predicates[] = {{"write", 1},  {"writeln", 1}, {"writeq", 1},   {"print", 1}, {"nl", 0},
                      {"format", 1}, {"format", 2},  {"labeling", 1}, {"label", 1}};
    for (size_t i = 0; i < COUNT_OF(predicates); i++) {
        if (functor_arity(functor) == predicates[i].arity &&
            atom_is(e, functor_name(functor), predicates[i].name)) {
            return true;
        }
    }
    return false;
}

static Term adapt(Engine *e, Term goal, void *data) {
    Unfolder *unfolder = data;
    Functor functor = functor_of(goal);
    if (functor == 0) {
        return goal;
    }
    if (database_find(e, SPACE_USER, functor) != NULL) {
        vec_push(e, &unfolder->calls, goal);
        return goal;
    }
    switch (functor) {
    case FUNCTOR(dec, 2):
        vec_push(e, &unfolder->declarations, goal);
        return goal;
    case FUNCTOR(once, 1):
        return arg(goal, 0);
    case FUNCTOR(forall, 2):
        return functor_of(arg(goal, 0)) == FUNCTOR(in, 2)
                   ? MAKE(e, ATOM(foreach), arg(goal, 0), arg(goal, 1))
                   : goal;
    default:
        return is_without_content(e, functor) ? ATOM(truth) : goal;
    }
}

static Term check_call(Engine *e, Term t, void *unused) {
    (void)unused;
    if (functor_of(t) == FUNCTOR(call, 1)) {
        require_defined(e, arg(t, 0));
    }
    return t;
}

Term unfolder_formula(Engine *e, Unfolder *unfolder, Term goal, bool positive) {
    Translation *t = &unfolder->translation;
    t->e = e;
    t->unfolds_all = true;
    t->adapt = adapt;
    t->data = unfolder;
    Term plain = translation_unfold(t, goal);
    if (formula_has_call(e, plain)) {
        term_rewrite(e, plain, check_call, NULL);
    }
    return translation_lower(t, plain, positive, &(TermVec){0});
}
