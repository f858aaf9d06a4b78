/* The garbage collector. */
#ifndef SEBRA_ENGINE_COLLECT_H
#define SEBRA_ENGINE_COLLECT_H

#include "term/state.h"

void collector_init(Engine *e);
void collector_free(Engine *e);

/* Between queries: takes account of the memory limit, and returns unused pages to the system. */
void collector_reset(Engine *e);

/* Collects if the heap or the trail has grown enough, or memory is short. Raises the resource error
 * if it is still short then. The continuation must follow a site. */
void collect_if_due(Engine *e);

/* Collects the cells from `floor` on, which is not below the current query's start. Every change to
 * a cell below it since then must be on the trail. */
void collect_from(Engine *e, Term *floor);

#endif
