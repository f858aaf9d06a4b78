/* size, sum, smin and smax, in terms of the members that are known. */
#include "solver/tableau/numbers.h"

bool measure_begin(Prover *p, const Node *constraint, const Why *why) {
    Node *collection = constraint->arg[0];
    Node *n = constraint->arg[1];
    Node *zero = node_integer(p, 0);
    p->branch.has_arithmetic = true;
    if (constraint->kind == C_SMIN || constraint->kind == C_SMAX) {
        prover_derive(p, lit_member(p, n, collection), why);
    }
    if (constraint->kind != C_SIZE) {
        return true;
    }
    if (collection->kind != N_INTERVAL) {
        prover_derive(p, lit_at_most(p, zero, n), why);
        return true;
    }
    Node *span = expression_new(p, ATOM(minus), collection->arg[1], collection->arg[0]);
    Node *size = expression_new(p, ATOM(plus), span, node_integer(p, 1));
    expression_equate(p, n, expression_new(p, ATOM(max), size, zero), why);
    return false;
}

void measure_fire(Prover *p, const Node *constraint, Node *x, const Why *why) {
    Node *n = constraint->arg[1];
    if (constraint->kind == C_SIZE) {
        prover_derive(p, lit_below(p, node_integer(p, 0), n), why);
        return;
    }
    prover_restrict(p, x, SORT_INT, why);
    if (constraint->kind != C_SUM) {
        prover_derive(p, constraint->kind == C_SMIN ? lit_at_most(p, n, x) : lit_at_most(p, x, n),
                      why);
    }
}

/* The known members of a measured collection. */
typedef struct {
    TermVec members; /* the constants last */
    size_t unknown_count;
    Node *total; /* their measure, if they all differ */
    const Why *why;
} Tally;

static Node *share_of(Prover *p, const Node *constraint, Node *x, const Why *why) {
    Node *collection = constraint->arg[0];
    Node *copies =
        collection->sorts == SORT_SET ? node_integer(p, 1) : bags_count(p, x, collection, why);
    return constraint->kind == C_SIZE ? copies : expression_new(p, ATOM(times), copies, x);
}

static Tally tally_of(Prover *p, const Node *constraint) {
    const Node *collection = constraint->arg[0];
    const Why *measured = why_and(p, collection->sorts_why, lit_of(constraint));
    Tally tally = {.total = node_integer(p, 0), .why = measured};
    for (int constants = 0; constants <= 1; constants++) {
        tally.unknown_count = tally.members.count;
        FOR_MEMBERS(p, fact, collection) {
            Node *x = fact->arg[0];
            if ((x->leaves == 0) == constants) {
                nodes_push(p->e, &tally.members, x);
                tally.why = why_and(p, tally.why, lit_of(fact));
                Node *share = share_of(p, constraint, x, measured);
                tally.total = expression_new(p, ATOM(plus), tally.total, share);
            }
        }
    }
    return tally;
}

static void list_coincidences(Prover *p, const Tally *tally) {
    for (size_t i = 0; i < tally->unknown_count; i++) {
        for (size_t j = i + 1; j < tally->members.count && p->steps > 0; j++) {
            Lit same = lit_equal(p, node_at(&tally->members, i), node_at(&tally->members, j));
            vec_push(p->e, &p->lits, same);
            p->steps--;
        }
    }
}

/* `claim` holds, unless members coincide or there are more, as far as those would matter. */
static void claim_unless(Prover *p, Lit claim, Node *collection, const Tally *tally,
                         bool coincidences, bool more) {
    if (lit_truth(claim) > 0) {
        return;
    }
    vec_push(p->e, &p->lits, claim);
    if (more) {
        vec_push(p->e, &p->lits,
                 lit_new(p, C_NSUBSET, collection, node_set_of(p, &tally->members), NULL));
    }
    if (coincidences) {
        list_coincidences(p, tally);
    }
    /* A tally or a list that was cut short would make the claim too strong. */
    if (!prover_is_stopped(p)) {
        prover_choose_listed(p, tally->why);
    }
    p->lits.count = 0;
}

static const Node *tallied_at(Prover *p, size_t index, ConstraintId measure) {
    const Node *constraint = prover_fact(p, index, measure, 1);
    if (constraint == NULL || (measure == C_SIZE && constraint->arg[0]->kind == N_INTERVAL)) {
        return NULL;
    }
    return audit_settle_kind(p, constraint->arg[0]) ? NULL : constraint;
}

void measure_count(Prover *p) {
    for (size_t i = 0; i < p->branch.facts; i++) {
        const Node *size = tallied_at(p, i, C_SIZE);
        if (size != NULL) {
            Tally tally = tally_of(p, size);
            claim_unless(p, lit_at_most(p, tally.total, size->arg[1]), size->arg[0], &tally, true,
                         false);
        }
    }
}

void measure_grow(Prover *p) {
    for (size_t i = 0; i < p->branch.facts; i++) {
        const Node *sum = tallied_at(p, i, C_SUM);
        const Node *measure = sum != NULL ? sum : tallied_at(p, i, C_SIZE);
        if (measure == NULL) {
            continue;
        }
        Node *collection = measure->arg[0];
        Node *n = measure->arg[1];
        Tally tally = tally_of(p, measure);
        claim_unless(p, lit_at_most(p, n, tally.total), collection, &tally, sum != NULL, true);
        if (sum != NULL) {
            claim_unless(p, lit_at_most(p, tally.total, n), collection, &tally, true, true);
        }
    }
}
