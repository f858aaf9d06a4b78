/* Taking terms apart, building them and copying them.
 *
 * A set or bag with a known element appears as '<|>'(Element, Rest) or '<<|>>'(Element, Rest), and
 * an empty one as a constant, so that a program that walks any term can rebuild collections too. */
#include "builtin/internal.h"

#include "engine/snapshot.h"
#include "term/collection.h"

#define SET_CONSTRUCTOR "<|>"
#define BAG_CONSTRUCTOR "<<|>>"

/* `t`, or for a listed collection with an element, the ordinary compound that shows it. */
static Term exposed(Engine *e, Term t) {
    if (!is_listed(t)) {
        return t;
    }
    Collection rest = collection_normalize(e, t);
    Term element;
    if (rest.loose != NIL) {
        element = arg(rest.loose, 0);
        rest.loose = arg(rest.loose, 1);
    } else if (rest.tree != EMPTY_TREE) {
        int64_t count;
        element = tree_at(rest.tree, 0, &count);
        rest.tree = tree_put_at(e, rest.tree, 0, count - 1);
    } else {
        return collection_term(e, rest);
    }
    Term name = atom_new(e, rest.kind == KIND_SET ? SET_CONSTRUCTOR : BAG_CONSTRUCTOR);
    return MAKE(e, name, element, collection_term(e, rest));
}

/* The inverse of `exposed`. */
static Term assembled(Engine *e, Term t) {
    bool is_set = is_named(e, t, SET_CONSTRUCTOR, 2);
    if (!is_set && !is_named(e, t, BAG_CONSTRUCTOR, 2)) {
        return t;
    }
    Term collection =
        collection_new(e, is_set ? KIND_SET : KIND_BAG, (Term[]){arg(t, 0)}, 1, arg(t, 1));
    if (collection == NO_TERM) {
        throw_type_error(e, is_set ? "set" : "bag", arg(t, 1));
    }
    return collection;
}

static Term need_compound(Engine *e, Term t) {
    need_bound(e, t);
    Term shown = exposed(e, t);
    if (!is_compound(shown)) {
        throw_type_error(e, "compound", t);
    }
    return shown;
}

static Term name_of(Term t) {
    return is_compound(t) ? functor_name(functor_of(t)) : t;
}

static size_t arity_of(Term t) {
    return is_compound(t) ? functor_arity(functor_of(t)) : 0;
}

static Term arguments_of(Engine *e, Term t) {
    return is_compound(t) ? list_new(e, args_of(t), arity_of(t), NIL) : NIL;
}

/* With `args` NULL, the arguments are fresh variables. */
static Term construct(Engine *e, Term name, size_t arity, const Term *args) {
    need_bound(e, name);
    if (is_compound(exposed(e, name))) {
        throw_type_error(e, "atomic", name);
    }
    if (arity == 0) {
        return name;
    }
    need_atom(e, name);
    if (arity > MAX_ARITY) {
        throw_representation_error(e, "max_arity");
    }
    Term t = compound_alloc(e, FUNCTOR_OF(name, arity));
    Term *cells = args_of(t);
    for (size_t i = 0; i < arity; i++) {
        cells[i] = args != NULL ? args[i] : tag_pointer(cells + i, TAG_REF);
    }
    return arity == 2 ? assembled(e, t) : t;
}

static bool functor(Engine *e, const Term *args) {
    if (is_var(args[0])) {
        need_bound(e, args[1]);
        return unify(e, args[0], construct(e, args[1], need_size(e, args[2]), NULL));
    }
    Term t = exposed(e, args[0]);
    return unify(e, args[1], name_of(t)) && unify(e, args[2], small_new((int64_t)arity_of(t)));
}

/* The state is the position, the compound, the argument and the first position to try. */
static bool each_argument(Engine *e, Term state) {
    Term t = arg(state, 1);
    int64_t position = small_value(arg(state, 3));
    if ((size_t)position < arity_of(t)) {
        Term next = small_new(position + 1);
        machine_push_retry(e, each_argument,
                           MAKE(e, ATOM(internal), arg(state, 0), t, arg(state, 2), next));
    }
    return unify(e, arg(state, 0), small_new(position)) &&
           unify(e, arg(state, 2), arg(t, (size_t)position - 1));
}

