/* Running goals that are terms: queries, call/N, and clauses that are not compiled. */
#include "engine/control.h"
#include "engine/goal.h"
#include "engine/primitives.h"
#include "engine/snapshot.h"
#include "term/order.h"
#include "term/unify.h"

enum {
    IN_LIBRARY = 1,
    IN_TEXT = 2,            /* tails of collections get their sorts when their goal is reached */
    IN_PLAIN_RUN = 4,       /* the kind of the current run, once it has been looked at */
    IN_CONSTRAINED_RUN = 8, /* likewise */
    IN_ANY_RUN = IN_PLAIN_RUN | IN_CONSTRAINED_RUN,
    FLAG_BITS = 4,
    DEPTH_BITS = 20
};

/* What a goal inherits. It is kept in steps as one small integer. */
typedef struct {
    unsigned flags;
    unsigned depth; /* for the tracer */
    int64_t cut;    /* the level that a cut goes back to */
} Context;

/* The goal in hand, and where its run began, or NO_TERM if it begins one. */
typedef struct {
    Term goal, run;
    Context context;
} Task;

typedef enum { OUTCOME_FAILED, OUTCOME_SUCCEEDED, OUTCOME_NEXT_GOAL } Outcome;

static Term context_term(Context context) {
    int64_t depth = context.depth & ((1U << DEPTH_BITS) - 1);
    return small_new(((context.cut << DEPTH_BITS | depth) << FLAG_BITS) | context.flags);
}

static Context context_of(Term t) {
    int64_t word = small_value(t);
    return (Context){(unsigned)word & ((1U << FLAG_BITS) - 1),
                     (unsigned)(word >> FLAG_BITS) & ((1U << DEPTH_BITS) - 1),
                     word >> (FLAG_BITS + DEPTH_BITS)};
}

static Space space_of(const Task *task) {
    return task->context.flags & IN_LIBRARY ? SPACE_LIBRARY : SPACE_USER;
}

static Outcome outcome_of(bool succeeded) {
    return succeeded ? OUTCOME_SUCCEEDED : OUTCOME_FAILED;
}

static bool interpret(Engine *e, Task task);

static bool goal_step(Engine *e, const Term *slots) {
    return interpret(e, (Task){slots[0], slots[2], context_of(slots[1])});
}

static bool then_step(Engine *e, const Term *slots) {
    return cut_decided(e, level_choice(e->machine, slots[2])) &&
           interpret(e, (Task){slots[0], NO_TERM, context_of(slots[1])});
}

static bool soft_then_step(Engine *e, const Term *slots) {
    return soft_cut_decided(e, level_choice(e->machine, slots[2])) &&
           interpret(e, (Task){slots[0], NO_TERM, context_of(slots[1])});
}

/* `otherwise` is NO_TERM if there is no else branch. */
static Outcome branch(Engine *e, Task *task, Term condition, Step commit, Term then,
                      Term otherwise) {
    const Machine *m = e->machine;
    Term context = context_term(task->context);
    Term level = level_term(m, m->choice);
    if (otherwise != NO_TERM) {
        alternative_push(e, goal_step, otherwise, context, NO_TERM);
    }
    step_push(e, commit, then, context, level);
    task->context.cut = m->choice - choice_base(m);
    task->goal = condition;
    return OUTCOME_NEXT_GOAL;
}

static Outcome branch_on_call(Engine *e, Task *task, Term goal, Term then, Term otherwise) {
    goal_check(e, deref(goal));
    return branch(e, task, body_prepare(e, goal), then_step, then, otherwise);
}

static bool is_if_then(Term t) {
    return functor_of(t) == FUNCTOR(arrow, 2) || functor_of(t) == FUNCTOR(soft_arrow, 2);
}

static Outcome if_then_else(Engine *e, Task *task, Term if_then, Term otherwise) {
    bool is_soft = functor_of(if_then) == FUNCTOR(soft_arrow, 2);
    if (is_soft && otherwise == NO_TERM) {
        otherwise = ATOM(fail);
    }
    Step commit = is_soft ? soft_then_step : then_step;
    return branch(e, task, arg(if_then, 0), commit, arg(if_then, 1), otherwise);
}

static Outcome choose(Engine *e, Task *task) {
    alternative_push(e, goal_step, arg(task->goal, 1), context_term(task->context), task->run);
    task->goal = arg(task->goal, 0);
    return OUTCOME_NEXT_GOAL;
}

