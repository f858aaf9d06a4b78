/* Loading programs, and running their tests. */
#include "api/api.h"

#include "builtin/tools/unit_tests.h"

#include <string.h>

bool load_outcome_note(sebra_engine *engine, sebra_status status) {
    sebra_status *outcome = engine->load_outcome;
    if (outcome == NULL || sebra_worse(*outcome, status) == *outcome) {
        return false;
    }
    *outcome = status;
    return true;
}

/* Runs `body`, whose faults come as messages, and returns the gravest. */
static sebra_status load(sebra_engine *engine, ApiBody body, void *data) {
    Scope scope;
    scope_open(engine, &scope, SCOPE_FRAME);
    sebra_status outcome = SEBRA_TRUE;
    sebra_status *outer = engine->load_outcome;
    engine->load_outcome = &outcome;
    sebra_status status = api_protect(engine, body, data);
    engine->load_outcome = outer;
    scope_close(engine);
    if ((status == SEBRA_ERROR || status == SEBRA_UNKNOWN) && engine->host.message != NULL) {
        engine->host.message(engine->host.context, &engine->error);
    }
    return sebra_worse(status, outcome);
}

typedef struct {
    const char *name;
    Slice text;
} Program;

static void load_file(Engine *e, void *data) {
    consult_path(e, ((const Program *)data)->name);
}

static void load_text(Engine *e, void *data) {
    const Program *program = data;
    consult_text(e, program->name, program->text);
}

sebra_status sebra_consult_file(sebra_engine *engine, const char *path) {
    return load(engine, load_file, &(Program){.name = path});
}

sebra_status sebra_consult_text(sebra_engine *engine, const char *name, const char *text,
                                size_t length) {
    return load(engine, load_text, &(Program){name, {text, length}});
}

static void run_main(Engine *e, void *data) {
    (void)data;
    loader_run_main(e);
}

sebra_status sebra_run_main(sebra_engine *engine) {
    return load(engine, run_main, NULL);
}

typedef struct {
    const char *prefix;
    void (*visit)(void *context, const char *name, size_t arity);
    void *context;
} Listing;

static void visit_if_prefixed(Engine *e, const char *name, size_t arity, void *data) {
    (void)e;
    const Listing *listing = data;
    if (strncmp(name, listing->prefix, strlen(listing->prefix)) == 0) {
        listing->visit(listing->context, name, arity);
    }
}

void sebra_each_predicate(sebra_engine *engine, const char *prefix,
                          void (*visit)(void *context, const char *name, size_t arity),
                          void *context) {
    each_public_predicate(engine->core, visit_if_prefixed, &(Listing){prefix, visit, context});
}

void sebra_collect_tests(sebra_engine *engine) {
    tests_collect_everywhere(engine->core);
}

size_t sebra_test_count(const sebra_engine *engine) {
    return tests_count(engine->core);
}

const sebra_test *sebra_test_at(sebra_engine *engine, size_t index) {
    Engine *e = engine->core;
    if (index >= tests_count(e)) {
        return NULL;
    }
    Test test = tests_at(e, index);
    engine->test = (sebra_test){atom_text(e, test.unit).bytes, atom_text(e, test.name).bytes,
                                atom_text(e, test.file).bytes, test.location.line};
    return &engine->test;
}

typedef struct {
    sebra_engine *engine;
    size_t index;
    bool skipped;
    sebra_status status;
} TestRun;

static void run_test(Engine *e, void *data) {
    TestRun *run = data;
    TestResult result = test_run(e, tests_at(e, run->index));
    run->skipped = result.skipped;
    run->status = api_fail(run->engine, status_of(result.outcome), text_string(&result.detail));
}

sebra_status sebra_test_run(sebra_engine *engine, size_t index, bool *skipped) {
    TestRun run = {.engine = engine, .index = index};
    sebra_status status = index < tests_count(engine->core)
                              ? api_run(engine, run_test, &run)
                              : api_fail(engine, SEBRA_ERROR, "there is no such test");
    *skipped = run.skipped;
    return status == SEBRA_TRUE ? run.status : status;
}
