/* Relations of which only the size matters. If a variable occurs in one relational conjunct, and
 * otherwise only has its size taken, then it has a value whenever the sizes agree. The conjunct can
 * give way to that condition, which keeps the reduction exact however large they are. */
#include "solver/counting/counting.h"

#include "term/unify.h"
#include "term/walk.h"

/* The conjuncts that a variable occurs in. */
enum { IS_RELATION = 1, IS_FUNCTION = 2, IN_ONE_MORE = 4, IN_SEVERAL_MORE = 8 };

static Term mark_of(Term goal) {
    Functor functor = functor_of(goal);
    return functor == FUNCTOR(rel, 1) ? IS_RELATION : functor == FUNCTOR(pfun, 1) ? IS_FUNCTION : 0;
}

static WordMap find_uses(Engine *e, const TermVec *goals) {
    WordMap uses = {0};
    TermVec vars = {0};
    for (size_t i = 0; i < goals->count; i++) {
        Term goal = goals->items[i];
        Functor functor = functor_of(goal);
        bool is_size = functor == FUNCTOR(size, 2);
        if ((is_size || mark_of(goal) != 0 || functor == FUNCTOR(set, 1)) && is_var(arg(goal, 0))) {
            map_put(e, &uses, arg(goal, 0), map_get(&uses, arg(goal, 0)) | mark_of(goal));
            goal = is_size ? arg(goal, 1) : NIL;
        }
        vars.count = 0;
        term_variables(e, goal, &vars);
        for (size_t j = 0; j < vars.count; j++) {
            Term had = map_get(&uses, vars.items[j]);
            map_put(e, &uses, vars.items[j],
                    had | ((had & IN_ONE_MORE) != 0 ? IN_SEVERAL_MORE : IN_ONE_MORE));
        }
    }
    return uses;
}

/* Whether an argument is a variable that occurs in no other goal, but for the marks allowed. */
static bool is_private(Engine *e, const WordMap *uses, Term goal, size_t index, Term allowed) {
    Term var = arg(goal, index);
    return is_var(var) && (map_get(uses, var) & ~allowed) == IN_ONE_MORE &&
           !occurs_in(e, var, arg(goal, 1 - index));
}

static Term as_sets(Engine *e, Term goal, Term condition) {
    Term sets = and_new(e, MAKE(e, ATOM(set), arg(goal, 0)), MAKE(e, ATOM(set), arg(goal, 1)));
    return and_new(e, sets, condition);
}

static Term same_sizes(Engine *e, Term goal) {
    return as_sets(e, goal, compare_sizes(e, arg(goal, 0), ATOM(arith_eq), arg(goal, 1)));
}

/* Every key or value needs a pair, and any number of pairs can share one. */
static Term covering_sizes(Engine *e, Term goal) {
    Term pairs = var_new_sorted(e, SORT_INT);
    Term parts = var_new_sorted(e, SORT_INT);
    Term goals[] = {MAKE(e, ATOM(size), arg(goal, 0), pairs),
                    MAKE(e, ATOM(size), arg(goal, 1), parts), at_most(e, parts, pairs),
                    or_new(e, at_most(e, ONE, parts), at_most(e, pairs, ZERO))};
    return as_sets(e, goal, conjunction_new(e, goals, COUNT_OF(goals)));
}

/* What is to stand in a conjunct's place, or NO_TERM. */
static Term replacement(Engine *e, const WordMap *uses, Term goal) {
    Term any = IS_RELATION | IS_FUNCTION;
    bool is_function = is_compound(goal) && (map_get(uses, arg(goal, 0)) & IS_FUNCTION) != 0;
    switch (functor_of(goal)) {
    case FUNCTOR(inv, 2):
        for (size_t i = 0; i < 2; i++) {
            if (is_private(e, uses, goal, i, IS_RELATION)) {
                return and_new(e, MAKE(e, ATOM(rel), arg(goal, 1 - i)), same_sizes(e, goal));
            }
        }
        return NO_TERM;
    case FUNCTOR(id, 2):
        return is_private(e, uses, goal, 1, any) ? same_sizes(e, goal) : NO_TERM;
    case FUNCTOR(dom, 2):
        if (is_private(e, uses, goal, 0, any)) {
            return is_function ? same_sizes(e, goal) : covering_sizes(e, goal);
        }
        return is_function && is_private(e, uses, goal, 1, 0) ? same_sizes(e, goal) : NO_TERM;
    case FUNCTOR(ran, 2):
        return is_private(e, uses, goal, 0, any) ? covering_sizes(e, goal) : NO_TERM;
    default:
        return mark_of(goal) != 0 && is_var(arg(goal, 0)) &&
                       (map_get(uses, arg(goal, 0)) & ~any) == 0
                   ? MAKE(e, ATOM(set), arg(goal, 0))
                   : NO_TERM;
    }
}

static bool replace_one(Engine *e, TermVec *goals) {
    WordMap uses = find_uses(e, goals);
    for (size_t i = 0; i < goals->count; i++) {
        Term instead = replacement(e, &uses, goals->items[i]);
        if (instead != NO_TERM) {
            goals->items[i] = ATOM(truth);
            junction_parts(e, AND_FUNCTOR, instead, goals);
            return true;
        }
    }
    return false;
}

Term without_private_relations(Counting *c, Term formula) {
    TermVec goals = {0};
    junction_parts(c->e, AND_FUNCTOR, formula, &goals);
    for (int64_t room = c->room; room > 0 && replace_one(c->e, &goals);) {
        room -= (int64_t)goals.count;
    }
    return junction_new(c->e, AND_FUNCTOR, goals.items, goals.count);
}
