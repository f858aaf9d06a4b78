/* Strings in the command. Running out of memory here ends the process with status 2. */
#ifndef SEBRA_TEXT_H
#define SEBRA_TEXT_H

#include "sebra.h"

#include <jansson.h>
#include <stdarg.h>

#if defined(__GNUC__)
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#else
#define PRINTF_LIKE(text, first)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Returns its argument, the result of an allocation, unless that is NULL. */
void *allocated(void *block);

/* A growing string, which ends in a NUL once anything was added. Start with {0}; free `bytes`. */
typedef struct {
    char *bytes;
    size_t length, capacity;
} Buffer;

void buffer_append(Buffer *buffer, const char *bytes, size_t length);
void buffer_printf(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
/* Removes the first `length` bytes. */
void buffer_drop(Buffer *buffer, size_t length);

/* Decodes the character at *offset and moves past it. A byte that is not UTF-8 gives U+FFFD. */
uint32_t next_character(const char *bytes, size_t length, size_t *offset);
void buffer_add_character(Buffer *buffer, uint32_t character);

/* A JSON string. Bytes that are not UTF-8 become U+FFFD. */
json_t *json_text(const char *text);
json_t *json_bytes(const char *bytes, size_t length);
/* Milliseconds, to the microsecond. */
json_t *json_milliseconds(double seconds);
/* An object from names to values. */
json_t *json_bindings(const sebra_binding *bindings, size_t count);

#endif
