/* Constraints that speak of every member of a set. Each watches some of its arguments, and fires
 * once for each member that is known there. What is not known to be a member is presumed not to
 * be, so no rule fires on a negative fact. */
#include "solver/tableau/numbers.h"

#include "term/collection.h"

/* A letter for each argument: w is watched; t is watched unless it is lazy, when the rule tests
 * it instead. NULL for a constraint that is only a combination of others. */
static const char *watched_arguments(unsigned kind) {
    switch (kind) {
    case C_SUBSET:
    case C_REL:
    case C_PFUN:
    case C_APPLY_TO:
    case C_SMIN:
    case C_SMAX:
    case C_SIZE:
    case C_SUM:
    case C_SUBBAG:
    case A_FOREACH:
        return "w";
    case C_DISJ:
        return "wt";
    case C_DOM:
    case C_RAN:
    case C_INV:
    case C_ID:
    case C_CLOSURE:
    case C_SUPPORT:
        return "ww";
    case C_INTERS:
    case C_RRES:
    case C_RIMG:
        return "wtw";
    case C_DIFF:
    case C_RARES:
        return "w-w";
    case C_DRES:
        return "tww";
    case C_DARES:
    case A_LISTED:
        return "-ww";
    case C_UN:
    case C_SDIFF:
    case C_COMP:
    case C_BAG_SUM:
    case C_BAG_UN:
    case C_BAG_INTERS:
    case C_BAG_DIFF:
    case A_PRODUCT:
        return "www";
    case A_INTERVAL:
    case A_EXTREMES:
        return "--w";
    case C_COUNT:
        return "";
    default:
        return NULL;
    }
}

static void fire_union(Prover *p, Node *const *sets, size_t position, Node *x, const Why *why) {
    if (position < 2) {
        prover_derive(p, lit_member(p, x, sets[2]), why);
    } else if (member_truth(p, x, sets[1]) <= 0) {
        CHOOSE(p, why, lit_member(p, x, sets[0]), lit_member(p, x, sets[1]));
    }
}

static void fire_intersection(Prover *p, Node *const *sets, size_t position, Node *x,
                              const Why *why) {
    if (position == 2) {
        prover_derive(p, lit_member(p, x, sets[0]), why);
        prover_derive(p, lit_member(p, x, sets[1]), why);
    } else {
        rules_derive_if(p, x, sets[1 - position], x, sets[2], why);
    }
}

static void fire_difference(Prover *p, Node *const *sets, size_t position, Node *x,
                            const Why *why) {
    if (position == 2) {
        prover_derive(p, lit_member(p, x, sets[0]), why);
        prover_derive(p, lit_not(lit_member(p, x, sets[1])), why);
    } else {
        CHOOSE(p, why, lit_member(p, x, sets[2]), lit_member(p, x, sets[1]));
    }
}

static void fire_symmetric_difference(Prover *p, Node *const *sets, size_t position, Node *x,
                                      const Why *why) {
    Lit one = lit_member(p, x, sets[(position + 2) % 3]);
    Lit other = lit_member(p, x, sets[(position + 1) % 3]);
    CHOOSE(p, why, one, other);
    CHOOSE(p, why, lit_not(one), lit_not(other));
}

static void fire_foreach(Prover *p, const Node *constraint, Node *fact, const Why *why) {
    Node *closure = constraint->arg[1];
    if (!is_pair(arg(arg(closure->data, 0), 0)) || relations_need_pair(p, fact, why)) {
        prover_derive_fairly(p, lit_new(p, A_INSTANCE, fact->arg[0], closure, NULL), fact, why);
    }
}

void rules_derive_if(Prover *p, Node *tested, Node *filter, Node *x, Node *set, const Why *why) {
    if (member_truth(p, tested, filter) > 0) {
        prover_derive(p, lit_member(p, x, set), why_and(p, why, lit_member(p, tested, filter)));
    } else if (node_is_lazy(filter)) {
        CHOOSE(p, why, lit_not(lit_member(p, tested, filter)), lit_member(p, x, set));
    }
}

