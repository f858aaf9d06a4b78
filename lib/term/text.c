#include "term/text.h"

#include "term/heap.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Makes room for `length` more bytes and the final NUL. */
static char *text_room(Engine *e, Text *text, size_t length) {
    if (text->capacity - text->length <= length) {
        size_t capacity = 2 * text->capacity + length + 32;
        char *bytes = scratch_alloc(e, capacity, 1);
        if (text->length > 0) {
            memcpy(bytes, text->bytes, text->length);
        }
        text->bytes = bytes;
        text->capacity = capacity;
    }
    return text->bytes + text->length;
}

void text_append(Engine *e, Text *text, const char *bytes, size_t length) {
    char *end = text_room(e, text, length);
    if (length > 0) {
        memcpy(end, bytes, length);
    }
    end[length] = '\0';
    text->length += length;
}

void text_add(Engine *e, Text *text, const char *string) {
    text_append(e, text, string, strlen(string));
}

void text_add_code(Engine *e, Text *text, uint32_t code_point) {
    static const unsigned lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    size_t extra = (size_t)(code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    char bytes[4];
    for (size_t i = extra; i > 0; i--) {
        bytes[i] = (char)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    bytes[0] = (char)(lead[extra] | code_point);
    text_append(e, text, bytes, extra + 1);
}

void text_printf(Engine *e, Text *text, const char *format, ...) {
    va_list args;
    va_start(args, format);
    int length = vsnprintf(NULL, 0, format, args);
    va_end(args);
    if (length < 0) {
        throw_out_of_memory(e);
    }
    char *end = text_room(e, text, (size_t)length);
    va_start(args, format);
    vsnprintf(end, (size_t)length + 1, format, args);
    va_end(args);
    text->length += (size_t)length;
}

const char *text_string(const Text *text) {
    if (text->bytes == NULL) {
        return "";
    }
    text->bytes[text->length] = '\0';
    return text->bytes;
}

uint32_t utf8_next(Slice text, size_t *offset) {
    const unsigned char *bytes = (const unsigned char *)text.bytes + *offset;
    uint32_t first = bytes[0];
    size_t extra = first >= 0xF8 ? 0 : (size_t)(first >= 0xC2) + (first >= 0xE0) + (first >= 0xF0);
    *offset += 1;
    if (extra == 0 || extra > text.length - *offset) {
        return first;
    }
    uint32_t code_point = first & (0x3FU >> extra);
    for (size_t i = 1; i <= extra; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return first;
        }
        code_point = (code_point << 6) | (bytes[i] & 0x3FU);
    }
    *offset += extra;
    return code_point;
}

size_t utf8_length(Slice text) {
    size_t count = 0;
    for (size_t offset = 0; offset < text.length; count++) {
        utf8_next(text, &offset);
    }
    return count;
}

int slice_compare(Slice a, Slice b) {
    size_t shared = a.length < b.length ? a.length : b.length;
    int order = shared == 0 ? 0 : memcmp(a.bytes, b.bytes, shared);
    return order != 0 ? order : (a.length > b.length) - (a.length < b.length);
}

/* A string's raw words are its length and its bytes, padded with NULs. */
Term string_new(Engine *e, const char *bytes, size_t length) {
    size_t words = 2 + length / sizeof(Term);
    Term string = box_alloc(e, BOX_STRING, words);
    Term *cells = cells_of(string);
    cells[1] = length;
    cells[words] = 0;
    if (length > 0) {
        memcpy(cells + 2, bytes, length);
    }
    return string;
}

Slice string_text(Term string) {
    const Term *cells = cells_of(string);
    return (Slice){(const char *)(cells + 2), (size_t)cells[1]};
}
