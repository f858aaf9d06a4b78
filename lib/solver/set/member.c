/* Membership, for sets and bags alike. */
#include "solver/rewrite/rules.h"

#include "solver/formula/formula.h"
#include "solver/integer/integer.h"
#include "term/unify.h"

/* A larger ground collection is not worth turning into a domain. */
#define DOMAIN_LIMIT 256

size_t next_candidate(Engine *e, Term t, Tree tree, Span span) {
    t = deref(t);
    bool takes_anything = is_var(t) && sorts_of(t) == SORT_ANY && !var_is_numeric(t);
    while (!takes_anything && span.first < span.end &&
           glance_equal(e, t, tree_at(tree, span.first, NULL)) == VERDICT_FALSE) {
        engine_poll(e);
        span.first++;
    }
    return span.first;
}

bool choose_among(Rewriter *r, Term t, Tree tree, Span span, Term key, Term then) {
    Engine *e = r->e;
    size_t position = next_candidate(e, t, tree, span);
    if (position == span.end) {
        return false;
    }
    size_t next = next_candidate(e, t, tree, (Span){position + 1, span.end});
    if (next < span.end) {
        branch_enumeration(r, INTERNAL(e, GOAL_AMONG, t, collection_of_tree(e, KIND_SET, tree),
                                       small_new((int64_t)next), small_new((int64_t)span.end), key,
                                       then));
    }
    Term value = tree_at(tree, position, NULL);
    if (then != ATOM(truth)) {
        emit(r, then);
    }
    return equate(r, t, value) && (key == NO_TERM || equate(r, key, value));
}

bool rule_among(Rewriter *r) {
    Term goal = r->goal;
    Span span = {(size_t)small_value(goal_arg(goal, 2)), (size_t)small_value(goal_arg(goal, 3))};
    return choose_among(r, goal_arg(goal, 0), listed_parts(goal_arg(goal, 1)).tree, span,
                        goal_arg(goal, 4), goal_arg(goal, 5));
}

static Term label(Engine *e, Term var, Term low, Term high) {
    return INTERNAL(e, GOAL_LABEL, var, low, high);
}

bool rule_label(Rewriter *r) {
    Term var = goal_arg(r->goal, 0);
    if (!is_var(var)) {
        return true;
    }
    if (is_var(goal_arg(r->goal, 1)) || is_var(goal_arg(r->goal, 2))) {
        return rest_solved(r);
    }
    if (enumeration_postponed(r, domain_size(r->e, var))) {
        return true;
    }
    Term first = domain_first(r->e, var);
    branch_enumeration(r, BOTH(r, GOAL(r, neq, var, first), r->goal));
    return equate(r, var, first);
}

static bool confine(Rewriter *r, Term var, Term ground_set) {
    emit(r, label(r->e, var, NIL, NIL));
    return domain_restrict(r->e, var, ground_set);
}

static bool in_tree(Rewriter *r, Term t, const Collection *c) {
    size_t size = tree_size(c->tree);
    if (is_var(t) && !r->chosen && size > 1 && c->kind == KIND_SET &&
        (has_domain(t) || (size <= DOMAIN_LIMIT && !is_only_work(r)))) {
        return confine(r, t, collection_term(r->e, *c));
    }
    Span span = candidate_span(r->e, c->tree, t);
    size_t width = span.end - span.first;
    return (width > 1 && enumeration_postponed(r, width)) ||
           choose_among(r, t, c->tree, span, NO_TERM, ATOM(truth));
}

Term expand_tail(Rewriter *r, Term var, Term element) {
    Kind kind = (Kind)sorts_of(var);
    Term tail = var_new_sorted(r->e, kind);
    if (kind == KIND_SET) {
        emit(r, GOAL(r, nin, element, tail));
    }
    return equate(r, var, collection_literal(r->e, kind, &element, 1, tail)) ? tail : NO_TERM;
}

static bool is_match(Term goal, const void *unused) {
    (void)unused;
    return is_internal(goal) && goal_tag(goal) == GOAL_MATCH;
}

static bool in_variable(Rewriter *r, Term t, Term var) {
    if (occurs_rigidly(r->e, var, t)) {
        return false;
    }
    if (occurs_in(r->e, var, t)) {
        return rest_kept(r);
    }
    bool has_kind = sorts_of(var) != (SORT_SET | SORT_BAG);
    bool will_be_ground = has_domain(var) || store_find(var, is_match, NULL) != NO_TERM;
    if (postponed(r, will_be_ground ? WIDTH_WITNESS : has_kind ? WIDTH_EXPANSION : 2)) {
        return true;
    }
    if (!has_kind) {
        branch(r, BOTH(r, GOAL(r, bag, var), r->goal));
        sorts_restrict(r->e, var, SORT_SET);
    }
    return expand_tail(r, deref(var), t) != NO_TERM;
}

