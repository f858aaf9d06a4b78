/* Finite-domain goals and their negations as core formulas. */
#include "solver/formula/structure.h"
#include "solver/integer/compile.h"
#include "solver/integer/integer.h"
#include "term/collection.h"
#include "term/walk.h"

typedef struct {
    Engine *e;
    TermVec sorts; /* what holds on either side of a negation: truth values are 0 or 1 */
    size_t depth;
} Translator;

/* Parts joined by `,` if all must hold, and else by `;`. */
static Term junction(Engine *e, const TermVec *parts, bool needs_all) {
    return junction_new(e, needs_all ? AND_FUNCTOR : OR_FUNCTOR, parts->items, parts->count);
}

static Term join(Engine *e, Term a, Term b, bool needs_both) {
    return needs_both ? and_new(e, a, b) : or_new(e, a, b);
}

static Term equality(Engine *e, Term a, Term b, bool holds) {
    return MAKE(e, holds ? ATOM(equal) : ATOM(neq), a, b);
}

static Term comparison(Engine *e, Comparing comparing, bool holds, Term left, Term right) {
    static const Term names[2][4] = {{ATOM(arith_eq), ATOM(arith_ne), ATOM(le), ATOM(gt)},
                                     {ATOM(arith_eq), ATOM(arith_ne), ATOM(ge), ATOM(lt)}};
    SumRelation relation = holds ? comparing.relation : sum_relation_negated(comparing.relation);
    return MAKE(e, names[comparing.is_reversed][relation], left, right);
}

/* Drops integer marks, and gathers the cases in which a function has no value. */
static Term plain_expression(Engine *e, Term t, void *undefined) {
    Functor function = functor_of(t);
    if (function_divides(function) && (!is_integer(arg(t, 1)) || arg(t, 1) == ZERO)) {
        vec_push(e, undefined, MAKE(e, ATOM(arith_eq), arg(t, 1), ZERO));
    } else if (function == FUNCTOR(caret, 2) &&
               (!is_integer(arg(t, 1)) || bound_sign(arg(t, 1)) < 0)) {
        Term no_unit = MAKE(e, ATOM(arith_ne), MAKE(e, ATOM(abs), arg(t, 0)), ONE);
        vec_push(e, undefined, join(e, MAKE(e, ATOM(lt), arg(t, 1), ZERO), no_unit, true));
    } else if (function_needs_positive(e, function)) {
        vec_push(e, undefined, MAKE(e, ATOM(le), arg(t, 0), ZERO));
    }
    return is_integer_mark(e, t) ? arg(t, 0) : t;
}

static Term of_comparison(Engine *e, Term goal, bool holds) {
    Comparing comparing = comparing_of(functor_of(goal));
    TermVec cases = {0};
    goal = term_rewrite(e, goal, plain_expression, &cases);
    cases.count = holds ? 0 : cases.count;
    vec_push(e, &cases, comparison(e, comparing, holds, arg(goal, 0), arg(goal, 1)));
    return junction(e, &cases, false);
}

/* The bounds, and that x is in no gap. */
static Term of_ranges(Engine *e, Term x, const Ranges *ranges, bool holds) {
    Ranges gaps = holds ? ranges_complement(e, ranges) : *ranges;
    TermVec parts = {0};
    for (size_t i = 0; i < gaps.count; i++) {
        Range gap = gaps.items[i];
        TermVec sides = {0};
        if (bound_equal(gap.low, gap.high)) {
            vec_push(e, &parts, MAKE(e, ATOM(arith_ne), x, gap.low));
            continue;
        }
        if (gap.low != INF) {
            vec_push(e, &sides, MAKE(e, ATOM(lt), x, gap.low));
        }
        if (gap.high != SUP) {
            vec_push(e, &sides, MAKE(e, ATOM(gt), x, gap.high));
        }
        vec_push(e, &parts, junction(e, &sides, false));
    }
    return parts.count == 0 ? MAKE(e, ATOM(int), x) : junction(e, &parts, true);
}

static Term of_domains(Engine *e, Term list, Term domain, bool holds) {
    TermVec parts = list_items(e, list);
    bool is_set = !is_var(domain) && sorts_of(domain) == SORT_SET;
    Ranges ranges = is_set ? (Ranges){0} : ranges_read(e, domain);
    for (size_t i = 0; i < parts.count; i++) {
        Term x = parts.items[i];
        parts.items[i] = is_set ? MAKE(e, holds ? ATOM(in) : ATOM(nin), x, domain)
                                : of_ranges(e, x, &ranges, holds);
    }
    return junction(e, &parts, holds);
}

