#include "solver/store/store.h"

#include "solver/rational/rational.h"
#include "solver/solver.h"
#include "solver/store/internal.h"

/* How many of a variable's nodes a search looks at, and how many choices a selection does. */
#define FIND_LIMIT 16
#define SELECTION_LIMIT 512
#define LEAST_CREDIT 8

/* A link's credit is the number of additions left before the list is rid of dead nodes. */
enum { LINK_NODE, LINK_NEXT, LINK_CREDIT };

void store_set(Engine *e, StoreField field, Term value) {
    if (store_get(e, field) == value) {
        return;
    }
    if (root_get(e, ROOT_STORE) == NIL) {
        Term store = compound_alloc(e, FUNCTOR(internal, STORE_FIELDS));
        for (size_t i = 0; i < STORE_FIELDS; i++) {
            args_of(store)[i] = NIL;
        }
        root_set(e, ROOT_STORE, store);
    }
    cell_set(e, &args_of(root_get(e, ROOT_STORE))[field], value);
}

void store_push(Engine *e, StoreField field, Term item) {
    store_set(e, field, cons_new(e, item, store_get(e, field)));
}

static void reverse_from(TermVec *items, size_t first) {
    for (size_t end = items->count; first + 1 < end; first++, end--) {
        Term item = items->items[first];
        items->items[first] = items->items[end - 1];
        items->items[end - 1] = item;
    }
}

void store_take(Engine *e, StoreField field, TermVec *items) {
    size_t first = items->count;
    list_collect(e, store_get(e, field), items);
    reverse_from(items, first);
    store_set(e, field, NIL);
}

static Term link_get(NodeList list, size_t field) {
    return args_of(list)[field];
}

void nodes_collect(Engine *e, NodeList list, TermVec *nodes) {
    size_t first = nodes->count;
    for (; list != NIL; list = link_get(list, LINK_NEXT)) {
        if (node_is_live(link_get(list, LINK_NODE))) {
            vec_push(e, nodes, link_get(list, LINK_NODE));
        }
    }
    reverse_from(nodes, first);
}

static NodeList link_new(Engine *e, Node node, NodeList next, int64_t credit) {
    return MAKE(e, ATOM(internal), node, next, small_new(credit));
}

NodeList nodes_add(Engine *e, NodeList list, Node node) {
    int64_t credit = list == NIL ? LEAST_CREDIT : small_value(link_get(list, LINK_CREDIT)) - 1;
    while (list != NIL && !node_is_live(link_get(list, LINK_NODE))) {
        list = link_get(list, LINK_NEXT);
    }
    if (credit == 0) {
        ScratchMark mark = scratch_mark(e);
        TermVec live = {0};
        nodes_collect(e, list, &live);
        credit = LEAST_CREDIT + (int64_t)live.count;
        list = NIL;
        for (size_t i = 0; i < live.count; i++) {
            list = link_new(e, live.items[i], list, credit);
        }
        scratch_release(e, mark);
    }
    return link_new(e, node, list, credit);
}

Node store_find(Term var, NodeTest accept, const void *data) {
    NodeList list = attribute_get(var, ATTR_SUSPENSIONS);
    for (size_t seen = 0; list != NIL && seen < FIND_LIMIT; seen++) {
        Node node = link_get(list, LINK_NODE);
        if (node_is_live(node) && accept(node_goal(node), data)) {
            return node;
        }
        list = link_get(list, LINK_NEXT);
    }
    return NO_TERM;
}

Fuel node_fuel(const Engine *e, Node node) {
    const Term *fields = args_of(node);
    return fields[NODE_RUN] == store_get(e, STORE_RUN) ? small_value(fields[NODE_FUEL])
                                                       : FUEL_UNSET;
}

static bool has_same_words(Term goal, const void *other) {
    Term twin = *(const Term *)other;
    if (functor_of(goal) != functor_of(twin)) {
        return false;
    }
    for (size_t i = functor_arity(functor_of(goal)); i-- > 0;) {
        if (arg(goal, i) != arg(twin, i)) {
            return false;
        }
    }
    return true;
}

/* Two equal disjunctions or frozen goals are two, as in Prolog. */
static bool is_repeat(Term goal, NodeStatus status, Term var) {
    return status <= NODE_KEPT && functor_of(goal) != FUNCTOR(freeze, 2) &&
           functor_of(goal) != FUNCTOR(when, 2) &&
           store_find(var, has_same_words, &goal) != NO_TERM;
}

