/* The rules of the constraints on relations. */
#include "solver/tableau/prover.h"

enum { KEY, VALUE };

/* A component of the member that a fact names; NULL if that is not yet a pair. */
static Node *component(const Node *fact, size_t side) {
    return fact->arg[0]->kind == N_PAIR ? fact->arg[0]->arg[side] : NULL;
}

static Lit lit_related(Prover *p, Node *key, Node *value, Node *relation) {
    return lit_member(p, node_pair(p, key, value), relation);
}

static bool are_related(Prover *p, const Node *key, const Node *value, const Node *relation) {
    const Node *pair = node_find(p, N_PAIR, 0, key, value, NULL);
    return pair != NULL && member_truth(p, pair, relation) > 0;
}

bool relations_need_pair(Prover *p, Node *fact, const Why *why) {
    Node *x = fact->arg[0];
    if (x->kind == N_PAIR) {
        return true;
    }
    Lit split = lit_is_pair(p, x);
    if (lit_atom(split)->depth > x->depth) {
        prover_derive_fairly(p, split, fact, why);
    } else {
        prover_derive(p, split, why);
    }
    return false;
}

static void demand_witness(Prover *p, Node *constraint, Node *fact, const Why *why) {
    agenda_demand(
        p, (Demand){.fact = fact, .constraint = constraint, .why = why, .depth = fact->depth + 1U});
}

static void fire_function(Prover *p, const Node *relation, const Node *fact, const Why *why) {
    FOR_MEMBERS(p, other, relation) {
        if (other != fact && component(other, KEY) == component(fact, KEY)) {
            prover_derive(p, lit_equal(p, component(fact, VALUE), component(other, VALUE)),
                          why_and(p, why, lit_of(other)));
        }
    }
}

/* Joins a pair, at its component `side`, with the pairs of `other` that it meets. */
static void join(Prover *p, const Node *fact, size_t side, const Node *other, Node *result,
                 const Why *why) {
    FOR_MEMBERS(p, next, other) {
        if (component(next, 1 - side) == component(fact, side)) {
            const Node *left = side == VALUE ? fact : next;
            const Node *right = side == VALUE ? next : fact;
            prover_derive(p, lit_related(p, component(left, KEY), component(right, VALUE), result),
                          why_and(p, why, lit_of(next)));
        }
    }
}

/* For `fact`, a member of a filter: each pair with it as component `side` is in the result, whole
 * or by its value. */
static void select_pairs(Prover *p, const Node *fact, size_t side, const Node *relation,
                         Node *result, bool whole, const Why *why) {
    FOR_MEMBERS(p, pair, relation) {
        if (component(pair, side) == fact->arg[0]) {
            prover_derive(p, lit_member(p, whole ? pair->arg[0] : component(pair, VALUE), result),
                          why_and(p, why, lit_of(pair)));
        }
    }
}

static void fire_restriction(Prover *p, const Node *constraint, size_t position, Node *fact,
                             const Why *why) {
    /* The filter stands on the side of the component that it tests. */
    size_t side = constraint->kind == C_DRES || constraint->kind == C_DARES ? KEY : VALUE;
    bool keeps = constraint->kind == C_DRES || constraint->kind == C_RRES;
    Node *filter = constraint->arg[side];
    Node *relation = constraint->arg[1 - side];
    Node *result = constraint->arg[2];
    if (position == side) {
        select_pairs(p, fact, side, relation, result, true, why);
    } else if (!relations_need_pair(p, fact, why)) {
        return;
    } else if (position == 2) {
        prover_derive(p, lit_member(p, fact->arg[0], relation), why);
        prover_derive(p, lit_member(p, component(fact, side), filter) ^ !keeps, why);
    } else if (keeps) {
        rules_derive_if(p, component(fact, side), filter, fact->arg[0], result, why);
    } else {
        CHOOSE(p, why, lit_member(p, fact->arg[0], result),
               lit_member(p, component(fact, side), filter));
    }
}

static void fire_closure(Prover *p, Node *constraint, size_t position, Node *fact, const Why *why) {
    Node *closure = constraint->arg[1];
    if (position == 0) {
        prover_derive(p, lit_member(p, fact->arg[0], closure), why);
    } else {
        join(p, fact, VALUE, closure, closure, why);
        join(p, fact, KEY, closure, closure, why);
        demand_witness(p, constraint, fact, why);
    }
}

