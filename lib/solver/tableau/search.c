/* The search: draw every consequence, then make one choice or meet one demand, and learn from each
 * conflict. Demands are met oldest first, so every witness gets its turn. */
#include "solver/tableau/numbers.h"

#define STEPS_PER_LITERAL 2
/* The conflicts before the first restart. */
#define FIRST_RESTART 32
/* The depth limit does not apply to this fraction of the steps, so a thin, deep proof is found. */
#define UNLIMITED_SHARE 16

/* Audits can go on finding work for ever, so the demands get their turn after this many. */
#define AUDITS_PER_ROUND 16
/* What a candidate model that evaluation rejects is charged. */
#define STEPS_PER_REJECTION 1000

static void process_membership(Prover *p, Lit lit) {
    Node *fact = lit_atom(lit);
    if (!lit_is_negative(lit)) {
        rules_add_member(p, fact);
    } else if (node_has_shape(fact->arg[1])) {
        shape_test(p, lit);
    }
}

static void process_disequation(Prover *p, Node *equation) {
    const Node *a = equation->arg[0];
    const Node *b = equation->arg[1];
    if ((a->sorts & b->sorts & SORT_SET) != 0 && (a->sorts == SORT_SET || b->sorts == SORT_SET)) {
        agenda_demand(p, (Demand){.fact = equation, .depth = equation->depth + 1U});
    }
}

static void process_current(Prover *p, Lit lit) {
    Node *atom = lit_atom(lit);
    if (atom->kind == C_EQUAL && !lit_is_negative(lit)) {
        equality_unify(p, atom);
        return;
    }
    branch_add_fact(p, lit);
    switch (atom->kind) {
    case C_IN:
        process_membership(p, lit);
        break;
    case C_EQUAL:
        process_disequation(p, atom);
        break;
    case A_SORTED:
        equality_check_sorts(p, lit);
        break;
    case A_AT_MOST:
        p->branch.has_arithmetic = true;
        break;
    case A_ADDS:
        expression_add(p, atom);
        break;
    case C_NFUNCTOR:
        equality_check_functor(p, atom);
        break;
    default:
        rules_activate(p, atom);
    }
}

/* Only these atoms are ever required to be false. Any other is false only as the result of a
 * conflict, which there is no need to act on. */
static bool matters_when_false(const Node *atom) {
    return atom->kind == C_IN || atom->kind == C_EQUAL || atom->kind == A_SORTED ||
           atom->kind == A_AT_MOST;
}

static void process(Prover *p, Lit lit) {
    Node *atom = lit_atom(lit);
    if (lit_is_negative(lit) && !matters_when_false(atom)) {
        return;
    }
    if (atom->kind == A_FORMULA) {
        translate_formula(p, atom->data, atom->arg[0], why_and(p, NULL, lit));
    } else if (atom->kind == A_INSTANCE) {
        translate_instance(p, atom);
    } else if (node_is_expanded_once(atom)) {
        witness_expand(p, atom);
    } else if ((atom->leaves & p->branch.bound_leaves) == 0 || node_is_current(p, atom)) {
        process_current(p, lit);
    } else {
        const Why *why = why_and(p, NULL, lit);
        Lit current = lit_current(p, lit, &why);
        prover_derive(p, current, why);
    }
}

static void propagate(Prover *p) {
    while (p->processed < p->branch.assigned && prover_step(p)) {
        Lit lit = p->trail[p->processed++];
        p->steps -= STEPS_PER_LITERAL;
        if (lit_atom(lit)->learnt[!lit_is_negative(lit)] != NULL) {
            learn_propagate(p, lit);
        }
        process(p, lit);
    }
}

static bool has_lapsed(const Demand *demand) {
    return demand->fact->superseded ||
           (demand->constraint != NULL && demand->constraint->superseded);
}

static void derive_put_off(Prover *p, const Demand *demand) {
    if (lit_truth(demand->lit) > 0 || audit_reuse(p, demand->fact)) {
        return;
    }
    bool too_high = demand->fact->height > p->input_height + p->reuse_depth;
    p->lost_models |= too_high;
    prover_derive(p, too_high ? p->no : demand->lit, demand->why);
}

