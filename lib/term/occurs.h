/* What the occurs check remembers, so that it does not go over a large term again and again.
 *
 * A cell is marked *reached* once a check has gone over it. Every unbound variable that a marked
 * cell leads to is marked too, so a variable without a mark cannot occur under a marked cell,
 * whether the term there is ground or not. Changes to marked cells are trailed, and the next check
 * reads the trail to mark what they now lead to. For variables that do have a mark, a second bitmap
 * notes the cells that were found to be ground. */
#ifndef SEBRA_TERM_OCCURS_H
#define SEBRA_TERM_OCCURS_H

#include "term/state.h"

/* Before the trail is undone to `to`, which is below Marks.read. */
void marks_rewind_trail(Engine *e, TrailEntry *to);
/* When the heap is cut back to `top`, which is below heap_watched. */
void marks_rewind_heap(Engine *e, Term *top);

/* Marks new cells at once, which point nowhere but among themselves. */
void marks_add_block(Engine *e, const Term *cells, size_t count);

/* For the collector, which rewrites the trail: call the first before, and the second after. `moved`
 * gives the new address of a cell from `floor` on, or NULL if it is garbage. */
void marks_catch_up(Engine *e);
void marks_move(Engine *e, Term *floor, Term *(*moved)(const void *data, const Term *cell),
                const void *data);

#endif
