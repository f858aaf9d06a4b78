/* Exceptions in words. */
#include "builtin/load/loader.h"

#include "term/heap.h"

#include <string.h>

/* In a wording, %1 is the first argument as a term, and $1 is that atom as words. */
static const struct {
    const char *name;
    size_t arity;
    const char *first; /* the atom that the first argument must be; NULL for any term */
    const char *wording;
} WORDINGS[] = {
    {"instantiation_error", 0, NULL, "an argument is not sufficiently instantiated"},
    {"uninstantiation_error", 1, NULL, "expected an unbound variable, found %1"},
    {"type_error", 2, "evaluable", "type error: %2 is not an arithmetic function"},
    {"type_error", 2, NULL, "type error: expected $1, found %2"},
    {"domain_error", 2, NULL, "domain error: expected $1, found %2"},
    {"existence_error", 2, "procedure", "unknown procedure %2"},
    {"existence_error", 2, "source_sink", "file %2 does not exist"},
    {"existence_error", 2, NULL, "$1 %2 does not exist"},
    {"permission_error", 3, NULL, "no permission to $1 $2 %3"},
    {"evaluation_error", 1, "zero_divisor", "arithmetic error: division by zero"},
    {"evaluation_error", 1, NULL, "arithmetic error: $1"},
    {"representation_error", 1, NULL, "cannot represent: $1"},
    {"resource_error", 1, "memory", "resource error: out of memory"},
    {"resource_error", 1, NULL, "resource error: the limit on $1 was reached"},
    {"syntax_error", 1, NULL, "syntax error: $1"},
    {"io_error", 2, NULL, "I/O error in $1 on %2"},
    {"format", 1, NULL, "format error: $1"},
    {"assertion_failed", 1, NULL, "assertion failed: %1"},
};

const char *syntax_error_text(Engine *e, const char *message) {
    Text text = {0};
    text_printf(e, &text, "syntax error: %s", message);
    return text_string(&text);
}

static void append_words(Engine *e, Text *out, Term t) {
    if (atom_is(e, t, "source_sink")) {
        text_add(e, out, "file");
    } else if (is_atom(t) || is_string(t)) {
        Slice words = is_atom(t) ? atom_text(e, t) : string_text(t);
        bool is_identifier = memchr(words.bytes, ' ', words.length) == NULL;
        for (size_t i = 0; i < words.length; i++) {
            text_append(e, out, is_identifier && words.bytes[i] == '_' ? " " : words.bytes + i, 1);
        }
    } else {
        describe_term(e, out, t, NIL);
    }
}

static void append_wording(Engine *e, Text *out, const char *wording, Term formal) {
    for (const char *c = wording; *c != '\0'; c++) {
        if (*c == '%') {
            describe_term(e, out, arg(formal, (size_t)(*++c - '1')), NIL);
        } else if (*c == '$') {
            append_words(e, out, arg(formal, (size_t)(*++c - '1')));
        } else {
            text_append(e, out, c, 1);
        }
    }
}

static void describe_formal(Engine *e, Text *out, Term formal) {
    Functor functor = functor_of(formal);
    for (size_t i = 0; functor != 0 && i < COUNT_OF(WORDINGS); i++) {
        if (functor_arity(functor) == WORDINGS[i].arity &&
            atom_is(e, functor_name(functor), WORDINGS[i].name) &&
            (WORDINGS[i].first == NULL || atom_is(e, arg(formal, 0), WORDINGS[i].first))) {
            append_wording(e, out, WORDINGS[i].wording, formal);
            return;
        }
    }
    describe_term(e, out, formal, NIL);
}

/* The predicate of existence_error(procedure, Name/Arity), or 0. */
static Functor missing_predicate(Engine *e, Term formal) {
    if (functor_of(formal) != FUNCTOR_OF(atom_new(e, "existence_error"), 2) ||
        !atom_is(e, arg(formal, 0), "procedure")) {
        return 0;
    }
    Term indicator = arg(formal, 1);
    if (functor_of(indicator) != FUNCTOR(slash, 2) || !is_atom(arg(indicator, 0)) ||
        !is_small(arg(indicator, 1)) || (uint64_t)small_value(arg(indicator, 1)) > MAX_ARITY) {
        return 0;
    }
    return FUNCTOR_OF(arg(indicator, 0), small_value(arg(indicator, 1)));
}

void describe_exception(Engine *e, Text *out, Term ball) {
    ball = deref(ball);
    if (functor_of(ball) != FUNCTOR(error, 2)) {
        text_add(e, out, "uncaught exception: ");
        describe_term(e, out, ball, NIL);
        return;
    }
    Term formal = arg(ball, 0);
    Term context = arg(ball, 1);
    bool has_context = functor_of(context) == FUNCTOR(context, 2);
    Functor missing = missing_predicate(e, formal);
    if (has_context && !is_var(arg(context, 0)) && missing == 0) {
        describe_term(e, out, arg(context, 0), NIL);
        text_add(e, out, ": ");
    }
    describe_formal(e, out, formal);
    Term hint = has_context ? arg(context, 1) : context;
    if ((is_atom(hint) && hint != NIL) || is_string(hint)) {
        text_printf(e, out, " (%s)",
                    (is_atom(hint) ? atom_text(e, hint) : string_text(hint)).bytes);
    }
    if (missing != 0) {
        describe_caller(e, out, missing);
        suggest_predicates(e, out, atom_text(e, functor_name(missing)).bytes,
                           functor_arity(missing));
    }
}
