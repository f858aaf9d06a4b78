/* Operators and grammar rules. */
#include "builtin/internal.h"

#include "read/dcg.h"
#include "term/operators.h"

static bool op(Engine *e, const Term *args) {
    operators_define(e, args[0], args[1], args[2]);
    return true;
}

static bool current_op(Engine *e, const Term *args) {
    return unify_with_each(e, MAKE(e, atom_new(e, "op"), args[0], args[1], args[2]),
                           operators_current(e, args[0], args[1], args[2]));
}

/* Only the first cell is looked at, since phrase/3 may be called at each step of a parse. */
static void need_list_start(Engine *e, Term t) {
    if (!is_var(t) && !is_cons(t) && t != NIL) {
        throw_type_error(e, "list", t);
    }
}

static bool phrase3(Engine *e, const Term *args) {
    Term body = args[0];
    Term space = NO_TERM;
    for (; functor_of(body) == FUNCTOR(colon, 2) && is_atom(arg(body, 0)); body = arg(body, 1)) {
        space = arg(body, 0);
    }
    need_bound(e, body);
    need_list_start(e, args[1]);
    need_list_start(e, args[2]);
    Term goal = dcg_translate_body(e, body, args[1], args[2]);
    machine_schedule(e, space == NO_TERM ? goal : MAKE(e, ATOM(colon), space, goal));
    return true;
}

static bool phrase2(Engine *e, const Term *args) {
    return phrase3(e, (Term[]){args[0], args[1], NIL});
}

static bool translate_rule(Engine *e, const Term *args) {
    return functor_of(args[0]) == FUNCTOR(grammar_rule, 2) &&
           unify(e, args[1], dcg_translate_rule(e, args[0]));
}

void builtin_define_syntax(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"op", 3, op, BUILTIN_ISO},
        {"current_op", 3, current_op, BUILTIN_ISO | BUILTIN_CONTROL},
        {"phrase", 2, phrase2, BUILTIN_CONTROL},
        {"phrase", 3, phrase3, BUILTIN_CONTROL},
        {"dcg_translate_rule", 2, translate_rule, 0},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
