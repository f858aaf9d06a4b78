/* When to collect, and how much. Most collections take only what was built since the last one. */
#include "engine/collect.h"
#include "engine/stacks.h"
#include "term/headroom.h"

/* Small enough to stay in the processor's cache. */
#define NURSERY_BYTES ((size_t)2 << 20)
#define LEAST_OLD_GROWTH ((size_t)8 << 20)
/* A query that used less than this leaves its pages for the next. */
#define KEPT_BYTES ((size_t)256 << 20)

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static size_t larger(size_t a, size_t b) {
    return a > b ? a : b;
}

static size_t free_bytes(const Engine *e) {
    size_t used = memory_in_use(e);
    return used < e->memory_limit ? e->memory_limit - used : 0;
}

/* Every collection reads the stacks and the trail, so the next waits in proportion to them. */
static void set_triggers(Engine *e) {
    Machine *m = e->machine;
    size_t roots = m->stack_bytes + (size_t)(e->trail_top - e->trail_base) * sizeof(TrailEntry);
    size_t bytes = smaller(larger(NURSERY_BYTES, 2 * roots), free_bytes(e) / 4);
    m->heap_trigger = m->collector.stress ? e->heap_base : e->heap_top + bytes / sizeof(Term);
    m->collector.trail_trigger = e->trail_top + bytes / sizeof(TrailEntry);
}

static void set_major_trigger(Engine *e) {
    size_t live = (size_t)(e->heap_top - e->heap_base) * sizeof(Term);
    size_t bytes = smaller(larger(LEAST_OLD_GROWTH, 2 * live), free_bytes(e) / 3);
    e->machine->collector.major_trigger = e->heap_top + bytes / sizeof(Term);
}

void collector_init(Engine *e) {
    Collector *collector = &e->machine->collector;
    size_t bytes = e->heap_region.bytes / 64;
    if (!region_reserve(&collector->marks, bytes) || !region_reserve(&collector->seen, bytes) ||
        !region_reserve(&collector->counts, bytes)) {
        throw_out_of_memory(e);
    }
}

static void trim(const Region *region, const void *top) {
    region_trim(region, (size_t)((const char *)top - region->base) + LEAST_OLD_GROWTH);
}

void collector_reset(Engine *e) {
    Machine *m = e->machine;
    if (m->collector.peak > memory_in_use(e) + KEPT_BYTES) {
        trim(&e->heap_region, e->heap_top);
        trim(&e->trail_region, e->trail_top);
        trim(&e->work_region, e->work_top);
        trim(&m->frames, m->frames.base);
        trim(&m->choices, m->choice);
        m->collector.peak = 0;
    }
    set_triggers(e);
    set_major_trigger(e);
}

void collector_free(Engine *e) {
    Collector *collector = &e->machine->collector;
    region_release(&collector->marks);
    region_release(&collector->seen);
    region_release(&collector->counts);
}

static bool is_short_of_memory(const Engine *e) {
    return free_bytes(e) < e->memory_limit / LEAST_FREE_PART;
}

void collect_if_due(Engine *e) {
    Machine *m = e->machine;
    Collector *collector = &m->collector;
    bool is_short = is_short_of_memory(e);
    size_t young = (size_t)(e->heap_top - m->old_top) * sizeof(Term);
    collector->peak = larger(collector->peak, memory_in_use(e));
    if (!is_short && young < free_bytes(e) && e->heap_top <= m->heap_trigger &&
        e->trail_top <= collector->trail_trigger) {
        return;
    }
    Term *start = m->queries[m->query_depth - 1].barrier->heap_top;
    bool is_major = is_short || m->old_top > collector->major_trigger ||
                    (collector->stress && e->statistics.collections % 2 == 0);
    collect_from(e, is_major || m->old_top < start ? start : m->old_top);
    if (is_major) {
        set_major_trigger(e);
    }
    set_triggers(e);
    if (is_major && is_short_of_memory(e)) {
        throw_out_of_memory(e);
    }
}

void machine_request_gc(Engine *e) {
    e->machine->heap_trigger = e->machine->collector.major_trigger = e->heap_base;
}

void machine_set_gc_stress(Engine *e, bool on) {
    e->machine->collector.stress = on;
    set_triggers(e);
}