static bool is_traced(const Engine *e, const Task *task) {
    return UNLIKELY(e->machine->tracer != NULL) && space_of(task) == SPACE_USER;
}

/* Whether the goal is done at once, without a change to the continuation. */
static bool is_done_at_once(const Engine *e, const Task *task, const Predicate *predicate) {
    return form_is_in_run(predicate->form) ||
           (predicate->direct != NULL && !is_pending(e) && !is_traced(e, task));
}

static bool call_builtin(Engine *e, const Predicate *predicate, const Term *args) {
    Term values[MAX_BUILTIN_ARITY];
    for (size_t i = 0; i < predicate_arity(predicate); i++) {
        values[i] = deref(args[i]);
    }
    return builtin_call(e, predicate->builtin->run, predicate->functor, values);
}

static bool run_primitive(Engine *e, const Predicate *predicate, Term goal) {
    switch (predicate->form) {
    case FORM_CONSTRAINT:
        return constraint_post(e, goal);
    case FORM_UNIFY:
        return unify(e, arg(goal, 0), arg(goal, 1));
    case FORM_IS:
        return primitive_is(e, arg(goal, 0), arg(goal, 1));
    case FORM_COMPARE:
        return primitive_compare_or_post(e, predicate->detail, arg(goal, 0), arg(goal, 1));
    case FORM_IDENTICAL:
        return term_identical(e, arg(goal, 0), arg(goal, 1)) == (predicate->detail != 0);
    case FORM_TYPE:
        return has_type(arg(goal, 0), predicate->detail);
    default:
        return call_builtin(e, predicate, goal_arguments(goal));
    }
}

/* The goal as it is to run; NO_TERM if the tail of a collection in it cannot take its sort. */
static Term impose_sorts(Engine *e, const Task *task, const Predicate *predicate, Term goal) {
    if (LIKELY((task->context.flags & IN_TEXT) == 0) || is_atom(goal)) {
        return goal;
    }
    unsigned deferred;
    goal = goal_defer_sorts(e, predicate, goal, &deferred);
    for (size_t i = 0; i < predicate_arity(predicate); i++) {
        if (!is_deferred(deferred, i) && !collection_impose_sorts(e, args_of(goal)[i])) {
            return NO_TERM;
        }
    }
    return goal;
}

static bool run_at_once(Engine *e, const Task *task, const Predicate *predicate, Term goal) {
    const Machine *m = e->machine;
    bool traced = is_traced(e, task);
    if (traced) {
        m->tracer(e, PORT_CALL, goal, task->context.depth + 1);
    }
    e->statistics.inferences++;
    Term sorted = impose_sorts(e, task, predicate, goal);
    bool succeeded = sorted != NO_TERM && run_primitive(e, predicate, sorted);
    if (traced && m->tracer != NULL) {
        m->tracer(e, succeeded ? PORT_EXIT : PORT_FAIL, goal, task->context.depth + 1);
    }
    return succeeded;
}

static bool call_predicate(Engine *e, const Task *task, Predicate *predicate) {
    Term goal = impose_sorts(e, task, predicate, task->goal);
    if (goal == NO_TERM) {
        return false;
    }
    if (is_traced(e, task)) {
        e->machine->trace_depth = task->context.depth;
        if (predicate->space == SPACE_LIBRARY || !predicate_is_defined(predicate)) {
            trace_enter(e, task->goal);
        }
    }
    Term *slots = call_push(e, predicate);
    for (size_t i = 0; i < predicate_arity(predicate); i++) {
        slots[i] = args_of(goal)[i];
    }
    return true;
}

static Predicate *predicate_of(Engine *e, const Task *task, Term goal) {
    goal_check(e, goal);
    Predicate *predicate = predicate_get(e, space_of(task), functor_of(goal));
    return predicate->space == SPACE_USER ? predicate_meant(predicate) : predicate;
}

static void end_run(Task *task) {
    task->run = NO_TERM;
    task->context.flags &= ~(unsigned)IN_ANY_RUN;
}

