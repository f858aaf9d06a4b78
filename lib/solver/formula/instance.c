/* What the binders of a core formula say about single elements. */
#include "solver/formula/formula.h"

#include "solver/formula/evaluate.h"
#include "solver/formula/translation.h"
#include "term/order.h"
#include "term/unify.h"
#include "term/walk.h"

/* A copy of a binder with its own variables, those of the binders inside it included. */
static Term fresh_binder(Engine *e, Term binder) {
    TermVec vars = {0};
    formula_bound_variables(e, binder, &vars);
    return rename_variables(e, binder, &vars, NULL);
}

/* `formula` together with `pattern` = `term`. Those variables of the pattern that are among the
 * `locals` are replaced where the shapes agree. */
static Term with_match(Engine *e, Term pattern, Term term, Term locals, Term formula) {
    TermVec vars = {0};
    TermVec values = {0};
    TermVec goals = {0};
    Term *bottom = e->work_top;
    work_push(e, term);
    work_push(e, pattern);
    while (e->work_top > bottom) {
        pattern = deref(work_pop(e));
        term = deref(work_pop(e));
        if (is_var(pattern) && occurs_in(e, pattern, locals) && !formula_has_ris(e, term) &&
            !occurs_in(e, pattern, list_new(e, vars.items, vars.count, NIL))) {
            vec_push(e, &vars, pattern);
            vec_push(e, &values, term);
        } else if (is_free_compound(pattern) && functor_of(pattern) == functor_of(term)) {
            for (size_t i = functor_arity(functor_of(term)); i-- > 0;) {
                work_push(e, arg(term, i));
                work_push(e, arg(pattern, i));
            }
        } else if (pattern != term) {
            vec_push(e, &goals, MAKE(e, ATOM(equal), term, pattern));
        }
    }
    vec_push(e, &goals, formula);
    formula = junction_new(e, AND_FUNCTOR, goals.items, goals.count);
    return term_substitute(e, formula, vars.items, values.items, vars.count);
}

Term formula_instance(Engine *e, Term foreach, Term element) {
    ScratchMark mark = scratch_mark(e);
    foreach
        = deref(foreach);
    foreach
        = fresh_binder(
            e, foreach_new(e, arg(arg(foreach, 0), 0), NIL, arg(foreach, 1), arg(foreach, 2)));
    Term pattern = arg(arg(foreach, 0), 0);
    Term instance = with_match(e, pattern, element, pattern, arg(foreach, 2));
    scratch_release(e, mark);
    return instance;
}

/* The plain formula for: `element` is in the ris. */
static Term membership(Engine *e, Term element, Term ris) {
    ris = fresh_binder(e, ris);
    TermVec vars = {0};
    term_variables(e, cons_new(e, arg(arg(ris, 0), 0), arg(ris, 1)), &vars);
    Term locals = list_new(e, vars.items, vars.count, NIL);
    Term holds = and_new(e, arg(ris, 0), arg(ris, 2));
    return some_new(e, &vars, with_match(e, arg(ris, 3), element, locals, holds));
}

/* The plain formula for: every element of `set` is in the ris. */
static Term within_ris(Engine *e, Term set, Term ris) {
    Term pattern = arg(arg(ris, 0), 0);
    TermVec vars = {0};
    term_variables(e, pattern, &vars);
    Term element = term_identical(e, pattern, arg(ris, 3))
                       ? rename_variables(e, pattern, &vars, NULL)
                       : var_new(e);
    return and_new(e, MAKE(e, ATOM(set), set),
                   foreach_new(e, element, set, NIL, membership(e, element, ris)));
}

/* The plain formula for: every element of the ris is in `set`. */
static Term ris_within(Engine *e, Term ris, Term set) {
    ris = fresh_binder(e, ris);
    TermVec vars = {0};
    term_variables(e, cons_new(e, arg(arg(ris, 0), 0), arg(ris, 1)), &vars);
    Term parts[] = {arg(ris, 0), arg(ris, 2), MAKE(e, ATOM(nin), arg(ris, 3), set)};
    Term is_missing = junction_new(e, AND_FUNCTOR, parts, COUNT_OF(parts));
    return and_new(e, MAKE(e, ATOM(set), set), neg_new(e, some_new(e, &vars, is_missing)));
}

static Term equals_ris(Engine *e, Term set, Term ris) {
    return and_new(e, within_ris(e, set, ris), ris_within(e, ris, set));
}

