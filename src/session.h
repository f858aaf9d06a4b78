/* One run of the command: its options, its engine and the results so far. */
#ifndef SEBRA_SESSION_H
#define SEBRA_SESSION_H

#include "console.h"
#include "input.h"
#include "options.h"

typedef struct Session {
    const Options *options;
    sebra_engine *engine;
    sebra_status status;      /* the gravest so far */
    sebra_status load_status; /* the same for clauses and directives, which halt/0 does not hide */
    int halt_status;
    bool load_abandoned;
    Console console;
    Input input;
} Session;

/* Gives the session a new engine, set up as the options say, whose messages are printed and noted.
 * The caller frees the one before. False, after a message, if there is no memory for it. */
bool session_start(Session *session);
/* Makes an engine that the session started earlier the current one again. */
void session_use(Session *session, sebra_engine *engine);

/* Loads a file. False if it could not be read, or if it halted or was interrupted. */
bool session_load(Session *session, const char *path);

/* Counts a result towards the exit status. */
void session_note(Session *session, sebra_status status);

/* Whether a program has halted, the run was interrupted, or output can no longer be written. */
bool session_is_over(const Session *session);

/* Prints sebra_error_message for a call that gave `status`, if that calls for it, and notes it. */
void session_report(Session *session, sebra_status status);

/* Prints an error of the command's own, and notes it. */
void session_fail(Session *session, const char *format, ...) PRINTF_LIKE(2, 3);

int session_exit_status(const Session *session);

#endif
