/* Code for calls and control constructs. */
#include "engine/compile/compiler.h"
#include "term/bitmap.h"

typedef struct {
    bool is_last;       /* nothing follows in the clause, so the code must return */
    bool is_fallback;   /* this is the second, general translation of a condition */
    unsigned cut_level; /* the slot that cuts go back to, or NO_SLOT for the clause's own */
} Place;

/* The branches of one construct, and what is known where they meet. */
typedef struct {
    const Goal *goal;
    Place place;
    Label label;
    bool is_reached, may_be_pending;
} Join;

static bool emit_sequence(Compiler *c, const Goal *goal, Place place);

static void emit_solve(Compiler *c, unsigned position) {
    if (c->flow.may_be_pending) {
        emit(c, OP_SOLVE, 0, 0, 0, 0);
        emit_site(c, position);
        c->flow.may_be_pending = false;
    }
}

static void emit_cut(Compiler *c, Opcode op, unsigned level, unsigned position) {
    emit(c, level == NO_SLOT ? OP_CUT : op, 0, level, 0, 0);
    emit_site(c, position);
    c->flow.may_be_pending = false;
}

static Opcode call_opcode(const Goal *goal, size_t arity, bool is_last) {
    if (goal->predicate->posts) {
        return OP_POST;
    }
    if (goal->predicate->direct != NULL) {
        return OP_BUILTIN;
    }
    return (is_last ? OP_EXECUTE_0 : OP_CALL_0) +
           (arity > UNROLLED_ARITY ? UNROLLED_ARITY + 1 : arity);
}

/* Each of these returns whether control can reach the end of its code. */
static bool emit_call(Compiler *c, const Goal *goal, bool is_last) {
    size_t arity = predicate_arity(goal->predicate);
    unsigned slots[MAX_CALL_ARITY];
    unsigned deferred = 0;
    Term term = c->has_collections ? goal_defer_sorts(c->e, goal->predicate, goal->term, &deferred)
                                   : goal->term;
    for (size_t i = 0; i < arity; i++) {
        c->leaves_sorts = is_deferred(deferred, i);
        slots[i] = term_slot(c, arg(term, i));
    }
    c->leaves_sorts = false;
    Opcode op = call_opcode(goal, arity, is_last);
    size_t call = emit(c, op, (unsigned)arity, 0, 0, 0);
    emit_word(c, (Code){.predicate = goal->predicate}.term);
    while (c->length < call + call_length(arity) - 1) {
        emit_word(c, 0);
    }
    for (size_t i = 0; i < arity; i++) {
        c->code[call + call_argument_word(i)].fields[call_argument_field(i)] = (uint16_t)slots[i];
    }
    c->flow.may_be_pending = op == OP_POST || op == OP_BUILTIN;
    if (is_last && !c->flow.may_be_pending) {
        return false;
    }
    emit_site(c, goal->end);
    return true;
}

static bool is_plain_arg_goal(const Compiler *c, Term t) {
    return functor_of(t) == FUNCTOR(arg, 3) && is_var(arg(t, 1)) && is_var(arg(t, 2)) &&
           (is_small(arg(t, 0)) || is_var(arg(t, 0))) && !is_new_variable(c, arg(t, 0)) &&
           !is_new_variable(c, arg(t, 1));
}

/* The usual case of arg/3 is one instruction, and the call after it serves the others. */
static void emit_arg(Compiler *c, const Goal *goal) {
    Flow before = c->flow;
    Label done = label_new(c);
    label_use(c, emit(c, OP_ARGUMENT, 0, term_slot(c, arg(goal->term, 1)), 0, 0), FIELD_B, done);
    emit_word(c, term_operand(c, arg(goal->term, 0)));
    emit_word(c, variable_operand(c, arg(goal->term, 2)));
    c->flow = before;
    emit_call(c, goal, false);
    label_place(c, done);
    c->flow.may_be_pending = true;
}

static void emit_formula(Compiler *c, Term formula) {
    c->leaves_sorts = !is_listed(formula);
    emit(c, OP_POST_TERM, 0, term_slot(c, formula), 0, 0);
    c->leaves_sorts = false;
    c->flow.may_be_pending = true;
}

/* Whether a variable that the construct may leave unset is used after it. */
static bool outlives(const Variable *variable, const Goal *goal) {
    return variable->first_use < goal->end && variable->last_use >= goal->end;
}

static void emit_branch(Compiler *c, const Goal *branch, Join *join, bool jumps) {
    if (!emit_sequence(c, branch, join->place)) {
        return;
    }
    for (size_t i = 0; i < c->variable_count; i++) {
        if (outlives(&c->variables[i], join->goal) && !bit_test(c->flow.seen, i)) {
            emit(c, OP_NEW_VAR, 0, variable_define(c, &c->variables[i]), 0, 0);
        }
    }
    join->is_reached = true;
    join->may_be_pending |= c->flow.may_be_pending;
    if (jumps) {
        emit_jump(c, join->label);
    }
}

