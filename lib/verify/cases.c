/* Splitting a question into small cases. Equations are solved by binding variables, which is undone
 * after each case has been copied. */
#include "verify/question.h"

#include "solver/formula/evaluate.h"
#include "solver/formula/formula.h"
#include "term/collection.h"
#include "term/order.h"
#include "term/unify.h"
#include "term/walk.h"
#include "verify/refine.h"

/* The most cases that the subject, and then the denial within each, is split into. */
#define MAX_SUBJECT_CASES 64
#define MAX_DENIAL_CASES 16

/* Core formulas, whose conjunction is a case. */
typedef struct {
    Term open; /* the one whose disjunctions are being split */
    Term assumed, background;
} Branch;

typedef struct Splitter {
    Engine *e;
    const Question *question;
    Unfolder unfolder;
    Term typings, runnable; /* for the cases of the current branch of the subject */
    Cases cases;
} Splitter;

/* The fields of a set of [Field,Value] pairs with distinct atomic fields, in order; else NO_TERM.
 */
static Term record_fields(Engine *e, Term t) {
    if (!is_listed(t) || listed_kind(t) != KIND_SET) {
        return NO_TERM;
    }
    Collection parts = collection_normalize(e, t);
    TermVec fields = {0};
    collection_elements(e, &parts, &fields);
    for (size_t i = 0; i < fields.count; i++) {
        fields.items[i] = deref(fields.items[i]);
        if (!is_pair(fields.items[i]) || !is_atom(pair_key(fields.items[i]))) {
            return NO_TERM;
        }
    }
    terms_sort(e, fields.items, fields.count, term_compare);
    for (size_t i = 1; i < fields.count; i++) {
        if (pair_key(fields.items[i - 1]) == pair_key(fields.items[i])) {
            return NO_TERM;
        }
    }
    return parts.tail == NO_TERM ? list_new(e, fields.items, fields.count, NIL) : NO_TERM;
}

static bool may_bind(Engine *e, Term var, Term value) {
    return is_var(var) && !occurs_in(e, var, value) && !formula_has_ris(e, value);
}

/* What is left of an equation after one step, or NO_TERM if no step applies. */
static Term solve_equation(Engine *e, Term a, Term b) {
    if (a == b || terms_clash(e, a, b)) {
        return a == b ? ATOM(truth) : ATOM(falsity);
    }
    if (may_bind(e, a, b) || may_bind(e, b, a)) {
        return unify(e, a, b) ? ATOM(truth) : ATOM(falsity);
    }
    if (is_free_compound(a) && is_free_compound(b)) {
        return equate_arguments(e, a, b);
    }
    a = record_fields(e, a);
    b = a == NO_TERM ? NO_TERM : record_fields(e, b);
    return b == NO_TERM ? NO_TERM : MAKE(e, ATOM(equal), a, b);
}

/* The formula without the equations among its conjuncts that binding solves. */
static Term solve_equations(Engine *e, Term formula) {
    TermVec goals = {0};
    junction_parts(e, AND_FUNCTOR, formula, &goals);
    for (size_t i = 0; i < goals.count && goals.items[i] != ATOM(falsity); i++) {
        Term goal = goals.items[i];
        Term rest = functor_of(goal) == FUNCTOR(equal, 2)
                        ? solve_equation(e, arg(goal, 0), arg(goal, 1))
                        : NO_TERM;
        if (rest != NO_TERM) {
            goals.items[i] = ATOM(truth);
            junction_parts(e, AND_FUNCTOR, rest, &goals);
        }
    }
    return junction_new(e, AND_FUNCTOR, goals.items, goals.count);
}

typedef void (*Continuation)(Splitter *s, Branch branch);

/* Calls `then` for at most `limit` branches that together cover this one. */
static void split(Splitter *s, Branch branch, size_t limit, Continuation then) {
    Engine *e = s->e;
    Mark mark = mark_open(e);
    branch.open = solve_equations(e, branch.open);
    TermVec goals = {0};
    TermVec alternatives = {0};
    junction_parts(e, AND_FUNCTOR, branch.open, &goals);
    size_t chosen = 0;
    for (; chosen < goals.count; chosen++) {
        alternatives.count = 0;
        junction_parts(e, OR_FUNCTOR, goals.items[chosen], &alternatives);
        if (alternatives.count > 1 && alternatives.count <= limit) {
            break;
        }
    }
    for (size_t i = 0; chosen < goals.count && i < alternatives.count; i++) {
        goals.items[chosen] = alternatives.items[i];
        branch.open = junction_new(e, AND_FUNCTOR, goals.items, goals.count);
        split(s, branch, limit / alternatives.count, then);
    }
    if (chosen == goals.count && branch.open != ATOM(falsity)) {
        then(s, branch);
    }
    mark_undo(e, &mark);
    mark_close(e, &mark);
}

/* The conjuncts of `background` that share a variable with `formula`. */
static Term neighbours(Engine *e, Term formula, Term background) {
    TermVec vars = {0};
    TermVec goals = {0};
    WordMap used = {0};
    term_variables(e, formula, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        map_put(e, &used, vars.items[i], NIL);
    }
    junction_parts(e, AND_FUNCTOR, background, &goals);
    for (size_t i = 0; i < goals.count; i++) {
        bool shares = false;
        vars.count = 0;
        term_variables(e, goals.items[i], &vars);
        for (size_t j = 0; j < vars.count; j++) {
            shares |= map_get(&used, vars.items[j]) != 0;
        }
        goals.items[i] = shares ? goals.items[i] : ATOM(truth);
    }
    return junction_new(e, AND_FUNCTOR, goals.items, goals.count);
}

