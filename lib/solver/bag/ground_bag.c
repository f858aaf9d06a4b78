/* The bag algebra on ground bags. */
#include "solver/ground.h"

static Verdict count(Engine *e, Term element, Term bag, Term *result) {
    Term key = term_as_key(e, element);
    Tree tree;
    if (key == NO_TERM || !collection_ground_tree(e, bag, 0, &tree)) {
        return VERDICT_UNKNOWN;
    }
    *result = small_new(tree_count(e, tree, key));
    return VERDICT_TRUE;
}

static Merge merge_for(ConstraintId id) {
    switch (id) {
    case C_BAG_SUM:
        return MERGE_SUM;
    case C_BAG_UN:
        return MERGE_MAX;
    case C_BAG_INTERS:
        return MERGE_MIN;
    default:
        return MERGE_MINUS;
    }
}

Verdict ground_bag_result(Engine *e, ConstraintId id, const Term *inputs, Term *result) {
    if (id == C_COUNT) {
        return count(e, inputs[0], inputs[1], result);
    }
    Tree first;
    Tree second;
    if (!collection_ground_tree(e, inputs[0], 0, &first)) {
        return VERDICT_UNKNOWN;
    }
    if (id == C_SUPPORT) {
        TermVec keys = tree_keys(e, first);
        *result =
            collection_of_tree(e, KIND_SET, tree_from_sorted(e, keys.items, NULL, keys.count));
        return VERDICT_TRUE;
    }
    if (!collection_ground_tree(e, inputs[1], 0, &second)) {
        return VERDICT_UNKNOWN;
    }
    *result = collection_of_tree(e, KIND_BAG, tree_merge(e, first, second, merge_for(id)));
    return VERDICT_TRUE;
}
