/* Equations and sorts. A true equation binds a flexible term, as unification would, and every fact
 * about that term gives way to the same fact about its value. So rules only ever compare current
 * nodes, for identity. */
#include "solver/tableau/prover.h"

bool node_is_current(const Prover *p, const Node *node) {
    if (node == NULL || (node->leaves & p->branch.bound_leaves) == 0) {
        return true;
    }
    if (node_is_flexible(node)) {
        return node->binding == NULL;
    }
    return node_is_current(p, node->arg[0]) && node_is_current(p, node->arg[1]) &&
           node_is_current(p, node->arg[2]);
}

static Node *follow_bindings(Prover *p, Node *term, const Why **why) {
    while (node_is_flexible(term) && term->binding != NULL) {
        *why = why_and(p, *why, term->bound_by);
        term = term->binding;
    }
    return term;
}

static Node *current_within(Prover *p, Node *term, const Why **why, unsigned nesting) {
    if (term == NULL || (term->leaves & p->branch.bound_leaves) == 0) {
        return term;
    }
    term = follow_bindings(p, term, why);
    if (nesting > MAX_NODE_SIZE) {
        p->steps = 0;
    }
    if (node_is_flexible(term) || --p->steps <= 0) {
        return term;
    }
    Node *a = current_within(p, term->arg[0], why, nesting + 1);
    Node *b = current_within(p, term->arg[1], why, nesting + 1);
    if (a == term->arg[0] && b == term->arg[1]) {
        return term;
    }
    return term->kind == N_CONS ? node_cons(p, a, b)
                                : node_new(p, term->kind, term->data, a, b, NULL);
}

Node *node_current(Prover *p, Node *term, const Why **why) {
    return current_within(p, term, why, 0);
}

Lit lit_current(Prover *p, Lit lit, const Why **why) {
    const Node *atom = lit_atom(lit);
    if (node_is_current(p, atom)) {
        return lit;
    }
    Node *a = node_current(p, atom->arg[0], why);
    Node *b = node_current(p, atom->arg[1], why);
    Node *c = node_current(p, atom->arg[2], why);
    Lit sign = lit_is_negative(lit);
    switch (atom->kind) {
    case C_EQUAL:
        return lit_equal(p, a, b) ^ sign;
    case C_IN:
        return lit_member(p, a, b) ^ sign;
    case A_SORTED:
        return lit_sorted(p, a, (Sorts)atom->data) ^ sign;
    case A_AT_MOST:
        return lit_at_most(p, a, b) ^ sign;
    default:
        return lit_of(node_new(p, atom->kind, atom->data, a, b, c)) ^ sign;
    }
}

Lit lit_is_pair(Prover *p, Node *term) {
    if (term->kind == N_PAIR) {
        return p->yes;
    }
    Node *key = node_skolem(p, ROLE_KEY, term, NULL);
    return lit_equal(p, term, node_pair(p, key, node_skolem(p, ROLE_VALUE, term, NULL)));
}

void prover_restrict(Prover *p, Node *term, Sorts sorts, const Why *why) {
    if ((term->sorts & ~sorts) == 0) {
        return;
    }
    bool is_presumed = term->is_presumed;
    term = follow_bindings(p, term, &why);
    term->is_presumed |= is_presumed;
    if ((term->sorts & ~sorts) == 0) {
        return;
    }
    why = why_join(p, why, term->sorts_why);
    if ((term->sorts & sorts) == 0) {
        p->presumed_wrongly |= term->is_presumed;
        prover_refute(p, why);
    } else if (node_is_flexible(term)) {
        branch_save(p, &term->sorts);
        branch_save(p, &term->sorts_why);
        term->sorts &= sorts;
        term->sorts_why = why;
    } else if ((sorts & SORT_PAIR) != 0) {
        prover_derive(p, lit_is_pair(p, term), why);
    } else {
        /* Whether this list is a pair shows only later, so the demand is kept as a fact. */
        prover_derive(p, lit_sorted(p, term, sorts), why);
    }
}

