/* Counting the named elements. Two names may have one value, and then only the first is counted. */
#include "solver/counting/counting.h"

#include "term/walk.h"

static Term is_set_to(Engine *e, Term flag) {
    return at_most(e, ONE, flag);
}

static bool may_be_equal(Counting *c, Term a, Term b) {
    if ((counting_sorts(c, a) & counting_sorts(c, b)) == 0) {
        return false;
    }
    return is_var(a) || is_var(b) || tag_of(a) == TAG_COLL || tag_of(b) == TAG_COLL ||
           functor_of(a) == functor_of(b);
}

static void relate_to_earlier(Counting *c, Group *g, size_t j) {
    Engine *e = c->e;
    Term name = g->names.items[j];
    Term *flags = g->stands_for[j];
    TermVec cases = {0};
    TermVec is_new = {0};
    vec_push(e, &cases, NO_TERM);
    for (size_t i = 0; i < j; i++) {
        Term earlier = g->names.items[i];
        if (may_be_equal(c, earlier, name)) {
            flags[i] = natural_new(c);
            counting_assume(c, at_most(e, flags[i], g->stands_for[i][i]));
            Term same = MAKE(e, ATOM(equal), name, earlier);
            vec_push(e, &cases, and_new(e, is_set_to(e, flags[i]), same));
            vec_push(e, &is_new, MAKE(e, ATOM(neq), name, earlier));
        }
    }
    flags[j] = is_new.count == 0 ? ONE : natural_new(c);
    vec_push(e, &is_new, is_set_to(e, flags[j]));
    cases.items[0] = junction_new(e, AND_FUNCTOR, is_new.items, is_new.count);
    counting_assume(c, junction_new(e, OR_FUNCTOR, cases.items, cases.count));
    counting_assume(c, equal_to(e, total_of(e, &(TermVec){flags, j + 1, j + 1}), ONE));
}

void group_relate_names(Counting *c, Group *g) {
    size_t ground = tree_size(g->ground_names);
    size_t count = g->names.count;
    /* The rows of the ground names are the ends of one: zeros, and a one. */
    Term *shared = scratch_alloc(c->e, ground, sizeof(Term));
    g->stands_for = scratch_alloc(c->e, count, sizeof(Term *));
    for (size_t j = 0; j < ground; j++) {
        shared[j] = j + 1 == ground ? ONE : ZERO;
        g->stands_for[j] = shared + (ground - 1 - j);
    }
    for (size_t j = ground; j < count; j++) {
        g->stands_for[j] = scratch_alloc(c->e, j + 1, sizeof(Term));
        for (size_t i = 0; i < j; i++) {
            g->stands_for[j][i] = ZERO;
        }
        relate_to_earlier(c, g, j);
    }
}

/* Makes a weight say whether the name is in a set that the reduced formula knows. */
static void link_weight(Counting *c, Term weight, Term name, Term is_first, Term set) {
    Engine *e = c->e;
    Term inside[] = {is_set_to(e, weight), counting_fits(c, set, SORT_SET),
                     MAKE(e, ATOM(in), name, set)};
    Term reasons[] = {MAKE(e, ATOM(nin), name, set), at_most(e, is_first, ZERO),
                      counting_misfits(c, set, SORT_SET)};
    Term outside = and_new(e, at_most(e, weight, ZERO), junction_new(e, OR_FUNCTOR, reasons, 3));
    counting_assume(c, or_new(e, outside, junction_new(e, AND_FUNCTOR, inside, 3)));
}

static Term weight_in_base(Counting *c, const Group *g, size_t i, const Base *base) {
    Engine *e = c->e;
    Term name = g->names.items[i];
    Term is_first = g->stands_for[i][i];
    if (i < tree_size(g->ground_names) && term_is_ground(e, base->term)) {
        Verdict verdict = constraint_holds(e, C_IN, (Term[]){name, base->term});
        if (verdict != VERDICT_UNKNOWN) {
            return small_new(verdict == VERDICT_TRUE);
        }
    }
    Term weight = natural_new(c);
    if (base->kind == KIND_BAG) {
        counting_assume(c, or_new(e, is_set_to(e, is_first), at_most(e, weight, ZERO)));
        return weight;
    }
    counting_assume(c, at_most(e, weight, is_first));
    if (g->is_linked || !is_var(base->term)) {
        link_weight(c, weight, name, is_first, base->term);
    }
    return weight;
}

/* 1 if one of the parts is, each being 0 or 1. */
static Term any_of(Counting *c, const TermVec *parts) {
    Engine *e = c->e;
    for (size_t i = 0; i < parts->count; i++) {
        if (parts->items[i] == ONE) {
            return ONE;
        }
    }
    if (parts->count < 2) {
        return total_of(e, parts);
    }
    Term any = natural_new(c);
    counting_assume(c, and_new(e, at_most(e, any, ONE), at_most(e, any, total_of(e, parts))));
    for (size_t i = 0; i < parts->count; i++) {
        counting_assume(c, at_most(e, parts->items[i], any));
    }
    return any;
}

static void add_part(Engine *e, TermVec *parts, Term part) {
    if (part != ZERO) {
        vec_push(e, parts, part);
    }
}

static void weigh_listed(Counting *c, Group *g, Term listed, Term *weights) {
    Engine *e = c->e;
    Collection parts = listed_parts(listed);
    const Term *in_tail =
        parts.tail == NO_TERM ? NULL : group_weights(c, g, parts.tail, parts.kind);
    TermVec loose = {0};
    list_collect(e, parts.loose, &loose);
    for (size_t k = 0; k < loose.count; k++) {
        loose.items[k] = group_name(c, g, loose.items[k]);
    }
    TermVec shares = {0};
    for (size_t i = 0; i < g->names.count; i++) {
        shares.count = 0;
        if (i < tree_size(g->ground_names)) {
            add_part(e, &shares, small_new(tree_count(e, parts.tree, g->names.items[i])));
        }
        for (size_t k = 0; k < loose.count; k++) {
            add_part(e, &shares, i <= loose.items[k] ? g->stands_for[loose.items[k]][i] : ZERO);
        }
        add_part(e, &shares, in_tail == NULL ? ZERO : in_tail[i]);
        weights[i] = parts.kind == KIND_BAG ? total_of(e, &shares) : any_of(c, &shares);
    }
}

const Term *group_weights(Counting *c, Group *g, Term collection, Kind kind) {
    bool is_base = base_within(collection) == collection;
    const Base *base = is_base ? &g->bases[group_base(c, g, collection, kind)] : NULL;
    Term key = is_base ? (Term)(uintptr_t)base : collection;
    Term *weights = (Term *)(uintptr_t)map_get(&g->weights, key);
    if (weights != NULL) {
        return weights;
    }
    weights = scratch_alloc(c->e, g->names.count + 1, sizeof(Term));
    map_put(c->e, &g->weights, key, (Term)(uintptr_t)weights);
    c->room -= (int64_t)g->names.count;
    for (size_t i = 0; is_base && i < g->names.count; i++) {
        weights[i] = weight_in_base(c, g, i, base);
    }
    if (!is_base) {
        weigh_listed(c, g, collection, weights);
    }
    return weights;
}
