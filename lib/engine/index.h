/* Finding the clauses that may match a goal: keys, chains, hash indexes and cursors. */
#ifndef SEBRA_ENGINE_INDEX_H
#define SEBRA_ENGINE_INDEX_H

#include "engine/database.h"
#include "term/collection.h"

typedef struct Clause Clause;

/* A clause's place in one chain. */
typedef struct Link {
    struct Link *next, *previous;
    Clause *clause;
    struct Link *sibling; /* its place in the predicate's next index */
} Link;

/* Clauses in order. Erased ones stay linked while a cursor can see them, and may precede `first`.
 */
typedef struct {
    Link *first, *last;
    size_t count; /* of those not erased */
} Chain;

typedef struct {
    Link *free;
    size_t free_count;
    struct Slab *slabs;
} LinkPool;

/* What is left of two chains, as they were at a generation. Each link is NULL or a candidate. */
typedef struct {
    Link *keyed, *unkeyed;
    uint64_t generation;
} Cursor;

Term box_key(Term box);

/* A word that is equal for terms that may unify, or 0 for a variable. Collections can be equal in
 * any form, so they all have one key. */
static inline Term key_of(Term t) {
    Tag tag = tag_of(t);
    if (tag == TAG_STRUCT) {
        return *cells_of(t);
    }
    if (tag == TAG_CONST || tag == TAG_INT) {
        return t;
    }
    if (tag == TAG_LIST) {
        return FUNCTOR(cons, 2);
    }
    if (is_var(t)) {
        return 0;
    }
    return tag == TAG_BOX ? box_key(t) : SET_FUNCTOR;
}

static inline size_t key_hash(Term key) {
    Term mixed = (key ^ (key >> 29)) * UINT64_C(0x9E3779B97F4A7C15);
    return (size_t)(mixed >> 32);
}

/* The key of an argument of the clause's head. */
Term clause_key(const Clause *clause, size_t position);

/* Makes sure that the next index_insert for this predicate needs no memory. */
void index_reserve(Engine *e, Predicate *predicate);
/* Enters a clause in its predicate's chain and indexes. */
void index_insert(Engine *e, Clause *clause);
/* Keeps new cursors from meeting a clause that has been erased. */
void index_hide(Clause *clause);
/* Unlinks an erased clause that no cursor can see. */
void index_remove(Engine *e, Clause *clause);
/* Frees a predicate's indexes, but not their links, which go with the pool. */
void indexes_free(Engine *e, Predicate *predicate);
void link_pool_free(Engine *e, LinkPool *pool);

/* Starts on the clauses that may match `args`, building an index if that would help. */
Cursor cursor_open(Engine *e, Predicate *predicate, const Term *args);

static inline bool cursor_has_more(const Cursor *cursor) {
    return cursor->keyed != NULL || cursor->unkeyed != NULL;
}

/* The next candidate, of which there must be one. `args` are those that it was opened with. */
Clause *cursor_take(Cursor *cursor, const Term *args);

#endif
