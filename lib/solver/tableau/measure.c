/* size, sum, smin and smax, in terms of the members that are known. */
#include "solver/tableau/numbers.h"

#define MAX_REGION_MEMBERS 12
/* A collection that can gain this many members is taken to have no bound. */
#define PROBED_MEMBERS 2

typedef enum { ANY_SIGN, POSITIVE, NEGATIVE } Sign;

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
    if (collection->kind == N_LISTED && collection->arg[1] == NULL) {
        const Node *items = collection->arg[0];
        prover_derive(
            p, lit_at_most(p, n, node_integer(p, items == NULL ? 0 : (int64_t)items->data)), why);
    }
    prover_derive(p, lit_at_most(p, zero, n), why);
    if (collection->kind != N_INTERVAL) {
        return true;
    }
    Node *span = expression_new(p, ATOM(minus), collection->arg[1], collection->arg[0]);
    Node *size = expression_new(p, ATOM(plus), span, node_integer(p, 1));
    prover_derive(p, lit_at_most(p, size, n), why);
    CHOOSE(p, why, lit_at_most(p, n, size), lit_at_most(p, n, zero));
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
    Node *collection;
    Node *known; /* as a listed set */
    size_t count;
    Node *total; /* their measure, if they all differ */
    const Why *why;
} Tally;

static Node *share_of(Prover *p, const Node *constraint, Node *x, const Why *why) {
    Node *collection = constraint->arg[0];
    Node *copies =
        collection->sorts == SORT_SET ? node_integer(p, 1) : bags_count(p, x, collection, why);
    return constraint->kind == C_SIZE ? copies : expression_new(p, ATOM(times), copies, x);
}

/* False if there is nothing to tally, or something else must come first. */
static bool tally_fact(Prover *p, size_t index, ConstraintId measure, Tally *tally) {
    const Node *constraint = prover_fact(p, index, measure, 1);
    if (constraint == NULL || (measure == C_SIZE && constraint->arg[0]->kind == N_INTERVAL) ||
        audit_settle_kind(p, constraint->arg[0])) {
        return false;
    }
    Node *collection = constraint->arg[0];
    const Why *measured = why_and(p, collection->sorts_why, lit_of(constraint));
    *tally = (Tally){.collection = collection, .total = node_integer(p, 0), .why = measured};
    TermVec members = {0};
    FOR_MEMBERS(p, fact, collection) {
        nodes_push(p->e, &members, fact->arg[0]);
        tally->why = why_and(p, tally->why, lit_of(fact));
        Node *share = share_of(p, constraint, fact->arg[0], measured);
        tally->total = expression_new(p, ATOM(plus), tally->total, share);
    }
    tally->known = node_set_of(p, &members);
    tally->count = members.count;
    return !prover_is_stopped(p);
}

static Node *measure_at(const Prover *p, size_t index) {
    return lit_atom(p->facts[index].lit)->arg[1];
}

static Lit lit_coincide(Prover *p, const Tally *tally) {
    return tally->count < 2 ? p->no : lit_new(p, A_COINCIDE, tally->known, NULL, NULL);
}

void measure_coincide(Prover *p, const Node *atom, const Why *why) {
    for (const Node *a = atom->arg[0]->arg[0]; a != NULL; a = a->arg[1]) {
        for (const Node *b = a->arg[1]; b != NULL && prover_step(p); b = b->arg[1]) {
            Lit same = lit_equal(p, a->arg[0], b->arg[0]);
            if (same != p->no) {
                vec_push(p->e, &p->lits, same);
            }
        }
    }
    if (!prover_is_stopped(p)) {
        prover_choose_listed(p, why);
    }
    p->lits.count = 0;
}

void measure_count(Prover *p) {
    for (size_t i = 0; i < p->branch.facts; i++) {
        Tally tally;
        if (tally_fact(p, i, C_SIZE, &tally)) {
            CHOOSE(p, tally.why, lit_at_most(p, tally.total, measure_at(p, i)),
                   lit_coincide(p, &tally));
        }
    }
}

static Lit lit_more(Prover *p, const Tally *tally, Sign sign) {
    return lit_of(node_new(p, A_MORE, sign, tally->collection, tally->known, NULL));
}

