#include "answers.h"

#include "editor.h"
#include "stats.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const char KEY_HELP[] = "% ; or space: next answer   a: all answers   w: this one whole   "
                               ". or Enter: stop\n";

/* The answers to one query, as far as they have come. */
typedef struct {
    Session *session;
    sebra_query *query;
    unsigned flags;
    size_t limit, count;
    bool asks;
    bool abbreviated;    /* the latest answer */
    bool ends_in_symbol; /* so that a full stop would become part of its last token */
    json_t *collected;   /* with --json */
} Answering;

static bool ends_in_symbol(const char *text) {
    size_t end = strlen(text);
    while (end > 0 && (text[end - 1] == '>' || text[end - 1] == '<')) {
        end--;
    }
    bool is_closed = text[end] != '\0';
    return !is_closed && end > 0 && strchr("+-*/\\^=~:.?@#&$", text[end - 1]) != NULL;
}

static void print_answer(Answering *answering, const sebra_answer *answer) {
    Console *console = &answering->session->console;
    console_fresh_line(console);
    const char *last = NULL;
    for (size_t i = 0; i < answer->binding_count + answer->constraint_count; i++) {
        console_write(console, STYLE_PLAIN, i > 0 ? ", " : "");
        if (i < answer->binding_count) {
            console_write(console, STYLE_BOLD, answer->bindings[i].name);
            console_write(console, STYLE_PLAIN, " = ");
            last = answer->bindings[i].value;
        } else {
            last = answer->constraints[i - answer->binding_count];
        }
        console_write(console, STYLE_PLAIN, last);
    }
    if (last == NULL) {
        console_write(console, STYLE_GOOD, "true");
    }
    answering->ends_in_symbol = last != NULL && ends_in_symbol(last);
    answering->abbreviated = answer->abbreviated;
    console->answer_is_open = true;
    if (console->output_is_terminal && !answering->asks) {
        fflush(stdout);
    }
}

static void collect_answer(Answering *answering, const sebra_answer *answer) {
    json_t *constraints = json_array();
    for (size_t i = 0; i < answer->constraint_count; i++) {
        json_array_append_new(constraints, json_text(answer->constraints[i]));
    }
    json_array_append_new(
        answering->collected,
        allocated(json_pack("{soso}", "bindings",
                            json_bindings(answer->bindings, answer->binding_count), "constraints",
                            constraints)));
}

static sebra_status show_answer(Answering *answering, unsigned flags) {
    const sebra_answer *answer = NULL;
    sebra_status status = sebra_query_answer(answering->query, flags, &answer);
    if (status == SEBRA_TRUE && answering->collected != NULL) {
        collect_answer(answering, answer);
    } else if (status == SEBRA_TRUE) {
        print_answer(answering, answer);
    }
    return status;
}

static void end_answer(Answering *answering) {
    Console *console = &answering->session->console;
    console->answer_is_open = false;
    console_write(console, STYLE_PLAIN, answering->ends_in_symbol ? " .\n" : ".\n");
}

static bool person_wants_more(Answering *answering) {
    Console *console = &answering->session->console;
    for (;;) {
        int key = editor_read_key(" ");
        console->answer_is_open = false;
        if (key > 0 && strchr("; \tna", key) != NULL) {
            console_write(console, STYLE_PLAIN, ";\n");
            answering->asks = key != 'a';
            return true;
        }
        if (key < ' ' || strchr(".cq", key) != NULL) {
            answering->ends_in_symbol = false;
            end_answer(answering);
            return false;
        }
        console_fresh_line(console);
        if (key == 'w') {
            answering->flags &= ~(unsigned)SEBRA_ANSWER_ABBREVIATED;
        } else {
            console_write(console, STYLE_FAINT, KEY_HELP);
        }
        show_answer(answering, answering->flags);
    }
}

/* Returns SEBRA_TRUE if it stops at an answer, and else what ended the query. */
static sebra_status enumerate(Answering *answering) {
    for (;;) {
        sebra_status status = sebra_query_next(answering->query);
        if (status == SEBRA_TRUE) {
            status = show_answer(answering, answering->flags);
        }
        if (status != SEBRA_TRUE) {
            return status;
        }
        if (++answering->count == answering->limit ||
            !sebra_query_may_have_more(answering->query) || ferror(stdout) ||
            (answering->asks && !person_wants_more(answering))) {
            return SEBRA_TRUE;
        }
    }
}

