/* Negative constraints, which say that some element exists. */
#include "solver/tableau/numbers.h"

static bool has_member_outside(Prover *p, const Node *set, const Node *other) {
    FOR_MEMBERS(p, fact, set) {
        if (member_truth(p, fact->arg[0], other) < 0) {
            return true;
        }
    }
    return false;
}

void witness_difference(Prover *p, Node *equation) {
    Node *a = equation->arg[0];
    Node *b = equation->arg[1];
    if (a->sorts != b->sorts || (a->sorts != SORT_SET && a->sorts != SORT_BAG) ||
        has_member_outside(p, a, b) || has_member_outside(p, b, a) || audit_reuse(p, equation)) {
        return;
    }
    const Why *why = why_and(p, NULL, lit_not(lit_of(equation)));
    why = why_join(p, why_join(p, why, a->sorts_why), b->sorts_why);
    Node *witness = node_skolem(p, ROLE_WITNESS, equation, NULL);
    if (a->sorts == SORT_BAG) {
        Node *in_a = bags_count(p, witness, a, why);
        prover_derive(p, lit_not(lit_equal(p, in_a, bags_count(p, witness, b, why))), why);
        return;
    }
    Lit in_a = lit_member(p, witness, a);
    Lit in_b = lit_member(p, witness, b);
    CHOOSE(p, why, in_a, in_b);
    CHOOSE(p, why, lit_not(in_a), lit_not(in_b));
}

static void expand_clash(Prover *p, Node *atom, const Why *why) {
    Node *shared = node_skolem(p, ROLE_WITNESS, atom, NULL);
    Node *others[] = {node_skolem(p, ROLE_FIRST, atom, NULL),
                      node_skolem(p, ROLE_SECOND, atom, NULL)};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        Node *pair =
            atom->data == 0 ? node_pair(p, shared, others[i]) : node_pair(p, others[i], shared);
        prover_derive(p, lit_member(p, pair, atom->arg[0]), why);
    }
    prover_derive(p, lit_not(lit_equal(p, others[0], others[1])), why);
}

static void expand_differs(Prover *p, const Node *atom, const Why *why) {
    Node *const *args = atom->arg;
    bool binary = args[2] != NULL;
    Node *result = rules_apply(p, (ConstraintId)atom->data, args[0], binary ? args[1] : NULL, why);
    prover_derive(p, lit_not(lit_equal(p, result, args[binary ? 2 : 1])), why);
}

/* The operation gives another result, or has none. */
static void deny_operation(Prover *p, const Node *atom, ConstraintId operation, const Why *why) {
    Node *const *args = atom->arg;
    const char *signature = constraint_info(operation)->signature;
    vec_push(p->e, &p->lits, lit_of(node_new(p, A_DIFFERS, operation, args[0], args[1], args[2])));
    for (size_t i = 0; signature[i + 1] != '\0'; i++) {
        if (signature[i] == 'r') {
            vec_push(p->e, &p->lits, lit_new(p, C_NREL, args[i], NULL, NULL));
        }
    }
    if (operation == C_LESS) {
        vec_push(p->e, &p->lits, lit_not(lit_member(p, args[1], args[0])));
    }
    prover_choose_listed(p, why);
}

static void expand_some_member(Prover *p, Node *atom, const Why *why) {
    Node *witness = node_skolem(p, ROLE_WITNESS, atom, NULL);
    prover_derive(p, lit_member(p, witness, atom->arg[0]), why);
    if (atom->kind == C_NREL) {
        prover_restrict(p, witness, ALL_SORTS & ~SORT_PAIR, why);
    } else if (atom->kind == C_NSUBBAG) {
        Node *more = bags_count(p, witness, atom->arg[0], why);
        prover_derive(p, lit_below(p, bags_count(p, witness, atom->arg[1], why), more), why);
    } else {
        prover_derive(p, lit_member(p, witness, atom->arg[1]) ^ (atom->kind == C_NSUBSET), why);
    }
}

void witness_expand(Prover *p, Node *atom) {
    const Why *why = why_and(p, NULL, lit_of(atom));
    Node *a = atom->arg[0];
    Node *b = atom->arg[1];
    switch (atom->kind) {
    case C_NSUBSET:
    case C_NDISJ:
    case C_NREL:
    case C_NSUBBAG:
        expand_some_member(p, atom, why);
        break;
    case C_NSSUBSET:
        CHOOSE(p, why, lit_equal(p, a, b), lit_new(p, C_NSUBSET, a, b, NULL));
        break;
    case C_NPFUN:
        CHOOSE(p, why, lit_new(p, A_CLASH, a, NULL, NULL), lit_new(p, C_NREL, a, NULL, NULL));
        break;
    case C_NAPPLY:
        CHOOSE(p, why, lit_not(lit_member(p, node_pair(p, b, atom->arg[2]), a)),
               lit_new(p, C_NPFUN, a, NULL, NULL));
        break;
    case C_NDOMPF:
        CHOOSE(p, why, lit_new(p, C_NDOM, a, b, NULL), lit_new(p, C_NPFUN, a, NULL, NULL));
        break;
    case A_COINCIDE:
        measure_coincide(p, atom, why);
        break;
    case A_MORE:
        measure_add_member(p, atom, why);
        break;
    case A_CLASH:
        expand_clash(p, atom, why);
        break;
    case A_DIFFERS:
        expand_differs(p, atom, why);
        break;
    default:
        deny_operation(p, atom, constraint_info((ConstraintId)atom->kind)->negation, why);
    }
}
