#include "verify/types.h"

#include "engine/database.h"
#include "term/order.h"
#include "term/walk.h"

/* Definitions that refer to one another more deeply than this are taken to be circular. */
#define MAX_TYPE_DEPTH 200

typedef struct {
    Types *types;
    Text *problem;
    size_t depth;
} Resolver;

static Term resolve(Resolver *r, Term written);

static Term refuse(Resolver *r, Term written, const char *why) {
    describe_term(r->types->e, r->problem, written, NIL);
    text_printf(r->types->e, r->problem, " %s", why);
    return NO_TERM;
}

static bool has_name(const Engine *e, Term t, const char *name, size_t arity) {
    return functor_of(t) != 0 && functor_arity(functor_of(t)) == arity &&
           atom_is(e, functor_name(functor_of(t)), name);
}

/* The same atom or compound, with each argument resolved. */
static Term resolve_arguments(Resolver *r, Term t) {
    if (!is_compound(t)) {
        return t;
    }
    Term result = compound_new(r->types->e, functor_of(t), args_of(t));
    for (size_t i = 0; i < functor_arity(functor_of(t)); i++) {
        Term type = resolve(r, arg(t, i));
        if (type == NO_TERM) {
            return NO_TERM;
        }
        args_of(result)[i] = type;
    }
    return result;
}

static Term resolve_sum(Resolver *r, Term written) {
    Engine *e = r->types->e;
    TermVec constructors = {0};
    if (list_collect(e, arg(written, 0), &constructors) != NIL || constructors.count == 0) {
        return refuse(r, written, "needs a list of one or more constructors");
    }
    for (size_t i = 0; i < constructors.count; i++) {
        Term constructor = constructors.items[i];
        if (!is_atom(constructor) && tag_of(constructor) != TAG_STRUCT) {
            return refuse(r, constructor, "cannot be a constructor: write an atom or name(Type)");
        }
        constructors.items[i] = resolve_arguments(r, constructor);
        if (constructors.items[i] == NO_TERM) {
            return NO_TERM;
        }
    }
    terms_sort(e, constructors.items, constructors.count, term_compare);
    Term sum = MAKE(e, ATOM(sum), list_new(e, constructors.items, constructors.count, NIL));
    for (size_t i = 0; i < constructors.count; i++) {
        Functor functor = functor_of(constructors.items[i]);
        Term known = map_get(&r->types->constructors, functor);
        bool is_only = known == 0 || term_identical(e, known, sum);
        map_put(e, &r->types->constructors, functor, is_only ? sum : NIL);
    }
    return sum;
}

static Term resolve_product(Resolver *r, Term written) {
    Engine *e = r->types->e;
    TermVec factors = {0};
    if (list_collect(e, written, &factors) != NIL) {
        return refuse(r, written, "is not a type");
    }
    for (size_t i = 0; i < factors.count; i++) {
        factors.items[i] = resolve(r, factors.items[i]);
        if (factors.items[i] == NO_TERM) {
            return NO_TERM;
        }
    }
    return list_new(e, factors.items, factors.count, NIL);
}

static Term resolve_collection(Resolver *r, Term kind, Term element) {
    element = resolve(r, element);
    return element == NO_TERM ? NO_TERM : collection_type(r->types->e, kind, element);
}

/* The parameters of the definition are replaced by the arguments of the name. */
static Term resolve_name(Resolver *r, Term written, Term definition) {
    Term name = arg(definition, 0);
    size_t arity = functor_arity(functor_of(name));
    if (r->depth >= MAX_TYPE_DEPTH) {
        return refuse(r, written, "is defined in terms of itself");
    }
    Term type = arg(definition, 1);
    if (arity > 0) {
        type = term_substitute(r->types->e, type, args_of(name), args_of(written), arity);
    }
    return resolve(r, type);
}

