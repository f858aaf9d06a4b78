/* Time, and the engine's counters. */
#include "builtin/internal.h"

#include "engine/arith/arith.h"

#include <time.h>

/* How long sleep/1 waits before it looks for an interrupt or the deadline. */
#define NAP_SECONDS 0.02

static double seconds_since_epoch(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static bool get_time(Engine *e, const Term *args) {
    return unify(e, args[0], float_new(e, seconds_since_epoch()));
}

static bool sleep_for(Engine *e, const Term *args) {
    double end = seconds_now() + arith_to_double(e, arith_evaluate(e, args[0]));
    for (double left; (left = end - seconds_now()) > 0; engine_check_stop(e)) {
        struct timespec nap = {0, (long)((left < NAP_SECONDS ? left : NAP_SECONDS) * 1e9)};
        nanosleep(&nap, NULL);
    }
    return true;
}

/* [Total, SinceLastAsked] */
static Term lap(Engine *e, double total, int64_t *last) {
    int64_t before = *last;
    *last = (int64_t)total;
    return pair_new(e, small_new(*last), small_new(*last - before));
}

static Term counter(Engine *e, Term key) {
    const struct {
        const char *name;
        uint64_t value;
    } counters[] = {
        {"inferences", e->statistics.inferences},
        {"collections", e->statistics.collections},
        {"rewrites", e->statistics.rewrites},
        {"choices", e->statistics.choices},
        {"tableau_calls", e->statistics.tableau_calls},
        {"z3_calls", e->statistics.z3_calls},
        {"atoms", atom_count(e)},
        {"memory", memory_in_use(e)},
        {"globalused", (size_t)(e->heap_top - e->heap_base) * sizeof(Term)},
        {"trailused", (size_t)(e->trail_top - e->trail_base) * sizeof(TrailEntry)},
    };
    for (size_t i = 0; i < COUNT_OF(counters); i++) {
        if (atom_is(e, key, counters[i].name)) {
            return integer_new(e, (int64_t)counters[i].value);
        }
    }
    throw_domain_error(e, "statistics_key", key);
}

static Term statistic(Engine *e, Term key) {
    struct Builtins *builtins = e->builtins;
    if (atom_is(e, key, "cputime") || atom_is(e, key, "process_cputime")) {
        return float_new(e, arith_cpu_seconds());
    }
    if (atom_is(e, key, "runtime")) {
        return lap(e, 1e3 * arith_cpu_seconds(), &builtins->last_runtime);
    }
    if (atom_is(e, key, "walltime")) {
        return lap(e, 1e3 * (seconds_now() - builtins->start_time), &builtins->last_walltime);
    }
    if (atom_is(e, key, "real_time")) {
        return lap(e, seconds_now() - builtins->start_time, &builtins->last_real_time);
    }
    return counter(e, key);
}

static bool statistics(Engine *e, const Term *args) {
    need_atom(e, args[0]);
    return unify(e, args[1], statistic(e, args[0]));
}

void builtin_define_clocks(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"get_time", 1, get_time, 0},
        {"sleep", 1, sleep_for, 0},
        {"statistics", 2, statistics, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
