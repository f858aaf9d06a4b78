#include "solver/rewrite/rule.h"

#include "solver/rewrite/guard.h"
#include "solver/rewrite/view.h"
#include "term/unify.h"

/* Fuel beyond one unit for each element that the goal starts with. */
#define SPARE_FUEL 3

bool emit_formula(Rewriter *r, Term formula) {
    Term *bottom = r->e->work_top;
    bool fits = true;
    work_push(r->e, formula);
    while (fits && r->e->work_top > bottom) {
        Term goal = deref(work_pop(r->e));
        if (functor_of(goal) == FUNCTOR(comma, 2)) {
            work_push(r->e, arg(goal, 1));
            work_push(r->e, arg(goal, 0));
            continue;
        }
        bool may_not_run =
            functor_of(goal) == FUNCTOR(semicolon, 2) || functor_of(goal) == FUNCTOR(foreach, 4);
        fits = may_not_run || collection_impose_sorts(r->e, goal);
        emit(r, goal);
    }
    r->e->work_top = bottom;
    return fits;
}

bool equate(Rewriter *r, Term a, Term b) {
    rule_fires(r);
    return unify(r->e, a, b);
}

static bool rest(Rewriter *r, NodeStatus status, size_t width) {
    r->rests = true;
    store_add(r->e, r->goal, status, width, r->fuel);
    return true;
}

bool rest_solved(Rewriter *r) {
    return rest(r, NODE_SOLVED, 0);
}

bool rest_kept(Rewriter *r) {
    return rest(r, NODE_KEPT, 0);
}

bool rest_waiting(Rewriter *r) {
    return rest(r, NODE_WAITING, 0);
}

bool rest_if_plain(Rewriter *r) {
    for (size_t i = 0; i < functor_arity(functor_of(r->goal)); i++) {
        if (!is_plain(&r->sets[i])) {
            return rest_kept(r);
        }
    }
    return rest_solved(r);
}

/* Whether the search would take this step next, without a guard. */
static bool is_next_step(const Rewriter *r) {
    return r->may_step && !guard_is_due(r->e) && is_only_work(r);
}

bool postponed(Rewriter *r, size_t width) {
    bool goes_now = r->chosen || (width <= WIDTH_REDUCTION &&
                                  store_get(r->e, STORE_HAS_KEPT) == NIL && is_next_step(r));
    return !goes_now && rest(r, NODE_STEP, width);
}

bool may_enumerate(const Rewriter *r) {
    return r->chosen || is_next_step(r);
}

bool enumeration_postponed(Rewriter *r, size_t width) {
    return !may_enumerate(r) && rest(r, NODE_ENUMERATION, width);
}

bool has_fuel(Rewriter *r, const Collection *source) {
    return is_closed(source) || r->fuel != 0;
}

void spend_fuel(Rewriter *r, const Collection *source) {
    if (!is_closed(source)) {
        r->fuel = (r->fuel == FUEL_UNSET ? SPARE_FUEL + (Fuel)known_count(source) : r->fuel) - 1;
    }
}

bool is_only_work(const Rewriter *r) {
    return r->next == r->agenda.count && root_get(r->e, ROOT_WOKEN) == NIL &&
           root_get(r->e, ROOT_EQUATIONS) == NIL && !store_has_steps(r->e);
}
