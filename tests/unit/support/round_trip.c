#include "round_trip.h"

#include "term/heap.h"
#include "term/operators.h"
#include "term/order.h"
#include "term/walk.h"

Engine *syntax_engine_new(void) {
    Engine *e = state_new(DEFAULT_MEMORY_LIMIT);
    operators_init(e);
    return e;
}

void syntax_engine_free(Engine *e) {
    operators_free(e);
    state_free(e);
}

const char *round_trip_failure(Engine *e, Term t, WriteOptions options) {
    TermVec variables = {0};
    WordMap names = {0};
    WordMap by_name = {0};
    term_variables(e, t, &variables);
    for (size_t i = 0; i < variables.count; i++) {
        Text name = {0};
        write_variable_name(e, &name, i);
        map_put(e, &names, variables.items[i], atom_new(e, text_string(&name)));
        map_put(e, &by_name, atom_new(e, text_string(&name)), variables.items[i]);
    }
    options.quoted = true;
    options.names = &names;
    Text text = {0};
    write_term(e, &text, t, &options);
    ReadClause clause;
    if (read_text(e, (Slice){text.bytes, text.length}, (ReadOptions){0}, &clause) != READ_TERM) {
        return text_string(&text);
    }
    for (size_t i = 0; i < clause.variable_count; i++) {
        Term original = map_get(&by_name, clause.variables[i].name);
        if (original == 0) {
            return text_string(&text);
        }
        cell_set(e, cells_of(clause.variables[i].variable), original);
    }
    return term_identical(e, t, clause.term) ? NULL : text_string(&text);
}

const char *any_round_trip_failure(Engine *e, Term t) {
    static const WriteOptions styles[] = {
        {.notation = NOTATION_ANGLE},
        {.notation = NOTATION_BRACE},
        {.ignore_ops = true},
        {.space_arguments = true, .space_operators = true, .operand = true},
    };
    const char *failure = NULL;
    for (size_t i = 0; i < COUNT_OF(styles) && failure == NULL; i++) {
        failure = round_trip_failure(e, t, styles[i]);
    }
    return failure;
}
