/* Bags. Membership says which elements a bag has, and count constraints say how often. */
#include "solver/tableau/numbers.h"

void bags_begin_count(Prover *p, const Node *constraint, const Why *why) {
    Node *zero = node_integer(p, 0);
    Lit absent = lit_at_most(p, constraint->arg[2], zero);
    Lit member = lit_member(p, constraint->arg[0], constraint->arg[1]);
    prover_derive(p, lit_at_most(p, zero, constraint->arg[2]), why);
    CHOOSE(p, why, absent, member);
    CHOOSE(p, why, lit_not(member), lit_not(absent));
}

/* 1 if the terms are equal, and otherwise 0. */
static Node *indicator(Prover *p, Node *a, Node *b) {
    Lit equal = lit_equal(p, a, b);
    if (equal == p->yes || equal == p->no) {
        return node_integer(p, equal == p->yes);
    }
    Node *n = node_result(p, C_EQUAL, lit_atom(equal), NULL);
    CHOOSE(p, NULL, lit_not(equal), lit_equal(p, n, node_integer(p, 1)));
    CHOOSE(p, NULL, lit_equal(p, n, node_integer(p, 0)), equal);
    return n;
}

static Node *count_in_listed(Prover *p, const Node *definition, Node *x, const Why *why) {
    Node *tail = definition->arg[1];
    Node *count = node_integer(p, 0);
    for (const Node *cell = definition->arg[0]; cell != NULL; cell = cell->arg[1]) {
        Node *same = indicator(p, x, cell->arg[0]);
        if (same != node_integer(p, 0)) {
            count = expression_new(p, ATOM(plus), count, same);
        }
        p->steps--;
    }
    return tail == NULL ? count : expression_new(p, ATOM(plus), count, bags_count(p, x, tail, why));
}

static Node *combine(Prover *p, unsigned operation, Node *a, Node *b) {
    switch (operation) {
    case C_BAG_SUM:
        return expression_new(p, ATOM(plus), a, b);
    case C_BAG_UN:
        return expression_new(p, ATOM(max), a, b);
    case C_BAG_INTERS:
        return expression_new(p, ATOM(min), a, b);
    default:
        return expression_new(p, ATOM(max), expression_new(p, ATOM(minus), a, b),
                              node_integer(p, 0));
    }
}

void bags_fire(Prover *p, const Node *constraint, Node *x, const Why *why) {
    Node *const *bags = constraint->arg;
    Node *count;
    if (constraint->kind == A_LISTED) {
        count = count_in_listed(p, constraint, x, why);
    } else {
        Node *a = bags_count(p, x, bags[0], why);
        Node *b = bags_count(p, x, bags[1], why);
        if (constraint->kind == C_SUBBAG) {
            prover_derive(p, lit_at_most(p, a, b), why);
            return;
        }
        count = combine(p, constraint->kind, a, b);
    }
    expression_equate(p, bags_count(p, x, bags[2], why), count, why);
}

int64_t bags_copies(Prover *p, const Node *x, const Node *bag) {
    const Node *count = node_find(p, N_RESULT, C_COUNT, x, bag, NULL);
    if (count == NULL || count->definition == NULL) {
        return 1;
    }
    const Why *unused = NULL;
    Term n = assignment_value(p, node_current(p, count->definition->arg[2], &unused));
    return is_small(n) ? small_value(n) : 1;
}
