/* Erasing clauses. An erased clause stays linked while a cursor can see it, and stays in memory
 * while its code is running. */
#include "engine/frames.h"
#include "engine/predicate.h"
#include "engine/switch.h"

#include <stdlib.h>

#define LEAST_SWEEP 32

static const Predicate *cursor_predicate(const Choice *choice) {
    if (choice->kind != CHOICE_CURSOR && choice->kind != CHOICE_RETRY_CURSOR) {
        return NULL;
    }
    const Cursor *cursor = &choice->cursor;
    return (cursor->keyed != NULL ? cursor->keyed : cursor->unkeyed)->clause->predicate;
}

/* If the oldest cursor is gone, so are all the others, so cuts need not report what they remove. */
bool predicate_has_cursor(const Machine *m, const Predicate *predicate) {
    const Choice *oldest = predicate->oldest_cursor;
    return oldest != NULL && oldest <= m->choice && cursor_predicate(oldest) == predicate;
}

Choice *cursor_push(Engine *e, ChoiceKind kind, Frame *frame, const Code *pc,
                    const Cursor *cursor) {
    Machine *m = e->machine;
    Predicate *predicate =
        (cursor->keyed != NULL ? cursor->keyed : cursor->unkeyed)->clause->predicate;
    if (!predicate_has_cursor(m, predicate)) {
        predicate->oldest_cursor = m->choice + 1;
    }
    Choice *choice = choice_push(e, m, kind, frame, pc);
    choice->cursor = *cursor;
    return choice;
}

static void bury(Engine *e, Clause *clause) {
    Graveyard *graveyard = &e->machine->graveyard;
    index_remove(e, clause);
    clause->predicate->erased_count--;
    if ((clause->flags & CLAUSE_PINNED) != 0) {
        clause->next_erased = graveyard->pinned;
        graveyard->pinned = clause;
    } else if (clause->code != NULL && (clause->flags & CLAUSE_RULE) != 0) {
        clause->next_erased = graveyard->running;
        graveyard->running = clause;
        graveyard->running_count++;
    } else {
        clause_free(e, clause);
    }
}

void predicate_sweep(Engine *e, Predicate *predicate) {
    if (predicate_has_cursor(e->machine, predicate)) {
        return;
    }
    while (predicate->erased != NULL) {
        Clause *clause = predicate->erased;
        predicate->erased = clause->next_erased;
        bury(e, clause);
    }
    predicate->sweep_at = 0;
}

/* The position of the first word that is not below `least`, among words in order. */
static size_t lower_bound(const TermVec *words, Term least) {
    size_t low = 0;
    size_t high = words->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (words->items[middle] < least) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static bool has_word_in(const TermVec *words, Term from, Term before) {
    size_t position = lower_bound(words, from);
    return position < words->count && words->items[position] < before;
}

/* Unlinks the erased clauses that none of the open cursors can see. */
static void sweep_under_cursors(Engine *e, Predicate *predicate) {
    const Machine *m = e->machine;
    ScratchMark mark = scratch_mark(e);
    TermVec generations = {0};
    for (const Choice *choice = predicate->oldest_cursor; choice <= m->choice; choice++) {
        if (cursor_predicate(choice) == predicate) {
            vec_push(e, &generations, choice->cursor.generation);
        }
    }
    for (Clause **place = &predicate->erased; *place != NULL;) {
        Clause *clause = *place;
        if (has_word_in(&generations, clause_added_at(clause), clause->erased_at)) {
            place = &clause->next_erased;
        } else {
            *place = clause->next_erased;
            bury(e, clause);
        }
    }
    size_t scanned = (size_t)(m->choice - predicate->oldest_cursor);
    predicate->sweep_at = 2 * predicate->erased_count + scanned / 8;
    scratch_release(e, mark);
}

void clause_erase(Engine *e, Clause *clause) {
    Predicate *predicate = clause->predicate;
    clause->erased_at = ++e->machine->generation;
    index_hide(clause);
    clause->next_erased = predicate->erased;
    predicate->erased = clause;
    predicate->erased_count++;
    if ((predicate->flags & PREDICATE_DYNAMIC) == 0) {
        predicate_changed(e, predicate);
    }
    predicate_sweep(e, predicate);
    if (predicate->erased_count > predicate->sweep_at + LEAST_SWEEP) {
        sweep_under_cursors(e, predicate);
    }
}

static void note_address(Engine *e, Frame *frame, const Code *pc, void *addresses) {
    (void)frame;
    vec_push(e, addresses, (Term)(uintptr_t)pc);
}

static int compare_words(const void *a, const void *b) {
    Term x = *(const Term *)a;
    Term y = *(const Term *)b;
    return (x > y) - (x < y);
}

void graveyard_sweep(Engine *e) {
    Graveyard *graveyard = &e->machine->graveyard;
    if (graveyard->running_count < graveyard->sweep_at + LEAST_SWEEP) {
        return;
    }
    ScratchMark mark = scratch_mark(e);
    TermVec addresses = {0};
    continuations_visit(e, 0, note_address, &addresses);
    qsort(addresses.items, addresses.count, sizeof(Term), compare_words);
    for (Clause **place = &graveyard->running; *place != NULL;) {
        Clause *clause = *place;
        Term start = (Term)(uintptr_t)clause->code;
        if (has_word_in(&addresses, start, start + clause->code_words * sizeof(Code))) {
            place = &clause->next_erased;
        } else {
            *place = clause->next_erased;
            graveyard->running_count--;
            clause_free(e, clause);
        }
    }
    graveyard->sweep_at = 2 * graveyard->running_count + addresses.count / 4;
    scratch_release(e, mark);
}

static void free_all(Engine *e, Clause *clause) {
    while (clause != NULL) {
        Clause *next = clause->next_erased;
        clause_free(e, clause);
        clause = next;
    }
}

void graveyard_clear(Engine *e) {
    Graveyard *graveyard = &e->machine->graveyard;
    free_all(e, graveyard->running);
    free_all(e, graveyard->pinned);
    while (graveyard->switches != NULL) {
        Switch *table = graveyard->switches;
        graveyard->switches = table->next;
        switch_free(e, table);
    }
    *graveyard = (Graveyard){0};
}
