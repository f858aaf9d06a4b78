/* The Venn regions of a group: those that its certain laws allow to have elements.
 *
 * A law about bags may have two cases. All the elements of a region take the same one, so that the
 * law is linear there, and holds of their totals. */
#include "solver/counting/counting.h"

/* Partial regions that may be tried for each one that is allowed. */
#define TRIES_PER_REGION 64

/* A certain law about sets, and the bits of its arguments. */
typedef struct {
    const Law *law;
    uint64_t bits[MAX_CONSTRAINT_ARITY];
    uint64_t all;
} Filter;

typedef struct {
    Counting *c;
    Group *g;
    Filter *filters;
    size_t filter_count;
    unsigned bit_count;
    bool has_bags;
    int64_t tries;
} Enumeration;

bool literal_is_filter(const Literal *literal) {
    return law_of(literal->id) != NULL && literal->is_certain &&
           !constraint_is_negative(literal->id) && literal_kind(literal, 0) == KIND_SET;
}

static Venn *add_region(Counting *c, Group *g, uint64_t bits) {
    if (g->region_count == g->region_capacity) {
        g->regions = scratch_grow(c->e, g->regions, &g->region_capacity, sizeof(Venn));
    }
    g->regions[g->region_count] = (Venn){.bits = bits};
    return &g->regions[g->region_count++];
}

/* Gives a set its bit after those of the sets that determine it, so that its bit is no choice. */
static void number_base(Enumeration *n, size_t base, bool *is_seen) {
    Group *g = n->g;
    if (base == NO_BASE || is_seen[base] || g->bases[base].kind != KIND_SET) {
        return;
    }
    is_seen[base] = true;
    for (size_t i = 0; i < g->literal_count && g->base_count <= MAX_REGION_BITS; i++) {
        const Literal *literal = g->literals[i];
        if (literal_is_filter(literal) && constraint_has_result(literal->id) &&
            base_within(arg(literal->goal, 2)) == g->bases[base].term) {
            number_base(n, group_base(n->c, g, arg(literal->goal, 0), KIND_SET), is_seen);
            number_base(n, group_base(n->c, g, arg(literal->goal, 1), KIND_SET), is_seen);
        }
    }
    g->bases[base].bit = n->bit_count++;
}

static void number_bits(Enumeration *n) {
    Group *g = n->g;
    bool *is_seen = scratch_zeroed(n->c->e, g->base_count, sizeof(bool));
    for (size_t i = 0; i < g->base_count; i++) {
        number_base(n, i, is_seen);
        n->has_bags = n->has_bags || g->bases[i].kind == KIND_BAG;
    }
    for (size_t i = 0; i < g->literal_count; i++) {
        const Law *law = law_of(g->literals[i]->id);
        if (law != NULL && law->has_cases && g->literals[i]->id != C_SUPPORT) {
            g->literals[i]->bit = n->bit_count++;
        }
    }
}

static void make_filters(Enumeration *n) {
    const Group *g = n->g;
    n->filters = scratch_zeroed(n->c->e, g->literal_count, sizeof(Filter));
    for (size_t i = 0; i < g->literal_count; i++) {
        const Literal *literal = g->literals[i];
        if (!literal_is_filter(literal)) {
            continue;
        }
        Filter *filter = &n->filters[n->filter_count++];
        filter->law = law_of(literal->id);
        for (size_t j = 0; j < literal_arity(literal); j++) {
            size_t base = group_base(n->c, g, arg(literal->goal, j), KIND_SET);
            filter->bits[j] = base == NO_BASE ? 0 : UINT64_C(1) << g->bases[base].bit;
            filter->all |= filter->bits[j];
        }
    }
}

/* Checks the filters whose highest bit this is. */
static bool passes(const Enumeration *n, uint64_t bits, unsigned bit) {
    for (size_t i = 0; i < n->filter_count; i++) {
        const Filter *filter = &n->filters[i];
        bool inside[MAX_CONSTRAINT_ARITY];
        for (size_t j = 0; j < MAX_CONSTRAINT_ARITY; j++) {
            inside[j] = (bits & filter->bits[j]) != 0;
        }
        if (filter->all >> bit == 1 && !law_allows(filter->law, inside)) {
            return false;
        }
    }
    return true;
}

