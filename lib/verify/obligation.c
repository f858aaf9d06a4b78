#include "verify/obligation.h"

#include "solver/formula/evaluate.h"
#include "solver/table.h"
#include "term/unify.h"
#include "term/walk.h"
#include "verify/kinds.h"

static void add(Engine *e, Obligations *list, ObligationKind kind, const Part *subject,
                const Part *invariant) {
    if (list->count == list->capacity) {
        list->items = scratch_grow(e, list->items, &list->capacity, sizeof(Obligation));
    }
    list->items[list->count++] = (Obligation){kind, subject, invariant};
}

static void add_for_invariants(const Spec *spec, Obligations *list, ObligationKind kind,
                               const Part *subject) {
    for (size_t i = 0; i < spec->part_count; i++) {
        if (spec->parts[i].role == ROLE_INVARIANT) {
            add(spec->e, list, kind, subject, &spec->parts[i]);
        }
    }
}

Obligations spec_obligations(const Spec *spec) {
    Obligations list = {0};
    for (size_t i = 0; i < spec->part_count; i++) {
        const Part *part = &spec->parts[i];
        if (part->role == ROLE_AXIOM && i == 0) {
            add(spec->e, &list, OBLIGATION_AXIOMS_SAT, part, NULL);
        } else if (part->role == ROLE_INITIAL) {
            add_for_invariants(spec, &list, OBLIGATION_INITIAL_SAT, part);
            add_for_invariants(spec, &list, OBLIGATION_INITIAL_IMPLIES, part);
        } else if (part->role == ROLE_OPERATION) {
            add(spec->e, &list, OBLIGATION_OPERATION_SAT, part, NULL);
            add_for_invariants(spec, &list, OBLIGATION_PRESERVES, part);
        } else if (part->role == ROLE_THEOREM) {
            add(spec->e, &list, OBLIGATION_THEOREM, part, NULL);
        }
    }
    return list;
}

const char *obligation_name(Engine *e, const Obligation *obligation) {
    static const char *const joints[] = {[OBLIGATION_INITIAL_SAT] = "_sat_",
                                         [OBLIGATION_INITIAL_IMPLIES] = "_implies_",
                                         [OBLIGATION_OPERATION_SAT] = "_is_sat",
                                         [OBLIGATION_PRESERVES] = "_pi_",
                                         [OBLIGATION_THEOREM] = ""};
    if (obligation->kind == OBLIGATION_AXIOMS_SAT) {
        return "axioms_sat";
    }
    Text name = {0};
    text_printf(
        e, &name, "%s%s%s", atom_text(e, obligation->subject->name).bytes, joints[obligation->kind],
        obligation->invariant == NULL ? "" : atom_text(e, obligation->invariant->name).bytes);
    return text_string(&name);
}

static void assume(Question *question, TermVec *goals, const Part *part) {
    vec_push(question->spec->e, goals, part->goal);
    vec_push(question->spec->e, &question->part_goals, part->goal);
}

/* The axioms alone. */
static Question question_new(Spec *spec) {
    Question question = {.spec = spec,
                         .subject = ATOM(truth),
                         .denied = NO_TERM,
                         .granted = NO_TERM,
                         .shown = NIL,
                         .most_effort = MAX_EFFORT};
    for (size_t i = 0; i < spec->part_count && spec->parts[i].role == ROLE_AXIOM; i++) {
        assume(&question, &question.assumptions, &spec->parts[i]);
    }
    return question;
}

static void assume_invariants(Question *question, const Part *at_issue) {
    const Spec *spec = question->spec;
    for (size_t i = 0; i < spec->part_count; i++) {
        const Part *part = &spec->parts[i];
        if (part->role == ROLE_INVARIANT) {
            bool is_needed = at_issue == NULL || part == at_issue;
            assume(question, is_needed ? &question->assumptions : &question->background, part);
        }
    }
}

Question invariants_question(Spec *spec) {
    Question question = question_new(spec);
    assume_invariants(&question, NULL);
    return question;
}

/* `true` if the operation has no primed variable. */
static Term state_changes(const Spec *spec, const Part *operation) {
    Term changes = ATOM(falsity);
    for (size_t i = spec->variable_count; i-- > 0;) {
        const SpecVariable *variable = &spec->variables[i];
        if (part_changes(spec, operation, variable)) {
            changes = or_new(spec->e, MAKE(spec->e, ATOM(neq), variable->before, variable->after),
                             changes);
        }
    }
    return changes == ATOM(falsity) ? ATOM(truth) : changes;
}

static Question question_of(Spec *spec, const Obligation *obligation) {
    Engine *e = spec->e;
    Question question = question_new(spec);
    const Part *invariant = obligation->invariant;
    if (obligation->kind != OBLIGATION_AXIOMS_SAT) {
        question.subject = obligation->subject->goal;
        vec_push(e, &question.part_goals, question.subject);
    }
    switch (obligation->kind) {
    case OBLIGATION_INITIAL_SAT:
        assume(&question, &question.assumptions, invariant);
        break;
    case OBLIGATION_INITIAL_IMPLIES:
        question.denied = invariant->goal;
        vec_push(e, &question.part_goals, invariant->goal);
        break;
    case OBLIGATION_OPERATION_SAT:
        vec_push(e, &question.assumptions, state_changes(spec, obligation->subject));
        break;
    case OBLIGATION_PRESERVES:
        assume_invariants(&question, invariant);
        question.granted = invariant->goal;
        question.denied = invariant_after(spec, invariant, obligation->subject);
        break;
    default:
        break;
    }
    return question;
}

