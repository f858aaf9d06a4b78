#include "trials.h"

#include "api/api.h"
#include "term/heap.h"
#include "term/write.h"

#include <stdio.h>
#include <stdlib.h>

#define TIMEOUT_SECONDS 300

typedef struct {
    Generator *g;
    Trial trial;
    unsigned variant;
    Verdict verdict;
    const char *complaint;
} Attempt;

static void attempt_trial(Engine *e, void *data) {
    (void)e;
    Attempt *attempt = data;
    attempt->complaint = attempt->trial(attempt->g, attempt->variant, &attempt->verdict);
}

static const char *describe_escape(Generator *g) {
    Text text = {0};
    write_quoted(g->e, &text, MAKE(g->e, ATOM(minus), g->e->ball, g->formula));
    return text_string(&text);
}

void run_trials(const Trials *trials, Trial trial, uint64_t seed) {
    sebra_engine *engine = sebra_new(0);
    Engine *e = engine->core;
    Generator g = {.e = e, .flavour = trials->flavour, .seed = seed_for(seed)};
    unsigned unknown = 0;
    for (unsigned i = 0; i < trials->count; i++) {
        ScratchMark scratch = scratch_mark(e);
        Attempt attempt = {&g, trial, trials->variant, VERDICT_UNKNOWN, NULL};
        const char *complaint =
            engine_protect(e, attempt_trial, &attempt) ? attempt.complaint : describe_escape(&g);
        Verdict verdict = attempt.verdict;
        if (complaint != NULL) {
            ck_abort_msg("%s: %s", trials->name, complaint);
        }
        unknown += verdict == VERDICT_UNKNOWN;
        if (verdict == VERDICT_UNKNOWN && getenv("SEBRA_SHOW_UNKNOWN") != NULL) {
            fprintf(stderr, "%s\n", describe_case(&g, trials->name, g.formula));
        }
        scratch_release(e, scratch);
    }
    sebra_free(engine);
    ck_assert_msg(unknown <= trials->most_unknown, "%s: %u of %u unknown", trials->name, unknown,
                  trials->count);
}

void add_trials(Suite *suite, const TTest *const tests[2], const Trials *trials, size_t count) {
    for (int i = 0; i < (int)count; i++) {
        TCase *cases = tcase_create(trials[i].name);
        tcase_set_timeout(cases, TIMEOUT_SECONDS);
        tcase_add_loop_test(cases, tests[0], i, i + 1);
        tcase_add_loop_test(cases, tests[1], i, i + 1);
        suite_add_tcase(suite, cases);
    }
}
