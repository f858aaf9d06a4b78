/* Tagged words: the representation of every term. */
#ifndef SEBRA_TERM_CELL_H
#define SEBRA_TERM_CELL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define LIKELY(x) __builtin_expect(!!(x), 1)
#define UNLIKELY(x) __builtin_expect(!!(x), 0)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#else
#define LIKELY(x) (x)
#define UNLIKELY(x) (x)
#define ALWAYS_INLINE inline
#define PRINTF_LIKE(text, first)
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

typedef struct Engine Engine;
typedef uint64_t Term;
/* A name and an arity in one word. It heads a compound on the heap and is never a term. */
typedef uint64_t Functor;

_Static_assert(sizeof(void *) == sizeof(Term), "Sebra needs a 64-bit target");

typedef enum {
    TAG_REF,    /* points to a cell, which points to itself while unbound */
    TAG_ATTR,   /* as TAG_REF, and the cell is followed by attribute slots (variable.h) */
    TAG_STRUCT, /* points to a functor and its arguments */
    TAG_LIST,   /* points to a head and a tail */
    TAG_INT,    /* a 61-bit integer */
    TAG_CONST,  /* an atom, a functor or a box header: see ConstKind */
    TAG_BOX,    /* points to a box header and raw words */
    TAG_COLL    /* laid out as TAG_STRUCT, but equal modulo the set or bag laws (collection.h) */
} Tag;

typedef enum { CONST_ATOM = 5, CONST_FUNCTOR = 13, CONST_BOX_HEADER = 21 } ConstKind;

/* BOX_RAW holds a solver's own data and never reaches a program. */
typedef enum { BOX_FLOAT, BOX_BIGINT, BOX_RATIONAL, BOX_STRING, BOX_RAW } BoxKind;

#define TAG_MASK UINT64_C(7)
#define CONST_MASK UINT64_C(31)
#define MAX_ARITY ((1U << 24) - 1)
#define SMALL_MAX ((INT64_C(1) << 60) - 1)
#define SMALL_MIN (-(INT64_C(1) << 60))

/* These are constant expressions, so they serve as case labels: case FUNCTOR(comma, 2). */
#define ATOM_AT(index) (((Term)(index) << 32) | CONST_ATOM)
#define FUNCTOR_OF(atom, arity) (((atom) & ~CONST_MASK) | ((Term)(arity) << 8) | CONST_FUNCTOR)
#define ATOM(id) ATOM_AT(ATOM_INDEX_##id)
#define FUNCTOR(id, arity) FUNCTOR_OF(ATOM(id), arity)

enum {
#define HIDDEN_ATOM(id, text) ATOM_INDEX_##id,
#define NAMED_ATOM(id, text) ATOM_INDEX_##id,
#define PLAIN_ATOM(id) ATOM_INDEX_##id,
#include "term/atoms.def"
    STATIC_ATOM_COUNT
};

/* The absence of a term. It may be stored on the heap, and no program can name it. */
#define NO_TERM ATOM(no_term)
#define NIL ATOM(nil)

static inline Tag tag_of(Term t) {
    return (Tag)(t & TAG_MASK);
}

static inline Term *cells_of(Term t) {
    return (Term *)(uintptr_t)(t & ~TAG_MASK);
}

static inline Term tag_pointer(const Term *cells, Tag tag) {
    return (Term)(uintptr_t)cells | (Term)tag;
}

/* Every test and accessor below, deref and arg aside, takes a dereferenced term. */
static inline bool is_var(Term t) {
    return (t & 6) == 0;
}

static inline Term deref(Term t) {
    if (is_var(t)) { /* tested apart from the loop, so that the usual case takes no jump */
        Term previous;
        do {
            previous = t;
            t = *cells_of(t);
        } while (UNLIKELY(is_var(t) && t != previous));
    }
    return t;
}

static inline bool is_atom(Term t) {
    return (t & CONST_MASK) == CONST_ATOM;
}

static inline bool is_small(Term t) {
    return tag_of(t) == TAG_INT;
}

/* An atom or a small integer: a term that is all in its word. */
static inline bool is_immediate(Term t) {
    return (t & 6) == TAG_INT;
}

static inline bool is_cons(Term t) {
    return tag_of(t) == TAG_LIST;
}

static inline bool fits_small(int64_t n) {
    return n >= SMALL_MIN && n <= SMALL_MAX;
}

static inline Term small_new(int64_t n) {
    return ((Term)n << 3) | TAG_INT;
}

static inline int64_t small_value(Term t) {
    return (int64_t)t >> 3;
}

static inline size_t atom_index(Term atom) {
    return (size_t)(atom >> 32);
}

static inline Term functor_name(Functor f) {
    return ATOM_AT(f >> 32);
}

static inline size_t functor_arity(Functor f) {
    return (size_t)(f >> 8) & MAX_ARITY;
}

static inline Term box_header(BoxKind kind, size_t words) {
    return ((Term)words << 8) | ((Term)kind << 5) | CONST_BOX_HEADER;
}

/* The number of raw words that follow a box header. */
static inline size_t box_words(Term header) {
    return (size_t)(header >> 8);
}

static inline BoxKind box_kind(Term box) {
    return (BoxKind)((*cells_of(box) >> 5) & 7);
}

static inline bool is_box(Term t, BoxKind kind) {
    return tag_of(t) == TAG_BOX && box_kind(t) == kind;
}

/* int/2, cp/2 and ris/2..5: compounds that denote sets, and so carry TAG_COLL. */
static inline bool functor_is_lazy_set(Functor f) {
    return f == FUNCTOR(int, 2) || f == FUNCTOR(cp, 2) ||
           (f >= FUNCTOR(ris, 2) && f <= FUNCTOR(ris, 5));
}

/* A term with a name and arguments: a structure, a list cell or a lazy set. */
static inline bool is_compound(Term t) {
    return tag_of(t) == TAG_STRUCT || tag_of(t) == TAG_LIST ||
           (tag_of(t) == TAG_COLL && functor_is_lazy_set(*cells_of(t)));
}

/* An atom's functor has arity 0. Variables, numbers and strings give 0, which is no functor. */
static inline Functor functor_of(Term t) {
    switch (tag_of(t)) {
    case TAG_STRUCT:
    case TAG_COLL:
        return *cells_of(t);
    case TAG_LIST:
        return FUNCTOR(cons, 2);
    case TAG_CONST:
        return FUNCTOR_OF(t, 0);
    default:
        return 0;
    }
}

/* The argument cells, which are not dereferenced. */
static inline Term *args_of(Term t) {
    return cells_of(t) + (tag_of(t) != TAG_LIST);
}

/* The argument at a position counted from 0, dereferenced. */
static inline Term arg(Term t, size_t index) {
    return deref(args_of(t)[index]);
}

#endif
