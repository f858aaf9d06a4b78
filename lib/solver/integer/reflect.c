/* Reading the network back as terms: for answers and copies, and for fd_dom/2 and its kin. */
#include "engine/machine.h"
#include "solver/integer/builtins.h"
#include "solver/integer/integer.h"
#include "solver/integer/universe.h"
#include "term/collection.h"
#include "term/unify.h"

/* A domain with more holes than this is shown with `in`, even if Prolog's comparisons made it. */
#define MAX_HOLES_SHOWN 8

static bool has_few_holes(Engine *e, const Ranges *ranges) {
    bool is_few = ranges->count <= MAX_HOLES_SHOWN + 1;
    for (size_t i = 1; is_few && i < ranges->count; i++) {
        is_few = bound_subtract(e, ranges->items[i].low, ranges->items[i - 1].high) == small_new(2);
    }
    return is_few;
}

static void add_comparisons(Engine *e, Term var, const Domain *d, const Ranges *ranges,
                            TermVec *goals) {
    if (d->low != INF) {
        vec_push(e, goals,
                 d->low == ONE ? MAKE(e, ATOM(gt), var, ZERO) : MAKE(e, ATOM(ge), var, d->low));
    }
    if (d->high != SUP) {
        vec_push(e, goals,
                 d->high == MINUS_ONE ? MAKE(e, ATOM(lt), var, ZERO)
                                      : MAKE(e, ATOM(le), var, d->high));
    }
    for (size_t i = 1; i < ranges->count; i++) {
        Term hole = bound_add(e, ranges->items[i].low, MINUS_ONE);
        vec_push(e, goals, MAKE(e, ATOM(arith_ne), var, hole));
    }
}

static void add_domain(Engine *e, Term var, const Domain *d, TermVec *goals) {
    if (fd_is_open(d)) {
        TreeCursor excluded;
        for (tree_start(&excluded, fd_excluded(d)); tree_next(&excluded);) {
            vec_push(e, goals, MAKE(e, ATOM(neq), var, excluded.key));
        }
        return;
    }
    if (!fd_holds_integers(d)) {
        Term set = collection_of_tree(e, KIND_SET, fd_values(e, d));
        vec_push(e, goals, MAKE(e, ATOM(ins), cons_new(e, var, NIL), set));
        return;
    }
    Ranges ranges = fd_ranges(e, d);
    if (d->is_clpfd == ZERO && has_few_holes(e, &ranges)) {
        add_comparisons(e, var, d, &ranges, goals);
    } else if (ranges.count > 1 || d->low != INF || d->high != SUP) {
        vec_push(e, goals, MAKE(e, ATOM(in), var, ranges_term(e, &ranges)));
    }
}

static void reverse_from(TermVec *vec, size_t first) {
    for (size_t end = vec->count; first + 1 < end; first++) {
        Term last = vec->items[--end];
        vec->items[end] = vec->items[first];
        vec->items[first] = last;
    }
}

void integer_constraints_of(Engine *e, Term var, TermVec *goals) {
    Domain *d = fd_domain_of(var);
    if (d == NULL) {
        return;
    }
    d->witness = NO_TERM; /* the caller may be about to decide it with other constraints */
    add_domain(e, var, d, goals);
    size_t first = goals->count;
    fd_live_propagators(e, d, goals);
    for (size_t i = first; i < goals->count; i++) {
        goals->items[i] = ((const Propagator *)node_at(goals->items[i]))->goal;
    }
    for (const Difference *difference = difference_at(d->differences); difference != NULL;
         difference = difference_at(difference->next)) {
        if (!fd_is_fixed(node_at(difference->other))) {
            vec_push(e, goals, difference->goal);
        }
    }
    reverse_from(goals, first);
}

/* The domain that the reflection predicates describe. A variable without one has every integer. */
static const Domain *reflected(Engine *e, Term t) {
    if (is_var(t)) {
        return has_domain(t) ? fd_domain_of(t) : fd_domain_new(e, INF, SUP);
    }
    if (is_integer(t)) {
        return fd_domain_new(e, t, t);
    }
    Term key = term_as_key(e, t);
    if (key == NO_TERM) {
        throw_type_error(e, "integer", t);
    }
    Domain *d = fd_domain_new(e, ZERO, ZERO);
    d->universe = tree_put(e, EMPTY_TREE, key, 1);
    return d;
}

static bool builtin_fd_var(Engine *e, const Term *args) {
    (void)e;
    return is_var(args[0]) && fd_domain_of(args[0]) != NULL;
}

static bool builtin_fd_inf(Engine *e, const Term *args) {
    const Domain *d = reflected(e, args[0]);
    return unify(e, args[1], fd_value(d, d->low));
}

static bool builtin_fd_sup(Engine *e, const Term *args) {
    const Domain *d = reflected(e, args[0]);
    return unify(e, args[1], fd_value(d, d->high));
}

static bool builtin_fd_size(Engine *e, const Term *args) {
    return unify(e, args[1], fd_count(e, reflected(e, args[0])));
}

static Term domain_term(Engine *e, const Domain *d) {
    if (fd_holds_integers(d)) {
        Ranges ranges = fd_ranges(e, d);
        return ranges_term(e, &ranges);
    }
    Tree values = fd_values(e, d);
    TermVec keys = tree_keys(e, values);
    for (size_t i = 0; i < keys.count; i++) {
        if (!is_integer(keys.items[i])) {
            return collection_of_tree(e, KIND_SET, values);
        }
    }
    Ranges ranges = ranges_of_values(e, keys.items, keys.count);
    return ranges_term(e, &ranges);
}

static bool builtin_fd_dom(Engine *e, const Term *args) {
    return unify(e, args[1], domain_term(e, reflected(e, args[0])));
}

static bool builtin_fd_degree(Engine *e, const Term *args) {
    return unify(e, args[1], small_new((int64_t)fd_degree(reflected(e, args[0]))));
}

void define_reflection(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"fd_var", 1, builtin_fd_var, 0}, {"fd_inf", 2, builtin_fd_inf, 0},
        {"fd_sup", 2, builtin_fd_sup, 0}, {"fd_size", 2, builtin_fd_size, 0},
        {"fd_dom", 2, builtin_fd_dom, 0}, {"fd_degree", 2, builtin_fd_degree, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
