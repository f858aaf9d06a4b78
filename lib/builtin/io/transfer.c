/* Moving bytes between streams and their devices. */
#include "builtin/io/streams.h"

#include <errno.h>
#include <string.h>

#define TAB_WIDTH 8
#define CHUNK_BYTES 4096

size_t column_after(size_t column, Slice text) {
    for (size_t i = 0; i < text.length; i++) {
        char c = text.bytes[i];
        if (c == '\n' || c == '\r') {
            column = 0;
        } else if (c == '\t') {
            column += TAB_WIDTH - column % TAB_WIDTH;
        } else if ((c & 0xC0) != 0x80) {
            column++;
        }
    }
    return column;
}

static void advance_position(Stream *stream, Slice text) {
    for (size_t i = 0; i < text.length; i++) {
        stream->line += text.bytes[i] == '\n';
    }
    stream->column = column_after(stream->column, text);
}

void stream_buffer_add(Engine *e, Stream *stream, Slice bytes) {
    if (bytes.length == 0) {
        return;
    }
    if (stream->start > 0) {
        memmove(stream->buffer, stream->buffer + stream->start, stream->end - stream->start);
        stream->end -= stream->start;
        stream->start = 0;
    }
    if (stream->capacity - stream->end < bytes.length) {
        size_t capacity = 2 * stream->capacity + bytes.length;
        stream->buffer = memory_resize(e, stream->buffer, stream->capacity, capacity);
        stream->capacity = capacity;
    }
    memcpy(stream->buffer + stream->end, bytes.bytes, bytes.length);
    stream->end += bytes.length;
}

static _Noreturn void lose_output(Engine *e, const Stream *stream) {
    e->builtins->streams->has_lost_output = true;
    throw_io_error(e, stream, errno);
}

static void write_latin1(Engine *e, const Stream *stream, Slice text) {
    for (size_t offset = 0; offset < text.length;) {
        uint32_t code = utf8_next(text, &offset);
        if (code > UINT8_MAX) {
            throw_representation_error(e, "encoding");
        }
        if (putc((int)code, stream->file) == EOF) {
            lose_output(e, stream);
        }
    }
}

void stream_write(Engine *e, Stream *stream, const char *bytes, size_t length) {
    if (length == 0) {
        return;
    }
    Slice text = {bytes, length};
    const Console *console = &e->builtins->streams->console;
    if (stream->device == DEVICE_MEMORY) {
        stream_buffer_add(e, stream, text);
    } else if (stream->device == DEVICE_CONSOLE) {
        if (console->write != NULL &&
            !console->write(console->context, stream->id == ID_USER_ERROR, bytes, length)) {
            throw_io_error(e, stream, 0);
        }
    } else if (stream->is_latin1 && stream->content == CONTENT_TEXT) {
        write_latin1(e, stream, text);
    } else if (fwrite(bytes, 1, length, stream->file) != length) {
        lose_output(e, stream);
    }
    advance_position(stream, text);
}

bool send_text(Engine *e, Term name, Slice text) {
    stream_write(e, stream_for_output(e, name), text.bytes, text.length);
    return true;
}

void stream_flush(Engine *e, Stream *stream) {
    const Console *console = &e->builtins->streams->console;
    if (stream->device == DEVICE_FILE && fflush(stream->file) != 0) {
        lose_output(e, stream);
    }
    if (stream->device == DEVICE_CONSOLE && console->flush != NULL &&
        !console->flush(console->context)) {
        throw_io_error(e, stream, 0);
    }
}

bool streams_flush_files(Engine *e) {
    struct Streams *streams = e->builtins->streams;
    for (const Stream *stream = streams->first; stream != NULL; stream = stream->next) {
        if (stream->file != NULL && stream->mode != MODE_READ && fflush(stream->file) != 0) {
            streams->has_lost_output = true;
        }
    }
    return !streams->has_lost_output;
}

/* Up to a newline, at most CHUNK_BYTES. */
static size_t read_chunk(Engine *e, const Stream *stream, char *chunk) {
    const Console *console = &e->builtins->streams->console;
    if (stream->device == DEVICE_CONSOLE) {
        return console->read != NULL ? console->read(console->context, chunk, CHUNK_BYTES) : 0;
    }
    size_t length = 0;
    for (int c = 0; c != '\n' && length < CHUNK_BYTES && (c = getc(stream->file)) != EOF;) {
        chunk[length++] = (char)c;
    }
    if (ferror(stream->file)) {
        int error_number = errno;
        clearerr(stream->file);
        engine_check_stop(e);
        throw_io_error(e, stream, error_number);
    }
    return length;
}

static bool has_wide_mark(const Text *raw) {
    return raw->length >= 2 &&
           (memcmp(raw->bytes, "\xFF\xFE", 2) == 0 || memcmp(raw->bytes, "\xFE\xFF", 2) == 0);
}

/* Whether `raw` can be decoded without what follows it. UTF-16 is taken whole. */
static bool is_whole(const Stream *stream, const Text *raw) {
    if (stream->content == CONTENT_BYTES || stream->is_latin1) {
        return true;
    }
    return raw->bytes[raw->length - 1] == '\n' && !has_wide_mark(raw);
}

static Slice decode(Engine *e, const Stream *stream, Slice raw) {
    if (stream->content == CONTENT_BYTES) {
        return raw;
    }
    if (!stream->is_latin1) {
        return source_decode(e, raw);
    }
    Text text = {0};
    for (size_t i = 0; i < raw.length; i++) {
        text_add_code(e, &text, (unsigned char)raw.bytes[i]);
    }
    return text_slice(&text);
}

bool stream_fill(Engine *e, Stream *stream) {
    if (stream->device == DEVICE_MEMORY) {
        return false;
    }
    if (stream->device == DEVICE_CONSOLE) {
        stream_flush(e, e->builtins->streams->standard[ID_USER_OUTPUT]);
    } else if (stream->eof_action == AT_END_RESET) {
        clearerr(stream->file);
    }
    ScratchMark mark = scratch_mark(e);
    Text raw = {0};
    char chunk[CHUNK_BYTES];
    size_t length;
    do {
        engine_poll(e);
        length = read_chunk(e, stream, chunk);
        text_append(e, &raw, chunk, length);
    } while (length > 0 && !is_whole(stream, &raw));
    Slice text = decode(e, stream, text_slice(&raw));
    stream_buffer_add(e, stream, text);
    scratch_release(e, mark);
    if (text.length == 0) {
        engine_check_stop(e); /* an interrupted read looks like the end */
    }
    return text.length > 0;
}

bool stream_has_input(Engine *e, Stream *stream) {
    return stream->start < stream->end || stream_fill(e, stream);
}

void stream_take(Stream *stream, size_t bytes) {
    advance_position(stream, slice_between(stream_pending(stream), 0, bytes));
    stream->start += bytes;
}
