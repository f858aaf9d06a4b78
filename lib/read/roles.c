/* Between the scanner and the parser: what each token is depends on whether an operand is due, on
 * the operator table and on the open brackets. A run of symbols may be taken apart on the way. */
#include "parser.h"
#include "read/syntax.h"
#include "term/error.h"

#include <string.h>

/* {log}'s `Goal!` is once(Goal). It binds more loosely than a constraint, more tightly than neg. */
#define ONCE_PRIORITY 899

static Token *next_token(const Syntax *s) {
    return &s->tokens.items[s->position];
}

/* Takes the next token up to `end` as a node. */
static Node *take_until(Syntax *s, NodeKind kind, Term value, uint32_t end) {
    Token *token = next_token(s);
    Node *node = scratch_alloc(s->e, 1, sizeof *node);
    *node = (Node){.kind = kind, .start = token->start, .end = end, .value = value};
    if (end == token->end) {
        s->position++;
    } else {
        token->start = end;
        token->atom = 0;
    }
    s->previous = s->current;
    s->current = node;
    return node;
}

static Node *take(Syntax *s, NodeKind kind, Term value) {
    return take_until(s, kind, value, next_token(s)->end);
}

static Node *take_character(Syntax *s, NodeKind kind) {
    return take_until(s, kind, NO_TERM, next_token(s)->start + 1);
}

/* Extends the current node over the next token. */
static void absorb(Syntax *s) {
    s->current->end = next_token(s)->end;
    s->position++;
}

static void open_bracket(Syntax *s, Node *node) {
    node->next = s->bracket;
    s->bracket = node;
}

static NodeKind bracket_kind(char bracket) {
    switch (bracket) {
    case '[':
    case ']':
        return NODE_LIST;
    case '{':
    case '}':
        return NODE_BRACES;
    case '>':
        return NODE_ANGLES;
    default:
        return NODE_PARENTHESES;
    }
}

/* A bracket that does not match leaves the open one for the parser's complaint. */
static void close_bracket(Syntax *s, char closer) {
    Node *open = s->bracket;
    uint32_t end = take_character(s, NODE_CLOSER)->end;
    if (open != NULL &&
        bracket_kind(closer) == (open->kind == NODE_COMPOUND ? NODE_PARENTHESES : open->kind)) {
        s->bracket = open->next;
        open->next = NULL;
        open->end = end;
    }
}

static int leaf(Syntax *s, NodeKind kind, Term value) {
    take(s, kind, value);
    return SYNTAX_LEAF;
}

static Term number_value(Syntax *s, const Token *token, bool negative) {
    const char *problem = NULL;
    Term value = token_number(s->e, s->text, token, negative, &problem);
    if (value == NO_TERM) {
        syntax_fail(s, token->start, "%s", problem);
    }
    return value;
}

static int compound(Syntax *s, Term name, size_t name_tokens) {
    open_bracket(s, take(s, NODE_COMPOUND, name));
    for (size_t i = 0; i < name_tokens; i++) {
        absorb(s);
    }
    return SYNTAX_FUNCTOR;
}

static int opening(Syntax *s, Token *token) {
    char bracket = token_first(s, token);
    NodeKind kind = bracket_kind(bracket);
    if (kind != NODE_PARENTHESES && token[1].kind == TOKEN_CLOSE &&
        bracket_kind(token_first(s, token + 1)) == kind && token_has_arguments(s, token + 1)) {
        return compound(s, kind == NODE_LIST ? NIL : ATOM(braces), 2);
    }
    open_bracket(s, take_character(s, kind));
    return bracket;
}

static int opening_angle(Syntax *s, const Token *token) {
    if (s->openers_left == 0) {
        while (token->start + s->openers_left < token->end &&
               s->text.bytes[token->start + s->openers_left] == '<') {
            s->openers_left++;
        }
    }
    s->openers_left--;
    open_bracket(s, take_character(s, NODE_ANGLES));
    return SYNTAX_OPEN_ANGLE;
}

static int take_operator(Syntax *s, Fixity fixity, Term name, uint32_t end) {
    static const NodeKind kinds[] = {NODE_PREFIX, NODE_INFIX, NODE_POSTFIX};
    static const int symbols[] = {SYNTAX_PREFIX, SYNTAX_INFIX, SYNTAX_POSTFIX};
    take_until(s, kinds[fixity], name, end)->op = operator_find(s->e, name, fixity);
    return symbols[fixity];
}

static bool is_operator(const Syntax *s, Term name, Fixity fixity) {
    return operator_find(s->e, name, fixity).priority > 0;
}

/* A word that a symbolic infix operator touches is its left operand, as in `neg-2`. */
static bool is_key_of_pair(Syntax *s, Token *token) {
    return token->kind != TOKEN_SYMBOLS && token[1].kind == TOKEN_SYMBOLS &&
           token[1].start == token->end && token_first(s, token + 1) != '<' &&
           is_operator(s, token_atom(s, token + 1), FIX_INFIX);
}

static int name_as_operand(Syntax *s, Token *token) {
    Term name = token_atom(s, token);
    if (token_has_arguments(s, token)) {
        return compound(s, name, 1);
    }
    if (name == ATOM(minus) && token->kind == TOKEN_SYMBOLS && token_is_number(token + 1) &&
        token[1].start == token->end) {
        take(s, NODE_CONSTANT, number_value(s, token + 1, true));
        absorb(s);
        return SYNTAX_LEAF;
    }
    if (is_operator(s, name, FIX_PREFIX) && token_starts_term(s, token + 1) &&
        !is_key_of_pair(s, token)) {
        return take_operator(s, FIX_PREFIX, name, token->end);
    }
    return leaf(s, NODE_CONSTANT, name);
}

