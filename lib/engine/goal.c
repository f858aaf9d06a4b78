#include "engine/goal.h"

#include "term/subterms.h"
#include "term/walk.h"

#define SHOWN_TERMS 256

void goal_check(Engine *e, Term goal) {
    if (is_var(goal)) {
        throw_instantiation_error(e);
    }
    if (!is_goal(goal)) {
        throw_type_error(e, "callable", goal);
    }
}

static bool is_connective(Term t) {
    switch (functor_of(t)) {
    case FUNCTOR(comma, 2):
    case FUNCTOR(ampersand, 2):
    case FUNCTOR(semicolon, 2):
    case FUNCTOR(bar, 2):
    case FUNCTOR(or, 2):
    case FUNCTOR(arrow, 2):
    case FUNCTOR(soft_arrow, 2):
        return true;
    default:
        return false;
    }
}

Term body_map(Engine *e, Term body, GoalMap map, unsigned depth) {
    Term result = body;
    Term *bottom = e->work_top;
    work_push(e, (Term)(uintptr_t)&result);
    while (e->work_top > bottom) {
        Term *place = (Term *)(uintptr_t)work_pop(e);
        Term t = deref(*place);
        if (is_connective(t)) {
            *place = t = compound_new(e, functor_of(t), args_of(t));
            work_push(e, (Term)(uintptr_t)&args_of(t)[1]);
            work_push(e, (Term)(uintptr_t)&args_of(t)[0]);
        } else {
            *place = map(e, t, depth);
        }
    }
    return result;
}

static Term wrap_variable(Engine *e, Term goal, unsigned depth) {
    (void)depth;
    return is_var(goal) ? MAKE(e, ATOM(call), goal) : goal;
}

Term body_prepare(Engine *e, Term body) {
    Term *bottom = e->work_top;
    bool has_variable = false;
    body = deref(body);
    for (Term t = body;; t = deref(work_pop(e))) {
        for (; is_connective(t); t = arg(t, 0)) {
            work_push(e, args_of(t)[1]);
            engine_poll(e);
        }
        if (is_var(t)) {
            has_variable = true;
        } else if (!is_goal(t)) {
            throw_type_error(e, "callable", body);
        }
        if (e->work_top == bottom) {
            return has_variable ? body_map(e, body, wrap_variable, 0) : body;
        }
    }
}

Form goal_form(const Machine *m, Term goal, Space space) {
    Predicate *predicate = predicate_find(m, space, functor_of(goal));
    return predicate != NULL ? predicate_meant(predicate)->form : FORM_CALL;
}

Term conjunction_split(Engine *e, Term conjunction, Term *rest) {
    Term first = arg(conjunction, 0);
    *rest = arg(conjunction, 1);
    for (; is_conjunction(first); first = arg(first, 0)) {
        *rest = MAKE(e, ATOM(comma), arg(first, 1), *rest);
    }
    return first;
}

bool shows_collection(Term t) {
    Term queue[SHOWN_TERMS];
    size_t count = 0;
    queue[count++] = t;
    for (size_t next = 0; next < count; next++) {
        t = deref(queue[next]);
        if (tag_of(t) == TAG_COLL && (is_listed(t) || is_ground_interval(t))) {
            return true;
        }
        size_t arity;
        const Term *cells = term_open_cells(t, &arity);
        for (size_t i = 0; i < arity && count < SHOWN_TERMS; i++) {
            queue[count++] = cells[i];
        }
    }
    return false;
}

bool has_open_collection(Engine *e, Term t) {
    Subterms walk;
    bool found = false;
    for (subterms_start(e, &walk, t); !found && (t = subterms_next(e, &walk)) != NO_TERM;) {
        found = is_listed(t) && listed_parts(t).tail != NO_TERM;
    }
    subterms_end(e, &walk);
    return found;
}

RunKind goal_run_kind(Engine *e, Term goal, Space space) {
    Term *bottom = e->work_top;
    RunKind kind = RUN_PLAIN;
    bool is_nested = false;
    work_push(e, goal);
    while (kind != RUN_NONE && e->work_top > bottom) {
        goal = deref(work_pop(e));
        switch (goal_form(e->machine, goal, space)) {
        case FORM_AND:
        case FORM_OR:
            is_nested = true;
            work_push(e, args_of(goal)[1]);
            work_push(e, args_of(goal)[0]);
            break;
        case FORM_CONSTRAINT:
            kind = RUN_CONSTRAINED;
            break;
        case FORM_UNIFY:
            kind = kind == RUN_PLAIN && !shows_collection(goal) ? RUN_PLAIN : RUN_CONSTRAINED;
            break;
        case FORM_IS:
        case FORM_COMPARE:
            break;
        case FORM_TRUE:
        case FORM_FAIL:
            kind = is_nested ? kind : RUN_NONE;
            break;
        default:
            kind = RUN_NONE;
        }
    }
    e->work_top = bottom;
    return kind;
}

RunKind conjunction_run_kind(Engine *e, Term goals, Space space) {
    RunKind kind = RUN_PLAIN;
    for (Term rest = deref(goals); kind == RUN_PLAIN && rest != NO_TERM;) {
        Term goal = rest;
        rest = NO_TERM;
        if (is_conjunction(goal)) {
            goal = conjunction_split(e, goal, &rest);
        }
        kind = goal_run_kind(e, goal, space);
    }
    return kind == RUN_NONE ? RUN_PLAIN : kind;
}
