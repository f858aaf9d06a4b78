/* The set algebra on ground sets. Long intervals are combined by their bounds where the result is
 * an interval too, and a lazy set is not listed just to test membership. */
#include "solver/ground.h"

#include "term/number.h"

#define LONG_INTERVAL 4096

typedef struct {
    Term low, high; /* empty if low > high */
} Bounds;

static bool at_most(Term a, Term b) {
    return number_compare(a, b) <= 0;
}

/* Checks one membership, and pushes those of a pair's components. */
static Verdict member_step(Engine *e, Term key, Term collection) {
    if (is_listed(collection)) {
        Collection c = collection_normalize(e, collection);
        if (tree_count(e, c.tree, key) > 0) {
            return VERDICT_TRUE;
        }
        if (c.loose != NIL || c.tail == NO_TERM) {
            return c.loose != NIL ? VERDICT_UNKNOWN : VERDICT_FALSE;
        }
        collection = c.tail;
    }
    if (is_ground_interval(collection)) {
        return verdict_of(is_integer(key) && at_most(arg(collection, 0), key) &&
                          at_most(key, arg(collection, 1)));
    }
    if (functor_of(collection) != FUNCTOR(cp, 2)) {
        return VERDICT_UNKNOWN;
    }
    if (!is_pair(key)) {
        return VERDICT_FALSE;
    }
    work_push(e, pair_key(key));
    work_push(e, arg(collection, 0));
    work_push(e, pair_value(key));
    work_push(e, arg(collection, 1));
    return VERDICT_TRUE;
}

Verdict ground_member(Engine *e, Term key, Term collection) {
    Term *bottom = e->work_top;
    Verdict verdict = member_step(e, key, collection);
    while (verdict == VERDICT_TRUE && e->work_top > bottom) {
        collection = work_pop(e);
        verdict = member_step(e, work_pop(e), collection);
    }
    e->work_top = bottom;
    return verdict;
}

static bool is_long_interval(Engine *e, Term set) {
    return is_ground_interval(set) && !at_most(interval_size(e, set), small_new(LONG_INTERVAL));
}

static Term shifted(Engine *e, Term n, int64_t by) {
    return integer_add(e, n, small_new(by));
}

static bool is_empty(Bounds bounds) {
    return !at_most(bounds.low, bounds.high);
}

/* False unless the set is an interval, or lists at most one integer. */
static bool bounds_of(Engine *e, Term set, Bounds *bounds) {
    if (is_ground_interval(set)) {
        *bounds = (Bounds){arg(set, 0), arg(set, 1)};
        return true;
    }
    Tree tree;
    if (!collection_ground_tree(e, set, 0, &tree) || tree_size(tree) > 1) {
        return false;
    }
    Term only = tree == EMPTY_TREE ? small_new(1) : tree_at(tree, 0, NULL);
    *bounds = (Bounds){only, tree == EMPTY_TREE ? small_new(0) : only};
    return is_integer(only);
}

static bool unite_bounds(Engine *e, Bounds a, Bounds b, Bounds *out) {
    if (is_empty(a) || is_empty(b)) {
        *out = is_empty(a) ? b : a;
        return true;
    }
    *out =
        (Bounds){at_most(a.low, b.low) ? a.low : b.low, at_most(a.high, b.high) ? b.high : a.high};
    return at_most(a.low, shifted(e, b.high, 1)) && at_most(b.low, shifted(e, a.high, 1));
}

static Bounds intersect_bounds(Bounds a, Bounds b) {
    return (Bounds){at_most(a.low, b.low) ? b.low : a.low,
                    at_most(a.high, b.high) ? a.high : b.high};
}

static bool subtract_bounds(Engine *e, Bounds a, Bounds b, Bounds *out) {
    Bounds below = intersect_bounds(a, (Bounds){a.low, shifted(e, b.low, -1)});
    Bounds above = intersect_bounds(a, (Bounds){shifted(e, b.high, 1), a.high});
    return unite_bounds(e, below, above, out);
}

