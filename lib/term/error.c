#include "term/error.h"

#include "term/heap.h"
#include "term/text.h"

#include <setjmp.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define FUEL_PER_CHECK 4096

struct Landing {
    jmp_buf target;
    struct Landing *outer;
    ScratchMark scratch;
    Term *work_top;
};

bool engine_protect(Engine *e, void (*body)(Engine *, void *), void *data) {
    struct Landing landing;
    landing.outer = e->landing;
    landing.scratch = scratch_mark(e);
    landing.work_top = e->work_top;
    e->landing = &landing;
    if (setjmp(landing.target) != 0) {
        e->landing = landing.outer;
        e->work_top = landing.work_top;
        return false;
    }
    body(e, data);
    e->landing = landing.outer;
    return true;
}

void engine_escape(Engine *e, Escape why, Term ball) {
    if (e->landing == NULL) {
        abort(); /* every entry to the library is protected */
    }
    e->escape = why;
    e->ball = ball;
    /* Before the jump, so that cleanups may still use the frames that registered them. */
    scratch_release(e, e->landing->scratch);
    longjmp(e->landing->target, 1);
}

void throw_ball(Engine *e, Term ball) {
    engine_escape(e, ESCAPE_ERROR, ball);
}

void throw_unknown(Engine *e, const char *reason) {
    engine_escape(e, ESCAPE_UNKNOWN, string_new(e, reason, strlen(reason)));
}

void throw_error(Engine *e, Term formal, const char *hint) {
    Term message = hint == NULL ? var_new(e) : string_new(e, hint, strlen(hint));
    throw_ball(e, MAKE(e, ATOM(error), formal, MAKE(e, ATOM(context), var_new(e), message)));
}

static _Noreturn void throw_about(Engine *e, const char *name, const char *what, Term culprit) {
    throw_error(e, MAKE(e, atom_new(e, name), atom_new(e, what), culprit), NULL);
}

static _Noreturn void throw_named(Engine *e, const char *name, const char *what) {
    throw_error(e, MAKE(e, atom_new(e, name), atom_new(e, what)), NULL);
}

void throw_instantiation_error(Engine *e) {
    throw_error(e, atom_new(e, "instantiation_error"), NULL);
}

void throw_type_error(Engine *e, const char *type, Term culprit) {
    throw_about(e, "type_error", type, culprit);
}

void throw_domain_error(Engine *e, const char *domain, Term culprit) {
    throw_about(e, "domain_error", domain, culprit);
}

void throw_existence_error(Engine *e, const char *kind, Term culprit) {
    throw_about(e, "existence_error", kind, culprit);
}

void throw_permission_error(Engine *e, const char *action, const char *kind, Term culprit) {
    Term name = atom_new(e, "permission_error");
    throw_error(e, MAKE(e, name, atom_new(e, action), atom_new(e, kind), culprit), NULL);
}

void throw_evaluation_error(Engine *e, const char *what) {
    throw_named(e, "evaluation_error", what);
}

void throw_representation_error(Engine *e, const char *what) {
    throw_named(e, "representation_error", what);
}

void throw_resource_error(Engine *e, const char *what) {
    throw_named(e, "resource_error", what);
}

void throw_out_of_memory(Engine *e) {
    throw_ball(e, e->memory_error);
}

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

void engine_check_stop(Engine *e) {
    e->fuel = FUEL_PER_CHECK;
    if (atomic_exchange(&e->interrupted, false)) {
        engine_escape(e, ESCAPE_INTERRUPT, NIL);
    }
    if (e->deadline > 0 && seconds_now() >= e->deadline) {
        throw_unknown(e, "time limit exceeded");
    }
}
