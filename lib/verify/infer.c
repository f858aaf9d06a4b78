#include "verify/infer.h"

#include "engine/arith/arith.h"
#include "solver/formula/structure.h"
#include "solver/integer/integer.h"
#include "solver/table.h"
#include "term/collection.h"
#include "term/unify.h"
#include "term/walk.h"

static void add_fault(Inference *inference, TypeFault fault) {
    if (inference->fault_count == inference->fault_capacity) {
        inference->faults = scratch_grow(inference->types->e, inference->faults,
                                         &inference->fault_capacity, sizeof(TypeFault));
    }
    fault.goal = inference->goal;
    inference->faults[inference->fault_count++] = fault;
}

static void agree(Inference *inference, Term t, Term found, Term expected) {
    Engine *e = inference->types->e;
    Mark mark = mark_open(e);
    if (!unify(e, found, expected)) {
        mark_undo(e, &mark);
        add_fault(inference, (TypeFault){.term = t, .found = found, .expected = expected});
    }
    mark_close(e, &mark);
}

void infer_expect(Inference *inference, Term t, Term type) {
    agree(inference, deref(t), infer_term(inference, t), type);
}

static void expect_each(Inference *inference, Term t, Term signature) {
    for (size_t i = 0; i < functor_arity(functor_of(t)); i++) {
        infer_expect(inference, arg(t, i), arg(signature, i));
    }
}

void infer_arguments(Inference *inference, Term goal, Term signature) {
    inference->goal = goal;
    expect_each(inference, goal, signature);
}

bool is_integer_expression(Term t) {
    switch (functor_of(t)) {
    case FUNCTOR(plus, 2):
    case FUNCTOR(minus, 2):
    case FUNCTOR(minus, 1):
    case FUNCTOR(times, 2):
    case FUNCTOR(int_divide, 2):
    case FUNCTOR(div, 2):
    case FUNCTOR(mod, 2):
        return true;
    default:
        return false;
    }
}

static void expect_operands(Inference *inference, Term expression) {
    Engine *e = inference->types->e;
    TermVec pending = {0};
    vec_push(e, &pending, expression);
    while (pending.count > 0) {
        Term t = deref(pending.items[--pending.count]);
        if (t == expression || (tag_of(t) == TAG_STRUCT && arith_find(e, functor_of(t)) != NULL)) {
            for (size_t i = functor_arity(functor_of(t)); i-- > 0;) {
                vec_push(e, &pending, arg(t, i));
            }
        } else {
            infer_expect(inference, t, ATOM(int));
        }
    }
}

static Term type_of_variable(Inference *inference, Term var) {
    Term type = map_get(&inference->variables, var);
    if (type == 0) {
        type = var_new(inference->types->e);
        map_put(inference->types->e, &inference->variables, var, type);
    }
    return deref(type);
}

static Term type_of_list(Inference *inference, Term list) {
    Engine *e = inference->types->e;
    TermVec items = {0};
    Term end = list_collect(e, list, &items);
    for (size_t i = 0; i < items.count; i++) {
        items.items[i] = infer_term(inference, items.items[i]);
    }
    return list_new(e, items.items, items.count, infer_term(inference, end));
}

static Term type_of_listed(Inference *inference, Term listed) {
    Engine *e = inference->types->e;
    Collection parts = listed_parts(listed);
    Term element = var_new(e);
    Term type = collection_type(e, parts.kind == KIND_SET ? ATOM(set) : ATOM(bag), element);
    if (parts.tail != NO_TERM) {
        infer_expect(inference, parts.tail, type);
    }
    TermVec elements = tree_keys(e, parts.tree);
    list_collect(e, parts.loose, &elements);
    for (size_t i = 0; i < elements.count; i++) {
        infer_expect(inference, elements.items[i], element);
    }
    return type;
}

static Term type_of_product(Inference *inference, Term product) {
    Engine *e = inference->types->e;
    Term factors[2];
    for (size_t i = 0; i < COUNT_OF(factors); i++) {
        factors[i] = var_new(e);
        infer_expect(inference, arg(product, i), collection_type(e, ATOM(set), factors[i]));
    }
    return collection_type(e, ATOM(set), pair_new(e, factors[0], factors[1]));
}

