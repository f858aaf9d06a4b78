/* Rules for neq, npair and nfunctor. None of them makes a choice. */
#include "solver/rewrite/rules.h"

#include "solver/integer/integer.h"
#include "term/order.h"

/* The places where two terms that may unify are not yet the same. */
typedef struct {
    size_t count;
    Term left, right; /* the last of them */
    bool has_free;
} Differences;

static Differences differences_of(Engine *e, Term a, Term b) {
    Differences found = {0};
    Term *bottom = e->work_top;
    work_push(e, a);
    work_push(e, b);
    while (e->work_top > bottom) {
        b = deref(work_pop(e));
        a = deref(work_pop(e));
        engine_poll(e);
        if (peel_singletons(&a, &b)) {
            work_push(e, a);
            work_push(e, b);
        } else if (a != b && is_compound(a) && is_compound(b) &&
                   !(is_lazy_set(a) && is_lazy_set(b))) {
            for (size_t i = functor_arity(functor_of(a)); i-- > 0;) {
                work_push(e, args_of(a)[i]);
                work_push(e, args_of(b)[i]);
            }
        } else if (!term_identical(e, a, b)) {
            found =
                (Differences){found.count + 1, a, b, found.has_free || is_free(a) || is_free(b)};
        }
    }
    e->work_top = bottom;
    return found;
}

static bool differ_variable(Rewriter *r, Term var, Term other) {
    if (has_domain(var)) {
        Term key = term_as_key(r->e, other);
        if (key != NO_TERM) {
            return domain_exclude(r->e, var, key);
        }
        if (is_var(other) && has_domain(other)) {
            return domain_differ(r->e, var, other);
        }
    }
    r->goal = GOAL(r, neq, var, other);
    return is_free(var) || is_free(other) ? rest_solved(r) : rest_kept(r);
}

static bool differ_collections(Rewriter *r, Term a, Term b) {
    Collection left;
    Collection right;
    if (!view_of(r->e, a, sorts_of(a), &left) || !view_of(r->e, b, sorts_of(b), &right)) {
        return false;
    }
    if (!may_cover(r->e, &left, &right) || !may_cover(r->e, &right, &left)) {
        return true;
    }
    Verdict equal = ground_equal(r->e, a, b);
    if (equal != VERDICT_UNKNOWN) {
        return equal == VERDICT_FALSE;
    }
    if (left.kind == KIND_BAG) {
        size_t before = known_count(&left) + !is_closed(&left);
        cancel_bags(r->e, &left, &right);
        if (known_count(&left) + !is_closed(&left) < before) {
            emit(r, GOAL(r, neq, collection_term(r->e, left), collection_term(r->e, right)));
            return true;
        }
    }
    r->goal = GOAL(r, neq, a, b);
    return rest_kept(r);
}

bool rule_neq(Rewriter *r) {
    Term a = arg(r->goal, 0);
    Term b = arg(r->goal, 1);
    Verdict equal = glance_equal(r->e, a, b);
    if (equal != VERDICT_UNKNOWN) {
        return equal == VERDICT_FALSE;
    }
    if (is_var(a) || is_var(b)) {
        return is_var(a) ? differ_variable(r, a, b) : differ_variable(r, b, a);
    }
    if (!peel_singletons(&a, &b) && sorts_of(a) != SORT_OTHER && sorts_of(b) != SORT_OTHER) {
        return differ_collections(r, a, b);
    }
    Differences found = differences_of(r->e, a, b);
    if (found.count == 1) {
        emit(r, GOAL(r, neq, found.left, found.right));
        return true;
    }
    return found.count > 0 && (found.has_free ? rest_solved(r) : rest_kept(r));
}

bool rule_npair(Rewriter *r) {
    Term t = arg(r->goal, 0);
    size_t length = 0;
    for (; length < 2 && is_cons(t); length++) {
        t = arg(t, 1);
    }
    if (is_var(t) && (sorts_of(t) & SORT_OTHER) != 0) {
        return rest_solved(r);
    }
    return length != 2 || t != NIL;
}

bool rule_nfunctor(Rewriter *r) {
    Term t = arg(r->goal, 0);
    if (!is_atom(arg(r->goal, 1))) {
        throw_type_error(r->e, "atom", arg(r->goal, 1));
    }
    if (!is_small(arg(r->goal, 2))) {
        throw_type_error(r->e, "integer", arg(r->goal, 2));
    }
    if (is_var(t)) {
        return (sorts_of(t) & SORT_OTHER) == 0 || rest_solved(r);
    }
    return constraint_holds(r->e, C_NFUNCTOR, args_of(r->goal)) == VERDICT_TRUE;
}
