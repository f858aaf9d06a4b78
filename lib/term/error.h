/* Leaving a computation: exceptions, unknown results, interrupts and halting. Each is a long jump
 * to the nearest engine_protect, so code in between keeps its temporaries in scratch memory. */
#ifndef SEBRA_TERM_ERROR_H
#define SEBRA_TERM_ERROR_H

#include "term/state.h"

/* Runs `body`. If it escapes, returns false with e->escape and e->ball set, and with the scratch
 * and work stacks as they were. The heap, the trail and e->heap_mark are the caller's to unwind. */
bool engine_protect(Engine *e, void (*body)(Engine *, void *), void *data);

_Noreturn void engine_escape(Engine *e, Escape why, Term ball);
_Noreturn void throw_ball(Engine *e, Term ball);
/* The result cannot be decided. No catch/3 sees this, so it never turns into true or false. */
_Noreturn void throw_unknown(Engine *e, const char *reason);

/* Throws error(Formal, context(_, Hint)), where Hint is a string, or unbound if `hint` is NULL.
 * The machine fills in the predicate. */
_Noreturn void throw_error(Engine *e, Term formal, const char *hint);
_Noreturn void throw_instantiation_error(Engine *e);
_Noreturn void throw_type_error(Engine *e, const char *type, Term culprit);
_Noreturn void throw_domain_error(Engine *e, const char *domain, Term culprit);
_Noreturn void throw_existence_error(Engine *e, const char *kind, Term culprit);
_Noreturn void throw_permission_error(Engine *e, const char *action, const char *kind,
                                      Term culprit);
_Noreturn void throw_evaluation_error(Engine *e, const char *what);
_Noreturn void throw_representation_error(Engine *e, const char *what);
_Noreturn void throw_resource_error(Engine *e, const char *what);
/* resource_error(memory), without allocating. */
_Noreturn void throw_out_of_memory(Engine *e);

/* Monotonic time. */
double seconds_now(void);

/* Escapes if the engine was interrupted or its deadline has passed, and refills the fuel. */
void engine_check_stop(Engine *e);

/* Every loop whose length a program controls calls this. */
static inline void engine_poll(Engine *e) {
    if (UNLIKELY(--e->fuel < 0)) {
        engine_check_stop(e);
    }
}

/* The readers of nested formulas and types may recurse in C this deep. They refuse more with
 * resource_error(nesting). Data is never traversed by recursion. */
#define MAX_NESTING 2000

#endif
