/* What must be done to a clause before it runs, because it depends on the clause's text. */
#include "solver/formula/translation.h"

#include "engine/machine.h"
#include "term/collection.h"
#include "term/subterms.h"
#include "term/unify.h"
#include "term/walk.h"

typedef struct {
    Engine *e;
    WordMap *notes;
    size_t depth;
} Expander;

/* Where a goal stands. */
typedef struct {
    bool beside_connective; /* it is an operand of & or of or */
    bool under_negation;
    TermVec *collections; /* if not NULL, takes the set_of/3 goals that are to run earlier */
} Place;

/* The X : G of a term {X : (G)}, or NO_TERM. A set that holds X:Y or X:a is only that. */
static Term comprehension_of(Engine *e, Term t) {
    if (!is_listed(t)) {
        return NO_TERM;
    }
    Collection c = listed_parts(t);
    if (c.kind != KIND_SET || c.tree != EMPTY_TREE || c.tail != NO_TERM || !is_cons(c.loose) ||
        arg(c.loose, 1) != NIL) {
        return NO_TERM;
    }
    Term element = arg(c.loose, 0);
    bool fits = functor_of(element) == FUNCTOR(colon, 2) && is_var(arg(element, 0)) &&
                tag_of(arg(element, 1)) == TAG_STRUCT &&
                occurs_in(e, arg(element, 0), arg(element, 1));
    return fits ? element : NO_TERM;
}

/* The first subterm, outermost first, that is a comprehension or, if `any`, may need expanding. */
static Term find_special(Engine *e, Term t, bool any) {
    Subterms walk;
    Binder binder;
    subterms_start(e, &walk, t);
    do {
        t = subterms_next(e, &walk);
    } while (t != NO_TERM && comprehension_of(e, t) == NO_TERM &&
             !(any && (functor_of(t) == FUNCTOR(integer, 1) || binder_parts(t, &binder))));
    subterms_end(e, &walk);
    return t;
}

Term first_comprehension(Engine *e, Term t) {
    return find_special(e, t, false);
}

/* A binder whose formula is a variable is left alone: the formula comes from elsewhere, and must
 * be able to mention the bound variables. */
static Term rename_apart(Expander *x, Term t) {
    Engine *e = x->e;
    Binder binder;
    if (!binder_parts(t, &binder) || is_var(binder.body)) {
        return t;
    }
    TermVec vars = {0};
    binder_variables(e, &binder, &vars);
    Term renamed = rename_variables(e, t, &vars, x->notes);
    if (binder.ranges == NIL) {
        return renamed;
    }
    Term outside = is_cons(binder.ranges) ? arg(binder.ranges, 0) : binder.ranges;
    Term ranges = arg(renamed, 0);
    Term first =
        MAKE(e, ATOM(in), arg(is_cons(ranges) ? arg(ranges, 0) : ranges, 0), arg(outside, 1));
    renamed = compound_new(e, functor_of(renamed), args_of(renamed));
    args_of(renamed)[0] = is_cons(ranges) ? cons_new(e, first, arg(ranges, 1)) : first;
    return renamed;
}

/* A range is distinctive enough to be recognised in an argument that may be called later. */
static Term rename_if_ranged(Engine *e, Term t, void *expander) {
    (void)e;
    Binder binder;
    return binder_parts(t, &binder) && binder.ranges != NIL ? rename_apart(expander, t) : t;
}

static Term expand(Expander *x, Term goal, Place place);

/* `term` with a variable for each comprehension, whose set_of/3 goal is appended. */
static Term take_comprehensions(Expander *x, Term term, TermVec *goals) {
    Engine *e = x->e;
    for (Term found; (found = first_comprehension(e, term)) != NO_TERM;) {
        Term element = comprehension_of(e, found);
        Term set = var_new(e);
        term = replace_subterm(e, term, found, set);
        element =
            rename_variables(e, element, &(TermVec){(Term[]){arg(element, 0)}, 1, 1}, x->notes);
        Term goal = expand(x, arg(element, 1), (Place){0});
        vec_push(e, goals, MAKE(e, ATOM(set_of), arg(element, 0), goal, set));
    }
    return term;
}

static bool is_chain(Functor functor) {
    return functor == AND_FUNCTOR || functor == OR_FUNCTOR || functor == FUNCTOR(ampersand, 2) ||
           functor == FUNCTOR(or, 2);
}

/* Follows the right operands by iteration, since a body may have any number of goals. */
static Term expand_chain(Expander *x, Term goal, Place place) {
    TermVec links = {0};
    for (; is_chain(functor_of(goal)); goal = arg(goal, 1)) {
        Term name = functor_name(functor_of(goal));
        place.beside_connective = name == ATOM(ampersand) || name == ATOM(or);
        vec_push(x->e, &links, name);
        vec_push(x->e, &links, expand(x, arg(goal, 0), place));
    }
    goal = expand(x, goal, place);
    for (size_t i = links.count; i > 0; i -= 2) {
        goal = MAKE(x->e, links.items[i - 2], links.items[i - 1], goal);
    }
    return goal;
}

