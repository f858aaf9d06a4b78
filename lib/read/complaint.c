/* Syntax errors in words that name the likely cause. */
#include "read/syntax.h"
#include "term/characters.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define LONGEST_QUOTATION 40
#define LONGEST_MESSAGE 400

/* What to write for characters that come along when text is pasted from a paper. */
static const struct {
    const char *characters, *advice;
} pasted[] = {
    {"‘’‚′´", "is a typographic quote; write a plain '"},
    {"“”„″«»", "is a typographic quote; write a plain \""},
    {"−–—‐‑", "is a typographic dash; write a plain -"},
    {"∈∊", "is written `in`, as in X in S"},
    {"∉", "is written `nin`, as in X nin S"},
    {"∪⋃", "is written un(A,B,C), where C is the union"},
    {"∩⋂", "is written inters(A,B,C), where C is the intersection"},
    {"∖", "is written diff(A,B,C), where C is the difference"},
    {"⊆⊇", "is written subset(A,B)"},
    {"⊂⊊⊃", "is written ssubset(A,B)"},
    {"⊈⊄", "is written nsubset(A,B)"},
    {"⊎", "is written bag_sum(M,K,L), where L is the sum"},
    {"∅", "is written {} or <>"},
    {"×", "is written cp(A,B) for sets and * for numbers"},
    {"∘⨾", "is written comp(R,S,T), where T is the composition"},
    {"↦", "is written as a pair, [X,Y]"},
    {"≠", "is written `neq`, or =\\= for arithmetic"},
    {"≤⩽", "is written =<"},
    {"≥⩾", "is written >="},
    {"∧", "is written & or a comma"},
    {"∨", "is written `or` or ;"},
    {"¬", "is written neg(F)"},
    {"⇒⟹→", "is written `implies`, or -> for if-then-else"},
    {"←⇐", "is written :-"},
    {"∀", "is written foreach(X in S, F)"},
    {"∃", "is written exists(X in S, F)"},
    {"⟨〈‹", "is written <"},
    {"⟩〉›", "is written >"},
    {"…", "is written .., as in 1..9"},
    {"，、", "is not the plain comma"},
    {"。．", "is not the plain full stop"},
};

_Noreturn void syntax_fail(Syntax *s, size_t offset, const char *format, ...) {
    char *message = scratch_alloc(s->e, LONGEST_MESSAGE, 1);
    va_list args;
    va_start(args, format);
    vsnprintf(message, LONGEST_MESSAGE, format, args);
    va_end(args);
    s->message = message;
    s->failure_offset = offset;
    longjmp(s->failure, 1);
}

/* Part of the source, cut short to fit in a message. */
static const char *quotation(Syntax *s, size_t start, size_t end) {
    Slice span = syntax_span(s, start, end);
    Text text = {0};
    size_t at = 0;
    while (at < span.length && at < LONGEST_QUOTATION && span.bytes[at] != '\n') {
        uint32_t c = utf8_next(span, &at);
        text_add_code(s->e, &text, char_is_graphic(c) ? c : ' ');
    }
    text_add(s->e, &text, at < span.length ? "..." : "");
    return text_string(&text);
}

static const char *spelling(Syntax *s, const Node *node) {
    return quotation(s, node->start, node->end);
}

static _Noreturn void fail_stray(Syntax *s, const Token *token) {
    size_t at = token->start;
    uint32_t c = utf8_next(s->text, &at);
    if (!char_is_graphic(c)) {
        syntax_fail(s, token->start, "the invisible character U+%04X cannot stand here", c);
    }
    const char *character = quotation(s, token->start, token->end);
    for (size_t i = 0; i < COUNT_OF(pasted); i++) {
        if (strstr(pasted[i].characters, character) != NULL) {
            syntax_fail(s, token->start, "`%s` %s", character, pasted[i].advice);
        }
    }
    syntax_fail(s, token->start, "`%s` (U+%04X) may only stand inside quotes", character, c);
}

_Noreturn void syntax_fail_token(Syntax *s, const Token *token) {
    char first = token_first(s, token);
    if (token->kind == TOKEN_STRAY) {
        fail_stray(s, token);
    }
    if (first == '/') {
        syntax_fail(s, token->start, "this comment is never closed with */");
    }
    syntax_fail(s, token->start, "this quote %c is not closed%s", first,
                token->kind == TOKEN_LONE_QUOTE ? " on its line" : "");
}

/* The end of the angle brackets that open at `start`, if they close on that line; else 0. */
static size_t closing_angle(const Syntax *s, size_t start) {
    size_t depth = 0;
    for (size_t at = start; at < s->text.length && s->text.bytes[at] != '\n'; at++) {
        depth += s->text.bytes[at] == '<';
        if (s->text.bytes[at] == '>' && --depth == 0) {
            return at + 1;
        }
    }
    return 0;
}

