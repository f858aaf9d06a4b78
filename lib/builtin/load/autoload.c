/* Loading the embedded library, a file at a time, when one of its predicates is first needed. */
#include "builtin/load/loader.h"

#include "builtin/load/stdlib.h"
#include "engine/machine.h"
#include "read/dcg.h"
#include "term/heap.h"
#include "term/operators.h"
#include "term/write.h"

#include <string.h>

/* Libraries of other systems whose predicates are built in, or are in a file of another name. */
static const char *const COVERED[] = {
    "between", "charsio", "clp/clpfd", "clpq",    "clpr", "clpz",   "dcg/basics", "dcgs", "dif",
    "format",  "freeze",  "iso_ext",   "listing", "main", "plunit", "statistics", "time", "when",
};

static bool is_documentation(const LibraryFile *file) {
    return strncmp(file->name, "builtin/", strlen("builtin/")) == 0;
}

typedef struct {
    const LibraryFile *file;
    Term origin;
    Mark mark;
} Loading;

static void load_directive(Engine *e, Term goal) {
    if (!machine_once(e, database_library_goal(e, goal))) {
        throw_domain_error(e, "directive_that_succeeds", goal);
    }
}

static void load_text(Engine *e, void *data) {
    const Loading *loading = data;
    operators_init(e);
    /* The caller may be in the middle of a run, which the directives must not set off. */
    for (Root root = 0; root < ROOT_COUNT; root++) {
        root_set(e, root, NIL);
    }
    const char *text = loading->file->text;
    Reader reader = reader_new((Slice){text, strlen(text)}, (ReadOptions){0});
    ReadClause clause;
    for (ReadStatus status; (status = read_clause(e, &reader, &clause)) != READ_END;) {
        if (status == READ_ERROR) {
            Text where = {0};
            text_printf(e, &where, "%s: %s", atom_text(e, loading->origin).bytes,
                        clause.error.message);
            clause.error.message = text_string(&where);
            throw_syntax_error(e, &clause.error);
        }
        Term t = clause.term;
        if (functor_of(t) == FUNCTOR(neck, 1)) {
            load_directive(e, arg(t, 0));
        } else {
            t = functor_of(t) == FUNCTOR(grammar_rule, 2) ? dcg_translate_rule(e, t) : t;
            Origin origin = {loading->origin, (unsigned)clause.location.line, NIL};
            database_add(e, SPACE_LIBRARY, t, origin);
        }
    }
}

/* A library is read with the standard operators, and is loaded whole or not at all. */
static bool load_library(Engine *e, size_t index) {
    const LibraryFile *file = &library_files[index];
    if (e->loader->libraries_loaded[index] || is_documentation(file)) {
        return false;
    }
    ScratchMark scratch = scratch_mark(e);
    Text name = {0};
    text_printf(e, &name, "library(%s)", file->name);
    Term origin = atom_new(e, text_string(&name));
    Loading loading = {file, origin, mark_open(e)};
    struct Operators *operators = e->operators;
    e->operators = NULL;
    e->loader->libraries_loaded[index] = true;
    bool loaded = engine_protect(e, load_text, &loading);
    operators_free(e);
    e->operators = operators;
    if (!loaded) {
        e->loader->libraries_loaded[index] = false;
        database_forget_file(e, origin);
        mark_undo(e, &loading.mark);
        escape_past_mark(e, &loading.mark);
    }
    mark_rewind(e, &loading.mark);
    mark_close(e, &loading.mark);
    scratch_release(e, scratch);
    return true;
}

static bool autoload(Engine *e, Functor functor) {
    const char *name = atom_text(e, functor_name(functor)).bytes;
    for (size_t i = 0; i < library_entry_count; i++) {
        const LibraryEntry *entry = &library_entries[i];
        if (entry->arity == functor_arity(functor) && entry->name[0] == name[0] &&
            strcmp(entry->name, name) == 0 && load_library(e, entry->file)) {
            return true;
        }
    }
    return false;
}

void library_require(Engine *e, Term name) {
    if (is_var(name)) {
        throw_instantiation_error(e);
    }
    for (size_t i = 0; i < library_file_count; i++) {
        if (atom_is(e, name, library_files[i].name)) {
            load_library(e, i);
            return;
        }
    }
    Text written = {0};
    write_plain(e, &written, name);
    for (size_t i = 0; i < COUNT_OF(COVERED); i++) {
        if (strcmp(text_string(&written), COVERED[i]) == 0) {
            return;
        }
    }
    throw_existence_error(e, "library", name);
}

void autoload_init(Engine *e) {
    e->loader->libraries_loaded = memory_alloc(e, library_file_count * sizeof(bool));
    database_set_autoloader(e, autoload);
}

void autoload_free(Engine *e) {
    memory_free(e, e->loader->libraries_loaded, library_file_count * sizeof(bool));
}
