#include "engine/index.h"

#include "engine/predicate.h"

/* A chain no longer than this is searched rather than indexed further. */
#define SHORT_CHAIN 8
/* How many subterms of an argument go into a deep key. */
#define DEEP_KEY_TERMS 32
/* How many arguments a cursor compares before it offers a clause. */
#define FILTERED_ARGUMENTS 8
#define MAX_DEEP_INDEXES 4
#define LEAST_SLAB_LINKS 255
/* An index with this many keys, most of them distinct, is given room for all its clauses at once.
 */
#define SAMPLED_KEYS 4096
/* While an index is built, buckets are fetched for clauses this far ahead. */
#define LOOKAHEAD 16
#define FIRST_BUCKETS 16

typedef struct {
    Term key;
    Chain chain;
} Bucket;

/* Clauses by the key of one argument, or by a hash of the whole of several: a *deep* key. */
typedef struct Index {
    struct Index *next;
    uint32_t arguments; /* a bit for each */
    bool deep;
    Chain unkeyed;
    Bucket *buckets;
    size_t count, capacity;
} Index;

typedef struct Slab {
    struct Slab *next;
    size_t bytes;
    Link links[];
} Slab;

static Term mix(Term hash, Term word) {
    hash = (hash ^ word) * UINT64_C(0xFF51AFD7ED558CCD);
    return hash ^ (hash >> 31);
}

Term box_key(Term box) {
    const Term *cells = cells_of(box);
    Term hash = 0;
    for (size_t i = 0; i <= box_words(cells[0]); i++) {
        hash = mix(hash, cells[i]);
    }
    return (hash & ~TAG_MASK) | TAG_BOX;
}

/* The term in a cell of the heap, if `image` is NULL, or else in a cell of that image. */
static Term cell_term(Term cell, const Term *image) {
    if (image == NULL) {
        return deref(cell);
    }
    return is_small(cell) || is_atom(cell) ? cell : cell + (Term)(uintptr_t)image;
}

Term clause_key(const Clause *clause, size_t position) {
    return key_of(cell_term(clause->image[clause->arguments + position], clause->image));
}

/* A hash of the first subterms, breadth first; 0 if one of them is a variable. */
static Term deep_key(Term cell, const Term *image) {
    Term queue[DEEP_KEY_TERMS];
    size_t count = 0;
    Term hash = 0;
    queue[count++] = cell;
    for (size_t next = 0; next < count; next++) {
        Term t = cell_term(queue[next], image);
        if (is_var(t)) {
            return 0;
        }
        hash = mix(hash, key_of(t));
        size_t arity = tag_of(t) == TAG_STRUCT || is_cons(t) ? functor_arity(functor_of(t)) : 0;
        for (size_t i = 0; i < arity && count < DEEP_KEY_TERMS; i++) {
            queue[count++] = args_of(t)[i];
        }
    }
    return hash | 1;
}

static Term index_key(const Index *index, const Term *args, const Term *image) {
    Term hash = 0;
    for (uint32_t rest = index->arguments; rest != 0; rest >>= 1, args++) {
        if ((rest & 1) == 0) {
            continue;
        }
        if (!index->deep) {
            return key_of(cell_term(*args, image));
        }
        Term key = deep_key(*args, image);
        if (key == 0) {
            return 0;
        }
        hash = mix(hash, key) | 1;
    }
    return hash;
}

/* The bucket with this key, or the free one where it would go. */
static Bucket *bucket_for(const Index *index, Term key) {
    size_t mask = index->capacity - 1;
    size_t i = key_hash(key) & mask;
    while (index->buckets[i].key != key && index->buckets[i].key != 0) {
        i = (i + 1) & mask;
    }
    return &index->buckets[i];
}

static void bucket_remove(Index *index, Bucket *bucket) {
    size_t mask = index->capacity - 1;
    size_t gap = (size_t)(bucket - index->buckets);
    for (size_t i = (gap + 1) & mask; index->buckets[i].key != 0; i = (i + 1) & mask) {
        if (((i - key_hash(index->buckets[i].key)) & mask) >= ((i - gap) & mask)) {
            index->buckets[gap] = index->buckets[i];
            gap = i;
        }
    }
    index->buckets[gap] = (Bucket){0};
    index->count--;
}

/* Makes room for one key more than `count`. */
static void buckets_reserve(Engine *e, Index *index, size_t count) {
    if (4 * count < 3 * index->capacity) {
        return;
    }
    Index old = *index;
    size_t capacity = FIRST_BUCKETS;
    while (4 * count >= 3 * capacity) {
        capacity *= 2;
    }
    index->buckets = memory_alloc(e, capacity * sizeof(Bucket));
    index->capacity = capacity;
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.buckets[i].key != 0) {
            *bucket_for(index, old.buckets[i].key) = old.buckets[i];
        }
    }
    memory_free(e, old.buckets, old.capacity * sizeof(Bucket));
}

static void link_release(LinkPool *pool, Link *link) {
    link->next = pool->free;
    pool->free = link;
    pool->free_count++;
}

