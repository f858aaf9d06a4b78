/* Compiling reified formulas. A connective is a comparison on a sum of truth values. */
#include "solver/formula/structure.h"
#include "solver/integer/compile.h"

typedef struct {
    Propagation *p;
    size_t depth;
} Reifier;

bool is_connective(Functor functor) {
    switch (functor) {
    case FUNCTOR(fd_not, 1):
    case FUNCTOR(fd_not, 2):
    case FUNCTOR(fd_and, 2):
    case FUNCTOR(fd_or, 2):
    case FUNCTOR(fd_implies, 2):
    case FUNCTOR(fd_implied, 2):
    case FUNCTOR(fd_iff, 2):
        return true;
    default:
        return false;
    }
}

static bool reify(Reifier *r, Term formula, Domain *truth);

static bool is_truth_value(Term t) {
    return is_var(t) || t == ZERO || t == ONE;
}

static Term unmarked(const Engine *e, Term t) {
    return is_integer_mark(e, t) ? arg(t, 0) : t;
}

static Domain *truth_of(Reifier *r, Term formula) {
    formula = unmarked(r->p->e, formula);
    if (is_truth_value(formula)) {
        Domain *d = fd_need_integer(r->p, formula);
        return d != NULL && fd_clip(r->p, d, ZERO, ONE) ? d : NULL;
    }
    Domain *truth = fd_domain_new(r->p->e, ZERO, ONE);
    return reify(r, formula, truth) ? truth : NULL;
}

static bool add_truth(Reifier *r, LinearSum *sum, Term sign, Term formula) {
    Engine *e = r->p->e;
    for (; functor_of(formula) == FUNCTOR(fd_not, 1); formula = arg(formula, 0)) {
        sum->constant = bound_add(e, sum->constant, sign);
        sign = bound_negate(e, sign);
    }
    const Domain *truth = truth_of(r, formula);
    if (truth != NULL) {
        sum_add_domain(e, sum, sign, truth);
    }
    return truth != NULL;
}

/* truth = (a - b is in the relation to zero). */
static bool compare_truths(Reifier *r, Term a, Term b, SumRelation relation, Domain *truth) {
    LinearSum sum = LINEAR_ZERO;
    return add_truth(r, &sum, ONE, a) && add_truth(r, &sum, MINUS_ONE, b) &&
           sum_post_reified(r->p, &sum, relation, truth);
}

/* Gathers the values that a test such as X #< 3 or X in 5..7 lets through. Returns X, or NO_TERM if
 * the formula is no such test. */
static Term add_tested_values(Engine *e, Term test, Ranges *parts) {
    if (functor_of(test) == FUNCTOR(in, 2)) {
        Ranges ranges = ranges_read(e, arg(test, 1));
        for (size_t i = 0; i < ranges.count; i++) {
            ranges_push(e, parts, ranges.items[i]);
        }
        return arg(test, 0);
    }
    Comparing comparing = comparing_of(functor_of(test));
    size_t side = comparing.is_clpfd && is_integer(arg(test, 0));
    if (!comparing.is_clpfd || comparing.relation == SUM_NE || !is_integer(arg(test, 1 - side))) {
        return NO_TERM;
    }
    Term limit = arg(test, 1 - side);
    bool is_left = comparing.is_reversed == (side == 1);
    Range range = {limit, limit};
    if (comparing.relation == SUM_LE) {
        range = is_left ? (Range){INF, limit} : (Range){limit, SUP};
    } else if (comparing.relation == SUM_GT) {
        range = is_left ? (Range){bound_add(e, limit, ONE), SUP}
                        : (Range){INF, bound_add(e, limit, MINUS_ONE)};
    }
    ranges_push(e, parts, range);
    return arg(test, side);
}

/* The variable that all the formulas test, with the values that some test lets through; else
 * NO_TERM. */
static Term common_subject(Engine *e, const TermVec *formulas, Ranges *values) {
    Ranges parts = {0};
    Term subject = add_tested_values(e, formulas->items[0], &parts);
    for (size_t i = 1; i < formulas->count && is_var(subject); i++) {
        subject = add_tested_values(e, formulas->items[i], &parts) == subject ? subject : NO_TERM;
    }
    *values = ranges_union(e, parts);
    return is_var(subject) ? subject : NO_TERM;
}

static bool reify_junction(Reifier *r, const TermVec *parts, bool needs_all, Domain *truth) {
    bool decides_each = fd_is_fixed(truth) && (truth->low == ONE) == needs_all;
    LinearSum sum = LINEAR_ZERO;
    sum.constant = needs_all ? small_new(1 - (int64_t)parts->count) : ZERO;
    for (size_t i = 0; i < parts->count; i++) {
        Term part = parts->items[i];
        if (!(decides_each ? reify(r, part, truth) : add_truth(r, &sum, ONE, part))) {
            return false;
        }
    }
    return decides_each || sum_post_reified(r->p, &sum, SUM_GT, truth);
}

