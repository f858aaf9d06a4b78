/* Composition. With a closed operand it is a union of compositions with single pairs. With two open
 * ones, rules could go on for ever, so it is given what plainly follows from it and then kept. */
#include "solver/rewrite/rules.h"

static bool split_operand(Rewriter *r, size_t side) {
    Engine *e = r->e;
    const Collection *closed = &r->sets[side];
    Term pair = first_known(closed);
    if (known_count(closed) == 1 && is_pair(pair)) {
        Term operands[] = {arg(r->goal, 0), arg(r->goal, 1), arg(r->goal, 2)};
        operands[side] = collection_term(e, *closed);
        r->goal = compound_new(e, FUNCTOR(comp, 3), operands);
        return rewrite_elementwise(r, 1 - side);
    }
    if (postponed(r, WIDTH_REDUCTION)) {
        return true;
    }
    Term parts[] = {singleton(e, pair), collection_term(e, without_first(e, *closed))};
    Term results[] = {new_set(e), new_set(e)};
    Term other = arg(r->goal, 1 - side);
    for (size_t i = 0; i < 2; i++) {
        emit(r, side == 0 ? GOAL(r, comp, parts[i], other, results[i])
                          : GOAL(r, comp, other, parts[i], results[i]));
    }
    emit(r, GOAL(r, un, results[0], results[1], arg(r->goal, 2)));
    return require_pair(r, pair);
}

static bool known_pairs(Rewriter *r, const Collection *c, TermVec *pairs) {
    collection_elements(r->e, c, pairs);
    for (size_t i = 0; i < pairs->count; i++) {
        if (!require_pair(r, pairs->items[i])) {
            return false;
        }
        pairs->items[i] = deref(pairs->items[i]);
    }
    return true;
}

/* Known pairs that meet give a pair of the result, and a known pair of the result has a middle. */
static bool state_consequences(Rewriter *r) {
    Engine *e = r->e;
    TermVec pairs[3] = {{0}};
    for (size_t i = 0; i < 3; i++) {
        if (!known_pairs(r, &r->sets[i], &pairs[i])) {
            return false;
        }
    }
    for (size_t i = 0; i < pairs[0].count * pairs[1].count; i++) {
        engine_poll(e);
        Term p = pairs[0].items[i / pairs[1].count];
        Term q = pairs[1].items[i % pairs[1].count];
        if (glance_equal(e, pair_value(p), pair_key(q)) == VERDICT_TRUE) {
            emit(r, GOAL(r, in, pair_new(e, pair_key(p), pair_value(q)), arg(r->goal, 2)));
        }
    }
    bool are_unknown = is_unknown(&r->sets[0]) && is_unknown(&r->sets[1]);
    for (size_t i = 0; are_unknown && i < pairs[2].count; i++) {
        Term middle = var_new(e);
        emit(r, GOAL(r, in, pair_new(e, pair_key(pairs[2].items[i]), middle), arg(r->goal, 0)));
        emit(r, GOAL(r, in, pair_new(e, middle, pair_value(pairs[2].items[i])), arg(r->goal, 1)));
    }
    emit(r, INTERNAL(e, GOAL_WITNESSED, r->goal));
    return true;
}

/* The closed operand with fewer pairs; 2 if both are open. */
static size_t closed_side(const Collection *operands) {
    if (is_closed(&operands[0]) && is_closed(&operands[1])) {
        return known_count(&operands[1]) < known_count(&operands[0]);
    }
    return is_closed(&operands[0]) ? 0 : is_closed(&operands[1]) ? 1 : 2;
}

bool rule_comp(Rewriter *r) {
    for (size_t i = 0; i < 2; i++) {
        const Collection *other = &r->sets[1 - i];
        if (is_empty(&r->sets[i])) {
            emit(r, GOAL(r, rel, arg(r->goal, 1 - i)));
            return equate(r, arg(r->goal, 2), arg(r->goal, i));
        }
        if (is_unknown(&r->sets[i]) && is_plain(&r->sets[2]) && !is_empty(other)) {
            if (!is_plain(other)) {
                Term lazy_tail = has_lazy_tail(other) ? other->tail : NO_TERM;
                emit(r, GOAL(r, rel, known_before(r->e, other, lazy_tail)));
            }
            return rest_solved(r);
        }
    }
    size_t side = closed_side(r->sets);
    if (side < 2) {
        return split_operand(r, side);
    }
    return postponed(r, WIDTH_WITNESS) || state_consequences(r);
}

bool rule_witnessed(Rewriter *r) {
    Term goal = goal_arg(r->goal, 0);
    for (size_t i = 0; i < 2; i++) {
        if (!view_of(r->e, arg(goal, i), SORT_SET, &r->sets[i])) {
            return false;
        }
    }
    if (closed_side(r->sets) == 2) {
        return rest_kept(r);
    }
    emit(r, goal);
    return true;
}
