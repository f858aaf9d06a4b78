/* The literals in arithmetic. */
#include "solver/counting/counting.h"

#include "term/number.h"

/* What a law says of one name or region. `cases` has a bit for each case that may hold. */
static void state_law(Counting *c, const Law *law, const Term *amounts, unsigned cases,
                      TermVec *goals) {
    for (size_t i = 0; i < law->count; i++) {
        vec_push(c->e, goals, law_row(c, law->rows[i], amounts, true));
    }
    Term choice = law->has_cases && cases != 0 ? ATOM(falsity) : ATOM(truth);
    for (unsigned i = 0; i < 2 && choice != ATOM(truth); i++) {
        if ((cases >> i & 1) != 0) {
            choice = or_new(c->e, choice, law_row(c, law->cases[i], amounts, true));
        }
    }
    vec_push(c->e, goals, choice);
}

/* A law holds of every name; its negation says that some name breaks a row. */
static void reduce_on_names(Counting *c, Group *g, const Literal *literal, TermVec *goals) {
    const Law *law = law_of(literal->id);
    const Term *weights[MAX_CONSTRAINT_ARITY] = {NULL};
    for (size_t j = 0; j < literal_arity(literal); j++) {
        weights[j] = group_weights(c, g, arg(literal->goal, j), literal_kind(literal, j));
    }
    for (size_t i = g->names.count; i-- > 0 && c->room >= 0;) {
        Term amounts[] = {ZERO, ZERO, ZERO, [UNIT] = ONE};
        for (size_t j = 0; j < MAX_CONSTRAINT_ARITY; j++) {
            amounts[j] = weights[j] == NULL ? ZERO : weights[j][i];
        }
        if (!constraint_is_negative(literal->id)) {
            state_law(c, law, amounts, 3, goals);
            continue;
        }
        for (size_t row = 0; row < law->count; row++) {
            vec_push(c->e, goals, law_row(c, law->rows[row], amounts, false));
        }
    }
}

static void reduce_on_regions(Counting *c, const Group *g, const Literal *literal, TermVec *goals) {
    if (literal_is_filter(literal) && !g->is_coarse) {
        return;
    }
    c->room -= (int64_t)g->region_count;
    size_t bases[] = {NO_BASE, NO_BASE, NO_BASE};
    for (size_t j = 0; j < literal_arity(literal); j++) {
        bases[j] = group_base(c, g, arg(literal->goal, j), literal_kind(literal, j));
    }
    for (size_t i = 0; i < g->region_count && c->room >= 0; i++) {
        const Venn *region = &g->regions[i];
        Term amounts[] = {ZERO, ZERO, ZERO, [UNIT] = region->size};
        for (size_t j = 0; j < MAX_CONSTRAINT_ARITY; j++) {
            amounts[j] = region_amount(region, bases[j]);
        }
        bool is_second = literal->id == C_SUPPORT
                             ? amounts[1] != ZERO
                             : !g->is_coarse && region_has(region, literal->bit);
        size_t before = goals->count;
        state_law(c, law_of(literal->id), amounts, g->is_coarse ? 0 : 1U << is_second, goals);
        Term goal = junction_new(c->e, AND_FUNCTOR, goals->items + before, goals->count - before);
        goals->count = before;
        if (goal != ATOM(truth)) {
            vec_push(c->e, goals, goal);
        }
    }
}

static Term sum_in(const Venn *region, size_t base) {
    return base == NO_BASE ? ZERO : region->sums[base];
}

static void add_up_sums(Counting *c, const Group *g, Term goal, TermVec *goals) {
    for (size_t i = 0; i < g->region_count; i++) {
        Term sums[MAX_CONSTRAINT_ARITY];
        for (size_t j = 0; j < MAX_CONSTRAINT_ARITY; j++) {
            sums[j] = sum_in(&g->regions[i], group_base(c, g, arg(goal, j), KIND_BAG));
        }
        vec_push(c->e, goals, equal_to(c->e, total_of(c->e, &(TermVec){sums, 2, 2}), sums[2]));
    }
}

static Term reduce_law(Counting *c, Group *g, const Literal *literal) {
    Engine *e = c->e;
    TermVec goals = {0};
    reduce_on_names(c, g, literal, &goals);
    if (constraint_is_negative(literal->id)) {
        return junction_new(e, OR_FUNCTOR, goals.items, goals.count);
    }
    reduce_on_regions(c, g, literal, &goals);
    if (g->is_linked && literal_kind(literal, 0) == KIND_SET) {
        vec_push(e, &goals, literal->goal);
    }
    if (g->has_sum && literal->id == C_BAG_SUM) {
        add_up_sums(c, g, literal->goal, &goals);
    }
    /* The totals of a region need not divide among as many elements as its sets ask for. */
    c->is_exact = c->is_exact && (literal->id != C_SUPPORT || !g->is_measured);
    return junction_new(e, AND_FUNCTOR, goals.items, goals.count);
}

