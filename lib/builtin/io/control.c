/* Opening, closing, selecting and inspecting streams. */
#include "builtin/io/streams.h"

#include <errno.h>
#include <sys/stat.h>

static const char *const mode_names[] = {"read", "write", "append", "update", NULL};
static const char *const content_names[] = {"text", "binary", NULL};
static const char *const eof_action_names[] = {"error", "eof_code", "reset", NULL};

static void set_alias(Engine *e, Stream *stream, Term option) {
    need_atom(e, arg(option, 0));
    const Stream *holder = stream_find(e, arg(option, 0));
    if ((holder != NULL && holder != stream) || stream->device == DEVICE_CONSOLE) {
        throw_permission_error(e, "open", "source_sink", option);
    }
    stream->alias = arg(option, 0);
}

static void set_option(Engine *e, Stream *stream, Term option) {
    static const char *const encodings[] = {"iso_latin_1", "octet", "utf8", "text", "ascii", NULL};
    need_bound(e, option);
    if (is_named(e, option, "alias", 1)) {
        set_alias(e, stream, option);
    } else if (is_named(e, option, "type", 1)) {
        stream->content = (Content)need_choice(e, arg(option, 0), content_names, "stream_option");
    } else if (is_named(e, option, "eof_action", 1)) {
        stream->eof_action =
            (EofAction)need_choice(e, arg(option, 0), eof_action_names, "stream_option");
    } else if (is_named(e, option, "encoding", 1)) {
        stream->is_latin1 = need_choice(e, arg(option, 0), encodings, "encoding") < 2;
    } else if (is_named(e, option, "reposition", 1)) {
        if (need_switch(e, option, "stream_option")) {
            throw_permission_error(e, "open", "source_sink", option);
        }
    } else if (!is_named(e, option, "bom", 1) && !is_named(e, option, "buffer", 1)) {
        throw_domain_error(e, "stream_option", option);
    }
}

static bool set_stream(Engine *e, const Term *args) {
    set_option(e, need_stream(e, args[0]), args[1]);
    return true;
}

static FILE *open_file(const char *path, StreamMode mode) {
    static const char *const flags[] = {"rbe", "wbe", "abe", "r+be"};
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (exists && S_ISDIR(status.st_mode)) {
        errno = EISDIR;
        return NULL;
    }
    return fopen(path, flags[mode == MODE_UPDATE && !exists ? MODE_WRITE : mode]);
}

static void set_options(Engine *e, Stream *stream, Term list) {
    TermVec options = need_options(e, list);
    for (size_t i = 0; i < options.count; i++) {
        set_option(e, stream, options.items[i]);
    }
}

static bool open4(Engine *e, const Term *args) {
    const char *path = need_path(e, args[0]);
    StreamMode mode = (StreamMode)need_choice(e, args[1], mode_names, "io_mode");
    if (!is_var(args[2])) {
        throw_error(e, MAKE(e, atom_new(e, "uninstantiation_error"), args[2]), NULL);
    }
    /* A trial first, so that a bad option truncates no file. */
    set_options(e, &(Stream){.device = DEVICE_FILE}, args[3]);
    Term file_name = atom_new(e, path);
    Stream *stream = stream_new(e, DEVICE_FILE, mode);
    stream->file = open_file(path, mode);
    if (stream->file == NULL) {
        int error_number = errno;
        stream_delete(e, stream);
        throw_file_error(e, "open", "source_sink", args[0], error_number);
    }
    stream->file_name = file_name;
    set_options(e, stream, args[3]);
    return unify(e, args[2], stream_handle(e, stream));
}

static bool open3(Engine *e, const Term *args) {
    return open4(e, (Term[]){args[0], args[1], args[2], NIL});
}

static bool open_string(Engine *e, const Term *args) {
    Slice text = need_text(e, args[0]);
    Stream *stream = stream_new(e, DEVICE_MEMORY, MODE_READ);
    stream_buffer_add(e, stream, text);
    return unify(e, args[1], stream_handle(e, stream));
}

/* The console stays open, and so does the stream of with_output_to/2, which closes it itself. */
static bool close2(Engine *e, const Term *args) {
    Stream *stream = need_stream(e, args[0]);
    bool is_forced = false;
    TermVec options = need_options(e, args[1]);
    for (size_t i = 0; i < options.count; i++) {
        if (!is_named(e, options.items[i], "force", 1)) {
            throw_domain_error(e, "close_option", options.items[i]);
        }
        is_forced = need_switch(e, options.items[i], "close_option");
    }
    if (stream->device == DEVICE_CONSOLE ||
        (stream->device == DEVICE_MEMORY && stream->mode != MODE_READ)) {
        return true;
    }
    Stream closed = *stream;
    int error_number = stream_delete(e, stream);
    if (error_number != 0 && !is_forced) {
        throw_io_error(e, &closed, error_number);
    }
    return true;
}

static bool close1(Engine *e, const Term *args) {
    return close2(e, (Term[]){args[0], NIL});
}

static bool is_current(Engine *e, Term name, const Stream *current) {
    if (is_var(name)) {
        return unify(e, name, stream_handle(e, current));
    }
    if (stream_find(e, name) == NULL) {
        throw_domain_error(e, "stream", name);
    }
    return stream_find(e, name) == current;
}

static bool current_input(Engine *e, const Term *args) {
    return is_current(e, args[0], e->builtins->streams->input);
}

static bool current_output(Engine *e, const Term *args) {
    return is_current(e, args[0], e->builtins->streams->output);
}

