/* What the parts of the compiler share.
 *
 * They recurse over the clause, but give up on one with more than MAX_NODES goals and subterms, not
 * counting the ground ones that are shared. Such a clause is interpreted. */
#ifndef SEBRA_ENGINE_COMPILE_COMPILER_H
#define SEBRA_ENGINE_COMPILE_COMPILER_H

#include "engine/goal.h"

#define MAX_NODES 1500
#define MAX_VARIABLES 1024
#define NO_SLOT UINT16_MAX

typedef struct {
    unsigned first_use, last_use; /* positions; the head is at 0 */
    unsigned slot;
} Variable;

/* A goal in a sequence. Branches are sequences too, and NULL is the empty one. Negation, once/1 and
 * the like have become FORM_IF. */
typedef struct Goal {
    Form form;
    Term term;
    Predicate *predicate; /* in the namespace of the goal; NULL for a formula posted whole */
    unsigned detail;
    bool in_run;         /* a disjunction that does not end the run */
    unsigned start, end; /* the positions of its own goals are start <= p < end */
    unsigned then_start, otherwise_start;
    struct Goal *condition, *then, *otherwise, *next;
} Goal;

/* What is known at a point in the code. */
typedef struct {
    uint64_t seen[MAX_VARIABLES / 64]; /* the variables whose slots hold a term */
    bool may_be_pending;
} Flow;

typedef unsigned Label;

typedef struct {
    Engine *e;
    bool shares_literals, has_collections;
    bool leaves_sorts; /* while building goals that may never run */
    bool too_large;
    size_t nodes_left;

    WordMap variable_numbers; /* from 1 */
    Variable *variables;
    size_t variable_count;
    unsigned position;
    Flow flow;

    unsigned slot_count;
    TermVec temporaries; /* slots that every goal may use for itself */
    size_t temporaries_taken;

    Code *code;
    size_t length, capacity;
    TermVec labels, jumps, sites;
    Label fail;
} Compiler;

/* Counts a node; false once the clause is too large. */
static inline bool compiler_spend(Compiler *c) {
    c->too_large |= c->nodes_left == 0;
    c->nodes_left -= !c->too_large;
    return !c->too_large;
}

/* parse.c */
void note_uses(Compiler *c, Term t);
Goal *parse_body(Compiler *c, Term body, Space space, RunKind first_run);

/* emit.c */
Variable *variable_of(const Compiler *c, Term var);
bool variable_is_seen(const Compiler *c, const Variable *variable);
/* Notes that the next instruction fills the variable's slot, which it returns. */
unsigned variable_define(Compiler *c, Variable *variable);
unsigned slot_new(Compiler *c);
unsigned slot_temporary(Compiler *c);

/* Returns where the instruction is. */
size_t emit(Compiler *c, Opcode op, unsigned mode, unsigned a, unsigned b, unsigned third);
void emit_word(Compiler *c, Term word);
/* A site for resuming with the variables that are used at `position` or later. */
void emit_site(Compiler *c, unsigned position);
Label label_new(Compiler *c);
void label_place(Compiler *c, Label label);
/* Makes field b or c of an instruction refer to a label. */
enum { FIELD_B = 2, FIELD_C = 3 };
void label_use(Compiler *c, size_t instruction, unsigned field, Label label);
bool label_is_used(const Compiler *c, Label label);
void emit_jump(Compiler *c, Label label);
/* Fills in the labels and the sites. */
void emit_finish(Compiler *c);

/* terms.c */
/* An operand that is not fresh, or a slot, for a term. Both emit what it takes to build it. */
Term term_operand(Compiler *c, Term t);
unsigned term_slot(Compiler *c, Term t);
unsigned operand_to_slot(Compiler *c, Term operand);
/* Fresh if the variable has not been seen, which it then has. */
Term variable_operand(Compiler *c, Term var);
bool is_new_variable(const Compiler *c, Term t);
void emit_head(Compiler *c, Term head);
void emit_unify(Compiler *c, Term a, Term b);

/* tests.c */
void emit_is(Compiler *c, Term result, Term expression);
/* Whether a condition only looks at terms that exist, and so needs no choice point. */
bool is_test(Compiler *c, const Goal *condition);
/* A test goes to `undecided` if it would have to bind or post. With NO_LABEL, it posts. */
#define NO_LABEL UINT32_MAX
void emit_test(Compiler *c, const Goal *goal, Label otherwise, Label undecided);
void emit_tests(Compiler *c, const Goal *condition, Label otherwise, Label undecided);

/* body.c */
void emit_body(Compiler *c, const Goal *body);

#endif
