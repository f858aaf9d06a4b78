/* From a body as a term to a tree of goals, numbered in the order in which their code comes. */
#include "engine/builtin/builtin.h"
#include "engine/compile/compiler.h"
#include "term/walk.h"

typedef struct {
    Space space;
    RunKind run;    /* of the current run; RUN_NONE until it has been looked at */
    Term run_start; /* or NO_TERM between runs */
    Goal **end;     /* where the next goal of the sequence goes */
} Sequence;

void note_uses(Compiler *c, Term t) {
    ScratchMark mark = scratch_mark(c->e);
    TermVec vars = {0};
    term_variables(c->e, t, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        Variable *variable = variable_of(c, vars.items[i]);
        variable->first_use = variable->first_use < c->position ? variable->first_use : c->position;
        variable->last_use = c->position;
    }
    scratch_release(c->e, mark);
    c->position++;
}

static Goal *goal_new(Compiler *c, Form form) {
    Goal *goal = scratch_zeroed(c->e, 1, sizeof(Goal));
    goal->form = form;
    goal->start = goal->end = c->position;
    return goal;
}

static Goal *leaf_new(Compiler *c, Form form, Term term, Predicate *predicate) {
    Goal *goal = goal_new(c, form);
    goal->term = term;
    goal->predicate = predicate;
    goal->detail = predicate != NULL ? predicate_meant(predicate)->detail : 0;
    note_uses(c, term);
    goal->end = c->position;
    return goal;
}

static Goal *parse_branch(Compiler *c, Term body, Space space) {
    return body == NO_TERM ? NULL : parse_body(c, body, space, RUN_NONE);
}

/* NO_TERM stands for an empty branch. */
static Goal *parse_if(Compiler *c, Form form, Term condition, Term then, Term otherwise,
                      Space space) {
    Goal *goal = goal_new(c, form);
    goal->condition = parse_branch(c, condition, space);
    goal->then_start = c->position;
    goal->then = parse_branch(c, then, space);
    goal->otherwise_start = c->position;
    goal->otherwise = parse_branch(c, otherwise, space);
    goal->end = c->position;
    return goal;
}

static Goal *parse_choice(Compiler *c, Term t, Space space, RunKind run) {
    Goal *goal = goal_new(c, FORM_OR);
    goal->in_run = run != RUN_NONE;
    goal->then = parse_body(c, arg(t, 0), space, run);
    goal->otherwise_start = c->position;
    goal->otherwise = parse_body(c, arg(t, 1), space, run);
    goal->end = c->position;
    return goal;
}

static Goal *parse_disjunction(Compiler *c, Term t, Sequence *sequence) {
    Term left = arg(t, 0);
    Space space = sequence->space;
    Form form = goal_form(c->e->machine, left, space);
    if (form == FORM_IF || form == FORM_SOFT_IF) {
        return parse_if(c, form, arg(left, 0), arg(left, 1), arg(t, 1), space);
    }
    if (goal_run_kind(c->e, t, space) == RUN_NONE) {
        return parse_choice(c, t, space, RUN_NONE);
    }
    if (sequence->run == RUN_NONE) {
        sequence->run = conjunction_run_kind(c->e, sequence->run_start, space);
    }
    return sequence->run == RUN_PLAIN ? parse_choice(c, t, space, RUN_PLAIN)
                                      : leaf_new(c, FORM_CONSTRAINT, t, NULL);
}

static Goal *parse_call(Compiler *c, Term t, Space space) {
    if (functor_arity(functor_of(t)) > MAX_CALL_ARITY) {
        c->too_large = true;
        return goal_new(c, FORM_FAIL);
    }
    Predicate *predicate = predicate_get(c->e, space, functor_of(t));
    Form form = predicate_meant(predicate)->form;
    return leaf_new(c, form == FORM_QUALIFIED ? FORM_CALL : form, t,
                    is_listed(t) ? NULL : predicate);
}

static Goal *parse_goal(Compiler *c, Term t, Sequence *sequence) {
    Engine *e = c->e;
    Space space = sequence->space;
    Form form = goal_form(e->machine, t, space);
    switch (form) {
    case FORM_OR:
        return parse_disjunction(c, t, sequence);
    case FORM_IF:
    case FORM_SOFT_IF:
        return parse_if(c, form, arg(t, 0), arg(t, 1), ATOM(fail), space);
    case FORM_NOT:
        return parse_if(c, FORM_IF, arg(t, 0), ATOM(fail), NO_TERM, space);
    case FORM_NOT_UNIFY:
        t = compound_new(e, FUNCTOR(equal, 2), args_of(t));
        return parse_if(c, FORM_IF, t, ATOM(fail), NO_TERM, space);
    case FORM_ONCE:
        return parse_if(c, FORM_IF, arg(t, 0), NO_TERM, ATOM(fail), space);
    case FORM_IGNORE:
        return parse_if(c, FORM_IF, arg(t, 0), NO_TERM, NO_TERM, space);
    case FORM_FORALL:
        t = MAKE(e, ATOM(comma), arg(t, 0), MAKE(e, ATOM(not_provable), arg(t, 1)));
        return parse_if(c, FORM_IF, t, ATOM(fail), NO_TERM, space);
    default:
        return parse_call(c, is_goal(t) ? t : MAKE(e, ATOM(call), t), space);
    }
}

static bool continues_run(const Goal *goal) {
    return form_is_in_run(goal->form) || goal->in_run;
}

static Term unfolded(Engine *e, Term goal, Space space) {
    Predicate *predicate = predicate_find(e->machine, space, functor_of(goal));
    return predicate != NULL ? findall_unfolded(e, predicate_meant(predicate), goal) : goal;
}

static void parse_sequence(Compiler *c, Term body, Sequence *sequence) {
    for (Term rest = deref(body); rest != NO_TERM && compiler_spend(c);) {
        if (sequence->run_start == NO_TERM) {
            sequence->run_start = rest;
        }
        Term t = rest;
        rest = NO_TERM;
        if (is_conjunction(t)) {
            t = conjunction_split(c->e, t, &rest);
        }
        Sequence inner = {sequence->space, RUN_NONE, NO_TERM, sequence->end};
        Term bare = strip_space(t, &inner.space);
        bare = unfolded(c->e, bare, inner.space);
        const Goal *goal = NULL;
        if (bare != t && is_goal(bare)) {
            parse_sequence(c, bare, &inner);
            sequence->end = inner.end;
        } else {
            goal = *sequence->end = parse_goal(c, t, sequence);
            sequence->end = &(*sequence->end)->next;
        }
        if (goal == NULL || !continues_run(goal)) {
            sequence->run = RUN_NONE;
            sequence->run_start = NO_TERM;
        }
    }
}

Goal *parse_body(Compiler *c, Term body, Space space, RunKind first_run) {
    Goal *first = NULL;
    Sequence sequence = {space, first_run, NO_TERM, &first};
    parse_sequence(c, body, &sequence);
    return first;
}