/* The bits of a partial region that the filters left open. */
typedef struct {
    unsigned count, ones, switches;
    bool last;
} Choices;

static Choices with_choice(Choices made, bool inside) {
    return (Choices){made.count + 1, made.ones + inside,
                     made.switches + (made.count > 0 && made.last != inside), inside};
}

/* A sparse diagram has a region for each set alone, and two chains of regions that sets share. */
static bool is_wanted(const Enumeration *n, Choices made) {
    return !n->c->is_sparse || made.ones <= 1 || made.switches <= 1;
}

/* False if there are too many. */
static bool enumerate(Enumeration *n, uint64_t bits, unsigned bit, Choices made) {
    engine_poll(n->c->e);
    if (bit == n->bit_count) {
        if (bits != 0 || n->has_bags) {
            add_region(n->c, n->g, bits);
        }
        return n->g->region_count <= n->c->most_regions;
    }
    uint64_t more[] = {bits, bits | UINT64_C(1) << bit};
    bool is_allowed[] = {passes(n, more[0], bit), passes(n, more[1], bit)};
    for (size_t inside = 0; inside < 2; inside++) {
        Choices next = is_allowed[1 - inside] ? with_choice(made, inside) : made;
        if (--n->tries < 0 || (is_allowed[inside] && is_wanted(n, next) &&
                               !enumerate(n, more[inside], bit + 1, next))) {
            return false;
        }
    }
    return true;
}

static void give_amounts(Counting *c, const Group *g, Venn *region) {
    Engine *e = c->e;
    region->size = g->has_sets ? natural_new(c) : small_new(1);
    region->amounts = scratch_alloc(e, g->base_count, sizeof(Term));
    Term is_inhabited = at_most(e, small_new(1), region->size);
    for (size_t i = 0; i < g->base_count; i++) {
        const Base *base = &g->bases[i];
        if (base->kind == KIND_SET && !g->is_coarse) {
            region->amounts[i] = region_has(region, base->bit) ? region->size : small_new(0);
            continue;
        }
        Term amount = region->amounts[i] = natural_new(c);
        counting_assume(c, base->kind == KIND_SET
                               ? at_most(e, amount, region->size)
                               : or_new(e, at_most(e, amount, small_new(0)), is_inhabited));
    }
}

/* The sum of as many elements as `amount` says. */
static Term sum_new(Counting *c, Term amount) {
    Term sum = var_new_sorted(c->e, SORT_INT);
    counting_assume(c, or_new(c->e, equal_to(c->e, sum, ZERO), at_most(c->e, ONE, amount)));
    return sum;
}

static void give_sums(Counting *c, const Group *g, Venn *region) {
    region->sum = sum_new(c, region->size);
    region->sums = scratch_alloc(c->e, g->base_count, sizeof(Term));
    for (size_t i = 0; i < g->base_count; i++) {
        Term amount = region->amounts[i];
        region->sums[i] = amount == region->size ? region->sum
                          : amount == ZERO       ? ZERO
                                                 : sum_new(c, amount);
    }
}

void group_make_regions(Counting *c, Group *g) {
    if (!g->is_measured) {
        return;
    }
    Enumeration n = {.c = c, .g = g, .tries = (int64_t)c->most_regions * TRIES_PER_REGION};
    number_bits(&n);
    g->is_coarse = n.bit_count > MAX_REGION_BITS;
    if (!g->is_coarse) {
        make_filters(&n);
        g->is_coarse = !enumerate(&n, 0, 0, (Choices){0});
    }
    if (g->is_coarse) {
        c->has_coarse_group = true;
        g->region_count = 0;
        add_region(c, g, 0);
    }
    for (size_t i = 0; i < g->region_count && c->room >= 0; i++) {
        give_amounts(c, g, &g->regions[i]);
        if (g->has_sum) {
            give_sums(c, g, &g->regions[i]);
        }
    }
}

Term region_amount(const Venn *region, size_t base) {
    return base == NO_BASE ? small_new(0) : region->amounts[base];
}
