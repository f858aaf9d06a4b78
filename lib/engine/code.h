/* The layout of byte-code. opcodes.def lists the instructions. */
#ifndef SEBRA_ENGINE_CODE_H
#define SEBRA_ENGINE_CODE_H

#include "engine/database.h"

#if defined(__GNUC__)
#define UNROLLED _Pragma("GCC unroll 6")
#else
#define UNROLLED
#endif

typedef enum {
#define OPCODE(name) OP_##name,
#include "engine/opcodes.def"
} Opcode;

/* The word before each place at which a frame can be resumed. */
typedef struct {
    uint32_t size; /* of the frame, in slots */
    uint32_t live; /* words from here to the bitmap of the slots in use; 0 if all are */
} Site;

typedef union {
    struct {
        uint8_t op, mode;
        uint16_t a, b, c;
    };
    uint16_t fields[4];
    Term term;
    Predicate *predicate;
    const struct Clause *clause;
    Site site;
} Code;

/* No frame has more slots, so no predicate has more arguments. */
#define MAX_SLOTS 2048
#define MAX_CALL_ARITY 255
/* Calls up to this arity have instructions of their own. */
#define UNROLLED_ARITY 6
/* Likewise the matching of structures. */
#define UNROLLED_STRUCT 4

/* An operand is a term that lies outside the heap, or else a slot, under a variable's tag. */
static inline Term operand_seen(unsigned slot) {
    return ((Term)slot << 3) | TAG_REF;
}

/* The first occurrence of a variable: the instruction fills the slot. */
static inline Term operand_fresh(unsigned slot) {
    return ((Term)slot << 3) | TAG_ATTR;
}

static inline bool operand_is_slot(Term operand) {
    return is_var(operand);
}

static inline bool operand_is_fresh(Term operand) {
    return tag_of(operand) == TAG_ATTR;
}

static inline size_t operand_slot(Term operand) {
    return (size_t)(operand >> 3);
}

/* The length of a call in words, with its site. */
static inline size_t call_length(size_t arity) {
    return 3 + arity / 4;
}

/* Where a call keeps the slot of an argument. */
static inline size_t call_argument_word(size_t index) {
    return index < 3 ? 0 : 1 + (index + 1) / 4;
}

static inline size_t call_argument_field(size_t index) {
    return (index + 1) % 4;
}

static inline size_t call_argument(const Code *call, size_t index) {
    return call[call_argument_word(index)].fields[call_argument_field(index)];
}

#endif
