#include "trials.h"

#include "api/api.h"

#define TIMEOUT_SECONDS 300

void run_trials(const Trials *trials, Trial trial, uint64_t seed) {
    sebra_engine *engine = sebra_new(0);
    Engine *e = engine->core;
    Generator g = {.e = e, .flavour = trials->flavour, .seed = seed_for(seed)};
    unsigned unknown = 0;
    for (unsigned i = 0; i < trials->count; i++) {
        ScratchMark scratch = scratch_mark(e);
        Verdict verdict;
        const char *complaint = trial(&g, trials->variant, &verdict);
        if (complaint != NULL) {
            ck_abort_msg("%s: %s", trials->name, complaint);
        }
        unknown += verdict == VERDICT_UNKNOWN;
        scratch_release(e, scratch);
    }
    sebra_free(engine);
    ck_assert_msg(unknown <= trials->most_unknown, "%s: %u of %u unknown", trials->name, unknown,
                  trials->count);
}

int run_cases(const char *name, TCase *cases) {
    tcase_set_timeout(cases, TIMEOUT_SECONDS);
    Suite *suite = suite_create(name);
    suite_add_tcase(suite, cases);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed != 0;
}
