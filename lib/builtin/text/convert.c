/* Conversions among atoms, strings, numbers and lists of characters. */
#include "builtin/internal.h"

#include "term/characters.h"

static Term need_number_text(Engine *e, Slice text) {
    Term number = read_number(e, text);
    if (number == NO_TERM) {
        Term formal = MAKE(e, atom_new(e, "syntax_error"), atom_new(e, "illegal_number"));
        throw_error(e, formal, NULL);
    }
    return number;
}

static bool unify_spelling(Engine *e, Term list, Slice text, TextType type) {
    if (is_string(list)) {
        return slice_compare(string_text(list), text) == 0;
    }
    return unify(e, list, text_as(e, text, type));
}

static bool spell_atom(Engine *e, const Term *args, TextType type) {
    if (is_var(args[0])) {
        return unify(e, args[0], text_as(e, need_text(e, args[1]), AS_ATOM));
    }
    return unify_spelling(e, args[1], need_atomic_text(e, args[0]), type);
}

static bool atom_codes(Engine *e, const Term *args) {
    return spell_atom(e, args, AS_CODES);
}

static bool atom_chars(Engine *e, const Term *args) {
    return spell_atom(e, args, AS_CHARS);
}

static bool spell_string(Engine *e, const Term *args, TextType type) {
    if (is_var(args[0])) {
        return unify(e, args[0], text_as(e, need_text(e, args[1]), AS_STRING));
    }
    return unify_spelling(e, args[1], need_text(e, args[0]), type);
}

static bool string_codes(Engine *e, const Term *args) {
    return spell_string(e, args, AS_CODES);
}

static bool string_chars(Engine *e, const Term *args) {
    return spell_string(e, args, AS_CHARS);
}

static bool spell_number(Engine *e, const Term *args, TextType type) {
    if (!is_var(args[0]) && !is_number(args[0])) {
        throw_type_error(e, "number", args[0]);
    }
    if (is_var(args[0]) || term_is_ground(e, args[1])) {
        return unify(e, args[0], need_number_text(e, need_text(e, args[1])));
    }
    return unify(e, args[1], text_as(e, need_atomic_text(e, args[0]), type));
}

static bool number_codes(Engine *e, const Term *args) {
    return spell_number(e, args, AS_CODES);
}

static bool number_chars(Engine *e, const Term *args) {
    return spell_number(e, args, AS_CHARS);
}

/* As read_number, but with no layout before the number. */
static Term exact_number(Engine *e, Slice text) {
    size_t offset = 0;
    bool is_spaced = text.length > 0 && char_is_layout(utf8_next(text, &offset));
    return is_spaced ? NO_TERM : read_number(e, text);
}

static bool name(Engine *e, const Term *args) {
    if (!is_var(args[0])) {
        return atom_codes(e, args);
    }
    Slice text = need_text(e, args[1]);
    Term number = exact_number(e, text);
    return unify(e, args[0], number != NO_TERM ? number : text_as(e, text, AS_ATOM));
}

static bool atom_number(Engine *e, const Term *args) {
    if (is_var(args[0])) {
        need_bound(e, args[1]);
        if (!is_number(args[1])) {
            throw_type_error(e, "number", args[1]);
        }
        return unify(e, args[0], text_as(e, need_atomic_text(e, args[1]), AS_ATOM));
    }
    Term number =
        exact_number(e, is_string(args[0]) ? string_text(args[0]) : need_atom(e, args[0]));
    return number != NO_TERM && unify(e, args[1], number);
}

static bool number_string(Engine *e, const Term *args) {
    if (is_var(args[1])) {
        return spell_number(e, args, AS_STRING);
    }
    Slice text = need_text(e, args[1]);
    while (text.length > 0 && (unsigned char)text.bytes[text.length - 1] <= ' ') {
        text.length--;
    }
    Term number = read_number(e, text);
    return number != NO_TERM && unify(e, args[0], number);
}

static bool atom_string(Engine *e, const Term *args) {
    if (is_var(args[0])) {
        return unify(e, args[0], text_as(e, need_any_text(e, args[1]), AS_ATOM));
    }
    return unify_text(e, args[1], need_any_text(e, args[0]), AS_STRING);
}

static bool string_to_atom(Engine *e, const Term *args) {
    if (is_var(args[0])) {
        return unify(e, args[0], text_as(e, need_any_text(e, args[1]), AS_STRING));
    }
    return unify_text(e, args[1], need_text(e, args[0]), AS_ATOM);
}

static bool text_to_string(Engine *e, const Term *args) {
    return unify(e, args[1], text_as(e, need_text(e, args[0]), AS_STRING));
}

static bool char_code(Engine *e, const Term *args) {
    if (is_var(args[0])) {
        return unify(e, args[0], character_new(e, need_code(e, args[1])));
    }
    uint32_t code = need_character(e, args[0]);
    return is_var(args[1]) ? unify(e, args[1], small_new(code)) : need_code(e, args[1]) == code;
}

static bool measure(Engine *e, const Term *args, Slice text) {
    if (!is_var(args[1])) {
        need_size(e, args[1]);
    }
    return unify(e, args[1], small_new((int64_t)text_length_of(e, args[0], text)));
}

static bool atom_length(Engine *e, const Term *args) {
    return measure(e, args, need_atomic_text(e, args[0]));
}

static bool string_length(Engine *e, const Term *args) {
    return measure(e, args, need_any_text(e, args[0]));
}

static bool change_case(Engine *e, const Term *args, uint32_t (*change)(uint32_t), TextType type) {
    Slice text = need_any_text(e, args[0]);
    Text changed = {0};
    for (size_t offset = 0; offset < text.length;) {
        text_add_code(e, &changed, change(utf8_next(text, &offset)));
    }
    return unify_text(e, args[1], text_slice(&changed), type);
}

static bool upcase_atom(Engine *e, const Term *args) {
    return change_case(e, args, char_to_upper, AS_ATOM);
}

static bool downcase_atom(Engine *e, const Term *args) {
    return change_case(e, args, char_to_lower, AS_ATOM);
}

static bool string_upper(Engine *e, const Term *args) {
    return change_case(e, args, char_to_upper, AS_STRING);
}

static bool string_lower(Engine *e, const Term *args) {
    return change_case(e, args, char_to_lower, AS_STRING);
}

void builtin_define_conversions(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"atom_codes", 2, atom_codes, BUILTIN_ISO},
        {"atom_chars", 2, atom_chars, BUILTIN_ISO},
        {"number_codes", 2, number_codes, BUILTIN_ISO},
        {"number_chars", 2, number_chars, BUILTIN_ISO},
        {"char_code", 2, char_code, BUILTIN_ISO},
        {"atom_length", 2, atom_length, BUILTIN_ISO},
        {"string_codes", 2, string_codes, 0},
        {"string_chars", 2, string_chars, 0},
        {"string_length", 2, string_length, 0},
        {"name", 2, name, 0},
        {"atom_number", 2, atom_number, 0},
        {"number_string", 2, number_string, 0},
        {"atom_string", 2, atom_string, 0},
        {"string_to_atom", 2, string_to_atom, 0},
        {"text_to_string", 2, text_to_string, 0},
        {"upcase_atom", 2, upcase_atom, 0},
        {"downcase_atom", 2, downcase_atom, 0},
        {"string_upper", 2, string_upper, 0},
        {"string_lower", 2, string_lower, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