static Term of_distinct(Engine *e, Term list, bool holds) {
    TermVec members = list_items(e, list);
    TermVec parts = {0};
    for (size_t i = 0; i < members.count; i++) {
        for (size_t j = i + 1; j < members.count; j++) {
            vec_push(e, &parts, equality(e, members.items[i], members.items[j], !holds));
            engine_poll(e);
        }
    }
    return junction(e, &parts, holds);
}

static Term of_tuple(Engine *e, Term tuple, const TermVec *rows, bool holds) {
    TermVec members = list_items(e, tuple);
    TermVec cases = {0};
    for (size_t i = 0; i < rows->count; i++) {
        TermVec row = list_items(e, rows->items[i]);
        if (row.count == members.count) {
            for (size_t j = 0; j < row.count; j++) {
                row.items[j] = equality(e, members.items[j], row.items[j], holds);
            }
            vec_push(e, &cases, junction(e, &row, holds));
        }
    }
    return junction(e, &cases, !holds);
}

static Term of_tuples(Engine *e, Term goal, bool holds) {
    TermVec parts = list_items(e, arg(goal, 0));
    TermVec rows = tuples_rows(e, arg(goal, 1));
    for (size_t i = 0; i < parts.count; i++) {
        parts.items[i] = of_tuple(e, parts.items[i], &rows, holds);
    }
    return junction(e, &parts, holds);
}

static Term of_element(Engine *e, Term goal, bool holds) {
    TermVec rows = list_items(e, arg(goal, 1));
    for (size_t i = 0; i < rows.count; i++) {
        rows.items[i] = pair_new(e, small_new((int64_t)i + 1), rows.items[i]);
    }
    return of_tuple(e, pair_new(e, arg(goal, 0), arg(goal, 2)), &rows, holds);
}

/* Numbers the nodes in the order of the tour, from node 1. */
static Term of_circuit(Engine *e, Term list) {
    TermVec next = list_items(e, list);
    Term *place = scratch_alloc(e, next.count, sizeof(Term));
    for (size_t i = 0; i < next.count; i++) {
        place[i] = i == 0 ? ONE : var_new_sorted(e, SORT_INT);
    }
    TermVec parts = {0};
    vec_push(e, &parts, of_distinct(e, list, true));
    for (size_t i = 0; i < next.count; i++) {
        TermVec cases = {0};
        for (size_t j = 0; j < next.count; j++) {
            Term after = j == 0 ? small_new((int64_t)next.count + 1) : place[j];
            Term goes = MAKE(e, ATOM(arith_eq), next.items[i], small_new((int64_t)j + 1));
            Term follows = MAKE(e, ATOM(arith_eq), after, MAKE(e, ATOM(plus), place[i], ONE));
            vec_push(e, &cases, join(e, goes, follows, true));
        }
        vec_push(e, &parts, junction(e, &cases, false));
    }
    return junction(e, &parts, true);
}

/* An expression that is the task's use if it runs at the time, and else 0. */
static Term use_at(Engine *e, Term task, Term time) {
    Term since = MAKE(e, ATOM(plus), MAKE(e, ATOM(minus), time, arg(task, TASK_START)), ONE);
    Term until = MAKE(e, ATOM(minus), arg(task, TASK_END), time);
    Term runs = MAKE(e, ATOM(max), ZERO, MAKE(e, ATOM(min), ONE, MAKE(e, ATOM(min), since, until)));
    return MAKE(e, ATOM(times), arg(task, TASK_USE), runs);
}

/* The load peaks when some task starts. */
static Term of_cumulative(Engine *e, Term goal, bool holds) {
    TermVec tasks = cumulative_tasks(e, arg(goal, 0));
    Term limit = cumulative_limit(e, arg(goal, 1));
    TermVec parts = {0};
    for (size_t i = 0; i < tasks.count; i++) {
        Term task = tasks.items[i];
        Term end = MAKE(e, ATOM(plus), arg(task, TASK_START), arg(task, TASK_DURATION));
        Term load = ZERO;
        for (size_t j = 0; j < tasks.count; j++) {
            load = MAKE(e, ATOM(plus), load, use_at(e, tasks.items[j], arg(task, TASK_START)));
        }
        Term tests[] = {MAKE(e, ATOM(arith_eq), arg(task, TASK_END), end),
                        MAKE(e, ATOM(gt), arg(task, TASK_DURATION), ZERO),
                        MAKE(e, ATOM(ge), arg(task, TASK_USE), ZERO),
                        MAKE(e, ATOM(le), load, limit)};
        for (size_t j = 0; j < COUNT_OF(tests); j++) {
            vec_push(e, &parts, of_comparison(e, tests[j], holds));
        }
    }
    return junction(e, &parts, holds);
}

static Term translate(Translator *t, Term goal, bool holds);

