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

Node *apply_priorities(Syntax *s, Node **row, Until until) {
    Node *waiting = NULL;
    Node *operand = NULL;
    do {
        Node *node = *row;
        *row = node->next;
        switch (node->kind) {
        case NODE_PREFIX:
            fit_prefix(node, waiting);
            push(&waiting, node);
            break;
        case NODE_INFIX:
            attach_left(s, node, reduce(s, &waiting, operand, node->op.priority));
            push(&waiting, node);
            break;
        case NODE_POSTFIX:
            attach_left(s, node, reduce(s, &waiting, operand, node->op.priority));
            node->kind = NODE_OPERATION;
            node->start = node->children->start;
            operand = node;
            break;
        default:
            operand = node;
        }
    } while (!ends_term(*row, until));
    operand = reduce(s, &waiting, operand, MAX_PRIORITY + 1);
    operand->next = NULL;
    return operand;
}
