/* Images: copies of terms as single blocks of cells, for those who manage their own storage. The
 * first cell holds the term. Once stored, pointers are offsets, so a block may be moved freely. */
#ifndef SEBRA_TERM_IMAGE_H
#define SEBRA_TERM_IMAGE_H

#include "term/state.h"

typedef struct {
    Term *cells;
    size_t count;
    bool met_attributes; /* whether the original has an attributed variable */
} Image;

/* A copy, as by term_copy, with `spare` cells of NIL after the first. It lies just above the top of
 * the heap, and so is lost at the next allocation there. */
Image image_draft(Engine *e, Term t, size_t spare);

/* Writes a draft with its pointers as offsets from `origin`, which is at or before `to`. */
void image_store(Term *to, const Image *draft, const Term *origin);

/* Writes the draft of a ground term so that it can be used where it lies. */
void image_fix(Term *to, const Image *draft);

/* Puts stored cells, from their origin on, back on the heap. */
Term *image_load(Engine *e, const Term *cells, size_t count);

#endif
