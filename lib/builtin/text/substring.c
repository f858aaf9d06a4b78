/* sub_atom/5 and its kin. Positions count characters. */
#include "builtin/internal.h"

/* The arguments, which the state of a retry follows with the fields of a Search. */
enum { WHOLE, BEFORE, LENGTH, AFTER, PART, ARGUMENT_COUNT };

#define OPEN INT64_MIN

typedef struct {
    Term args[ARGUMENT_COUNT];
    TextType type;
    int64_t total;
    int64_t before, length; /* of the candidate */
    size_t offset;          /* of the candidate, in bytes */
    Slice text;
} Search;

static size_t skip(const Search *search, size_t offset, int64_t count) {
    if ((size_t)search->total == search->text.length) {
        return offset + (size_t)count;
    }
    for (; count > 0; count--) {
        utf8_next(search->text, &offset);
    }
    return offset;
}

/* A count that is given, or OPEN. One that cannot fit any text is -1. */
static int64_t given(Engine *e, Term t) {
    if (is_var(t)) {
        return OPEN;
    }
    need_integer(e, t);
    return is_small(t) && small_value(t) >= 0 ? small_value(t) : -1;
}

static bool resume(Engine *e, Term state);

static void push_search(Engine *e, const Search *s) {
    machine_push_retry(e, resume,
                       MAKE(e, ATOM(internal), s->args[WHOLE], s->args[BEFORE], s->args[LENGTH],
                            s->args[AFTER], s->args[PART], small_new(s->type), small_new(s->total),
                            small_new(s->before), small_new(s->length),
                            small_new((int64_t)s->offset)));
}

static bool unify_candidate(Engine *e, const Search *s) {
    Slice part = slice_between(s->text, s->offset, skip(s, s->offset, s->length));
    return (is_var(s->args[PART]) ? unify(e, s->args[PART], text_as(e, part, s->type))
                                  : slice_compare(need_any_text(e, s->args[PART]), part) == 0) &&
           unify(e, s->args[BEFORE], small_new(s->before)) &&
           unify(e, s->args[LENGTH], small_new(s->length)) &&
           unify(e, s->args[AFTER], small_new(s->total - s->before - s->length));
}

/* Moves to the first occurrence of the given part that starts at or after byte `from`. */
static bool find_part(Engine *e, Search *s, size_t from) {
    size_t hit = slice_find(e, s->text, from, need_any_text(e, s->args[PART]));
    if (hit == SIZE_MAX) {
        return false;
    }
    s->before += (int64_t)utf8_length(slice_between(s->text, s->offset, hit));
    s->offset = hit;
    return true;
}

/* Moves to the next candidate, in a search that the arguments do not settle. */
static bool advance(Engine *e, Search *s) {
    bool can_grow = s->before + s->length < s->total;
    if (!is_var(s->args[PART])) {
        return can_grow && find_part(e, s, skip(s, s->offset, 1));
    }
    if (!is_var(s->args[AFTER])) {
        if (s->length-- == 0) {
            return false;
        }
    } else if (!is_var(s->args[LENGTH])) {
        if (!can_grow) {
            return false;
        }
    } else if (can_grow) {
        s->length++;
        return true;
    } else if (!is_var(s->args[BEFORE]) || s->before == s->total) {
        return false;
    } else {
        s->length = 0;
    }
    s->before++;
    s->offset = skip(s, s->offset, 1);
    return true;
}

static bool enumerate(Engine *e, const Search *s) {
    Search next = *s;
    if (advance(e, &next)) {
        push_search(e, &next);
    }
    return unify_candidate(e, s);
}

static bool resume(Engine *e, Term state) {
    Search s;
    size_t i = 0;
    for (; i < ARGUMENT_COUNT; i++) {
        s.args[i] = arg(state, i);
    }
    s.type = (TextType)small_value(arg(state, i++));
    s.total = small_value(arg(state, i++));
    s.before = small_value(arg(state, i++));
    s.length = small_value(arg(state, i++));
    s.offset = (size_t)small_value(arg(state, i));
    s.text = need_any_text(e, s.args[WHOLE]);
    return enumerate(e, &s);
}

static bool search_text(Engine *e, const Term *args, TextType type) {
    Slice (*text_of)(Engine *, Term) = type == AS_ATOM ? need_atomic_text : need_any_text;
    Search s = {.args = {args[WHOLE], args[BEFORE], args[LENGTH], args[AFTER], args[PART]},
                .type = type,
                .text = text_of(e, args[WHOLE])};
    s.total = (int64_t)text_length_of(e, args[WHOLE], s.text);
    int64_t before = given(e, args[BEFORE]);
    int64_t length = given(e, args[LENGTH]);
    int64_t after = given(e, args[AFTER]);
    if (!is_var(args[PART])) {
        length = (int64_t)utf8_length(text_of(e, args[PART]));
    }
    bool is_settled = (before != OPEN) + (length != OPEN) + (after != OPEN) >= 2;
    if (before == OPEN) {
        before = is_settled ? s.total - length - after : 0;
    }
    if (length == OPEN) {
        length = after != OPEN ? s.total - before - after : 0;
    }
    if (before < 0 || length < 0 || before + length > s.total) {
        return false;
    }
    s.before = before;
    s.length = length;
    s.offset = skip(&s, 0, before);
    if (is_settled) {
        return unify_candidate(e, &s);
    }
    return (is_var(args[PART]) || find_part(e, &s, 0)) && enumerate(e, &s);
}

static bool sub_atom(Engine *e, const Term *args) {
    return search_text(e, args, AS_ATOM);
}

static bool sub_string(Engine *e, const Term *args) {
    return search_text(e, args, AS_STRING);
}

static bool string_code(Engine *e, const Term *args) {
    size_t index = need_size(e, args[0]);
    Slice text = need_any_text(e, args[1]);
    uint32_t code = 0;
    size_t seen = 0;
    for (size_t offset = 0; seen < index && offset < text.length; seen++) {
        code = utf8_next(text, &offset);
    }
    return index > 0 && seen == index && unify(e, args[2], small_new(code));
}

void builtin_define_substrings(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"sub_atom", 5, sub_atom, BUILTIN_ISO | BUILTIN_CONTROL},
        {"sub_string", 5, sub_string, BUILTIN_CONTROL},
        {"string_code", 3, string_code, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
