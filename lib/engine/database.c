#include "engine/database.h"

#include "engine/predicate.h"

void database_add(Engine *e, Space space, Term clause, Origin origin) {
    ClauseParts parts = clause_split(e, clause, &space);
    parts.names = origin.names;
    clause_add(e, predicate_get_to_modify(e, space, functor_of(parts.head)), parts, origin, AT_END);
}

void database_declare(Engine *e, Space space, Functor functor, unsigned flags) {
    Predicate *predicate = predicate_get_to_modify(e, space, functor);
    predicate->flags |= flags;
    predicate_changed(e, predicate);
}

/* The first link from here on whose clause is not erased. */
static Link *first_present(Link *link) {
    while (link != NULL && link->clause->erased_at != NEVER) {
        link = link->next;
    }
    return link;
}

static void forget_clauses(Engine *e, const Predicate *predicate, Term file) {
    for (Link *link = predicate->clauses.first; link != NULL;) {
        Clause *clause = link->clause;
        link = first_present(link->next);
        if (clause->file == atom_index(file)) {
            clause_erase(e, clause);
        }
    }
}

void database_forget_file(Engine *e, Term file) {
    for (Predicate *p = e->machine->oldest_predicate; p != NULL; p = p->next) {
        forget_clauses(e, p, file);
    }
}

void database_forget_clauses(Engine *e, Functor functor, Term file) {
    const Predicate *predicate = database_find(e, SPACE_USER, functor);
    if (predicate != NULL) {
        forget_clauses(e, predicate, file);
    }
}

Predicate *database_find(const Engine *e, Space space, Functor functor) {
    Predicate *predicate = predicate_find(e->machine, space, functor);
    return predicate != NULL && predicate_is_defined(predicate) ? predicate : NULL;
}

/* A library may be loaded in the middle of a run, which its directives must not solve or decide. */
static void load_library(Engine *e, Functor functor) {
    static const Root hidden[] = {ROOT_WOKEN, ROOT_EQUATIONS, ROOT_PENDING, ROOT_UNDECIDED};
    Term saved[COUNT_OF(hidden)];
    for (size_t i = 0; i < COUNT_OF(hidden); i++) {
        saved[i] = root_get(e, hidden[i]);
        root_set(e, hidden[i], NIL);
    }
    e->machine->autoload(e, functor);
    for (size_t i = 0; i < COUNT_OF(hidden); i++) {
        root_set(e, hidden[i], saved[i]);
    }
}

Predicate *database_resolve(Engine *e, Space space, Functor functor) {
    Predicate *predicate = database_find(e, space, functor);
    if (predicate != NULL) {
        return predicate;
    }
    if (database_find(e, SPACE_LIBRARY, functor) == NULL && e->machine->autoload != NULL) {
        load_library(e, functor);
    }
    predicate = database_find(e, SPACE_LIBRARY, functor);
    return predicate != NULL ? predicate : database_find(e, SPACE_USER, functor);
}

static bool is_visible(const Predicate *predicate) {
    return predicate_is_defined(predicate) && predicate->functor != SET_FUNCTOR &&
           functor_name(predicate->functor) != ATOM(internal);
}

Predicate *database_next(const Engine *e, const Predicate *previous) {
    Predicate *predicate = previous != NULL ? previous->next : e->machine->oldest_predicate;
    while (predicate != NULL && !is_visible(predicate)) {
        predicate = predicate->next;
    }
    return predicate;
}

PredicateInfo predicate_info(const Predicate *predicate) {
    const Link *first = predicate->clauses.first;
    Origin origin = {NO_TERM, 0, NIL};
    if (first != NULL) {
        origin = (Origin){ATOM_AT(first->clause->file), first->clause->line, NIL};
    }
    return (PredicateInfo){predicate->functor, predicate->space, predicate->flags,
                           predicate->clauses.count, origin};
}

void predicate_clauses(Engine *e, const Predicate *predicate, TermVec *clauses, TermVec *sources) {
    for (Link *link = predicate->clauses.first; link != NULL; link = first_present(link->next)) {
        ClauseParts parts = clause_written(e, link->clause);
        TermVec goals = {0};
        list_collect(e, parts.residue, &goals);
        if (goals.count > 0 && parts.body != ATOM(truth)) {
            vec_push(e, &goals, parts.body);
        }
        Term body = goals.count > 0 ? conjunction_new(e, goals.items, goals.count) : parts.body;
        vec_push(e, clauses, MAKE(e, ATOM(neck), parts.head, body));
        if (sources != NULL) {
            Term file = ATOM_AT(link->clause->file);
            Term line = small_new(link->clause->line);
            vec_push(e, sources, MAKE(e, ATOM(internal), file, line, parts.names));
        }
        engine_poll(e);
    }
}

void database_set_autoloader(Engine *e, Autoloader autoload) {
    e->machine->autoload = autoload;
}

void database_set_expansion(Engine *e, Expansion expansion) {
    e->machine->expansion = expansion;
}
