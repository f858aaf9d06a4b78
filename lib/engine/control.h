/* Control from C. A function here that returns bool says whether the machine is to go on, at the
 * continuation in Machine.frame and Machine.pc, or to backtrack. */
#ifndef SEBRA_ENGINE_CONTROL_H
#define SEBRA_ENGINE_CONTROL_H

#include "engine/predicate.h"

/* Puts a step before the continuation. The current run is solved before the step is taken. */
void step_push(Engine *e, Step step, Term a, Term b, Term c);
/* Likewise, but the step is part of the current run. */
void step_push_in_run(Engine *e, Step step, Term a, Term b, Term c);
/* Pushes a choice point that takes the step and then goes on at the continuation. */
void alternative_push(Engine *e, Step step, Term a, Term b, Term c);
/* Pushes a choice point with a state, for the continuation. */
Choice *retry_push(Engine *e, ChoiceKind kind, Retry retry, Term state);
/* For a choice point that only marks a place. */
bool retry_fail(Engine *e, Term state);
/* In a retry function: its choice point, popped but intact until the next is pushed. */
static inline const Choice *retry_choice(const Engine *e) {
    return e->machine->choice + 1;
}

/* Puts a call before the continuation. The caller fills the arguments. */
Term *call_push(Engine *e, Predicate *predicate);

/* Makes the continuation the end of a query: a frame at `base` that stops the machine. */
void continuation_start(Machine *m, Term *base);

/* Runs scheduled goals and the solver as the continuation calls for. */
bool continuation_settle(Engine *e);

/* False if the store has no solution. Throws `unknown` if that cannot be decided. */
bool store_is_satisfiable(Engine *e);

/* Removes the choice points above `target`, and runs their cleanup goals. */
void cut_to(Engine *e, Choice *target);
/* A program's cut, which commits only to a store that has a solution. */
bool cut_decided(Engine *e, Choice *target);
/* Likewise, for the one choice point above `target`. */
bool soft_cut_decided(Engine *e, Choice *target);
/* The same as steps, whose first slot is the target's level. */
bool cut_step(Engine *e, const Term *slots);
bool soft_cut_step(Engine *e, const Term *slots);

/* The first candidate clause for `head`, or in `retry` the next; NULL if there is none. While more
 * remain, a choice point is left that calls `retry`. */
Clause *clauses_first(Engine *e, Predicate *predicate, Term head, Retry retry, Term state);
Clause *clauses_next(Engine *e, Term head, Retry retry, Term state);

/* The arguments of a goal, which may be an atom. */
static inline const Term *goal_arguments(Term goal) {
    return is_atom(goal) ? NULL : args_of(goal);
}

/* call/1. */
bool goal_call(Engine *e, Term goal);
/* As goal_call, for a query's text, in which the tails of collections have no sorts yet. */
bool goal_call_text(Engine *e, Term goal);
/* call/N. */
bool closure_call(Engine *e, Term closure, const Term *extra, size_t count);
/* Runs a clause from its image. The cuts in it go back to `cut`. */
bool clause_interpret(Engine *e, const Clause *clause, const Term *args, const Choice *cut);
/* Calls a predicate that is entered by ENTER_NATIVE. `args` may lie above the continuation. */
bool predicate_call_native(Engine *e, Predicate *predicate, const Term *args);
/* Calls a built-in with dereferenced arguments, and releases its scratch memory. */
static inline bool builtin_call(Engine *e, Builtin run, Functor functor, const Term *args) {
    ScratchMark mark = scratch_mark(e);
    e->machine->culprit = functor;
    bool succeeded = run(e, args);
    e->machine->culprit = 0;
    if (UNLIKELY(e->scratch_used != mark)) {
        scratch_release(e, mark);
    }
    return succeeded;
}

/* Gives a constraint goal to the solver. */
bool constraint_post(Engine *e, Term goal);

/* Reports the call port of a goal, and arranges for the other three. */
void trace_enter(Engine *e, Term goal);
/* Calls a user's predicate under the tracer. */
bool trace_call(Engine *e, Predicate *predicate, Term goal);

/* After an escape: unwinds to the catch/3 that takes it and makes its recovery the continuation, or
 * else unwinds to the query's barrier and returns false. */
bool escape_handle(Engine *e, const Query *query);
/* As cut_to, for leaving a computation: errors in cleanup goals are ignored. */
void choices_abandon(Engine *e, Choice *target);

/* Runs from the continuation, or from the newest choice point, to an answer or to the barrier. */
bool machine_run(Engine *e, bool backtrack);

/* The periodic work: time limits, the memory limit and garbage. */
void machine_maintain(Engine *e);
/* Brings e->allocated up to date with the frame and choice stacks. */
void stacks_account(Engine *e);

#endif
