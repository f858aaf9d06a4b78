/* From arithmetic goals to comparisons of integer expressions. */
#include "solver/tableau/numbers.h"

#include "engine/arith/arith.h"

#define MAX_EXPRESSION_SIZE (MAX_NODE_SIZE / 4)

static bool is_division(Functor functor) {
    return functor == FUNCTOR(div, 2) || functor == FUNCTOR(mod, 2) ||
           functor == FUNCTOR(int_divide, 2) || functor == FUNCTOR(rem, 2);
}

static bool is_binary_function(Functor functor) {
    return functor == FUNCTOR(plus, 2) || functor == FUNCTOR(minus, 2) ||
           functor == FUNCTOR(times, 2) || functor == FUNCTOR(min, 2) ||
           functor == FUNCTOR(max, 2) || is_division(functor);
}

static bool is_linear(Functor functor, const Node *a, const Node *b) {
    if (is_division(functor)) {
        return node_is_numeral(b) && b->data != small_new(0);
    }
    return functor != FUNCTOR(times, 2) || node_is_numeral(a) || node_is_numeral(b);
}

bool expression_is_linear(const Node *expression) {
    return expression->kind == N_OPERATION &&
           is_linear(expression->data, expression->arg[0], expression->arg[1]);
}

Term expression_operate(Engine *e, Functor functor, Term a, Term b) {
    switch (functor) {
    case FUNCTOR(plus, 2):
        return integer_add(e, a, b);
    case FUNCTOR(minus, 2):
        return integer_subtract(e, a, b);
    case FUNCTOR(times, 2):
        return integer_multiply(e, a, b);
    case FUNCTOR(min, 2):
    case FUNCTOR(max, 2):
        return (number_compare(a, b) < 0) == (functor == FUNCTOR(min, 2)) ? a : b;
    default:
        return arith_apply(e, arith_find(e, functor), (Term[]){a, b});
    }
}

static void bound_both_ways(Prover *p, Node *a, Node *b, const Why *why) {
    prover_derive(p, lit_at_most(p, a, b), why);
    prover_derive(p, lit_at_most(p, b, a), why);
}

static Lit lit_adds(Prover *p, Node *a, Node *b, Node *sum) {
    if (node_is_small(b) && small_value(b->data) < 0) {
        return lit_new(p, A_ADDS, sum, expression_new(p, ATOM(minus), node_integer(p, 0), b), a);
    }
    return lit_new(p, A_ADDS, a, b, sum);
}

static bool is_simple(const Node *node, Functor functor) {
    return node->kind == N_OPERATION && node->data == functor && node->size == 3;
}

void expression_equate(Prover *p, Node *a, Node *b, const Why *why) {
    Node *leaf = a->kind != N_OPERATION ? a : b;
    Node *other = leaf == a ? b : a;
    if (other->kind != N_OPERATION) {
        prover_derive(p, lit_equal(p, a, b), why);
    } else if (leaf->kind != N_OPERATION && is_simple(other, FUNCTOR(plus, 2))) {
        prover_derive(p, lit_adds(p, other->arg[0], other->arg[1], leaf), why);
    } else if (leaf->kind != N_OPERATION && is_simple(other, FUNCTOR(minus, 2))) {
        prover_derive(p, lit_adds(p, leaf, other->arg[1], other->arg[0]), why);
    } else {
        bound_both_ways(p, a, b, why);
    }
}

/* The other two terms of an addition determine the one at `position`. Saying so here spares the
 * audit from finding it out by splitting. */
static void cancel(Prover *p, Node *addition, size_t position, const Why *why) {
    Node *term = addition->arg[position];
    Node *a = addition->arg[position == 2 ? 0 : 2];
    Node *b = addition->arg[position == 2 ? 1 : 1 - position];
    Term name = position == 2 ? ATOM(plus) : ATOM(minus);
    if (node_is_numeral(a) && node_is_numeral(b)) {
        prover_derive(p, lit_equal(p, term, expression_new(p, name, a, b)), why);
        return;
    }
    bool swap = position == 2 && b->id < a->id;
    Node *result = node_new(p, N_RESULT, name, swap ? b : a, swap ? a : b, NULL);
    if (result->definition == NULL) {
        branch_save(p, &result->definition);
        result->definition = addition;
        return;
    }
    const Node *earlier = result->definition;
    Node *same = earlier->arg[position == 2 ? 2 : earlier->arg[0] == b];
    prover_derive(p, lit_equal(p, term, same),
                  why_and(p, why_join(p, why, same->sorts_why), lit_of(earlier)));
}

void expression_add(Prover *p, Node *addition) {
    const Why *why = why_and(p, NULL, lit_of(addition));
    Node *const *terms = addition->arg;
    bound_both_ways(p, expression_new(p, ATOM(plus), terms[0], terms[1]), terms[2], why);
    for (size_t i = 0; i < MAX_CONSTRAINT_ARITY; i++) {
        if (terms[i]->sorts != SORT_INT) {
            return;
        }
        why = why_join(p, why, terms[i]->sorts_why);
    }
    for (size_t i = 0; i < MAX_CONSTRAINT_ARITY; i++) {
        cancel(p, addition, i, why);
    }
}

Node *expression_as_leaf(Prover *p, Node *expression) {
    if (expression->kind != N_OPERATION) {
        return expression;
    }
    Node *name = node_result(p, C_INT, expression, NULL);
    prover_restrict(p, name, SORT_INT, NULL);
    expression_equate(p, name, expression, NULL);
    return name;
}

