/* Joining texts and splitting them. */
#include "builtin/internal.h"

static bool split_at(Engine *e, const Term *args, TextType type, size_t offset);

enum { SPLIT_TYPE = 3, SPLIT_OFFSET };

static bool split_further(Engine *e, Term state) {
    Term args[] = {arg(state, 0), arg(state, 1), arg(state, 2)};
    return split_at(e, args, (TextType)small_value(arg(state, SPLIT_TYPE)),
                    (size_t)small_value(arg(state, SPLIT_OFFSET)));
}

static bool split_at(Engine *e, const Term *args, TextType type, size_t offset) {
    Slice whole = need_any_text(e, args[2]);
    if (offset < whole.length) {
        size_t next = offset;
        utf8_next(whole, &next);
        machine_push_retry(e, split_further,
                           MAKE(e, ATOM(internal), args[0], args[1], args[2], small_new(type),
                                small_new((int64_t)next)));
    }
    return unify(e, args[0], text_as(e, slice_between(whole, 0, offset), type)) &&
           unify(e, args[1], text_as(e, slice_between(whole, offset, whole.length), type));
}

static bool concatenate(Engine *e, const Term *args, TextType type) {
    Slice parts[3] = {{0}};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (!is_var(args[i])) {
            parts[i] = type == AS_ATOM ? need_atomic_text(e, args[i]) : need_any_text(e, args[i]);
        }
    }
    if (!is_var(args[0]) && !is_var(args[1])) {
        Text joined = {0};
        text_append(e, &joined, parts[0].bytes, parts[0].length);
        text_append(e, &joined, parts[1].bytes, parts[1].length);
        return unify_text(e, args[2], text_slice(&joined), type);
    }
    need_bound(e, args[2]);
    if (is_var(args[0]) && is_var(args[1])) {
        return split_at(e, args, type, 0);
    }
    size_t known = is_var(args[0]) ? 1 : 0;
    Slice whole = parts[2];
    if (parts[known].length > whole.length) {
        return false;
    }
    size_t cut = known == 0 ? parts[0].length : whole.length - parts[1].length;
    Slice halves[] = {slice_between(whole, 0, cut), slice_between(whole, cut, whole.length)};
    return slice_compare(halves[known], parts[known]) == 0 &&
           unify(e, args[1 - known], text_as(e, halves[1 - known], type));
}

static bool atom_concat(Engine *e, const Term *args) {
    return concatenate(e, args, AS_ATOM);
}

static bool string_concat(Engine *e, const Term *args) {
    return concatenate(e, args, AS_STRING);
}

/* False if the list or one of its elements is unbound. */
static bool join(Engine *e, Term list, Slice separator, Text *joined) {
    need_partial_list(e, list);
    for (bool is_first = true; is_cons(list); list = arg(list, 1), is_first = false) {
        Term item = arg(list, 0);
        if (is_var(item)) {
            return false;
        }
        if (!is_atomic_text(item)) {
            throw_type_error(e, "atomic", item);
        }
        Slice text = need_atomic_text(e, item);
        text_append(e, joined, separator.bytes, is_first ? 0 : separator.length);
        text_append(e, joined, text.bytes, text.length);
    }
    return list == NIL;
}

static bool unify_pieces(Engine *e, Term list, Slice whole, Slice separator) {
    for (size_t start = 0; start <= whole.length;) {
        size_t hit = slice_find(e, whole, start, separator);
        size_t end = hit == SIZE_MAX ? whole.length : hit;
        Term cell = is_cons(list) ? list : cons_new(e, var_new(e), var_new(e));
        if (!unify(e, list, cell) ||
            !unify_text(e, arg(cell, 0), slice_between(whole, start, end), AS_ATOM)) {
            return false;
        }
        list = arg(cell, 1);
        start = end + separator.length;
    }
    return unify(e, list, NIL);
}

static bool atomic_list_concat3(Engine *e, const Term *args) {
    Slice separator = need_atomic_text(e, args[1]);
    Text joined = {0};
    if (join(e, args[0], separator, &joined)) {
        return unify_text(e, args[2], text_slice(&joined), AS_ATOM);
    }
    Slice whole = need_atomic_text(e, args[2]);
    if (separator.length == 0) {
        throw_domain_error(e, "non_empty_atom", args[1]);
    }
    return unify_pieces(e, args[0], whole, separator);
}

static bool atomic_list_concat2(Engine *e, const Term *args) {
    Text joined = {0};
    if (!join(e, args[0], (Slice){"", 0}, &joined)) {
        throw_instantiation_error(e);
    }
    return unify_text(e, args[1], text_slice(&joined), AS_ATOM);
}

/* Moves past a character of `text`, and says whether it is one of those in `set`. */
static bool next_is_among(Slice text, size_t *offset, Slice set) {
    uint32_t c = utf8_next(text, offset);
    for (size_t i = 0; i < set.length;) {
        if (utf8_next(set, &i) == c) {
            return true;
        }
    }
    return false;
}

static Slice strip_front(Slice text, Slice padding) {
    size_t start = 0;
    for (size_t next = 0; next < text.length && next_is_among(text, &next, padding);) {
        start = next;
    }
    return slice_between(text, start, text.length);
}

static Slice strip_back(Slice text, Slice padding) {
    size_t end = 0;
    for (size_t next = 0; next < text.length;) {
        if (!next_is_among(text, &next, padding)) {
            end = next;
        }
    }
    return slice_between(text, 0, end);
}

/* Padding is skipped before each field is delimited, so separators that are also padding merge. */
static bool split_string(Engine *e, const Term *args) {
    Slice separators = need_text(e, args[1]);
    Slice padding = need_text(e, args[2]);
    Slice rest = strip_back(need_text(e, args[0]), padding);
    TermVec fields = {0};
    for (bool is_last = false; !is_last;) {
        rest = strip_front(rest, padding);
        size_t end = 0;
        size_t next = 0;
        while (next < rest.length && !next_is_among(rest, &next, separators)) {
            engine_poll(e);
            end = next;
        }
        Slice field = strip_back(slice_between(rest, 0, end), padding);
        vec_push(e, &fields, text_as(e, field, AS_STRING));
        is_last = end == rest.length;
        rest = slice_between(rest, next, rest.length);
    }
    return unify(e, args[3], list_new(e, fields.items, fields.count, NIL));
}

void builtin_define_joining(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"atom_concat", 3, atom_concat, BUILTIN_ISO | BUILTIN_CONTROL},
        {"string_concat", 3, string_concat, BUILTIN_CONTROL},
        {"atomic_list_concat", 2, atomic_list_concat2, 0},
        {"atomic_list_concat", 3, atomic_list_concat3, 0},
        {"split_string", 4, split_string, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
