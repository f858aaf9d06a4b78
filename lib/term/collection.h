/* Sets and bags as terms.
 *
 * A *listed* collection is a tree of ground elements, a list of loose elements that were not ground
 * when last looked at, and a tail. A *lazy* set is int(L,H), cp(A,B) or ris(...); with arguments
 * that cannot fit, as in cp(a,b), it is an ordinary compound. Both kinds carry TAG_COLL. */
#ifndef SEBRA_TERM_COLLECTION_H
#define SEBRA_TERM_COLLECTION_H

#include "term/tree.h"
#include "term/variable.h"

typedef enum { KIND_SET = SORT_SET, KIND_BAG = SORT_BAG } Kind;

#define SET_FUNCTOR FUNCTOR(set_term, 3)
#define BAG_FUNCTOR FUNCTOR(bag_term, 3)

typedef struct {
    Kind kind;
    Tree tree;
    Term loose; /* a proper list */
    Term tail;  /* NO_TERM if closed; else a variable or a lazy set, once normalised */
} Collection;

static inline bool is_listed(Term t) {
    return tag_of(t) == TAG_COLL && (*cells_of(t) == SET_FUNCTOR || *cells_of(t) == BAG_FUNCTOR);
}

static inline Kind listed_kind(Term listed) {
    return *cells_of(listed) == SET_FUNCTOR ? KIND_SET : KIND_BAG;
}

/* The parts as they stand, without normalising. */
static inline Collection listed_parts(Term listed) {
    return (Collection){listed_kind(listed), arg(listed, 0), arg(listed, 1), arg(listed, 2)};
}

/* Whether the tree is all there is. */
static inline bool collection_is_tree(const Collection *c) {
    return c->loose == NIL && c->tail == NO_TERM;
}

/* Whether a dereferenced term is a lazy set whose arguments fit, or still may. */
bool is_lazy_set(Term t);
/* Whether it is int(L,H) with two integers. */
bool is_ground_interval(Term t);

/* The term for these parts. With no elements and a tail, that is the tail itself. */
Term collection_term(Engine *e, Collection parts);
Term collection_of_tree(Engine *e, Kind kind, Tree tree);

/* Builds <Elements|Tail> or its bag, in O(log n) for each element if the tail is a collection.
 * `tail` is NO_TERM for none. The tail is given the kind's sort; NO_TERM if it cannot take it. */
Term collection_new(Engine *e, Kind kind, const Term *elements, size_t count, Term tail);

/* For text that was read and has not run: as collection_new, but a variable tail stays
 * unconstrained until collection_impose_sorts or compiled code reaches the term. */
Term collection_literal(Engine *e, Kind kind, const Term *elements, size_t count, Term tail);
/* Gives every tail within `t` its sort; false if one cannot take it. */
bool collection_impose_sorts(Engine *e, Term t);

/* Merges a listed collection with the collections that its tail has been bound to, in place. */
void collection_flatten(Engine *e, Term listed);

/* The parts of a listed collection, with bound tails merged in and elements that have become
 * ground moved to the tree. The term remembers the result until backtracking. */
Collection collection_normalize(Engine *e, Term listed);

/* Appends the known elements: the tree's in order, with a bag's repeats, then the loose ones. */
void collection_elements(Engine *e, const Collection *c, TermVec *elements);

/* `t` with every collection in it normalised and its loose elements sorted, and every ground
 * product listed. Intervals stay as they are. If `ground` is not NULL, says whether `t` is. */
Term term_canonical(Engine *e, Term t, bool *ground);

/* As term_canonical if `t` is ground, and otherwise NO_TERM, which it finds more cheaply. */
Term term_as_key(Engine *e, Term t);

/* A lazy set with more elements than this is not listed, unless a program asks for the list. */
#define LISTING_LIMIT ((size_t)1 << 22)

/* The tree of a ground set or bag, lazy ones included; false if `t` is anything else, or is lazy
 * and has more than `limit` elements. */
bool collection_ground_tree(Engine *e, Term t, size_t limit, Tree *tree);

/* The number of elements of a ground interval, as an integer term. */
Term interval_size(Engine *e, Term interval);

#endif
