/* Comparing terms: the standard order, variants, subsumption and hashing. */
#include "builtin/internal.h"

#include "term/collection.h"
#include "term/order.h"

static bool compare(Engine *e, const Term *args) {
    if (!is_var(args[0])) {
        need_choice(e, args[0], (const char *[]){"<", "=", ">", NULL}, "order");
    }
    int order = term_compare(e, args[1], args[2]);
    return unify(e, args[0], order < 0 ? ATOM(lt) : order > 0 ? ATOM(gt) : ATOM(equal));
}

static bool precedes(Engine *e, const Term *args) {
    return term_compare(e, args[0], args[1]) < 0;
}

static bool follows(Engine *e, const Term *args) {
    return term_compare(e, args[0], args[1]) > 0;
}

static bool does_not_follow(Engine *e, const Term *args) {
    return !follows(e, args);
}

static bool does_not_precede(Engine *e, const Term *args) {
    return !precedes(e, args);
}

static bool are_variants(Engine *e, const Term *args) {
    TermVec left = {0};
    TermVec right = {0};
    term_variables(e, args[0], &left);
    term_variables(e, args[1], &right);
    return left.count == right.count &&
           term_identical(e, args[0],
                          term_substitute(e, args[1], right.items, left.items, left.count));
}

static bool are_not_variants(Engine *e, const Term *args) {
    return !are_variants(e, args);
}

static bool are_distinct_variables(Engine *e, const TermVec *terms) {
    WordMap seen = {0};
    for (size_t i = 0; i < terms->count; i++) {
        Term t = deref(terms->items[i]);
        if (!is_var(t) || map_get(&seen, t) != 0) {
            return false;
        }
        map_put(e, &seen, deref(terms->items[i]), NIL);
    }
    return true;
}

/* \+ \+ (General = Specific, term_variables(Vars, Now), Vars == Now) */
static Term subsumption_goal(Engine *e, const Term *args, const TermVec *vars) {
    Term before = list_new(e, vars->items, vars->count, NIL);
    Term after = var_new(e);
    Term goals[] = {MAKE(e, ATOM(equal), args[0], args[1]),
                    MAKE(e, atom_new(e, "term_variables"), before, after),
                    MAKE(e, ATOM(identical), before, after)};
    Term attempt = conjunction_new(e, goals, COUNT_OF(goals));
    return MAKE(e, ATOM(not_provable), MAKE(e, ATOM(not_provable), attempt));
}

static bool subsumes_term(Engine *e, const Term *args) {
    TermVec vars = {0};
    term_variables(e, args[1], &vars);
    Mark mark = mark_open(e);
    bool may_subsume = unify(e, args[0], args[1]) && are_distinct_variables(e, &vars);
    bool needs_solver = is_pending(e);
    mark_rewind(e, &mark);
    mark_close(e, &mark);
    if (may_subsume && needs_solver) {
        machine_schedule(e, subsumption_goal(e, args, &vars));
    }
    return may_subsume;
}

#define HASHED_ELEMENTS 4096
/* Bounds the time for a term whose subterms are heavily shared. */
#define HASHED_SUBTERMS ((size_t)1 << 20)
#define HASH_MASK 0xFFFFFF

static uint64_t mix(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    return hash ^ (hash >> 29);
}

static uint64_t mix_atom(const Engine *e, uint64_t hash, Term atom) {
    Slice text = atom_text(e, atom);
    for (size_t i = 0; i < text.length; i++) {
        hash = mix(hash, (unsigned char)text.bytes[i]);
    }
    return hash;
}

/* Large collections all hash alike, since an interval must agree with the set that it equals. */
static uint64_t mix_collection(Engine *e, uint64_t hash, Term t) {
    Tree tree;
    if (!collection_ground_tree(e, t, HASHED_ELEMENTS, &tree) ||
        tree_size(tree) > HASHED_ELEMENTS) {
        return hash;
    }
    TreeCursor cursor;
    for (tree_start(&cursor, tree); tree_next(&cursor);) {
        work_push(e, cursor.key);
    }
    return mix(hash, (uint64_t)tree_total(tree));
}

/* Leaves the subterms on the work stack. */
static uint64_t mix_node(Engine *e, uint64_t hash, Term t) {
    if (is_listed(t) || is_lazy_set(t)) {
        return mix_collection(e, hash, t);
    }
    if (is_compound(t) || is_atom(t)) {
        size_t arity = functor_arity(functor_of(t));
        for (size_t i = 0; i < arity; i++) {
            work_push(e, arg(t, i));
        }
        return mix(mix_atom(e, hash, functor_name(functor_of(t))), arity);
    }
    if (is_small(t)) {
        return mix(hash, t);
    }
    for (size_t i = 0; i <= box_words(*cells_of(t)); i++) {
        hash = mix(hash, cells_of(t)[i]);
    }
    return hash;
}

static bool term_hash(Engine *e, const Term *args) {
    if (!term_is_ground(e, args[0])) {
        return true;
    }
    uint64_t hash = 1;
    Term *bottom = e->work_top;
    work_push(e, args[0]);
    for (size_t left = HASHED_SUBTERMS; left > 0 && e->work_top > bottom; left--) {
        hash = mix_node(e, hash, work_pop(e));
    }
    e->work_top = bottom;
    return unify(e, args[1], small_new((int64_t)(hash & HASH_MASK)));
}

void builtin_define_comparison(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"compare", 3, compare, BUILTIN_ISO},
        {"@<", 2, precedes, BUILTIN_ISO},
        {"@>", 2, follows, BUILTIN_ISO},
        {"@=<", 2, does_not_follow, BUILTIN_ISO},
        {"@>=", 2, does_not_precede, BUILTIN_ISO},
        {"subsumes_term", 2, subsumes_term, BUILTIN_ISO | BUILTIN_CONTROL},
        {"=@=", 2, are_variants, 0},
        {"\\=@=", 2, are_not_variants, 0},
        {"term_hash", 2, term_hash, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
