/* Clause selection for static predicates that are not large: a table by one argument's key. */
#ifndef SEBRA_ENGINE_SWITCH_H
#define SEBRA_ENGINE_SWITCH_H

#include "engine/index.h"

#define MAX_SWITCH_CLAUSES 256

/* An element of a list of candidates, which ends with a NULL clause. */
typedef struct Entry {
    Clause *clause;
    Term filter; /* the clause's key for the second argument looked at, or 0 */
} Entry;

typedef struct {
    Term key;
    const Entry *entries;
} Case;

typedef struct Switch {
    uint32_t first, second; /* the arguments looked at; equal if only one tells clauses apart */
    size_t mask;
    const Entry *list;
    const Entry *unbound; /* NULL if a hash index on another argument would serve better */
    struct Switch *next;  /* in the graveyard */
    size_t bytes;
    Case cases[]; /* a hash table, whose free places hold the candidates for any other key */
} Switch;

Switch *switch_new(Engine *e, Predicate *predicate);
void switch_free(Engine *e, Switch *table);

/* The candidates for a dereferenced argument, or NULL as for `unbound`. */
static inline const Entry *switch_select(const Switch *table, Term t) {
    if (is_cons(t)) {
        return table->list;
    }
    if (is_var(t)) {
        return table->unbound;
    }
    Term key = key_of(t);
    size_t i = key_hash(key) & table->mask;
    while (table->cases[i].key != key && table->cases[i].key != 0) {
        i = (i + 1) & table->mask;
    }
    return table->cases[i].entries;
}

/* The first entry from here on that the key does not rule out. */
static inline const Entry *entry_skip(const Entry *entry, Term key) {
    while (key != 0 && entry->filter != 0 && entry->filter != key) {
        entry++;
    }
    return entry;
}

#endif
