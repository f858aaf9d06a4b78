/* Clauses and atoms outlive the query that made them, so they stop short of the memory limit: the
 * next query needs room to run, if only to retract them. */
#ifndef SEBRA_TERM_HEADROOM_H
#define SEBRA_TERM_HEADROOM_H

#include "term/error.h"
#include "term/memory.h"

/* With less than this part of the limit free after a collection, memory has run out. */
#define LEAST_FREE_PART 32

/* Raises the resource error unless twice that part is free of long-lived blocks. */
static inline void require_headroom(Engine *e) {
    if (e->allocated > e->memory_limit - 2 * (e->memory_limit / LEAST_FREE_PART)) {
        throw_out_of_memory(e);
    }
}

#endif
