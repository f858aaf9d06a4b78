#include "term/unify.h"

#include "term/collection.h"
#include "term/order.h"
#include "term/subterms.h"

#include <string.h>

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

/* Whether two different terms, of which neither is a variable, are equal just if their arguments
 * are. If not, *equal says whether they are. */
static ALWAYS_INLINE bool match_tops(Engine *e, Term a, Term b, bool *equal) {
    *equal = false;
    if (tag_of(a) != tag_of(b) || is_immediate(a)) {
        return false;
    }
    if (is_cons(a)) {
        return true;
    }
    if (tag_of(a) == TAG_BOX) {
        *equal = boxes_equal(a, b);
        return false;
    }
    if (tag_of(a) == TAG_COLL && sorts_of(a) != SORT_OTHER && sorts_of(b) != SORT_OTHER) {
        *equal = unify_collections(e, a, b);
        return false;
    }
    return *cells_of(a) == *cells_of(b);
}

static ALWAYS_INLINE bool unify_variable(Engine *e, Term var, Term t) {
    if (tag_of(var) == TAG_REF && is_immediate(t)) {
        cell_set(e, cells_of(var), t);
        return true;
    }
    return is_var(t) ? alias(e, var, t) : bind_checked(e, var, t);
}

/* Unifies two dereferenced terms, unless that takes their arguments, and says which in *descend. */
static ALWAYS_INLINE bool unify_tops(Engine *e, Term a, Term b, bool *descend) {
    bool equal = true;
    *descend = false;
    if (a == b) {
        return true;
    }
    if (is_var(a) || is_var(b)) {
        return is_var(a) ? unify_variable(e, a, b) : unify_variable(e, b, a);
    }
    *descend = match_tops(e, a, b, &equal);
    return *descend || equal;
}

/* Goes left to right. What is left of a compound waits on the work stack as two addresses and a
 * count, and only while an argument other than the last is a compound itself. */
static bool unify_arguments(Engine *e, Term a, Term b, Revisits *revisits) {
    const Term *bottom = e->work_top;
    const Term *left = args_of(a);
    const Term *right = args_of(b);
    size_t count = functor_arity(functor_of(a));
    for (;;) {
        if (count == 0) {
            if (e->work_top == bottom) {
                return true;
            }
            count = (size_t)work_pop(e);
            right = (const Term *)(uintptr_t)work_pop(e);
            left = (const Term *)(uintptr_t)work_pop(e);
        }
        bool descend;
        a = deref(*left++);
        b = deref(*right++);
        count--;
        if (!unify_tops(e, a, b, &descend)) {
            return false;
        }
        if (descend && !is_revisit(e, revisits, a, b)) {
            if (count > 0) {
                work_push(e, (Term)(uintptr_t)left);
                work_push(e, (Term)(uintptr_t)right);
                work_push(e, count);
            }
            left = args_of(a);
            right = args_of(b);
            count = is_cons(a) ? 2 : functor_arity(*cells_of(a));
        }
    }
}

bool unify(Engine *e, Term a, Term b) {
    bool descend;
    a = deref(a);
    b = deref(b);
    bool unified = unify_tops(e, a, b, &descend);
    if (descend) {
        Term *bottom = e->work_top;
        Revisits revisits = revisits_start(e);
        unified = unify_arguments(e, a, b, &revisits);
        revisits_end(e, &revisits);
        e->work_top = bottom;
    }
    return unified;
}