static void links_reserve(Engine *e, size_t count) {
    LinkPool *pool = &e->machine->links;
    if (pool->free_count < count) {
        size_t added = count - pool->free_count + LEAST_SLAB_LINKS;
        Slab *slab = memory_alloc(e, sizeof(Slab) + added * sizeof(Link));
        slab->next = pool->slabs;
        slab->bytes = sizeof(Slab) + added * sizeof(Link);
        pool->slabs = slab;
        for (size_t i = added; i-- > 0;) {
            link_release(pool, &slab->links[i]);
        }
    }
}

void link_pool_free(Engine *e, LinkPool *pool) {
    while (pool->slabs != NULL) {
        Slab *slab = pool->slabs;
        pool->slabs = slab->next;
        memory_free(e, slab, slab->bytes);
    }
}

static void chain_insert(Chain *chain, Link *link, Placement where) {
    link->next = where == AT_FRONT ? chain->first : NULL;
    Link **before = link->next != NULL ? &link->next->previous : &chain->last;
    link->previous = *before;
    *before = link;
    if (link->previous != NULL) {
        link->previous->next = link;
    }
    if (link->clause->erased_at == NEVER) {
        chain->count++;
        if (where == AT_FRONT || chain->first == NULL) {
            chain->first = link;
        }
    }
}

static void chain_hide(Chain *chain) {
    chain->count--;
    while (chain->first != NULL && chain->first->clause->erased_at != NEVER) {
        chain->first = chain->first->next;
    }
}

static void chain_remove(Chain *chain, const Link *link) {
    *(link->next != NULL ? &link->next->previous : &chain->last) = link->previous;
    if (link->previous != NULL) {
        link->previous->next = link->next;
    }
}

/* The bucket that the clause is in or would go in; NULL if it has no key. */
static Bucket *bucket_of(const Index *index, const Clause *clause, Term *key) {
    *key = index_key(index, clause->image + clause->arguments, clause->image);
    return *key == 0 ? NULL : bucket_for(index, *key);
}

/* Links the clause into an index, and that link after `elder` among the clause's own. */
static Link *index_enter(LinkPool *pool, Index *index, Link *elder, Placement where) {
    Link *link = pool->free;
    pool->free = link->next;
    pool->free_count--;
    link->clause = elder->clause;
    link->sibling = elder->sibling;
    elder->sibling = link;
    Term key;
    Bucket *bucket = bucket_of(index, link->clause, &key);
    if (bucket != NULL) {
        index->count += bucket->key == 0;
        bucket->key = key;
    }
    chain_insert(bucket != NULL ? &bucket->chain : &index->unkeyed, link, where);
    return link;
}

void index_reserve(Engine *e, Predicate *predicate) {
    size_t count = 0;
    for (Index *index = predicate->indexes; index != NULL; index = index->next) {
        buckets_reserve(e, index, index->count);
        count++;
    }
    links_reserve(e, count);
}

void index_insert(Engine *e, Clause *clause) {
    Predicate *predicate = clause->predicate;
    Placement where = clause->order < 0 ? AT_FRONT : AT_END;
    Link *link = &clause->link;
    link->clause = clause;
    chain_insert(&predicate->clauses, link, where);
    for (Index *index = predicate->indexes; index != NULL; index = index->next) {
        link = index_enter(&e->machine->links, index, link, where);
    }
    for (size_t i = 0; i < predicate_arity(predicate) && i < 32; i++) {
        predicate->keyed |= (uint32_t)!is_var(clause->image[clause->arguments + i]) << i;
    }
}

void index_hide(Clause *clause) {
    chain_hide(&clause->predicate->clauses);
    for (Index *index = clause->predicate->indexes; index != NULL; index = index->next) {
        Term key;
        Bucket *bucket = bucket_of(index, clause, &key);
        chain_hide(bucket != NULL ? &bucket->chain : &index->unkeyed);
    }
}

void index_remove(Engine *e, Clause *clause) {
    chain_remove(&clause->predicate->clauses, &clause->link);
    Link *link = clause->link.sibling;
    for (Index *index = clause->predicate->indexes; index != NULL; index = index->next) {
        Term key;
        Bucket *bucket = bucket_of(index, clause, &key);
        chain_remove(bucket != NULL ? &bucket->chain : &index->unkeyed, link);
        if (bucket != NULL && bucket->chain.last == NULL) {
            bucket_remove(index, bucket);
        }
        link_release(&e->machine->links, link);
        link = link->sibling;
    }
}

void indexes_free(Engine *e, Predicate *predicate) {
    while (predicate->indexes != NULL) {
        Index *index = predicate->indexes;
        predicate->indexes = index->next;
        memory_free(e, index->buckets, index->capacity * sizeof(Bucket));
        memory_free(e, index, sizeof(Index));
    }
}

static void bucket_prefetch(const Index *index, const Clause *clause) {
#if defined(__GNUC__)
    Term key = index_key(index, clause->image + clause->arguments, clause->image);
    __builtin_prefetch(&index->buckets[key_hash(key) & (index->capacity - 1)], 1);
#else
    (void)index;
    (void)clause;
#endif
}

