/* Operations on whole trees. */
#include "term/tree.h"

#include "term/error.h"
#include "term/keys.h"

/* A tree this many times smaller than another is merged into it key by key. */
#define LOPSIDED 32

typedef struct {
    Term *keys;
    int64_t *counts; /* NULL if all are 1 */
    size_t size;
} Entries;

static Entries entries_with_room(Engine *e, size_t room, bool counted) {
    return (Entries){scratch_alloc(e, room, sizeof(Term)),
                     counted ? scratch_alloc(e, room, sizeof(int64_t)) : NULL, 0};
}

static Entries entries_of(Engine *e, Tree tree) {
    size_t size = tree_size(tree);
    Entries entries = entries_with_room(e, size, tree_total(tree) != (int64_t)size);
    tree_slice(tree, 0, size, entries.keys, entries.counts);
    entries.size = size;
    return entries;
}

static inline int64_t count_at(const Entries *entries, size_t index) {
    return entries->counts != NULL ? entries->counts[index] : 1;
}

static inline void entries_add(Entries *entries, Term key, int64_t count) {
    if (count > 0) {
        if (entries->counts != NULL) {
            entries->counts[entries->size] = count;
        }
        entries->keys[entries->size++] = key;
    }
}

TermVec tree_keys(Engine *e, Tree tree) {
    size_t size = tree_size(tree);
    TermVec keys = {scratch_alloc(e, size, sizeof(Term)), size, size};
    tree_slice(tree, 0, size, keys.items, NULL);
    return keys;
}

static bool is_increasing(Engine *e, const Term *keys, size_t size) {
    for (size_t i = 1; i < size; i++) {
        if (compare_keys(e, keys[i - 1], keys[i]) >= 0) {
            return false;
        }
    }
    return true;
}

Tree tree_from_keys(Engine *e, Term *keys, size_t size, bool count_repeats) {
    if (is_increasing(e, keys, size)) {
        return tree_from_sorted(e, keys, NULL, size);
    }
    sort_keys(e, keys, size);
    ScratchMark mark = scratch_mark(e);
    Entries entries = entries_with_room(e, size, count_repeats);
    for (size_t first = 0, end = 0; first < size; first = end) {
        do {
            end++;
        } while (end < size && compare_keys(e, keys[first], keys[end]) == 0);
        entries_add(&entries, keys[first], (int64_t)(end - first));
    }
    Tree tree = tree_from_sorted(e, entries.keys, entries.counts, entries.size);
    scratch_release(e, mark);
    return tree;
}

static inline int64_t combine(Merge how, int64_t a, int64_t b) {
    switch (how) {
    case MERGE_MAX:
        return a > b ? a : b;
    case MERGE_MIN:
        return a < b ? a : b;
    case MERGE_MINUS:
        return a > b ? a - b : 0;
    case MERGE_DISTANCE:
        return a > b ? a - b : b - a;
    default:
        return a + b;
    }
}

static Tree merge_in_step(Engine *e, Tree a, Tree b, Merge how) {
    ScratchMark mark = scratch_mark(e);
    Entries left = entries_of(e, a);
    Entries right = entries_of(e, b);
    bool counted = left.counts != NULL || right.counts != NULL || how == MERGE_SUM;
    Entries out = entries_with_room(e, left.size + right.size, counted);
    for (size_t i = 0, j = 0; i < left.size || j < right.size;) {
        int order = i == left.size    ? 1
                    : j == right.size ? -1
                                      : compare_keys(e, left.keys[i], right.keys[j]);
        Term key = order <= 0 ? left.keys[i] : right.keys[j];
        int64_t left_count = order <= 0 ? count_at(&left, i++) : 0;
        int64_t right_count = order >= 0 ? count_at(&right, j++) : 0;
        entries_add(&out, key, combine(how, left_count, right_count));
    }
    e->fuel -= (int64_t)out.size;
    Tree tree = tree_from_sorted(e, out.keys, out.counts, out.size);
    scratch_release(e, mark);
    return tree;
}

static Tree merge_by_keys(Engine *e, Tree small, Tree large, Merge how, bool small_is_left) {
    bool keeps_large = small_is_left ? combine(how, 0, 1) > 0 : combine(how, 1, 0) > 0;
    Tree result = keeps_large ? large : small;
    TreeCursor cursor;
    for (tree_start(&cursor, small); tree_next(&cursor);) {
        engine_poll(e);
        int64_t other = tree_count(e, large, cursor.key);
        int64_t count =
            small_is_left ? combine(how, cursor.count, other) : combine(how, other, cursor.count);
        result = tree_put(e, result, cursor.key, count);
    }
    return result;
}

static bool is_much_smaller(Tree a, Tree b) {
    return tree_size(a) <= 1 || tree_size(a) * LOPSIDED <= tree_size(b);
}

Tree tree_merge(Engine *e, Tree a, Tree b, Merge how) {
    if (is_much_smaller(a, b) && tree_size(a) <= tree_size(b)) {
        return merge_by_keys(e, a, b, how, true);
    }
    if (is_much_smaller(b, a)) {
        return merge_by_keys(e, b, a, how, false);
    }
    return merge_in_step(e, a, b, how);
}

bool tree_within(Engine *e, Tree a, Tree b) {
    if (tree_size(a) > tree_size(b)) {
        return false;
    }
    bool looks_up = is_much_smaller(a, b);
    TreeCursor left;
    TreeCursor right;
    tree_start(&right, b);
    for (tree_start(&left, a); a != b && tree_next(&left);) {
        engine_poll(e);
        if (looks_up) {
            if (tree_count(e, b, left.key) < left.count) {
                return false;
            }
            continue;
        }
        int order = 1;
        while (order > 0 && tree_next(&right)) {
            order = compare_keys(e, left.key, right.key);
        }
        if (order != 0 || right.count < left.count) {
            return false;
        }
    }
    return true;
}
