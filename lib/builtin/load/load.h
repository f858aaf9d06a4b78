/* Loading programs, and saying what is wrong with them. */
#ifndef SEBRA_BUILTIN_LOAD_LOAD_H
#define SEBRA_BUILTIN_LOAD_LOAD_H

#include "read/read.h"

typedef enum { OUTCOME_TRUE, OUTCOME_FALSE, OUTCOME_ERROR, OUTCOME_UNKNOWN } Outcome;
typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef struct {
    const char *file; /* NULL for no place */
    Location location;
    const char *excerpt; /* as in a Diagnostic, or NULL */
} Place;

typedef struct {
    Severity severity;
    Outcome outcome; /* of the clause or directive at issue */
    Place place;
    const char *text;
} Message;

/* A query or a directive that is ready to run. */
typedef struct {
    Term term;
    Term names; /* a list of Name = Variable */
    Place place;
} Goal;

typedef struct {
    void *context;
    void (*message)(Engine *e, const Message *message);
    /* Answers a `?- Goal.` in a file, which is a directive if this is NULL. */
    void (*query)(Engine *e, const Goal *goal);
} LoaderHost;

void loader_init(Engine *e);
void loader_free(Engine *e);
void loader_set_host(Engine *e, LoaderHost host);
void *loader_host_context(const Engine *e);

/* Hands a message to the host. */
void message_send(Engine *e, const Message *message);
/* Appends a sentence, without a full stop, that says what an exception means. */
void describe_exception(Engine *e, Text *out, Term ball);

#endif
