/* The collector, the memory limit, and what is left of an engine after an escape. Run from the
 * project's root. */
#include "api/api.h"
#include "engine/settings.h"
#include "support/runner.h"

#include <string.h>

#define KILOBYTE ((size_t)1024)
#define MEGABYTE (KILOBYTE * KILOBYTE)

static const char program[] =
    ":- dynamic item/2, counter/1.\n"
    "colour(red). colour(green).\n"
    "deeper(N) :- M is N + 1, deeper(M), true.\n"
    "longer(L) :- longer([x|L]), atom(L).\n"
    "choosier :- colour(_), choosier.\n"
    "spin :- spin.\n"
    "upto(0, []) :- !.\n"
    "upto(N, [N-f(_)|T]) :- M is N - 1, upto(M, T).\n"
    "loop(0, _) :- !.\n"
    "loop(N, G) :- call(G, N), M is N - 1, loop(M, G).\n"
    "garbage(N) :- upto(3, [A|_]), A = 3-f(N).\n"
    "constrain(N) :- X neq 0, X nin <-1, -2>, Y > X, true, X = N, Y is N + 1.\n"
    "label_one(N) :- X in 0..N, X #> N - 1, X == N.\n"
    "count(_) :- retract(counter(C)), !, D is C + 1, assertz(counter(D)).\n"
    "replace_rule(N) :- assertz((item(N, X) :- X is N + 1)), item(N, _), retractall(item(_, _)).\n"
    "set_global(N) :- b_setval(g, f(N)).\n"
    "recover(N) :- catch(throw(f(N)), f(_), true).\n"
    "counter(0).\n"
    "work :- retractall(item(_, _)), upto(2000, L), forall(member(K-V, L), assertz(item(K, V))),\n"
    "    findall(K, item(K, _), Ks), set_list(S, Ks), item(1000, _), X in S, X > 1999,\n"
    "    catch(throw(L), Copy, true), Copy = L, size(S, 2000).\n";

static sebra_engine *engine;

static void setup(void) {
    engine = sebra_new(0);
    ck_assert_ptr_nonnull(engine);
    ck_assert_int_eq(sebra_consult_text(engine, "program", program, strlen(program)), SEBRA_TRUE);
}

static void teardown(void) {
    sebra_free(engine);
}

static void allow(size_t bytes) {
    ck_assert(sebra_set_memory_limit(engine, memory_in_use(engine->core) + bytes));
}

static void assert_true(const char *goal) {
    sebra_status status = sebra_run(engine, goal);
    ck_assert_msg(status == SEBRA_TRUE, "%s: %d, %s", goal, status, sebra_error(engine));
}

static void assert_intact(void) {
    for (Root root = 0; root < ROOT_COUNT; root++) {
        ck_assert(root_get(engine->core, root) == NIL);
    }
    assert_true("findall(C, colour(C), [red, green]), X in <1, 2>, X neq 1, X == 2");
}

static const char *const suites[] = {"tests/lang/control.clp", "tests/lang/exceptions.clp",
                                     "tests/lang/database.clp", "tests/lang/runs.clp",
                                     "tests/lang/bags.clp"};

START_TEST(collecting_at_every_step_changes_nothing) {
    sebra_collect_tests(engine);
    ck_assert_int_eq(sebra_consult_file(engine, suites[_i]), SEBRA_TRUE);
    machine_set_gc_stress(engine->core, true);
    for (size_t i = 0; i < sebra_test_count(engine); i++) {
        bool skipped;
        sebra_status status = sebra_test_run(engine, i, &skipped);
        ck_assert_msg(status == SEBRA_TRUE, "%s: %s", sebra_test_at(engine, i)->name,
                      sebra_error(engine));
    }
    ck_assert_uint_gt(sebra_count(engine, SEBRA_COUNT_COLLECTIONS), sebra_test_count(engine));
}
END_TEST

static const char *const loops[] = {"loop(200000, garbage)",
                                    "loop(50000, constrain)",
                                    "loop(50000, label_one)",
                                    "loop(200000, count)",
                                    "loop(50000, replace_rule)",
                                    "loop(200000, set_global)",
                                    "loop(100000, recover)",
                                    "between(1, inf, N), N > 500000",
                                    "counter(_), (true ; true), loop(200000, count)"};

START_TEST(a_deterministic_loop_needs_constant_memory) {
    allow(512 * KILOBYTE);
    assert_true(loops[_i]);
}
END_TEST

static const char *const runaways[] = {
    "catch(deeper(0), error(resource_error(_), _), true)",
    "catch(longer([]), error(resource_error(_), _), true)",
    "catch(choosier, error(resource_error(_), _), true)",
    "catch(findall(f(X), between(1, inf, X), _), error(resource_error(_), _), true)",
    "catch((between(1, inf, X), assertz(item(X, X)), fail), error(resource_error(_), _), true)"};

START_TEST(a_runaway_ends_in_an_error_that_can_be_caught) {
    allow(8 * MEGABYTE);
    assert_true(runaways[_i]);
    allow(8 * MEGABYTE);
    assert_intact();
}
END_TEST

START_TEST(every_limit_gives_the_answer_or_a_resource_error) {
    size_t failures = 0;
    sebra_status status = SEBRA_ERROR;
    for (size_t room = 0; status != SEBRA_TRUE; room += room / 16 + 256) {
        allow(room);
        status = sebra_run(engine, "work");
        ck_assert_msg(status == SEBRA_TRUE ||
                          (status == SEBRA_ERROR && strstr(sebra_error(engine), "memory")),
                      "%zu: %s", room, sebra_error(engine));
        failures += status != SEBRA_TRUE;
        allow(8 * MEGABYTE);
        assert_intact();
        assert_true("retractall(item(_, _))");
    }
    ck_assert_uint_gt(failures, 20);
}
END_TEST

static const struct {
    const char *goal;
    sebra_status status;
} escapes[] = {
    {"X neq 1, b_setval(g, X), findall(C, (colour(C), atom_length(_, _)), _)", SEBRA_ERROR},
    {"X neq 1, X in S, call_cleanup((colour(_), spin), true)", SEBRA_UNKNOWN},
    {"X neq 1, catch((repeat, fail), _, true)", SEBRA_UNKNOWN},
    {"X neq 1, between(1, 1000000000000, _), fail", SEBRA_UNKNOWN},
    {"X neq 1, catch(halt(3), _, true)", SEBRA_HALTED},
};

START_TEST(an_escape_empties_the_store_and_keeps_the_program) {
    sebra_set_time_limit(engine, 0.1);
    ck_assert_int_eq(sebra_run(engine, escapes[_i].goal), escapes[_i].status);
    sebra_set_time_limit(engine, 0);
    assert_intact();
}
END_TEST

int main(void) {
    TCase *cases = tcase_create("memory");
    tcase_add_checked_fixture(cases, setup, teardown);
    tcase_set_timeout(cases, 120);
    tcase_add_loop_test(cases, collecting_at_every_step_changes_nothing, 0, COUNT_OF(suites));
    tcase_add_loop_test(cases, a_deterministic_loop_needs_constant_memory, 0, COUNT_OF(loops));
    tcase_add_loop_test(cases, a_runaway_ends_in_an_error_that_can_be_caught, 0,
                        COUNT_OF(runaways));
    tcase_add_test(cases, every_limit_gives_the_answer_or_a_resource_error);
    tcase_add_loop_test(cases, an_escape_empties_the_store_and_keeps_the_program, 0,
                        COUNT_OF(escapes));
    return run_cases("memory", cases);
}
