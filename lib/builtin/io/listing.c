/* listing/0,1. */
#include "builtin/io/streams.h"

#include "engine/database.h"

#define ANY_ARITY SIZE_MAX

static void list_predicate(Engine *e, const Predicate *predicate) {
    ScratchMark mark = scratch_mark(e);
    PredicateInfo info = predicate_info(predicate);
    Text text = {0};
    if ((info.flags & (PREDICATE_BUILTIN | PREDICATE_CONSTRAINT | PREDICATE_DYNAMIC)) != 0) {
        bool is_dynamic = (info.flags & PREDICATE_DYNAMIC) != 0;
        text_add(e, &text, is_dynamic ? ":- dynamic " : "% ");
        write_quoted(e, &text, indicator_new(e, info.functor));
        text_add(e, &text, is_dynamic ? ".\n\n" : " is built in.\n");
    }
    TermVec clauses = {0};
    if ((info.flags & (PREDICATE_BUILTIN | PREDICATE_CONSTRAINT)) == 0) {
        predicate_clauses(e, predicate, &clauses, NULL);
    }
    for (size_t i = 0; i < clauses.count; i++) {
        write_clause(e, &text, clauses.items[i], e->builtins->flags.notation);
    }
    text_add(e, &text, "\n");
    send_text(e, NO_TERM, text_slice(&text));
    scratch_release(e, mark);
}

/* NO_TERM matches every name. Returns whether anything was listed. */
static bool list_matching(Engine *e, Space space, Term name, size_t arity) {
    bool found = false;
    for (const Predicate *p = database_next(e, NULL); p != NULL; p = database_next(e, p)) {
        PredicateInfo info = predicate_info(p);
        if (info.space == space && (name == NO_TERM || functor_name(info.functor) == name) &&
            (arity == ANY_ARITY || functor_arity(info.functor) == arity)) {
            list_predicate(e, p);
            found = true;
        }
    }
    return found;
}

static void list_named(Engine *e, Term spec) {
    Term name = spec;
    size_t arity = ANY_ARITY;
    if (functor_of(spec) == FUNCTOR(slash, 2) || functor_of(spec) == FUNCTOR(int_divide, 2)) {
        name = arg(spec, 0);
        if (!is_var(arg(spec, 1))) {
            arity = need_size(e, arg(spec, 1)) + (functor_of(spec) == FUNCTOR(slash, 2) ? 0 : 2);
        }
    } else if (is_compound(spec)) {
        name = functor_name(functor_of(spec));
        arity = functor_arity(functor_of(spec));
    }
    need_atom(e, name);
    if (!list_matching(e, SPACE_USER, name, arity)) {
        if (arity <= MAX_ARITY) {
            database_resolve(e, SPACE_LIBRARY, FUNCTOR_OF(name, arity));
        }
        list_matching(e, SPACE_LIBRARY, name, arity);
    }
}

static bool listing1(Engine *e, const Term *args) {
    bool is_list = is_cons(args[0]) || args[0] == NIL;
    TermVec specs = list_items(e, is_list ? args[0] : cons_new(e, args[0], NIL));
    for (size_t i = 0; i < specs.count; i++) {
        list_named(e, specs.items[i]);
    }
    return true;
}

static bool listing0(Engine *e, const Term *args) {
    (void)args;
    list_matching(e, SPACE_USER, NO_TERM, ANY_ARITY);
    return true;
}

void builtin_define_listing(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"listing", 0, listing0, 0},
        {"listing", 1, listing1, BUILTIN_CONTROL},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
