/* Running directives, now or once their file is loaded. */
#include "builtin/load/loader.h"

#include "engine/machine.h"
#include "term/heap.h"

typedef struct {
    Term goal;
    bool succeeded;
} Attempt;

static void call_once(Engine *e, void *data) {
    Attempt *attempt = data;
    attempt->succeeded = machine_once(e, attempt->goal);
}

/* Closes a mark that an escape has passed. A full heap is given back, since the ball is not on it.
 */
static void leave_mark(Engine *e, const Mark *mark) {
    if (e->ball == e->memory_error) {
        mark_rewind(e, mark);
    }
    mark_close(e, mark);
}

void escape_past_mark(Engine *e, const Mark *mark) {
    leave_mark(e, mark);
    engine_escape(e, e->escape, e->ball);
}

static Outcome attempt_within(Engine *e, Term goal, Term *ball, double outer_deadline) {
    Attempt attempt = {goal, false};
    Mark mark = mark_open(e);
    bool finished = engine_protect(e, call_once, &attempt);
    e->deadline = outer_deadline;
    if (finished) {
        mark_close(e, &mark);
        return attempt.succeeded ? OUTCOME_TRUE : OUTCOME_FALSE;
    }
    if (e->escape != ESCAPE_ERROR && e->escape != ESCAPE_UNKNOWN) {
        escape_past_mark(e, &mark);
    }
    leave_mark(e, &mark);
    *ball = deref(e->ball);
    return e->escape == ESCAPE_ERROR ? OUTCOME_ERROR : OUTCOME_UNKNOWN;
}

Outcome goal_attempt(Engine *e, Term goal, Term *ball) {
    return attempt_within(e, goal, ball, e->deadline);
}

/* Reports an error or an unknown result, and failure too unless `may_fail`. */
static bool run(Engine *e, const Goal *goal, bool may_fail) {
    Term ball = NIL;
    Outcome outcome = attempt_within(e, goal->term, &ball, deadline_begin(e, 0));
    if (outcome == OUTCOME_TRUE || (outcome == OUTCOME_FALSE && may_fail)) {
        return outcome == OUTCOME_TRUE;
    }
    Text text = {0};
    if (outcome == OUTCOME_FALSE) {
        text_add(e, &text, "directive failed: ");
        describe_term(e, &text, goal->term, goal->names);
    } else if (outcome == OUTCOME_UNKNOWN) {
        text_printf(e, &text, "the directive's result is unknown: %s", string_text(ball).bytes);
    } else {
        describe_exception(e, &text, ball);
    }
    Severity severity = outcome == OUTCOME_ERROR ? SEVERITY_ERROR : SEVERITY_WARNING;
    message_send(e, &(Message){severity, outcome, goal->place, text_string(&text)});
    return false;
}

void directive_handle(Engine *e, const Goal *goal) {
    if (is_named(e, goal->term, "include", 1)) {
        include_file(e, arg(goal->term, 0));
    } else {
        run(e, goal, false);
    }
}

/* Enters the branch that follows if `condition` holds, and else passes over it. */
static void choose_branch(Engine *e, const Goal *goal, Term condition) {
    Load *load = e->loader->load;
    Goal test = *goal;
    test.term = condition;
    load->skipped_from = run(e, &test, true) ? 0 : load->open_conditions;
    load->branch_taken = false;
}

static void next_branch(Engine *e, const Goal *goal, Term condition) {
    Load *load = e->loader->load;
    if (load->skipped_from == 0) {
        load->skipped_from = load->open_conditions;
        load->branch_taken = true;
    } else if (load->skipped_from == load->open_conditions && !load->branch_taken) {
        choose_branch(e, goal, condition);
    }
}

bool directive_is_conditional(Engine *e, const Goal *goal) {
    Load *load = e->loader->load;
    Term t = goal->term;
    if (is_named(e, t, "if", 1)) {
        load->open_conditions++;
        if (load->skipped_from == 0) {
            choose_branch(e, goal, arg(t, 0));
        }
        return true;
    }
    bool is_end = is_named(e, t, "endif", 0);
    if (!is_end && !is_named(e, t, "elif", 1) && !is_named(e, t, "else", 0)) {
        return false;
    }
    if (load->open_conditions == 0) {
        message_send(e, &(Message){SEVERITY_ERROR, OUTCOME_ERROR, goal->place,
                                   "no `:- if(Goal).` comes before this"});
    } else if (!is_end) {
        next_branch(e, goal, is_atom(t) ? ATOM(truth) : arg(t, 0));
    } else if (load->skipped_from == load->open_conditions--) {
        load->skipped_from = 0;
    }
    return true;
}

void directive_postpone(Engine *e, Term goal, bool is_main) {
    Load *load = e->loader->load;
    Postponed *entry = memory_alloc(e, sizeof *entry);
    *entry = (Postponed){NULL, NULL, load->source->name, load->location};
    if (is_main) {
        postponed_free(e, e->loader->main);
        e->loader->main = entry;
    } else {
        *load->consulted->postponed_end = entry;
        load->consulted->postponed_end = &entry->next;
    }
    entry->goal = record_new(e, goal);
}

void postponed_run(Engine *e, const Postponed *list) {
    while (list != NULL) {
        const Postponed *entry = list;
        list = entry->next; /* a main goal that reloads its file frees its own entry */
        if (entry->goal != NULL) {
            Place place = {atom_text(e, entry->file).bytes, entry->location, NULL};
            Term goal = record_get(e, entry->goal);
            run(e, &(Goal){.term = goal, .names = NIL, .place = place}, false);
        }
    }
}

void postponed_free(Engine *e, Postponed *list) {
    while (list != NULL) {
        Postponed *next = list->next;
        record_free(e, list->goal);
        memory_free(e, list, sizeof *list);
        list = next;
    }
}

void loader_run_main(Engine *e) {
    postponed_run(e, e->loader->main);
}
