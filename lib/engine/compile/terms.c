/* Code that builds terms and matches them. */
#include "engine/compile/compile.h"
#include "engine/compile/compiler.h"
#include "term/bitmap.h"
#include "term/image.h"
#include "term/unify.h"
#include "term/walk.h"

/* A smaller structure is built each time, so that a program can still change it with setarg/3. */
#define LEAST_SHARED_CELLS 128
#define MAX_INLINE_BOX_WORDS 256

/* A ground term that the heap may point to, for as long as the engine lives. */
typedef struct Literal {
    struct Literal *next;
    size_t bytes;
    Term cells[];
} Literal;

void literals_free(Engine *e) {
    while (e->machine->literals != NULL) {
        Literal *literal = e->machine->literals;
        e->machine->literals = literal->next;
        memory_free(e, literal, literal->bytes);
    }
}

/* Normalising a collection writes into it, unless it is just a tree. */
static bool can_be_shared(const Image *draft) {
    bool may_be_changed = draft->count < LEAST_SHARED_CELLS && !is_listed(draft->cells[0]);
    for (size_t i = 0; i < draft->count; i++) {
        Term cell = draft->cells[i];
        if (may_be_changed && tag_of(cell) == TAG_STRUCT) {
            return false;
        }
        if (is_listed(cell)) {
            Collection parts = listed_parts(cell);
            if (!collection_is_tree(&parts)) {
                return false;
            }
        }
        i += (cell & CONST_MASK) == CONST_BOX_HEADER ? box_words(cell) : 0;
    }
    return true;
}

/* The term as an operand that needs no building, or NO_TERM. */
static Term constant_of(const Compiler *c, Term t) {
    Engine *e = c->e;
    if (is_atom(t) || is_small(t)) {
        return t;
    }
    if (!c->shares_literals || c->too_large || !term_is_ground(e, t)) {
        return NO_TERM;
    }
    Image draft = image_draft(e, tag_of(t) == TAG_COLL ? term_canonical(e, t, NULL) : t, 0);
    if (!can_be_shared(&draft)) {
        return NO_TERM;
    }
    size_t bytes = sizeof(Literal) + draft.count * sizeof(Term);
    Literal *literal = memory_alloc(e, bytes);
    literal->next = e->machine->literals;
    literal->bytes = bytes;
    e->machine->literals = literal;
    image_fix(literal->cells, &draft);
    return literal->cells[0];
}

static void emit_build(Compiler *c, unsigned slot, Term t);

Term variable_operand(Compiler *c, Term var) {
    Variable *variable = variable_of(c, var);
    return variable_is_seen(c, variable) ? operand_seen(variable->slot)
                                         : operand_fresh(variable_define(c, variable));
}

Term term_operand(Compiler *c, Term t) {
    if (is_var(t)) {
        Term operand = variable_operand(c, t);
        if (operand_is_fresh(operand)) {
            emit(c, OP_NEW_VAR, 0, (unsigned)operand_slot(operand), 0, 0);
        }
        return operand_seen((unsigned)operand_slot(operand));
    }
    Term constant = constant_of(c, t);
    if (constant != NO_TERM || t == NO_TERM) {
        return constant;
    }
    unsigned slot = slot_temporary(c);
    emit_build(c, slot, t);
    return operand_seen(slot);
}

static void emit_load(Compiler *c, unsigned slot, Term operand) {
    if (operand_is_slot(operand)) {
        emit(c, OP_MOVE, 0, slot, (unsigned)operand_slot(operand), 0);
    } else {
        emit(c, OP_LOAD, 0, slot, 0, 0);
        emit_word(c, operand);
    }
}

unsigned operand_to_slot(Compiler *c, Term operand) {
    if (operand_is_slot(operand)) {
        return (unsigned)operand_slot(operand);
    }
    unsigned slot = slot_temporary(c);
    emit_load(c, slot, operand);
    return slot;
}

unsigned term_slot(Compiler *c, Term t) {
    return operand_to_slot(c, term_operand(c, t));
}

/* Builds the parts that are not variables, and then gives operands for all. */
static const Term *part_operands(Compiler *c, const Term *parts, size_t count) {
    Term *operands = scratch_alloc(c->e, count, sizeof(Term));
    for (size_t i = 0; i < count; i++) {
        Term part = deref(parts[i]);
        operands[i] = is_var(part) || !compiler_spend(c) ? NIL : term_operand(c, part);
    }
    for (size_t i = 0; i < count; i++) {
        if (is_var(deref(parts[i])) && compiler_spend(c)) {
            operands[i] = variable_operand(c, deref(parts[i]));
        }
    }
    return operands;
}

static void emit_words(Compiler *c, const Term *words, size_t count) {
    for (size_t i = 0; i < count && !c->too_large; i++) {
        emit_word(c, words[i]);
    }
}

static void emit_build_collection(Compiler *c, unsigned slot, Term t) {
    Collection parts = listed_parts(t);
    if (tree_total(parts.tree) > MAX_NODES) {
        c->too_large = true;
        return;
    }
    TermVec items = {0};
    collection_elements(c->e, &parts, &items);
    vec_push(c->e, &items, parts.tail);
    const Term *operands = part_operands(c, items.items, items.count);
    emit(c, OP_BUILD_COLLECTION, parts.kind, slot, (unsigned)items.count - 1, c->leaves_sorts);
    emit_words(c, operands, items.count);
    c->flow.may_be_pending |= parts.tail != NO_TERM;
}

