/* Global variables. Those of b_setval/2 are a list of [Name|Value] cells in ROOT_GLOBALS, and hide
 * those of nb_setval/2, which are records in an array indexed by atom. */
#include "engine/builtin/builtin.h"
#include "engine/snapshot.h"
#include "engine/stacks.h"
#include "term/unify.h"
#include "term/walk.h"

#include <string.h>

typedef struct Global {
    Term atomic;    /* the value, if it is an atom or a small integer; else 0 */
    Record *record; /* or else [Value|Constraints] */
} Global;

void globals_free(Engine *e) {
    Machine *m = e->machine;
    for (size_t i = 0; i < m->global_capacity; i++) {
        record_free(e, m->globals[i].record);
    }
    memory_free(e, m->globals, m->global_capacity * sizeof(Global));
}

static Global *global_of(Engine *e, Term name) {
    Machine *m = e->machine;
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

/* The cell with the value that b_setval/2 gave, or NULL. It holds NO_TERM after nb_setval/2. */
static Term *backtrackable_cell(Engine *e, Term name) {
    if (is_var(name)) {
        throw_instantiation_error(e);
    }
    if (!is_atom(name)) {
        throw_type_error(e, "atom", name);
    }
    for (Term list = root_get(e, ROOT_GLOBALS); list != NIL; list = arg(list, 1)) {
        if (arg(arg(list, 0), 0) == name) {
            return &args_of(arg(list, 0))[1];
        }
    }
    return NULL;
}

static bool b_setval_2(Engine *e, const Term *args) {
    Term *cell = backtrackable_cell(e, args[0]);
    if (cell != NULL) {
        cell_set(e, cell, args[1]);
    } else {
        Term entry = cons_new(e, args[0], args[1]);
        root_set(e, ROOT_GLOBALS, cons_new(e, entry, root_get(e, ROOT_GLOBALS)));
    }
    return true;
}

static bool nb_setval_2(Engine *e, const Term *args) {
    Term *cell = backtrackable_cell(e, args[0]);
    Global *global = global_of(e, args[0]);
    Global value = {args[1], NULL};
    if (!is_atom(args[1]) && !is_small(args[1])) {
        value = (Global){0, record_new(e, cons_new(e, args[1], snapshot_residue(e, args[1])))};
    }
    record_free(e, global->record);
    *global = value;
    if (cell != NULL) {
        cell_set(e, cell, NO_TERM);
    }
    return true;
}

/* NO_TERM if there is none. */
static Term global_value(Engine *e, Term name) {
    const Term *cell = backtrackable_cell(e, name);
    if (cell != NULL && *cell != NO_TERM) {
        return *cell;
    }
    const Global *global = global_of(e, name);
    if (global->record == NULL) {
        return global->atomic != 0 ? global->atomic : NO_TERM;
    }
    Term copy = record_get(e, global->record);
    snapshot_repost(e, arg(copy, 1));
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
