/* The table of predicates, and the way into each. */
#include "engine/predicate.h"

#include "engine/compile/compile.h"
#include "engine/switch.h"
#include "term/text.h"

#define FIRST_CAPACITY 2048
#define TWINS_BYTES (2 * sizeof(Predicate))

static void table_put(Machine *m, Predicate *twins) {
    size_t mask = m->predicate_capacity - 1;
    size_t i = key_hash(twins->functor) & mask;
    while (m->predicates[i] != NULL) {
        i = (i + 1) & mask;
    }
    m->predicates[i] = twins;
}

static void table_resize(Engine *e, size_t capacity) {
    Machine *m = e->machine;
    Predicate **table = memory_alloc(e, capacity * sizeof(Predicate *));
    memory_free(e, m->predicates, m->predicate_capacity * sizeof(Predicate *));
    m->predicates = table;
    m->predicate_capacity = capacity;
    for (Predicate *p = m->oldest_predicate; p != NULL; p = predicate_twin(p)->next) {
        table_put(m, p);
    }
}

void predicates_init(Engine *e) {
    table_resize(e, FIRST_CAPACITY);
}

static void clauses_free(Engine *e, Predicate *predicate) {
    predicate_changed(e, predicate);
    indexes_free(e, predicate);
    for (Link *link = predicate->clauses.last; link != NULL;) {
        Clause *clause = link->clause;
        link = link->previous;
        clause_free(e, clause);
    }
}

void predicates_free(Engine *e) {
    Machine *m = e->machine;
    while (m->oldest_predicate != NULL) {
        Predicate *twins = m->oldest_predicate;
        m->oldest_predicate = twins[SPACE_LIBRARY].next;
        clauses_free(e, &twins[SPACE_USER]);
        clauses_free(e, &twins[SPACE_LIBRARY]);
        memory_free(e, twins, TWINS_BYTES);
    }
    graveyard_clear(e);
    link_pool_free(e, &m->links);
    memory_free(e, m->predicates, m->predicate_capacity * sizeof(Predicate *));
}

static Predicate *twins_new(Engine *e, Functor functor) {
    Machine *m = e->machine;
    if (functor_arity(functor) > MAX_SLOTS) {
        throw_representation_error(e, "max_procedure_arity");
    }
    if (2 * m->predicate_count >= m->predicate_capacity) {
        table_resize(e, 2 * m->predicate_capacity);
    }
    Predicate *twins = memory_alloc(e, TWINS_BYTES);
    for (int space = SPACE_USER; space <= SPACE_LIBRARY; space++) {
        Predicate *predicate = &twins[space];
        predicate->entry[ENTRY_SITE].site.size = (uint32_t)functor_arity(functor);
        predicate->entry[ENTRY_RESUMED].op = OP_REENTER;
        predicate->entry[ENTRY_CALLED].op = OP_ENTER_UNPREPARED;
        predicate->functor = functor;
        predicate->space = (uint8_t)space;
    }
    twins[SPACE_USER].next = &twins[SPACE_LIBRARY];
    *(m->newest_predicate != NULL ? &m->newest_predicate->next : &m->oldest_predicate) = twins;
    m->newest_predicate = &twins[SPACE_LIBRARY];
    m->predicate_count++;
    table_put(m, twins);
    return twins;
}

Predicate *predicate_get(Engine *e, Space space, Functor functor) {
    Predicate *predicate = predicate_find(e->machine, space, functor);
    return predicate != NULL ? predicate : twins_new(e, functor) + space;
}

Predicate *predicate_get_to_modify(Engine *e, Space space, Functor functor) {
    Predicate *predicate = predicate_get(e, space, functor);
    unsigned fixed = PREDICATE_BUILTIN | PREDICATE_CONSTRAINT;
    if ((predicate->flags & fixed) != 0 ||
        (predicate_twin(predicate)->flags & PREDICATE_PROTECTED) != 0) {
        throw_permission_error(e, "modify", "static_procedure", indicator_new(e, functor));
    }
    return predicate;
}

