/* The forms that text takes as a term: atoms, strings, numbers, and lists of codes or characters.
 */
#include "builtin/internal.h"

#include "term/characters.h"

#include <string.h>

bool character_code(const Engine *e, Term t, uint32_t *code) {
    if (!is_atom(t)) {
        return false;
    }
    Slice text = atom_text(e, t);
    if (text.length == 0) {
        return false;
    }
    size_t offset = 0;
    *code = utf8_next(text, &offset);
    return offset == text.length;
}

uint32_t need_character(Engine *e, Term t) {
    need_bound(e, t);
    uint32_t code;
    if (!character_code(e, t, &code)) {
        throw_type_error(e, "character", t);
    }
    return code;
}

uint32_t need_code(Engine *e, Term t) {
    need_integer(e, t);
    if (!is_small(t) || small_value(t) < 0 || small_value(t) > MAX_CODE_POINT) {
        throw_representation_error(e, "character_code");
    }
    return (uint32_t)small_value(t);
}

Term character_new(Engine *e, uint32_t code) {
    if (code < 0x80) {
        return atom_intern(e, &(char){(char)code}, 1);
    }
    Text text = {0};
    text_add_code(e, &text, code);
    return atom_intern(e, text.bytes, text.length);
}

Slice need_atomic_text(Engine *e, Term t) {
    if (is_string(t)) {
        return string_text(t);
    }
    if (!is_number(t)) {
        return need_atom(e, t);
    }
    Text text = {0};
    write_number(e, &text, t);
    return text_slice(&text);
}

static Slice list_text(Engine *e, Term list) {
    TermVec items = list_items(e, list);
    bool has_codes = items.count > 0 && is_integer(items.items[0]);
    Text text = {0};
    for (size_t i = 0; i < items.count; i++) {
        Term item = items.items[i];
        text_add_code(e, &text, has_codes ? need_code(e, item) : need_character(e, item));
    }
    return text_slice(&text);
}

Slice need_any_text(Engine *e, Term t) {
    if (is_cons(t)) {
        return list_text(e, t);
    }
    if (!is_var(t) && !is_atomic_text(t)) {
        throw_type_error(e, "text", t);
    }
    return need_atomic_text(e, t);
}

Slice need_text(Engine *e, Term t) {
    return t == NIL ? (Slice){"", 0} : need_any_text(e, t);
}

Term text_as_list(Engine *e, Slice text, TextType type, Term tail) {
    Term list = tail;
    Term *end = &list;
    for (size_t offset = 0; offset < text.length;) {
        size_t start = offset;
        uint32_t code = utf8_next(text, &offset);
        Term item =
            type == AS_CODES ? small_new(code) : atom_intern(e, text.bytes + start, offset - start);
        *end = cons_new(e, item, tail);
        end = args_of(*end) + 1;
    }
    return list;
}

Term text_as(Engine *e, Slice text, TextType type) {
    switch (type) {
    case AS_ATOM:
        return atom_intern(e, text.bytes, text.length);
    case AS_STRING:
        return string_new(e, text.bytes, text.length);
    default:
        return text_as_list(e, text, type, NIL);
    }
}

bool unify_text(Engine *e, Term result, Slice text, TextType type) {
    if (is_atomic_text(result)) {
        return slice_compare(need_atomic_text(e, result), text) == 0;
    }
    return unify(e, result, text_as(e, text, type));
}

static size_t count_characters(Slice text) {
    size_t plain = 0;
    for (uint64_t word; plain + sizeof word <= text.length; plain += sizeof word) {
        memcpy(&word, text.bytes + plain, sizeof word);
        if ((word & UINT64_C(0x8080808080808080)) != 0) {
            break;
        }
    }
    return plain + utf8_length(slice_between(text, plain, text.length));
}

size_t text_length_of(Engine *e, Term t, Slice text) {
    struct Builtins *builtins = e->builtins;
    if (!is_atom(t)) {
        return count_characters(text);
    }
    if (builtins->measured_atom != t) {
        builtins->measured_atom = t;
        builtins->measured_length = count_characters(text);
    }
    return builtins->measured_length;
}

size_t slice_find(Engine *e, Slice text, size_t from, Slice part) {
    if (part.length == 0) {
        return from <= text.length ? from : SIZE_MAX;
    }
    while (from + part.length <= text.length) {
        engine_poll(e);
        const char *hit =
            memchr(text.bytes + from, part.bytes[0], text.length - part.length - from + 1);
        if (hit == NULL) {
            break;
        }
        from = (size_t)(hit - text.bytes);
        if (memcmp(hit, part.bytes, part.length) == 0) {
            return from;
        }
        from++;
    }
    return SIZE_MAX;
}
