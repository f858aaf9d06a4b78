/* The first pass: text to tokens. It knows no operators, so it never depends on what was loaded. */
#ifndef SEBRA_READ_TOKEN_H
#define SEBRA_READ_TOKEN_H

#include "term/text.h"

typedef enum {
    TOKEN_NAME,    /* letters and digits, or ! or ; */
    TOKEN_SYMBOLS, /* a run of symbol characters, which may hold angle brackets */
    TOKEN_QUOTED_NAME,
    TOKEN_VARIABLE,
    TOKEN_INTEGER,
    TOKEN_BASED_INTEGER, /* 0xff or 16'ff */
    TOKEN_CHARACTER_CODE,
    TOKEN_RATIONAL,
    TOKEN_FLOAT,
    TOKEN_STRING,
    TOKEN_CODES,
    TOKEN_OPEN,  /* ( [ { */
    TOKEN_CLOSE, /* ) ] } */
    TOKEN_COMMA,
    TOKEN_BAR,
    TOKEN_FULL_STOP,
    TOKEN_END_OF_TEXT,
    TOKEN_STRAY,      /* a character that belongs in no token */
    TOKEN_LONE_QUOTE, /* a single or back quote that its line does not close */
    TOKEN_UNFINISHED  /* the start of quoted text or a comment that the text ends within */
} TokenKind;

typedef struct {
    TokenKind kind;
    uint32_t start, end; /* byte offsets */
    uint32_t atom;       /* the index of its text as an atom, once looked up; else 0 */
} Token;

typedef struct {
    Token *items;
    size_t count, capacity;
} Tokens;

/* The tokens up to and including the first full stop or the end of the text, in scratch memory. */
Tokens scan_clause(Engine *e, Slice text);

/* The generated scanner's input. Flex reads bytes, so it is given each character beyond ASCII as a
 * byte that tells its class, padded to the character's length. A newline follows the text. */
enum {
    CLASS_LOWER = 0x80,
    CLASS_UPPER,
    CLASS_ALPHANUMERIC,
    CLASS_LAYOUT,
    CLASS_OTHER,
    CLASS_PADDING
};

typedef struct {
    Engine *e;
    Slice text;
    size_t supplied;      /* bytes given to the scanner */
    size_t character_end; /* where the last character that it was given ends */
    size_t start, end;    /* of the current token */
} ScanInput;

size_t scan_input_fill(ScanInput *input, char *buffer, size_t room);

/* The value of a digit or letter; above 35 for any other character. */
unsigned digit_value(char c);
/* How much of a text like 16'ffg is a number: the digits that fit the radix, or the radix alone. */
size_t radix_number_length(const char *text);

#endif
