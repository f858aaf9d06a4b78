/* Clause selection for static predicates that are not large: a table by one argument's key. */
#ifndef SEBRA_ENGINE_SWITCH_H
#define SEBRA_ENGINE_SWITCH_H

#include "engine/code.h"
#include "engine/index.h"

#define MAX_SWITCH_CLAUSES 256

/* An element of a list of candidates, which ends with NULL code. */
typedef struct Entry {
    const Code *code;
    Term filter; /* the clause's key for the second argument looked at, or 0 */
} Entry;

typedef struct {
    Term key;
    const Code *only; /* where to go if there is no choice to make; else NULL */
    const Entry *entries;
} Case;

typedef struct Switch {
    uint32_t first, second; /* the arguments looked at; equal if only one tells clauses apart */
    size_t mask;
    const Case *list;
    const Entry *unbound; /* NULL if a hash index on another argument would serve better */
    struct Switch *next;  /* in the graveyard */
    size_t bytes;
    Case cases[]; /* a hash table, whose free places hold the candidates for any other key */
} Switch;

/* Compiles the clauses. */
Switch *switch_new(Engine *e, Predicate *predicate);
void switch_free(Engine *e, Switch *table);

static inline size_t switch_place(const Switch *table, Term key) {
    size_t i = key_hash(key) & table->mask;
    while (UNLIKELY(table->cases[i].key != key) && table->cases[i].key != 0) {
        i = (i + 1) & table->mask;
    }
    return i;
}

/* The first entry from here on that the key does not rule out. */
static inline const Entry *entry_skip(const Entry *entry, Term key) {
    while (key != 0 && entry->filter != 0 && entry->filter != key) {
        entry++;
    }
    return entry;
}

#endif
