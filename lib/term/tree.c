/* The balance parameters 3 and 2 are the one integer pair for which single and double rotations
 * restore the invariant (Hirai and Yamamoto, 2011). Recursion follows the height of a tree. */
#include "term/tree.h"

#include "term/heap.h"
#include "term/keys.h"

#define DELTA 3
#define GAMMA 2

/* A node whose subtree has no repeated key stops short of NODE_COUNT. */
enum { NODE_KEY = 1, NODE_LEFT, NODE_RIGHT, NODE_SIZE, NODE_COUNT, NODE_TOTAL };

/* The low bits of NODE_SIZE remember what was found true of the subtree. Its keys never change, so
 * they are set without trailing, and hold for every tree that shares the node. */
enum { KNOWN_RELATION = 1, KNOWN_FUNCTION = 2, KNOWN_BITS = 2 };

#define PLAIN_NODE FUNCTOR(tree_node, NODE_SIZE)
#define COUNTED_NODE FUNCTOR(tree_node, NODE_TOTAL)

/* An atom or a small integer that occurs once stands for its own leaf, which halves most trees. */
static inline bool has_cells(Tree tree) {
    return tag_of(tree) == TAG_STRUCT;
}

static inline Term key_of(Tree node) {
    return has_cells(node) ? cells_of(node)[NODE_KEY] : node;
}

static inline Tree left_of(Tree node) {
    return has_cells(node) ? cells_of(node)[NODE_LEFT] : EMPTY_TREE;
}

static inline Tree right_of(Tree node) {
    return has_cells(node) ? cells_of(node)[NODE_RIGHT] : EMPTY_TREE;
}

static inline bool is_counted(Tree tree) {
    return has_cells(tree) && *cells_of(tree) == COUNTED_NODE;
}

static inline int64_t count_of(Tree node) {
    return is_counted(node) ? small_value(cells_of(node)[NODE_COUNT]) : 1;
}

static inline size_t size_of(Tree tree) {
    return has_cells(tree) ? (size_t)small_value(cells_of(tree)[NODE_SIZE]) >> KNOWN_BITS
                           : tree != EMPTY_TREE;
}

size_t tree_size(Tree tree) {
    return size_of(tree);
}

int64_t tree_total(Tree tree) {
    return is_counted(tree) ? small_value(cells_of(tree)[NODE_TOTAL]) : (int64_t)size_of(tree);
}

static inline Term *fill_node(Term *cells, Term key, Tree left, Tree right, size_t size) {
    cells[NODE_KEY] = key;
    cells[NODE_LEFT] = left;
    cells[NODE_RIGHT] = right;
    cells[NODE_SIZE] = small_new((int64_t)(size << KNOWN_BITS));
    return cells;
}

static inline Tree plain_node(Engine *e, Term key, Tree left, Tree right, size_t size) {
    if (size == 1 && is_immediate(key)) {
        return key;
    }
    Term *cells = fill_node(heap_alloc(e, 1 + NODE_SIZE), key, left, right, size);
    cells[0] = PLAIN_NODE;
    return tag_pointer(cells, TAG_STRUCT);
}

static Tree counted_node(Engine *e, Term key, int64_t count, Tree left, Tree right) {
    int64_t total = count + tree_total(left) + tree_total(right);
    if (!fits_small(total)) {
        throw_representation_error(e, "bag_size");
    }
    size_t size = size_of(left) + size_of(right) + 1;
    Term *cells = fill_node(heap_alloc(e, 1 + NODE_TOTAL), key, left, right, size);
    cells[0] = COUNTED_NODE;
    cells[NODE_COUNT] = small_new(count);
    cells[NODE_TOTAL] = small_new(total);
    return tag_pointer(cells, TAG_STRUCT);
}

static inline Tree node_new(Engine *e, Term key, int64_t count, Tree left, Tree right) {
    return count != 1 || is_counted(left) || is_counted(right)
               ? counted_node(e, key, count, left, right)
               : plain_node(e, key, left, right, size_of(left) + size_of(right) + 1);
}

/* A node with the key and count of `model`. */
static inline Tree node_like(Engine *e, Tree model, Tree left, Tree right) {
    return node_new(e, key_of(model), count_of(model), left, right);
}

