#include "verify/program.h"

#include "engine/database.h"
#include "term/write.h"

SourceClauses program_clauses(Engine *e, Functor functor) {
    const Predicate *predicate = database_find(e, SPACE_USER, functor);
    TermVec clauses = {0};
    TermVec sources = {0};
    if (predicate != NULL) {
        predicate_clauses(e, predicate, &clauses, &sources);
    }
    SourceClause *items = scratch_alloc(e, clauses.count, sizeof(SourceClause));
    for (size_t i = 0; i < clauses.count; i++) {
        Term clause = deref(clauses.items[i]);
        Term source = deref(sources.items[i]);
        items[i] = (SourceClause){arg(clause, 0), arg(clause, 1), arg(source, 0),
                                  (size_t)small_value(arg(source, 1)), arg(source, 2)};
    }
    return (SourceClauses){items, clauses.count};
}

SourceClauses program_facts(Engine *e, const char *name, size_t arity) {
    SourceClauses clauses = program_clauses(e, FUNCTOR_OF(atom_new(e, name), arity));
    size_t kept = 0;
    for (size_t i = 0; i < clauses.count; i++) {
        if (clauses.items[i].body == ATOM(truth)) {
            clauses.items[kept++] = clauses.items[i];
        }
    }
    clauses.count = kept;
    return clauses;
}

TermVec program_predicates(Engine *e) {
    TermVec functors = {0};
    for (const Predicate *p = database_next(e, NULL); p != NULL; p = database_next(e, p)) {
        PredicateInfo info = predicate_info(p);
        if (info.space == SPACE_USER && info.clause_count > 0) {
            vec_push(e, &functors, info.functor);
        }
    }
    return functors;
}

bool term_contains(Engine *e, Term t, bool (*accepts)(Term subterm, Term data), Term data) {
    Term *bottom = e->work_top;
    bool found = false;
    work_push(e, t);
    while (!found && e->work_top > bottom) {
        t = deref(work_pop(e));
        found = accepts(t, data);
        for (size_t i = functor_arity(functor_of(t)); i-- > 0;) {
            work_push(e, args_of(t)[i]);
        }
        engine_poll(e);
    }
    e->work_top = bottom;
    return found;
}

Term clause_name_of(const SourceClause *clause, Term var) {
    for (Term rest = clause->names; is_cons(rest); rest = arg(rest, 1)) {
        if (arg(arg(rest, 0), 1) == var) {
            return arg(arg(rest, 0), 0);
        }
    }
    return NO_TERM;
}

bool try_quietly(Engine *e, void (*body)(Engine *, void *), void *data) {
    Mark mark = mark_open(e);
    bool finished = engine_protect(e, body, data);
    if (!finished && e->escape != ESCAPE_ERROR && e->escape != ESCAPE_UNKNOWN) {
        engine_escape(e, e->escape, e->ball);
    }
    mark_undo(e, &mark);
    mark_close(e, &mark);
    return finished;
}

void report_at(Reporter *reporter, Severity severity, Place place, const Text *text) {
    bool is_error = severity == SEVERITY_ERROR;
    Message message = {severity, is_error ? OUTCOME_ERROR : OUTCOME_TRUE, place, text_string(text)};
    reporter->errors += is_error;
    message_send(reporter->e, &message);
}

void report(Reporter *reporter, Severity severity, const SourceClause *clause, const Text *text) {
    Place place = {0};
    if (clause != NULL && clause->file != NO_TERM) {
        place = (Place){atom_text(reporter->e, clause->file).bytes, {clause->line, 1}, NULL};
    }
    report_at(reporter, severity, place, text);
}

void describe_predicate(Engine *e, Text *text, Functor functor) {
    write_quoted(e, text, indicator_new(e, functor));
}
