/* A program's formulas to plain ones: one spelling for each connective, and predicates unfolded. */
#include "solver/formula/translation.h"

#include "engine/database.h"
#include "engine/machine.h"
#include "solver/formula/formula.h"
#include "solver/integer/integer.h"
#include "solver/table.h"
#include "term/collection.h"
#include "term/walk.h"

typedef struct {
    Space space;
    bool unfolds; /* if not, the compiler has already told the constraints from the predicates */
} Context;

/* The entries of Translation.predicates. */
#define UNFOLDING small_new(1)
#define RECURSIVE small_new(2)

static Term unfold(Translation *t, Term goal, Context context);

static Term leave_to_machine(Engine *e, Term goal, Context context) {
    return MAKE(e, ATOM(call),
                context.space == SPACE_USER || is_var(goal)
                    ? goal
                    : MAKE(e, ATOM(colon), ATOM(library), goal));
}

static bool is_conjunction(Term goal) {
    return functor_of(goal) == AND_FUNCTOR || functor_of(goal) == FUNCTOR(ampersand, 2);
}

static bool is_conditional(Term goal) {
    return functor_of(goal) == FUNCTOR(arrow, 2) || functor_of(goal) == FUNCTOR(soft_arrow, 2);
}

static bool is_choice(Term goal) {
    return functor_of(goal) == OR_FUNCTOR || functor_of(goal) == FUNCTOR(or, 2);
}

static bool is_disjunction(Term goal) {
    return is_choice(goal) && !is_conditional(arg(goal, 0));
}

static bool has_cut(Engine *e, Term body) {
    Term *bottom = e->work_top;
    Term goal = NIL;
    work_push(e, body);
    while (goal != ATOM(cut) && e->work_top > bottom) {
        goal = deref(work_pop(e));
        if (is_conjunction(goal) || is_choice(goal) || is_conditional(goal)) {
            work_push(e, arg(goal, 1));
            work_push(e, is_conditional(goal) ? NIL : arg(goal, 0));
        }
    }
    e->work_top = bottom;
    return goal == ATOM(cut);
}

static Term unfold_junction(Translation *t, Term goal, Context context) {
    Engine *e = t->e;
    bool (*continues)(Term) = is_conjunction(goal) ? is_conjunction : is_disjunction;
    TermVec parts = {0};
    Term *bottom = e->work_top;
    work_push(e, goal);
    while (e->work_top > bottom) {
        Term part = deref(work_pop(e));
        if (continues(part)) {
            work_push(e, arg(part, 1));
            work_push(e, arg(part, 0));
        } else {
            vec_push(e, &parts, unfold(t, part, context));
        }
    }
    if (is_conjunction(goal)) {
        return junction_new(e, AND_FUNCTOR, parts.items, parts.count);
    }
    return junction_new(e, OR_FUNCTOR, parts.items, parts.count);
}

/* Renames the variables that one binder binds. The domain of its first range lies outside. */
static void rename_binder(Translation *t, Binder *binder, TermVec *ranges) {
    Engine *e = t->e;
    TermVec vars = {0};
    binder_variables(e, binder, &vars);
    Term all = binder->ranges;
    all = is_cons(all) || all == NIL ? all : cons_new(e, all, NIL);
    Term locals = is_var(binder->locals) ? cons_new(e, binder->locals, NIL) : binder->locals;
    Term inside =
        MAKE(e, ATOM(internal), all, locals, binder->body, binder->definitions, binder->result);
    inside = rename_variables(e, inside, &vars, &t->notes);
    *binder = (Binder){NIL, arg(inside, 1), arg(inside, 2), arg(inside, 3), arg(inside, 4)};
    list_collect(e, arg(inside, 0), ranges);
    if (ranges->count > 0) {
        ranges->items[0] = MAKE(e, ATOM(in), arg(ranges->items[0], 0), arg(arg(all, 0), 1));
    }
}

static Term unfold_body(Translation *t, const Binder *binder, Context context) {
    context.unfolds = true;
    Term definitions = unfold(t, binder->definitions, context);
    return and_new(t->e, definitions, unfold(t, binder->body, context));
}

static Term unfold_terms(Translation *t, Term term, Context context);

