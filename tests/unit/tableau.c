/* Core formulas that the tableau must refute or solve by itself, one or two for each rule. */
#include "support/round_trip.h"
#include "support/runner.h"

#include "solver/formula/evaluate.h"
#include "term/collection.h"

#include <string.h>

#define LARGE 100000

static const char *const unsatisfiable[] = {
    /* Sorts and free constructors. */
    "nun(a,{},{})",
    "cp(X,{}) neq {}",
    "Z = cp(H,H), H in {a}, set(Z)",
    "(set(X) ; int(X)), (bag(X) ; X = f(_))",
    "X = [a|T], npair(X), (T = [b] ; T = [c])",
    "[A,B] = [C|D], D neq [B]",
    "nfunctor(X,some,1), X in {some(1),some(2)}",
    "X = f(Y), Y = [X,a]",
    "X in {1.5,\"s\",100000000000000000000}, X nin {\"s\",1.5,100000000000000000000}",
    /* Sets. */
    "un(A,B,C), un(B,A,D), C neq D",
    "sdiff(A,B,C), sdiff(C,B,D), D neq A",
    "ssubset(A,B), nssubset(A,C), subset(B,C)",
    "less(A,X,B), nless({X|B},X,B)",
    "A in H, B nin H, subset(A,B), subset(B,A)",
    "[A,1] neq [B,1], un(A,{},B)",
    "f(A,A) neq f(B,C), inters(A,A,B), diff(A,{},C)",
    "X in A, X nin B, A neq B, foreach(Y in A,[],Y in B,true)",
    /* Relations. */
    "dom(R,A), nrel(R)",
    "dom(R,{}), R neq {}",
    "inv(R,Ri), inv(S,Si), comp(R,S,T), inv(T,Ti), ncomp(Si,Ri,Ti)",
    "pfun(F), pfun(G), oplus(F,G,H), npfun(H)",
    "applyTo(R,k,1), [k,2] in R",
    "rres(R,S,Q), dom(Q,D), un(R,{[x,y]},R2), rres(R2,S,Q2), dom(Q2,D2), nsubset(D,D2)",
    "closure(R,T), [a,b] in R, [b,c] in R, [a,c] nin T",
    "closure({[a,a]},T), [a,b] in T",
    "closure({[A,B],[B,A],[C,D]},T), [A,E] in T, E nin {A,B,D}",
    /* Terms are finite and well founded. */
    "X in Y, [a,Y] in X",
    "dom(R,R), R neq {}",
    "subset(A,cp(A,A)), A neq {}",
    "subset(cp(A,A),A), A neq {}",
    "id(A,R), subset(R,A), a in A",
    "foreach(X in A,[Y],(Y in A, Y > X),true), 0 in A",
    /* Quantifiers. */
    "foreach([X,Y] in R,[],X neq Y,true), [a,B] in R, B = a",
    "foreach([X,X] in R,[],true,true), [a,b] in R",
    "foreach([X,_,Z] in R,[],X = Z,true), [a,b,c] in R",
    "foreach(X in A,[Y],[X,Y] in R,true), dom(R,D), nsubset(A,D), set(A)",
    "foreach([_,S] in F,[],subset(S,U),true), applyTo(F,k,T), x in T, x nin U",
    /* Integers. */
    "X in S, Y nin S, X =< Y, Y =< X",
    "pfun(F), [I,a] in F, [J,b] in F, I is K + 1, K is J - 1",
    "X in int(1,N), X nin int(0,M), M >= N",
    "X in {1,3,5}, 0 is X mod 2",
    "X in int(2,9), Y in int(2,9), 13 is X * Y",
    "subset(int(1,N),{1,2,4}), N > 2",
    "X >= 0, Y >= 0, X * Y < 0",
    "X * X =:= 2",
    "dom(S,int(1,N)), M is N + 1, N >= 0, ndom({[M,x]|S},int(1,M))",
    "pfun(S), dom(S,int(1,N)), M is N + 1, npfun({[M,x]|S})",
    "pfun(F), dom(F,D), smax(D,M), N is M + 1, npfun({[N,g]|F})",
    "smin(S,L), smax(S,H), H < L",
    /* Sizes and sums. */
    "size(S,N), X nin S, size({X|S},M), M =\\= N + 1",
    "size(S,N), N > 1000000, X in S, diff(S,{X},T), size(T,M), M >= N",
    "subset(A,B), size(A,N), size(B,N), A neq B",
    "un(A,B,C), disj(A,B), size(A,I), size(B,J), size(C,K), K < I + J",
    "un(A,B,C), size(A,I), size(B,J), size(C,K), K > I + J",
    "pfun(F), dom(F,D), size(F,N), nsize(D,N)",
    "pfun(F), inv(F,G), pfun(G), dom(F,D), ran(F,R), size(D,N), nsize(R,N)",
    "pfun(S), dom(S,int(1,N)), size(S,M), M > 0, M =\\= N",
    "pfun(F), size(F,N), [k,_] in F, oplus(F,{[k,v]},G), nsize(G,N)",
    "subset(A,int(1,100)), size(A,101)",
    "pfun(F), inv(F,G), pfun(G), dom(F,A), ran(F,B), ssubset(B,A)",
    "pfun(F), rimg(F,A,B), size(A,N), size(B,M), M > N",
    "set(S), set(T), foreach(Y in T,[X],(X in S, Y is X + 1),true), size(S,N), size(T,M), M > N",
    "foreach(X in int(1,N),[Y],(Y is X + K, Y in T),true), W > K, W =< K + N, W nin T",
    "foreach(X in S,[],X > 0,true), sum(S,N), Y in S, Y > N",
    "size({A,B,C},3), subset({A,B,C},{x,y})",
    "size(cp(A,B),N), size(A,3), size(B,4), N =\\= 12",
    "sum(S,N), set(S), X nin S, sum({X|S},M), M =\\= N + X",
    "sum(S,N), subset(S,{1,2}), N > 3",
    /* Bags. */
    "X = <<a|X>>",
    "<<a,b|M>> neq <<b,a|M>>",
    "<<X,Y>> = <<a,a>>, X neq Y",
    "bag_sum(M,K,L), bag_sum(K,M,N), L neq N",
    "bag_inters(M,K,L), nsubbag(L,M)",
    "count(d,M,N), N >= 1, bag_diff(M,<<q>>,L), d nin L",
    "size(M,N), size(<<a|M>>,N)",
    "support(M,{a}), b in M",
};

