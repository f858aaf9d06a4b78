/* From terms to nodes. */
#include "solver/tableau/prover.h"

#include "term/collection.h"

/* Terms that are nested more deeply than this, or have more parts, are opaque. */
#define MAX_TERM_NESTING 100
#define MAX_TERM_SIZE (MAX_NODE_SIZE / 8)

static Node *term_node(const Context *c, Term t, unsigned nesting);

static Node *opaque_node(const Context *c, Term t) {
    c->p->has_fractions |= !c->p->in_conflict;
    return node_new(c->p, N_OPAQUE, t, c->scope, NULL, NULL);
}

Node *translate_bound_variable(const Node *scope, Term var) {
    while (scope != NULL && scope->data != var) {
        scope = scope->arg[1];
    }
    return scope == NULL ? NULL : scope->arg[0];
}

static bool is_product_or_interval(Term t) {
    return is_lazy_set(t) && (functor_of(t) == FUNCTOR(cp, 2) || functor_of(t) == FUNCTOR(int, 2));
}

static Sorts argument_sorts(Term lazy) {
    return functor_of(lazy) == FUNCTOR(cp, 2) ? SORT_SET : SORT_INT;
}

static Node *shape_node(Prover *p, Term lazy, Node *const *args) {
    return node_new(p, argument_sorts(lazy) == SORT_SET ? N_PRODUCT : N_INTERVAL, 0, args[0],
                    args[1], NULL);
}

static Node *sorted_node(const Context *c, Term t, Sorts sorts, unsigned nesting) {
    t = deref(t);
    Node *node;
    if ((sorts & SORT_OTHER) == 0 && is_product_or_interval(t) && nesting < MAX_TERM_NESTING &&
        prover_step(c->p)) {
        Node *args[2];
        for (size_t i = 0; i < COUNT_OF(args); i++) {
            args[i] = sorted_node(c, arg(t, i), argument_sorts(t), nesting + 1);
        }
        node = shape_node(c->p, t, args);
    } else {
        node = term_node(c, t, nesting);
    }
    if (sorts != SORT_ANY) {
        prover_restrict(c->p, node, sorts, c->why);
    }
    return node;
}

static Node *element_node(const Context *c, Term t, unsigned nesting) {
    Node *node = term_node(c, t, nesting);
    if (node->kind == N_LISTED || node->kind == N_PRODUCT) {
        shape_define(c->p, node, c->why);
    }
    if (c->scope == NULL && node->height > c->p->input_height) {
        c->p->input_height = node->height;
    }
    return node;
}

static Node *listed_node(const Context *c, Term t, unsigned nesting) {
    Prover *p = c->p;
    collection_flatten(p->e, t);
    Collection parts = listed_parts(t);
    if (tree_total(parts.tree) > p->steps) {
        return opaque_node(c, t);
    }
    TermVec elements = {0};
    collection_elements(p->e, &parts, &elements);
    Node *tail = parts.tail == NO_TERM ? NULL : sorted_node(c, parts.tail, parts.kind, nesting);
    Node *items = NULL;
    for (size_t i = elements.count; i-- > 0;) {
        items = node_items(p, element_node(c, elements.items[i], nesting), items);
    }
    return items == NULL && tail != NULL ? tail
                                         : node_new(p, N_LISTED, parts.kind, items, tail, NULL);
}

static Node *list_node(const Context *c, Term t, unsigned nesting) {
    bool pair = is_pair(t);
    Node *a = element_node(c, arg(t, 0), nesting);
    Node *b = element_node(c, pair ? pair_value(t) : arg(t, 1), nesting);
    if (a->size + b->size > MAX_TERM_SIZE) {
        return opaque_node(c, t);
    }
    return pair ? node_pair(c->p, a, b) : node_cons(c->p, a, b);
}

static Node *compound_node(const Context *c, Term t, unsigned nesting) {
    Node *cells = NULL;
    for (size_t i = functor_arity(functor_of(t)); i-- > 0;) {
        Node *argument = element_node(c, arg(t, i), nesting);
        cells = node_new(c->p, N_COMPOUND, i == 0 ? functor_of(t) : 0, argument, cells, NULL);
        if (cells->size > MAX_TERM_SIZE) {
            break;
        }
    }
    return cells == NULL || cells->size > MAX_TERM_SIZE ? opaque_node(c, t) : cells;
}

/* A set if its arguments turn out to fit, and otherwise an ordinary compound. */
static Node *either_reading(const Context *c, Term t, Node *const *args, unsigned nesting) {
    Prover *p = c->p;
    Node *name = node_new(p, N_RESULT, functor_of(t), args[0], args[1], NULL);
    Lit is_compound = lit_equal(p, name, compound_node(c, t, nesting));
    Lit fits[] = {lit_sorted(p, args[0], argument_sorts(t)),
                  lit_sorted(p, args[1], argument_sorts(t))};
    CHOOSE(p, c->why, lit_equal(p, name, shape_node(p, t, args)), lit_not(fits[0]),
           lit_not(fits[1]));
    CHOOSE(p, c->why, fits[0], is_compound);
    CHOOSE(p, c->why, fits[1], is_compound);
    return name;
}

/* A cp or an int where any term may stand. It is presumed to be a set, so cp(X,<>) is empty. */
static Node *lazy_node(const Context *c, Term t, unsigned nesting) {
    Node *args[] = {NULL, NULL};
    for (size_t i = 0; i < COUNT_OF(args); i++) {
        args[i] = term_node(c, arg(t, i), nesting);
    }
    for (size_t i = 0; i < COUNT_OF(args); i++) {
        if (args[i]->sorts == argument_sorts(t)) {
            continue;
        }
        if (c->p->doubts_shapes) {
            return either_reading(c, t, args, nesting);
        }
        args[i]->is_presumed = true;
        prover_restrict(c->p, args[i], argument_sorts(t), c->why);
    }
    return shape_node(c->p, t, args);
}

static Node *term_node(const Context *c, Term t, unsigned nesting) {
    t = deref(t);
    if (is_var(t)) {
        Node *bound = translate_bound_variable(c->scope, t);
        return bound != NULL ? bound : node_new(c->p, N_VARIABLE, t, NULL, NULL, NULL);
    }
    if (!is_compound(t) && !is_listed(t)) {
        return node_constant(c->p, t);
    }
    if (nesting >= MAX_TERM_NESTING || !prover_step(c->p)) {
        return opaque_node(c, t);
    }
    if (is_listed(t)) {
        return listed_node(c, t, nesting + 1);
    }
    if (is_cons(t)) {
        return list_node(c, t, nesting + 1);
    }
    if (is_product_or_interval(t)) {
        return lazy_node(c, t, nesting + 1);
    }
    return is_lazy_set(t) ? opaque_node(c, t) : compound_node(c, t, nesting + 1);
}

Node *translate_term(const Context *c, Term t, Sorts sorts) {
    return sorted_node(c, t, sorts, 0);
}

Node *translate_element(const Context *c, Term t) {
    return element_node(c, t, 0);
}