static Index *index_build(Engine *e, Predicate *predicate, uint32_t arguments, bool deep) {
    size_t count = predicate->clauses.count + predicate->erased_count;
    links_reserve(e, count);
    /* The most that growing can take, so that the index is never left half built. */
    memory_require(e, 4 * (count + FIRST_BUCKETS), sizeof(Bucket));
    Index *index = memory_alloc(e, sizeof(Index));
    *index = (Index){.next = predicate->indexes, .arguments = arguments, .deep = deep};
    predicate->indexes = index;
    Link *link = predicate->clauses.first;
    while (link->previous != NULL) {
        link = link->previous;
    }
    const Link *ahead = link;
    for (size_t done = 0, fetched = 0; link != NULL; link = link->next, done++) {
        bool is_diverse = index->count == SAMPLED_KEYS && done < SAMPLED_KEYS + SAMPLED_KEYS / 2;
        buckets_reserve(e, index, is_diverse ? count : index->count);
        for (; ahead != NULL && fetched < done + LOOKAHEAD; ahead = ahead->next, fetched++) {
            bucket_prefetch(index, ahead->clause);
        }
        index_enter(&e->machine->links, index, link, AT_END);
    }
    return index;
}

/* NULL if the predicate has too many deep indexes to be given another. */
static Index *index_get(Engine *e, Predicate *predicate, uint32_t arguments, bool deep) {
    size_t deep_count = 0;
    for (Index *index = predicate->indexes; index != NULL; index = index->next) {
        if (index->arguments == arguments && index->deep == deep) {
            return index;
        }
        deep_count += index->deep;
    }
    return deep && deep_count >= MAX_DEEP_INDEXES ? NULL
                                                  : index_build(e, predicate, arguments, deep);
}

/* Moves the cursor to the index's chains if they hold fewer than *count clauses. */
static void consider(const Index *index, const Term *args, Cursor *cursor, size_t *count) {
    const Chain *keyed = &bucket_for(index, index_key(index, args, NULL))->chain;
    if (keyed->count + index->unkeyed.count < *count) {
        *count = keyed->count + index->unkeyed.count;
        cursor->keyed = keyed->first;
        cursor->unkeyed = index->unkeyed.first;
    }
}

/* Tries an index on each bound argument in turn, and then one on all of them together. */
static void narrow(Engine *e, Predicate *predicate, const Term *args, Cursor *cursor) {
    size_t count = predicate->clauses.count;
    uint32_t known = 0;
    bool has_depth = false;
    for (uint32_t i = 0; i < 32 && (predicate->keyed >> i) != 0 && count > SHORT_CHAIN; i++) {
        Term t = deref(args[i]);
        uint32_t bit = UINT32_C(1) << i;
        if ((predicate->keyed & bit) != 0 && !is_var(t)) {
            consider(index_get(e, predicate, bit, false), args, cursor, &count);
            if (count > SHORT_CHAIN && deep_key(t, NULL) != 0) {
                has_depth |= known != 0 || tag_of(t) == TAG_STRUCT || is_cons(t);
                known |= bit;
            }
        }
    }
    const Index *deep =
        has_depth && count > SHORT_CHAIN ? index_get(e, predicate, known, true) : NULL;
    if (deep != NULL) {
        consider(deep, args, cursor, &count);
    }
}

static bool may_match(const Clause *clause, const Term *args) {
    uint32_t keyed = clause->predicate->keyed & ((1U << FILTERED_ARGUMENTS) - 1);
    for (size_t i = 0; keyed != 0; i++, keyed >>= 1) {
        Term wanted = key_of(deref(args[i]));
        if (wanted != 0) {
            Term key = clause_key(clause, i);
            if (key != wanted && key != 0) {
                return false;
            }
        }
    }
    return true;
}

/* The first link from here on whose clause exists at the generation and may match. */
static Link *candidate(Link *link, uint64_t generation, const Term *args) {
    for (; link != NULL; link = link->next) {
        const Clause *clause = link->clause;
        if (clause_exists_at(clause, generation) && may_match(clause, args)) {
            break;
        }
    }
    return link;
}

Cursor cursor_open(Engine *e, Predicate *predicate, const Term *args) {
    if (predicate->erased != NULL) {
        predicate_sweep(e, predicate);
    }
    Cursor cursor = {predicate->clauses.first, NULL, e->machine->generation};
    if (predicate->clauses.count > SHORT_CHAIN) {
        narrow(e, predicate, args, &cursor);
    }
    cursor.keyed = candidate(cursor.keyed, cursor.generation, args);
    cursor.unkeyed = candidate(cursor.unkeyed, cursor.generation, args);
    return cursor;
}

Clause *cursor_take(Cursor *cursor, const Term *args) {
    bool keyed_is_first =
        cursor->unkeyed == NULL ||
        (cursor->keyed != NULL && cursor->keyed->clause->order < cursor->unkeyed->clause->order);
    Link **link = keyed_is_first ? &cursor->keyed : &cursor->unkeyed;
    Clause *clause = (*link)->clause;
    *link = candidate((*link)->next, cursor->generation, args);
    return clause;
}
