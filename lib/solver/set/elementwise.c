/* Constraints whose result is made from one argument, the source, element by element: inters, diff,
 * the restrictions, inv, id, dom, ran, and comp with a single pair. An element may have to pass a
 * test, and then contributes its image to the result.
 *
 * Forwards, the source's known elements are sifted and the constraint goes on with its tail.
 * Backwards, an element of the result comes from just one element of an unknown source. That does
 * not hold for dom and ran, which have their own rule for it. */
#include "solver/rewrite/rules.h"

/* Each element that is tested against an unknown set doubles the number of answers. */
#define SPLIT_LIMIT 12

typedef struct {
    Term goal;
    ConstraintId id;
    size_t source, result;
} Mapping;

static Mapping mapping_of(Term goal, size_t source) {
    Functor functor = functor_of(goal);
    return (Mapping){goal, constraint_find(functor), source, functor_arity(functor) - 1};
}

bool require_pair(Rewriter *r, Term t) {
    t = deref(t);
    reject_tuple(r->e, t);
    return is_pair(t) || equate(r, t, pair_new(r->e, var_new(r->e), var_new(r->e)));
}

static bool takes_pairs(const Mapping *m) {
    return constraint_info(m->id)->signature[m->source] == 'r';
}

/* For comp: the one pair of the other operand. */
static Term fixed_pair(Engine *e, const Mapping *m) {
    Collection other = collection_normalize(e, arg(m->goal, 1 - m->source));
    return first_known(&other);
}

static Term test_for(Engine *e, const Mapping *m, Term x) {
    Term other = arg(m->goal, 1 - m->source);
    switch (m->id) {
    case C_INTERS:
    case C_DIFF:
        return MAKE(e, m->id == C_INTERS ? ATOM(in) : ATOM(nin), x, other);
    case C_DRES:
    case C_DARES:
        return MAKE(e, m->id == C_DRES ? ATOM(in) : ATOM(nin), pair_key(x), other);
    case C_RRES:
    case C_RARES:
        return MAKE(e, m->id == C_RRES ? ATOM(in) : ATOM(nin), pair_value(x), other);
    case C_COMP:
        return m->source == 0 ? MAKE(e, ATOM(equal), pair_value(x), pair_key(fixed_pair(e, m)))
                              : MAKE(e, ATOM(equal), pair_value(fixed_pair(e, m)), pair_key(x));
    default:
        return ATOM(truth);
    }
}

static Term image_of(Engine *e, const Mapping *m, Term x) {
    switch (m->id) {
    case C_INV:
        return pair_new(e, pair_value(x), pair_key(x));
    case C_ID:
        return pair_new(e, x, x);
    case C_DOM:
        return pair_key(x);
    case C_RAN:
        return pair_value(x);
    case C_COMP:
        return m->source == 0 ? pair_new(e, pair_key(x), pair_value(fixed_pair(e, m)))
                              : pair_new(e, pair_key(fixed_pair(e, m)), pair_value(x));
    default:
        return x;
    }
}

static Term negation_of(Engine *e, Term test) {
    ConstraintId negation = constraint_info(constraint_find(functor_of(test)))->negation;
    return compound_new(e, constraint_info(negation)->functor, args_of(test));
}

static Term with_arguments(Engine *e, const Mapping *m, Term source, Term result) {
    Term goal = compound_new(e, functor_of(m->goal), args_of(m->goal));
    args_of(goal)[m->source] = source;
    args_of(goal)[m->result] = result;
    return goal;
}

static Term sift_goal(Engine *e, const Mapping *m, Term elements, Term found) {
    return INTERNAL(e, GOAL_SIFT, m->goal, small_new((int64_t)m->source), elements, found,
                    arg(m->goal, m->result));
}

static Term with_image(Engine *e, Term image, Term found) {
    return collection_literal(e, KIND_SET, &image, 1, found);
}

/* Whether the element passes, as far as its test and the result tell without a choice. */
static bool judge(Rewriter *r, Term test, Term image, const Collection *result, Verdict *passes) {
    *passes = test == ATOM(truth) ? VERDICT_TRUE : glance_formula(r->e, test);
    if (*passes == VERDICT_FALSE || glance_member(r->e, image, result) != VERDICT_FALSE) {
        return true;
    }
    if (*passes == VERDICT_TRUE) {
        return false;
    }
    emit(r, negation_of(r->e, test));
    *passes = VERDICT_FALSE;
    return true;
}

