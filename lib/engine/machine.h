/* The machine, as the layers above see it: built-ins, queries, and the solver's hooks. */
#ifndef SEBRA_ENGINE_MACHINE_H
#define SEBRA_ENGINE_MACHINE_H

#include "term/state.h"

void machine_init(Engine *e);
void machine_free(Engine *e);

/* A predicate in C. Its arguments are dereferenced on entry. It returns false to fail, and throws
 * through term/error.h. */
typedef bool (*Builtin)(Engine *e, const Term *args);

enum {
    BUILTIN_ISO = 1,     /* a program may not define its own */
    BUILTIN_CONTROL = 2, /* may push retries, schedule goals or open queries */
    BUILTIN_UNSAFE = 4   /* reaches files, processes or the environment: refused in safe mode */
};

typedef struct {
    const char *name;
    size_t arity;
    Builtin run;
    unsigned flags;
} BuiltinSpec;

/* The table must outlive the engine. */
void machine_define_builtins(Engine *e, const BuiltinSpec *specs, size_t count);

/* Declares a constraint: its goals go to SolverHooks.post, and do not end a run. */
void machine_define_constraint(Engine *e, Functor functor);

/* Whether a program's goal with this functor is a constraint: one that it has not redefined. */
bool machine_is_constraint(Engine *e, Functor functor);

/* The next four are for BUILTIN_CONTROL built-ins, retry functions and SolverHooks.solve. */

/* Pushes a choice point, before the bindings of the first alternative are made. Backtracking pops
 * it and calls `retry`; if that succeeds, the program goes on after the goal that pushed it. One
 * call may push several, and may then fail into the newest. */
typedef bool (*Retry)(Engine *e, Term state);
void machine_push_retry(Engine *e, Retry retry, Term state);

/* The height of the choice stack, and a cut back to it that consults no solver. */
size_t machine_choice_level(const Engine *e);
void machine_cut_to(Engine *e, size_t level);

/* Has `goal` called, as by call/1, when the caller has succeeded. Several run in order. */
void machine_schedule(Engine *e, Term goal);

typedef struct {
    /* Adds a constraint goal to the current run, or a conjunction or disjunction of them, or
     * arithmetic that is not ground. Makes no choice. False if it is seen to fail at once. */
    bool (*post)(Engine *e, Term goal);

    /* Ends the run. Called while is_pending, before any goal that is no constraint, before a cut,
     * and on leaving a clause. */
    bool (*solve)(Engine *e);

    /* Whether the store has a solution. Called while ROOT_UNDECIDED is not NIL: before an answer is
     * reported or collected, and before a cut that removes a choice point older than the change.
     * It pushes nothing. With VERDICT_UNKNOWN it sets *reason to a string that outlives it. */
    Verdict (*decide)(Engine *e, const char **reason);

    /* The list of goals that constrain the variables of `t`, directly or through others. Posting a
     * copy of them constrains a copy of `t` alike. */
    Term (*residue)(Engine *e, Term t);
} SolverHooks;

void machine_set_solver(Engine *e, const SolverHooks *hooks);

/* Queries nest: a built-in may open one, and must close it before it returns. Terms made before a
 * query opens stay where they are while it runs. */
typedef struct Query Query;

typedef enum {
    QUERY_FALSE,
    QUERY_TRUE,   /* the run is solved and the store is known to have a solution */
    QUERY_ESCAPED /* e->escape says why; e->ball is valid until the query is closed */
} QueryResult;

Query *query_open(Engine *e, Term goal);
/* Never throws. */
QueryResult query_next(Engine *e, Query *query);
/* After QUERY_TRUE: whether choice points remain. */
bool query_may_have_more(const Engine *e, const Query *query);
/* Undoes all that the query bound and built, unless `keep_bindings`. */
void query_close(Engine *e, Query *query, bool keep_bindings);

/* once(Goal) from C, keeping its bindings. An escape passes through to the caller. */
bool machine_once(Engine *e, Term goal);

#endif
