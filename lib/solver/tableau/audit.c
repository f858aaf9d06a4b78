/* Checks of a branch as a whole. Rules presume that different current terms have different values.
 * Where the candidate model says otherwise, the search must decide whether they are equal. */
#include "solver/tableau/numbers.h"

#include "term/order.h"

/* Filling an interval often gives a set its size too, so it goes first; but not for ever. */
#define MANY_FACTS 2000

static void collect_parts(Prover *p, Node *term, TermVec *parts) {
    if (term == NULL || term->visit == p->visit) {
        return;
    }
    term->visit = p->visit;
    p->steps--;
    if (node_is_constructor(term)) {
        collect_parts(p, term->arg[0], parts);
        collect_parts(p, term->arg[1], parts);
    }
    if (term->kind != N_COMPOUND || term->data != 0) {
        nodes_push(p->e, parts, term);
    }
}

TermVec audit_elements(Prover *p) {
    TermVec parts = {0};
    p->visit++;
    for (size_t i = 0; i < p->branch.facts; i++) {
        const Node *atom = lit_atom(p->facts[i].lit);
        if (atom->superseded || (atom->kind != C_IN && atom->kind != C_EQUAL)) {
            continue;
        }
        /* Two sets that must differ have a witness, which keeps them apart. */
        if (atom->kind == C_IN || (atom->arg[0]->sorts | atom->arg[1]->sorts) != SORT_SET) {
            collect_parts(p, atom->arg[0], &parts);
            collect_parts(p, atom->kind == C_EQUAL ? atom->arg[1] : NULL, &parts);
        }
    }
    return parts;
}

static Node *deep_leaf(const Prover *p, Node *term) {
    while (!node_is_flexible(term)) {
        term = term->arg[term->arg[0]->depth <= p->reuse_depth];
    }
    return term;
}

/* Unknowns are the likeliest to serve, and compound terms the least. */
static int reuse_rank(const Node *term) {
    return node_is_constructor(term) ? 2 : !node_is_flexible(term) || node_has_shape(term);
}

bool audit_reuse(Prover *p, Node *fact) {
    if (fact->depth <= p->reuse_depth) {
        return false;
    }
    Node *deep = deep_leaf(p, fact);
    TermVec elements = audit_elements(p);
    for (int rank = 0; rank <= 2; rank++) {
        for (size_t i = elements.count; i-- > 0;) {
            Node *other = node_at(&elements, i);
            if (other->depth <= p->reuse_depth && reuse_rank(other) == rank) {
                vec_push(p->e, &p->lits, lit_equal(p, deep, other));
            }
        }
    }
    p->lost_models = true;
    prover_choose_listed(p, why_and(p, NULL, lit_of(fact) ^ (fact->truth < 0)));
    return true;
}

bool audit_settle_kind(Prover *p, Node *term) {
    if (term->sorts != (SORT_SET | SORT_BAG)) {
        return false;
    }
    Lit is_set = lit_sorted(p, term, SORT_SET);
    CHOOSE(p, NULL, is_set, lit_not(is_set));
    return true;
}

static void settle_kinds(Prover *p, const TermVec *elements) {
    for (size_t i = 0; i < elements->count; i++) {
        audit_settle_kind(p, node_at(elements, i));
    }
}

/* A disequation may have been processed before its sides were known to be collections. */
static void separate_collections(Prover *p) {
    for (size_t i = 0; i < p->branch.facts; i++) {
        Node *equation = prover_fact(p, i, C_EQUAL, -1);
        if (equation != NULL) {
            witness_difference(p, equation);
        }
    }
}

/* Returns false if the two terms, which have one value, are already being kept apart. */
static bool split_on_equality(Prover *p, Node *a, Node *b) {
    Lit equal = lit_equal(p, a, b);
    if (lit_truth(equal) == 0) {
        CHOOSE(p, NULL, equal, lit_not(equal));
        return true;
    }
    if (a->sorts == SORT_INT) {
        const Why *why = why_join(p, why_and(p, a->sorts_why, lit_not(equal)), b->sorts_why);
        CHOOSE(p, why, lit_below(p, a, b), lit_below(p, b, a));
        return true;
    }
    return false;
}

