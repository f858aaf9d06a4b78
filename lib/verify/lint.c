/* Slips that let a machine pass its obligations without meaning what its author meant. */
#include "verify/obligation.h"

#include "term/unify.h"
#include "verify/infer.h"

/* The search for a state that meets all invariants is only for a warning, so it is kept short. */
#define LINT_EFFORT 1

typedef struct {
    Spec *spec;
    Reporter *reporter;
    const Part *part;
    WordMap checked; /* the predicates whose clauses have been looked at */
} Lint;

static bool says_nothing(const SourceClause *clause) {
    for (size_t i = 0; i < functor_arity(functor_of(clause->head)); i++) {
        if (!is_var(arg(clause->head, i))) {
            return false;
        }
    }
    return clause->body == ATOM(truth);
}

/* A helper such as same(X, X) or anything(_) is written as a fact on purpose. */
static bool has_idle_name(const Engine *e, const SourceClause *clause) {
    size_t named = 0;
    for (Term names = clause->names; is_cons(names); names = arg(names, 1)) {
        named += atom_text(e, arg(arg(names, 0), 0)).bytes[0] != '_';
    }
    return 2 * named > functor_arity(functor_of(clause->head));
}

static bool is_unevaluated_equation(Term t, Term unused) {
    (void)unused;
    return functor_of(t) == FUNCTOR(equal, 2) &&
           (is_integer_expression(arg(t, 0)) || is_integer_expression(arg(t, 1)));
}

static void check_clauses(Lint *lint, Functor functor) {
    Engine *e = lint->spec->e;
    bool is_declared = functor == functor_of(lint->part->goal);
    SourceClauses clauses =
        map_get(&lint->checked, functor) == 0 ? program_clauses(e, functor) : (SourceClauses){0};
    map_put(e, &lint->checked, functor, NIL);
    for (size_t i = 0; i < clauses.count; i++) {
        const SourceClause *clause = &clauses.items[i];
        Text text = {0};
        describe_predicate(e, &text, functor);
        if (says_nothing(clause) && (is_declared || has_idle_name(e, clause))) {
            text_add(e, &text,
                     " is a bare fact here, so it always holds: is there a . in place of :- ?");
            report(lint->reporter, SEVERITY_WARNING, clause, &text);
        } else if (term_contains(e, clause->body, is_unevaluated_equation, NIL)) {
            text_add(e, &text, " has arithmetic beside =, which does not evaluate it: is does");
            report(lint->reporter, SEVERITY_WARNING, clause, &text);
        }
    }
}

/* Whether the variable occurs on every path through a core formula's disjunctions. */
static bool is_always_mentioned(Engine *e, Term formula, Term var) {
    Functor connective = functor_of(formula);
    if (connective != AND_FUNCTOR && connective != OR_FUNCTOR) {
        return formula == ATOM(falsity) || occurs_in(e, var, formula);
    }
    TermVec parts = {0};
    junction_parts(e, connective, formula, &parts);
    for (size_t i = 0; i < parts.count; i++) {
        if (is_always_mentioned(e, parts.items[i], var) == (connective == AND_FUNCTOR)) {
            return connective == AND_FUNCTOR;
        }
    }
    return connective == OR_FUNCTOR;
}

static void check_new_state(Lint *lint, Term formula) {
    const Spec *spec = lint->spec;
    for (size_t i = 0; i < spec->variable_count; i++) {
        const SpecVariable *variable = &spec->variables[i];
        if (part_changes(spec, lint->part, variable) &&
            !is_always_mentioned(spec->e, formula, variable->after)) {
            Text text = {0};
            text_add(spec->e, &text, "a branch of ");
            describe_predicate(spec->e, &text, functor_of(lint->part->goal));
            text_printf(spec->e, &text, " leaves %s unconstrained, so it may become anything",
                        atom_text(spec->e, variable->primed_name).bytes);
            report(lint->reporter, SEVERITY_WARNING, &lint->part->clauses.items[0], &text);
        }
    }
}

static void check_part(Engine *e, void *data) {
    Lint *lint = data;
    Unfolder unfolder = {0};
    Term formula = unfolder_formula(e, &unfolder, lint->part->goal, true);
    for (size_t i = 0; i < unfolder.calls.count; i++) {
        check_clauses(lint, functor_of(unfolder.calls.items[i]));
    }
    if (lint->part->role == ROLE_OPERATION) {
        check_new_state(lint, formula);
    }
}

static void check_invariants(Engine *e, void *data) {
    Lint *lint = data;
    Question question = invariants_question(lint->spec);
    question.most_effort = LINT_EFFORT;
    if (question_answer(&question).verdict == VERDICT_FALSE) {
        Text text = {0};
        text_add(e, &text,
                 "the invariants and axioms together have no solution, so every operation "
                 "preserves them trivially");
        report(lint->reporter, SEVERITY_WARNING, &lint->part->clauses.items[0], &text);
    }
}

void spec_lint(Spec *spec, Reporter *reporter) {
    Lint lint = {.spec = spec, .reporter = reporter};
    const Part *first_invariant = NULL;
    for (size_t i = 0; i < spec->part_count; i++) {
        lint.part = &spec->parts[i];
        if (!try_quietly(spec->e, check_part, &lint)) {
            lint.checked = (WordMap){0}; /* its memory may have gone with the escape */
        }
        if (first_invariant == NULL && lint.part->role == ROLE_INVARIANT) {
            first_invariant = lint.part;
        }
    }
    lint.part = first_invariant;
    if (first_invariant != NULL) {
        try_quietly(spec->e, check_invariants, &lint);
    }
}