static void fire(Prover *p, Node *constraint, size_t position, Node *fact) {
    const Why *why = why_and(p, why_and(p, NULL, lit_of(constraint)), lit_of(fact));
    Node *const *sets = constraint->arg;
    Node *x = fact->arg[0];
    switch (constraint->kind) {
    case C_UN:
        fire_union(p, sets, position, x, why);
        break;
    case C_INTERS:
        fire_intersection(p, sets, position, x, why);
        break;
    case C_DIFF:
        fire_difference(p, sets, position, x, why);
        break;
    case C_SDIFF:
        fire_symmetric_difference(p, sets, position, x, why);
        break;
    case C_SUBSET:
    case C_SUPPORT:
        prover_derive(p, lit_member(p, x, sets[1 - position]), why);
        break;
    case C_DISJ:
        prover_derive(p, lit_not(lit_member(p, x, sets[1 - position])), why);
        break;
    case A_FOREACH:
        fire_foreach(p, constraint, fact, why);
        break;
    case A_LISTED:
    case A_PRODUCT:
    case A_INTERVAL:
        shape_fire(p, constraint, position, fact, why);
        break;
    case A_EXTREMES:
        foundation_fire(p, constraint, fact, why);
        break;
    case C_SIZE:
    case C_SUM:
    case C_SMIN:
    case C_SMAX:
        measure_fire(p, constraint, x, why);
        break;
    case C_SUBBAG:
    case C_BAG_SUM:
    case C_BAG_UN:
    case C_BAG_INTERS:
    case C_BAG_DIFF:
        bags_fire(p, constraint, x, why);
        break;
    default:
        relations_fire(p, constraint, position, fact, why);
    }
}

void rules_add_member(Prover *p, Node *fact) {
    Node *set = fact->arg[1];
    branch_save(p, &set->members);
    fact->next_member = set->members;
    set->members = fact;
    if (set->watchers == NULL && node_has_shape(set)) {
        shape_test(p, lit_of(fact));
    }
    for (const Watcher *w = set->watchers; w != NULL && prover_step(p); w = w->next) {
        if (!w->constraint->superseded) {
            fire(p, w->constraint, w->position, fact);
        }
    }
}

static void watch(Prover *p, Node *constraint, size_t position, const Why *why) {
    Node *set = constraint->arg[position];
    if (node_has_shape(set)) {
        shape_define(p, set, why);
    }
    Watcher *watcher = branch_alloc(p, sizeof *watcher);
    *watcher = (Watcher){constraint, position, set->watchers};
    branch_save(p, &set->watchers);
    set->watchers = watcher;
    FOR_MEMBERS(p, fact, set) {
        fire(p, constraint, position, fact);
    }
}

static size_t result_position(unsigned kind) {
    return functor_arity(constraint_info((ConstraintId)kind)->functor) - 1;
}

Node *rules_apply(Prover *p, ConstraintId operation, Node *a, Node *b, const Why *why) {
    Node *result = node_result(p, operation, a, b);
    Sorts sorts = constraint_argument_sorts(operation, result_position(operation));
    if (sorts != SORT_ANY) {
        prover_restrict(p, result, sorts, why);
    }
    Lit lit =
        b == NULL ? lit_new(p, operation, a, result, NULL) : lit_new(p, operation, a, b, result);
    prover_derive(p, lit, why);
    return result;
}

/* If the same operation has had the same inputs before, equates the two results. */
static void share_result(Prover *p, Node *constraint, const Why *why) {
    unsigned kind = constraint->kind;
    if (kind >= C_NONE || kind == C_APPLY_TO || !constraint_has_result((ConstraintId)kind)) {
        return;
    }
    size_t last = result_position(kind);
    Node *a = constraint->arg[0];
    Node *b = last == 2 ? constraint->arg[1] : NULL;
    bool swap = b != NULL && (kind == C_UN || kind == C_INTERS) && b->id < a->id;
    Node *result = node_result(p, (ConstraintId)kind, swap ? b : a, swap ? a : b);
    const Node *earlier = result->definition;
    if (earlier == NULL) {
        branch_save(p, &result->definition);
        result->definition = constraint;
        return;
    }
    prover_derive(p, lit_equal(p, earlier->arg[last], constraint->arg[last]),
                  why_and(p, why, lit_of(earlier)));
}

