/* Rules for disjunctions, foreach, and goals that are the machine's to run. */
#include "solver/rewrite/rules.h"

#include "solver/formula/evaluate.h"
#include "solver/formula/formula.h"
#include "term/text.h"
#include "term/walk.h"

/* Branches may overlap, so a disjunction lets short enumerations go first: on ground values it is
 * evaluated, and then gives one answer at most. */
#define DISJUNCTION_WIDTH 32

bool rule_or(Rewriter *r) {
    TermVec open = {0};
    Term rest = r->goal;
    for (bool more = true; more; rest = more ? arg(rest, 1) : rest) {
        more = functor_of(rest) == FUNCTOR(semicolon, 2);
        Term option = more ? arg(rest, 0) : rest;
        Verdict verdict = glance_formula(r->e, option);
        if (verdict == VERDICT_TRUE) {
            return true;
        }
        if (verdict != VERDICT_FALSE) {
            vec_push(r->e, &open, option);
        }
    }
    if (open.count <= 1) {
        return open.count == 1 && emit_formula(r, open.items[0]);
    }
    if (postponed(r, DISJUNCTION_WIDTH + open.count)) {
        return true;
    }
    Term others = ATOM(falsity);
    for (size_t i = open.count; i-- > 1;) {
        others = GOAL(r, semicolon, open.items[i], others);
    }
    branch(r, others);
    return emit_formula(r, open.items[0]);
}

/* An instance without free variables is evaluated, since its locals may have several values. */
static bool emit_instance(Rewriter *r, Term element, bool body_is_closed) {
    if (body_is_closed && term_as_key(r->e, element) != NO_TERM) {
        Term only = GOAL(r, in, arg(arg(r->goal, 0), 0), singleton(r->e, element));
        Term instance = GOAL(r, foreach, only, arg(r->goal, 1), arg(r->goal, 2), arg(r->goal, 3));
        Verdict verdict = formula_evaluate(r->e, instance, NULL);
        if (verdict != VERDICT_UNKNOWN) {
            return verdict == VERDICT_TRUE;
        }
    }
    return emit_formula(r, formula_instance(r->e, r->goal, element));
}

static Term foreach_over(Rewriter *r, Term domain) {
    Term binder = GOAL(r, in, arg(arg(r->goal, 0), 0), domain);
    return GOAL(r, foreach, binder, arg(r->goal, 1), arg(r->goal, 2), arg(r->goal, 3));
}

static bool has_free_variables(Engine *e, Term formula) {
    TermVec vars = {0};
    formula_free_variables(e, formula, &vars);
    return vars.count > 0;
}

static bool view_domain(Rewriter *r, Collection *domain) {
    Term t = arg(arg(r->goal, 0), 1);
    if (is_lazy_set(t) && !has_free_variables(r->e, t)) {
        Term listed = formula_evaluate_term(r->e, t);
        Tree tree;
        if (listed != NO_TERM && collection_ground_tree(r->e, listed, LISTING_LIMIT, &tree)) {
            t = collection_of_tree(r->e, KIND_SET, tree);
        }
    }
    return view_of(r->e, t, SORT_SET | SORT_BAG, domain);
}

/* A closed claim about a set too large to list holds if it has no counterexample. */
static bool foreach_in_lazy(Rewriter *r) {
    if (arg(r->goal, 1) != NIL || formula_has_call(r->e, r->goal) ||
        has_free_variables(r->e, r->goal)) {
        return rest_kept(r);
    }
    Problem counterexample = {.formula = formula_normalize(r->e, GOAL(r, neg, r->goal))};
    Verdict verdict = decide(r->e, &counterexample, 0, MAX_EFFORT);
    return verdict == VERDICT_UNKNOWN ? rest_kept(r) : verdict == VERDICT_FALSE;
}

bool rule_foreach(Rewriter *r) {
    Collection domain;
    if (!view_domain(r, &domain)) {
        return false;
    }
    if (!has_known(&domain) && has_lazy_tail(&domain)) {
        return foreach_in_lazy(r);
    }
    if (!has_known(&domain) || !has_fuel(r, &domain)) {
        return is_empty(&domain) || (is_unknown(&domain) ? rest_solved(r) : rest_kept(r));
    }
    bool body_is_closed = !has_free_variables(r->e, foreach_over(r, empty_term(r->e, KIND_SET)));
    if (!body_is_closed && formula_chooses_locals(r->e, r->goal) &&
        postponed(r, DISJUNCTION_WIDTH)) {
        return true;
    }
    spend_fuel(r, &domain);
    TermVec elements = tree_keys(r->e, domain.tree);
    list_collect(r->e, domain.loose, &elements);
    for (size_t i = 0; i < elements.count; i++) {
        engine_poll(r->e);
        if (!emit_instance(r, elements.items[i], body_is_closed)) {
            return false;
        }
    }
    if (!is_closed(&domain)) {
        emit(r, foreach_over(r, domain.tail));
    }
    return true;
}

static bool schedule(Rewriter *r, Term goal) {
    store_push(r->e, STORE_GOALS, goal);
    return true;
}

bool rule_call(Rewriter *r) {
    return schedule(r, r->goal);
}

bool rule_freeze(Rewriter *r) {
    return is_var(arg(r->goal, 0)) ? rest_solved(r) : schedule(r, arg(r->goal, 1));
}

static bool condition_holds(Engine *e, Term condition, unsigned depth) {
    if (depth > MAX_NESTING) {
        throw_resource_error(e, "nesting");
    }
    Functor functor = functor_of(condition);
    if (functor == FUNCTOR(comma, 2) || functor == FUNCTOR(semicolon, 2)) {
        bool first = condition_holds(e, arg(condition, 0), depth + 1);
        bool second = condition_holds(e, arg(condition, 1), depth + 1);
        return functor == FUNCTOR(comma, 2) ? first && second : first || second;
    }
    if (functor == FUNCTOR(nonvar, 1)) {
        return !is_var(arg(condition, 0));
    }
    if (functor == FUNCTOR(ground, 1)) {
        return term_is_ground(e, arg(condition, 0));
    }
    if (functor == FUNCTOR_OF(atom_new(e, "?="), 2)) {
        return glance_equal(e, arg(condition, 0), arg(condition, 1)) != VERDICT_UNKNOWN;
    }
    if (is_var(condition)) {
        throw_instantiation_error(e);
    }
    throw_domain_error(e, "when_condition", condition);
}

bool rule_when(Rewriter *r) {
    return condition_holds(r->e, arg(r->goal, 0), 0) ? schedule(r, arg(r->goal, 1))
                                                     : rest_solved(r);
}
