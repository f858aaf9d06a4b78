/* Code for arithmetic, and for conditions that need no choice point. */
#include "engine/arith/arith.h"
#include "engine/compile/compiler.h"
#include "engine/primitives.h"
#include "term/unify.h"
#include "term/walk.h"

static Term expression_operand(Compiler *c, Term t);

static bool is_operation(const Compiler *c, Term t) {
    return tag_of(t) == TAG_STRUCT && functor_arity(functor_of(t)) <= 2 &&
           arith_find(c->e, functor_of(t)) != NULL;
}

/* Leaves the result in `variable`'s slot, or else in a temporary one, which it returns. */
static unsigned emit_operation(Compiler *c, Term t, Variable *variable) {
    static const Opcode opcodes[] = {[OPERATION_ADD] = OP_ADD,
                                     [OPERATION_SUBTRACT] = OP_SUBTRACT,
                                     [OPERATION_MULTIPLY] = OP_MULTIPLY};
    Operation operation = operation_of(functor_of(t));
    unsigned left = operand_to_slot(c, expression_operand(c, arg(t, 0)));
    bool is_binary = functor_arity(functor_of(t)) == 2;
    Term right = is_binary ? expression_operand(c, arg(t, 1)) : small_new(0);
    unsigned result = variable != NULL ? variable_define(c, variable) : slot_temporary(c);
    Opcode op = operation < COUNT_OF(opcodes) ? opcodes[operation]
                : operation < OPERATION_NONE  ? OP_OPERATE
                                              : OP_APPLY;
    emit(c, op, variable != NULL, result, left, operation);
    emit_word(c, right);
    if (op == OP_APPLY) {
        emit_word(c, functor_of(t));
    }
    return result;
}

static Term expression_operand(Compiler *c, Term t) {
    if (!compiler_spend(c)) {
        return NIL;
    }
    return is_operation(c, t) ? operand_seen(emit_operation(c, t, NULL)) : term_operand(c, t);
}

void emit_is(Compiler *c, Term result, Term expression) {
    c->flow.may_be_pending = true;
    if (is_new_variable(c, result) && is_operation(c, expression) &&
        !occurs_in(c->e, result, expression)) {
        emit_operation(c, expression, variable_of(c, result));
        return;
    }
    Term value = expression_operand(c, expression);
    emit(c, OP_IS, 0, term_slot(c, result), 0, 0);
    emit_word(c, value);
}

static bool has_only_seen_variables(const Compiler *c, Term t) {
    TermVec vars = {0};
    term_variables(c->e, t, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        if (is_new_variable(c, vars.items[i])) {
            return false;
        }
    }
    return true;
}

static bool is_simple(Term t) {
    return is_var(t) || is_atom(t) || is_small(t);
}

static bool is_negation(const Goal *goal) {
    return goal->form == FORM_IF && goal->then != NULL && goal->then->form == FORM_FAIL &&
           goal->otherwise == NULL;
}

static bool is_single_test(Compiler *c, const Goal *goal) {
    switch (goal->form) {
    case FORM_UNIFY:
        return is_simple(arg(goal->term, 0)) && is_simple(arg(goal->term, 1)) &&
               has_only_seen_variables(c, goal->term);
    case FORM_COMPARE:
    case FORM_IDENTICAL:
    case FORM_TYPE:
        return has_only_seen_variables(c, goal->term) && !has_open_collection(c->e, goal->term);
    case FORM_OR:
        return is_test(c, goal->then) && is_test(c, goal->otherwise);
    default:
        return is_negation(goal) && is_test(c, goal->condition);
    }
}

bool is_test(Compiler *c, const Goal *condition) {
    while (condition != NULL && is_single_test(c, condition)) {
        condition = condition->next;
    }
    return condition == NULL;
}

static void emit_comparison(Compiler *c, const Goal *goal, Label otherwise, Label undecided) {
    Term (*operand_for)(Compiler *, Term) =
        goal->form == FORM_COMPARE ? expression_operand : term_operand;
    unsigned left = operand_to_slot(c, operand_for(c, arg(goal->term, 0)));
    Term right = goal->form == FORM_TYPE ? goal->detail : operand_for(c, arg(goal->term, 1));
    Opcode op = goal->form == FORM_COMPARE     ? OP_COMPARE
                : goal->form == FORM_UNIFY     ? OP_UNIFIABLE
                : goal->form == FORM_IDENTICAL ? OP_IDENTICAL
                                               : OP_HAS_TYPE;
    size_t instruction = emit(c, op, goal->detail, left, 0, 0);
    emit_word(c, right);
    label_use(c, instruction, FIELD_B, otherwise);
    if (undecided != NO_LABEL && (op == OP_COMPARE || op == OP_UNIFIABLE)) {
        label_use(c, instruction, FIELD_C, undecided);
    }
}

void emit_test(Compiler *c, const Goal *goal, Label otherwise, Label undecided) {
    c->temporaries_taken = 0;
    if (goal->form == FORM_OR) {
        Label second = label_new(c);
        Label passed = label_new(c);
        emit_tests(c, goal->then, second, undecided);
        emit_jump(c, passed);
        label_place(c, second);
        emit_tests(c, goal->otherwise, otherwise, undecided);
        label_place(c, passed);
    } else if (goal->form == FORM_IF) {
        Label passed = label_new(c);
        emit_tests(c, goal->condition, passed, undecided);
        emit_jump(c, otherwise);
        label_place(c, passed);
    } else {
        emit_comparison(c, goal, otherwise, undecided);
    }
}

void emit_tests(Compiler *c, const Goal *condition, Label otherwise, Label undecided) {
    for (; condition != NULL; condition = condition->next) {
        emit_test(c, condition, otherwise, undecided);
    }
}
