/* Marking what library code passes to meta-predicates, so that a program cannot capture it. */
#include "engine/goal.h"
#include "term/text.h"

typedef enum {
    PASSES_BODY,    /* that runs as part of the caller's */
    PASSES_CLOSURE, /* or a goal */
    PASSES_CLAUSE   /* or predicate indicators */
} Passing;

typedef struct {
    const char *name;
    Passing what;
    unsigned arguments; /* a bit for each */
} MetaPredicate;

static const MetaPredicate meta_predicates[] = {
    {"\\+", PASSES_BODY, 1},
    {"not", PASSES_BODY, 1},
    {"naf", PASSES_BODY, 1},
    {"once", PASSES_BODY, 1},
    {"ignore", PASSES_BODY, 1},
    {"forall", PASSES_BODY, 3},
    {"call", PASSES_CLOSURE, 1},
    {"findall", PASSES_CLOSURE, 2},
    {"set_of", PASSES_CLOSURE, 2},
    {"bag_of", PASSES_CLOSURE, 2},
    {"bagof", PASSES_CLOSURE, 2},
    {"setof", PASSES_CLOSURE, 2},
    {"aggregate_all", PASSES_CLOSURE, 2},
    {"catch", PASSES_CLOSURE, 5},
    {"setup_call_cleanup", PASSES_CLOSURE, 7},
    {"call_cleanup", PASSES_CLOSURE, 3},
    {"maplist", PASSES_CLOSURE, 1},
    {"foldl", PASSES_CLOSURE, 1},
    {"include", PASSES_CLOSURE, 1},
    {"exclude", PASSES_CLOSURE, 1},
    {"partition", PASSES_CLOSURE, 1},
    {"convlist", PASSES_CLOSURE, 1},
    {"predsort", PASSES_CLOSURE, 1},
    {"phrase", PASSES_CLOSURE, 1},
    {"freeze", PASSES_CLOSURE, 2},
    {"when", PASSES_CLOSURE, 2},
    {">>", PASSES_CLOSURE, 2},
    {"assert", PASSES_CLAUSE, 1},
    {"asserta", PASSES_CLAUSE, 1},
    {"assertz", PASSES_CLAUSE, 1},
    {"retract", PASSES_CLAUSE, 1},
    {"retractall", PASSES_CLAUSE, 1},
    {"dynamic", PASSES_CLAUSE, 1},
    {"discontiguous", PASSES_CLAUSE, 1},
};

static Term library_goal(Engine *e, Term goal, unsigned depth);

static Term library_argument(Engine *e, Term t, Passing what, unsigned depth) {
    if (depth > MAX_NESTING) {
        throw_resource_error(e, "nesting");
    }
    Functor functor = functor_of(t);
    if (what == PASSES_BODY) {
        return body_map(e, t, library_goal, depth);
    }
    if (functor == 0 || functor == FUNCTOR(colon, 2)) {
        return t;
    }
    if (what == PASSES_CLAUSE) {
        bool names_a_variable =
            (functor == FUNCTOR(neck, 2) || functor == FUNCTOR(slash, 2)) && is_var(arg(t, 0));
        return names_a_variable ? t : MAKE(e, ATOM(colon), ATOM(library), t);
    }
    if (functor == FUNCTOR(caret, 2)) {
        return MAKE(e, ATOM(caret), arg(t, 0), library_argument(e, arg(t, 1), what, depth + 1));
    }
    return MAKE(e, ATOM(colon), ATOM(library), body_map(e, t, library_goal, depth));
}

static const MetaPredicate *meta_predicate_of(const Engine *e, Term goal) {
    for (size_t i = 0; tag_of(goal) == TAG_STRUCT && i < COUNT_OF(meta_predicates); i++) {
        if (atom_is(e, functor_name(functor_of(goal)), meta_predicates[i].name)) {
            return &meta_predicates[i];
        }
    }
    return NULL;
}

static Term library_goal(Engine *e, Term goal, unsigned depth) {
    const MetaPredicate *meta = meta_predicate_of(e, goal);
    if (meta == NULL) {
        return is_var(goal) ? MAKE(e, ATOM(call), goal) : goal;
    }
    Term copy = compound_new(e, functor_of(goal), args_of(goal));
    for (size_t i = 0; i < functor_arity(functor_of(goal)) && (meta->arguments >> i) != 0; i++) {
        if ((meta->arguments >> i) & 1) {
            args_of(copy)[i] = library_argument(e, arg(goal, i), meta->what, depth + 1);
        }
    }
    return copy;
}

Term library_body(Engine *e, Term body) {
    return body_map(e, body, library_goal, 0);
}

Term database_library_goal(Engine *e, Term goal) {
    return library_argument(e, deref(goal), PASSES_CLOSURE, 0);
}
