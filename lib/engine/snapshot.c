#include "engine/snapshot.h"

#include "engine/stacks.h"
#include "term/walk.h"

static bool has_attributed_variable(Engine *e, Term t) {
    ScratchMark mark = scratch_mark(e);
    TermVec variables = {0};
    term_variables(e, t, &variables);
    bool found = false;
    for (size_t i = 0; i < variables.count && !found; i++) {
        found = is_attributed(variables.items[i]);
    }
    scratch_release(e, mark);
    return found;
}

Term snapshot_residue(Engine *e, Term t) {
    Term (*residue)(Engine *, Term) = e->machine->solver.residue;
    return residue != NULL && has_attributed_variable(e, t) ? deref(residue(e, t)) : NIL;
}

void snapshot_repost(Engine *e, Term goals) {
    if (deref(goals) != NIL) {
        TermVec items = list_items(e, goals);
        Term conjunction = conjunction_new(e, items.items, items.count);
        machine_schedule(e, MAKE(e, ATOM(colon), ATOM(library), conjunction));
    }
}

Term snapshot_copy(Engine *e, Term t) {
    Term residue = snapshot_residue(e, t);
    if (residue == NIL) {
        return term_copy(e, t);
    }
    Term copy = term_copy(e, cons_new(e, t, residue));
    snapshot_repost(e, arg(copy, 1));
    return arg(copy, 0);
}
