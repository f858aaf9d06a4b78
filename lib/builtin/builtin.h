/* Prolog's built-in predicates: setting them up, their flags, and checks on their arguments. */
#ifndef SEBRA_BUILTIN_BUILTIN_H
#define SEBRA_BUILTIN_BUILTIN_H

#include "engine/machine.h"
#include "read/read.h"
#include "term/write.h"

/* Call after machine_init and operators_init. builtins_free copes with a half-done set-up. */
void builtins_init(Engine *e);
void builtins_free(Engine *e);

/* The Prolog flags that C code reads and sets. */
typedef struct {
    DoubleQuotes double_quotes;
    Notation notation;
} Flags;

Flags *builtin_flags(const Engine *e);

/* Sets the flag argv to a list of these atoms. */
void flags_set_argv(Engine *e, const char *const *words, size_t count);

/* Each takes a dereferenced argument, and throws the ISO error if it is not what is asked for. */
void need_bound(Engine *e, Term t);
void need_integer(Engine *e, Term t);
void need_callable(Engine *e, Term t);
Slice need_atom(Engine *e, Term t);
int64_t need_int64(Engine *e, Term t);
/* An integer that is not negative. One that is too large for memory gives SIZE_MAX. */
size_t need_size(Engine *e, Term t);
/* A list, or one that ends in a variable: what a result must be able to match. */
void need_partial_list(Engine *e, Term t);

/* The text of an atom, a string, a number, or a list of codes or characters; `[]` is empty. It is
 * followed by a NUL, and may lie in scratch memory. */
Slice need_text(Engine *e, Term t);

#endif
