/* Domains by value, and the solver's interface to them. */
#include "solver/integer/universe.h"

#include "solver/integer/integer.h"
#include "term/collection.h"

Term fd_code(Engine *e, const Domain *d, Term value) {
    Term code = value;
    if (fd_holds_integers(d) ? !is_integer(value) : tree_count(e, d->universe, value) == 0) {
        return NO_TERM;
    }
    if (!fd_holds_integers(d)) {
        code = small_new((int64_t)tree_rank(e, d->universe, value));
    }
    return fd_contains(e, d, code) ? code : NO_TERM;
}

static TermVec list_values(Engine *e, const Domain *d) {
    size_t size = fd_size(e, d);
    TermVec values = {scratch_alloc(e, size, sizeof(Term)), size, size};
    fd_list_codes(e, d, values.items);
    for (size_t i = 0; i < size; i++) {
        values.items[i] = fd_value(d, values.items[i]);
    }
    return values;
}

Tree fd_values(Engine *e, const Domain *d) {
    if (!fd_holds_integers(d) && fd_size(e, d) == tree_size(d->universe)) {
        return d->universe;
    }
    TermVec values = list_values(e, d);
    return tree_from_sorted(e, values.items, NULL, values.count);
}

static Domain *give_domain(Engine *e, Term var) {
    Domain *d = fd_domain_new(e, INF, SUP);
    d->var = var_attributed(e, var);
    if (sorts_of(d->var) != SORT_INT) {
        d->universe = cons_new(e, EMPTY_TREE, NIL);
    }
    cell_set(e, &cells_of(d->var)[ATTR_DOMAIN], node_term(d));
    return d;
}

Domain *fd_variable(Propagation *p, Term var) {
    Domain *d = fd_domain_of(var);
    return d != NULL ? d : give_domain(p->e, var);
}

static Ranges integers_among(Engine *e, TermVec values) {
    Ranges ranges = {0};
    for (size_t i = 0; i < values.count; i++) {
        if (is_integer(values.items[i])) {
            ranges_append(e, &ranges, values.items[i], values.items[i]);
        }
    }
    return ranges;
}

bool fd_make_integer(Propagation *p, Domain *d) {
    Engine *e = p->e;
    if (fd_holds_integers(d)) {
        return true;
    }
    bool was_fixed = fd_is_fixed(d);
    Ranges ranges =
        integers_among(e, fd_is_open(d) ? tree_keys(e, fd_excluded(d)) : list_values(e, d));
    if (fd_is_open(d)) {
        ranges = ranges_complement(e, &ranges);
    }
    if (ranges.count == 0) {
        return false;
    }
    cell_set(e, &d->universe, NIL);
    fd_assign(e, d, &ranges);
    return was_fixed || fd_changed(p, d, fd_is_fixed(d) ? EVENT_FIX : EVENT_BOUNDS);
}

Domain *fd_integer(Propagation *p, Term t) {
    if (!is_var(t)) {
        return is_integer(t) ? fd_domain_new(p->e, t, t) : NULL;
    }
    Domain *d = fd_domain_of(t);
    if (LIKELY(d != NULL && fd_holds_integers(d))) {
        return d;
    }
    if (!sorts_restrict(p->e, t, SORT_INT)) {
        return NULL;
    }
    d = fd_variable(p, deref(t));
    return fd_make_integer(p, d) ? d : NULL;
}

Domain *fd_need_integer(Propagation *p, Term t) {
    t = deref(t);
    if (!is_var(t) && !is_integer(t)) {
        throw_type_error(p->e, "integer", t);
    }
    return fd_shown_as_clpfd(p->e, fd_integer(p, t));
}

bool fd_remove_value(Propagation *p, Domain *d, Term value) {
    Engine *e = p->e;
    if (fd_is_open(d)) {
        cell_set(e, &d->universe, cons_new(e, tree_put(e, fd_excluded(d), value, 1), NIL));
        return fd_changed(p, d, EVENT_CHANGE);
    }
    Term code = fd_code(e, d, value);
    return code == NO_TERM || fd_take_out(p, d, code);
}

static bool close_domain(Propagation *p, Domain *d, Tree values) {
    Engine *e = p->e;
    if (fd_excluded(d) != EMPTY_TREE) {
        values = tree_merge(e, values, fd_excluded(d), MERGE_MINUS);
    }
    if (values == EMPTY_TREE) {
        return false;
    }
    cell_set(e, &d->universe, values);
    cell_set(e, &d->low, ZERO);
    cell_set(e, &d->high, small_new((int64_t)tree_size(values) - 1));
    return fd_changed(p, d, fd_is_fixed(d) ? EVENT_FIX : EVENT_BOUNDS);
}

