/* What goals that counting cannot translate imply in terms that it can. */
#include "solver/counting/counting.h"

#include "term/number.h"
#include "term/unify.h"
#include "term/walk.h"

Term compare_sizes(Engine *e, Term a, Term relation, Term b) {
    Term sizes[] = {var_new_sorted(e, SORT_INT), var_new_sorted(e, SORT_INT)};
    Term goals[] = {MAKE(e, ATOM(size), a, sizes[0]), MAKE(e, ATOM(size), b, sizes[1]),
                    MAKE(e, relation, sizes[0], sizes[1])};
    return conjunction_new(e, goals, COUNT_OF(goals));
}

/* A relation has as many keys as pairs just if it is a function. */
static Term sizes_of_domain(Engine *e, Term relation, Term keys) {
    Term pairs = var_new_sorted(e, SORT_INT);
    Term count = var_new_sorted(e, SORT_INT);
    Term fewer[] = {MAKE(e, ATOM(npfun), relation), MAKE(e, ATOM(lt), count, pairs)};
    Term as_many[] = {MAKE(e, ATOM(pfun), relation), equal_to(e, count, pairs)};
    Term goals[] = {MAKE(e, ATOM(size), relation, pairs), MAKE(e, ATOM(size), keys, count),
                    at_most(e, count, pairs),
                    or_new(e, conjunction_new(e, as_many, 2), conjunction_new(e, fewer, 2))};
    return conjunction_new(e, goals, COUNT_OF(goals));
}

static Term sizes_of_range(Engine *e, Term relation, Term values) {
    Term converse = var_new_sorted(e, SORT_SET);
    return and_new(e, MAKE(e, ATOM(inv), relation, converse), sizes_of_domain(e, converse, values));
}

Term size_consequences(Engine *e, ConstraintId id, Term goal) {
    switch (id) {
    case C_DOM:
    case C_DOMPF:
        return sizes_of_domain(e, arg(goal, 0), arg(goal, 1));
    case C_RAN:
        return sizes_of_range(e, arg(goal, 0), arg(goal, 1));
    case C_INV:
    case C_ID:
        return compare_sizes(e, arg(goal, 0), ATOM(arith_eq), arg(goal, 1));
    case C_RIMG:
    case C_COMPPF:
        return compare_sizes(e, arg(goal, 2), ATOM(le), arg(goal, 0));
    case C_COMP:
        return or_new(e, compare_sizes(e, arg(goal, 2), ATOM(le), arg(goal, 0)),
                      MAKE(e, ATOM(npfun), arg(goal, 1)));
    case C_DRES:
    case C_DRESPF:
        return and_new(e, MAKE(e, ATOM(subset), arg(goal, 2), arg(goal, 1)),
                       or_new(e, compare_sizes(e, arg(goal, 2), ATOM(le), arg(goal, 0)),
                              MAKE(e, ATOM(npfun), arg(goal, 1))));
    case C_DARES:
        return MAKE(e, ATOM(subset), arg(goal, 2), arg(goal, 1));
    case C_OPLUS:
        return MAKE(e, ATOM(subset), arg(goal, 1), arg(goal, 2));
    case C_RRES:
    case C_RARES:
        return MAKE(e, ATOM(subset), arg(goal, 2), arg(goal, 0));
    case C_APPLY:
    case C_APPLY_TO:
        return MAKE(e, ATOM(in), pair_new(e, arg(goal, 1), arg(goal, 2)), arg(goal, 0));
    default:
        return ATOM(truth);
    }
}

/* A set is finite, so it always has the bounds that are left open. */
Term within_bounds(Engine *e, Term set, Term low, Term high) {
    low = low == NO_TERM ? var_new_sorted(e, SORT_INT) : low;
    high = high == NO_TERM ? var_new_sorted(e, SORT_INT) : high;
    return MAKE(e, ATOM(subset), set, MAKE(e, ATOM(int), low, high));
}

typedef struct {
    Counting *c;
    Term element, set;
    Term bounds[2];
    bool is_numeric;
    TermVec goals;
} Reading;

static bool read_bound(Reading *r, Term goal) {
    Engine *e = r->c->e;
    Term name = functor_name(functor_of(goal));
    bool is_left = arg(goal, 0) == r->element;
    Term other = arg(goal, is_left ? 1 : 0);
    bool is_less = name == ATOM(lt) || name == ATOM(le);
    size_t side = is_less == is_left;
    if ((!is_less && name != ATOM(gt) && name != ATOM(ge)) ||
        arg(goal, is_left ? 0 : 1) != r->element || other == r->element ||
        counting_sorts(r->c, other) != SORT_INT || r->bounds[side] != NO_TERM) {
        return false;
    }
    Term gap = name == ATOM(le) || name == ATOM(ge) ? ZERO : small_new(side == 0 ? 1 : -1);
    r->bounds[side] = is_var(other) ? var_new_sorted(e, SORT_INT) : integer_add(e, other, gap);
    if (is_var(other)) {
        vec_push(e, &r->goals, equal_to(e, r->bounds[side], MAKE(e, ATOM(plus), other, gap)));
    }
    r->is_numeric = true;
    return true;
}

