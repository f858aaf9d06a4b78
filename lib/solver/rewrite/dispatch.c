/* From a goal to its rule. A constraint's arguments get their sorts and views here, and one whose
 * inputs are ground is evaluated, so the rules see only what is partly unknown. */
#include "solver/rewrite/rules.h"

#include "solver/formula/evaluate.h"
#include "solver/formula/formula.h"
#include "solver/formula/structure.h"
#include "solver/integer/integer.h"
#include "solver/rational/rational.h"

static bool rule_equal(Rewriter *r) {
    Term left = arg(r->goal, 0);
    Term right = arg(r->goal, 1);
    if ((is_var(left) && is_ris(right)) || (is_ris(left) && is_var(right))) {
        emit(r, INTERNAL(r->e, GOAL_EQUATION, left, right));
        return true;
    }
    return equate(r, left, right);
}

static bool rule_sort(Rewriter *r) {
    return sorts_restrict(r->e, arg(r->goal, 0), constraint_tested_sorts(r->id));
}

static bool rule_pair(Rewriter *r) {
    return equate(r, arg(r->goal, 0), pair_new(r->e, var_new(r->e), var_new(r->e)));
}

/* A constraint without a rule is kept until its inputs are ground. */
static const Rule constraint_rules[C_NONE] = {
    [C_EQUAL] = rule_equal,
    [C_NEQ] = rule_neq,
    [C_IN] = rule_in,
    [C_NIN] = rule_nin,
    [C_SET] = rule_sort,
    [C_NSET] = rule_sort,
    [C_BAG] = rule_sort,
    [C_NBAG] = rule_sort,
    [C_INT] = rule_sort,
    [C_NINTEGER] = rule_sort,
    [C_PAIR] = rule_pair,
    [C_NPAIR] = rule_npair,
    [C_NFUNCTOR] = rule_nfunctor,
    [C_UN] = rule_un,
    [C_INTERS] = rule_inters,
    [C_DIFF] = rule_diff,
    [C_SDIFF] = rule_sdiff,
    [C_LESS] = rule_less,
    [C_SUBSET] = rule_subset,
    [C_NSUBSET] = rule_nsubset,
    [C_SSUBSET] = rule_ssubset,
    [C_DISJ] = rule_disj,
    [C_NDISJ] = rule_ndisj,
    [C_SIZE] = rule_size,
    [C_SUM] = rule_sum,
    [C_SMIN] = rule_extreme,
    [C_SMAX] = rule_extreme,
    [C_REL] = rule_rel,
    [C_PFUN] = rule_pfun,
    [C_DOM] = rule_projection,
    [C_RAN] = rule_projection,
    [C_INV] = rule_inv,
    [C_ID] = rule_id,
    [C_COMP] = rule_comp,
    [C_DRES] = rule_restriction,
    [C_DARES] = rule_restriction,
    [C_RRES] = rule_restriction,
    [C_RARES] = rule_restriction,
    [C_RIMG] = rule_rimg,
    [C_OPLUS] = rule_oplus,
    [C_APPLY] = rule_apply,
    [C_APPLY_TO] = rule_apply_to,
    [C_DOMPF] = rule_on_functions,
    [C_COMPPF] = rule_on_functions,
    [C_DRESPF] = rule_on_functions,
    [C_CLOSURE] = rest_if_plain,
    [C_COUNT] = rule_count,
    [C_SUPPORT] = rule_support,
    [C_BAG_SUM] = rule_bag_sum,
    [C_BAG_UN] = rule_bag_merge,
    [C_BAG_INTERS] = rule_bag_merge,
    [C_BAG_DIFF] = rule_bag_merge,
    [C_SUBBAG] = rule_subbag,
};

static const Rule internal_rules[GOAL_TAGS] = {
    [GOAL_EQUATION] = rule_equation, [GOAL_REMOVE] = rule_remove, [GOAL_MATCH] = rule_match,
    [GOAL_BETWEEN] = rule_between,   [GOAL_AMONG] = rule_among,   [GOAL_LACKS] = rule_lacks,
    [GOAL_LABEL] = rule_label,       [GOAL_SIFT] = rule_sift,     [GOAL_WITNESSED] = rule_witnessed,
    [GOAL_LISTING] = rule_listing,
};

