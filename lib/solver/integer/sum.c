/* The propagator for a linear sum that is compared with zero: bounds consistency, and for a
 * disequation the removal of the last unknown's one bad value. */
#include "solver/integer/propagators.h"

#include <stdlib.h>

/* If no partial sum can pass this, machine words hold every intermediate result. */
#define NARROW_LIMIT (INT64_C(1) << 58)

/* Follows the domains, which are those of the monomials and then the truth value of a reified sum.
 */
typedef struct {
    Term relation, constant, is_narrow;
    Term coefficients[];
} SumData;

typedef struct {
    size_t count;
    const Term *domains;
    SumData *data;
} Sum;

static inline Sum sum_of(Propagator *propagator, bool is_reified) {
    return (Sum){propagator_count(propagator) - is_reified, propagator->cells,
                 (SumData *)propagator_data(propagator)};
}

static inline Domain *domain_at(const Sum *sum, size_t index) {
    return node_at(sum->domains[index]);
}

void sum_attach(Propagation *p, const LinearSum *sum, SumRelation relation, Domain *truth) {
    size_t count = sum->count;
    PropagatorKind kind = truth == NULL ? PROPAGATOR_SUM : PROPAGATOR_REIFIED_SUM;
    Propagator *propagator =
        propagator_new(p, kind, count + (truth != NULL), NODE_CELLS(SumData) + count);
    SumData *data = (SumData *)propagator_data(propagator);
    *data = (SumData){small_new(relation), sum->constant, ZERO};
    Event event = relation == SUM_NE && truth == NULL ? EVENT_FIX : EVENT_BOUNDS;
    if (truth != NULL && relation <= SUM_NE && count <= 2) {
        event = EVENT_CHANGE;
    }
    for (size_t i = 0; i < count; i++) {
        propagator->cells[i] = sum->items[i].unknown;
        data->coefficients[i] = sum->items[i].coefficient;
        propagator_watch(p, propagator, propagator_domain(propagator, i), event);
    }
    if (truth != NULL) {
        propagator->cells[count] = node_term(truth);
        propagator_watch(p, propagator, truth, EVENT_FIX);
    }
}

static bool becomes_narrow(Engine *e, const Sum *sum) {
    Term reach = bound_abs(e, sum->data->constant);
    for (size_t i = 0; i < sum->count; i++) {
        const Domain *d = domain_at(sum, i);
        if (!both_small(d->low, d->high)) {
            return false;
        }
        Term size = bound_max(bound_max(bound_negate(e, d->low), d->high), ONE);
        Term coefficient = bound_abs(e, sum->data->coefficients[i]);
        reach = bound_add(e, reach, bound_multiply(e, coefficient, size));
    }
    if (!bound_less(reach, small_new(NARROW_LIMIT))) {
        return false;
    }
    cell_set(e, &sum->data->is_narrow, ONE);
    return true;
}

static inline bool is_narrow(Engine *e, const Sum *sum) {
    return LIKELY(sum->data->is_narrow == ONE) || becomes_narrow(e, sum);
}

/* The least and greatest values of a narrow sum, and the most that one monomial varies. */
typedef struct {
    int64_t least, most, widest;
} Extent;

static inline Extent narrow_extent(const Sum *sum) {
    int64_t constant = small_value(sum->data->constant);
    Extent extent = {constant, constant, 0};
    for (size_t i = 0; i < sum->count; i++) {
        const Domain *d = domain_at(sum, i);
        int64_t coefficient = small_value(sum->data->coefficients[i]);
        int64_t at_low = coefficient * small_value(d->low);
        int64_t at_high = coefficient * small_value(d->high);
        int64_t least = at_low < at_high ? at_low : at_high;
        int64_t most = at_low < at_high ? at_high : at_low;
        extent.least += least;
        extent.most += most;
        extent.widest = most - least > extent.widest ? most - least : extent.widest;
    }
    return extent;
}

/* Lets no monomial exceed its least value by more than `up`, nor fall short of its greatest by more
 * than `down`. */