static Term resolve_form(Resolver *r, Term written) {
    Engine *e = r->types->e;
    Functor functor = functor_of(written);
    Term definition = functor == 0 ? 0 : map_get(&r->types->definitions, functor);
    if (definition != 0 && arg(definition, 1) != written) { /* def_type(t, t) leaves t basic */
        return resolve_name(r, written, definition);
    }
    if (is_var(written) || is_atom(written) || functor == FUNCTOR(numbered_var, 1)) {
        return written;
    }
    if (is_cons(written)) {
        return resolve_product(r, written);
    }
    if (functor == FUNCTOR(set, 1) || has_name(e, written, "stype", 1)) {
        return resolve_collection(r, ATOM(set), arg(written, 0));
    }
    if (functor == FUNCTOR(bag, 1) || has_name(e, written, "collection", 1)) {
        Term kind = functor == FUNCTOR(bag, 1) ? ATOM(bag) : var_new(e);
        return resolve_collection(r, kind, arg(written, 0));
    }
    if (functor == FUNCTOR(rel, 2)) {
        return resolve_collection(r, ATOM(set), pair_new(e, arg(written, 0), arg(written, 1)));
    }
    if (functor == SUM_TYPE || has_name(e, written, "enum", 1) ||
        has_name(e, written, "etype", 1)) {
        return resolve_sum(r, written);
    }
    return refuse(r, written, "is not a type");
}

static Term resolve(Resolver *r, Term written) {
    if (++r->depth > MAX_NESTING) {
        throw_resource_error(r->types->e, "nesting");
    }
    engine_poll(r->types->e);
    Term type = resolve_form(r, deref(written));
    r->depth--;
    return type;
}

Term type_resolve(Types *types, Term written, Text *problem) {
    return resolve(&(Resolver){types, problem, 0}, written);
}

static bool is_type_name(Term name) {
    if (tag_of(name) != TAG_STRUCT) {
        return is_atom(name) && name != ATOM(int) && name != NIL;
    }
    for (size_t i = 0; i < functor_arity(functor_of(name)); i++) {
        if (!is_var(arg(name, i))) {
            return false;
        }
    }
    return true;
}

static void add_definition(Types *types, Reporter *reporter, const SourceClause *fact) {
    Engine *e = types->e;
    Term name = arg(fact->head, 0);
    Term earlier = is_type_name(name) ? map_get(&types->definitions, functor_of(name)) : NO_TERM;
    if (earlier == 0) {
        map_put(e, &types->definitions, functor_of(name), fact->head);
    } else if (earlier == NO_TERM ||
               (is_atom(name) && !term_identical(e, arg(earlier, 1), arg(fact->head, 1)))) {
        Text text = {0};
        describe_term(e, &text, name, fact->names);
        text_add(e, &text, earlier == NO_TERM ? " cannot name a type" : " has two definitions");
        report(reporter, SEVERITY_ERROR, fact, &text);
    }
}

static void read_definitions(Types *types, Reporter *reporter) {
    SourceClauses facts = program_facts(types->e, "def_type", 2);
    for (size_t i = 0; i < facts.count; i++) {
        add_definition(types, reporter, &facts.items[i]);
    }
    for (size_t i = 0; i < facts.count; i++) {
        Text problem = {0};
        if (type_resolve(types, arg(facts.items[i].head, 1), &problem) == NO_TERM) {
            report(reporter, SEVERITY_ERROR, &facts.items[i], &problem);
        }
    }
}

static void read_signatures(Types *types, Reporter *reporter, const char *declaration) {
    Engine *e = types->e;
    SourceClauses facts = program_facts(e, declaration, 1);
    for (size_t i = 0; i < facts.count; i++) {
        Text problem = {0};
        Resolver resolver = {types, &problem, 0};
        Term written = arg(facts.items[i].head, 0);
        Term signature = is_atom(written) || tag_of(written) == TAG_STRUCT
                             ? resolve_arguments(&resolver, written)
                             : refuse(&resolver, written, "should be a predicate with its types");
        if (signature == NO_TERM) {
            report(reporter, SEVERITY_ERROR, &facts.items[i], &problem);
            continue;
        }
        map_put(e, &types->declared, functor_of(signature),
                MAKE(e, ATOM(minus), signature, facts.items[i].names));
        if (database_resolve(e, SPACE_USER, functor_of(signature)) == NULL) {
            text_add(e, &problem, "types are declared for ");
            describe_predicate(e, &problem, functor_of(signature));
            text_add(e, &problem, ", which is not defined with that many arguments");
            report(reporter, SEVERITY_WARNING, &facts.items[i], &problem);
        }
    }
}