/* Whether the goal, a disjunction, belongs to the run. If so, the run's kind is then known. */
static bool joins_run(Engine *e, Task *task, Term goal) {
    RunKind kind = goal_run_kind(e, goal, space_of(task));
    if (kind != RUN_NONE && (task->context.flags & IN_ANY_RUN) == 0) {
        if (kind == RUN_PLAIN && task->run != NO_TERM) {
            kind = conjunction_run_kind(e, task->run, space_of(task));
        }
        task->context.flags |= kind == RUN_PLAIN ? IN_PLAIN_RUN : IN_CONSTRAINED_RUN;
    }
    return kind != RUN_NONE;
}

static Outcome conjunction(Engine *e, Task *task) {
    if (task->run == NO_TERM) {
        task->run = task->goal;
    }
    Term rest;
    Term first = conjunction_split(e, task->goal, &rest);
    const Predicate *predicate = predicate_of(e, task, first);
    if (is_done_at_once(e, task, predicate)) {
        if (!form_is_in_run(predicate->form)) {
            end_run(task);
        }
        task->goal = rest;
        return run_at_once(e, task, predicate, first) ? OUTCOME_NEXT_GOAL : OUTCOME_FAILED;
    }
    if (predicate->form == FORM_OR && joins_run(e, task, first)) {
        step_push_in_run(e, goal_step, rest, context_term(task->context), task->run);
    } else {
        end_run(task);
        step_push(e, goal_step, rest, context_term(task->context), NO_TERM);
    }
    task->goal = first;
    return OUTCOME_NEXT_GOAL;
}

/* A construct that ends the run, which has been solved. */
static Outcome construct(Engine *e, Task *task, const Predicate *predicate) {
    Term goal = task->goal;
    switch (predicate->form) {
    case FORM_TRUE:
        return OUTCOME_SUCCEEDED;
    case FORM_CUT:
        return outcome_of(cut_decided(e, choice_base(e->machine) + task->context.cut));
    case FORM_OR:
        return is_if_then(arg(goal, 0)) ? if_then_else(e, task, arg(goal, 0), arg(goal, 1))
                                        : choose(e, task);
    case FORM_IF:
    case FORM_SOFT_IF:
        return if_then_else(e, task, goal, NO_TERM);
    case FORM_NOT:
        return branch_on_call(e, task, arg(goal, 0), ATOM(fail), ATOM(truth));
    case FORM_NOT_UNIFY:
        return branch_on_call(e, task, compound_new(e, FUNCTOR(equal, 2), args_of(goal)),
                              ATOM(fail), ATOM(truth));
    case FORM_ONCE:
        return branch_on_call(e, task, arg(goal, 0), ATOM(truth), NO_TERM);
    case FORM_IGNORE:
        return branch_on_call(e, task, arg(goal, 0), ATOM(truth), ATOM(truth));
    case FORM_FORALL:
        goal = MAKE(e, ATOM(comma), arg(goal, 0), MAKE(e, ATOM(not_provable), arg(goal, 1)));
        return branch_on_call(e, task, goal, ATOM(fail), ATOM(truth));
    default:
        return outcome_of(run_at_once(e, task, predicate, goal));
    }
}

static Outcome qualified(Engine *e, Task *task) {
    Space space = space_of(task);
    Term goal = strip_space(task->goal, &space);
    if (goal == task->goal) {
        goal_check(e, arg(goal, 0));
        throw_type_error(e, "module", arg(goal, 0));
    }
    goal_check(e, goal);
    end_run(task);
    for (Term t = task->goal; t != goal; t = arg(t, 1)) {
        task->context.flags |= arg(t, 0) == TEXT_MARK ? IN_TEXT : 0;
    }
    task->context.flags &= ~(unsigned)IN_LIBRARY;
    task->context.flags |= space == SPACE_LIBRARY ? IN_LIBRARY : 0;
    task->goal = body_prepare(e, goal);
    return OUTCOME_NEXT_GOAL;
}

