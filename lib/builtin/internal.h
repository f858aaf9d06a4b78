/* What the files of built-in predicates share. */
#ifndef SEBRA_BUILTIN_INTERNAL_H
#define SEBRA_BUILTIN_INTERNAL_H

#include "builtin/builtin.h"
#include "builtin/stream.h"
#include "engine/builtin/builtin.h"
#include "term/heap.h"
#include "term/number.h"
#include "term/unify.h"
#include "term/walk.h"

struct Builtins {
    Flags flags;
    Record *stored_flags; /* the flags that no C code reads, or NULL */
    struct Streams *streams;
    struct KeptTerm *kept_terms; /* the values given to nb_setarg/3 */
    double start_time;
    int64_t last_runtime, last_walltime, last_real_time; /* as statistics/2 last reported them */
    Term measured_atom; /* remembered, so that indexing into one long atom is cheap */
    size_t measured_length;
};

void builtin_define_terms(Engine *e);
void builtin_define_mutation(Engine *e);
void builtin_define_comparison(Engine *e);
void builtin_define_sorting(Engine *e);
void builtin_define_lists(Engine *e);
void builtin_define_numbers(Engine *e);
void builtin_define_bagof(Engine *e);
void builtin_define_conversions(Engine *e);
void builtin_define_joining(Engine *e);
void builtin_define_substrings(Engine *e);
void builtin_define_char_types(Engine *e);
void builtin_define_stream_control(Engine *e);
void builtin_define_characters(Engine *e);
void builtin_define_reading(Engine *e);
void builtin_define_writing(Engine *e);
void builtin_define_format(Engine *e);
void builtin_define_capture(Engine *e);
void builtin_define_listing(Engine *e);
void builtin_define_flags(Engine *e);
void builtin_define_syntax(Engine *e);
void builtin_define_clocks(Engine *e);
void builtin_define_system(Engine *e);

void kept_terms_free(Engine *e);

/* Whether a dereferenced term is an atom or a compound with this name and arity. */
bool is_named(const Engine *e, Term t, const char *name, size_t arity);

static inline bool is_atomic_text(Term t) {
    return is_atom(t) || is_number(t) || is_string(t);
}

/* The elements of a proper list, none of them unbound. */
TermVec need_options(Engine *e, Term list);
/* The argument of an option such as quoted(true); else domain_error(domain, option). */
bool need_switch(Engine *e, Term option, const char *domain);
/* The position of an atom among NULL-ended names; else domain_error(domain, t). */
size_t need_choice(Engine *e, Term t, const char *const *names, const char *domain);

DoubleQuotes need_double_quotes(Engine *e, Term t);
Notation need_notation(Engine *e, Term t);

/* The text of an atom, a string or a number. */
Slice need_atomic_text(Engine *e, Term t);
/* As need_text, but `[]` is the atom. */
Slice need_any_text(Engine *e, Term t);
/* The code of a one-character atom. */
uint32_t need_character(Engine *e, Term t);
uint32_t need_code(Engine *e, Term t);
/* Whether `t` is a one-character atom; if so, sets *code. */
bool character_code(const Engine *e, Term t, uint32_t *code);
Term character_new(Engine *e, uint32_t code);

typedef enum { AS_ATOM, AS_STRING, AS_CODES, AS_CHARS } TextType;

Term text_as(Engine *e, Slice text, TextType type);
/* A list of codes or of characters that ends in `tail`. */
Term text_as_list(Engine *e, Slice text, TextType type, Term tail);
/* Unifies a result with text. One that is atomic already need only be spelled the same. */
bool unify_text(Engine *e, Term result, Slice text, TextType type);
/* The number of characters in `text`, which is the text of `t`. */
size_t text_length_of(Engine *e, Term t, Slice text);
/* The offset of the first `part` in `text` at or after `from`, or SIZE_MAX. */
size_t slice_find(Engine *e, Slice text, size_t from, Slice part);

static inline Slice text_slice(const Text *text) {
    return (Slice){text_string(text), text->length};
}

static inline Slice slice_between(Slice text, size_t start, size_t end) {
    return (Slice){text.bytes + start, end - start};
}

/* Sorts in place in standard order, drops repeats, and returns how many are left. */
size_t sort_distinct(Engine *e, Term *items, size_t count);
/* Orders Key-Value terms by key. */
int compare_keys(Engine *e, Term a, Term b);

#endif
