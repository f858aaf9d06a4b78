/* Persistent weight-balanced trees of ground terms in standard order, with a count for each key.
 * They live on the heap. Every key passed in must be ground and canonical (collection.h). */
#ifndef SEBRA_TERM_TREE_H
#define SEBRA_TERM_TREE_H

#include "term/memory.h"

typedef Term Tree;

#define EMPTY_TREE NO_TERM

/* The number of distinct keys, and the sum of their counts. */
size_t tree_size(Tree tree);
int64_t tree_total(Tree tree);

/* 0 if the key is absent. */
int64_t tree_count(Engine *e, Tree tree, Term key);
/* The tree with the key's count replaced. A count of 0 removes the key. */
Tree tree_put(Engine *e, Tree tree, Term key, int64_t count);

/* The key at a position in order, counted from 0. `count` may be NULL. */
Term tree_at(Tree tree, size_t index, int64_t *count);
/* The tree with the count at a position replaced. A count of 0 removes the key. */
Tree tree_put_at(Engine *e, Tree tree, size_t index, int64_t count);
/* The number of keys below `key`. */
size_t tree_rank(Engine *e, Tree tree, Term key);

/* From strictly increasing keys. If `counts` is NULL, each count is 1. */
Tree tree_from_sorted(Engine *e, const Term *keys, const int64_t *counts, size_t size);
/* From keys in any order, which it sorts in place. Repeats are counted or dropped. */
Tree tree_from_keys(Engine *e, Term *keys, size_t size, bool count_repeats);
/* Stores `size` keys from position `first` on, and their counts unless `counts` is NULL. */
void tree_slice(Tree tree, size_t first, size_t size, Term *keys, int64_t *counts);
/* The keys in order, in scratch memory. */
TermVec tree_keys(Engine *e, Tree tree);

/* How two counts of a key combine. With counts of 1: union, intersection, difference, symmetric
 * difference. */
typedef enum { MERGE_MAX, MERGE_MIN, MERGE_MINUS, MERGE_DISTANCE, MERGE_SUM } Merge;

Tree tree_merge(Engine *e, Tree a, Tree b, Merge how);
/* Whether no count in `a` exceeds that in `b`. */
bool tree_within(Engine *e, Tree a, Tree b);

/* Whether every key is a pair; and whether, besides, no two pairs have the same first component.
 * Nodes remember a positive answer, so asking again after an update costs O(log n) nodes. */
bool tree_is_relation(Tree tree);
bool tree_is_function(Engine *e, Tree tree);

/* Bounds the height of any tree that fits in memory. */
#define TREE_MAX_HEIGHT 128

/* for (tree_start(&c, tree); tree_next(&c);) visits c.key and c.count in order. */
typedef struct {
    Term key;
    int64_t count;
    size_t depth;
    Tree path[TREE_MAX_HEIGHT];
} TreeCursor;

void tree_start(TreeCursor *cursor, Tree tree);
bool tree_next(TreeCursor *cursor);

#endif
