/* Learning a clause from each conflict, at the first unique implication point, and propagating the
 * learnt clauses with two watched literals. */
#include "solver/tableau/prover.h"

#define ACTIVITY_GROWTH 1.1F
#define ACTIVITY_CEILING 1e30F

typedef struct Learnt {
    struct Learnt *next[2]; /* in the lists of lits[0] and lits[1] */
    size_t count;
    Lit lits[];
} Learnt;

static Learnt **watch_list(Lit lit) {
    return &lit_atom(lit)->learnt[lit_is_negative(lit)];
}

static void watch(Learnt *clause, size_t side) {
    Learnt **list = watch_list(clause->lits[side]);
    clause->next[side] = *list;
    *list = clause;
}

/* Derives the watched literal on one side, all the others being false. */
static void force(Prover *p, const Learnt *clause, size_t side) {
    const Why *why = NULL;
    for (size_t i = 0; i < clause->count; i++) {
        if (i != side) {
            why = why_and(p, why, lit_not(clause->lits[i]));
        }
    }
    prover_derive(p, clause->lits[side], why);
}

static bool find_other_watch(Learnt *clause, size_t side) {
    for (size_t i = 2; i < clause->count; i++) {
        Lit lit = clause->lits[i];
        if (lit_truth(lit) >= 0) {
            clause->lits[i] = clause->lits[side];
            clause->lits[side] = lit;
            return true;
        }
    }
    return false;
}

void learn_propagate(Prover *p, Lit lit) {
    Learnt **link = watch_list(lit_not(lit));
    while (*link != NULL && prover_step(p)) {
        Learnt *clause = *link;
        size_t side = clause->lits[1] == lit_not(lit);
        if (lit_truth(clause->lits[1 - side]) > 0) {
            link = &clause->next[side];
        } else if (find_other_watch(clause, side)) {
            *link = clause->next[side];
            watch(clause, side);
        } else {
            force(p, clause, 1 - side);
            link = &clause->next[side];
        }
    }
}

/* Returns how many literals were not marked before. */
static size_t mark_all(Prover *p, const Why *why) {
    size_t added = 0;
    for (; why != NULL; why = why->rest) {
        Node *atom = lit_atom(why->lit);
        p->steps--;
        if (atom->visit != p->visit) {
            atom->visit = p->visit;
            atom->activity += p->activity_step;
            p->eager_depth = atom->depth > p->eager_depth ? atom->depth : p->eager_depth;
            p->levels[atom->level].marked++;
            added++;
        }
    }
    return added;
}

/* A demand is met long after its premises hold, so a literal may owe nothing to its own level. */
static bool depends_on_its_level(const Prover *p, Lit lit) {
    const Node *atom = lit_atom(lit);
    for (const Why *why = atom->reason; why != NULL; why = why->rest) {
        if (lit_atom(why->lit)->level == atom->level) {
            return true;
        }
    }
    return p->levels[atom->level].decision == lit;
}

/* The negations of the `count` marked literals below `end` on the trail, the latest first. */
static Learnt *collect_clause(Prover *p, size_t end, size_t count) {
    Learnt *clause = scratch_alloc(p->e, 1, sizeof(Learnt) + count * sizeof(Lit));
    for (clause->count = 0; clause->count < count;) {
        Lit lit = p->trail[--end];
        if (lit_atom(lit)->visit == p->visit) {
            p->levels[lit_atom(lit)->level].marked = 0;
            clause->lits[clause->count++] = lit_not(lit);
        }
    }
    return clause;
}

static Learnt *analyse(Prover *p) {
    p->visit++;
    size_t marked = mark_all(p, p->conflict);
    for (size_t end = p->branch.assigned; marked > 0; end--) {
        Lit lit = p->trail[end - 1];
        const Node *atom = lit_atom(lit);
        if (atom->visit == p->visit) {
            Level *level = &p->levels[atom->level];
            if (level->marked == 1 && depends_on_its_level(p, lit)) {
                return collect_clause(p, end, marked);
            }
            level->marked--;
            marked += mark_all(p, atom->reason) - 1;
        }
    }
    return NULL;
}

static void age_activities(Prover *p) {
    p->activity_step *= ACTIVITY_GROWTH;
    if (p->activity_step < ACTIVITY_CEILING) {
        return;
    }
    p->activity_step /= ACTIVITY_CEILING;
    for (size_t i = 0; i < p->nodes.capacity; i++) {
        for (Node *node = p->nodes.buckets[i]; node != NULL; node = node->same_bucket) {
            if (node->kind < N_CONSTANT) {
                node->activity /= ACTIVITY_CEILING;
            }
        }
    }
}

bool learn_from_conflict(Prover *p) {
    Learnt *clause = analyse(p);
    if (clause == NULL) {
        return false;
    }
    age_activities(p);
    branch_backtrack(p, clause->count > 1 ? lit_atom(clause->lits[1])->level : 0);
    if (clause->count > 1) {
        watch(clause, 0);
        watch(clause, 1);
    }
    force(p, clause, 0);
    return true;
}
