/* What cuts, negation and findall/3 make of a store that the solver has not vouched for. The solver
 * here is a stand-in: the goal store(V) makes V the verdict on the store. */
#include "engine/database.h"
#include "engine/machine.h"
#include "support/round_trip.h"
#include "support/runner.h"
#include "term/heap.h"
#include "term/text.h"

#include <string.h>

static bool store_1(Engine *e, const Term *args) {
    root_set(e, ROOT_STORE, args[0]);
    root_set(e, ROOT_UNDECIDED, small_new(e->clock));
    return true;
}

static Verdict decide_as_told(Engine *e, const char **reason) {
    *reason = "as told";
    if (root_get(e, ROOT_STORE) == ATOM(truth)) {
        root_set(e, ROOT_UNDECIDED, NIL);
        return VERDICT_TRUE;
    }
    return root_get(e, ROOT_STORE) == ATOM(falsity) ? VERDICT_FALSE : VERDICT_UNKNOWN;
}

typedef struct {
    const char *goal;
    Verdict expected;
} Case;

static const Case cases[] = {
    {"store(true)", VERDICT_TRUE},
    {"store(false)", VERDICT_FALSE},
    {"store(unknown)", VERDICT_UNKNOWN},
    {"\\+ store(true)", VERDICT_FALSE},
    {"\\+ store(false)", VERDICT_TRUE},
    {"\\+ store(unknown)", VERDICT_UNKNOWN},
    {"\\+ \\+ store(unknown)", VERDICT_UNKNOWN},
    {"\\+ (store(unknown), fail)", VERDICT_TRUE},
    {"(store(false) -> fail ; true)", VERDICT_TRUE},
    {"(store(unknown) -> fail ; true)", VERDICT_UNKNOWN},
    {"(store(unknown) -> store(true) ; fail)", VERDICT_TRUE},
    {"(store(unknown) -> store(false) ; true)", VERDICT_UNKNOWN},
    {"\\+ (store(unknown) -> true ; true)", VERDICT_UNKNOWN},
    {"(store(false) *-> fail ; true)", VERDICT_TRUE},
    {"(store(unknown) *-> fail ; true)", VERDICT_UNKNOWN},
    {"((store(unknown) ; fail) *-> fail ; true)", VERDICT_UNKNOWN},
    {"((store(false) ; store(true)) *-> fail ; true)", VERDICT_FALSE},
    {"(store(false), X = 1 ; X = 2), !, X == 2", VERDICT_TRUE},
    {"(store(unknown), X = 1 ; X = 2), !, X == 2", VERDICT_UNKNOWN},
    {"once((store(unknown) ; true)), fail", VERDICT_UNKNOWN},
    {"store(unknown), (true -> fail ; true)", VERDICT_FALSE},
    {"forall(store(unknown), fail)", VERDICT_UNKNOWN},
    {"forall(store(false), fail)", VERDICT_TRUE},
    {"findall(x, store(false), [])", VERDICT_TRUE},
    {"findall(x, store(unknown), _)", VERDICT_UNKNOWN},
    {"catch(\\+ store(unknown), _, true)", VERDICT_UNKNOWN},
    {"catch((store(false), throw(x)), x, true)", VERDICT_FALSE},
};

static Verdict verdict_of(Engine *e, Term goal) {
    Query *query = query_open(e, goal);
    QueryResult result = query_next(e, query);
    ck_assert(result != QUERY_ESCAPED || e->escape == ESCAPE_UNKNOWN);
    query_close(e, query, false);
    return result == QUERY_TRUE    ? VERDICT_TRUE
           : result == QUERY_FALSE ? VERDICT_FALSE
                                   : VERDICT_UNKNOWN;
}

static void check_case(Engine *e, void *data) {
    static const BuiltinSpec store = {"store", 1, store_1, 0};
    const Case *c = data;
    machine_init(e);
    machine_define_builtins(e, &store, 1);
    machine_set_solver(e, &(SolverHooks){.decide = decide_as_told});
    ReadClause read;
    ck_assert(read_text(e, (Slice){c->goal, strlen(c->goal)}, (ReadOptions){0}, &read) ==
              READ_TERM);
    Term head = atom_new(e, "compiled");
    database_add(e, SPACE_USER, MAKE(e, ATOM(neck), head, read.term), (Origin){NO_TERM, 0, NIL});
    ck_assert_msg(verdict_of(e, read.term) == c->expected, "interpreted: %s", c->goal);
    ck_assert_msg(verdict_of(e, head) == c->expected, "compiled: %s", c->goal);
}

START_TEST(unknown_never_becomes_true_or_false) {
    Engine *e = syntax_engine_new();
    Case c = cases[_i];
    ck_assert(engine_protect(e, check_case, &c));
    machine_free(e);
    syntax_engine_free(e);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("commit");
    tcase_add_loop_test(tests, unknown_never_becomes_true_or_false, 0, COUNT_OF(cases));
    return run_cases("commit", tests);
}
