/* Memory outside the heap. All of it is counted, and running out is a resource error. */
#ifndef SEBRA_TERM_MEMORY_H
#define SEBRA_TERM_MEMORY_H

#include "term/state.h"

bool region_reserve(Region *region, size_t bytes);
void region_release(Region *region);
/* Gives the pages from `offset` on back to the system. */
void region_trim(const Region *region, size_t offset);

/* Long-lived blocks. memory_alloc zeroes; the caller passes the size back when it frees. */
void *memory_alloc(Engine *e, size_t bytes);
void *memory_resize(Engine *e, void *block, size_t old_bytes, size_t new_bytes);
void memory_free(Engine *e, void *block, size_t bytes);

/* Bytes in use: heap, trail, scratch and blocks. */
size_t memory_in_use(const Engine *e);
/* Raises the resource error at once unless `count` items of `size` bytes would still fit. */
void memory_require(Engine *e, size_t count, size_t size);

/* Scratch memory lives until a release to an earlier mark. The machine releases after each
 * built-in and each exception, so temporaries need no freeing and cannot leak. A function that
 * grows its caller's TermVec or Text must not release. Scratch is not zeroed. */
typedef size_t ScratchMark;

void *scratch_alloc(Engine *e, size_t count, size_t size);
void *scratch_zeroed(Engine *e, size_t count, size_t size);
/* Doubles an array's capacity, keeping its items. `items` may be NULL with a capacity of 0. */
void *scratch_grow(Engine *e, void *items, size_t *capacity, size_t size);
/* Calls `cleanup`, which must not throw, when the scratch allocated from now on is released. */
void scratch_defer(Engine *e, void (*cleanup)(void *), void *data);
void scratch_release(Engine *e, ScratchMark mark);

static inline ScratchMark scratch_mark(const Engine *e) {
    return e->scratch_used;
}

/* A growable array in scratch memory. Start with {0}. */
typedef struct {
    Term *items;
    size_t count, capacity;
} TermVec;

static inline void vec_push(Engine *e, TermVec *vec, Term t) {
    if (vec->count == vec->capacity) {
        vec->items = scratch_grow(e, vec->items, &vec->capacity, sizeof(Term));
    }
    vec->items[vec->count++] = t;
}

/* A hash map from non-zero words to words, in scratch memory. Start with {0}. */
typedef struct {
    Term *slots;
    size_t count, capacity;
} WordMap;

/* The value under `key`, or 0. */
Term map_get(const WordMap *map, Term key);
void map_put(Engine *e, WordMap *map, Term key, Term value);

#endif
