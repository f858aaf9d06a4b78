/* The state of one search, and the vocabulary in which rules are written. docs/tableau.md explains
 * the method. Everything lives in scratch memory.
 *
 * An atom means what it says, a Skolem term is a choice function of its arguments' values, and
 * every consequence that a rule draws is valid under that reading. So a clause that was learnt on
 * one branch holds on all, and leaving a rule out can cost a proof but never soundness. */
#ifndef SEBRA_SOLVER_TABLEAU_PROVER_H
#define SEBRA_SOLVER_TABLEAU_PROVER_H

#include "solver/decide/decide.h"
#include "solver/tableau/node.h"

#include <string.h>

/* A literal that has been processed, with its atom's `leaves` at hand for scanning. */
typedef struct {
    uint64_t leaves;
    Lit lit;
} Fact;

typedef struct {
    void *address;
    uint64_t old;
} Change;

typedef struct {
    struct Demand *first, *last;
    size_t count;
} DemandQueue;

/* Members that are supposed only to see whether a collection has room for them. */
typedef struct {
    bool is_on;
    uint32_t level; /* before the first of them */
    size_t fact;    /* the size constraint */
    size_t enough;
} Probe;

/* What backtracking restores by copying. */
typedef struct {
    size_t assigned, changes, facts;
    struct Chunk *chunk; /* of the branch's own memory */
    char *free, *limit;
    uint64_t bound_leaves;
    struct Choice *choices;
    DemandQueue urgent, later;
    size_t unaudited; /* how many of the later demands may be met before the next audit */
    unsigned audits;  /* since a demand was last met */
    Probe probe;
    bool has_arithmetic;
    size_t compared; /* the integers have values that meet this many facts */
} Branch;

typedef struct {
    Branch before;
    Lit decision;
    size_t marked; /* during conflict analysis */
} Level;

#define NO_DEPTH_LIMIT UINT16_MAX
/* Witnesses this deep suggest that a branch will never be complete. */
#define ENDLESS_DEPTH 3

/* Scanning this many facts takes about as long as one step. */
#define FACTS_PER_STEP 16
/* A search stops when it has used this fraction of the memory limit. */
#define MEMORY_SHARE 8
#define MAX_SHIFTS 4

/* The body of some foreach adds `amount` to its element, or subtracts it. */
typedef struct {
    Term inverse;
    Node *amount;
} Shift;

struct Prover {
    Engine *e;
    int64_t steps;         /* that remain */
    unsigned depth_limit;  /* the search stops rather than make deeper witnesses */
    unsigned reuse_depth;  /* deeper witnesses must be terms that exist already */
    unsigned input_height; /* of the highest term in the formula itself */
    bool lost_models;      /* a closed tableau is no proof, since some branches were cut */
    bool has_fractions;    /* the formula may hold a number that is no integer */
    bool used_arithmetic;
    bool presumed_wrongly; /* that the arguments of a cp or an int fit */
    bool doubts_shapes;    /* so that it presumes no such thing */

    NodeTable nodes;
    Term boxed_constants; /* a Tree */
    Lit yes, no;
    Node *empty_set;
    uint32_t visit;

    Branch branch;
    Lit *trail;
    Change *changes;
    Fact *facts;
    Level *levels;
    size_t trail_capacity, change_capacity, fact_capacity, level_capacity;
    size_t processed; /* literals of the trail */
    uint32_t level;
    TermVec lits; /* the literals of a long choice, while it is being put together */

    bool in_conflict;
    const Why *conflict;
    float activity_step;
    unsigned restarts;
    unsigned eager_depth; /* witnesses this deep have mattered, so they come before choices */
    Shift shifts[MAX_SHIFTS];
    size_t shift_count;
    TermVec unknowns; /* of the arithmetic, while it is being solved */
};

/* branch.c: assignments, and undoing them */

void branch_init(Prover *p);
void branch_open_level(Prover *p, Lit decision);
void branch_backtrack(Prover *p, uint32_t level);
void branch_extend(Prover *p, size_t bytes);
void branch_assign(Prover *p, Lit lit, const Why *why);
/* Notes a processed literal, so that bindings and audits find it. */
void branch_add_fact(Prover *p, Lit lit);
/* Closes the branch: the literals cannot all hold. */
void prover_refute(Prover *p, const Why *why);

/* Memory that lasts until backtracking. `bytes` is a multiple of the word size. */
static inline void *branch_alloc(Prover *p, size_t bytes) {
    if (UNLIKELY((size_t)(p->branch.limit - p->branch.free) < bytes)) {
        branch_extend(p, bytes);
    }
    p->branch.free += bytes;
    return p->branch.free - bytes;
}