static Tree rotate_left(Engine *e, Tree model, Tree left, Tree right) {
    Tree inner = left_of(right);
    Tree outer = right_of(right);
    if (size_of(inner) + 1 < GAMMA * (size_of(outer) + 1)) {
        return node_like(e, right, node_like(e, model, left, inner), outer);
    }
    return node_like(e, inner, node_like(e, model, left, left_of(inner)),
                     node_like(e, right, right_of(inner), outer));
}

static Tree rotate_right(Engine *e, Tree model, Tree left, Tree right) {
    Tree inner = right_of(left);
    Tree outer = left_of(left);
    if (size_of(inner) + 1 < GAMMA * (size_of(outer) + 1)) {
        return node_like(e, left, outer, node_like(e, model, inner, right));
    }
    return node_like(e, inner, node_like(e, left, outer, left_of(inner)),
                     node_like(e, model, right_of(inner), right));
}

/* As node_like, where one side has gained or lost a key. */
static inline Tree balance(Engine *e, Tree model, Tree left, Tree right) {
    size_t left_weight = size_of(left) + 1;
    size_t right_weight = size_of(right) + 1;
    if (right_weight > DELTA * left_weight) {
        return rotate_left(e, model, left, right);
    }
    if (left_weight > DELTA * right_weight) {
        return rotate_right(e, model, left, right);
    }
    return node_like(e, model, left, right);
}

/* The node with one child replaced by a version of it. Unless that calls for a rotation or for
 * counts, the other child is not even read, which spares a cache miss on each level. */
static inline Tree with_child(Engine *e, Tree node, bool is_left, Tree child) {
    Tree left = is_left ? child : left_of(node);
    Tree right = is_left ? right_of(node) : child;
    size_t weight = size_of(child) + 1;
    size_t other_weight = size_of(node) - size_of(is_left ? left_of(node) : right_of(node));
    if (is_counted(node) || is_counted(child) || weight > DELTA * other_weight ||
        other_weight > DELTA * weight) {
        return balance(e, node, left, right);
    }
    return plain_node(e, key_of(node), left, right, weight + other_weight - 1);
}

static Tree node_at(Tree tree, size_t index) {
    for (size_t before; (before = size_of(left_of(tree))) != index;) {
        if (index < before) {
            tree = left_of(tree);
        } else {
            tree = right_of(tree);
            index -= before + 1;
        }
    }
    return tree;
}

static Tree recount_root(Engine *e, Tree node, int64_t count) {
    Tree left = left_of(node);
    Tree right = right_of(node);
    if (count > 0) {
        return count == count_of(node) ? node : node_new(e, key_of(node), count, left, right);
    }
    if (left == EMPTY_TREE || right == EMPTY_TREE) {
        return left == EMPTY_TREE ? right : left;
    }
    return balance(e, node_at(right, 0), left, tree_put_at(e, right, 0, 0));
}

int64_t tree_count(Engine *e, Tree tree, Term key) {
    key = deref(key);
    while (tree != EMPTY_TREE) {
        int order = compare_keys(e, key, key_of(tree));
        if (order == 0) {
            return count_of(tree);
        }
        tree = order < 0 ? left_of(tree) : right_of(tree);
    }
    return 0;
}

Tree tree_put(Engine *e, Tree tree, Term key, int64_t count) {
    key = deref(key);
    if (tree == EMPTY_TREE) {
        return count > 0 ? node_new(e, key, count, EMPTY_TREE, EMPTY_TREE) : tree;
    }
    int order = compare_keys(e, key, key_of(tree));
    if (order == 0) {
        return recount_root(e, tree, count);
    }
    Tree side = order < 0 ? left_of(tree) : right_of(tree);
    Tree changed = tree_put(e, side, key, count);
    return changed == side ? tree : with_child(e, tree, order < 0, changed);
}

Term tree_at(Tree tree, size_t index, int64_t *count) {
    Tree node = node_at(tree, index);
    if (count != NULL) {
        *count = count_of(node);
    }
    return key_of(node);
}

Tree tree_put_at(Engine *e, Tree tree, size_t index, int64_t count) {
    size_t before = size_of(left_of(tree));
    if (index == before) {
        return recount_root(e, tree, count);
    }
    Tree changed = index < before ? tree_put_at(e, left_of(tree), index, count)
                                  : tree_put_at(e, right_of(tree), index - before - 1, count);
    return with_child(e, tree, index < before, changed);
}

