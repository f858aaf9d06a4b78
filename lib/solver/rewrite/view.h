/* Views: any set or bag, as its known elements and a tail. A variable or a lazy set is a view with
 * no known elements. Also what can be told about terms at a glance, without binding anything. */
#ifndef SEBRA_SOLVER_REWRITE_VIEW_H
#define SEBRA_SOLVER_REWRITE_VIEW_H

#include "solver/ground.h"

/* False if `t` cannot have one of `sorts`, which it is given. The view of a variable that may be
 * a set or a bag has neither kind. Short ground intervals and products are listed. */
bool view_of(Engine *e, Term t, Sorts sorts, Collection *view);

static inline bool has_known(const Collection *c) {
    return c->tree != EMPTY_TREE || c->loose != NIL;
}

static inline bool is_closed(const Collection *c) {
    return c->tail == NO_TERM;
}

static inline bool is_empty(const Collection *c) {
    return !has_known(c) && is_closed(c);
}

static inline bool is_unknown(const Collection *c) {
    return !has_known(c) && is_var(c->tail);
}

static inline bool has_lazy_tail(const Collection *c) {
    return tag_of(c->tail) == TAG_COLL;
}

/* Whether it is empty in the plain model (store/store.h). */
static inline bool is_plain(const Collection *c) {
    return !has_known(c) && !has_lazy_tail(c);
}

static inline bool share_tail(const Collection *a, const Collection *b) {
    return is_var(a->tail) && a->tail == b->tail;
}

size_t loose_count(const Collection *c);
/* A bag's repeats count. */
size_t known_count(const Collection *c);
/* A known element: a ground one if there is any. */
Term first_known(const Collection *c);
/* The view with one occurrence of first_known gone. */
Collection without_first(Engine *e, Collection c);

/* If two dereferenced terms are collections of one kind that list one element each, replaces them
 * by those elements. It does not normalise, so nested singletons are peeled in linear time. */
bool peel_singletons(Term *a, Term *b);

static inline Term new_set(Engine *e) {
    return var_new_sorted(e, SORT_SET);
}

Term empty_term(Engine *e, Kind kind);
Term singleton(Engine *e, Term element);
/* The tail as a collection: empty if the view is closed. */
Term tail_term(Engine *e, const Collection *c);
/* The view's known elements before another tail, which may be NO_TERM or a listed collection. */
Term known_before(Engine *e, const Collection *c, Term tail);

/* The keys of a tree that `t` might equal. */
Span candidate_span(Engine *e, Tree tree, Term t);

/* Whether the variable occurs in `t` outside any lazy set, so that its value is a part of t's. */
bool occurs_rigidly(Engine *e, Term var, Term t);
/* Whether the plain model gives some part of `t` a value that nothing else has. */
bool has_free_part(Engine *e, Term t);
/* Whether it gives the dereferenced term itself such a value. */
bool is_free(Term t);

Verdict glance_equal(Engine *e, Term a, Term b);
Verdict glance_member(Engine *e, Term element, const Collection *c);
/* For a core formula. It throws no arithmetic error. */
Verdict glance_formula(Engine *e, Term formula);

#endif
