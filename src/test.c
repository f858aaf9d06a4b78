/* sebra test. Each file has an engine of its own, so that files may use the same names. */
#include "commands.h"
#include "suite.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    sebra_engine *engine;
    size_t index;
    char *load_fault; /* if not NULL, the entry stands for the file's failure to load */
    sebra_status load_status;
} Entry;

typedef struct {
    Session *session;
    Check *checks;
    Entry *entries;
    size_t count;
} Tests;

static void add(Tests *tests, Check check, Entry entry) {
    tests->checks = allocated(realloc(tests->checks, (tests->count + 1) * sizeof check));
    tests->entries = allocated(realloc(tests->entries, (tests->count + 1) * sizeof entry));
    tests->checks[tests->count] = check;
    tests->entries[tests->count++] = entry;
}

static void run_entry(void *context, size_t index, CheckResult *result) {
    const Tests *tests = context;
    const Entry *entry = &tests->entries[index];
    Buffer detail = {0};
    if (entry->load_fault != NULL) {
        result->status = entry->load_status;
        buffer_printf(&detail, "%s", entry->load_fault);
    } else {
        session_use(tests->session, entry->engine);
        result->status = sebra_test_run(entry->engine, entry->index, &result->skipped);
        if (result->status == SEBRA_HALTED) {
            result->status = SEBRA_ERROR;
            buffer_printf(&detail, "the test called halt(%d)", sebra_halt_status(entry->engine, 0));
        } else if (result->status != SEBRA_TRUE || result->skipped) {
            buffer_printf(&detail, "%s", sebra_error(entry->engine));
        }
        sebra_flush(entry->engine);
    }
    result->detail = detail.bytes;
    const Check *check = &tests->checks[index];
    result->fields = json_pack("{sososI}", "unit", json_text(check->group), "file",
                               json_text(check->file), "line", (json_int_t)check->line);
    if (detail.bytes != NULL) {
        json_object_set_new(result->fields, "message", json_text(detail.bytes));
    }
}

/* A report that left out a file's faults would look better than the run was. */
static void load(Tests *tests, const char *path) {
    Session *session = tests->session;
    sebra_status before = session->status;
    session->status = SEBRA_TRUE;
    sebra_collect_tests(session->engine);
    session_load(session, path);
    if (session->status != SEBRA_TRUE && !session_is_over(session)) {
        const sebra_message *fault = sebra_error_message(session->engine);
        add(tests, (Check){"", "(loading)", path, fault->line},
            (Entry){.load_fault = allocated(strdup(fault->text)), .load_status = session->status});
    }
    session_note(session, before);
    sebra_flush(session->engine);
}

/* A file without tests is taken for the program under test, and is loaded before each later one. */
static bool load_file(Tests *tests, size_t position, bool *has_tests) {
    Session *session = tests->session;
    const char **files = session->options->files.items;
    if (position > 0 && has_tests[position - 1]) {
        if (!session_start(session)) {
            return false;
        }
        for (size_t i = 0; i < position && !session_is_over(session); i++) {
            if (!has_tests[i]) {
                load(tests, files[i]);
            }
        }
    }
    load(tests, files[position]);
    for (size_t i = 0; i < sebra_test_count(session->engine); i++) {
        const sebra_test *test = sebra_test_at(session->engine, i);
        add(tests, (Check){test->unit, test->name, test->file, test->line},
            (Entry){.engine = session->engine, .index = i});
        has_tests[position] = true;
    }
    return !session_is_over(session);
}

static void tests_free(Tests *tests) {
    for (size_t i = 0; i < tests->count; i++) {
        const Entry *entry = &tests->entries[i];
        if (entry->index == 0 && entry->engine != tests->session->engine) {
            sebra_free(entry->engine);
        }
        free(entry->load_fault);
    }
    free(tests->entries);
    free(tests->checks);
}

void command_test(Session *session) {
    size_t file_count = session->options->files.count;
    bool *has_tests = allocated(calloc(file_count, sizeof *has_tests));
    Tests tests = {.session = session};
    bool loaded = true;
    for (size_t i = 0; loaded && i < file_count; i++) {
        loaded = load_file(&tests, i, has_tests);
    }
    if (loaded) {
        suite_run(session, &(Suite){.noun = "test",
                                    .verdicts = {"passed", "failed", "error", "unknown"},
                                    .checks = tests.checks,
                                    .count = tests.count,
                                    .run = run_entry,
                                    .context = &tests});
    }
    tests_free(&tests);
    free(has_tests);
}
