/* The prover's terms and atoms. Each is built once, so equal means identical, and lasts for the
 * whole search: only its truth value, binding and lists are undone by backtracking. */
#ifndef SEBRA_SOLVER_TABLEAU_NODE_H
#define SEBRA_SOLVER_TABLEAU_NODE_H

#include "solver/table.h"

typedef struct Prover Prover;
typedef struct Node Node;

/* The kinds below C_NONE are the constraints of the table, on their own arguments. */
typedef enum {
    /* Atoms that follow their arguments when those are bound. */
    A_TRUE = C_NONE,
    A_SORTED,   /* (x) has one of the sorts in `data` */
    A_AT_MOST,  /* (expression, expression) */
    A_ADDS,     /* (a, b, c): a + b = c, where all three are leaves */
    A_FOREACH,  /* (domain, closure) */
    A_LISTED,   /* (items, tail, S): S is the listed set or bag */
    A_PRODUCT,  /* (A, B, S): S is cp(A,B) */
    A_INTERVAL, /* (L, H, S): S is int(L,H) */
    A_EXTREMES, /* (low, high, S): least and greatest in S, by the order in `data` */
    /* Atoms that are expanded once, as the negative constraints are. */
    A_FORMULA,  /* (scope): the core formula in `data` */
    A_INSTANCE, /* (element, closure): a foreach holds of one element */
    A_DIFFERS,  /* the inputs of the constraint in `data` give a result other than the one named */
    A_COINCIDE, /* (listed set): two of its items are equal */
    A_MORE,     /* (collection, listed set): the first has another member, of the sign in `data` */
    A_CLASH,    /* (R) has two pairs that agree in component `data` alone */

    /* Rigid terms: free constructors. */
    N_CONSTANT, /* the atomic term in `data` */
    N_PAIR,
    N_CONS,      /* a list cell that is not known to be a pair */
    N_COMPOUND,  /* (argument, next): `data` is the functor in the first cell and 0 in the rest */
    N_OPERATION, /* the integer function in `data`, of two expressions; only in comparisons */

    /* Flexible terms, which an equation may bind. */
    N_VARIABLE, /* the free variable in `data` */
    N_OPAQUE,   /* (scope): the term in `data`, which is too large to look into */
    N_SKOLEM,   /* (owner, element): the witness that they call for in the role `data` */
    N_RESULT,   /* the result of the operation in `data` */
    N_REGION,   /* the same, for a set that is there only to be measured */
    /* Flexible terms with a shape, whose members are known from their arguments. */
    N_LISTED,   /* (items, tail), of the Kind in `data`; either may be NULL */
    N_PRODUCT,  /* (A, B) */
    N_INTERVAL, /* (L, H) */

    /* Records that bindings do not affect. */
    N_ITEMS,  /* (item, next), with the length in `data` */
    N_LISTS,  /* (items, item): exists only if the item is among the items */
    N_SCOPE,  /* (value, outer) for the bound variable in `data` */
    N_CLOSURE /* (scope) for the foreach in `data` */
} NodeKind;

/* Sorts, with pairs told apart from the other terms. */
enum { SORT_PAIR = SORT_ANY + 1, ALL_SORTS = SORT_ANY | SORT_PAIR };

typedef enum {
    ROLE_KEY,
    ROLE_VALUE,
    ROLE_WITNESS,
    ROLE_FIRST,
    ROLE_SECOND,

    ROLE_NUMBERED /* and upwards */
} Role;

/* An atom's address, plus 1 if it is negated. */
typedef uintptr_t Lit;

/* True literals that together justify something. NULL if it needs no justification. */
typedef struct Why {
    Lit lit;
    const struct Why *rest;
} Why;

/* A constraint that reacts to the members of its argument at `position`. */
typedef struct Watcher {
    Node *constraint;
    size_t position;
    const struct Watcher *next;
} Watcher;

