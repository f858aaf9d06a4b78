/* Questions about the tokens ahead, which settle what the current one is. */
#include "read/syntax.h"

#include <string.h>

static bool is_operator(Syntax *s, Token *token, Fixity fixity) {
    return token_is_name(token) && operator_find(s->e, token_atom(s, token), fixity).priority > 0;
}

static bool starts_with(const Syntax *s, const Token *token, char symbol) {
    return token->kind == TOKEN_SYMBOLS && token_first(s, token) == symbol;
}

/* Whether the token begins something that an operator before it could apply to. */
static bool may_start_term(const Token *token) {
    return token->kind < TOKEN_CLOSE || token->kind > TOKEN_END_OF_TEXT;
}

static bool is_only_infix(Syntax *s, Token *token) {
    return is_operator(s, token, FIX_INFIX) && !is_operator(s, token, FIX_PREFIX) &&
           !token_has_arguments(s, token) && !starts_with(s, token, '<');
}

/* An infix operator with an operand after it is no operand itself: in `- = x` the minus is an
 * atom, whereas in `dynamic in/2` and `< in, out >` it is `in`. */
static bool acts_as_infix(Syntax *s, Token *token) {
    return is_only_infix(s, token) && may_start_term(token + 1) && !is_only_infix(s, token + 1) &&
           !starts_with(s, token + 1, '>');
}

bool token_starts_term(Syntax *s, Token *token) {
    bool in_angles = s->bracket != NULL && s->bracket->kind == NODE_ANGLES;
    if (!may_start_term(token) || (in_angles && starts_with(s, token, '>'))) {
        return false;
    }
    return !acts_as_infix(s, token);
}

/* Whether what follows a "<" that ends its run of symbols is a term or a ">". */
static bool contents_follow(Syntax *s, Token *token) {
    Token *next = token + 1;
    if (starts_with(s, next, '>') ||
        (next->kind == TOKEN_NAME && next->start == token->end && token_first(s, next) != ';')) {
        return true;
    }
    return may_start_term(next) && !acts_as_infix(s, next);
}

/* `X in <+,->` holds a set, but `op(700, xfx, [<+,->])` holds two atoms. */
static bool starts_set_of_symbols(const Syntax *s, const Token *token) {
    const Node *before = s->current;
    return token[1].kind == TOKEN_COMMA && token[1].start == token->end && before != NULL &&
           before->kind == NODE_INFIX && before->value != ATOM(comma) &&
           token[2].kind == TOKEN_SYMBOLS;
}

/* For a run like `<-` or `<\+`, where `rest` is what follows the brackets. */
static bool symbols_start_element(Syntax *s, Token *token, Slice rest) {
    Term name = atom_intern(s->e, rest.bytes, rest.length);
    if (name == ATOM(minus) && token_is_number(token + 1) && token[1].start == token->end) {
        return true;
    }
    bool declared = operator_priority(s->e, token_atom(s, token)) > 0;
    if (is_operator(s, token, FIX_PREFIX) || (declared && token_has_arguments(s, token))) {
        return false;
    }
    if (operator_find(s->e, name, FIX_PREFIX).priority > 0 && may_start_term(token + 1)) {
        return !acts_as_infix(s, token + 1);
    }
    return !declared && starts_set_of_symbols(s, token);
}

bool token_opens_collection(Syntax *s, Token *token) {
    Slice rest = syntax_span(s, token->start, token->end);
    while (rest.length > 0 && rest.bytes[0] == '<') {
        rest = (Slice){rest.bytes + 1, rest.length - 1};
    }
    if (rest.length == 0) {
        return contents_follow(s, token);
    }
    if (rest.bytes[0] == '>') {
        return true;
    }
    return memchr(rest.bytes, '>', rest.length) == NULL && symbols_start_element(s, token, rest);
}
