/* Bringing a linear sum to normal form, and choosing the cheapest way to enforce it. */
#include "solver/integer/propagators.h"

void sum_add_domain(Engine *e, LinearSum *sum, Term coefficient, const Domain *d) {
    if (fd_is_fixed(d)) {
        sum->constant = bound_add(e, sum->constant, bound_multiply(e, coefficient, d->low));
    } else {
        linear_add_monomial(e, sum, coefficient, node_term(d));
    }
}

/* Moves fixed domains to the constant, and divides by the coefficients' common factor. Returns the
 * verdict if the domains make no difference to it. */
static Verdict normalize(Engine *e, LinearSum *sum, SumRelation relation) {
    size_t count = sum->count;
    sum->count = 0;
    for (size_t i = 0; i < count; i++) {
        sum_add_domain(e, sum, sum->items[i].coefficient, monomial_domain(&sum->items[i]));
    }
    linear_merge(e, sum);
    Term divisor = ZERO;
    for (size_t i = 0; i < sum->count && divisor != ONE; i++) {
        divisor = bound_gcd(e, sum->items[i].coefficient, divisor);
    }
    bool is_positive = relation == SUM_EQ || relation == SUM_LE;
    if (sum->count == 0) {
        bool holds = relation < SUM_LE ? sum->constant == ZERO : bound_sign(sum->constant) <= 0;
        return holds == is_positive ? VERDICT_TRUE : VERDICT_FALSE;
    }
    if (divisor == ONE) {
        return VERDICT_UNKNOWN;
    }
    if (relation < SUM_LE && bound_modulo(e, sum->constant, divisor) != ZERO) {
        return is_positive ? VERDICT_FALSE : VERDICT_TRUE;
    }
    for (size_t i = 0; i < sum->count; i++) {
        sum->items[i].coefficient = bound_divide(e, sum->items[i].coefficient, divisor, ROUND_UP);
    }
    sum->constant = bound_divide(e, sum->constant, divisor, ROUND_UP);
    return VERDICT_UNKNOWN;
}

static bool is_unit(Term coefficient) {
    return coefficient == ONE || coefficient == MINUS_ONE;
}

/* The code of the first unknown, whose coefficient is a unit, that cancels the constant. */
static Term root_of(Engine *e, const LinearSum *sum) {
    return sum->items[0].coefficient == ONE ? bound_negate(e, sum->constant) : sum->constant;
}

static bool post_unary(Propagation *p, const LinearSum *sum, SumRelation relation) {
    Domain *d = monomial_domain(&sum->items[0]);
    Term sign = sum->items[0].coefficient;
    Term root = root_of(p->e, sum);
    switch (relation) {
    case SUM_EQ:
        return fd_fix(p, d, root);
    case SUM_NE:
        return fd_remove(p, d, root);
    case SUM_LE:
        return sign == ONE ? fd_lower(p, d, root) : fd_raise(p, d, root);
    default:
        root = bound_add(p->e, root, sign);
        return sign == ONE ? fd_raise(p, d, root) : fd_lower(p, d, root);
    }
}

/* Whether there is a special form for the sum. If so, it is posted. */
static bool post_binary(Propagation *p, const LinearSum *sum, SumRelation relation) {
    const Monomial *items = sum->items;
    if (relation >= SUM_LE || !is_unit(items[0].coefficient) || !is_unit(items[1].coefficient)) {
        return false;
    }
    Domain *x = monomial_domain(&items[0]);
    Domain *y = monomial_domain(&items[1]);
    Term sign = items[0].coefficient == items[1].coefficient ? MINUS_ONE : ONE;
    if (relation == SUM_EQ) {
        offset_post(p, x, sign, y, root_of(p->e, sum));
    } else if (sign == ONE) {
        fd_attach_difference(p, x, y, root_of(p->e, sum));
    }
    return relation == SUM_EQ || sign == ONE;
}

bool sum_post(Propagation *p, LinearSum *sum, SumRelation relation) {
    Verdict verdict = normalize(p->e, sum, relation);
    if (verdict != VERDICT_UNKNOWN) {
        return verdict == VERDICT_TRUE;
    }
    if (sum->count == 1) {
        return post_unary(p, sum, relation);
    }
    if (sum->count > 2 || !post_binary(p, sum, relation)) {
        sum_attach(p, sum, relation, NULL);
    }
    return true;
}

bool sum_post_reified(Propagation *p, LinearSum *sum, SumRelation relation, Domain *truth) {
    if (fd_is_fixed(truth)) {
        return sum_post(p, sum, truth->low == ONE ? relation : sum_relation_negated(relation));
    }
    Verdict verdict = normalize(p->e, sum, relation);
    if (verdict != VERDICT_UNKNOWN) {
        return fd_fix(p, truth, small_new(verdict == VERDICT_TRUE));
    }
    sum_attach(p, sum, relation, truth);
    return true;
}
