/* Unifying a pattern with a ground set or bag. Each loose element tries the ground values in turn,
 * and distinct values exclude each other, so no disequalities are needed. */
#include "solver/rewrite/rules.h"

#define FRESH (-1)
/* With more optional elements than this, each decision about the tail is posted as it is made. */
#define FEW_OPTIONAL 4

typedef struct {
    Collection pattern; /* its tree is used up first */
    size_t slots;       /* the loose elements left */
    Term whole;
    Tree uncovered;
    Tree covered; /* kept only for a set with a tail, which may repeat these */
} Match;

static Term match_goal(Engine *e, const Match *match, int64_t position) {
    Kind kind = match->pattern.kind;
    Term covered = match->covered == EMPTY_TREE ? NIL : collection_of_tree(e, kind, match->covered);
    return INTERNAL(e, GOAL_MATCH, collection_term(e, match->pattern), match->whole,
                    collection_of_tree(e, kind, match->uncovered), covered, small_new(position));
}

static bool keeps_covered(const Match *match) {
    return match->pattern.kind == KIND_SET && !is_closed(&match->pattern);
}

static bool cover_tree(Engine *e, Match *match, Tree keys) {
    Tree pool =
        match->pattern.kind == KIND_SET ? listed_parts(match->whole).tree : match->uncovered;
    if (!tree_within(e, keys, pool)) {
        return false;
    }
    match->uncovered = tree_merge(e, match->uncovered, keys, MERGE_MINUS);
    if (keeps_covered(match)) {
        match->covered = tree_merge(e, keys, match->covered, MERGE_MAX);
    }
    return true;
}

static bool has_room(const Match *match) {
    size_t left = (size_t)tree_total(match->uncovered);
    if (match->pattern.kind == KIND_BAG && match->slots > left) {
        return false;
    }
    return !is_closed(&match->pattern) || match->slots >= left;
}

/* The values open to the next element: a set may repeat one while it has elements to spare. */
static Tree pool_of(const Match *match) {
    bool may_repeat = match->pattern.kind == KIND_SET &&
                      (!is_closed(&match->pattern) || match->slots > tree_size(match->uncovered));
    return may_repeat ? listed_parts(match->whole).tree : match->uncovered;
}

static bool assign(Rewriter *r, Match *match, Tree pool, size_t position) {
    Engine *e = r->e;
    int64_t count;
    Term key = tree_at(pool, position, &count);
    Term element = arg(match->pattern.loose, 0);
    match->uncovered = pool == match->uncovered ? tree_put_at(e, pool, position, count - 1)
                                                : tree_put(e, match->uncovered, key, 0);
    if (keeps_covered(match)) {
        match->covered = tree_put(e, match->covered, key, 1);
    }
    match->pattern.loose = arg(match->pattern.loose, 1);
    match->slots--;
    return equate(r, element, key);
}

static bool finish(Rewriter *r, const Match *match) {
    Engine *e = r->e;
    if (is_closed(&match->pattern)) {
        return match->uncovered == EMPTY_TREE;
    }
    Term rest = collection_of_tree(e, match->pattern.kind, match->uncovered);
    if (match->covered == EMPTY_TREE) {
        return equate(r, match->pattern.tail, rest);
    }
    emit(r, INTERNAL(e, GOAL_BETWEEN, match->pattern.tail, rest,
                     collection_of_tree(e, KIND_SET, match->covered)));
    return true;
}

static Span span_for(Engine *e, Term element, Tree pool) {
    Term key = is_var(element) ? NO_TERM : term_as_key(e, element);
    if (key == NO_TERM) {
        return candidate_span(e, pool, element);
    }
    size_t rank = tree_rank(e, pool, key);
    return (Span){rank, rank + (tree_count(e, pool, key) > 0)};
}

