/* Checks on the arguments of built-in predicates. */
#include "builtin/internal.h"

#include "engine/arith/arith.h"

bool is_named(const Engine *e, Term t, const char *name, size_t arity) {
    Functor functor = functor_of(t);
    return functor != 0 && functor_arity(functor) == arity &&
           atom_is(e, functor_name(functor), name);
}

void need_bound(Engine *e, Term t) {
    if (is_var(t)) {
        throw_instantiation_error(e);
    }
}

static void need_type(Engine *e, Term t, bool has_type, const char *type) {
    need_bound(e, t);
    if (!has_type) {
        throw_type_error(e, type, t);
    }
}

void need_integer(Engine *e, Term t) {
    need_type(e, t, is_integer(t), "integer");
}

void need_callable(Engine *e, Term t) {
    need_type(e, t, is_atom(t) || is_compound(t), "callable");
}

Slice need_atom(Engine *e, Term t) {
    need_type(e, t, is_atom(t), "atom");
    return atom_text(e, t);
}

int64_t need_int64(Engine *e, Term t) {
    need_integer(e, t);
    int64_t n;
    if (!integer_to_int64(t, &n)) {
        throw_representation_error(e, "int64_t");
    }
    return n;
}

size_t need_size(Engine *e, Term t) {
    need_integer(e, t);
    if (arith_sign(t) < 0) {
        throw_domain_error(e, "not_less_than_zero", t);
    }
    return is_small(t) ? (size_t)small_value(t) : SIZE_MAX;
}

void need_partial_list(Engine *e, Term t) {
    Term rest = t;
    while (is_cons(rest)) {
        engine_poll(e);
        rest = arg(rest, 1);
    }
    if (rest != NIL && !is_var(rest)) {
        throw_type_error(e, "list", t);
    }
}

TermVec need_options(Engine *e, Term list) {
    TermVec options = list_items(e, list);
    for (size_t i = 0; i < options.count; i++) {
        need_bound(e, options.items[i]);
    }
    return options;
}

bool need_switch(Engine *e, Term option, const char *domain) {
    Term value = arg(option, 0);
    need_bound(e, value);
    if (value != ATOM(truth) && value != ATOM(falsity)) {
        throw_domain_error(e, domain, option);
    }
    return value == ATOM(truth);
}

size_t need_choice(Engine *e, Term t, const char *const *names, const char *domain) {
    need_atom(e, t);
    for (size_t i = 0; names[i] != NULL; i++) {
        if (atom_is(e, t, names[i])) {
            return i;
        }
    }
    throw_domain_error(e, domain, t);
}