/* False if the result is no interval. */
static bool combine_bounds(Engine *e, Merge how, Bounds a, Bounds b, Bounds *out) {
    Bounds left;
    Bounds right;
    switch (how) {
    case MERGE_MAX:
        return unite_bounds(e, a, b, out);
    case MERGE_MIN:
        *out = intersect_bounds(a, b);
        return true;
    case MERGE_MINUS:
        return subtract_bounds(e, a, b, out);
    default:
        return subtract_bounds(e, a, b, &left) && subtract_bounds(e, b, a, &right) &&
               unite_bounds(e, left, right, out);
    }
}

static bool have_bounds(Engine *e, Term a, Term b, Bounds *left, Bounds *right) {
    return (is_long_interval(e, a) || is_long_interval(e, b)) && bounds_of(e, a, left) &&
           bounds_of(e, b, right);
}

static Term set_of_bounds(Engine *e, Bounds bounds) {
    Term interval = MAKE(e, ATOM(int), bounds.low, bounds.high);
    Tree tree;
    return collection_ground_tree(e, interval, LONG_INTERVAL, &tree)
               ? collection_of_tree(e, KIND_SET, tree)
               : interval;
}

/* The keys whose membership in `other` is as wanted. */
static Verdict filter(Engine *e, Tree tree, Term other, Verdict wanted, Term *result) {
    TermVec keys = tree_keys(e, tree);
    size_t kept = 0;
    for (size_t i = 0; i < keys.count; i++) {
        engine_poll(e);
        Verdict verdict = ground_member(e, keys.items[i], other);
        if (verdict == VERDICT_UNKNOWN) {
            return verdict;
        }
        if (verdict == wanted) {
            keys.items[kept++] = keys.items[i];
        }
    }
    *result = collection_of_tree(e, KIND_SET, tree_from_sorted(e, keys.items, NULL, kept));
    return VERDICT_TRUE;
}

Verdict ground_combine(Engine *e, Merge how, Term a, Term b, Term *result) {
    Bounds left;
    Bounds right;
    Bounds bounds;
    if (have_bounds(e, a, b, &left, &right) && combine_bounds(e, how, left, right, &bounds)) {
        *result = set_of_bounds(e, bounds);
        return VERDICT_TRUE;
    }
    if (how == MERGE_MIN && !is_listed(a) && is_listed(b)) {
        Term lazy = a;
        a = b;
        b = lazy;
    }
    Tree first;
    Tree second;
    if (!collection_ground_tree(e, a, LISTING_LIMIT, &first)) {
        return VERDICT_UNKNOWN;
    }
    bool only_filters = how == MERGE_MIN || how == MERGE_MINUS;
    if (collection_ground_tree(e, b, only_filters ? tree_size(first) : LISTING_LIMIT, &second)) {
        *result = collection_of_tree(e, KIND_SET, tree_merge(e, first, second, how));
        return VERDICT_TRUE;
    }
    return only_filters ? filter(e, first, b, verdict_of(how == MERGE_MIN), result)
                        : VERDICT_UNKNOWN;
}

static Verdict combines_to_nothing(Engine *e, Merge how, Term a, Term b) {
    Term result;
    if (ground_combine(e, how, a, b, &result) != VERDICT_TRUE) {
        return VERDICT_UNKNOWN;
    }
    return verdict_of(is_listed(result) && listed_parts(result).tree == EMPTY_TREE);
}

Verdict ground_subset(Engine *e, Term a, Term b) {
    Tree first;
    Tree second;
    if (collection_ground_tree(e, a, 0, &first) && collection_ground_tree(e, b, 0, &second)) {
        return verdict_of(tree_within(e, first, second));
    }
    Term sizes[2];
    if (ground_measure(e, C_SIZE, a, &sizes[0]) == VERDICT_TRUE &&
        ground_measure(e, C_SIZE, b, &sizes[1]) == VERDICT_TRUE && !at_most(sizes[0], sizes[1])) {
        return VERDICT_FALSE;
    }
    return combines_to_nothing(e, MERGE_MINUS, a, b);
}

Verdict ground_disjoint(Engine *e, Term a, Term b) {
    return combines_to_nothing(e, MERGE_MIN, a, b);
}