static void print_ending(Answering *answering, sebra_status ending) {
    Session *session = answering->session;
    Console *console = &session->console;
    if (console->answer_is_open && (ending == SEBRA_TRUE || ending == SEBRA_FALSE)) {
        end_answer(answering);
    } else if (ending == SEBRA_FALSE) {
        console_fresh_line(console);
        console_write(console, STYLE_BAD, "false");
        console_write(console, STYLE_PLAIN, ".\n");
    } else if (ending == SEBRA_UNKNOWN) {
        console_fresh_line(console);
        console_write(console, STYLE_DOUBT, "unknown");
        console_printf(console, STYLE_PLAIN, ": %s.\n", sebra_error(session->engine));
    } else if (console->answer_is_open) {
        console_fresh_line(console);
    }
}

static void print_json(Answering *answering, sebra_status status, const Stats *start) {
    static const char *const WORDS[] = {[SEBRA_TRUE] = "true",
                                        [SEBRA_FALSE] = "false",
                                        [SEBRA_ERROR] = "error",
                                        [SEBRA_UNKNOWN] = "unknown",
                                        [SEBRA_INTERRUPTED] = "unknown"};
    Session *session = answering->session;
    double seconds = answering->query == NULL ? 0 : sebra_query_seconds(answering->query);
    json_t *line = allocated(json_pack("{sssOso}", "status", WORDS[status], "answers",
                                       answering->collected, "ms", json_milliseconds(seconds)));
    if (status != SEBRA_TRUE && status != SEBRA_FALSE) {
        json_object_set_new(line, "message", json_text(sebra_error(session->engine)));
    }
    if (session->options->stats) {
        json_object_set_new(line, "stats", stats_json(session->engine, start));
    }
    console_json(&session->console, line);
}

static void print_stats(const Answering *answering, const Stats *start) {
    Buffer text = {0};
    buffer_printf(&text, "%% %.3f ms, ", sebra_query_seconds(answering->query) * 1e3);
    stats_describe(&text, answering->session->engine, start);
    console_message(&answering->session->console, &(sebra_message){.text = text.bytes});
    free(text.bytes);
}

static Answering answering_new(Session *session, sebra_query *query) {
    const Options *options = session->options;
    bool is_watched = session->input.is_edited && !options->json;
    Answering answering = {.session = session, .query = query, .limit = options->answer_limit};
    answering.asks = is_watched && options->answer_limit == 0;
    if (options->answer_limit == 0 && !answering.asks) {
        answering.limit = 1;
    }
    answering.flags = (options->witness ? SEBRA_ANSWER_WITNESS : 0U) |
                      (is_watched ? SEBRA_ANSWER_ABBREVIATED : 0U);
    answering.collected = options->json ? allocated(json_array()) : NULL;
    return answering;
}

static bool answer(Answering *answering) {
    Session *session = answering->session;
    Stats start = stats_now(session->engine);
    sebra_status ending = answering->query != NULL ? enumerate(answering)
                                                   : sebra_error_message(session->engine)->outcome;
    sebra_status status = ending == SEBRA_FALSE && answering->count > 0 ? SEBRA_TRUE : ending;
    if (answering->collected == NULL) {
        print_ending(answering, ending);
    }
    if (status == SEBRA_ERROR) {
        console_message(&session->console, sebra_error_message(session->engine));
    }
    if (answering->collected != NULL && status != SEBRA_HALTED) {
        print_json(answering, status, &start);
    } else if (session->options->stats && answering->query != NULL) {
        print_stats(answering, &start);
    }
    json_decref(answering->collected);
    session_note(session, status);
    return ending == SEBRA_TRUE && answering->abbreviated;
}

bool answer_query(Session *session, sebra_query *query) {
    Answering answering = answering_new(session, query);
    return answer(&answering);
}

void echo_query(Session *session, const char *lead, const char *text, size_t length) {
    if (!session->options->echo) {
        return;
    }
    while (length > 0 && isspace((unsigned char)text[length - 1])) {
        length--;
    }
    console_fresh_line(&session->console);
    console_printf(&session->console, STYLE_PLAIN, "%s%.*s\n", lead, (int)length, text);
}

void answer_file_query(Session *session, sebra_query *query) {
    size_t length = 0;
    const char *source = sebra_query_source(query, &length);
    echo_query(session, "", source, length);
    /* A file that is loaded from the prompt does not stop to ask. */
    Answering answering = answering_new(session, query);
    answering.limit = answering.asks ? 1 : answering.limit;
    answering.asks = false;
    answer(&answering);
}

void answer_in_full(Session *session, sebra_query *query) {
    Answering answering = answering_new(session, query);
    sebra_status status = show_answer(&answering, answering.flags & SEBRA_ANSWER_WITNESS);
    if (status == SEBRA_TRUE) {
        end_answer(&answering);
    }
    session_report(session, status);
}
