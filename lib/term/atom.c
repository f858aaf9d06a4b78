/* The atom table. */
#include "term/text.h"

#include "term/error.h"
#include "term/headroom.h"

#include <string.h>

#define FIRST_CAPACITY 1024
/* The table grows this many atoms early, so that if it cannot, later queries can still be read. */
#define SPARE_ATOMS 256
#define CHUNK_BYTES ((size_t)16 << 10)

typedef struct Chunk {
    struct Chunk *previous;
    size_t used, size;
    char bytes[];
} Chunk;

typedef struct {
    uint32_t hash;
    uint32_t index; /* 0, which is a hidden atom's, marks a free slot */
} Slot;

struct AtomTable {
    Slice *texts;
    size_t count, capacity;
    Slot *slots;
    size_t slot_count;
    Chunk *chunk;
};

static const struct {
    const char *text;
    bool hidden;
} static_atoms[] = {
#define HIDDEN_ATOM(id, text) {text, true},
#define NAMED_ATOM(id, text) {text, false},
#define PLAIN_ATOM(id) {#id, false},
#include "term/atoms.def"
};

/* FNV-1a. */
static uint32_t hash_text(Slice text) {
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < text.length; i++) {
        hash = (hash ^ (unsigned char)text.bytes[i]) * 16777619U;
    }
    return hash;
}

static Slot *find_slot(const struct AtomTable *table, Slice text, uint32_t hash) {
    size_t mask = table->slot_count - 1;
    for (size_t i = hash & mask;; i = (i + 1) & mask) {
        Slot *slot = &table->slots[i];
        if (slot->index == 0 ||
            (slot->hash == hash && slice_compare(table->texts[slot->index], text) == 0)) {
            return slot;
        }
    }
}

static void resize_slots(Engine *e, struct AtomTable *table, size_t slot_count) {
    Slot *slots = memory_alloc(e, slot_count * sizeof *slots);
    for (size_t i = 0; i < table->slot_count; i++) {
        if (table->slots[i].index != 0) {
            size_t place = table->slots[i].hash & (slot_count - 1);
            while (slots[place].index != 0) {
                place = (place + 1) & (slot_count - 1);
            }
            slots[place] = table->slots[i];
        }
    }
    memory_free(e, table->slots, table->slot_count * sizeof *slots);
    table->slots = slots;
    table->slot_count = slot_count;
}

static void grow(Engine *e, struct AtomTable *table) {
    size_t capacity = table->capacity == 0 ? FIRST_CAPACITY : 2 * table->capacity;
    if (capacity > UINT32_MAX) {
        throw_out_of_memory(e);
    }
    resize_slots(e, table, 2 * capacity);
    table->texts =
        memory_resize(e, table->texts, table->capacity * sizeof(Slice), capacity * sizeof(Slice));
    table->capacity = capacity;
}

static Slice keep_text(Engine *e, struct AtomTable *table, Slice text) {
    Chunk *chunk = table->chunk;
    if (chunk == NULL || chunk->size - chunk->used <= text.length) {
        size_t size = text.length < CHUNK_BYTES ? CHUNK_BYTES : text.length + 1;
        chunk = memory_alloc(e, sizeof *chunk + size);
        chunk->previous = table->chunk;
        chunk->size = size;
        table->chunk = chunk;
    }
    char *bytes = chunk->bytes + chunk->used;
    if (text.length > 0) {
        memcpy(bytes, text.bytes, text.length);
    }
    chunk->used += text.length + 1;
    return (Slice){bytes, text.length};
}

void atoms_init(Engine *e) {
    struct AtomTable *table = e->atoms = memory_alloc(e, sizeof *table);
    grow(e, table);
    for (uint32_t i = 0; i < STATIC_ATOM_COUNT; i++) {
        Slice text = {static_atoms[i].text, strlen(static_atoms[i].text)};
        table->texts[table->count++] = text;
        if (!static_atoms[i].hidden) {
            uint32_t hash = hash_text(text);
            *find_slot(table, text, hash) = (Slot){hash, i};
        }
    }
}

void atoms_free(Engine *e) {
    struct AtomTable *table = e->atoms;
    if (table == NULL) {
        return;
    }
    while (table->chunk != NULL) {
        Chunk *chunk = table->chunk;
        table->chunk = chunk->previous;
        memory_free(e, chunk, sizeof *chunk + chunk->size);
    }
    memory_free(e, table->slots, table->slot_count * sizeof(Slot));
    memory_free(e, table->texts, table->capacity * sizeof(Slice));
    memory_free(e, table, sizeof *table);
    e->atoms = NULL;
}

/* A lack of memory is reported after the atom is in, while the table and its chunk have room. */
static Term add_atom(Engine *e, Slot *slot, Slice text, uint32_t hash) {
    struct AtomTable *table = e->atoms;
    size_t allocated = e->allocated;
    size_t index = table->count;
    table->texts[index] = keep_text(e, table, text);
    *slot = (Slot){hash, (uint32_t)table->count++};
    if (table->count + SPARE_ATOMS == table->capacity) {
        grow(e, table);
    }
    if (e->allocated > allocated) {
        require_headroom(e);
    }
    return ATOM_AT(index);
}

Term atom_intern(Engine *e, const char *bytes, size_t length) {
    struct AtomTable *table = e->atoms;
    Slice text = {bytes, length};
    uint32_t hash = hash_text(text);
    Slot *slot = find_slot(table, text, hash);
    if (slot->index == 0) {
        if (table->count == table->capacity) {
            grow(e, table);
            slot = find_slot(table, text, hash);
        }
        return add_atom(e, slot, text, hash);
    }
    return ATOM_AT(slot->index);
}

Term atom_new(Engine *e, const char *string) {
    return atom_intern(e, string, strlen(string));
}

Slice atom_text(const Engine *e, Term atom) {
    return e->atoms->texts[atom_index(atom)];
}

bool atom_is(const Engine *e, Term t, const char *string) {
    return is_atom(t) && slice_compare(atom_text(e, t), (Slice){string, strlen(string)}) == 0;
}

size_t atom_count(const Engine *e) {
    return e->atoms->count;
}