/* The sets that a binder's formula collects are among its locals. */
static Term expand_inside_binder(Expander *x, Term formula) {
    Engine *e = x->e;
    TermVec goals = {0};
    formula = expand(x, formula, (Place){.under_negation = true, .collections = &goals});
    Term sets = NIL;
    for (size_t i = 0; i < goals.count; i++) {
        sets = cons_new(e, arg(goals.items[i], 2), sets);
    }
    return sets == NIL
               ? formula
               : MAKE(e, ATOM(let), sets, conjunction_new(e, goals.items, goals.count), formula);
}

/* A program may define exists/2 or let/3, perhaps further on, and its calls must stay as they are.
 */
static bool is_surely_binder(Engine *e, Term goal, const Binder *binder) {
    return binder->ranges != NIL ||
           (functor_of(goal) == FUNCTOR(let, 3) && machine_is_constraint(e, functor_of(goal)) &&
            !is_cons(binder->definitions) && !is_cons(binder->body));
}

static Term expand_arguments(Expander *x, Term goal, Place place) {
    Engine *e = x->e;
    Binder binder;
    bool is_binder = binder_parts(goal, &binder) && is_surely_binder(e, goal, &binder);
    Term name = functor_name(functor_of(goal));
    bool negates = name == ATOM(neg) || name == ATOM(implies) || name == ATOM(nimplies);
    Place inner = {.under_negation = negates, .collections = negates ? place.collections : NULL};
    unsigned goals = goal_arguments(e, functor_of(goal));
    Term result = compound_new(e, functor_of(goal), args_of(goal));
    for (size_t i = 0; i < functor_arity(functor_of(goal)); i++, goals >>= 1) {
        Term part = arg(goal, i);
        if (is_binder && (part == binder.body || part == binder.definitions)) {
            part = expand_inside_binder(x, part);
        } else {
            part = goals & 1 ? expand(x, part, inner)
                             : take_comprehensions(x, part, place.collections);
        }
        args_of(result)[i] = part;
    }
    return is_binder && binder.ranges == NIL ? rename_apart(x, result) : result;
}

/* Unification alone would bind S to the ris in S = ris(...); the solver lists it if it can. Of
 * the connectives that make a goal the solver's, a program is least likely to redefine this one. */
static Term as_posted(Engine *e, Term goal) {
    if (functor_of(goal) != FUNCTOR(equal, 2) || first_ris(e, goal) == NO_TERM) {
        return goal;
    }
    return MAKE(e, ATOM(nimplies), goal, ATOM(falsity));
}

static Term expand(Expander *x, Term goal, Place place) {
    Engine *e = x->e;
    goal = deref(goal);
    if (tag_of(goal) != TAG_STRUCT) {
        return goal;
    }
    if (functor_of(goal) == FUNCTOR(integer, 1) &&
        (place.beside_connective || place.under_negation)) {
        return MAKE(e, ATOM(int), arg(goal, 0));
    }
    TermVec goals = {0};
    nesting_enter(e, &x->depth);
    if (is_chain(functor_of(goal))) {
        goal = expand_chain(x, goal, place);
    } else {
        place.collections = place.collections == NULL ? &goals : place.collections;
        goal = as_posted(e, expand_arguments(x, goal, place));
    }
    x->depth--;
    vec_push(e, &goals, goal);
    return conjunction_new(e, goals.items, goals.count);
}

Term expand_goal(Engine *e, Term goal, WordMap *notes) {
    if (find_special(e, goal, true) == NO_TERM) {
        return goal;
    }
    Expander x = {e, notes, 0};
    return expand(&x, term_rewrite(e, goal, rename_if_ranged, &x), (Place){0});
}

static Term rename_if_ris(Engine *e, Term t, void *expander) {
    (void)e;
    return is_ris(t) ? rename_apart(expander, t) : t;
}

Term expand_clause(Engine *e, Term clause, WordMap *notes) {
    clause = deref(clause);
    if (functor_of(clause) != FUNCTOR(neck, 2) || find_special(e, clause, true) == NO_TERM) {
        return clause;
    }
    Expander x = {e, notes, 0};
    TermVec goals = {0};
    Term head = take_comprehensions(&x, term_rewrite(e, arg(clause, 0), rename_if_ris, &x), &goals);
    vec_push(e, &goals, expand_goal(e, arg(clause, 1), notes));
    return MAKE(e, ATOM(neck), head, conjunction_new(e, goals.items, goals.count));
}