static void derive_pfun(Prover *p, Node *relation, const Why *why) {
    prover_derive(p, lit_new(p, C_PFUN, relation, NULL, NULL), why);
}

static void expand_combination(Prover *p, const Node *constraint, const Why *why) {
    Node *a = constraint->arg[0];
    Node *b = constraint->arg[1];
    Node *c = constraint->arg[2];
    switch (constraint->kind) {
    case C_SSUBSET:
        prover_derive(p, lit_new(p, C_SUBSET, a, b, NULL), why);
        prover_derive(p, lit_not(lit_equal(p, a, b)), why);
        break;
    case C_LESS:
        prover_derive(p, lit_member(p, b, a), why);
        b = node_new(p, N_LISTED, KIND_SET, node_items(p, b, NULL), NULL, NULL);
        prover_derive(p, lit_new(p, C_DIFF, a, b, c), why);
        break;
    case C_OPLUS:
        a = rules_apply(p, C_DARES, rules_apply(p, C_DOM, b, NULL, why), a, why);
        prover_derive(p, lit_new(p, C_UN, a, b, c), why);
        break;
    case C_APPLY:
        derive_pfun(p, a, why);
        prover_derive(p, lit_member(p, node_pair(p, b, c), a), why);
        break;
    case C_DOMPF:
        derive_pfun(p, a, why);
        prover_derive(p, lit_new(p, C_DOM, a, b, NULL), why);
        break;
    case C_COMPPF:
        derive_pfun(p, a, why);
        derive_pfun(p, b, why);
        prover_derive(p, lit_new(p, C_COMP, a, b, c), why);
        break;
    case C_DRESPF:
        derive_pfun(p, b, why);
        prover_derive(p, lit_new(p, C_DRES, a, b, c), why);
        break;
    default:
        break;
    }
}

/* Draws what follows before any member is known. False if the members need not be watched. */
static bool begin(Prover *p, Node *constraint, const Why *why) {
    Node *const *args = constraint->arg;
    switch (constraint->kind) {
    case C_INTERS:
    case C_DISJ:
        if (node_is_lazy(args[0]) && !node_is_lazy(args[1])) {
            prover_derive(p, lit_new(p, constraint->kind, args[1], args[0], args[2]), why);
            return false;
        }
        break;
    case C_APPLY_TO:
        prover_derive(p, lit_member(p, node_pair(p, args[1], args[2]), args[0]), why);
        break;
    case C_SIZE:
    case C_SUM:
    case C_SMIN:
    case C_SMAX:
        return measure_begin(p, constraint, why);
    case C_COUNT:
        bags_begin_count(p, constraint, why);
        break;
    case A_LISTED:
    case A_INTERVAL:
        shape_activate(p, constraint);
        break;
    default:
        break;
    }
    return true;
}

void rules_activate(Prover *p, Node *constraint) {
    const Why *why = why_and(p, NULL, lit_of(constraint));
    const char *watched = watched_arguments(constraint->kind);
    if (watched == NULL) {
        expand_combination(p, constraint, why);
        return;
    }
    share_result(p, constraint, why);
    if (!begin(p, constraint, why)) {
        return;
    }
    for (size_t i = 0; watched[i] != '\0'; i++) {
        const Node *set = constraint->arg[i];
        if (watched[i] != '-' && set != NULL && set != p->empty_set &&
            (watched[i] == 'w' || !node_is_lazy(set))) {
            watch(p, constraint, i, why);
        }
    }
}
