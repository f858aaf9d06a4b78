/* Clauses laid out for people to read: a goal a line, and control constructs as indented blocks. */
#include "term/characters.h"
#include "term/heap.h"
#include "term/operators.h"
#include "term/walk.h"
#include "term/write.h"

#define INDENT 4
/* Control constructs nested deeper than this are written on one line. */
#define DEEPEST_BLOCK 20

typedef struct {
    Engine *e;
    Text *out;
    WriteOptions options;
} Layout;

static WordMap count_occurrences(Engine *e, Term t, TermVec *variables) {
    WordMap counts = {0};
    Term *bottom = e->work_top;
    work_push(e, t);
    while (e->work_top > bottom) {
        t = deref(work_pop(e));
        if (is_var(t)) {
            if (map_get(&counts, t) == 0) {
                vec_push(e, variables, t);
            }
            map_put(e, &counts, t, map_get(&counts, t) + 1);
        }
        size_t count;
        const Term *cells = term_open_cells(t, &count);
        while (count > 0) {
            work_push(e, cells[--count]);
        }
        engine_poll(e);
    }
    return counts;
}

static WordMap name_variables(Engine *e, Term t) {
    TermVec variables = {0};
    WordMap names = count_occurrences(e, t, &variables);
    uint64_t named = 0;
    for (size_t i = 0; i < variables.count; i++) {
        Text name = {0};
        if (map_get(&names, variables.items[i]) == 1) {
            text_add(e, &name, "_");
        } else {
            write_variable_name(e, &name, named++);
        }
        map_put(e, &names, variables.items[i], atom_intern(e, name.bytes, name.length));
    }
    return names;
}

static void write_part(Layout *l, Term t, unsigned priority, bool is_goal) {
    l->options.priority = priority;
    l->options.goal = is_goal;
    write_term(l->e, l->out, t, &l->options);
}

static void new_line(Layout *l, int level, const char *start) {
    text_printf(l->e, l->out, "\n%*s%s", level * INDENT, "", start);
}

/* How a branching construct's second part starts its line; NULL for any other goal. */
static const char *branch_mark(Term goal) {
    switch (functor_of(goal)) {
    case FUNCTOR(semicolon, 2):
        return ";   ";
    case FUNCTOR(arrow, 2):
        return "->  ";
    case FUNCTOR(soft_arrow, 2):
        return "*-> ";
    default:
        return NULL;
    }
}

static void write_goals(Layout *l, Term body, int level);

static void write_branch(Layout *l, Term goal, int level) {
    if (branch_mark(goal) != NULL && functor_of(goal) != FUNCTOR(semicolon, 2)) {
        write_goals(l, arg(goal, 0), level + 1);
        new_line(l, level, branch_mark(goal));
        goal = arg(goal, 1);
    }
    write_goals(l, goal, level + 1);
}

static void write_goal(Layout *l, Term goal, int level) {
    if (branch_mark(goal) == NULL || level > DEEPEST_BLOCK) {
        write_part(l, goal, ARGUMENT_PRIORITY, true);
        return;
    }
    text_add(l->e, l->out, "(   ");
    for (; functor_of(goal) == FUNCTOR(semicolon, 2); goal = arg(goal, 1)) {
        write_branch(l, arg(goal, 0), level);
        new_line(l, level, branch_mark(goal));
    }
    write_branch(l, goal, level);
    new_line(l, level, ")");
}

static void write_goals(Layout *l, Term body, int level) {
    for (; functor_of(body) == FUNCTOR(comma, 2); body = arg(body, 1)) {
        write_goal(l, arg(body, 0), level);
        text_add(l->e, l->out, ",");
        new_line(l, level, "");
    }
    write_goal(l, body, level);
}

void write_clause(Engine *e, Text *out, Term clause, Notation notation) {
    clause = deref(clause);
    WordMap names = name_variables(e, clause);
    Layout l = {e,
                out,
                {.quoted = true,
                 .numbervars = true,
                 .space_arguments = true,
                 .space_operators = true,
                 .operand = true,
                 .notation = notation,
                 .names = &names}};
    if (functor_of(clause) == FUNCTOR(neck, 2)) {
        write_part(&l, arg(clause, 0), MAX_PRIORITY - 1, false);
        if (arg(clause, 1) != ATOM(truth)) {
            text_add(e, out, " :-");
            new_line(&l, 1, "");
            write_goals(&l, arg(clause, 1), 1);
        }
    } else {
        write_part(&l, clause, MAX_PRIORITY, false);
    }
    char last = out->bytes[out->length - 1];
    text_add(e, out, char_is_symbol((unsigned char)last) && last != '>' ? " .\n" : ".\n");
}
