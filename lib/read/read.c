#include "read/read.h"

#include "parser.h"
#include "read/syntax.h"
#include "term/characters.h"
#include "term/heap.h"

#include <string.h>

/* A warning names no more singleton variables than this. */
#define SINGLETONS_SHOWN 10

static Slice unread(const Reader *reader) {
    return (Slice){reader->text.bytes + reader->offset, reader->text.length - reader->offset};
}

static Location location_at(const Reader *reader, size_t offset) {
    return location_after(reader->location, (Slice){unread(reader).bytes, offset});
}

static void advance(Reader *reader, size_t length) {
    reader->location = location_at(reader, length);
    reader->offset += length;
}

static Diagnostic diagnostic_at(Engine *e, const Reader *reader, size_t offset,
                                const char *message) {
    return (Diagnostic){message, location_at(reader, offset),
                        source_excerpt_at(e, reader->text, reader->offset + offset)};
}

Reader reader_new(Slice text, ReadOptions options) {
    Reader reader = {text.length > 0 ? text : (Slice){"", 0}, 0, {1, 1}, options};
    if (text.length >= 2 && memcmp(text.bytes, "#!", 2) == 0) {
        const char *end = memchr(text.bytes, '\n', text.length);
        advance(&reader, end == NULL ? text.length : (size_t)(end - text.bytes));
    }
    return reader;
}

static const Token *last_token(const Tokens *tokens) {
    return &tokens->items[tokens->count - 1];
}

static size_t clause_length(Slice text, const Tokens *tokens) {
    size_t end = last_token(tokens)->end;
    size_t after = end;
    return end < text.length && char_is_layout(utf8_next(text, &after)) ? after : end;
}

static bool is_singleton(const Engine *e, const NamedVariable *variable) {
    return variable->occurrences == 1 && atom_text(e, variable->name).bytes[0] != '_';
}

static void warn_of_singletons(Engine *e, ReadClause *clause) {
    const NamedVariable *first = NULL;
    size_t count = 0;
    Text names = {0};
    for (size_t i = 0; i < clause->variable_count; i++) {
        const NamedVariable *variable = &clause->variables[i];
        if (is_singleton(e, variable) && ++count <= SINGLETONS_SHOWN) {
            first = first == NULL ? variable : first;
            text_printf(e, &names, "%s%s", count > 1 ? ", " : "",
                        atom_text(e, variable->name).bytes);
        }
    }
    if (first != NULL) {
        Text message = {0};
        text_printf(e, &message, "singleton variable%s %s%s", count > 1 ? "s" : "",
                    text_string(&names), count > SINGLETONS_SHOWN ? ", ..." : "");
        clause->warnings = scratch_alloc(e, 1, sizeof(Diagnostic));
        clause->warnings[clause->warning_count++] =
            diagnostic_at(e, &clause->start, first->offset, text_string(&message));
    }
}

static bool parse(Syntax *syntax, ReadClause *clause) {
    if (setjmp(syntax->failure) != 0) {
        return false;
    }
    parserparse(syntax);
    build_clause(syntax, clause);
    return true;
}

ReadStatus read_clause(Engine *e, Reader *reader, ReadClause *clause) {
    Syntax syntax = {.e = e, .text = unread(reader), .options = reader->options};
    syntax.tokens = scan_clause(e, syntax.text);
    *clause = (ReadClause){.term = ATOM(end_of_file), .start = *reader};
    clause->location = location_at(reader, syntax.tokens.items[0].start);
    advance(reader, clause_length(syntax.text, &syntax.tokens));
    if (syntax.tokens.items[0].kind == TOKEN_END_OF_TEXT) {
        return READ_END;
    }
    Term *bottom = e->work_top;
    if (!parse(&syntax, clause)) {
        e->work_top = bottom;
        clause->variable_count = 0;
        clause->error = diagnostic_at(e, &clause->start, syntax.failure_offset, syntax.message);
        return READ_ERROR;
    }
    if (reader->options.warnings && functor_of(clause->term) != FUNCTOR(query, 1)) {
        warn_of_singletons(e, clause);
    }
    return READ_TERM;
}

