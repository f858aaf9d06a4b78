/* Quick, incomplete tests. They spare the rules a choice whose one branch would fail at once. */
#include "solver/rewrite/view.h"

#include "solver/decide/sandbox.h"
#include "solver/formula/evaluate.h"
#include "solver/integer/integer.h"
#include "solver/rewrite/rules.h"
#include "term/order.h"
#include "term/unify.h"

/* Beyond this nesting of connectives a formula is not looked at. */
#define GLANCE_DEPTH 16
/* Nor are more ground elements than this compared with a term that is not ground. */
#define GLANCE_KEYS 8

/* Whether the equation that unification deferred plainly has no solution. */
static bool is_hopeless(Engine *e, Term a, Term b) {
    if (is_var(a) && is_listed(b)) {
        return occurs_rigidly(e, a, listed_parts(b).loose);
    }
    if (!is_listed(a) || !is_listed(b)) {
        return false;
    }
    Collection left = collection_normalize(e, a);
    Collection right = collection_normalize(e, b);
    return !may_cover(e, &left, &right) || !may_cover(e, &right, &left);
}

static bool may_unify(Engine *e, Term a, Term b) {
    Mark mark = mark_open(e);
    Term earlier = root_get(e, ROOT_EQUATIONS);
    bool possible = unify(e, a, b);
    for (Term list = root_get(e, ROOT_EQUATIONS); possible && list != earlier;
         list = arg(list, 1)) {
        possible = !is_hopeless(e, arg(arg(list, 0), 0), arg(arg(list, 0), 1));
    }
    mark_rewind(e, &mark);
    mark_close(e, &mark);
    return possible;
}

static Verdict glance_variable(Engine *e, Term var, Term t) {
    if ((sorts_of(var) & sorts_of(t)) == 0 ||
        (is_immediate(t) && has_domain(var) && !domain_admits(e, var, t))) {
        return VERDICT_FALSE;
    }
    return is_var(t) || is_immediate(t) || may_unify(e, var, t) ? VERDICT_UNKNOWN : VERDICT_FALSE;
}

Verdict glance_equal(Engine *e, Term a, Term b) {
    a = deref(a);
    b = deref(b);
    if (a == b) {
        return VERDICT_TRUE;
    }
    if (is_var(a) || is_var(b)) {
        return is_var(a) ? glance_variable(e, a, b) : glance_variable(e, b, a);
    }
    if (is_immediate(a) || is_immediate(b) || !may_unify(e, a, b)) {
        return VERDICT_FALSE;
    }
    return term_identical(e, a, b) ? VERDICT_TRUE : VERDICT_UNKNOWN;
}

static Verdict glance_tree(Engine *e, Term element, Term key, Tree tree) {
    if (key != NO_TERM) {
        return verdict_of(tree_count(e, tree, key) > 0);
    }
    Span span = candidate_span(e, tree, element);
    if (span.end - span.first > GLANCE_KEYS) {
        return VERDICT_UNKNOWN;
    }
    return next_candidate(e, element, tree, span) < span.end ? VERDICT_UNKNOWN : VERDICT_FALSE;
}

static Verdict glance_tail(Engine *e, Term element, Term key, Term tail) {
    if (tail == NO_TERM) {
        return VERDICT_FALSE;
    }
    if (is_var(tail)) {
        return is_known_absent(e, element, tail) ? VERDICT_FALSE : VERDICT_UNKNOWN;
    }
    return key != NO_TERM && term_as_key(e, tail) == tail ? ground_member(e, key, tail)
                                                          : VERDICT_UNKNOWN;
}

static Verdict either(Verdict a, Verdict b) {
    return a == VERDICT_FALSE || b == VERDICT_TRUE ? b : a;
}

Verdict glance_member(Engine *e, Term element, const Collection *c) {
    element = deref(element);
    Term key = term_as_key(e, element);
    Verdict verdict = glance_tree(e, element, key, c->tree);
    for (Term rest = c->loose; verdict != VERDICT_TRUE && rest != NIL; rest = arg(rest, 1)) {
        verdict = either(verdict, glance_equal(e, element, arg(rest, 0)));
    }
    return verdict == VERDICT_TRUE ? verdict
                                   : either(verdict, glance_tail(e, element, key, c->tail));
}

typedef struct {
    Term goal;
    Verdict verdict;
} Trial;

static void evaluate_if_ground(Engine *e, void *data) {
    Trial *trial = data;
    TermVec vars = {0};
    formula_free_variables(e, trial->goal, &vars);
    if (vars.count == 0) {
        trial->verdict = formula_evaluate(e, trial->goal, NULL);
    }
}

/* An error may lie in a branch that would never be taken, so it is left to that branch. */
static Verdict glance_ground(Engine *e, Term goal) {
    Trial trial = {goal, VERDICT_UNKNOWN};
    Sandbox sandbox = sandbox_open(e);
    if (!engine_protect(e, evaluate_if_ground, &trial) && e->escape != ESCAPE_ERROR) {
        engine_escape(e, e->escape, e->ball);
    }
    sandbox_close(e, &sandbox);
    return trial.verdict;
}

static Verdict glance_leaf(Engine *e, Term goal) {
    ConstraintId id = constraint_find(functor_of(goal));
    Verdict verdict;
    if (id == C_EQUAL || id == C_NEQ) {
        verdict = glance_equal(e, arg(goal, 0), arg(goal, 1));
    } else if ((id == C_IN || id == C_NIN) && is_listed(arg(goal, 1))) {
        Collection c = collection_normalize(e, arg(goal, 1));
        verdict =
            is_closed(&c) || is_var(c.tail) ? glance_member(e, arg(goal, 0), &c) : VERDICT_UNKNOWN;
    } else {
        return glance_ground(e, goal);
    }
    return constraint_is_negative(id) ? verdict_not(verdict) : verdict;
}

static Verdict glance_within(Engine *e, Term formula, unsigned depth) {
    Functor connective = functor_of(formula);
    if (connective != FUNCTOR(comma, 2) && connective != FUNCTOR(semicolon, 2)) {
        return glance_leaf(e, formula);
    }
    Verdict decisive = verdict_of(connective == FUNCTOR(semicolon, 2));
    Verdict verdict = depth < GLANCE_DEPTH ? verdict_not(decisive) : VERDICT_UNKNOWN;
    for (bool more = depth < GLANCE_DEPTH; more;) {
        more = functor_of(formula) == connective;
        Verdict part = glance_within(e, more ? arg(formula, 0) : formula, depth + 1);
        if (part == decisive) {
            return part;
        }
        verdict = part == VERDICT_UNKNOWN ? part : verdict;
        formula = more ? arg(formula, 1) : formula;
    }
    return verdict;
}

Verdict glance_formula(Engine *e, Term formula) {
    return glance_within(e, deref(formula), 0);
}
