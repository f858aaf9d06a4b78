/* Unfolding a machine's predicates for a proof, in which only their logical content counts. */
#include "verify/question.h"

#include "engine/database.h"
#include "solver/formula/formula.h"
#include "term/collection.h"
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

/* The list of the variables of `t` that the clause has only within `part`. */
static Term private_variables(Engine *e, Term t, Term part, Term clause) {
    TermVec vars = {0};
    term_variables(e, replace_subterm(e, clause, part, NIL), &vars);
    size_t shared = vars.count;
    term_variables(e, t, &vars);
    return vars.count == shared ? NIL : list_new(e, vars.items + shared, vars.count - shared, NIL);
}

static Term comprehension_as_ris(Engine *e, Term set, Term clause) {
    Term element = arg(listed_parts(set).loose, 0);
    Term locals = cons_new(e, arg(element, 0), private_variables(e, element, set, clause));
    Term range = arg(some_as_foreach(e, NIL, NIL), 0);
    return MAKE(e, ATOM(ris), range, locals, arg(element, 1), arg(element, 0));
}

static bool is_failure(Term goal) {
    Functor functor = functor_of(goal);
    return functor == FUNCTOR(not_provable, 1) || functor == FUNCTOR(naf, 1) ||
           functor == FUNCTOR(not, 1);
}

static bool is_if_then_else(Term goal) {
    return functor_of(goal) == OR_FUNCTOR && functor_of(arg(goal, 0)) == FUNCTOR(arrow, 2);
}

/* A goal of the formula that depends on the failure of another and holds no such goal, or NO_TERM.
 */
static Term innermost_test(Engine *e, Term formula) {
    Term test = NO_TERM;
    TermVec pending = {0};
    vec_push(e, &pending, formula);
    while (pending.count > 0) {
        Term goal = deref(pending.items[--pending.count]);
        Binder binder;
        if (is_failure(goal) || is_if_then_else(goal)) {
            test = goal;
            pending.count = 0;
        }
        if (binder_parts(goal, &binder)) {
            vec_push(e, &pending, binder.body);
            vec_push(e, &pending, binder.definitions);
        } else if (tag_of(goal) == TAG_STRUCT && functor_of(goal) != FUNCTOR(call, 1)) {
            unsigned goals = goal_arguments(e, functor_of(goal));
            for (size_t i = 0; goals >> i != 0; i++) {
                vec_push(e, &pending, (goals >> i) & 1 ? arg(goal, i) : NIL);
            }
        }
    }
    return test;
}

static Term innermost_comprehension(Engine *e, Term t) {
    Term set = NO_TERM;
    for (Term inner; (inner = first_comprehension(e, t)) != NO_TERM; t = listed_parts(set).loose) {
        set = inner;
    }
    return set;
}

/* Whatever a run does with a test, this formula allows. On ground values the two agree. */
static Term test_as_formula(Unfolder *unfolder, Term test, Term clause) {
    Engine *e = unfolder->translation.e;
    Term taken = is_failure(test) ? test : arg(test, 0);
    Term condition = arg(taken, 0);
    if (formula_has_call(e, translation_unfold(&unfolder->translation, condition))) {
        return MAKE(e, ATOM(call), test);
    }
    Term locals = private_variables(e, condition, taken, clause);
    Term fails = neg_new(e, MAKE(e, ATOM(let), locals, ATOM(truth), condition));
    return is_failure(test)
               ? fails
               : or_new(e, and_new(e, condition, arg(taken, 1)), and_new(e, fails, arg(test, 1)));
}

/* Inner forms go first, so that each variable becomes a local of the smallest form that has it. */
static Term adapt_clause(Engine *e, Term clause, void *unfolder) {
    clause = deref(clause);
    for (Term set; (set = innermost_comprehension(e, clause)) != NO_TERM;) {
        clause = replace_subterm(e, clause, set, comprehension_as_ris(e, set, clause));
    }
    for (Term test; (test = innermost_test(e, arg(clause, 1))) != NO_TERM;) {
        clause = replace_subterm(e, clause, test, test_as_formula(unfolder, test, clause));
    }
    return clause;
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
    t->adapt_clause = adapt_clause;
    t->data = unfolder;
    Term plain = translation_unfold(t, goal);
    if (formula_has_call(e, plain)) {
        term_rewrite(e, plain, check_call, NULL);
    }
    return translation_lower(t, plain, positive, &(TermVec){0});
}
