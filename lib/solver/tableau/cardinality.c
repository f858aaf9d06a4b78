/* Laws that relate the sizes, or the sums, of different sets. They bring in differences and
 * intersections, which are then measured like any other set: one that the rules show to be empty,
 * or to hold one known element, settles the arithmetic however large the sets themselves are. */
#include "solver/tableau/numbers.h"

#include "term/collection.h"

/* Only so many of the formula's own measures are compared with each other. */
#define MAX_COMPARED 6
/* The rest of a longer interval is not measured, since a model would have to list it. */
#define MAX_LISTED_SPAN 64

typedef struct {
    Prover *p;
    ConstraintId measure;
    const Why *why;
} Law;

static Node *measure_of(const Law *law, Node *set) {
    return rules_apply(law->p, law->measure, set, NULL, law->why);
}

static bool is_region(const Node *set) {
    return set->kind == N_REGION;
}

/* The measure of a difference or an intersection. */
static Node *region(const Law *law, ConstraintId operation, Node *a, Node *b) {
    Node *set = node_new(law->p, N_REGION, operation, a, b, NULL);
    prover_derive(law->p, lit_new(law->p, operation, a, b, set), law->why);
    return measure_of(law, set);
}

static void add_up(const Law *law, Node *a, Node *b, Node *total) {
    expression_equate(law->p, expression_new(law->p, ATOM(plus), a, b), total, law->why);
}

static bool is_long_interval(const Node *set) {
    return set->kind == N_INTERVAL && node_is_small(set->arg[0]) && node_is_small(set->arg[1]) &&
           small_value(set->arg[1]->data) - small_value(set->arg[0]->data) > MAX_LISTED_SPAN;
}

static void relate_nested(const Law *law, Node *part, Node *whole) {
    if (is_long_interval(whole)) {
        Node *less = measure_of(law, part);
        prover_derive(law->p, lit_at_most(law->p, less, measure_of(law, whole)), law->why);
        return;
    }
    add_up(law, measure_of(law, part), region(law, C_DIFF, whole, part), measure_of(law, whole));
}

static void relate_overlapping(const Law *law, Node *a, Node *b) {
    Node *shared = region(law, C_INTERS, a, b);
    add_up(law, region(law, C_DIFF, a, b), shared, measure_of(law, a));
    add_up(law, region(law, C_DIFF, b, a), shared, measure_of(law, b));
}

static void relate_projection(const Law *law, const Node *constraint) {
    Prover *p = law->p;
    Node *pairs = measure_of(law, constraint->arg[0]);
    Node *components = measure_of(law, constraint->arg[1]);
    Node *clash = node_new(p, A_CLASH, constraint->kind == C_RAN, constraint->arg[0], NULL, NULL);
    prover_derive(p, lit_at_most(p, components, pairs), law->why);
    CHOOSE(p, law->why, lit_at_most(p, pairs, components), lit_of(clash));
}

/* An image is the range of a restriction, whose domain lies within the set. */
static void relate_image(const Law *law, const Node *constraint) {
    Prover *p = law->p;
    Node *pairs = rules_apply(p, C_DRES, constraint->arg[1], constraint->arg[0], law->why);
    prover_derive(p, lit_new(p, C_RAN, pairs, constraint->arg[2], NULL), law->why);
    relate_nested(law, rules_apply(p, C_DOM, pairs, NULL, law->why), constraint->arg[1]);
}

static void relate_listed(const Law *law, const Node *definition) {
    Node *tail = definition->arg[1];
    Node *whole = definition->arg[2];
    if (definition->data == KIND_BAG) {
        Node *length = node_integer(law->p, (int64_t)definition->arg[0]->data);
        add_up(law, length, measure_of(law, tail), measure_of(law, whole));
    } else {
        relate_nested(law, tail, whole);
    }
}

