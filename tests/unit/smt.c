/* Z3 alone: what it must refute or solve, and how it behaves as a guest in the process. */
#include "support/problems.h"
#include "support/runner.h"

#include "api/api.h"
#include "term/error.h"
#include "term/order.h"

#include <pthread.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define PROMPTLY 5.0 /* seconds, on a busy machine */

static const char *const unsatisfiable[] = {
    /* Sorts and constructors. */
    "nun(A,<>,<>), A = f(_)",
    "X = [a|T], npair(X), (T = [b] ; T = [c])",
    "[A,B] = [C|D], D neq [B]",
    "nfunctor(X,some,1), X in <some(1),some(2)>",
    "X in <1.5,\"s\",1r2>, X nin <\"s\",1r2,1.5>",
    "set(X), cp(X,<>) neq <>",
    /* Sets and relations. */
    "sdiff(A,B,C), sdiff(C,B,D), D neq A",
    "A in H, B nin H, subset(A,B), subset(B,A)",
    "X in Y, [a,Y] in X",
    "R = cp(A,B), inv(R,S), [X,Y] in S, Y nin A",
    "dom(R,A), nrel(R)",
    "inv(R,Ri), inv(S,Si), comp(R,S,T), inv(T,Ti), ncomp(Si,Ri,Ti)",
    "pfun(F), pfun(G), oplus(F,G,H), npfun(H)",
    "closure(R,T), [a,b] in R, [b,c] in R, [a,c] nin T",
    "foreach([_,S] in F, subset(S,U)), applyTo(F,k,T), x in T, x nin U",
    "foreach(X in A,[Y],true,[X,Y] in R), dom(R,D), nsubset(A,D)",
    /* Counts. */
    "smax(S,M), X in S, X > M",
    "size(S,0), X in S",
    "bag_sum(M,K,M), K neq <<>>",
    /* Integers. */
    "X mod 4 =:= 1, X mod 2 =:= 0",
    "X mod -3 > 0",
    "X < 0, X rem 3 > 0",
    "X = -7, (X // 2 =\\= -3 ; X div 2 =\\= -4 ; X // -2 =\\= 3 ; X div -2 =\\= 3)",
    "X in int(-1000,1000), Y in int(-1000,1000), X*X - 2*Y*Y =:= 3, X in S, Y nin S",
    "X in int(-50,50), Y in int(-9,9), X =\\= (X div Y) * Y + X mod Y",
    /* Rationals. */
    "{X*X + Y*Y < 1, X*Y > 1}",
    "int(X), {2*X = 1}",
};

static const char *const satisfiable[] = {
    "nrel(R), R neq <>, f(R,[1,2,3]) = Y",
    "comp(R,R,R), inv(R,S), ndisj(R,S), R neq S",
    "size(H,3), foreach(S in H, set(S) & size(S,2) & subset(S,<a,b,c>)), set(H)",
    "set(S), sum(S,10), size(S,4), smin(S,1)",
    "support(M,<a,b>), size(M,3), count(a,M,1)",
    "X*X + Y*Y =:= Z*Z, X > 10, Y > X",
    "X in int(100,200), Y in int(-200,-1), X*X - 2*Y*Y =:= 7, X in S, Y nin S",
    "{X*Y = 6, X + Y = 5}",
    "{X > 0, X < 1, Y > 0, Y < 1}, X neq Y, X in S",
};

/* Each has a solution that a careless encoding would lose. */
static const char *const never_refuted[] = {
    "X in <0.5>, {2*X = 1}",
    "X is gcd(Y,12), X > 5",
    "nrel(A), un(A,B,C), subset(C,<1>)",
    "nset(cp(H,H)), H in <a>",
    "size(M,2), foreach(X in M, X = a)",
};

/* Factoring that takes far longer than any test. */
static const char endless[] = "X in int(2,1000000000000), Y in int(2,1000000000000),"
                              "X * Y =:= 2305843009213693951";

static sebra_engine *engine;

static void set_up(void) {
    engine = sebra_new(0);
}

static void tear_down(void) {
    sebra_free(engine);
}

static Verdict verdict_in(sebra_engine *own, const char *text) {
    Problem problem = problem_of(own->core, text, PROCEDURE_SMT);
    return checked_verdict(own->core, &problem);
}

START_TEST(refutes) {
    ck_assert_msg(verdict_in(engine, unsatisfiable[_i]) == VERDICT_FALSE, "%s", unsatisfiable[_i]);
}
END_TEST

START_TEST(solves) {
    ck_assert_msg(verdict_in(engine, satisfiable[_i]) == VERDICT_TRUE, "%s", satisfiable[_i]);
}
END_TEST

START_TEST(does_not_refute) {
    Problem problem = problem_of(engine->core, never_refuted[_i], PROCEDURE_SMT);
    ck_assert_msg(smt_decide(engine->core, &problem, 2) != VERDICT_FALSE, "%s", never_refuted[_i]);
}
END_TEST

START_TEST(an_irrational_solution_is_unknown) {
    Problem problem = problem_of(engine->core, "{X*X = 2}", PROCEDURE_SMT);
    ck_assert_int_eq(checked_verdict(engine->core, &problem), VERDICT_UNKNOWN);
    ck_assert_str_eq(problem.reason, "non-linear arithmetic");
}
END_TEST