/* NO_TERM, after a fault, if it is no type. */
static Term written_type(Inference *inference, Term written) {
    Text problem = {0};
    Term type = type_resolve(inference->types, written, &problem);
    if (type == NO_TERM) {
        add_fault(inference, (TypeFault){.term = written, .problem = text_string(&problem)});
    }
    return type;
}

static void expect_range(Inference *inference, Term range) {
    Engine *e = inference->types->e;
    Term element = var_new(e);
    infer_expect(inference, arg(range, 1), collection_type(e, var_new(e), element));
    infer_expect(inference, arg(range, 0), element);
}

static void declare_variables(Inference *inference, Term formula);
static void check_goals(Inference *inference, Term formula);

/* Gives the bound variables types of their own while the binder is looked at. Returns the type of
 * the elements of a ris. */
static Term check_binder(Inference *inference, const Binder *binder) {
    Engine *e = inference->types->e;
    Term goal = inference->goal;
    TermVec vars = {0};
    TermVec outer = {0};
    TermVec ranges = {0};
    list_collect(e, is_cons(binder->ranges) ? binder->ranges : cons_new(e, binder->ranges, NIL),
                 &ranges);
    if (!inference->is_core) {
        binder_variables(e, binder, &vars);
    }
    for (size_t i = 0; i < vars.count; i++) {
        vec_push(e, &outer, map_get(&inference->variables, vars.items[i]));
        map_put(e, &inference->variables, vars.items[i], 0);
    }
    Term formula = MAKE(e, ATOM(comma), binder->definitions, binder->body);
    declare_variables(inference, formula);
    inference->goal = goal;
    for (size_t i = 0; i < ranges.count && binder->ranges != NIL; i++) {
        expect_range(inference, ranges.items[i]);
    }
    check_goals(inference, formula);
    inference->goal = goal;
    Term element = binder->result == NO_TERM ? NO_TERM : infer_term(inference, binder->result);
    for (size_t i = 0; i < vars.count; i++) {
        map_put(e, &inference->variables, vars.items[i], outer.items[i]);
    }
    return element;
}

/* The arguments are looked at now, while their variables are in scope. */
static Term type_of_constant(Inference *inference, Term t) {
    Engine *e = inference->types->e;
    Term type = var_new(e);
    Term arguments = t;
    if (is_compound(t)) {
        arguments = compound_new(e, functor_of(t), args_of(t));
        for (size_t i = 0; i < functor_arity(functor_of(t)); i++) {
            args_of(arguments)[i] = infer_term(inference, arg(t, i));
        }
    }
    Term goal = inference->goal == 0 ? t : inference->goal;
    vec_push(e, &inference->constants, MAKE(e, ATOM(internal), t, arguments, type, goal));
    return type;
}

static Term type_of_compound(Inference *inference, Term t) {
    Engine *e = inference->types->e;
    Binder binder;
    if (is_cons(t)) {
        return type_of_list(inference, t);
    }
    if (is_ris(t) && binder_parts(t, &binder)) {
        return collection_type(e, ATOM(set), check_binder(inference, &binder));
    }
    if (functor_of(t) == FUNCTOR(cp, 2)) {
        return type_of_product(inference, t);
    }
    if (functor_of(t) == FUNCTOR(colon, 2)) {
        Term type = is_atom(arg(t, 0)) ? written_type(inference, arg(t, 0)) : NO_TERM;
        return type == NO_TERM ? var_new(e) : type;
    }
    if (functor_of(t) == FUNCTOR(int, 2) || is_integer_expression(t)) {
        expect_operands(inference, t);
        return is_integer_expression(t) ? ATOM(int) : collection_type(e, ATOM(set), ATOM(int));
    }
    return type_of_constant(inference, t);
}

Term infer_term(Inference *inference, Term t) {
    Engine *e = inference->types->e;
    t = deref(t);
    if (is_var(t)) {
        return type_of_variable(inference, t);
    }
    if (is_atom(t)) {
        return t == NIL ? NIL : type_of_constant(inference, t);
    }
    if (is_number(t) || is_string(t)) {
        return is_integer(t) ? ATOM(int) : atom_new(e, is_string(t) ? "str" : "float");
    }
    nesting_enter(e, &inference->depth);
    Term type = is_listed(t) ? type_of_listed(inference, t) : type_of_compound(inference, t);
    inference->depth--;
    return type;
}

