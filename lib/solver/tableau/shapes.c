/* Listed collections, products and intervals. Membership of one is a test on its arguments. Its
 * members are generated only once it is *defined*, which is when something must see them all. */
#include "solver/tableau/numbers.h"

#include "term/collection.h"

/* With more items than this, each is noted so that it can be found without a search. */
#define FEW_ITEMS 8

/* Whether the argument is known to have this sort; if so, adds the grounds to *why. */
static bool has_sort(Prover *p, Node *argument, Sorts sort, const Why **why) {
    if (argument == NULL || argument->kind == N_ITEMS) {
        return true;
    }
    argument = node_current(p, argument, why);
    *why = why_join(p, *why, argument->sorts_why);
    return argument->sorts == sort;
}

/* A learnt clause can bring in a shape from a branch on which its arguments had other sorts. */
void shape_define(Prover *p, Node *set, const Why *why) {
    Sorts sort = set->kind == N_INTERVAL ? SORT_INT : (Sorts)set->sorts;
    if (set != p->empty_set && has_sort(p, set->arg[0], sort, &why) &&
        has_sort(p, set->arg[1], sort, &why)) {
        unsigned kind = set->kind - N_LISTED + A_LISTED;
        prover_derive(p, lit_of(node_new(p, kind, set->data, set->arg[0], set->arg[1], set)), why);
    }
}

static bool is_item(Prover *p, const Node *items, const Node *x) {
    if (items != NULL && items->data > FEW_ITEMS) {
        return node_find(p, N_LISTS, 0, items, x, NULL) != NULL;
    }
    while (items != NULL && items->arg[0] != x) {
        items = items->arg[1];
    }
    return items != NULL;
}

static void listed_holds(Prover *p, const Node *items, Node *tail, Node *x, const Why *why) {
    if (is_item(p, items, x)) {
        return;
    }
    for (; items != NULL; items = items->arg[1]) {
        vec_push(p->e, &p->lits, lit_equal(p, x, items->arg[0]));
    }
    if (tail != NULL) {
        vec_push(p->e, &p->lits, lit_member(p, x, tail));
    }
    prover_choose_listed(p, why);
}

static void listed_lacks(Prover *p, const Node *items, Node *tail, Node *x, const Why *why) {
    for (; items != NULL && prover_step(p); items = items->arg[1]) {
        prover_derive(p, lit_not(lit_equal(p, x, items->arg[0])), why);
    }
    if (tail != NULL) {
        prover_derive(p, lit_not(lit_member(p, x, tail)), why);
    }
}

static void interval_lacks(Prover *p, Node *low, Node *high, Node *x, const Why *why) {
    if (x->sorts == SORT_INT) {
        CHOOSE(p, why_join(p, why, x->sorts_why), lit_below(p, x, low), lit_below(p, high, x));
    } else if ((x->sorts & SORT_INT) != 0) {
        CHOOSE(p, why, lit_not(lit_sorted(p, x, SORT_INT)), lit_below(p, x, low),
               lit_below(p, high, x));
    }
}

/* `shape` is the set or its definition, which have the same first two arguments. */
static void shape_holds(Prover *p, const Node *shape, Node *fact, const Why *why) {
    Node *x = fact->arg[0];
    if (shape->kind == N_LISTED || shape->kind == A_LISTED) {
        listed_holds(p, shape->arg[0], shape->arg[1], x, why);
    } else if (shape->kind == N_INTERVAL || shape->kind == A_INTERVAL) {
        prover_restrict(p, x, SORT_INT, why);
        prover_derive(p, lit_at_most(p, shape->arg[0], x), why);
        prover_derive(p, lit_at_most(p, x, shape->arg[1]), why);
    } else if (relations_need_pair(p, fact, why)) {
        prover_derive(p, lit_member(p, x->arg[0], shape->arg[0]), why);
        prover_derive(p, lit_member(p, x->arg[1], shape->arg[1]), why);
    }
}

void shape_test(Prover *p, Lit membership) {
    Node *fact = lit_atom(membership);
    Node *x = fact->arg[0];
    Node *set = fact->arg[1];
    const Why *why = why_and(p, NULL, membership);
    if (!lit_is_negative(membership)) {
        if (set->kind == N_LISTED && set->data == KIND_BAG) {
            shape_define(p, set, why);
        }
        shape_holds(p, set, fact, why);
    } else if (set->kind == N_LISTED) {
        listed_lacks(p, set->arg[0], set->arg[1], x, why);
    } else if (set->kind == N_INTERVAL) {
        interval_lacks(p, set->arg[0], set->arg[1], x, why);
    } else if (x->kind == N_PAIR) {
        CHOOSE(p, why, lit_not(lit_member(p, x->arg[0], set->arg[0])),
               lit_not(lit_member(p, x->arg[1], set->arg[1])));
    }
}

void shape_activate(Prover *p, Node *definition) {
    const Why *why = why_and(p, NULL, lit_of(definition));
    if (definition->kind == A_INTERVAL) {
        Node *const *args = definition->arg;
        p->branch.has_arithmetic = true;
        CHOOSE(p, why, lit_member(p, args[0], args[2]), lit_below(p, args[1], args[0]));
        CHOOSE(p, why, lit_member(p, args[1], args[2]), lit_below(p, args[1], args[0]));
        return;
    }
    Node *items = definition->arg[0];
    for (Node *cell = items; cell != NULL && prover_step(p); cell = cell->arg[1]) {
        prover_derive(p, lit_member(p, cell->arg[0], definition->arg[2]), why);
        if (items->data > FEW_ITEMS) {
            node_new(p, N_LISTS, 0, items, cell->arg[0], NULL);
        }
    }
}

void shape_fire(Prover *p, Node *definition, size_t position, Node *fact, const Why *why) {
    Node *x = fact->arg[0];
    Node *set = definition->arg[2];
    if (position == 2) {
        shape_holds(p, definition, fact, why);
        if (definition->data == KIND_BAG) {
            bags_fire(p, definition, x, why);
        }
    } else if (definition->kind == A_LISTED) {
        prover_derive(p, lit_member(p, x, set), why);
    } else {
        FOR_MEMBERS(p, other, definition->arg[1 - position]) {
            Node *y = other->arg[0];
            Node *pair = position == 0 ? node_pair(p, x, y) : node_pair(p, y, x);
            prover_derive_nested(p, lit_member(p, pair, set), fact, why_and(p, why, lit_of(other)));
        }
    }
}