static const char *const satisfiable[] = {
    "X neq Y, X nin Z, npair(Y), nset(X)",
    "A neq B, subset(A,B), B neq C, subset(B,C)",
    "X in A, X in B, A neq B, foreach(Y in A,[],Y = X,true), size(B,1), size(A,1)",
    "A in H, B in H, C in H, A neq B, B neq C, A neq C, subset(A,B), subset(C,B)",
    "X = {a|X}, X neq {a}",
    "ndom(R,A), nrel(R)",
    "nbag(cp(H,H)), H in {a}",
    "foreach(X in {a,1},[],b neq int(X,2),true)",
    "dom(R,A), ran(R,B), subset(B,A), A neq {}",
    "comp(R,R,R), [a,b] in R, [a,a] nin R, [b,b] nin R",
    "pfun(F), dom(F,A), ran(F,A), id(A,I), disj(F,I), comp(F,F,G), disj(G,I), A neq {}",
    "foreach(X in A,[Y],(Y in A, Y neq X),true), a in A",
    "closure(R,T), [a,c] in T, [a,c] nin R",
    "pfun(S), dom(S,int(1,N)), N > 20, ran(S,{a,b})",
    "X in int(1,1000000000), X nin int(1,999999999)",
    "subset(R,cp(int(1,1000000000),A)), npfun(R)",
    "size(A,3), size(B,4), un(A,B,C), size(C,5)",
    "sum(S,10), size(S,3), smin(S,2), set(S)",
    "X * Y =:= 12, X > Y, Y > 2",
    "X > 100000000000000000000, X in S",
    "<<a,X|M>> = <<b,Y|K>>, M neq K, count(a,K,2)",
    "bag_un(M,K,L), size(M,2), size(K,2), size(L,3)",
};