/* The argument with a ris, as itself or as its tail, in core form, and listed if it is ground. */
static Term with_core_ris(Engine *e, Term t, bool lists) {
    if (is_listed(t)) {
        collection_flatten(e, t);
    }
    if (!is_ris(is_listed(t) ? listed_parts(t).tail : t)) {
        return t;
    }
    Term core = formula_normalize(e, MAKE(e, ATOM(set), t));
    t = functor_of(core) == FUNCTOR(set, 1) ? arg(core, 0) : t;
    TermVec vars = {0};
    formula_free_variables(e, t, &vars);
    Term listed = lists && vars.count == 0 ? formula_evaluate_term(e, t) : NO_TERM;
    return listed != NO_TERM ? listed : t;
}

/* Replaces the goal if its arguments from `first` on hold a ris. */
static void prepare_ris(Rewriter *r, size_t first, bool lists) {
    for (size_t i = first; i < functor_arity(functor_of(r->goal)); i++) {
        Term t = arg(r->goal, i);
        t = tag_of(t) == TAG_COLL ? with_core_ris(r->e, t, lists) : t;
        if (t != arg(r->goal, i)) {
            r->goal = compound_new(r->e, functor_of(r->goal), args_of(r->goal));
            args_of(r->goal)[i] = t;
        }
    }
}

static bool is_ground_collection(Engine *e, Term t) {
    if (is_listed(t)) {
        Collection c = collection_normalize(e, t);
        return c.loose == NIL && (is_closed(&c) || is_ground_interval(c.tail));
    }
    Term size;
    return !is_var(t) && ground_measure(e, C_SIZE, t, &size) == VERDICT_TRUE;
}

/* Gives the arguments their sorts, and counts how many from the first on are ground. */
static bool sort_arguments(Rewriter *r, size_t arity, size_t *ground) {
    *ground = 0;
    for (size_t i = 0; i < arity; i++) {
        Sorts sorts = constraint_argument_sorts(r->id, i);
        if (!sorts_restrict(r->e, arg(r->goal, i), sorts)) {
            return false;
        }
        Term t = arg(r->goal, i);
        if (*ground == i &&
            ((sorts & (SORT_INT | SORT_OTHER)) == 0 ? is_ground_collection(r->e, t)
                                                    : term_as_key(r->e, t) != NO_TERM)) {
            ++*ground;
        }
    }
    return true;
}

static bool view_arguments(Rewriter *r, size_t arity) {
    for (size_t i = 0; i < arity; i++) {
        Sorts sorts = constraint_argument_sorts(r->id, i);
        if ((sorts & (SORT_INT | SORT_OTHER)) == 0 &&
            !view_of(r->e, arg(r->goal, i), sorts, &r->sets[i])) {
            return false;
        }
    }
    return true;
}

/* VERDICT_UNKNOWN leaves the goal to its rule. */
static Verdict evaluate(Rewriter *r, size_t arity, size_t ground) {
    bool is_negative = constraint_is_negative(r->id);
    ConstraintId positive = is_negative ? constraint_info(r->id)->negation : r->id;
    if (ground == arity) {
        return constraint_holds(r->e, r->id, args_of(r->goal));
    }
    if (ground + 1 < arity || !constraint_has_result(positive)) {
        return VERDICT_UNKNOWN;
    }
    Term result;
    Verdict verdict = constraint_result(r->e, positive, args_of(r->goal), &result);
    if (verdict != VERDICT_TRUE) {
        return is_negative ? verdict_not(verdict) : verdict;
    }
    if (!is_negative) {
        return verdict_of(equate(r, arg(r->goal, ground), result));
    }
    emit(r, GOAL(r, neq, arg(r->goal, ground), result));
    return VERDICT_TRUE;
}

