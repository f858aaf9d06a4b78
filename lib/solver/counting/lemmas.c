/* What holds of a group's regions whatever its literals say. */
#include "solver/counting/counting.h"

#include "engine/arith/arith.h"
#include "term/walk.h"

/* Every intersection of this many known sets is measured; of more, only those of two. */
#define MAX_INTERSECTED 4
#define MAX_WITNESSED_REGIONS 32

/* The bases that are no variables, and a choice among them. */
typedef struct {
    size_t *bases;
    size_t count;
} Known;

static bool is_interval(Term t) {
    return functor_of(t) == FUNCTOR(int, 2);
}

static Term interval_length(Engine *e, Term low, Term high) {
    return MAKE(e, ATOM(max), ZERO, MAKE(e, ATOM(plus), MAKE(e, ATOM(minus), high, low), ONE));
}

/* The size of the intersection of the chosen bases, or NO_TERM if there is no expression for it. */
static Term intersection_size(Counting *c, const Group *g, const Known *chosen) {
    Engine *e = c->e;
    Term meet = g->bases[chosen->bases[0]].term;
    for (size_t i = 1; i < chosen->count; i++) {
        Term next = g->bases[chosen->bases[i]].term;
        Term pair[] = {meet, next};
        if (!term_is_ground(e, meet) || !term_is_ground(e, next) ||
            constraint_result(e, C_INTERS, pair, &meet) != VERDICT_TRUE) {
            return NO_TERM;
        }
    }
    Term size;
    return term_is_ground(e, meet) && constraint_result(e, C_SIZE, &meet, &size) == VERDICT_TRUE
               ? size
               : NO_TERM;
}

/* The same, for intervals with any bounds. */
static Term overlap_of_intervals(Engine *e, const Group *g, const Known *chosen) {
    Term low = NO_TERM;
    Term high = NO_TERM;
    for (size_t i = 0; i < chosen->count; i++) {
        Term next = g->bases[chosen->bases[i]].term;
        if (!is_interval(next)) {
            return NO_TERM;
        }
        low = i == 0 ? arg(next, 0) : MAKE(e, ATOM(max), low, arg(next, 0));
        high = i == 0 ? arg(next, 1) : MAKE(e, ATOM(min), high, arg(next, 1));
    }
    return interval_length(e, low, high);
}

/* 1 if all the flags are. */
static Term all_of(Counting *c, TermVec *flags) {
    Engine *e = c->e;
    if (flags->count == 1) {
        return flags->items[0];
    }
    Term all = natural_new(c);
    for (size_t i = 0; i < flags->count; i++) {
        counting_assume(c, at_most(e, all, flags->items[i]));
    }
    Term most = MAKE(e, ATOM(plus), all, small_new((int64_t)flags->count - 1));
    counting_assume(c, at_most(e, total_of(e, flags), most));
    return all;
}

/* The elements that lie in all the chosen bases, as the group counts them. */
static Term counted_in(Counting *c, Group *g, const Known *chosen) {
    Engine *e = c->e;
    TermVec parts = {0};
    TermVec flags = {0};
    for (size_t i = 0; i < g->names.count; i++) {
        flags.count = 0;
        for (size_t j = 0; j < chosen->count; j++) {
            vec_push(e, &flags, group_weights(c, g, g->bases[chosen->bases[j]].term, KIND_SET)[i]);
        }
        vec_push(e, &parts, all_of(c, &flags));
    }
    for (size_t i = 0; i < g->region_count; i++) {
        Term amount = g->regions[i].amounts[chosen->bases[0]];
        for (size_t j = 1; j < chosen->count; j++) {
            amount = g->regions[i].amounts[chosen->bases[j]] == ZERO ? ZERO : amount;
        }
        vec_push(e, &parts, amount);
    }
    c->room -= (int64_t)parts.count;
    return total_of(e, &parts);
}

static void measure_intersection(Counting *c, Group *g, const Known *chosen) {
    Engine *e = c->e;
    Term size = intersection_size(c, g, chosen);
    size = size == NO_TERM ? overlap_of_intervals(e, g, chosen) : size;
    if (size == NO_TERM) {
        c->is_exact = false;
        return;
    }
    Term lemma = equal_to(e, counted_in(c, g, chosen), size);
    for (size_t i = 0; i < chosen->count; i++) {
        lemma = or_new(e, lemma, counting_misfits(c, g->bases[chosen->bases[i]].term, SORT_SET));
    }
    counting_assume(c, lemma);
}

static void measure_choices(Counting *c, Group *g, const Known *known, Known *chosen, size_t next) {
    size_t most = g->is_coarse ? 1 : known->count <= MAX_INTERSECTED ? MAX_INTERSECTED : 2;
    for (size_t i = next; i < known->count && chosen->count < most && c->room >= 0; i++) {
        chosen->bases[chosen->count++] = known->bases[i];
        measure_intersection(c, g, chosen);
        measure_choices(c, g, known, chosen, i + 1);
        chosen->count--;
    }
}

