/* The counts that --stats shows. */
#ifndef SEBRA_STATS_H
#define SEBRA_STATS_H

#include "text.h"

typedef struct {
    uint64_t counts[SEBRA_COUNT_COLLECTIONS + 1];
} Stats;

Stats stats_now(const sebra_engine *engine);

/* What the engine has done since `start`. */
void stats_describe(Buffer *out, const sebra_engine *engine, const Stats *start);
json_t *stats_json(const sebra_engine *engine, const Stats *start);

#endif
