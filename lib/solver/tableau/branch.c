/* The current branch: its assignments and its memory, and going back to an earlier level. */
#include "solver/tableau/prover.h"

#define CHUNK_BYTES ((size_t)8192)
#define FIRST_CAPACITY 64

/* Chunks stay linked after backtracking, and are used again. */
typedef struct Chunk {
    struct Chunk *next;
    size_t bytes;
} Chunk;

static Chunk *chunk_new(Prover *p, size_t bytes, Chunk *next) {
    Chunk *chunk = scratch_alloc(p->e, 1, sizeof(Chunk) + bytes);
    *chunk = (Chunk){next, bytes};
    return chunk;
}

static void enter_chunk(Prover *p, Chunk *chunk) {
    p->branch.chunk = chunk;
    p->branch.free = (char *)(chunk + 1);
    p->branch.limit = p->branch.free + chunk->bytes;
}

void branch_init(Prover *p) {
    p->trail_capacity = p->fact_capacity = FIRST_CAPACITY;
    p->trail = scratch_alloc(p->e, FIRST_CAPACITY, sizeof(Lit));
    p->facts = scratch_alloc(p->e, FIRST_CAPACITY, sizeof(Fact));
    enter_chunk(p, chunk_new(p, CHUNK_BYTES, NULL));
}

void branch_extend(Prover *p, size_t bytes) {
    Chunk *full = p->branch.chunk;
    if (full->next == NULL || full->next->bytes < bytes) {
        full->next = chunk_new(p, bytes + CHUNK_BYTES, full->next);
    }
    enter_chunk(p, full->next);
}

void branch_assign(Prover *p, Lit lit, const Why *why) {
    Node *atom = lit_atom(lit);
    atom->truth = lit_is_negative(lit) ? -1 : 1;
    atom->level = p->level;
    atom->reason = why;
    if (p->branch.assigned == p->trail_capacity) {
        p->trail = scratch_grow(p->e, p->trail, &p->trail_capacity, sizeof(Lit));
    }
    p->trail[p->branch.assigned++] = lit;
}

void branch_add_fact(Prover *p, Lit lit) {
    if (p->branch.facts == p->fact_capacity) {
        p->facts = scratch_grow(p->e, p->facts, &p->fact_capacity, sizeof(Fact));
    }
    p->facts[p->branch.facts++] = (Fact){lit_atom(lit)->leaves, lit};
}

void prover_refute(Prover *p, const Why *why) {
    if (!p->in_conflict) {
        p->in_conflict = true;
        p->conflict = why;
    }
}

void branch_open_level(Prover *p, Lit decision) {
    if (++p->level >= p->level_capacity) {
        p->levels = scratch_grow(p->e, p->levels, &p->level_capacity, sizeof(Level));
    }
    p->levels[p->level] = (Level){p->branch, decision, 0};
    branch_assign(p, decision, NULL);
}

void branch_backtrack(Prover *p, uint32_t level) {
    const Branch *before = &p->levels[level + 1].before;
    for (size_t i = p->branch.changes; i-- > before->changes;) {
        memcpy(p->changes[i].address, &p->changes[i].old, sizeof p->changes[i].old);
    }
    for (size_t i = before->assigned; i < p->branch.assigned; i++) {
        lit_atom(p->trail[i])->truth = 0;
    }
    p->branch = *before;
    p->processed = before->assigned;
    p->level = level;
    p->in_conflict = false;
}
