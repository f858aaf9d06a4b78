/* Running one test, and saying how its result differs from what its options expect. */
#include "builtin/tools/unit_tests.h"

#include "builtin/load/loader.h"

typedef enum { EXPECT_SUCCESS, EXPECT_FAILURE, EXPECT_EXCEPTION, EXPECT_UNKNOWN } Expectation;

typedef struct {
    Term body, names;
    Expectation expectation;
    Term ball;      /* with EXPECT_EXCEPTION */
    TermVec checks; /* goals that must hold after success */
    Term condition, setup, cleanup;
    Term generator, blocked; /* or NO_TERM */
} Plan;

static bool is_comparison(const Engine *e, Term t) {
    return functor_of(t) == FUNCTOR(identical, 2) || functor_of(t) == FUNCTOR(equal, 2) ||
           functor_of(t) == FUNCTOR(arith_eq, 2) || is_named(e, t, "=@=", 2);
}

static Term both(Engine *e, Term first, Term second) {
    return MAKE(e, ATOM(comma), first, second);
}

/* all(X == List) and set(X == List) become a findall/3 and a check of its result. */
static void plan_collection(Engine *e, Plan *plan, Term comparison, bool as_set) {
    if (!is_compound(comparison) || functor_arity(functor_of(comparison)) != 2) {
        throw_domain_error(e, "comparison", comparison);
    }
    Term sides[] = {var_new(e), arg(comparison, 1)};
    plan->body = MAKE(e, ATOM(findall), arg(comparison, 0), plan->body, sides[0]);
    for (size_t i = 0; as_set && i < COUNT_OF(sides); i++) {
        Term sorted = var_new(e);
        plan->body = both(e, plan->body, MAKE(e, atom_new(e, "sort"), sides[i], sorted));
        sides[i] = sorted;
    }
    vec_push(e, &plan->checks, compound_new(e, functor_of(comparison), sides));
}

static bool plan_expectation(Engine *e, Plan *plan, Term option) {
    if (option == ATOM(fail) || option == ATOM(falsity)) {
        plan->expectation = EXPECT_FAILURE;
    } else if (is_named(e, option, "unknown", 0)) {
        plan->expectation = EXPECT_UNKNOWN;
    } else if (is_named(e, option, "throws", 1)) {
        plan->expectation = EXPECT_EXCEPTION;
        plan->ball = arg(option, 0);
    } else if (is_named(e, option, "error", 1) || is_named(e, option, "error", 2)) {
        Term context = is_named(e, option, "error", 2) ? arg(option, 1) : var_new(e);
        plan->expectation = EXPECT_EXCEPTION;
        plan->ball = MAKE(e, ATOM(error), arg(option, 0), context);
    } else if (is_named(e, option, "true", 1)) {
        vec_push(e, &plan->checks, arg(option, 0));
    } else if (is_comparison(e, option)) {
        vec_push(e, &plan->checks, option);
    } else if (is_named(e, option, "all", 1) || is_named(e, option, "set", 1)) {
        plan_collection(e, plan, arg(option, 0), is_named(e, option, "set", 1));
    } else {
        return option == ATOM(truth) || is_named(e, option, "nondet", 0);
    }
    return true;
}

static void plan_option(Engine *e, Plan *plan, Term option) {
    /* A unit's options come after the test's own, and enclose them. */
    if (is_named(e, option, "condition", 1)) {
        plan->condition = both(e, arg(option, 0), plan->condition);
    } else if (is_named(e, option, "setup", 1)) {
        plan->setup = both(e, arg(option, 0), plan->setup);
    } else if (is_named(e, option, "cleanup", 1)) {
        plan->cleanup = both(e, plan->cleanup, arg(option, 0));
    } else if (functor_of(option) == FUNCTOR(forall, 1)) {
        plan->generator = arg(option, 0);
    } else if (is_named(e, option, "blocked", 1) || is_named(e, option, "fixme", 1)) {
        plan->blocked = arg(option, 0);
    } else if (!plan_expectation(e, plan, option)) {
        throw_domain_error(e, "test_option", option);
    }
}

static Plan plan_of(Engine *e, Term parts) {
    TermVec items = list_items(e, parts);
    Plan plan = {.body = items.items[1], .names = items.items[2]};
    plan.condition = plan.setup = plan.cleanup = ATOM(truth);
    plan.generator = plan.blocked = NO_TERM;
    TermVec options = list_items(e, items.items[0]);
    for (size_t i = 0; i < options.count; i++) {
        plan_option(e, &plan, options.items[i]);
    }
    return plan;
}

static void describe_outcome(Engine *e, Text *out, Outcome outcome, Term ball) {
    if (outcome == OUTCOME_ERROR) {
        describe_exception(e, out, ball);
    } else if (outcome == OUTCOME_UNKNOWN) {
        text_printf(e, out, "unknown: %s", string_text(ball).bytes);
    } else {
        text_add(e, out, outcome == OUTCOME_TRUE ? "success" : "failure");
    }
}