/* Has backtracking restore a field of one word, which is about to change. */
static inline void branch_save(Prover *p, void *field) {
    if (p->level == 0) {
        return;
    }
    if (p->branch.changes == p->change_capacity) {
        p->changes = scratch_grow(p->e, p->changes, &p->change_capacity, sizeof(Change));
    }
    Change *change = &p->changes[p->branch.changes++];
    change->address = field;
    memcpy(&change->old, field, sizeof change->old);
}

/* Adds a true literal to a justification. */
static inline const Why *why_and(Prover *p, const Why *why, Lit lit) {
    if (lit_atom(lit)->level == 0) {
        return why;
    }
    Why *longer = branch_alloc(p, sizeof *longer);
    *longer = (Why){lit, why};
    return longer;
}

static inline const Why *why_join(Prover *p, const Why *why, const Why *more) {
    for (; more != NULL; more = more->rest) {
        why = why_and(p, why, more->lit);
    }
    return why;
}

static inline void prover_derive(Prover *p, Lit lit, const Why *why) {
    int truth = lit_truth(lit);
    if (truth == 0) {
        branch_assign(p, lit, why);
    } else if (truth < 0) {
        prover_refute(p, why_and(p, why, lit_not(lit)));
    }
}

static inline bool prover_is_stopped(const Prover *p) {
    return p->in_conflict || p->steps <= 0;
}

/* Whether the search has something to do before it next looks at the branch as a whole. */
static inline bool prover_has_work(const Prover *p) {
    return prover_is_stopped(p) || p->processed < p->branch.assigned || p->branch.choices != NULL;
}

/* Takes one step of a loop; false if the loop should end. */
static inline bool prover_step(Prover *p) {
    engine_poll(p->e);
    return --p->steps > 0 && !p->in_conflict;
}

static inline Node *current_member(Prover *p, Node *fact) {
    while (fact != NULL && fact->superseded) {
        fact = fact->next_member;
    }
    return fact != NULL && prover_step(p) ? fact : NULL;
}

/* Visits the atoms `x in set` that hold, while the branch is open and steps remain. */
#define FOR_MEMBERS(p, fact, set)                                                                  \
    for (Node * (fact) = current_member(p, (set)->members); (fact) != NULL;                        \
         (fact) = current_member(p, (fact)->next_member))

/* The atom of the fact at `index`, if it is current and has this kind and sign; else NULL. */
static inline Node *prover_fact(const Prover *p, size_t index, unsigned kind, int truth) {
    Node *atom = lit_atom(p->facts[index].lit);
    return atom->kind == kind && atom->truth == truth && !atom->superseded ? atom : NULL;
}

/* The truth of `element in set`, without building the atom. */
static inline int member_truth(Prover *p, const Node *element, const Node *set) {
    if (set == p->empty_set) {
        return -1;
    }
    const Node *atom = node_find(p, C_IN, 0, element, set, NULL);
    return atom == NULL ? 0 : atom->truth;
}

/* agenda.c: what is put off */

/* One of the literals holds. They are tried in order. */
void prover_choose(Prover *p, const Lit *lits, size_t count, const Why *why);
/* Chooses among p->lits, and empties it. */
void prover_choose_listed(Prover *p, const Why *why);

#define CHOOSE(p, why, ...)                                                                        \
    prover_choose(p, (Lit[]){__VA_ARGS__}, sizeof((Lit[]){__VA_ARGS__}) / sizeof(Lit), why)

/* Derives what the choices force, and otherwise returns a literal to try; 0 if none is open. */
Lit agenda_pick(Prover *p);

/* A step that makes new terms, and so waits its turn. It lapses if `fact` is superseded. */
typedef struct Demand {
    Node *fact;
    Node *constraint; /* that wants a witness for the member `fact`; or NULL */
    Lit lit;          /* to derive; or 0, and with no constraint `fact` is a disequation */
    const Why *why;
    unsigned depth;
    struct Demand *next;
} Demand;

void agenda_demand(Prover *p, Demand demand);
/* Derives what follows from `fact`, but later if it could begin an endless chain of new terms. */
void prover_derive_fairly(Prover *p, Lit lit, Node *fact, const Why *why);
/* The same, for the membership of a pair that was built from existing terms. */
void prover_derive_nested(Prover *p, Lit membership, Node *fact, const Why *why);
/* Removes and returns the first demand. */
const Demand *agenda_take(DemandQueue *queue);

/* learn.c */

/* Derives what the learnt clauses force now that `lit` holds. */
void learn_propagate(Prover *p, Lit lit);
/* Learns from the conflict and jumps back; false if the whole tableau is closed. */
bool learn_from_conflict(Prover *p);

