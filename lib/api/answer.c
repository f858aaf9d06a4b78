/* A query's solution as text. */
#include "api/query.h"

#include "builtin/builtin.h"
#include "solver/solver.h"

#include <stdlib.h>

enum { SHORT_DEPTH = 60, SHORT_ITEMS = 50, SHORT_BYTES = 1500, SHORT_CONSTRAINTS = 50 };

/* What may stand to the right of `=`, and between two commas. */
enum { VALUE_PRIORITY = 699, GOAL_PRIORITY = 999 };

typedef struct {
    sebra_query *query;
    unsigned flags;
    TermVec names, values; /* of the variables that are shown */
    Text text;             /* the values and then the constraints, each ended by a NUL */
    TermVec bound_names;   /* of the values that were written */
    size_t constraint_count;
    bool abbreviated;
} Draft;

static void collect_shown(Engine *e, Draft *draft) {
    for (Term rest = draft->query->goal.names; rest != NIL; rest = arg(rest, 1)) {
        Term name = arg(arg(rest, 0), 0);
        if (atom_text(e, name).bytes[0] != '_') {
            vec_push(e, &draft->names, name);
            vec_push(e, &draft->values, arg(arg(rest, 0), 1));
        }
    }
}

static void write_part(Engine *e, Draft *draft, Term t, const WriteOptions *options) {
    Text part = {0};
    draft->abbreviated |= !write_term(e, &part, t, options);
    text_append(e, &draft->text, text_string(&part), part.length + 1);
}

/* Names of one variable form a chain, X = Y, Y = Z, and the last of them stands for it. */
static void write_bindings(Engine *e, Draft *draft, const WriteOptions *options) {
    Term *next_alias = scratch_alloc(e, draft->names.count, sizeof(Term));
    WordMap later = {0};
    for (size_t i = draft->names.count; i-- > 0;) {
        Term value = draft->values.items[i];
        next_alias[i] = is_var(value) ? map_get(&later, value) : 0;
        if (is_var(value)) {
            map_put(e, &later, value, draft->names.items[i]);
        }
    }
    for (size_t i = 0; i < draft->names.count; i++) {
        if (next_alias[i] != 0) {
            Slice alias = atom_text(e, next_alias[i]);
            text_append(e, &draft->text, alias.bytes, alias.length + 1);
        } else if (!is_var(draft->values.items[i])) {
            write_part(e, draft, draft->values.items[i], options);
        } else {
            continue;
        }
        vec_push(e, &draft->bound_names, draft->names.items[i]);
    }
}

static void write_constraints(Engine *e, Draft *draft, Term goals, const WriteOptions *options) {
    for (; is_cons(goals); goals = arg(goals, 1)) {
        if (options->max_items != 0 && draft->constraint_count == SHORT_CONSTRAINTS) {
            text_append(e, &draft->text, "...", sizeof "...");
            draft->constraint_count++;
            draft->abbreviated = true;
            return;
        }
        write_part(e, draft, arg(goals, 0), options);
        draft->constraint_count++;
    }
}

static const char *take_part(const char **cursor) {
    const char *part = *cursor;
    while (*(*cursor)++ != '\0') {
    }
    return part;
}

static void publish(Engine *e, const Draft *draft) {
    sebra_query *query = draft->query;
    size_t count = draft->bound_names.count;
    free(query->bindings);
    free((void *)query->constraints);
    query->bindings = calloc(count + 1, sizeof *query->bindings);
    query->constraints = calloc(draft->constraint_count + 1, sizeof *query->constraints);
    const char *cursor =
        kept_set(&query->answer_text, (Slice){draft->text.bytes, draft->text.length});
    if (cursor == NULL || query->bindings == NULL || query->constraints == NULL) {
        throw_out_of_memory(e);
    }
    for (size_t i = 0; i < count; i++) {
        query->bindings[i].name = atom_text(e, draft->bound_names.items[i]).bytes;
        query->bindings[i].value = take_part(&cursor);
    }
    for (size_t i = 0; i < draft->constraint_count; i++) {
        query->constraints[i] = take_part(&cursor);
    }
    query->answer = (sebra_answer){query->bindings, count, query->constraints,
                                   draft->constraint_count, draft->abbreviated};
}

static void describe_solution(Engine *e, void *data) {
    Draft *draft = data;
    collect_shown(e, draft);
    Term shown = list_new(e, draft->values.items, draft->values.count, NIL);
    Term goals = NIL;
    if ((draft->flags & SEBRA_ANSWER_WITNESS) || loader_wants_ground_answers(e)) {
        shown = solver_ground_answer(e, draft->query->goal.term, shown);
        draft->values = list_items(e, shown);
    } else {
#ifdef SEBRA_DEBUG
        solver_check_answer(e, draft->query->goal.term);
#endif
        goals = deref(solver_answer_constraints(e, shown));
    }
    WordMap names = variable_names(e, cons_new(e, shown, goals), draft->query->goal.names);
    WriteOptions options = {.quoted = true,
                            .operand = true,
                            .space_operators = true,
                            .notation = builtin_flags(e)->notation,
                            .priority = VALUE_PRIORITY,
                            .names = &names};
    if (draft->flags & SEBRA_ANSWER_ABBREVIATED) {
        options.max_depth = SHORT_DEPTH;
        options.max_items = SHORT_ITEMS;
        options.max_length = SHORT_BYTES;
    }
    write_bindings(e, draft, &options);
    options.priority = GOAL_PRIORITY;
    options.goal = true;
    write_constraints(e, draft, goals, &options);
    publish(e, draft);
}

sebra_status sebra_query_answer(sebra_query *query, unsigned flags, const sebra_answer **answer) {
    Engine *e = query->engine->core;
    *answer = NULL;
    if (query->running == NULL) {
        return api_fail(query->engine, SEBRA_ERROR, "the query is not at a solution");
    }
    ScratchMark scratch = scratch_mark(e);
    Mark mark = mark_open(e);
    sebra_status status = SEBRA_TRUE;
    if (query_timed(query, describe_solution, &(Draft){.query = query, .flags = flags})) {
        *answer = &query->answer;
    } else {
        status = query->outcome = api_escaped(query->engine, &query->goal.place);
    }
    mark_rewind(e, &mark);
    mark_close(e, &mark);
    scratch_release(e, scratch);
    return status;
}
