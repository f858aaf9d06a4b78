/* Core formulas. They are in negation normal form, so taking a leaf as true only weakens them. */
#include "solver/smt/encoder.h"

#include "solver/formula/evaluate.h"
#include "solver/formula/structure.h"
#include "term/walk.h"

static Z3_ast encode_formula(Encoder *c, Term formula);

static Z3_ast differ(Encoder *c, Term a, Term b) {
    Z3 *z = c->z;
    if (!is_free_compound(a) || functor_of(a) != functor_of(b) || c->nesting >= MAX_NESTING) {
        Z3_ast first = smt_value(c, a);
        Z3_ast second = smt_value(c, b);
        Z3_ast differs = smt_not(z, smt_equal(z, first, second));
        return smt_and(z, differs, smt_extensionality(c, first, second));
    }
    AstVec cases = {0};
    c->nesting++;
    for (size_t i = 0; i < functor_arity(functor_of(a)) && !is_full(c); i++) {
        smt_push(z, &cases, differ(c, arg(a, i), arg(b, i)));
    }
    c->nesting--;
    return smt_any(z, &cases);
}

static Z3_ast encode_constraint(Encoder *c, ConstraintId id, Term goal) {
    for (size_t i = 0; i < functor_arity(functor_of(goal)); i++) {
        Sorts sorts = constraint_argument_sorts(id, i);
        Z3_ast fits = sorts == SORT_ANY ? c->z->yes : smt_is_sorted(c, arg(goal, i), sorts);
        if (fits == c->z->no) {
            return fits;
        }
        smt_assume(c, fits);
    }
    return id == C_NEQ ? differ(c, arg(goal, 0), arg(goal, 1))
                       : smt_constraint(c, id, args_of(goal));
}

static void bind_locals(Encoder *c, Term t, TermVec *bound) {
    TermVec vars = {0};
    term_variables(c->e, t, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        if (map_get(&c->values, vars.items[i]) == 0) {
            smt_bind(c, vars.items[i], smt_local(c));
            vec_push(c->e, bound, vars.items[i]);
        }
    }
}

/* Gives values to the variables of a foreach's pattern, and assumes that it matches. */
static void match(Encoder *c, Term pattern, Z3_ast element, TermVec *bound) {
    if (is_var(pattern) && map_get(&c->values, pattern) == 0) {
        smt_bind(c, pattern, element);
        smt_value(c, pattern); /* notes that it is an element */
        vec_push(c->e, bound, pattern);
    } else if (is_pair(pattern) && c->nesting < MAX_NESTING) {
        smt_assume(c, smt_is(c, FORM_PAIR, element));
        c->nesting++;
        match(c, pair_key(pattern), smt_field(c, FORM_PAIR, 0, element), bound);
        match(c, pair_value(pattern), smt_field(c, FORM_PAIR, 1, element), bound);
        c->nesting--;
    } else {
        bind_locals(c, pattern, bound);
        smt_assume(c, smt_equal(c->z, smt_value(c, pattern), element));
    }
}

static Z3_ast visit_instance(Encoder *c, Z3_ast element, const void *data) {
    Term form = *(const Term *)data;
    TermVec bound = {0};
    Frame frame;
    smt_frame_open(c, &frame);
    match(c, arg(arg(form, 0), 0), element, &bound);
    bind_locals(c, arg(form, 1), &bound);
    Z3_ast holds = encode_formula(c, arg(form, 2));
    for (size_t i = 0; i < bound.count; i++) {
        smt_bind(c, bound.items[i], NULL);
    }
    return smt_frame_close(c, holds);
}

static Z3_ast encode_leaf(Encoder *c, Term goal) {
    Functor functor = functor_of(goal);
    ConstraintId id = constraint_find(functor);
    if (id != C_NONE) {
        return encode_constraint(c, id, goal);
    }
    if (functor == FUNCTOR(foreach, 4)) {
        Term domain = arg(arg(goal, 0), 1);
        smt_assume(c, smt_is_sorted(c, domain, SORT_SET | SORT_BAG));
        return smt_each(c, domain, visit_instance, &goal);
    }
    if (is_arithmetic_goal(goal)) {
        return smt_comparison(c, goal, false);
    }
    if (functor == FUNCTOR(braces, 1)) {
        return smt_braces(c, goal);
    }
    return goal == ATOM(falsity) ? c->z->no : c->z->yes;
}

static Z3_ast encode_junction(Encoder *c, Term formula) {
    TermVec goals = {0};
    AstVec parts = {0};
    junction_parts(c->e, functor_of(formula), formula, &goals);
    for (size_t i = 0; i < goals.count && !is_full(c); i++) {
        smt_push(c->z, &parts, encode_formula(c, goals.items[i]));
    }
    return functor_of(formula) == AND_FUNCTOR ? smt_all(c->z, &parts) : smt_any(c->z, &parts);
}

