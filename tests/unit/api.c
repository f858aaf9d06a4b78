/* The public interface, used as a host would use it. */
#include "sebra.h"
#include "support/runner.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>

static sebra_engine *engine;

static void setup(void) {
    engine = sebra_new(0);
    ck_assert_ptr_nonnull(engine);
}

static void teardown(void) {
    sebra_free(engine);
}

static sebra_term binary(const char *name, sebra_term left, sebra_term right) {
    return sebra_compound(engine, name, (sebra_term[]){left, right}, 2);
}

static sebra_status consult(const char *text) {
    return sebra_consult_text(engine, "text", text, strlen(text));
}

static const char *all_values(sebra_term pattern, sebra_term goal) {
    sebra_term list = SEBRA_NO_TERM;
    ck_assert_int_eq(sebra_find_all(engine, pattern, goal, &list), SEBRA_TRUE);
    return sebra_write(engine, list);
}

START_TEST(terms_are_built_and_taken_apart) {
    sebra_term one = sebra_integer(engine, 1);
    sebra_term parts[] = {sebra_integer(engine, INT64_MIN), sebra_float(engine, 0.5),
                          sebra_string(engine, "a\0b", 3), sebra_variable(engine),
                          sebra_pair(engine, one, sebra_atom(engine, "A"))};
    sebra_term whole = sebra_compound(engine, "f", parts, 5);
    ck_assert_str_eq(sebra_write(engine, sebra_argument(whole, 4)), "[1,'A']");
    ck_assert_str_eq(sebra_get_text(engine, whole, NULL), "f");
    ck_assert_uint_eq(sebra_arity(whole), 5);
    ck_assert(sebra_argument(whole, 5) == SEBRA_NO_TERM);

    int64_t integer = 0;
    double real = 0;
    size_t length = 0;
    ck_assert(sebra_get_integer(parts[0], &integer) && integer == INT64_MIN);
    ck_assert(!sebra_get_integer(parts[1], &integer));
    ck_assert(sebra_get_float(parts[1], &real) && real == 0.5);
    ck_assert(sebra_get_text(engine, parts[2], &length) != NULL && length == 3);
    static const sebra_type TYPES[] = {SEBRA_TYPE_INTEGER, SEBRA_TYPE_FLOAT, SEBRA_TYPE_STRING,
                                       SEBRA_TYPE_VARIABLE, SEBRA_TYPE_LIST};
    for (size_t i = 0; i < 5; i++) {
        ck_assert_int_eq(sebra_type_of(parts[i]), TYPES[i]);
    }
}
END_TEST

START_TEST(inserting_leaves_the_collection_as_it_was) {
    sebra_term two = sebra_integer(engine, 2);
    sebra_term set = sebra_set(engine, (sebra_term[]){two, two}, 2);
    sebra_term bag = sebra_bag(engine, &two, 1);
    ck_assert_str_eq(sebra_write(engine, sebra_set_insert(engine, set, set)), "<2,<2>>");
    ck_assert_str_eq(sebra_write(engine, sebra_bag_insert(engine, bag, two)), "<<2,2>>");
    ck_assert_str_eq(sebra_write(engine, set), "<2>");

    sebra_term wrong = sebra_set_insert(engine, bag, two);
    ck_assert(sebra_pair(engine, wrong, two) == SEBRA_NO_TERM);
    ck_assert_str_eq(sebra_error(engine), "type error: expected set, found <<2>>");
}
END_TEST

START_TEST(elements_come_with_their_count_and_tail) {
    sebra_term first = SEBRA_NO_TERM;
    sebra_term tail = SEBRA_NO_TERM;
    size_t count = 0;
    sebra_term bag = sebra_parse(engine, "<<b,a,b|_>>");
    ck_assert_int_eq(sebra_get_elements(engine, bag, &first, 1, &count, &tail), SEBRA_TRUE);
    ck_assert(count == 3 && sebra_type_of(tail) == SEBRA_TYPE_VARIABLE);
    ck_assert_str_eq(sebra_get_text(engine, first, NULL), "a");

    sebra_term interval = sebra_parse(engine, "int(1,9)");
    ck_assert_int_eq(sebra_get_elements(engine, interval, NULL, 0, &count, &tail), SEBRA_TRUE);
    ck_assert(count == 9 && tail == SEBRA_NO_TERM);
    ck_assert_int_eq(sebra_get_elements(engine, first, NULL, 0, &count, NULL), SEBRA_ERROR);
}
END_TEST

