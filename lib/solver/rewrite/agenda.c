#include "solver/rewrite/agenda.h"

#include "solver/integer/integer.h"
#include "solver/rational/rational.h"
#include "solver/rewrite/rules.h"
#include "solver/state.h"
#include "term/text.h"

static const char *const internal_names[GOAL_TAGS] = {
    [GOAL_EQUATION] = "equation", [GOAL_REMOVE] = "remove", [GOAL_MATCH] = "match",
    [GOAL_BETWEEN] = "rest",      [GOAL_AMONG] = "in",      [GOAL_LACKS] = "nin",
    [GOAL_LABEL] = "in",          [GOAL_SIFT] = "element",  [GOAL_WITNESSED] = "comp",
    [GOAL_LISTING] = "ris",
};

static void report(Engine *e, Term goal) {
    TermVec constraints = {0};
    goal_export(e, goal, &constraints);
    const char *name = is_internal(goal) ? internal_names[goal_tag(goal)]
                                         : atom_text(e, functor_name(functor_of(goal))).bytes;
    if (constraints.count > 0) {
        e->solver->observer(e, name, conjunction_new(e, constraints.items, constraints.count));
    }
}

void rule_fires(Rewriter *r) {
    if (!r->fired) {
        r->fired = true;
        r->e->statistics.rewrites++;
        if (UNLIKELY(r->e->solver->observer != NULL)) {
            report(r->e, r->goal);
        }
    }
}

static void clear_agenda(Rewriter *r) {
    r->agenda = (TermVec){r->agenda_room, 0, AGENDA_ROOM};
    r->next = 0;
}

void rewriter_init(Rewriter *r, Engine *e, bool may_step) {
    r->e = e;
    r->may_step = may_step;
    r->scratch = scratch_mark(e);
    clear_agenda(r);
}

bool rewrite_goal(Rewriter *r, Term goal, Fuel fuel, bool chosen) {
    engine_poll(r->e);
    r->goal = deref(goal);
    r->fuel = fuel;
    r->chosen = chosen;
    r->fired = r->rests = false;
    bool holds = apply_rule(r);
    if (!r->rests) {
        rule_fires(r);
    }
    return holds;
}

static void wake_suspensions(Rewriter *r, Term attributed) {
    Term *slot = &cells_of(attributed)[ATTR_SUSPENSIONS];
    if (*slot == NIL) {
        return;
    }
    TermVec nodes = {0};
    nodes_collect(r->e, *slot, &nodes);
    cell_set(r->e, slot, NIL);
    for (size_t i = 0; i < nodes.count; i++) {
        agenda_add(r, node_goal(nodes.items[i]), node_fuel(r->e, nodes.items[i]));
        node_kill(r->e, nodes.items[i]);
    }
}

static bool wake_variables(Rewriter *r) {
    Engine *e = r->e;
    Term woken = root_get(e, ROOT_WOKEN);
    root_set(e, ROOT_WOKEN, NIL);
    for (; woken != NIL; woken = arg(woken, 1)) {
        Term attributed = args_of(woken)[0];
        wake_suspensions(r, attributed);
        if ((cells_of(attributed)[ATTR_DOMAIN] != NIL && !integer_wake(e, attributed)) ||
            (cells_of(attributed)[ATTR_LINEAR] != NIL && !rational_wake(e, attributed))) {
            return false;
        }
    }
    return true;
}

static void take_equations(Rewriter *r) {
    Engine *e = r->e;
    TermVec equations = {0};
    list_collect(e, root_get(e, ROOT_EQUATIONS), &equations);
    root_set(e, ROOT_EQUATIONS, NIL);
    while (equations.count > 0) {
        Term equation = equations.items[--equations.count];
        agenda_add(r, INTERNAL(e, GOAL_EQUATION, arg(equation, 0), arg(equation, 1)), FUEL_UNSET);
    }
}

static void take_posted(Rewriter *r) {
    TermVec posted = {0};
    store_take(r->e, STORE_POSTED, &posted);
    for (size_t i = 0; i < posted.count; i++) {
        agenda_add(r, posted.items[i], FUEL_UNSET);
    }
}

static bool has_news(const Engine *e) {
    return root_get(e, ROOT_WOKEN) != NIL || root_get(e, ROOT_EQUATIONS) != NIL ||
           store_get(e, STORE_POSTED) != NIL;
}

static bool take_news(Rewriter *r) {
    if (root_get(r->e, ROOT_EQUATIONS) != NIL) {
        take_equations(r);
    }
    if (store_get(r->e, STORE_POSTED) != NIL) {
        take_posted(r);
    }
    return root_get(r->e, ROOT_WOKEN) == NIL || wake_variables(r);
}

bool rewrite_all(Rewriter *r) {
    do {
        /* News is taken before each rule, so a rule finds no node in the store that is stale. */
        while (has_news(r->e) || r->next < r->agenda.count) {
            if (has_news(r->e)) {
                if (!take_news(r)) {
                    return false;
                }
                continue;
            }
            const Term *entry = &r->agenda.items[r->next];
            r->next += 2;
            if (!rewrite_goal(r, entry[0], (Fuel)entry[1], false)) {
                return false;
            }
        }
        clear_agenda(r);
    } while (has_news(r->e));
    return true;
}
