/* Loading a file as a whole: what it replaces, and what is left if loading goes wrong. */
#include "builtin/load/loader.h"

#include "term/heap.h"

#include <stdio.h>
#include <string.h>

#define MAX_LOAD_DEPTH 100

static Source *source_find(const Engine *e, Term path) {
    Source *source = e->loader->sources;
    while (source != NULL && source->path != path) {
        source = source->next;
    }
    return source;
}

const Source *source_named(const Engine *e, Term name) {
    const Source *source = e->loader->sources;
    while (source != NULL && source->name != name) {
        source = source->next;
    }
    return source;
}

static Source *source_for(Engine *e, Term path, Term name) {
    Source *source = source_find(e, path);
    if (source == NULL) {
        source = memory_alloc(e, sizeof *source);
        *source =
            (Source){e->loader->sources, path, source_named(e, name) != NULL ? path : name, NULL};
        e->loader->sources = source;
    }
    return source;
}

static bool is_being_read(const Engine *e, Term path) {
    const Load *load = e->loader->load;
    while (load != NULL && load->source->path != path) {
        load = load->outer;
    }
    return load != NULL;
}

static void read_all(Engine *e, void *text) {
    size_t depth = 0;
    for (const Load *load = e->loader->load; load != NULL; load = load->outer) {
        depth++;
    }
    if (depth > MAX_LOAD_DEPTH) {
        throw_resource_error(e, "load_depth");
    }
    load_clauses(e, source_decode(e, *(Slice *)text));
}

/* False if reading escaped. */
static bool read_into(Engine *e, Load *load, Slice bytes) {
    load->outer = e->loader->load;
    e->loader->load = load;
    bool finished = engine_protect(e, read_all, &bytes);
    e->loader->load = load->outer;
    return finished;
}

static void run_postponed(Engine *e, void *load) {
    postponed_run(e, ((Load *)load)->postponed);
}

static void keep_earlier_version(Engine *e, const Source *source, Term saved) {
    definitions_restore(e, source, saved);
    Text text = {0};
    text_printf(e, &text, "%s did not load cleanly, so its earlier definitions stay in force",
                atom_text(e, source->name).bytes);
    message_send(e, &(Message){.severity = SEVERITY_WARNING, .text = text_string(&text)});
}

static void consult_source(Engine *e, Source *source, Slice bytes) {
    Term saved = NIL;
    if (source->owner == source) {
        saved = definitions_remove(e, source);
    }
    source->owner = source;
    Load load = {.consulted = &load, .source = source, .postponed_end = &load.postponed};
    bool finished = read_into(e, &load, bytes);
    bool reverts = saved != NIL && (!finished || load.syntax_errors > 0);
    if (finished && !reverts) {
        finished = engine_protect(e, run_postponed, &load);
    }
    postponed_free(e, load.postponed);
    Escape escape = e->escape;
    Term ball = e->ball;
    if (reverts && (finished || escape != ESCAPE_HALT)) {
        keep_earlier_version(e, source, saved);
    }
    if (!finished) {
        engine_escape(e, escape, ball);
    }
}

static void consult_named(Engine *e, const char *name, bool even_if_loaded) {
    Term path = file_identity(e, name);
    if (is_being_read(e, path) || (!even_if_loaded && source_find(e, path) != NULL)) {
        return;
    }
    ScratchMark scratch = scratch_mark(e);
    Slice bytes = file_contents(e, name);
    consult_source(e, source_for(e, path, atom_new(e, name)), bytes);
    scratch_release(e, scratch);
}

void consult_path(Engine *e, const char *path) {
    consult_named(e, file_with_ending(e, path), true);
}

/* Clauses typed up to the end of the input, or to a line `end_of_file.` */
static void consult_user(Engine *e) {
    static const char END[] = "end_of_file.";
    Text text = {0};
    char line[BUFSIZ];
    for (size_t length; (length = e->loader->host.read(e, line, sizeof line)) > 0;) {
        if (length >= strlen(END) && memcmp(line, END, strlen(END)) == 0) {
            break;
        }
        text_append(e, &text, line, length);
    }
    engine_check_stop(e);
    Text name = {0};
    text_printf(e, &name, "<user %zu>", ++e->loader->typed_programs);
    consult_text(e, text_string(&name), (Slice){text_string(&text), text.length});
}

void consult_file(Engine *e, Term file, bool even_if_loaded) {
    if (file == ATOM(user) && e->loader->host.read != NULL) {
        consult_user(e);
    } else {
        consult_named(e, file_find(e, file), even_if_loaded);
    }
}

void consult_text(Engine *e, const char *name, Slice bytes) {
    Term atom = atom_new(e, name);
    consult_source(e, source_for(e, atom, atom), bytes);
}

bool loader_reread(Engine *e, Term file, size_t line, ReadClause *clause) {
    const Source *source = source_named(e, file);
    if (source == NULL || !file_is_regular(atom_text(e, source->path).bytes)) {
        return false;
    }
    Slice text = source_decode(e, file_contents(e, atom_text(e, source->path).bytes));
    Reader reader = reader_new(text, (ReadOptions){.locations = true});
    for (ReadStatus status; (status = read_clause(e, &reader, clause)) != READ_END;) {
        if (status == READ_TERM && clause->location.line >= line) {
            return clause->location.line == line;
        }
    }
    return false;
}

void include_file(Engine *e, Term file) {
    const char *name = file_find(e, file);
    Term path = file_identity(e, name);
    if (is_being_read(e, path)) {
        throw_error(e,
                    MAKE(e, atom_new(e, "permission_error"), atom_new(e, "include"),
                         atom_new(e, "source_sink"), file),
                    "it would include itself");
    }
    Slice bytes = file_contents(e, name);
    Load load = {.consulted = e->loader->load->consulted,
                 .source = source_for(e, path, atom_new(e, name))};
    /* Two files that include the same one are not to leave its clauses doubled. */
    if (load.source->owner != NULL && load.source->owner != load.consulted->source) {
        database_forget_file(e, load.source->name);
    }
    load.source->owner = load.consulted->source;
    if (!read_into(e, &load, bytes)) {
        engine_escape(e, e->escape, e->ball);
    }
}