static Term reduce_membership(Counting *c, Group *g, const Literal *literal) {
    Engine *e = c->e;
    Kind kind = literal_kind(literal, 1);
    const Term *weights = group_weights(c, g, arg(literal->goal, 1), kind);
    size_t name = group_name(c, g, arg(literal->goal, 0));
    TermVec goals = {0};
    for (size_t i = 0; i <= name; i++) {
        Term flag = g->stands_for[name][i];
        if (flag == ZERO) {
            continue;
        }
        c->room--;
        if (literal->id == C_IN) {
            vec_push(e, &goals, at_most(e, flag, weights[i]));
        } else if (literal->id == C_NIN && kind == KIND_SET) {
            vec_push(e, &goals,
                     at_most(e, total_of(e, &(TermVec){(Term[]){flag, weights[i]}, 2, 2}), ONE));
        } else {
            Term count = literal->id == C_NIN ? ZERO : arg(literal->goal, 2);
            vec_push(e, &goals, or_new(e, at_most(e, flag, ZERO), equal_to(e, count, weights[i])));
        }
    }
    if (g->is_linked && kind == KIND_SET) {
        vec_push(e, &goals, literal->goal);
    }
    return junction_new(e, AND_FUNCTOR, goals.items, goals.count);
}

static Term reduce_size(Counting *c, Group *g, const Literal *literal) {
    Term collection = arg(literal->goal, 0);
    const Term *weights = group_weights(c, g, collection, literal->kind);
    size_t base = group_base(c, g, collection, literal->kind);
    TermVec parts = {0};
    for (size_t i = 0; i < g->names.count; i++) {
        vec_push(c->e, &parts, weights[i]);
    }
    for (size_t i = 0; i < g->region_count; i++) {
        vec_push(c->e, &parts, region_amount(&g->regions[i], base));
    }
    c->room -= (int64_t)parts.count;
    return equal_to(c->e, arg(literal->goal, 1), total_of(c->e, &parts));
}

static Term reduce_sum(Counting *c, Group *g, const Literal *literal) {
    Engine *e = c->e;
    Term collection = arg(literal->goal, 0);
    const Term *weights = group_weights(c, g, collection, literal->kind);
    TermVec goals = {0};
    TermVec parts = {0};
    size_t base = group_base(c, g, collection, literal->kind);
    for (size_t i = 0; i < g->region_count; i++) {
        vec_push(e, &parts, sum_in(&g->regions[i], base));
    }
    for (size_t i = 0; i < g->names.count; i++) {
        Term name = g->names.items[i];
        Term share = var_new_sorted(e, SORT_INT);
        bool is_single = literal->kind == KIND_SET && !is_integer(name);
        Term present[] = {
            counting_fits(c, name, SORT_INT), at_most(e, ONE, weights[i]),
            equal_to(e, share, is_single ? name : MAKE(e, ATOM(times), name, weights[i]))};
        Term absent = and_new(e, at_most(e, weights[i], ZERO), equal_to(e, share, ZERO));
        vec_push(e, &goals,
                 is_integer(name) ? present[2]
                                  : or_new(e, absent, junction_new(e, AND_FUNCTOR, present, 3)));
        vec_push(e, &parts, share);
    }
    c->room -= (int64_t)parts.count;
    vec_push(e, &goals, equal_to(e, arg(literal->goal, 1), total_of(e, &parts)));
    return junction_new(e, AND_FUNCTOR, goals.items, goals.count);
}

static Term reduce_literal(Counting *c, Group *g, const Literal *literal) {
    if (law_of(literal->id) != NULL) {
        return reduce_law(c, g, literal);
    }
    if (literal->id == C_SIZE) {
        return reduce_size(c, g, literal);
    }
    return literal->id == C_SUM ? reduce_sum(c, g, literal) : reduce_membership(c, g, literal);
}

void group_reduce(Counting *c, Group *g) {
    for (size_t i = 0; i < g->literal_count && c->room >= 0; i++) {
        cell_set(c->e, cells_of(g->literals[i]->place), reduce_literal(c, g, g->literals[i]));
    }
}
