/* The goals of the integer solver, and what happens when their variables are bound. */
#include "engine/machine.h"
#include "solver/integer/builtins.h"
#include "solver/integer/compile.h"
#include "solver/integer/integer.h"
#include "term/collection.h"
#include "term/walk.h"

static const Functor constraints[] = {
    FUNCTOR(fd_ne, 2),          FUNCTOR(fd_eq, 2),         FUNCTOR(fd_lt, 2),
    FUNCTOR(fd_gt, 2),          FUNCTOR(fd_le, 2),         FUNCTOR(fd_ge, 2),
    FUNCTOR(fd_not, 1),         FUNCTOR(fd_not, 2),        FUNCTOR(fd_and, 2),
    FUNCTOR(fd_or, 2),          FUNCTOR(fd_implies, 2),    FUNCTOR(fd_implied, 2),
    FUNCTOR(fd_iff, 2),         FUNCTOR(ins, 2),           FUNCTOR(sum, 3),
    FUNCTOR(scalar_product, 4), FUNCTOR(all_different, 1), FUNCTOR(all_distinct, 1),
    FUNCTOR(element, 3),        FUNCTOR(tuples_in, 2),     FUNCTOR(circuit, 1),
    FUNCTOR(cumulative, 2),
};

void integer_init(Engine *e) {
    for (size_t i = 0; i < COUNT_OF(constraints); i++) {
        machine_define_constraint(e, constraints[i]);
    }
    define_labeling(e);
    define_reflection(e);
}

bool integer_owns_goal(Term goal) {
    Functor functor = functor_of(goal);
    if (functor == FUNCTOR(in, 2)) {
        return is_range_syntax(arg(goal, 1));
    }
    for (size_t i = 0; i < COUNT_OF(constraints); i++) {
        if (functor == constraints[i]) {
            return true;
        }
    }
    return comparing_of(functor).is_comparison;
}

static bool has_end(Term list) {
    while (is_cons(list)) {
        list = arg(list, 1);
    }
    return !is_var(list);
}

bool integer_goal_is_ready(Engine *e, Term goal) {
    switch (functor_of(goal)) {
    case FUNCTOR(in, 2):
        return term_is_ground(e, arg(goal, 1));
    case FUNCTOR(ins, 2):
    case FUNCTOR(tuples_in, 2):
    case FUNCTOR(cumulative, 2):
        return has_end(arg(goal, 0)) && term_is_ground(e, arg(goal, 1));
    case FUNCTOR(element, 3):
        return has_end(arg(goal, 1));
    case FUNCTOR(scalar_product, 4):
        return has_end(arg(goal, 0)) && has_end(arg(goal, 1)) && !is_var(arg(goal, 2));
    case FUNCTOR(sum, 3):
        return has_end(arg(goal, 0)) && !is_var(arg(goal, 1));
    case FUNCTOR(all_different, 1):
    case FUNCTOR(all_distinct, 1):
    case FUNCTOR(circuit, 1):
        return has_end(arg(goal, 0));
    default:
        return true;
    }
}

static bool post_ranges(Propagation *p, const Term *members, size_t count, Term domain) {
    Ranges ranges = ranges_read(p->e, domain);
    for (size_t i = 0; i < count; i++) {
        Domain *d = fd_need_integer(p, members[i]);
        if (d == NULL || !fd_intersect(p, d, &ranges)) {
            return false;
        }
    }
    return true;
}

static bool post_domains(Propagation *p, Term list, Term domain) {
    TermVec members = list_items(p->e, list);
    if (is_var(domain) || sorts_of(domain) != SORT_SET) {
        return post_ranges(p, members.items, members.count, domain);
    }
    Term set = term_as_key(p->e, domain);
    if (set == NO_TERM) {
        throw_instantiation_error(p->e);
    }
    for (size_t i = 0; i < members.count; i++) {
        if (!fd_confine_to_set(p, members.items[i], set)) {
            return false;
        }
        Term member = deref(members.items[i]);
        fd_shown_as_clpfd(p->e, is_var(member) ? fd_domain_of(member) : NULL);
    }
    return true;
}

