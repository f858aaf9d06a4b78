/* Escapes, as the machine handles them: catch/3, throw/1 and cleanup goals. */
#include "engine/builtin/builtin.h"
#include "engine/control.h"
#include "engine/goal.h"
#include "engine/snapshot.h"
#include "term/unify.h"
#include "term/walk.h"

/* The state of a CHOICE_CATCH. The flag is bound while control is outside the goal. */
enum { CATCH_FLAG, CATCH_CATCHER, CATCH_RECOVERY };

static bool leave_catch(Engine *e, const Term *slots) {
    Machine *m = e->machine;
    Choice *choice = level_choice(m, slots[0]);
    if (choice == m->choice) {
        choices_drop(e, m, choice - 1);
    } else {
        cell_set(e, cells_of(arg(choice->state, CATCH_FLAG)), NIL);
    }
    return true;
}

static bool catch_3(Engine *e, const Term *args) {
    Term state = MAKE(e, ATOM(internal), var_new(e), args[1], args[2]);
    const Choice *choice = retry_push(e, CHOICE_CATCH, retry_fail, state);
    step_push(e, leave_catch, level_term(e->machine, choice), NIL, NIL);
    return goal_call(e, args[0]);
}

/* Only a program's own ball takes constraints along: after an error from C, the store may be in no
 * state to be read. */
static bool throw_from_program(Engine *e, const Term *ball) {
    e->machine->culprit = 0;
    e->machine->ball_has_store = true;
    throw_ball(e, ball[0]);
}

static bool throw_1(Engine *e, const Term *args) {
    if (is_var(args[0])) {
        throw_instantiation_error(e);
    }
    return store_is_satisfiable(e) && throw_from_program(e, args);
}

static bool clean_up_after_failure(Engine *e, Term cleanup) {
    e->machine->cleanup = retry_choice(e)->older_cleanup;
    machine_once(e, cleanup);
    return false;
}

static bool leave_cleanup(Engine *e, const Term *slots) {
    Choice *choice = level_choice(e->machine, slots[0]);
    if (choice == e->machine->choice) {
        cut_to(e, choice - 1);
    }
    return true;
}

static bool call_cleanup_2(Engine *e, const Term *args) {
    Machine *m = e->machine;
    goal_check(e, deref(args[1]));
    Choice *choice = retry_push(e, CHOICE_CLEANUP, clean_up_after_failure, args[1]);
    choice->older_cleanup = m->cleanup;
    m->cleanup = choice;
    step_push(e, leave_cleanup, level_term(m, choice), NIL, NIL);
    return goal_call(e, args[0]);
}

static bool setup_call_cleanup_3(Engine *e, const Term *args) {
    step_push(e, call_cleanup_2, args[1], args[2], NIL);
    return goal_call(e, MAKE(e, ATOM(once), args[0]));
}

void exception_builtins_define(Engine *e) {
    static const BuiltinSpec builtins[] = {
        {"catch", 3, catch_3, BUILTIN_ISO | BUILTIN_CONTROL},
        {"throw", 1, throw_1, BUILTIN_ISO},
        {"call_cleanup", 2, call_cleanup_2, BUILTIN_CONTROL},
        {"setup_call_cleanup", 3, setup_call_cleanup_3, BUILTIN_CONTROL},
    };
    machine_define_builtins(e, builtins, COUNT_OF(builtins));
}

static void run_cleanup(Engine *e, void *goal) {
    machine_once(e, *(Term *)goal);
}

/* Removes the newest choice point. If `undo` is set, its cleanup goal sees the bindings undone. */
static void abandon_newest(Engine *e, bool undo) {
    Machine *m = e->machine;
    Choice *choice = m->choice;
    if (undo && choice->kind == CHOICE_CLEANUP) {
        choice_restore(e, m, choice);
        m->frame = choice->frame;
        m->pc = choice->pc;
    }
    choices_drop(e, m, choice - 1);
    if (choice->kind == CHOICE_FINDALL) {
        findall_abandon(e, choice);
    } else if (choice->kind == CHOICE_CLEANUP) {
        size_t depth = m->query_depth;
        Term goal = choice->state;
        m->cleanup = choice->older_cleanup;
        stacks_account(e);
        engine_protect(e, run_cleanup, &goal);
        m->query_depth = depth;
    }
}

