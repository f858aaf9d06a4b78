/* The command without `test` or `verify`: files, goals, and queries from standard input. */
#include "answers.h"
#include "commands.h"
#include "prompt.h"

#include <string.h>
#include <unistd.h>

static void answer_goal(Session *session, const char *goal) {
    echo_query(session, "?- ", goal, strlen(goal));
    sebra_query *query = sebra_query_parse_at(session->engine, goal, strlen(goal), "<goal>", 1, 1);
    answer_query(session, query);
    sebra_query_close(query);
}

static void answer_piped_queries(Session *session) {
    Input *input = &session->input;
    size_t length = 0;
    while (!session_is_over(session) && (length = input_await_query(input, session->engine)) > 0) {
        echo_query(session, "?- ", input->pending.bytes, length);
        sebra_query *query =
            sebra_query_parse_at(session->engine, input->pending.bytes, length, "<stdin>",
                                 input->lines_taken + 1, input->columns_taken + 1);
        input_take(input, length);
        answer_query(session, query);
        sebra_query_close(query);
    }
}

void command_run(Session *session) {
    const Options *options = session->options;
    for (size_t i = 0; i < options->files.count; i++) {
        if (!session_load(session, options->files.items[i])) {
            return;
        }
    }
    /* With -g or -i, somebody is trying out a script's parts, and does not want all of it run. */
    if (options->goals.count == 0 && !options->interactive) {
        session_note(session, sebra_run_main(session->engine));
    }
    for (size_t i = 0; i < options->goals.count && !session_is_over(session); i++) {
        answer_goal(session, options->goals.items[i]);
    }
    bool has_work = options->files.count > 0 || options->goals.count > 0;
    if ((has_work && !options->interactive) || session_is_over(session)) {
        return;
    }
    if (isatty(STDIN_FILENO)) {
        prompt_run(session);
    } else {
        answer_piped_queries(session);
    }
}