START_TEST(easy_goals_do_not_load_it) {
    Problem problem = problem_of(engine->core, "comp(R,R,R), size(R,2), X > 1", PROCEDURE_ALL);
    ck_assert_int_eq(checked_verdict(engine->core, &problem), VERDICT_TRUE);
    ck_assert_ptr_null(engine->core->smt);
}
END_TEST

static Term model_of(const char *text) {
    Problem problem = problem_of(engine->core, text, PROCEDURE_SMT);
    ck_assert_int_eq(checked_verdict(engine->core, &problem), VERDICT_TRUE);
    return list_new(engine->core, problem.model.values.items, problem.model.values.count, NIL);
}

START_TEST(earlier_questions_change_nothing) {
    Term first = model_of(satisfiable[1]);
    model_of(satisfiable[2]);
    ck_assert(term_identical(engine->core, first, model_of(satisfiable[1])));
}
END_TEST

static void work_endlessly(Engine *e, void *data) {
    Problem problem = problem_of(e, endless, PROCEDURE_SMT);
    smt_decide(e, &problem, MAX_EFFORT + 3);
    *(const char **)data = problem.reason;
}

static void expect_escape(Escape why) {
    double start = seconds_now();
    const char *reason;
    ck_assert(!engine_protect(engine->core, work_endlessly, &reason));
    ck_assert_int_eq(engine->core->escape, why);
    ck_assert(seconds_now() - start < PROMPTLY);
    engine->core->deadline = 0;
    ck_assert_int_eq(verdict_in(engine, unsatisfiable[0]), VERDICT_FALSE);
}

START_TEST(the_deadline_stops_it) {
    engine->core->deadline = seconds_now() + 0.5;
    expect_escape(ESCAPE_UNKNOWN);
}
END_TEST

static void interrupt_engine(int signal_number) {
    (void)signal_number;
    sebra_interrupt(engine); /* NOLINT(bugprone-signal-handler): it only sets a flag */
}

static void *send_sigint_soon(void *unused) {
    usleep(500000);
    kill(getpid(), SIGINT);
    return unused;
}

/* If Z3 took over the signal, the handler would not run and there would be no escape. */
START_TEST(the_hosts_signal_handler_stops_it) {
    pthread_t sender;
    signal(SIGINT, interrupt_engine);
    pthread_create(&sender, NULL, send_sigint_soon, NULL);
    expect_escape(ESCAPE_INTERRUPT);
    pthread_join(sender, NULL);
}
END_TEST

START_TEST(the_memory_limit_stops_it) {
    const char *reason = "";
    ck_assert(sebra_set_memory_limit(engine, memory_in_use(engine->core) + ((size_t)1 << 20)));
    engine->core->deadline = seconds_now() + 30;
    ck_assert(engine_protect(engine->core, work_endlessly, &reason));
    ck_assert_ptr_nonnull(strstr(reason, "memory"));
}
END_TEST

static void *count_refuted(void *count) {
    sebra_engine *own = sebra_new(0);
    for (size_t i = 0; i < COUNT_OF(unsatisfiable) / 2; i++) {
        *(size_t *)count += verdict_in(own, unsatisfiable[i]) == VERDICT_FALSE;
    }
    sebra_free(own);
    return NULL;
}

START_TEST(two_threads_use_it_at_once) {
    size_t counts[2] = {0, 0};
    pthread_t other;
    pthread_create(&other, NULL, count_refuted, &counts[0]);
    count_refuted(&counts[1]);
    pthread_join(other, NULL);
    ck_assert_uint_eq(counts[0] + counts[1], COUNT_OF(unsatisfiable) / 2 * 2);
}
END_TEST

START_TEST(a_child_process_goes_on_using_it) {
    ck_assert_int_eq(verdict_in(engine, unsatisfiable[0]), VERDICT_FALSE);
    pid_t child = fork();
    if (child == 0) {
        _exit(verdict_in(engine, unsatisfiable[1]) != VERDICT_FALSE);
    }
    int status;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_int_eq(status, 0);
}
END_TEST

int main(void) {
    TCase *cases = tcase_create("cases");
    tcase_add_checked_fixture(cases, set_up, tear_down);
    tcase_set_timeout(cases, 120);
    tcase_add_loop_test(cases, refutes, 0, COUNT_OF(unsatisfiable));
    tcase_add_loop_test(cases, solves, 0, COUNT_OF(satisfiable));
    tcase_add_loop_test(cases, does_not_refute, 0, COUNT_OF(never_refuted));
    tcase_add_test(cases, an_irrational_solution_is_unknown);
    tcase_add_test(cases, easy_goals_do_not_load_it);
    tcase_add_test(cases, earlier_questions_change_nothing);
    tcase_add_test(cases, the_deadline_stops_it);
    tcase_add_test(cases, the_hosts_signal_handler_stops_it);
    tcase_add_test(cases, the_memory_limit_stops_it);
    tcase_add_test(cases, two_threads_use_it_at_once);
    tcase_add_test(cases, a_child_process_goes_on_using_it);
    return run_cases("smt", cases);
}
