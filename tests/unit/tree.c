/* Persistent trees against an array of counts. */
#include "term/tree.h"
#include "support/runner.h"
#include "term/heap.h"

#include <stdlib.h>

#define KEYS 200

static Engine *e;
static uint64_t seed;

static void setup(void) {
    e = state_new(DEFAULT_MEMORY_LIMIT);
    seed = 1;
}

static void teardown(void) {
    state_free(e);
}

static int64_t below(int64_t limit) {
    seed = seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (int64_t)(seed >> 33) % limit;
}

static Tree random_tree(int64_t *counts, int64_t changes, int64_t most) {
    Tree tree = EMPTY_TREE;
    for (int64_t i = 0; i < changes; i++) {
        int64_t key = below(KEYS);
        counts[key] = below(most + 1);
        tree = tree_put(e, tree, small_new(key), counts[key]);
    }
    return tree;
}

static void assert_holds(Tree tree, const int64_t *counts) {
    size_t size = 0;
    int64_t total = 0;
    for (int64_t key = 0; key < KEYS; key++) {
        ck_assert_int_eq(tree_count(e, tree, small_new(key)), counts[key]);
        ck_assert_uint_eq(tree_rank(e, tree, small_new(key)), size);
        if (counts[key] > 0) {
            ck_assert_uint_eq(tree_at(tree, size++, NULL), small_new(key));
            total += counts[key];
        }
    }
    ck_assert_uint_eq(tree_size(tree), size);
    ck_assert_int_eq(tree_total(tree), total);
}

START_TEST(updates_leave_earlier_versions_whole) {
    int64_t counts[KEYS] = {0};
    Tree tree = random_tree(counts, 2000, 3);
    for (Tree rest = tree; rest != EMPTY_TREE;) {
        rest = tree_put_at(e, rest, (size_t)below((int64_t)tree_size(rest)), 0);
    }
    assert_holds(tree, counts);
}
END_TEST

static int64_t expected(Merge how, int64_t a, int64_t b) {
    const int64_t results[] = {[MERGE_MAX] = a > b ? a : b,
                               [MERGE_MIN] = a < b ? a : b,
                               [MERGE_MINUS] = a > b ? a - b : 0,
                               [MERGE_DISTANCE] = llabs(a - b),
                               [MERGE_SUM] = a + b};
    return results[how];
}

START_TEST(merges_agree_with_counts_at_every_ratio_of_sizes) {
    static const int64_t changes[] = {0, 1, 3, 40, 600};
    for (int round = 0; round < 100; round++) {
        int64_t a[KEYS] = {0};
        int64_t b[KEYS] = {0};
        int64_t most = 1 + below(3);
        Tree left = random_tree(a, changes[below(5)], most);
        Tree right = random_tree(b, changes[below(5)], most);
        int64_t merged[KEYS];
        bool within = true;
        for (size_t key = 0; key < KEYS; key++) {
            merged[key] = expected((Merge)_i, a[key], b[key]);
            within = within && a[key] <= b[key];
        }
        assert_holds(tree_merge(e, left, right, (Merge)_i), merged);
        ck_assert(tree_within(e, left, right) == within);
    }
}
END_TEST

START_TEST(ascending_keys_keep_the_tree_shallow) {
    Tree tree = EMPTY_TREE;
    for (int64_t key = 0; key < 50000; key++) {
        tree = tree_put(e, tree, small_new(key), 1);
    }
    TreeCursor cursor;
    size_t deepest = 0;
    for (tree_start(&cursor, tree); tree_next(&cursor);) {
        deepest = cursor.depth > deepest ? cursor.depth : deepest;
    }
    ck_assert_uint_le(deepest, 32);
}
END_TEST

START_TEST(a_remembered_function_is_checked_again_after_an_update) {
    Tree function = EMPTY_TREE;
    for (int64_t key = 0; key < KEYS; key++) {
        function = tree_put(e, function, pair_new(e, small_new(key), NIL), 1);
    }
    ck_assert(tree_is_function(e, function));
    for (int64_t key = 0; key < KEYS; key++) {
        Tree relation = tree_put(e, function, pair_new(e, small_new(key), small_new(0)), 1);
        ck_assert(tree_is_relation(relation));
        ck_assert(!tree_is_function(e, relation));
        ck_assert(!tree_is_relation(tree_put(e, function, cons_new(e, small_new(key), NIL), 1)));
    }
}
END_TEST

int main(void) {
    TCase *cases = tcase_create("tree");
    tcase_add_checked_fixture(cases, setup, teardown);
    tcase_set_timeout(cases, 60);
    tcase_add_test(cases, updates_leave_earlier_versions_whole);
    tcase_add_loop_test(cases, merges_agree_with_counts_at_every_ratio_of_sizes, MERGE_MAX,
                        MERGE_SUM + 1);
    tcase_add_test(cases, ascending_keys_keep_the_tree_shallow);
    tcase_add_test(cases, a_remembered_function_is_checked_again_after_an_update);
    return run_cases("tree", cases);
}