/* Entries are `Value - Position` terms. */
static int compare_values(Engine *e, Term a, Term b) {
    return term_compare(e, arg(a, 0), arg(b, 0));
}

static void split_coincidences(Prover *p, const TermVec *elements, Sorts sorts) {
    Engine *e = p->e;
    Valuation valuation = valuation_new(p);
    TermVec entries = {0};
    for (size_t i = 0; i < elements->count; i++) {
        Node *term = node_at(elements, i);
        if ((term->sorts & ~sorts) == 0) {
            Term value = valuation_of(&valuation, term);
            vec_push(e, &entries, MAKE(e, ATOM(minus), value, small_new((int64_t)i)));
        }
    }
    terms_sort(e, entries.items, entries.count, compare_values);
    for (size_t i = 1; i < entries.count; i++) {
        Node *term = node_at(elements, (size_t)small_value(arg(entries.items[i], 1)));
        for (size_t j = i; j-- > 0 && prover_step(p) &&
                           compare_values(e, entries.items[j], entries.items[i]) == 0;) {
            Node *other = node_at(elements, (size_t)small_value(arg(entries.items[j], 1)));
            if (split_on_equality(p, other, term)) {
                break;
            }
        }
    }
}

/* Makes the known members agree with the values of the integers. */
static void reconcile_numbers(Prover *p, const TermVec *elements) {
    measure_count(p);
    cardinality_relate(p);
    intervals_admit_origins(p);
    if (!prover_has_work(p)) {
        assignment_spread(p, elements);
        split_coincidences(p, elements, SORT_INT);
    }
    if (!prover_has_work(p)) {
        intervals_admit(p, elements, 1);
    }
}

/* Adds the members that the values call for. This tries small values first, and so its conflicts
 * tend to rule out one size at a time. */
static void supply_members(Prover *p, const TermVec *elements) {
    intervals_admit(p, elements, NO_DEPTH_LIMIT);
    if (!prover_has_work(p)) {
        intervals_fill(p);
    }
    if (!prover_has_work(p) || p->branch.facts > MANY_FACTS) {
        measure_grow(p, true);
    }
    if (!prover_has_work(p)) {
        measure_grow(p, false);
    }
    if (!prover_has_work(p)) {
        arithmetic_linearize(p);
    }
}

bool audit_branch(Prover *p) {
    bool complete = p->branch.later.first == NULL;
    bool thorough = complete || p->branch.later.first->depth > ENDLESS_DEPTH;
    foundation_check(p);
    separate_collections(p);
    if (prover_has_work(p)) {
        return true;
    }
    TermVec elements = audit_elements(p);
    settle_kinds(p, &elements);
    if (!complete && p->reuse_depth == NO_DEPTH_LIMIT) {
        foundation_add_extremes(p);
        if (thorough && p->depth_limit == NO_DEPTH_LIMIT) {
            cardinality_count_functions(p);
        }
    }
    if (p->branch.has_arithmetic && !prover_has_work(p)) {
        reconcile_numbers(p, &elements);
    }
    if (thorough && p->branch.has_arithmetic && !prover_has_work(p)) {
        if (p->reuse_depth == NO_DEPTH_LIMIT &&
            ((p->restarts > 0 && measure_probe(p)) || cardinality_compare(p))) {
            return true;
        }
        supply_members(p, &elements);
    }
    if (thorough && !prover_has_work(p)) {
        split_coincidences(p, &elements, SORT_SET | SORT_BAG);
    }
    for (size_t i = 0; complete && i < p->branch.facts && !prover_has_work(p); i++) {
        const Node *closure = prover_fact(p, i, C_CLOSURE, 1);
        if (closure != NULL) {
            foundation_trace_closure(p, closure);
        }
    }
    return prover_has_work(p);
}