/* Each has a solution that the rules do not cover, so no answer but false will do. */
static const char *const never_refuted[] = {
    "foreach(X in {1.5},[],(X > 1, X < 2),true)",
    "foreach(X in {1},[Y],(Y is X / 2, Y > 0, Y < 1),true)",
};

static Engine *e;

static void set_up(void) {
    e = syntax_engine_new();
}

static void tear_down(void) {
    syntax_engine_free(e);
}

static Term formula_of(const char *text) {
    ReadClause clause;
    ReadStatus status = read_text(e, (Slice){text, strlen(text)}, (ReadOptions){0}, &clause);
    ck_assert_msg(status == READ_TERM, "%s: %s", text, clause.error.message);
    ck_assert(collection_impose_sorts(e, clause.term));
    return clause.term;
}

static Verdict verdict_on(Term formula, unsigned effort) {
    Problem problem = {.formula = formula, .needs_model = true};
    Verdict verdict = tableau_decide(e, &problem, effort);
    if (verdict == VERDICT_TRUE) {
        ck_assert_int_eq(formula_evaluate(e, formula, &problem.model), VERDICT_TRUE);
    }
    ck_assert(verdict != VERDICT_UNKNOWN || problem.reason != NULL);
    return verdict;
}

START_TEST(refutes) {
    const char *text = unsatisfiable[_i];
    ck_assert_msg(verdict_on(formula_of(text), 1) == VERDICT_FALSE, "%s", text);
}
END_TEST

START_TEST(solves) {
    const char *text = satisfiable[_i];
    ck_assert_msg(verdict_on(formula_of(text), 1) == VERDICT_TRUE, "%s", text);
}
END_TEST

START_TEST(does_not_refute) {
    const char *text = never_refuted[_i];
    ck_assert_msg(verdict_on(formula_of(text), 1) != VERDICT_FALSE, "%s", text);
}
END_TEST

START_TEST(deep_terms_are_opaque) {
    Term ground = NIL;
    Term open = var_new(e);
    for (int i = 0; i < LARGE; i++) {
        ground = MAKE(e, ATOM(call), ground);
        open = cons_new(e, small_new(i), open);
    }
    Term x = var_new(e);
    Term formula =
        MAKE(e, ATOM(comma), MAKE(e, ATOM(equal), x, ground), MAKE(e, ATOM(neq), x, open));
    ck_assert_int_eq(verdict_on(formula, 0), VERDICT_TRUE);
}
END_TEST

START_TEST(large_sets_take_linear_work) {
    TermVec numbers = {0};
    for (int i = 0; i < LARGE; i++) {
        vec_push(e, &numbers, small_new(i));
    }
    Term large = collection_new(e, KIND_SET, numbers.items, numbers.count, NO_TERM);
    Term a = var_new(e);
    Term formula =
        MAKE(e, ATOM(comma), MAKE(e, ATOM(subset), large, a), MAKE(e, ATOM(neq), a, large));
    ck_assert_int_eq(verdict_on(formula, 4), VERDICT_TRUE);
}
END_TEST

int main(void) {
    TCase *cases = tcase_create("cases");
    tcase_add_checked_fixture(cases, set_up, tear_down);
    tcase_set_timeout(cases, 60);
    tcase_add_loop_test(cases, refutes, 0, COUNT_OF(unsatisfiable));
    tcase_add_loop_test(cases, solves, 0, COUNT_OF(satisfiable));
    tcase_add_loop_test(cases, does_not_refute, 0, COUNT_OF(never_refuted));
    tcase_add_test(cases, deep_terms_are_opaque);
    tcase_add_test(cases, large_sets_take_linear_work);
    return run_cases("tableau", cases);
}
