/* Changing an argument of a compound in place. */
#include "builtin/internal.h"

#include "engine/snapshot.h"
#include "term/image.h"

/* A ground term outside the heap. Nothing says when it is no longer used, so it stays until the
 * engine is freed. */
struct KeptTerm {
    struct KeptTerm *next;
    size_t bytes;
    Term cells[];
};

static Term keep(Engine *e, Term ground) {
    Image draft = image_draft(e, ground, 0);
    size_t bytes = sizeof(struct KeptTerm) + draft.count * sizeof(Term);
    struct KeptTerm *kept = memory_alloc(e, bytes);
    kept->next = e->builtins->kept_terms;
    kept->bytes = bytes;
    e->builtins->kept_terms = kept;
    image_fix(kept->cells, &draft);
    return kept->cells[0];
}

void kept_terms_free(Engine *e) {
    while (e->builtins->kept_terms != NULL) {
        struct KeptTerm *kept = e->builtins->kept_terms;
        e->builtins->kept_terms = kept->next;
        memory_free(e, kept, kept->bytes);
    }
}

/* NULL if the compound has no such argument. */
static Term *argument_cell(Engine *e, Term position, Term t) {
    size_t index = need_size(e, position) - 1;
    need_bound(e, t);
    if (!is_compound(t)) {
        throw_type_error(e, "compound", t);
    }
    if (tag_of(t) == TAG_COLL || cells_of(t) < e->heap_base || cells_of(t) >= e->heap_top) {
        throw_error(e,
                    MAKE(e, atom_new(e, "permission_error"), atom_new(e, "modify"),
                         atom_new(e, "shared_term"), t),
                    "change a copy made by duplicate_term/2");
    }
    return index < functor_arity(functor_of(t)) ? args_of(t) + index : NULL;
}

/* A cell that is itself a variable is bound instead, since other terms may refer to it. */
static bool setarg(Engine *e, const Term *args) {
    Term *cell = argument_cell(e, args[0], args[1]);
    if (cell == NULL) {
        return false;
    }
    if (*cell == tag_pointer(cell, TAG_REF)) {
        return unify(e, *cell, args[2]);
    }
    cell_set(e, cell, args[2]);
    return true;
}

static bool nb_setarg(Engine *e, const Term *args) {
    Term *cell = argument_cell(e, args[0], args[1]);
    if (cell == NULL) {
        return false;
    }
    if (!term_is_ground(e, args[2])) {
        throw_error(e, atom_new(e, "instantiation_error"),
                    "the value must be ground; nb_setval/2 takes any term");
    }
    *cell = is_small(args[2]) || is_atom(args[2]) ? args[2] : keep(e, args[2]);
    return true;
}

static bool duplicate_term(Engine *e, const Term *args) {
    Term copy = term_copy(e, cons_new(e, args[0], snapshot_residue(e, args[0])));
    snapshot_repost(e, arg(copy, 1));
    return unify(e, args[1], arg(copy, 0));
}

void builtin_define_mutation(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"setarg", 3, setarg, 0},
        {"nb_setarg", 3, nb_setarg, 0},
        {"duplicate_term", 2, duplicate_term, BUILTIN_CONTROL},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
