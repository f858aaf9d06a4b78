#include "engine/compile/compile.h"

#include "engine/compile/compiler.h"
#include "term/walk.h"

#include <string.h>

/* Each node may cost a pass over the whole clause, to see whether it is ground. */
#define MAX_PASSED_CELLS 50000000

static bool number_variables(Compiler *c, ClauseParts parts) {
    TermVec vars = {0};
    term_variables(c->e, cons_new(c->e, parts.head, parts.body), &vars);
    if (vars.count > MAX_VARIABLES) {
        return false;
    }
    c->variable_count = vars.count;
    c->variables = scratch_alloc(c->e, vars.count, sizeof(Variable));
    for (size_t i = 0; i < vars.count; i++) {
        c->variables[i] = (Variable){UINT32_MAX, 0, NO_SLOT};
        map_put(c->e, &c->variable_numbers, vars.items[i], i + 1);
    }
    return true;
}

static bool translate(Compiler *c, const Clause *clause) {
    ClauseParts parts = clause_expanded(c->e, clause);
    if (!number_variables(c, parts)) {
        return false;
    }
    note_uses(c, parts.head);
    bool has_collection = c->has_collections && shows_collection(parts.head);
    const Goal *body = NULL;
    if (parts.body != ATOM(truth)) {
        body = parse_body(c, parts.body, clause->predicate->space,
                          has_collection ? RUN_CONSTRAINED : RUN_NONE);
    }
    if (c->too_large) {
        return false;
    }
    c->fail = label_new(c);
    emit_head(c, parts.head);
    emit_body(c, body);
    emit_finish(c);
    return !c->too_large;
}

static void install(Engine *e, Clause *clause, const Code *code, size_t length) {
    clause->code = memcpy(memory_alloc(e, length * sizeof(Code)), code, length * sizeof(Code));
    clause->code_words = (uint16_t)length;
}

const Code *clause_code(Engine *e, Clause *clause) {
    if (clause->code != NULL) {
        return clause->code;
    }
    ScratchMark mark = scratch_mark(e);
    size_t affordable = MAX_PASSED_CELLS / clause->size + 16;
    Compiler c = {.e = e,
                  .shares_literals = (clause->predicate->flags & PREDICATE_DYNAMIC) == 0,
                  .has_collections = (clause->flags & CLAUSE_COLLECTIONS) != 0,
                  .nodes_left = affordable < MAX_NODES ? affordable : MAX_NODES,
                  .slot_count = (unsigned)predicate_arity(clause->predicate)};
    if ((clause->flags & CLAUSE_ATTRIBUTED) == 0 && translate(&c, clause)) {
        install(e, clause, c.code, c.length);
    } else {
        install(e, clause, (Code[]){{.op = OP_INTERPRET}, {.clause = clause}}, 2);
    }
    scratch_release(e, mark);
    return clause->code;
}
