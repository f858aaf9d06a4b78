/* Program text: its encoding, places in it, and messages about those places. */
#ifndef SEBRA_READ_SOURCE_H
#define SEBRA_READ_SOURCE_H

#include "term/text.h"

/* Both count from 1, and a column counts characters. */
typedef struct {
    size_t line, column;
} Location;

typedef struct {
    const char *message;
    Location location;
    const char *excerpt; /* the line, and under it a caret at the column; both end in newlines */
} Diagnostic;

/* A file's bytes as UTF-8 with "\n" line ends and no byte-order mark. UTF-16 and UTF-32 are known
 * by their marks, and a byte that is not part of UTF-8 is taken for Windows-1252, which covers
 * Latin-1. The result is part of `bytes` if nothing had to change, and else in scratch memory. */
Slice source_decode(Engine *e, Slice bytes);

/* Diagnostic.excerpt for a place in UTF-8 text, in scratch memory. A long line is cut. */
const char *source_excerpt(Engine *e, Slice text, Location location);

/* As source_excerpt, for the character at a byte offset. */
const char *source_excerpt_at(Engine *e, Slice text, size_t offset);

/* Where the end of `text` is, if it starts at `start`. */
Location location_after(Location start, Slice text);
/* The byte offset of a place in `text`, which starts at `start`; at most the end of that line. */
size_t location_offset(Location start, Slice text, Location place);

/* Appends "NAME:LINE:COLUMN: SEVERITY: MESSAGE", a newline and the excerpt. */
void diagnostic_format(Engine *e, Text *out, const char *name, const char *severity,
                       const Diagnostic *diagnostic);

#endif