size_t tree_rank(Engine *e, Tree tree, Term key) {
    size_t rank = 0;
    key = deref(key);
    while (tree != EMPTY_TREE) {
        if (compare_keys(e, key, key_of(tree)) <= 0) {
            tree = left_of(tree);
        } else {
            rank += size_of(left_of(tree)) + 1;
            tree = right_of(tree);
        }
    }
    return rank;
}

Tree tree_from_sorted(Engine *e, const Term *keys, const int64_t *counts, size_t size) {
    if (size <= 1) {
        return size == 0
                   ? EMPTY_TREE
                   : node_new(e, deref(keys[0]), counts ? counts[0] : 1, EMPTY_TREE, EMPTY_TREE);
    }
    size_t half = (size / 2 - 1) | 1; /* subtrees of odd size have the most leaves */
    Tree left = tree_from_sorted(e, keys, counts, half);
    Tree right =
        tree_from_sorted(e, keys + half + 1, counts ? counts + half + 1 : NULL, size - half - 1);
    return node_new(e, deref(keys[half]), counts ? counts[half] : 1, left, right);
}

static Term *store_keys(Tree tree, Term *keys) {
    for (; tree != EMPTY_TREE; tree = right_of(tree)) {
        keys = left_of(tree) == EMPTY_TREE ? keys : store_keys(left_of(tree), keys);
        *keys++ = key_of(tree);
    }
    return keys;
}

void tree_slice(Tree tree, size_t first, size_t size, Term *keys, int64_t *counts) {
    if (counts == NULL && size == size_of(tree)) {
        store_keys(tree, keys);
        return;
    }
    while (size > 0) {
        size_t before = size_of(left_of(tree));
        if (first <= before) {
            size_t taken = before - first < size ? before - first : size;
            tree_slice(left_of(tree), first, taken, keys, counts);
            if (taken == size) {
                return;
            }
            keys[taken] = key_of(tree);
            keys += taken + 1;
            if (counts != NULL) {
                counts[taken] = count_of(tree);
                counts += taken + 1;
            }
            size -= taken + 1;
            first = before + 1;
        }
        first -= before + 1;
        tree = right_of(tree);
    }
}

static bool is_known(Tree tree, int64_t property) {
    return has_cells(tree) ? (small_value(cells_of(tree)[NODE_SIZE]) & property) != 0
                           : tree == EMPTY_TREE;
}

static bool note_known(Tree node, int64_t property) {
    cells_of(node)[NODE_SIZE] |= small_new(property);
    return true;
}

bool tree_is_relation(Tree tree) {
    return is_known(tree, KNOWN_RELATION) ||
           (tree_is_relation(left_of(tree)) && is_pair(key_of(tree)) &&
            tree_is_relation(right_of(tree)) && note_known(tree, KNOWN_RELATION));
}

static bool shares_key(Engine *e, Tree node, Tree side, size_t index) {
    return side != EMPTY_TREE &&
           compare_keys(e, pair_key(key_of(node)), pair_key(key_of(node_at(side, index)))) == 0;
}

bool tree_is_function(Engine *e, Tree tree) {
    if (is_known(tree, KNOWN_FUNCTION)) {
        return true;
    }
    Tree left = left_of(tree);
    Tree right = right_of(tree);
    return tree_is_function(e, left) && is_pair(key_of(tree)) && tree_is_function(e, right) &&
           !shares_key(e, tree, left, size_of(left) - 1) && !shares_key(e, tree, right, 0) &&
           note_known(tree, KNOWN_RELATION | KNOWN_FUNCTION);
}

static void descend_left(TreeCursor *cursor, Tree tree) {
    for (; tree != EMPTY_TREE; tree = left_of(tree)) {
        cursor->path[cursor->depth++] = tree;
    }
}

void tree_start(TreeCursor *cursor, Tree tree) {
    cursor->depth = 0;
    descend_left(cursor, tree);
}

bool tree_next(TreeCursor *cursor) {
    if (cursor->depth == 0) {
        return false;
    }
    Tree node = cursor->path[--cursor->depth];
    cursor->key = key_of(node);
    cursor->count = count_of(node);
    descend_left(cursor, right_of(node));
    return true;
}
