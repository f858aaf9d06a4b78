/* The constraint network: domains, the propagators between them, and the loop that runs those.
 *
 * Domains and propagators are `$internal` structures on the heap, so every field is a term. The
 * fields marked "untrailed" hold small integers that mean nothing after backtracking. */
#ifndef SEBRA_SOLVER_INTEGER_NETWORK_H
#define SEBRA_SOLVER_INTEGER_NETWORK_H

#include "solver/integer/bound.h"
#include "term/variable.h"

/* Each event implies those before it. */
typedef enum { EVENT_CHANGE, EVENT_BOUNDS, EVENT_FIX, EVENT_COUNT } Event;

typedef enum {
    DOMAIN_ALONE,   /* no constraint has been attached */
    DOMAIN_SETTLED, /* unchanged since the store was last decided */
    DOMAIN_NOTED    /* on the list in ROOT_INTEGER */
} DomainState;

/* The values left to a variable, or to a subexpression, as a set of integer *codes*. */
typedef struct {
    Functor header;
    Term low, high; /* codes in the set, or infinities; the same word once one code is left */
    Term holes;     /* which codes between those are missing: see domain.c */
    Term universe;  /* what the codes stand for: see universe.h */
    Term state;
    Term var;                   /* NO_TERM for a subexpression */
    Term watchers[EVENT_COUNT]; /* lists of propagators */
    Term differences;           /* a chain of Difference */
    Term groups;                /* a list of the all-different propagators that it is in */
    Term credit;                /* how many may be attached before the dead are swept out */
    Term is_clpfd;              /* whether to show it as `X in L..H` */
    Term witness;               /* its code in the last solution found, or NO_TERM: see settle.c */
    Term next_fixed, pace;      /* untrailed */
} Domain;

/* `other` differs from the owner's code plus `offset`. This is the commonest constraint of all, so
 * it needs no propagator and is never queued. */
typedef struct {
    Functor header;
    Term other, offset, next, goal;
} Difference;

/* The kinds from PROPAGATOR_FIRST_COSTLY on wait until the others have nothing left to do. */
typedef enum {
    PROPAGATOR_DEAD,
    PROPAGATOR_SUM,
    PROPAGATOR_REIFIED_SUM,
    PROPAGATOR_OFFSET,
    PROPAGATOR_MEMBERSHIP,
    PROPAGATOR_FUNCTION,
    PROPAGATOR_DELAYED,
    PROPAGATOR_ELEMENT,
    PROPAGATOR_TABLE,
    PROPAGATOR_DISTINCT,
    PROPAGATOR_CIRCUIT,
    PROPAGATOR_CUMULATIVE,
    PROPAGATOR_FIRST_COSTLY = PROPAGATOR_ELEMENT
} PropagatorKind;

typedef struct {
    Functor header;
    Term kind;
    Term stamp, next; /* untrailed: the propagation that has it queued, and the queue's link */
    Term goal;        /* the goal that it was made for, perhaps with others */
    Term count;
    Term cells[]; /* `count` domains, and then the kind's own data */
} Propagator;

typedef struct {
    Propagator *first, *last;
} PropagatorQueue;

/* One change to the network with all that follows from it. They do not nest. */
typedef struct {
    Engine *e;
    Term stamp;
    Domain *fixed; /* newly fixed domains whose differences and groups have yet to hear of it */
    PropagatorQueue cheap, costly;
    Term goal;    /* the goal being posted */
    Term foreign; /* a list of goals for solver_post, once the fixpoint is reached */
    Term untidy;  /* a list of domains whose credit has run out */
    size_t runs;
    ScratchMark scratch;
    bool is_trial; /* leave the variables and the rest of the solver alone */
    bool has_attached, has_narrowed;
    bool has_crawled; /* it stopped short of the fixpoint */
} Propagation;

#define NODE_CELLS(type) (sizeof(type) / sizeof(Term))

/* A structure of this many cells, the header among them. The caller fills the others. */
static inline void *node_alloc(Engine *e, size_t cells) {
    if (cells > MAX_ARITY) {
        throw_representation_error(e, "max_arity");
    }
    Term *node = heap_alloc(e, cells);
    node[0] = FUNCTOR(internal, cells - 1);
    return node;
}

static inline Term node_term(const void *node) {
    return tag_pointer(node, TAG_STRUCT);
}

static inline void *node_at(Term t) {
    return (void *)(uintptr_t)(t - TAG_STRUCT);
}

