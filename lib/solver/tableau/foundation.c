/* What follows from terms being finite and well founded. */
#include "solver/tableau/prover.h"

/* How the members of a set are ordered, for it to have extremes: a part comes before the whole, or
 * the integers go by value. */
typedef enum { BY_PARTS, BY_VALUE } Order;

/* A collection whose members are being searched, and the way that it was reached. */
typedef struct Path {
    const Node *set, *fact;
    const struct Path *outer;
} Path;

static void refute_cycle(Prover *p, const Path *path, const Node *set) {
    const Why *why = NULL;
    for (; path != NULL; path = path->outer) {
        why = why_and(p, why, lit_of(path->fact));
        if (path->set == set) {
            prover_refute(p, why);
            return;
        }
    }
}

/* A collection's `visit` is p->visit - 1 while it is on the path, and p->visit afterwards. */
static void descend(Prover *p, Node *term, const Path *path, unsigned nesting) {
    if (nesting > MAX_NESTING) {
        p->steps = 0;
    }
    if (term == NULL || term->visit == p->visit || !prover_step(p)) {
        return;
    }
    if (node_is_constructor(term)) {
        descend(p, term->arg[0], path, nesting + 1);
        descend(p, term->arg[1], path, nesting + 1);
    } else if (term->visit == p->visit - 1) {
        refute_cycle(p, path, term);
    } else {
        term->visit = p->visit - 1;
        FOR_MEMBERS(p, fact, term) {
            descend(p, fact->arg[0], &(Path){term, fact, path}, nesting + 1);
        }
        term->visit = p->visit;
    }
}

void foundation_check(Prover *p) {
    p->visit += 2;
    for (size_t i = 0; i < p->branch.facts; i++) {
        const Node *fact = prover_fact(p, i, C_IN, 1);
        if (fact != NULL) {
            descend(p, fact->arg[1], NULL, 0);
        }
    }
}

static bool has_part_in(Prover *p, const Node *term, const Node *set) {
    for (size_t i = 0; i < 2 && node_is_constructor(term); i++) {
        const Node *part = term->arg[i];
        if (part != NULL && (member_truth(p, part, set) > 0 || has_part_in(p, part, set))) {
            return true;
        }
    }
    return false;
}

static bool has_extremes(const Node *set, Order order) {
    const Watcher *w = set->watchers;
    while (w != NULL && (w->constraint->kind != A_EXTREMES || w->constraint->data != order)) {
        w = w->next;
    }
    return w != NULL;
}

static void add_extremes(Prover *p, const Node *fact, Order order) {
    Node *set = fact->arg[1];
    if (has_extremes(set, order)) {
        return;
    }
    const Why *why = why_and(p, fact->arg[0]->sorts_why, lit_of(fact));
    Node *ends[2];
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        ends[i] = node_skolem(p, ROLE_NUMBERED + COUNT_OF(ends) * order + i, set, NULL);
        prover_derive(p, lit_member(p, ends[i], set), why);
        prover_restrict(p, ends[i], order == BY_VALUE ? SORT_INT : ALL_SORTS, why);
    }
    prover_derive(p, lit_of(node_new(p, A_EXTREMES, order, ends[0], ends[1], set)), why);
}

void foundation_add_extremes(Prover *p) {
    for (size_t i = 0; i < p->branch.facts && prover_step(p); i++) {
        const Node *fact = prover_fact(p, i, C_IN, 1);
        if (fact == NULL) {
            continue;
        }
        if (has_part_in(p, fact->arg[0], fact->arg[1])) {
            add_extremes(p, fact, BY_PARTS);
        } else if (fact->arg[0]->sorts == SORT_INT && fact->arg[0]->depth > ENDLESS_DEPTH &&
                   p->depth_limit == NO_DEPTH_LIMIT) {
            add_extremes(p, fact, BY_VALUE);
        }
    }
}

void foundation_fire(Prover *p, Node *extremes, Node *fact, const Why *why) {
    Node *x = fact->arg[0];
    Node *low = extremes->arg[0];
    Node *high = extremes->arg[1];
    if (extremes->data == BY_VALUE) {
        Lit no_integer = lit_not(lit_sorted(p, x, SORT_INT));
        CHOOSE(p, why, lit_at_most(p, low, x), no_integer);
        CHOOSE(p, why, lit_at_most(p, x, high), no_integer);
    } else if ((x != low && node_contains(low, x)) || (x != high && node_contains(x, high))) {
        prover_refute(p, why);
    }
}

/* The terms that known pairs lead to from `start`. Each is marked as visited. */
static TermVec reachable_from(Prover *p, const Node *start, const Node *relation) {
    TermVec reached = {0};
    p->visit++;
    for (size_t i = 0; i <= reached.count; i++) {
        const Node *from = i == 0 ? start : node_at(&reached, i - 1);
        FOR_MEMBERS(p, fact, relation) {
            const Node *pair = fact->arg[0];
            if (pair->kind == N_PAIR && pair->arg[0] == from && pair->arg[1]->visit != p->visit) {
                pair->arg[1]->visit = p->visit;
                nodes_push(p->e, &reached, pair->arg[1]);
            }
        }
    }
    return reached;
}

/* The pair's value is one of those reached, or else some pair leads further. */
static void extend_path(Prover *p, const Node *closure, const Node *fact, TermVec *reached) {
    const Node *pair = fact->arg[0];
    const Why *why = why_and(p, why_and(p, NULL, lit_of(closure)), lit_of(fact));
    Node *ends = node_set_of(p, reached);
    nodes_push(p->e, reached, pair->arg[0]);
    Node *next = rules_apply(p, C_RIMG, closure->arg[0], node_set_of(p, reached), why);
    CHOOSE(p, why, lit_new(p, C_NSUBSET, next, ends, NULL), lit_member(p, pair->arg[1], ends));
}

void foundation_trace_closure(Prover *p, const Node *closure) {
    FOR_MEMBERS(p, fact, closure->arg[1]) {
        const Node *pair = fact->arg[0];
        if (pair->kind == N_PAIR) {
            TermVec reached = reachable_from(p, pair->arg[0], closure->arg[0]);
            if (pair->arg[1]->visit != p->visit) {
                extend_path(p, closure, fact, &reached);
                return;
            }
        }
    }
}
