#include "commands.h"
#include "interrupt.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

static void dispatch(Session *session) {
    switch (session->options->mode) {
    case MODE_RUN:
        command_run(session);
        break;
    case MODE_TEST:
        command_test(session);
        break;
    case MODE_VERIFY:
        command_verify(session);
        break;
    }
    if (session->options->mode != MODE_RUN && session->status == SEBRA_HALTED &&
        session->halt_status == 0) {
        session->status = SEBRA_TRUE;
        session_fail(session, "the program halted while it was loading, so nothing was checked");
    }
}

/* Output that was lost is an error, even after halt(0). */
static bool finish_output(Session *session) {
    bool written = true;
    if (session->engine != NULL && sebra_flush(session->engine) != SEBRA_TRUE) {
        session_report(session, SEBRA_ERROR);
        written = false;
    }
    errno = 0;
    if (fflush(stdout) != 0 || ferror(stdout)) {
        session_fail(session, "cannot write to standard output%s%s", errno != 0 ? ": " : "",
                     errno != 0 ? strerror(errno) : "");
        written = false;
    }
    return written;
}

static int run(const Options *options) {
    Session session = {.options = options, .console = console_new()};
    session.console.diverted = options->tap;
    /* A closed pipe or an oversized file then shows as a failed write. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    interrupt_catch(false);
    if (options->help) {
        options_print_help();
    } else if (options->version) {
        printf("sebra %s\n", sebra_version());
    } else if (session_start(&session)) {
        dispatch(&session);
    }
    bool written = finish_output(&session);
    int status = session_exit_status(&session);
    interrupt_direct_to(NULL);
    sebra_free(session.engine);
    free(session.input.pending.bytes);
    return !written && status == 0 ? SEBRA_ERROR : status;
}

int main(int argc, char **argv) {
    Options options;
    int status = options_parse(&options, argc, argv) ? run(&options) : SEBRA_ERROR;
    options_free(&options);
    return status;
}
