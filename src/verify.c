/* sebra verify. */
#include "commands.h"
#include "suite.h"

#include <stdlib.h>
#include <string.h>

static bool has_section(const sebra_counterexample *counterexample, sebra_section section) {
    for (size_t i = 0; i < counterexample->count; i++) {
        if (counterexample->sections[i] == section) {
            return true;
        }
    }
    return false;
}

static const char *section_title(const sebra_counterexample *counterexample,
                                 sebra_section section) {
    bool is_step = has_section(counterexample, SEBRA_SECTION_AFTER);
    switch (section) {
    case SEBRA_SECTION_PARAMETERS:
        return "parameters";
    case SEBRA_SECTION_BEFORE:
        return is_step ? "state before" : "state";
    case SEBRA_SECTION_INPUTS:
        return is_step ? "inputs" : "values";
    default:
        return "state after";
    }
}

/* Whether a primed variable has the value of the unprimed one. */
static bool is_unchanged(const sebra_counterexample *counterexample, size_t index) {
    const sebra_binding *after = &counterexample->bindings[index];
    for (size_t i = 0; i < index && counterexample->sections[index] == SEBRA_SECTION_AFTER; i++) {
        const sebra_binding *before = &counterexample->bindings[i];
        size_t length = strlen(before->name);
        if (strlen(after->name) == length + 1 && strncmp(after->name, before->name, length) == 0 &&
            counterexample->sections[i] == SEBRA_SECTION_BEFORE) {
            return strcmp(before->value, after->value) == 0;
        }
    }
    return false;
}

static void describe(Buffer *out, const sebra_counterexample *counterexample) {
    const char *title = "";
    bool has_unchanged = false;
    for (size_t i = 0; i < counterexample->count; i++) {
        if (is_unchanged(counterexample, i)) {
            has_unchanged = true;
            continue;
        }
        const char *previous = title;
        title = section_title(counterexample, counterexample->sections[i]);
        buffer_printf(out, "%-14s%s = %s\n", strcmp(title, previous) == 0 ? "" : title,
                      counterexample->bindings[i].name, counterexample->bindings[i].value);
    }
    if (has_unchanged) {
        buffer_printf(out, "%-14s%s\n", "", "(the rest of the state is as before)");
    }
}

static void run_obligation(void *context, size_t index, CheckResult *result) {
    sebra_engine *engine = context;
    const sebra_counterexample *counterexample;
    Buffer detail = {0};
    result->status = sebra_obligation_decide(engine, index, &counterexample);
    if (counterexample != NULL) {
        describe(&detail, counterexample);
        result->fields = json_pack("{so}", "counterexample",
                                   json_bindings(counterexample->bindings, counterexample->count));
    } else if (result->status != SEBRA_TRUE) {
        buffer_printf(&detail, "%s", sebra_error(engine));
        result->fields = json_pack("{so}", "message", json_text(sebra_error(engine)));
    }
    if (result->status == SEBRA_HALTED) {
        result->status = SEBRA_ERROR;
    }
    result->detail = detail.bytes;
}

static void run_obligations(Session *session, const char *path) {
    size_t count = sebra_obligation_count(session->engine);
    Check *checks = allocated(calloc(count + 1, sizeof *checks));
    for (size_t i = 0; i < count; i++) {
        const sebra_obligation *obligation = sebra_obligation_at(session->engine, i);
        checks[i] = (Check){path, obligation->name,
                            obligation->file != NULL ? obligation->file : path, obligation->line};
    }
    suite_run(session, &(Suite){.noun = "obligation",
                                .verdicts = {"proved", "refuted", "error", "unknown"},
                                .lists_successes = true,
                                .checks = checks,
                                .count = count,
                                .run = run_obligation,
                                .context = session->engine});
    free(checks);
}

void command_verify(Session *session) {
    const char *path = session->options->files.items[0];
    if (!session_load(session, path)) {
        return;
    }
    /* A clause that was not read would be missing from every proof. Types are still checked. */
    bool is_whole = session->status != SEBRA_ERROR;
    sebra_status status = sebra_verify_prepare(session->engine);
    session_report(session, status);
    if (!is_whole || status != SEBRA_TRUE) {
        return;
    }
    if (sebra_obligation_count(session->engine) > 0 || session->options->only.count > 0) {
        run_obligations(session, path);
    } else if (!session->options->json && !session->options->tap) {
        console_write(&session->console, STYLE_GOOD, "no type errors, and no obligations\n");
    }
}
