/* Formulas that counting must refute or solve, most of them too large for any listing. */
#include "support/problems.h"
#include "support/runner.h"

#include "api/api.h"
#include "term/text.h"

static const char *const unsatisfiable[] = {
    /* Venn regions. */
    "subset(A,B), size(A,N), size(B,N), A neq B",
    "un(A,B,U), inters(A,B,I), size(A,P), size(B,Q), size(U,R), size(I,S), R + S =\\= P + Q",
    "sdiff(A,B,C), size(A,1000), size(B,1000), size(C,777)",
    "size(A,9), size(B,9), size(C,9), un(A,B,V), un(V,C,U), size(U,13), inters(A,B,I), disj(I,C)",
    "(disj(A,B) ; subset(A,B)), un(A,B,C), size(A,500), size(B,400), size(C,N), N < 900",
    "less(A,X,B), size(A,N), nsize(B,K), K is N - 1",
    /* Names. */
    "size(<X,Y,Z|A>,1000), size(A,996)",
    "size(<[X,1],[Y,Z]>,1), (X neq Y ; Z neq 1)",
    "subset(S,<a,b,c,d,e,f,g,h,i,j>), a nin S, size(S,10)",
    "size(<a,b,c,d,e,f,g,h,i,j,X|S>,9)",
    /* Intervals and extremes. */
    "subset(A,int(1,1000000)), subset(A,int(500001,1500000)), size(A,500001)",
    "subset(int(1,N),A), size(A,K), K < N",
    "set(S), smin(S,L), smax(S,H), size(S,N), N > H - L + 1",
    "set(A), foreach(X in A, X > 0 & X < 100), size(A,100)",
    /* Sums. */
    "un(A,B,C), disj(A,B), sum(A,X), sum(B,Y), sum(C,Z), Z =\\= X + Y",
    "bag_sum(M,K,L), sum(M,X), sum(K,Y), sum(L,Z), Z =\\= X + Y",
    "foreach(X in A, X > 4), size(A,100), sum(A,N), N < 500",
    "subset(S,int(1,100)), size(S,20), sum(S,N), (N < 210 ; N > 1810)",
    /* Relations. */
    "comp(R,F,S), pfun(F), size(R,N), size(S,K), K > N",
    "dres(A,F,G), pfun(F), size(A,N), size(G,K), K > N",
    "pfun(F), dom(F,A), size(F,N), size(A,K), N =\\= K",
    "ran(R,A), size(R,N), size(A,K), N < K",
    "id(A,R), inv(R,S), size(A,1000), size(S,999)",
    "pfun(F), inv(F,G), pfun(G), dom(F,A), ran(F,B), size(A,100), size(B,99)",
    "subset(R,cp(A,B)), size(A,30), size(B,40), size(R,1201)",
    "set(D), S = ris(X in D,[Y],true,Y,Y is X*2), size(S,N), size(D,M), N > M",
    /* Bags. */
    "bag_sum(M,K,L), bag_sum(K,M,J), L neq J",
    "bag_un(M,K,U), bag_inters(M,K,I), size(M,P), size(K,Q), size(U,R), size(I,S), R+S =\\= P+Q",
    "bag_diff(M,K,D), subbag(K,M), bag_sum(D,K,L), L neq M",
    "support(M,A), size(M,N), size(A,K), K > N",
    "count(X,M,2), count(Y,M,3), X = Y",
    "<<X,X|M>> = <<a,b|M>>",
};

