#include "verify/check.h"

#include "term/order.h"
#include "verify/infer.h"

static bool has_functor(Term t, Functor functor) {
    return functor_of(t) == functor;
}

static Inference infer_clause(Types *types, const SourceClause *clause) {
    Inference inference = {.types = types};
    Term signature = types_rigid_signature(types, functor_of(clause->head));
    if (signature != NO_TERM) {
        infer_arguments(&inference, clause->head, signature);
    }
    if (signature != NO_TERM ||
        term_contains(types->e, clause->body, has_functor, FUNCTOR(dec, 2))) {
        infer_formula(&inference, clause->body);
        infer_finish(&inference);
    }
    return inference;
}

static void describe_mismatch(Engine *e, Text *text, const TypeFault *fault,
                              const SourceClause *clause) {
    Term expected = deref(fault->expected);
    describe_term(e, text, fault->term, clause->names);
    if (fault->found != NO_TERM) {
        text_add(e, text, " has type ");
        describe_type(e, text, fault->found);
        text_add(e, text, ", but ");
        describe_type(e, text, expected);
        text_add(e, text, " is expected");
        return;
    }
    text_add(e, text, " is not a value of type ");
    describe_type(e, text, expected);
    if (is_opaque_type(expected) && is_atom(fault->term)) {
        text_add(e, text, ", whose constants are written like ");
        describe_term(e, text, MAKE(e, ATOM(colon), expected, fault->term), clause->names);
    }
}

static Text describe_fault(Engine *e, const TypeFault *fault, const SourceClause *clause) {
    Text text = {0};
    text_add(e, &text, "type error in ");
    describe_predicate(e, &text, functor_of(clause->head));
    if (fault->goal != clause->head) {
        text_add(e, &text, ", at ");
        describe_term(e, &text, fault->goal, clause->names);
    }
    text_add(e, &text, ": ");
    if (fault->problem != NULL) {
        text_add(e, &text, fault->problem);
    } else {
        describe_mismatch(e, &text, fault, clause);
    }
    return text;
}

/* The database keeps only the line of a clause, so its text is read again to place the goals. */
static bool report_in_place(Types *types, Reporter *reporter, const SourceClause *stored) {
    Engine *e = types->e;
    ReadClause read;
    if (stored->file == NO_TERM || !loader_reread(e, stored->file, stored->line, &read)) {
        return false;
    }
    Term term = deref(read.term);
    if (functor_of(term) != FUNCTOR(neck, 2) ||
        functor_of(arg(term, 0)) != functor_of(stored->head)) {
        return false;
    }
    SourceClause clause = {arg(term, 0), arg(term, 1), stored->file, stored->line,
                           clause_variable_names(e, &read, false)};
    Inference inference = infer_clause(types, &clause);
    TermVec order = {0};
    for (size_t i = 0; i < inference.fault_count; i++) {
        Location at = clause_locate(&read, inference.faults[i].goal);
        vec_push(e, &order,
                 MAKE(e, ATOM(internal), small_new((int64_t)at.line), small_new((int64_t)at.column),
                      small_new((int64_t)i)));
    }
    terms_sort(e, order.items, order.count, term_compare);
    for (size_t i = 0; i < order.count; i++) {
        const TypeFault *fault = &inference.faults[small_value(arg(order.items[i], 2))];
        Text text = describe_fault(e, fault, &clause);
        Location location = clause_locate(&read, fault->goal);
        Place place = {atom_text(e, stored->file).bytes, location,
                       clause_diagnostic(e, &read, location, "").excerpt};
        report_at(reporter, SEVERITY_ERROR, place, &text);
    }
    return inference.fault_count > 0;
}

void check_types(Types *types, Reporter *reporter) {
    Engine *e = types->e;
    TermVec predicates = program_predicates(e);
    for (size_t p = 0; p < predicates.count; p++) {
        SourceClauses clauses = program_clauses(e, predicates.items[p]);
        for (size_t c = 0; c < clauses.count; c++) {
            const SourceClause *clause = &clauses.items[c];
            Inference inference = infer_clause(types, clause);
            if (inference.fault_count == 0 || report_in_place(types, reporter, clause)) {
                continue;
            }
            for (size_t i = 0; i < inference.fault_count; i++) {
                Text text = describe_fault(e, &inference.faults[i], clause);
                report(reporter, SEVERITY_ERROR, clause, &text);
            }
        }
    }
}