static void relate_constraint(const Law *law, const Node *constraint) {
    Prover *p = law->p;
    Node *a = constraint->arg[0];
    Node *b = constraint->arg[1];
    Node *c = constraint->arg[2];
    switch (constraint->kind) {
    case C_UN:
        relate_overlapping(law, a, b);
        add_up(law, measure_of(law, a), region(law, C_DIFF, b, a), measure_of(law, c));
        break;
    case C_INTERS:
    case C_DIFF:
        relate_overlapping(law, a, b);
        break;
    case C_SUBSET:
        relate_nested(law, a, b);
        break;
    case C_DRES:
    case C_DARES:
        relate_nested(law, c, b);
        break;
    case C_RRES:
    case C_RARES:
        relate_nested(law, c, a);
        break;
    case C_DOM:
    case C_RAN:
        relate_projection(law, constraint);
        break;
    case C_RIMG:
        relate_image(law, constraint);
        break;
    case C_INV:
    case C_ID:
        expression_equate(p, measure_of(law, a), measure_of(law, b), law->why);
        break;
    case C_BAG_SUM:
        add_up(law, measure_of(law, a), measure_of(law, b), measure_of(law, c));
        break;
    case A_LISTED:
        relate_listed(law, constraint);
        break;
    default:
        expression_equate(p, expression_new(p, ATOM(times), measure_of(law, a), measure_of(law, b)),
                          measure_of(law, c), law->why);
    }
}

static bool is_sized(Prover *p, const Node *set) {
    const Node *size = node_find(p, N_RESULT, C_SIZE, set, NULL, NULL);
    return size != NULL && size->definition != NULL;
}

bool cardinality_is_evident(Prover *p, const Node *set) {
    return set->kind == N_INTERVAL || (set->kind == N_LISTED && set->arg[1] == NULL) ||
           is_sized(p, set);
}

/* Whether the constraint has a law that bears on a size that is asked for. */
static bool bears_on_sizes(Prover *p, const Node *constraint) {
    Node *const *args = constraint->arg;
    switch (constraint->kind) {
    case C_UN:
    case C_BAG_SUM:
        return is_sized(p, args[2]) || (is_sized(p, args[0]) && is_sized(p, args[1]));
    case C_INTERS:
    case C_DIFF:
    case C_DRES:
    case C_DARES:
    case C_RRES:
    case C_RARES:
    case A_PRODUCT:
        return !is_region(args[2]) && is_sized(p, args[2]);
    case A_LISTED:
        return args[1] != NULL && is_sized(p, args[2]);
    case C_RIMG:
        return is_sized(p, args[2]) && is_sized(p, args[1]);
    case C_SUBSET:
        return (is_sized(p, args[0]) && cardinality_is_evident(p, args[1])) ||
               (is_sized(p, args[1]) && cardinality_is_evident(p, args[0]));
    case C_DOM:
    case C_RAN:
    case C_INV:
    case C_ID:
        return is_sized(p, args[0]) || is_sized(p, args[1]);
    default:
        return false;
    }
}

static void compare_measures(Prover *p, ConstraintId measure) {
    const Node *compared[MAX_COMPARED];
    size_t count = 0;
    for (size_t i = 0; i < p->branch.facts && count < MAX_COMPARED; i++) {
        const Node *next = prover_fact(p, i, measure, 1);
        if (next == NULL || next->arg[1]->kind == N_RESULT || next->arg[0]->sorts != SORT_SET ||
            is_region(next->arg[0]) || next->arg[0] == p->empty_set ||
            is_long_interval(next->arg[0])) {
            continue;
        }
        for (size_t j = 0; j < count; j++) {
            Node *a = compared[j]->arg[0];
            Node *b = next->arg[0];
            const Why *why = why_and(p, why_and(p, NULL, lit_of(compared[j])), lit_of(next));
            why = why_join(p, why_join(p, why, a->sorts_why), b->sorts_why);
            relate_overlapping(&(Law){p, measure, why}, a->id < b->id ? a : b,
                               a->id < b->id ? b : a);
        }
        compared[count++] = next;
    }
}

void cardinality_count_functions(Prover *p) {
    for (size_t i = 0; i < p->branch.facts; i++) {
        const Node *function = prover_fact(p, i, C_PFUN, 1);
        if (function != NULL) {
            measure_of(&(Law){p, C_SIZE, why_and(p, NULL, lit_of(function))}, function->arg[0]);
        }
    }
}

bool cardinality_compare(Prover *p) {
    compare_measures(p, C_SIZE);
    compare_measures(p, C_SUM);
    return prover_has_work(p);
}

void cardinality_relate(Prover *p) {
    for (size_t i = 0; i < p->branch.facts; i++) {
        Node *atom = lit_atom(p->facts[i].lit);
        if (atom->superseded) {
            continue;
        }
        if (atom->kind == A_FOREACH && is_sized(p, atom->arg[0])) {
            images_relate(p, atom);
        } else if (bears_on_sizes(p, atom)) {
            relate_constraint(&(Law){p, C_SIZE, why_and(p, NULL, lit_of(atom))}, atom);
        }
    }
}