static Term unfold_ris(Translation *t, Term ris, Context context) {
    Engine *e = t->e;
    Binder binder;
    if (!binder_parts(ris, &binder)) {
        throw_type_error(e, "list_of_variables", arg(ris, 1));
    }
    TermVec ranges = {0};
    nesting_enter(e, &t->depth);
    rename_binder(t, &binder, &ranges);
    TermVec scope = list_items(e, binder.locals);
    Term body = translation_lower(t, unfold_body(t, &binder, context), true, &scope);
    Term result = unfold_terms(t, binder.result, context);
    Term range = unfold_terms(t, ranges.items[0], context);
    Term locals = scope_used_in(e, &scope, cons_new(e, body, result));
    t->depth--;
    return MAKE(e, ATOM(ris), range, locals, body, result, ATOM(truth));
}

/* `term` with each ris in its core form. */
static Term unfold_terms(Translation *t, Term term, Context context) {
    Engine *e = t->e;
    TermVec holes = {0};
    TermVec sets = {0};
    for (Term ris; (ris = first_ris(e, term)) != NO_TERM;) {
        term = replace_subterm(e, term, ris, scope_variable(e, &holes));
        vec_push(e, &sets, unfold_ris(t, ris, context));
    }
    return holes.count == 0 ? term : term_substitute(e, term, holes.items, sets.items, holes.count);
}

static Term unfold_binder(Translation *t, Term goal, Binder *binder, Context context) {
    Engine *e = t->e;
    Term name = functor_name(functor_of(goal));
    bool is_universal = name == ATOM(foreach) || name == ATOM(nforeach);
    TermVec ranges = {0};
    rename_binder(t, binder, &ranges);
    Term formula = unfold_body(t, binder, context);
    Term locals = binder->locals;
    TermVec vars = list_items(e, locals);
    for (size_t i = ranges.count; i-- > 0; locals = NIL) {
        Term range = unfold_terms(t, ranges.items[i], context);
        if (is_universal) {
            formula = foreach_new(e, arg(range, 0), arg(range, 1), locals, formula);
        } else {
            term_variables(e, arg(range, 0), &vars);
            formula = and_new(e, range, formula);
        }
    }
    formula = is_universal ? formula : some_new(e, &vars, formula);
    return name == ATOM(nforeach) || name == ATOM(nexists) ? neg_new(e, formula) : formula;
}

static void note_names(Translation *t, Term clause, Term names) {
    Engine *e = t->e;
    TermVec vars = {0};
    term_variables(e, clause, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        map_put(e, &t->notes, vars.items[i], MAKE(e, ATOM(minus), NIL, arg(clause, 0)));
    }
    for (; is_cons(names); names = arg(names, 1)) {
        Term note = MAKE(e, ATOM(minus), arg(arg(names, 0), 0), arg(clause, 0));
        map_put(e, &t->notes, arg(arg(names, 0), 1), note);
    }
}

/* A parameter that is a new variable is replaced by its argument, and any other equated with it. */
static Term unfold_clause(Translation *t, Term goal, Term clause, Context context) {
    Engine *e = t->e;
    TermVec parameters = {0};
    TermVec arguments = {0};
    TermVec goals = {0};
    WordMap replaced = {0};
    for (size_t i = 0; i < functor_arity(functor_of(goal)); i++) {
        Term parameter = arg(arg(clause, 0), i);
        if (is_var(parameter) && map_get(&replaced, parameter) == 0) {
            map_put(e, &replaced, parameter, NIL);
            vec_push(e, &parameters, parameter);
            vec_push(e, &arguments, arg(goal, i));
        } else {
            vec_push(e, &goals, MAKE(e, ATOM(equal), arg(goal, i), parameter));
        }
    }
    vec_push(e, &goals, arg(clause, 1));
    TermVec vars = {0};
    TermVec locals = {0};
    term_variables(e, clause, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        if (map_get(&replaced, vars.items[i]) == 0) {
            vec_push(e, &locals, vars.items[i]);
        }
    }
    Term body = term_substitute(e, conjunction_new(e, goals.items, goals.count), parameters.items,
                                arguments.items, parameters.count);
    return some_new(e, &locals, unfold(t, body, context));
}

