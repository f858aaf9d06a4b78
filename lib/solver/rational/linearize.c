#include "solver/rational/linearize.h"

#include "solver/formula/structure.h"
#include "term/collection.h"
#include "term/text.h"

typedef struct {
    Engine *e;
    Reading reading;
    size_t depth;
    bool is_lenient; /* what is no number makes the reading undefined, and is no error */
} Linearizer;

/* A sum on its way to an affine form. */
typedef struct {
    TermVec pending; /* expressions, each followed by its factor */
    TermVec terms;
    Term constant;
} Sum;

static Affine form_of(Linearizer *l, Term expression);

static void add_later(Engine *e, Sum *sum, Term expression, Term factor) {
    vec_push(e, &sum->pending, expression);
    vec_push(e, &sum->pending, factor);
}

static void add_number(Engine *e, Sum *sum, Term number, Term factor) {
    Term exact = arith_rationalize(e, number);
    sum->constant = arith_add(e, sum->constant, arith_multiply(e, factor, exact));
}

/* NO_TERM if the form can still take several values. */
static Term value_of(Engine *e, Affine form) {
    form = affine_size(form) > 0 ? affine_expand(e, form) : form;
    return affine_size(form) == 0 ? affine_constant(form) : NO_TERM;
}

static Term constant_of(Linearizer *l, Term expression) {
    Term value = value_of(l->e, form_of(l, expression));
    if (value == NO_TERM && l->reading == READING_LINEAR) {
        l->reading = READING_NONLINEAR;
    }
    return l->reading == READING_LINEAR ? value : NO_TERM;
}

static void add_product(Linearizer *l, Sum *sum, Term product, Term factor) {
    Engine *e = l->e;
    size_t first = is_number(arg(product, 1)) ? 1 : 0;
    Affine form = form_of(l, arg(product, first));
    Term value = value_of(e, form);
    if (value != NO_TERM) {
        add_later(e, sum, arg(product, 1 - first), arith_multiply(e, factor, value));
        return;
    }
    value = constant_of(l, arg(product, 1 - first));
    if (value != NO_TERM) {
        form = affine_scale(e, form, arith_multiply(e, factor, value));
        sum->constant = arith_add(e, sum->constant, affine_constant(form));
        for (size_t i = 0; i < affine_size(form); i++) {
            vec_push(e, &sum->terms,
                     cons_new(e, affine_column(form, i), affine_coefficient(form, i)));
        }
    }
}

static void add_quotient(Linearizer *l, Sum *sum, Term dividend, Term divisor, Term factor) {
    if (divisor == ZERO) {
        l->reading = READING_UNDEFINED;
    } else {
        add_later(l->e, sum, dividend,
                  divisor == NO_TERM ? factor : arith_divide(l->e, factor, divisor));
    }
}

/* Any other function is evaluated, once its arguments are known. */
static void add_application(Linearizer *l, Sum *sum, Term t, Term factor) {
    Engine *e = l->e;
    Functor functor = functor_of(t);
    const Evaluable *function = arith_find(e, functor);
    if (function == NULL && l->is_lenient) {
        l->reading = READING_UNDEFINED;
        return;
    }
    if (function == NULL) {
        throw_type_error(e, "evaluable",
                         is_atom(t) || is_compound(t) ? indicator_new(e, functor) : t);
    }
    Term operands[MAX_EVALUABLE_ARITY] = {0};
    for (size_t i = 0; i < functor_arity(functor); i++) {
        operands[i] = constant_of(l, arg(t, i));
    }
    if (l->reading != READING_LINEAR) {
        return;
    }
    bool is_power = functor == FUNCTOR(caret, 2) || functor == FUNCTOR(power, 2);
    if (is_power && is_integer(operands[1]) && arith_sign(operands[1]) < 0) {
        operands[1] = negated(e, operands[1]);
        add_quotient(l, sum, ONE, arith_apply(e, function, operands), factor);
    } else {
        add_number(e, sum, arith_apply(e, function, operands), factor);
    }
}

