/* The machine's state: its frames and choice points. Private to the engine. */
#ifndef SEBRA_ENGINE_STACKS_H
#define SEBRA_ENGINE_STACKS_H

#include "engine/code.h"
#include "engine/index.h"
#include "engine/machine.h"
#include "engine/settings.h"
#include "term/variable.h"

typedef struct Choice Choice;

/* C code that runs when the goal before it has succeeded. It gets STEP_SLOTS terms. */
typedef bool (*Step)(Engine *e, const Term *slots);
#define STEP_SLOTS 3

/* One activation of a clause: its arguments, then its variables and temporaries. Variables
 * themselves are on the heap, so nothing points into a frame. A slot that is in use is never
 * overwritten, so a choice point need only keep the frame from being reused. */
typedef struct Frame {
    struct Frame *parent;
    const Code *resume; /* where the parent goes on */
    union {
        Choice *cut; /* the newest choice point when the predicate was entered */
        Step step;
    };
    Term slots[];
} Frame;

typedef enum {
    CHOICE_CLAUSES, /* more entries of a switch */
    CHOICE_BRANCH,  /* goes on at `pc` */
    CHOICE_CURSOR,  /* more clauses under a cursor */
    CHOICE_SPENT,   /* removed by a soft cut */
    CHOICE_BARRIER, /* the start of a query */
    /* The rest have a `state`. */
    CHOICE_RANGE,
    CHOICE_RETRY,
    CHOICE_RETRY_CURSOR,
    CHOICE_CATCH,
    CHOICE_CLEANUP,
    CHOICE_FINDALL
} ChoiceKind;

struct Choice {
    ChoiceKind kind;
    Frame *frame;
    const Code *pc;  /* follows a site that describes `frame` */
    Term *frame_top; /* frames below it are kept */
    Term *heap_top;
    TrailEntry *trail_top;
    int64_t clock;
    Term state;
    Retry retry;
    union {
        struct {
            const struct Entry *entry;
            Term filter;
        } clauses;
        Cursor cursor;
        struct {
            int64_t next, last;
        } range;
        struct {
            size_t start, last;
            bool constrained;
            Choice *older;
        } answers;
        Choice *older_cleanup;
    };
};

typedef enum { QUERY_FRESH, QUERY_RUNNING, QUERY_FINISHED } QueryPhase;

struct Query {
    Term goal;
    Choice *barrier;
    QueryPhase phase;
    /* What the caller had */
    Frame *frame;
    const Code *pc;
    Term *heap_mark, *old_top;
    Term scheduled;
    Functor culprit;
};

#define MAX_QUERY_DEPTH 256

/* When the collector next runs, and its side tables (collect.c). */
typedef struct {
    Term *major_trigger;
    TrailEntry *trail_trigger;
    size_t peak; /* of the memory in use */
    bool stress;
    Region marks, seen, counts;
} Collector;

/* Storage that the program no longer has, but that running goals may still use (clause.c). */
typedef struct {
    Clause *running, *pinned;
    size_t running_count, sweep_at;
    struct Switch *switches;
} Graveyard;

/* A cache of what arith_find has found. */
typedef struct {
    Functor functor;
    const struct Evaluable *function;
} KnownFunction;

#define KNOWN_FUNCTIONS 256

typedef struct Machine {
    Choice *choice;  /* the newest */
    Choice *cleanup; /* the newest of CHOICE_CLEANUP, or the base of the stack */
    Term *old_top; /* the heap below it has survived a collection, and changes to it are trailed */
    Term *heap_trigger;
    uint64_t next_maintenance; /* in inferences; each trip through C brings it one nearer */

    /* The continuation of the C code that is running. */
    Frame *frame;
    const Code *pc;
    Functor culprit; /* the built-in that errors are blamed on, or 0 */
    bool ball_has_store;

    Region frames, choices;
    size_t stack_bytes; /* what the two stacks have added to e->allocated */
    Collector collector;

    Predicate **predicates; /* a hash table */
    size_t predicate_count, predicate_capacity;
    Predicate *oldest_predicate, *newest_predicate;
    uint64_t generation; /* advances with each clause added or erased */
    LinkPool links;
    Graveyard graveyard;
    struct Literal *literals;

    Choice *findall; /* the newest of CHOICE_FINDALL */
    Term *answers;   /* images, for the calls of findall/3 that are under way */
    size_t answer_count, answer_capacity;
    struct Global *globals;
    size_t global_capacity;

    SolverHooks solver;
    Autoloader autoload;
    Expansion expansion;
    UnknownPolicy unknown;
    bool safe;
    Tracer tracer;
    unsigned trace_depth;

    KnownFunction functions[KNOWN_FUNCTIONS];

    size_t query_depth;
    Query queries[MAX_QUERY_DEPTH];
} Machine;

static inline Choice *choice_base(const Machine *m) {
    return (Choice *)m->choices.base;
}

/* A choice point's place as a term, and back. */
static inline Term level_term(const Machine *m, const Choice *choice) {
    return small_new(choice - choice_base(m));
}

static inline Choice *level_choice(const Machine *m, Term level) {
    return choice_base(m) + small_value(level);
}

/* The first free word of the frame stack, for one who is to resume `frame` at `pc`. */
static inline Term *frames_top(const Machine *m, Frame *frame, const Code *pc) {
    Term *top = frame->slots + pc[-1].site.size;
    return top > m->choice->frame_top ? top : m->choice->frame_top;
}

/* The caller fills the fields that belong to the kind. */
static inline Choice *choice_push(Engine *e, Machine *m, ChoiceKind kind, Frame *frame,
                                  const Code *pc) {
    Term *frame_top = frames_top(m, frame, pc);
    Choice *choice = ++m->choice;
    choice->kind = kind;
    choice->frame = frame;
    choice->pc = pc;
    choice->frame_top = frame_top;
    choice->heap_top = e->heap_mark = e->heap_top;
    choice->trail_top = e->trail_top;
    choice->clock = ++e->clock;
    return choice;
}

/* Drops the choice points above `choice`, with no regard to what they are. */
static inline void choices_drop(Engine *e, Machine *m, Choice *choice) {
    m->choice = choice;
    heap_trail_below(e, choice->heap_top);
}

/* Returns the heap to what it was when the choice point was made. */
static inline void choice_restore(Engine *e, Machine *m, const Choice *choice) {
    trail_undo(e, choice->trail_top);
    e->heap_top = e->heap_mark = choice->heap_top;
    if (UNLIKELY(choice->heap_top < e->heap_watched)) {
        marks_rewind_heap(e, choice->heap_top);
        m->old_top = choice->heap_top < m->old_top ? choice->heap_top : m->old_top;
    }
}

/* Whether the store has changed since the choice point was made, and may have no solution. */
static inline bool is_undecided_since(const Engine *e, const Choice *choice) {
    Term changed = root_get(e, ROOT_UNDECIDED);
    return changed != NIL && choice->clock <= small_value(changed);
}

#endif