static Outcome advance(Engine *e, Task *task) {
    Term goal = task->goal = deref(task->goal);
    if (is_conjunction(goal)) {
        return conjunction(e, task);
    }
    Predicate *predicate = predicate_of(e, task, goal);
    if (is_done_at_once(e, task, predicate)) {
        return outcome_of(run_at_once(e, task, predicate, goal));
    }
    switch (predicate->form) {
    case FORM_CALL:
        if (!is_traced(e, task) || !is_pending(e)) { /* the call itself would solve the run */
            return outcome_of(call_predicate(e, task, predicate));
        }
        break;
    case FORM_FAIL:
        return OUTCOME_FAILED;
    case FORM_QUALIFIED:
        return qualified(e, task);
    case FORM_OR:
        if (joins_run(e, task, goal)) {
            return task->context.flags & IN_PLAIN_RUN ? choose(e, task)
                                                      : outcome_of(constraint_post(e, goal));
        }
        break;
    default:
        break;
    }
    end_run(task);
    if (is_pending(e)) {
        step_push(e, goal_step, goal, context_term(task->context), NO_TERM);
        return OUTCOME_SUCCEEDED;
    }
    return construct(e, task, predicate);
}

static bool interpret(Engine *e, Task task) {
    Outcome outcome;
    while ((outcome = advance(e, &task)) == OUTCOME_NEXT_GOAL) {
        engine_poll(e);
    }
    return outcome == OUTCOME_SUCCEEDED;
}

static Context context_new(const Engine *e, unsigned flags, const Choice *cut) {
    return (Context){flags, e->machine->trace_depth, cut - choice_base(e->machine)};
}

static bool call_with(Engine *e, Term goal, unsigned flags) {
    e->machine->culprit = 0;
    goal = deref(goal);
    goal_check(e, goal);
    Context context = context_new(e, flags, e->machine->choice);
    return interpret(e, (Task){body_prepare(e, goal), NO_TERM, context});
}

bool goal_call(Engine *e, Term goal) {
    return call_with(e, goal, 0);
}

bool goal_call_text(Engine *e, Term goal) {
    return call_with(e, goal, has_open_collection(e, goal) ? IN_TEXT : 0);
}

bool clause_interpret(Engine *e, const Clause *clause, const Term *args, const Choice *cut) {
    ClauseParts parts = clause_expanded(e, clause);
    unsigned flags = clause->predicate->space == SPACE_LIBRARY ? IN_LIBRARY : 0;
    if ((clause->flags & CLAUSE_COLLECTIONS) != 0) {
        flags |= IN_TEXT | (shows_collection(parts.head) ? IN_CONSTRAINED_RUN : 0);
        if (!collection_impose_sorts(e, parts.head)) {
            return false;
        }
    }
    if (!arguments_unify(e, args, parts.head)) {
        return false;
    }
    if (parts.body != ATOM(truth)) {
        step_push_in_run(e, goal_step, parts.body, context_term(context_new(e, flags, cut)),
                         NO_TERM);
    }
    snapshot_repost(e, parts.residue);
    return true;
}

bool predicate_call_native(Engine *e, Predicate *predicate, const Term *args) {
    if (predicate->form != FORM_CALL) {
        unsigned flags = predicate_is_defined(predicate_twin(predicate)) ? IN_LIBRARY : 0;
        return call_with(e, compound_new(e, predicate->functor, args), flags);
    }
    if (predicate->builtin == NULL) {
        return trace_call(e, predicate, compound_new(e, predicate->functor, args));
    }
    if ((predicate->builtin->flags & BUILTIN_UNSAFE) != 0 && e->machine->safe) {
        throw_permission_error(e, "call", "unsafe_procedure", indicator_new(e, predicate->functor));
    }
    return call_builtin(e, predicate, args);
}

bool closure_call(Engine *e, Term closure, const Term *extra, size_t count) {
    Space space = SPACE_USER;
    closure = strip_space(closure, &space);
    goal_check(e, closure);
    if (is_listed(closure)) {
        throw_type_error(e, "callable", closure);
    }
    size_t own = functor_arity(functor_of(closure));
    Functor functor = FUNCTOR_OF(functor_name(functor_of(closure)), own + count);
    Predicate *predicate = predicate_get(e, space, functor);
    bool is_plain_call =
        predicate_meant(predicate)->form == FORM_CALL && e->machine->tracer == NULL;
    Term goal = is_plain_call ? NO_TERM : compound_alloc(e, functor);
    Term *args = is_plain_call ? call_push(e, predicate) : args_of(goal);
    for (size_t i = 0; i < own; i++) {
        args[i] = args_of(closure)[i];
    }
    for (size_t i = 0; i < count; i++) {
        args[own + i] = extra[i];
    }
    return is_plain_call || call_with(e, goal, space == SPACE_LIBRARY ? IN_LIBRARY : 0);
}