static bool narrow_prune(Propagation *p, const Sum *sum, int64_t up, int64_t down) {
    for (size_t i = 0; i < sum->count; i++) {
        Domain *d = domain_at(sum, i);
        int64_t coefficient = small_value(sum->data->coefficients[i]);
        int64_t size = llabs(coefficient);
        int64_t low = small_value(d->low);
        int64_t high = small_value(d->high);
        int64_t width = size * (high - low);
        int64_t rise = coefficient > 0 ? up : down;
        int64_t fall = coefficient > 0 ? down : up;
        if (width > rise &&
            !fd_move_high(p, d, small_new(low + (size == 1 ? rise : rise / size)))) {
            return false;
        }
        if (width > fall && !fd_raise(p, d, small_new(high - (size == 1 ? fall : fall / size)))) {
            return false;
        }
    }
    return true;
}

static bool run_narrow(Propagation *p, Propagator *propagator, const Sum *sum,
                       SumRelation relation) {
    Extent extent = narrow_extent(sum);
    int64_t up = relation == SUM_GT ? INT64_MAX : -extent.least;
    int64_t down = relation == SUM_LE ? INT64_MAX : extent.most - (relation == SUM_GT);
    if (up < 0 || down < 0) {
        return false;
    }
    if ((relation == SUM_GT || extent.most <= 0) &&
        (relation == SUM_LE || extent.least >= (relation == SUM_GT))) {
        return propagator_retire(p, propagator);
    }
    if (extent.widest <= up && extent.widest <= down) {
        return true;
    }
    if (relation == SUM_EQ) {
        return narrow_prune(p, sum, up, down);
    }
    propagator_mute(p, propagator);
    return propagator_unmute(propagator, narrow_prune(p, sum, up, down));
}

/* The least value of sign * monomial. */
static Term least_part(Engine *e, const Sum *sum, size_t index, Term sign) {
    Term coefficient = bound_multiply(e, sign, sum->data->coefficients[index]);
    const Domain *d = domain_at(sum, index);
    return bound_multiply(e, coefficient, bound_sign(coefficient) > 0 ? d->low : d->high);
}

/* The least value of sign * sum, leaving out the monomials that have none, which it counts. */
static Term least_finite(Engine *e, const Sum *sum, Term sign, size_t *unbounded) {
    Term least = bound_multiply(e, sign, sum->data->constant);
    *unbounded = 0;
    for (size_t i = 0; i < sum->count; i++) {
        Term part = least_part(e, sum, i, sign);
        *unbounded += part == INF;
        least = part == INF ? least : bound_add(e, least, part);
    }
    return least;
}

static Range wide_extent(Engine *e, const Sum *sum) {
    size_t below;
    size_t above;
    Term least = least_finite(e, sum, ONE, &below);
    Term most = bound_negate(e, least_finite(e, sum, MINUS_ONE, &above));
    return (Range){below > 0 ? INF : least, above > 0 ? SUP : most};
}

/* Enforces sign * sum =< limit. */
static bool wide_prune(Propagation *p, const Sum *sum, Term sign, Term limit) {
    Engine *e = p->e;
    size_t unbounded;
    Term slack = bound_subtract(e, limit, least_finite(e, sum, sign, &unbounded));
    for (size_t i = 0; i < sum->count && unbounded <= 1; i++) {
        Term part = least_part(e, sum, i, sign);
        if (unbounded == 1 && part != INF) {
            continue;
        }
        Term room = part == INF ? slack : bound_add(e, slack, part);
        Term coefficient = bound_multiply(e, sign, sum->data->coefficients[i]);
        Domain *d = domain_at(sum, i);
        if (!(bound_sign(coefficient) > 0
                  ? fd_lower(p, d, bound_divide(e, room, coefficient, ROUND_DOWN))
                  : fd_raise(p, d, bound_divide(e, room, coefficient, ROUND_UP)))) {
            return false;
        }
    }
    return true;
}

/* Whether the relation holds for all values in the extent, for none, or for some. */
static Verdict extent_verdict(Range extent, SumRelation relation) {
    bool is_positive = bound_sign(extent.low) > 0;
    bool holds = bound_sign(extent.high) <= 0 && (relation >= SUM_LE || extent.low == ZERO);
    bool fails = is_positive || (relation < SUM_LE && bound_sign(extent.high) < 0);
    if (!holds && !fails) {
        return VERDICT_UNKNOWN;
    }
    return holds == (relation == SUM_EQ || relation == SUM_LE) ? VERDICT_TRUE : VERDICT_FALSE;
}

