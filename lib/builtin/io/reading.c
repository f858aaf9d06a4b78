/* Reading terms from streams and from text. */
#include "builtin/io/streams.h"

#include "term/collection.h"

/* A clause longer than this is looked at only each time that its text has doubled. */
#define LONG_CLAUSE 4096

static bool is_result_option(const Engine *e, Term option) {
    return is_named(e, option, "variables", 1) || is_named(e, option, "variable_names", 1) ||
           is_named(e, option, "singletons", 1);
}

static ReadOptions parse_options(Engine *e, Term list) {
    ReadOptions settings = {.double_quotes = e->builtins->flags.double_quotes};
    TermVec options = need_options(e, list);
    for (size_t i = 0; i < options.count; i++) {
        Term option = options.items[i];
        if (is_named(e, option, "double_quotes", 1)) {
            settings.double_quotes = need_double_quotes(e, arg(option, 0));
        } else if (!is_result_option(e, option)) {
            throw_domain_error(e, "read_option", option);
        }
    }
    return settings;
}

static Term option_result(Engine *e, const ReadClause *clause, Term option) {
    if (!is_named(e, option, "variables", 1)) {
        return clause_variable_names(e, clause, is_named(e, option, "singletons", 1));
    }
    TermVec vars = {0};
    term_variables(e, clause->term, &vars);
    return list_new(e, vars.items, vars.count, NIL);
}

static bool deliver(Engine *e, ReadStatus status, const ReadClause *clause, Term result,
                    Term options) {
    if (status == READ_ERROR) {
        throw_syntax_error(e, &clause->error);
    }
    if (!collection_impose_sorts(e, clause->term)) {
        return false;
    }
    for (; options != NIL; options = arg(options, 1)) {
        Term option = arg(options, 0);
        if (is_result_option(e, option) &&
            !unify(e, arg(option, 0), option_result(e, clause, option))) {
            return false;
        }
    }
    return unify(e, result, clause->term);
}

/* The pending input up to the end of the next clause, or to the end of the stream. */
static Slice buffer_clause(Engine *e, Stream *stream) {
    size_t length;
    while (clause_extent(e, stream_pending(stream), &length) != EXTENT_COMPLETE) {
        size_t before = stream_pending(stream).length;
        if (!stream_fill(e, stream)) {
            return stream_pending(stream);
        }
        while (before > LONG_CLAUSE && stream->device == DEVICE_FILE &&
               stream_pending(stream).length < 2 * before && stream_fill(e, stream)) {
        }
    }
    return slice_between(stream_pending(stream), 0, length);
}

static bool read_term(Engine *e, Term name, const Term *args) {
    Stream *stream = need_readable(e, name, CONTENT_TEXT);
    Reader reader = {.options = parse_options(e, args[1]),
                     .location = {stream->line + 1, stream->column + 1}};
    reader.text = buffer_clause(e, stream);
    stream_take(stream, reader.text.length);
    ReadClause clause;
    ReadStatus status = read_clause(e, &reader, &clause);
    stream->is_past_end = status == READ_END;
    return deliver(e, status, &clause, args[0], args[1]);
}
WITH_OPTIONAL_STREAM(read_term)

static bool read_plain(Engine *e, Term name, const Term *args) {
    return read_term(e, name, (Term[]){args[0], NIL});
}
WITH_OPTIONAL_STREAM(read_plain)

static bool parse(Engine *e, Term text, Term result, Term options) {
    ReadClause clause;
    ReadStatus status = read_text(e, need_any_text(e, text), parse_options(e, options), &clause);
    return deliver(e, status, &clause, result, options);
}

static bool read_term_from_atom(Engine *e, const Term *args) {
    return parse(e, args[0], args[1], args[2]);
}

static bool atom_to_term(Engine *e, const Term *args) {
    Term option = MAKE(e, atom_new(e, "variable_names"), args[2]);
    return parse(e, args[0], args[1], cons_new(e, option, NIL));
}

static bool relate_text(Engine *e, const Term *args, TextType type) {
    if (!is_var(args[1])) {
        return parse(e, args[1], args[0], NIL);
    }
    Text text = {0};
    write_in_style(e, &text, args[0], STYLE_QUOTED);
    return unify(e, args[1], text_as(e, text_slice(&text), type));
}

static bool term_to_atom(Engine *e, const Term *args) {
    return relate_text(e, args, AS_ATOM);
}

static bool term_string(Engine *e, const Term *args) {
    return relate_text(e, args, AS_STRING);
}

void builtin_define_reading(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"read", 1, read_plain_current, BUILTIN_ISO},
        {"read", 2, read_plain_given, BUILTIN_ISO},
        {"read_term", 2, read_term_current, BUILTIN_ISO},
        {"read_term", 3, read_term_given, BUILTIN_ISO},
        {"read_term_from_atom", 3, read_term_from_atom, 0},
        {"atom_to_term", 3, atom_to_term, 0},
        {"term_to_atom", 2, term_to_atom, 0},
        {"term_string", 2, term_string, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
