/* Processes that run a suite's checks. A check that kills its process costs only itself. */
#ifndef SEBRA_WORKERS_H
#define SEBRA_WORKERS_H

#include "suite.h"

/* A check that was selected, and what came of it. */
typedef struct {
    size_t index; /* in the suite */
    bool is_done;
    CheckResult result;
    double seconds;
    Buffer output; /* what it wrote to standard output */
} Job;

typedef struct Workers Workers;

Workers *workers_new(Session *session, const Suite *suite, Job *jobs, size_t count);

/* Gives work to the idle, and waits a moment for results, which it stores in their jobs. False,
 * after a message, if no process can be started. */
bool workers_advance(Workers *workers);

/* Ends the processes, busy or not. */
void workers_free(Workers *workers);

#endif