Node *expression_new(Prover *p, Term name, Node *a, Node *b) {
    Functor functor = FUNCTOR_OF(name, 2);
    if (!is_linear(functor, a, b)) {
        a = expression_as_leaf(p, a);
        b = expression_as_leaf(p, b);
    } else if (node_is_numeral(a) && node_is_numeral(b)) {
        return node_constant(p, expression_operate(p->e, functor, a->data, b->data));
    }
    return node_new(p, N_OPERATION, functor, a, b, NULL);
}

static void evaluate_in_place(Engine *e, void *expression) {
    *(Term *)expression = arith_try(e, *(Term *)expression);
}

/* The node for a function that has no rules here, if it is ground and its value is an integer. */
static Node *evaluated_node(Prover *p, Term t) {
    Engine *e = p->e;
    if (engine_protect(e, evaluate_in_place, &t)) {
        return t != NO_TERM && is_integer(t) ? node_constant(p, t) : NULL;
    }
    if (e->escape != ESCAPE_ERROR) {
        engine_escape(e, e->escape, e->ball);
    }
    return NULL;
}

static Node *expression_node(const Context *c, Term t, unsigned nesting);

static Node *unary_node(const Context *c, Term t, unsigned nesting) {
    Prover *p = c->p;
    Node *a = expression_node(c, arg(t, 0), nesting);
    if (a == NULL || functor_of(t) == FUNCTOR(plus, 1)) {
        return a;
    }
    if (functor_arity(functor_of(t)) == 2) {
        return expression_new(p, ATOM(times), a, a);
    }
    Node *negated = expression_new(p, ATOM(minus), node_integer(p, 0), a);
    return functor_of(t) == FUNCTOR(abs, 1) ? expression_new(p, ATOM(max), a, negated) : negated;
}

static bool is_bound_variable(const Context *c, Term t) {
    return is_var(t) && translate_bound_variable(c->scope, t) != NULL;
}

static void note_shift(Prover *p, Shift shift) {
    for (size_t i = 0; i < p->shift_count; i++) {
        if (p->shifts[i].inverse == shift.inverse && p->shifts[i].amount == shift.amount) {
            return;
        }
    }
    if (p->shift_count < MAX_SHIFTS) {
        p->shifts[p->shift_count++] = shift;
    }
}

static Node *binary_node(const Context *c, Term t, Node *a, Node *b) {
    Term name = functor_name(functor_of(t));
    bool left = is_bound_variable(c, arg(t, 0));
    if (left != is_bound_variable(c, arg(t, 1))) {
        if (name == ATOM(plus)) {
            note_shift(c->p, (Shift){ATOM(minus), left ? b : a});
        } else if (name == ATOM(minus) && left) {
            note_shift(c->p, (Shift){ATOM(plus), b});
        }
    }
    return expression_new(c->p, name, a, b);
}

static bool has_one_operand(Term t) {
    Functor functor = functor_of(t);
    if (functor == FUNCTOR(power, 2) || functor == FUNCTOR(caret, 2)) {
        return arg(t, 1) == small_new(2);
    }
    return functor == FUNCTOR(minus, 1) || functor == FUNCTOR(plus, 1) ||
           functor == FUNCTOR(abs, 1);
}

/* NULL if the term is not known to be an integer expression. */
static Node *expression_node(const Context *c, Term t, unsigned nesting) {
    Node *node = NULL;
    if (nesting > MAX_EXPRESSION_SIZE || !prover_step(c->p)) {
        return NULL;
    }
    if (is_var(t) || is_integer(t)) {
        node = translate_term(c, t, SORT_INT);
    } else if (has_one_operand(t)) {
        node = unary_node(c, t, nesting + 1);
    } else if (is_binary_function(functor_of(t))) {
        Node *a = expression_node(c, arg(t, 0), nesting + 1);
        Node *b = a == NULL ? NULL : expression_node(c, arg(t, 1), nesting + 1);
        node = b == NULL ? NULL : binary_node(c, t, a, b);
    } else {
        node = evaluated_node(c->p, t);
    }
    return node != NULL && node->size <= MAX_EXPRESSION_SIZE ? node : NULL;
}

Lit expression_inequality(Prover *p, Term relation, Node *a, Node *b) {
    if (relation == ATOM(lt) || relation == ATOM(ge)) {
        return lit_at_most(p, b, a) ^ (relation == ATOM(lt));
    }
    return lit_at_most(p, a, b) ^ (relation == ATOM(gt));
}

static void compare(Prover *p, Term relation, Node *a, Node *b, const Why *why) {
    if (relation == ATOM(is) || relation == ATOM(arith_eq)) {
        expression_equate(p, a, b, why);
    } else if (relation == ATOM(arith_ne)) {
        a = expression_as_leaf(p, a);
        prover_derive(p, lit_not(lit_equal(p, a, expression_as_leaf(p, b))), why);
    } else {
        prover_derive(p, expression_inequality(p, relation, a, b), why);
    }
}

void expression_compare(const Context *c, Term goal) {
    Prover *p = c->p;
    Functor functor = functor_of(goal);
    if (functor != FUNCTOR(is, 2) && !arith_is_comparison(functor)) {
        return;
    }

    Node *a = expression_node(c, arg(goal, 0), 0);
    Node *b = expression_node(c, arg(goal, 1), 0);
    p->used_arithmetic = true;
    if (a == NULL || b == NULL) {
        p->has_fractions |= !p->in_conflict;
    } else {
        compare(p, functor_name(functor), a, b, c->why);
    }
}
