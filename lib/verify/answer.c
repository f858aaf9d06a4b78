/* Deciding the cases of a question. All get a little effort before any gets more, and each is tried
 * with few hypotheses before all, so that one hard attempt does not hold up an easy one. */
#include "verify/question.h"

#include "engine/machine.h"
#include "solver/formula/evaluate.h"
#include "term/walk.h"
#include "verify/typing.h"

/* A search through recursive predicates need not end. */
#define RUN_SECONDS 2.0

typedef struct {
    Case problem;
    bool complete_types; /* a model could not be made well typed without them */
    bool is_over;
} Attempt;

/* once(Goal), keeping its bindings. An error, or running out of time, counts as failure. */
static bool runs(Engine *e, Term goal) {
    double deadline = e->deadline;
    double limit = seconds_now() + RUN_SECONDS;
    e->deadline = deadline > 0 && deadline < limit ? deadline : limit;
    Query *query = query_open(e, goal);
    QueryResult result = query_next(e, query);
    bool is_interrupted = result == QUERY_ESCAPED && e->escape == ESCAPE_INTERRUPT;
    query_close(e, query, result == QUERY_TRUE);
    e->deadline = deadline;
    if (is_interrupted) {
        engine_escape(e, ESCAPE_INTERRUPT, NIL);
    }
    return result == QUERY_TRUE;
}

/* The ordinary goals were taken to hold, so only a run on ground values can show that there is a
 * solution: those that the prover suggests, or else those that a run on unknowns ends with. A run
 * that fails proves nothing. */
static Answer run_case(Engine *e, const Case *problem, Term suggestion) {
    Term typed = typing_constrain(e, problem->runnable, problem->typings, true);
    Term goal = and_new(e, typed, MAKE(e, atom_new(e, "witness"), problem->shown));
    Term search = MAKE(e, ATOM(findall), problem->shown, MAKE(e, ATOM(once), goal),
                       cons_new(e, problem->shown, NIL));
    if (runs(e, and_new(e, MAKE(e, ATOM(equal), problem->shown, suggestion), goal)) ||
        runs(e, and_new(e, search, goal))) {
        return (Answer){.verdict = VERDICT_TRUE, .values = problem->shown};
    }
    return (Answer){.verdict = VERDICT_UNKNOWN,
                    .reason = "it depends on a recursive predicate, a cut or a built-in"};
}

/* The prover's model for the whole case, with the variables that it leaves out at `typed` values.
 */
static Model completed(Engine *e, Model model, const Model *typed) {
    WordMap known = {0};
    for (size_t i = 0; i < model.vars.count; i++) {
        map_put(e, &known, deref(model.vars.items[i]), NIL);
    }
    for (size_t i = 0; i < typed->vars.count; i++) {
        if (map_get(&known, typed->vars.items[i]) == 0) {
            vec_push(e, &model.vars, typed->vars.items[i]);
            vec_push(e, &model.values, typed->values.items[i]);
        }
    }
    return model;
}

static Answer try_whole(Engine *e, Attempt *attempt, Term formula, unsigned effort) {
    const Case *problem = &attempt->problem;
    Problem whole = {.formula =
                         typing_constrain(e, formula, problem->typings, attempt->complete_types),
                     .needs_model = true};
    Verdict verdict = decide(e, &whole, attempt->complete_types ? 0 : effort, effort);
    attempt->is_over = verdict != VERDICT_UNKNOWN;
    if (verdict != VERDICT_TRUE) {
        return (Answer){.verdict = verdict, .reason = whole.reason};
    }
    Model typed = typing_conform(e, formula, problem->typings, &whole.model);
    if (formula_evaluate(e, formula, &typed) != VERDICT_TRUE) {
        if (!attempt->complete_types) {
            attempt->complete_types = true;
            return try_whole(e, attempt, formula, effort);
        }
        typed = completed(e, whole.model, &typed);
    }
    Term values =
        term_substitute(e, problem->shown, typed.vars.items, typed.values.items, typed.vars.count);
    return problem->runnable != NO_TERM ? run_case(e, problem, values)
                                        : (Answer){.verdict = VERDICT_TRUE, .values = values};
}

static Answer try_case(Engine *e, Attempt *attempt, unsigned effort) {
    Case *problem = &attempt->problem;
    Term levels = problem->levels;
    for (; arg(levels, 1) != NIL; levels = arg(levels, 1)) {
        Problem weaker = {.formula = typing_constrain(e, arg(levels, 0), problem->typings, false)};
        Verdict verdict = decide(e, &weaker, effort, effort);
        if (verdict == VERDICT_FALSE) {
            attempt->is_over = true;
            return (Answer){.verdict = VERDICT_FALSE};
        }
        if (verdict == VERDICT_TRUE) { /* it needs more hypotheses than these */
            problem->levels = arg(levels, 1);
        }
    }
    return try_whole(e, attempt, arg(levels, 0), effort);
}

Answer question_answer(const Question *question) {
    Engine *e = question->spec->e;
    Cases cases = question_cases(question);
    Attempt *attempts = scratch_alloc(e, cases.count, sizeof(Attempt));
    for (size_t i = 0; i < cases.count; i++) {
        typing_restrict(e, cases.items[i].typings);
        attempts[i] = (Attempt){.problem = cases.items[i]};
    }
    Answer outcome = {.verdict = VERDICT_FALSE};
    for (unsigned effort = 0; effort <= question->most_effort; effort++) {
        for (size_t i = 0; i < cases.count; i++) {
            if (attempts[i].is_over) {
                continue;
            }
            Answer answer = try_case(e, &attempts[i], effort);
            if (answer.verdict == VERDICT_TRUE) {
                return answer;
            }
            if (answer.verdict == VERDICT_UNKNOWN &&
                (attempts[i].is_over || effort == question->most_effort)) {
                outcome = answer;
            }
        }
    }
    return outcome;
}
