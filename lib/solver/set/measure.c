/* size, sum, smin and smax. Known elements become arithmetic. The size of an unknown set is kept,
 * and decided by counting rather than by listing elements. */
#include "solver/rewrite/rules.h"

#include "term/number.h"

static Term new_integer(Engine *e) {
    return var_new_sorted(e, SORT_INT);
}

/* The measure of `rest` plus `amount` is the goal's result. */
static Term measure_rest(Rewriter *r, Term rest, Term amount) {
    Term result = arg(r->goal, 1);
    Term name = functor_name(functor_of(r->goal));
    if (is_integer(result) && is_integer(amount)) {
        return MAKE(r->e, name, rest, integer_subtract(r->e, result, amount));
    }
    Term part = new_integer(r->e);
    return BOTH(r, MAKE(r->e, name, rest, part), GOAL(r, is, result, GOAL(r, plus, part, amount)));
}

/* Takes a set's first element out of the rest, which may repeat it, and measures the rest. */
static bool measure_distinct(Rewriter *r, const Collection *set, Term amount) {
    Engine *e = r->e;
    if (postponed(r, WIDTH_REDUCTION)) {
        return true;
    }
    Term rest = var_new(e);
    emit(r, goal_drop(e, first_known(set), collection_term(e, without_first(e, *set)), rest,
                      measure_rest(r, rest, amount)));
    return true;
}

static bool size_of_lazy(Rewriter *r, Term lazy) {
    Term size = arg(r->goal, 1);
    if (functor_of(lazy) == FUNCTOR(int, 2)) {
        Term span = GOAL(r, plus, GOAL(r, minus, arg(lazy, 1), arg(lazy, 0)), small_new(1));
        emit(r, GOAL(r, is, size, GOAL(r, max, small_new(0), span)));
        return true;
    }
    if (functor_of(lazy) != FUNCTOR(cp, 2)) {
        return rest_kept(r);
    }
    Term factors[] = {new_integer(r->e), new_integer(r->e)};
    emit(r, GOAL(r, size, arg(lazy, 0), factors[0]));
    emit(r, GOAL(r, size, arg(lazy, 1), factors[1]));
    emit(r, GOAL(r, is, size, GOAL(r, times, factors[0], factors[1])));
    return true;
}

static bool all_differ(Rewriter *r, const Collection *set) {
    Collection others = *set;
    for (Term rest = set->loose; rest != NIL; rest = arg(rest, 1)) {
        others.loose = arg(rest, 1);
        emit(r, GOAL(r, nin, arg(rest, 0), collection_term(r->e, others)));
    }
    return true;
}

bool rule_size(Rewriter *r) {
    const Collection *c = &r->sets[0];
    Term size = arg(r->goal, 1);
    Term known = small_new((int64_t)known_count(c));
    Term least = c->kind == KIND_BAG ? known : small_new((int64_t)tree_size(c->tree));
    if (!is_var(size) &&
        (number_compare(size, least) < 0 || (is_closed(c) && number_compare(size, known) > 0))) {
        return false;
    }
    if (!has_known(c)) {
        if (has_lazy_tail(c)) {
            return size_of_lazy(r, c->tail);
        }
        if (size == small_new(0) && sorts_of(c->tail) != (SORT_SET | SORT_BAG)) {
            return equate(r, c->tail, empty_term(r->e, c->kind));
        }
        if (is_var(size)) {
            emit(r, GOAL(r, ge, size, small_new(0)));
        }
        return measure_unknown(r, c->tail);
    }
    if (c->kind == KIND_BAG) {
        emit(r, measure_rest(r, tail_term(r->e, c), known));
        return true;
    }
    return is_closed(c) && size == known ? all_differ(r, c) : measure_distinct(r, c, small_new(1));
}

/* The known elements, each made an integer; false if one cannot be. */
static bool integer_elements(Rewriter *r, const Collection *c, TermVec *elements) {
    collection_elements(r->e, c, elements);
    for (size_t i = 0; i < elements->count; i++) {
        if (!sorts_restrict(r->e, elements->items[i], SORT_INT)) {
            return false;
        }
    }
    return true;
}

static Term fold(Rewriter *r, Term name, const TermVec *elements) {
    Term expression = elements->items[0];
    for (size_t i = 1; i < elements->count; i++) {
        expression = MAKE(r->e, name, expression, elements->items[i]);
    }
    return expression;
}

bool rule_sum(Rewriter *r) {
    const Collection *c = &r->sets[0];
    TermVec elements = {0};
    if (!integer_elements(r, c, &elements)) {
        return false;
    }
    if (elements.count == 0) {
        return is_unknown(c) ? measure_unknown(r, c->tail) : rest_kept(r);
    }
    if (c->kind == KIND_SET) {
        return measure_distinct(r, c, first_known(c));
    }
    emit(r, measure_rest(r, tail_term(r->e, c), fold(r, ATOM(plus), &elements)));
    return true;
}

bool rule_extreme(Rewriter *r) {
    const Collection *c = &r->sets[0];
    Term extreme = arg(r->goal, 1);
    if (!has_known(c) && functor_of(c->tail) == FUNCTOR(int, 2)) {
        emit(r, GOAL(r, le, arg(c->tail, 0), arg(c->tail, 1)));
        return equate(r, extreme, arg(c->tail, r->id == C_SMIN ? 0 : 1));
    }
    TermVec elements = {0};
    if (!integer_elements(r, c, &elements)) {
        return false;
    }
    if (!is_closed(c)) {
        return rest_kept(r);
    }
    emit(r, GOAL(r, is, extreme, fold(r, r->id == C_SMIN ? ATOM(min) : ATOM(max), &elements)));
    return true;
}
