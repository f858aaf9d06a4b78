/* The boundary between the core's long jumps and the results that sebra.h returns. */
#include "api/api.h"

#include "builtin/stream.h"

#include <stdlib.h>
#include <string.h>

static const char OUT_OF_MEMORY[] = "resource error: out of memory";

sebra_status sebra_worse(sebra_status a, sebra_status b) {
    static const int GRAVITY[] = {[SEBRA_TRUE] = 0,  [SEBRA_UNKNOWN] = 1,     [SEBRA_FALSE] = 2,
                                  [SEBRA_ERROR] = 3, [SEBRA_INTERRUPTED] = 4, [SEBRA_HALTED] = 5};
    return GRAVITY[a] >= GRAVITY[b] ? a : b;
}

sebra_status status_of(Outcome outcome) {
    static const sebra_status STATUSES[] = {[OUTCOME_TRUE] = SEBRA_TRUE,
                                            [OUTCOME_FALSE] = SEBRA_FALSE,
                                            [OUTCOME_ERROR] = SEBRA_ERROR,
                                            [OUTCOME_UNKNOWN] = SEBRA_UNKNOWN};
    return STATUSES[outcome];
}

const char *sebra_error(const sebra_engine *engine) {
    return engine->error.text;
}

const sebra_message *sebra_error_message(const sebra_engine *engine) {
    return &engine->error;
}

int sebra_halt_status(const sebra_engine *engine, int otherwise) {
    return is_small(engine->halt_status) ? (int)small_value(engine->halt_status) : otherwise;
}

const char *kept_set(KeptText *kept, Slice text) {
    if (text.length >= kept->capacity) {
        char *bytes = realloc(kept->bytes, text.length + 1);
        if (bytes == NULL) {
            return NULL;
        }
        *kept = (KeptText){bytes, text.length + 1};
    }
    if (text.length > 0) {
        memmove(kept->bytes, text.bytes, text.length);
    }
    kept->bytes[text.length] = '\0';
    return kept->bytes;
}

static const char *keep(KeptText *kept, const char *text) {
    return text == NULL ? NULL : kept_set(kept, (Slice){text, strlen(text)});
}

sebra_status api_fail_at(sebra_engine *engine, sebra_status status, const char *text,
                         const Place *place) {
    record_free(engine->core, engine->ball);
    engine->ball = NULL;
    const char *kept = keep(&engine->error_text, text);
    engine->error = (sebra_message){.severity = status == SEBRA_ERROR ? SEBRA_SEVERITY_ERROR
                                                                      : SEBRA_SEVERITY_WARNING,
                                    .outcome = status,
                                    .text = kept != NULL ? kept : OUT_OF_MEMORY};
    if (place != NULL) {
        engine->error.file = keep(&engine->error_file, place->file);
        engine->error.line = place->location.line;
        engine->error.column = place->location.column;
        engine->error.excerpt = keep(&engine->error_excerpt, place->excerpt);
    }
    return status;
}

sebra_status api_fail(sebra_engine *engine, sebra_status status, const char *text) {
    return api_fail_at(engine, status, text, NULL);
}

sebra_status api_out_of_memory(sebra_engine *engine) {
    return api_fail(engine, SEBRA_ERROR, OUT_OF_MEMORY);
}

typedef struct {
    sebra_engine *engine;
    Term ball;
    const Place *place;
} Exception;

static bool is_inside_call(const sebra_engine *engine) {
    const Scope *scope = engine->scope;
    while (scope != NULL && scope->kind != SCOPE_CALL) {
        scope = scope->outer;
    }
    return scope != NULL;
}

static void take_exception(Engine *e, void *data) {
    const Exception *exception = data;
    Text text = {0};
    describe_exception(e, &text, exception->ball);
    api_fail_at(exception->engine, SEBRA_ERROR, text_string(&text), exception->place);
    if (is_inside_call(exception->engine)) {
        exception->engine->ball = record_new(e, exception->ball);
    }
}

sebra_status api_escaped(sebra_engine *engine, const Place *place) {
    Engine *e = engine->core;
    Term ball = deref(e->ball);
    if (!is_inside_call(engine)) {
        streams_reset(e);
    }
    if (e->escape == ESCAPE_UNKNOWN) {
        return api_fail_at(engine, SEBRA_UNKNOWN, string_text(ball).bytes, place);
    }
    if (e->escape == ESCAPE_INTERRUPT) {
        return api_fail_at(engine, SEBRA_INTERRUPTED, "interrupted", place);
    }
    if (e->escape == ESCAPE_HALT) {
        engine->halt_status = ball;
        return api_fail_at(engine, SEBRA_HALTED, "halted", place);
    }
    ScratchMark scratch = scratch_mark(e);
    bool described = engine_protect(e, take_exception, &(Exception){engine, ball, place});
    scratch_release(e, scratch);
    if (described) {
        return SEBRA_ERROR;
    }
    return e->escape == ESCAPE_ERROR ? api_fail_at(engine, SEBRA_ERROR, OUT_OF_MEMORY, place)
                                     : api_escaped(engine, place);
}

void api_rethrow(sebra_engine *engine, sebra_status status) {
    Engine *e = engine->core;
    if (status == SEBRA_UNKNOWN) {
        throw_unknown(e, engine->error.outcome == status ? engine->error.text : "no reason given");
    }
    if (status == SEBRA_HALTED) {
        engine_escape(e, ESCAPE_HALT, engine->halt_status);
    }
    if (status == SEBRA_INTERRUPTED) {
        engine_escape(e, ESCAPE_INTERRUPT, NIL);
    }
    if (engine->ball != NULL) {
        throw_ball(e, record_get(e, engine->ball));
    }
    throw_error(e, atom_new(e, "system_error"), engine->error.text);
}

static sebra_status protect(sebra_engine *engine, ApiBody body, void *data, bool is_run) {
    Engine *e = engine->core;
    ScratchMark scratch = scratch_mark(e);
    Mark mark = mark_open(e);
    double deadline = is_run ? deadline_begin(e, 0) : e->deadline;
    bool finished = engine_protect(e, body, data);
    e->deadline = deadline;
    sebra_status status = finished ? SEBRA_TRUE : api_escaped(engine, NULL);
    if (is_run || !finished) {
        mark_rewind(e, &mark);
    }
    mark_close(e, &mark);
    scratch_release(e, scratch);
    return status;
}

sebra_status api_protect(sebra_engine *engine, ApiBody body, void *data) {
    return protect(engine, body, data, false);
}

sebra_status api_run(sebra_engine *engine, ApiBody body, void *data) {
    return protect(engine, body, data, true);
}
