/* bagof/3 and setof/3: findall/3, and then a group for each binding of the free variables. */
#include "builtin/internal.h"

#include "engine/control.h"
#include "term/order.h"

/* The goal inside Var^Goal, under the namespace it had. Appends the variables so bound. */
static Term strip_carets(Engine *e, Term goal, TermVec *bound) {
    Term space = NO_TERM;
    for (;; goal = arg(goal, 1)) {
        if (functor_of(goal) == FUNCTOR(caret, 2)) {
            term_variables(e, arg(goal, 0), bound);
        } else if (functor_of(goal) == FUNCTOR(colon, 2) && is_atom(arg(goal, 0))) {
            space = arg(goal, 0);
        } else {
            return space == NO_TERM ? goal : MAKE(e, ATOM(colon), space, goal);
        }
    }
}

static bool collect(Engine *e, const Term *args, Term is_sorted) {
    need_partial_list(e, args[2]);
    TermVec vars = {0};
    term_variables(e, args[0], &vars);
    Term goal = strip_carets(e, args[1], &vars);
    size_t bound = vars.count;
    term_variables(e, goal, &vars);
    Term witness =
        vars.count == bound ? NIL : list_new(e, vars.items + bound, vars.count - bound, NIL);
    Term template = witness == NIL ? args[0] : cons_new(e, witness, args[0]);
    Term solutions = var_new(e);
    machine_schedule(e, MAKE(e, ATOM(findall), template, goal, solutions));
    machine_schedule(e,
                     MAKE(e, atom_new(e, "$each_group"), solutions, witness, args[2], is_sorted));
    return true;
}

static bool bagof(Engine *e, const Term *args) {
    return collect(e, args, ATOM(falsity));
}

static bool setof(Engine *e, const Term *args) {
    return collect(e, args, ATOM(truth));
}

/* The witness with its variables renamed to those of `shared`, so that variants become equal. */
static Term variant_key(Engine *e, Term witness, TermVec *shared) {
    if (term_is_ground(e, witness)) {
        return witness;
    }
    TermVec vars = {0};
    term_variables(e, witness, &vars);
    while (shared->count < vars.count) {
        vec_push(e, shared, var_new(e));
    }
    return term_substitute(e, witness, vars.items, shared->items, vars.count);
}

static bool unify_group(Engine *e, Term result, TermVec *items, Term is_sorted) {
    if (is_sorted == ATOM(truth)) {
        items->count = sort_distinct(e, items->items, items->count);
    }
    return unify(e, result, list_new(e, items->items, items->count, NIL));
}

/* The state is as the arguments of each_group, with a sorted list of [Key|Solution] first. */
static bool next_group(Engine *e, Term state) {
    Term first = arg(state, 0);
    Term end = arg(first, 1);
    while (end != NIL && compare_keys(e, arg(first, 0), arg(end, 0)) == 0) {
        end = arg(end, 1);
    }
    if (end != NIL) {
        machine_push_retry(
            e, next_group,
            MAKE(e, ATOM(internal), end, arg(state, 1), arg(state, 2), arg(state, 3)));
    }
    TermVec items = {0};
    for (Term rest = first; rest != end; rest = arg(rest, 1)) {
        Term solution = arg(arg(rest, 0), 1);
        if (!unify(e, arg(state, 1), arg(solution, 0))) {
            return false;
        }
        vec_push(e, &items, arg(solution, 1));
    }
    return unify_group(e, arg(state, 2), &items, arg(state, 3));
}

/* '$each_group'(Solutions, Witness, Result, IsSorted) */
static bool each_group(Engine *e, const Term *args) {
    TermVec solutions = list_items(e, args[0]);
    if (solutions.count == 0) {
        return false;
    }
    if (args[1] == NIL) {
        return unify_group(e, args[2], &solutions, args[3]);
    }
    TermVec shared = {0};
    for (size_t i = 0; i < solutions.count; i++) {
        Term solution = solutions.items[i];
        if (!is_cons(solution)) {
            throw_type_error(e, "list", solution);
        }
        solutions.items[i] = cons_new(e, variant_key(e, arg(solution, 0), &shared), solution);
    }
    terms_sort(e, solutions.items, solutions.count, compare_keys);
    Term keyed = list_new(e, solutions.items, solutions.count, NIL);
    return next_group(e, MAKE(e, ATOM(internal), keyed, args[1], args[2], args[3]));
}

static bool exists(Engine *e, const Term *args) {
    machine_schedule(e, args[1]);
    return true;
}

/* For library code that counts solutions: a goal has none until its constraints are decided. */
static bool confirm_solution(Engine *e, const Term *args) {
    (void)args;
    return store_is_satisfiable(e);
}

void builtin_define_bagof(Engine *e) {
    static const BuiltinSpec specs[] = {
        {"bagof", 3, bagof, BUILTIN_ISO | BUILTIN_CONTROL},
        {"setof", 3, setof, BUILTIN_ISO | BUILTIN_CONTROL},
        {"$each_group", 4, each_group, BUILTIN_ISO | BUILTIN_CONTROL},
        {"$confirm_solution", 0, confirm_solution, BUILTIN_CONTROL},
        {"^", 2, exists, BUILTIN_CONTROL},
    };
    machine_define_builtins(e, specs, COUNT_OF(specs));
}
