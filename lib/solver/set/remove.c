/* Taking one element out of a set or a bag. Most rules that split a collection go through this.
 *
 * The collection is looked at part by part. A part that differs from the element moves to `kept`.
 * A set goes on after the element is found, since another part may be equal to it too. */
#include "solver/rewrite/rules.h"

#include "term/unify.h"

typedef struct {
    Term x;
    Collection from, kept;
    Term rest, then;
    bool is_required;
    bool is_done; /* a bag has given up its one occurrence */
} Removal;

static Term removal_goal(Engine *e, const Removal *removal) {
    return INTERNAL(e, GOAL_REMOVE, removal->x, collection_term(e, removal->from),
                    collection_term(e, removal->kept), removal->rest,
                    removal->is_required ? ATOM(truth) : ATOM(falsity), removal->then);
}

Term goal_take(Engine *e, Kind kind, Term x, Term from, Term rest, Term then) {
    return INTERNAL(e, GOAL_REMOVE, x, from, empty_term(e, kind), rest, ATOM(truth), then);
}

Term goal_drop(Engine *e, Term x, Term from, Term rest, Term then) {
    return INTERNAL(e, GOAL_REMOVE, x, from, empty_term(e, KIND_SET), rest, ATOM(falsity), then);
}

static void note_found(Removal *removal) {
    removal->is_required = false;
    removal->is_done = removal->from.kind == KIND_BAG;
}

static void keep_tree(Engine *e, Removal *removal) {
    Merge how = removal->from.kind == KIND_SET ? MERGE_MAX : MERGE_SUM;
    removal->kept.tree = tree_merge(e, removal->from.tree, removal->kept.tree, how);
    removal->from.tree = EMPTY_TREE;
}

static void keep_loose(Engine *e, Removal *removal, Term element) {
    removal->kept.loose = cons_new(e, element, removal->kept.loose);
}

static void sort_out_tree(Engine *e, Removal *removal) {
    Tree tree = removal->from.tree;
    Term key = tree == EMPTY_TREE ? NO_TERM : term_as_key(e, removal->x);
    if (key != NO_TERM) {
        int64_t count = tree_count(e, tree, key);
        if (count > 0) {
            removal->from.tree = tree_put(e, tree, key, count - 1);
            note_found(removal);
        }
        keep_tree(e, removal);
    } else if (glance_member(e, removal->x, &(Collection){KIND_SET, tree, NIL, NO_TERM}) ==
               VERDICT_FALSE) {
        keep_tree(e, removal);
    }
}

static void sort_out_loose(Engine *e, Removal *removal) {
    TermVec candidates = {0};
    for (Term rest = removal->from.loose; rest != NIL; rest = arg(rest, 1)) {
        Verdict equal =
            removal->is_done ? VERDICT_FALSE : glance_equal(e, removal->x, arg(rest, 0));
        if (equal == VERDICT_TRUE) {
            note_found(removal);
        } else if (equal == VERDICT_FALSE) {
            keep_loose(e, removal, arg(rest, 0));
        } else {
            vec_push(e, &candidates, arg(rest, 0));
        }
    }
    removal->from.loose = list_new(e, candidates.items, candidates.count, NIL);
}

/* The goal that ends the removal, with all that is left of `from` in the rest. */
static Term conclusion(Rewriter *r, Removal removal) {
    keep_tree(r->e, &removal);
    Term rest = known_before(r->e, &removal.kept, NO_TERM);
    if (!is_empty(&removal.from)) {
        rest = known_before(r->e, &removal.kept, collection_term(r->e, removal.from));
    }
    return BOTH(r, GOAL(r, equal, removal.rest, rest), removal.then);
}

static Term continuation(Rewriter *r, const Removal *removal) {
    return removal->is_done ? conclusion(r, *removal) : removal_goal(r->e, removal);
}

static bool may_go_on_without(const Removal *removal) {
    return !removal->is_required || !is_empty(&removal->from);
}

