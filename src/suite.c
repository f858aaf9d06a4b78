#include "suite.h"

#include "report.h"

#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Short enough that the progress line never wraps, and so can be rubbed out. */
#define PROGRESS_NAME_BYTES 40

static bool fits(const char *pattern, const char *text) {
    return strcmp(pattern, text) == 0 || fnmatch(pattern, text, 0) == 0;
}

static bool is_named(const Check *check, const char *pattern) {
    Buffer full = {0};
    buffer_printf(&full, "%s:%s", check->group, check->name);
    bool named = fits(pattern, check->name) || fits(pattern, full.bytes);
    free(full.bytes);
    return named;
}

/* A name that selects nothing is most likely a slip, and must not pass for success. */
static bool selection_is_sound(Session *session, const Suite *suite) {
    if (suite->count == 0) {
        session_fail(session, "there is no %s to run", suite->noun);
        return false;
    }
    const Strings *only = &session->options->only;
    for (size_t i = 0; i < only->count; i++) {
        size_t index = 0;
        while (index < suite->count && !is_named(&suite->checks[index], only->items[i])) {
            index++;
        }
        if (index == suite->count) {
            session_fail(session, "no %s is named %s", suite->noun, only->items[i]);
            return false;
        }
    }
    return true;
}

/* Shards are dealt in turn, since neighbouring checks tend to cost about the same. */
static size_t select_jobs(const Options *options, const Suite *suite, Job *jobs) {
    size_t count = 0;
    for (size_t index = 0, dealt = 0; index < suite->count; index++) {
        bool wanted = options->only.count == 0;
        for (size_t i = 0; !wanted && i < options->only.count; i++) {
            wanted = is_named(&suite->checks[index], options->only.items[i]);
        }
        if (wanted && dealt++ % options->shard_count == options->shard - 1) {
            jobs[count++].index = index;
        }
    }
    return count;
}

static void show_progress(const Report *report, size_t shown) {
    const char *name = report->suite->checks[report->jobs[shown].index].name;
    fflush(stdout);
    fprintf(stderr, "[%zu/%zu] ", shown + 1, report->count);
    for (size_t i = 0; i < PROGRESS_NAME_BYTES && name[i] != '\0'; i++) {
        fputc(name[i] >= ' ' && name[i] <= '~' ? name[i] : '?', stderr);
    }
    fputs("\033[K\r", stderr);
}

/* False if it had to stop early. */
static bool run_jobs(const Report *report, Job *jobs, const Format *format) {
    Session *session = report->session;
    const char *terminal = getenv("TERM");
    bool has_progress = isatty(STDERR_FILENO) && terminal != NULL && strcmp(terminal, "dumb") != 0;
    Workers *workers = workers_new(session, report->suite, jobs, report->count);
    size_t shown = 0;
    for (bool works = true; works && shown < report->count && !session_is_over(session);) {
        if (has_progress) {
            show_progress(report, shown);
        }
        works = workers_advance(workers);
        fputs(has_progress ? "\033[K" : "", stderr);
        for (; shown < report->count && jobs[shown].is_done; shown++) {
            format->job(report, &jobs[shown]);
            session_note(session, jobs[shown].result.status);
        }
        fflush(stdout);
    }
    workers_free(workers);
    return shown == report->count;
}

static void run_and_report(const Report *report, Job *jobs, FILE *junit) {
    const Options *options = report->session->options;
    const Format *format = options->json  ? &JSON_FORMAT
                           : options->tap ? &TAP_FORMAT
                                          : &PLAIN_FORMAT;
    console_fresh_line(&report->session->console);
    if (format->begin != NULL) {
        format->begin(report);
    }
    if (!run_jobs(report, jobs, format)) {
        return;
    }
    if (format->end != NULL) {
        format->end(report);
    }
    if (junit != NULL) {
        junit_write(report, junit);
    }
}

void suite_run(Session *session, const Suite *suite) {
    const char *path = session->options->junit;
    if (!selection_is_sound(session, suite)) {
        return;
    }
    /* Opened first, so that a wrong path does not come to light only after a long run. */
    FILE *junit = path == NULL ? NULL : fopen(path, "we");
    if (path != NULL && junit == NULL) {
        session_fail(session, "cannot write %s: %s", path, strerror(errno));
        return;
    }
    Job *jobs = allocated(calloc(suite->count, sizeof *jobs));
    Report report = {session, suite, jobs, select_jobs(session->options, suite, jobs)};
    run_and_report(&report, jobs, junit);
    bool was_cut_short = junit != NULL && ferror(junit);
    if (junit != NULL && (fclose(junit) != 0 || was_cut_short)) {
        session_fail(session, "cannot write %s: %s", path, strerror(errno));
    }
    for (size_t i = 0; i < report.count; i++) {
        free(jobs[i].result.detail);
        json_decref(jobs[i].result.fields);
        free(jobs[i].output.bytes);
    }
    free(jobs);
}
