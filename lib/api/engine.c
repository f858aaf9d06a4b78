/* Putting an engine together, and its settings. */
#include "api/api.h"

#include "builtin/builtin.h"
#include "builtin/stream.h"
#include "engine/settings.h"
#include "solver/solver.h"
#include "term/operators.h"

#include <math.h>
#include <stdlib.h>

/* Where address space is rationed, the default limit is halved until it fits, down to this. */
#define LEAST_DEFAULT_LIMIT ((size_t)32 << 20)

const char *sebra_version(void) {
    return SEBRA_VERSION;
}

static void assemble(Engine *e, void *data) {
    (void)data;
    operators_init(e);
    machine_init(e);
    solver_init(e);
    builtins_init(e);
    loader_init(e);
    foreign_init(e);
}

static sebra_engine *engine_new(size_t memory_limit) {
    sebra_engine *engine = calloc(1, sizeof *engine);
    if (engine == NULL) {
        return NULL;
    }
    engine->error.text = "";
    engine->halt_status = NIL;
    engine->core = state_new(memory_limit);
    if (engine->core == NULL || !engine_protect(engine->core, assemble, NULL)) {
        sebra_free(engine);
        return NULL;
    }
    scratch_release(engine->core, 0);
    sebra_set_host(engine, &(sebra_host){0});
    return engine;
}

sebra_engine *sebra_new(size_t memory_limit) {
    size_t limit = memory_limit != 0 ? memory_limit : DEFAULT_MEMORY_LIMIT;
    sebra_engine *engine = engine_new(limit);
    while (engine == NULL && memory_limit == 0 && limit > LEAST_DEFAULT_LIMIT) {
        limit /= 2;
        engine = engine_new(limit);
    }
    return engine;
}

void sebra_free(sebra_engine *engine) {
    if (engine == NULL) {
        return;
    }
    Engine *e = engine->core;
    if (e != NULL) {
        scope_close_inside(engine, NULL);
        record_free(e, engine->ball);
        verification_free(engine);
        loader_free(e);
        builtins_free(e);
        solver_free(e);
        machine_free(e);
        operators_free(e);
        state_free(e);
    }
    free(engine->error_text.bytes);
    free(engine->error_file.bytes);
    free(engine->error_excerpt.bytes);
    free(engine->text.bytes);
    free(engine->foreign);
    free(engine);
}

bool sebra_set_memory_limit(sebra_engine *engine, size_t bytes) {
    return state_set_memory_limit(engine->core, bytes == 0 ? DEFAULT_MEMORY_LIMIT : bytes);
}

void sebra_set_time_limit(sebra_engine *engine, double seconds) {
    loader_set_time_limit(engine->core, seconds);
}

double sebra_time_left(const sebra_engine *engine) {
    double deadline = engine->core->deadline;
    return deadline > 0 ? fmax(deadline - seconds_now(), 0) : INFINITY;
}

void sebra_set_safe(sebra_engine *engine) {
    machine_set_safe(engine->core);
}

void sebra_interrupt(sebra_engine *engine) {
    atomic_store(&engine->core->interrupted, true);
}

void sebra_clear_interrupt(sebra_engine *engine) {
    atomic_store(&engine->core->interrupted, false);
}

void sebra_set_notation(sebra_engine *engine, sebra_notation notation) {
    builtin_flags(engine->core)->notation =
        notation == SEBRA_NOTATION_BRACE ? NOTATION_BRACE : NOTATION_ANGLE;
}

typedef struct {
    const char *const *words;
    size_t count;
} Arguments;

static void set_arguments(Engine *e, void *data) {
    const Arguments *arguments = data;
    flags_set_argv(e, arguments->words, arguments->count);
}

sebra_status sebra_set_arguments(sebra_engine *engine, const char *const *arguments, size_t count) {
    return api_protect(engine, set_arguments, &(Arguments){arguments, count});
}

sebra_status sebra_flush(sebra_engine *engine) {
    return streams_flush_files(engine->core)
               ? SEBRA_TRUE
               : api_fail(engine, SEBRA_ERROR, "a file of the program could not be written");
}

uint64_t sebra_count(const sebra_engine *engine, sebra_counter counter) {
    const Statistics *statistics = &engine->core->statistics;
    switch (counter) {
    case SEBRA_COUNT_INFERENCES:
        return statistics->inferences;
    case SEBRA_COUNT_REWRITES:
        return statistics->rewrites;
    case SEBRA_COUNT_CHOICES:
        return statistics->choices;
    case SEBRA_COUNT_TABLEAU_CALLS:
        return statistics->tableau_calls;
    case SEBRA_COUNT_Z3_CALLS:
        return statistics->z3_calls;
    case SEBRA_COUNT_COLLECTIONS:
        return statistics->collections;
    }
    return 0;
}
