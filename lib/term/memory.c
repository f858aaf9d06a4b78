#include "term/memory.h"

#include "term/error.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#ifndef MAP_NORESERVE
#define MAP_NORESERVE 0
#endif

#define SCRATCH_ALIGNMENT ((size_t)16)
/* A release of more than this returns the pages; less is likely to be wanted again soon. */
#define SCRATCH_KEPT ((size_t)128 << 20)
/* A region or block takes huge pages only past this size, so that short runs stay small. */
#define SMALL_PAGES_BYTES ((size_t)2 << 20)
#define FIRST_CAPACITY 8

struct Deferred {
    struct Deferred *next;
    void (*cleanup)(void *);
    void *data;
};

static void prefer_huge_pages(char *block, size_t bytes) {
#ifdef MADV_HUGEPAGE
    size_t skipped = SMALL_PAGES_BYTES - (uintptr_t)block % (SMALL_PAGES_BYTES / 2);
    if (bytes > 2 * SMALL_PAGES_BYTES) {
        size_t length = (bytes - skipped) / SMALL_PAGES_BYTES * SMALL_PAGES_BYTES;
        madvise(block + skipped, length, MADV_HUGEPAGE);
    }
#else
    (void)block;
    (void)bytes;
#endif
}

bool region_reserve(Region *region, size_t bytes) {
    void *base = mmap(NULL, bytes, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (base == MAP_FAILED) {
        return false;
    }
    *region = (Region){base, bytes};
    prefer_huge_pages(base, bytes);
    return true;
}

void region_release(Region *region) {
    if (region->base != NULL) {
        munmap(region->base, region->bytes);
    }
    *region = (Region){0};
}

void region_trim(const Region *region, size_t offset) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    size_t start = (offset + page - 1) / page * page;
    if (start < region->bytes) {
        madvise(region->base + start, region->bytes - start, MADV_DONTNEED);
    }
}

size_t memory_in_use(const Engine *e) {
    return (size_t)(e->heap_top - e->heap_base) * sizeof(Term) +
           (size_t)(e->trail_top - e->trail_base) * sizeof(TrailEntry) + e->scratch_used +
           e->allocated;
}

void memory_require(Engine *e, size_t count, size_t size) {
    size_t used = memory_in_use(e);
    size_t room = used < e->memory_limit ? e->memory_limit - used : 0;
    bool cannot_overflow = (count | size) <= UINT32_MAX;
    if (cannot_overflow ? count * size > room : size != 0 && count > room / size) {
        throw_out_of_memory(e);
    }
}

void *memory_alloc(Engine *e, size_t bytes) {
    memory_require(e, bytes, 1);
    void *block = calloc(1, bytes > 0 ? bytes : 1);
    if (block == NULL) {
        throw_out_of_memory(e);
    }
    prefer_huge_pages(block, bytes);
    e->allocated += bytes;
    return block;
}

void *memory_resize(Engine *e, void *block, size_t old_bytes, size_t new_bytes) {
    if (new_bytes > old_bytes) {
        memory_require(e, new_bytes - old_bytes, 1);
    }
    void *resized = realloc(block, new_bytes > 0 ? new_bytes : 1);
    if (resized == NULL) {
        throw_out_of_memory(e);
    }
    e->allocated += new_bytes - old_bytes;
    return resized;
}

void memory_free(Engine *e, void *block, size_t bytes) {
    if (block != NULL) {
        free(block);
        e->allocated -= bytes;
    }
}

static size_t aligned(size_t bytes) {
    return (bytes + SCRATCH_ALIGNMENT - 1) & ~(SCRATCH_ALIGNMENT - 1);
}

void *scratch_alloc(Engine *e, size_t count, size_t size) {
    memory_require(e, count, size);
    void *block = e->scratch_region.base + e->scratch_used;
    e->scratch_used += aligned(count * size);
    return block;
}

void *scratch_zeroed(Engine *e, size_t count, size_t size) {
    return memset(scratch_alloc(e, count, size), 0, count * size);
}

void *scratch_grow(Engine *e, void *items, size_t *capacity, size_t size) {
    size_t old_count = *capacity;
    size_t new_count = old_count == 0 ? FIRST_CAPACITY : 2 * old_count;
    char *grown = scratch_alloc(e, new_count, size);
    if (old_count > 0) {
        memcpy(grown, items, old_count * size);
    }
    *capacity = new_count;
    return grown;
}

void scratch_defer(Engine *e, void (*cleanup)(void *), void *data) {
    /* Unchecked, since the caller already holds the resource; the region's slack has room. */
    struct Deferred *deferred = (struct Deferred *)(e->scratch_region.base + e->scratch_used);
    e->scratch_used += aligned(sizeof *deferred);
    *deferred = (struct Deferred){e->deferred, cleanup, data};
    e->deferred = deferred;
}

void scratch_release(Engine *e, ScratchMark mark) {
    while (e->deferred != NULL && (char *)e->deferred >= e->scratch_region.base + mark) {
        struct Deferred *deferred = e->deferred;
        e->deferred = deferred->next;
        deferred->cleanup(deferred->data);
    }
    if (e->scratch_used > mark + SCRATCH_KEPT) {
        region_trim(&e->scratch_region, mark + SCRATCH_KEPT);
    }
    e->scratch_used = mark;
}

static Term *map_slot(const WordMap *map, Term key) {
    size_t mask = map->capacity - 1;
    size_t index = (size_t)((key * UINT64_C(0x9E3779B97F4A7C15)) >> 32) & mask;
    while (map->slots[2 * index] != 0 && map->slots[2 * index] != key) {
        index = (index + 1) & mask;
    }
    return &map->slots[2 * index];
}

Term map_get(const WordMap *map, Term key) {
    return map->capacity == 0 ? 0 : map_slot(map, key)[1];
}

static void map_grow(Engine *e, WordMap *map) {
    WordMap old = *map;
    map->capacity = old.capacity == 0 ? (size_t)2 * FIRST_CAPACITY : 4 * old.capacity;
    map->slots = scratch_zeroed(e, 2 * map->capacity, sizeof(Term));
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.slots[2 * i] != 0) {
            memcpy(map_slot(map, old.slots[2 * i]), &old.slots[2 * i], 2 * sizeof(Term));
        }
    }
}

void map_put(Engine *e, WordMap *map, Term key, Term value) {
    if (3 * map->count >= 2 * map->capacity) {
        map_grow(e, map);
    }
    Term *slot = map_slot(map, key);
    map->count += slot[0] == 0;
    slot[0] = key;
    slot[1] = value;
}