/* An untrailed pointer, which the collector takes for a small integer. */
static inline Term link_to(const void *node) {
    return tag_pointer(node, TAG_INT);
}

static inline void *link_target(Term link) {
    return cells_of(link);
}

/* NULL if the unbound variable has none. */
static inline Domain *fd_domain_of(Term var) {
    Term slot = attribute_get(var, ATTR_DOMAIN);
    return slot == NIL ? NULL : node_at(slot);
}

static inline bool fd_is_fixed(const Domain *d) {
    return d->low == d->high;
}

/* Its variable was bound to a term that took its constraints over. It counts as fixed. */
static inline bool fd_is_dissolved(const Domain *d) {
    return d->high == INF;
}

static inline size_t propagator_count(const Propagator *propagator) {
    return (size_t)small_value(propagator->count);
}

static inline Domain *propagator_domain(const Propagator *propagator, size_t index) {
    return node_at(propagator->cells[index]);
}

static inline Term *propagator_data(Propagator *propagator) {
    return propagator->cells + propagator_count(propagator);
}

static inline bool propagator_is(const Propagator *propagator, PropagatorKind kind) {
    return propagator->kind == small_new(kind);
}

/* For a propagator that the domains now imply. Returns true. */
static inline bool propagator_retire(Propagation *p, Propagator *propagator) {
    cell_set(p->e, &propagator->kind, small_new(PROPAGATOR_DEAD));
    return true;
}

/* A running propagator is woken by its own narrowings, as by any others, unless it makes them
 * between these two calls. */
static inline void propagator_mute(const Propagation *p, Propagator *propagator) {
    propagator->stamp = p->stamp;
}

static inline bool propagator_unmute(Propagator *propagator, bool consistent) {
    propagator->stamp = ZERO;
    return consistent;
}

static inline Propagation fd_begin(Engine *e) {
    return (Propagation){.e = e,
                         .stamp = small_new(++e->clock),
                         .goal = NO_TERM,
                         .foreign = NIL,
                         .untidy = NIL,
                         .scratch = scratch_mark(e)};
}

static inline Propagation fd_begin_trial(Engine *e) {
    Propagation p = fd_begin(e);
    p.is_trial = true;
    return p;
}

/* If `consistent`, runs the propagators to a fixpoint. Releases the scratch used since fd_begin. */
bool fd_finish(Propagation *p, bool consistent);

/* Tells the domain's variable and constraints that it has been narrowed. */
bool fd_changed(Propagation *p, Domain *d, Event event);

/* Has a domain's constraints look at it afresh, as if it had just joined them. */
bool fd_review(Propagation *p, Domain *d);

/* Has fd_finish hand a goal to the rest of the solver. */
void fd_post_later(Propagation *p, Term goal);

/* A queued propagator for p->goal. The caller fills its cells, and has it watch its domains. */
Propagator *propagator_new(Propagation *p, PropagatorKind kind, size_t count, size_t data_cells);
void propagator_watch(Propagation *p, Propagator *propagator, Domain *d, Event event);
void propagator_watch_all(Propagation *p, Propagator *propagator, Event event);
void propagator_join_group(Propagation *p, Propagator *propagator, Domain *d);
/* Whether it may still rule out values of its domains. */
bool propagator_is_live(const Propagator *propagator);

/* a differs from b + offset, which is 0 unless both hold integers. */
void fd_attach_difference(Propagation *p, Domain *a, Domain *b, Term offset);

/* Appends the live propagators that are attached to a domain. One may come twice. */
void fd_live_propagators(Engine *e, const Domain *d, TermVec *propagators);

/* Whether a live constraint is attached to a domain and may yet fail. */
bool fd_is_constrained(const Domain *d);
/* How many live constraints are attached to a domain. */
size_t fd_degree(const Domain *d);

static inline const Difference *difference_at(Term chain) {
    return chain == NIL ? NULL : node_at(chain);
}

/* The list of domains that have changed since the store was decided. */
static inline Term fd_noted(const Engine *e) {
    Term root = root_get(e, ROOT_INTEGER);
    return root == NIL ? NIL : cells_of(root)[1];
}

/* Puts a domain on that list. */
void fd_note(Engine *e, Domain *d);
/* Sweeps the lists that are due. */
void fd_tidy(Propagation *p);

/* The list of goals, with `goal` in front unless it is among those `seen`. */
Term fd_add_goal(Engine *e, WordMap *seen, Term goal, Term goals);

#endif