static bool post(Propagation *p, Term goal) {
    Functor functor = functor_of(goal);
    switch (functor) {
    case FUNCTOR(in, 2):
        return post_ranges(p, args_of(goal), 1, arg(goal, 1));
    case FUNCTOR(ins, 2):
        return post_domains(p, arg(goal, 0), arg(goal, 1));
    case FUNCTOR(all_different, 1):
    case FUNCTOR(all_distinct, 1): {
        TermVec members = list_items(p->e, arg(goal, 0));
        return distinct_post(p, &members, functor == FUNCTOR(all_distinct, 1));
    }
    case FUNCTOR(sum, 3):
    case FUNCTOR(scalar_product, 4):
        return compile_comparison(p, sum_as_comparison(p->e, goal), NULL);
    case FUNCTOR(element, 3):
        return element_post(p, arg(goal, 0), arg(goal, 1), arg(goal, 2));
    case FUNCTOR(tuples_in, 2):
        return tuples_post(p, arg(goal, 0), arg(goal, 1));
    case FUNCTOR(circuit, 1):
        return circuit_post(p, arg(goal, 0));
    case FUNCTOR(cumulative, 2):
        return cumulative_post(p, arg(goal, 0), arg(goal, 1));
    default:
        return is_connective(functor) ? compile_formula(p, goal)
                                      : compile_comparison(p, goal, NULL);
    }
}

bool integer_post(Engine *e, Term goal) {
    Propagation p = fd_begin(e);
    p.goal = deref(goal);
    return fd_finish(&p, post(&p, p.goal));
}

/* Ends a domain whose variable now stands for another term. Its constraints are posted afresh,
 * which merges a variable's occurrences: X #< Y with X = Y fails at once. */
static void dissolve(Propagation *p, Domain *d) {
    Engine *e = p->e;
    TermVec propagators = {0};
    WordMap seen = {0};
    for (size_t event = 0; event < EVENT_COUNT; event++) {
        list_collect(e, d->watchers[event], &propagators);
    }
    list_collect(e, d->groups, &propagators);
    for (size_t i = 0; i < propagators.count; i++) {
        Propagator *propagator = node_at(propagators.items[i]);
        if (!propagator_is(propagator, PROPAGATOR_DEAD)) {
            p->foreign = fd_add_goal(e, &seen, propagator->goal, p->foreign);
            propagator_retire(p, propagator);
        }
    }
    for (const Difference *difference = difference_at(d->differences); difference != NULL;
         difference = difference_at(difference->next)) {
        if (!fd_is_fixed(node_at(difference->other))) {
            p->foreign = fd_add_goal(e, &seen, difference->goal, p->foreign);
        }
    }
    cell_set(e, &d->universe, NIL);
    cell_set(e, &d->holes, NIL);
    cell_set(e, &d->low, INF);
    cell_set(e, &d->high, INF);
}

/* Has a term that is not ground take over the values of a domain. */
static bool hand_over(Propagation *p, const Domain *d, Term t) {
    Engine *e = p->e;
    if (fd_holds_integers(d)) {
        Ranges ranges = fd_ranges(e, d);
        Domain *heir = fd_integer(p, t);
        fd_shown_as_clpfd(e, d->is_clpfd == ONE ? heir : NULL);
        return heir != NULL && fd_intersect(p, heir, &ranges);
    }
    if (!fd_is_open(d)) {
        return fd_confine(p, t, fd_values(e, d));
    }
    TreeCursor excluded;
    for (tree_start(&excluded, fd_excluded(d)); tree_next(&excluded);) {
        if (!is_var(t)) {
            fd_post_later(p, MAKE(e, ATOM(neq), t, excluded.key));
        } else if (!fd_remove_value(p, fd_domain_of(t), excluded.key)) {
            return false;
        }
    }
    return true;
}

static bool move_to(Propagation *p, Domain *d, Term var) {
    cell_set(p->e, &d->var, var_attributed(p->e, var));
    cell_set(p->e, &cells_of(d->var)[ATTR_DOMAIN], node_term(d));
    return fd_changed(p, d, fd_is_fixed(d) ? EVENT_FIX : EVENT_CHANGE) && fd_fit_sorts(p, d);
}

static bool follow(Propagation *p, Domain *d, Term value) {
    if (is_small(value) && fd_holds_integers(d)) {
        return fd_fix(p, d, value);
    }
    if (is_var(value) && (fd_domain_of(value) == d || fd_domain_of(value) == NULL)) {
        return fd_domain_of(value) == d ? fd_fit_sorts(p, d) : move_to(p, d, value);
    }
    Term key = term_as_key(p->e, value);
    if (key != NO_TERM) {
        return fd_fix_value(p, d, key);
    }
    Domain before = *d;
    dissolve(p, d);
    return hand_over(p, &before, value);
}

bool integer_wake(Engine *e, Term attributed) {
    Domain *d = node_at(cells_of(attributed)[ATTR_DOMAIN]);
    if (fd_is_dissolved(d)) {
        return true;
    }
    Propagation p = fd_begin(e);
    return fd_finish(&p, follow(&p, d, deref(attributed)));
}