static void forget_entry(Engine *e, Predicate *predicate) {
    if (predicate->entry[ENTRY_CALLED].op == OP_ENTER_SWITCH) {
        Graveyard *graveyard = &e->machine->graveyard;
        predicate->table->next = graveyard->switches;
        graveyard->switches = predicate->table;
    }
    predicate->entry[ENTRY_CALLED].op = OP_ENTER_UNPREPARED;
    const Predicate *meant = predicate_meant(predicate);
    const BuiltinSpec *builtin = meant->builtin;
    bool is_plain = builtin != NULL && (builtin->flags & (BUILTIN_CONTROL | BUILTIN_UNSAFE)) == 0;
    predicate->direct = is_plain ? builtin->run : NULL;
    predicate->posts = meant->form == FORM_CONSTRAINT;
}

void predicate_changed(Engine *e, Predicate *predicate) {
    forget_entry(e, predicate);
    forget_entry(e, predicate_twin(predicate));
}

static Opcode entry_to_clauses(Engine *e, Predicate *predicate) {
    size_t count = predicate->clauses.count;
    if ((predicate->flags & PREDICATE_DYNAMIC) != 0 || count == 0 || count > MAX_SWITCH_CLAUSES) {
        return OP_ENTER_CURSOR;
    }
    if (count == 1) {
        predicate->only = clause_code(e, predicate->clauses.first->clause);
        return OP_ENTER_ONLY;
    }
    if (predicate_arity(predicate) == 0) {
        return OP_ENTER_CURSOR;
    }
    predicate->table = switch_new(e, predicate);
    predicate->only = predicate->table->list->only;
    predicate->entry[ENTRY_CALLED].a = (uint16_t)predicate->table->first;
    return OP_ENTER_SWITCH;
}

bool predicate_prepare(Engine *e, Predicate *predicate) {
    const Machine *m = e->machine;
    const Predicate *meant = database_resolve(e, predicate->space, predicate->functor);
    if (meant == NULL) {
        if (m->unknown == UNKNOWN_FAIL) {
            return false;
        }
        throw_existence_error(e, "procedure", indicator_new(e, predicate->functor));
    }
    if (predicate->entry[ENTRY_CALLED].op != OP_ENTER_UNPREPARED) {
        return true; /* the library that was just loaded has called it */
    }
    Opcode entry = OP_ENTER_NATIVE;
    if (meant != predicate) {
        entry = OP_ENTER_TWIN;
    } else if ((predicate->flags & (PREDICATE_BUILTIN | PREDICATE_CONSTRAINT)) == 0 &&
               (m->tracer == NULL || predicate->space == SPACE_LIBRARY)) {
        entry = entry_to_clauses(e, predicate);
    }
    predicate->entry[ENTRY_CALLED].op = (uint8_t)entry;
    return true;
}

void predicate_define_form(Engine *e, const BuiltinSpec *spec, Form form, unsigned detail) {
    Term name = spec->name != NULL ? atom_new(e, spec->name) : ATOM(internal);
    Functor functor = FUNCTOR_OF(name, spec->arity);
    Predicate *predicate = predicate_get(e, SPACE_LIBRARY, functor);
    predicate->builtin = spec;
    predicate->form = (uint8_t)form;
    predicate->detail = detail;
    predicate->flags = PREDICATE_BUILTIN | (spec->flags & BUILTIN_ISO ? PREDICATE_PROTECTED : 0);
    predicate_changed(e, predicate);
}

void machine_define_builtins(Engine *e, const BuiltinSpec *specs, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (specs[i].arity > MAX_BUILTIN_ARITY) {
            throw_representation_error(e, "max_procedure_arity");
        }
        predicate_define_form(e, &specs[i], FORM_CALL, 0);
    }
}

void machine_define_constraint(Engine *e, Functor functor) {
    Predicate *predicate = predicate_get(e, SPACE_LIBRARY, functor);
    if (predicate->form == FORM_CALL) { /* =/2 and arithmetic keep their inline forms */
        predicate->form = FORM_CONSTRAINT;
        predicate->flags = PREDICATE_CONSTRAINT;
        predicate->builtin = NULL;
        predicate_changed(e, predicate);
    }
}

bool machine_is_constraint(Engine *e, Functor functor) {
    const Predicate *predicate = predicate_find(e->machine, SPACE_USER, functor);
    return predicate != NULL && predicate->posts;
}
