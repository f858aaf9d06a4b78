#include "checks.h"

#include "engine/machine.h"
#include "read/read.h"
#include "solver/formula/evaluate.h"
#include "solver/formula/structure.h"
#include "solver/table.h"
#include "term/walk.h"

#include <string.h>

#define VALUES_TRIED 60
#define SMT_EFFORT 2
/* Some formulas have too many solved forms to go through. */
#define SECONDS_FOR_A_RUN 1.0

static const char *check_refuted(Generator *g, Term formula) {
    for (int i = 0; i <= VALUES_TRIED; i++) {
        if (truth_at_values(g, formula) == VERDICT_TRUE) {
            return describe_case(g, "refuted, but true", formula);
        }
        change_values(g);
    }
    return NULL;
}

/* Counting takes short cuts where no model is wanted. */
static bool counts_alike_without_model(Engine *e, Term formula) {
    Verdict counted = counting_decide(e, &(Problem){.formula = formula}, 0);
    return counted == VERDICT_UNKNOWN ||
           verdict_not(counted) != tableau_decide(e, &(Problem){.formula = formula}, 0);
}

const char *check_procedure(Generator *g, Term formula, unsigned procedure, Verdict *verdict) {
    Problem problem = {
        .formula = formula, .needs_model = true, .without = PROCEDURE_ALL & ~procedure};
    /* Counting would leave alone the independent parts that count nothing. */
    *verdict = procedure == PROCEDURE_COUNTING
                   ? counting_decide(g->e, &problem, 1)
                   : decide(g->e, &problem, 0, procedure == PROCEDURE_TABLEAU ? 1 : SMT_EFFORT);
    if (*verdict == VERDICT_TRUE &&
        formula_evaluate(g->e, formula, &problem.model) != VERDICT_TRUE) {
        return describe_case(g, "a wrong model", formula);
    }
    if (procedure == PROCEDURE_COUNTING && !counts_alike_without_model(g->e, formula)) {
        return describe_case(g, "without a model, counting contradicts the tableau", formula);
    }
    return *verdict == VERDICT_FALSE ? check_refuted(g, formula) : NULL;
}

/* F is the formula, and Vs and Xs are its variables and their values. Shuffled has its conjuncts in
 * another order. Left and Right are two parts of it, with Ws for Vs in the second. */
#define MANNER(name, goal)                                                                         \
    { name, "m(F, Vs, Xs, Shuffled, Left, Right, Ws, (" goal "))" }

const Manner manners[] = {
    MANNER("values first", "Vs = Xs, true, F"),
    MANNER("values in the run", "F, Vs = Xs"),
    MANNER("values last", "F, true, Vs = Xs"),
    MANNER("values one by one", "F, true, maplist(=, Vs, Xs)"),
    MANNER("shuffled", "Shuffled, true, Vs = Xs"),
    MANNER("in two runs", "Vs = Ws, Left, true, Right, true, Vs = Xs"),
    MANNER("aliased afterwards", "Left, Right, true, Vs = Ws, true, Vs = Xs"),
    MANNER("through findall", "findall(Vs, F, All), member(Xs, All)"),
    MANNER("through copy_term", "F, true, copy_term(Vs, Copy), Copy = Xs"),
    MANNER("through assert", "retractall(kept(_)), forall(F, assertz(kept(Vs))), kept(Xs)"),
    MANNER("through catch", "F, true, catch(throw(ball(Vs)), ball(Caught), true), Caught = Xs"),
    MANNER("as text", "F, true, copy_term(Vs, Copy, Goals), format(atom(Text), '~q', [Copy-Goals]),"
                      "term_to_atom(Read-Remaining, Text), maplist(call, Remaining), Read = Xs"),
    MANNER("not negated", "\\+ (neg(F), true, Vs = Xs), Vs = Xs, true, F"),
};

const size_t manner_count = COUNT_OF(manners);

static TermVec shuffled_conjuncts(Generator *g, Term formula) {
    TermVec goals = {0};
    junction_parts(g->e, AND_FUNCTOR, formula, &goals);
    for (size_t i = goals.count; i > 1; i--) {
        size_t j = choose_below(g, i);
        Term last = goals.items[i - 1];
        goals.items[i - 1] = goals.items[j];
        goals.items[j] = last;
    }
    return goals;
}

static Term goal_in_manner(Generator *g, Term formula, const Manner *manner) {
    Engine *e = g->e;
    ReadClause clause;
    read_text(e, (Slice){manner->text, strlen(manner->text)}, (ReadOptions){0}, &clause);
    TermVec goals = shuffled_conjuncts(g, formula);
    size_t half = goals.count / 2;
    Term variables = list_new(e, g->variables.items, g->variables.count, NIL);
    Term right = conjunction_new(e, goals.items + half, goals.count - half);
    Term copy = term_copy(e, cons_new(e, right, variables));
    Term arguments[] = {formula,
                        variables,
                        list_new(e, g->values.items, g->values.count, NIL),
                        conjunction_new(e, goals.items, goals.count),
                        conjunction_new(e, goals.items, half),
                        arg(copy, 0),
                        arg(copy, 1)};
    Term parameters[COUNT_OF(arguments)];
    for (size_t i = 0; i < COUNT_OF(arguments); i++) {
        parameters[i] = arg(clause.term, i);
    }
    return term_substitute(e, arg(clause.term, COUNT_OF(arguments)), parameters, arguments,
                           COUNT_OF(arguments));
}

/* Arithmetic on what is no integer is an error in a run, and false to the evaluator. */
static Verdict run(Engine *e, Term goal) {
    e->deadline = seconds_now() + SECONDS_FOR_A_RUN;
    Query *query = query_open(e, goal);
    QueryResult result = query_next(e, query);
    query_close(e, query, false);
    e->deadline = 0;
    return result == QUERY_ESCAPED ? VERDICT_UNKNOWN
           : result == QUERY_TRUE  ? VERDICT_TRUE
                                   : VERDICT_FALSE;
}

const char *check_manner(Generator *g, Term formula, const Manner *manner, Verdict *verdict) {
    Verdict truth = truth_at_values(g, formula);
    *verdict = run(g->e, goal_in_manner(g, formula, manner));
    if (truth == VERDICT_UNKNOWN || *verdict == VERDICT_UNKNOWN || truth == *verdict) {
        return NULL;
    }
    Text complaint = {0};
    text_printf(g->e, &complaint, "%s %s", truth == VERDICT_TRUE ? "lost" : "invented",
                manner->name);
    return describe_case(g, text_string(&complaint), formula);
}

const char *check_query(Generator *g, Term formula, Verdict *verdict) {
    Problem problem = {.formula = formula, .needs_model = true};
    Verdict decided = decide(g->e, &problem, 0, 1);
    *verdict = run(g->e, formula);
    if (decided == VERDICT_UNKNOWN || *verdict == VERDICT_UNKNOWN || decided == *verdict) {
        return NULL;
    }
    return describe_case(
        g, decided == VERDICT_TRUE ? "failed, but has a solution" : "succeeded, but is refuted",
        formula);
}
