/* The search: draw every consequence, then make one choice or meet one demand, and learn from each
 * conflict. Demands are met oldest first, so every witness gets its turn. */
#include "solver/tableau/numbers.h"

#define STEPS_PER_LITERAL 2
#define FIRST_RESTART 32
/* Audits can go on finding work for ever, so the demands get their turn after this many. */
#define AUDITS_PER_DEPTH 16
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

/* Takes the next step that is called for without looking at the branch as a whole, if any. */
static bool advance(Prover *p) {
    Branch *branch = &p->branch;
    if (branch->urgent.first != NULL) {
        meet(p, agenda_take(&branch->urgent));
        return true;
    }
    const Demand *demand = branch->later.first;
    if (demand != NULL && (demand->depth <= p->eager_depth || has_lapsed(demand))) {
        meet(p, agenda_take(&branch->later));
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

SearchResult search_run(Prover *p, Problem *problem) {
    size_t conflicts = 0;
    size_t patience = FIRST_RESTART;
    translate_formula(p, problem->formula, NULL, NULL);
    for (;;) {
        propagate(p);
        if (p->in_conflict) {
            if (!learn_from_conflict(p)) {
                return SEARCH_CLOSED;
            }
            if (++conflicts == patience && p->level > 0) {
                branch_backtrack(p, 0);
            }
            if (conflicts == patience) {
                conflicts = 0;
                patience += patience / 4;
            }
            continue;
        }
        if (!prover_step(p)) {
            return SEARCH_TOO_LONG;
        }
        if (advance(p)) {
            continue;
        }
        const Demand *demand = p->branch.later.first;
        if (demand == NULL) {
            if (audit_branch(p, true) || prover_is_stopped(p)) {
                continue;
            }
            if (model_extract(p, problem)) {
                return SEARCH_MODEL;
            }
            abandon_branch(p);
        } else if (demand->depth > p->depth_limit) {
            return SEARCH_TOO_DEEP;
        } else if (demand->depth <= p->branch.audited_depth) {
            meet(p, agenda_take(&p->branch.later));
        } else if (!audit_branch(p, false) || ++p->branch.audits >= AUDITS_PER_DEPTH) {
            p->branch.audited_depth = demand->depth;
            p->branch.audits = 0;
        }
    }
}