/* The disjunction of a predicate's clauses; NO_TERM if one of them cuts. */
static Term unfold_clauses(Translation *t, Term goal, const Predicate *predicate) {
    Engine *e = t->e;
    TermVec clauses = {0};
    TermVec sources = {0};
    predicate_clauses(e, predicate, &clauses, &sources);
    for (size_t i = 0; i < clauses.count; i++) {
        if (has_cut(e, arg(clauses.items[i], 1))) {
            return NO_TERM;
        }
    }
    Context context = {predicate_info(predicate).space, true};
    for (size_t i = 0; i < clauses.count; i++) {
        note_names(t, clauses.items[i], arg(sources.items[i], 2));
        Term clause = t->adapt_clause == NULL ? clauses.items[i]
                                              : t->adapt_clause(e, clauses.items[i], t->data);
        clause = expand_clause(e, clause, &t->notes);
        clauses.items[i] = unfold_clause(t, goal, clause, context);
    }
    return junction_new(e, OR_FUNCTOR, clauses.items, clauses.count);
}

static Term unfold_predicate(Translation *t, Term goal, Predicate *predicate, Context context) {
    Engine *e = t->e;
    Term key = (Term)(uintptr_t)predicate;
    Term formula = NO_TERM;
    if (map_get(&t->predicates, key) != 0) {
        map_put(e, &t->predicates, key, RECURSIVE);
    } else {
        map_put(e, &t->predicates, key, UNFOLDING);
        formula = unfold_clauses(t, goal, predicate);
        if (map_get(&t->predicates, key) == UNFOLDING) {
            map_put(e, &t->predicates, key, 0);
        } else {
            formula = NO_TERM;
        }
    }
    /* Ordinary goals keep their order, and their view of the variables, if the machine runs them.
     */
    if (formula == NO_TERM || (!t->unfolds_all && formula_has_call(e, formula))) {
        return leave_to_machine(e, goal, context);
    }
    return formula;
}

/* Where the reader cannot know that a goal stands, it takes braces for a set. */
static Term set_as_braces(Engine *e, Term set) {
    Collection parts = listed_parts(set);
    TermVec elements = {0};
    collection_elements(e, &parts, &elements);
    if (parts.kind != KIND_SET || parts.tail != NO_TERM) {
        throw_type_error(e, "callable", set);
    }
    return MAKE(e, ATOM(braces), conjunction_new(e, elements.items, elements.count));
}

static Term apply_closure(Engine *e, Term call) {
    Term closure = arg(call, 0);
    size_t given = functor_arity(functor_of(closure));
    size_t extra = functor_arity(functor_of(call)) - 1;
    Term goal = compound_alloc(e, FUNCTOR_OF(functor_name(functor_of(closure)), given + extra));
    for (size_t i = 0; i < given + extra; i++) {
        args_of(goal)[i] = i < given ? arg(closure, i) : arg(call, i - given + 1);
    }
    return goal;
}

static Term unfold_call(Translation *t, Term call, Context context) {
    Engine *e = t->e;
    Term goal = arg(call, 0);
    bool has_arguments = functor_of(call) != FUNCTOR(call, 1);
    bool is_plain =
        is_atom(goal) || (is_free_compound(goal) && functor_of(goal) != FUNCTOR(colon, 2));
    if (context.unfolds && (has_arguments ? is_plain : !has_cut(e, goal))) {
        context.space = SPACE_USER;
        return unfold(t, has_arguments ? apply_closure(e, call) : goal, context);
    }
    return has_arguments ? leave_to_machine(e, call, context) : call;
}

/* NO_TERM if the goal is no connective. */
static Term unfold_connective(Translation *t, Term goal, Context context) {
    Engine *e = t->e;
    Context inner = {context.space, true};
    Term first = is_compound(goal) ? arg(goal, 0) : NO_TERM;
    switch (functor_of(goal)) {
    case FUNCTOR(truth, 0):
    case FUNCTOR(dec, 2):
        return ATOM(truth);
    case FUNCTOR(falsity, 0):
    case FUNCTOR(fail, 0):
        return ATOM(falsity);
    case FUNCTOR(neg, 1):
        return neg_new(e, unfold(t, first, inner));
    case FUNCTOR(implies, 2):
        first = neg_new(e, unfold(t, first, inner));
        return or_new(e, first, unfold(t, arg(goal, 1), inner));
    case FUNCTOR(nimplies, 2):
        first = unfold(t, first, inner);
        return and_new(e, first, neg_new(e, unfold(t, arg(goal, 1), inner)));
    case FUNCTOR(delay, 2):
        return unfold(t, first, inner);
    case FUNCTOR(dif, 2):
        return unfold_terms(t, MAKE(e, ATOM(neq), first, arg(goal, 1)), context);
    case FUNCTOR(integer, 1):
        return MAKE(e, ATOM(int), first);
    case FUNCTOR(colon, 2):
        inner.space = first == ATOM(library) ? SPACE_LIBRARY : SPACE_USER;
        return first == ATOM(library) || first == ATOM(user) ? unfold(t, arg(goal, 1), inner)
                                                             : NO_TERM;
    default:
        return NO_TERM;
    }
}

