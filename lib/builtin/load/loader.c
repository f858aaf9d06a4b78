/* The loader's state, and the built-ins that load programs. */
#include "builtin/load/loader.h"

#include "builtin/stream.h"
#include "builtin/tools/tools.h"
#include "builtin/tools/unit_tests.h"
#include "engine/machine.h"
#include "term/heap.h"
#include "term/operators.h"
#include "term/unify.h"

static void consult_each(Engine *e, Term files, bool even_if_loaded) {
    TermVec items = list_items(e, is_cons(files) || files == NIL ? files : cons_new(e, files, NIL));
    for (size_t i = 0; i < items.count; i++) {
        if (functor_of(items.items[i]) == FUNCTOR(library, 1)) {
            library_require(e, arg(items.items[i], 0));
        } else {
            consult_file(e, items.items[i], even_if_loaded);
        }
    }
}

static bool consult_1(Engine *e, const Term *args) {
    consult_each(e, args[0], true);
    return true;
}

static bool consult_list_2(Engine *e, const Term *args) {
    consult_each(e, cons_new(e, args[0], args[1]), true);
    return true;
}

static bool ensure_loaded_1(Engine *e, const Term *args) {
    consult_each(e, args[0], false);
    return true;
}

static bool module_2(Engine *e, const Term *args) {
    TermVec exports = list_items(e, args[1]);
    for (size_t i = 0; i < exports.count; i++) {
        Term export = exports.items[i];
        if (functor_of(export) == FUNCTOR_OF(atom_new(e, "op"), 3)) {
            operators_define(e, arg(export, 0), arg(export, 1), arg(export, 2));
        }
    }
    return true;
}

static void initialize(Engine *e, Term goal, bool is_main) {
    if (e->loader->load == NULL) {
        machine_schedule(e, goal);
    } else {
        directive_postpone(e, goal, is_main);
    }
}

static bool initialization_1(Engine *e, const Term *args) {
    initialize(e, args[0], false);
    return true;
}

static bool initialization_2(Engine *e, const Term *args) {
    Term when = args[1];
    if (is_var(when)) {
        throw_instantiation_error(e);
    }
    if (atom_is(e, when, "now")) {
        machine_schedule(e, args[0]);
    } else if (atom_is(e, when, "main") || atom_is(e, when, "after_load")) {
        initialize(e, args[0], atom_is(e, when, "main"));
    } else {
        throw_domain_error(e, "initialization_type", when);
    }
    return true;
}

static bool expand_term_2(Engine *e, const Term *args) {
    return unify(e, args[1], expand_term(e, args[0]));
}

static bool print_message_2(Engine *e, const Term *args) {
    if (is_var(args[0])) {
        throw_instantiation_error(e);
    }
    if (atom_is(e, args[0], "silent")) {
        return true;
    }
    Text text = {0};
    if (functor_of(args[1]) == FUNCTOR(error, 2)) {
        describe_exception(e, &text, args[1]);
    } else if (is_named(e, args[1], "format", 2)) {
        Slice formatted = format_text(e, arg(args[1], 0), arg(args[1], 1), 0);
        text_append(e, &text, formatted.bytes, formatted.length);
    } else {
        describe_term(e, &text, args[1], NIL);
    }
    Severity severity = args[0] == ATOM(error)           ? SEVERITY_ERROR
                        : atom_is(e, args[0], "warning") ? SEVERITY_WARNING
                                                         : SEVERITY_NOTE;
    message_send(e, &(Message){.severity = severity, .text = text_string(&text)});
    return true;
}

static bool groundsol_0(Engine *e, const Term *args) {
    (void)args;
    e->loader->ground_answers = true;
    return true;
}

static bool nogroundsol_0(Engine *e, const Term *args) {
    (void)args;
    e->loader->ground_answers = false;
    return true;
}

bool loader_wants_ground_answers(const Engine *e) {
    return e->loader->ground_answers;
}

/* Safe mode is enforced where a file is looked for, since a library may still be asked for. */
static const BuiltinSpec BUILTINS[] = {
    {"consult", 1, consult_1, BUILTIN_CONTROL},
    {"[|]", 2, consult_list_2, BUILTIN_CONTROL},
    {"ensure_loaded", 1, ensure_loaded_1, BUILTIN_CONTROL},
    {"use_module", 1, ensure_loaded_1, BUILTIN_CONTROL},
    {"use_module", 2, ensure_loaded_1, BUILTIN_CONTROL},
    {"module", 2, module_2, 0},
    {"initialization", 1, initialization_1, BUILTIN_CONTROL},
    {"initialization", 2, initialization_2, BUILTIN_CONTROL},
    {"expand_term", 2, expand_term_2, BUILTIN_CONTROL},
    {"print_message", 2, print_message_2, BUILTIN_CONTROL},
    {"groundsol", 0, groundsol_0, 0},
    {"nogroundsol", 0, nogroundsol_0, 0},
};

void loader_init(Engine *e) {
    e->loader = memory_alloc(e, sizeof *e->loader);
    e->loader->term_expansion = FUNCTOR_OF(atom_new(e, "term_expansion"), 2);
    machine_define_builtins(e, BUILTINS, COUNT_OF(BUILTINS));
    autoload_init(e);
    tests_init(e);
    help_init(e);
    trace_init(e);
}

void loader_free(Engine *e) {
    struct Loader *loader = e->loader;
    if (loader == NULL) {
        return;
    }
    while (loader->sources != NULL) {
        Source *source = loader->sources;
        loader->sources = source->next;
        memory_free(e, source, sizeof *source);
    }
    postponed_free(e, loader->main);
    tests_free(e);
    autoload_free(e);
    memory_free(e, loader, sizeof *loader);
    e->loader = NULL;
}

void loader_set_host(Engine *e, LoaderHost host) {
    e->loader->host = host;
}

void *loader_host_context(const Engine *e) {
    return e->loader->host.context;
}

void message_send(Engine *e, const Message *message) {
    if (e->loader->host.message != NULL) {
        e->loader->host.message(e, message);
    }
}

void loader_set_time_limit(Engine *e, double seconds) {
    e->loader->time_limit = seconds;
}

double deadline_begin(Engine *e, double spent) {
    double outer = e->deadline;
    if (e->loader->time_limit > 0) {
        double own = seconds_now() + e->loader->time_limit - spent;
        e->deadline = outer > 0 && outer < own ? outer : own;
    }
    return outer;
}