/* Whether the goal's whole meaning was taken. */
static bool read_goal(Reading *r, Term goal) {
    Engine *e = r->c->e;
    Functor functor = functor_of(goal);
    if (is_arithmetic_goal(goal)) {
        return read_bound(r, goal);
    }
    if (!is_compound(goal) || arg(goal, 0) != r->element) {
        return false;
    }
    r->is_numeric = r->is_numeric || functor == FUNCTOR(int, 1);
    if ((functor != FUNCTOR(in, 2) && functor != FUNCTOR(nin, 2)) ||
        occurs_in(e, r->element, arg(goal, 1)) ||
        counting_misfits(r->c, arg(goal, 1), SORT_SET) != ATOM(falsity)) {
        return functor == FUNCTOR(int, 1);
    }
    Term name = functor == FUNCTOR(in, 2) ? ATOM(subset) : ATOM(disj);
    vec_push(e, &r->goals, MAKE(e, name, r->set, arg(goal, 1)));
    return true;
}

static bool is_determined(Engine *e, Term t, const TermVec *open) {
    for (size_t i = 0; i < open->count; i++) {
        if (occurs_in(e, open->items[i], t)) {
            return false;
        }
    }
    return true;
}

/* Removes from `open` the variables that have one value when `t` has. */
static void determine(Engine *e, Term t, TermVec *open) {
    TermVec pending = {0};
    vec_push(e, &pending, t);
    while (pending.count > 0) {
        t = pending.items[--pending.count];
        engine_poll(e);
        for (size_t i = open->count; i-- > 0;) {
            open->items[i] = open->items[i] == t ? open->items[--open->count] : open->items[i];
        }
        for (size_t i = 0; is_free_compound(t) && i < functor_arity(functor_of(t)); i++) {
            vec_push(e, &pending, arg(t, i));
        }
    }
}

static void follow_definition(Engine *e, Term goal, TermVec *open) {
    Functor functor = functor_of(goal);
    ConstraintId id = constraint_find(functor);
    size_t last = functor_arity(functor) - 1;
    if ((functor == FUNCTOR(is, 2) || id == C_EQUAL) && is_determined(e, arg(goal, 1), open)) {
        determine(e, arg(goal, 0), open);
    }
    if ((id == C_EQUAL || (id != C_NONE && constraint_has_result(id))) &&
        is_determined(e, list_new(e, args_of(goal), last, NIL), open)) {
        determine(e, arg(goal, last), open);
    }
}

/* Whether the element of a foreach is a function of the member that one of its conjuncts names. */
static bool is_image_of(Engine *e, Term form, const TermVec *conjuncts, Term membership) {
    Term pattern = arg(arg(form, 0), 0);
    TermVec open = {0};
    term_variables(e, cons_new(e, pattern, arg(form, 1)), &open);
    if (!is_determined(e, arg(membership, 1), &open)) {
        return false;
    }
    determine(e, arg(membership, 0), &open);
    for (size_t before = SIZE_MAX; open.count < before;) {
        before = open.count;
        for (size_t i = 0; i < conjuncts->count; i++) {
            follow_definition(e, conjuncts->items[i], &open);
        }
    }
    return is_determined(e, pattern, &open);
}

/* An image is no larger than the set that it comes from, as with a comprehension and its domain. */
static Term sizes_of_image(Counting *c, Term form, const TermVec *conjuncts) {
    Engine *e = c->e;
    Term set = arg(arg(form, 0), 1);
    for (size_t i = 0; c->has_sizes && i < conjuncts->count; i++) {
        Term goal = conjuncts->items[i];
        if (functor_of(goal) == FUNCTOR(in, 2) && is_image_of(e, form, conjuncts, goal)) {
            Term is_empty = MAKE(e, ATOM(size), set, ZERO);
            return or_new(e, compare_sizes(e, set, ATOM(le), arg(goal, 1)), is_empty);
        }
    }
    return ATOM(truth);
}

Term foreach_consequences(Counting *c, Term form, bool *is_all) {
    Engine *e = c->e;
    Reading r = {c, arg(arg(form, 0), 0), arg(arg(form, 0), 1), {NO_TERM, NO_TERM}, false, {0}};
    TermVec conjuncts = {0};
    junction_parts(e, AND_FUNCTOR, arg(form, 2), &conjuncts);
    *is_all = is_var(r.element) && arg(form, 1) == NIL;
    if (!*is_all) {
        return sizes_of_image(c, form, &conjuncts);
    }
    for (size_t i = 0; i < conjuncts.count; i++) {
        *is_all &= read_goal(&r, conjuncts.items[i]);
    }
    if (r.is_numeric) {
        vec_push(e, &r.goals, within_bounds(e, r.set, r.bounds[0], r.bounds[1]));
    }
    return junction_new(e, AND_FUNCTOR, r.goals.items, r.goals.count);
}
