/* A row of operands and operators becomes a tree. Operators wait on a stack, linked through
 * `next`, until one that binds more loosely arrives. */
#include "read/syntax.h"

static unsigned priority_of(const Node *node) {
    return node->kind == NODE_OPERATION ? node->op.priority : 0;
}

static bool ends_term(const Node *node, Until until) {
    return node == NULL || (node->kind == NODE_INFIX &&
                            ((until >= UNTIL_COMMA && node->value == ATOM(comma)) ||
                             (until == UNTIL_COMMA_OR_BAR && node->value == ATOM(bar))));
}

static Node *complete(Syntax *s, Node *op, Node *right) {
    if (priority_of(right) > op->op.right) {
        syntax_fail_priority(s, op, right);
    }
    right->next = NULL;
    if (op->kind == NODE_INFIX) {
        op->children->next = right;
        op->start = op->children->start;
    } else {
        op->children = right;
    }
    op->kind = NODE_OPERATION;
    op->end = right->end;
    return op;
}

/* Completes the waiting operators whose right operand cannot hold one of this priority. */
static Node *reduce(Syntax *s, Node **waiting, Node *operand, unsigned priority) {
    while (*waiting != NULL && (*waiting)->op.right < priority) {
        Node *op = *waiting;
        *waiting = op->next;
        operand = complete(s, op, operand);
    }
    return operand;
}

static void attach_left(Syntax *s, Node *op, Node *left) {
    if (op->op.priority == 0 || priority_of(left) > op->op.left) {
        syntax_fail_priority(s, op, left);
    }
    left->next = NULL;
    op->children = left;
}

/* A prefix operator can only be read one way, so it may bind more loosely than its place allows:
 * `X = not a` needs no parentheses. */
static void fit_prefix(Node *op, const Node *outer) {
    if (outer != NULL && op->op.priority > outer->op.right) {
        op->op.priority = op->op.right = outer->op.right;
    }
}

static void push(Node **waiting, Node *op) {
    op->next = *waiting;
    *waiting = op;
}

static Node *take(Node **row) {
    Node *node = *row;
    *row = node->next;
    return node;
}

/* An operand, with the prefix operators before it left waiting and the postfix ones applied. */
static Node *take_operand(Syntax *s, Node **row, Node **waiting) {
    Node *operand = take(row);
    for (; operand->kind == NODE_PREFIX; operand = take(row)) {
        fit_prefix(operand, *waiting);
        push(waiting, operand);
    }
    while (*row != NULL && (*row)->kind == NODE_POSTFIX) {
        Node *op = take(row);
        attach_left(s, op, reduce(s, waiting, operand, op->op.priority));
        op->kind = NODE_OPERATION;
        op->start = op->children->start;
        operand = op;
    }
    return operand;
}

Node *apply_priorities(Syntax *s, Node **row, Until until) {
    Node *waiting = NULL;
    Node *operand = take_operand(s, row, &waiting);
    while (!ends_term(*row, until)) {
        Node *op = take(row);
        attach_left(s, op, reduce(s, &waiting, operand, op->op.priority));
        push(&waiting, op);
        operand = take_operand(s, row, &waiting);
    }
    operand = reduce(s, &waiting, operand, MAX_PRIORITY + 1);
    operand->next = NULL;
    return operand;
}