/* Fails if the trouble at `offset` comes from an `=<` that was meant as `=` and a collection. */
static void check_equals_collection(Syntax *s, size_t offset) {
    for (size_t i = s->position; i-- > 1;) {
        const Token *token = &s->tokens.items[i];
        Slice text = syntax_span(s, token->start, token->end);
        if (token->kind != TOKEN_SYMBOLS || text.length < 2 || memcmp(text.bytes, "=<", 2) != 0 ||
            token->start > offset) {
            continue;
        }
        size_t end = closing_angle(s, token->start + 1);
        if (end > 0 && !char_is_layout((unsigned char)s->text.bytes[token->start + 2]) &&
            (end <= offset + 1 || offset == token->start)) {
            const Token *left = token - 1;
            syntax_fail(s, token->start,
                        "`=<` is read as less or equal; for a collection, write %s = %s",
                        left->kind == TOKEN_VARIABLE ? quotation(s, left->start, left->end) : "...",
                        quotation(s, token->start + 1, end));
        }
        return;
    }
}

_Noreturn void syntax_fail_priority(Syntax *s, const Node *op, const Node *operand) {
    check_equals_collection(s, op->start);
    if (op->op.priority == 0) {
        syntax_fail(s, op->start, "`%s` is no operator", spelling(s, op));
    }
    if (op->value == ATOM(neck) && operand->value == ATOM(neck)) {
        syntax_fail(s, op->start, "a second `:-`; is a full stop missing before this clause?");
    }
    syntax_fail(s, op->start, "the priorities of `%s` and `%s` clash; add parentheses",
                atom_text(s->e, operand->value).bytes, spelling(s, op));
}

static char closer_of(const Node *bracket) {
    switch (bracket->kind) {
    case NODE_LIST:
        return ']';
    case NODE_BRACES:
        return '}';
    case NODE_ANGLES:
        return '>';
    default:
        return ')';
    }
}

static _Noreturn void fail_missing_term(Syntax *s, const Node *found) {
    const Node *before = s->previous;
    if (before == NULL) {
        syntax_fail(s, found->start, "a clause cannot start with `%s`", spelling(s, found));
    }
    if (before->kind == NODE_COMPOUND && found->kind == NODE_CLOSER && found->end == before->end) {
        syntax_fail(s, found->start, "a name without arguments takes no parentheses");
    }
    if (found->start == found->end) {
        syntax_fail(s, before->start, "the text ends after `%s`", spelling(s, before));
    }
    syntax_fail(s, found->start, "a term is missing before `%s`", spelling(s, found));
}

static _Noreturn void fail_at_closer(Syntax *s, const Node *found) {
    const Node *open = s->bracket;
    bool is_last = s->position == s->tokens.count;
    if (open != NULL && open->kind == NODE_ANGLES && s->text.bytes[open->end] == '(') {
        syntax_fail(s, open->start,
                    "`<(` opens a set, which is never closed; less-than as a name is '<'(...)");
    }
    if (open != NULL && is_last) {
        syntax_fail(s, open->start, "`%s` is never closed with `%c`", spelling(s, open),
                    closer_of(open));
    }
    if (open != NULL) {
        syntax_fail(s, found->start, "`%s` is closed with `%s` instead of `%c`", spelling(s, open),
                    spelling(s, found), closer_of(open));
    }
    if (is_last) {
        syntax_fail(s, s->previous->end, "the full stop at the end of the clause is missing");
    }
    syntax_fail(s, found->start, "`%s` closes nothing", spelling(s, found));
}

/* A term follows another. `bracket` is the one around both. */
static _Noreturn void fail_missing_operator(Syntax *s, const Node *found, const Node *bracket) {
    const Node *before = s->previous;
    Slice gap = syntax_span(s, before->end, found->start);
    char first = s->text.bytes[found->start];
    bool is_symbol = found->kind == NODE_CONSTANT && char_is_symbol((unsigned char)first);
    if (is_symbol && first == '.') {
        syntax_fail(s, found->start, "a full stop needs white space after it");
    }
    if (is_symbol && bracket != NULL && bracket->kind == NODE_ANGLES &&
        found->end < s->text.length && s->text.bytes[found->end] == '>') {
        syntax_fail(s, found->start, "`>` closes the collection; put this element in parentheses");
    }
    if (is_symbol) {
        syntax_fail(s, found->start, "`%s` is no operator%s", spelling(s, found),
                    atom_is(s->e, found->value, "<=") ? "; less or equal is =<" : "");
    }
    if (memchr(gap.bytes, '\n', gap.length) != NULL) {
        syntax_fail(s, before->end, "a %s is missing here, before `%s`",
                    bracket == NULL ? "full stop or a comma" : "comma or a bracket",
                    spelling(s, found));
    }
    if (found->kind == NODE_PARENTHESES && before->kind == NODE_VARIABLE) {
        syntax_fail(s, before->start, "a variable takes no arguments; names start in lower case");
    }
    if (found->kind == NODE_PARENTHESES && before->kind == NODE_CONSTANT &&
        is_atom(before->value)) {
        syntax_fail(s, before->end, "no space may stand between a name and its arguments");
    }
    syntax_fail(s, found->start, "an operator or a comma is missing before `%s`",
                spelling(s, found));
}

_Noreturn void syntax_fail_unexpected(Syntax *s) {
    const Node *found = s->current;
    check_equals_collection(s, found->start);
    if (!ends_operand(s->previous)) {
        fail_missing_term(s, found);
    }
    if (found->kind == NODE_CLOSER) {
        fail_at_closer(s, found);
    }
    if (found->kind == NODE_INFIX) {
        syntax_fail(s, found->start, "only one term, the tail, may follow `|`");
    }
    fail_missing_operator(s, found, s->bracket == found ? found->next : s->bracket);
}
