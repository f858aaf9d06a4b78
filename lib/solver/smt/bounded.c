#include "solver/smt/bounded.h"

#include "solver/formula/structure.h"
#include "term/collection.h"
#include "term/number.h"

/* A width is the number of bits in a signed word that holds a value and its opposite. */
#define UNBOUNDED 513U
/* Bounds pass from one variable to the next at most this often. */
#define MAX_ROUNDS 16

typedef struct {
    Engine *e;
    WordMap sides[2]; /* the width of a lower and of an upper bound on each variable */
    WordMap widths;
    unsigned widest; /* of the expressions seen */
    size_t depth;
} Analysis;

static unsigned larger(unsigned a, unsigned b) {
    return a > b ? a : b;
}

static unsigned width_of(Analysis *a, Term t);

static unsigned width_of_operation(Analysis *a, Term t) {
    bool is_binary = functor_arity(functor_of(t)) == 2;
    unsigned first = width_of(a, arg(t, 0));
    unsigned second = is_binary ? width_of(a, arg(t, 1)) : 0;
    switch (functor_of(t)) {
    case FUNCTOR(minus, 1):
    case FUNCTOR(abs, 1):
    case FUNCTOR(sign, 1):
    case FUNCTOR(min, 2):
    case FUNCTOR(max, 2):
        return larger(first, second);
    case FUNCTOR(plus, 2):
    case FUNCTOR(minus, 2):
    case FUNCTOR(int_divide, 2):
    case FUNCTOR(div, 2):
    case FUNCTOR(mod, 2):
    case FUNCTOR(rem, 2):
        return larger(first, second) + 1;
    case FUNCTOR(times, 2):
        return first + second;
    case FUNCTOR(power, 2):
    case FUNCTOR(caret, 2):
        return is_small(arg(t, 1)) && (uint64_t)small_value(arg(t, 1)) < UNBOUNDED
                   ? first * larger((unsigned)small_value(arg(t, 1)), 1)
                   : UNBOUNDED;
    default:
        return UNBOUNDED;
    }
}

static unsigned width_of(Analysis *a, Term t) {
    size_t width = UNBOUNDED;
    if (is_var(t) && map_get(&a->widths, t) != 0) {
        width = map_get(&a->widths, t);
    } else if (is_integer(t)) {
        NumberView view;
        width = mpz_sizeinbase(integer_view(t, &view), 2) + 1;
    } else if (tag_of(t) == TAG_STRUCT && a->depth < MAX_NESTING) {
        engine_poll(a->e);
        a->depth++;
        width = width_of_operation(a, t);
        a->depth--;
    }
    width = width < UNBOUNDED ? width : UNBOUNDED;
    a->widest = larger(a->widest, (unsigned)width);
    return (unsigned)width;
}

/* Whether the bound gave the variable a width. */
static bool note_bound(Analysis *a, Term var, size_t side, Term bound) {
    if (!is_var(var) || map_get(&a->sides[side], var) != 0 || width_of(a, bound) == UNBOUNDED) {
        return false;
    }
    map_put(a->e, &a->sides[side], var, width_of(a, bound));
    Term other = map_get(&a->sides[1 - side], var);
    if (other != 0) {
        map_put(a->e, &a->widths, var, larger((unsigned)other, width_of(a, bound)));
    }
    return other != 0;
}

static bool note_order(Analysis *a, Term lesser, Term greater) {
    bool is_new = note_bound(a, lesser, 1, greater);
    return note_bound(a, greater, 0, lesser) || is_new;
}

static bool note_goal(Analysis *a, Term goal) {
    Term name = functor_name(functor_of(goal));
    bool is_new = false;
    if (functor_of(goal) == FUNCTOR(in, 2) && functor_of(arg(goal, 1)) == FUNCTOR(int, 2)) {
        is_new = note_bound(a, arg(goal, 0), 0, arg(arg(goal, 1), 0));
        return note_bound(a, arg(goal, 0), 1, arg(arg(goal, 1), 1)) || is_new;
    }
    if (!is_arithmetic_goal(goal) || name == ATOM(arith_ne)) {
        return false;
    }
    if (name != ATOM(gt) && name != ATOM(ge)) {
        is_new = note_order(a, arg(goal, 0), arg(goal, 1));
    }
    return (name != ATOM(lt) && name != ATOM(le) && note_order(a, arg(goal, 1), arg(goal, 0))) ||
           is_new;
}

static bool is_bounded_value(Analysis *a, Term t) {
    return !is_compound(t) && width_of(a, t) < UNBOUNDED;
}

static bool is_bounded(Analysis *a, Term goal) {
    Functor functor = functor_of(goal);
    Term right = functor_arity(functor) == 2 ? arg(goal, 1) : NO_TERM;
    switch (functor) {
    case AND_FUNCTOR:
    case OR_FUNCTOR: {
        TermVec parts = {0};
        junction_parts(a->e, functor, goal, &parts);
        nesting_enter(a->e, &a->depth);
        while (parts.count > 0 && is_bounded(a, parts.items[parts.count - 1])) {
            parts.count--;
        }
        a->depth--;
        return parts.count == 0;
    }
    case FUNCTOR(equal, 2):
    case FUNCTOR(neq, 2):
        return is_bounded_value(a, arg(goal, 0)) && is_bounded_value(a, right);
    case FUNCTOR(in, 2):
    case FUNCTOR(nin, 2):
        return is_bounded_value(a, arg(goal, 0)) && functor_of(right) == FUNCTOR(int, 2) &&
               is_bounded_value(a, arg(right, 0)) && is_bounded_value(a, arg(right, 1));
    case FUNCTOR(is, 2):
        return is_bounded_value(a, arg(goal, 0)) && width_of(a, right) < UNBOUNDED;
    default:
        return is_arithmetic_goal(goal) && width_of(a, arg(goal, 0)) < UNBOUNDED &&
               width_of(a, right) < UNBOUNDED;
    }
}

Bounded smt_bounded_part(Engine *e, Term formula) {
    Analysis a = {.e = e};
    TermVec goals = {0};
    junction_parts(e, AND_FUNCTOR, formula, &goals);
    bool has_changed = true;
    for (unsigned round = 0; has_changed && round < MAX_ROUNDS; round++) {
        has_changed = false;
        for (size_t i = 0; i < goals.count; i++) {
            has_changed |= note_goal(&a, goals.items[i]);
        }
    }
    size_t kept = 0;
    unsigned width = 0;
    for (size_t i = 0; i < goals.count; i++) {
        a.widest = 0;
        if (is_bounded(&a, goals.items[i])) {
            goals.items[kept++] = goals.items[i];
            width = larger(width, a.widest);
        }
    }
    return (Bounded){conjunction_new(e, goals.items, kept), a.widths, width};
}
