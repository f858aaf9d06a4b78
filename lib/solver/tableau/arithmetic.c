/* Handing comparisons to the linear procedure. Its unknowns are the leaves of the expressions, and
 * the operations that are not linear. */
#include "solver/tableau/numbers.h"

#include "solver/integer/linear.h"

#define STEPS_PER_ROW 32

/* While comparisons are being grouped, an unknown's `value` points towards its group's leader. */
static Node *leader_of(Node *unknown) {
    while (unknown->value != (Term)(uintptr_t)unknown) {
        Node *next = (Node *)(uintptr_t)unknown->value;
        unknown->value = next->value;
        unknown = next;
    }
    return unknown;
}

/* Puts the unknowns of a comparison or an expression into the group of `leader`, or into that of
 * the first if it is NULL. Returns the leader. */
static Node *unite(Prover *p, Node *node, Node *leader) {
    p->steps--;
    if (node->kind == A_AT_MOST || expression_is_linear(node)) {
        return unite(p, node->arg[1], unite(p, node->arg[0], leader));
    }
    if (node_is_numeral(node)) {
        return leader;
    }
    if (node->visit != p->visit) {
        node->visit = p->visit;
        node->value = (Term)(uintptr_t)node;
    }
    Node *own = leader_of(node);
    own->value = (Term)(uintptr_t)(leader != NULL ? leader : own);
    return leader != NULL ? leader : own;
}

/* Lists in p->lits the comparisons that are linked, through shared unknowns, to the one given. */
static void list_linked(Prover *p, size_t index) {
    p->visit++;
    p->steps -= (int64_t)(p->branch.facts / FACTS_PER_STEP);
    for (size_t i = 0; i < p->branch.facts; i++) {
        if (prover_comparison(p, i) != NULL) {
            unite(p, prover_comparison(p, i), NULL);
        }
    }
    const Node *leader = unite(p, prover_comparison(p, index), NULL);
    for (size_t i = 0; i < p->branch.facts; i++) {
        if (prover_comparison(p, i) != NULL && unite(p, prover_comparison(p, i), NULL) == leader) {
            vec_push(p->e, &p->lits, p->facts[i].lit);
        }
    }
}

/* Lists the unknowns in p->unknowns, and gives each a variable as its `value`. */
static void collect_unknowns(Prover *p, Node *node) {
    if (node->kind == A_AT_MOST || expression_is_linear(node)) {
        collect_unknowns(p, node->arg[0]);
        collect_unknowns(p, node->arg[1]);
    } else if (node->visit != p->visit && !node_is_numeral(node)) {
        node->visit = p->visit;
        node->value = var_new(p->e);
        branch_save(p, &node->number);
        nodes_push(p->e, &p->unknowns, node);
    }
}

static Term expression_term(Engine *e, const Node *node) {
    if (node->kind != A_AT_MOST && !expression_is_linear(node)) {
        return node_is_numeral(node) ? node->data : node->value;
    }
    Term operands[] = {expression_term(e, node->arg[0]), expression_term(e, node->arg[1])};
    return compound_new(e, node->kind == A_AT_MOST ? FUNCTOR(le, 2) : node->data, operands);
}

/* Unknowns are numbered as in p->unknowns, and rows are labelled as in p->lits. */
static LinearSystem build_system(Prover *p) {
    Engine *e = p->e;
    LinearSystem system = {0};
    for (size_t i = 0; i < p->unknowns.count; i++) {
        linear_unknown_of(e, &system, node_at(&p->unknowns, i)->value);
    }
    for (size_t i = 0; i < p->lits.count; i++) {
        Lit lit = p->lits.items[i];
        linear_add_comparison(e, &system, expression_term(e, lit_atom(lit)), !lit_is_negative(lit),
                              i);
    }
    return system;
}

/* Returns whether every value is small, and so lies outside the heap. */
static bool keep_solution(Prover *p, const Term *values) {
    bool all_small = true;
    for (size_t i = 0; i < p->unknowns.count; i++) {
        node_at(&p->unknowns, i)->number = values[i];
        all_small &= is_small(values[i]);
    }
    return all_small;
}