/* While nothing else has work to do, the choices follow each other without the agenda. */
static bool go_on(Rewriter *r, Match *match, int64_t resumed) {
    Engine *e = r->e;
    for (; match->slots > 0; resumed = FRESH) {
        if (!has_room(match)) {
            return false;
        }
        Term element = arg(match->pattern.loose, 0);
        Tree pool = pool_of(match);
        Span span = span_for(e, element, pool);
        if (span.end - span.first > 1 && !may_enumerate(r)) {
            r->goal = match_goal(e, match, FRESH);
            return enumeration_postponed(r, span.end - span.first);
        }
        size_t position =
            resumed != FRESH ? (size_t)resumed : next_candidate(e, element, pool, span);
        if (position == span.end) {
            return false;
        }
        size_t next = next_candidate(e, element, pool, (Span){position + 1, span.end});
        if (next < span.end) {
            branch_enumeration(r, match_goal(e, match, (int64_t)next));
        }
        if (!assign(r, match, pool, position)) {
            return false;
        }
        r->chosen = false;
    }
    return finish(r, match);
}

static bool settle_and_go_on(Rewriter *r, Match *match) {
    if (match->pattern.tree != EMPTY_TREE && !cover_tree(r->e, match, match->pattern.tree)) {
        return false;
    }
    match->pattern.tree = EMPTY_TREE;
    match->slots = loose_count(&match->pattern);
    return go_on(r, match, FRESH);
}

bool start_match(Rewriter *r, const Collection *pattern, Tree whole) {
    Match match = {*pattern, 0, collection_of_tree(r->e, pattern->kind, whole), whole, EMPTY_TREE};
    return settle_and_go_on(r, &match);
}

bool rule_match(Rewriter *r) {
    Term covered = goal_arg(r->goal, 3);
    Match match = {.whole = goal_arg(r->goal, 1),
                   .uncovered = listed_parts(goal_arg(r->goal, 2)).tree,
                   .covered = covered == NIL ? EMPTY_TREE : listed_parts(covered).tree};
    int64_t position = small_value(goal_arg(r->goal, 4));
    if (position == FRESH) {
        return view_of(r->e, goal_arg(r->goal, 0), listed_kind(match.whole), &match.pattern) &&
               settle_and_go_on(r, &match);
    }
    /* Normalising the pattern could change the pool that the position refers to. */
    match.pattern = listed_parts(goal_arg(r->goal, 0));
    match.slots = loose_count(&match.pattern);
    return go_on(r, &match, position);
}

bool rule_between(Rewriter *r) {
    Engine *e = r->e;
    Collection tail;
    if (!view_of(e, goal_arg(r->goal, 0), SORT_SET, &tail)) {
        return false;
    }
    Term term = collection_term(e, tail);
    Tree least = listed_parts(goal_arg(r->goal, 1)).tree;
    Tree optional = listed_parts(goal_arg(r->goal, 2)).tree;
    if (collection_is_tree(&tail)) {
        return tree_within(e, least, tail.tree) &&
               tree_within(e, tree_merge(e, tail.tree, least, MERGE_MINUS), optional);
    }
    while (optional != EMPTY_TREE) {
        Term key = tree_at(optional, 0, NULL);
        optional = tree_put_at(e, optional, 0, 0);
        Verdict inside = glance_member(e, key, &tail);
        if (inside == VERDICT_UNKNOWN) {
            if (postponed(r, 2)) {
                return true;
            }
            Term rest = collection_of_tree(e, KIND_SET, optional);
            Term with = INTERNAL(e, GOAL_BETWEEN, term,
                                 collection_of_tree(e, KIND_SET, tree_put(e, least, key, 1)), rest);
            bool posts = tree_size(optional) >= FEW_OPTIONAL;
            branch(r, posts ? BOTH(r, GOAL(r, in, key, term), with) : with);
            if (posts) {
                emit(r, GOAL(r, nin, key, term));
            }
            emit(r, INTERNAL(e, GOAL_BETWEEN, term, collection_of_tree(e, KIND_SET, least), rest));
            return true;
        }
        least = inside == VERDICT_TRUE ? tree_put(e, least, key, 1) : least;
    }
    return equate(r, term, collection_of_tree(e, KIND_SET, least));
}
