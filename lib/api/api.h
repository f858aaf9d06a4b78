/* What the functions of sebra.h share. */
#ifndef SEBRA_API_API_H
#define SEBRA_API_API_H

#include "builtin/load/load.h"
#include "sebra.h"
#include "term/heap.h"
#include "term/walk.h"

/* Text that outlives scratch memory. It is outside the memory limit, so that running out of memory
 * can be reported. Start with {0}, and free `bytes`. */
typedef struct {
    char *bytes;
    size_t capacity;
} KeptText;

typedef enum { SCOPE_FRAME, SCOPE_QUERY, SCOPE_CALL } ScopeKind;

/* A frame, a query or a call of a registered predicate, in a stack from the newest. */
typedef struct Scope {
    struct Scope *outer;
    ScopeKind kind;
    Mark mark; /* not for a call, whose terms are the running program's */
} Scope;

struct sebra_engine {
    Engine *core;
    sebra_host host;
    Scope *scope;
    sebra_message error;
    KeptText error_text, error_file, error_excerpt;
    Record *ball;     /* of the latest exception, for a registered predicate to pass on; or NULL */
    Term halt_status; /* a small integer, or NIL after halt/0 */
    KeptText text;    /* the latest text returned */
    sebra_status *load_outcome; /* the gravest so far of the load in progress, or NULL */
    struct Foreign *foreign;
    size_t foreign_count;
    sebra_test test;
    struct Verification *verification;
};

typedef void (*ApiBody)(Engine *e, void *data);

/* Runs `body` and releases its scratch memory. If it escapes, undoes its bindings, sets the text of
 * sebra_error and returns the reason; else SEBRA_TRUE. */
sebra_status api_protect(sebra_engine *engine, ApiBody body, void *data);

/* As api_protect, under the engine's time limit. What `body` built and bound is always undone. */
sebra_status api_run(sebra_engine *engine, ApiBody body, void *data);

/* Takes over the escape that the core has just recorded. `place` may be NULL. */
sebra_status api_escaped(sebra_engine *engine, const Place *place);

/* Sets the text of sebra_error and returns `status`. Never throws. */
sebra_status api_fail(sebra_engine *engine, sebra_status status, const char *text);
/* As api_fail. `place` may be NULL. */
sebra_status api_fail_at(sebra_engine *engine, sebra_status status, const char *text,
                         const Place *place);
sebra_status api_out_of_memory(sebra_engine *engine);

/* Goes on, inside the core, with what a call of the library returned: anything from SEBRA_ERROR on.
 */
_Noreturn void api_rethrow(sebra_engine *engine, sebra_status status);

/* Copies text, and returns the copy; NULL if memory is short. */
const char *kept_set(KeptText *kept, Slice text);

sebra_status status_of(Outcome outcome);

/* scope.c */
void scope_open(sebra_engine *engine, Scope *scope, ScopeKind kind);
/* Ends the newest scope. */
void scope_close(sebra_engine *engine);
/* Closes the frames and queries inside `scope`, or all of them if it is NULL. */
void scope_close_inside(sebra_engine *engine, const Scope *scope);

/* program.c: counts a result towards that of the load in progress. True if it is the gravest yet.
 */
bool load_outcome_note(sebra_engine *engine, sebra_status status);

/* query.c: the loader's hook for a `?- Goal.` in a file. */
void api_file_query(Engine *e, const Goal *goal);

/* verify.c */
void verification_free(sebra_engine *engine);

/* foreign.c */
void foreign_init(Engine *e);

#endif
