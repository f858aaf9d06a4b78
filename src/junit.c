/* The JUnit XML report. */
#include "report.h"

#include <stdlib.h>
#include <string.h>

#define REPLACEMENT_CHARACTER 0xFFFD

/* Serves for attributes and for content. XML has no way at all to hold most control characters. */
static void put_text(FILE *file, const char *text, size_t length) {
    Buffer out = {0};
    for (size_t offset = 0; offset < length;) {
        uint32_t c = next_character(text, length, &offset);
        if (c != 0 && c < 0x7F && strchr("<>&\"\t\n\r", (int)c) != NULL) {
            buffer_printf(&out, "&#%u;", (unsigned)c);
        } else {
            bool is_allowed = c >= ' ' && c != 0xFFFE && c != 0xFFFF;
            buffer_add_character(&out, is_allowed ? c : REPLACEMENT_CHARACTER);
        }
    }
    fputs(out.length > 0 ? out.bytes : "", file);
    free(out.bytes);
}

static void put_attribute(FILE *file, const char *name, const char *value) {
    fprintf(file, " %s=\"", name);
    put_text(file, value, strlen(value));
    fputc('"', file);
}

static void put_counts(FILE *file, const Job *jobs, size_t count) {
    Tally tally = tally_of(jobs, count);
    fprintf(file, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\" time=\"%.6f\">\n",
            count, tally.by_status[SEBRA_FALSE],
            tally.by_status[SEBRA_ERROR] + tally.by_status[SEBRA_UNKNOWN], tally.skipped,
            tally.seconds);
}

static const char *class_of(const Report *report, size_t position) {
    const Check *check = &report->suite->checks[report->jobs[position].index];
    return check->group[0] != '\0' ? check->group : check->file;
}

static void put_case(FILE *file, const Report *report, size_t position) {
    const Job *job = &report->jobs[position];
    const Check *check = &report->suite->checks[job->index];
    const CheckResult *result = &job->result;
    fputs("    <testcase", file);
    put_attribute(file, "classname", class_of(report, position));
    put_attribute(file, "name", check->name);
    put_attribute(file, "file", check->file);
    fprintf(file, " line=\"%zu\" time=\"%.6f\">", check->line, job->seconds);
    if (result->status != SEBRA_TRUE || result->skipped) {
        const char *detail = result->detail != NULL ? result->detail : "";
        const char *fault = result->status == SEBRA_FALSE ? "failure" : "error";
        const char *element = result->skipped ? "skipped" : fault;
        fprintf(file, "<%s", element);
        put_attribute(file, "message",
                      result->skipped ? detail : report->suite->verdicts[result->status]);
        fputc('>', file);
        put_text(file, detail, strlen(detail));
        fprintf(file, "</%s>", element);
    }
    if (job->output.length > 0) {
        fputs("<system-out>", file);
        put_text(file, job->output.bytes, job->output.length);
        fputs("</system-out>", file);
    }
    fputs("</testcase>\n", file);
}

void junit_write(const Report *report, FILE *file) {
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites", file);
    put_counts(file, report->jobs, report->count);
    for (size_t first = 0, end = 0; first < report->count; first = end) {
        while (end < report->count && strcmp(class_of(report, first), class_of(report, end)) == 0) {
            end++;
        }
        fputs("  <testsuite", file);
        put_attribute(file, "name", class_of(report, first));
        put_counts(file, report->jobs + first, end - first);
        for (size_t i = first; i < end; i++) {
            put_case(file, report, i);
        }
        fputs("  </testsuite>\n", file);
    }
    fputs("</testsuites>\n", file);
}
