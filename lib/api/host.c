/* Connects the console and the loader's messages to the host's functions. */
#include "api/api.h"

#include "builtin/stream.h"

static bool write_to_host(void *context, bool to_error, const char *bytes, size_t length) {
    const sebra_host *host = context;
    sebra_stream stream = to_error ? SEBRA_STREAM_ERROR : SEBRA_STREAM_OUTPUT;
    return host->write == NULL || host->write(host->context, stream, bytes, length);
}

static bool flush_host(void *context) {
    const sebra_host *host = context;
    return host->flush == NULL || host->flush(host->context);
}

static size_t read_from_host(void *context, char *buffer, size_t capacity) {
    const sebra_host *host = context;
    return host->read == NULL ? 0 : host->read(host->context, buffer, capacity);
}

static size_t read_program(Engine *e, char *buffer, size_t capacity) {
    sebra_engine *engine = loader_host_context(e);
    return read_from_host(&engine->host, buffer, capacity);
}

static void send_to_host(Engine *e, const Message *message) {
    static const sebra_severity SEVERITIES[] = {[SEVERITY_NOTE] = SEBRA_SEVERITY_NOTE,
                                                [SEVERITY_WARNING] = SEBRA_SEVERITY_WARNING,
                                                [SEVERITY_ERROR] = SEBRA_SEVERITY_ERROR};
    sebra_engine *engine = loader_host_context(e);
    sebra_status outcome = status_of(message->outcome);
    const Place *place = &message->place;
    if (load_outcome_note(engine, outcome)) {
        api_fail_at(engine, outcome, message->text, place);
    }
    if (engine->host.message != NULL) {
        engine->host.message(engine->host.context,
                             &(sebra_message){SEVERITIES[message->severity], outcome, place->file,
                                              place->location.line, place->location.column,
                                              message->text, place->excerpt});
    }
}

void sebra_set_host(sebra_engine *engine, const sebra_host *host) {
    engine->host = *host;
    streams_set_console(engine->core,
                        (Console){write_to_host, flush_host, read_from_host, &engine->host});
    loader_set_host(engine->core, (LoaderHost){engine, send_to_host, read_program,
                                               host->query != NULL ? api_file_query : NULL});
}

void sebra_note_new_line(sebra_engine *engine) {
    streams_note_fresh_line(engine->core);
}
