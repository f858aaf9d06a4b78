/* Output that goes to a term. */
#include "builtin/io/streams.h"

typedef struct {
    Engine *e;
    Stream *stream;
    int64_t outer_id; /* the goal may close the outer stream, so no pointer to it is kept */
} Capture;

static void end_capture(void *data) {
    Capture *capture = data;
    if (capture->stream == NULL) {
        return;
    }
    struct Streams *streams = capture->e->builtins->streams;
    stream_delete(capture->e, capture->stream);
    capture->stream = NULL;
    for (Stream *stream = streams->first; stream != NULL; stream = stream->next) {
        if (stream->id == capture->outer_id) {
            streams->output = stream;
        }
    }
}

bool capture_output(Engine *e, Term goal, Text *out) {
    struct Streams *streams = e->builtins->streams;
    Capture *capture = scratch_alloc(e, 1, sizeof *capture);
    *capture = (Capture){e, NULL, streams->output->id};
    scratch_defer(e, end_capture, capture);
    streams->output = capture->stream = stream_new(e, DEVICE_MEMORY, MODE_WRITE);
    bool succeeded = machine_once(e, goal);
    if (succeeded) {
        Slice written = stream_pending(capture->stream);
        text_append(e, out, written.bytes, written.length);
    }
    end_capture(capture);
    return succeeded;
}

static bool find_sink(const Engine *e, Term sink, TextType *type) {
    static const char *const names[] = {"atom", "string", "codes", "chars"};
    for (*type = AS_ATOM; *type <= AS_CHARS; ++*type) {
        if (is_named(e, sink, names[*type], 1) ||
            (*type >= AS_CODES && is_named(e, sink, names[*type], 2))) {
            return true;
        }
    }
    return false;
}

bool is_sink(const Engine *e, Term t) {
    TextType type;
    return is_compound(t) && find_sink(e, t, &type);
}

bool sink_unify(Engine *e, Term sink, Slice text) {
    TextType type;
    find_sink(e, sink, &type);
    bool has_tail = functor_arity(functor_of(sink)) == 2;
    return unify(e, arg(sink, 0),
                 has_tail ? text_as_list(e, text, type, arg(sink, 1)) : text_as(e, text, type));
}

static bool with_output_to(Engine *e, const Term *args) {
    Term sink = args[0];
    need_bound(e, sink);
    if (!is_sink(e, sink)) {
        throw_domain_error(e, "output_sink", sink);
    }
    Text text = {0};
    return capture_output(e, args[1], &text) && sink_unify(e, sink, text_slice(&text));
}

void builtin_define_capture(Engine *e) {
    static const BuiltinSpec specs[] = {{"with_output_to", 2, with_output_to, BUILTIN_CONTROL}};
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
