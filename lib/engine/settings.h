/* Switches that change how the machine runs programs. */
#ifndef SEBRA_ENGINE_SETTINGS_H
#define SEBRA_ENGINE_SETTINGS_H

#include "term/state.h"

/* What a call to an undefined predicate does: existence_error(procedure, Name/Arity), or failure.
 */
typedef enum { UNKNOWN_ERROR, UNKNOWN_FAIL } UnknownPolicy;

void machine_set_unknown(Engine *e, UnknownPolicy policy);
UnknownPolicy machine_unknown(const Engine *e);

/* From now on, a BUILTIN_UNSAFE built-in raises permission_error(call, unsafe_procedure, PI). */
void machine_set_safe(Engine *e);
bool machine_is_safe(const Engine *e);

/* Collects garbage at every call. For tests. */
void machine_set_gc_stress(Engine *e, bool on);

/* Asks for a collection at the next call. */
void machine_request_gc(Engine *e);

typedef enum { PORT_CALL, PORT_EXIT, PORT_REDO, PORT_FAIL } Port;

/* Sees each goal of user code, with its depth counted from 1. It must not bind anything. NULL
 * turns tracing off. */
typedef void (*Tracer)(Engine *e, Port port, Term goal, size_t depth);
void machine_set_tracer(Engine *e, Tracer tracer);

#endif