struct Node {
    uint8_t kind;
    union {
        int8_t truth;     /* of an atom: 1, -1, or 0 while unassigned */
        bool is_presumed; /* of a term: its sort is what would make a cp or an int a set */
    };
    uint16_t depth; /* how many witnesses deep it lies */
    uint16_t height, size;
    uint32_t id;
    uint32_t visit; /* the number of the last traversal that met it */
    Term data;
    Node *arg[3];
    Node *same_bucket;
    uint64_t leaves; /* a Bloom filter of the flexible terms whose binding would change it */
    union {
        struct { /* a term */
            Node *binding;
            Lit bound_by;
            size_t sorts;
            const Why *sorts_why;
            Node *members; /* the true atoms `x in this`, newest first */
            const Watcher *watchers;
            Node *definition; /* of a result: the constraint that gives it another name */
            Term number;      /* its value as an integer, or 0 for none */
            Term value;       /* in the candidate model; see `visit` */
        };
        struct { /* an atom */
            const Why *reason;
            uint32_t level;
            float activity;
            size_t superseded; /* a binding has replaced it by another atom */
            size_t is_probed;  /* of a size: no bound was found for it on this branch */
            uint32_t failed_probes;
            Node *next_member;
            struct Learnt *learnt[2]; /* the clauses that watch it, by sign */
        };
    };
};

typedef struct {
    Node **buckets;
    size_t count, capacity;
    Node *unused, *unused_end;
} NodeTable;

/* No node has more parts than this, so traversals may recurse. */
#define MAX_NODE_SIZE MAX_NESTING

void node_table_init(Prover *p);
/* NULL if it was never built. */
Node *node_find(Prover *p, unsigned kind, Term data, const Node *a, const Node *b, const Node *c);
Node *node_new(Prover *p, unsigned kind, Term data, Node *a, Node *b, Node *c);

Node *node_constant(Prover *p, Term atomic);
Node *node_cons(Prover *p, Node *head, Node *tail);
Node *node_items(Prover *p, Node *item, Node *next);
/* The listed set of these terms. A witness outside it is their sibling, so it has no depth. */
Node *node_set_of(Prover *p, const TermVec *members);
bool node_is_expanded_once(const Node *atom);
/* Whether `part` is `whole` or lies within its constructors. */
bool node_contains(const Node *whole, const Node *part);

/* These return the constant literals where the answer is evident. */
Lit lit_equal(Prover *p, Node *a, Node *b);
Lit lit_member(Prover *p, Node *element, Node *set);
Lit lit_at_most(Prover *p, Node *a, Node *b);
Lit lit_sorted(Prover *p, Node *term, Sorts sorts);

static inline Lit lit_of(const Node *atom) {
    return (Lit)atom;
}

static inline Lit lit_not(Lit lit) {
    return lit ^ 1;
}

static inline bool lit_is_negative(Lit lit) {
    return (lit & 1) != 0;
}

static inline Node *lit_atom(Lit lit) {
    return (Node *)(lit & ~(Lit)1);
}

static inline int lit_truth(Lit lit) {
    return lit_is_negative(lit) ? -lit_atom(lit)->truth : lit_atom(lit)->truth;
}

static inline Lit lit_new(Prover *p, unsigned kind, Node *a, Node *b, Node *c) {
    return lit_of(node_new(p, kind, 0, a, b, c));
}

static inline Lit lit_below(Prover *p, Node *a, Node *b) {
    return lit_not(lit_at_most(p, b, a));
}

static inline Node *node_pair(Prover *p, Node *key, Node *value) {
    return node_new(p, N_PAIR, 0, key, value, NULL);
}

static inline Node *node_skolem(Prover *p, Term role, Node *owner, Node *element) {
    return node_new(p, N_SKOLEM, role, owner, element, NULL);
}

static inline Node *node_result(Prover *p, ConstraintId operation, Node *a, Node *b) {
    return node_new(p, N_RESULT, operation, a, b, NULL);
}

/* A TermVec serves as a vector of nodes too. */
static inline Node *node_at(const TermVec *nodes, size_t index) {
    return (Node *)(uintptr_t)nodes->items[index];
}

static inline void nodes_push(Engine *e, TermVec *nodes, const Node *node) {
    vec_push(e, nodes, (Term)(uintptr_t)node);
}

static inline bool node_is_flexible(const Node *node) {
    return node->kind >= N_VARIABLE && node->kind <= N_INTERVAL;
}

static inline bool node_has_shape(const Node *node) {
    return node->kind >= N_LISTED && node->kind <= N_INTERVAL;
}

/* A set whose members are better tested than listed. */
static inline bool node_is_lazy(const Node *node) {
    return node->kind == N_PRODUCT || node->kind == N_INTERVAL;
}

static inline bool node_is_constructor(const Node *node) {
    return node->kind >= N_PAIR && node->kind <= N_COMPOUND;
}

static inline bool node_is_small(const Node *node) {
    return node->kind == N_CONSTANT && is_small(node->data);
}

#endif