static Term of_equivalence(Translator *t, Term goal, bool agree) {
    Term if_so =
        join(t->e, translate(t, arg(goal, 0), true), translate(t, arg(goal, 1), agree), true);
    Term if_not =
        join(t->e, translate(t, arg(goal, 0), false), translate(t, arg(goal, 1), !agree), true);
    return join(t->e, if_so, if_not, false);
}

static Term of_connective(Translator *t, Term goal, bool holds) {
    Functor functor = functor_of(goal);
    switch (functor) {
    case FUNCTOR(fd_not, 1):
        return translate(t, arg(goal, 0), !holds);
    case FUNCTOR(fd_not, 2):
    case FUNCTOR(fd_iff, 2):
        return of_equivalence(t, goal, holds == (functor == FUNCTOR(fd_iff, 2)));
    case FUNCTOR(fd_implies, 2):
    case FUNCTOR(fd_implied, 2): {
        size_t premise = functor == FUNCTOR(fd_implied, 2);
        Term unless = translate(t, arg(goal, premise), !holds);
        return join(t->e, unless, translate(t, arg(goal, 1 - premise), holds), !holds);
    }
    default: {
        TermVec parts = {0};
        junction_parts(t->e, functor, goal, &parts);
        for (size_t i = 0; i < parts.count; i++) {
            parts.items[i] = translate(t, parts.items[i], holds);
        }
        return junction(t->e, &parts, holds == (functor == FUNCTOR(fd_and, 2)));
    }
    }
}

static Term of_constraint(Engine *e, Term goal, bool holds) {
    switch (functor_of(goal)) {
    case FUNCTOR(in, 2): {
        Ranges ranges = ranges_read(e, arg(goal, 1));
        return of_ranges(e, arg(goal, 0), &ranges, holds);
    }
    case FUNCTOR(ins, 2):
        return of_domains(e, arg(goal, 0), arg(goal, 1), holds);
    case FUNCTOR(all_different, 1):
    case FUNCTOR(all_distinct, 1):
        return of_distinct(e, arg(goal, 0), holds);
    case FUNCTOR(sum, 3):
    case FUNCTOR(scalar_product, 4):
        return of_comparison(e, sum_as_comparison(e, goal), holds);
    case FUNCTOR(tuples_in, 2):
        return of_tuples(e, goal, holds);
    case FUNCTOR(element, 3):
        return of_element(e, goal, holds);
    case FUNCTOR(cumulative, 2):
        return of_cumulative(e, goal, holds);
    default:
        if (!comparing_of(functor_of(goal)).is_clpfd) {
            throw_domain_error(e, "clpfd_reifiable_expression", goal);
        }
        return of_comparison(e, goal, holds);
    }
}

static Term translate(Translator *t, Term goal, bool holds) {
    Engine *e = t->e;
    goal = is_integer_mark(e, goal) ? arg(goal, 0) : goal;
    engine_poll(e);
    if (is_var(goal) || is_integer(goal)) {
        vec_push(e, &t->sorts, MAKE(e, ATOM(ge), goal, ZERO));
        vec_push(e, &t->sorts, MAKE(e, ATOM(le), goal, ONE));
        return MAKE(e, ATOM(arith_eq), goal, small_new(holds));
    }
    if (!is_connective(functor_of(goal))) {
        return of_constraint(e, goal, holds);
    }
    nesting_enter(e, &t->depth);
    Term formula = of_connective(t, goal, holds);
    t->depth--;
    return formula;
}

static bool is_prolog_comparison(Term goal) {
    Comparing comparing = comparing_of(functor_of(goal));
    return comparing.is_comparison && !comparing.is_clpfd;
}

Term integer_as_formula(Engine *e, Term goal) {
    goal = deref(goal);
    if (!integer_owns_goal(goal) || is_prolog_comparison(goal)) {
        return goal;
    }
    if (functor_of(goal) == FUNCTOR(circuit, 1)) {
        return of_circuit(e, arg(goal, 0));
    }
    Translator t = {.e = e};
    Term formula = translate(&t, goal, true);
    vec_push(e, &t.sorts, formula);
    return junction(e, &t.sorts, true);
}

Term integer_negation(Engine *e, Term goal) {
    goal = deref(goal);
    Functor functor = functor_of(goal);
    if (is_prolog_comparison(goal)) {
        return comparison(e, comparing_of(functor), false, arg(goal, 0), arg(goal, 1));
    }
    if (comparing_of(functor).is_clpfd || is_connective(functor) || functor == FUNCTOR(in, 2) ||
        functor == FUNCTOR(sum, 3) || functor == FUNCTOR(scalar_product, 4)) {
        return MAKE(e, ATOM(fd_not), goal);
    }
    if (functor == FUNCTOR(circuit, 1) || !integer_goal_is_ready(e, goal)) {
        return NO_TERM;
    }
    return of_constraint(e, goal, false);
}
