/* Terms as text. What is written with `quoted` and no limit reads back as the same term. */
#ifndef SEBRA_TERM_WRITE_H
#define SEBRA_TERM_WRITE_H

#include "term/memory.h"
#include "term/text.h"

/* How sets are written: <a,b> or {a,b}. Bags are <<a,b>> in both. */
typedef enum { NOTATION_ANGLE, NOTATION_BRACE } Notation;

/* {0} is write_term/2 with no options. */
typedef struct {
    bool quoted;
    bool ignore_ops;
    bool numbervars;      /* '$VAR'(1) is B, and '$VAR'('Name') is Name */
    bool space_arguments; /* f(a, b) and [a, b] */
    bool space_operators; /* X = 1 and a :- b, c: around operators of priority 700 and above */
    bool operand;         /* it stands beside an operator, so a lone operator is bracketed */
    bool goal; /* it is a goal, so rational constraints are {X >= 0} in either notation */
    Notation notation;
    unsigned priority; /* brackets go around a term above it; 0 stands for 1200 */
    size_t max_depth;  /* deeper terms are "..."; 0 for no limit */
    size_t max_items;  /* a list or collection shows this many, then "|..."; 0 for no limit */
    size_t max_length; /* after about this many bytes all that is left is "..."; 0 for no limit */
    const WordMap *names; /* from unbound variables to atoms; other variables are like _G123 */
} WriteOptions;

/* Appends `t`, and returns false if a limit left something out. May allocate on the heap, to
 * normalise collections. */
bool write_term(Engine *e, Text *out, Term t, const WriteOptions *options);

/* As write/1 and writeq/1, in angle notation. */
void write_plain(Engine *e, Text *out, Term t);
void write_quoted(Engine *e, Text *out, Term t);

/* Any number. A float gets the fewest digits that read back as the same value. */
void write_number(Engine *e, Text *out, Term number);

/* As portray_clause/1 and listing/1: a goal a line, variables A, B, ... and `_`, then ".\n". */
void write_clause(Engine *e, Text *out, Term clause, Notation notation);

/* The name of the variable with this number: A ... Z, A1 ... */
void write_variable_name(Engine *e, Text *out, uint64_t number);

#endif
