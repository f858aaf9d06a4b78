/* Attaching constraints to domains, and dropping those that are spent.
 *
 * A list is swept when as many entries have been added as the last sweep kept, so a variable that
 * outlives its constraints holds on to a bounded number of dead ones. */
#include "solver/integer/network.h"

#define SPARE_CREDIT 32

bool propagator_is_live(const Propagator *propagator) {
    if (!propagator_is(propagator, PROPAGATOR_DISTINCT)) {
        return !propagator_is(propagator, PROPAGATOR_DEAD);
    }
    size_t open = 0;
    for (size_t i = propagator_count(propagator); i > 0 && open < 2; i--) {
        open += !fd_is_fixed(propagator_domain(propagator, i - 1));
    }
    return open == 2;
}

static bool is_live_propagator(Engine *e, Term propagator) {
    (void)e;
    return propagator_is_live(node_at(propagator));
}

/* Unlinks the elements that `keep` rejects from the list in a cell, and counts the others. */
static int64_t sweep_list(Engine *e, Term *cell, bool (*keep)(Engine *, Term)) {
    for (int64_t kept = 0;; kept++) {
        Term rest = *cell;
        while (rest != NIL && !keep(e, cells_of(rest)[0])) {
            rest = cells_of(rest)[1];
        }
        if (rest != *cell) {
            cell_set(e, cell, rest);
        }
        if (rest == NIL) {
            return kept;
        }
        cell = &cells_of(rest)[1];
    }
}

static Term first_live_difference(Term chain) {
    while (chain != NIL && fd_is_fixed(node_at(difference_at(chain)->other))) {
        chain = difference_at(chain)->next;
    }
    return chain;
}

static int64_t sweep_differences(Engine *e, Term *cell) {
    for (int64_t kept = 0;; kept++) {
        Term rest = first_live_difference(*cell);
        if (rest != *cell) {
            cell_set(e, cell, rest);
        }
        if (rest == NIL) {
            return kept;
        }
        cell = &((Difference *)node_at(rest))->next;
    }
}

static void sweep(Engine *e, Domain *d) {
    int64_t kept = sweep_differences(e, &d->differences);
    kept += sweep_list(e, &d->groups, is_live_propagator);
    for (size_t event = 0; event < EVENT_COUNT; event++) {
        kept += sweep_list(e, &d->watchers[event], is_live_propagator);
    }
    cell_set(e, &d->credit, small_new(kept + SPARE_CREDIT));
}

static bool any_live(Term propagators) {
    while (propagators != NIL && !propagator_is_live(node_at(cells_of(propagators)[0]))) {
        propagators = cells_of(propagators)[1];
    }
    return propagators != NIL;
}

bool fd_is_constrained(const Domain *d) {
    if (!fd_is_fixed(d) && (first_live_difference(d->differences) != NIL || any_live(d->groups))) {
        return true;
    }
    return any_live(d->watchers[EVENT_CHANGE]) || any_live(d->watchers[EVENT_BOUNDS]) ||
           any_live(d->watchers[EVENT_FIX]);
}

static bool stays_noted(Engine *e, Term domain) {
    Domain *d = node_at(domain);
    if (d->state == small_new(DOMAIN_NOTED) && fd_is_constrained(d)) {
        return true;
    }
    cell_set(e, &d->state, small_new(DOMAIN_SETTLED));
    return false;
}

/* ROOT_INTEGER is NIL or [Credit|Domains]. */
void fd_note(Engine *e, Domain *d) {
    Term noted = root_get(e, ROOT_INTEGER);
    int64_t credit = noted == NIL ? SPARE_CREDIT : small_value(cells_of(noted)[0]);
    Term domains = cons_new(e, node_term(d), fd_noted(e));
    cell_set(e, &d->state, small_new(DOMAIN_NOTED));
    root_set(e, ROOT_INTEGER, cons_new(e, small_new(credit - 1), domains));
}

