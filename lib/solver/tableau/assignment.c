/* A value for each integer unknown, which meets the comparisons of the branch. Most new comparisons
 * hold already, or do after one value has moved, so the linear procedure is seldom needed. */
#include "solver/tableau/numbers.h"

static void assignment_set(Prover *p, Node *unknown, Term value) {
    branch_save(p, &unknown->number);
    unknown->number = value;
}

Term assignment_value(Prover *p, Node *expression) {
    p->steps--;
    if (node_is_numeral(expression)) {
        return expression->data;
    }
    if (expression_is_linear(expression)) {
        Term a = assignment_value(p, expression->arg[0]);
        return expression_operate(p->e, expression->data, a,
                                  assignment_value(p, expression->arg[1]));
    }
    if (expression->number == 0) {
        assignment_set(p, expression, small_new(0));
    }
    return expression->number;
}

bool assignment_meets(Prover *p, Lit comparison) {
    const Node *atom = lit_atom(comparison);
    if (atom->kind != A_AT_MOST) {
        return comparison == p->yes;
    }
    Term a = assignment_value(p, atom->arg[0]);
    Term b = assignment_value(p, atom->arg[1]);
    return (number_compare(a, b) <= 0) != lit_is_negative(comparison);
}

/* Gives an unknown another value, if the comparisons among the first `count` facts allow it. */
static bool try_move(Prover *p, Node *unknown, Term value, size_t count) {
    if (!node_is_flexible(unknown)) {
        return false;
    }
    Term old = unknown->number;
    assignment_set(p, unknown, value);
    p->steps -= (int64_t)(count / FACTS_PER_STEP);
    for (size_t i = count; i-- > 0;) {
        if ((p->facts[i].leaves & unknown->leaves) != 0 && prover_comparison(p, i) != NULL &&
            !assignment_meets(p, p->facts[i].lit)) {
            unknown->number = old;
            return false;
        }
    }
    return true;
}

/* Tries to meet a comparison by moving one side just far enough. Raising a value is tried first,
 * since sizes and counts cannot go below zero. */
static bool repair(Prover *p, const Node *comparison, size_t count) {
    bool is_strict = comparison->truth < 0;
    Node *low = comparison->arg[is_strict];
    Node *high = comparison->arg[!is_strict];
    Term gap = small_new(is_strict);
    return try_move(p, high, integer_add(p->e, assignment_value(p, low), gap), count) ||
           try_move(p, low, integer_subtract(p->e, assignment_value(p, high), gap), count);
}

void assignment_update(Prover *p) {
    for (; p->branch.compared < p->branch.facts && !prover_is_stopped(p); p->branch.compared++) {
        size_t index = p->branch.compared;
        const Node *comparison = prover_comparison(p, index);
        if (comparison != NULL && !assignment_meets(p, p->facts[index].lit) &&
            !repair(p, comparison, index + 1)) {
            arithmetic_solve(p, index);
        }
    }
}

static bool move_to_free_value(Prover *p, Node *unknown, const WordMap *taken, int64_t direction) {
    int64_t n = small_value(unknown->number);
    while (fits_small(n) && map_get(taken, small_new(n)) != 0) {
        n += direction;
        p->steps--;
    }
    return fits_small(n) && try_move(p, unknown, small_new(n), p->branch.facts);
}

/* Moving the bound of an interval would only make the model larger. */
static void mark_bounds(Prover *p) {
    p->visit++;
    for (size_t i = 0; i < p->branch.facts; i++) {
        const Node *interval = prover_fact(p, i, A_INTERVAL, 1);
        if (interval != NULL) {
            interval->arg[0]->visit = interval->arg[1]->visit = p->visit;
        }
    }
}

/* Those that keep their values are placed first: numerals and bounds, then the first unknown with
 * each. */
void assignment_spread(Prover *p, const TermVec *elements) {
    WordMap taken = {0};
    mark_bounds(p);
    for (int round = 0; round < 3; round++) {
        for (size_t i = 0; i < elements->count && prover_step(p); i++) {
            Node *x = node_at(elements, i);
            if (x->sorts != SORT_INT ||
                (node_is_numeral(x) || x->visit == p->visit) != (round == 0)) {
                continue;
            }
            Term holder = map_get(&taken, assignment_value(p, x));
            bool is_displaced = holder != 0 && holder != (Term)(uintptr_t)x;
            if (holder == 0 ||
                (round == 2 && is_displaced && is_small(x->number) &&
                 (move_to_free_value(p, x, &taken, 1) || move_to_free_value(p, x, &taken, -1)))) {
                map_put(p->e, &taken, assignment_value(p, x), (Term)(uintptr_t)x);
            }
        }
    }
}