static void add_expression(Linearizer *l, Sum *sum, Term t, Term factor) {
    Engine *e = l->e;
    Functor functor = functor_of(t);
    if (is_var(t)) {
        vec_push(e, &sum->terms, cons_new(e, column_of(e, t), factor));
    } else if (is_number(t)) {
        add_number(e, sum, t, factor);
    } else if (functor == FUNCTOR(plus, 2) || functor == FUNCTOR(minus, 2)) {
        add_later(e, sum, arg(t, 1), functor == FUNCTOR(plus, 2) ? factor : negated(e, factor));
        add_later(e, sum, arg(t, 0), factor);
    } else if (functor == FUNCTOR(plus, 1) || functor == FUNCTOR(minus, 1)) {
        add_later(e, sum, arg(t, 0), functor == FUNCTOR(plus, 1) ? factor : negated(e, factor));
    } else if (functor == FUNCTOR(times, 2)) {
        add_product(l, sum, t, factor);
    } else if (functor == FUNCTOR(slash, 2) || functor == FUNCTOR(rdiv, 2)) {
        add_quotient(l, sum, arg(t, 0), constant_of(l, arg(t, 1)), factor);
    } else {
        add_application(l, sum, t, factor);
    }
}

/* The result means nothing unless the reading is still linear. */
static Affine form_of(Linearizer *l, Term expression) {
    Engine *e = l->e;
    nesting_enter(e, &l->depth);
    ScratchMark mark = scratch_mark(e);
    Sum sum = {.constant = ZERO};
    add_expression(l, &sum, deref(expression), ONE);
    while (sum.pending.count > 0) {
        engine_poll(e);
        sum.pending.count -= 2;
        const Term *next = sum.pending.items + sum.pending.count;
        add_expression(l, &sum, deref(next[0]), next[1]);
    }
    Affine form = affine_of_terms(e, &sum.terms, sum.constant);
    scratch_release(e, mark);
    l->depth--;
    return form;
}

Reading linearize_expression(Engine *e, Term expression, Affine *form) {
    Linearizer l = {.e = e};
    *form = form_of(&l, expression);
    return l.reading;
}

typedef struct {
    Term name, opposite;
    Condition condition;
    size_t larger; /* the argument from which the other is subtracted */
} Relation;

static const Relation *relation_of(Engine *e, Term constraint) {
    static const Relation relations[] = {
        {ATOM(equal), ATOM(arith_ne), IS_ZERO, 0},    {ATOM(arith_eq), ATOM(arith_ne), IS_ZERO, 0},
        {ATOM(arith_ne), ATOM(equal), IS_NONZERO, 0}, {ATOM(gt), ATOM(le), IS_POSITIVE, 0},
        {ATOM(lt), ATOM(ge), IS_POSITIVE, 1},         {ATOM(ge), ATOM(lt), IS_NONNEGATIVE, 0},
        {ATOM(le), ATOM(gt), IS_NONNEGATIVE, 1},
    };
    if (is_var(constraint)) {
        throw_instantiation_error(e);
    }
    for (size_t i = 0; i < COUNT_OF(relations); i++) {
        if (functor_of(constraint) == FUNCTOR_OF(relations[i].name, 2)) {
            return &relations[i];
        }
    }
    throw_error(e,
                MAKE(e, atom_new(e, "type_error"), atom_new(e, "rational_constraint"), constraint),
                "a goal in braces compares numbers with =, =\\=, <, =<, > or >=");
}

static Reading read_constraint(Linearizer *l, Term constraint, Affine *form, Condition *condition) {
    const Relation *relation = relation_of(l->e, constraint);
    Term difference = MAKE(l->e, ATOM(minus), arg(constraint, 0), arg(constraint, 1));
    *condition = relation->condition;
    *form = form_of(l, relation->larger == 0 ? difference : MAKE(l->e, ATOM(minus), difference));
    return l->reading;
}

Reading linearize_constraint(Engine *e, Term constraint, Affine *form, Condition *condition) {
    return read_constraint(&(Linearizer){.e = e}, constraint, form, condition);
}

Reading linearize_instance(Engine *e, Term constraint, Affine *form, Condition *condition) {
    return read_constraint(&(Linearizer){.e = e, .is_lenient = true}, constraint, form, condition);
}

Term braces_opposite(Engine *e, Term constraint) {
    const Relation *relation = relation_of(e, constraint);
    return MAKE(e, relation->opposite, arg(constraint, 0), arg(constraint, 1));
}

TermVec braces_constraints(Engine *e, Term goal) {
    if (functor_of(goal) == FUNCTOR(braces, 1)) {
        goal = arg(goal, 0);
    } else if (is_listed(goal) && listed_kind(goal) == KIND_SET) {
        Collection set = collection_normalize(e, goal);
        TermVec elements = {0};
        collection_elements(e, &set, &elements);
        if (set.tail == NO_TERM) {
            return elements;
        }
    }
    TermVec constraints = {0};
    junction_parts(e, AND_FUNCTOR, goal, &constraints);
    return constraints;
}