/* Where the first such bracket is, between a run's first character and `end`; else `end`. */
static uint32_t inner_bracket(const Syntax *s, const Token *token, char bracket, uint32_t end) {
    const char *found = memchr(s->text.bytes + token->start + 1, bracket, end - token->start - 1);
    return found == NULL ? end : (uint32_t)(found - s->text.bytes);
}

static Term atom_until(const Syntax *s, const Token *token, uint32_t end) {
    return atom_intern(s->e, s->text.bytes + token->start, end - token->start);
}

/* A run that is no operator may be one that touches a collection, as in `key-<a,b>`. Since `=<`
 * is an operator, `X=<a>` cannot be read so, and nothing else that starts like it is. Failing
 * that, the parser is given a leaf to complain of. */
static int infix_before_collection(Syntax *s, const Token *token, Term whole, uint32_t end) {
    uint32_t opener = token->kind == TOKEN_SYMBOLS ? inner_bracket(s, token, '<', end) : end;
    Term name = opener < end ? atom_until(s, token, opener) : NO_TERM;
    if (name != ATOM(equal) && is_operator(s, name, FIX_INFIX)) {
        return take_operator(s, FIX_INFIX, name, opener);
    }
    take_until(s, NODE_CONSTANT, whole, end);
    return SYNTAX_LEAF;
}

static int name_as_operator(Syntax *s, Token *token) {
    Term name = token_atom(s, token);
    if (is_operator(s, name, FIX_INFIX) && name != ATOM(comma) && name != ATOM(bar)) {
        return take_operator(s, FIX_INFIX, name, token->end);
    }
    if (is_operator(s, name, FIX_POSTFIX)) {
        return take_operator(s, FIX_POSTFIX, name, token->end);
    }
    if (name == ATOM(cut)) {
        take(s, NODE_POSTFIX, ATOM(once))->op = (Operator){ONCE_PRIORITY, ONCE_PRIORITY, 0};
        return SYNTAX_POSTFIX;
    }
    /* Older versions of {log} write the constant t:a as t?a. */
    if (atom_is(s->e, name, "?") && s->current->kind == NODE_CONSTANT) {
        return take_operator(s, FIX_INFIX, ATOM(colon), token->end);
    }
    return infix_before_collection(s, token, name, token->end);
}

/* Directly inside angle brackets, a ">" ends the run of symbols that it is in. */
static int symbols_before_closer(Syntax *s, const Token *token, uint32_t end) {
    Term name = atom_until(s, token, end);
    if (!ends_operand(s->current)) {
        take_until(s, NODE_CONSTANT, name, end);
        return SYNTAX_LEAF;
    }
    if (is_operator(s, name, FIX_POSTFIX)) {
        return take_operator(s, FIX_POSTFIX, name, end);
    }
    return infix_before_collection(s, token, name, end);
}

static int any_name(Syntax *s, Token *token) {
    return ends_operand(s->current) ? name_as_operator(s, token) : name_as_operand(s, token);
}

static int symbols(Syntax *s, Token *token) {
    char first = token_first(s, token);
    if (s->openers_left > 0 ||
        (first == '<' && !ends_operand(s->current) && token_opens_collection(s, token))) {
        return opening_angle(s, token);
    }
    if (s->bracket == NULL || s->bracket->kind != NODE_ANGLES) {
        return any_name(s, token);
    }
    if (first == '>') {
        close_bracket(s, first);
        return SYNTAX_CLOSE_ANGLE;
    }
    uint32_t end = inner_bracket(s, token, '>', token->end);
    return end < token->end ? symbols_before_closer(s, token, end) : any_name(s, token);
}

static int ending(Syntax *s, const Token *token) {
    take(s, NODE_CLOSER, NO_TERM);
    return token->kind == TOKEN_FULL_STOP || s->options.optional_full_stop ? SYNTAX_FULL_STOP
                                                                           : SYNTAX_END_OF_TEXT;
}

int syntax_next(Syntax *s) {
    if (s->position == s->tokens.count) {
        return SYNTAX_END_OF_TEXT;
    }
    engine_poll(s->e);
    Token *token = next_token(s);
    switch (token->kind) {
    case TOKEN_NAME:
    case TOKEN_QUOTED_NAME:
        return any_name(s, token);
    case TOKEN_SYMBOLS:
        return symbols(s, token);
    case TOKEN_VARIABLE:
        return leaf(s, NODE_VARIABLE, token_atom(s, token));
    case TOKEN_STRING:
    case TOKEN_CODES:
        return leaf(s, NODE_CONSTANT, token_text(s, token));
    case TOKEN_OPEN:
        return opening(s, token);
    case TOKEN_CLOSE:
        close_bracket(s, token_first(s, token));
        return s->text.bytes[s->current->start];
    case TOKEN_COMMA:
        take_operator(s, FIX_INFIX, ATOM(comma), token->end);
        return ',';
    case TOKEN_BAR:
        take_operator(s, FIX_INFIX, ATOM(bar), token->end);
        return '|';
    case TOKEN_FULL_STOP:
    case TOKEN_END_OF_TEXT:
        return ending(s, token);
    case TOKEN_STRAY:
    case TOKEN_LONE_QUOTE:
    case TOKEN_UNFINISHED:
        syntax_fail_token(s, token);
    default:
        return leaf(s, NODE_CONSTANT, number_value(s, token, false));
    }
}
