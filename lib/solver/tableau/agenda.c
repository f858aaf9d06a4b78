/* What rules put off: choices between literals, and demands for new terms. */
#include "solver/tableau/prover.h"

/* Once it has a candidate, a pick looks at no more open choices than this. */
#define CHOICES_COMPARED 128
/* Consequences of members that are shallower and lower than this are drawn at once. */
#define PROMPT_DEPTH 2
#define PROMPT_HEIGHT 3

typedef struct Choice {
    struct Choice *next;
    const Why *why;
    uint64_t leaves;
    size_t count;
    Lit lits[];
} Choice;

void prover_choose(Prover *p, const Lit *lits, size_t count, const Why *why) {
    for (size_t i = 0; i < count; i++) {
        if (lit_truth(lits[i]) > 0) {
            return;
        }
    }
    Choice *choice = branch_alloc(p, sizeof(Choice) + count * sizeof(Lit));
    choice->leaves = 0;
    choice->count = 0;
    p->steps -= (int64_t)count;
    for (size_t i = 0; i < count; i++) {
        Lit lit = lits[i];
        if (lit_truth(lit) == 0 && (lit_atom(lit)->leaves & p->branch.bound_leaves) != 0) {
            lit = lit_current(p, lit, &why);
        }
        if (lit_truth(lit) > 0) {
            return;
        }
        if (lit_truth(lit) < 0) {
            why = why_and(p, why, lit_not(lit));
        } else {
            choice->leaves |= lit_atom(lit)->leaves;
            choice->lits[choice->count++] = lit;
        }
    }
    if (choice->count <= 1) {
        prover_derive(p, choice->count == 0 ? p->no : choice->lits[0], why);
        return;
    }
    choice->why = why;
    choice->next = p->branch.choices;
    p->branch.choices = choice;
}

void prover_choose_listed(Prover *p, const Why *why) {
    prover_choose(p, (const Lit *)p->lits.items, p->lits.count, why);
    p->lits.count = 0;
}

typedef struct {
    bool settled; /* it holds, or must be made afresh */
    size_t open;
    Lit next;
    float activity;
} Standing;

/* Every other restart tries the cases of the formula from the last, in case the first has no end.
 */
static bool is_case(Lit lit) {
    unsigned kind = lit_atom(lit)->kind;
    return kind == A_FORMULA || kind == A_DIFFERS || (kind > C_NIN && kind < C_NONE);
}

static Standing standing_of(const Prover *p, const Choice *choice) {
    Standing standing = {0};
    bool may_be_stale = (choice->leaves & p->branch.bound_leaves) != 0;
    for (size_t i = 0; i < choice->count; i++) {
        Lit lit = choice->lits[i];
        const Node *atom = lit_atom(lit);
        int truth = lit_truth(lit);
        if (truth > 0 || (truth == 0 && may_be_stale && !node_is_current(p, atom))) {
            return (Standing){.settled = true};
        }
        if (truth == 0) {
            if (standing.open++ == 0 || (p->restarts % 2 != 0 && is_case(standing.next))) {
                standing.next = lit;
            }
            if (atom->activity > standing.activity) {
                standing.activity = atom->activity;
            }
        }
    }
    standing.settled = standing.open <= 1;
    return standing;
}

static bool is_better(const Standing *a, const Standing *b) {
    return a->activity != b->activity ? a->activity > b->activity : a->open <= b->open;
}

static void unlink_choice(Prover *p, Choice **link) {
    if (link != &p->branch.choices) {
        branch_save(p, link);
    }
    *link = (*link)->next;
}

Lit agenda_pick(Prover *p) {
    Standing best = {.open = SIZE_MAX};
    Choice *pending = p->branch.choices;
    Choice **link = &p->branch.choices;
    for (size_t compared = 0; pending != NULL && compared < CHOICES_COMPARED; pending = *link) {
        Standing standing = standing_of(p, pending);
        p->steps--;
        if (standing.settled) {
            unlink_choice(p, link);
            Choice *front = p->branch.choices;
            prover_choose(p, pending->lits, pending->count, pending->why);
            if (!prover_step(p)) {
                return 0;
            }
            if (p->branch.choices != front && link != &p->branch.choices) {
                Standing fresh = standing_of(p, p->branch.choices);
                best = is_better(&fresh, &best) ? fresh : best;
            }
        } else {
            best = is_better(&standing, &best) ? standing : best;
            link = &pending->next;
            compared++;
        }
    }
    return p->processed < p->branch.assigned ? 0 : best.next;
}

void agenda_demand(Prover *p, Demand demand) {
    DemandQueue *queue = demand.depth <= 1 ? &p->branch.urgent : &p->branch.later;
    Demand *last = branch_alloc(p, sizeof *last);
    *last = demand;
    if (queue->first == NULL) {
        queue->first = last;
    } else {
        branch_save(p, &queue->last->next);
        queue->last->next = last;
    }
    queue->last = last;
    queue->count++;
}

const Demand *agenda_take(DemandQueue *queue) {
    const Demand *first = queue->first;
    queue->first = first->next;
    queue->count--;
    return first;
}

void prover_derive_fairly(Prover *p, Lit lit, Node *fact, const Why *why) {
    const Node *atom = lit_atom(lit);
    if (atom->depth < PROMPT_DEPTH && atom->height < PROMPT_HEIGHT) {
        prover_derive(p, lit, why);
    } else if (lit_truth(lit) <= 0) {
        unsigned depth = atom->depth > atom->height ? atom->depth : atom->height;
        agenda_demand(p, (Demand){.fact = fact, .lit = lit, .why = why, .depth = depth});
    }
}

void prover_derive_nested(Prover *p, Lit membership, Node *fact, const Why *why) {
    const Node *atom = lit_atom(membership);
    if (atom->kind == C_IN && atom->arg[0]->height >= PROMPT_HEIGHT) {
        prover_derive_fairly(p, membership, fact, why);
    } else {
        prover_derive(p, membership, why);
    }
}
