#include "term/state.h"

#include "term/heap.h"
#include "term/text.h"

#include <stdlib.h>

/* Room past the limits for what the machine writes between two checks. */
#define REGION_SLACK ((size_t)64 << 20)

/* The memory error lies outside the heap, so that raising it needs no room there. */
typedef struct {
    Engine engine;
    Term error_cells[5];
} State;

static bool reserve_regions(Engine *e, size_t limit) {
    if (limit > SIZE_MAX / 2) {
        return false;
    }
    size_t bytes = limit + REGION_SLACK;
    return region_reserve(&e->heap_region, bytes) && region_reserve(&e->trail_region, bytes) &&
           region_reserve(&e->work_region, bytes) && region_reserve(&e->scratch_region, bytes) &&
           region_reserve(&e->marks.reached, bytes / 64) &&
           region_reserve(&e->marks.ground, bytes / 64);
}

static void release_regions(Engine *e) {
    region_release(&e->heap_region);
    region_release(&e->trail_region);
    region_release(&e->work_region);
    region_release(&e->scratch_region);
    region_release(&e->marks.reached);
    region_release(&e->marks.ground);
}

/* Reserves room for the default limit where the system allows, so that the limit can be raised. */
static bool reserve(Engine *e, size_t limit) {
    if (limit < DEFAULT_MEMORY_LIMIT && reserve_regions(e, DEFAULT_MEMORY_LIMIT)) {
        return true;
    }
    release_regions(e);
    return reserve_regions(e, limit);
}

static void populate(Engine *e, void *data) {
    Term *cells = ((State *)data)->error_cells;
    Term *roots = heap_alloc(e, ROOT_COUNT);
    for (size_t i = 0; i < ROOT_COUNT; i++) {
        roots[i] = NIL;
    }
    e->heap_mark = e->heap_top;
    atoms_init(e);
    cells[0] = FUNCTOR(error, 2);
    cells[1] = tag_pointer(cells + 3, TAG_STRUCT);
    cells[2] = NIL;
    cells[3] = FUNCTOR_OF(atom_new(e, "resource_error"), 1);
    cells[4] = atom_new(e, "memory");
    e->memory_error = tag_pointer(cells, TAG_STRUCT);
}

Engine *state_new(size_t memory_limit) {
    State *state = calloc(1, sizeof *state);
    if (state == NULL) {
        return NULL;
    }
    Engine *e = &state->engine;
    if (!reserve(e, memory_limit)) {
        state_free(e);
        return NULL;
    }
    e->heap_top = e->heap_watched = e->heap_base = (Term *)e->heap_region.base;
    e->trail_top = e->marks.read = e->trail_base = (TrailEntry *)e->trail_region.base;
    e->work_top = (Term *)e->work_region.base;
    state_set_memory_limit(e, memory_limit);
    if (!engine_protect(e, populate, state)) {
        state_free(e);
        return NULL;
    }
    return e;
}

void state_free(Engine *e) {
    if (e == NULL) {
        return;
    }
    scratch_release(e, 0);
    atoms_free(e);
    release_regions(e);
    free(e);
}

bool state_set_memory_limit(Engine *e, size_t bytes) {
    if (bytes > e->heap_region.bytes - REGION_SLACK) {
        return false;
    }
    e->memory_limit = bytes;
    e->heap_limit = e->heap_base + bytes / sizeof(Term);
    e->trail_limit = e->trail_base + bytes / sizeof(TrailEntry);
    e->work_limit = (Term *)e->work_region.base + bytes / sizeof(Term);
    return true;
}