static void measure_known_sets(Counting *c, Group *g) {
    Known known = {scratch_alloc(c->e, g->base_count, sizeof(size_t)), 0};
    for (size_t i = 0; i < g->base_count; i++) {
        if (!is_var(g->bases[i].term)) {
            known.bases[known.count++] = i;
        }
    }
    c->is_exact = c->is_exact && known.count <= MAX_INTERSECTED;
    measure_choices(c, g, &known, &(Known){(size_t[MAX_INTERSECTED]){0}, 0}, 0);
}

/* A region that has elements has one for the other goals to reason about. If its sum is not 0, it
 * has one of that sign. */
static void witness_region(Counting *c, const Group *g, const Venn *region, Term names) {
    Engine *e = c->e;
    Term witness = var_new(e);
    TermVec goals = {0};
    vec_push(e, &goals, MAKE(e, ATOM(nin), witness, names));
    for (size_t i = 0; i < g->base_count; i++) {
        const Base *base = &g->bases[i];
        if (base->kind == KIND_SET) {
            bool is_inside = region_has(region, base->bit);
            Term test = MAKE(e, is_inside ? ATOM(in) : ATOM(nin), witness, base->term);
            vec_push(e, &goals, or_new(e, test, counting_misfits(c, base->term, SORT_SET)));
        }
    }
    if (g->has_sum) {
        Term above = and_new(e, at_most(e, ONE, region->sum), at_most(e, ONE, witness));
        Term below =
            and_new(e, MAKE(e, ATOM(lt), region->sum, ZERO), MAKE(e, ATOM(lt), witness, ZERO));
        vec_push(e, &goals, or_new(e, equal_to(e, region->sum, ZERO), or_new(e, above, below)));
    }
    c->room -= (int64_t)goals.count;
    Term is_inhabited = junction_new(e, AND_FUNCTOR, goals.items, goals.count);
    counting_assume(c, or_new(e, at_most(e, region->size, ZERO), is_inhabited));
}

/* A set whose regions are empty has only named elements. */
static void close_set(Counting *c, const Group *g, size_t base, Term names) {
    Engine *e = c->e;
    Term set = g->bases[base].term;
    TermVec amounts = {0};
    for (size_t i = 0; i < g->region_count; i++) {
        vec_push(e, &amounts, g->regions[i].amounts[base]);
    }
    Term cases[] = {MAKE(e, ATOM(subset), set, names), at_most(e, ONE, total_of(e, &amounts)),
                    counting_misfits(c, set, SORT_SET)};
    counting_assume(c, junction_new(e, OR_FUNCTOR, cases, COUNT_OF(cases)));
}

/* The sum of `amount` elements of an interval is at least `distance` away from what it would be if
 * all were at one of its ends. */
static void bound_sum(Counting *c, Term sum, Term amount, Term interval, Term distance) {
    Engine *e = c->e;
    for (size_t side = 0; side < 2; side++) {
        if (is_integer(arg(interval, side))) {
            Term extreme = MAKE(e, ATOM(times), arg(interval, side), amount);
            Term slack = MAKE(e, ATOM(minus), side == 0 ? sum : extreme, side == 0 ? extreme : sum);
            counting_assume(
                c, or_new(e, at_most(e, distance, slack), counting_misfits(c, interval, SORT_SET)));
        }
    }
}

/* The n elements of a region differ, so their distance is 0 + 1 + ... + (n - 1) or more. That is
 * convex in n, and is stated by its tangents at the sizes that the formula gives. */
static void bound_sums(Counting *c, const Group *g, const Venn *region, Term interval) {
    Engine *e = c->e;
    for (size_t i = 0; i < g->base_count; i++) {
        if (region->amounts[i] != ZERO) {
            bound_sum(c, region->sums[i], region->amounts[i], interval, ZERO);
        }
    }
    for (size_t i = 0; i < g->literal_count; i++) {
        Term n = g->literals[i]->id == C_SIZE ? arg(g->literals[i]->goal, 1) : NO_TERM;
        if (is_integer(n)) {
            Term twice = integer_multiply(e, n, integer_add(e, n, ONE));
            Term triangle = arith_evaluate(e, MAKE(e, ATOM(div), twice, small_new(2)));
            Term tangent = MAKE(e, ATOM(minus), MAKE(e, ATOM(times), n, region->size), triangle);
            bound_sum(c, region->sum, region->size, interval, tangent);
        }
    }
}

void group_state_lemmas(Counting *c, Group *g) {
    measure_known_sets(c, g);
    for (size_t i = 0; g->has_sum && !g->is_coarse && i < g->base_count; i++) {
        for (size_t j = 0; j < g->region_count && is_interval(g->bases[i].term); j++) {
            if (region_has(&g->regions[j], g->bases[i].bit)) {
                bound_sums(c, g, &g->regions[j], g->bases[i].term);
            }
        }
    }
    if (!g->is_linked || !g->is_measured || !g->has_sets) {
        return;
    }
    Term names = collection_new(c->e, KIND_SET, g->names.items, g->names.count, NO_TERM);
    for (size_t i = 0; i < g->base_count; i++) {
        if (g->bases[i].kind == KIND_SET && is_var(g->bases[i].term)) {
            close_set(c, g, i, names);
        }
    }
    bool has_few = !g->is_coarse && g->region_count <= MAX_WITNESSED_REGIONS;
    for (size_t i = 0; has_few && i < g->region_count; i++) {
        witness_region(c, g, &g->regions[i], names);
    }
}
