/* Handing the comparisons of a branch to the linear procedure. Its unknowns are the leaves of the
 * expressions, and the operations that are not linear. */
#include "solver/tableau/numbers.h"

#include "solver/integer/linear.h"
#include "term/number.h"

#define STEPS_PER_ROW 8

static bool is_operation(const Node *node) {
    return node->kind == N_OPERATION && expression_is_linear(node);
}

static bool is_numeral(const Node *node) {
    return node->kind == N_CONSTANT && is_integer(node->data);
}

/* Lists the unknowns in p->unknowns, and gives each a variable as its `value`. */
static void collect_unknowns(Prover *p, Node *node) {
    if (node->visit == p->visit || is_numeral(node)) {
        return;
    }
    node->visit = p->visit;
    if (node->kind == N_OPERATION) {
        collect_unknowns(p, node->arg[0]);
        collect_unknowns(p, node->arg[1]);
    }
    if (!is_operation(node)) {
        node->value = var_new(p->e);
        branch_save(p, &node->number);
        nodes_push(p->e, &p->unknowns, node);
    }
}

static const Node *comparison_at(const Prover *p, size_t index) {
    const Node *atom = lit_atom(p->facts[index].lit);
    return atom->kind == A_AT_MOST && !atom->superseded ? atom : NULL;
}

static void collect_all_unknowns(Prover *p) {
    p->visit++;
    p->unknowns.count = 0;
    for (size_t i = 0; i < p->branch.facts; i++) {
        const Node *comparison = comparison_at(p, i);
        if (comparison != NULL) {
            p->steps -= STEPS_PER_ROW;
            collect_unknowns(p, comparison->arg[0]);
            collect_unknowns(p, comparison->arg[1]);
        }
    }
}

static Term expression_term(Engine *e, const Node *node) {
    if (!is_operation(node)) {
        return is_numeral(node) ? node->data : node->value;
    }
    Term operands[] = {expression_term(e, node->arg[0]), expression_term(e, node->arg[1])};
    return compound_new(e, node->data, operands);
}

/* Unknown i is p->unknowns[i], and a row's label is the index of its fact. */
static LinearSystem build_system(Prover *p) {
    Engine *e = p->e;
    LinearSystem system = {0};
    for (size_t i = 0; i < p->unknowns.count; i++) {
        linear_unknown_of(e, &system, node_at(&p->unknowns, i)->value);
    }
    for (size_t i = 0; i < p->branch.facts; i++) {
        const Node *comparison = comparison_at(p, i);
        if (comparison != NULL) {
            Term goal = MAKE(e, ATOM(le), expression_term(e, comparison->arg[0]),
                             expression_term(e, comparison->arg[1]));
            linear_add_comparison(e, &system, goal, comparison->truth > 0, i);
        }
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

void arithmetic_solve(Prover *p) {
    Engine *e = p->e;
    Mark heap = mark_open(e);
    collect_all_unknowns(p);
    ScratchMark scratch = scratch_mark(e);
    LinearSystem system = build_system(p);
    LinearResult result = {0};
    Verdict verdict = linear_solve(e, &system, p->steps > 0 ? (uint64_t)p->steps : 0, &result);
    Term *bottom = e->work_top;
    for (size_t i = 0; verdict == VERDICT_FALSE && i < result.conflict_count; i++) {
        work_push(e, p->facts[result.conflict[i]].lit);
    }
    if (verdict != VERDICT_TRUE || keep_solution(p, result.values)) {
        mark_rewind(e, &heap);
    }
    mark_close(e, &heap);
    scratch_release(e, scratch);

    p->branch.is_unsolved = false;
    if (verdict == VERDICT_UNKNOWN) {
        p->steps = 0;
    } else if (verdict == VERDICT_FALSE) {
        const Why *why = NULL;
        while (e->work_top > bottom) {
            why = why_and(p, why, work_pop(e));
        }
        prover_refute(p, why);
    }
}

Term arithmetic_value(Prover *p, Node *term) {
    const Why *unused = NULL;
    term = node_current(p, term, &unused);
    if (is_numeral(term)) {
        return term->data;
    }
    return term->number != 0 ? term->number : NO_TERM;
}

/* (a - u) * (b - v) has the sign that its factors give it, where u and v are their values now. */
static void add_tangents(Prover *p, Node *product) {
    Node *a = product->arg[0];
    Node *b = product->arg[1];
    Node *u = node_constant(p, a->number);
    Node *v = node_constant(p, b->number);
    Node *plane =
        expression_new(p, ATOM(plus), expression_new(p, ATOM(times), v, a),
                       expression_new(p, ATOM(times), u, expression_new(p, ATOM(minus), b, v)));
    Lit above = lit_at_most(p, plane, product);
    Lit below = lit_at_most(p, product, plane);
    CHOOSE(p, NULL, above, lit_below(p, a, u), lit_below(p, b, v));
    CHOOSE(p, NULL, above, lit_below(p, u, a), lit_below(p, v, b));
    CHOOSE(p, NULL, below, lit_below(p, a, u), lit_below(p, v, b));
    CHOOSE(p, NULL, below, lit_below(p, u, a), lit_below(p, b, v));
}

static void split_on_value(Prover *p, Node *operand) {
    if (operand->sorts == SORT_INT && node_is_flexible(operand)) {
        Node *value = node_constant(p, operand->number);
        CHOOSE(p, operand->sorts_why, lit_equal(p, operand, value), lit_below(p, operand, value),
               lit_below(p, value, operand));
    }
}

void arithmetic_linearize(Prover *p) {
    collect_all_unknowns(p);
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