/* Calls `visit` with each goal of a formula that is no connective, from left to right. */
static void each_goal(Inference *inference, Term formula, void (*visit)(Inference *, Term)) {
    Engine *e = inference->types->e;
    TermVec pending = {0};
    nesting_enter(e, &inference->depth);
    vec_push(e, &pending, formula);
    while (pending.count > 0) {
        Term goal = deref(pending.items[--pending.count]);
        unsigned goals = tag_of(goal) == TAG_STRUCT ? goal_arguments(e, functor_of(goal)) : 0;
        for (size_t i = goals == 0 ? 0 : functor_arity(functor_of(goal)); i-- > 0;) {
            vec_push(e, &pending, (goals >> i) & 1 ? arg(goal, i) : NIL);
        }
        if (goals == 0 && tag_of(goal) == TAG_STRUCT) {
            inference->goal = goal;
            visit(inference, goal);
        }
    }
    inference->depth--;
}

static void declare(Inference *inference, Term goal) {
    Term type =
        functor_of(goal) == FUNCTOR(dec, 2) ? written_type(inference, arg(goal, 1)) : NO_TERM;
    if (type == NO_TERM) {
        return;
    }
    TermVec vars = {0};
    /* dec([X,Y],[T,U]) declares two variables, and not one pair. */
    if (list_collect(inference->types->e, arg(goal, 0), &vars) != NIL) {
        infer_expect(inference, arg(goal, 0), type);
    }
    for (size_t i = 0; i < vars.count; i++) {
        infer_expect(inference, vars.items[i], type);
    }
}

static void declare_variables(Inference *inference, Term formula) {
    each_goal(inference, formula, declare);
}

static Term signature_of(const Inference *inference, Functor functor) {
    const Types *types = inference->types;
    Term signature = inference->is_core ? types_library_signature(types, functor)
                                        : types_signature(types, functor);
    ConstraintId id = constraint_find(functor);
    if (signature != NO_TERM || id == C_NONE || !constraint_is_negative(id) ||
        (!inference->is_core && program_clauses(types->e, functor).count > 0)) {
        return signature;
    }
    return types_library_signature(types, constraint_info(constraint_info(id)->negation)->functor);
}

static void check_goal(Inference *inference, Term goal) {
    Binder binder;
    if (binder_parts(goal, &binder)) {
        check_binder(inference, &binder);
    } else if (is_arithmetic_goal(goal)) {
        expect_operands(inference, goal);
    } else if (functor_of(goal) == FUNCTOR(in, 2) && integer_owns_goal(goal) &&
               !is_integer(arg(goal, 1))) {
        infer_expect(inference, arg(goal, 0), ATOM(int));
    } else {
        Term signature = signature_of(inference, functor_of(goal));
        if (signature != NO_TERM) {
            expect_each(inference, goal, signature);
        }
    }
}

static void check_goals(Inference *inference, Term formula) {
    each_goal(inference, formula, check_goal);
}

void infer_formula(Inference *inference, Term formula) {
    declare_variables(inference, formula);
    check_goals(inference, formula);
}

/* False if nothing is known yet about the type of the constant. */
static bool settle_constant(Inference *inference, Term entry) {
    Engine *e = inference->types->e;
    Term t = arg(entry, 0);
    Term type = arg(entry, 2);
    Term sum = map_get(&inference->types->constructors, functor_of(t));
    sum = sum == 0 || sum == NIL ? NO_TERM : term_copy(e, sum);
    inference->goal = arg(entry, 3);
    if (is_var(type) && (sum == NO_TERM || !unify(e, type, sum))) {
        return false;
    }
    type = deref(type);
    Term constructor =
        functor_of(type) == SUM_TYPE ? sum_constructor(type, functor_of(t)) : NO_TERM;
    if (constructor == NO_TERM && !(is_atom(t) && atom_is(e, type, "str"))) {
        add_fault(inference, (TypeFault){.term = t, .found = sum, .expected = type});
    }
    for (size_t i = 0; constructor != NO_TERM && i < functor_arity(functor_of(t)); i++) {
        agree(inference, arg(t, i), arg(arg(entry, 1), i), arg(constructor, i));
    }
    return true;
}

void infer_finish(Inference *inference) {
    TermVec *constants = &inference->constants;
    size_t before;
    do {
        before = constants->count;
        constants->count = 0;
        for (size_t i = 0; i < before; i++) {
            if (!settle_constant(inference, constants->items[i])) {
                constants->items[constants->count++] = constants->items[i];
            }
        }
    } while (constants->count < before);
}
