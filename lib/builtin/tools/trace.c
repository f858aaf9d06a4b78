/* Tracing: a line for each port of each call, and for each rewrite rule as it fires. */
#include "builtin/tools/tools.h"

#include "builtin/builtin.h"
#include "builtin/load/loader.h"
#include "engine/machine.h"
#include "engine/settings.h"
#include "solver/solver.h"
#include "term/write.h"

enum { TRACED_DEPTH = 24, TRACED_ITEMS = 20, MAX_INDENT = 30 };

Term trace_use_names(Engine *e, Term names) {
    Term before = e->loader->traced_names;
    e->loader->traced_names = names;
    return before;
}

/* Unnamed variables show their addresses, which lets a reader follow one from line to line. */
static void send_line(Engine *e, Text *line, Term t) {
    WordMap names = variable_names(e, NIL, e->loader->traced_names);
    WriteOptions options = {.quoted = true,
                            .goal = true,
                            .space_operators = true,
                            .notation = builtin_flags(e)->notation,
                            .max_depth = TRACED_DEPTH,
                            .max_items = TRACED_ITEMS,
                            .names = &names};
    write_term(e, line, t, &options);
    message_send(e, &(Message){.severity = SEVERITY_NOTE, .text = text_string(line)});
}

static void show_port(Engine *e, Port port, Term goal, size_t depth) {
    static const char *const PORTS[] = {"Call", "Exit", "Redo", "Fail"};
    ScratchMark scratch = scratch_mark(e);
    Text line = {0};
    int indent = depth < MAX_INDENT ? (int)depth : MAX_INDENT;
    text_printf(e, &line, "%*s%s: (%zu) ", indent, "", PORTS[port], depth);
    send_line(e, &line, goal);
    scratch_release(e, scratch);
}

static void show_rewrite(Engine *e, const char *rule, Term constraint) {
    ScratchMark scratch = scratch_mark(e);
    Text line = {0};
    text_printf(e, &line, " Rule: [%s] ", rule);
    send_line(e, &line, constraint);
    scratch_release(e, scratch);
}

static bool trace_0(Engine *e, const Term *args) {
    (void)args;
    machine_set_tracer(e, show_port);
    solver_observe(e, show_rewrite);
    return true;
}

static bool notrace_0(Engine *e, const Term *args) {
    (void)args;
    machine_set_tracer(e, NULL);
    solver_observe(e, NULL);
    return true;
}

static const BuiltinSpec BUILTINS[] = {
    {"trace", 0, trace_0, BUILTIN_CONTROL},
    {"notrace", 0, notrace_0, BUILTIN_CONTROL},
};

void trace_init(Engine *e) {
    e->loader->traced_names = NIL;
    machine_define_builtins(e, BUILTINS, COUNT_OF(BUILTINS));
}