START_TEST(posted_constraints_last_as_long_as_their_frame) {
    sebra_term x = sebra_variable(engine);
    sebra_term truth = sebra_atom(engine, "true");
    ck_assert_int_eq(sebra_post(engine, binary("in", x, sebra_parse(engine, "<1,2,3>"))),
                     SEBRA_TRUE);
    ck_assert_int_eq(sebra_push(engine), SEBRA_TRUE);
    ck_assert_int_eq(sebra_post(engine, binary("neq", x, sebra_integer(engine, 2))), SEBRA_TRUE);
    ck_assert_int_eq(sebra_unify(engine, x, sebra_integer(engine, 2)), SEBRA_FALSE);
    ck_assert_str_eq(all_values(x, truth), "[1,3]");
    ck_assert_int_eq(sebra_pop(engine), SEBRA_TRUE);
    ck_assert_str_eq(all_values(x, truth), "[1,2,3]");
    ck_assert_int_eq(sebra_pop(engine), SEBRA_ERROR);
    ck_assert_int_eq(sebra_post(engine, sebra_parse(engine, "write(x)")), SEBRA_ERROR);
}
END_TEST

START_TEST(solutions_keep_their_constraints) {
    sebra_term goal = sebra_parse(engine, "X neq 1, X neq 1");
    sebra_term list = SEBRA_NO_TERM;
    sebra_term x = sebra_argument(sebra_argument(goal, 0), 0);
    ck_assert_int_eq(sebra_find_all(engine, x, goal, &list), SEBRA_TRUE);
    ck_assert_str_eq(sebra_write(engine, sebra_constraints(engine, x)), "[]");
    ck_assert_str_eq(sebra_write(engine, sebra_constraints(engine, list)), "[_A neq 1]");
    ck_assert_int_eq(sebra_unify(engine, list, sebra_parse(engine, "[1]")), SEBRA_FALSE);
}
END_TEST

START_TEST(a_query_steps_through_bindings_and_the_store) {
    sebra_query *query = sebra_query_parse(engine, "X in <1,2>, Y neq X");
    for (int64_t expected = 1; expected <= 2; expected++) {
        int64_t value = 0;
        const sebra_answer *answer = NULL;
        ck_assert_int_eq(sebra_query_next(query), SEBRA_TRUE);
        ck_assert(sebra_get_integer(sebra_query_variable(query, "X"), &value) && value == expected);
        ck_assert_int_eq(sebra_query_answer(query, 0, &answer), SEBRA_TRUE);
        ck_assert(answer->binding_count == 1 && answer->constraint_count == 1);
        ck_assert_str_eq(answer->constraints[0], expected == 1 ? "Y neq 1" : "Y neq 2");
    }
    ck_assert_int_eq(sebra_query_next(query), SEBRA_FALSE);
    ck_assert(!sebra_query_may_have_more(query));
    sebra_query_close(query);
}
END_TEST

START_TEST(only_the_newest_query_steps_and_closing_reaches_inwards) {
    sebra_query *outer = sebra_query_parse(engine, "between(1, 3, X)");
    ck_assert_int_eq(sebra_query_next(outer), SEBRA_TRUE);
    ck_assert_int_eq(sebra_run(engine, "numlist(1, 500000, _), garbage_collect"), SEBRA_TRUE);
    ck_assert_int_eq(sebra_query_next(outer), SEBRA_TRUE);
    ck_assert_str_eq(sebra_write(engine, sebra_query_variable(outer, "X")), "2");
    sebra_push(engine);
    ck_assert_int_eq(sebra_query_next(sebra_query_parse(engine, "repeat")), SEBRA_TRUE);
    ck_assert_int_eq(sebra_query_next(outer), SEBRA_ERROR);
    sebra_query_close(outer);
    ck_assert_int_eq(sebra_query_next(sebra_query_parse(engine, "repeat")), SEBRA_TRUE);
}
END_TEST

