/* The bag algebra on partly known bags: known elements are taken out one occurrence at a time. */
#include "solver/rewrite/rules.h"

static Term bag_with(Engine *e, Term element, Term rest) {
    return collection_literal(e, KIND_BAG, &element, 1, rest);
}

static Term new_bag(Engine *e) {
    return var_new_sorted(e, SORT_BAG);
}

static bool count_in_variable(Rewriter *r, Term x, Term var, Term n) {
    if (n == small_new(0) || is_known_absent(r->e, x, var)) {
        emit(r, GOAL(r, nin, x, var));
        return equate(r, n, small_new(0));
    }
    emit(r, GOAL(r, ge, n, small_new(0)));
    return rest_kept(r);
}

/* count(x, rest, M), n is M + found. */
static Term count_rest(Rewriter *r, Term x, Collection rest, int64_t found) {
    Term n = arg(r->goal, 2);
    Term others = found == 0 ? n : var_new_sorted(r->e, SORT_INT);
    Term count = GOAL(r, count, x, collection_term(r->e, rest), others);
    return found == 0 ? count
                      : BOTH(r, count, GOAL(r, is, n, GOAL(r, plus, others, small_new(found))));
}

bool rule_count(Rewriter *r) {
    Term x = arg(r->goal, 0);
    Collection bag = r->sets[1];
    if (!has_known(&bag)) {
        return is_closed(&bag) ? equate(r, arg(r->goal, 2), small_new(0))
                               : count_in_variable(r, x, bag.tail, arg(r->goal, 2));
    }
    Term key = term_as_key(r->e, x);
    Collection rest = bag;
    if (bag.tree != EMPTY_TREE && key != NO_TERM) {
        rest.tree = EMPTY_TREE;
        emit(r, count_rest(r, x, rest, tree_count(r->e, bag.tree, key)));
        return true;
    }
    int64_t copies = 1;
    Term element = bag.tree != EMPTY_TREE ? tree_at(bag.tree, 0, &copies) : arg(bag.loose, 0);
    if (bag.tree != EMPTY_TREE) {
        rest.tree = tree_put_at(r->e, bag.tree, 0, 0);
    } else {
        rest.loose = arg(bag.loose, 1);
    }
    Verdict equal = glance_equal(r->e, x, element);
    if (equal == VERDICT_UNKNOWN) {
        if (postponed(r, 2)) {
            return true;
        }
        branch(r, BOTH(r, GOAL(r, neq, x, element), count_rest(r, x, rest, 0)));
        emit(r, GOAL(r, equal, x, element));
    }
    emit(r, count_rest(r, x, rest, equal == VERDICT_FALSE ? 0 : copies));
    return true;
}

bool rule_support(Rewriter *r) {
    const Collection *bag = &r->sets[0];
    if (is_empty(&r->sets[1])) {
        return equate(r, arg(r->goal, 0), empty_term(r->e, KIND_BAG));
    }
    if (!has_known(bag) || !has_fuel(r, bag)) {
        return rest_if_plain(r);
    }
    if (postponed(r, WIDTH_REDUCTION)) {
        return true;
    }
    spend_fuel(r, bag);
    Term rest = is_closed(bag) ? NO_TERM : new_set(r->e);
    if (rest != NO_TERM) {
        emit(r, GOAL(r, support, bag->tail, rest));
    }
    TermVec elements = tree_keys(r->e, bag->tree);
    list_collect(r->e, bag->loose, &elements);
    return equate(r, arg(r->goal, 1),
                  collection_literal(r->e, KIND_SET, elements.items, elements.count, rest));
}

/* Both operands are unknown. The sum's first element goes to the first if that has any of it. */
static bool share_out(Rewriter *r, const Collection *sum) {
    Engine *e = r->e;
    if (postponed(r, 2)) {
        return true;
    }
    spend_fuel(r, sum);
    Term first = arg(r->goal, 0);
    Term second = arg(r->goal, 1);
    Term element = first_known(sum);
    Term others = collection_term(e, without_first(e, *sum));
    Term rest = var_new(e);
    branch(r, BOTH(r, GOAL(r, nin, element, first),
                   goal_take(e, KIND_BAG, element, second, rest,
                             GOAL(r, bag_sum, first, rest, others))));
    emit(r, goal_take(e, KIND_BAG, element, first, rest, GOAL(r, bag_sum, rest, second, others)));
    return true;
}

