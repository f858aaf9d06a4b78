/* The entry points of the translation, and the predicates that ask about a formula. */
#include "solver/formula/formula.h"

#include "engine/database.h"
#include "engine/machine.h"
#include "solver/formula/translation.h"
#include "solver/solver.h"
#include "term/unify.h"
#include "term/walk.h"

static Term translate(Engine *e, Term goal, bool unfolds_all) {
    ScratchMark mark = scratch_mark(e);
    Translation t = {.e = e, .unfolds_all = unfolds_all};
    TermVec scope = {0};
    Term core = translation_lower(&t, translation_unfold(&t, goal), true, &scope);
    core = unfolds_all ? core : enclose_choices(e, core, &scope);
    scratch_release(e, mark);
    return core;
}

Term formula_normalize(Engine *e, Term goal) {
    return translate(e, goal, false);
}

Term formula_unfold(Engine *e, Term goal) {
    return translate(e, goal, true);
}

static bool is_true(Engine *e, Verdict verdict, const char *reason) {
    if (verdict == VERDICT_UNKNOWN) {
        throw_unknown(e, reason);
    }
    return verdict == VERDICT_TRUE;
}

static bool has_solution(Engine *e, Term goal) {
    Term formula = formula_unfold(e, goal);
    if (formula_has_call(e, formula)) {
        Term negated = MAKE(e, ATOM(not_provable), formula_normalize(e, goal));
        return !machine_once(e, negated);
    }
    const char *reason = NULL;
    Verdict verdict = solver_satisfiable(e, formula, &reason);
    return is_true(e, verdict, reason);
}

static bool satisfiable(Engine *e, const Term *args) {
    return has_solution(e, args[0]);
}

static bool prove(Engine *e, const Term *args) {
    return !has_solution(e, neg_new(e, args[0]));
}

static bool solve(Engine *e, const Term *args) {
    if (is_var(args[0])) {
        throw_instantiation_error(e);
    }
    return solver_post(e, formula_unfold(e, args[0]));
}

static bool witness(Engine *e, const Term *args) {
    TermVec vars = {0};
    term_variables(e, args[0], &vars);
    Term unknowns = list_new(e, vars.items, vars.count, NIL);
    Term values = NIL;
    const char *reason = NULL;
    Verdict verdict = solver_witness(e, ATOM(truth), unknowns, &values, &reason);
    return is_true(e, verdict, reason) && unify(e, unknowns, values);
}

static Term expand_stored_clause(Engine *e, Term clause) {
    return expand_clause(e, clause, NULL);
}

static Term expand_query(Engine *e, Term goal) {
    return expand_goal(e, goal, NULL);
}

void formula_init(Engine *e) {
    static const Functor connectives[] = {
        FUNCTOR(neg, 1),     FUNCTOR(implies, 2),  FUNCTOR(nimplies, 2), FUNCTOR(foreach, 2),
        FUNCTOR(foreach, 4), FUNCTOR(nforeach, 2), FUNCTOR(nforeach, 4), FUNCTOR(exists, 2),
        FUNCTOR(exists, 4),  FUNCTOR(nexists, 2),  FUNCTOR(nexists, 4),  FUNCTOR(let, 3),
        FUNCTOR(delay, 2),   FUNCTOR(dec, 2),      FUNCTOR(dif, 2)};
    static const BuiltinSpec builtins[] = {{"solve", 1, solve, BUILTIN_CONTROL},
                                           {"satisfiable", 1, satisfiable, BUILTIN_CONTROL},
                                           {"prove", 1, prove, BUILTIN_CONTROL},
                                           {"witness", 1, witness, BUILTIN_CONTROL}};
    for (size_t i = 0; i < COUNT_OF(connectives); i++) {
        machine_define_constraint(e, connectives[i]);
    }
    machine_define_builtins(e, builtins, COUNT_OF(builtins));
    database_set_expansion(e, (Expansion){expand_stored_clause, expand_query});
}
