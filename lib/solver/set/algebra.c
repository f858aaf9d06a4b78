/* Union, intersection and the differences. */
#include "solver/rewrite/rules.h"

static bool same_arguments(const Rewriter *r, size_t i, size_t j) {
    return arg(r->goal, i) == arg(r->goal, j);
}

static bool equate_arguments(Rewriter *r, size_t i, size_t j) {
    return equate(r, arg(r->goal, i), arg(r->goal, j));
}

static bool result_is_empty(Rewriter *r) {
    return equate(r, arg(r->goal, 2), empty_term(r->e, KIND_SET));
}

static bool becomes(Rewriter *r, Term name, size_t i, size_t j) {
    emit(r, MAKE(r->e, name, arg(r->goal, i), arg(r->goal, j)));
    return true;
}

/* Both operands are unknown: an element of the union is in the first, the second, or both. */
static bool split_union(Rewriter *r) {
    Engine *e = r->e;
    if (postponed(r, 3)) {
        return true;
    }
    spend_fuel(r, &r->sets[2]);
    Term a = arg(r->goal, 0);
    Term b = arg(r->goal, 1);
    Term x = first_known(&r->sets[2]);
    Term others = collection_term(e, without_first(e, r->sets[2]));
    Term rests[] = {var_new(e), var_new(e), var_new(e)};
    Term then[] = {GOAL(r, un, rests[0], b, rests[2]), GOAL(r, un, a, rests[1], rests[2]),
                   GOAL(r, un, rests[0], rests[1], rests[2])};
    for (size_t i = 0; i < COUNT_OF(then); i++) {
        then[i] = goal_drop(e, x, others, rests[2], then[i]);
    }
    branch(r,
           goal_take(e, KIND_SET, x, a, rests[0], goal_take(e, KIND_SET, x, b, rests[1], then[2])));
    branch(r, BOTH(r, GOAL(r, nin, x, a), goal_take(e, KIND_SET, x, b, rests[1], then[1])));
    emit(r, GOAL(r, nin, x, b));
    emit(r, goal_take(e, KIND_SET, x, a, rests[0], then[0]));
    return true;
}

static bool pass_known_to_union(Rewriter *r) {
    const Collection *a = &r->sets[0];
    const Collection *b = &r->sets[1];
    if (!has_fuel(r, a) || share_tail(a, &r->sets[2]) || share_tail(b, &r->sets[2])) {
        return rest_kept(r);
    }
    if (postponed(r, WIDTH_REDUCTION)) {
        return true;
    }
    spend_fuel(r, a);
    Term rest = new_set(r->e);
    emit(r, GOAL(r, un, a->tail, b->tail, rest));
    return equate(r, arg(r->goal, 2), known_before(r->e, a, known_before(r->e, b, rest)));
}

bool rule_un(Rewriter *r) {
    if (same_arguments(r, 0, 1)) {
        return equate_arguments(r, 0, 2);
    }
    for (size_t i = 0; i < 2; i++) {
        if (same_arguments(r, i, 2)) {
            return becomes(r, ATOM(subset), 1 - i, i);
        }
        if (is_closed(&r->sets[i])) {
            return equate(r, arg(r->goal, 2), known_before(r->e, &r->sets[i], arg(r->goal, 1 - i)));
        }
    }
    if (is_empty(&r->sets[2])) {
        return equate_arguments(r, 0, 2) && equate_arguments(r, 1, 2);
    }
    if (has_known(&r->sets[0]) || has_known(&r->sets[1])) {
        return pass_known_to_union(r);
    }
    if (is_unknown(&r->sets[0]) && is_unknown(&r->sets[1]) && has_known(&r->sets[2]) &&
        has_fuel(r, &r->sets[2])) {
        return split_union(r);
    }
    return rest_if_plain(r);
}

/* How good an operand is as the one whose elements are tested against the other. Less is better. */
static size_t source_cost(const Collection *c) {
    if (!has_known(c)) {
        return has_lazy_tail(c) ? SIZE_MAX : SIZE_MAX - 1;
    }
    return known_count(c) + (is_closed(c) ? 0 : SIZE_MAX / 2);
}

bool rule_inters(Rewriter *r) {
    if (same_arguments(r, 0, 1)) {
        return equate_arguments(r, 0, 2);
    }
    if (is_empty(&r->sets[2])) {
        return becomes(r, ATOM(disj), 0, 1);
    }
    for (size_t i = 0; i < 2; i++) {
        if (is_empty(&r->sets[i])) {
            return result_is_empty(r);
        }
        if (same_arguments(r, i, 2)) {
            return becomes(r, ATOM(subset), i, 1 - i);
        }
    }
    size_t source = source_cost(&r->sets[1]) < source_cost(&r->sets[0]);
    return is_not_worth_splitting(&r->sets[source], &r->sets[1 - source], &r->sets[2])
               ? rest_solved(r)
               : rewrite_elementwise(r, source);
}

bool rule_diff(Rewriter *r) {
    if (same_arguments(r, 0, 1) || is_empty(&r->sets[0])) {
        return result_is_empty(r);
    }
    if (is_empty(&r->sets[1])) {
        return equate_arguments(r, 0, 2);
    }
    if (is_empty(&r->sets[2])) {
        return becomes(r, ATOM(subset), 0, 1);
    }
    return same_arguments(r, 0, 2) ? becomes(r, ATOM(disj), 0, 1) : rewrite_elementwise(r, 0);
}

bool rule_sdiff(Rewriter *r) {
    if (same_arguments(r, 0, 1)) {
        return result_is_empty(r);
    }
    for (size_t i = 0; i < 3; i++) { /* any two of the arguments give the third in the same way */
        if (is_empty(&r->sets[i])) {
            return equate_arguments(r, (i + 1) % 3, (i + 2) % 3);
        }
    }
    if (!has_known(&r->sets[0]) && !has_known(&r->sets[1]) && !has_known(&r->sets[2])) {
        return rest_if_plain(r);
    }
    if (postponed(r, WIDTH_REDUCTION)) {
        return true;
    }
    size_t result = is_closed(&r->sets[2]) ? (size_t)is_closed(&r->sets[0]) : 2;
    Term a = arg(r->goal, (result + 1) % 3);
    Term b = arg(r->goal, (result + 2) % 3);
    Term parts[] = {new_set(r->e), new_set(r->e)};
    emit(r, GOAL(r, diff, a, b, parts[0]));
    emit(r, GOAL(r, diff, b, a, parts[1]));
    emit(r, GOAL(r, un, parts[0], parts[1], arg(r->goal, result)));
    return true;
}

bool rule_less(Rewriter *r) {
    Term x = arg(r->goal, 1);
    Term rest = arg(r->goal, 2);
    emit(r, GOAL(r, nin, x, rest));
    emit(r, goal_take(r->e, KIND_SET, x, arg(r->goal, 0), rest, ATOM(truth)));
    return true;
}