/* The listed set of a ground ris that may reach an element in several ways; else NO_TERM. */
static Term listed_if_repeating(Engine *e, Term ris) {
    if (arg(ris, 1) == NIL && term_identical(e, arg(arg(ris, 0), 0), arg(ris, 3))) {
        return NO_TERM;
    }
    TermVec vars = {0};
    formula_free_variables(e, ris, &vars);
    return vars.count == 0 ? formula_evaluate_term(e, ris) : NO_TERM;
}

Term formula_ris_member(Engine *e, Term element, Term ris, bool positive) {
    Translation t = {.e = e};
    TermVec scope = {0};
    ris = deref(ris);
    Term listed = positive && !term_is_ground(e, element) ? listed_if_repeating(e, ris) : NO_TERM;
    if (listed != NO_TERM) {
        return MAKE(e, ATOM(in), element, listed);
    }
    return enclose_choices(e, translation_lower(&t, membership(e, element, ris), positive, &scope),
                           &scope);
}

/* The plain formula for a goal that relates a ris to a term without one, or NO_TERM. */
static Term about_ris(Engine *e, Term goal, Term ris) {
    if (functor_arity(functor_of(goal)) != 2 || (arg(goal, 0) != ris && arg(goal, 1) != ris)) {
        return NO_TERM;
    }
    bool is_right = arg(goal, 1) == ris;
    Term other = arg(goal, is_right ? 0 : 1);
    if (formula_has_ris(e, other)) {
        return NO_TERM;
    }
    switch (functor_of(goal)) {
    case FUNCTOR(in, 2):
        return is_right ? membership(e, other, ris) : NO_TERM;
    case FUNCTOR(nin, 2):
        return is_right ? neg_new(e, membership(e, other, ris)) : NO_TERM;
    case FUNCTOR(subset, 2):
        return is_right ? within_ris(e, other, ris) : ris_within(e, ris, other);
    case FUNCTOR(nsubset, 2):
        return and_new(
            e, MAKE(e, ATOM(set), other),
            neg_new(e, is_right ? within_ris(e, other, ris) : ris_within(e, ris, other)));
    case FUNCTOR(equal, 2):
        return equals_ris(e, other, ris);
    case FUNCTOR(neq, 2):
        return neg_new(e, equals_ris(e, other, ris));
    default:
        return NO_TERM;
    }
}

static Term eliminate(Translation *t, Term formula, TermVec *scope);

/* Removes one ris from a literal or from the domain of a foreach, and then the others. */
static Term eliminate_one(Translation *t, Term goal, Term ris, TermVec *scope) {
    Engine *e = t->e;
    Term plain = about_ris(e, goal, ris);
    if (plain == NO_TERM) {
        Term set = scope_variable(e, scope);
        plain = and_new(e, equals_ris(e, set, ris), replace_subterm(e, goal, ris, set));
    }
    return eliminate(t, translation_lower(t, plain, true, scope), scope);
}

static Term eliminate_within(Translation *t, Term foreach) {
    TermVec locals = list_items(t->e, arg(foreach, 1));
    Term body = eliminate(t, arg(foreach, 2), &locals);
    Term range = arg(foreach, 0);
    return foreach_new(t->e, arg(range, 0), arg(range, 1), scope_used_in(t->e, &locals, body),
                       body);
}

static Term eliminate(Translation *t, Term formula, TermVec *scope) {
    Engine *e = t->e;
    Functor functor = functor_of(formula);
    Term ris = functor == FUNCTOR(call, 1) ? NO_TERM : first_ris(e, formula);
    if (ris == NO_TERM) {
        return formula;
    }
    nesting_enter(e, &t->depth);
    if (functor == AND_FUNCTOR || functor == OR_FUNCTOR) {
        TermVec parts = {0};
        junction_parts(e, functor, formula, &parts);
        for (size_t i = 0; i < parts.count; i++) {
            parts.items[i] = eliminate(t, parts.items[i], scope);
        }
        formula = junction_new(e, functor, parts.items, parts.count);
    } else if (functor == FUNCTOR(foreach, 4) && !formula_has_ris(e, arg(formula, 0))) {
        formula = eliminate_within(t, formula);
    } else {
        formula = eliminate_one(t, formula, ris, scope);
    }
    t->depth--;
    return formula;
}

Term formula_eliminate_ris(Engine *e, Term formula) {
    Translation t = {.e = e};
    TermVec scope = {0};
    return eliminate(&t, deref(formula), &scope);
}