/* A theorem's counterexample shows the variables of its body too, so its one clause is used as it
 * stands. Returns the list of Name = Variable for those that are not the machine's. */
static Term open_theorem(Question *question, const Part *theorem) {
    Engine *e = question->spec->e;
    if (theorem->clauses.count != 1) {
        return theorem->own;
    }
    const SourceClause *clause = &theorem->clauses.items[0];
    question->subject = and_new(e, equate_arguments(e, clause->head, theorem->goal),
                                expand_goal(e, clause->body, NULL));
    TermVec vars = {0};
    TermVec names = list_items(e, theorem->own);
    formula_free_variables(e, question->subject, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        Term name = clause_name_of(clause, vars.items[i]);
        if (name != NO_TERM && !occurs_in(e, vars.items[i], clause->head)) {
            vec_push(e, &names, MAKE(e, ATOM(equal), name, vars.items[i]));
        }
    }
    return list_new(e, names.items, names.count, NIL);
}

/* A list with the Name = Variable list of each section. */
static Term sections_to_show(Question *question, const Obligation *obligation) {
    const Spec *spec = question->spec;
    Engine *e = spec->e;
    const Part *subject = obligation->subject;
    bool is_theorem = obligation->kind == OBLIGATION_THEOREM;
    Term sections[] = {NIL, NIL, is_theorem ? open_theorem(question, subject) : subject->own, NIL};
    for (size_t i = spec->variable_count; i-- > 0;) {
        const SpecVariable *variable = &spec->variables[i];
        Section section = variable->primed_name == NO_TERM ? SECTION_PARAMETERS : SECTION_BEFORE;
        if (!is_theorem || section == SECTION_PARAMETERS ||
            occurs_in(e, variable->before, subject->goal)) {
            Term binding = MAKE(e, ATOM(equal), variable->name, variable->before);
            sections[section] = cons_new(e, binding, sections[section]);
        }
        if (part_changes(spec, subject, variable)) {
            Term binding = MAKE(e, ATOM(equal), variable->primed_name, variable->after);
            sections[SECTION_AFTER] = cons_new(e, binding, sections[SECTION_AFTER]);
        }
    }
    return list_new(e, sections, COUNT_OF(sections), NIL);
}

static const char *why_unsatisfiable(const Spec *spec, const Obligation *obligation) {
    if (obligation->kind == OBLIGATION_AXIOMS_SAT) {
        return "the axioms contradict one another";
    }
    if (obligation->kind == OBLIGATION_INITIAL_SAT) {
        return "no initial state meets the invariant";
    }
    return state_changes(spec, obligation->subject) == ATOM(truth)
               ? "the operation can never run"
               : "the operation can never run and change the state";
}

/* `found` is an instance of `wanted`, a list of Name = Variable. Makes it ground. */
static Term complete_section(const Spec *spec, Term wanted, Term found) {
    Engine *e = spec->e;
    for (Term rest = found; is_cons(rest); rest = arg(rest, 1), wanted = arg(wanted, 1)) {
        Term value = arg(arg(rest, 0), 1);
        TermVec vars = {0};
        term_variables(e, value, &vars);
        for (size_t i = 0; i < vars.count; i++) {
            Term var = is_var(value) ? arg(arg(wanted, 0), 1) : vars.items[i];
            cell_set(e, cells_of(vars.items[i]), usual_value(spec, var));
        }
    }
    return found;
}

Finding obligation_decide(Spec *spec, const Obligation *obligation) {
    Finding finding = {.verdict = VERDICT_TRUE, .sections = {NIL, NIL, NIL, NIL}};
    Question question = question_of(spec, obligation);
    if (question.granted != NO_TERM && question.granted == question.denied) {
        return finding;
    }
    bool wants_solution = question.denied == NO_TERM && obligation->kind != OBLIGATION_THEOREM;
    question.shown =
        wants_solution ? obligation->subject->goal : sections_to_show(&question, obligation);
    Answer answer = question_answer(&question);
    finding.verdict = wants_solution ? answer.verdict : verdict_not(answer.verdict);
    finding.reason = answer.reason;
    if (finding.verdict == VERDICT_FALSE && wants_solution) {
        finding.reason = why_unsatisfiable(spec, obligation);
    } else if (finding.verdict == VERDICT_FALSE) {
        TermVec wanted = list_items(spec->e, question.shown);
        TermVec found = list_items(spec->e, answer.values);
        for (size_t i = 0; i < found.count; i++) {
            finding.sections[i] = complete_section(spec, wanted.items[i], found.items[i]);
        }
    }
    return finding;
}
