/* The reports that go to standard output: plain, JSON lines and TAP. */
#include "report.h"

#include <stdlib.h>
#include <string.h>

Tally tally_of(const Job *jobs, size_t count) {
    Tally tally = {0};
    for (size_t i = 0; i < count; i++) {
        tally.skipped += jobs[i].result.skipped;
        tally.by_status[jobs[i].result.status] += !jobs[i].result.skipped;
        tally.seconds += jobs[i].seconds;
    }
    return tally;
}

static const char *verdict_of(const Report *report, const Job *job) {
    return job->result.skipped ? "skipped" : report->suite->verdicts[job->result.status];
}

/* Control characters could end a line or drive a terminal, so they are spelt out, and a backslash
 * goes before each of `special`. */
static void add_escaped(Buffer *out, const char *text, size_t length, const char *special) {
    for (size_t offset = 0; offset < length;) {
        uint32_t c = next_character(text, length, &offset);
        if ((c < ' ' && c != '\t') || (c >= 0x7F && c < 0xA0)) {
            buffer_printf(out, c == '\n' ? "\\n" : "\\x%02X", (unsigned)c);
            continue;
        }
        buffer_append(out, "\\", c < 0x7F && strchr(special, (int)c) != NULL);
        buffer_add_character(out, c);
    }
}

static void add_lines(Buffer *out, const char *margin, const char *text, size_t length) {
    while (length > 0) {
        const char *newline = memchr(text, '\n', length);
        size_t line = newline == NULL ? length : (size_t)(newline - text);
        buffer_printf(out, "%s", margin);
        add_escaped(out, text, line, "");
        buffer_printf(out, "\n");
        text += line + (newline != NULL);
        length -= line + (newline != NULL);
    }
}

static void add_name(Buffer *out, const Report *report, const Job *job, const char *special) {
    const Check *check = &report->suite->checks[job->index];
    if (!report->suite->lists_successes && check->group[0] != '\0') {
        add_escaped(out, check->group, strlen(check->group), special);
        buffer_printf(out, ":");
    }
    add_escaped(out, check->name, strlen(check->name), special);
}

static void add_detail(Buffer *out, const char *margin, const Job *job) {
    if (job->result.detail != NULL) {
        add_lines(out, margin, job->result.detail, strlen(job->result.detail));
    }
}

static void print_and_free(const Report *report, Style style, Buffer *text) {
    console_write(&report->session->console, style, text->length > 0 ? text->bytes : "");
    free(text->bytes);
    *text = (Buffer){0};
}

static void plain_job(const Report *report, const Job *job) {
    static const Style STYLES[] = {STYLE_GOOD, STYLE_BAD, STYLE_BAD, STYLE_DOUBT};
    const CheckResult *result = &job->result;
    const Check *check = &report->suite->checks[job->index];
    bool is_fault = result->status != SEBRA_TRUE;
    if (!is_fault && !result->skipped && job->output.length == 0 &&
        !report->suite->lists_successes && !report->session->options->verbose) {
        return;
    }
    Console *console = &report->session->console;
    console_fresh_line(console);
    console_printf(console, result->skipped ? STYLE_DOUBT : STYLES[result->status], "%-8s",
                   verdict_of(report, job));
    Buffer text = {0};
    add_name(&text, report, job, "");
    print_and_free(report, is_fault ? STYLE_BOLD : STYLE_PLAIN, &text);
    buffer_printf(&text, "  (%.1f ms", job->seconds * 1e3);
    if (is_fault && check->line != 0) {
        buffer_printf(&text, ", %s:%zu", check->file, check->line);
    }
    buffer_printf(&text, ")");
    print_and_free(report, STYLE_FAINT, &text);
    buffer_printf(&text, "\n");
    add_lines(&text, "    | ", job->output.bytes, job->output.length);
    add_detail(&text, "    ", job);
    print_and_free(report, STYLE_PLAIN, &text);
}

static void plain_end(const Report *report) {
    Tally tally = tally_of(report->jobs, report->count);
    Buffer text = {0};
    for (size_t status = 0; status < COUNT_OF(tally.by_status); status++) {
        size_t count = tally.by_status[status];
        if (status <= SEBRA_FALSE || count > 0) {
            buffer_printf(&text, "%s%zu %s%s", status > 0 ? ", " : "", count,
                          report->suite->verdicts[status],
                          status == SEBRA_ERROR && count > 1 ? "s" : "");
        }
    }
    if (tally.skipped > 0) {
        buffer_printf(&text, ", %zu skipped", tally.skipped);
    }
    bool is_clean = tally.by_status[SEBRA_TRUE] + tally.skipped == report->count;
    console_fresh_line(&report->session->console);
    print_and_free(report, is_clean ? STYLE_GOOD : STYLE_BAD, &text);
    console_fresh_line(&report->session->console);
}

static void json_job(const Report *report, const Job *job) {
    const CheckResult *result = &job->result;
    json_t *line = allocated(
        json_pack("{sossso}", "name", json_text(report->suite->checks[job->index].name), "status",
                  verdict_of(report, job), "ms", json_milliseconds(job->seconds)));
    if (result->status >= SEBRA_ERROR && result->detail != NULL) {
        json_object_set_new(line, "message", json_text(result->detail));
    }
    if (result->fields != NULL) {
        json_object_update(line, result->fields);
    }
    if (job->output.length > 0) {
        json_object_set_new(line, "output", json_bytes(job->output.bytes, job->output.length));
    }
    console_json(&report->session->console, line);
}

static void tap_begin(const Report *report) {
    console_printf(&report->session->console, STYLE_PLAIN, "TAP version 13\n1..%zu\n",
                   report->count);
}

static void tap_job(const Report *report, const Job *job) {
    const CheckResult *result = &job->result;
    Buffer text = {0};
    buffer_printf(&text, "%s %td - ", result->status == SEBRA_TRUE ? "ok" : "not ok",
                  job - report->jobs + 1);
    add_name(&text, report, job, "#\\");
    buffer_printf(&text, "%s\n", result->skipped ? " # SKIP" : "");
    add_lines(&text, "# | ", job->output.bytes, job->output.length);
    add_detail(&text, "# ", job);
    print_and_free(report, STYLE_PLAIN, &text);
}

const Format PLAIN_FORMAT = {NULL, plain_job, plain_end};
const Format JSON_FORMAT = {NULL, json_job, NULL};
const Format TAP_FORMAT = {tap_begin, tap_job, NULL};
