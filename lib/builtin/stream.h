/* Streams: the console, files, and text in memory. Text is UTF-8. */
#ifndef SEBRA_BUILTIN_STREAM_H
#define SEBRA_BUILTIN_STREAM_H

#include "term/text.h"

/* What stands behind user_input, user_output and user_error. Output is not buffered on this side,
 * and false from `write` or `flush` raises io_error(write, Stream). `read` gives at most one line,
 * and 0 at the end. A NULL member discards output or reads nothing, as all do at first. */
typedef struct {
    bool (*write)(void *context, bool to_error, const char *bytes, size_t length);
    bool (*flush)(void *context);
    size_t (*read)(void *context, char *buffer, size_t capacity);
    void *context;
} Console;

void streams_set_console(Engine *e, Console console);

/* Makes the console the current input and output again. */
void streams_reset(Engine *e);

/* Flushes every open file. False if some write to a file has failed since the engine started, as
 * on a full disk. Never throws. */
bool streams_flush_files(Engine *e);

/* Notes that the host has itself ended the console's line, so that columns count from 0 again. */
void streams_note_fresh_line(Engine *e);

typedef struct Stream Stream;

Stream *stream_current_output(const Engine *e);

/* The text output stream that a dereferenced handle or alias names, with the ISO errors. */
Stream *stream_for_output(Engine *e, Term name);

/* Throws io_error(write, Stream) if the bytes cannot be written. */
void stream_write(Engine *e, Stream *stream, const char *bytes, size_t length);

/* What format/2 would write, starting at a column, in scratch memory. The terms are dereferenced.
 * With ~p and ~@ it runs goals. */
Slice format_text(Engine *e, Term control, Term arguments, size_t column);

#endif
