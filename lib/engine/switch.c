#include "engine/switch.h"

#include "engine/compile/compile.h"

#include <string.h>

/* Up to this many clauses are tried in turn when the first argument looked at is unbound. */
#define MAX_SCANNED_CLAUSES 16

typedef struct {
    size_t count;
    Clause **clauses;
    Entry *all;
    Term *keys;
    Entry *free; /* where the next list of candidates goes */
} Builder;

/* The lowest argument in the set, or `otherwise`. */
static uint32_t first_argument(uint32_t arguments, uint32_t otherwise) {
    for (uint32_t i = 0; i < 32; i++) {
        if ((arguments >> i) & 1) {
            return i;
        }
    }
    return otherwise;
}

/* The arguments in which the clauses do not all have one key. */
static uint32_t telling_arguments(const Predicate *predicate, const Builder *builder) {
    uint32_t telling = 0;
    for (uint32_t position = 0; position < 32; position++) {
        for (size_t i = 1; ((predicate->keyed >> position) & 1) && i < builder->count; i++) {
            if (clause_key(builder->clauses[i], position) !=
                clause_key(builder->clauses[0], position)) {
                telling |= UINT32_C(1) << position;
            }
        }
    }
    return telling;
}

static Case case_new(Builder *builder, Term key) {
    static const Code fail = {.op = OP_FAIL};
    const Entry *start = builder->free;
    for (size_t i = 0; i < builder->count; i++) {
        if (builder->keys[i] == 0 || builder->keys[i] == key) {
            *builder->free++ = builder->all[i];
        }
    }
    ptrdiff_t count = builder->free++ - start;
    return (Case){key, count == 0 ? &fail : count == 1 ? start->code : NULL, start};
}

static void add_cases(Switch *table, Builder *builder) {
    Case others = case_new(builder, 0);
    for (size_t i = 0; i <= table->mask; i++) {
        table->cases[i] = others;
    }
    for (size_t i = 0; i < builder->count; i++) {
        Case *place = &table->cases[switch_place(table, builder->keys[i])];
        if (place->key != builder->keys[i]) {
            *place = case_new(builder, builder->keys[i]);
        }
    }
    table->list = &table->cases[switch_place(table, FUNCTOR(cons, 2))];
}

static Switch *switch_alloc(Engine *e, Builder *builder) {
    size_t unkeyed = 0;
    for (size_t i = 0; i < builder->count; i++) {
        unkeyed += builder->keys[i] == 0;
    }
    size_t keyed = builder->count - unkeyed;
    size_t capacity = 2;
    while (capacity < 3 * keyed) {
        capacity *= 2;
    }
    size_t entries = (builder->count + 1) + keyed + (keyed + 1) * (unkeyed + 1);
    size_t bytes = sizeof(Switch) + capacity * sizeof(Case) + entries * sizeof(Entry);
    Switch *table = memory_alloc(e, bytes);
    table->bytes = bytes;
    table->mask = capacity - 1;
    builder->free = (Entry *)(table->cases + capacity);
    return table;
}

Switch *switch_new(Engine *e, Predicate *predicate) {
    ScratchMark mark = scratch_mark(e);
    Builder builder = {.clauses = scratch_alloc(e, predicate->clauses.count, sizeof(Clause *)),
                       .all = scratch_alloc(e, predicate->clauses.count, sizeof(Entry)),
                       .keys = scratch_alloc(e, predicate->clauses.count, sizeof(Term))};
    for (const Link *link = predicate->clauses.first; link != NULL; link = link->next) {
        if (link->clause->erased_at == NEVER) {
            link->clause->flags |= CLAUSE_PINNED;
            builder.all[builder.count].code = clause_code(e, link->clause);
            builder.clauses[builder.count++] = link->clause;
        }
    }
    uint32_t telling = telling_arguments(predicate, &builder);
    uint32_t first = first_argument(telling, 0);
    uint32_t rest = telling & (telling - 1);
    uint32_t second = first_argument(rest, first);
    for (size_t i = 0; i < builder.count; i++) {
        builder.keys[i] = clause_key(builder.clauses[i], first);
        builder.all[i].filter = rest != 0 ? clause_key(builder.clauses[i], second) : 0;
    }
    Switch *table = switch_alloc(e, &builder);
    table->first = first;
    table->second = second;
    add_cases(table, &builder);
    if (builder.count <= MAX_SCANNED_CLAUSES || rest == 0) {
        table->unbound = memcpy(builder.free, builder.all, builder.count * sizeof(Entry));
    }
    scratch_release(e, mark);
    return table;
}

void switch_free(Engine *e, Switch *table) {
    memory_free(e, table, table->bytes);
}