START_TEST(every_way_to_end_is_returned) {
    ck_assert_ptr_null(sebra_query_parse(engine, "f(a,\n b c)"));
    ck_assert_uint_eq(sebra_error_message(engine)->line, 2);
    ck_assert_int_eq(sebra_run(engine, "throw(oops)"), SEBRA_ERROR);
    ck_assert_str_eq(sebra_error(engine), "uncaught exception: oops");
    ck_assert_int_eq(sebra_run(engine, "halt(7)"), SEBRA_HALTED);
    ck_assert_int_eq(sebra_halt_status(engine, 0), 7);
    sebra_interrupt(engine);
    ck_assert_int_eq(sebra_run(engine, "repeat, fail"), SEBRA_INTERRUPTED);
    ck_assert(sebra_set_memory_limit(engine, (size_t)4 << 20));
    ck_assert_int_eq(sebra_run(engine, "numlist(1, 10000000, L), L = [_|_]"), SEBRA_ERROR);
    sebra_set_time_limit(engine, 0.05);
    ck_assert_int_eq(sebra_run(engine, "repeat, fail"), SEBRA_UNKNOWN);
    ck_assert_int_eq(sebra_run(engine, "true"), SEBRA_TRUE);
}
END_TEST

START_TEST(loading_returns_the_gravest_outcome) {
    ck_assert_int_eq(consult("p(1).\n:- fail."), SEBRA_FALSE);
    ck_assert_int_eq(consult("p(2).\n:- throw(x).\n:- fail."), SEBRA_ERROR);
    ck_assert_uint_eq(sebra_error_message(engine)->line, 2);
    ck_assert_int_eq(sebra_run(engine, "findall(X, p(X), [2])"), SEBRA_TRUE);
    ck_assert_int_eq(sebra_consult_file(engine, "no such file"), SEBRA_ERROR);
}
END_TEST

enum { TRANSCRIPT_SIZE = 100 };

static bool note_output(void *context, sebra_stream stream, const char *bytes, size_t length) {
    char *transcript = context;
    size_t used = strlen(transcript);
    snprintf(transcript + used, TRANSCRIPT_SIZE - used, "%.*s", (int)length, bytes);
    return stream == SEBRA_STREAM_OUTPUT;
}

START_TEST(output_goes_to_the_host) {
    char transcript[TRANSCRIPT_SIZE] = "";
    ck_assert_int_eq(sebra_run(engine, "write(lost)"), SEBRA_TRUE);
    sebra_set_host(engine, &(sebra_host){.context = transcript, .write = note_output});
    ck_assert_int_eq(sebra_run(engine, "write(<b,a>)"), SEBRA_TRUE);
    ck_assert_str_eq(transcript, "<a,b>");
    ck_assert_int_eq(sebra_run(engine, "write(user_error, x)"), SEBRA_ERROR);
}
END_TEST

static sebra_status twice(sebra_engine *caller, const sebra_term *arguments, void *context) {
    int64_t n = 0;
    ++*(int *)context;
    if (!sebra_get_integer(arguments[0], &n)) {
        return sebra_throw(caller, sebra_compound(caller, "not_a_number", arguments, 1));
    }
    return sebra_unify(caller, arguments[1], sebra_integer(caller, 2 * n));
}

/* Leaves its query open, which the engine must put right. */
static sebra_status holds(sebra_engine *caller, const sebra_term *arguments, void *context) {
    (void)context;
    return sebra_query_next(sebra_query_open(caller, arguments[0]));
}