/* Runs a goal that only prepares or tidies. */
static bool run_aside(Engine *e, const char *role, Term goal, TestResult *result) {
    Term ball = NIL;
    Outcome outcome = goal == ATOM(truth) ? OUTCOME_TRUE : goal_attempt(e, goal, &ball);
    if (outcome != OUTCOME_TRUE && result->outcome == OUTCOME_TRUE) {
        result->outcome = outcome;
        text_printf(e, &result->detail, "its %s ended in ", role);
        describe_outcome(e, &result->detail, outcome, ball);
    }
    return outcome == OUTCOME_TRUE;
}

static void run_check(Engine *e, const Plan *plan, Term check, TestResult *result) {
    Term ball = NIL;
    check = deref(check);
    result->outcome = goal_attempt(e, check, &ball);
    if (result->outcome == OUTCOME_TRUE) {
        return;
    }
    bool has_sides = result->outcome == OUTCOME_FALSE && is_comparison(e, check);
    text_add(e, &result->detail, "expected: ");
    describe_term(e, &result->detail, has_sides ? arg(check, 1) : check, plan->names);
    text_add(e, &result->detail, "\nactual:   ");
    if (has_sides) {
        describe_term(e, &result->detail, arg(check, 0), plan->names);
    } else {
        describe_outcome(e, &result->detail, result->outcome, ball);
    }
}

static bool is_expected(Engine *e, const Plan *plan, Outcome outcome, Term ball) {
    static const Outcome WANTED[] = {OUTCOME_TRUE, OUTCOME_FALSE, OUTCOME_ERROR, OUTCOME_UNKNOWN};
    if (outcome != WANTED[plan->expectation]) {
        return false;
    }
    Term ignored = NIL;
    Term subsumes = atom_new(e, "subsumes_term");
    return outcome != OUTCOME_ERROR ||
           goal_attempt(e, MAKE(e, subsumes, plan->ball, ball), &ignored) == OUTCOME_TRUE;
}

static void run_body(Engine *e, const Plan *plan, TestResult *result) {
    static const char *const WANTED[] = {"success", "failure", "exception ", "unknown"};
    Term ball = NIL;
    Outcome outcome = goal_attempt(e, plan->body, &ball);
    if (is_expected(e, plan, outcome, ball)) {
        for (size_t i = 0; outcome == OUTCOME_TRUE && i < plan->checks.count; i++) {
            run_check(e, plan, plan->checks.items[i], result);
            outcome = result->outcome;
        }
        return;
    }
    /* Whatever a test does wrong is a failed test, unless its result is not known. */
    result->outcome = outcome == OUTCOME_UNKNOWN ? outcome : OUTCOME_FALSE;
    text_printf(e, &result->detail, "expected: %s", WANTED[plan->expectation]);
    if (plan->expectation == EXPECT_EXCEPTION) {
        describe_term(e, &result->detail, plan->ball, plan->names);
    }
    text_add(e, &result->detail, "\nactual:   ");
    if (plan->expectation == EXPECT_EXCEPTION && outcome == OUTCOME_ERROR) {
        text_add(e, &result->detail, "exception ");
        describe_term(e, &result->detail, ball, NIL);
    } else {
        describe_outcome(e, &result->detail, outcome, ball);
    }
}

static void run_plan(Engine *e, const Plan *plan, TestResult *result) {
    if (run_aside(e, "setup", plan->setup, result)) {
        run_body(e, plan, result);
        run_aside(e, "cleanup", plan->cleanup, result);
    }
}

static void run_instances(Engine *e, Term parts, Term generator, TestResult *result) {
    Term found = var_new(e);
    if (!run_aside(e, "generator", MAKE(e, ATOM(findall), parts, generator, found), result)) {
        return;
    }
    for (Term rest = deref(found); rest != NIL; rest = arg(rest, 1)) {
        Plan plan = plan_of(e, arg(rest, 0));
        run_plan(e, &plan, result);
        if (result->outcome != OUTCOME_TRUE) {
            text_add(e, &result->detail, "\nfor:      ");
            describe_term(e, &result->detail, plan.generator, plan.names);
            return;
        }
    }
}

TestResult test_run(Engine *e, Test test) {
    TestResult result = {OUTCOME_TRUE, false, {0}};
    Term parts = record_get(e, test.parts);
    Plan plan = plan_of(e, parts);
    if (plan.blocked != NO_TERM) {
        result.skipped = true;
        describe_term(e, &result.detail, plan.blocked, NIL);
    } else if (!run_aside(e, "condition", plan.condition, &result)) {
        result.skipped = result.outcome == OUTCOME_FALSE;
        result.outcome = result.skipped ? OUTCOME_TRUE : result.outcome;
    } else if (plan.generator != NO_TERM) {
        run_instances(e, parts, plan.generator, &result);
    } else {
        run_plan(e, &plan, &result);
    }
    if (result.outcome == OUTCOME_ERROR) {
        result.outcome = OUTCOME_FALSE;
    }
    return result;
}