static bool has_same_inputs(Term goal, const void *other) {
    Term twin = *(const Term *)other;
    bool same = functor_of(goal) == functor_of(twin);
    for (size_t i = 0; same && i + 1 < functor_arity(functor_of(goal)); i++) {
        same = arg(goal, i) == arg(twin, i);
    }
    return same;
}

/* The result of a constraint in the store that has the same inputs, or NO_TERM. */
static Term known_result(const Rewriter *r, size_t arity) {
    if (!constraint_has_result(r->id) || !is_var(arg(r->goal, 0))) {
        return NO_TERM;
    }
    Node twin = store_find(arg(r->goal, 0), has_same_inputs, &r->goal);
    return twin == NO_TERM ? NO_TERM : arg(node_goal(twin), arity - 1);
}

static bool apply_constraint_rule(Rewriter *r) {
    Rule rule = constraint_rules[r->id];
    if (r->id < C_UN) { /* equality, membership and sorts do not need their arguments prepared */
        if (r->id == C_IN || r->id == C_NIN) {
            prepare_ris(r, 1, false);
        } else if (r->id <= C_NEQ) {
            prepare_ris(r, 0, true);
        }
        return rule(r);
    }
    size_t arity = functor_arity(functor_of(r->goal));
    size_t ground;
    prepare_ris(r, 0, true);
    if (!sort_arguments(r, arity, &ground)) {
        return false;
    }
    Verdict verdict = evaluate(r, arity, ground);
    if (verdict != VERDICT_UNKNOWN) {
        return verdict == VERDICT_TRUE;
    }
    Term result = known_result(r, arity);
    if (result != NO_TERM) {
        return equate(r, arg(r->goal, arity - 1), result);
    }
    return view_arguments(r, arity) && (rule != NULL ? rule(r) : rest_kept(r));
}

static bool is_rational_goal(Term goal) {
    return (is_listed(goal) && listed_kind(goal) == KIND_SET) ||
           functor_of(goal) == FUNCTOR(braces, 1);
}

bool is_core_leaf(Term goal) {
    Functor functor = functor_of(goal);
    return constraint_find(functor) != C_NONE || is_arithmetic(functor) ||
           functor == FUNCTOR(freeze, 2) || functor == FUNCTOR(when, 2) || is_rational_goal(goal) ||
           integer_owns_goal(goal);
}

static bool apply_other_rule(Rewriter *r, Functor functor) {
    switch (functor) {
    case FUNCTOR(truth, 0):
        r->rests = true;
        return true;
    case FUNCTOR(falsity, 0):
    case FUNCTOR(fail, 0):
        return false;
    case FUNCTOR(comma, 2):
        r->fired = true;
        emit(r, arg(r->goal, 0));
        emit(r, arg(r->goal, 1));
        return true;
    case FUNCTOR(semicolon, 2):
        return rule_or(r);
    case FUNCTOR(foreach, 4):
        return rule_foreach(r);
    case FUNCTOR(freeze, 2):
        return rule_freeze(r);
    case FUNCTOR(when, 2):
        return rule_when(r);
    default:
        break;
    }
    if (is_arithmetic(functor)) {
        return rule_arithmetic(r);
    }
    if (is_rational_goal(r->goal)) {
        return rational_post(r->e, r->goal);
    }
    if (!integer_owns_goal(r->goal)) {
        return rule_call(r);
    }
    return integer_goal_is_ready(r->e, r->goal) ? integer_post(r->e, r->goal) : rest_waiting(r);
}

bool apply_rule(Rewriter *r) {
    if (is_internal(r->goal)) {
        if (goal_tag(r->goal) == GOAL_EQUATION) {
            prepare_ris(r, 1, true);
        }
        return internal_rules[goal_tag(r->goal)](r);
    }
    Functor functor = functor_of(r->goal);
    r->id = constraint_find(functor);
    if (r->id == C_NONE || (r->id == C_IN && integer_owns_goal(r->goal))) {
        return apply_other_rule(r, functor);
    }
    return apply_constraint_rule(r);
}