bool rule_bag_sum(Rewriter *r) {
    Engine *e = r->e;
    for (size_t i = 0; i < 2; i++) {
        const Collection *operand = &r->sets[i];
        Term other = arg(r->goal, 1 - i);
        if (is_closed(operand)) {
            return equate(r, arg(r->goal, 2), known_before(e, operand, other));
        }
        if (share_tail(operand, &r->sets[2])) { /* the tail cancels */
            return equate(r, known_before(e, &r->sets[2], NO_TERM),
                          known_before(e, operand, other));
        }
    }
    size_t side = has_known(&r->sets[0]) ? 0 : 1;
    const Collection *operand = &r->sets[side];
    if (has_known(operand) && has_fuel(r, operand)) {
        if (postponed(r, WIDTH_REDUCTION)) {
            return true;
        }
        spend_fuel(r, operand);
        Term rest = new_bag(e);
        emit(r, GOAL(r, bag_sum, operand->tail, arg(r->goal, 1 - side), rest));
        return equate(r, arg(r->goal, 2), known_before(e, operand, rest));
    }
    if (is_empty(&r->sets[2])) {
        return equate(r, arg(r->goal, 0), arg(r->goal, 2)) &&
               equate(r, arg(r->goal, 1), arg(r->goal, 2));
    }
    if (!has_known(operand) && has_known(&r->sets[2]) && has_fuel(r, &r->sets[2])) {
        return share_out(r, &r->sets[2]);
    }
    return rest_if_plain(r);
}

/* The goal for the operands' rests, given whether the result has the element that they lost. */
static Term merge_rests(Rewriter *r, Term first, Term second, Term element, bool is_in_result) {
    Term result = is_in_result ? new_bag(r->e) : arg(r->goal, 2);
    Term goal = compound_new(r->e, functor_of(r->goal), (Term[]){first, second, result});
    return is_in_result
               ? BOTH(r, GOAL(r, equal, arg(r->goal, 2), bag_with(r->e, element, result)), goal)
               : goal;
}

/* Takes an element from one operand, and from the other too if that has it. */
static bool merge_element(Rewriter *r, size_t side) {
    Engine *e = r->e;
    Term element = first_known(&r->sets[side]);
    Term other = arg(r->goal, 1 - side);
    Verdict shared = glance_member(e, element, &r->sets[1 - side]);
    if (postponed(r, shared == VERDICT_UNKNOWN ? 2 : WIDTH_REDUCTION)) {
        return true;
    }
    spend_fuel(r, &r->sets[side]);
    Term operands[2];
    operands[side] = collection_term(e, without_first(e, r->sets[side]));
    operands[1 - side] = other;
    bool alone_stays = r->id == C_BAG_UN || (r->id == C_BAG_DIFF && side == 0);
    Term alone = BOTH(r, GOAL(r, nin, element, other),
                      merge_rests(r, operands[0], operands[1], element, alone_stays));
    if (shared == VERDICT_FALSE) {
        emit(r, alone);
        return true;
    }
    if (shared == VERDICT_UNKNOWN) {
        branch(r, alone);
    }
    operands[1 - side] = var_new(e);
    emit(r, goal_take(e, KIND_BAG, element, other, operands[1 - side],
                      merge_rests(r, operands[0], operands[1], element, r->id != C_BAG_DIFF)));
    return true;
}

bool rule_bag_merge(Rewriter *r) {
    for (size_t i = 0; i < 2; i++) {
        if (is_empty(&r->sets[i])) {
            bool gives_other = r->id == C_BAG_UN || (r->id == C_BAG_DIFF && i == 1);
            return equate(r, arg(r->goal, 2), arg(r->goal, gives_other ? 1 - i : i));
        }
    }
    /* Only a closed operand is taken apart, which always ends. */
    for (size_t side = 2; side-- > 0;) {
        if (is_closed(&r->sets[side])) {
            return merge_element(r, side);
        }
    }
    return rest_if_plain(r);
}

bool rule_subbag(Rewriter *r) {
    Collection part = r->sets[0];
    Collection whole = r->sets[1];
    cancel_bags(r->e, &part, &whole);
    if (is_empty(&whole)) {
        return equate(r, collection_term(r->e, part), empty_term(r->e, KIND_BAG));
    }
    if (!has_known(&part)) {
        r->goal = GOAL(r, subbag, collection_term(r->e, part), collection_term(r->e, whole));
        return is_closed(&part) || rest_solved(r);
    }
    if (!has_fuel(r, &part)) {
        return rest_kept(r);
    }
    if (postponed(r, WIDTH_REDUCTION)) {
        return true;
    }
    spend_fuel(r, &part);
    Term rest = new_bag(r->e);
    emit(r, GOAL(r, subbag, tail_term(r->e, &part), rest));
    return equate(r, collection_term(r->e, whole), known_before(r->e, &part, rest));
}
