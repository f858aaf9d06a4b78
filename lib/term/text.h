/* UTF-8 text: growable buffers, atoms and strings. */
#ifndef SEBRA_TERM_TEXT_H
#define SEBRA_TERM_TEXT_H

#include "term/state.h"

/* Bytes that another object owns. They may hold NULs. */
typedef struct {
    const char *bytes;
    size_t length;
} Slice;

/* A growable buffer in scratch memory. Start with {0}. */
typedef struct {
    char *bytes;
    size_t length, capacity;
} Text;

void text_append(Engine *e, Text *text, const char *bytes, size_t length);
void text_add(Engine *e, Text *text, const char *string);
void text_add_code(Engine *e, Text *text, uint32_t code_point);
void text_printf(Engine *e, Text *text, const char *format, ...) PRINTF_LIKE(3, 4);
/* The text so far, ended by a NUL. */
const char *text_string(const Text *text);

/* Decodes the character at *offset and moves past it. A malformed byte stands for itself. */
uint32_t utf8_next(Slice text, size_t *offset);
size_t utf8_length(Slice text);
int slice_compare(Slice a, Slice b);

/* Atoms live as long as their engine. Their text, like a string's, is followed by a NUL. */
Term atom_intern(Engine *e, const char *bytes, size_t length);
Term atom_new(Engine *e, const char *string);
Slice atom_text(const Engine *e, Term atom);
/* Whether `t`, which may be any dereferenced term, is the atom with this text. */
bool atom_is(const Engine *e, Term t, const char *string);
size_t atom_count(const Engine *e);
void atoms_init(Engine *e);
void atoms_free(Engine *e);

Term string_new(Engine *e, const char *bytes, size_t length);
Slice string_text(Term string);

static inline bool is_string(Term t) {
    return is_box(t, BOX_STRING);
}

#endif