ReadStatus read_text(Engine *e, Slice text, ReadOptions options, ReadClause *clause) {
    options.optional_full_stop = true;
    Reader reader = {text.length > 0 ? text : (Slice){"", 0}, 0, {1, 1}, options};
    ReadStatus status = read_clause(e, &reader, clause);
    if (status != READ_TERM || reader.offset == text.length) {
        return status;
    }
    Token next = scan_clause(e, unread(&reader)).items[0];
    if (next.kind == TOKEN_END_OF_TEXT) {
        return status;
    }
    clause->error = diagnostic_at(e, &reader, next.start, "more text follows the full stop");
    return READ_ERROR;
}

_Noreturn void throw_syntax_error(Engine *e, const Diagnostic *error) {
    Text place = {0};
    text_printf(e, &place, "line %zu, column %zu", error->location.line, error->location.column);
    throw_error(e, MAKE(e, atom_new(e, "syntax_error"), atom_new(e, error->message)),
                text_string(&place));
}

Term clause_variable_names(Engine *e, const ReadClause *clause, bool singletons) {
    Term list = NIL;
    for (size_t i = clause->variable_count; i-- > 0;) {
        const NamedVariable *variable = &clause->variables[i];
        if (!singletons || variable->occurrences == 1) {
            list = cons_new(e, MAKE(e, ATOM(equal), variable->name, variable->variable), list);
        }
    }
    return list;
}

Location clause_locate(const ReadClause *clause, Term subterm) {
    size_t offset = map_get(&clause->offsets, subterm);
    return offset == 0 ? clause->location : location_at(&clause->start, offset - 1);
}

Location clause_locate_argument(const ReadClause *clause, Term compound, size_t index) {
    Term cell = tag_pointer(&args_of(compound)[index], TAG_REF);
    if (map_get(&clause->offsets, cell) != 0) {
        return clause_locate(clause, cell);
    }
    Term argument = args_of(compound)[index];
    return clause_locate(clause, map_get(&clause->offsets, argument) != 0 ? argument : compound);
}

Diagnostic clause_diagnostic(Engine *e, const ReadClause *clause, Location location,
                             const char *message) {
    const Reader *start = &clause->start;
    size_t offset = start->offset + location_offset(start->location, unread(start), location);
    return (Diagnostic){message, location, source_excerpt_at(e, start->text, offset)};
}

static Extent extent_of(const Tokens *tokens) {
    for (size_t i = 0; i < tokens->count; i++) {
        if (tokens->items[i].kind == TOKEN_UNFINISHED) {
            return EXTENT_PARTIAL;
        }
    }
    if (last_token(tokens)->kind == TOKEN_FULL_STOP) {
        return EXTENT_COMPLETE;
    }
    return tokens->count == 1 ? EXTENT_BLANK : EXTENT_PARTIAL;
}

Extent clause_extent(Engine *e, Slice text, size_t *length) {
    ScratchMark mark = scratch_mark(e);
    Tokens tokens = scan_clause(e, text);
    Extent extent = extent_of(&tokens);
    *length = clause_length(text, &tokens);
    scratch_release(e, mark);
    return extent;
}

Term read_number(Engine *e, Slice text) {
    ScratchMark mark = scratch_mark(e);
    const Token *token = scan_clause(e, text).items;
    bool negative = false;
    if (token->kind == TOKEN_SYMBOLS && token->end == token->start + 1 &&
        token[1].start == token->end && strchr("+-", text.bytes[token->start]) != NULL) {
        negative = text.bytes[token->start] == '-';
        token++;
    }
    const char *problem = NULL;
    Term number = token_is_number(token) && token->end == text.length
                      ? token_number(e, text, token, negative, &problem)
                      : NO_TERM;
    scratch_release(e, mark);
    return number;
}
