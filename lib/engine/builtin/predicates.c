/* Declaring predicates, and asking about them. */
#include "engine/builtin/builtin.h"
#include "engine/goal.h"
#include "term/number.h"
#include "term/text.h"

/* The functor that Name/Arity or Name//Arity stands for, with the ISO errors. */
static Functor indicated_functor(Engine *e, Term t, Space *space) {
    bool is_grammar = functor_of(t) == FUNCTOR(int_divide, 2);
    if (!is_var(t) && !is_grammar && functor_of(t) != FUNCTOR(slash, 2)) {
        throw_type_error(e, "predicate_indicator", t);
    }
    Term name = is_var(t) ? t : strip_space(arg(t, 0), space);
    if (is_var(name) || is_var(arg(t, 1))) {
        throw_instantiation_error(e);
    }
    Term arity = arg(t, 1);
    if (!is_atom(name)) {
        throw_type_error(e, "atom", name);
    }
    if (!is_integer(arity)) {
        throw_type_error(e, "integer", arity);
    }
    if (number_compare(arity, small_new(0)) < 0) {
        throw_domain_error(e, "not_less_than_zero", arity);
    }
    if (number_compare(arity, small_new(MAX_SLOTS)) > 0) {
        throw_representation_error(e, "max_procedure_arity");
    }
    return FUNCTOR_OF(name, small_value(arity) + (is_grammar ? 2 : 0));
}

/* `indicators` may be joined by commas or be in a list. */
static bool declare(Engine *e, Term indicators, unsigned flags) {
    const Term *bottom = e->work_top;
    work_push(e, indicators);
    work_push(e, SPACE_USER);
    while (e->work_top > bottom) {
        Space space = (Space)work_pop(e);
        Term t = strip_space(work_pop(e), &space);
        if (is_cons(t) || functor_of(t) == FUNCTOR(comma, 2)) {
            for (size_t i = 2; i-- > 0;) {
                work_push(e, arg(t, i));
                work_push(e, space);
            }
        } else if (t != NIL) {
            Functor functor = indicated_functor(e, t, &space);
            database_declare(e, space, functor, flags);
        }
    }
    return true;
}

static bool dynamic_1(Engine *e, const Term *args) {
    return declare(e, args[0], PREDICATE_DYNAMIC);
}

static bool discontiguous_1(Engine *e, const Term *args) {
    return declare(e, args[0], PREDICATE_DISCONTIGUOUS);
}

static bool multifile_1(Engine *e, const Term *args) {
    return declare(e, args[0], PREDICATE_MULTIFILE);
}

static bool abolish_1(Engine *e, const Term *args) {
    Space space = SPACE_USER;
    Term indicator = strip_space(args[0], &space);
    Functor functor = indicated_functor(e, indicator, &space);
    Predicate *predicate = predicate_get_to_modify(e, space, functor);
    if ((predicate->flags & PREDICATE_DYNAMIC) == 0 && predicate->clauses.count > 0) {
        throw_permission_error(e, "modify", "static_procedure", indicator);
    }
    while (predicate->clauses.first != NULL) {
        clause_erase(e, predicate->clauses.first->clause);
    }
    predicate->flags = 0;
    predicate_changed(e, predicate);
    return true;
}

static bool is_current(const Predicate *predicate) {
    return predicate != NULL && predicate->space == SPACE_USER && predicate->clauses.count > 0;
}

/* The indicators of the user's predicates that have clauses, and this name unless it is unbound. */
static TermVec current_indicators(Engine *e, Term name) {
    TermVec found = {0};
    for (Predicate *p = database_next(e, NULL); p != NULL; p = database_next(e, p)) {
        if (is_current(p) && (is_var(name) || functor_name(p->functor) == name)) {
            vec_push(e, &found, indicator_new(e, p->functor));
        }
    }
    return found;
}

static bool current_predicate_1(Engine *e, const Term *args) {
    Space space = SPACE_USER;
    Term t = strip_space(args[0], &space);
    Term name = t;
    if (functor_of(t) == FUNCTOR(slash, 2)) {
        name = strip_space(arg(t, 0), &space);
        Term arity = arg(t, 1);
        if ((!is_var(name) && !is_atom(name)) || (!is_var(arity) && !is_integer(arity))) {
            throw_type_error(e, "predicate_indicator", t);
        }
        if (is_atom(name) && is_small(arity)) {
            return small_value(arity) >= 0 && small_value(arity) <= MAX_SLOTS &&
                   is_current(database_find(e, SPACE_USER, FUNCTOR_OF(name, small_value(arity))));
        }
        t = MAKE(e, ATOM(slash), name, arity);
    } else if (!is_var(t)) {
        throw_type_error(e, "predicate_indicator", t);
    }
    TermVec found = current_indicators(e, name);
    return unify_with_each(e, t, list_new(e, found.items, found.count, NIL));
}