static bool reify_equivalence(Reifier *r, Term a, Term b, Domain *truth) {
    if (truth->low != ONE) {
        return compare_truths(r, a, b, SUM_EQ, truth);
    }
    bool starts_with_b = is_truth_value(b);
    Domain *shared = truth_of(r, starts_with_b ? b : a);
    return shared != NULL && reify(r, deref(starts_with_b ? a : b), shared);
}

static bool reify_membership(Propagation *p, Term member, const Ranges *ranges, Domain *truth) {
    Domain *x = fd_need_integer(p, member);
    if (x != NULL) {
        membership_post(p, x, ranges, truth);
    }
    return x != NULL;
}

static bool reify_tuples(Reifier *r, Term goal, Domain *truth) {
    Engine *e = r->p->e;
    TermVec tuples = list_items(e, arg(goal, 0));
    TermVec rows = tuples_rows(e, arg(goal, 1));
    for (size_t i = 0; i < tuples.count; i++) {
        TermVec members = list_items(e, tuples.items[i]);
        Term some_row = ZERO;
        for (size_t j = 0; j < rows.count; j++) {
            TermVec row = list_items(e, rows.items[j]);
            Term matches = small_new(row.count == members.count);
            for (size_t k = 0; k < row.count && row.count == members.count; k++) {
                Term equal = MAKE(e, ATOM(fd_eq), members.items[k], row.items[k]);
                matches = MAKE(e, ATOM(fd_and), matches, equal);
            }
            some_row = MAKE(e, ATOM(fd_or), some_row, matches);
        }
        tuples.items[i] = some_row;
    }
    return reify_junction(r, &tuples, true, truth);
}

static bool reify_compound(Reifier *r, Term formula, Domain *truth) {
    Engine *e = r->p->e;
    Functor functor = functor_of(formula);
    switch (functor) {
    case FUNCTOR(fd_not, 1):
        if (fd_is_fixed(truth)) {
            Term opposite = truth->low == ONE ? ZERO : ONE;
            return reify(r, arg(formula, 0), fd_domain_new(e, opposite, opposite));
        }
        return compare_truths(r, arg(formula, 0), ZERO, SUM_LE, truth);
    case FUNCTOR(fd_and, 2):
    case FUNCTOR(fd_or, 2): {
        TermVec parts = {0};
        junction_parts(e, functor, formula, &parts);
        Ranges values;
        Term subject = functor == FUNCTOR(fd_or, 2) ? common_subject(e, &parts, &values) : NO_TERM;
        return subject != NO_TERM ? reify_membership(r->p, subject, &values, truth)
                                  : reify_junction(r, &parts, functor == FUNCTOR(fd_and, 2), truth);
    }
    case FUNCTOR(fd_implies, 2):
        return compare_truths(r, arg(formula, 0), arg(formula, 1), SUM_LE, truth);
    case FUNCTOR(fd_implied, 2):
        return compare_truths(r, arg(formula, 1), arg(formula, 0), SUM_LE, truth);
    case FUNCTOR(fd_not, 2):
        return compare_truths(r, arg(formula, 0), arg(formula, 1), SUM_NE, truth);
    case FUNCTOR(fd_iff, 2):
        return reify_equivalence(r, arg(formula, 0), arg(formula, 1), truth);
    case FUNCTOR(in, 2): {
        Ranges values = ranges_read(e, arg(formula, 1));
        return reify_membership(r->p, arg(formula, 0), &values, truth);
    }
    case FUNCTOR(tuples_in, 2):
        return reify_tuples(r, formula, truth);
    case FUNCTOR(sum, 3):
    case FUNCTOR(scalar_product, 4):
        return compile_comparison(r->p, sum_as_comparison(e, formula), truth);
    default:
        if (!comparing_of(functor).is_clpfd) {
            throw_domain_error(e, "clpfd_reifiable_expression", formula);
        }
        return compile_comparison(r->p, formula, truth);
    }
}

static bool reify(Reifier *r, Term formula, Domain *truth) {
    Engine *e = r->p->e;
    formula = unmarked(e, deref(formula));
    if (is_truth_value(formula)) {
        LinearSum sum = LINEAR_ZERO;
        sum_add_domain(e, &sum, MINUS_ONE, truth);
        return add_truth(r, &sum, ONE, formula) && sum_post(r->p, &sum, SUM_EQ);
    }
    nesting_enter(e, &r->depth);
    bool consistent = reify_compound(r, formula, truth);
    r->depth--;
    return consistent;
}

bool compile_formula(Propagation *p, Term formula) {
    return reify(&(Reifier){p, 0}, formula, fd_domain_new(p->e, ONE, ONE));
}
