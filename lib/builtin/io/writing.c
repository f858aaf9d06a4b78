/* Writing terms to streams. */
#include "builtin/io/streams.h"

#include "engine/database.h"
#include "term/characters.h"
#include "term/operators.h"

/* Names the variables of `t` A, B, ... */
static WordMap letter_names(Engine *e, Term t) {
    WordMap names = {0};
    TermVec vars = {0};
    term_variables(e, t, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        Text name = {0};
        write_variable_name(e, &name, i);
        map_put(e, &names, vars.items[i], text_as(e, text_slice(&name), AS_ATOM));
    }
    return names;
}

/* Lets the program's portray/1, if there is one, write the term. */
static bool portray(Engine *e, Text *out, Term t) {
    Term name = atom_new(e, "portray");
    if (is_var(t) || database_find(e, SPACE_USER, FUNCTOR_OF(name, 1)) == NULL) {
        return false;
    }
    Term denied = MAKE(e, ATOM(not_provable), MAKE(e, name, t));
    return capture_output(e, MAKE(e, ATOM(not_provable), denied), out);
}

void write_in_style(Engine *e, Text *out, Term t, WriteStyle style) {
    if (style == STYLE_PRINT && portray(e, out, t)) {
        return;
    }
    bool is_canonical = style == STYLE_CANONICAL;
    WordMap names = is_canonical ? letter_names(e, t) : (WordMap){0};
    WriteOptions options = {.quoted = style != STYLE_WRITE,
                            .ignore_ops = is_canonical,
                            .numbervars = !is_canonical,
                            .notation = e->builtins->flags.notation,
                            .names = is_canonical ? &names : NULL};
    write_term(e, out, t, &options);
}

static void add_names(Engine *e, WordMap *names, Term option) {
    TermVec pairs = need_options(e, arg(option, 0));
    for (size_t i = pairs.count; i-- > 0;) {
        Term pair = pairs.items[i];
        if (functor_of(pair) != FUNCTOR(equal, 2)) {
            throw_domain_error(e, "write_option", option);
        }
        need_atom(e, arg(pair, 0));
        if (is_var(arg(pair, 1))) {
            map_put(e, names, arg(pair, 1), arg(pair, 0));
        }
    }
}

typedef struct {
    WriteOptions term;
    WordMap names;
    bool portray, full_stop, newline;
} Settings;

static bool *switch_for(const Engine *e, Settings *settings, Term option) {
    const struct {
        const char *name;
        bool *place;
    } switches[] = {
        {"quoted", &settings->term.quoted},         {"ignore_ops", &settings->term.ignore_ops},
        {"numbervars", &settings->term.numbervars}, {"portray", &settings->portray},
        {"fullstop", &settings->full_stop},         {"nl", &settings->newline},
    };
    for (size_t i = 0; i < COUNT_OF(switches); i++) {
        if (is_named(e, option, switches[i].name, 1)) {
            return switches[i].place;
        }
    }
    return NULL;
}

static void set_option(Engine *e, Settings *settings, Term option) {
    static const char *const spacings[] = {"standard", "next_argument", NULL};
    bool *place = switch_for(e, settings, option);
    if (place != NULL) {
        *place = need_switch(e, option, "write_option");
    } else if (is_named(e, option, "variable_names", 1)) {
        add_names(e, &settings->names, option);
    } else if (is_named(e, option, "max_depth", 1)) {
        settings->term.max_depth = settings->term.max_items = need_size(e, arg(option, 0));
    } else if (is_named(e, option, "priority", 1) && need_size(e, arg(option, 0)) <= MAX_PRIORITY) {
        size_t priority = need_size(e, arg(option, 0));
        settings->term.priority = priority > 0 ? (unsigned)priority : 1;
    } else if (is_named(e, option, "spacing", 1)) {
        settings->term.space_arguments = need_choice(e, arg(option, 0), spacings, "spacing") == 1;
    } else if (is_named(e, option, "notation", 1)) {
        settings->term.notation = need_notation(e, arg(option, 0));
    } else if (!is_named(e, option, "cycles", 1)) {
        throw_domain_error(e, "write_option", option);
    }
}

void write_with_options(Engine *e, Text *out, Term t, Term options) {
    Settings settings = {.term.notation = e->builtins->flags.notation};
    settings.term.names = &settings.names;
    TermVec items = need_options(e, options);
    for (size_t i = 0; i < items.count; i++) {
        set_option(e, &settings, items.items[i]);
    }
    if (!settings.portray || !portray(e, out, t)) {
        write_term(e, out, t, &settings.term);
    }
    if (settings.full_stop) {
        bool would_merge =
            out->length > 0 && char_is_symbol((unsigned char)out->bytes[out->length - 1]);
        text_add(e, out, would_merge ? " ." : ".");
    }
    text_add(e, out, settings.newline ? "\n" : settings.full_stop ? " " : "");
}

static bool send_term(Engine *e, Term name, Term t, WriteStyle style, const char *ending) {
    Text text = {0};
    write_in_style(e, &text, t, style);
    text_add(e, &text, ending);
    return send_text(e, name, text_slice(&text));
}

#define OUTPUT(name, style, ending)                                                                \
    static bool name(Engine *e, Term stream, const Term *args) {                                   \
        return send_term(e, stream, args[0], style, ending);                                       \
    }                                                                                              \
    WITH_OPTIONAL_STREAM(name)

OUTPUT(plain, STYLE_WRITE, "")
OUTPUT(line, STYLE_WRITE, "\n")
OUTPUT(quoted, STYLE_QUOTED, "")
OUTPUT(printed, STYLE_PRINT, "")
OUTPUT(canonical, STYLE_CANONICAL, "")

static bool with_options(Engine *e, Term name, const Term *args) {
    Text text = {0};
    write_with_options(e, &text, args[0], args[1]);
    return send_text(e, name, text_slice(&text));
}
WITH_OPTIONAL_STREAM(with_options)

static bool portray_clause(Engine *e, Term name, const Term *args) {
    Text text = {0};
    write_clause(e, &text, args[0], e->builtins->flags.notation);
    return send_text(e, name, text_slice(&text));
}
WITH_OPTIONAL_STREAM(portray_clause)

void builtin_define_writing(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"write", 1, plain_current, BUILTIN_ISO},
        {"write", 2, plain_given, BUILTIN_ISO},
        {"writeq", 1, quoted_current, BUILTIN_ISO},
        {"writeq", 2, quoted_given, BUILTIN_ISO},
        {"write_canonical", 1, canonical_current, BUILTIN_ISO},
        {"write_canonical", 2, canonical_given, BUILTIN_ISO},
        {"write_term", 2, with_options_current, BUILTIN_ISO | BUILTIN_CONTROL},
        {"write_term", 3, with_options_given, BUILTIN_ISO | BUILTIN_CONTROL},
        {"writeln", 1, line_current, 0},
        {"writeln", 2, line_given, 0},
        {"print", 1, printed_current, BUILTIN_CONTROL},
        {"print", 2, printed_given, BUILTIN_CONTROL},
        {"portray_clause", 1, portray_clause_current, 0},
        {"portray_clause", 2, portray_clause_given, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
