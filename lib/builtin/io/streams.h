/* Streams, as the built-ins for input and output see them. */
#ifndef SEBRA_BUILTIN_IO_STREAMS_H
#define SEBRA_BUILTIN_IO_STREAMS_H

#include "builtin/internal.h"

#include <stdio.h>

typedef enum { MODE_READ, MODE_WRITE, MODE_APPEND, MODE_UPDATE } StreamMode;
typedef enum { AT_END_ERROR, AT_END_CODE, AT_END_RESET } EofAction;
typedef enum { DEVICE_CONSOLE, DEVICE_FILE, DEVICE_MEMORY } Device;
typedef enum { CONTENT_TEXT, CONTENT_BYTES, CONTENT_ANY } Content;
enum { ID_USER_INPUT, ID_USER_OUTPUT, ID_USER_ERROR, STANDARD_STREAMS };

struct Stream {
    Stream *next;
    int64_t id; /* a program knows the stream as '$stream'(Id) */
    Device device;
    StreamMode mode;
    Content content;
    EofAction eof_action;
    bool is_latin1; /* each byte of the file is one character */
    bool is_past_end;
    Term alias, file_name; /* atoms, or NO_TERM */
    FILE *file;
    size_t line, column; /* newlines so far, and characters since the last */

    /* From `start` to `end`: input that has not been taken yet, or output to memory. */
    char *buffer;
    size_t start, end, capacity;
};

struct Streams {
    Stream *first, *input, *output;
    Stream *standard[STANDARD_STREAMS];
    int64_t next_id;
    Console console;
    bool has_lost_output;
};

void streams_init(Engine *e);
void streams_free(Engine *e);

/* A text stream. For DEVICE_FILE, the caller sets `file`. */
Stream *stream_new(Engine *e, Device device, StreamMode mode);
/* Closes and frees it. Returns 0, or the errno of output that could not be written. */
int stream_delete(Engine *e, Stream *stream);
/* NULL if no open stream has this handle or alias. */
Stream *stream_find(const Engine *e, Term name);
Term stream_handle(Engine *e, const Stream *stream);

/* These throw the ISO errors. NO_TERM names the current input or output. */
Stream *need_stream(Engine *e, Term name);
Stream *need_input(Engine *e, Term name, Content content);
Stream *need_output(Engine *e, Term name, Content content);
/* As need_input, and refuses to read past the end where the stream forbids it. */
Stream *need_readable(Engine *e, Term name, Content content);

_Noreturn void throw_io_error(Engine *e, const Stream *stream, int error_number);
/* The error for a failed operation on a file, chosen by errno. */
_Noreturn void throw_file_error(Engine *e, const char *action, const char *kind, Term name,
                                int error_number);
/* A file name: text with no NUL in it. */
const char *need_path(Engine *e, Term t);

void stream_flush(Engine *e, Stream *stream);
void stream_buffer_add(Engine *e, Stream *stream, Slice bytes);
/* The column after `text`, if it starts at `column`. */
size_t column_after(size_t column, Slice text);

static inline Slice stream_pending(const Stream *stream) {
    return (Slice){stream->buffer != NULL ? stream->buffer + stream->start : "",
                   stream->end - stream->start};
}

/* Adds a line, or what is left, to the pending input. False if there is nothing more. */
bool stream_fill(Engine *e, Stream *stream);
/* Whether input is pending, after a fill if need be. */
bool stream_has_input(Engine *e, Stream *stream);
/* What was taken stays where it is until the next fill. */
void stream_take(Stream *stream, size_t bytes);

/* Runs once(Goal), and appends what it writes to the current output to `out`. */
bool capture_output(Engine *e, Term goal, Text *out);
/* A sink is atom(A), string(S), codes(Cs), chars(Cs), or one of the last two with a tail. */
bool is_sink(const Engine *e, Term t);
bool sink_unify(Engine *e, Term sink, Slice text);

/* Appends a term as write/1, writeq/1, print/1 or write_canonical/1 shows it. */
typedef enum { STYLE_WRITE, STYLE_QUOTED, STYLE_PRINT, STYLE_CANONICAL } WriteStyle;
void write_in_style(Engine *e, Text *out, Term t, WriteStyle style);
/* Appends a term as write_term/2 shows it. */
void write_with_options(Engine *e, Text *out, Term t, Term options);
/* Writes to the text stream that need_output finds. Returns true. */
bool send_text(Engine *e, Term name, Slice text);

/* For format/2: an integer in a radix, with a point before its last `decimals` digits, and commas
 * between thousands if `grouped`; and any number in the style of printf's e, f or g. */
void format_integer(Engine *e, Text *out, Term integer, int radix, size_t decimals, bool grouped);
void format_real(Engine *e, Text *out, Term number, char style, size_t digits);

/* Defines the built-ins NAME_current and NAME_given, without a stream and with one, from a function
 * NAME(e, stream, args), whose stream may be NO_TERM. */
#define WITH_OPTIONAL_STREAM(name)                                                                 \
    static bool name##_current(Engine *e, const Term *args) {                                      \
        return name(e, NO_TERM, args);                                                             \
    }                                                                                              \
    static bool name##_given(Engine *e, const Term *args) {                                        \
        return name(e, args[0], args + 1);                                                         \
    }

#endif
