/* help/0 and help/1, which show the doc comments of stdlib/. */
#include "builtin/tools/tools.h"

#include "builtin/load/loader.h"
#include "builtin/load/stdlib.h"
#include "builtin/stream.h"
#include "engine/machine.h"

#include <string.h>

#define LINE_WIDTH 78

static const char OVERVIEW[] =
    "Type a goal and a full stop. After an answer, ; asks for another and . stops.\n"
    "\n"
    "  X in <1,2,3>, X > 1.        <a,b|T> or {a,b|T} is a set\n"
    "  <<X,Y>> = <<a,b>>.          <<a,a|T>> is a bag\n"
    "  dom(<[1,a],[2,b]>, D).      a relation is a set of pairs\n"
    "\n"
    "  [file].                     load or reload file.clp\n"
    "  listing.  listing(name).    show the program\n"
    "  trace.    notrace.          show calls and rewrite rules as they happen\n"
    "  time(Goal).                 measure a goal\n"
    "  help(un).                   describe a predicate, or list those of a topic\n"
    "  halt.                       leave, as Ctrl-D does; Ctrl-C stops a query\n"
    "\n"
    "Topics:\n";

static const char *topic_of(const LibraryFile *file) {
    const char *slash = strrchr(file->name, '/');
    return slash == NULL ? file->name : slash + 1;
}

static void append_wrapped(Engine *e, Text *out, size_t *column, const char *word) {
    if (*column > 0 && *column + strlen(word) >= LINE_WIDTH) {
        text_add(e, out, "\n");
        *column = 0;
    }
    size_t before = out->length;
    text_printf(e, out, "%s %s", *column == 0 ? " " : "", word);
    *column += out->length - before;
}

static bool help_0(Engine *e, const Term *args) {
    (void)args;
    Text out = {0};
    text_add(e, &out, OVERVIEW);
    size_t column = 0;
    WordMap listed = {0};
    for (size_t i = 0; i < library_entry_count; i++) {
        const char *topic = topic_of(&library_files[library_entries[i].file]);
        if (map_get(&listed, atom_new(e, topic)) == 0) {
            map_put(e, &listed, atom_new(e, topic), ATOM(truth));
            append_wrapped(e, &out, &column, topic);
        }
    }
    text_add(e, &out, "\n");
    stream_write(e, stream_current_output(e), out.bytes, out.length);
    return true;
}

static const char *next_line(const char *line) {
    return strchr(line, '\n') + 1;
}

static bool is_heading(const char *line) {
    return line[0] == '%' && line[1] == '!';
}

/* The first of the heading lines that share a comment with an entry's. */
static const char *comment_start(size_t index) {
    const char *text = library_files[library_entries[index].file].text;
    while (index > 0 && library_entries[index - 1].file == library_entries[index].file &&
           next_line(text + library_entries[index - 1].offset) ==
               text + library_entries[index].offset) {
        index--;
    }
    return text + library_entries[index].offset;
}

static void append_comment(Engine *e, Text *out, const char *line) {
    text_add(e, out, out->length > 0 ? "\n" : "");
    for (bool in_body = false; *line == '%' && !(in_body && is_heading(line));
         line = next_line(line)) {
        in_body = !is_heading(line);
        const char *words = line + (in_body ? 1 : 2 + strspn(line + 2, " "));
        text_add(e, out, in_body && *words != '\n' ? "  " : "");
        text_append(e, out, words, (size_t)(next_line(line) - words));
    }
}

/* `arity` is NO_TERM for any. */
static void append_predicates(Engine *e, Text *out, const char *name, Term arity) {
    const char *shown = NULL;
    for (size_t i = 0; i < library_entry_count; i++) {
        const LibraryEntry *entry = &library_entries[i];
        if (strcmp(entry->name, name) == 0 && comment_start(i) != shown &&
            (arity == NO_TERM || arity == small_new(entry->arity))) {
            shown = comment_start(i);
            append_comment(e, out, shown);
        }
    }
}

static void append_topic(Engine *e, Text *out, const char *name) {
    size_t column = 0;
    for (size_t i = 0; i < library_entry_count; i++) {
        const LibraryEntry *entry = &library_entries[i];
        if (strcmp(topic_of(&library_files[entry->file]), name) == 0) {
            if (column == 0) {
                text_printf(e, out, "%sThe topic %s has:\n", out->length > 0 ? "\n" : "", name);
            }
            Text word = {0};
            text_printf(e, &word, "%s/%u", entry->name, (unsigned)entry->arity);
            append_wrapped(e, out, &column, text_string(&word));
        }
    }
    text_add(e, out, column > 0 ? "\n" : "");
}

static void append_definitions(Engine *e, Text *out, Term name) {
    for (const Predicate *p = database_next(e, NULL); p != NULL; p = database_next(e, p)) {
        PredicateInfo info = predicate_info(p);
        if (info.space == SPACE_USER && functor_name(info.functor) == name) {
            text_add(e, out, "The program defines ");
            describe_term(e, out, indicator_new(e, info.functor), NIL);
            if (info.clause_count > 0 && info.origin.file != NO_TERM) {
                text_printf(e, out, " at %s:%u", atom_text(e, info.origin.file).bytes,
                            info.origin.line);
            }
            text_add(e, out, "; listing/1 shows it.\n");
        }
    }
}

static bool help_1(Engine *e, const Term *args) {
    bool has_arity = functor_of(args[0]) == FUNCTOR(slash, 2);
    Term name = has_arity ? arg(args[0], 0) : args[0];
    if (is_var(name)) {
        throw_instantiation_error(e);
    }
    if (!is_atom(name)) {
        throw_type_error(e, "atom", name);
    }
    const char *text = atom_text(e, name).bytes;
    Text out = {0};
    append_definitions(e, &out, name);
    append_predicates(e, &out, text,
                      has_arity && !is_var(arg(args[0], 1)) ? arg(args[0], 1) : NO_TERM);
    append_topic(e, &out, text);
    if (out.length == 0) {
        text_add(e, &out, "There is no help on ");
        describe_term(e, &out, args[0], NIL);
        suggest_predicates(e, &out, text, SIZE_MAX);
        text_add(e, &out, "\n");
    }
    stream_write(e, stream_current_output(e), out.bytes, out.length);
    return true;
}

static const BuiltinSpec BUILTINS[] = {
    {"help", 0, help_0, 0},
    {"help", 1, help_1, 0},
};

void help_init(Engine *e) {
    machine_define_builtins(e, BUILTINS, COUNT_OF(BUILTINS));
}
