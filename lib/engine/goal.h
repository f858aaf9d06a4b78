/* Goals as terms: what the compiler and the interpreter both need to know about them. */
#ifndef SEBRA_ENGINE_GOAL_H
#define SEBRA_ENGINE_GOAL_H

#include "engine/predicate.h"

/* In the place of a module: the goal's collections have not given their tails a sort yet. */
#define TEXT_MARK ATOM(internal)

/* `t`, dereferenced and without any `Module:` before it. Every module but `library` is the user's.
 */
static inline Term strip_space(Term t, Space *space) {
    t = deref(t);
    while (functor_of(t) == FUNCTOR(colon, 2) && is_atom(arg(t, 0))) {
        *space = arg(t, 0) == ATOM(library) ? SPACE_LIBRARY : SPACE_USER;
        t = arg(t, 1);
    }
    return t;
}

static inline bool is_goal(Term t) {
    return functor_of(t) != 0 && functor_of(t) != BAG_FUNCTOR;
}

/* Throws unless the dereferenced term can be called. */
void goal_check(Engine *e, Term goal);

/* The body with each variable goal wrapped in call/1. Throws if a goal in it cannot be called. */
Term body_prepare(Engine *e, Term body);

/* A copy of a body's connectives, with each goal between them mapped. `depth` is passed on. */
typedef Term (*GoalMap)(Engine *e, Term goal, unsigned depth);
Term body_map(Engine *e, Term body, GoalMap map, unsigned depth);

/* As database_library_goal, for a body that runs in the library anyway. */
Term library_body(Engine *e, Term body);

/* For a goal whose collections have not given their tails a sort. *deferred gets a bit for each
 * argument that is to stay so, since it may not run; the result has those marked as need be. */
Term goal_defer_sorts(Engine *e, const Predicate *predicate, Term goal, unsigned *deferred);

static inline bool is_deferred(unsigned deferred, size_t position) {
    return position < 32 && ((deferred >> position) & 1);
}

/* The form of a dereferenced term. */
Form goal_form(const Machine *m, Term goal, Space space);

/* The first goal of a dereferenced conjunction. *rest gets the others. */
Term conjunction_split(Engine *e, Term conjunction, Term *rest);

static inline bool is_conjunction(Term t) {
    Functor functor = functor_of(t);
    return functor == FUNCTOR(comma, 2) || functor == FUNCTOR(ampersand, 2);
}

/* A run is a stretch of constraints, equations and arithmetic, and disjunctions of those. It is
 * *plain* if it has no true constraint and no collection: it is then ordinary Prolog. */
typedef enum { RUN_NONE, RUN_PLAIN, RUN_CONSTRAINED } RunKind;

static inline bool form_is_in_run(Form form) {
    return form == FORM_CONSTRAINT || form == FORM_UNIFY || form == FORM_IS || form == FORM_COMPARE;
}

/* What a single goal brings to a run; RUN_NONE if it ends one. */
RunKind goal_run_kind(Engine *e, Term goal, Space space);
/* The kind of the run with which a conjunction starts. */
RunKind conjunction_run_kind(Engine *e, Term goals, Space space);

/* Whether a collection shows near the top of the term. Takes constant time. */
bool shows_collection(Term t);
/* Whether a collection anywhere in the term has a tail. */
bool has_open_collection(Engine *e, Term t);

#endif
