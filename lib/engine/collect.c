/* Mark and slide. Cells keep their order, so variables keep theirs, and each choice point's part of
 * the heap stays its own. A bitmap holds the marks; a cell's new place is the count of marks before
 * it. Nothing is moved until marking, which can run out of memory, is over. */
#include "engine/collect.h"

#include "engine/frames.h"
#include "term/bitmap.h"

#include <string.h>

typedef struct {
    Engine *e;
    Term *floor;
    size_t size;     /* in cells, from the floor to the top */
    uint64_t *marks; /* by distance from the floor */
    size_t *counts;  /* of the marks before each word of those */
    Choice *barrier;
    Term *frames;    /* the query's first frame */
    uint64_t *slots; /* the slots in use, by distance from it */
    size_t slot_words;
} Collecting;

/* The distance from the floor; not below `size` for an address outside what is collected. */
static size_t place_of(const Collecting *gc, const Term *cell) {
    return ((uintptr_t)cell - (uintptr_t)gc->floor) / sizeof(Term);
}

static bool points_inside(const Collecting *gc, Term t) {
    return !is_immediate(t) && place_of(gc, cells_of(t)) < gc->size;
}

/* Marks the cells that `t` points to, and pushes those of their contents that point further. */
static void mark_cells(const Collecting *gc, Term t) {
    const Term *cells = cells_of(t);
    size_t place = place_of(gc, cells);
    size_t count = 0;
    switch (tag_of(t)) {
    case TAG_REF:
        count = 1;
        break;
    case TAG_ATTR:
        count = ATTR_CELLS;
        break;
    case TAG_LIST:
        count = 2;
        break;
    case TAG_BOX:
        if (!bit_test(gc->marks, place)) {
            bits_set(gc->marks, place, 1 + box_words(cells[0]));
        }
        break;
    default:
        count = bit_test(gc->marks, place) ? 0 : 1 + functor_arity(cells[0]);
    }
    while (count-- > 0) {
        if (bit_claim(gc->marks, place + count) && points_inside(gc, cells[count])) {
            work_push(gc->e, cells[count]);
        }
    }
}

static void mark(const Collecting *gc, Term t) {
    if (!points_inside(gc, t)) {
        return;
    }
    Engine *e = gc->e;
    const Term *bottom = e->work_top;
    for (mark_cells(gc, t); e->work_top > bottom;) {
        mark_cells(gc, work_pop(e));
    }
}

static void mark_frame(Engine *e, Frame *frame, const Code *pc, void *data) {
    (void)e;
    const Collecting *gc = data;
    Site site = pc[-1].site;
    const uint64_t *live = site.live == 0 ? NULL : &pc[site.live - 1].term;
    size_t first = (size_t)(frame->slots - gc->frames);
    for (size_t i = 0; i < site.size; i++) {
        if ((live == NULL || bit_test(live, i)) && bit_claim(gc->slots, first + i)) {
            mark(gc, frame->slots[i]);
        }
    }
}

static Term *entry_cell(const TrailEntry *entry) {
    return (Term *)(entry->address & ~TRAIL_RAW);
}

static bool is_raw(const TrailEntry *entry) {
    return (entry->address & TRAIL_RAW) != 0;
}

static bool is_on_heap(const Engine *e, const Term *cell) {
    return (uintptr_t)cell >= (uintptr_t)e->heap_base && (uintptr_t)cell < (uintptr_t)e->heap_top;
}

/* Whether this is the first time since forget_seen that the cell is asked about. */
static bool is_unseen(const Engine *e, const Term *cell) {
    return bit_claim((uint64_t *)e->machine->collector.seen.base, (size_t)(cell - e->heap_base));
}

static void forget_seen(const Engine *e, const TrailEntry *entry, const TrailEntry *end) {
    for (; entry < end; entry++) {
        if (is_on_heap(e, entry_cell(entry))) {
            bit_clear((uint64_t *)e->machine->collector.seen.base,
                      (size_t)(entry_cell(entry) - e->heap_base));
        }
    }
}

static const TrailEntry *segment_end(const Engine *e, const Choice *choice) {
    return choice == e->machine->choice ? e->trail_top : choice[1].trail_top;
}

/* Keeps, for each choice point, the first change to each cell that is older than it. Changes to
 * other cells below the floor stay for now, since they may be all that leads to a younger term. */
static void tidy_trail(const Collecting *gc) {
    Engine *e = gc->e;
    TrailEntry *kept = gc->barrier->trail_top;
    for (Choice *choice = gc->barrier; choice <= e->machine->choice; choice++) {
        const TrailEntry *entry = choice->trail_top;
        choice->trail_top = kept;
        for (const TrailEntry *end = segment_end(e, choice); entry < end; entry++) {
            const Term *cell = entry_cell(entry);
            if (!is_on_heap(e, cell) || (cell < choice->heap_top && is_unseen(e, cell))) {
                *kept++ = *entry;
            } else if (cell >= choice->heap_top && cell < gc->floor && is_unseen(e, cell)) {
                *kept++ = (TrailEntry){entry->address, NIL};
            }
        }
        forget_seen(e, choice->trail_top, kept);
    }
    e->trail_top = kept;
}

static bool has_state(const Choice *choice) {
    return choice->kind >= CHOICE_RANGE;
}