START_TEST(a_registered_predicate_unifies_fails_and_throws) {
    int calls = 0;
    ck_assert_int_eq(sebra_register(engine, "twice", 2, twice, &calls), SEBRA_TRUE);
    ck_assert_int_eq(sebra_run(engine, "findall(Y, (X in <1,2,3>, Y neq 4, twice(X, Y)), [2,6])"),
                     SEBRA_TRUE);
    ck_assert_int_eq(calls, 3);
    ck_assert_int_eq(sebra_run(engine, "catch(twice(a, _), not_a_number(A), A == a)"), SEBRA_TRUE);
    ck_assert_int_eq(sebra_register(engine, "atom", 1, twice, NULL), SEBRA_ERROR);
}
END_TEST

START_TEST(a_registered_predicate_passes_on_what_its_query_gave) {
    ck_assert_int_eq(sebra_register(engine, "holds", 1, holds, NULL), SEBRA_TRUE);
    ck_assert_int_eq(sebra_run(engine, "holds(member(X, [1,2])), var(X)"), SEBRA_TRUE);
    ck_assert_int_eq(sebra_run(engine, "catch(holds(holds(throw(a))), a, true)"), SEBRA_TRUE);
    ck_assert_int_eq(sebra_run(engine, "catch(holds(halt(3)), _, true)"), SEBRA_HALTED);
    ck_assert_int_eq(sebra_run(engine, "assertz((p :- holds(p))), p"), SEBRA_ERROR);
    sebra_set_time_limit(engine, 0.05);
    ck_assert_int_eq(sebra_run(engine, "\\+ holds((repeat, fail))"), SEBRA_UNKNOWN);
}
END_TEST

static void *work_alone(void *goal) {
    sebra_engine *own = sebra_new(0);
    bool right = own != NULL;
    for (int i = 0; right && i < 50; i++) {
        right =
            sebra_run(own, goal) == SEBRA_TRUE &&
            sebra_run(own, "comp(R,S,P), comp(P,T,U), comp(S,T,Q), ncomp(R,Q,U)") == SEBRA_FALSE;
    }
    sebra_free(own);
    return right ? goal : NULL;
}

START_TEST(two_engines_work_in_two_threads) {
    static char goals[][80] = {"assertz(mine(a)), \\+ mine(b), numlist(1, 5000, L), sum_list(L, _)",
                               "assertz(mine(b)), \\+ mine(a), X is 7**9999, X mod 7 =:= 0"};
    pthread_t threads[2];
    for (size_t i = 0; i < 2; i++) {
        ck_assert_int_eq(pthread_create(&threads[i], NULL, work_alone, goals[i]), 0);
    }
    for (size_t i = 0; i < 2; i++) {
        void *result = NULL;
        pthread_join(threads[i], &result);
        ck_assert_ptr_nonnull(result);
    }
}
END_TEST

int main(void) {
    TCase *cases = tcase_create("api");
    tcase_add_checked_fixture(cases, setup, teardown);
    tcase_set_timeout(cases, 60);
    tcase_add_test(cases, terms_are_built_and_taken_apart);
    tcase_add_test(cases, inserting_leaves_the_collection_as_it_was);
    tcase_add_test(cases, elements_come_with_their_count_and_tail);
    tcase_add_test(cases, posted_constraints_last_as_long_as_their_frame);
    tcase_add_test(cases, solutions_keep_their_constraints);
    tcase_add_test(cases, a_query_steps_through_bindings_and_the_store);
    tcase_add_test(cases, only_the_newest_query_steps_and_closing_reaches_inwards);
    tcase_add_test(cases, every_way_to_end_is_returned);
    tcase_add_test(cases, loading_returns_the_gravest_outcome);
    tcase_add_test(cases, output_goes_to_the_host);
    tcase_add_test(cases, a_registered_predicate_unifies_fails_and_throws);
    tcase_add_test(cases, a_registered_predicate_passes_on_what_its_query_gave);
    tcase_add_test(cases, two_engines_work_in_two_threads);
    return run_cases("api", cases);
}
