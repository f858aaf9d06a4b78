/* Prolog flags. */
#include "builtin/internal.h"

#include "engine/settings.h"

static const char *const quote_names[] = {"string", "codes", "chars", "atom", NULL};
static const char *const notation_names[] = {"angle", "brace", NULL};
static const char *const unknown_names[] = {"error", "fail", NULL};

DoubleQuotes need_double_quotes(Engine *e, Term t) {
    return (DoubleQuotes)need_choice(e, t, quote_names, "flag_value");
}

Notation need_notation(Engine *e, Term t) {
    return (Notation)need_choice(e, t, notation_names, "flag_value");
}

static Term with_flag(Engine *e, const char *name, Term value, Term others) {
    return cons_new(e, cons_new(e, atom_new(e, name), value), others);
}

/* Lists of flags have elements of the form [Name|Value]. */
static Term fixed_flags(Engine *e, Term others) {
    others = with_flag(e, "safe", machine_is_safe(e) ? ATOM(truth) : ATOM(falsity), others);
    others = with_flag(e, "dialect", atom_new(e, "sebra"), others);
    others = with_flag(e, "occurs_check", ATOM(truth), others);
    others = with_flag(e, "prefer_rationals", ATOM(falsity), others);
    others = with_flag(e, "char_conversion", atom_new(e, "off"), others);
    others = with_flag(e, "max_arity", small_new(MAX_ARITY), others);
    others = with_flag(e, "integer_rounding_function", atom_new(e, "toward_zero"), others);
    others = with_flag(e, "min_integer", integer_new(e, INT64_MIN), others);
    others = with_flag(e, "max_integer", integer_new(e, INT64_MAX), others);
    return with_flag(e, "bounded", ATOM(falsity), others);
}

static Term switches(Engine *e, Term others) {
    const Flags *flags = &e->builtins->flags;
    others = with_flag(e, "double_quotes", atom_new(e, quote_names[flags->double_quotes]), others);
    others = with_flag(e, "notation", atom_new(e, notation_names[flags->notation]), others);
    return with_flag(e, "unknown", atom_new(e, unknown_names[machine_unknown(e)]), others);
}

/* Those that programs for other systems often set are here too, and have no effect. */
static Term stored_flags(Engine *e) {
    if (e->builtins->stored_flags != NULL) {
        return record_get(e, e->builtins->stored_flags);
    }
    Term flags = with_flag(e, "answer_write_options", NIL, NIL);
    flags = with_flag(e, "stack_limit", integer_new(e, (int64_t)e->memory_limit), flags);
    flags = with_flag(e, "encoding", atom_new(e, "utf8"), flags);
    flags = with_flag(e, "verbose", atom_new(e, "silent"), flags);
    flags = with_flag(e, "optimise", ATOM(truth), flags);
    flags = with_flag(e, "debug", atom_new(e, "off"), flags);
    return with_flag(e, "argv", NIL, flags);
}

/* The list cell that holds a flag, or NIL. */
static Term find_flag(Term flags, Term name) {
    while (flags != NIL && arg(arg(flags, 0), 0) != name) {
        flags = arg(flags, 1);
    }
    return flags;
}

static void store_flag(Engine *e, Term name, Term value) {
    Term flags = stored_flags(e);
    Term cell = find_flag(flags, name);
    if (cell == NIL) {
        flags = cons_new(e, cons_new(e, name, value), flags);
    } else {
        args_of(cell)[0] = cons_new(e, name, value);
    }
    Record *record = record_new(e, flags);
    record_free(e, e->builtins->stored_flags);
    e->builtins->stored_flags = record;
}

void flags_set_argv(Engine *e, const char *const *words, size_t count) {
    Term list = NIL;
    while (count > 0) {
        list = cons_new(e, atom_new(e, words[--count]), list);
    }
    store_flag(e, atom_new(e, "argv"), list);
}

static bool current_prolog_flag(Engine *e, const Term *args) {
    Term flags = fixed_flags(e, switches(e, stored_flags(e)));
    if (is_var(args[0])) {
        return unify_with_each(e, cons_new(e, args[0], args[1]), flags);
    }
    need_atom(e, args[0]);
    Term cell = find_flag(flags, args[0]);
    return cell != NIL && unify(e, args[1], arg(arg(cell, 0), 1));
}

static size_t need_value(Engine *e, const Term *args, const char *const *names) {
    for (size_t i = 0; names[i] != NULL; i++) {
        if (atom_is(e, args[1], names[i])) {
            return i;
        }
    }
    throw_domain_error(e, "flag_value", MAKE(e, ATOM(plus), args[0], args[1]));
}

static bool set_flag(Engine *e, const Term *args, bool may_create) {
    need_atom(e, args[0]);
    need_bound(e, args[1]);
    Term fixed = find_flag(fixed_flags(e, NIL), args[0]);
    if (fixed != NIL) {
        if (args[1] != arg(arg(fixed, 0), 1)) {
            throw_permission_error(e, "modify", "flag", args[0]);
        }
    } else if (atom_is(e, args[0], "double_quotes")) {
        e->builtins->flags.double_quotes = (DoubleQuotes)need_value(e, args, quote_names);
    } else if (atom_is(e, args[0], "notation")) {
        e->builtins->flags.notation = (Notation)need_value(e, args, notation_names);
    } else if (atom_is(e, args[0], "unknown")) {
        machine_set_unknown(e, (UnknownPolicy)need_value(e, args, unknown_names));
    } else if (may_create || find_flag(stored_flags(e), args[0]) != NIL) {
        store_flag(e, args[0], args[1]);
    } else {
        throw_domain_error(e, "prolog_flag", args[0]);
    }
    return true;
}

static bool set_prolog_flag(Engine *e, const Term *args) {
    return set_flag(e, args, false);
}

static bool create_prolog_flag(Engine *e, const Term *args) {
    return set_flag(e, args, true);
}

void builtin_define_flags(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"current_prolog_flag", 2, current_prolog_flag, BUILTIN_ISO | BUILTIN_CONTROL},
        {"set_prolog_flag", 2, set_prolog_flag, BUILTIN_ISO},
        {"create_prolog_flag", 3, create_prolog_flag, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