/* Solves p->lits. With VERDICT_FALSE, leaves on the work stack those that contradict each other. */
static Verdict solve_listed(Prover *p) {
    Engine *e = p->e;
    Mark heap = mark_open(e);
    p->visit++;
    p->unknowns.count = 0;
    for (size_t i = 0; i < p->lits.count; i++) {
        collect_unknowns(p, lit_atom(p->lits.items[i]));
    }
    ScratchMark scratch = scratch_mark(e);
    LinearSystem system = build_system(p);
    LinearResult result = {0};
    Verdict verdict = linear_solve(e, &system, p->steps > 0 ? (uint64_t)p->steps : 0, &result);
    p->steps -= (int64_t)(system.count * (STEPS_PER_ROW + system.unknowns));
    for (size_t i = 0; verdict == VERDICT_FALSE && i < result.conflict_count; i++) {
        work_push(e, p->lits.items[result.conflict[i]]);
    }
    if (verdict != VERDICT_TRUE || keep_solution(p, result.values)) {
        mark_rewind(e, &heap);
    }
    mark_close(e, &heap);
    scratch_release(e, scratch);
    return verdict;
}

void arithmetic_solve(Prover *p, size_t index) {
    Term *bottom = p->e->work_top;
    list_linked(p, index);
    Verdict verdict = solve_listed(p);
    p->lits.count = 0;
    if (verdict == VERDICT_UNKNOWN) {
        p->steps = 0;
    } else if (verdict == VERDICT_FALSE) {
        const Why *why = NULL;
        while (p->e->work_top > bottom) {
            why = why_and(p, why, work_pop(p->e));
        }
        prover_refute(p, why);
    }
}

/* (a - u) * (b - v) has the sign that its factors give it, where u and v are their values now. */
static void add_tangents(Prover *p, Node *product) {
    Node *a = product->arg[0];
    Node *b = product->arg[1];
    Node *u = node_constant(p, assignment_value(p, a));
    Node *v = node_constant(p, assignment_value(p, b));
    Node *rise = expression_new(p, ATOM(times), u, expression_new(p, ATOM(minus), b, v));
    Node *plane = expression_new(p, ATOM(plus), expression_new(p, ATOM(times), v, a), rise);
    Lit above = lit_at_most(p, plane, product);
    Lit below = lit_at_most(p, product, plane);
    CHOOSE(p, NULL, above, lit_below(p, a, u), lit_below(p, b, v));
    CHOOSE(p, NULL, above, lit_below(p, u, a), lit_below(p, v, b));
    CHOOSE(p, NULL, below, lit_below(p, a, u), lit_below(p, v, b));
    CHOOSE(p, NULL, below, lit_below(p, u, a), lit_below(p, b, v));
}

static void split_on_value(Prover *p, Node *operand) {
    if (operand->sorts == SORT_INT && node_is_flexible(operand)) {
        Node *value = node_constant(p, assignment_value(p, operand));
        CHOOSE(p, operand->sorts_why, lit_equal(p, operand, value), lit_below(p, operand, value),
               lit_below(p, value, operand));
    }
}

void arithmetic_linearize(Prover *p) {
    p->visit++;
    p->unknowns.count = 0;
    for (size_t i = 0; i < p->branch.facts; i++) {
        if (prover_comparison(p, i) != NULL) {
            collect_unknowns(p, prover_comparison(p, i));
        }
    }
    for (size_t i = 0; i < p->unknowns.count; i++) {
        Node *unknown = node_at(&p->unknowns, i);
        if (unknown->kind == N_OPERATION && unknown->data == FUNCTOR(times, 2)) {
            add_tangents(p, unknown);
        }
    }
    for (size_t i = 0; i < p->unknowns.count && !prover_has_work(p); i++) {
        if (node_at(&p->unknowns, i)->kind == N_OPERATION) {
            split_on_value(p, node_at(&p->unknowns, i)->arg[1]);
        }
    }
}