static bool in_interval(Rewriter *r, Term t, Term interval) {
    if (!sorts_restrict(r->e, t, SORT_INT)) {
        return false;
    }
    t = deref(t);
    if (is_var(t) && is_ground_interval(interval)) {
        return confine(r, t, interval);
    }
    emit(r, GOAL(r, le, arg(interval, 0), t));
    emit(r, GOAL(r, le, t, arg(interval, 1)));
    emit(r, label(r->e, t, arg(interval, 0), arg(interval, 1)));
    return true;
}

static bool in_lazy(Rewriter *r, Term t, Term lazy) {
    if (functor_of(lazy) == FUNCTOR(int, 2)) {
        return in_interval(r, t, lazy);
    }
    if (functor_of(lazy) != FUNCTOR(cp, 2)) {
        return emit_formula(r, formula_ris_member(r->e, t, lazy, true));
    }
    Term key = var_new(r->e);
    Term value = var_new(r->e);
    emit(r, GOAL(r, in, key, arg(lazy, 0)));
    emit(r, GOAL(r, in, value, arg(lazy, 1)));
    return equate(r, t, pair_new(r->e, key, value));
}

/* Leaves in the view only the elements that `t` may equal; true if it is sure to equal one. */
static bool narrow_to_candidates(Engine *e, Term t, Collection *c) {
    Verdict in_keys = glance_member(e, t, &(Collection){c->kind, c->tree, NIL, NO_TERM});
    if (in_keys == VERDICT_TRUE) {
        return true;
    }
    c->tree = in_keys == VERDICT_FALSE ? EMPTY_TREE : c->tree;
    TermVec candidates = {0};
    for (Term rest = c->loose; rest != NIL; rest = arg(rest, 1)) {
        Verdict equal = glance_equal(e, t, arg(rest, 0));
        if (equal == VERDICT_TRUE) {
            return true;
        }
        if (equal == VERDICT_UNKNOWN) {
            vec_push(e, &candidates, arg(rest, 0));
        }
    }
    c->loose = list_new(e, candidates.items, candidates.count, NIL);
    if (is_var(c->tail) && is_known_absent(e, t, c->tail)) {
        c->tail = NO_TERM;
    }
    return false;
}

/* Splits the candidates into a first part, the ground ones or a loose one, and the rest. */
static bool in_several(Rewriter *r, Term t, Collection c) {
    if (postponed(r, (c.tree != EMPTY_TREE) + loose_count(&c) + !is_closed(&c))) {
        return true;
    }
    Collection first = {c.kind, c.tree, NIL, NO_TERM};
    if (c.tree == EMPTY_TREE) {
        first.loose = cons_new(r->e, arg(c.loose, 0), NIL);
        c.loose = arg(c.loose, 1);
    }
    c.tree = EMPTY_TREE;
    Term part = collection_term(r->e, first);
    branch(r, BOTH(r, GOAL(r, nin, t, part), GOAL(r, in, t, collection_term(r->e, c))));
    emit(r, GOAL(r, in, t, part));
    return true;
}

bool rule_in(Rewriter *r) {
    Term t = arg(r->goal, 0);
    Term collection = arg(r->goal, 1);
    if (is_lazy_set(collection)) {
        return sorts_restrict(r->e, collection, SORT_SET) && in_lazy(r, t, collection);
    }
    Collection c;
    if (!view_of(r->e, collection, SORT_SET | SORT_BAG, &c)) {
        return false;
    }
    t = deref(t);
    if (is_var(t) && collection_is_tree(&c)) {
        return in_tree(r, t, &c);
    }
    if (narrow_to_candidates(r->e, t, &c)) {
        return true;
    }
    if (!has_known(&c)) {
        return !is_closed(&c) &&
               (is_var(c.tail) ? in_variable(r, t, c.tail) : in_lazy(r, t, c.tail));
    }
    if (collection_is_tree(&c)) {
        return in_tree(r, t, &c);
    }
    if (is_closed(&c) && known_count(&c) == 1) {
        return equate(r, t, first_known(&c));
    }
    return in_several(r, t, c);
}