static bool try_tree(Rewriter *r, const Removal *removal) {
    Tree tree = removal->from.tree;
    Span span = candidate_span(r->e, tree, removal->x);
    Removal missed = *removal;
    keep_tree(r->e, &missed);
    size_t width = span.end - span.first + may_go_on_without(&missed);
    if (width > 1 && postponed(r, width)) {
        return true;
    }
    if (may_go_on_without(&missed)) {
        Term outside = GOAL(r, nin, removal->x, collection_of_tree(r->e, removal->from.kind, tree));
        branch(r, BOTH(r, outside, removal_goal(r->e, &missed)));
    }
    /* The key stands for x from here on, since x may not look ground yet when it equals the key. */
    Removal hit = *removal;
    hit.x = var_new(r->e);
    return choose_among(r, removal->x, tree, span, hit.x, removal_goal(r->e, &hit));
}

static bool try_loose(Rewriter *r, const Removal *removal) {
    Term element = arg(removal->from.loose, 0);
    Removal hit = *removal;
    hit.from.loose = arg(hit.from.loose, 1);
    if (may_go_on_without(&hit)) {
        if (postponed(r, 2)) {
            return true;
        }
        Removal missed = hit;
        keep_loose(r->e, &missed, element);
        branch(r, BOTH(r, GOAL(r, neq, removal->x, element), removal_goal(r->e, &missed)));
    }
    note_found(&hit);
    emit(r, continuation(r, &hit));
    return equate(r, removal->x, element);
}

/* A lazy tail cannot be split, so its remainder is stated and left to be decided. */
static bool leave_tail(Rewriter *r, Removal removal) {
    Term tail = removal.from.tail;
    removal.from.tail = new_set(r->e);
    if (removal.is_required) {
        emit(r, GOAL(r, in, removal.x, tail));
    }
    emit(r, GOAL(r, diff, tail, singleton(r->e, removal.x), removal.from.tail));
    emit(r, conclusion(r, removal));
    return true;
}

static bool try_tail(Rewriter *r, Removal removal) {
    Term tail = removal.from.tail;
    if (has_lazy_tail(&removal.from)) {
        return leave_tail(r, removal);
    }
    if (tail == NO_TERM || is_known_absent(r->e, removal.x, tail)) {
        emit(r, conclusion(r, removal));
        return !removal.is_required;
    }
    if (occurs_in(r->e, tail, removal.x)) {
        return rest_kept(r);
    }
    if (postponed(r, removal.is_required ? WIDTH_EXPANSION : 2)) {
        return true;
    }
    if (removal.is_required) {
        removal.from.tail = expand_tail(r, tail, removal.x);
        emit(r, conclusion(r, removal));
        return removal.from.tail != NO_TERM;
    }
    removal.is_required = true;
    branch(r, removal_goal(r->e, &removal));
    emit(r, GOAL(r, nin, removal.x, tail));
    emit(r, conclusion(r, removal));
    return true;
}

bool rule_remove(Rewriter *r) {
    Term goal = r->goal;
    Removal removal = {.kept = listed_parts(goal_arg(goal, 2)),
                       .rest = goal_arg(goal, 3),
                       .is_required = goal_arg(goal, 4) == ATOM(truth),
                       .then = goal_arg(goal, 5)};
    if (!view_of(r->e, goal_arg(goal, 1), removal.kept.kind, &removal.from)) {
        return false;
    }
    removal.x = goal_arg(goal, 0);
    sort_out_tree(r->e, &removal);
    sort_out_loose(r->e, &removal);
    if (removal.is_done) {
        emit(r, conclusion(r, removal));
        return true;
    }
    if (removal.from.tree != EMPTY_TREE) {
        return try_tree(r, &removal);
    }
    return removal.from.loose != NIL ? try_loose(r, &removal) : try_tail(r, removal);
}