static const char *const satisfiable[] = {
    "size(A,1000000), size(B,1000000), disj(A,B), un(A,B,C), size(C,2000000)",
    "size(_,N), N > 18446744073709551616",
    "size(A,300), size(B,400), un(A,B,U), size(U,500), x in A, x nin B",
    "subset(A,int(1,1000000)), subset(A,int(500001,1500000)), size(A,500000)",
    "subset(S,<a,b,c,d,e,f,g,h,i,j>), a nin S, size(S,9)",
    "set(S), smin(S,5), smax(S,1000), size(S,900)",
    "set(S), sum(S,1000000), size(S,100)",
    "subset(S,int(1,100)), size(S,20), sum(S,1001)",
    "foreach(X in A, X > 100 & X < 1000), size(A,200)",
    "pfun(F), dom(F,A), size(F,1000), size(A,_)",
    "dom(R,A), ran(R,B), size(R,100), size(A,6), size(B,20)",
    "id(A,R), size(A,500), size(R,_)",
    "subset(R,cp(A,B)), size(A,30), size(B,40), size(R,1200)",
    "bag_un(M,K,U), bag_diff(M,K,D), size(M,1000000), size(D,10), size(U,3000000), count(a,M,500)",
    "support(M,A), size(M,1000), size(A,100), bag_sum(M,M,L), count(x,L,8)",
    /* These have only a bag for a solution. */
    "size(C,2), foreach(X in C, X in <a>)",
    "smin(C,1), smax(C,1), size(C,50)",
};

/* These have solutions, but none that could be written down. */
static const char *const enormous[] = {
    "size(A,1000000000000), a in A, subset(A,B), size(B,3000000000000)",
    "id(A,R), inv(R,S), size(A,1000000000000), size(S,_)",
    "pfun(F), dom(F,A), size(F,1000000000000), subset(A,B), size(B,_)",
    "ran(R,A), size(R,1000000000000), size(A,2)",
};

static sebra_engine *engine;

static void set_up(void) {
    engine = sebra_new(0);
}

static void tear_down(void) {
    sebra_free(engine);
}

static Verdict verdict_on(const char *text) {
    Problem problem = problem_of(engine->core, text, PROCEDURE_COUNTING);
    return checked_verdict(engine->core, &problem);
}

START_TEST(refutes) {
    ck_assert_msg(verdict_on(unsatisfiable[_i]) == VERDICT_FALSE, "%s", unsatisfiable[_i]);
    ck_assert_uint_eq(sebra_count(engine, SEBRA_COUNT_Z3_CALLS), 0);
}
END_TEST

START_TEST(solves) {
    ck_assert_msg(verdict_on(satisfiable[_i]) == VERDICT_TRUE, "%s", satisfiable[_i]);
    ck_assert_uint_eq(sebra_count(engine, SEBRA_COUNT_Z3_CALLS), 0);
}
END_TEST

START_TEST(many_sets_need_only_a_few_regions) {
    Text text = {0};
    text_add(engine->core, &text, "size(U0,100), size(U24,2000)");
    for (int i = 1; i <= 24; i++) {
        text_printf(engine->core, &text, ", un(U%d,A%d,U%d), size(A%d,100)", i - 1, i, i, i);
    }
    ck_assert_int_eq(verdict_on(text_string(&text)), VERDICT_TRUE);
}
END_TEST

START_TEST(an_exact_reduction_needs_no_model) {
    Problem problem = problem_of(engine->core, enormous[_i], PROCEDURE_COUNTING);
    ck_assert_int_eq(decide(engine->core, &problem, 0, 0), VERDICT_UNKNOWN);
    problem.needs_model = false;
    ck_assert_int_eq(checked_verdict(engine->core, &problem), VERDICT_TRUE);
}
END_TEST

START_TEST(an_inexact_reduction_proves_no_solution) {
    const char *text = "size(A,1000000000000), foreach(X in A, X * X < 100), set(A)";
    Problem problem = problem_of(engine->core, text, PROCEDURE_COUNTING);
    problem.needs_model = false;
    ck_assert_int_ne(decide(engine->core, &problem, 0, 1), VERDICT_TRUE);
}
END_TEST

int main(void) {
    TCase *cases = tcase_create("cases");
    tcase_add_checked_fixture(cases, set_up, tear_down);
    tcase_set_timeout(cases, 60);
    tcase_add_loop_test(cases, refutes, 0, COUNT_OF(unsatisfiable));
    tcase_add_loop_test(cases, solves, 0, COUNT_OF(satisfiable));
    tcase_add_loop_test(cases, an_exact_reduction_needs_no_model, 0, COUNT_OF(enormous));
    tcase_add_test(cases, many_sets_need_only_a_few_regions);
    tcase_add_test(cases, an_inexact_reduction_proves_no_solution);
    return run_cases("counting", cases);
}
