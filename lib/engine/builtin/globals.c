/* Global variables. The values of nb_setval/2 are records, in an array indexed by atom.
 * ROOT_GLOBALS lists values on the heap, which hide those: the ones from b_setval/2, and the copies
 * that have been fetched, so that fetching again takes constant time. */
#include "engine/builtin/builtin.h"
#include "engine/snapshot.h"
#include "engine/stacks.h"
#include "term/unify.h"
#include "term/walk.h"

#include <string.h>

typedef struct Global {
    Term atomic;     /* the value, if it is an atom or a small integer; else 0 */
    Record *record;  /* or else [Value|Constraints] */
    int64_t version; /* advances with each nb_setval/2, which outdates the value on the heap */
} Global;

enum { GLOBAL_NAME, GLOBAL_VERSION, GLOBAL_VALUE };

void globals_free(Engine *e) {
    Machine *m = e->machine;
    for (size_t i = 0; i < m->global_capacity; i++) {
        record_free(e, m->globals[i].record);
    }
    memory_free(e, m->globals, m->global_capacity * sizeof(Global));
}

static Global *global_of(Engine *e, Term name) {
    Machine *m = e->machine;
    if (is_var(name)) {
        throw_instantiation_error(e);
    }
    if (!is_atom(name)) {
        throw_type_error(e, "atom", name);
    }
    if (atom_index(name) >= m->global_capacity) {
        size_t capacity = atom_index(name) + atom_index(name) / 4 + 1;
        m->globals = memory_resize(e, m->globals, m->global_capacity * sizeof(Global),
                                   capacity * sizeof(Global));
        memset(m->globals + m->global_capacity, 0,
               (capacity - m->global_capacity) * sizeof(Global));
        m->global_capacity = capacity;
    }
    return &m->globals[atom_index(name)];
}

/* NO_TERM if there is none. */
static Term heap_entry(const Engine *e, Term name) {
    Term list = root_get(e, ROOT_GLOBALS);
    while (list != NIL && arg(arg(list, 0), GLOBAL_NAME) != name) {
        list = arg(list, 1);
    }
    return list != NIL ? arg(list, 0) : NO_TERM;
}

static bool b_setval_2(Engine *e, const Term *args) {
    Term version = small_new(global_of(e, args[0])->version);
    Term entry = heap_entry(e, args[0]);
    if (entry == NO_TERM) {
        entry = MAKE(e, ATOM(internal), args[0], version, args[1]);
        root_set(e, ROOT_GLOBALS, cons_new(e, entry, root_get(e, ROOT_GLOBALS)));
    } else {
        cell_set(e, &args_of(entry)[GLOBAL_VERSION], version);
        cell_set(e, &args_of(entry)[GLOBAL_VALUE], args[1]);
    }
    return true;
}

static bool nb_setval_2(Engine *e, const Term *args) {
    Global *global = global_of(e, args[0]);
    Global next = {args[1], NULL, global->version + 1};
    if (!is_immediate(args[1])) {
        next.atomic = 0;
        next.record = record_new(e, cons_new(e, args[1], snapshot_residue(e, args[1])));
    }
    record_free(e, global->record);
    *global = next;
    return true;
}

/* NO_TERM if there is none. */
static Term global_value(Engine *e, Term name) {
    const Global *global = global_of(e, name);
    Term entry = heap_entry(e, name);
    if (entry != NO_TERM && arg(entry, GLOBAL_VERSION) == small_new(global->version)) {
        return arg(entry, GLOBAL_VALUE);
    }
    if (global->record == NULL) {
        return global->atomic != 0 ? global->atomic : NO_TERM;
    }
    Term copy = record_get(e, global->record);
    snapshot_repost(e, arg(copy, 1));
    b_setval_2(e, (Term[]){name, arg(copy, 0)});
    return arg(copy, 0);
}

static bool getval_2(Engine *e, const Term *args) {
    Term value = global_value(e, args[0]);
    if (value == NO_TERM) {
        throw_existence_error(e, "variable", args[0]);
    }
    return unify(e, args[1], value);
}

static bool nb_current_2(Engine *e, const Term *args) {
    Term value = global_value(e, args[0]);
    return value != NO_TERM && unify(e, args[1], value);
}

void global_builtins_define(Engine *e) {
    static const BuiltinSpec builtins[] = {
        {"b_setval", 2, b_setval_2, 0},
        {"nb_setval", 2, nb_setval_2, 0},
        {"b_getval", 2, getval_2, BUILTIN_CONTROL},
        {"nb_getval", 2, getval_2, BUILTIN_CONTROL},
        {"nb_current", 2, nb_current_2, BUILTIN_CONTROL},
    };
    machine_define_builtins(e, builtins, COUNT_OF(builtins));
}
