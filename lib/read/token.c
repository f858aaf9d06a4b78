#include "read/token.h"

#include "scanner.h"
#include "term/characters.h"
#include "term/error.h"
#include "term/memory.h"

#include <stdlib.h>

/* A scanner lives for one clause, so its first read is about a line long. Later reads double,
 * because Flex scans an unfinished token again after each. */
#define FIRST_READ 64
#define LONGEST_CLAUSE ((size_t)1 << 30)
#define NO_DIGIT 36

static char class_of(uint32_t c) {
    if (char_is_lower(c)) {
        return (char)CLASS_LOWER;
    }
    if (char_is_upper(c)) {
        return (char)CLASS_UPPER;
    }
    if (char_is_alphanumeric(c)) {
        return (char)CLASS_ALPHANUMERIC;
    }
    return (char)(char_is_layout(c) ? CLASS_LAYOUT : CLASS_OTHER);
}

size_t scan_input_fill(ScanInput *input, char *buffer, size_t room) {
    size_t first = input->supplied;
    if (first >= LONGEST_CLAUSE) {
        throw_resource_error(input->e, "clause_length");
    }
    if (first >= input->text.length) {
        buffer[0] = '\n';
        input->supplied = input->text.length + 1;
        return first == input->text.length;
    }
    size_t wanted = first + FIRST_READ < room ? first + FIRST_READ : room;
    size_t count = input->text.length - first < wanted ? input->text.length - first : wanted;
    for (size_t i = 0; i < count; i++) {
        unsigned char byte = (unsigned char)input->text.bytes[first + i];
        if (LIKELY(byte > 0 && byte < 0x80)) {
            buffer[i] = (char)byte;
        } else if (first + i < input->character_end) {
            buffer[i] = (char)CLASS_PADDING;
        } else {
            input->character_end = first + i;
            buffer[i] = class_of(utf8_next(input->text, &input->character_end));
        }
    }
    input->supplied += count;
    return count;
}

unsigned digit_value(char c) {
    if (c >= '0' && c <= '9') {
        return (unsigned)(c - '0');
    }
    unsigned letter = ((unsigned char)c | 0x20U) - 'a';
    return letter < 26 ? 10 + letter : NO_DIGIT;
}

size_t radix_number_length(const char *text) {
    char *quote;
    unsigned long radix = strtoul(text, &quote, 10);
    const char *end = quote + 1;
    while (radix >= 2 && radix <= NO_DIGIT && digit_value(*end) < radix) {
        end++;
    }
    return (size_t)((end == quote + 1 ? quote : end) - text);
}

Tokens scan_clause(Engine *e, Slice text) {
    ScanInput input = {.e = e, .text = text};
    yyscan_t scanner;
    scannerlex_init_extra(&input, &scanner);
    Tokens tokens = {0};
    TokenKind kind;
    do {
        kind = (TokenKind)scannerlex(scanner);
        if (tokens.count == tokens.capacity) {
            tokens.items = scratch_grow(e, tokens.items, &tokens.capacity, sizeof(Token));
        }
        size_t start = input.start < text.length ? input.start : text.length;
        size_t end = input.end < text.length ? input.end : text.length;
        tokens.items[tokens.count++] = (Token){kind, (uint32_t)start, (uint32_t)end, 0};
        engine_poll(e);
    } while (kind != TOKEN_FULL_STOP && kind != TOKEN_END_OF_TEXT);
    return tokens;
}
