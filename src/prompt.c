#include "prompt.h"

#include "answers.h"
#include "editor.h"
#include "interrupt.h"

#include <stdlib.h>
#include <string.h>

static bool asks_for_whole(const char *text) {
    return strncmp(text + strspn(text, " \t"), "whole.", strlen("whole.")) == 0;
}

/* `held` is the query before, if it was left standing at an abbreviated answer. Returns this one
 * if it is left so in turn. */
static sebra_query *respond(Session *session, size_t length, sebra_query *held) {
    Input *input = &session->input;
    editor_remember(input->pending.bytes, length);
    if (held != NULL && asks_for_whole(input->pending.bytes)) {
        input_take(input, length);
        answer_in_full(session, held);
        return held;
    }
    sebra_query_close(held);
    sebra_query *query =
        sebra_query_parse_at(session->engine, input->pending.bytes, length, NULL, 1, 1);
    input_take(input, length);
    if (answer_query(session, query)) {
        console_write(&session->console, STYLE_FAINT,
                      "% Abbreviated. Type `whole.` to see all of it.\n");
        return query;
    }
    sebra_query_close(query);
    return NULL;
}

static void recover_from_interrupt(Session *session) {
    Console *console = &session->console;
    /* The signal may have broken off a write, and the terminal has echoed ^C. */
    clearerr(stdout);
    console->mid_line = true;
    console_fresh_line(console);
    console_write(console, STYLE_DOUBT, "% Interrupted.");
    input_take(&session->input, session->input.pending.length);
}

void prompt_run(Session *session) {
    Console *console = &session->console;
    interrupt_catch(true);
    editor_start(session->engine);
    session->input.is_edited = true;
    console_fresh_line(console);
    console_printf(
        console, STYLE_PLAIN,
        "Sebra %s: sets, bags and relations. Type `help.` for help, Ctrl-D to leave.\n\n",
        sebra_version());
    sebra_query *held = NULL;
    while (session->status != SEBRA_HALTED && !ferror(stdout)) {
        session->status = session->load_status = SEBRA_TRUE;
        interrupt_clear();
        size_t length = input_await_query(&session->input, session->engine);
        if (length == 0 && interrupt_is_pending()) {
            continue;
        }
        if (length == 0) {
            console_write(console, STYLE_PLAIN, "\n");
            break;
        }
        held = respond(session, length, held);
        if (interrupt_is_pending()) {
            recover_from_interrupt(session);
        }
        console_fresh_line(console);
        console_write(console, STYLE_PLAIN, session->status == SEBRA_HALTED ? "" : "\n");
    }
    sebra_query_close(held);
}
