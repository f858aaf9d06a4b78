/* A stretch of work that leaves nothing behind: no binding, no term and no scratch memory. */
#ifndef SEBRA_SOLVER_DECIDE_SANDBOX_H
#define SEBRA_SOLVER_DECIDE_SANDBOX_H

#include "term/heap.h"

typedef struct {
    ScratchMark scratch;
    Mark heap;
} Sandbox;

static inline Sandbox sandbox_open(Engine *e) {
    return (Sandbox){scratch_mark(e), mark_open(e)};
}

static inline void sandbox_close(Engine *e, const Sandbox *sandbox) {
    mark_rewind(e, &sandbox->heap);
    mark_close(e, &sandbox->heap);
    scratch_release(e, sandbox->scratch);
}

#endif