/* Images are added at the front, and users expect them in the order of their elements. */
static Term in_order_found(Engine *e, Term found) {
    if (!is_listed(found)) {
        return found;
    }
    Collection parts = listed_parts(found);
    Term reversed = NIL;
    for (; parts.loose != NIL; parts.loose = arg(parts.loose, 1)) {
        reversed = cons_new(e, arg(parts.loose, 0), reversed);
    }
    parts.loose = reversed;
    return collection_term(e, parts);
}

bool rule_sift(Rewriter *r) {
    Engine *e = r->e;
    Mapping m = mapping_of(goal_arg(r->goal, 0), (size_t)small_value(goal_arg(r->goal, 1)));
    Term found = goal_arg(r->goal, 3);
    Collection result;
    if (!view_of(e, goal_arg(r->goal, 4), SORT_SET, &result)) {
        return false;
    }
    for (Term rest = goal_arg(r->goal, 2); rest != NIL; rest = arg(rest, 1)) {
        engine_poll(e);
        Term test = test_for(e, &m, arg(rest, 0));
        Term image = image_of(e, &m, arg(rest, 0));
        Verdict passes;
        if (!judge(r, test, image, &result, &passes)) {
            return false;
        }
        if (passes == VERDICT_UNKNOWN) {
            r->goal = sift_goal(e, &m, rest, found);
            r->chosen = r->chosen && r->next == r->agenda.count;
            if (postponed(r, 2)) {
                return true;
            }
            branch(r, BOTH(r, negation_of(e, test), sift_goal(e, &m, arg(rest, 1), found)));
            emit(r, test);
            emit(r, sift_goal(e, &m, arg(rest, 1), with_image(e, image, found)));
            return true;
        }
        found = passes == VERDICT_TRUE ? with_image(e, image, found) : found;
    }
    return equate(r, goal_arg(r->goal, 4), in_order_found(e, found));
}

static bool forwards(Rewriter *r, const Mapping *m) {
    Engine *e = r->e;
    const Collection *source = &r->sets[m->source];
    if (postponed(r, WIDTH_REDUCTION)) {
        return true;
    }
    spend_fuel(r, source);
    TermVec elements = {0};
    collection_elements(e, source, &elements);
    for (size_t i = 0; takes_pairs(m) && i < elements.count; i++) {
        if (!require_pair(r, elements.items[i])) {
            return false;
        }
    }
    Term rest = empty_term(e, KIND_SET);
    if (!is_closed(source)) {
        rest = new_set(e);
        emit(r, with_arguments(e, m, source->tail, rest));
    }
    Mapping known = *m;
    known.goal = with_arguments(e, m, NIL, arg(m->goal, m->result));
    emit(r, sift_goal(e, &known, list_new(e, elements.items, elements.count, NIL), rest));
    return true;
}

static bool backwards(Rewriter *r, const Mapping *m) {
    Engine *e = r->e;
    const Collection *result = &r->sets[m->result];
    if (postponed(r, WIDTH_REDUCTION)) {
        return true;
    }
    spend_fuel(r, result);
    Term image = first_known(result);
    Term x = takes_pairs(m) ? pair_new(e, var_new(e), var_new(e)) : var_new(e);
    if (takes_pairs(m) || m->id == C_ID) {
        reject_tuple(e, image);
    }
    Term rests[] = {var_new(e), var_new(e)};
    Term others = collection_term(e, without_first(e, *result));
    Term then = goal_drop(e, image, others, rests[1], with_arguments(e, m, rests[0], rests[1]));
    emit(r, GOAL(r, equal, image_of(e, m, x), image));
    emit(r, test_for(e, m, x));
    emit(r, goal_take(e, KIND_SET, x, arg(m->goal, m->source), rests[0], then));
    return true;
}

bool is_not_worth_splitting(const Collection *source, const Collection *test,
                            const Collection *result) {
    return is_unknown(test) && is_plain(result) && known_count(source) > SPLIT_LIMIT;
}

bool rewrite_elementwise(Rewriter *r, size_t source) {
    Mapping m = mapping_of(r->goal, source);
    const Collection *from = &r->sets[source];
    const Collection *result = &r->sets[m.result];
    if (is_empty(from)) {
        return equate(r, arg(r->goal, m.result), arg(r->goal, source));
    }
    if (is_unknown(from) && is_plain(result)) {
        return rest_solved(r);
    }
    if (share_tail(from, result)) {
        return rest_kept(r);
    }
    if (has_known(from)) {
        return has_fuel(r, from) ? forwards(r, &m) : rest_kept(r);
    }
    return is_unknown(from) && has_known(result) && has_fuel(r, result) ? backwards(r, &m)
                                                                        : rest_kept(r);
}