static bool argument(Engine *e, const Term *args) {
    Term t = tag_of(args[1]) == TAG_STRUCT ? args[1] : need_compound(e, args[1]);
    if (is_small(args[0])) {
        size_t index = (size_t)small_value(args[0]) - 1;
        return index < arity_of(t) && unify(e, args[2], arg(t, index));
    }
    if (is_var(args[0])) {
        return each_argument(e, MAKE(e, ATOM(internal), args[0], t, args[2], small_new(1)));
    }
    need_integer(e, args[0]);
    return false;
}

static bool univ(Engine *e, const Term *args) {
    if (!is_var(args[0])) {
        need_partial_list(e, args[1]);
        Term t = exposed(e, args[0]);
        return unify(e, args[1], cons_new(e, name_of(t), arguments_of(e, t)));
    }
    TermVec parts = list_items(e, args[1]);
    if (parts.count == 0) {
        throw_domain_error(e, "non_empty_list", NIL);
    }
    return unify(e, args[0], construct(e, parts.items[0], parts.count - 1, parts.items + 1));
}

static bool compound_name_arity(Engine *e, const Term *args) {
    if (!is_var(args[0])) {
        need_compound(e, args[0]);
    }
    return functor(e, args);
}

static bool compound_name_arguments(Engine *e, const Term *args) {
    if (!is_var(args[0])) {
        need_compound(e, args[0]);
    }
    return univ(e, (Term[]){args[0], cons_new(e, args[1], args[2])});
}

static bool copy_term2(Engine *e, const Term *args) {
    return unify(e, args[1], snapshot_copy(e, args[0]));
}

static bool copy_term3(Engine *e, const Term *args) {
    Term copy = term_copy(e, cons_new(e, args[0], snapshot_residue(e, args[0])));
    return unify(e, args[1], arg(copy, 0)) && unify(e, args[2], arg(copy, 1));
}

static bool copy_term_nat(Engine *e, const Term *args) {
    return unify(e, args[1], term_copy(e, args[0]));
}

static bool term_variables3(Engine *e, const Term *args) {
    TermVec vars = {0};
    term_variables(e, args[0], &vars);
    return unify(e, args[1], list_new(e, vars.items, vars.count, args[2]));
}

static bool term_variables2(Engine *e, const Term *args) {
    need_partial_list(e, args[1]);
    return term_variables3(e, (Term[]){args[0], args[1], NIL});
}

static bool attvar(Engine *e, const Term *args) {
    (void)e;
    return is_var(args[0]) && var_is_constrained(args[0]);
}

/* A variable that is constrained, or stands for a collection, cannot take a name and stays. */
static bool numbervars(Engine *e, const Term *args) {
    need_integer(e, args[1]);
    Term next = args[1];
    TermVec vars = {0};
    term_variables(e, args[0], &vars);
    for (size_t i = 0; i < vars.count; i++) {
        Term var = vars.items[i];
        if (!var_is_constrained(var) && bind_value(e, var, MAKE(e, ATOM(numbered_var), next))) {
            next = integer_add(e, next, small_new(1));
        }
    }
    return unify(e, args[2], next);
}

static bool unify_arguments(Engine *e, const Term *args) {
    return unify(e, args[0], args[1]);
}

void builtin_define_terms(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"functor", 3, functor, BUILTIN_ISO},
        {"arg", 3, argument, BUILTIN_ISO | BUILTIN_CONTROL},
        {"=..", 2, univ, BUILTIN_ISO},
        {"copy_term", 2, copy_term2, BUILTIN_ISO | BUILTIN_CONTROL},
        {"term_variables", 2, term_variables2, BUILTIN_ISO},
        {"unify_with_occurs_check", 2, unify_arguments, BUILTIN_ISO},
        {"compound_name_arity", 3, compound_name_arity, 0},
        {"compound_name_arguments", 3, compound_name_arguments, 0},
        {"copy_term", 3, copy_term3, 0},
        {"copy_term_nat", 2, copy_term_nat, 0},
        {"term_variables", 3, term_variables3, 0},
        {"attvar", 1, attvar, 0},
        {"numbervars", 3, numbervars, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
