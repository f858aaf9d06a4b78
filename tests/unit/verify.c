/* The verifier, through the public header. */
#include "sebra.h"
#include "support/runner.h"

#include <string.h>

static sebra_engine *load(const char *text) {
    sebra_engine *engine = sebra_new(0);
    ck_assert_int_eq(sebra_consult_text(engine, "machine", text, strlen(text)), SEBRA_TRUE);
    return engine;
}

static const char counter[] = "variables([N]).\n"
                              "invariant(natural). natural(N) :- N >= 0.\n"
                              "operation(take). take(N, By, N_) :- By = 1 & N_ is N - By.\n"
                              "operation(stuck). stuck(N) :- N > N.\n";

START_TEST(lists_obligations) {
    sebra_engine *engine = load(counter);
    ck_assert_uint_eq(sebra_obligation_count(engine), 0);
    ck_assert_int_eq(sebra_verify_prepare(engine), SEBRA_TRUE);
    ck_assert_uint_eq(sebra_obligation_count(engine), 4);
    const sebra_obligation *obligation = sebra_obligation_at(engine, 1);
    ck_assert_str_eq(obligation->name, "take_pi_natural");
    ck_assert_str_eq(obligation->file, "machine");
    ck_assert_uint_eq(obligation->line, 3);
    ck_assert_ptr_null(sebra_obligation_at(engine, 4));
    sebra_free(engine);
}
END_TEST

START_TEST(decides_obligations) {
    sebra_engine *engine = load(counter);
    const sebra_counterexample *found;
    ck_assert_int_eq(sebra_verify_prepare(engine), SEBRA_TRUE);
    ck_assert_int_eq(sebra_obligation_decide(engine, 0, &found), SEBRA_TRUE);
    ck_assert_ptr_null(found);

    ck_assert_int_eq(sebra_obligation_decide(engine, 1, &found), SEBRA_FALSE);
    ck_assert_uint_eq(found->count, 3);
    ck_assert_str_eq(found->bindings[2].name, "N_");
    ck_assert_str_eq(found->bindings[2].value, "-1");
    ck_assert_int_eq(found->sections[0], SEBRA_SECTION_BEFORE);
    ck_assert_int_eq(found->sections[1], SEBRA_SECTION_INPUTS);
    ck_assert_int_eq(found->sections[2], SEBRA_SECTION_AFTER);

    ck_assert_int_eq(sebra_obligation_decide(engine, 2, &found), SEBRA_FALSE);
    ck_assert_ptr_null(found);
    ck_assert_str_eq(sebra_error(engine), "the operation can never run");
    ck_assert_int_eq(sebra_obligation_decide(engine, 4, &found), SEBRA_ERROR);
    sebra_free(engine);
}
END_TEST

START_TEST(refuses_after_the_program_has_changed) {
    sebra_engine *engine = load(counter);
    const sebra_counterexample *found;
    ck_assert_int_eq(sebra_verify_prepare(engine), SEBRA_TRUE);
    ck_assert_int_eq(sebra_consult_text(engine, "machine", "p.", 2), SEBRA_TRUE);
    ck_assert_int_eq(sebra_obligation_decide(engine, 0, &found), SEBRA_ERROR);
    sebra_free(engine);
}
END_TEST

START_TEST(a_type_error_leaves_no_obligations) {
    sebra_engine *engine = load("theorem(t). dec_p_type(t(int)). t(X) :- X = {}.");
    ck_assert_int_eq(sebra_verify_prepare(engine), SEBRA_ERROR);
    ck_assert_uint_eq(sebra_obligation_count(engine), 0);
    sebra_free(engine);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("verify");
    tcase_add_test(tests, lists_obligations);
    tcase_add_test(tests, decides_obligations);
    tcase_add_test(tests, refuses_after_the_program_has_changed);
    tcase_add_test(tests, a_type_error_leaves_no_obligations);
    return run_cases("verify", tests);
}
