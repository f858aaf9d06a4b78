/* Which file a predicate's clauses belong to, and what happens when another file defines it. */
#include "builtin/load/loader.h"

#include "builtin/tools/unit_tests.h"
#include "term/heap.h"

static const Source *owner_of(const Engine *e, Term file) {
    const Source *source = source_named(e, file);
    return source == NULL ? NULL : source->owner;
}

bool is_declaration(const Engine *e, Functor functor) {
    static const struct {
        const char *name;
        size_t arity;
    } DECLARATIONS[] = {{"def_type", 2},   {"dec_p_type", 1}, {"dec_pp_type", 1}, {"variables", 1},
                        {"parameters", 1}, {"axiom", 1},      {"invariant", 1},   {"initial", 1},
                        {"operation", 1},  {"theorem", 1}};
    for (size_t i = 0; functor != 0 && i < COUNT_OF(DECLARATIONS); i++) {
        if (functor_arity(functor) == DECLARATIONS[i].arity &&
            atom_is(e, functor_name(functor), DECLARATIONS[i].name)) {
            return true;
        }
    }
    return false;
}

static void replace_other_definition(Engine *e, Functor functor, const Place *place) {
    const Predicate *predicate = database_find(e, SPACE_USER, functor);
    if (predicate == NULL) {
        return;
    }
    PredicateInfo info = predicate_info(predicate);
    const Load *load = e->loader->load;
    if (info.clause_count == 0 || info.origin.file == load->source->name ||
        (info.flags & (PREDICATE_DYNAMIC | PREDICATE_MULTIFILE)) != 0) {
        return;
    }
    const Source *owner = owner_of(e, info.origin.file);
    if (owner == NULL || owner == load->consulted->source || functor == e->loader->term_expansion ||
        is_declaration(e, functor)) {
        return;
    }
    Text text = {0};
    describe_term(e, &text, indicator_new(e, functor), NIL);
    text_printf(e, &text, " replaces its definition at %s:%u", atom_text(e, info.origin.file).bytes,
                info.origin.line);
    message_send(e, &(Message){SEVERITY_WARNING, OUTCOME_TRUE, *place, text_string(&text)});
    for (const Source *source = e->loader->sources; source != NULL; source = source->next) {
        if (source->owner == owner) {
            database_forget_clauses(e, functor, source->name);
        }
    }
}

void define_clause(Engine *e, Term clause, Term names, const Place *place) {
    Load *load = e->loader->load;
    Functor functor = functor_of(functor_of(clause) == FUNCTOR(neck, 2) ? arg(clause, 0) : clause);
    if (functor != load->last_defined && functor != 0) {
        replace_other_definition(e, functor, place);
        load->last_defined = functor;
    }
    Origin origin = {load->source->name, (unsigned)place->location.line, names};
    database_add(e, SPACE_USER, clause, origin);
}

static void forget(Engine *e, const Source *owner) {
    for (const Source *source = e->loader->sources; source != NULL; source = source->next) {
        if (source->owner == owner) {
            database_forget_file(e, source->name);
            tests_forget(e, source->name);
        }
    }
}

Term definitions_remove(Engine *e, const Source *source) {
    TermVec saved = {0};
    for (const Predicate *p = database_next(e, NULL); p != NULL; p = database_next(e, p)) {
        PredicateInfo info = predicate_info(p);
        if (info.space != SPACE_USER || info.clause_count == 0) {
            continue;
        }
        TermVec clauses = {0};
        TermVec origins = {0};
        predicate_clauses(e, p, &clauses, &origins);
        for (size_t i = 0; i < clauses.count; i++) {
            if (owner_of(e, arg(origins.items[i], 0)) == source) {
                vec_push(e, &saved, pair_new(e, clauses.items[i], origins.items[i]));
            }
        }
    }
    Term list = list_new(e, saved.items, saved.count, NIL);
    forget(e, source);
    return list;
}

void definitions_restore(Engine *e, const Source *source, Term saved) {
    forget(e, source);
    for (; saved != NIL; saved = arg(saved, 1)) {
        Term from = pair_value(arg(saved, 0));
        Origin origin = {arg(from, 0), (unsigned)small_value(arg(from, 1)), arg(from, 2)};
        database_add(e, SPACE_USER, pair_key(arg(saved, 0)), origin);
    }
}