/* equality.c */

/* Whether no binding applies to the node. */
bool node_is_current(const Prover *p, const Node *node);
/* With the bindings applied, which are added to *why. */
Node *node_current(Prover *p, Node *term, const Why **why);
Lit lit_current(Prover *p, Lit lit, const Why **why);
void equality_unify(Prover *p, Node *equation);
void prover_restrict(Prover *p, Node *term, Sorts sorts, const Why *why);
/* The literal that equates a term with the pair of its components. */
Lit lit_is_pair(Prover *p, Node *term);
/* Processes a true or false A_SORTED atom, and a true nfunctor. */
void equality_check_sorts(Prover *p, Lit lit);
void equality_check_functor(Prover *p, Node *atom);

/* terms.c and translate.c */

typedef struct {
    Prover *p;
    Node *scope;
    const Why *why; /* justifies the sorts and definitions that the translation needs */
} Context;

/* The term is required to have one of `sorts`. */
Node *translate_term(const Context *c, Term t, Sorts sorts);
/* For a term that stands as a value, so that a collection needs all its members. */
Node *translate_element(const Context *c, Term t);
/* What a variable stands for in a scope; NULL if it is free. */
Node *translate_bound_variable(const Node *scope, Term var);
void translate_formula(Prover *p, Term formula, Node *scope, const Why *why);
void translate_instance(Prover *p, Node *instance);

/* rules.c: constraints that speak of every member */

void rules_activate(Prover *p, Node *constraint);
void rules_add_member(Prover *p, Node *fact);
/* Derives `x in set` if `tested in filter`, where the filter is watched or lazy. */
void rules_derive_if(Prover *p, Node *tested, Node *filter, Node *x, Node *set, const Why *why);
/* Derives a constraint on one or two inputs, and returns its result. */
Node *rules_apply(Prover *p, ConstraintId operation, Node *a, Node *b, const Why *why);

/* relations.c */

void relations_fire(Prover *p, Node *constraint, size_t position, Node *fact, const Why *why);
/* Meets a demand of dom, ran, comp, rimg or closure. */
void relations_supply(Prover *p, const Demand *demand);
/* Whether the member is a pair. If it is not yet, it is made one, and is then seen again. */
bool relations_need_pair(Prover *p, Node *fact, const Why *why);

/* shapes.c: listed collections, products and intervals */

/* Derives the constraint that gives a term with a shape all its members. */
void shape_define(Prover *p, Node *set, const Why *why);
void shape_activate(Prover *p, Node *definition);
void shape_fire(Prover *p, Node *definition, size_t position, Node *fact, const Why *why);
/* What a true or false membership says, from the shape of its set alone. */
void shape_test(Prover *p, Lit membership);

/* witness.c: constraints that speak of some member */

void witness_expand(Prover *p, Node *atom);
/* Gives a disequation between collections a witness, unless it has one. */
void witness_difference(Prover *p, Node *equation);

/* audit.c and foundation.c: what no rule sees by itself */

/* Looks for something that keeps the facts from being a model, and returns true if it drew a
 * consequence. */
bool audit_branch(Prover *p);
/* The terms that rules compare: members, the sides of disequations, and their parts. */
TermVec audit_elements(Prover *p);
/* Chooses between set and bag for a collection that may be either; false for any other term. */
bool audit_settle_kind(Prover *p, Node *term);
/* Called before a fact gives rise to new terms. If it is too deep for that, has its deep part equal
 * some shallow term instead, and returns true. */
bool audit_reuse(Prover *p, Node *fact);
/* Refutes a cycle of memberships. */
void foundation_check(Prover *p);
/* Gives a least and a greatest member to each set whose members seem to ascend or descend for ever.
 */
void foundation_add_extremes(Prover *p);
void foundation_fire(Prover *p, Node *extremes, Node *fact, const Why *why);
/* Has each pair of a transitive closure rest on a path, rather than on other such pairs. */
void foundation_trace_closure(Prover *p, const Node *closure);

/* model.c */

/* One reading of the branch as ground terms. No other traversal may run while it is in use. */
typedef struct {
    Prover *p;
    size_t atoms_used, nesting;
    int64_t next_integer;
} Valuation;

Valuation valuation_new(Prover *p);
/* The value of a current term. */
Term valuation_of(Valuation *valuation, Node *term);
/* Fills in the model that the branch describes, if evaluation accepts it. */
bool model_extract(Prover *p, Problem *problem);

/* search.c */

typedef enum { SEARCH_CLOSED, SEARCH_MODEL, SEARCH_TOO_DEEP, SEARCH_TOO_LONG } SearchResult;

SearchResult search_run(Prover *p, Problem *problem);

#endif
