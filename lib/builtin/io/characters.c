/* Input and output of characters, bytes and lines. */
#include "builtin/io/streams.h"

#include "engine/arith/arith.h"

#define END_OF_INPUT (-1)

static int64_t next_unit(Engine *e, Term name, Content content, bool takes) {
    Stream *stream = need_readable(e, name, content);
    if (!stream_has_input(e, stream)) {
        stream->is_past_end |= takes;
        return END_OF_INPUT;
    }
    Slice pending = stream_pending(stream);
    size_t length = content == CONTENT_BYTES ? 1 : 0;
    uint32_t unit = length == 1 ? (unsigned char)pending.bytes[0] : utf8_next(pending, &length);
    stream->is_past_end = false;
    stream_take(stream, takes ? length : 0);
    return unit;
}

static bool input_char(Engine *e, Term name, Term result, bool takes) {
    uint32_t given;
    if (!is_var(result) && result != ATOM(end_of_file) && !character_code(e, result, &given)) {
        throw_type_error(e, "in_character", result);
    }
    int64_t code = next_unit(e, name, CONTENT_TEXT, takes);
    return unify(e, result,
                 code == END_OF_INPUT ? ATOM(end_of_file) : character_new(e, (uint32_t)code));
}

static bool input_code(Engine *e, Term name, Term result, bool takes) {
    if (!is_var(result)) {
        need_integer(e, result);
    }
    return unify(e, result, small_new(next_unit(e, name, CONTENT_TEXT, takes)));
}

static bool is_byte(Term t) {
    return is_small(t) && small_value(t) >= 0 && small_value(t) <= UINT8_MAX;
}

static bool input_byte(Engine *e, Term name, Term result, bool takes) {
    if (!is_var(result) && !is_byte(result) && result != small_new(END_OF_INPUT)) {
        throw_type_error(e, "in_byte", result);
    }
    return unify(e, result, small_new(next_unit(e, name, CONTENT_BYTES, takes)));
}

#define INPUT(name, input, takes)                                                                  \
    static bool name(Engine *e, Term stream, const Term *args) {                                   \
        return input(e, stream, args[0], takes);                                                   \
    }                                                                                              \
    WITH_OPTIONAL_STREAM(name)

INPUT(get_char, input_char, true)
INPUT(peek_char, input_char, false)
INPUT(get_code, input_code, true)
INPUT(peek_code, input_code, false)
INPUT(get_byte, input_byte, true)
INPUT(peek_byte, input_byte, false)

static bool put_char(Engine *e, Term name, const Term *args) {
    need_character(e, args[0]);
    return send_text(e, name, atom_text(e, args[0]));
}
WITH_OPTIONAL_STREAM(put_char)

static bool put_code(Engine *e, Term name, const Term *args) {
    Text text = {0};
    text_add_code(e, &text, need_code(e, args[0]));
    return send_text(e, name, text_slice(&text));
}
WITH_OPTIONAL_STREAM(put_code)

static bool put_byte(Engine *e, Term name, const Term *args) {
    need_bound(e, args[0]);
    if (!is_byte(args[0])) {
        throw_type_error(e, "byte", args[0]);
    }
    stream_write(e, need_output(e, name, CONTENT_BYTES), &(char){(char)small_value(args[0])}, 1);
    return true;
}
WITH_OPTIONAL_STREAM(put_byte)

static bool newline(Engine *e, Term name, const Term *args) {
    (void)args;
    return send_text(e, name, (Slice){"\n", 1});
}
WITH_OPTIONAL_STREAM(newline)

static bool tab(Engine *e, Term name, const Term *args) {
    Stream *stream = stream_for_output(e, name);
    for (int64_t count = need_int64(e, arith_evaluate(e, args[0])); count > 0; count--) {
        engine_poll(e);
        stream_write(e, stream, " ", 1);
    }
    return true;
}
WITH_OPTIONAL_STREAM(tab)

/* The next line without its end, or end_of_file. */
static Term next_line(Engine *e, Term name, TextType type) {
    Stream *stream = need_readable(e, name, CONTENT_TEXT);
    if (!stream_has_input(e, stream)) {
        stream->is_past_end = true;
        return ATOM(end_of_file);
    }
    size_t end = slice_find(e, stream_pending(stream), 0, (Slice){"\n", 1});
    while (end == SIZE_MAX) {
        size_t searched = stream_pending(stream).length;
        end = stream_fill(e, stream)
                  ? slice_find(e, stream_pending(stream), searched, (Slice){"\n", 1})
                  : searched;
    }
    Slice pending = stream_pending(stream);
    size_t length = end > 0 && pending.bytes[end - 1] == '\r' ? end - 1 : end;
    Term line = text_as(e, slice_between(pending, 0, length), type);
    stream_take(stream, end < pending.length ? end + 1 : end);
    return line;
}

static bool read_line_to_string(Engine *e, const Term *args) {
    return unify(e, args[1], next_line(e, args[0], AS_STRING));
}

static bool read_line_to_codes(Engine *e, const Term *args) {
    return unify(e, args[1], next_line(e, args[0], AS_CODES));
}

static bool read_string(Engine *e, const Term *args) {
    Stream *stream = need_readable(e, args[0], CONTENT_TEXT);
    size_t wanted = is_var(args[1]) ? SIZE_MAX : need_size(e, args[1]);
    size_t count = 0;
    size_t offset = 0;
    for (; count < wanted && (offset < stream_pending(stream).length || stream_fill(e, stream));
         count++) {
        utf8_next(stream_pending(stream), &offset);
    }
    Term string = text_as(e, slice_between(stream_pending(stream), 0, offset), AS_STRING);
    stream_take(stream, offset);
    return (!is_var(args[1]) || unify(e, args[1], small_new((int64_t)count))) &&
           unify(e, args[2], string);
}

void builtin_define_characters(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"get_char", 1, get_char_current, BUILTIN_ISO},
        {"get_char", 2, get_char_given, BUILTIN_ISO},
        {"peek_char", 1, peek_char_current, BUILTIN_ISO},
        {"peek_char", 2, peek_char_given, BUILTIN_ISO},
        {"get_code", 1, get_code_current, BUILTIN_ISO},
        {"get_code", 2, get_code_given, BUILTIN_ISO},
        {"peek_code", 1, peek_code_current, BUILTIN_ISO},
        {"peek_code", 2, peek_code_given, BUILTIN_ISO},
        {"get_byte", 1, get_byte_current, BUILTIN_ISO},
        {"get_byte", 2, get_byte_given, BUILTIN_ISO},
        {"peek_byte", 1, peek_byte_current, BUILTIN_ISO},
        {"peek_byte", 2, peek_byte_given, BUILTIN_ISO},
        {"put_char", 1, put_char_current, BUILTIN_ISO},
        {"put_char", 2, put_char_given, BUILTIN_ISO},
        {"put_code", 1, put_code_current, BUILTIN_ISO},
        {"put_code", 2, put_code_given, BUILTIN_ISO},
        {"put_byte", 1, put_byte_current, BUILTIN_ISO},
        {"put_byte", 2, put_byte_given, BUILTIN_ISO},
        {"nl", 0, newline_current, BUILTIN_ISO},
        {"nl", 1, newline_given, BUILTIN_ISO},
        {"tab", 1, tab_current, 0},
        {"tab", 2, tab_given, 0},
        {"read_line_to_string", 2, read_line_to_string, 0},
        {"read_line_to_codes", 2, read_line_to_codes, 0},
        {"read_string", 3, read_string, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