static void add_case(Splitter *s, Branch branch) {
    Engine *e = s->e;
    Term least = and_new(e, branch.open, branch.assumed);
    Term near = neighbours(e, least, branch.background);
    Term levels = cons_new(e, and_new(e, least, branch.background), NIL);
    if (near != ATOM(truth) && !term_identical(e, near, branch.background)) {
        levels = cons_new(e, and_new(e, least, near), levels);
    }
    if (branch.background != ATOM(truth)) {
        levels = cons_new(e, least, levels);
    }
    /* Unlike term_copy, a record shares no tree, whose keys might refer to what is bound now. */
    Record *record =
        record_new(e, MAKE(e, ATOM(internal), levels, s->runnable, s->question->shown, s->typings));
    Term copy = record_get(e, record);
    record_free(e, record);
    Cases *cases = &s->cases;
    if (cases->count == cases->capacity) {
        cases->items = scratch_grow(e, cases->items, &cases->capacity, sizeof(Case));
    }
    cases->items[cases->count++] = (Case){arg(copy, 0), arg(copy, 1), arg(copy, 2), arg(copy, 3)};
}

/* Whether all of the goals have signatures. */
static bool infer_calls(Inference *inference, const TermVec *goals) {
    bool all_typed = true;
    for (size_t i = 0; i < goals->count; i++) {
        Term goal = deref(goals->items[i]);
        Term signature = types_signature(inference->types, functor_of(goal));
        if (signature != NO_TERM) {
            infer_arguments(inference, goal, signature);
        }
        all_typed &= signature != NO_TERM || is_atom(goal);
    }
    return all_typed;
}

/* What the declarations say outright. Returns whether every part has a signature. */
static bool infer_declared(Splitter *s, Inference *inference) {
    Spec *spec = s->question->spec;
    *inference = (Inference){.types = &spec->types, .is_core = true};
    for (size_t i = 0; i < spec->variable_count; i++) {
        /* What an undeclared variable becomes says nothing about what it was. */
        const SpecVariable *variable = &spec->variables[i];
        if (!is_var(deref(variable->type))) {
            infer_expect(inference, variable->before, term_copy(s->e, variable->type));
            infer_expect(inference, variable->after, term_copy(s->e, variable->type));
        }
    }
    const TermVec *declarations = &s->unfolder.declarations;
    infer_formula(inference, conjunction_new(s->e, declarations->items, declarations->count));
    return infer_calls(inference, &s->question->part_goals);
}

/* Whether the formula is well typed throughout. If not, only declared types are known after it. */
static bool infer_types(Splitter *s, Inference *inference, Term formula) {
    Mark mark = mark_open(s->e);
    bool is_typed = infer_declared(s, inference);
    if (is_typed) {
        infer_calls(inference, &s->unfolder.calls);
        infer_formula(inference, formula);
        infer_finish(inference);
    }
    if (is_typed && inference->fault_count > 0) {
        is_typed = false;
        mark_undo(s->e, &mark);
        infer_declared(s, inference);
    }
    mark_close(s->e, &mark);
    return is_typed;
}

static Term typings_of(Inference *inference, Term formula) {
    Engine *e = inference->types->e;
    TermVec vars = {0};
    formula_free_variables(e, formula, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        vars.items[i] = MAKE(e, ATOM(minus), vars.items[i], infer_term(inference, vars.items[i]));
    }
    return list_new(e, vars.items, vars.count, NIL);
}

static Term unfold_all(Splitter *s, const TermVec *goals) {
    Term conjunction = conjunction_new(s->e, goals->items, goals->count);
    return solve_equations(s->e, unfolder_formula(s->e, &s->unfolder, conjunction, true));
}

/* One branch of the subject is fixed. The denial is built now, when most is known of its terms, and
 * so is the background, which a branch that changes nothing can do without. */
static void deny(Splitter *s, Branch branch) {
    Engine *e = s->e;
    const Question *question = s->question;
    if (question->granted != NO_TERM && term_identical(e, question->granted, question->denied)) {
        return;
    }
    size_t declarations = s->unfolder.declarations.count;
    size_t calls = s->unfolder.calls.count;
    branch.background = unfold_all(s, &question->background);
    bool is_sorted = impose_evident_sorts(e, and_new(e, branch.open, branch.assumed));
    Term denial = question->denied == NO_TERM
                      ? ATOM(truth)
                      : unfolder_formula(e, &s->unfolder, question->denied, false);
    Term whole =
        conjunction_new(e, (Term[]){branch.assumed, branch.background, branch.open, denial}, 4);
    require_integers(e, whole);
    Inference inference;
    bool is_typed = infer_types(s, &inference, whole);
    s->unfolder.declarations.count = declarations;
    s->unfolder.calls.count = calls;
    s->typings = typings_of(&inference, MAKE(e, ATOM(comma), whole, question->shown));

    Refinement r = {
        .e = e, .inference = is_typed ? &inference : NULL, .only_sets = !question->spec->has_bags};
    branch.assumed = refine(&r, and_new(e, branch.open, branch.assumed));
    branch.background = refine(&r, branch.background);
    r.is_denial = true;
    branch.open = refine(&r, denial);
    s->runnable = r.has_calls ? whole : NO_TERM;
    if (is_sorted && branch.assumed != ATOM(falsity)) {
        split(s, branch, MAX_DENIAL_CASES, add_case);
    }
}

Cases question_cases(const Question *question) {
    Engine *e = question->spec->e;
    Splitter s = {.e = e, .question = question};
    Mark mark = mark_open(e);
    Branch branch = {.open = unfolder_formula(e, &s.unfolder, question->subject, true)};
    branch.assumed = and_new(e, unfold_all(&s, &question->assumptions), question->spec->not_bags);
    split(&s, branch, MAX_SUBJECT_CASES, deny);
    mark_undo(e, &mark);
    mark_close(e, &mark);
    return s.cases;
}