static bool is_junction(Term formula) {
    return functor_of(formula) == AND_FUNCTOR || functor_of(formula) == OR_FUNCTOR;
}

static Z3_ast encode_formula(Encoder *c, Term formula) {
    Frame frame;
    nesting_enter(c->e, &c->depth);
    smt_frame_open(c, &frame);
    Z3_ast holds = is_junction(formula) ? encode_junction(c, formula) : encode_leaf(c, formula);
    c->depth--;
    return smt_frame_close(c, holds);
}

static Term note_bags(Engine *e, Term t, void *data) {
    (void)e;
    ConstraintId id = constraint_find(functor_of(t));
    bool *has_bags = data;
    *has_bags |= sorts_of(t) == SORT_BAG || id == C_BAG;
    for (size_t i = 0; id != C_NONE && i < functor_arity(functor_of(t)); i++) {
        *has_bags |= constraint_argument_sorts(id, i) == SORT_BAG;
    }
    return t;
}

/* The leaves of a formula, outside any foreach, that are not goals in braces. */
static Term without_braces(Engine *e, Term formula) {
    Term leaves = NIL;
    TermVec pending = {0};
    vec_push(e, &pending, formula);
    while (pending.count > 0) {
        Term goal = deref(pending.items[--pending.count]);
        if (is_junction(goal)) {
            vec_push(e, &pending, arg(goal, 0));
            vec_push(e, &pending, arg(goal, 1));
        } else if (functor_of(goal) != FUNCTOR(braces, 1)) {
            leaves = cons_new(e, goal, leaves);
        }
    }
    return leaves;
}

static WordMap variables_of(Engine *e, Term t) {
    TermVec vars = {0};
    WordMap map = {0};
    term_variables(e, t, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        map_put(e, &map, vars.items[i], 1);
    }
    return map;
}

/* The expressions that every solution must give a value. */
static Term certain_expressions(Engine *e, Term formula) {
    TermVec goals = {0};
    Term expressions = NIL;
    junction_parts(e, AND_FUNCTOR, formula, &goals);
    for (size_t i = 0; i < goals.count; i++) {
        Term goal = goals.items[i];
        if (is_arithmetic_goal(goal)) {
            bool is_is = functor_of(goal) == FUNCTOR(is, 2);
            expressions = cons_new(e, is_is ? arg(goal, 1) : goal, expressions);
        }
    }
    return expressions;
}

static Z3_ast integer_variable(Encoder *c, Term var) {
    Z3 *z = c->z;
    if (z->width == 0) {
        return smt_constant(z, z->integer);
    }
    unsigned width = (unsigned)map_get(c->widths, var);
    return BUILD(z, mk_sign_ext, z->width - width, smt_constant(z, CALL(z, mk_bv_sort, width)));
}

/* A variable that can only be a number is one in Z3 too, so that arithmetic stays pure. */
static void declare_variables(Encoder *c, Term formula) {
    Z3 *z = c->z;
    WordMap general = variables_of(c->e, without_braces(c->e, formula));
    WordMap integers = variables_of(c->e, certain_expressions(c->e, formula));
    formula_free_variables(c->e, formula, &c->vars);
    for (size_t i = 0; i < c->vars.count; i++) {
        Term var = c->vars.items[i];
        Sorts sorts = sorts_of(var);
        if (map_get(&general, var) == 0 && (sorts & SORT_INT) != 0 && (sorts & SORT_OTHER) != 0) {
            map_put(c->e, &c->reals, var, word_of(smt_constant(z, z->real)));
            continue;
        }
        Z3_ast value = sorts == SORT_INT || z->width > 0 || map_get(&integers, var) != 0
                           ? smt_make(c, FORM_INTEGER, integer_variable(c, var), NULL)
                           : smt_local(c);
        smt_bind(c, var, value);
        smt_assume(c, smt_has_sorts(c, value, sorts));
    }
}

Z3_ast smt_encode(Encoder *c, Term formula) {
    Z3 *z = c->z;
    Frame frame;
    smt_frame_open(c, &frame);
    smt_declare_collections(c);
    c->codes = c->ground_collections = EMPTY_TREE;
    c->allows_float = smt_constant(z, z->boolean);
    term_rewrite(c->e, formula, note_bags, &c->has_bags);
    declare_variables(c, formula);
    Z3_ast holds = encode_formula(c, deref(formula));
    smt_assume(c, smt_nesting_axioms(c));
    smt_assume(c, c->has_floats ? z->yes : smt_not(z, c->allows_float));
    return smt_frame_close(c, holds);
}