static void fire_on_pair(Prover *p, Node *constraint, size_t position, Node *fact, const Why *why) {
    Node *const *args = constraint->arg;
    Node *key = component(fact, KEY);
    Node *value = component(fact, VALUE);
    switch (constraint->kind) {
    case C_PFUN:
        fire_function(p, args[0], fact, why);
        break;
    case C_APPLY_TO:
        if (key == args[1]) {
            prover_derive(p, lit_equal(p, value, args[2]), why);
        }
        break;
    case C_DOM:
    case C_RAN:
        prover_derive(p, lit_member(p, constraint->kind == C_DOM ? key : value, args[1]), why);
        break;
    case C_INV:
        prover_derive(p, lit_related(p, value, key, args[1 - position]), why);
        break;
    case C_ID:
        prover_derive(p, lit_equal(p, key, value), why);
        prover_derive(p, lit_member(p, key, args[0]), why);
        break;
    case C_COMP:
        if (position == 2) {
            demand_witness(p, constraint, fact, why);
        } else {
            join(p, fact, position == 0 ? VALUE : KEY, args[1 - position], args[2], why);
        }
        break;
    case C_RIMG:
        rules_derive_if(p, key, args[1], value, args[2], why);
        break;
    case C_CLOSURE:
        fire_closure(p, constraint, position, fact, why);
        break;
    default:
        break;
    }
}

void relations_fire(Prover *p, Node *constraint, size_t position, Node *fact, const Why *why) {
    unsigned kind = constraint->kind;
    Node *x = fact->arg[0];
    if (kind == C_DRES || kind == C_DARES || kind == C_RRES || kind == C_RARES) {
        fire_restriction(p, constraint, position, fact, why);
    } else if (kind == C_ID && position == 0) {
        prover_derive_nested(p, lit_related(p, x, x, constraint->arg[1]), fact, why);
    } else if (kind == C_RIMG && position == 1) {
        select_pairs(p, fact, KEY, constraint->arg[0], constraint->arg[2], false, why);
    } else if (((kind == C_DOM || kind == C_RAN) && position == 1) ||
               (kind == C_RIMG && position == 2)) {
        demand_witness(p, constraint, fact, why);
    } else if (relations_need_pair(p, fact, why)) {
        fire_on_pair(p, constraint, position, fact, why);
    }
}

/* Whether a pair of the constraint's first argument is what the member `x` of its result needs. */
static bool explains(Prover *p, const Node *constraint, const Node *pair, const Node *x) {
    const Node *key = pair->arg[KEY];
    const Node *value = pair->arg[VALUE];
    switch (constraint->kind) {
    case C_DOM:
        return key == x;
    case C_RAN:
        return value == x;
    case C_RIMG:
        return value == x && member_truth(p, key, constraint->arg[1]) > 0;
    default:
        return (pair == x && constraint->kind == C_CLOSURE) ||
               (key == x->arg[KEY] && are_related(p, value, x->arg[VALUE], constraint->arg[1]));
    }
}

void relations_supply(Prover *p, const Demand *demand) {
    Node *constraint = demand->constraint;
    Node *relation = constraint->arg[0];
    Node *x = demand->fact->arg[0];
    const Why *why = demand->why;
    FOR_MEMBERS(p, fact, relation) {
        if (fact->arg[0]->kind == N_PAIR && explains(p, constraint, fact->arg[0], x)) {
            return;
        }
    }
    if (audit_reuse(p, demand->fact)) {
        return;
    }
    Node *witness = node_skolem(p, ROLE_WITNESS, constraint, x);
    if (constraint->kind == C_DOM) {
        prover_derive(p, lit_related(p, x, witness, relation), why);
    } else if (constraint->kind == C_RAN || constraint->kind == C_RIMG) {
        prover_derive(p, lit_related(p, witness, x, relation), why);
        if (constraint->kind == C_RIMG) {
            prover_derive(p, lit_member(p, witness, constraint->arg[1]), why);
        }
    } else {
        Lit direct = constraint->kind == C_CLOSURE ? lit_member(p, x, relation) : p->no;
        CHOOSE(p, why, direct, lit_related(p, x->arg[KEY], witness, relation));
        CHOOSE(p, why, direct, lit_related(p, witness, x->arg[VALUE], constraint->arg[1]));
    }
}
