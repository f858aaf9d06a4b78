/* Finding and reading the files of a program. */
#include "builtin/load/loader.h"

#include "engine/settings.h"
#include "term/heap.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* A name may be written as segments, as in lib/graphs. */
static void append_name(Engine *e, Text *out, Term file) {
    TermVec segments = {0};
    for (; functor_of(file) == FUNCTOR(slash, 2); file = arg(file, 0)) {
        vec_push(e, &segments, arg(file, 1));
    }
    vec_push(e, &segments, file);
    for (size_t i = segments.count; i-- > 0;) {
        Term segment = segments.items[i];
        if (is_var(segment)) {
            throw_instantiation_error(e);
        }
        if (!is_atom(segment) && !is_string(segment)) {
            throw_domain_error(e, "source_sink", segment);
        }
        Slice text = is_atom(segment) ? atom_text(e, segment) : string_text(segment);
        if (memchr(text.bytes, '\0', text.length) != NULL) {
            throw_domain_error(e, "source_sink", segment);
        }
        text_append(e, out, text.bytes, text.length);
        text_add(e, out, i > 0 ? "/" : "");
    }
}

static bool is_file(const char *name) {
    struct stat status;
    return stat(name, &status) == 0 && !S_ISDIR(status.st_mode);
}

bool file_is_regular(const char *name) {
    struct stat status;
    return stat(name, &status) == 0 && S_ISREG(status.st_mode);
}

static const char *find_in(Engine *e, Slice folder, const char *name) {
    static const char *const ENDINGS[] = {"", ".clp", ".slog", ".pl"};
    for (size_t i = 0; i < COUNT_OF(ENDINGS); i++) {
        Text path = {0};
        text_append(e, &path, folder.bytes, folder.length);
        text_printf(e, &path, "%s%s", name, ENDINGS[i]);
        if (is_file(text_string(&path))) {
            return text_string(&path);
        }
    }
    return NULL;
}

const char *file_with_ending(Engine *e, const char *name) {
    const char *found = find_in(e, (Slice){"", 0}, name);
    return found != NULL ? found : name;
}

/* The folder of a file with its final slash; empty for a bare name. */
static Slice folder_of(const Engine *e, Term file) {
    const char *name = atom_text(e, file).bytes;
    const char *slash = strrchr(name, '/');
    return (Slice){name, slash == NULL ? 0 : (size_t)(slash - name) + 1};
}

const char *file_find(Engine *e, Term file) {
    if (machine_is_safe(e)) {
        throw_error(e,
                    MAKE(e, atom_new(e, "permission_error"), atom_new(e, "load"),
                         atom_new(e, "source_sink"), file),
                    "safe mode allows no access to files");
    }
    Text text = {0};
    append_name(e, &text, file);
    const char *name = text_string(&text);
    const char *found = NULL;
    const Load *load = e->loader->load;
    if (load != NULL && name[0] != '/') {
        found = find_in(e, folder_of(e, load->source->name), name);
        /* These differ if the file was reached through a link, as a script on the PATH may be. */
        found = found != NULL ? found : find_in(e, folder_of(e, load->source->path), name);
    }
    found = found != NULL ? found : find_in(e, (Slice){"", 0}, name);
    if (found == NULL) {
        throw_existence_error(e, "source_sink", file);
    }
    return found;
}

Term file_identity(Engine *e, const char *name) {
    char resolved[PATH_MAX];
    return atom_new(e, realpath(name, resolved) != NULL ? resolved : name);
}

static _Noreturn void throw_unreadable(Engine *e, const char *name, int code) {
    if (code == ENOENT) {
        throw_existence_error(e, "source_sink", atom_new(e, name));
    }
    throw_error(e,
                MAKE(e, atom_new(e, "permission_error"), atom_new(e, "open"),
                     atom_new(e, "source_sink"), atom_new(e, name)),
                strerror(code));
}

static void close_file(void *file) {
    fclose(file);
}

Slice file_contents(Engine *e, const char *name) {
    FILE *file = fopen(name, "rbe");
    if (file == NULL) {
        throw_unreadable(e, name, errno);
    }
    scratch_defer(e, close_file, file);
    struct stat status;
    bool sized = fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode);
    size_t capacity = sized ? (size_t)status.st_size + 1 : BUFSIZ;
    char *bytes = scratch_alloc(e, capacity, 1);
    size_t length = fread(bytes, 1, capacity, file);
    while (length == capacity) {
        engine_check_stop(e);
        bytes = scratch_grow(e, bytes, &capacity, 1);
        length += fread(bytes + length, 1, capacity - length, file);
    }
    if (ferror(file)) {
        throw_unreadable(e, name, errno);
    }
    return (Slice){bytes, length};
}