static bool set_input(Engine *e, const Term *args) {
    e->builtins->streams->input = need_input(e, args[0], CONTENT_ANY);
    return true;
}

static bool set_output(Engine *e, const Term *args) {
    e->builtins->streams->output = need_output(e, args[0], CONTENT_ANY);
    return true;
}

static bool is_stream(Engine *e, const Term *args) {
    return stream_find(e, args[0]) != NULL;
}

static bool flush_output(Engine *e, Term name, const Term *args) {
    (void)args;
    stream_flush(e, need_output(e, name, CONTENT_ANY));
    return true;
}
WITH_OPTIONAL_STREAM(flush_output)

static bool at_end(Engine *e, Term name, const Term *args) {
    (void)args;
    return !stream_has_input(e, need_input(e, name, CONTENT_ANY));
}
WITH_OPTIONAL_STREAM(at_end)

static bool line_count(Engine *e, const Term *args) {
    return unify(e, args[1], small_new((int64_t)need_stream(e, args[0])->line + 1));
}

static bool line_position(Engine *e, const Term *args) {
    return unify(e, args[1], small_new((int64_t)need_stream(e, args[0])->column));
}

static Term property(Engine *e, const char *name, const char *value) {
    return MAKE(e, atom_new(e, name), atom_new(e, value));
}

/* Looks ahead only where that cannot block. */
static const char *end_state(Engine *e, Stream *stream) {
    struct stat status;
    bool may_block = stream->device == DEVICE_CONSOLE ||
                     (stream->file != NULL &&
                      (fstat(fileno(stream->file), &status) != 0 || !S_ISREG(status.st_mode)));
    return stream->is_past_end ? "past" : may_block || stream_has_input(e, stream) ? "not" : "at";
}

static TermVec properties_of(Engine *e, Stream *stream) {
    TermVec found = {0};
    if (stream->file_name != NO_TERM) {
        vec_push(e, &found, MAKE(e, atom_new(e, "file_name"), stream->file_name));
    }
    vec_push(e, &found, property(e, "mode", mode_names[stream->mode]));
    vec_push(e, &found, atom_new(e, stream->mode == MODE_READ ? "input" : "output"));
    if (stream->alias != NO_TERM) {
        vec_push(e, &found, MAKE(e, atom_new(e, "alias"), stream->alias));
    }
    if (stream->mode == MODE_READ) {
        vec_push(e, &found, property(e, "end_of_stream", end_state(e, stream)));
    }
    vec_push(e, &found, property(e, "eof_action", eof_action_names[stream->eof_action]));
    vec_push(e, &found, property(e, "reposition", "false"));
    vec_push(e, &found, property(e, "type", content_names[stream->content]));
    vec_push(e, &found, property(e, "encoding", stream->is_latin1 ? "iso_latin_1" : "utf8"));
    return found;
}

static bool stream_property(Engine *e, const Term *args) {
    static const char *const names[] = {"file_name", "mode",       "input",         "output",
                                        "alias",     "position",   "end_of_stream", "eof_action",
                                        "type",      "reposition", "encoding",      NULL};
    if (!is_var(args[1])) {
        need_callable(e, args[1]);
        need_choice(e, functor_name(functor_of(args[1])), names, "stream_property");
    }
    const Stream *only = is_var(args[0]) ? NULL : need_stream(e, args[0]);
    Term pairs = NIL;
    for (Stream *stream = e->builtins->streams->first; stream != NULL; stream = stream->next) {
        TermVec found = only == NULL || only == stream ? properties_of(e, stream) : (TermVec){0};
        for (size_t i = found.count; i-- > 0;) {
            if (is_var(args[1]) || functor_of(args[1]) == functor_of(found.items[i])) {
                Term name = only != NULL ? args[0] : stream_handle(e, stream);
                pairs = cons_new(e, cons_new(e, name, found.items[i]), pairs);
            }
        }
    }
    return unify_with_each(e, cons_new(e, args[0], args[1]), pairs);
}

static bool set_stream_position(Engine *e, const Term *args) {
    need_stream(e, args[0]);
    need_bound(e, args[1]);
    throw_permission_error(e, "reposition", "stream", args[0]);
}

void builtin_define_stream_control(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"open", 3, open3, BUILTIN_ISO | BUILTIN_UNSAFE},
        {"open", 4, open4, BUILTIN_ISO | BUILTIN_UNSAFE},
        {"close", 1, close1, BUILTIN_ISO},
        {"close", 2, close2, BUILTIN_ISO},
        {"current_input", 1, current_input, BUILTIN_ISO},
        {"current_output", 1, current_output, BUILTIN_ISO},
        {"set_input", 1, set_input, BUILTIN_ISO},
        {"set_output", 1, set_output, BUILTIN_ISO},
        {"flush_output", 0, flush_output_current, BUILTIN_ISO},
        {"flush_output", 1, flush_output_given, BUILTIN_ISO},
        {"at_end_of_stream", 0, at_end_current, BUILTIN_ISO},
        {"at_end_of_stream", 1, at_end_given, BUILTIN_ISO},
        {"stream_property", 2, stream_property, BUILTIN_ISO | BUILTIN_CONTROL},
        {"set_stream_position", 2, set_stream_position, BUILTIN_ISO},
        {"open_string", 2, open_string, 0},
        {"set_stream", 2, set_stream, 0},
        {"is_stream", 1, is_stream, 0},
        {"line_count", 2, line_count, 0},
        {"line_position", 2, line_position, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
