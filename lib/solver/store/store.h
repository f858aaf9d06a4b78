/* The constraint store. It lives on the heap, so backtracking restores it.
 *
 * Each constraint that the rules have not finished with is a *node*, listed by every variable that
 * it mentions. Binding one of them kills the node and puts its goal back on the agenda. */
#ifndef SEBRA_SOLVER_STORE_STORE_H
#define SEBRA_SOLVER_STORE_STORE_H

#include "term/variable.h"

typedef enum {
    /* True in the *plain model*, where each set or bag variable is empty and each other variable
     * is a value of its own. A store of such nodes has a solution. */
    NODE_SOLVED,
    NODE_KEPT,        /* no rule applies, and only deciding can tell whether it has a solution */
    NODE_WAITING,     /* arithmetic that its run may still make ground */
    NODE_STEP,        /* a rule applies, but it makes new variables or a choice */
    NODE_ENUMERATION, /* a step that only tries ground values in turn */
} NodeStatus;

/* How many more times a goal and its descendants may take elements from an open collection. */
typedef int64_t Fuel;
#define FUEL_UNSET ((Fuel)-1)

typedef Term Node;

enum { NODE_GOAL, NODE_STATUS, NODE_WIDTH, NODE_FUEL, NODE_RUN, NODE_FIELDS };

typedef enum {
    STORE_POSTED,     /* goals that no rule has seen yet, newest first */
    STORE_EXPANSIONS, /* steps of width 0 */
    STORE_REDUCTIONS, /* steps of width 1 */
    STORE_CHOICES,    /* wider steps, in the order they are to be preferred */
    STORE_NEW_CHOICES,
    STORE_WAITING,
    STORE_NEW_DOUBTS, /* a NodeList: nodes since the last run ended that may have no solution */
    STORE_DOUBTS,     /* a NodeList: the same, from earlier runs */
    STORE_HAS_KEPT,
    STORE_GOALS,  /* ordinary goals to call when the run ends, newest first */
    STORE_RUN,    /* counts the runs that have ended */
    STORE_GUARDS, /* see rewrite/guard.h */
    STORE_FIELDS
} StoreField;

/* NIL until set. */
static inline Term store_get(const Engine *e, StoreField field) {
    Term store = root_get(e, ROOT_STORE);
    return store == NIL ? NIL : args_of(store)[field];
}

void store_set(Engine *e, StoreField field, Term value);
void store_push(Engine *e, StoreField field, Term item);
/* Empties a field that holds a list, and appends its items, oldest first. */
void store_take(Engine *e, StoreField field, TermVec *items);

static inline Term node_goal(Node node) {
    return args_of(node)[NODE_GOAL];
}

static inline bool node_is_live(Node node) {
    return node_goal(node) != NO_TERM;
}

static inline NodeStatus node_status(Node node) {
    return (NodeStatus)small_value(args_of(node)[NODE_STATUS]);
}

static inline size_t node_width(Node node) {
    return (size_t)small_value(args_of(node)[NODE_WIDTH]);
}

static inline void node_kill(Engine *e, Node node) {
    cell_set(e, &args_of(node)[NODE_GOAL], NO_TERM);
}

/* A node from an earlier run starts afresh. */
Fuel node_fuel(const Engine *e, Node node);

/* Adds a node for `goal`, unless the store is seen to hold it already. `width` is the number of
 * alternatives of a step. */
void store_add(Engine *e, Term goal, NodeStatus status, size_t width, Fuel fuel);

/* The live step to take next, which has the fewest alternatives; NO_TERM if there is none. */
Node store_next_step(Engine *e);
bool store_has_steps(Engine *e);

/* A list of nodes that sheds its dead ones as it grows. It starts as NIL. */
typedef Term NodeList;

NodeList nodes_add(Engine *e, NodeList list, Node node);
/* Appends the live nodes, oldest first. */
void nodes_collect(Engine *e, NodeList list, TermVec *nodes);

/* The first live node, among the newest few of a variable, that `accept` takes; else NO_TERM. */
typedef bool (*NodeTest)(Term goal, const void *data);
Node store_find(Term var, NodeTest accept, const void *data);

/* Whether the integer or the rational solver has anything on an unbound variable. */
static inline bool var_is_numeric(Term var) {
    return attribute_get(var, ATTR_DOMAIN) != NIL || attribute_get(var, ATTR_LINEAR) != NIL;
}

#endif