/* They are resolved before the program's definitions are known, which must not affect them. */
static void read_library_signatures(Types *types) {
    Engine *e = types->e;
    Functor functor = FUNCTOR_OF(atom_new(e, "library_type"), 1);
    const Predicate *predicate = database_resolve(e, SPACE_LIBRARY, functor);
    TermVec clauses = {0};
    predicate_clauses(e, predicate, &clauses, NULL);
    for (size_t i = 0; i < clauses.count; i++) {
        Term written = arg(arg(deref(clauses.items[i]), 0), 0);
        Term signature = resolve_arguments(&(Resolver){types, &(Text){0}, 0}, written);
        map_put(e, &types->built_in, functor_of(signature), signature);
    }
}

void types_read(Types *types, Reporter *reporter) {
    *types = (Types){.e = reporter->e};
    read_library_signatures(types);
    read_definitions(types, reporter);
    read_signatures(types, reporter, "dec_p_type");
    read_signatures(types, reporter, "dec_pp_type");
}

Term types_library_signature(const Types *types, Functor functor) {
    Term signature = map_get(&types->built_in, functor);
    return signature == 0 ? NO_TERM : term_copy(types->e, signature);
}

Term types_signature(const Types *types, Functor functor) {
    Term declared = map_get(&types->declared, functor);
    if (declared != 0) {
        return term_copy(types->e, arg(declared, 0));
    }
    return database_find(types->e, SPACE_USER, functor) != NULL
               ? NO_TERM
               : types_library_signature(types, functor);
}

Term types_rigid_signature(const Types *types, Functor functor) {
    Engine *e = types->e;
    Term declared = map_get(&types->declared, functor);
    if (declared == 0) {
        return NO_TERM;
    }
    declared = term_copy(e, declared);
    for (Term names = arg(declared, 1); is_cons(names); names = arg(names, 1)) {
        Term name = arg(arg(names, 0), 0);
        Term var = arg(arg(names, 0), 1);
        if (is_var(var) && atom_text(e, name).bytes[0] != '_') {
            cell_set(e, cells_of(var), MAKE(e, ATOM(numbered_var), name));
        }
    }
    return arg(declared, 0);
}

Term sum_constructor(Term sum, Functor functor) {
    for (Term rest = arg(sum, 0); is_cons(rest); rest = arg(rest, 1)) {
        if (functor_of(arg(rest, 0)) == functor) {
            return arg(rest, 0);
        }
    }
    return NO_TERM;
}

Sorts sorts_of_type(Term type) {
    if (functor_of(type) != COLLECTION_TYPE) {
        return is_var(type) ? SORT_ANY : type == ATOM(int) ? SORT_INT : SORT_OTHER;
    }
    Term kind = arg(type, 0);
    return is_var(kind) ? SORT_SET | SORT_BAG : kind == ATOM(set) ? SORT_SET : SORT_BAG;
}

bool is_enumeration(Term sum) {
    Term rest = arg(sum, 0);
    while (is_cons(rest) && is_atom(arg(rest, 0))) {
        rest = arg(rest, 1);
    }
    return rest == NIL;
}

static Term as_written(Engine *e, Term type, void *data) {
    Term *names = data;
    if (functor_of(type) == FUNCTOR(numbered_var, 1)) {
        Term var = var_new(e);
        *names = cons_new(e, MAKE(e, ATOM(equal), arg(type, 0), var), *names);
        return var;
    }
    if (functor_of(type) == SUM_TYPE && is_cons(arg(type, 0)) && is_enumeration(type)) {
        return MAKE(e, atom_new(e, "enum"), arg(type, 0));
    }
    if (functor_of(type) != COLLECTION_TYPE) {
        return type;
    }
    Term element = arg(type, 1);
    if (arg(type, 0) == ATOM(bag)) {
        return MAKE(e, ATOM(bag), element);
    }
    return is_pair(element) ? MAKE(e, ATOM(rel), pair_key(element), pair_value(element))
                            : MAKE(e, ATOM(set), element);
}

void describe_type(Engine *e, Text *text, Term type) {
    Term names = NIL;
    type = term_rewrite(e, type, as_written, &names);
    describe_term(e, text, type, names);
}
