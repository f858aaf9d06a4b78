/* Runs a list of independent checks, tests or obligations, in worker processes, and reports on
 * them. It looks after --only, --shard, --jobs, --json, --tap and --junit, the progress line and
 * the summary. */
#ifndef SEBRA_SUITE_H
#define SEBRA_SUITE_H

#include "session.h"

#include <jansson.h>

typedef struct {
    const char *group; /* the unit or the machine */
    const char *name;
    const char *file;
    size_t line; /* 0 if not known */
} Check;

typedef struct {
    sebra_status status; /* one of the first four */
    bool skipped;
    char *detail;   /* lines for a person, from malloc; or NULL */
    json_t *fields; /* an object whose members join the JSON line; or NULL */
} CheckResult;

typedef struct {
    const char *noun;        /* "obligation" */
    const char *verdicts[4]; /* by status: "proved", "refuted", "error", "unknown" */
    bool lists_successes;    /* the plain report has a line for every check, not only for faults */
    const Check *checks;
    size_t count;
    /* Called in a worker, with a zeroed result whose members the suite then owns. The suite
     * measures the time, and with SEBRA_ERROR or SEBRA_UNKNOWN gives `detail` as the JSON
     * "message". */
    void (*run)(void *context, size_t index, CheckResult *result);
    void *context;
} Suite;

/* Notes each result in the session. */
void suite_run(Session *session, const Suite *suite);

#endif
