/* What follows from terms being finite and well founded. */
#include "solver/tableau/prover.h"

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

static bool has_extremes(const Node *set) {
    const Watcher *watcher = set->watchers;
    while (watcher != NULL && watcher->constraint->kind != A_EXTREMES) {
        watcher = watcher->next;
    }
    return watcher != NULL;
}

void foundation_add_extremes(Prover *p) {
    for (size_t i = 0; i < p->branch.facts && prover_step(p); i++) {
        const Node *fact = prover_fact(p, i, C_IN, 1);
        if (fact != NULL && has_part_in(p, fact->arg[0], fact->arg[1]) &&
            !has_extremes(fact->arg[1])) {
            Node *set = fact->arg[1];
            Node *low = node_skolem(p, ROLE_LOW, set, NULL);
            Node *high = node_skolem(p, ROLE_HIGH, set, NULL);
            const Why *why = why_and(p, NULL, lit_of(fact));
            prover_derive(p, lit_member(p, low, set), why);
            prover_derive(p, lit_member(p, high, set), why);
            prover_derive(p, lit_new(p, A_EXTREMES, low, high, set), why);
        }
    }
}

void foundation_fire(Prover *p, Node *extremes, Node *fact, const Why *why) {
    const Node *x = fact->arg[0];
    const Node *low = extremes->arg[0];
    const Node *high = extremes->arg[1];
    if ((x != low && node_contains(low, x)) || (x != high && node_contains(x, high))) {
        prover_refute(p, why);
    }
}
