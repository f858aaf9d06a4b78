/* The engine handle: the heap, the trail, and a slot for each higher layer's state. */
#ifndef SEBRA_TERM_STATE_H
#define SEBRA_TERM_STATE_H

#include "term/cell.h"

#include <stdatomic.h>

#define DEFAULT_MEMORY_LIMIT ((size_t)2 << 30)

/* Address space that is reserved whole and backed on first touch, so a stack grows in place. */
typedef struct {
    char *base;
    size_t bytes;
} Region;

/* Undoing an entry stores `old` at `address`. The low bit of the address marks a raw word. */
typedef struct {
    uintptr_t address;
    Term old;
} TrailEntry;

#define TRAIL_RAW ((uintptr_t)1)

/* The first cells of the heap. They start as NIL, are roots for the collector, and are changed
 * with root_set, so backtracking restores them. */
typedef enum {
    ROOT_WOKEN,     /* attributed variables bound or narrowed since the solver last ran */
    ROOT_EQUATIONS, /* A = B terms that unification left to the solver */
    ROOT_PENDING,   /* not NIL while the solver has work to do before the next ordinary goal */
    ROOT_UNDECIDED, /* NIL if the store is known to have a solution; else `clock` at its change */
    ROOT_STORE,
    ROOT_INTEGER,
    ROOT_RATIONAL,
    ROOT_GLOBALS,   /* b_setval/2 */
    ROOT_SCHEDULED, /* goals from machine_schedule, newest first */
    ROOT_COUNT
} Root;

/* Why control left by a long jump (error.h). Only ESCAPE_ERROR is seen by catch/3. */
typedef enum { ESCAPE_ERROR, ESCAPE_UNKNOWN, ESCAPE_INTERRUPT, ESCAPE_HALT } Escape;

typedef enum { VERDICT_FALSE, VERDICT_TRUE, VERDICT_UNKNOWN } Verdict;

typedef struct {
    uint64_t inferences, collections, rewrites, choices, tableau_calls, z3_calls;
} Statistics;

/* The memory of the occurs check (occurs.h). The bitmaps are by distance from the heap's base. */
typedef struct {
    Region reached, ground;
    size_t reached_end, ground_end; /* no bit is set from here on */
    TrailEntry *read;               /* the marks take account of the trail up to here */
} Marks;

struct Engine {
    Term *heap_top;
    Term *heap_mark;    /* cells below it are older than the newest choice point, and are trailed */
    Term *heap_watched; /* heap_mark is kept at or above it, for the collector and the marks */
    Term *heap_limit;
    Term *heap_base;
    TrailEntry *trail_top, *trail_limit, *trail_base;
    Term *work_top, *work_limit; /* the explicit stack of term traversals (heap.h) */
    int64_t clock;               /* advances with each choice point and each Mark */
    int64_t fuel;                /* steps until engine_poll next looks at the clock and the flag */

    double deadline; /* in seconds_now() time; 0 for none */
    atomic_bool interrupted;
    size_t memory_limit, allocated;
    Region heap_region, trail_region, work_region, scratch_region;
    size_t scratch_used;
    struct Deferred *deferred;
    struct Landing *landing;
    Escape escape;
    Term ball; /* the exception; the reason as a string; or the status given to halt/1 */
    Term memory_error;
    Statistics statistics;
    Marks marks;
    uint64_t random_state;

    struct AtomTable *atoms;
    struct Operators *operators;
    struct Machine *machine;
    struct Solver *solver;
    struct Smt *smt;
    struct Builtins *builtins;
    struct Loader *loader;
};

/* An engine with only the term layer set up, or NULL if memory is short. */
Engine *state_new(size_t memory_limit);
void state_free(Engine *e);

/* False if the limit is beyond what was reserved: the larger of the default and the first limit. */
bool state_set_memory_limit(Engine *e, size_t bytes);

#endif