/* Emits the second branch, from the flow that the first began with, and joins the two. */
static bool emit_otherwise(Compiler *c, Join *join, Label label, const Flow *before) {
    c->flow = *before;
    emit_site(c, join->goal->otherwise_start);
    label_place(c, label);
    emit_branch(c, join->goal->otherwise, join, false);
    label_place(c, join->label);
    c->flow = *before;
    c->flow.may_be_pending = join->may_be_pending;
    for (size_t i = 0; join->is_reached && i < c->variable_count; i++) {
        if (outlives(&c->variables[i], join->goal)) {
            bit_set(c->flow.seen, i);
        }
    }
    return join->is_reached;
}

static bool emit_disjunction(Compiler *c, const Goal *goal, Place place) {
    if (!goal->in_run) {
        emit_solve(c, goal->start);
    }
    Flow before = c->flow;
    Join join = {goal, place, label_new(c), false, false};
    Label otherwise = label_new(c);
    label_use(c, emit(c, OP_TRY, 0, slot_temporary(c), 0, 0), FIELD_B, otherwise);
    emit_branch(c, goal->then, &join, true);
    return emit_otherwise(c, &join, otherwise, &before);
}

static bool has_cut(const Goal *goal) {
    for (; goal != NULL; goal = goal->next) {
        if (goal->form == FORM_CUT || has_cut(goal->then) || has_cut(goal->otherwise)) {
            return true;
        }
    }
    return false;
}

/* The condition under a choice point, and the cut that commits to it. */
static bool emit_condition(Compiler *c, const Goal *goal, Label otherwise, bool is_fallback) {
    unsigned level = slot_new(c);
    Place place = {false, is_fallback, level};
    label_use(c, emit(c, OP_TRY, 0, level, 0, 0), FIELD_B, otherwise);
    if (has_cut(goal->condition)) {
        place.cut_level = slot_new(c);
        emit(c, OP_SAVE_LEVEL, 0, place.cut_level, 0, 0);
    }
    if (!emit_sequence(c, goal->condition, place)) {
        return false;
    }
    emit_cut(c, goal->form == FORM_IF ? OP_CUT_TO : OP_SOFT_CUT, level, goal->then_start);
    return true;
}

static bool emit_if(Compiler *c, const Goal *goal, Place place) {
    emit_solve(c, goal->start);
    Flow before = c->flow;
    Join join = {goal, place, label_new(c), false, false};
    Label otherwise = label_new(c);
    if (goal->form == FORM_IF && !place.is_fallback && is_test(c, goal->condition)) {
        Label then = label_new(c);
        Label undecided = label_new(c);
        emit_tests(c, goal->condition, otherwise, undecided);
        label_place(c, then);
        emit_branch(c, goal->then, &join, true);
        if (label_is_used(c, undecided)) {
            label_place(c, undecided);
            c->flow = before;
            emit_condition(c, goal, otherwise, true);
            emit_jump(c, then);
        }
    } else if (emit_condition(c, goal, otherwise, place.is_fallback)) {
        emit_branch(c, goal->then, &join, true);
    }
    return emit_otherwise(c, &join, otherwise, &before);
}

static bool emit_goal(Compiler *c, const Goal *goal, Place place) {
    c->temporaries_taken = 0;
    switch (goal->form) {
    case FORM_OR:
        return emit_disjunction(c, goal, place);
    case FORM_IF:
    case FORM_SOFT_IF:
        return emit_if(c, goal, place);
    case FORM_FAIL:
        emit(c, OP_FAIL, 0, 0, 0, 0);
        return false;
    case FORM_TRUE:
        emit_solve(c, goal->end);
        return true;
    case FORM_CUT:
        emit_cut(c, OP_CUT_TO, place.cut_level, goal->end);
        return true;
    case FORM_UNIFY:
        emit_unify(c, arg(goal->term, 0), arg(goal->term, 1));
        return true;
    case FORM_IS:
        emit_is(c, arg(goal->term, 0), arg(goal->term, 1));
        return true;
    case FORM_COMPARE:
        emit_test(c, goal, c->fail, NO_LABEL);
        c->flow.may_be_pending = true;
        return true;
    case FORM_IDENTICAL:
    case FORM_TYPE:
        emit_solve(c, goal->start);
        emit_test(c, goal, c->fail, NO_LABEL);
        return true;
    default:
        if (goal->predicate == NULL) {
            emit_formula(c, goal->term);
            return true;
        }
        if (is_plain_arg_goal(c, goal->term)) {
            emit_arg(c, goal);
            return true;
        }
        return emit_call(c, goal, place.is_last);
    }
}

static bool emit_sequence(Compiler *c, const Goal *goal, Place place) {
    bool is_last = place.is_last;
    for (; goal != NULL && !c->too_large; goal = goal->next) {
        place.is_last = is_last && goal->next == NULL;
        if (!emit_goal(c, goal, place)) {
            return false;
        }
    }
    if (is_last) {
        emit(c, OP_PROCEED, 0, 0, 0, 0);
    }
    return !is_last;
}

void emit_body(Compiler *c, const Goal *body) {
    emit_sequence(c, body, (Place){true, false, NO_SLOT});
}
