/* The syntax tree, and the passes between tokens and a term:
 *
 *   roles.c     decides what each token is: operand, operator or bracket
 *   parser.y    nests the brackets
 *   priority.c  applies the operators' priorities
 *   build.c     makes the term
 *
 * Any of them may end the read with syntax_fail. */
#ifndef SEBRA_READ_SYNTAX_H
#define SEBRA_READ_SYNTAX_H

#include "read/read.h"
#include "read/token.h"
#include "term/operators.h"

#include <setjmp.h>

typedef enum {
    NODE_CONSTANT, /* `value` is the term */
    NODE_VARIABLE, /* `value` is its name */
    NODE_COMPOUND, /* `value` is its name, as for the next four */
    NODE_PREFIX,
    NODE_INFIX, /* commas and bars too */
    NODE_POSTFIX,
    NODE_OPERATION, /* an operator with its operands as children */
    NODE_PARENTHESES,
    NODE_LIST,
    NODE_BRACES,
    NODE_ANGLES,
    NODE_CLOSER /* a closing bracket or the full stop; never in a tree */
} NodeKind;

typedef struct Node {
    NodeKind kind;
    Operator op;
    uint32_t start, end; /* byte offsets in Syntax.text */
    Term value;
    struct Node *children;
    struct Node *next; /* its sibling; while a bracket is open, the bracket around it */
} Node;

/* Whether an operator is due after the node, which may be NULL. */
static inline bool ends_operand(const Node *node) {
    return node != NULL && (node->kind == NODE_CONSTANT || node->kind == NODE_VARIABLE ||
                            node->kind == NODE_POSTFIX || node->kind == NODE_CLOSER);
}

/* Siblings. */
typedef struct {
    Node *first, *last;
} Row;

typedef struct {
    Engine *e;
    Slice text;
    ReadOptions options;
    Tokens tokens;

    size_t position;     /* of the next token */
    size_t openers_left; /* how many of that token's characters are known to open collections */
    Node *current, *previous; /* the last two nodes given to the parser */
    Node *bracket;            /* the innermost one that is open */
    Node *root;

    jmp_buf failure;
    const char *message;
    size_t failure_offset;
} Syntax;

static inline Slice syntax_span(const Syntax *s, size_t start, size_t end) {
    return (Slice){s->text.bytes + start, end - start};
}

static inline char token_first(const Syntax *s, const Token *token) {
    return s->text.bytes[token->start];
}

/* The parser's next symbol. Its node is s->current. */
int syntax_next(Syntax *s);

/* The atom that a name or variable token spells. */
Term token_atom(Syntax *s, Token *token);
/* The value of a number token, or NO_TERM with *problem set. */
Term token_number(Engine *e, Slice text, const Token *token, bool negative, const char **problem);
/* The value of a token in double or back quotes. */
Term token_text(Syntax *s, const Token *token);

/* Whether a term can begin with this token, which is not the first of its clause. */
bool token_starts_term(Syntax *s, Token *token);
/* Whether a run of symbols that starts with "<" opens a collection, where an operand is due. */
bool token_opens_collection(Syntax *s, Token *token);

static inline bool token_is_name(const Token *token) {
    return token->kind <= TOKEN_QUOTED_NAME;
}

static inline bool token_is_number(const Token *token) {
    return token->kind >= TOKEN_INTEGER && token->kind <= TOKEN_FLOAT;
}

/* Whether "(" touches the token, which must not be the last. */
static inline bool token_has_arguments(const Syntax *s, const Token *token) {
    return token[1].kind == TOKEN_OPEN && token[1].start == token->end &&
           token_first(s, token + 1) == '(';
}

/* Where a term ends, short of the end of its row. */
typedef enum { UNTIL_END, UNTIL_COMMA, UNTIL_COMMA_OR_BAR } Until;

/* Joins the nodes from *row on into one term, and leaves *row at the separator after it, if any. */
Node *apply_priorities(Syntax *s, Node **row, Until until);

/* Sets the clause's term, variables and offsets from s->root. */
void build_clause(Syntax *s, ReadClause *clause);

_Noreturn void syntax_fail(Syntax *s, size_t offset, const char *format, ...) PRINTF_LIKE(3, 4);
/* Explain that the grammar has no place for s->current, that a token is malformed, and that an
 * operator's priority does not fit. */
_Noreturn void syntax_fail_unexpected(Syntax *s);
_Noreturn void syntax_fail_token(Syntax *s, const Token *token);
_Noreturn void syntax_fail_priority(Syntax *s, const Node *op, const Node *operand);

#endif