/* Only at a fixpoint may a constraint that looks spent be dropped. */
void fd_tidy(Propagation *p) {
    Engine *e = p->e;
    for (; p->untidy != NIL; p->untidy = cells_of(p->untidy)[1]) {
        sweep(e, node_at(cells_of(p->untidy)[0]));
    }
    Term noted = root_get(e, ROOT_INTEGER);
    if (noted != NIL && small_value(cells_of(noted)[0]) < 0) {
        int64_t kept = sweep_list(e, &cells_of(noted)[1], stays_noted);
        cell_set(e, &cells_of(noted)[0], small_new(kept + SPARE_CREDIT));
    }
}

static void count_attachment(Propagation *p, Domain *d) {
    bool is_first = d->state == small_new(DOMAIN_ALONE);
    int64_t credit = is_first ? SPARE_CREDIT : small_value(d->credit) - 1;
    cell_set(p->e, &d->credit, small_new(credit));
    if (credit == 0) {
        p->untidy = cons_new(p->e, node_term(d), p->untidy);
    }
    if (d->state != small_new(DOMAIN_NOTED)) {
        fd_note(p->e, d);
    }
    p->has_attached = true;
}

static void attach(Propagation *p, Domain *d, Term *list, Term propagator) {
    if (!fd_is_fixed(d)) {
        cell_set(p->e, list, cons_new(p->e, propagator, *list));
        count_attachment(p, d);
    }
}

void propagator_watch(Propagation *p, Propagator *propagator, Domain *d, Event event) {
    attach(p, d, &d->watchers[event], node_term(propagator));
}

void propagator_watch_all(Propagation *p, Propagator *propagator, Event event) {
    for (size_t i = 0; i < propagator_count(propagator); i++) {
        propagator_watch(p, propagator, propagator_domain(propagator, i), event);
    }
}

void propagator_join_group(Propagation *p, Propagator *propagator, Domain *d) {
    attach(p, d, &d->groups, node_term(propagator));
}

static void attach_one_way(Propagation *p, Domain *owner, const Domain *other, Term offset) {
    Difference *difference = node_alloc(p->e, NODE_CELLS(Difference));
    *difference =
        (Difference){difference->header, node_term(other), offset, owner->differences, p->goal};
    cell_set(p->e, &owner->differences, node_term(difference));
    count_attachment(p, owner);
}

void fd_attach_difference(Propagation *p, Domain *a, Domain *b, Term offset) {
    attach_one_way(p, b, a, offset);
    attach_one_way(p, a, b, bound_negate(p->e, offset));
}

static void append_live(Engine *e, Term list, TermVec *propagators) {
    for (; list != NIL; list = cells_of(list)[1]) {
        if (propagator_is_live(node_at(cells_of(list)[0]))) {
            vec_push(e, propagators, cells_of(list)[0]);
        }
    }
}

void fd_live_propagators(Engine *e, const Domain *d, TermVec *propagators) {
    if (!fd_is_fixed(d)) {
        append_live(e, d->groups, propagators);
    }
    for (size_t event = 0; event < EVENT_COUNT; event++) {
        append_live(e, d->watchers[event], propagators);
    }
}

static size_t count_live(Term list) {
    size_t count = 0;
    for (; list != NIL; list = cells_of(list)[1]) {
        count += propagator_is_live(node_at(cells_of(list)[0]));
    }
    return count;
}

size_t fd_degree(const Domain *d) {
    size_t count = count_live(d->groups);
    for (size_t event = 0; event < EVENT_COUNT; event++) {
        count += count_live(d->watchers[event]);
    }
    for (Term chain = first_live_difference(d->differences); chain != NIL;
         chain = first_live_difference(difference_at(chain)->next)) {
        count++;
    }
    return count;
}

Term fd_add_goal(Engine *e, WordMap *seen, Term goal, Term goals) {
    if (map_get(seen, goal) != 0) {
        return goals;
    }
    map_put(e, seen, goal, goal);
    return cons_new(e, goal, goals);
}
