#include "session.h"

#include "answers.h"
#include "interrupt.h"

#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

/* What shells report for a process that a signal ended. */
#define SIGNAL_STATUS_BASE 128
/* Some systems refuse a timer of more seconds. */
#define LONGEST_TIMED_WAIT 1e8

static bool on_write(void *context, sebra_stream stream, const char *bytes, size_t length) {
    Session *session = context;
    return console_program_output(&session->console, stream, bytes, length);
}

static bool on_flush(void *context) {
    (void)context;
    return fflush(stdout) == 0;
}

static size_t on_read(void *context, char *buffer, size_t capacity) {
    Session *session = context;
    double seconds = sebra_time_left(session->engine);
    if (seconds > LONGEST_TIMED_WAIT || session->input.is_edited) {
        return input_for_program(&session->input, buffer, capacity);
    }
    interrupt_wake_after(seconds);
    size_t length = input_for_program(&session->input, buffer, capacity);
    interrupt_stop_waking();
    if (ferror(stdin)) {
        clearerr(stdin);
    }
    return length;
}

static void on_message(void *context, const sebra_message *message) {
    Session *session = context;
    console_message(&session->console, message);
    session_note(session, message->outcome);
    session->load_status = sebra_worse(session->load_status, message->outcome);
    session->load_abandoned |= message->outcome == SEBRA_ERROR && message->file == NULL;
}

static void on_query(void *context, sebra_query *query) {
    answer_file_query(context, query);
}

void session_use(Session *session, sebra_engine *engine) {
    session->engine = engine;
    session->console.engine = engine;
    interrupt_direct_to(engine);
}

bool session_start(Session *session) {
    const Options *options = session->options;
    sebra_engine *engine = sebra_new(options->memory);
    session_use(session, engine);
    if (engine == NULL || sebra_set_arguments(engine, options->arguments.items,
                                              options->arguments.count) != SEBRA_TRUE) {
        session_fail(session, "%s",
                     options->memory != 0
                         ? "cannot start: --memory is too small, or more than the system allows"
                         : "cannot start: out of memory");
        return false;
    }
    sebra_set_host(engine, &(sebra_host){session, on_write, on_flush, on_read, on_message,
                                         options->mode == MODE_RUN ? on_query : NULL});
    sebra_set_time_limit(engine, options->timeout);
    sebra_set_notation(engine, options->notation);
    if (options->safe) {
        sebra_set_safe(engine);
    }
    return true;
}

bool session_load(Session *session, const char *path) {
    session->load_abandoned = false;
    const char *name = strcmp(path, "-") == 0 ? "/dev/stdin" : path;
    session_note(session, sebra_consult_file(session->engine, name));
    return !session->load_abandoned && !session_is_over(session);
}

void session_note(Session *session, sebra_status status) {
    if (status == SEBRA_HALTED && session->status != SEBRA_HALTED) {
        session->halt_status = sebra_halt_status(session->engine, (int)session->load_status);
    }
    session->status = sebra_worse(session->status, status);
}

bool session_is_over(const Session *session) {
    return session->status == SEBRA_HALTED || session->status == SEBRA_INTERRUPTED ||
           interrupt_is_pending() || ferror(stdout);
}

void session_report(Session *session, sebra_status status) {
    if (status == SEBRA_ERROR || status == SEBRA_UNKNOWN) {
        console_message(&session->console, sebra_error_message(session->engine));
    }
    session_note(session, status);
}

void session_fail(Session *session, const char *format, ...) {
    Buffer text = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&text, format, arguments);
    va_end(arguments);
    console_message(&session->console,
                    &(sebra_message){.severity = SEBRA_SEVERITY_ERROR, .text = text.bytes});
    free(text.bytes);
    session_note(session, SEBRA_ERROR);
}

int session_exit_status(const Session *session) {
    if (session->status == SEBRA_HALTED) {
        return session->halt_status;
    }
    bool interrupted = session->status == SEBRA_INTERRUPTED || interrupt_is_pending();
    return interrupted ? SIGNAL_STATUS_BASE + SIGINT : (int)session->status;
}
