/* What the writer's files share. Parts of a term that are still to be written wait as tasks on the
 * work stack, so the last part is pushed first. */
#ifndef SEBRA_TERM_WRITER_H
#define SEBRA_TERM_WRITER_H

#include "term/heap.h"
#include "term/operators.h"
#include "term/write.h"

/* Where a term stands, as far as that changes how it must be written. */
enum {
    AT_OPERAND = 1,    /* beside an operator */
    AT_ELEMENT = 2,    /* where (X,Y) would be read as a pair */
    IN_ANGLES = 4,     /* where ">" would close a collection */
    IN_GRAMMAR = 8,    /* where braces hold goals */
    IN_GOAL = 16,      /* where braces hold rational constraints */
    IN_CANONICAL = 32, /* within a term whose collections are in order already */
    AFTER_COMMA = 64,  /* the comma is written with it, as is the bar */
    AFTER_BAR = 128,
    BRACKETED = 256
};

typedef enum {
    TASK_TERM,
    TASK_LIST_REST, /* the term is what is left of a list; below it lies a count of items */
    TASK_INFIX,     /* the term is an operator's name */
    TASK_POSTFIX,
    TASK_CLOSE /* the term is a character, as a small integer */
} TaskKind;

typedef struct {
    unsigned kind : 3;
    unsigned priority : 11; /* the highest that needs no parentheses */
    unsigned place : 9;
    uint32_t depth;
} Task;

/* What was last written, as far as the next token must keep its distance. */
typedef enum {
    LAST_NOTHING,
    LAST_WORD,
    LAST_SYMBOL,
    LAST_QUOTE,
    LAST_OPEN_ANGLE,
    LAST_CLOSE_ANGLE
} Last;

typedef struct {
    Engine *e;
    Text *out;
    const WriteOptions *options;
    Text spelling;
    Last last;
    Term prefix;       /* the prefix operator just written, or NO_TERM */
    size_t length_end; /* max_length as a length of `out` */
    bool complete;
} Writer;

void task_push(Writer *w, Term t, Task task);
void task_push_close(Writer *w, char closer);
Task task_pop(Writer *w, Term *t);

/* The task for a part of the term that `outer` writes. */
static inline Task task_within(Task outer, unsigned priority, unsigned place) {
    return (Task){TASK_TERM, priority, place | (outer.place & IN_CANONICAL), outer.depth + 1};
}

/* Appends text that can touch any token. */
void emit_punctuation(Writer *w, const char *text);
/* Appends a token, after a space if it would run into the one before. */
void emit_token(Writer *w, Slice text);
void emit_comma(Writer *w);
void emit_ellipsis(Writer *w);

/* Writes a list, from its opening bracket or from after an item. */
void write_list(Writer *w, Term list, Task task);
void write_list_rest(Writer *w, Term rest, Task task);
/* Writes a listed set or bag. */
void write_collection(Writer *w, Term listed, Task task);

#endif