void choices_abandon(Engine *e, Choice *target) {
    while (e->machine->choice > target) {
        abandon_newest(e, false);
    }
}

/* The ball and the constraints on its variables, kept off the heap while that is unwound. */
typedef struct {
    Term ball;
    Record *record;
    Term residue;
} Thrown;

/* Names the built-in that was running in error(_, context(Culprit, _)). */
static void blame(Engine *e, Term ball, Functor culprit) {
    if (culprit != 0 && functor_name(culprit) != ATOM(internal) &&
        functor_of(ball) == FUNCTOR(error, 2) && functor_of(arg(ball, 1)) == FUNCTOR(context, 2) &&
        is_var(arg(arg(ball, 1), 0))) {
        cell_set(e, cells_of(arg(arg(ball, 1), 0)), indicator_new(e, culprit));
    }
}

static void save_ball(Engine *e, void *data) {
    Thrown *thrown = data;
    blame(e, thrown->ball, e->machine->culprit);
    Term residue = e->machine->ball_has_store ? snapshot_residue(e, thrown->ball) : NIL;
    thrown->record = record_new(e, cons_new(e, thrown->ball, residue));
}

static void load_ball(Engine *e, void *data) {
    Thrown *thrown = data;
    Term pair = record_get(e, thrown->record);
    thrown->ball = arg(pair, 0);
    thrown->residue = arg(pair, 1);
}

static Choice *active_catch(const Machine *m, const Query *query) {
    Choice *choice = m->choice;
    while (choice > query->barrier &&
           (choice->kind != CHOICE_CATCH || !is_var(arg(choice->state, CATCH_FLAG)))) {
        choice--;
    }
    return choice;
}

static bool call_recovery(Engine *e, const Term *slots) {
    return cut_decided(e, level_choice(e->machine, slots[1])) && goal_call(e, slots[0]);
}

/* Matching may take the solver, so it runs as a condition. The slots are the state and the ball. */
static bool match_ball(Engine *e, const Term *slots) {
    Term level = level_term(e->machine, e->machine->choice);
    alternative_push(e, throw_from_program, slots[1], NIL, NIL);
    step_push(e, call_recovery, arg(slots[0], CATCH_RECOVERY), level, NIL);
    return unify(e, arg(slots[0], CATCH_CATCHER), slots[1]);
}

bool escape_handle(Engine *e, const Query *query) {
    Machine *m = e->machine;
    Escape why = e->escape;
    Thrown thrown = {deref(e->ball), NULL, NIL};
    m->query_depth = (size_t)(query - m->queries) + 1;
    bool is_saved = thrown.ball != e->memory_error && engine_protect(e, save_ball, &thrown);
    m->culprit = 0;
    m->ball_has_store = false;

    Choice *target = why == ESCAPE_ERROR ? active_catch(m, query) : query->barrier;
    while (m->choice > target) {
        abandon_newest(e, true);
    }
    choice_restore(e, m, target);
    m->frame = target->frame;
    m->pc = target->pc;
    stacks_account(e);

    if (!is_saved || !engine_protect(e, load_ball, &thrown)) {
        why = ESCAPE_ERROR;
        thrown.ball = e->memory_error;
    }
    record_free(e, thrown.record);
    e->escape = why;
    e->ball = thrown.ball;
    if (target == query->barrier) {
        return false;
    }
    choices_drop(e, m, target - 1);
    step_push(e, match_ball, target->state, thrown.ball, NIL);
    snapshot_repost(e, thrown.residue);
    return true;
}
