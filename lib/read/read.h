/* Text to terms.
 *
 * Terms are built on the heap with collection_literal, so one that is handed to a running program
 * needs collection_impose_sorts. All else that a read returns is in scratch memory, which the
 * caller releases. Operators are looked up afresh for each clause. */
#ifndef SEBRA_READ_READ_H
#define SEBRA_READ_READ_H

#include "read/source.h"
#include "term/memory.h"

typedef enum { QUOTES_STRING, QUOTES_CODES, QUOTES_CHARS, QUOTES_ATOM } DoubleQuotes;

/* May change between clauses. {0} is the default. */
typedef struct {
    DoubleQuotes double_quotes;
    bool optional_full_stop; /* the end of the text also ends a clause */
    bool warnings;           /* report singleton variables and other likely slips */
    bool locations;          /* remember where subterms are, for clause_locate */
} ReadOptions;

/* A position in UTF-8 text that the caller keeps alive. It owns nothing, and may be copied. */
typedef struct {
    Slice text;
    size_t offset;     /* the bytes taken so far */
    Location location; /* of `offset`; a stream may set it before a read */
    ReadOptions options;
} Reader;

/* Starts at line 1, and passes over a first line that begins with "#!". */
Reader reader_new(Slice text, ReadOptions options);

typedef struct {
    Term name; /* an atom; `_` is not listed */
    Term variable;
    size_t occurrences;
    size_t offset; /* of the first, from ReadClause.start */
} NamedVariable;

typedef struct {
    Term term;
    Location location;        /* of its first token */
    NamedVariable *variables; /* in order of first appearance */
    size_t variable_count;
    Diagnostic error; /* after READ_ERROR */
    Diagnostic *warnings;
    size_t warning_count;

    Reader start; /* these two serve clause_locate */
    WordMap offsets;
} ReadClause;

typedef enum {
    READ_TERM,
    READ_END,  /* only layout and comments were left; the term is end_of_file */
    READ_ERROR /* the reader has moved on to the next clause */
} ReadStatus;

/* Reads the next clause. A syntax error is returned; only a lack of memory or time is thrown. */
ReadStatus read_clause(Engine *e, Reader *reader, ReadClause *clause);

/* Reads a text that holds one term, with or without a full stop. */
ReadStatus read_text(Engine *e, Slice text, ReadOptions options, ReadClause *clause);

/* Throws error(syntax_error(Message), context(_, "line L, column C")). Message is an atom. */
_Noreturn void throw_syntax_error(Engine *e, const Diagnostic *error);

/* The list of Name = Variable; with `singletons`, only of those that occur once. */
Term clause_variable_names(Engine *e, const ReadClause *clause, bool singletons);

/* Where a compound, a collection, a string or a variable (at its first occurrence) of the clause
 * starts. Other terms, and all if `locations` was off, give the start of the clause. */
Location clause_locate(const ReadClause *clause, Term subterm);
/* Where an argument of a compound of the clause starts; this finds atoms and numbers too. */
Location clause_locate_argument(const ReadClause *clause, Term compound, size_t index);
/* A message about a place in the clause, with its excerpt. */
Diagnostic clause_diagnostic(Engine *e, const ReadClause *clause, Location location,
                             const char *message);

typedef enum {
    EXTENT_BLANK,   /* only layout and finished comments */
    EXTENT_PARTIAL, /* a clause or a comment has begun, and more text is needed */
    EXTENT_COMPLETE
} Extent;

/* Whether buffered text, made of whole lines, holds a clause up to its full stop, well formed or
 * not. If so, *length is what read_clause would take: up to the stop and one layout character. */
Extent clause_extent(Engine *e, Slice text, size_t *length);

/* The number that the whole text spells, after optional layout and a sign; else NO_TERM. */
Term read_number(Engine *e, Slice text);

#endif
