/* The forms in which a suite's results are written. */
#ifndef SEBRA_REPORT_H
#define SEBRA_REPORT_H

#include "workers.h"

typedef struct {
    Session *session;
    const Suite *suite;
    const Job *jobs;
    size_t count;
} Report;

/* A form that is printed as results come, in the order of the jobs. Only `job` is never NULL. */
typedef struct {
    void (*begin)(const Report *report);
    void (*job)(const Report *report, const Job *job);
    void (*end)(const Report *report);
} Format;

extern const Format PLAIN_FORMAT, JSON_FORMAT, TAP_FORMAT;

void junit_write(const Report *report, FILE *file);

typedef struct {
    size_t by_status[SEBRA_UNKNOWN + 1]; /* without the skipped */
    size_t skipped;
    double seconds;
} Tally;

Tally tally_of(const Job *jobs, size_t count);

#endif