static Term general_goal(Engine *e, Functor functor) {
    Term *args = scratch_alloc(e, functor_arity(functor), sizeof(Term));
    for (size_t i = 0; i < functor_arity(functor); i++) {
        args[i] = var_new(e);
    }
    return compound_new(e, functor, args);
}

static bool current_predicate_2(Engine *e, const Term *args) {
    Space space = SPACE_USER;
    Term head = strip_space(args[1], &space);
    TermVec found = current_indicators(e, is_goal(head) ? functor_name(functor_of(head)) : args[0]);
    for (size_t i = 0; i < found.count; i++) {
        Term name = arg(found.items[i], 0);
        Term goal = general_goal(e, FUNCTOR_OF(name, small_value(arg(found.items[i], 1))));
        found.items[i] = cons_new(e, name, goal);
    }
    return unify_with_each(e, cons_new(e, args[0], head),
                           list_new(e, found.items, found.count, NIL));
}

static void add_properties(Engine *e, const Predicate *predicate, TermVec *properties) {
    static const struct {
        unsigned flags;
        const char *name;
    } named_flags[] = {{PREDICATE_DYNAMIC, "dynamic"},
                       {PREDICATE_DISCONTIGUOUS, "discontiguous"},
                       {PREDICATE_MULTIFILE, "multifile"},
                       {PREDICATE_BUILTIN | PREDICATE_CONSTRAINT, "built_in"},
                       {PREDICATE_BUILTIN | PREDICATE_CONSTRAINT, "system"},
                       {PREDICATE_CONSTRAINT, "constraint"}};
    PredicateInfo info = predicate_info(predicate);
    vec_push(e, properties, atom_new(e, "defined"));
    vec_push(e, properties, atom_new(e, "visible"));
    for (size_t i = 0; i < COUNT_OF(named_flags); i++) {
        if ((info.flags & named_flags[i].flags) != 0) {
            vec_push(e, properties, atom_new(e, named_flags[i].name));
        }
    }
    if ((info.flags & PREDICATE_DYNAMIC) == 0) {
        vec_push(e, properties, atom_new(e, "static"));
    }
    if ((info.flags & (PREDICATE_BUILTIN | PREDICATE_CONSTRAINT)) == 0) {
        Term count = small_new((int64_t)info.clause_count);
        vec_push(e, properties, MAKE(e, atom_new(e, "number_of_clauses"), count));
    }
    if (info.space == SPACE_LIBRARY && info.clause_count > 0) {
        vec_push(e, properties, MAKE(e, atom_new(e, "imported_from"), ATOM(library)));
    }
    if (info.origin.file != NO_TERM) {
        vec_push(e, properties, MAKE(e, atom_new(e, "file"), info.origin.file));
        vec_push(e, properties, MAKE(e, atom_new(e, "line_count"), small_new(info.origin.line)));
    }
}

/* Appends [Head|Property] for each property that has the functor of `wanted`, if that is bound. */
static void add_answers(Engine *e, const Predicate *predicate, Term head, Term wanted,
                        TermVec *answers) {
    TermVec properties = {0};
    add_properties(e, predicate, &properties);
    for (size_t i = 0; i < properties.count; i++) {
        if (is_var(wanted) || functor_of(wanted) == functor_of(properties.items[i])) {
            vec_push(e, answers, cons_new(e, head, properties.items[i]));
        }
    }
}

static bool predicate_property_2(Engine *e, const Term *args) {
    Space space = SPACE_USER;
    Term head = strip_space(args[0], &space);
    TermVec answers = {0};
    if (is_var(head)) {
        for (Predicate *p = database_next(e, NULL); p != NULL; p = database_next(e, p)) {
            if (p->space == space || database_find(e, space, p->functor) == NULL) {
                add_answers(e, p, general_goal(e, p->functor), args[1], &answers);
            }
        }
    } else {
        goal_check(e, head);
        const Predicate *predicate = database_resolve(e, space, functor_of(head));
        if (predicate != NULL) {
            add_answers(e, predicate, head, args[1], &answers);
        }
    }
    Term list = list_new(e, answers.items, answers.count, NIL);
    return unify_with_each(e, cons_new(e, head, args[1]), list);
}

void predicate_builtins_define(Engine *e) {
    static const BuiltinSpec builtins[] = {
        {"dynamic", 1, dynamic_1, BUILTIN_ISO},
        {"discontiguous", 1, discontiguous_1, BUILTIN_ISO},
        {"multifile", 1, multifile_1, BUILTIN_ISO},
        {"abolish", 1, abolish_1, BUILTIN_ISO},
        {"current_predicate", 1, current_predicate_1, BUILTIN_ISO | BUILTIN_CONTROL},
        {"current_predicate", 2, current_predicate_2, BUILTIN_CONTROL},
        {"predicate_property", 2, predicate_property_2, BUILTIN_CONTROL},
    };
    machine_define_builtins(e, builtins, COUNT_OF(builtins));
}
