#include "text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistr.h>

#define MAX_UTF8_BYTES 4

void *allocated(void *block) {
    if (block == NULL) {
        fputs("error: out of memory\n", stderr);
        exit(SEBRA_ERROR);
    }
    return block;
}

static char *make_room(Buffer *buffer, size_t more) {
    if (buffer->length + more >= buffer->capacity) {
        buffer->capacity = buffer->capacity + buffer->length + more + 1;
        buffer->bytes = allocated(realloc(buffer->bytes, buffer->capacity));
    }
    return buffer->bytes + buffer->length;
}

void buffer_append(Buffer *buffer, const char *bytes, size_t length) {
    char *end = make_room(buffer, length);
    if (length > 0) {
        memcpy(end, bytes, length);
    }
    end[length] = '\0';
    buffer->length += length;
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    size_t size = length > 0 ? (size_t)length : 0;
    vsnprintf(make_room(buffer, size), size + 1, format, arguments);
    buffer->length += size;
}

void buffer_printf(Buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void buffer_drop(Buffer *buffer, size_t length) {
    if (length > 0) {
        buffer->length -= length;
        memmove(buffer->bytes, buffer->bytes + length, buffer->length + 1);
    }
}

uint32_t next_character(const char *bytes, size_t length, size_t *offset) {
    ucs4_t character;
    *offset += (size_t)u8_mbtouc(&character, (const uint8_t *)bytes + *offset, length - *offset);
    return character;
}

void buffer_add_character(Buffer *buffer, uint32_t character) {
    uint8_t bytes[MAX_UTF8_BYTES];
    int length = u8_uctomb(bytes, character, sizeof bytes);
    buffer_append(buffer, (const char *)bytes, length > 0 ? (size_t)length : 0);
}

json_t *json_bytes(const char *bytes, size_t length) {
    json_t *string = json_stringn(length > 0 ? bytes : "", length);
    if (string != NULL) {
        return string;
    }
    Buffer mended = {0};
    for (size_t offset = 0; offset < length;) {
        buffer_add_character(&mended, next_character(bytes, length, &offset));
    }
    string = json_stringn(mended.bytes, mended.length);
    free(mended.bytes);
    return allocated(string);
}

json_t *json_text(const char *text) {
    return json_bytes(text, strlen(text));
}

json_t *json_milliseconds(double seconds) {
    return json_real(round(seconds * 1e6) / 1e3);
}

json_t *json_bindings(const sebra_binding *bindings, size_t count) {
    json_t *object = allocated(json_object());
    for (size_t i = 0; i < count; i++) {
        json_object_set_new(object, bindings[i].name, json_text(bindings[i].value));
    }
    return object;
}