static void emit_build(Compiler *c, unsigned slot, Term t) {
    if (tag_of(t) == TAG_BOX) {
        size_t words = box_words(*cells_of(t));
        c->too_large |= words > MAX_INLINE_BOX_WORDS;
        emit(c, OP_BUILD_BOX, 0, slot, 0, 0);
        emit_words(c, cells_of(t), 1 + words);
        return;
    }
    if (is_listed(t)) {
        emit_build_collection(c, slot, t);
        return;
    }
    size_t arity = functor_arity(functor_of(t));
    const Term *operands = part_operands(c, args_of(t), arity);
    emit(c, is_cons(t) ? OP_BUILD_LIST : OP_BUILD_STRUCT, tag_of(t), slot, (unsigned)arity, 0);
    if (!is_cons(t)) {
        emit_word(c, functor_of(t));
    }
    emit_words(c, operands, arity);
}

static void emit_match_operand(Compiler *c, unsigned slot, Term operand) {
    bool is_atomic = is_atom(operand) || is_small(operand);
    emit(c, is_atomic ? OP_MATCH_ATOMIC : OP_UNIFY, 0, slot, 0, 0);
    emit_word(c, operand);
    c->flow.may_be_pending = true;
}

static void emit_match_top(Compiler *c, unsigned slot, Term t, const Term *operands) {
    size_t arity = functor_arity(functor_of(t));
    c->flow.may_be_pending = true;
    if (is_cons(t) && operand_is_slot(operands[0]) && operand_is_fresh(operands[1])) {
        Opcode op =
            operand_is_fresh(operands[0]) ? OP_MATCH_LIST_FRESH_FRESH : OP_MATCH_LIST_SEEN_FRESH;
        emit(c, op, 0, slot, (unsigned)operand_slot(operands[0]),
             (unsigned)operand_slot(operands[1]));
        return;
    }
    Opcode for_struct = arity > UNROLLED_STRUCT ? OP_MATCH_STRUCT_N : OP_MATCH_STRUCT_1 + arity - 1;
    emit(c, is_cons(t) ? OP_MATCH_LIST : for_struct, 0, slot, (unsigned)arity, 0);
    if (!is_cons(t)) {
        emit_word(c, functor_of(t));
    }
    emit_words(c, operands, arity);
}

/* `later` gets the slot and the term of each collection, which is best built when the rest has
 * given its elements their values. */
static void emit_match_compound(Compiler *c, unsigned slot, Term t, TermVec *later) {
    if (tag_of(t) != TAG_STRUCT && !is_cons(t)) {
        vec_push(c->e, later, slot);
        vec_push(c->e, later, t);
        return;
    }
    size_t arity = functor_arity(functor_of(t));
    Term *operands = scratch_zeroed(c->e, arity, sizeof(Term));
    for (size_t i = 0; i < arity && compiler_spend(c); i++) {
        Term part = arg(t, i);
        operands[i] = is_var(part) ? variable_operand(c, part) : constant_of(c, part);
        if (operands[i] == NO_TERM) {
            operands[i] = operand_fresh(slot_temporary(c));
        }
    }
    emit_match_top(c, slot, t, operands);
    for (size_t i = 0; i < arity && !c->too_large; i++) {
        if (!is_var(arg(t, i)) && operand_is_fresh(operands[i])) {
            emit_match_compound(c, (unsigned)operand_slot(operands[i]), arg(t, i), later);
        }
    }
}

static void emit_match(Compiler *c, unsigned slot, Term t, TermVec *later) {
    Term operand = is_var(t) ? term_operand(c, t) : constant_of(c, t);
    if (operand != NO_TERM) {
        emit_match_operand(c, slot, operand);
    } else {
        emit_match_compound(c, slot, t, later);
    }
}

static void emit_postponed(Compiler *c, const TermVec *later) {
    for (size_t i = 0; i < later->count; i += 2) {
        unsigned built = slot_temporary(c);
        emit_build(c, built, later->items[i + 1]);
        emit_match_operand(c, (unsigned)later->items[i], operand_seen(built));
    }
}

bool is_new_variable(const Compiler *c, Term t) {
    return is_var(t) && !variable_is_seen(c, variable_of(c, t));
}

void emit_head(Compiler *c, Term head) {
    size_t arity = functor_arity(functor_of(head));
    TermVec later = {0};
    for (unsigned i = 0; i < arity; i++) {
        if (is_new_variable(c, arg(head, i))) {
            Variable *variable = variable_of(c, arg(head, i));
            variable->slot = i;
            bit_set(c->flow.seen, (size_t)(variable - c->variables));
        }
    }
    for (unsigned i = 0; i < arity && !c->too_large; i++) {
        Term t = arg(head, i);
        if (!is_var(t) || variable_of(c, t)->slot != i) {
            emit_match(c, i, t, &later);
        }
    }
    emit_postponed(c, &later);
}

static void emit_assign(Compiler *c, Term var, Term value) {
    Term operand = is_var(value) ? term_operand(c, value) : constant_of(c, value);
    unsigned slot = variable_define(c, variable_of(c, var));
    if (operand != NO_TERM) {
        emit_load(c, slot, operand);
    } else {
        emit_build(c, slot, value);
    }
}

void emit_unify(Compiler *c, Term a, Term b) {
    if (is_new_variable(c, b) || (is_var(b) && !is_var(a))) {
        Term other = a;
        a = b;
        b = other;
    }
    if (is_new_variable(c, a) && !occurs_in(c->e, a, b)) {
        emit_assign(c, a, b);
        return;
    }
    TermVec later = {0};
    emit_match(c, term_slot(c, a), b, &later);
    emit_postponed(c, &later);
}
