#include "term/unify.h"

#include "term/collection.h"
#include "term/order.h"
#include "term/walk.h"

#include <string.h>

bool occurs_in(Engine *e, Term var, Term t) {
    Term *bottom = e->work_top;
    work_push(e, t);
    while (e->work_top > bottom) {
        t = deref(work_pop(e));
        if (t == var) {
            e->work_top = bottom;
            return true;
        }
        size_t count;
        const Term *cells = term_open_cells(t, &count);
        while (count > 0) {
            work_push(e, cells[--count]);
        }
        engine_poll(e);
    }
    return false;
}

bool bind_value(Engine *e, Term var, Term value) {
    if (is_attributed(var)) {
        if (!sorts_restrict(e, value, sorts_of(var))) {
            return false;
        }
        var_wake(e, var);
    }
    cell_set(e, cells_of(var), value);
    return true;
}

static int attachment(Term var) {
    return is_attributed(var) + var_is_constrained(var);
}

/* Binds the variable with less attached to it, or else the younger. */
static bool alias(Engine *e, Term a, Term b) {
    int difference = attachment(a) - attachment(b);
    bool bind_first = difference != 0 ? difference < 0 : cells_of(a) > cells_of(b);
    return bind_first ? bind_value(e, a, b) : bind_value(e, b, a);
}

static bool defer(Engine *e, Term a, Term b) {
    Term equation = MAKE(e, ATOM(equal), a, b);
    root_set(e, ROOT_EQUATIONS, cons_new(e, equation, root_get(e, ROOT_EQUATIONS)));
    pending_raise(e);
    return true;
}

static bool bind_checked(Engine *e, Term var, Term value) {
    if (!occurs_in(e, var, value)) {
        return bind_value(e, var, value);
    }
    /* X = <a|X> and X = cp(X,Y) have solutions. */
    return sorts_of(value) == SORT_SET && defer(e, var, value);
}

static bool unify_collections(Engine *e, Term a, Term b) {
    if (sorts_of(a) != sorts_of(b)) {
        return false;
    }
    if (is_listed(a) && is_listed(b)) {
        Collection left = listed_parts(a);
        Collection right = listed_parts(b);
        if (collection_is_tree(&left) && collection_is_tree(&right)) {
            return canonical_compare(e, a, b) == 0;
        }
    }
    return defer(e, a, b);
}

static bool boxes_equal(Term a, Term b) {
    const Term *x = cells_of(a);
    const Term *y = cells_of(b);
    return x[0] == y[0] && memcmp(x + 1, y + 1, box_words(x[0]) * sizeof(Term)) == 0;
}

/* Unifies the tops of two different dereferenced terms, and pushes their arguments. */
static bool unify_step(Engine *e, Term a, Term b) {
    if (is_var(a)) {
        return is_var(b) ? alias(e, a, b) : bind_checked(e, a, b);
    }
    if (is_var(b)) {
        return bind_checked(e, b, a);
    }
    if (tag_of(a) != tag_of(b) || is_atom(a) || is_small(a)) {
        return false;
    }
    if (tag_of(a) == TAG_BOX) {
        return boxes_equal(a, b);
    }
    if (tag_of(a) == TAG_COLL && sorts_of(a) != SORT_OTHER && sorts_of(b) != SORT_OTHER) {
        return unify_collections(e, a, b);
    }
    if (functor_of(a) != functor_of(b)) {
        return false;
    }
    for (size_t i = functor_arity(functor_of(a)); i-- > 0;) {
        work_push(e, args_of(a)[i]);
        work_push(e, args_of(b)[i]);
    }
    engine_poll(e);
    return true;
}

bool unify(Engine *e, Term a, Term b) {
    Term *bottom = e->work_top;
    for (;;) {
        a = deref(a);
        b = deref(b);
        if (a != b && !unify_step(e, a, b)) {
            e->work_top = bottom;
            return false;
        }
        if (e->work_top == bottom) {
            return true;
        }
        b = work_pop(e);
        a = work_pop(e);
    }
}
