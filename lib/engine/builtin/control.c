/* call/N, loops, halting, and the type tests that look at a whole term. */
#include "engine/control.h"
#include "engine/builtin/builtin.h"
#include "term/number.h"
#include "term/text.h"
#include "term/unify.h"
#include "term/walk.h"

static bool call_1(Engine *e, const Term *args) {
    return goal_call(e, args[0]);
}

/* The machine has noted which call/N is running. */
static bool call_n(Engine *e, const Term *args) {
    return closure_call(e, args[0], args + 1, functor_arity(e->machine->culprit) - 1);
}

static bool repeat_again(Engine *e, Term state) {
    machine_push_retry(e, repeat_again, state);
    return true;
}

static bool repeat_0(Engine *e, const Term *args) {
    (void)args;
    return repeat_again(e, NIL);
}

static bool unify_with_next(Engine *e, Term state) {
    return unify_with_each(e, arg(state, 0), arg(state, 1));
}

bool unify_with_each(Engine *e, Term t, Term list) {
    if (list == NIL) {
        return false;
    }
    if (arg(list, 1) != NIL) {
        machine_push_retry(e, unify_with_next, cons_new(e, t, arg(list, 1)));
    }
    return unify(e, t, arg(list, 0));
}

static void check_integer(Engine *e, Term t) {
    if (is_var(t)) {
        throw_instantiation_error(e);
    }
    if (!is_integer(t)) {
        throw_type_error(e, "integer", t);
    }
}

/* For bounds that are not both small. The upper one may be an atom, for none. */
static bool count_on(Engine *e, Term state) {
    Term value = arg(state, 0);
    Term high = arg(state, 1);
    if (is_atom(high) || number_compare(value, high) < 0) {
        Term next = integer_add(e, value, small_new(1));
        machine_push_retry(e, count_on, MAKE(e, ATOM(internal), next, high, arg(state, 2)));
    }
    return unify(e, arg(state, 2), value);
}

static bool between_3(Engine *e, const Term *args) {
    Term low = args[0];
    Term high = args[1];
    Term value = args[2];
    check_integer(e, low);
    if (high != ATOM(inf) && !(is_atom(high) && atom_is(e, high, "infinite"))) {
        check_integer(e, high);
    }
    if (!is_var(value)) {
        check_integer(e, value);
        return number_compare(low, value) <= 0 &&
               (is_atom(high) || number_compare(value, high) <= 0);
    }
    if (!is_atom(high) && number_compare(low, high) > 0) {
        return false;
    }
    if (!is_small(low) || !is_small(high)) {
        return count_on(e, MAKE(e, ATOM(internal), low, high, value));
    }
    if (low != high) {
        Choice *choice = retry_push(e, CHOICE_RANGE, NULL, value);
        choice->range.next = small_value(low) + 1;
        choice->range.last = small_value(high);
    }
    return bind_value(e, value, low);
}

static bool halt_0(Engine *e, const Term *args) {
    (void)args;
    engine_escape(e, ESCAPE_HALT, NIL);
}

static bool halt_1(Engine *e, const Term *args) {
    check_integer(e, args[0]);
    if (!is_small(args[0])) {
        throw_representation_error(e, "exit_status");
    }
    engine_escape(e, ESCAPE_HALT, args[0]);
}

static bool garbage_collect_0(Engine *e, const Term *args) {
    (void)args;
    machine_request_gc(e);
    return true;
}

static bool is_list_1(Engine *e, const Term *args) {
    (void)e;
    Term list = args[0];
    while (is_cons(list)) {
        list = arg(list, 1);
    }
    return list == NIL;
}

static bool ground_1(Engine *e, const Term *args) {
    return term_is_ground(e, args[0]);
}

void control_builtins_define(Engine *e) {
    enum { ISO_CONTROL = BUILTIN_ISO | BUILTIN_CONTROL };
    static const BuiltinSpec builtins[] = {
        {"call", 1, call_1, ISO_CONTROL},
        {"call", 2, call_n, ISO_CONTROL},
        {"call", 3, call_n, ISO_CONTROL},
        {"call", 4, call_n, ISO_CONTROL},
        {"call", 5, call_n, ISO_CONTROL},
        {"call", 6, call_n, ISO_CONTROL},
        {"call", 7, call_n, ISO_CONTROL},
        {"call", 8, call_n, ISO_CONTROL},
        {"call", 9, call_n, BUILTIN_CONTROL},
        {"call", 10, call_n, BUILTIN_CONTROL},
        {"call", 11, call_n, BUILTIN_CONTROL},
        {"repeat", 0, repeat_0, ISO_CONTROL},
        {"between", 3, between_3, BUILTIN_CONTROL},
        {"halt", 0, halt_0, BUILTIN_ISO},
        {"halt", 1, halt_1, BUILTIN_ISO},
        {"garbage_collect", 0, garbage_collect_0, BUILTIN_CONTROL},
        {"is_list", 1, is_list_1, 0},
        {"ground", 1, ground_1, BUILTIN_ISO},
    };
    machine_define_builtins(e, builtins, COUNT_OF(builtins));
}