/* Probes that find no bound become rarer. */
static bool is_probe_due(Node *size) {
    uint32_t failures = size->failed_probes++;
    return failures < 4 || (failures & (failures - 1)) == 0;
}

/* Supposes one more member of the collection that is being probed, or ends the probe. What it
 * supposed is taken back if that led to no bound. True if the branch has changed. */
static bool continue_probe(Prover *p) {
    Probe probe = p->branch.probe;
    Node *size = lit_atom(p->facts[probe.fact].lit);
    Tally tally;
    p->branch.probe.is_on = false;
    if (!tally_fact(p, probe.fact, C_SIZE, &tally)) {
        return prover_has_work(p);
    }
    Lit claim = lit_at_most(p, size->arg[1], tally.total);
    Lit more = lit_more(p, &tally, ANY_SIGN);
    if (lit_truth(claim) > 0 || lit_truth(more) != 0) {
        size->failed_probes = 0;
        CHOOSE(p, tally.why, claim, more);
        return prover_has_work(p);
    }
    if (p->level == probe.level) {
        probe.enough = tally.count + PROBED_MEMBERS;
    }
    if (tally.count < probe.enough) {
        branch_open_level(p, more);
        p->branch.probe = probe;
    } else {
        branch_backtrack(p, probe.level);
        branch_save(p, &size->is_probed);
        size->is_probed = true;
    }
    return true;
}

bool measure_probe(Prover *p) {
    if (p->branch.probe.is_on && continue_probe(p)) {
        return true;
    }
    for (size_t i = 0; i < p->branch.facts; i++) {
        Node *size = prover_fact(p, i, C_SIZE, 1);
        if (size == NULL || size->is_probed) {
            continue;
        }
        if (!is_probe_due(size)) {
            branch_save(p, &size->is_probed);
            size->is_probed = true;
            continue;
        }
        p->branch.probe = (Probe){.is_on = true, .fact = i, .level = p->level};
        if (continue_probe(p)) {
            return true;
        }
    }
    return false;
}

/* The known members account for the measure, or else there is another, of the sign given. */
static void claim_or_grow(Prover *p, const Tally *tally, Lit claim, Sign sign) {
    Lit more = lit_more(p, tally, sign);
    bool resist = tally->count < FEW_MEMBERS || assignment_meets(p, claim);
    CHOOSE(p, tally->why, resist ? claim : more, resist ? more : claim,
           sign == ANY_SIGN ? p->no : lit_coincide(p, tally));
}

/* A region is no part of the model, so it is never grown far. */
static bool may_grow(const Tally *tally, bool sparingly) {
    if (tally->collection->kind == N_REGION) {
        return tally->count < MAX_REGION_MEMBERS;
    }
    return !sparingly || tally->count < FEW_MEMBERS;
}

void measure_grow(Prover *p, bool sparingly) {
    for (size_t i = 0; i < p->branch.facts; i++) {
        Tally tally;
        if (tally_fact(p, i, C_SIZE, &tally) && may_grow(&tally, sparingly)) {
            claim_or_grow(p, &tally, lit_at_most(p, measure_at(p, i), tally.total), ANY_SIGN);
        } else if (tally_fact(p, i, C_SUM, &tally) && may_grow(&tally, sparingly)) {
            claim_or_grow(p, &tally, lit_at_most(p, measure_at(p, i), tally.total), POSITIVE);
            claim_or_grow(p, &tally, lit_at_most(p, tally.total, measure_at(p, i)), NEGATIVE);
        }
    }
}

void measure_add_member(Prover *p, Node *atom, const Why *why) {
    Node *witness = node_skolem(p, ROLE_WITNESS, atom, NULL);
    Node *zero = node_integer(p, 0);
    prover_derive(p, lit_member(p, witness, atom->arg[0]), why);
    prover_derive(p, lit_not(lit_member(p, witness, atom->arg[1])), why);
    if (atom->data != ANY_SIGN) {
        prover_derive(
            p, atom->data == POSITIVE ? lit_below(p, zero, witness) : lit_below(p, witness, zero),
            why);
    }
}
