/* Names for the variables of an answer or a message. */
#include "builtin/load/load.h"

#include "builtin/builtin.h"
#include "term/walk.h"
#include "term/write.h"

/* How much of a term a message shows. */
enum { DESCRIBED_DEPTH = 12, DESCRIBED_ITEMS = 40, DESCRIBED_BYTES = 600 };

static Term fresh_name(Engine *e, const WordMap *taken, uint64_t *number) {
    for (;;) {
        Text text = {0};
        text_add(e, &text, "_");
        write_variable_name(e, &text, (*number)++);
        Term name = atom_intern(e, text.bytes, text.length);
        if (map_get(taken, name) == 0) {
            return name;
        }
    }
}

static bool is_hidden(const Engine *e, Term name) {
    return atom_text(e, name).bytes[0] == '_';
}

WordMap variable_names(Engine *e, Term t, Term names) {
    WordMap map = {0};
    WordMap taken = {0};
    for (; is_cons(names); names = arg(names, 1)) {
        Term name = arg(arg(names, 0), 0);
        Term value = arg(arg(names, 0), 1);
        map_put(e, &taken, name, name);
        if (is_var(value) && (map_get(&map, value) == 0 || !is_hidden(e, name))) {
            map_put(e, &map, value, name);
        }
    }
    TermVec vars = {0};
    term_variables(e, t, &vars);
    uint64_t number = 0;
    for (size_t i = 0; i < vars.count; i++) {
        if (map_get(&map, vars.items[i]) == 0) {
            map_put(e, &map, vars.items[i], fresh_name(e, &taken, &number));
        }
    }
    return map;
}

void describe_term(Engine *e, Text *out, Term t, Term names) {
    WordMap map = variable_names(e, t, names);
    WriteOptions options = {.quoted = true,
                            .space_operators = true,
                            .notation = builtin_flags(e)->notation,
                            .max_depth = DESCRIBED_DEPTH,
                            .max_items = DESCRIBED_ITEMS,
                            .max_length = DESCRIBED_BYTES,
                            .names = &map};
    write_term(e, out, t, &options);
}
