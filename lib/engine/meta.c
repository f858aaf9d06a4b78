/* What is passed to the well-known meta-predicates: library code marks it, so that a program cannot
 * capture it, and its collections give their tails a sort only if and when it runs. */
#include "engine/goal.h"
#include "term/text.h"

typedef enum {
    PASSES_BODY,    /* that runs as part of the caller's */
    PASSES_GOAL,    /* that is given to call/1 */
    PASSES_CLOSURE, /* or a goal that is kept for later */
    PASSES_FORMULA, /* that the solver takes apart */
    PASSES_NEW_CLAUSE,
    PASSES_CLAUSE /* or predicate indicators */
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
    {"call", PASSES_GOAL, 1},
    {"findall", PASSES_GOAL, 2},
    {"set_of", PASSES_GOAL, 2},
    {"bag_of", PASSES_GOAL, 2},
    {"bagof", PASSES_GOAL, 2},
    {"setof", PASSES_GOAL, 2},
    {"aggregate_all", PASSES_GOAL, 2},
    {"catch", PASSES_GOAL, 5},
    {"setup_call_cleanup", PASSES_GOAL, 7},
    {"call_cleanup", PASSES_GOAL, 3},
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
    {"neg", PASSES_FORMULA, 1},
    {"implies", PASSES_FORMULA, 3},
    {"nimplies", PASSES_FORMULA, 3},
    {"prove", PASSES_FORMULA, 1},
    {"satisfiable", PASSES_FORMULA, 1},
    {"solve", PASSES_FORMULA, 1},
    {"foreach", PASSES_FORMULA, 14},
    {"exists", PASSES_FORMULA, 14},
    {"nforeach", PASSES_FORMULA, 14},
    {"nexists", PASSES_FORMULA, 14},
    {"let", PASSES_FORMULA, 6},
    {"assert", PASSES_NEW_CLAUSE, 1},
    {"asserta", PASSES_NEW_CLAUSE, 1},
    {"assertz", PASSES_NEW_CLAUSE, 1},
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
    if (functor == 0 || functor == FUNCTOR(colon, 2) || what == PASSES_FORMULA) {
        return t;
    }
    if (what == PASSES_CLAUSE || what == PASSES_NEW_CLAUSE) {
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
    return library_argument(e, deref(goal), PASSES_GOAL, 0);
}

static Term mark_as_text(Engine *e, Term goal) {
    Term result = goal;
    Term *place = &result;
    for (; functor_of(goal) == FUNCTOR(caret, 2); goal = arg(goal, 1)) {
        *place = compound_new(e, FUNCTOR(caret, 2), args_of(goal));
        place = &args_of(*place)[1];
    }
    *place = MAKE(e, ATOM(colon), TEXT_MARK, goal);
    return result;
}

Term goal_defer_sorts(Engine *e, const Predicate *predicate, Term goal, unsigned *deferred) {
    bool is_users_own = predicate->space == SPACE_USER && predicate_is_defined(predicate);
    const MetaPredicate *meta = is_users_own ? NULL : meta_predicate_of(e, goal);
    size_t arity = predicate_arity(predicate);
    *deferred = 0;
    if (meta == NULL || meta->what == PASSES_CLOSURE || meta->what == PASSES_CLAUSE ||
        (functor_name(predicate->functor) == ATOM(call) && arity > 1)) {
        return goal;
    }
    Term copy = compound_new(e, functor_of(goal), args_of(goal));
    for (size_t i = 0; i < arity && (meta->arguments >> i) != 0; i++) {
        if (((meta->arguments >> i) & 1) && has_open_collection(e, arg(goal, i))) {
            *deferred |= 1U << i;
            if (meta->what == PASSES_GOAL) {
                args_of(copy)[i] = mark_as_text(e, arg(goal, i));
            }
        }
    }
    return copy;
}
