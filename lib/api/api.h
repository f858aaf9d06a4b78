/* What the functions of sebra.h share. */
#ifndef SEBRA_API_API_H
#define SEBRA_API_API_H

#include "builtin/load/load.h"
#include "sebra.h"
#include "term/heap.h"

/* Text that outlives scratch memory. Start with {0}. */
typedef struct {
    char *bytes;
    size_t capacity;
} KeptText;

/* A frame, a query or a call of a registered predicate, in a stack from the newest. */
typedef struct Scope {
    struct Scope *outer;
    Mark mark;
    enum { SCOPE_FRAME, SCOPE_QUERY, SCOPE_CALL } kind;
} Scope;

struct sebra_engine {
    Engine *core;
    sebra_host host;
    Scope *scope;
    KeptText error, report; /* for sebra_error and sebra_error_report */
    KeptText text;          /* the latest text returned */
    Record *ball;           /* of the latest exception, for a registered predicate to pass on */
    int halt_status;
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
sebra_status api_fail(sebra_engine *engine, sebra_status status, const char *message);
/* As api_fail, for a message with a place. */
sebra_status api_fail_with(sebra_engine *engine, const Message *message);

/* Copies text, and returns the copy; NULL if memory is short. */
const char *kept_set(KeptText *kept, Slice text);

void scope_open(sebra_engine *engine, Scope *scope, int kind);
/* Closes the frames and queries inside `scope`, or all of them if it is NULL. */
void scope_close_inside(sebra_engine *engine, const Scope *scope);

sebra_status status_of(Outcome outcome);

/* The loader's hook for a `?- Goal.` in a file. */
void api_file_query(Engine *e, const Goal *goal);

void foreign_init(Engine *e);

#endif
