/* Relations, functions, and applying them. */
#include "solver/rewrite/rules.h"

#include "term/order.h"

static bool require_pairs(Rewriter *r, const Collection *c, bool is_function) {
    Tree tree;
    if (ground_relation(r->e, collection_of_tree(r->e, KIND_SET, c->tree), is_function, &tree) !=
        VERDICT_TRUE) {
        return false;
    }
    for (Term rest = c->loose; rest != NIL; rest = arg(rest, 1)) {
        if (!require_pair(r, arg(rest, 0))) {
            return false;
        }
    }
    return true;
}

bool rule_rel(Rewriter *r) {
    const Collection *c = &r->sets[0];
    if (!require_pairs(r, c, false)) {
        return false;
    }
    if (is_closed(c) || functor_of(c->tail) == FUNCTOR(cp, 2)) {
        return true;
    }
    if (has_known(c)) {
        emit(r, GOAL(r, rel, c->tail));
        return true;
    }
    return rest_if_plain(r);
}

static bool are_pairs(Term list) {
    while (list != NIL && is_pair(arg(list, 0))) {
        list = arg(list, 1);
    }
    return list == NIL;
}

static int compare_keys(Engine *e, Term a, Term b) {
    return term_compare(e, pair_key(a), pair_key(b));
}

/* What pfun says of two of its pairs. */
typedef struct {
    bool states_choices; /* as disjunctions, rather than leave them to the constraint itself */
    bool has_changed;
    bool is_plain; /* in the plain model, the keys of different pairs differ */
} Agreement;

static void agree(Rewriter *r, Term p, Term q, Agreement *agreement) {
    Verdict same_key = glance_equal(r->e, pair_key(p), pair_key(q));
    Verdict same_value =
        same_key == VERDICT_FALSE ? VERDICT_TRUE : glance_equal(r->e, pair_value(p), pair_value(q));
    if (same_value == VERDICT_TRUE) {
        return;
    }
    if (same_key == VERDICT_TRUE) {
        emit(r, GOAL(r, equal, pair_value(p), pair_value(q)));
        agreement->has_changed = true;
    } else if (agreement->states_choices) {
        Term apart = GOAL(r, neq, pair_key(p), pair_key(q));
        emit(r,
             same_value == VERDICT_FALSE ? apart : GOAL(r, semicolon, apart, GOAL(r, equal, p, q)));
    } else {
        agreement->is_plain = agreement->is_plain && (is_free(pair_key(p)) || is_free(pair_key(q)));
    }
}

/* Compares each loose pair with the others that may have its key. */
static void agree_all(Rewriter *r, const Collection *c, Agreement *agreement) {
    Engine *e = r->e;
    TermVec keyed = {0};
    TermVec others = {0};
    for (Term rest = c->loose; rest != NIL; rest = arg(rest, 1)) {
        Term pair = arg(rest, 0);
        vec_push(e, term_as_key(e, pair_key(pair)) != NO_TERM ? &keyed : &others, pair);
        Span span = candidate_span(e, c->tree, pair);
        for (size_t i = span.first; i < span.end; i++) {
            engine_poll(e);
            agree(r, pair, tree_at(c->tree, i, NULL), agreement);
        }
    }
    terms_sort(e, keyed.items, keyed.count, compare_keys);
    for (size_t i = 1; i < keyed.count; i++) {
        agree(r, keyed.items[i - 1], keyed.items[i], agreement);
    }
    for (size_t i = 0; i < others.count; i++) {
        for (size_t j = 0; j < keyed.count; j++) {
            engine_poll(e);
            agree(r, others.items[i], keyed.items[j], agreement);
        }
        vec_push(e, &keyed, others.items[i]);
    }
}

/* A closed function becomes constraints on its pairs. An open one stays, to see later pairs. */
bool rule_pfun(Rewriter *r) {
    const Collection *c = &r->sets[0];
    bool had_pairs = are_pairs(c->loose);
    if (!require_pairs(r, c, true)) {
        return false;
    }
    if (!had_pairs) {
        emit(r, r->goal);
        return true;
    }
    Agreement agreement = {is_closed(c), false, !has_lazy_tail(c)};
    agree_all(r, c, &agreement);
    return is_closed(c) ||
           (agreement.is_plain && !agreement.has_changed ? rest_solved(r) : rest_kept(r));
}

static bool is_pfun_ending_in(Term goal, const void *var) {
    if (functor_of(goal) != FUNCTOR(pfun, 1)) {
        return false;
    }
    Term relation = arg(goal, 0);
    return (is_listed(relation) ? listed_parts(relation).tail : relation) == *(const Term *)var;
}

bool is_known_function(Term var) {
    return store_find(var, is_pfun_ending_in, &var) != NO_TERM;
}

static Term applied_pair(Rewriter *r) {
    return pair_new(r->e, arg(r->goal, 1), arg(r->goal, 2));
}

bool rule_apply(Rewriter *r) {
    emit(r, GOAL(r, pfun, arg(r->goal, 0)));
    emit(r, GOAL(r, in, applied_pair(r), arg(r->goal, 0)));
    return true;
}

bool rule_apply_to(Rewriter *r) {
    Engine *e = r->e;
    if (postponed(r, WIDTH_REDUCTION)) {
        return true;
    }
    Term rest = var_new(e);
    Term no_other = GOAL(r, dres, singleton(e, arg(r->goal, 1)), rest, empty_term(e, KIND_SET));
    emit(r, goal_take(e, KIND_SET, applied_pair(r), arg(r->goal, 0), rest, no_other));
    return true;
}

/* dompf, comppf and drespf. */
bool rule_on_functions(Rewriter *r) {
    const ConstraintInfo *info = constraint_info(r->id);
    for (size_t i = 0; info->signature[i] != '\0'; i++) {
        if (info->signature[i] == 'r') {
            emit(r, GOAL(r, pfun, arg(r->goal, i)));
        }
    }
    ConstraintId general = r->id == C_DOMPF ? C_DOM : r->id == C_COMPPF ? C_COMP : C_DRES;
    emit(r, compound_new(r->e, constraint_info(general)->functor, args_of(r->goal)));
    return true;
}
