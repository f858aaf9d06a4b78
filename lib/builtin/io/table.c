/* The open streams, and finding one by its handle or alias. */
#include "builtin/io/streams.h"

#include <errno.h>
#include <string.h>

#define HANDLE_NAME "$stream"

Stream *stream_new(Engine *e, Device device, StreamMode mode) {
    struct Streams *streams = e->builtins->streams;
    Stream *stream = memory_alloc(e, sizeof *stream);
    stream->id = streams->next_id++;
    stream->device = device;
    stream->mode = mode;
    stream->eof_action = device == DEVICE_CONSOLE ? AT_END_RESET : AT_END_CODE;
    stream->alias = stream->file_name = NO_TERM;
    stream->next = streams->first;
    streams->first = stream;
    return stream;
}

int stream_delete(Engine *e, Stream *stream) {
    struct Streams *streams = e->builtins->streams;
    int error_number = 0;
    if (stream->file != NULL && fclose(stream->file) != 0 && stream->mode != MODE_READ) {
        error_number = errno;
        streams->has_lost_output = true;
    }
    Stream **link = &streams->first;
    while (*link != stream) {
        link = &(*link)->next;
    }
    *link = stream->next;
    if (streams->input == stream) {
        streams->input = streams->standard[ID_USER_INPUT];
    }
    if (streams->output == stream) {
        streams->output = streams->standard[ID_USER_OUTPUT];
    }
    memory_free(e, stream->buffer, stream->capacity);
    memory_free(e, stream, sizeof *stream);
    return error_number;
}

void streams_init(Engine *e) {
    static const char *const aliases[] = {"user_input", "user_output", "user_error"};
    struct Streams *streams = e->builtins->streams = memory_alloc(e, sizeof *streams);
    for (size_t id = 0; id < STANDARD_STREAMS; id++) {
        streams->standard[id] =
            stream_new(e, DEVICE_CONSOLE, id == ID_USER_INPUT ? MODE_READ : MODE_APPEND);
        streams->standard[id]->alias = atom_new(e, aliases[id]);
    }
    streams_reset(e);
}

void streams_free(Engine *e) {
    struct Streams *streams = e->builtins->streams;
    if (streams != NULL) {
        while (streams->first != NULL) {
            stream_delete(e, streams->first);
        }
        memory_free(e, streams, sizeof *streams);
    }
}

void streams_set_console(Engine *e, Console console) {
    e->builtins->streams->console = console;
}

void streams_reset(Engine *e) {
    struct Streams *streams = e->builtins->streams;
    streams->input = streams->standard[ID_USER_INPUT];
    streams->output = streams->standard[ID_USER_OUTPUT];
}

void streams_note_fresh_line(Engine *e) {
    e->builtins->streams->standard[ID_USER_OUTPUT]->column = 0;
    e->builtins->streams->standard[ID_USER_ERROR]->column = 0;
}

Stream *stream_current_output(const Engine *e) {
    return e->builtins->streams->output;
}

Term stream_handle(Engine *e, const Stream *stream) {
    return MAKE(e, atom_new(e, HANDLE_NAME), small_new(stream->id));
}

static bool is_handle(const Engine *e, Term t) {
    return is_named(e, t, HANDLE_NAME, 1) && is_small(arg(t, 0));
}

Stream *stream_find(const Engine *e, Term name) {
    int64_t id = is_handle(e, name) ? small_value(arg(name, 0)) : -1;
    Stream *stream = e->builtins->streams->first;
    while (stream != NULL && stream->id != id && stream->alias != name) {
        stream = stream->next;
    }
    return stream;
}

Stream *need_stream(Engine *e, Term name) {
    need_bound(e, name);
    Stream *stream = stream_find(e, name);
    if (stream != NULL) {
        return stream;
    }
    if (!is_atom(name) && !is_handle(e, name)) {
        throw_domain_error(e, "stream_or_alias", name);
    }
    throw_existence_error(e, "stream", name);
}

static Stream *need_direction(Engine *e, Term name, Content content, bool is_input) {
    const struct Streams *streams = e->builtins->streams;
    Stream *stream = name != NO_TERM ? need_stream(e, name)
                     : is_input      ? streams->input
                                     : streams->output;
    const char *refused = NULL;
    if ((stream->mode == MODE_READ) != is_input) {
        refused = "stream";
    } else if (content != CONTENT_ANY && content != stream->content &&
               stream->device != DEVICE_CONSOLE) {
        refused = stream->content == CONTENT_TEXT ? "text_stream" : "binary_stream";
    }
    if (refused != NULL) {
        throw_permission_error(e, is_input ? "input" : "output", refused,
                               name != NO_TERM ? name : stream_handle(e, stream));
    }
    return stream;
}

Stream *need_input(Engine *e, Term name, Content content) {
    return need_direction(e, name, content, true);
}

Stream *need_output(Engine *e, Term name, Content content) {
    return need_direction(e, name, content, false);
}

Stream *need_readable(Engine *e, Term name, Content content) {
    Stream *stream = need_input(e, name, content);
    if (stream->is_past_end && stream->eof_action == AT_END_ERROR) {
        throw_permission_error(e, "input", "past_end_of_stream",
                               name != NO_TERM ? name : stream_handle(e, stream));
    }
    return stream;
}

Stream *stream_for_output(Engine *e, Term name) {
    return need_output(e, name, CONTENT_TEXT);
}

static _Noreturn void throw_with_reason(Engine *e, Term formal, int error_number) {
    char reason[128];
    bool is_known = error_number != 0 && strerror_r(error_number, reason, sizeof reason) == 0;
    throw_error(e, formal, is_known ? reason : NULL);
}

void throw_io_error(Engine *e, const Stream *stream, int error_number) {
    Term action = atom_new(e, stream->mode == MODE_READ ? "read" : "write");
    Term name = stream->alias != NO_TERM ? stream->alias : stream_handle(e, stream);
    throw_with_reason(e, MAKE(e, atom_new(e, "io_error"), action, name), error_number);
}

void throw_file_error(Engine *e, const char *action, const char *kind, Term name,
                      int error_number) {
    if (error_number == ENOENT || error_number == ENOTDIR) {
        throw_existence_error(e, kind, name);
    }
    if (error_number == EMFILE || error_number == ENFILE) {
        throw_resource_error(e, "open_files");
    }
    throw_with_reason(
        e, MAKE(e, atom_new(e, "permission_error"), atom_new(e, action), atom_new(e, kind), name),
        error_number);
}

const char *need_path(Engine *e, Term t) {
    need_bound(e, t);
    if (is_atomic_text(t) || is_cons(t)) {
        Slice text = need_any_text(e, t);
        if (strlen(text.bytes) == text.length) {
            return text.bytes;
        }
    }
    throw_domain_error(e, "source_sink", t);
}