static void meet(Prover *p, const Demand *demand) {
    p->steps--;
    if (has_lapsed(demand)) {
        return;
    }
    if (demand->constraint != NULL) {
        relations_supply(p, demand);
    } else if (demand->lit != 0) {
        derive_put_off(p, demand);
    } else {
        witness_difference(p, demand->fact);
    }
}

static void meet_later(Prover *p) {
    p->branch.unaudited -= p->branch.unaudited > 0;
    meet(p, agenda_take(&p->branch.later));
}

/* With integers, a deep witness must wait for the audit that may find it equal to an older one. */
static bool is_eager(const Prover *p, const Demand *demand) {
    return demand->depth <= p->eager_depth &&
           (demand->depth < ENDLESS_DEPTH || !p->branch.has_arithmetic);
}

/* Takes the next step that is called for without looking at the branch as a whole, if any. */
static bool advance(Prover *p) {
    Branch *branch = &p->branch;
    if (branch->urgent.first != NULL) {
        meet(p, agenda_take(&branch->urgent));
        return true;
    }
    const Demand *demand = branch->later.first;
    if (demand != NULL && (has_lapsed(demand) || is_eager(p, demand))) {
        meet_later(p);
        return true;
    }
    Lit lit = agenda_pick(p);
    if (p->in_conflict || p->processed < branch->assigned) {
        return true;
    }
    if (branch->has_arithmetic) {
        assignment_update(p);
    }
    if (lit != 0 && !p->in_conflict) {
        branch_open_level(p, lit);
    }
    return lit != 0 || prover_is_stopped(p);
}

/* Gives up a branch that is neither closed nor a model. */
static void abandon_branch(Prover *p) {
    const Why *decisions = NULL;
    for (uint32_t level = 1; level <= p->level; level++) {
        decisions = why_and(p, decisions, p->levels[level].decision);
    }
    p->lost_models = true;
    p->steps -= STEPS_PER_REJECTION;
    prover_refute(p, decisions);
}

/* Meets a later demand. Those that a round leaves waiting form the next, and an audit lies between
 * rounds. */
static void continue_round(Prover *p) {
    Branch *branch = &p->branch;
    if (branch->unaudited == 0 && branch->later.first->depth >= ENDLESS_DEPTH) {
        if (audit_branch(p) && ++branch->audits < AUDITS_PER_ROUND) {
            return;
        }
        branch->audits = 0;
        branch->unaudited = branch->later.count;
    }
    if (!prover_has_work(p)) {
        meet_later(p);
    }
}

/* Goes back to level 0 at growing intervals, keeping what was learnt. */
static void count_conflict(Prover *p, size_t *conflicts, size_t *patience) {
    if (++*conflicts == *patience) {
        *conflicts = 0;
        p->restarts++;
        *patience += *patience / 4;
        if (p->level > 0) {
            branch_backtrack(p, 0);
        }
    }
}

SearchResult search_run(Prover *p, Problem *problem) {
    size_t memory_ceiling = memory_in_use(p->e) + p->e->memory_limit / MEMORY_SHARE;
    int64_t steps_before_limit = p->steps - p->steps / UNLIMITED_SHARE;
    size_t conflicts = 0;
    size_t patience = FIRST_RESTART;
    translate_formula(p, problem->formula, NULL, NULL);
    for (;;) {
        propagate(p);
        if (p->in_conflict) {
            if (!learn_from_conflict(p)) {
                return SEARCH_CLOSED;
            }
            count_conflict(p, &conflicts, &patience);
        } else if (!prover_step(p) || memory_in_use(p->e) > memory_ceiling) {
            return SEARCH_TOO_LONG;
        } else if (advance(p)) {
            continue;
        } else if (p->branch.later.first != NULL) {
            if (p->branch.later.first->depth > p->depth_limit && p->steps < steps_before_limit) {
                return SEARCH_TOO_DEEP;
            }
            continue_round(p);
        } else if (!audit_branch(p)) {
            if (model_extract(p, problem)) {
                return SEARCH_MODEL;
            }
            abandon_branch(p);
        }
    }
}