/* The work is in proportion to the smaller of the two sets. */
bool fd_keep_values(Propagation *p, Domain *d, Tree values) {
    Engine *e = p->e;
    if (fd_is_open(d)) {
        return close_domain(p, d, values);
    }
    if (d->universe == values) {
        return true;
    }
    bool is_smaller = fd_size(e, d) < tree_size(values);
    TermVec candidates = is_smaller ? list_values(e, d) : tree_keys(e, values);
    size_t count = 0;
    for (size_t i = 0; i < candidates.count; i++) {
        Term value = candidates.items[i];
        Term code = fd_code(e, d, value);
        if (code != NO_TERM && (!is_smaller || tree_count(e, values, value) > 0)) {
            candidates.items[count++] = code;
        }
        engine_poll(e);
    }
    return fd_keep(p, d, candidates.items, count);
}

bool fd_fix_value(Propagation *p, Domain *d, Term value) {
    if (fd_is_open(d)) {
        return close_domain(p, d, tree_put(p->e, EMPTY_TREE, value, 1));
    }
    Term code = fd_code(p->e, d, value);
    return code != NO_TERM && fd_fix(p, d, code);
}

bool fd_fit_sorts(Propagation *p, Domain *d) {
    Sorts sorts = sorts_of(deref(d->var));
    if (sorts == SORT_ANY || fd_holds_integers(d) || fd_is_fixed(d)) {
        return true;
    }
    if (sorts == SORT_INT || fd_is_open(d)) {
        return sorts != SORT_INT || fd_make_integer(p, d);
    }
    Term *codes = scratch_alloc(p->e, fd_size(p->e, d), sizeof(Term));
    size_t count = fd_list_codes(p->e, d, codes);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if ((sorts_of(fd_value(d, codes[i])) & sorts) != 0) {
            codes[kept++] = codes[i];
        }
    }
    return fd_keep(p, d, codes, kept);
}

bool fd_confine(Propagation *p, Term x, Tree values) {
    Engine *e = p->e;
    x = deref(x);
    if (is_var(x)) {
        Domain *d = fd_variable(p, x);
        return fd_keep_values(p, d, values) && fd_fit_sorts(p, d);
    }
    Term key = term_as_key(e, x);
    if (key == NO_TERM) {
        fd_post_later(p, MAKE(e, ATOM(in), x, collection_of_tree(e, KIND_SET, values)));
    }
    return key == NO_TERM || tree_count(e, values, key) > 0;
}

bool fd_confine_to_set(Propagation *p, Term x, Term set) {
    if (is_ground_interval(set)) {
        Domain *d = fd_integer(p, deref(x));
        return d != NULL && fd_clip(p, d, arg(set, 0), arg(set, 1));
    }
    Tree values;
    if (!collection_ground_tree(p->e, set, LISTING_LIMIT, &values)) {
        throw_representation_error(p->e, "domain_size");
    }
    return fd_confine(p, x, values);
}

bool domain_restrict(Engine *e, Term x, Term ground_set) {
    Propagation p = fd_begin(e);
    return fd_finish(&p, fd_confine_to_set(&p, x, deref(ground_set)));
}

bool domain_exclude(Engine *e, Term var, Term ground_value) {
    Propagation p = fd_begin(e);
    Term value = term_canonical(e, ground_value, NULL);
    return fd_finish(&p, fd_remove_value(&p, fd_variable(&p, deref(var)), value));
}

bool domain_differ(Engine *e, Term a, Term b) {
    if (deref(a) == deref(b)) {
        return false;
    }
    Propagation p = fd_begin(e);
    p.goal = MAKE(e, ATOM(neq), a, b);
    Domain *left = fd_variable(&p, deref(a));
    fd_attach_difference(&p, left, fd_variable(&p, deref(b)), ZERO);
    return fd_finish(&p, true);
}

bool has_domain(Term var) {
    const Domain *d = fd_domain_of(var);
    return d != NULL && !fd_is_open(d);
}

size_t domain_size(Engine *e, Term var) {
    return has_domain(var) ? fd_size(e, fd_domain_of(var)) : SIZE_MAX;
}

Term domain_first(Engine *e, Term var) {
    (void)e;
    const Domain *d = fd_domain_of(var);
    return d == NULL || d->low == INF ? NO_TERM : fd_value(d, d->low);
}

bool domain_admits(Engine *e, Term var, Term ground_value) {
    const Domain *d = fd_domain_of(var);
    Term value = term_canonical(e, ground_value, NULL);
    if (d == NULL || (sorts_of(var) & sorts_of(value)) == 0) {
        return (sorts_of(var) & sorts_of(value)) != 0;
    }
    return fd_is_open(d) ? tree_count(e, fd_excluded(d), value) == 0
                         : fd_code(e, d, value) != NO_TERM;
}
