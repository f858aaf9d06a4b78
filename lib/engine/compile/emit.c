/* Slots, instructions, labels and sites. */
#include "engine/compile/compiler.h"
#include "term/bitmap.h"

#define MAX_CODE_WORDS INT16_MAX

Variable *variable_of(const Compiler *c, Term var) {
    return &c->variables[map_get(&c->variable_numbers, var) - 1];
}

bool variable_is_seen(const Compiler *c, const Variable *variable) {
    return bit_test(c->flow.seen, (size_t)(variable - c->variables));
}

unsigned slot_new(Compiler *c) {
    c->too_large |= c->slot_count == MAX_SLOTS;
    return c->too_large ? 0 : c->slot_count++;
}

unsigned slot_temporary(Compiler *c) {
    if (c->temporaries_taken == c->temporaries.count) {
        vec_push(c->e, &c->temporaries, slot_new(c));
    }
    return (unsigned)c->temporaries.items[c->temporaries_taken++];
}

unsigned variable_define(Compiler *c, Variable *variable) {
    if (variable->first_use == variable->last_use) {
        variable->slot = slot_temporary(c);
    } else if (variable->slot == NO_SLOT) {
        variable->slot = slot_new(c);
    }
    bit_set(c->flow.seen, (size_t)(variable - c->variables));
    return variable->slot;
}

void emit_word(Compiler *c, Term word) {
    if (c->length == c->capacity) {
        c->code = scratch_grow(c->e, c->code, &c->capacity, sizeof(Code));
    }
    c->code[c->length++].term = word;
}

size_t emit(Compiler *c, Opcode op, unsigned mode, unsigned a, unsigned b, unsigned third) {
    emit_word(c,
              (Code){{(uint8_t)op, (uint8_t)mode, (uint16_t)a, (uint16_t)b, (uint16_t)third}}.term);
    return c->length - 1;
}

/* Until emit_finish, a site is its place, the number of slots in use, and those slots. */
void emit_site(Compiler *c, unsigned position) {
    vec_push(c->e, &c->sites, c->length);
    size_t count_at = c->sites.count;
    vec_push(c->e, &c->sites, 0);
    for (size_t i = 0; i < c->variable_count; i++) {
        if (bit_test(c->flow.seen, i) && c->variables[i].last_use >= position) {
            vec_push(c->e, &c->sites, c->variables[i].slot);
            c->sites.items[count_at]++;
        }
    }
    emit_word(c, 0);
}

Label label_new(Compiler *c) {
    vec_push(c->e, &c->labels, 0);
    return (Label)(c->labels.count - 1);
}

void label_place(Compiler *c, Label label) {
    c->labels.items[label] = c->length;
}

/* A jump is three words: the instruction's place, the field, and the label. */
void label_use(Compiler *c, size_t instruction, unsigned field, Label label) {
    vec_push(c->e, &c->jumps, instruction);
    vec_push(c->e, &c->jumps, field);
    vec_push(c->e, &c->jumps, label);
}

void emit_jump(Compiler *c, Label label) {
    label_use(c, emit(c, OP_JUMP, 0, 0, 0, 0), FIELD_B, label);
}

bool label_is_used(const Compiler *c, Label label) {
    for (size_t i = c->jumps.count; i > 0; i -= 3) {
        if (c->jumps.items[i - 1] == label) {
            return true;
        }
    }
    return false;
}

static void fill_jumps(Compiler *c) {
    for (size_t i = 0; i < c->jumps.count; i += 3) {
        const Term *jump = &c->jumps.items[i];
        c->code[jump[0]].fields[jump[1]] = (uint16_t)(c->labels.items[jump[2]] - jump[0]);
    }
}

static void fill_sites(Compiler *c) {
    for (size_t i = 0; i < c->sites.count; i += 2 + c->sites.items[i + 1]) {
        const Term *site = &c->sites.items[i];
        size_t map = c->length;
        for (size_t word = 0; word < bitmap_words(c->slot_count); word++) {
            emit_word(c, 0);
        }
        for (size_t k = 0; k < site[1]; k++) {
            c->code[map + site[2 + k] / 64].term |= UINT64_C(1) << (site[2 + k] % 64);
        }
        c->code[site[0]].site = (Site){c->slot_count, (uint32_t)(map - site[0])};
    }
}

void emit_finish(Compiler *c) {
    if (c->too_large) {
        return;
    }
    label_place(c, c->fail);
    emit(c, OP_FAIL, 0, 0, 0, 0);
    fill_jumps(c);
    fill_sites(c);
    c->too_large = c->length > MAX_CODE_WORDS;
}
