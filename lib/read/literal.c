/* The values of tokens: numbers, and text with its escapes. */
#include "read/syntax.h"
#include "term/big_limits.h"
#include "term/characters.h"
#include "term/heap.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Results of an escape that are no characters. */
enum { NOTHING = MAX_CODE_POINT + 1, MALFORMED };

/* No float has an exponent near this, so larger ones may be cut down to it. */
#define HUGE_EXPONENT INT64_C(4000000000)

/* Reads from `fewest` to `most` digits of a character code. */
static uint32_t escaped_code(Slice text, size_t *at, unsigned radix, size_t fewest, size_t most) {
    uint32_t code = 0;
    size_t count = 0;
    for (; count < most && *at < text.length && digit_value(text.bytes[*at]) < radix; count++) {
        code = code > MAX_CODE_POINT ? code : code * radix + digit_value(text.bytes[*at]);
        ++*at;
    }
    if (most == SIZE_MAX && *at < text.length && text.bytes[*at] == '\\') {
        ++*at;
    }
    return count < fewest || code > MAX_CODE_POINT ? MALFORMED : code;
}

static uint32_t skip_layout(Slice text, size_t *at) {
    while (*at < text.length && (unsigned char)text.bytes[*at] <= ' ') {
        ++*at;
    }
    return NOTHING;
}

/* *at is just past the backslash. */
static uint32_t escape(Slice text, size_t *at) {
    static const char letters[] = "abfnrtves\\'\"`";
    static const char meanings[] = "\a\b\f\n\r\t\v\033 \\'\"`";
    if (*at == text.length) {
        return MALFORMED;
    }
    if (digit_value(text.bytes[*at]) < 8) {
        return escaped_code(text, at, 8, 1, SIZE_MAX);
    }
    char c = text.bytes[(*at)++];
    const char *letter = memchr(letters, c, sizeof letters - 1);
    switch (c) {
    case 'x':
        return escaped_code(text, at, 16, 1, SIZE_MAX);
    case 'u':
        return escaped_code(text, at, 16, 4, 4);
    case 'U':
        return escaped_code(text, at, 16, 8, 8);
    case 'c':
        return skip_layout(text, at);
    case '\r':
        *at += *at < text.length && text.bytes[*at] == '\n';
        return NOTHING;
    case '\n':
        return NOTHING;
    default:
        return letter == NULL ? MALFORMED : (uint32_t)meanings[letter - letters];
    }
}

static const char bad_escape[] = "this escape means nothing; a backslash itself is written \\\\";

static Slice unquote(Syntax *s, const Token *token) {
    char quote = token_first(s, token);
    Slice inside = syntax_span(s, token->start + 1, token->end - 1);
    if (memchr(inside.bytes, '\\', inside.length) == NULL &&
        memchr(inside.bytes, quote, inside.length) == NULL) {
        return inside;
    }
    Text text = {0};
    for (size_t at = 0; at < inside.length;) {
        size_t start = at;
        char c = inside.bytes[at++];
        if (c != '\\') {
            text_append(s->e, &text, &c, 1);
            at += c == quote;
            continue;
        }
        uint32_t code = escape(inside, &at);
        if (code == MALFORMED) {
            syntax_fail(s, token->start + 1 + start, "%s", bad_escape);
        }
        if (code != NOTHING) {
            text_add_code(s->e, &text, code);
        }
    }
    return (Slice){text_string(&text), text.length};
}

Term token_atom(Syntax *s, Token *token) {
    if (token->atom == 0) {
        Slice text = token->kind == TOKEN_QUOTED_NAME ? unquote(s, token)
                                                      : syntax_span(s, token->start, token->end);
        token->atom = (uint32_t)atom_index(atom_intern(s->e, text.bytes, text.length));
    }
    return ATOM_AT(token->atom);
}

static Term character_list(Engine *e, Slice text, bool as_atoms) {
    TermVec items = {0};
    for (size_t at = 0; at < text.length;) {
        size_t start = at;
        uint32_t code = utf8_next(text, &at);
        vec_push(e, &items,
                 as_atoms ? atom_intern(e, text.bytes + start, at - start) : small_new(code));
    }
    return list_new(e, items.items, items.count, NIL);
}

Term token_text(Syntax *s, const Token *token) {
    Slice text = unquote(s, token);
    DoubleQuotes meaning = token->kind == TOKEN_CODES ? QUOTES_CODES : s->options.double_quotes;
    switch (meaning) {
    case QUOTES_STRING:
        return string_new(s->e, text.bytes, text.length);
    case QUOTES_ATOM:
        return atom_intern(s->e, text.bytes, text.length);
    default:
        return character_list(s->e, text, meaning == QUOTES_CHARS);
    }
}

