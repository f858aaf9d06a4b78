/* Copying terms, on the heap and out of it. */
#include "term/collection.h"
#include "term/image.h"
#include "term/subterms.h"
#include "term/walk.h"

#include <string.h>

struct Record {
    size_t count;
    Term cells[];
};

typedef struct {
    Term *start; /* of the copy, which is one block at the top of the heap */
    bool shares; /* whether boxes and trees may be pointed to rather than copied */
    bool met_attributes;
    Revisits revisits;
} Copier;

/* The original stays bound to its copy until the copying ends. */
static Term copy_variable(Engine *e, Copier *copier, Term var, Term *place) {
    if (cells_of(var) >= copier->start && cells_of(var) < e->heap_top) {
        return var;
    }
    copier->met_attributes |= is_attributed(var);
    Sorts sorts = sorts_of(var);
    Term copy = sorts == SORT_ANY ? tag_pointer(place, TAG_REF) : var_new_sorted(e, sorts);
    trail_push(e, (uintptr_t)cells_of(var), var);
    *cells_of(var) = copy;
    return copy;
}

static Term copy_box(Engine *e, Term box) {
    size_t words = box_words(*cells_of(box));
    Term copy = box_alloc(e, box_kind(box), words);
    memcpy(cells_of(copy) + 1, cells_of(box) + 1, words * sizeof(Term));
    return copy;
}

/* Copies the top of a compound, and pushes each argument that needs copying with its place. */
static Term copy_compound(Engine *e, Copier *copier, Term t) {
    Functor functor = functor_of(t);
    if (copier->shares && functor_name(functor) == ATOM(tree_node)) {
        return t;
    }
    if (revisits_is_due(&copier->revisits)) {
        Term earlier = revisits_note(e, &copier->revisits, t, tag_pointer(e->heap_top, tag_of(t)));
        if (earlier != 0) {
            return earlier;
        }
    }
    size_t arity = functor_arity(functor);
    Term *cells = heap_alloc(e, arity + !is_cons(t));
    cells[0] = functor; /* a list's head goes over it */
    Term copy = tag_pointer(cells, tag_of(t));
    Term *places = args_of(copy);
    for (size_t i = arity; i-- > 0;) {
        Term part = places[i] = args_of(t)[i];
        if (!is_immediate(part)) {
            work_push(e, part);
            work_push(e, (Term)(uintptr_t)&places[i]);
        }
    }
    return copy;
}

static Image copy_block(Engine *e, Term t, size_t spare, bool shares) {
    Copier copier = {heap_alloc(e, 1 + spare), shares, false, revisits_start(e)};
    TrailEntry *trail = e->trail_top;
    Term *bottom = e->work_top;
    work_push(e, t);
    work_push(e, (Term)(uintptr_t)copier.start);
    while (e->work_top > bottom) {
        Term *place = (Term *)(uintptr_t)work_pop(e);
        t = deref(work_pop(e));
        if (is_var(t)) {
            t = copy_variable(e, &copier, t, place);
        } else if (tag_of(t) == TAG_BOX) {
            t = shares ? t : copy_box(e, t);
        } else if (!is_immediate(t)) {
            t = copy_compound(e, &copier, t);
        }
        *place = t;
    }
    trail_undo(e, trail);
    revisits_end(e, &copier.revisits);
    return (Image){copier.start, (size_t)(e->heap_top - copier.start), copier.met_attributes};
}

Term term_copy(Engine *e, Term t) {
    return *copy_block(e, t, 0, true).cells;
}

Image image_draft(Engine *e, Term t, size_t spare) {
    Image image = copy_block(e, t, spare, false);
    for (size_t i = 1; i <= spare; i++) {
        image.cells[i] = NIL;
    }
    e->heap_top = image.cells;
    return image;
}

static void relocate(Term *to, const Term *from, size_t count, Term distance) {
    for (size_t i = 0; i < count; i++) {
        Term cell = from[i];
        to[i] = is_immediate(cell) ? cell : cell + distance;
        if ((cell & CONST_MASK) == CONST_BOX_HEADER) {
            memcpy(to + i + 1, from + i + 1, box_words(cell) * sizeof(Term));
            i += box_words(cell);
        }
    }
}

void image_store(Term *to, const Image *draft, const Term *origin) {
    Term distance = (Term)(to - origin) * sizeof(Term) - (Term)(uintptr_t)draft->cells;
    relocate(to, draft->cells, draft->count, distance);
}

void image_fix(Term *to, const Image *draft) {
    relocate(to, draft->cells, draft->count, (Term)(uintptr_t)to - (Term)(uintptr_t)draft->cells);
}

Term *image_load(Engine *e, const Term *cells, size_t count) {
    Term *block = heap_alloc(e, count);
    relocate(block, cells, count, (Term)(uintptr_t)block);
    return block;
}

static size_t record_bytes(size_t count) {
    return sizeof(Record) + count * sizeof(Term);
}

Record *record_new(Engine *e, Term t) {
    Image draft = image_draft(e, t, 0);
    Record *record = memory_alloc(e, record_bytes(draft.count));
    record->count = draft.count;
    image_store(record->cells, &draft, record->cells);
    return record;
}

Term record_get(Engine *e, const Record *record) {
    return *image_load(e, record->cells, record->count);
}

void record_free(Engine *e, Record *record) {
    if (record != NULL) {
        memory_free(e, record, record_bytes(record->count));
    }
}
