/* An interval whose bounds are unknown cannot be listed beforehand. Its members are added where
 * the solution of the arithmetic calls for them. */
#include "solver/tableau/numbers.h"

#include "term/number.h"

static void admit(Valuation *v, const Node *interval, Node *x) {
    Prover *p = v->p;
    Node *low = interval->arg[0];
    Node *high = interval->arg[1];
    Term value = valuation_of(v, x);
    if (member_truth(p, x, interval->arg[2]) <= 0 &&
        number_compare(valuation_of(v, low), value) <= 0 &&
        number_compare(value, valuation_of(v, high)) <= 0) {
        CHOOSE(p, why_and(p, x->sorts_why, lit_of(interval)), lit_member(p, x, interval->arg[2]),
               lit_below(p, x, low), lit_below(p, high, x));
    }
}

void intervals_admit(Prover *p, const TermVec *elements) {
    Valuation valuation = valuation_new(p);
    for (size_t i = 0; i < p->branch.facts; i++) {
        const Node *interval = prover_fact(p, i, A_INTERVAL, 1);
        for (size_t j = 0; interval != NULL && j < elements->count && prover_step(p); j++) {
            if (node_at(elements, j)->sorts == SORT_INT) {
                admit(&valuation, interval, node_at(elements, j));
            }
        }
    }
}

static void add_at_offset(Prover *p, const Node *interval, int64_t offset) {
    Node *x = expression_as_leaf(
        p, expression_new(p, ATOM(plus), interval->arg[0], node_integer(p, offset)));
    CHOOSE(p, why_and(p, NULL, lit_of(interval)), lit_below(p, interval->arg[1], x),
           lit_member(p, x, interval->arg[2]));
}

/* At most doubles the members, since a smaller interval may do as well. */
static void fill(Valuation *v, const Node *interval) {
    Prover *p = v->p;
    Term low = valuation_of(v, interval->arg[0]);
    Term span = integer_subtract(p->e, valuation_of(v, interval->arg[1]), low);
    WordMap offsets = {0};
    FOR_MEMBERS(p, fact, interval->arg[2]) {
        Term offset = integer_subtract(p->e, valuation_of(v, fact->arg[0]), low);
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
    Valuation valuation = valuation_new(p);
    for (size_t i = 0; i < p->branch.facts; i++) {
        const Node *interval = prover_fact(p, i, A_INTERVAL, 1);
        if (interval != NULL) {
            fill(&valuation, interval);
        }
    }
}
