/* Collecting tests as their files load, and running them from a program. */
#include "builtin/tools/unit_tests.h"

#include "builtin/load/loader.h"
#include "engine/machine.h"

struct Tests {
    Test *items;
    size_t count, capacity;
    bool everywhere;
    Term unit;            /* the open unit, or NO_TERM */
    Record *unit_options; /* or NULL */
    Term test_atom;
};

static void close_unit(Engine *e) {
    struct Tests *tests = e->loader->tests;
    record_free(e, tests->unit_options);
    tests->unit_options = NULL;
    tests->unit = NO_TERM;
}

static Term as_list(Engine *e, Term options) {
    return is_cons(options) || options == NIL ? options : cons_new(e, options, NIL);
}

static Term text_as_atom(Engine *e, Term name, Term names) {
    if (is_atom(name)) {
        return name;
    }
    if (is_string(name)) {
        return atom_intern(e, string_text(name).bytes, string_text(name).length);
    }
    Text text = {0};
    describe_term(e, &text, name, names);
    return atom_intern(e, text.bytes, text.length);
}

bool tests_take_clause(Engine *e, Term clause, Term names, const Place *place) {
    struct Tests *tests = e->loader->tests;
    bool is_rule = functor_of(clause) == FUNCTOR(neck, 2);
    Term head = is_rule ? arg(clause, 0) : clause;
    bool has_options = functor_of(head) == FUNCTOR_OF(tests->test_atom, 2);
    if ((!tests->everywhere && tests->unit == NO_TERM) ||
        (!has_options && functor_of(head) != FUNCTOR_OF(tests->test_atom, 1))) {
        return false;
    }
    TermVec own = list_items(e, has_options ? as_list(e, arg(head, 1)) : NIL);
    Term shared = tests->unit_options == NULL ? NIL : record_get(e, tests->unit_options);
    Term options = list_new(e, own.items, own.count, shared);
    Term parts[] = {options, is_rule ? arg(clause, 1) : ATOM(truth), names};
    if (tests->count == tests->capacity) {
        size_t capacity = 2 * tests->capacity + 1;
        tests->items =
            memory_resize(e, tests->items, tests->capacity * sizeof(Test), capacity * sizeof(Test));
        tests->capacity = capacity;
    }
    Test test = {tests->unit == NO_TERM ? ATOM(empty) : tests->unit,
                 text_as_atom(e, arg(head, 0), names), atom_new(e, place->file), place->location,
                 NULL};
    test.parts = record_new(e, list_new(e, parts, COUNT_OF(parts), NIL));
    tests->items[tests->count++] = test;
    return true;
}

void tests_forget(Engine *e, Term file) {
    struct Tests *tests = e->loader->tests;
    size_t kept = 0;
    for (size_t i = 0; i < tests->count; i++) {
        if (tests->items[i].file == file) {
            record_free(e, tests->items[i].parts);
        } else {
            tests->items[kept++] = tests->items[i];
        }
    }
    tests->count = kept;
}

void tests_collect_everywhere(Engine *e) {
    e->loader->tests->everywhere = true;
}

size_t tests_count(const Engine *e) {
    return e->loader->tests->count;
}

Test tests_at(const Engine *e, size_t index) {
    return e->loader->tests->items[index];
}

static bool begin_tests_2(Engine *e, const Term *args) {
    if (is_var(args[0])) {
        throw_instantiation_error(e);
    }
    TermVec options = list_items(e, args[1]);
    close_unit(e);
    e->loader->tests->unit = text_as_atom(e, args[0], NIL);
    e->loader->tests->unit_options = record_new(e, list_new(e, options.items, options.count, NIL));
    return true;
}

static bool begin_tests_1(Engine *e, const Term *args) {
    return begin_tests_2(e, (Term[]){args[0], NIL});
}

static bool end_tests_1(Engine *e, const Term *args) {
    bool matches = e->loader->tests->unit == text_as_atom(e, args[0], NIL);
    close_unit(e);
    if (!matches) {
        throw_existence_error(e, "open_test_unit", args[0]);
    }
    return true;
}

static void report_fault(Engine *e, Test test, const TestResult *result) {
    Text text = {0};
    text_printf(e, &text, "test %s did not pass\n%s", atom_text(e, test.name).bytes,
                text_string(&result->detail));
    Place place = {atom_text(e, test.file).bytes, test.location, NULL};
    message_send(e, &(Message){SEVERITY_ERROR, OUTCOME_TRUE, place, text_string(&text)});
}

/* Runs the tests of a unit, or all of them for NO_TERM. */
static bool run_unit(Engine *e, Term unit) {
    if (e->loader->tests->everywhere) {
        return true;
    }
    size_t passed = 0;
    size_t failed = 0;
    for (size_t i = 0; i < tests_count(e); i++) {
        Test test = tests_at(e, i);
        if (unit == NO_TERM || unit == test.unit) {
            TestResult result = test_run(e, test);
            passed += result.outcome == OUTCOME_TRUE && !result.skipped;
            if (result.outcome != OUTCOME_TRUE) {
                failed++;
                report_fault(e, test, &result);
            }
        }
    }
    Text text = {0};
    text_printf(e, &text, "%% %zu passed, %zu failed", passed, failed);
    message_send(e, &(Message){.severity = SEVERITY_NOTE, .text = text_string(&text)});
    return failed == 0;
}

static bool run_tests_0(Engine *e, const Term *args) {
    (void)args;
    return run_unit(e, NO_TERM);
}

static bool run_tests_1(Engine *e, const Term *args) {
    Term unit = text_as_atom(e, args[0], NIL);
    for (size_t i = 0; i < tests_count(e); i++) {
        if (tests_at(e, i).unit == unit) {
            return run_unit(e, unit);
        }
    }
    throw_existence_error(e, "test_unit", args[0]);
}

static const BuiltinSpec BUILTINS[] = {
    {"begin_tests", 1, begin_tests_1, 0},
    {"begin_tests", 2, begin_tests_2, 0},
    {"end_tests", 1, end_tests_1, 0},
    {"run_tests", 0, run_tests_0, BUILTIN_CONTROL},
    {"run_tests", 1, run_tests_1, BUILTIN_CONTROL},
};

void tests_init(Engine *e) {
    e->loader->tests = memory_alloc(e, sizeof(struct Tests));
    e->loader->tests->unit = NO_TERM;
    e->loader->tests->test_atom = atom_new(e, "test");
    machine_define_builtins(e, BUILTINS, COUNT_OF(BUILTINS));
}

void tests_free(Engine *e) {
    struct Tests *tests = e->loader->tests;
    if (tests == NULL) {
        return;
    }
    close_unit(e);
    for (size_t i = 0; i < tests->count; i++) {
        record_free(e, tests->items[i].parts);
    }
    memory_free(e, tests->items, tests->capacity * sizeof(Test));
    memory_free(e, tests, sizeof *tests);
}