/* Appends the digits from *at on, without the underscores that group them. */
static void copy_digits(Engine *e, Slice text, size_t *at, unsigned radix, Text *digits) {
    for (; *at < text.length; ++*at) {
        if (digit_value(text.bytes[*at]) < radix) {
            text_append(e, digits, text.bytes + *at, 1);
        } else if (text.bytes[*at] != '_') {
            break;
        }
    }
}

static void read_big(Engine *e, mpz_ptr n, Slice text, size_t *at, unsigned radix, bool negative) {
    Text digits = {0};
    text_add(e, &digits, negative ? "-" : "");
    copy_digits(e, text, at, radix, &digits);
    reserve_work(e, (double)digits.length * log2(radix), SLOW_OPERATION_COST);
    mpz_set_str(n, text_string(&digits), (int)radix);
}

static Term integer(Engine *e, Slice text, size_t at, unsigned radix, bool negative) {
    int64_t value = 0;
    size_t end = at;
    while (end < text.length && text.bytes[end] != '_' && value < SMALL_MAX / 64) {
        value = value * radix + digit_value(text.bytes[end++]);
    }
    if (end == text.length) {
        return small_new(negative ? -value : value);
    }
    mpz_ptr big = scratch_mpz(e);
    read_big(e, big, text, &at, radix, negative);
    return integer_from_mpz(e, big);
}

static Term based_integer(Engine *e, Slice text, bool negative) {
    if (text.bytes[0] == '0') {
        unsigned radix = text.bytes[1] == 'b' ? 2 : 8;
        return integer(e, text, 2, text.bytes[1] == 'x' ? 16 : radix, negative);
    }
    size_t quote = text.bytes[1] == '\'' ? 1 : 2;
    Term radix = integer(e, (Slice){text.bytes, quote}, 0, 10, false);
    return integer(e, text, quote + 1, (unsigned)small_value(radix), negative);
}

static Term character_code(Slice text, bool negative) {
    size_t at = 2;
    uint32_t code = utf8_next(text, &at);
    code = code == '\\' ? escape(text, &at) : code;
    if (code > MAX_CODE_POINT) {
        return NO_TERM;
    }
    return small_new(negative ? -(int64_t)code : code);
}

static Term rational(Engine *e, Slice text, bool negative) {
    mpq_ptr q = scratch_mpq(e);
    size_t at = 0;
    read_big(e, mpq_numref(q), text, &at, 10, negative);
    at++;
    read_big(e, mpq_denref(q), text, &at, 10, false);
    if (mpz_sgn(mpq_denref(q)) == 0) {
        return NO_TERM;
    }
    mpq_canonicalize(q);
    return rational_from_mpq(e, q);
}

static int64_t exponent_value(Slice text, size_t at) {
    bool negative = text.bytes[at] == '-';
    int64_t value = 0;
    for (at += digit_value(text.bytes[at]) > 9; at < text.length && value < HUGE_EXPONENT; at++) {
        value = 10 * value + digit_value(text.bytes[at]);
    }
    return negative ? -value : value;
}

/* strtod wants the locale's decimal point, so it is given the number without one. */
static double decimal_value(Engine *e, Slice text) {
    Text digits = {0};
    size_t at = 0;
    copy_digits(e, text, &at, 10, &digits);
    int64_t exponent = (int64_t)digits.length;
    if (text.bytes[at] == '.') {
        at++;
        copy_digits(e, text, &at, 10, &digits);
    }
    exponent -= (int64_t)digits.length;
    exponent += at < text.length ? exponent_value(text, at + 1) : 0;
    text_printf(e, &digits, "e%lld", (long long)exponent);
    return strtod(text_string(&digits), NULL);
}

static Term floating(Engine *e, Slice text, bool negative) {
    char last = text.bytes[text.length - 1];
    if (last == 'N') {
        return float_new(e, NAN);
    }
    double value = last == 'f' ? INFINITY : decimal_value(e, text);
    return isinf(value) && last != 'f' ? NO_TERM : float_new(e, negative ? -value : value);
}

Term token_number(Engine *e, Slice text, const Token *token, bool negative, const char **problem) {
    text = (Slice){text.bytes + token->start, token->end - token->start};
    switch (token->kind) {
    case TOKEN_BASED_INTEGER:
        return based_integer(e, text, negative);
    case TOKEN_CHARACTER_CODE:
        *problem = bad_escape;
        return character_code(text, negative);
    case TOKEN_RATIONAL:
        *problem = "the denominator of a rational cannot be 0";
        return rational(e, text, negative);
    case TOKEN_FLOAT:
        *problem = "this number is too large for a float";
        return floating(e, text, negative);
    default:
        return integer(e, text, 0, 10, negative);
    }
}