/* Lists the node with each variable, and says whether one of them is numeric. */
static bool suspend(Engine *e, Node node, const TermVec *vars) {
    bool has_numeric = false;
    for (size_t i = 0; i < vars->count; i++) {
        Term var = var_attributed(e, vars->items[i]);
        Term *slot = &cells_of(var)[ATTR_SUSPENSIONS];
        cell_set(e, slot, nodes_add(e, *slot, node));
        if (attribute_get(var, ATTR_LINEAR) != NIL) {
            rational_note_shared(e, var);
        }
        has_numeric = has_numeric || var_is_numeric(var);
    }
    return has_numeric;
}

static void doubt(Engine *e, Node node) {
    store_set(e, STORE_NEW_DOUBTS, nodes_add(e, store_get(e, STORE_NEW_DOUBTS), node));
    solver_mark_undecided(e);
}

static void file_node(Engine *e, Node node, bool has_numeric) {
    switch (node_status(node)) {
    case NODE_KEPT:
        store_set(e, STORE_HAS_KEPT, ATOM(truth));
        doubt(e, node);
        break;
    case NODE_SOLVED:
        if (has_numeric || store_get(e, STORE_HAS_KEPT) != NIL) {
            doubt(e, node);
        }
        break;
    case NODE_WAITING:
        store_push(e, STORE_WAITING, node);
        break;
    default:
        store_push(e,
                   node_width(node) == 0   ? STORE_EXPANSIONS
                   : node_width(node) == 1 ? STORE_REDUCTIONS
                                           : STORE_NEW_CHOICES,
                   node);
    }
}

void store_add(Engine *e, Term goal, NodeStatus status, size_t width, Fuel fuel) {
    ScratchMark mark = scratch_mark(e);
    TermVec vars = {0};
    goal_variables(e, goal, &vars);
    if (vars.count == 0 || !is_repeat(goal, status, vars.items[0])) {
        Node node = MAKE(e, ATOM(internal), goal, small_new(status),
                         small_new(width < SMALL_MAX ? (int64_t)width : SMALL_MAX), small_new(fuel),
                         store_get(e, STORE_RUN));
        file_node(e, node, suspend(e, node, &vars));
    }
    scratch_release(e, mark);
}

static Node first_live(Engine *e, StoreField field) {
    Term list = store_get(e, field);
    while (list != NIL && !node_is_live(arg(list, 0))) {
        list = arg(list, 1);
    }
    store_set(e, field, list);
    return list == NIL ? NO_TERM : arg(list, 0);
}

/* New choices go first, so that a constraint's descendants are finished before its siblings. */
static void admit_new_choices(Engine *e) {
    Term choices = store_get(e, STORE_CHOICES);
    for (Term list = store_get(e, STORE_NEW_CHOICES); list != NIL; list = arg(list, 1)) {
        if (node_is_live(arg(list, 0))) {
            choices = cons_new(e, arg(list, 0), choices);
        }
    }
    store_set(e, STORE_CHOICES, choices);
    store_set(e, STORE_NEW_CHOICES, NIL);
}

static Node narrowest_choice(Engine *e) {
    admit_new_choices(e);
    Node best = first_live(e, STORE_CHOICES);
    Term list = store_get(e, STORE_CHOICES);
    for (size_t seen = 0; list != NIL && node_width(best) > 2 && seen < SELECTION_LIMIT; seen++) {
        Term next = arg(list, 1);
        while (next != NIL && !node_is_live(arg(next, 0))) {
            next = arg(next, 1);
        }
        if (next != arg(list, 1)) {
            cell_set(e, &args_of(list)[1], next);
        }
        if (next != NIL && node_width(arg(next, 0)) < node_width(best)) {
            best = arg(next, 0);
        }
        list = next;
    }
    return best;
}

Node store_next_step(Engine *e) {
    Node node = first_live(e, STORE_EXPANSIONS);
    if (node == NO_TERM) {
        node = first_live(e, STORE_REDUCTIONS);
    }
    return node != NO_TERM ? node : narrowest_choice(e);
}

bool store_has_steps(Engine *e) {
    for (StoreField field = STORE_EXPANSIONS; field <= STORE_NEW_CHOICES; field++) {
        if (first_live(e, field) != NO_TERM) {
            return true;
        }
    }
    return false;
}