void equality_check_sorts(Prover *p, Lit lit) {
    const Node *atom = lit_atom(lit);
    Sorts sorts = lit_is_negative(lit) ? ALL_SORTS & ~(Sorts)atom->data : (Sorts)atom->data;
    prover_restrict(p, atom->arg[0], sorts, why_and(p, NULL, lit));
}

void equality_check_functor(Prover *p, Node *atom) {
    const Node *term = atom->arg[0];
    const Node *name = atom->arg[1];
    const Node *arity = atom->arg[2];
    if (node_is_constructor(term) && name->kind == N_CONSTANT && is_atom(name->data) &&
        node_is_small(arity)) {
        Functor functor = term->kind == N_COMPOUND ? term->data : FUNCTOR(cons, 2);
        if (functor_name(functor) == name->data &&
            (int64_t)functor_arity(functor) == small_value(arity->data)) {
            prover_refute(p, why_and(p, NULL, lit_of(atom)));
        }
    }
}

static void supersede_facts(Prover *p, const Node *bound) {
    p->steps -= (int64_t)(p->branch.facts / FACTS_PER_STEP);
    for (size_t i = 0; i < p->branch.facts && !prover_is_stopped(p); i++) {
        if ((p->facts[i].leaves & bound->leaves) == 0) {
            continue;
        }
        Lit lit = p->facts[i].lit;
        Node *atom = lit_atom(lit);
        if (!atom->superseded && !node_is_current(p, atom)) {
            const Why *why = why_and(p, NULL, lit);
            Lit current = lit_current(p, lit, &why);
            branch_save(p, &atom->superseded);
            atom->superseded = true;
            prover_derive(p, current, why);
        }
    }
}

static void bind(Prover *p, Node *term, Node *value, Lit equation) {
    const Why *why = why_and(p, NULL, equation);
    if (node_contains(value, term)) {
        prover_refute(p, why);
        return;
    }
    value->is_presumed |= term->is_presumed;
    if ((value->sorts & ~term->sorts) != 0) {
        prover_restrict(p, value, (Sorts)term->sorts, why_join(p, why, term->sorts_why));
    }
    if (node_has_shape(term)) {
        shape_define(p, term, why);
    }
    if (node_has_shape(value) && (value->kind != N_INTERVAL || node_has_shape(term))) {
        shape_define(p, value, why);
    }
    branch_save(p, &term->binding);
    term->binding = value;
    term->bound_by = equation;
    p->branch.bound_leaves |= term->leaves;
    supersede_facts(p, term);
}

/* Whether `a` says more than `b` or is older, and so is the one to keep. */
static bool outranks(const Node *a, const Node *b) {
    if (node_is_flexible(a) != node_is_flexible(b)) {
        return node_is_flexible(b);
    }
    if (node_has_shape(a) != node_has_shape(b)) {
        return node_has_shape(a);
    }
    return a->depth != b->depth ? a->depth < b->depth : a->id < b->id;
}

static Node *second_part(Prover *p, const Node *term, const Node *other) {
    if (term->kind == N_PAIR && other->kind == N_CONS) {
        return node_cons(p, term->arg[1], node_constant(p, NIL));
    }
    return term->arg[1];
}

void equality_unify(Prover *p, Node *equation) {
    Node *a = equation->arg[0];
    Node *b = equation->arg[1];
    if (node_is_flexible(a) || node_is_flexible(b)) {
        bool keep_a = outranks(a, b);
        bind(p, keep_a ? b : a, keep_a ? a : b, lit_of(equation));
        return;
    }
    const Why *why = why_and(p, NULL, lit_of(equation));
    if (a->data != b->data) {
        prover_refute(p, why);
        return;
    }
    prover_derive(p, lit_equal(p, a->arg[0], b->arg[0]), why);
    if (a->arg[1] != NULL) {
        prover_derive(p, lit_equal(p, second_part(p, a, b), second_part(p, b, a)), why);
    }
}