static void mark_roots(Collecting *gc) {
    Engine *e = gc->e;
    continuations_visit(e, e->machine->query_depth - 1, mark_frame, gc);
    for (const Choice *choice = gc->barrier; choice <= e->machine->choice; choice++) {
        if (has_state(choice)) {
            mark(gc, choice->state);
        }
    }
    for (const TrailEntry *entry = gc->barrier->trail_top; entry < e->trail_top; entry++) {
        if (!is_raw(entry)) {
            mark(gc, entry->old);
            if (place_of(gc, entry_cell(entry)) >= gc->size) {
                mark(gc, *entry_cell(entry));
            }
        }
    }
}

static void count_marks(const Collecting *gc) {
    size_t count = 0;
    for (size_t i = 0; i < bitmap_words(gc->size + 1); i++) {
        gc->counts[i] = count;
        count += bits_count(gc->marks[i]);
    }
}

/* For any address from the floor to the top. */
static Term *new_address(const Collecting *gc, const Term *cell) {
    size_t place = place_of(gc, cell);
    uint64_t before = gc->marks[place / 64] & ((UINT64_C(1) << (place % 64)) - 1);
    return gc->floor + gc->counts[place / 64] + bits_count(before);
}

static Term *address_if_kept(const void *data, const Term *cell) {
    const Collecting *gc = data;
    return bit_test(gc->marks, place_of(gc, cell)) ? new_address(gc, cell) : NULL;
}

static Term moved(const Collecting *gc, Term t) {
    return points_inside(gc, t) ? tag_pointer(new_address(gc, cells_of(t)), tag_of(t)) : t;
}

static void update_slots(const Collecting *gc) {
    for (size_t i = 0; i < gc->slot_words; i++) {
        for (uint64_t word = gc->slots[i]; word != 0; word &= word - 1) {
            Term *slot = gc->frames + 64 * i + bit_lowest(word);
            *slot = moved(gc, *slot);
        }
    }
}

static void update_older_cells(const Collecting *gc) {
    const Engine *e = gc->e;
    for (const TrailEntry *entry = gc->barrier->trail_top; entry < e->trail_top; entry++) {
        Term *cell = entry_cell(entry);
        if (!is_raw(entry) && is_on_heap(e, cell) && cell < gc->floor && is_unseen(e, cell)) {
            *cell = moved(gc, *cell);
        }
    }
    forget_seen(e, gc->barrier->trail_top, e->trail_top);
}

/* False if the entry is no longer needed. */
static bool update_entry(const Collecting *gc, const Choice *choice, TrailEntry *entry) {
    const Term *cell = entry_cell(entry);
    size_t place = place_of(gc, cell);
    if (is_on_heap(gc->e, cell) && cell >= choice->heap_top) {
        return false;
    }
    if (place < gc->size) {
        entry->address = (uintptr_t)new_address(gc, cell) | (entry->address & TRAIL_RAW);
    }
    entry->old = is_raw(entry) ? entry->old : moved(gc, entry->old);
    return place >= gc->size || bit_test(gc->marks, place);
}

static void update_choices(const Collecting *gc) {
    Engine *e = gc->e;
    TrailEntry *kept = gc->barrier->trail_top;
    for (Choice *choice = gc->barrier; choice <= e->machine->choice; choice++) {
        const TrailEntry *entry = choice->trail_top;
        choice->trail_top = kept;
        for (const TrailEntry *end = segment_end(e, choice); entry < end; entry++) {
            *kept = *entry;
            kept += update_entry(gc, choice, kept);
        }
        if (choice->heap_top > gc->floor) {
            choice->heap_top = new_address(gc, choice->heap_top);
        }
        if (has_state(choice)) {
            choice->state = moved(gc, choice->state);
        }
    }
    e->trail_top = kept;
}

static Term *slide(const Collecting *gc) {
    Term *to = gc->floor;
    size_t raw_words = 0;
    for (size_t i = 0; i < bitmap_words(gc->size); i++) {
        for (uint64_t word = gc->marks[i]; word != 0; word &= word - 1) {
            Term cell = gc->floor[64 * i + bit_lowest(word)];
            if (raw_words > 0) {
                raw_words--;
            } else if ((cell & CONST_MASK) == CONST_BOX_HEADER) {
                raw_words = box_words(cell);
            } else {
                cell = moved(gc, cell);
            }
            *to++ = cell;
        }
    }
    return to;
}

void collect_from(Engine *e, Term *floor) {
    Machine *m = e->machine;
    ScratchMark scratch = scratch_mark(e);
    Choice *barrier = m->queries[m->query_depth - 1].barrier;
    Collecting gc = {.e = e,
                     .floor = floor,
                     .size = (size_t)(e->heap_top - floor),
                     .marks = (uint64_t *)m->collector.marks.base,
                     .counts = (size_t *)m->collector.counts.base,
                     .barrier = barrier,
                     .frames = (Term *)barrier->frame};
    gc.slot_words = bitmap_words((size_t)(frames_top(m, m->frame, m->pc) - gc.frames));
    gc.slots = scratch_zeroed(e, gc.slot_words, sizeof(uint64_t));
    memset(gc.marks, 0, bitmap_words(gc.size + 1) * sizeof(uint64_t));

    marks_catch_up(e);
    tidy_trail(&gc);
    e->marks.read = e->trail_top;
    m->old_top = floor;
    mark_roots(&gc);
    count_marks(&gc);
    update_slots(&gc);
    update_older_cells(&gc);
    update_choices(&gc);
    marks_move(e, floor, address_if_kept, &gc);
    e->heap_top = e->heap_mark = e->heap_watched = m->old_top = slide(&gc);
    e->statistics.collections++;
    scratch_release(e, scratch);
}