static bool is_quantifier_name(Term name) {
    return name == ATOM(foreach) || name == ATOM(nforeach) || name == ATOM(exists) ||
           name == ATOM(nexists) || name == ATOM(let);
}

/* A goal with a binder's name and another shape. foreach(Generator, Test) is SWI-Prolog's. */
static Term unfold_misshapen(Engine *e, Term goal) {
    if (functor_of(goal) != FUNCTOR(foreach, 2) || is_cons(arg(goal, 0))) {
        throw_error(e, MAKE(e, atom_new(e, "type_error"), atom_new(e, "quantifier"), goal),
                    "a range is written Pattern in Set, and the locals are a list of variables");
    }
    Term loop = MAKE(e, atom_new(e, "foreach_solution"), arg(goal, 0), arg(goal, 1));
    return leave_to_machine(e, loop, (Context){SPACE_LIBRARY, false});
}

/* A goal that means what the library means by it. */
static Term unfold_library_goal(Translation *t, Term goal, Context context) {
    Engine *e = t->e;
    Functor functor = functor_of(goal);
    Binder binder;
    Term formula = unfold_connective(t, goal, context);
    if (formula != NO_TERM) {
        return formula;
    }
    if (functor_name(functor) == ATOM(call) && is_compound(goal)) {
        return unfold_call(t, goal, context);
    }
    if (!is_ris(goal) && binder_parts(goal, &binder)) {
        return unfold_binder(t, goal, &binder, context);
    }
    if (constraint_find(functor) != C_NONE || functor == FUNCTOR(braces, 1) ||
        integer_owns_goal(goal)) {
        return unfold_terms(t, goal, context);
    }
    Predicate *predicate = context.unfolds ? database_resolve(e, context.space, functor) : NULL;
    if (predicate != NULL &&
        (predicate_info(predicate).flags & (PREDICATE_BUILTIN | PREDICATE_CONSTRAINT)) == 0) {
        return unfold_predicate(t, goal, predicate, context);
    }
    if (is_quantifier_name(functor_name(functor)) && machine_is_constraint(e, functor)) {
        return unfold_misshapen(e, goal);
    }
    return leave_to_machine(e, goal, context);
}

static Term unfold_goal(Translation *t, Term goal, Context context) {
    Engine *e = t->e;
    if (is_conjunction(goal) || is_disjunction(goal)) {
        return unfold_junction(t, goal, context);
    }
    Term adapted = t->adapt == NULL || is_var(goal) ? goal : t->adapt(e, goal, t->data);
    if (adapted != goal) {
        return unfold(t, adapted, context);
    }
    if (is_var(goal)) {
        return leave_to_machine(e, goal, context);
    }
    if (is_listed(goal)) {
        return set_as_braces(e, goal);
    }
    if (!is_atom(goal) && !is_compound(goal)) {
        throw_type_error(e, "callable", goal);
    }
    Predicate *own = context.unfolds && context.space == SPACE_USER
                         ? database_find(e, SPACE_USER, functor_of(goal))
                         : NULL;
    return own != NULL ? unfold_predicate(t, goal, own, context)
                       : unfold_library_goal(t, goal, context);
}

static Term unfold(Translation *t, Term goal, Context context) {
    nesting_enter(t->e, &t->depth);
    Term plain = unfold_goal(t, deref(goal), context);
    t->depth--;
    return plain;
}

void require_defined(Engine *e, Term goal) {
    Functor functor = functor_of(goal);
    if ((is_atom(goal) || tag_of(goal) == TAG_STRUCT) && functor != FUNCTOR(colon, 2) &&
        goal_arguments(e, functor) == 0 && database_resolve(e, SPACE_USER, functor) == NULL) {
        throw_existence_error(e, "procedure", indicator_new(e, functor));
    }
}

Term translation_unfold(Translation *t, Term goal) {
    Context context = {SPACE_USER, t->unfolds_all};
    return has_cut(t->e, goal) ? leave_to_machine(t->e, goal, context) : unfold(t, goal, context);
}
