/* Making a model well typed. The provers know nothing of basic types, and leave arbitrary values
 * where the formula does not care. */
#include "verify/typing.h"

#include "term/collection.h"
#include "term/number.h"
#include "term/order.h"

typedef struct {
    Engine *e;
    Term formula;
    TermVec renamings; /* the old value, the type and the new value, in turn */
    WordMap counters;  /* by type: the last number given out */
} Conformer;

static bool is_same(Term t, Term atom) {
    return t == atom;
}

static bool is_same_constant(Term t, Term constant) {
    return functor_of(t) == FUNCTOR(colon, 2) && arg(t, 0) == arg(constant, 0) &&
           arg(t, 1) == arg(constant, 1);
}

static Term new_value(Conformer *c, Term type) {
    Engine *e = c->e;
    Term counter = map_get(&c->counters, type);
    int64_t number = counter == 0 ? 0 : small_value(counter);
    Text name;
    Term constant;
    do {
        name = (Text){0};
        text_printf(e, &name, "n%lld", (long long)++number);
        constant = MAKE(e, ATOM(colon), type, atom_new(e, text_string(&name)));
    } while (term_contains(e, c->formula, is_same_constant, constant));
    map_put(e, &c->counters, type, small_new(number));
    return atom_is(e, type, "str") ? string_new(e, name.bytes, name.length) : constant;
}

/* The value that stands for `value` at a type, or at any type if that is NO_TERM; else NO_TERM. */
static Term renamed(const Conformer *c, Term value, Term type) {
    for (size_t i = 0; i < c->renamings.count; i += 3) {
        const Term *entry = &c->renamings.items[i];
        if ((type == NO_TERM || entry[1] == type) && term_identical(c->e, entry[0], value)) {
            return entry[2];
        }
    }
    return NO_TERM;
}

static Term conform_opaque(Conformer *c, Term value, Term type) {
    Engine *e = c->e;
    bool fits =
        atom_is(e, type, "str")
            ? is_string(value) || (is_atom(value) && term_contains(e, c->formula, is_same, value))
            : functor_of(value) == FUNCTOR(colon, 2) && arg(value, 0) == type;
    Term result = fits && value != NO_TERM ? value : renamed(c, value, type);
    if (result == NO_TERM) {
        result = new_value(c, type);
        vec_push(e, &c->renamings, value);
        vec_push(e, &c->renamings, type);
        vec_push(e, &c->renamings, result);
    }
    return result;
}

static Term conform(Conformer *c, Term value, Term type);

/* `shape` is a product or a constructor. */
static Term conform_arguments(Conformer *c, Term value, Term shape) {
    if (is_atom(shape)) {
        return shape;
    }
    Term result = compound_new(c->e, functor_of(shape), args_of(shape));
    bool fits = functor_of(value) == functor_of(shape);
    for (size_t i = 0; i < functor_arity(functor_of(shape)); i++) {
        args_of(result)[i] = conform(c, fits ? arg(value, i) : value, arg(shape, i));
    }
    return result;
}

static Term conform_collection(Conformer *c, Term value, Term type) {
    Engine *e = c->e;
    if (is_lazy_set(value)) {
        return value;
    }
    Kind kind = arg(type, 0) == ATOM(bag) ? KIND_BAG : KIND_SET;
    TermVec elements = {0};
    if (is_listed(value)) {
        Collection parts = collection_normalize(e, value);
        kind = is_var(arg(type, 0)) ? parts.kind : kind;
        collection_elements(e, &parts, &elements);
    }
    for (size_t i = 0; i < elements.count; i++) {
        elements.items[i] = conform(c, elements.items[i], arg(type, 1));
    }
    return collection_new(e, kind, elements.items, elements.count, NO_TERM);
}

/* `value` is NO_TERM where the model has none. */
static Term conform(Conformer *c, Term value, Term type) {
    if (is_opaque_type(type)) {
        return conform_opaque(c, value, type);
    }
    if (type == ATOM(int)) {
        return is_integer(value) ? value : small_new(0);
    }
    if (functor_of(type) == COLLECTION_TYPE) {
        return conform_collection(c, value, type);
    }
    if (functor_of(type) == SUM_TYPE) {
        Term constructor = sum_constructor(type, functor_of(value));
        return conform_arguments(c, value,
                                 constructor != NO_TERM ? constructor : arg(arg(type, 0), 0));
    }
    if (is_cons(type) || type == NIL) {
        return conform_arguments(c, value, type);
    }
    Term known = value == NO_TERM ? NO_TERM : renamed(c, value, NO_TERM);
    return known != NO_TERM ? known : value != NO_TERM ? value : var_new(c->e);
}

Model typing_conform(Engine *e, Term formula, Term typings, const Model *model) {
    Conformer c = {.e = e, .formula = formula};
    WordMap values = {0};
    Model result = {0};
    for (size_t i = 0; i < model->vars.count; i++) {
        map_put(e, &values, deref(model->vars.items[i]), deref(model->values.items[i]));
    }
    /* Untyped variables come second, and follow the renaming of the others. */
    for (int untyped = 0; untyped <= 1; untyped++) {
        for (Term rest = typings; is_cons(rest); rest = arg(rest, 1)) {
            Term var = arg(arg(rest, 0), 0);
            Term type = arg(arg(rest, 0), 1);
            if (is_var(var) && is_var(type) == untyped) {
                Term value = map_get(&values, var);
                vec_push(e, &result.vars, var);
                vec_push(e, &result.values, conform(&c, value == 0 ? NO_TERM : value, type));
            }
        }
    }
    return result;
}
