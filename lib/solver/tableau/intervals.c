/* An interval whose bounds are unknown cannot be listed beforehand. Its members are added where
 * the values of the integers call for them. */
#include "solver/tableau/numbers.h"

/* Integers deeper than this are not shifted. */
#define MAX_SHIFTED_DEPTH 2

static void decide_membership(Prover *p, const Node *interval, Node *x) {
    CHOOSE(p, why_and(p, x->sorts_why, lit_of(interval)), lit_member(p, x, interval->arg[2]),
           lit_below(p, x, interval->arg[0]), lit_below(p, interval->arg[1], x));
}

static void admit(Prover *p, const Node *interval, Node *x) {
    Term value = assignment_value(p, x);
    if (member_truth(p, x, interval->arg[2]) <= 0 &&
        number_compare(assignment_value(p, interval->arg[0]), value) <= 0 &&
        number_compare(value, assignment_value(p, interval->arg[1])) <= 0) {
        decide_membership(p, interval, x);
    }
}

void intervals_admit(Prover *p, const TermVec *elements, unsigned depth) {
    for (size_t i = 0; i < p->branch.facts; i++) {
        const Node *interval = prover_fact(p, i, A_INTERVAL, 1);
        for (size_t j = 0; interval != NULL && j < elements->count && prover_step(p); j++) {
            if (node_at(elements, j)->sorts == SORT_INT && node_at(elements, j)->depth <= depth) {
                admit(p, interval, node_at(elements, j));
            }
        }
    }
}

static void admit_shifted(Prover *p, Node *x) {
    for (size_t i = 0; i < p->branch.facts; i++) {
        const Node *interval = prover_fact(p, i, A_INTERVAL, 1);
        for (size_t j = 0; interval != NULL && j < p->shift_count; j++) {
            Node *origin = expression_new(p, p->shifts[j].inverse, x, p->shifts[j].amount);
            decide_membership(p, interval, expression_as_leaf(p, origin));
        }
    }
}

void intervals_admit_origins(Prover *p) {
    for (size_t i = 0; i < p->branch.facts && p->shift_count > 0 && prover_step(p); i++) {
        const Node *absence = prover_fact(p, i, C_IN, -1);
        Node *x = absence == NULL ? NULL : absence->arg[0];
        x = x != NULL && x->kind == N_PAIR ? x->arg[0] : x;
        if (x != NULL && x->sorts == SORT_INT && x->depth <= MAX_SHIFTED_DEPTH &&
            (x->kind == N_SKOLEM || x->kind == N_VARIABLE)) {
            admit_shifted(p, x);
        }
    }
}

static void add_at_offset(Prover *p, const Node *interval, int64_t offset) {
    Node *x = expression_as_leaf(
        p, expression_new(p, ATOM(plus), interval->arg[0], node_integer(p, offset)));
    Lit shorter = lit_below(p, interval->arg[1], x);
    Lit member = lit_member(p, x, interval->arg[2]);
    bool resist = offset < FEW_MEMBERS;
    CHOOSE(p, why_and(p, NULL, lit_of(interval)), resist ? shorter : member,
           resist ? member : shorter);
}

/* At most doubles the members, since they may lead to a conflict before all are there. */
static void fill(Prover *p, const Node *interval) {
    Term low = assignment_value(p, interval->arg[0]);
    Term span = integer_subtract(p->e, assignment_value(p, interval->arg[1]), low);
    WordMap offsets = {0};
    FOR_MEMBERS(p, fact, interval->arg[2]) {
        Term offset = integer_subtract(p->e, assignment_value(p, fact->arg[0]), low);
        map_put(p->e, &offsets, offset, offset);
    }
    size_t allowed = offsets.count + 1;
    for (int64_t i = 0; allowed > 0 && number_compare(small_new(i), span) <= 0 && prover_step(p);
         i++) {
        if (map_get(&offsets, small_new(i)) == 0) {
            add_at_offset(p, interval, i);
            allowed--;
        }
    }
}

void intervals_fill(Prover *p) {
    for (size_t i = 0; i < p->branch.facts; i++) {
        const Node *interval = prover_fact(p, i, A_INTERVAL, 1);
        if (interval != NULL) {
            fill(p, interval);
        }
    }
}
