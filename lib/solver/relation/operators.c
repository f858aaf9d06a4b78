/* dom, ran, inv, id, the restrictions, rimg and oplus. */
#include "solver/rewrite/rules.h"

static bool empties_source(Rewriter *r) {
    return equate(r, arg(r->goal, 0), arg(r->goal, 1));
}

static Term pair_for(Rewriter *r, Term component) {
    Term other = var_new(r->e);
    return r->id == C_DOM ? pair_new(r->e, component, other) : pair_new(r->e, other, component);
}

/* A relation that has one pair for each of the ground components. */
static Term pairs_for(Rewriter *r, Tree components) {
    TermVec pairs = tree_keys(r->e, components);
    for (size_t i = 0; i < pairs.count; i++) {
        pairs.items[i] = pair_for(r, pairs.items[i]);
    }
    return collection_literal(r->e, KIND_SET, pairs.items, pairs.count, NO_TERM);
}

/* A function has exactly one pair for each key. */
static bool expand_function(Rewriter *r, const Collection *keys) {
    Engine *e = r->e;
    if (collection_is_tree(keys)) {
        return equate(r, arg(r->goal, 0), pairs_for(r, keys->tree));
    }
    Term key = first_known(keys);
    Term rest = expand_tail(r, arg(r->goal, 0), pair_for(r, key));
    Term rest_keys = var_new(e);
    if (rest != NO_TERM) {
        emit(r, goal_drop(e, key, collection_term(e, without_first(e, *keys)), rest_keys,
                          GOAL(r, dom, rest, rest_keys)));
    }
    return rest != NO_TERM;
}

/* A relation has some pair for each component, and its other pairs may repeat the component. */
static bool expand_relation(Rewriter *r, const Collection *components) {
    Engine *e = r->e;
    Term rest = new_set(e);
    Term more = new_set(e);
    Term pairs;
    emit(r, MAKE(e, functor_name(functor_of(r->goal)), rest, more));
    if (collection_is_tree(components)) {
        pairs = pairs_for(r, components->tree);
        emit(r, GOAL(r, subset, more, arg(r->goal, 1)));
    } else {
        Term x = first_known(components);
        Term others = var_new(e);
        pairs = singleton(e, pair_for(r, x));
        emit(r, goal_drop(e, x, collection_term(e, without_first(e, *components)), others,
                          GOAL(r, diff, more, singleton(e, x), others)));
    }
    emit(r, GOAL(r, disj, pairs, rest));
    Collection known = listed_parts(pairs);
    return equate(r, arg(r->goal, 0), known_before(e, &known, rest));
}

bool rule_projection(Rewriter *r) {
    const Collection *relation = &r->sets[0];
    const Collection *components = &r->sets[1];
    if (is_empty(components)) {
        return empties_source(r);
    }
    if (!is_unknown(relation) || !has_known(components)) {
        return rewrite_elementwise(r, 0);
    }
    if (share_tail(relation, components) || !has_fuel(r, components)) {
        return rest_kept(r);
    }
    /* Whether it is a function may be known only when the rest of the run has been seen. */
    bool is_function = r->id == C_DOM && is_known_function(relation->tail);
    if (postponed(r, is_function ? WIDTH_REDUCTION : WIDTH_WITNESS)) {
        return true;
    }
    spend_fuel(r, components);
    return is_function ? expand_function(r, components) : expand_relation(r, components);
}

bool rule_inv(Rewriter *r) {
    bool turns = is_closed(&r->sets[1]) ? !is_closed(&r->sets[0]) || collection_is_tree(&r->sets[1])
                                        : is_unknown(&r->sets[0]) && has_known(&r->sets[1]);
    if (turns && !collection_is_tree(&r->sets[0])) {
        emit(r, GOAL(r, inv, arg(r->goal, 1), arg(r->goal, 0)));
        return true;
    }
    return rewrite_elementwise(r, 0);
}

bool rule_id(Rewriter *r) {
    if (is_empty(&r->sets[1])) {
        return empties_source(r);
    }
    if (!collection_is_tree(&r->sets[1])) {
        return rewrite_elementwise(r, 0);
    }
    Term relation = collection_term(r->e, r->sets[1]);
    Term set;
    return constraint_result(r->e, C_DOM, &relation, &set) == VERDICT_TRUE &&
           constraint_holds(r->e, C_ID, (Term[]){set, relation}) == VERDICT_TRUE &&
           equate(r, arg(r->goal, 0), set);
}

bool rule_restriction(Rewriter *r) {
    size_t source = r->id == C_DRES || r->id == C_DARES;
    bool keeps_inside = r->id == C_DRES || r->id == C_RRES;
    const Collection *test = &r->sets[1 - source];
    Term relation = arg(r->goal, source);
    if (is_empty(test)) {
        emit(r, GOAL(r, rel, relation));
        return equate(r, arg(r->goal, 2), keeps_inside ? arg(r->goal, 1 - source) : relation);
    }
    if (keeps_inside && is_not_worth_splitting(&r->sets[source], test, &r->sets[2])) {
        emit(r, GOAL(r, rel, relation));
        return rest_solved(r);
    }
    return rewrite_elementwise(r, source);
}

bool rule_rimg(Rewriter *r) {
    if (is_unknown(&r->sets[0]) && is_plain(&r->sets[2]) && !is_empty(&r->sets[1])) {
        return rest_solved(r);
    }
    /* With several keys, each value would be given each of them, in answers that overlap. */
    const Collection *keys = &r->sets[1];
    if (!is_closed(&r->sets[0]) && has_known(&r->sets[2]) &&
        !(is_closed(keys) && known_count(keys) <= 1)) {
        return rest_kept(r);
    }
    if (postponed(r, WIDTH_REDUCTION)) {
        return true;
    }
    Term part = new_set(r->e);
    emit(r, GOAL(r, dres, arg(r->goal, 1), arg(r->goal, 0), part));
    emit(r, GOAL(r, ran, part, arg(r->goal, 2)));
    return true;
}

bool rule_oplus(Rewriter *r) {
    if (is_unknown(&r->sets[0]) && is_unknown(&r->sets[1]) && is_unknown(&r->sets[2])) {
        return rest_solved(r);
    }
    if (postponed(r, WIDTH_REDUCTION)) {
        return true;
    }
    Term keys = new_set(r->e);
    Term survivors = new_set(r->e);
    emit(r, GOAL(r, dom, arg(r->goal, 1), keys));
    emit(r, GOAL(r, dares, keys, arg(r->goal, 0), survivors));
    emit(r, GOAL(r, un, survivors, arg(r->goal, 1), arg(r->goal, 2)));
    return true;
}
