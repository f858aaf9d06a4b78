#include "stats.h"

#include <inttypes.h>

static const struct {
    const char *key, *words;
} COUNTERS[] = {
    [SEBRA_COUNT_INFERENCES] = {"inferences", "inferences"},
    [SEBRA_COUNT_REWRITES] = {"rewrites", "rewrites"},
    [SEBRA_COUNT_CHOICES] = {"choices", "choices"},
    [SEBRA_COUNT_TABLEAU_CALLS] = {"tableau_calls", "tableau calls"},
    [SEBRA_COUNT_Z3_CALLS] = {"z3_calls", "Z3 calls"},
    [SEBRA_COUNT_COLLECTIONS] = {"collections", "garbage collections"},
};

Stats stats_now(const sebra_engine *engine) {
    Stats stats;
    for (size_t i = 0; i < COUNT_OF(COUNTERS); i++) {
        stats.counts[i] = sebra_count(engine, (sebra_counter)i);
    }
    return stats;
}

void stats_describe(Buffer *out, const sebra_engine *engine, const Stats *start) {
    Stats now = stats_now(engine);
    for (size_t i = 0; i < COUNT_OF(COUNTERS); i++) {
        buffer_printf(out, "%s%" PRIu64 " %s", i > 0 ? ", " : "", now.counts[i] - start->counts[i],
                      COUNTERS[i].words);
    }
}

json_t *stats_json(const sebra_engine *engine, const Stats *start) {
    Stats now = stats_now(engine);
    json_t *object = allocated(json_object());
    for (size_t i = 0; i < COUNT_OF(COUNTERS); i++) {
        json_int_t count = (json_int_t)(now.counts[i] - start->counts[i]);
        json_object_set_new(object, COUNTERS[i].key, json_integer(count));
    }
    return object;
}
