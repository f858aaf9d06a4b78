#include "engine/snapshot.h"

#include "engine/stacks.h"
#include "term/subterms.h"
#include "term/walk.h"

static bool has_attributed_variable(Engine *e, Term t) {
    Subterms walk;
    bool found = false;
    for (subterms_start(e, &walk, t); !found && (t = subterms_next(e, &walk)) != NO_TERM;) {
        found = is_attributed(t);
    }
    subterms_end(e, &walk);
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