static bool run_wide(Propagation *p, Propagator *propagator, const Sum *sum, SumRelation relation) {
    Verdict verdict = extent_verdict(wide_extent(p->e, sum), relation);
    if (verdict != VERDICT_UNKNOWN) {
        return verdict == VERDICT_TRUE && propagator_retire(p, propagator);
    }
    return (relation == SUM_GT || wide_prune(p, sum, ONE, ZERO)) &&
           (relation == SUM_LE ||
            wide_prune(p, sum, MINUS_ONE, relation == SUM_GT ? MINUS_ONE : ZERO));
}

/* The one domain that is not fixed, or the last if all are; NULL if there are more. Sets *root to
 * its code that makes the sum zero, or to NO_TERM. */
static Domain *last_unknown(Engine *e, const Sum *sum, Term *root) {
    size_t open = SIZE_MAX;
    for (size_t i = 0; i < sum->count; i++) {
        if (!fd_is_fixed(domain_at(sum, i))) {
            if (open != SIZE_MAX) {
                return NULL;
            }
            open = i;
        }
    }
    open = open == SIZE_MAX ? sum->count - 1 : open;
    Term rest = sum->data->constant;
    for (size_t i = 0; i < sum->count; i++) {
        if (i != open) {
            Term part = bound_multiply(e, sum->data->coefficients[i], domain_at(sum, i)->low);
            rest = bound_add(e, rest, part);
        }
    }
    Term coefficient = sum->data->coefficients[open];
    Term quotient = bound_divide(e, rest, coefficient, ROUND_DOWN);
    bool is_exact = bound_equal(bound_multiply(e, quotient, coefficient), rest);
    *root = is_exact ? bound_negate(e, quotient) : NO_TERM;
    return domain_at(sum, open);
}

static inline bool enforce(Propagation *p, Propagator *propagator, const Sum *sum,
                           SumRelation relation) {
    if (relation != SUM_NE) {
        return is_narrow(p->e, sum) ? run_narrow(p, propagator, sum, relation)
                                    : run_wide(p, propagator, sum, relation);
    }
    Term root;
    Domain *d = last_unknown(p->e, sum, &root);
    return d == NULL ||
           (propagator_retire(p, propagator) && (root == NO_TERM || fd_remove(p, d, root)));
}

bool sum_run(Propagation *p, Propagator *propagator) {
    Sum sum = sum_of(propagator, false);
    return enforce(p, propagator, &sum, (SumRelation)small_value(sum.data->relation));
}

static Verdict sum_verdict(Engine *e, const Sum *sum, SumRelation relation) {
    Range extent;
    if (is_narrow(e, sum)) {
        Extent narrow = narrow_extent(sum);
        extent = (Range){small_new(narrow.least), small_new(narrow.most)};
    } else {
        extent = wide_extent(e, sum);
    }
    Verdict verdict = extent_verdict(extent, relation);
    if (verdict != VERDICT_UNKNOWN || relation >= SUM_LE) {
        return verdict;
    }
    Term root;
    const Domain *d = last_unknown(e, sum, &root);
    if (d == NULL || (root != NO_TERM && fd_contains(e, d, root))) {
        return VERDICT_UNKNOWN;
    }
    return relation == SUM_NE ? VERDICT_TRUE : VERDICT_FALSE;
}

bool reified_sum_run(Propagation *p, Propagator *propagator) {
    Sum sum = sum_of(propagator, true);
    SumRelation relation = (SumRelation)small_value(sum.data->relation);
    Domain *truth = domain_at(&sum, sum.count);
    if (fd_is_fixed(truth)) {
        return enforce(p, propagator, &sum,
                       truth->low == ONE ? relation : sum_relation_negated(relation));
    }
    Verdict verdict = sum_verdict(p->e, &sum, relation);
    return verdict == VERDICT_UNKNOWN || (propagator_retire(p, propagator) &&
                                          fd_fix(p, truth, small_new(verdict == VERDICT_TRUE)));
}
