#include "workers.h"

#include "stats.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

#define POLL_MILLISECONDS 200
/* The engine keeps to --timeout by itself. A worker that overruns it by this much is stuck. */
#define GRACE_FACTOR 2
#define GRACE_SECONDS 3.0
/* Of what one check writes, this much is kept. */
#define MAX_OUTPUT ((size_t)1 << 20)

typedef struct {
    pid_t process; /* 0 if there is none */
    int channel;
    FILE *output; /* its standard output: a file, which outlives a crash */
    Job *job;     /* NULL while idle */
    double started;
} Worker;

struct Workers {
    Session *session;
    const Suite *suite;
    Job *jobs;
    size_t job_count, jobs_started;
    size_t count;
    Worker items[];
};

/* A worker's reply. The detail and the JSON text of the fields follow it. */
typedef struct {
    size_t detail_length, fields_length;
    double seconds;
    sebra_status status;
    int skipped;
} Reply;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static bool transfer(int channel, void *bytes, size_t length, bool sends) {
    for (char *at = bytes; length > 0;) {
        ssize_t moved = sends ? write(channel, at, length) : read(channel, at, length);
        if (moved > 0) {
            at += moved;
            length -= (size_t)moved;
        } else if (moved == 0 || errno != EINTR) {
            return false;
        }
    }
    return true;
}

static void add_stats(const Session *session, const Stats *start, CheckResult *result) {
    Buffer detail = {0};
    size_t length = result->detail == NULL ? 0 : strlen(result->detail);
    buffer_append(&detail, result->detail, length);
    buffer_append(&detail, "\n", length > 0 && result->detail[length - 1] != '\n');
    stats_describe(&detail, session->engine, start);
    free(result->detail);
    result->detail = detail.bytes;
    result->fields = result->fields != NULL ? result->fields : json_object();
    json_object_set_new(result->fields, "stats", stats_json(session->engine, start));
}

static bool serve_one(const Workers *workers, int channel, size_t index) {
    CheckResult result = {0};
    Stats stats = stats_now(workers->session->engine);
    double start = now();
    workers->suite->run(workers->suite->context, index, &result);
    double seconds = now() - start;
    if (workers->session->options->stats) {
        add_stats(workers->session, &stats, &result);
    }
    char *fields = result.fields == NULL ? NULL : json_dumps(result.fields, JSON_COMPACT);
    Reply reply = {result.detail == NULL ? 0 : strlen(result.detail),
                   fields == NULL ? 0 : strlen(fields), seconds,
                   result.status > SEBRA_UNKNOWN ? SEBRA_ERROR : result.status, result.skipped};
    bool sent = transfer(channel, &reply, sizeof reply, true) &&
                transfer(channel, result.detail, reply.detail_length, true) &&
                transfer(channel, fields, reply.fields_length, true);
    free(fields);
    free(result.detail);
    json_decref(result.fields);
    return sent;
}

static _Noreturn void serve(const Workers *workers, const Worker *self, int channel) {
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    signal(SIGINT, SIG_IGN); /* the parent answers for all */
    for (size_t i = 0; i < workers->count; i++) {
        if (workers->items[i].process != 0) {
            close(workers->items[i].channel);
        }
    }
    dup2(fileno(self->output), STDOUT_FILENO);
    Console *console = &workers->session->console;
    *console = (Console){.engine = console->engine, .unbuffered = true};
    size_t index = 0;
    while (transfer(channel, &index, sizeof index, false) && serve_one(workers, channel, index)) {
    }
    _exit(EXIT_SUCCESS);
}

static bool spawn(Workers *workers, Worker *worker) {
    int ends[2];
    worker->output = worker->output != NULL ? worker->output : tmpfile();
    if (worker->output == NULL || socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) {
        return false;
    }
    /* A command that a test starts must not keep the channel open after the worker's death. */
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    fflush(NULL);
    pid_t process = fork();
    if (process == 0) {
        close(ends[0]);
        serve(workers, worker, ends[1]);
    }
    close(ends[1]);
    if (process < 0) {
        close(ends[0]);
        return false;
    }
    worker->process = process;
    worker->channel = ends[0];
    return true;
}

/* Returns the status that waitpid gives. */
static int stop(Worker *worker) {
    int status = 0;
    kill(worker->process, SIGKILL);
    while (waitpid(worker->process, &status, 0) < 0 && errno == EINTR) {
    }
    close(worker->channel);
    worker->process = 0;
    return status;
}

