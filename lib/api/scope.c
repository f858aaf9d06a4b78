/* The stack of frames, queries and calls. */
#include "api/api.h"

#include <stdlib.h>

void scope_open(sebra_engine *engine, Scope *scope, ScopeKind kind) {
    *scope = (Scope){.outer = engine->scope, .kind = kind};
    if (kind != SCOPE_CALL) {
        scope->mark = mark_open(engine->core);
    }
    engine->scope = scope;
}

void scope_close(sebra_engine *engine) {
    Scope *scope = engine->scope;
    if (scope->kind != SCOPE_CALL) {
        mark_rewind(engine->core, &scope->mark);
        mark_close(engine->core, &scope->mark);
    }
    engine->scope = scope->outer;
}

void scope_close_inside(sebra_engine *engine, const Scope *scope) {
    while (engine->scope != scope) {
        if (engine->scope->kind == SCOPE_QUERY) {
            sebra_query_close((sebra_query *)engine->scope);
        } else {
            sebra_pop(engine);
        }
    }
}

sebra_status sebra_push(sebra_engine *engine) {
    Scope *frame = malloc(sizeof *frame);
    if (frame == NULL) {
        return api_out_of_memory(engine);
    }
    scope_open(engine, frame, SCOPE_FRAME);
    return SEBRA_TRUE;
}

sebra_status sebra_pop(sebra_engine *engine) {
    Scope *frame = engine->scope;
    if (frame == NULL || frame->kind != SCOPE_FRAME) {
        return api_fail(engine, SEBRA_ERROR, "the innermost scope is no frame");
    }
    scope_close(engine);
    free(frame);
    return SEBRA_TRUE;
}
