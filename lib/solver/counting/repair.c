/* Counting gives each relation the right number of pairs, and knows nothing of which they are.
 * These are guesses at that, for evaluation to judge. */
#include "solver/counting/counting.h"

static bool listed_value(Solution *s, Term t, Tree *tree) {
    Term value = solution_value(s, t);
    return sorts_of(value) == SORT_SET && collection_ground_tree(s->c->e, value, s->limit, tree);
}

/* The sets from which a relation's keys and values are to come; NO_TERM where there is none. */
static void find_sides(const TermVec *goals, Term relation, Term sides[2]) {
    sides[0] = sides[1] = NO_TERM;
    for (size_t i = 0; i < goals->count; i++) {
        Term goal = goals->items[i];
        Functor functor = functor_of(goal);
        if (functor_arity(functor) != 2 || arg(goal, 0) != relation) {
            continue;
        }
        Term set = arg(goal, 1);
        if (functor == FUNCTOR(subset, 2) && functor_of(set) == FUNCTOR(cp, 2)) {
            sides[0] = sides[0] == NO_TERM ? arg(set, 0) : sides[0];
            sides[1] = sides[1] == NO_TERM ? arg(set, 1) : sides[1];
        } else if (functor == FUNCTOR(dom, 2) || functor == FUNCTOR(dompf, 2)) {
            sides[0] = set;
        } else if (functor == FUNCTOR(ran, 2)) {
            sides[1] = set;
        }
    }
}

/* Goes round both sides at once, and shifts one whenever that comes back to where it began. So the
 * pairs differ, and no key or value is used twice before all are used. */
static Term spread_pairs(Engine *e, const TermVec sides[2], size_t count) {
    Term *pairs = scratch_alloc(e, count, sizeof(Term));
    size_t shift = 0;
    for (size_t i = 0; i < count; i++) {
        shift += i > 0 && i % sides[0].count == 0 && i % sides[1].count == 0;
        pairs[i] = pair_new(e, sides[0].items[i % sides[0].count],
                            sides[1].items[(i + shift) % sides[1].count]);
        engine_poll(e);
    }
    return collection_of_tree(e, KIND_SET, tree_from_keys(e, pairs, count, false));
}

static void spread_relation(Solution *s, const TermVec *goals, Term relation) {
    Engine *e = s->c->e;
    Term sets[2];
    Tree pairs;
    find_sides(goals, relation, sets);
    if ((sets[0] == NO_TERM && sets[1] == NO_TERM) || !listed_value(s, relation, &pairs)) {
        return;
    }
    Term count = small_new((int64_t)tree_size(pairs));
    TermVec sides[2];
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        Tree side;
        Term set = sets[i] == NO_TERM ? MAKE(e, ATOM(int), ONE, count) : sets[i];
        if (!listed_value(s, set, &side) || side == EMPTY_TREE) {
            return;
        }
        sides[i] = tree_keys(e, side);
    }
    map_put(e, &s->values, relation, spread_pairs(e, sides, tree_size(pairs)));
}

void solution_spread_relations(Solution *s, const TermVec *goals) {
    for (size_t i = 0; i < s->c->group_count; i++) {
        const Group *g = &s->c->groups[i];
        for (size_t j = 0; g->is_linked && j < g->base_count; j++) {
            if (is_var(g->bases[j].term) && g->bases[j].kind == KIND_SET) {
                spread_relation(s, goals, g->bases[j].term);
            }
        }
    }
}

void solution_compute_results(Solution *s, const TermVec *goals) {
    Engine *e = s->c->e;
    for (size_t i = 0; i < goals->count; i++) {
        Term goal = goals->items[i];
        ConstraintId id = constraint_find(functor_of(goal));
        size_t last = functor_arity(functor_of(goal)) - 1;
        if (id == C_NONE || !constraint_has_result(id) || !is_var(arg(goal, last)) ||
            constraint_argument_sorts(id, last) == SORT_INT) {
            continue;
        }
        Term result;
        if (constraint_result(e, id, args_of(solution_value(s, goal)), &result) == VERDICT_TRUE) {
            map_put(e, &s->values, arg(goal, last), result);
        }
    }
}