static void finish_job(Worker *worker) {
    Job *job = worker->job;
    int file = fileno(worker->output);
    char block[BUFSIZ];
    for (ssize_t length;
         (length = pread(file, block, sizeof block, (off_t)job->output.length)) > 0;) {
        buffer_append(&job->output, block, (size_t)length);
        if (job->output.length >= MAX_OUTPUT) {
            buffer_printf(&job->output, "\n(further output left out)\n");
            break;
        }
    }
    if (job->output.length > 0 && ftruncate(file, 0) == 0) {
        lseek(file, 0, SEEK_SET);
    }
    job->is_done = true;
    worker->job = NULL;
}

static void abandon_job(Worker *worker, bool is_overdue) {
    int ending = stop(worker);
    Buffer detail = {0};
    if (is_overdue) {
        buffer_printf(&detail, "time limit exceeded, and the worker had to be killed");
    } else if (WIFSIGNALED(ending)) {
        buffer_printf(&detail, "the worker died: %s", strsignal(WTERMSIG(ending)));
    } else {
        buffer_printf(&detail, "the worker died: exit status %d", WEXITSTATUS(ending));
    }
    worker->job->result =
        (CheckResult){.status = is_overdue ? SEBRA_UNKNOWN : SEBRA_ERROR, .detail = detail.bytes};
    worker->job->seconds = now() - worker->started;
    finish_job(worker);
}

static void receive(Worker *worker) {
    Reply reply;
    if (!transfer(worker->channel, &reply, sizeof reply, false)) {
        abandon_job(worker, false);
        return;
    }
    char *text = allocated(malloc(reply.detail_length + reply.fields_length + 1));
    if (transfer(worker->channel, text, reply.detail_length + reply.fields_length, false)) {
        worker->job->result = (CheckResult){
            reply.status, reply.skipped != 0,
            reply.detail_length == 0 ? NULL : allocated(strndup(text, reply.detail_length)),
            json_loadb(text + reply.detail_length, reply.fields_length, JSON_ALLOW_NUL, NULL)};
        worker->job->seconds = reply.seconds;
        finish_job(worker);
    } else {
        abandon_job(worker, false);
    }
    free(text);
}

static bool assign(Workers *workers, Worker *worker) {
    if (worker->job != NULL || workers->jobs_started == workers->job_count) {
        return true;
    }
    if (worker->process == 0 && !spawn(workers, worker)) {
        session_fail(workers->session, "cannot start a worker: %s", strerror(errno));
        return false;
    }
    worker->job = &workers->jobs[workers->jobs_started++];
    worker->started = now();
    /* If the worker has died meanwhile, its closed channel says so. */
    transfer(worker->channel, &worker->job->index, sizeof worker->job->index, true);
    return true;
}

bool workers_advance(Workers *workers) {
    struct pollfd channels[MAX_JOBS];
    for (size_t i = 0; i < workers->count; i++) {
        Worker *worker = &workers->items[i];
        if (!assign(workers, worker)) {
            return false;
        }
        channels[i] = (struct pollfd){worker->job != NULL ? worker->channel : -1, POLLIN, 0};
    }
    poll(channels, workers->count, POLL_MILLISECONDS);
    double limit = workers->session->options->timeout;
    for (size_t i = 0; i < workers->count; i++) {
        Worker *worker = &workers->items[i];
        if (worker->job != NULL && channels[i].revents != 0) {
            receive(worker);
        } else if (worker->job != NULL && limit > 0 &&
                   now() - worker->started > GRACE_FACTOR * limit + GRACE_SECONDS) {
            abandon_job(worker, true);
        }
    }
    return true;
}

Workers *workers_new(Session *session, const Suite *suite, Job *jobs, size_t count) {
    size_t size = sizeof(Workers) + session->options->jobs * sizeof(Worker);
    Workers *workers = allocated(calloc(1, size));
    workers->session = session;
    workers->suite = suite;
    workers->jobs = jobs;
    workers->job_count = count;
    workers->count = session->options->jobs;
    return workers;
}

void workers_free(Workers *workers) {
    for (size_t i = 0; i < workers->count; i++) {
        Worker *worker = &workers->items[i];
        if (worker->process != 0) {
            stop(worker);
        }
        if (worker->output != NULL) {
            fclose(worker->output);
        }
    }
    free(workers);
}
