/* What a formula says of its variables' sorts, and whether it counts anything. */
#include "solver/counting/counting.h"

#include "term/walk.h"

#define COLLECTIONS (SORT_SET | SORT_BAG)

Term base_within(Term collection) {
    if (!is_listed(collection)) {
        return collection;
    }
    Collection parts = listed_parts(collection);
    bool is_large = parts.kind == KIND_SET && tree_size(parts.tree) > MAX_NAMED_TREE;
    return is_large ? collection : parts.tail;
}

static void add_usage(Counting *c, Term var, Usage usage) {
    map_put(c->e, &c->usages, var, map_get(&c->usages, var) | usage);
}

void counting_note_usage(Counting *c, Term t, Usage usage) {
    TermVec vars = {0};
    term_variables(c->e, t, &vars);
    for (size_t i = 0; i < vars.count; i++) {
        add_usage(c, vars.items[i], usage);
    }
}

bool counting_is_used(const Counting *c, Term var, Usage usage) {
    return (map_get(&c->usages, var) & usage) != 0;
}

/* The map holds the sorts that are ruled out. */
static Sorts variable_sorts(const Counting *c, Term var) {
    return sorts_of(var) & ~(Sorts)map_get(&c->sorts, var);
}

static Term variable_test(Counting *c, Term var, Sorts sort, bool fits) {
    if ((fits ? sorts_of(var) : variable_sorts(c, var)) == sort) {
        return fits ? ATOM(truth) : ATOM(falsity);
    }
    ConstraintId id = sort == SORT_SET ? C_SET : sort == SORT_BAG ? C_BAG : C_INT;
    return compound_new(c->e, constraint_info(fits ? id : constraint_info(id)->negation)->functor,
                        &var);
}

static Term sort_test(Counting *c, Term t, Sorts sort, bool fits) {
    Engine *e = c->e;
    if (is_var(t)) {
        return variable_test(c, t, sort, fits);
    }
    if (sorts_of(t) == sort && is_listed(t)) {
        collection_flatten(e, t);
    }
    if (sorts_of(t) != sort || sort == SORT_INT || (is_listed(t) && arg(t, 2) == NO_TERM)) {
        return (sorts_of(t) == sort) == fits ? ATOM(truth) : ATOM(falsity);
    }
    if (is_listed(t)) {
        return sort_test(c, arg(t, 2), sort, fits);
    }
    Sorts inner = functor_of(t) == FUNCTOR(cp, 2) ? SORT_SET : SORT_INT;
    nesting_enter(e, &c->depth);
    Term parts[] = {sort_test(c, arg(t, 0), inner, fits), sort_test(c, arg(t, 1), inner, fits)};
    c->depth--;
    return junction_new(e, fits ? AND_FUNCTOR : OR_FUNCTOR, parts, COUNT_OF(parts));
}

Term counting_fits(Counting *c, Term t, Sorts sort) {
    return sort_test(c, t, sort, true);
}

Term counting_misfits(Counting *c, Term t, Sorts sort) {
    return sort_test(c, t, sort, false);
}

Sorts counting_sorts(Counting *c, Term t) {
    return is_var(t) ? variable_sorts(c, t) : sorts_of(t);
}

static void survey_argument(Counting *c, Term t, Sorts sorts, bool is_certain) {
    if (is_var(t) && is_certain) {
        map_put(c->e, &c->sorts, t, map_get(&c->sorts, t) | (SORT_ANY & ~sorts));
    }
    if (is_var(t) && (sorts & ~COLLECTIONS) == 0) {
        add_usage(c, t, USED_AS_COLLECTION);
    }
}

/* Whether the constraint is one that counting could help with. */
static bool survey_constraint(Counting *c, ConstraintId id, Term goal, bool is_certain) {
    bool is_size = id == C_SIZE || id == C_NSIZE;
    bool is_wanted = is_size || id == C_SUM;
    c->has_sizes = c->has_sizes || is_size;
    for (size_t i = 0; i < functor_arity(functor_of(goal)); i++) {
        Term t = arg(goal, i);
        Sorts tested = constraint_tested_sorts(id);
        Sorts sorts = tested != 0 ? tested : constraint_argument_sorts(id, i);
        survey_argument(c, t, sorts, is_certain);
        if (is_listed(t)) {
            collection_flatten(c->e, t);
        }
        Term base = base_within(t);
        if (is_var(base) && (constraint_info(id)->signature[i] | ('a' - 'A')) == 'r') {
            add_usage(c, base, USED_AS_RELATION);
        }
        is_wanted = is_wanted || (sorts & sorts_of(t)) == SORT_BAG ||
                    (law_of(id) != NULL && functor_of(base) == FUNCTOR(int, 2));
    }
    return is_wanted;
}

static bool survey(Counting *c, Term formula, bool is_certain) {
    Functor functor = functor_of(formula);
    ConstraintId id = constraint_find(functor);
    if (functor != AND_FUNCTOR && functor != OR_FUNCTOR) {
        return id != C_NONE && survey_constraint(c, id, formula, is_certain);
    }
    TermVec parts = {0};
    bool is_wanted = false;
    junction_parts(c->e, functor, formula, &parts);
    nesting_enter(c->e, &c->depth);
    for (size_t i = 0; i < parts.count; i++) {
        is_wanted |= survey(c, parts.items[i], is_certain && functor == AND_FUNCTOR);
    }
    c->depth--;
    return is_wanted;
}

bool counting_survey(Counting *c, Term formula) {
    return survey(c, deref(formula), true);
}
