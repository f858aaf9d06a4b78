#include "engine/frames.h"

#include "term/bitmap.h"

typedef struct {
    Term *base;
    uint64_t *walked; /* the frames whose parents have been visited */
    ContinuationVisitor visit;
    void *data;
} Walk;

static void walk_up(Engine *e, const Walk *walk, Frame *frame, const Code *pc) {
    while (frame != NULL) {
        walk->visit(e, frame, pc, walk->data);
        if (!bit_claim(walk->walked, (size_t)((Term *)frame - walk->base))) {
            break;
        }
        pc = frame->resume;
        frame = frame->parent;
    }
}

void continuations_visit(Engine *e, size_t depth, ContinuationVisitor visit, void *data) {
    Machine *m = e->machine;
    const Choice *barrier = m->queries[depth].barrier;
    Term *base = (Term *)barrier->frame;
    size_t words = (size_t)(frames_top(m, m->frame, m->pc) - base);
    Walk walk = {base, scratch_zeroed(e, bitmap_words(words), sizeof(uint64_t)), visit, data};
    walk_up(e, &walk, m->frame, m->pc);
    for (const Choice *choice = m->choice; choice > barrier; choice--) {
        walk_up(e, &walk, choice->frame, choice->pc);
    }
    for (size_t inner = depth + 1; inner < m->query_depth; inner++) {
        walk_up(e, &walk, m->queries[inner].frame, m->queries[inner].pc);
    }
}
